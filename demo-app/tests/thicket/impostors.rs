//! Impostors of real plants.

use crate::Desk;
use glam::{Vec2, Vec3};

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

/// The area in pixels and the mean sRGB colour of a plant as `show` draws it, from `eye`.
fn area_and_color(desk: &Desk, plant: &str, show: &str, eye: Vec3, middle: Vec3) -> (f32, Vec3) {
    let (mut area, mut light, mut pictures) = (0.0, Vec3::ZERO, 0u8);
    let ahead = middle - eye;
    let right = ahead.cross(Vec3::Y).normalize();
    // The area of a tiny plant depends on where the samples fall, so it is seen with several shifts.
    while area < 500.0 && pictures < 10 {
        let shift = (Vec2::new(0.755, 0.57) * f32::from(pictures)).fract() / 773.0;
        let at = middle + right * shift.x * ahead.length() + right.cross(ahead) * shift.y;
        // As finely as a picture 720 pixels high sees it: 773 pixels to a radian.
        let picture = desk.render(&format!(
            "{plant} --show {show} --transparent --size 400x400 --fov 29 --eye={},{},{} --look-at={},{},{}",
            eye.x, eye.y, eye.z, at.x, at.y, at.z
        ));
        let pixels: f32 = picture.texels().iter().map(|texel| f32::from(texel[3]) / 255.0).sum();
        (area, light, pictures) =
            (area + pixels, light + picture.mean_color() * pixels, pictures + 1);
    }
    (area / f32::from(pictures), scene_core::srgb_from_linear(light / area))
}

#[test]
fn where_it_takes_over_an_impostor_has_the_area_and_colour_of_its_mesh() {
    let (desk, mut faults) = (Desk::new(), Vec::new());
    // With no leaves, it shows whether a solid surface shades itself.
    desk.write("trunk.lsys", "axiom: !(0.8)F(3)&(20)F(3)");
    let plants = "aspen tupelo willow oak birch spruce pine cactus \
        honda palm bush capsella fern grass conifer topiary trunk.lsys";
    for plant in plants.split_whitespace() {
        // A plant's own figures leave out its leaves.
        desk.ok(&format!("export {plant} -o plant.glb"));
        let bounds = &desk.info("plant.glb")["bounds"];
        let [min, max] = ["min", "max"]
            .map(|key| Vec3::from([0, 1, 2].map(|i| bounds[key][i].as_f64().unwrap() as f32)));
        // With the sun to one side, ahead, and behind the eye.
        let views =
            [3f32, 50.0].map(|degrees| [37f32, 110.0, 290.0].map(|bearing| (degrees, bearing)));
        for (degrees, bearing) in views.concat() {
            let ((sin, cos), (x, z)) =
                (degrees.to_radians().sin_cos(), bearing.to_radians().sin_cos());
            let middle = Vec3::Y * max.y * 0.5;
            let eye =
                middle + Vec3::new(x * cos, sin, z * cos) * ((max - min).max_element() * 2.2 + 6.0);
            let [mesh, impostor] =
                ["mesh", "impostor"].map(|show| area_and_color(&desk, plant, show, eye, middle));
            let (area, color) =
                (impostor.0 / mesh.0, impostor.1.distance(mesh.1) / mesh.1.length());
            if !((area - 1.0).abs() <= 0.1 && color <= 0.04) {
                faults.push(format!(
                    "{plant} from {degrees}° up, bearing {bearing}°: area {area}, colour {color}"
                ));
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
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
