//! Where children and leaves sit on a stem, and which way they point.

use super::shape::{CONICAL, shape_ratio};
use super::skeleton::Segment;
use super::turn::about_z_x;
use super::{Bud, Grower};
use crate::span::span_at;
use crate::species::{Level, Species};
use crate::tree::Leaf;
use glam::{Quat, Vec3, Vec3A};
use scene_core::Random;
use std::f32::consts::{PI, TAU};
use std::ops::Range;

/// One arm of a stem, as its offshoots see it.
pub(super) struct Bearer<'a> {
    pub stem: u32,
    pub level: usize,
    pub segments: &'a [Segment],
    /// The number of the first of those.
    pub first: usize,
    pub spans: Range<usize>,
    /// The share of the stem that is bare: a trunk's base, or the part inside its parent.
    pub bare: f32,
    /// Offshoots for each segment.
    pub density: f32,
    /// The length of the longest child, as a share of the stem's.
    pub longest: f32,
}

/// Gives each offshoot of an arm its turn round the stem and its lean from it.
pub(super) struct Phyllotaxis<'a> {
    species: &'a Species,
    level: &'a Level,
    /// The share of the stem over which a negative `DownAngleV` acts.
    crown: f32,
    turn: f32,
}

impl<'a> Phyllotaxis<'a> {
    pub(super) fn new(species: &'a Species, level: usize, turn: f32) -> Self {
        let crown = if level == 1 { (1.0 - species.general.base_size).max(1e-6) } else { 1.0 };
        Self { species, level: species.level(level), crown, turn }
    }

    /// From the stem's frame to that of the next offshoot, which is `along` it.
    #[inline]
    pub(super) fn next(&mut self, along: f32, random: &mut Random) -> Quat {
        let level = self.level;
        let step = (level.rotate + level.rotate_v * random.signed()).to_radians();
        self.turn = if level.rotate >= 0.0 {
            let turn = self.turn + step;
            turn - TAU * (turn * TAU.recip()) as i32 as f32
        } else {
            (PI + step).abs().copysign(-self.turn)
        };
        let lean = match level.down_angle_v >= 0.0 {
            true => random.signed(),
            false => 1.0 - 2.0 * shape_ratio(self.species, CONICAL, (1.0 - along) / self.crown),
        };
        about_z_x(self.turn, (level.down_angle + level.down_angle_v * lean).to_radians())
    }
}

impl Grower<'_> {
    /// The point that is `along` an arm as drawn, the frame there, and the tangent.
    #[inline(always)]
    fn site(&self, arm: &Bearer, segment: &Segment, along: f32) -> (Vec3, Quat, Vec3) {
        let span = span_at(&self.tree.spans[arm.spans.clone()], along);
        let (t, ahead) = (span.t_at(along), segment.frame * Vec3::Z);
        let own = self.species.level(arm.level).curve_res == 0.0;
        if !own && self.species.level(arm.level + 1).curve_res > 0.0 {
            return (span.point(t), segment.frame, ahead);
        }
        let tangent = span.tangent(t).normalize_or(ahead);
        let frame = if own {
            Quat::from_rotation_arc(ahead, tangent) * segment.frame
        } else {
            segment.frame
        };
        (span.point(t), frame, tangent)
    }

    /// Grows an arm's children or, at the last level, its leaves.
    pub(super) fn bear(&mut self, arm: &Bearer) {
        let (species, level) = (self.species, arm.level + 1);
        let leafy = level == species.general.levels as usize;
        if leafy && species.general.leaves < 0.0 {
            return self.fan(arm);
        }
        let count = species.level(arm.level).segments() as f32;
        let mut phyllotaxis =
            Phyllotaxis::new(species, level, if arm.first > 0 { PI } else { 0.0 });
        let (spread, jitter) =
            if leafy { (1.0, 0.5) } else { (species.level(level).branch_dist.min(1.0), 0.25) };
        // Leaves are always of the finer growth.
        let stream = if leafy { 1 } else { Self::stream(level) };
        for (index, segment) in (arm.first..).zip(arm.segments) {
            let bare = (arm.bare * count - index as f32).clamp(0.0, 1.0);
            let lost = if arm.level == 0 { bare } else { 0.0 };
            let share = if leafy && species.arbaro { 1.0 } else { segment.share };
            let offshoots = self.offshoots[arm.level].take(arm.density * share * (1.0 - lost));
            let gap = (1.0 - bare) / offshoots as f32 * spread;
            for i in 0..offshoots {
                let random = &mut self.random[stream];
                let along =
                    (index as f32 + bare + gap * (i as f32 + 0.5 + jitter * random.signed()))
                        / count;
                let turn = phyllotaxis.next(along, random);
                let (base, frame, leaving) = self.site(arm, segment, along);
                match leafy {
                    true => self.leaf(arm, along, base, frame * turn),
                    false => self.stem(&Bud {
                        level,
                        parent: Some(arm.stem),
                        joint: along,
                        base,
                        frame: frame * turn,
                        leaving,
                        longest: arm.longest,
                    }),
                }
            }
        }
    }

    /// Spreads all of an arm's leaves from its tip, over the next level's `Rotate`.
    fn fan(&mut self, arm: &Bearer) {
        let (level, segment) =
            (self.species.level(arm.level + 1), &arm.segments[arm.segments.len() - 1]);
        let count = (arm.density * self.species.level(arm.level).segments() as f32).round();
        let (tip, frame, _) = self.site(arm, segment, 1.0);
        for i in 0..count as u32 {
            let random = &mut self.random[1];
            let aside = (level.rotate * (i as f32 - (count - 1.0) * 0.5)
                + level.rotate_v * random.signed())
                / count;
            let down = level.down_angle + level.down_angle_v * random.signed();
            let turn = Quat::from_rotation_y(aside.to_radians())
                * Quat::from_rotation_x(down.to_radians());
            self.leaf(arm, 1.0, tip, frame * turn);
        }
    }

    #[inline]
    fn leaf(&mut self, arm: &Bearer, along: f32, position: Vec3, rotation: Quat) {
        self.tree.leaves.push(Leaf { position, rotation, stem: arm.stem, along });
    }
}

/// Turns leaves by `LeafBend` to face upward and out of the crown. In a loop of its own, the roots
/// and divisions of several leaves overlap.
pub(super) fn face_the_light(leaves: &mut [Leaf], bend: f32) {
    for leaf in leaves {
        let (normal, out) = (leaf.rotation * Vec3A::Y, Vec3A::from(leaf.position.with_y(0.0)));
        let light = out * (0.6 / (out.length() + 1e-6)) + Vec3A::Y * 0.8;
        let arc = (normal.cross(light) * bend).extend(bend * (normal.dot(light) - 1.0) + 2.001);
        leaf.rotation = (Quat::from_vec4(arc) * leaf.rotation).normalize();
    }
}
