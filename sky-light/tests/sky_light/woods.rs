//! The light under a map of leaves.

use crate::Stage;
use sky_light::scene_core::glam::{Vec2, Vec3};
use sky_light::{Environment, Land, LeafMap, Leaves, Quality};

/// Level ground, with the same `leaves` everywhere west of x = 500.
pub(crate) fn wood(leaves: Leaves) -> Stage {
    let mut land = Land::level(-0.01);
    let west = |at: Vec2| if at.x < 500.0 { leaves } else { Leaves::default() };
    land.leaves = LeafMap::new(Vec2::splat(-1000.0), Vec2::splat(1000.0), 64, west);
    Stage::new(Environment::new(land), Quality::Low)
}

#[test]
fn the_sky_under_leaves_follows_the_exponential_integral_and_above_them_is_whole() {
    // Leaves scatter hardly any blue. A tile shades the sun.
    let blue_in_shade = |leaves: Leaves| {
        let mut stage = wood(leaves);
        let to_sun = stage.draw(&[]).camera.light.to_sun;
        stage.sky.clouds = 1.0;
        let views = stage.draw(&[to_sun * 4.0]);
        stage.radiance_at(&views, Vec3::ZERO).z
    };
    let open = blue_in_shade(Leaves::default());
    for (area_index, passed) in [(1.0, 0.443), (2.0, 0.219), (3.0, 0.113), (4.0, 0.06)] {
        let found = blue_in_shade(Leaves::new(area_index, 5.0, 20.0)) / open;
        assert!((found - passed).abs() < 0.05, "{found} under {area_index}");
    }
    assert_eq!(blue_in_shade(Leaves::new(4.0, -9.0, -3.0)), open);
}
