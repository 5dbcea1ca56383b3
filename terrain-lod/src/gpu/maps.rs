//! The textures that the ground is shaded from.

use crate::field::HeightField;
use glam::{UVec2, Vec2, Vec4};
use scene_core::{Noise, Texture};

/// Red and green hold the normal's x and z. Blue is how far the ground lies in a hollow.
pub(super) fn normal_map(field: &HeightField, side: u16) -> Texture {
    let grid = field.grid();
    let extent = grid.extent();
    let step = (extent / f32::from(side)).max(grid.cell) * 0.75;
    // Bilinear, since the two triangles of a cell would show as facets.
    let height = |at: Vec2| {
        let at = (at / grid.cell).clamp(Vec2::ZERO, grid.last().as_vec2());
        let (UVec2 { x, y }, f) = (at.as_uvec2(), at.fract());
        let row = |y: u32| field.sample(x, y) * (1.0 - f.x) + field.sample(x + 1, y) * f.x;
        row(y) * (1.0 - f.y) + row(y + 1) * f.y
    };
    Texture::from_fn([side; 2], |uv| {
        let at = uv * extent;
        let around = |reach: Vec2| {
            [Vec2::X, Vec2::NEG_X, Vec2::Y, Vec2::NEG_Y].map(|way| height(at + way * reach))
        };
        let [east, west, south, north] = around(step);
        let run = (at + step).min(extent) - (at - step).max(Vec2::ZERO);
        let normal = (Vec2::new(west - east, north - south) / run).extend(1.0).normalize();
        let hollow =
            (around(step * 5.0).iter().sum::<f32>() * 0.25 - height(at)) / (step.length() * 2.0);
        (normal.truncate().extend(hollow.clamp(-1.0, 1.0)) * 0.5 + 0.5).extend(1.0)
    })
}

/// Red is noise that tiles, and green and blue are its slopes.
pub(super) fn noise_map() -> Texture {
    let noise = Noise::new(1);
    Texture::from_fn([256; 2], |uv| {
        let at = |offset: Vec2| noise.tiled(uv + offset / 256.0, [6, 6], 6);
        let here = at(Vec2::ZERO);
        Vec4::new(here * 1.1, (here - at(Vec2::X)) * 5.0, (here - at(Vec2::Y)) * 5.0, 0.5) + 0.5
    })
}

/// A roof of round crowns, 24 across. Red is its height, and green and blue are its slopes.
pub(super) fn crown_map() -> Texture {
    let noise = Noise::new(2);
    Texture::from_fn([256; 2], |uv| {
        let at = |offset: Vec2| {
            let (inside, crown) = noise.cellular(uv + offset / 256.0, [24, 24]);
            inside.min(0.8).sqrt() * (0.55 + 0.55 * crown)
        };
        let slope = Vec2::new(at(Vec2::NEG_X) - at(Vec2::X), at(Vec2::NEG_Y) - at(Vec2::Y));
        Vec4::new(at(Vec2::ZERO), slope.x + 0.5, slope.y + 0.5, 1.0)
    })
}

/// Creases at six sizes, as in weathered rock. Red is their height, and green and blue are its slopes.
pub(super) fn ridged_map() -> Texture {
    let noise = Noise::new(3);
    let heights = Texture::from_fn([256; 2], |uv| {
        let octave = |i: u16| {
            (0.28 - noise.tiled(uv + f32::from(i) * 0.13, [4 << i; 2], 1).abs())
                * 0.66f32.powi(i.into())
        };
        Vec4::splat((0..6).map(octave).sum::<f32>() * 0.75 + 0.5)
    });
    Texture::from_fn([256; 2], |uv| {
        let at = |x: u32, y: u32| {
            f32::from(
                heights.texel(((uv.x * 256.0) as u32 + x) % 256, ((uv.y * 256.0) as u32 + y) % 256)
                    [0],
            ) / 255.0
        };
        Vec4::new(
            at(0, 0),
            (at(255, 0) - at(1, 0)) * 2.2 + 0.5,
            (at(0, 255) - at(0, 1)) * 2.2 + 0.5,
            1.0,
        )
    })
}
