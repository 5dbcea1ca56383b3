use crate::grow;
use glam::Vec3;
use lsys_turtle::{BUILT_IN, Grammar, Options, Plant};
use scene_core::Model;
use std::collections::HashMap;

fn faces(model: &Model) -> Vec<[Vec3; 3]> {
    model
        .flattened()
        .flat_map(|(_, mesh)| {
            mesh.faces().map(|face| face.map(|vertex| vertex.position)).collect::<Vec<_>>()
        })
        .collect()
}

#[test]
fn the_samples_have_the_sections_that_their_headers_say() {
    let cases: [(&str, &[usize]); 4] = [
        ("honda", &[1, 10, 24, 22, 7]),
        ("bush", &[1, 3, 9, 27, 81]),
        ("palm", &[1, 1, 10]),
        ("capsella", &[1, 16, 10]),
    ];
    for (name, sections) in cases {
        let text = std::fs::read_to_string(format!(
            "{}/../samples/{name}.lsys",
            env!("CARGO_MANIFEST_DIR")
        ))
        .unwrap();
        let mut grammar = Grammar::parse(&text).unwrap();
        for chance in ["chance1", "chance2", "chance3"].into_iter().filter(|_| name == "honda") {
            grammar = grammar.with_constant(chance, 1.0).unwrap();
        }
        assert_eq!(
            Plant::grow(&grammar, &Options::default()).unwrap().model.sections_by_depth(),
            sections,
            "{name}"
        );
    }
}

#[test]
fn built_in_plants_are_at_true_size() {
    let heights = HashMap::from([
        ("honda", 7.0..12.0),
        ("palm", 9.0..18.0),
        ("bush", 1.2..2.6),
        ("capsella", 0.25..0.6),
        ("fern", 0.5..1.2),
        ("grass", 0.25..0.7),
        ("conifer", 12.0..17.0),
        ("topiary", 1.9..2.4),
    ]);
    for (name, text) in BUILT_IN {
        assert_eq!(Grammar::parse(text).unwrap().warnings(), [], "{name}");
        let plant = grow(text);
        assert_eq!(plant.blank, None, "{name}");
        let height = plant.model.bounds().max.y;
        assert!(
            heights.get(name).is_none_or(|range| range.contains(&height)),
            "{name} is {height} m tall"
        );
    }
}

#[test]
fn a_branch_is_one_closed_tube() {
    let faces = faces(&grow("axiom: !(0.4)F(2)+(30)!(0.3)F(2)!(0.2)F(0)&(40)F(2)").model);
    let key = |point: Vec3| (point * 1e4).round().as_ivec3().to_array();
    let mut edges: HashMap<_, i32> = HashMap::new();
    for [a, b, c] in &faces {
        for (from, to) in [(a, b), (b, c), (c, a)] {
            *edges.entry((key(*from), key(*to))).or_default() += 1;
        }
    }
    assert!(
        edges.iter().all(|(&(from, to), &count)| count == 1 && edges.get(&(to, from)) == Some(&1))
    );
}

#[test]
fn a_straight_tube_has_a_cylinders_volume() {
    let volume: f32 = faces(&grow("axiom: !(1)F(5)F(5)").model)
        .iter()
        .map(|[a, b, c]| a.dot(b.cross(*c)) / 6.0)
        .sum();
    assert!((volume / (std::f32::consts::PI * 0.25 * 10.0) - 1.0).abs() < 0.02, "{volume}");
}

#[test]
fn thick_branches_have_more_sides() {
    let [thin, middling, thick] = [0.01, 0.1, 1.0]
        .map(|width| grow(&format!("axiom: !({width})F(10)")).model.triangle_count());
    assert!(thin == 12 && thin < middling && middling < thick, "{thin} {middling} {thick}");
}

