//! What carries over from one live frame to the next.

use crate::{SIZE, Stage, woods};
use sky_light::scene_core::glam::Vec3;
use sky_light::scene_core::{Placement, Texture, View};
use sky_light::{Leaves, Quality};

#[test]
fn the_exposure_opens_over_a_second_or_two_in_a_wood() {
    let mut stage = woods::wood(Leaves::new(4.0, 5.0, 20.0));
    let mut exposure_at = |x: f64, time: f32| {
        let mut view = View::look_at([x, 1.7, 0.0], [x, 1.7, -1.0], SIZE);
        view.time = time;
        stage.draw_tiles(&view, &[]);
        stage.lighting.exposure()
    };
    let open = exposure_at(900.0, 0.0);
    // It nears 2.5 stops exponentially, with a time constant of 0.6 s.
    for time in [0.02, 0.5, 4.0] {
        let stops = (exposure_at(0.0, time) / open).log2();
        assert!((stops - 2.5 * (1.0 - (-time / 0.6).exp())).abs() < 0.01, "{stops} at {time}");
    }
    assert!((exposure_at(900.0, 9.0) / open - 1.0).abs() < 0.01);
}

#[test]
fn what_passes_before_the_eye_leaves_no_trail_after_five_frames() {
    let mut stage = Stage::level(Quality::High);
    stage.sky.shadows = false;
    let mut green_after_walk = |tiles: &[Placement]| -> Vec<u8> {
        for frame in 0..24 {
            let x = f64::from(frame) * 0.5 - 8.0;
            stage.draw_tiles(&View::look_at([x, 6.0, 1.0], [x, 0.0, 0.0], SIZE), tiles);
        }
        let picture: Texture = stage.canvas.read(&stage.gpu.device, &stage.gpu.queue).unwrap();
        picture.texels().iter().map(|texel| texel[1]).collect()
    };
    // The pale tile crosses the dark plain, and has left the picture five frames before the end.
    let passed = green_after_walk(&[Placement::at(Vec3::new(-1.0, 4.0, 0.7))]);
    let bare = green_after_walk(&[]);
    let trail = passed.iter().zip(bare).map(|(passed, bare)| passed.abs_diff(bare)).max();
    assert!(trail <= Some(6), "{trail:?}");
}
