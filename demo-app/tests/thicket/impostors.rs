//! Impostors of real plants.

use crate::Desk;
use glam::{Vec2, Vec3};
use scene_core::Aabb;

#[test]
fn the_samples_have_their_published_numbers_of_quads() {
    let desk = Desk::new();
    for (sample, quads) in [
        (
            "honda.lsys --define chance1=1 --define chance2=1 --define chance3=1",
            [128, 114, 70, 22, 2],
        ),
        ("bush.lsys", [242, 80, 26, 8, 2]),
        ("palm.lsys", [24, 24, 4, 4, 2]),
        ("capsella.lsys", [54, 54, 34, 34, 2]),
    ] {
        assert_eq!(desk.info(&format!("$SAMPLES/{sample}"))["quads"], serde_json::json!(quads));
    }
}

/// Pixels to a radian, in a picture 720 pixels high at the default field of view. A picture of
/// 400 pixels at 29° is as fine.
const FOCAL_LENGTH: f32 = 773.0;
/// The step of the R2 low-discrepancy sequence (Roberts, 2018).
const R2_STEP: Vec2 = Vec2::new(0.755, 0.57);

/// How a plant looks from one place.
struct Appearance {
    /// Pixels.
    area: f32,
    /// The mean, in sRGB.
    color: Vec3,
}

/// A plant as `show` draws it, from `eye`.
fn appearance(desk: &Desk, plant: &str, show: &str, eye: Vec3, middle: Vec3) -> Appearance {
    let ahead = middle - eye;
    let right = ahead.cross(Vec3::Y).normalize();
    let mut area = 0.0;
    let mut light = Vec3::ZERO;
    let mut pictures: u8 = 0;
    // The area of a tiny plant depends on where the samples fall, so it is seen several times,
    // shifted by parts of a pixel.
    while area < 500.0 && pictures < 10 {
        let shift = (R2_STEP * f32::from(pictures)).fract() / FOCAL_LENGTH;
        let at = middle + right * shift.x * ahead.length() + right.cross(ahead) * shift.y;
        let camera =
            format!("--eye={},{},{} --look-at={},{},{}", eye.x, eye.y, eye.z, at.x, at.y, at.z);
        let picture = desk.render(&format!(
            "{plant} --show {show} --transparent --size 400x400 --fov 29 {camera}"
        ));
        let alphas = picture.texels().iter().map(|&[.., alpha]| f32::from(alpha) / 255.0);
        let pixels: f32 = alphas.sum();
        area += pixels;
        light += picture.mean_color() * pixels;
        pictures += 1;
    }
    let color = scene_core::srgb_from_linear(light / area);
    Appearance { area: area / f32::from(pictures), color }
}

/// The box around a plant and its leaves. `info` on the plant itself leaves those out.
fn bounds_of(desk: &Desk, plant: &str) -> Aabb {
    desk.ok(&format!("export {plant} -o plant.glb"));
    let bounds = &desk.info("plant.glb")["bounds"];
    let corner = |key: &str| Vec3::from([0, 1, 2].map(|i| bounds[key][i].as_f64().unwrap() as f32));
    Aabb { min: corner("min"), max: corner("max") }
}

/// The unit vector at so many degrees above the horizon, and round from +z toward +x.
fn direction(elevation: f32, bearing: f32) -> Vec3 {
    let (up, level) = elevation.to_radians().sin_cos();
    let (x, z) = bearing.to_radians().sin_cos();
    Vec3::new(x * level, up, z * level)
}

/// The views of a plant, from where its impostor takes over, in which that is unlike its mesh.
fn unlike_views(desk: &Desk, plant: &str) -> Vec<String> {
    let bounds = bounds_of(desk, plant);
    let handover = demo_app::forest_render::Species::handover_for(bounds.size().max_element());
    let mut faults: Vec<String> = Vec::new();
    for elevation in [3.0, 50.0] {
        // With the sun to one side, ahead, and behind the eye.
        for bearing in [37.0, 110.0, 290.0] {
            let from_middle = direction(elevation, bearing) * handover.mesh_within;
            faults.extend(unlikeness(desk, plant, &bounds, from_middle));
        }
    }
    faults
}

