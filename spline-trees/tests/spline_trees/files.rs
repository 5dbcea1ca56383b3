use proptest::prelude::*;
use spline_trees::*;

const PLANE: &str = include_str!("../../../samples/plane.tsp");
const XML: &str = "<?xml version='1.0'?>\n<arbaro>\n<species name='x'>\n<param name='Smooth' value='1'/>\n<param name='Levels' value='2'/>\n</species>\n</arbaro>";

#[test]
fn the_original_s_file_is_read_as_it_stands() {
    let mut warnings = Vec::new();
    let species = Species::parse(PLANE, &mut warnings).unwrap();
    let warnings: Vec<String> = warnings.iter().map(Error::to_string).collect();
    assert_eq!(warnings, ["line 57: `2BranchesV` stands under level 3, but is taken for level 2"]);
    let tree = species.grow(&Options::seeded(0)).unwrap();
    assert!(
        (21.0..=25.0).contains(&tree.scale())
            && (9..=11).contains(&tree.counts()[1].0)
            && tree.counts().len() == 3
    );
}

#[test]
fn built_in_species_have_no_warnings() {
    let mut warnings = Vec::new();
    BUILT_IN.iter().for_each(|(_, text)| drop(Species::parse(text, &mut warnings).unwrap()));
    assert_eq!(warnings, []);
}

#[test]
fn a_bad_value_is_named_with_its_line() {
    for (text, message) in [
        ("[General]\n\nshape=9", "line 3: `shape` must be a whole number from 0 to 8, not `9`"),
        ("scale=nan", "line 1: `scale` must be a number from 0.0001 to 10000, not `nan`"),
        ("1Curv=3", "line 1: unknown parameter `1Curv`; did you mean `1Curve`?"),
        (
            "Kd={1,2}",
            "line 1: `Kd` must be three numbers from 0 to 1, such as `{0.3,0.5,0.2}`, not `{1,2}`",
        ),
        ("bark=brich", "line 1: unknown bark `brich`; did you mean `birch`?"),
        ("[General]\nscale 3", "line 2: expected `key=value` or a `[section]`"),
        ("; nothing", "there is no parameter in this species"),
    ] {
        assert_eq!(text.parse::<Species>().unwrap_err().to_string(), message);
    }
}

#[test]
fn other_ways_of_writing_mean_the_same() {
    let clean: Species = "Scale=2.5\n1Curve=-10\nKd={0.5,0.25,1}".parse().unwrap();
    assert_eq!(
        "[ general ]\n\tSCALE = 2,5 ; metres\n1curve=−10\nkd={0,5; 0,25; 1}".parse(),
        Ok(clean)
    );
}

#[cfg(feature = "arbaro")]
#[test]
fn arbaro_s_xml_is_read_and_written_as_tsp() {
    let species: Species = XML.parse().unwrap();
    assert!(
        species.to_string().contains("Convention=arbaro\n")
            && species.to_string().contains("\nLevels=2\n")
    );
    assert_eq!(XML.replace("'2'", "'x'").parse::<Species>().unwrap_err().line(), Some(5));
    for deep in ["<a>", "<param>", "<a b='/>'>", "<param><!-- </param -->", "<a>/>"] {
        assert!(
            deep.repeat(40_000)
                .parse::<Species>()
                .unwrap_err()
                .to_string()
                .contains("nested too deeply"),
            "{deep}"
        );
    }
}

#[cfg(feature = "files")]
#[test]
fn bark_comes_from_a_file_if_that_is_there() {
    let (folder, mut species) = (tempfile::tempdir().unwrap(), PLANE.parse::<Species>().unwrap());
    let file = folder.path().join("trees/plane.tsp");
    ["trees", "materials"]
        .iter()
        .for_each(|name| std::fs::create_dir(folder.path().join(name)).unwrap());
    assert_eq!(species.load_textures(&file).len(), 2);
    // One DXT1 block of pure red.
    let mut dds = [0u32; 34];
    (dds[0], dds[1], dds[2], dds[3], dds[4]) = (u32::from_le_bytes(*b"DDS "), 124, 0x1007, 4, 4);
    (dds[19], dds[20], dds[21], dds[32]) = (32, 4, u32::from_le_bytes(*b"DXT1"), 0xf800);
    std::fs::write(folder.path().join("materials/bark.dds"), dds.map(u32::to_le_bytes).concat())
        .unwrap();
    let flat = scene_core::Texture::new(1, 1, vec![[128, 128, 255, 255]]).unwrap();
    let png = std::fs::File::create(folder.path().join("materials/bark-normal.png")).unwrap();
    scene_core::files::write_png(&flat, png).unwrap();
    assert_eq!(species.load_textures(&file), [""; 0]);
    let [bark, _] = species.materials();
    assert!(
        bark.texture.unwrap().texel(1, 1) == [255, 0, 0, 255] && *bark.normal_map.unwrap() == flat
    );
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(5), failure_persistence: None, ..ProptestConfig::with_cases(1000) })]

    #[test]
    fn damaged_text_is_refused_or_can_be_written_back(
        text in prop::sample::select(&[PLANE, XML][..]),
        edits in prop::collection::vec((any::<prop::sample::Index>(), "[-=<>'\"{};#é0-9\n]|1e99|nan"), 1..4),
    ) {
        let mut pieces: Vec<String> = text.chars().map(String::from).collect();
        edits.into_iter().for_each(|(at, piece)| *at.get_mut(&mut pieces) = piece);
        if let Ok(species) = pieces.concat().parse::<Species>() {
            prop_assert_eq!(species.to_string().parse::<Species>().unwrap().parameters(), species.parameters());
        }
    }
}
