//! Measures how far the samples under a triangle are from it.

use crate::field::HeightField;
use glam::{IVec2, Vec2, Vec3, Vec4};
use scene_core::Aabb;

/// How the error of a triangle is measured.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Metric {
    /// At every sample under it. The tolerance is then a bound.
    #[default]
    TrueError,
    /// Only where it and its descendants would be split. Set-up is quicker, but samples may be
    /// further from the mesh than the tolerance.
    Variance,
}

/// What is known of a piece of ground and of all that it splits into, in metres.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Relief {
    pub error: f32,
    pub low: f32,
    pub high: f32,
}

impl Relief {
    /// Of no ground at all.
    pub(super) const NONE: Self = Self { error: 0.0, low: f32::INFINITY, high: f32::NEG_INFINITY };

    #[inline]
    pub(super) fn new<const N: usize>(error: f32, heights: [f32; N]) -> Self {
        let (mut low, mut high) = (heights[0], heights[0]);
        for &height in &heights[1..] {
            (low, high) = (smaller(low, height), larger(high, height));
        }
        Self { error, low, high }
    }

    #[inline]
    pub(super) fn union(self, other: Self) -> Self {
        Self {
            error: larger(self.error, other.error),
            low: smaller(self.low, other.low),
            high: larger(self.high, other.high),
        }
    }

    /// Its box, if it lies between two corners given in metres.
    #[inline]
    pub(super) fn between(self, from: Vec2, to: Vec2) -> Aabb {
        Aabb { min: Vec3::new(from.x, self.low, from.y), max: Vec3::new(to.x, self.high, to.y) }
    }
}

// Heights are never NaN, and these are one instruction where `f32::max` is three.
#[inline]
pub(super) fn larger(a: f32, b: f32) -> f32 {
    if a > b { a } else { b }
}

#[inline]
fn smaller(a: f32, b: f32) -> f32 {
    if a < b { a } else { b }
}

/// The cells along a side of the least square of 2ⁿ cells that holds `last`.
pub(super) fn padded_side(last: glam::UVec2) -> i32 {
    last.max_element().next_power_of_two() as i32
}

/// A sample; beyond any edge, the nearest.
#[inline]
pub(super) fn height(field: &HeightField, at: IVec2) -> f32 {
    field.sample(at.x.max(0) as u32, at.y.max(0) as u32)
}

/// How far the sample half way between two others is above the line through them.
#[inline]
pub(super) fn bulge(height: impl Fn(IVec2) -> f32, a: IVec2, b: IVec2) -> f32 {
    height((a + b) / 2) - (height(a) + height(b)) * 0.5
}

/// The least and the greatest height of a sample over a triangle with its right angle first, whose
/// edges run along the axes or the diagonals. Zero is always between them.
pub(super) fn deviation(field: &HeightField, corners: [IVec2; 3]) -> (f32, f32) {
    let [apex, left, right] = corners;
    let base = height(field, apex);
    let rise = |to: IVec2| {
        let leg = (to - apex).as_vec2();
        leg * ((height(field, to) - base) / leg.length_squared())
    };
    let gradient = rise(left) + rise(right);
    let mut sorted = corners;
    sorted.sort_unstable_by_key(|corner| corner.y);
    let [top, middle, bottom] = sorted;
    let across =
        |from: IVec2, to: IVec2, row: i32| from.x + (to.x - from.x).signum() * (row - from.y);
    let (last, columns) = (field.grid().last().as_ivec2(), field.grid().columns as usize);
    let (mut low, mut high) = (Vec4::ZERO, Vec4::ZERO);
    for row in top.y.max(0)..=bottom.y.min(last.y) {
        let long = across(top, bottom, row);
        let short = across(middle, if row < middle.y { top } else { bottom }, row);
        let short = if row < middle.y { 2 * middle.x - short } else { short };
        let (from, to) = (long.min(short).max(0), long.max(short).min(last.x));
        if from > to {
            continue;
        }
        let start = base + gradient.dot((IVec2::new(from, row) - apex).as_vec2());
        let heights = &field.heights()[row as usize * columns..][from as usize..=to as usize];
        let mut take = |heights: Vec4, columns: Vec4| {
            let off = heights - (start + gradient.x * columns);
            (low, high) = (low.min(off), high.max(off));
        };
        // The last four may overlap those before them, which does no harm.
        let (end, mut columns) = (heights.len() - 1, Vec4::new(0.0, 1.0, 2.0, 3.0));
        let tail = [3, 2, 1, 0].map(|back| end.saturating_sub(back));
        take(tail.map(|i| heights[i]).into(), (columns + (to - from - 3) as f32).max(Vec4::ZERO));
        for &four in heights[..end].as_chunks().0 {
            take(Vec4::from_array(four), columns);
            columns += 4.0;
        }
    }
    (low.min_element(), high.max_element())
}
