//! The colour and the height of each kind of bark at a point. Colours are sRGB.
//!
//! A constant whose name ends in `_CONTRAST` is a change of brightness for each unit of a pattern,
//! and one that ends in `_HEIGHT` is a change of height.

use super::smoothstep::Ramp;
use crate::Noise;
use glam::{Vec2, Vec3};

/// What a bark is like at one point.
pub(super) struct Sample {
    pub color: Vec3,
    /// From about 0 in a furrow to 1 on a ridge. Only its slope is used.
    pub height: f32,
}

/// A layer of [`Noise::tiled`].
struct Fractal {
    /// Features round the stem and along it.
    cells: [u16; 2],
    octaves: u32,
    /// Added to both texture coordinates, so that layers of the same noise do not line up.
    shift: f32,
}

/// Fine roughness.
const GRAIN: Fractal = Fractal { cells: [40, 20], octaves: 3, shift: 0.0 };
/// Broad light and dark patches.
const STAIN: Fractal = Fractal { cells: [3, 2], octaves: 4, shift: 0.31 };
const STAIN_CONTRAST: f32 = 0.2;
/// Domain warping, which makes straight borders wander.
const WARP_U: Fractal = Fractal { cells: [6, 8], octaves: 4, shift: 0.0 };
const WARP_V: Fractal = Fractal { cells: [12, 4], octaves: 3, shift: 0.5 };
/// How much the grain changes both brightness and height.
const COARSE_GRAIN: f32 = 0.35;
const FINE_GRAIN: f32 = 0.1;

/// A point of a bark texture, with the layers of noise that all kinds share, each from −1 to 1.
pub(super) struct Point<'a> {
    noise: &'a Noise,
    uv: Vec2,
    grain: f32,
    stain: f32,
    warp: Vec2,
}

impl Fractal {
    fn at(&self, noise: &Noise, uv: Vec2) -> f32 {
        noise.tiled(uv + self.shift, self.cells, self.octaves)
    }
}

impl<'a> Point<'a> {
    pub(super) fn new(noise: &'a Noise, uv: Vec2) -> Self {
        let grain = GRAIN.at(noise, uv);
        let stain = STAIN.at(noise, uv);
        let warp = Vec2::new(WARP_U.at(noise, uv), WARP_V.at(noise, uv));
        Self { noise, uv, grain, stain, warp }
    }

    fn fractal(&self, layer: &Fractal) -> f32 {
        layer.at(self.noise, self.uv)
    }

    /// Adds grain and stains to a clean pattern.
    fn weathered(&self, color: Vec3, height: f32, grain_strength: f32) -> Sample {
        let grain = grain_strength * self.grain;
        let brightness = 1.0 + grain + STAIN_CONTRAST * self.stain;
        Sample { color: color * brightness, height: height + grain }
    }
}

/// Long Worley cells are the ridges, and their borders are the furrows.
pub(super) fn furrowed(point: &Point) -> Sample {
    const CELLS: [u16; 2] = [14, 3];
    const WARP: Vec2 = Vec2::new(0.04, 0.1);
    const RIDGE: Ramp = Ramp { zero_at: 0.0, one_at: 0.45 };
    const FURROW_COLOR: Vec3 = Vec3::new(0.27, 0.235, 0.17);
    const RIDGE_COLOR: Vec3 = Vec3::new(0.57, 0.52, 0.41);
    const LICHEN_COLOR: Vec3 = Vec3::new(0.52, 0.54, 0.42);
    const LICHEN_PER_STAIN: f32 = 2.0;
    const DARKEST_RIDGE: f32 = 0.85;
    const RIDGE_CONTRAST: f32 = 0.25;

    let (from_border, cell_value) = point.noise.cellular(point.uv + point.warp * WARP, CELLS);
    let ridge = RIDGE.at(from_border);
    let brightness = DARKEST_RIDGE + RIDGE_CONTRAST * cell_value;
    let ridge_color = RIDGE_COLOR.lerp(LICHEN_COLOR, point.stain * LICHEN_PER_STAIN) * brightness;
    point.weathered(FURROW_COLOR.lerp(ridge_color, ridge), ridge, COARSE_GRAIN)
}

/// Worley cells are flat plates, each of its own height and colour, with narrow cracks between.
pub(super) fn plated(point: &Point) -> Sample {
    const CELLS: [u16; 2] = [10, 3];
    const WARP: f32 = 0.045;
    const PLATE: Ramp = Ramp { zero_at: 0.0, one_at: 0.22 };
    const CRACK_COLOR: Vec3 = Vec3::new(0.28, 0.22, 0.17);
    const LOW_PLATE_COLOR: Vec3 = Vec3::new(0.5, 0.39, 0.3);
    const HIGH_PLATE_COLOR: Vec3 = Vec3::new(0.43, 0.37, 0.33);
    const LOWEST_PLATE: f32 = 0.5;
    const PLATE_HEIGHT: f32 = 0.4;

    let (from_border, cell_value) = point.noise.cellular(point.uv + point.warp * WARP, CELLS);
    let plate = PLATE.at(from_border);
    let plate_color = LOW_PLATE_COLOR.lerp(HIGH_PLATE_COLOR, cell_value);
    let height = plate * (LOWEST_PLATE + PLATE_HEIGHT * cell_value);
    point.weathered(CRACK_COLOR.lerp(plate_color, plate), height, COARSE_GRAIN)
}

/// The height of smooth bark, on which marks stand.
const SKIN_LEVEL: f32 = 0.5;

