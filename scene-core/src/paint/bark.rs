use super::smoothstep;
use crate::{Material, Noise, Texture};
use glam::{Vec2, Vec3};
use std::sync::{Arc, OnceLock};

const SIZE: u16 = 256;

/// A bark that tiles both ways: u runs round the stem and v along it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Bark {
    /// Grey-brown ridges, as on an oak.
    Furrowed,
    /// Red-brown plates, as on a pine.
    Plated,
    /// White with black marks.
    Birch,
    /// Smooth grey-green with dark scars.
    Aspen,
    /// The leaf scars of a palm.
    Ringed,
    /// Green skin with rows of spines.
    Cactus,
}

impl Bark {
    /// Every kind.
    pub const ALL: &[Self] =
        &[Self::Furrowed, Self::Plated, Self::Birch, Self::Aspen, Self::Ringed, Self::Cactus];

    /// The name by which files ask for it.
    pub fn name(self) -> &'static str {
        ["bark", "plated", "birch", "aspen", "ringed", "cactus"][self as usize]
    }

    /// A material with this bark's colour and normal maps.
    pub fn material(self) -> Material {
        static PAINTED: [OnceLock<Material>; Bark::ALL.len()] = [const { OnceLock::new() }; _];
        PAINTED[self as usize].get_or_init(|| self.paint()).clone()
    }

    fn paint(self) -> Material {
        let noise = Noise::new(self as u64 + 11);
        let mut heights = Vec::new();
        let color = Texture::from_fn([SIZE; 2], |uv| {
            let (color, height) = self.texel(&noise, uv);
            heights.push(height);
            color.extend(1.0)
        });
        let side = i32::from(SIZE);
        let normals = Texture::from_fn([SIZE; 2], |uv| {
            let at = (uv * f32::from(SIZE)).as_ivec2();
            let height = |x: i32, y: i32| {
                heights[((at.y + y).rem_euclid(side) * side + (at.x + x).rem_euclid(side)) as usize]
            };
            let slope = Vec2::new(height(-1, 0) - height(1, 0), height(0, 1) - height(0, -1));
            ((slope * 2.5).extend(1.0).normalize() * 0.5 + 0.5).extend(1.0)
        });
        let mut material = Material::new(self.name(), Vec3::ONE).with_texture(Arc::new(color));
        material.normal_map = Some(Arc::new(normals));
        material
    }

    /// The sRGB colour and the relief, from 0 to 1.
    fn texel(self, noise: &Noise, uv: Vec2) -> (Vec3, f32) {
        let grain = noise.tiled(uv, [40, 20], 3);
        let stain = noise.tiled(uv + 0.31, [3, 2], 4);
        let warp = Vec2::new(noise.tiled(uv, [6, 8], 4), noise.tiled(uv + 0.5, [12, 4], 3));
        let (color, height) = match self {
            Self::Furrowed => {
                let (edge, cell) = noise.cellular(uv + warp * Vec2::new(0.04, 0.1), [14, 3]);
                let ridge = smoothstep(0.0, 0.45, edge);
                let top =
                    Vec3::new(0.47, 0.42, 0.36).lerp(Vec3::new(0.44, 0.46, 0.38), stain * 2.0);
                (Vec3::new(0.22, 0.18, 0.15).lerp(top * (0.85 + 0.25 * cell), ridge), ridge)
            }
            Self::Plated => {
                let (edge, cell) = noise.cellular(uv + warp * 0.045, [10, 3]);
                let plate = smoothstep(0.0, 0.22, edge);
                let top = Vec3::new(0.5, 0.39, 0.3).lerp(Vec3::new(0.43, 0.37, 0.33), cell);
                (Vec3::new(0.28, 0.22, 0.17).lerp(top, plate), plate * (0.5 + 0.4 * cell))
            }
            Self::Birch => {
                let dash = smoothstep(0.3, 0.45, noise.tiled(uv, [7, 56], 2));
                let scar = smoothstep(
                    0.17,
                    0.3,
                    noise.tiled(uv + 0.2, [2, 9], 5) + stain * 0.3 + grain * 0.1,
                );
                let paper = Vec3::new(0.76, 0.74, 0.68).lerp(Vec3::new(0.45, 0.4, 0.36), dash);
                (paper.lerp(Vec3::new(0.24, 0.22, 0.19), scar), 0.5 + scar * grain + dash * 0.1)
            }
            Self::Aspen => {
                let scar = smoothstep(0.3, 0.4, noise.tiled(uv + 0.2, [4, 9], 4));
                let band = noise.tiled(uv, [2, 40], 2);
                let skin = Vec3::new(0.68, 0.69, 0.6) * (1.0 + 0.12 * band);
                (skin.lerp(Vec3::new(0.22, 0.21, 0.18), scar), 0.5 + scar * 0.3 + band * 0.1)
            }
            Self::Ringed => {
                let along = (uv.y * 8.0 + warp.x * 0.35).rem_euclid(1.0);
                let ring = smoothstep(0.0, 0.25, along) * smoothstep(1.0, 0.9, along);
                let top = Vec3::new(0.58, 0.53, 0.46) * (1.0 + 0.3 * noise.tiled(uv, [60, 6], 2));
                (Vec3::new(0.36, 0.31, 0.26).lerp(top, ring), ring * 0.6)
            }
            Self::Cactus => {
                let cell = (uv * Vec2::new(8.0, 14.0)).fract() - 0.5;
                let rib = 1.0 - (cell.x * 2.0).abs();
                let spine = smoothstep(0.2, 0.08, (cell * Vec2::new(1.6, 1.0)).length());
                let skin = Vec3::new(0.2, 0.3, 0.18).lerp(Vec3::new(0.42, 0.53, 0.33), rib);
                (skin.lerp(Vec3::new(0.74, 0.7, 0.56), spine), rib * 3.0 + spine * 0.2)
            }
        };
        let rough = if matches!(self, Self::Furrowed | Self::Plated) { 0.35 } else { 0.1 };
        (color * (1.0 + rough * grain + 0.2 * stain), height + rough * grain)
    }
}
