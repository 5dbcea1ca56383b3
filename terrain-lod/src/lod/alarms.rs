//! Wakes a node when the eye may have moved far enough to matter to it.
//!
//! A turn moves the frustum's planes further at a distance than close by. So there is an odometer
//! for each doubling of distance, which adds up the most that anything within it can have moved.

use super::Goal;
use glam::{Vec3, Vec4};
use scene_core::{Aabb, Frustum};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Odometer `i` serves what is within 2^i metres.
const ODOMETERS: usize = 48;

/// Metres that the frustum's planes can move before `bounds` is culled; negative if it is.
#[inline]
pub(super) fn clearance(frustum: &Frustum, bounds: &Aabb) -> f32 {
    let (min, max) = (bounds.min - frustum.origin(), bounds.max - frustum.origin());
    let inside = |plane: Vec4| {
        let normal = plane.truncate();
        (normal * min).max(normal * max).element_sum() + plane.w
    };
    frustum.planes().map(inside).fold(f32::INFINITY, f32::min)
}

/// The distance from `point` to the furthest point of `bounds`.
#[inline]
pub(super) fn reach(point: Vec3, bounds: &Aabb) -> f32 {
    (bounds.max - point).max(point - bounds.min).length()
}

/// The most metres that the eye or a plane has moved at the frustum's origin, and the most radians
/// that a plane has turned. `None` if the goals differ in more than that.
#[inline]
pub(super) fn drift(old: &Goal, new: &Goal) -> Option<(f32, f32)> {
    let terms = |goal: &Goal| {
        (
            goal.viewpoint.focal_length,
            goal.viewpoint.parallel_scale,
            goal.tolerance,
            goal.budget.is_some(),
        )
    };
    let (mut turn, mut offset, mut sum) = (0f32, 0f32, 0.0);
    let (mut before, mut after) = (old.frustum.planes(), new.frustum.planes());
    for old in &mut before {
        let change = after.next()? - old;
        (turn, offset) = (turn.max(change.truncate().length_squared()), offset.max(change.w.abs()));
        sum += change.element_sum();
    }
    let moved = [
        old.viewpoint.eye.distance(new.viewpoint.eye),
        old.frustum.origin().distance(new.frustum.origin()) + offset,
    ];
    let comparable = terms(old) == terms(new)
        && after.next().is_none()
        && (sum + moved[0] + moved[1]).is_finite();
    comparable.then(|| (moved[0].max(moved[1]), turn.sqrt()))
}

#[derive(Debug, Default)]
struct Odometer {
    metres: f64,
    /// The reading's bits, which sort as it does; the node; and the number of its alarm.
    alarms: BinaryHeap<Reverse<(u64, u32, u32)>>,
}

#[derive(Debug, Default)]
pub(super) struct Alarms {
    odometers: Vec<Odometer>,
    /// For each node, the number of the one alarm that counts.
    numbers: Vec<u32>,
}

impl Alarms {
    /// Wakes `node` before the eye or a plane has moved `slack` metres at `bounds`.
    #[inline]
    pub(super) fn set(&mut self, node: u32, slack: f32, frustum: &Frustum, bounds: &Aabb) {
        if slack == f32::INFINITY {
            return;
        } else if self.numbers.len() <= node as usize {
            self.numbers.resize(node as usize + 1, 0);
            self.odometers.resize_with(ODOMETERS, Odometer::default);
        }
        // The margin is for rounding. The box stays within `reach + slack` until the alarm.
        let reach = reach(frustum.origin(), bounds);
        let slack = (slack - reach * 1e-5).max(0.0).min(reach);
        let class = (u64::BITS - ((reach + slack) as u64).leading_zeros()) as usize;
        let odometer = &mut self.odometers[class.min(ODOMETERS - 1)];
        let reading = odometer.metres + f64::from(slack);
        odometer.alarms.push(Reverse((reading.to_bits(), node, self.numbers[node as usize])));
    }

    #[inline]
    pub(super) fn cancel(&mut self, node: u32) {
        if let Some(number) = self.numbers.get_mut(node as usize) {
            *number = number.wrapping_add(1);
        }
    }

    /// The nodes that are due after a step from `old` to `new`; `None` if all may be.
    pub(super) fn advance(&mut self, old: &Goal, new: &Goal) -> Option<Vec<u32>> {
        let Some((shift, turn)) = drift(old, new) else {
            self.odometers.fill_with(Odometer::default);
            return None;
        };
        let (mut due, numbers) = (Vec::new(), &self.numbers);
        let counts = |&Reverse((_, node, number)): &Reverse<(u64, u32, u32)>| {
            numbers[node as usize] == number
        };
        for (class, odometer) in self.odometers.iter_mut().enumerate() {
            odometer.metres += f64::from(shift) + f64::from(turn) * (1u64 << class) as f64;
            while let Some(&alarm) = odometer.alarms.peek()
                && alarm.0.0 < odometer.metres.to_bits()
            {
                odometer.alarms.pop();
                due.extend(counts(&alarm).then_some(alarm.0.1));
            }
            if odometer.alarms.len() > 2 * numbers.len() {
                odometer.alarms.retain(counts);
            }
        }
        Some(due)
    }

    pub(super) fn bytes(&self) -> usize {
        let alarms: usize = self.odometers.iter().map(|odometer| odometer.alarms.len()).sum();
        alarms * size_of::<(u64, u32, u32)>() + size_of_val(&self.numbers[..])
    }
}
