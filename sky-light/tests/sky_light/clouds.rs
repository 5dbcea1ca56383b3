//! Clouds and their shadows.

use crate::{SIZE, Stage};
use sky_light::Quality;
use sky_light::scene_core::glam::Vec3;
use sky_light::scene_core::{Placement, Projection, View};

/// The share of the pixels that shadows darken by a third, in a row of narrow views from 15 km
/// along a unit direction.
fn shaded_share(stage: &mut Stage, to_eye: Vec3) -> f32 {
    const VIEWS: u8 = 16;
    let lens = Projection::Perspective { fov: 0.04, near: 10.0, far: f32::INFINITY };
    let share_in_view = |index: u8| {
        let target = Vec3::X * f32::from(index) * 700.0;
        let view = View::look_at((target + to_eye * 1.5e4).as_dvec3(), target.as_dvec3(), SIZE);
        let [shaded, open] = [true, false].map(|shadows| {
            stage.sky.shadows = shadows;
            stage.draw_tiles(&view.with_projection(lens), &[Placement::at(target).scaled(1e3)]);
            stage.radiances()
        });
        let darkened = shaded.iter().zip(&open).filter(|(shaded, open)| shaded.y < open.y * 0.67);
        darkened.count() as f32 / open.len() as f32
    };
    (0..VIEWS).map(share_in_view).sum::<f32>() / f32::from(VIEWS)
}

#[test]
fn seen_from_the_sun_clouds_hide_their_own_shadows() {
    let mut stage = Stage::level(Quality::Low);
    stage.sky.clouds = 0.5;
    let to_sun = stage.draw(&[]).camera.light.to_sun;
    let from_aside = shaded_share(&mut stage, to_sun * Vec3::new(-1.0, 1.0, -1.0));
    let from_sun = shaded_share(&mut stage, to_sun);
    assert!(from_aside > 0.05 && from_sun < from_aside * 0.1, "{from_sun} {from_aside}");
}