/// What is amiss, if the impostor is more than 10% off in area or 4% in colour.
fn unlikeness(desk: &Desk, plant: &str, bounds: &Aabb, from_middle: Vec3) -> Option<String> {
    let middle = Vec3::Y * bounds.max.y * 0.5;
    let mesh = appearance(desk, plant, "mesh", middle + from_middle, middle);
    let impostor = appearance(desk, plant, "impostor", middle + from_middle, middle);
    let area = impostor.area / mesh.area;
    let color = impostor.color.distance(mesh.color) / mesh.color.length();
    let is_alike = (area - 1.0).abs() <= 0.1 && color <= 0.04;
    (!is_alike).then(|| format!("{plant} from {from_middle:.1}: area {area}, colour {color}"))
}

#[test]
fn where_it_takes_over_an_impostor_has_the_area_and_colour_of_its_mesh() {
    let desk = Desk::new();
    // With no leaves, it shows whether a solid surface shades itself.
    desk.write("trunk.lsys", "axiom: !(0.8)F(3)&(20)F(3)");
    let plants = "aspen tupelo willow oak birch spruce pine cactus \
        honda palm bush capsella fern grass conifer topiary trunk.lsys";
    let faults: Vec<String> =
        plants.split_whitespace().flat_map(|plant| unlike_views(&desk, plant)).collect();
    assert!(faults.is_empty(), "{faults:#?}");
}

mod corpus {
    use super::*;

    /// Arbaro's other species miss the limits, as `docs/impostors.md` says.
    #[test]
    #[ignore = "needs the corpus"]
    fn the_impostors_of_five_of_arbaro_s_species_are_like_their_meshes() {
        let desk = Desk::new();
        let names = "black_tupelo ca_black_oak eastern_cottonwood palm quaking_aspen";
        let views = |name: &str| unlike_views(&desk, &format!("$CORPUS/arbaro/{name}.xml"));
        let faults: Vec<String> = names.split_whitespace().flat_map(views).collect();
        assert!(faults.is_empty(), "{faults:#?}");
    }

    #[test]
    #[ignore = "needs the corpus"]
    fn a_sparse_larch_covers_what_its_mesh_does_from_six_times_its_size() {
        let desk = Desk::new();
        let larch = "$CORPUS/arbaro/european_larch.xml --seed 91";
        let bounds = bounds_of(&desk, larch);
        let middle = Vec3::Y * bounds.max.y * 0.5;
        let eye = middle + direction(3.0, 37.0) * bounds.size().max_element() * 6.0;
        let [mesh, impostor] =
            ["mesh", "impostor"].map(|show| appearance(&desk, larch, show, eye, middle).area);
        assert!((impostor / mesh - 1.0).abs() <= 0.1, "{impostor} {mesh}");
    }
}

#[test]
fn any_plant_or_gltf_file_bakes_to_quads_that_look_like_it() {
    let desk = Desk::new();
    desk.ok("export conifer -o tree.glb");
    desk.ok("bake tree.glb --impostor cross2 -o boards.glb");
    assert_eq!(desk.info("boards.glb")["triangles"], 4);
    let [tree, boards] = ["tree", "boards"].map(|name| {
        desk.render(&format!(
            "{name}.glb --transparent --size 200x200 --fov 10 --eye 0,7,100 --look-at 0,7,0"
        ))
    });
    assert!((boards.coverage() / tree.coverage() - 1.0).abs() < 0.1);
    desk.ok("bake $SAMPLES/capsella.lsys --level 5 -o weed.glb");
    assert_eq!(desk.info("weed.glb")["triangles"], 4);
    desk.ok("bake cactus --impostor octahedral --resolution 128 -o atlas.png");
    assert!(desk.picture("atlas.png").coverage() > 0.02);
    assert!(desk.refused("bake cactus --impostor octahedral -o out.glb").contains(".png"));
}