/// White paper with thin lenticels across it, and rough black scars.
pub(super) fn birch(point: &Point) -> Sample {
    const LENTICEL_NOISE: Fractal = Fractal { cells: [7, 56], octaves: 2, shift: 0.0 };
    const LENTICEL: Ramp = Ramp { zero_at: 0.3, one_at: 0.45 };
    const LENTICEL_HEIGHT: f32 = 0.1;
    const SCAR_NOISE: Fractal = Fractal { cells: [2, 9], octaves: 5, shift: 0.2 };
    const SCAR: Ramp = Ramp { zero_at: 0.17, one_at: 0.3 };
    const SCAR_PER_STAIN: f32 = 0.3;
    const SCAR_PER_GRAIN: f32 = 0.1;
    const PAPER_COLOR: Vec3 = Vec3::new(0.76, 0.74, 0.68);
    const LENTICEL_COLOR: Vec3 = Vec3::new(0.45, 0.4, 0.36);
    const SCAR_COLOR: Vec3 = Vec3::new(0.24, 0.22, 0.19);

    let lenticel = LENTICEL.at(point.fractal(&LENTICEL_NOISE));
    let scar_noise =
        point.fractal(&SCAR_NOISE) + point.stain * SCAR_PER_STAIN + point.grain * SCAR_PER_GRAIN;
    let scar = SCAR.at(scar_noise);
    let color = PAPER_COLOR.lerp(LENTICEL_COLOR, lenticel).lerp(SCAR_COLOR, scar);
    let height = SKIN_LEVEL + scar * point.grain + lenticel * LENTICEL_HEIGHT;
    point.weathered(color, height, FINE_GRAIN)
}

/// Smooth skin with faint bands round it, and raised scars.
pub(super) fn aspen(point: &Point) -> Sample {
    const SCAR_NOISE: Fractal = Fractal { cells: [4, 9], octaves: 4, shift: 0.2 };
    const SCAR: Ramp = Ramp { zero_at: 0.3, one_at: 0.4 };
    const SCAR_HEIGHT: f32 = 0.3;
    const BAND_NOISE: Fractal = Fractal { cells: [2, 40], octaves: 2, shift: 0.0 };
    const BAND_CONTRAST: f32 = 0.12;
    const BAND_HEIGHT: f32 = 0.1;
    const SKIN_COLOR: Vec3 = Vec3::new(0.68, 0.69, 0.6);
    const SCAR_COLOR: Vec3 = Vec3::new(0.22, 0.21, 0.18);

    let scar = SCAR.at(point.fractal(&SCAR_NOISE));
    let band = point.fractal(&BAND_NOISE);
    let skin_color = SKIN_COLOR * (1.0 + BAND_CONTRAST * band);
    let height = SKIN_LEVEL + scar * SCAR_HEIGHT + band * BAND_HEIGHT;
    point.weathered(skin_color.lerp(SCAR_COLOR, scar), height, FINE_GRAIN)
}

/// Wavy rings with grooves between them, and fibres along the stem.
pub(super) fn ringed(point: &Point) -> Sample {
    const RINGS: f32 = 8.0;
    /// In rings.
    const WARP: f32 = 0.35;
    /// A ring rises slowly and falls steeply.
    const RISE: Ramp = Ramp { zero_at: 0.0, one_at: 0.25 };
    const FALL: Ramp = Ramp { zero_at: 1.0, one_at: 0.9 };
    const RING_HEIGHT: f32 = 0.6;
    const FIBRE_NOISE: Fractal = Fractal { cells: [60, 6], octaves: 2, shift: 0.0 };
    const FIBRE_CONTRAST: f32 = 0.3;
    const RING_COLOR: Vec3 = Vec3::new(0.58, 0.53, 0.46);
    const GROOVE_COLOR: Vec3 = Vec3::new(0.36, 0.31, 0.26);

    let within_ring = (point.uv.y * RINGS + point.warp.x * WARP).rem_euclid(1.0);
    let ring = RISE.at(within_ring) * FALL.at(within_ring);
    let ring_color = RING_COLOR * (1.0 + FIBRE_CONTRAST * point.fractal(&FIBRE_NOISE));
    point.weathered(GROOVE_COLOR.lerp(ring_color, ring), ring * RING_HEIGHT, FINE_GRAIN)
}

/// A grid of cells, each with a piece of a rib and a tuft of spines on its crest.
pub(super) fn cactus(point: &Point) -> Sample {
    /// Ribs round the stem, and tufts along each.
    const CELLS: Vec2 = Vec2::new(8.0, 14.0);
    const RIB_HEIGHT: f32 = 3.0;
    /// Makes a tuft about round, in a cell that is wider than it is tall.
    const TUFT_SQUEEZE: Vec2 = Vec2::new(1.6, 1.0);
    const TUFT: Ramp = Ramp { zero_at: 0.2, one_at: 0.08 };
    const TUFT_HEIGHT: f32 = 0.2;
    const GROOVE_COLOR: Vec3 = Vec3::new(0.2, 0.3, 0.18);
    const CREST_COLOR: Vec3 = Vec3::new(0.42, 0.53, 0.33);
    const TUFT_COLOR: Vec3 = Vec3::new(0.74, 0.7, 0.56);

    let from_center = (point.uv * CELLS).fract() - 0.5;
    let rib = 1.0 - (from_center.x * 2.0).abs();
    let tuft = TUFT.at((from_center * TUFT_SQUEEZE).length());
    let color = GROOVE_COLOR.lerp(CREST_COLOR, rib).lerp(TUFT_COLOR, tuft);
    point.weathered(color, rib * RIB_HEIGHT + tuft * TUFT_HEIGHT, FINE_GRAIN)
}
