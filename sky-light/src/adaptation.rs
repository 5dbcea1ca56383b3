//! The exposure opens when the eye goes under a canopy, as a camera's does.

use crate::environment::Environment;
use crate::leaf_map::{PROJECTED_AREA, SKY_EXTINCTION};
use glam::{FloatExt, Vec3Swizzles};
use scene_core::{Light, View};

/// The exposure follows this power of the light's share, so a wood stays darker than a meadow.
const POWER: f32 = 0.9;
const MOST_STOPS: f32 = 2.5;
/// With more of the light than this, as at a wood's edge, sunlit land is in view and nothing changes.
const OPEN_SHARE: f32 = 0.35;
/// What is added to the sine of the sun's elevation, since a low sun still lights what is upright.
const SUN_ON_TRUNKS: f32 = 0.1;
/// The light is metered so many metres ahead, so that a view out of a wood is not too bright.
const METERED_METRES: [f32; 3] = [0.0, 20.0, 45.0];
/// Seconds in which all but 1/e of a change is made.
const SECONDS: f32 = 0.6;

/// The stops that an eye has opened by once it has had this view for long.
pub(crate) fn settled_stops(environment: &Environment, view: &View) -> f32 {
    let eye = view.eye.as_vec3();
    let height = eye.y - environment.surface_under(eye);
    let share_ahead = |metres: &f32| {
        let leaves = environment.land.leaves.at((eye + view.forward() * *metres).xz());
        share_past(leaves.area_above(height), &view.light)
    };
    let share = METERED_METRES.iter().map(share_ahead).sum::<f32>() / METERED_METRES.len() as f32;
    (-POWER * (share / OPEN_SHARE).log2()).clamp(0.0, MOST_STOPS)
}

/// The share of the `light` that gets past leaves of an area index.
fn share_past(area: f32, light: &Light) -> f32 {
    let sun = light.sun.y * (light.to_sun.y + SUN_ON_TRUNKS);
    let passed_sun = sun * (-PROJECTED_AREA * area / light.to_sun.y).exp();
    let passed_sky = light.sky.y * (-SKY_EXTINCTION * area).exp();
    (passed_sun + passed_sky) / (sun + light.sky.y)
}

/// Those that it has opened by so many `seconds` after it had `stops`.
pub(crate) fn adapt(stops: f32, settled: f32, seconds: f32) -> f32 {
    settled.lerp(stops, (-seconds.abs() / SECONDS).exp().min(1.0))
}
