//! A stem as straight segments, which bend and fork.
//!
//! A segment's frame has z along it. A positive curve turns it about x, away from y.

use super::{Carry, shape};
use crate::species::{Level, Species};
use glam::{Quat, Vec3};
use scene_core::Random;
use std::f32::consts::{FRAC_PI_2, PI, TAU};

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Segment {
    pub start: Vec3,
    pub frame: Quat,
    /// Its part of the children that a segment of an unforked stem has.
    pub share: f32,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Arm {
    /// The number of its first segment.
    pub first: usize,
    /// The arm that it forks from.
    pub from: usize,
}

/// The growing end of an arm.
#[derive(Clone, Copy, Debug)]
struct Tip {
    arm: usize,
    index: usize,
    segment: Segment,
    /// Radians for each segment that undo the spread of earlier forks.
    correction: f32,
    /// A factor on the chance to fork.
    propensity: f32,
}

/// What a skeleton is laid out from.
#[derive(Clone, Copy)]
pub(super) struct Plan<'a> {
    pub species: &'a Species,
    pub level: usize,
    pub base: Vec3,
    pub frame: Quat,
    pub length: f32,
    /// The tree's scale, to stop at the pruning envelope.
    pub envelope: Option<f32>,
}

#[derive(Debug, Default)]
pub(super) struct Skeleton {
    pub arms: Vec<Arm>,
    /// A whole stem's worth for each arm, of which those before its first are unused.
    segments: Vec<Segment>,
    count: usize,
    tips: Vec<Tip>,
}

fn declination(frame: Quat) -> f32 {
    frame.mul_vec3(Vec3::Z).y.clamp(-1.0, 1.0).acos()
}

impl Skeleton {
    /// An arm's segments, from its first.
    #[inline]
    pub(super) fn segments(&self, arm: usize) -> &[Segment] {
        &self.segments[arm * self.count..][self.arms[arm].first..self.count]
    }

    fn add_arm(&mut self, first: usize, from: usize) -> usize {
        self.arms.push(Arm { first, from });
        self.segments.resize(self.arms.len() * self.count, Segment::default());
        self.arms.len() - 1
    }

    /// Lays out every arm. Fails with the number of a segment that leaves the envelope.
    pub(super) fn lay(
        &mut self,
        plan: &Plan,
        random: &mut Random,
        splits: &mut Carry,
    ) -> Result<(), usize> {
        let level = plan.species.level(plan.level);
        self.count = level.segments();
        self.arms.clear();
        self.tips.clear();
        let segment = Segment { start: plan.base, frame: plan.frame, share: 1.0 };
        let mut next = Some(Tip {
            arm: self.add_arm(0, 0),
            index: 0,
            segment,
            correction: 0.0,
            propensity: 1.0,
        });
        while let Some(mut tip) = next.take().or_else(|| self.tips.pop()) {
            if tip.index > 0 || level.curve_res == 0.0 {
                tip.segment.frame = bend(plan, level, &tip, random);
            }
            self.segments[tip.arm * self.count + tip.index] = tip.segment;
            tip.segment.start += tip.segment.frame * Vec3::Z * (plan.length / self.count as f32);
            if plan
                .envelope
                .is_some_and(|scale| !shape::is_inside(plan.species, scale, tip.segment.start))
            {
                return Err(tip.index);
            }
            tip.index += 1;
            if tip.index < self.count {
                next = self.fork(plan, level, tip, random, splits);
            }
        }
        Ok(())
    }

    /// Gives `tip` back if it does not fork here, and otherwise leaves it and its new arms to grow.
    #[inline]
    fn fork(
        &mut self,
        plan: &Plan,
        level: &Level,
        tip: Tip,
        random: &mut Random,
        splits: &mut Carry,
    ) -> Option<Tip> {
        let (species, base_splits) = (plan.species, plan.species.general.base_splits as usize);
        let at_base = plan.level == 0 && tip.index == 1 && base_splits > 0;
        let forks =
            if at_base { base_splits } else { splits.take(level.seg_splits * tip.propensity) };
        if forks == 0 {
            return Some(tip);
        }
        let declination = declination(tip.segment.frame);
        for fork in 0..=forks {
            let variation = level.split_angle_v.to_radians();
            let spread = (level.split_angle.to_radians() + variation * random.signed()
                - declination)
                .max(0.0);
            let aside = match fork {
                _ if at_base => {
                    TAU * fork as f32 / (forks + 1) as f32 + variation * random.signed()
                }
                0 => 0.0,
                _ => {
                    let most = 0.75 * (30f32.to_radians() + (declination - FRAC_PI_2).abs());
                    (20f32.to_radians() + most * random.unit().powi(2)) * random.signed().signum()
                }
            };
            let mut new = tip;
            new.arm = if fork == 0 { tip.arm } else { self.add_arm(tip.index, tip.arm) };
            // In Arbaro the first arm goes straight on.
            if fork > 0 || !species.arbaro {
                new.segment.frame = Quat::from_rotation_y(aside)
                    * tip.segment.frame
                    * Quat::from_rotation_x(spread);
            }
            new.segment.share /= (forks + 1) as f32;
            new.correction -= spread / (self.count - tip.index) as f32;
            new.propensity *= if species.arbaro { 1.0 } else { 0.5 };
            self.tips.push(new);
        }
        None
    }
}

/// The frame of a tip's next segment.
#[inline]
fn bend(plan: &Plan, level: &Level, tip: &Tip, random: &mut Random) -> Quat {
    let (species, count) = (plan.species, level.segments());
    let per_segment = (1.0 / count as f32).to_radians();
    let curve =
        match (level.curve_back == 0.0 || level.curve_res == 0.0, tip.index < count.div_ceil(2)) {
            (true, _) => level.curve,
            (false, true) => 2.0 * level.curve,
            (false, false) => 2.0 * level.curve_back,
        };
    let (curve, chance) = (
        curve * per_segment + tip.correction,
        level.curve_v.max(0.0) * per_segment * random.signed(),
    );
    let mut frame = tip.segment.frame;
    if species.arbaro {
        frame *= super::turn::curved_and_leant(curve, chance, PI * random.signed());
    } else {
        frame *= Quat::from_rotation_x(curve + chance);
    }
    let pull = species.general.attraction_up / count as f32;
    if plan.level >= 2 && pull != 0.0 && level.curve_res > 0.0 {
        let (axis, declination) = ((frame * Vec3::Z).cross(Vec3::Y), declination(frame));
        frame = match species.arbaro {
            true => Quat::from_scaled_axis(axis * (pull * declination)) * frame,
            false => frame * Quat::from_rotation_x(-pull * declination * (frame * Vec3::Y).y),
        };
    }
    frame.normalize()
}
