//! The wind. `tree.wgsl` does the same.
//!
//! A point turns about its stem's base by an angle that grows along the stem, so it moves by the
//! square of the way along it. Then it turns as its stem's joint does, about each ancestor's base.

use crate::tree::{Leaf, Tree};
use glam::{Quat, Vec3};
use scene_core::{Placement, Wind};
use std::f32::consts::TAU;

/// Deeper stems are carried stiffly.
pub(crate) const MOVING_LEVELS: u8 = 3;
/// For trunks, limbs and twigs: radians at the tip in a gale, and radians a second.
const BENDS: [(f32, f32); 3] = [(0.09, 1.3), (0.2, 2.9), (0.38, 5.3)];

/// A number from 0 to 1 that sets a stem or a leaf apart from its neighbours. It comes from its
/// place, so trees that share their limbs move alike.
pub(crate) fn phase(at: Vec3) -> f32 {
    (at.dot(Vec3::new(12.9, 7.8, 37.7)).rem_euclid(1.0) * 255.0).round() / 255.0
}

/// The wind at one tree at one moment, in that tree's own frame.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sway {
    /// Where the air goes, times its strength.
    push: Vec3,
    /// The tree's own clock, in seconds.
    time: f32,
}

/// A turn by about `angles`, with no trigonometry.
fn turn(angles: Vec3) -> Quat {
    Quat::from_vec4((angles * 0.5).extend(1.0)).normalize()
}

impl Sway {
    /// No wind at all.
    pub const STILL: Self = Self { push: Vec3::ZERO, time: 0.0 };

    /// What `wind` does to a tree at `placement`, at `time` seconds.
    pub fn new(wind: &Wind, time: f32, placement: &Placement) -> Self {
        let push = Quat::from_rotation_y(-placement.yaw) * wind.push_at(placement.position, time);
        Self { push, time: time + placement.phase() * 20.0 }
    }

    /// Where a point goes that is `along` a stem of `tree`, and how all that hangs there is turned.
    pub fn carry(&self, tree: &Tree, stem: u32, mut along: f32, mut point: Vec3) -> (Vec3, Quat) {
        let (mut rotation, mut next) =
            (Quat::IDENTITY, Some(stem).filter(|_| self.push != Vec3::ZERO));
        while let Some(stem) = next.and_then(|stem| tree.stems.get(stem as usize)) {
            if stem.level < MOVING_LEVELS {
                let (reach, rate) = BENDS[usize::from(stem.level)];
                let own = phase(stem.base);
                let beat = self.time * rate * (0.8 + 0.4 * own) + own * TAU;
                let across = Vec3::new(
                    -self.push.z,
                    self.push.length() * f32::from(stem.level.min(1)),
                    self.push.x,
                );
                let force =
                    self.push * (0.6 + 0.4 * beat.sin()) + across * (0.3 * (beat * 1.37).cos());
                let angles = stem.direction.cross(force) * (reach * along);
                // Bending lengthens a curve by this much, which is taken back.
                let shorter = 1.0 - angles.length_squared() / 6.0;
                point = stem.base + turn(angles) * (point - stem.base) * shorter;
                rotation = turn(angles) * rotation;
            }
            (next, along) = (stem.parent, stem.joint);
        }
        (point, rotation)
    }

    /// Where a leaf's stalk is, and which way it lies as it flutters.
    pub fn leaf(&self, tree: &Tree, leaf: &Leaf) -> (Vec3, Quat) {
        let (position, carried) = self.carry(tree, leaf.stem, leaf.along, leaf.position);
        let own = phase(leaf.position);
        let beat = self.time * (7.0 + 5.0 * own) + own * 40.0;
        let flutter = Vec3::new(beat.sin() * 0.3, 0.0, (beat * 0.71).cos() * 0.55)
            * self.push.length().min(1.0);
        (position, carried * leaf.rotation * turn(flutter))
    }
}
