//! Sun, sky, water and weather.

use crate::scene;
use demo_app::{Scene, Still};
use glam::Vec3;
use scene_core::gpu::Gpu;
use scene_core::{Texture, View};

const FLAT: &str = "terrain = { size = 33, cell_size = 16, height = 0 }\n";
const TREE: &str = "plants = [{ species = \"oak\", at = [[256, 256]], show = \"mesh\" }]\n";

fn shoot(scene: &Scene, view: &View) -> Texture {
    Still::of(&Gpu::open().unwrap(), scene, view).unwrap().picture
}

/// The mean sRGB colour round a point of the world.
fn color_at(picture: &Texture, view: &View, point: [f32; 3]) -> Vec3 {
    let at = view.pixel_of(point.into()).unwrap().as_uvec2();
    let texels = (0..9)
        .map(|i| picture.texel((at.x + i % 3).saturating_sub(1), (at.y + i / 3).saturating_sub(1)));
    texels.map(|[r, g, b, _]| Vec3::from([r, g, b].map(f32::from)) / 9.0).sum()
}

#[test]
fn a_tree_in_any_form_darkens_the_ground_away_from_the_sun() {
    let view = View::look_at([256.0, 70.0, 257.0], [256.0, 0.0, 256.0], [96, 96]);
    for (hour, west, show) in
        [(8.0, true, "mesh"), (16.0, false, "mesh"), (16.0, false, "impostor")]
    {
        let plants = TREE.replace("mesh", show);
        let [with, without] = [true, false].map(|shadows| {
            shoot(
                &scene(&format!(
                    "{FLAT}{plants}sky = {{ hour = {hour}, clouds = 0, shadows = {shadows} }}"
                )),
                &view,
            )
        });
        let kept = |x: f32| {
            color_at(&with, &view, [x, 0.0, 252.0]).y / color_at(&without, &view, [x, 0.0, 252.0]).y
        };
        assert_eq!([kept(242.0) < 0.7, kept(270.0) < 0.7], [west, !west], "{show} at {hour}");
    }
}

#[test]
fn wind_moves_a_tree_and_its_shadow() {
    let mut view = View::look_at([256.0, 60.0, 257.0], [262.0, 0.0, 254.0], [96, 96]);
    for wind in [0, 1] {
        let scene = scene(&format!("{FLAT}{TREE}sky = {{ hour = 16, clouds = 0, wind = {wind} }}"));
        let [early, late] = [0.0, 1.7].map(|time| {
            view.time = time;
            shoot(&scene, &view)
        });
        let changed = |columns: std::ops::Range<u32>| {
            columns
                .flat_map(|x| (0..96).map(move |y| (x, y)))
                .any(|(x, y)| early.texel(x, y)[1].abs_diff(late.texel(x, y)[1]) > 12)
        };
        assert_eq!([changed(20..45), changed(58..96)], [wind == 1; 2]);
    }
}

#[test]
fn a_hidden_sun_gives_no_flare() {
    let flare = |z: f64| {
        let wall = "plants = [{ species = \"cactus\", at = [[256, 256]], scale = 12 }]\n";
        let view = View::look_at([264.0, 2.0, z], [164.0, 30.0, z], [96, 54]);
        let [with, without] = [1, 0].map(|flare| {
            shoot(
                &scene(&format!(
                    "{FLAT}{wall}sky = {{ hour = 17.2, clouds = 0, wind = 0, flare = {flare} }}"
                )),
                &view,
            )
        });
        with.difference(&without, 2)
    };
    assert!(flare(256.0) == 0.0 && flare(400.0) > 1.0);
}

#[test]
fn far_land_tends_to_the_colour_of_the_sky_and_fog_lies_low() {
    let view = View::look_at([100.0, 900.0, 49_000.0], [100.0, 0.0, 39_000.0], [64, 256]);
    let gaps = |sky: &str| {
        let picture = shoot(
            &scene(&format!(
                "terrain = {{ size = 33, cell_size = 1600, height = 0 }}\nsky = {{ clouds = 0, {sky} }}"
            )),
            &view,
        );
        let horizon = color_at(&picture, &view, [100.0, 1500.0, 0.0]);
        [47_000.0, 38_000.0, 5000.0]
            .map(|z| color_at(&picture, &view, [100.0, 0.0, z]).distance(horizon))
    };
    let [hazy, clear, foggy] =
        ["haze = 1.5", "haze = 0", "haze = 0, fog = 1, fog_depth = 150"].map(gaps);
    assert!(
        hazy[0] > hazy[1]
            && hazy[1] > hazy[2]
            && hazy[2] < clear[2] * 0.25
            && foggy[0] < clear[0] * 0.6,
        "{hazy:?} {clear:?} {foggy:?}"
    );
}

#[test]
fn the_hour_colours_the_sky_and_rain_dulls_it() {
    let view = View::look_at([256.0, 2.0, 256.0], [156.0, 20.0, 240.0], [64, 36]);
    let [noon, sunset, night, rain] =
        ["hour = 12", "hour = 18.7", "hour = 0", "hour = 12, rain = 1"].map(|sky| {
            color_at(
                &shoot(&scene(&format!("{FLAT}sky = {{ clouds = 0, {sky} }}")), &view),
                &view,
                [156.0, 12.0, 260.0],
            )
        });
    assert!(
        noon.z > noon.x + 20.0 && sunset.x > sunset.z + 20.0 && (rain.z - rain.x).abs() < 20.0,
        "{noon} {sunset} {rain}"
    );
    assert!((3.0..noon.y * 0.5).contains(&night.y) && night.z > night.x, "{night}");
}

#[test]
fn water_mirrors_a_tree_and_a_hill_shades_its_valley() {
    let view = View::look_at([256.0, 3.0, 330.0], [256.0, 2.0, 256.0], [160, 90]);
    let lake = shoot(
        &scene(&format!("{FLAT}{TREE}sky = {{ clouds = 0 }}\nwater = {{ level = 1, waves = 0 }}")),
        &view,
    );
    let [under, beside] = [256.0, 285.0].map(|x| color_at(&lake, &view, [x, -7.0, 256.0]));
    assert!(under.z < beside.z * 0.7, "{under} {beside}");

    let view = View::look_at([500.0, 900.0, 510.0], [500.0, 0.0, 500.0], [48, 48]);
    let [shaded, open] = [true, false].map(|shadows| {
        shoot(&scene(&format!("terrain = {{ size = 129, cell_size = 8, height = 300, wavelength = 500 }}\nsky = {{ hour = 17.8, clouds = 0, shadows = {shadows} }}")), &view)
    });
    assert!(shaded.mean_color().y < open.mean_color().y * 0.9);
}
