//! The shadows of hills, as a shadow height map: for each place, the height up to which it is
//! shaded. Unlike a shadow map it reaches the horizon, and changes only when the sun moves.

use crate::environment::Land;
use glam::{Vec2, Vec2Swizzles, Vec3, Vec3Swizzles, Vec4};

/// No shadow's top is stored as more metres below the ground, which keeps it within a half float.
const DEEPEST_SHADOW: f32 = -3e4;
const KILOMETRES_A_METRE: f32 = 1e-3;
const FURTHEST_CASTER_KILOMETRES: f32 = 100.0;

/// The top of the shadow over one place.
#[derive(Clone, Copy)]
struct Shadow {
    /// Metres above the land's mean height.
    top: f32,
    /// Metres to the hill that casts it.
    caster_distance: f32,
}

impl Shadow {
    const NONE: Self = Self { top: DEEPEST_SHADOW, caster_distance: 0.0 };

    /// The shadow at a fractional `place` along a line of them.
    fn along(line: &[Self], place: f32) -> Self {
        let last = line.len() - 1;
        let place = place.clamp(0.0, last as f32);
        let before = line[place as usize];
        let after = line[(place as usize + 1).min(last)];
        let blend =
            |before: f32, after: f32| before * (1.0 - place.fract()) + after * place.fract();
        Self {
            top: blend(before.top, after.top),
            caster_distance: blend(before.caster_distance, after.caster_distance),
        }
    }
}

/// The land, sampled on a square grid.
pub(crate) struct LandMap {
    side: usize,
    /// The x and z of the first sample, and the metres from there to the last.
    origin: Vec2,
    extent: Vec2,
    /// Metres above the land's mean height.
    heights: Vec<f32>,
}

impl LandMap {
    pub(crate) fn new(land: &Land, most_samples: u32) -> Self {
        Self::with_side(land, land.samples.clamp(2, most_samples))
    }

    pub(crate) fn with_side(land: &Land, side: u32) -> Self {
        let side = side as usize;
        let origin = land.bounds.min.xz();
        let extent = land.bounds.size().xz().max(Vec2::splat(f32::EPSILON));
        let mut map = Self { side, origin, extent, heights: Vec::with_capacity(side * side) };
        let cell = map.cell();
        for row in 0..side {
            for column in 0..side {
                let at = origin + Vec2::new(column as f32, row as f32) * cell;
                map.heights.push(land.height_at(at) - land.mean_height);
            }
        }
        map
    }

    /// Samples along a side.
    pub(crate) fn side(&self) -> u32 {
        self.side as u32
    }

    /// Metres between samples, along x and z.
    pub(crate) fn cell(&self) -> Vec2 {
        self.extent / (self.side - 1) as f32
    }

    /// The factor from x and z to texture coordinates.
    pub(crate) fn uv_scale(&self) -> Vec2 {
        let side = self.side as f32;
        (side - 1.0) / side / self.extent
    }

    /// What is then added, so that the first sample is in the middle of the first texel.
    pub(crate) fn uv_offset(&self) -> Vec2 {
        0.5 / self.side as f32 - self.origin * self.uv_scale()
    }

    /// The texels that `land_at` reads in `shadows.wgsl`. The grid is swept a line at a time away
    /// from the sun, and each line takes the shadows of the one before it, sunk by the sun's slope.
    pub(crate) fn texels(&self, to_sun: Vec3) -> Vec<Vec4> {
        let side = self.side;
        let to_sun_in_cells = to_sun.xz() / self.cell();
        let sweeps_along_x = to_sun_in_cells.x.abs() > to_sun_in_cells.y.abs();
        let sweep = if sweeps_along_x { to_sun_in_cells } else { to_sun_in_cells.yx() };
        // From one line to the next, a sunbeam runs, drifts along the line, and falls.
        let run_metres = sweep.x.abs().max(1e-9).recip();
        let drift_cells = sweep.y * run_metres;
        let fall_metres = to_sun.y * run_metres;

        let mut texels = vec![Vec4::ZERO; side * side];
        let mut previous = vec![Shadow::NONE; side];
        let mut current = previous.clone();
        for step in 0..side {
            let line = if sweep.x > 0.0 { side - 1 - step } else { step };
            for (place, passed_on) in current.iter_mut().enumerate() {
                let mut shadow = Shadow::along(&previous, place as f32 + drift_cells);
                shadow.top -= fall_metres;
                shadow.caster_distance += run_metres;
                let index = if sweeps_along_x { place * side + line } else { line * side + place };
                let ground = self.heights[index];
                texels[index] = texel(shadow, ground);
                let own_shadow = Shadow { top: ground, caster_distance: 0.0 };
                *passed_on = if shadow.top > ground { shadow } else { own_shadow };
            }
            std::mem::swap(&mut previous, &mut current);
        }
        texels
    }
}

/// The struct `Land` of `shadows.wgsl`, as a texel.
fn texel(shadow: Shadow, ground: f32) -> Vec4 {
    let shadow_height = (shadow.top - ground).max(DEEPEST_SHADOW);
    let kilometres = (shadow.caster_distance * KILOMETRES_A_METRE).min(FURTHEST_CASTER_KILOMETRES);
    Vec4::new(shadow_height, ground, kilometres, 0.0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use scene_core::Aabb;

    #[test]
    fn a_wall_shades_as_far_as_its_height_over_the_slope_of_the_sun() {
        let bounds = Aabb { min: Vec3::new(-50.0, 0.0, -50.0), max: Vec3::new(50.0, 10.0, 50.0) };
        let mut land = Land::new(bounds, |at| if at.x == 0.0 { 10.0 } else { 0.0 });
        land.samples = 101;
        let texels = LandMap::new(&land, 1025).texels(Vec3::new(2.0, 1.0, 0.0).normalize());
        let shadow_height = |x: i32| texels[101 * 40 + (x + 50) as usize].x;
        assert!((shadow_height(-4) - 8.0).abs() < 1e-3);
        assert!(shadow_height(-19) > 0.0 && shadow_height(-21) < 0.0 && shadow_height(3) < 0.0);
    }
}