#[test]
fn a_concave_polygon_has_its_true_area() {
    // An L of three unit squares, with a triangle nested inside its braces.
    let plant = grow("axiom: {.f(2)-f-f+f-f-[{.f-f}]f(2)}");
    let area: f32 =
        faces(&plant.model).iter().map(|[a, b, c]| (b - a).cross(c - a).length() / 2.0).sum();
    assert_eq!(plant.polygons, 2);
    assert!((area - 3.5).abs() < 1e-5, "{area}");
}

#[test]
fn a_section_takes_its_frame_from_its_first_move() {
    let model = grow("axiom: !(0.01)F<+(30)/(10)F(3)>").model;
    let frame = model.frames()[1];
    assert!(
        frame.transform_point3(Vec3::X * 2.0).distance(Vec3::new(-1.0, 1.0 + 3f32.sqrt(), 0.0))
            < 1e-5
    );
    assert!(model.own_bounds()[1].size().distance(Vec3::new(3.0, 0.01, 0.01)) < 0.01);
}

#[test]
fn brackets_become_sections_when_there_are_no_others() {
    let counts =
        grow("steps: 5, angle: 25\naxiom: X\nX -> F[+X]F[-X]+X\nF -> FF").model.sections_by_depth();
    assert!(counts.len() >= 3 && counts.iter().all(|&count| count <= 64), "{counts:?}");
}

#[test]
fn objects_are_shared() {
    let model = grow("axiom: F~(leaf)+~(leaf,2)").model;
    let instances = &model.sections()[0].instances;
    assert_eq!((model.objects().len(), instances.len()), (1, 2));
    assert!((instances[1].transform.x_axis.length() - 2.0).abs() < 1e-6);
}

#[test]
fn a_texture_is_inherited_until_it_is_cleared() {
    let model = grow("axiom: #(bark)F<F><#(none)F>").model;
    let textured = model
        .sections()
        .iter()
        .map(|section| model.materials()[section.meshes[0].material].texture.is_some());
    assert_eq!(textured.collect::<Vec<_>>(), [true, true, false]);
}

#[test]
fn a_misspelt_name_is_underlined() {
    let error =
        Plant::grow(&Grammar::parse("axiom: F~(laef)").unwrap(), &Options::default()).unwrap_err();
    assert_eq!(
        error.to_string(),
        "line 1, column 9: unknown object `laef`; did you mean `leaf`?\n  axiom: F~(laef)\n          ^^^^^^^"
    );
}

#[test]
fn textures_and_objects_come_from_files_only_when_allowed() {
    let folder = tempfile::tempdir().unwrap();
    let red = scene_core::Texture::new(1, 1, vec![[255, 0, 0, 255]]).unwrap();
    scene_core::files::write_png(
        &red,
        std::fs::File::create(folder.path().join("red skin.png")).unwrap(),
    )
    .unwrap();
    std::fs::write(folder.path().join("thorn.obj"), "v 0 0 0\nv 0.1 0 0\nv 0 1 0\nf 1 2 3\n")
        .unwrap();
    let text = "texture red: file = \"red skin.png\"\nobject thorn: file = \"thorn.obj\", scale = 3\naxiom: #(red)F-~(thorn)";
    let (grammar, mut options) = (Grammar::parse(text).unwrap(), Options::default());
    assert!(
        Plant::grow(&grammar, &options)
            .unwrap_err()
            .to_string()
            .contains("`red skin.png` cannot be read")
    );
    options.path = Some(folder.path().join("plant.lsys"));
    let model = Plant::grow(&grammar, &options).unwrap().model;
    assert!(model.materials().iter().any(|material| material.texture.as_deref() == Some(&red)));
    assert!((model.bounds().max.x - 3.0).abs() < 1e-5, "the thorn points where the turtle heads");
}

#[test]
fn too_many_triangles_are_refused() {
    let mut options = Options::default();
    options.triangle_limit = 1000;
    let error =
        Plant::grow(&Grammar::parse("axiom: F\nF -> F[+F]F").unwrap(), &options).unwrap_err();
    assert_eq!(error.to_string(), "the triangles of the plant would pass the limit of 1000");
}
