//! The most that a species can make, worked out before it grows.

use super::Options;
use super::curve::{BEAD_SPANS, HELIX_STEPS};
use crate::error::ErrorKind;
use crate::species::Species;

/// A stem has at most this many segments for each that the limit on stems allows, on average.
const SEGMENTS_TO_A_STEM: u64 = 8;

/// The most stems, segments and leaves, if they are within the limits.
pub(super) fn check(species: &Species, options: &Options) -> Result<[usize; 3], ErrorKind> {
    let general = &species.general;
    let (mut stems, mut arms, mut all_arms, mut segments) = (1.0, 1.0, 0.0, 0.0);
    for number in 0..general.levels as usize {
        let level = species.level(number);
        let joints = (level.segments() - 1) as f64;
        let splits = f64::from(level.seg_splits);
        // On paper each fork halves the chance of the next, which is slower than any power.
        let growth = (1.0 + splits).powf(joints);
        let growth = if species.arbaro {
            growth
        } else {
            growth.min((1.0 + splits * joints).powf(2.0 + splits))
        };
        let base =
            if number == 0 && joints > 0.0 { 1.0 + f64::from(general.base_splits) } else { 1.0 };
        stems *= f64::from(level.branches + level.branches_v).ceil();
        arms = stems * growth.min(1e30) * base;
        all_arms += arms;
        let points = if level.curve_v < 0.0 { HELIX_STEPS } else { 1 } * level.segments();
        segments += arms * (points + if level.taper > 2.0 { BEAD_SPANS } else { 0 }) as f64;
    }
    ErrorKind::check("stems", all_arms, options.stem_limit.min(1 << 28))?;
    ErrorKind::check("segments", segments, options.stem_limit.min(1 << 28) * SEGMENTS_TO_A_STEM)?;
    let bearers = if species.arbaro || general.leaves < 0.0 { arms } else { stems };
    let leaves = bearers * f64::from(general.leaves.abs() * general.leaf_quality);
    ErrorKind::check("leaves", leaves, options.leaf_limit)?;
    Ok([all_arms, segments, leaves].map(|most| most as usize))
}
