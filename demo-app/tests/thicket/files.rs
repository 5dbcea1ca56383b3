//! The same files as other editors save them, and damaged ones.

use crate::Desk;
use demo_app::{Document, Overrides};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};

const GRAMMAR: &str = "# Épine\n#define r 0.75\nsteps: 3\nangle: 22.5\nmaterial m: color = (1, 0, 0), texture = \"bark\"\naxiom: @(m) A(1)\nA(x) -> F(x) [ +A(x*r) ]\n  [ -(-40) A(x*r) ]\n";
const FRACTINT: &str = "; Épine\nKoch {\n Angle 6\n Axiom F\n F=F+@.5F--F+F\n}\n";
const CPFG: &str = "/* Épine */\n#define R -0.5\n#define G(x) \\\n (x*R)\nLsystem: 1\nderivation length: 3\nDefine: {array a[2] = {1,2};}\nStart: {n=0; while (n<3) {n=n+1;}}\n\
                    Axiom: A(1)\nA(x) > [B=] : x>9 --> *\nA(x) : {y=G(x);} n>0 -->\n\tF(func(1,x))[+A(-y)]@O(a[1])~l@Gsf@Ge\nendlsystem\n";
const VIEW: &str = "angle increment: 22.5\nline style: cylinder\ntropism: T: 0 -1 0 E: 0.25\nfunction: parts/f.func 10\nsurface: l parts/l.s 1\ncontour: 1 parts/c.con\n";
const FUNCTION: &str = "fver 1 1\nname: f\npoints: 4\n0 1 1\n0.3 2 1\n0.6 -1 1\n1 3 1\n";
const CONTOUR: &str = "cver 1 3\npoints: 4 4\ntype: cr\n1 0 0 1\n0 1 0 1\n-1 0 0 1\n0 -1 0 1\n";
const SURFACE: &str = "CONTACT POINT X: 0 Y: 0 Z: 0\nEND POINT X: 0 Y: 1 Z: 0\nHEADING X: 0 Y: 1 Z: 0\nUP X: 0 Y: 0 Z: -1\nSIZE: 1\n\
                       0 0 0 1 0 0 2 0 0 3 0 0\n0 1 0 1 1 0 2 1 0 3 1 0\n0 2 0 1 2 -1 2 2 0 3 2 0\n0 3 0 1 3 0 2 3 0 3 3 0\n";
const TSP: &str =
    "; Épine\n[General]\nLevels=2\nScale=7.5\nLeaves=4\n[ParamLevel1]\n1Curve=-22.5\n1Branches=9\n";
const XML: &str = "<?xml version='1.0' ?>\n<arbaro>\n<species name='Épine'>\n<param name='Levels' value='2'/>\n<param name='Scale' value='7.5'/>\n<param name='1Curve' value='-22.5'/>\n</species>\n</arbaro>\n";
const ASC: &str = "ncols 3\nnrows 2\nxllcorner 500000\nyllcorner 4000000\ncellsize 22.5\nnodata_value -9999\n1 -2.5 3\n4 -9999 7.5\n";
const RDC: &str = "file title  : Épine\ndata type   : byte\nfile type   : binary\ncolumns     : 3\nrows        : 2\nref. system : plane\nref. units  : m\nmin. X      : -22.5\nmax. X      : 45\nmin. Y      : 0\nmax. Y      : 45\n";
const SCENE: &str = "# Épine\nseed = 3\n[terrain]\nfile = \"parts/terrain.asc\"\nlod = \"roam\"\n[water]\nlevel = -22.5\n[[plants]]\nspecies = \"parts/tree é.lsys\"\ncount = 5\nspacing = 7.5\nslope = [0, 80]\n";

/// Each file, and the one that is opened to read it.
const FILES: [(&str, &str, &str); 12] = [
    ("parts/tree é.lsys", GRAMMAR, "parts/tree é.lsys"),
    ("koch.l", FRACTINT, "koch.l"),
    ("model.l", CPFG, "model.l"),
    ("model.v", VIEW, "model.l"),
    ("parts/f.func", FUNCTION, "model.l"),
    ("parts/c.con", CONTOUR, "model.l"),
    ("parts/l.s", SURFACE, "model.l"),
    ("a.tsp", TSP, "a.tsp"),
    ("a.xml", XML, "a.xml"),
    ("parts/terrain.asc", ASC, "parts/terrain.asc"),
    ("a.rdc", RDC, "a.rst"),
    ("a.toml", SCENE, "a.toml"),
];

fn desk() -> Desk {
    let desk = Desk::new();
    std::fs::create_dir(desk.path("parts")).unwrap();
    for (name, text, _) in FILES {
        desk.write(name, text);
    }
    desk.write("a.rst", [1, 2, 3, 4, 5, 6]);
    desk
}

