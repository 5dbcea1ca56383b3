//! Where the leaves are that keep the sky from a wood's floor.

use glam::{Vec2, Vec4};
use std::sync::Arc;

/// The most texels along a side.
const MOST_SIDE: u32 = 2048;
/// The standard deviation of the blur, over the trees' height.
const BLUR_PER_HEIGHT: f32 = 0.3;
/// The blur reaches so many deviations, and at most so many texels.
const BLUR_DEVIATIONS: f32 = 2.5;
const WIDEST_BLUR: f32 = 32.0;
/// What is read as no leaves, as a leaf area index.
const TINY_AREA: f32 = 1e-4;
/// Leaves at random angles pass about exp(−this × their area index) of an even sky.
pub(crate) const SKY_EXTINCTION: f32 = 0.75;
/// The share of its area that a leaf at a random angle shows to a ray.
pub(crate) const PROJECTED_AREA: f32 = 0.5;

/// The leaves over one place.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Leaves {
    /// The effective leaf area index: one side's area over that of the ground, times the clumping
    /// index. A closed wood has 2 to 5.
    pub area_index: f32,
    /// Metres from the ground up to the lowest of them.
    pub base: f32,
    /// Metres from the ground up to the highest.
    pub top: f32,
}

impl Leaves {
    /// So much leaf area, between two heights above the ground.
    pub fn new(area_index: f32, base: f32, top: f32) -> Self {
        Self { area_index, base, top }
    }

    /// As a texel, whose heights are multiplied by the area so that it can be filtered.
    fn to_texel(self) -> Vec4 {
        let texel = Vec4::new(1.0, self.base, self.top, 0.0) * self.area_index.max(0.0);
        if texel.is_finite() { texel } else { Vec4::ZERO }
    }

    fn from_texel(texel: Vec4) -> Self {
        let area = texel.x.max(TINY_AREA);
        Self::new(texel.x, texel.y / area, texel.z / area)
    }

    /// The area index of those that are higher than so many metres above the ground.
    pub(crate) fn area_above(self, height: f32) -> f32 {
        let share = (self.top - height) / (self.top - self.base).max(TINY_AREA);
        self.area_index * share.clamp(0.0, 1.0)
    }
}

/// A map of leaf area. Beyond it there are no leaves. It clones cheaply.
#[derive(Clone)]
pub struct LeafMap {
    /// The least x and z, and the metres from there to the greatest.
    pub(crate) origin: Vec2,
    pub(crate) extent: Vec2,
    pub(crate) side: u32,
    /// Row by row, for `leaves_at` in `leaves.wgsl`.
    pub(crate) texels: Arc<[Vec4]>,
}

impl LeafMap {
    /// Samples `leaves` at the (x, z) of `side` × `side` texels between two corners. The map is
    /// then blurred by the trees' height, since sky light comes from all round. `side` is kept from
    /// 1 to 2,048.
    pub fn new(min: Vec2, max: Vec2, side: u32, leaves: impl Fn(Vec2) -> Leaves) -> Self {
        let side = side.clamp(1, MOST_SIDE);
        let extent = (max - min).max(Vec2::splat(f32::EPSILON));
        let cell = extent / side as f32;
        let sample = |index: u32| {
            let texel = Vec2::new((index % side) as f32, (index / side) as f32);
            leaves(min + (texel + 0.5) * cell).to_texel()
        };
        let texels: Vec<Vec4> = (0..side * side).map(sample).collect();
        let mean_top = Leaves::from_texel(texels.iter().sum()).top;
        let deviation = mean_top * BLUR_PER_HEIGHT / cell;
        let once = blur_and_transpose(&texels, side as usize, deviation.x);
        let texels = blur_and_transpose(&once, side as usize, deviation.y).into();
        Self { origin: min, extent, side, texels }
    }

    /// At (x, z), interpolated bilinearly.
    pub(crate) fn at(&self, at: Vec2) -> Leaves {
        let uv = (at - self.origin) / self.extent;
        if uv.clamp(Vec2::ZERO, Vec2::ONE) != uv {
            return Leaves::default();
        }
        let place = (uv * self.side as f32 - 0.5).max(Vec2::ZERO);
        let first = place.as_uvec2();
        let last = self.side - 1;
        let texel = |x: u32, y: u32| self.texels[(y.min(last) * self.side + x.min(last)) as usize];
        let row = |y: u32| texel(first.x, y).lerp(texel(first.x + 1, y), place.x.fract());
        Leaves::from_texel(row(first.y).lerp(row(first.y + 1), place.y.fract()))
    }
}

/// No leaves.
impl Default for LeafMap {
    fn default() -> Self {
        Self::new(Vec2::ZERO, Vec2::ONE, 1, |_| Leaves::default())
    }
}

impl std::fmt::Debug for LeafMap {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("LeafMap").field("side", &self.side).finish_non_exhaustive()
    }
}

/// A Gaussian blur of each row, by a `deviation` in texels. The rows come out as columns.
fn blur_and_transpose(texels: &[Vec4], side: usize, deviation: f32) -> Vec<Vec4> {
    let reach = (deviation * BLUR_DEVIATIONS).clamp(0.0, WIDEST_BLUR) as isize;
    let weight =
        |offset: isize| (-0.5 * (offset as f32 / deviation.max(f32::EPSILON)).powi(2)).exp();
    let weights: Vec<f32> = (-reach..=reach).map(weight).collect();
    let total_weight: f32 = weights.iter().sum();
    let mut blurred = vec![Vec4::ZERO; texels.len()];
    for (row, line) in texels.chunks(side).enumerate() {
        for column in 0..side {
            let weighted = (-reach..=reach).zip(&weights).map(|(offset, weight)| {
                line[column.saturating_add_signed(offset).min(side - 1)] * *weight
            });
            blurred[column * side + row] = weighted.sum::<Vec4>() / total_weight;
        }
    }
    blurred
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_lone_crown_spreads_as_a_gaussian_and_keeps_its_heights() {
        let crown = Vec2::new(30.5, 60.5);
        let leaves = |at: Vec2| Leaves::new(f32::from(at == crown) * 100.0, 4.0, 10.0);
        let map = LeafMap::new(Vec2::ZERO, Vec2::splat(128.0), 128, leaves);
        for offset in [Vec2::ZERO, Vec2::new(3.0, 0.0), Vec2::new(-2.0, 4.0)] {
            let found = map.at(crown + offset);
            let gaussian = (-offset.length_squared() / 18.0).exp() / (18.0 * std::f32::consts::PI);
            assert!((found.area_index / (100.0 * gaussian) - 1.0).abs() < 0.03, "{found:?}");
            assert!((found.base - 4.0).abs() < 1e-3 && (found.top - 10.0).abs() < 1e-3);
        }
    }
}
