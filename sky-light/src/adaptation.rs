//! The exposure opens when the eye goes under a canopy, as a camera's does.

use crate::environment::Environment;
use crate::leaf_map::{PROJECTED_AREA, SKY_EXTINCTION};
use glam::{FloatExt, Vec3, Vec3Swizzles};
use scene_core::Light;

/// The exposure follows this power of the light's share, so a wood stays darker than a meadow.
const POWER: f32 = 0.9;
const MOST_STOPS: f32 = 2.5;
/// With more of the light than this, as at a wood's edge, sunlit land is in view and nothing changes.
const OPEN_SHARE: f32 = 0.35;
/// What is added to the sine of the sun's elevation, since a low sun still lights what is upright.
const SUN_ON_TRUNKS: f32 = 0.1;
/// Seconds in which all but 1/e of a change is made.
const SECONDS: f32 = 0.6;

/// The stops that an eye has opened by once it has stood there for long.
pub(crate) fn settled_stops(environment: &Environment, light: &Light, eye: Vec3) -> f32 {
    let leaves = environment.land.leaves.at(eye.xz());
    let area = leaves.area_above(eye.y - environment.surface_under(eye));
    let sun = light.sun.y * (light.to_sun.y + SUN_ON_TRUNKS);
    let past_leaves = sun * (-PROJECTED_AREA * area / light.to_sun.y).exp()
        + light.sky.y * (-SKY_EXTINCTION * area).exp();
    let share = past_leaves / (sun + light.sky.y);
    (-POWER * (share / OPEN_SHARE).log2()).clamp(0.0, MOST_STOPS)
}

/// Those that it has opened by so many `seconds` after it had `stops`.
pub(crate) fn adapt(stops: f32, settled: f32, seconds: f32) -> f32 {
    settled.lerp(stops, (-seconds.abs() / SECONDS).exp().min(1.0))
}