/// All that a file comes to.
fn meaning(desk: &Desk, name: &str, overrides: &Overrides) -> Result<String, demo_app::Error> {
    Ok(match Document::open(desk.path(name), overrides, &mut Vec::new())? {
        Document::Species(species) => species
            .model()
            .map(|model| format!("{} {:?}", model.triangle_count(), model.bounds()))?,
        Document::Terrain(field) => format!("{:?} {:?}", field.grid(), field.heights()),
        other => {
            let scene = other.into_scene(overrides)?;
            format!(
                "{:?} {:?}",
                scene.look,
                Vec::from_iter(scene.placements().map(|plant| plant.1))
            )
        }
    })
}

/// `text` with the words in `keys` in upper case.
fn shouted(text: &str) -> String {
    let keys = "steps angle axiom Axiom Angle Lsystem derivation endlsystem style tropism points type Levels Scale General ncols cellsize columns \
                seed count [terrain] file roam param name tree terrain.asc";
    keys.split_whitespace()
        .fold(text.into(), |text: String, key| text.replace(key, &key.to_uppercase()))
}

fn variants(name: &str, text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let wide =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let quoted = text.split(['"', '\'']).enumerate().map(|(index, part)| {
        format!("{}{part}", if index == 0 { "" } else { ["”", "“"][index % 2] })
    });
    let texts = [
        ("a byte-order mark", format!("\u{feff}{text}")),
        ("CRLF", text.replace('\n', "\r\n")),
        ("CR", text.replace('\n', "\r")),
        ("no last newline", text.trim_end().into()),
        (
            "tabs",
            if name.ends_with("toml") {
                text.replace(" = ", "\t=\t")
            } else {
                text.replace(' ', "\t")
            },
        ),
        ("spaces for tabs", text.replace('\t', "    ")),
        ("trailing spaces", text.replace('\n', "  \n")),
        ("no-break spaces", text.replace(' ', "\u{a0}")),
        ("empty lines", format!("\n{}", text.replace('\n', "\n\n").replace("\\\n\n", "\\\n"))),
        ("upper case", shouted(text)),
        ("typeset minus signs", text.replace('-', "−")),
        ("typeset quotes", quoted.collect()),
        (
            "decimal commas",
            text.replace("22.5", "22,5").replace("7.5", "7,5").replace("0.75", "0,75"),
        ),
        ("backslashes", text.replace("parts/", "parts\\")),
    ];
    let mut all = Vec::from_iter(texts.map(|(what, text)| (what, text.into_bytes())));
    all.extend([
        ("UTF-16", wide(&format!("\u{feff}{text}"), u16::to_le_bytes)),
        ("UTF-16, big-endian and unmarked", wide(text, u16::to_be_bytes)),
        ("Windows-1252", text.chars().map(|c| c as u8).collect()),
    ]);
    all
}

#[test]
fn every_text_format_means_the_same_however_it_is_saved() {
    let (desk, mut wrong) = (desk(), Vec::new());
    let read =
        |name: &str| meaning(&desk, name, &Overrides::default()).map_err(|error| error.to_string());
    for (name, text, opened) in FILES {
        let clean = read(opened).unwrap();
        for (what, bytes) in variants(name, text) {
            desk.write(name, bytes);
            wrong.extend(
                Some(read(opened))
                    .filter(|found| found.as_ref() != Ok(&clean))
                    .map(|found| format!("{name} with {what}: {found:?}")),
            );
        }
        let loud = format!(
            "{}.{}",
            name.split_once('.').unwrap().0,
            name.split_once('.').unwrap().1.to_uppercase()
        );
        std::fs::rename(desk.write(name, text).path(name), desk.path(&loud)).unwrap();
        assert_eq!(read(if name == opened { &loud } else { opened }), Ok(clean), "{loud}");
        std::fs::rename(desk.path(&loud), desk.path(name)).unwrap();
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn a_comma_that_may_mark_thousands_is_not_guessed_at() {
    let desk = desk();
    desk.write("a.toml", SCENE.replace("-22.5", "1,200")).write("a.lsys", "scale: 1,200\naxiom: F");
    assert!(
        desk.refused("info a.toml").contains("a.toml:7:")
            && desk.refused("info a.toml").contains("no mark of thousands")
    );
    assert!(desk.refused("info a.lsys").contains("a.lsys:1:8"));
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1500, rng_seed: proptest::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn a_damaged_file_is_read_or_refused_by_its_name(
        (name, text, opened) in select(FILES.to_vec()),
        edits in vec((any::<Index>(), select(vec![0, 1, 3, 9, 999]), select(vec!["", "0", "-", "\n", "(", "]", "{", "\"", "é", "\0", "1e38", "1e308", "1e999", "nan", "inf", "99999999999"])), 1..3),
    ) {
        let mut bytes = text.as_bytes().to_vec();
        for (at, length, insert) in edits {
            let at = at.index(bytes.len() + 1);
            bytes.splice(at..bytes.len().min(at + length), insert.bytes());
        }
        let (desk, mut overrides) = (desk(), Overrides::default());
        for limit in ["word", "work", "triangles", "stems", "leaves", "loop", "plants", "samples"] {
            overrides.limits.set(limit, 20_000).unwrap();
        }
        if let Err(error) = meaning(desk.write(name, bytes), opened, &overrides) {
            prop_assert!(error.to_string().contains(opened.split_once('.').unwrap().0), "{}", error);
        }
    }
}
