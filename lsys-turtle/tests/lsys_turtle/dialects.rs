//! What Fractint's and cpfg's symbols draw.

use glam::{DVec3, Vec3};
use lsys_turtle::{Folder, Grammar, Line, Options, Plant, Turtle, lsys_core};
use std::f32::consts::PI;
use std::sync::Arc;

/// A cpfg model whose other files are `files`.
fn cpfg(body: &str, files: &[(&str, &[u8])]) -> Result<Grammar, lsys_turtle::Error> {
    let (folder, mut options) = (tempfile::tempdir().unwrap(), lsys_core::Options::default());
    files.iter().for_each(|(name, bytes)| std::fs::write(folder.path().join(name), bytes).unwrap());
    options.files = Some(Arc::new(Folder::beside(folder.path().join("a.l"), 1 << 20)));
    Grammar::parse_with(&format!("Lsystem: 1\nderivation length: 1\n{body}\nendlsystem"), &options)
}

fn lines(grammar: &Grammar) -> Vec<Line> {
    let (mut derivation, mut lines) = (Turtle::start(grammar).unwrap(), Vec::new());
    derivation.finish().unwrap();
    Turtle::new(derivation.settings())
        .walk(&derivation.interpreted().unwrap(), &mut lines)
        .unwrap();
    lines
}

fn assert_ends(grammar: &Grammar, wanted: [f64; 3]) {
    let end = lines(grammar).last().unwrap().to;
    assert!(end.distance(wanted.into()) < 1e-6, "{grammar} ends at {end}");
}

fn plant(body: &str, files: &[(&str, &[u8])]) -> Plant {
    Plant::grow(&cpfg(body, files).unwrap(), &Options::default()).unwrap()
}

fn area(plant: &Plant) -> f32 {
    let areas = plant.model.flattened().map(|(_, mesh)| {
        mesh.faces()
            .map(|[a, b, c]| {
                (b.position - a.position).cross(c.position - a.position).length() / 2.0
            })
            .sum::<f32>()
    });
    areas.sum()
}

#[test]
fn fractint_has_two_headings_that_brackets_save() {
    for (axiom, [x, y]) in [
        ("F+F", [1.0, 1.0]),
        ("f!+g|f", [1.0, 0.0]),
        ("+D\\90DF", [1.0, 2.0]),
        ("!/90M@iq4D", [0.0, 1.5]),
        ("[+!@3\\90]<3F+F>1D", [2.0, 1.0]),
        ("]F", [1.0, 0.0]),
    ] {
        assert_ends(
            &Grammar::parse(&format!("a {{\nAngle 4\nAxiom {axiom}\n}}")).unwrap(),
            [x, y, 0.0],
        );
    }
}

#[test]
fn cpfg_moves_as_its_view_file_says() {
    let view: &[(&str, &[u8])] = &[(
        "other.V",
        b"Angle Factor: 4 /* square */\nline width increment: 0,5\ninitial line width: 2",
    )];
    for (body, end) in [
        ("Axiom: F-gG(2)", [3.0, 1.0, 0.0]),
        ("Axiom: @M(1,2,3)@R(0,0,5)F", [1.0, 2.0, 4.0]),
        ("Axiom: @D(2)F@Di(3)[@D(9)]F@Tf@Gt(1,1)", [0.0, 8.0, 0.0]),
        ("Axiom: -F(3)?P(0,0)\n?P(x,y) --> +F(x)", [3.0, 3.0, 0.0]),
    ] {
        assert_ends(&cpfg(body, view).unwrap(), end);
    }
    let widths = lines(&cpfg("Axiom: F#F!!F!(7)F", view).unwrap());
    assert_eq!(Vec::from_iter(widths.iter().map(|line| line.width)), [2.0, 2.5, 1.5, 7.0]);
}

#[test]
fn a_cpfg_tropism_turns_the_heading_by_its_elasticity() {
    let views: [(&[u8], &str); 3] = [
        (b"tropism direction: 1,0,0\ninitial elasticity: 0.3", "FF"),
        (b"tropism direction: 1,0,0\nelasticity increment: 0.1", "_(0.2)_FF"),
        (b"tropism: T: 0 0 1\ntropism: T: 1 0 0 E: 0.1", "@Ti(2,0.2)FF"),
    ];
    for (view, axiom) in views {
        let end = DVec3::Y + DVec3::new(0.3f64.sin(), 0.3f64.cos(), 0.0);
        assert_ends(&cpfg(&format!("Axiom: {axiom}"), &[("a.v", view)]).unwrap(), end.into());
    }
}

