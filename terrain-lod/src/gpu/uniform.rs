//! The terrain's uniform, as `terrain.wgsl` declares and explains it.

use super::look::{FarWoods, Ground};
use crate::field::Grid;
use bytemuck::{Pod, Zeroable};
use glam::{Vec2, Vec3};

/// Metres that no ground is ever away.
const UNREACHED: f32 = 1e15;
/// The least distance of far woods, in metres, and the least ratio of their end to their start.
/// Both keep the edges of the shader's `smoothstep`s apart.
const NEAREST: f32 = 1.0;
const LEAST_THINNING_RATIO: f32 = 1.01;
/// Keeps the division by the mean of a black detail picture finite.
const DARKEST_MEAN: Vec3 = Vec3::splat(1e-4);

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(super) struct TerrainUniform {
    pub far_woods: FarWoodsUniform,
    cell: Vec2,
    last: Vec2,
    canopy_origin: Vec2,
    canopy_scale: Vec2,
    tree_line: f32,
    snow_line: f32,
    shore: f32,
    normal_map_inset: f32,
    sand_color: Vec3,
    has_picture: f32,
    detail_gain: Vec3,
    detail_repeats_per_metre: f32,
    origin: Vec2,
    canopy_occlusion: f32,
    padding: f32,
}

impl TerrainUniform {
    /// With no far woods, for a normal map of `normal_map_side` texels.
    pub(super) fn new(grid: &Grid, ground: &Ground, normal_map_side: u16) -> Self {
        let (canopy_min, canopy_max) = ground.canopy_area;
        let detail = ground.detail_picture.as_deref();
        Self {
            far_woods: FarWoodsUniform::NONE,
            cell: grid.cell,
            last: grid.last().as_vec2(),
            canopy_origin: canopy_min,
            canopy_scale: (canopy_max - canopy_min).recip(),
            tree_line: ground.tree_line,
            snow_line: ground.snow_line,
            shore: ground.shore,
            normal_map_inset: 0.5 / f32::from(normal_map_side),
            sand_color: ground.sand,
            has_picture: ground.picture.is_some().into(),
            detail_gain: detail.map_or(Vec3::ONE, |it| it.mean_color().max(DARKEST_MEAN).recip()),
            detail_repeats_per_metre: detail.map_or(0.0, |_| ground.detail_size.recip()),
            origin: ground.origin,
            canopy_occlusion: ground.canopy_occlusion,
            padding: 0.0,
        }
    }
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(super) struct FarWoodsUniform {
    height: f32,
    thin_from: f32,
    thin_to: f32,
    planted_to: f32,
}

impl FarWoodsUniform {
    const NONE: Self =
        Self { height: 0.0, thin_from: UNREACHED, thin_to: UNREACHED * 2.0, planted_to: UNREACHED };

    pub(super) fn new(woods: &FarWoods) -> Self {
        let thin_from = finite_distance(woods.from);
        Self {
            height: woods.height,
            thin_from,
            thin_to: finite_distance(woods.to).max(thin_from * LEAST_THINNING_RATIO),
            planted_to: finite_distance(woods.planted_to),
        }
    }
}

fn finite_distance(metres: f32) -> f32 {
    if metres.is_nan() { UNREACHED } else { metres.clamp(NEAREST, UNREACHED) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use scene_core::assert_wgsl_layout;

    #[test]
    fn the_uniform_has_one_layout_in_rust_and_in_wgsl() {
        let source = include_str!("terrain.wgsl");
        assert_wgsl_layout!(
            source,
            "FarWoods",
            FarWoodsUniform { height, thin_from, thin_to, planted_to }
        );
        assert_wgsl_layout!(
            source,
            "Terrain",
            TerrainUniform {
                far_woods,
                cell,
                last,
                canopy_origin,
                canopy_scale,
                tree_line,
                snow_line,
                shore,
                normal_map_inset,
                sand_color,
                has_picture,
                detail_gain,
                detail_repeats_per_metre,
                origin,
                canopy_occlusion,
            }
        );
    }
}
