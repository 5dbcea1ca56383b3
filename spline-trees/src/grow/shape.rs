//! The nine shapes of a crown.

use crate::species::Species;
use glam::{Vec3, Vec3Swizzles};
use std::f32::consts::{FRAC_PI_2, PI};

pub(super) const CONICAL: f32 = 0.0;
const ENVELOPE: f32 = 8.0;

/// Weber and Penn's ShapeRatio. `ratio` runs from 0 at the top of the crown to 1 at its bottom.
#[inline]
pub(super) fn shape_ratio(species: &Species, shape: f32, ratio: f32) -> f32 {
    let (general, r) = (&species.general, ratio.clamp(0.0, 1.0));
    let flame = || if r <= 0.7 { r / 0.7 } else { (1.0 - r) / 0.3 };
    let peak = general.prune_width_peak;
    match shape as u8 {
        0 if species.arbaro => r,
        0 => 0.2 + 0.8 * r,
        1 => 0.2 + 0.8 * (PI * r).sin(),
        2 => 0.2 + 0.8 * (FRAC_PI_2 * r).sin(),
        3 => 1.0,
        4 => 0.5 + 0.5 * r,
        5 => flame(),
        6 => 1.0 - 0.8 * r,
        7 => 0.5 + 0.5 * flame(),
        _ if r != ratio => 0.0,
        _ if r < 1.0 - peak => (r / (1.0 - peak)).powf(general.prune_power_high),
        _ => ((1.0 - r) / peak.max(1e-6)).powf(general.prune_power_low),
    }
}

/// Whether a point is inside the pruning envelope of a tree of this `scale`.
pub(super) fn is_inside(species: &Species, scale: f32, point: Vec3) -> bool {
    let ratio = (scale - point.y) / (scale * (1.0 - species.general.base_size));
    point.xz().length()
        < scale * species.general.prune_width * shape_ratio(species, ENVELOPE, ratio)
}