#[test]
fn cpfg_shapes_have_the_areas_of_their_closed_forms() {
    let rows = (0..4).map(|y| format!("0 {y} 0  1 {y} 0  2 {y} 0  3 {y} 0\n")).collect::<String>();
    let square = format!(
        "0 3 0 3 0 0\nCONTACT POINT X: 0 Y: 0 Z: 0\nEND POINT X: 0 Y: 3 Z: 0\nHEADING X: 0 Y: 1 Z: 0\nUP X: 0 Y: 0 Z: 1\nSIZE: 3\npatch\nL: ~ R: ~\n{rows}"
    );
    let files: &[(&str, &[u8])] = &[
        ("a.v", b"contour sides: 24\nline style: cylinder\nsurface: F my square.s 2\ncontour: 3 flat.con"),
        ("my square.s", square.as_bytes()),
        ("flat.con", b"points: 2 6\ntype: or\n-1 0 0 3\n1 0 0 3\n"),
    ];
    for (axiom, wanted) in [
        ("@O(2)", 4.0 * PI),
        ("!(4)@c@o(2)", 5.0 * PI),
        ("~F~F(1,3,1)", 16.0),
        ("!(2)@Gs f(2)@Gc(3)f@Ge(2)", 6.0 * PI),
        ("!(2)@#(3)@Gs F(2)F@Ge", 6.0),
    ] {
        let found = area(&plant(&format!("Axiom: {axiom}"), files));
        assert!((found / wanted - 1.0).abs() < 0.04, "{axiom}: {found}");
    }
    assert_ends(&cpfg("Axiom: ~F(2)F", files).unwrap(), [0.0, 5.0, 0.0]);
    let cut = cpfg(
        "Axiom: F",
        &[files[0], ("my square.s", &square.as_bytes()[..square.len() - 6]), files[2]],
    );
    assert!(cut.unwrap_err().to_string().contains("my square.s:12:1: expected four points"));
}

#[test]
fn cpfg_colours_come_from_its_map_or_its_materials() {
    let map: Vec<u8> =
        (0..=255).flat_map(|index| if index == 3 { [255, 0, 0] } else { [0; 3] }).collect();
    let material = [3, 0, 9, 9, 9, 255, 0, 0, 0, 0, 0, 9, 9, 9, 50];
    for file in [("a.map", &map[..]), ("b.mat", &material)] {
        let plant = plant("Axiom: ;;;,F", &[file]);
        assert!(plant.model.flattened().all(|(_, mesh)| {
            mesh.vertices.iter().all(|vertex| vertex.color.distance(Vec3::X) < 1e-5)
        }));
    }
    assert!(
        cpfg("Axiom: F", &[("a.map", &map[1..])])
            .unwrap_err()
            .to_string()
            .contains("a.map: expected 768 bytes")
    );
}

#[test]
fn cpfg_functions_and_curves_follow_their_splines() {
    let files: &[(&str, &[u8])] = &[
        ("a.v", b"function: line.func 100\nfunction set: set.fset\ncurve: bar.con"),
        ("line.func", b"fver 1 1\npoints: 2\n0 1\n1 3\n"),
        (
            "set.fset",
            b"items: 1\nfver 1 1\nname: hump\npoints: 4\n0 0 1\n0.25 3 1\n0.75 3 1\n1 0 1\n",
        ),
        ("bar.con", b"type: or\n0 0 0 3\n3 4 0 3\n"),
    ];
    // Four points make a Bézier curve, whose middle is three quarters of the way to the inner two.
    let word =
        cpfg("Axiom: A(func(1,0.25),func(1,7),func(hump,0.5),curveGAL(1),curveY(1,0.5))", files)
            .unwrap()
            .derive()
            .unwrap();
    let found = word.iter().next().unwrap().params;
    assert!(
        found
            .iter()
            .zip([1.5, 3.0, 2.25, 5.0, 2.0])
            .all(|(found, wanted)| (found - wanted).abs() < 1e-9),
        "{word}"
    );
    assert!(
        cpfg("Axiom: F(func(3,0))", files)
            .unwrap_err()
            .to_string()
            .contains("there is no function 3")
    );
}

#[test]
fn includes_are_read_from_beside_the_model_to_a_limited_depth() {
    let files: &[(&str, &[u8])] =
        &[("n.h", b"#define N 4\n"), ("loop.h", b"#include \"loop.h\"\n")];
    assert_ends(&cpfg("#include \"N.H\"\nAxiom: F(N)", files).unwrap(), [0.0, 4.0, 0.0]);
    assert!(
        cpfg("#include \"loop.h\"\nAxiom: F", files)
            .unwrap_err()
            .to_string()
            .contains("limit of 64")
    );
}
