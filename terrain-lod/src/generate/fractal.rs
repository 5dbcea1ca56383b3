//! Ground made of octaves of noise. It is a function of position, so it goes on without end.

use crate::error::Error;
use crate::field::{Grid, HeightField};
use glam::DVec2;
use scene_core::Noise;

/// The noise of each octave at a point. Each is turned and shifted, so that no two share a grid.
fn octaves(noise: &Noise, point: DVec2, count: u32, lacunarity: f32) -> impl Iterator<Item = f32> {
    let step = DVec2::new(0.8, 0.6) * f64::from(lacunarity);
    let points =
        std::iter::successors(Some(point + 0.43), move |&point| Some(step.rotate(point) + 17.31));
    points.take(count.clamp(1, 32) as usize).map(|point| noise.perlin(point))
}

/// Musgrave's hybrid multifractal: each octave is weighted by those before it, so valleys are
/// smooth and peaks rough.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Multifractal {
    /// Metres between the largest hills.
    pub wavelength: f32,
    /// Metres from the lowest ground to the highest, roughly.
    pub height: f32,
    /// Layers of noise, from 1 to 32; 10 by default.
    pub octaves: u32,
    /// H: how quickly finer octaves weaken; 0.25 by default.
    pub smoothness: f32,
    /// What is added to the noise, which sets how much of the land is rough; 0.7 by default.
    pub offset: f32,
    /// The ratio of each octave's frequency to the last one's; 2 by default.
    pub lacunarity: f32,
}

impl Multifractal {
    /// Hills about `wavelength` metres apart and `height` metres high.
    pub fn new(wavelength: f32, height: f32) -> Self {
        Self { wavelength, height, octaves: 10, smoothness: 0.25, offset: 0.7, lacunarity: 2.0 }
    }

    /// The height at any `(x, z)`, in metres.
    pub fn function(&self, seed: u64) -> impl Fn(f32, f32) -> f32 + Send + Sync + use<> {
        let (this, noise) = (*self, Noise::new(seed));
        let gain = this.lacunarity.powf(-this.smoothness);
        move |x, z| {
            let point = DVec2::new(x.into(), z.into()) / f64::from(this.wavelength);
            let (mut sum, mut weight, mut amplitude) = (0.0, 1.0f32, 1.0);
            for value in octaves(&noise, point, this.octaves, this.lacunarity) {
                // Musgrave's noise spans about ±0.7.
                let signal = (value * 0.7 + this.offset).max(0.0) * amplitude;
                sum += weight * signal;
                weight = (weight * signal).min(1.0);
                amplitude *= gain;
            }
            // With the default values, sums above 3 are rare.
            sum / 3.0 * this.height
        }
    }

    /// Samples the [`function`](Self::function) on `grid`.
    pub fn generate(&self, grid: Grid, seed: u64) -> Result<HeightField, Error> {
        HeightField::from_fn(grid, self.function(seed))
    }
}

/// Fractional Brownian motion: octaves of Perlin noise, added up.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fbm {
    /// Metres between the largest hills.
    pub wavelength: f32,
    /// All ground lies from 0 to this many metres.
    pub height: f32,
    /// Layers of noise, from 1 to 32; 8 by default.
    pub octaves: u32,
    /// The ratio of each octave's height to the last one's; 0.5 by default.
    pub persistence: f32,
    /// The ratio of each octave's frequency to the last one's; 2 by default.
    pub lacunarity: f32,
}

impl Fbm {
    /// Hills about `wavelength` metres apart and up to `height` metres high.
    pub fn new(wavelength: f32, height: f32) -> Self {
        Self { wavelength, height, octaves: 8, persistence: 0.5, lacunarity: 2.0 }
    }

    /// The height at any `(x, z)`, in metres.
    pub fn function(&self, seed: u64) -> impl Fn(f32, f32) -> f32 + Send + Sync + use<> {
        let (this, noise) = (*self, Noise::new(seed));
        move |x, z| {
            let point = DVec2::new(x.into(), z.into()) / f64::from(this.wavelength);
            let (mut sum, mut total, mut amplitude) = (0.0, 0.0, 1.0f32);
            for value in octaves(&noise, point, this.octaves, this.lacunarity) {
                (sum, total) = (sum + value * amplitude, total + amplitude.abs());
                amplitude *= this.persistence;
            }
            (sum / total * 0.5 + 0.5) * this.height
        }
    }

    /// Samples the [`function`](Self::function) on `grid`.
    pub fn generate(&self, grid: Grid, seed: u64) -> Result<HeightField, Error> {
        HeightField::from_fn(grid, self.function(seed))
    }
}

/// Sharp ridges, added to the high ground of any field.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Crags {
    /// Metres between the largest ridges.
    pub wavelength: f32,
    /// About the metres from their feet to their crests, on the highest ground. The lowest third has none.
    pub height: f32,
}

impl Crags {
    /// Ridges `height` metres high, and five times as far apart.
    pub fn new(height: f32) -> Self {
        Self { wavelength: (height.abs() * 5.0).max(1e-3), height }
    }

    /// The craggier ground.
    pub fn apply(&self, field: &HeightField, seed: u64) -> Result<HeightField, Error> {
        let (noise, (low, high), mut heights) =
            (Noise::new(!seed), field.range(), field.heights().iter());
        HeightField::from_fn(*field.grid(), |x, z| {
            let ground = heights.next().copied().unwrap_or(low);
            let share = ((ground - low) / (high - low) * 1.5 - 0.5).max(0.0);
            let point = DVec2::new(x.into(), z.into()) / f64::from(self.wavelength);
            let (mut sum, mut weight) = (-0.7, 1.0);
            for value in octaves(&noise, point, 5, 2.0).take_while(|_| share > 0.0) {
                let ridge = (1.0 - value.abs() * 1.3).powi(2);
                (sum, weight) = (sum + ridge * weight, weight * (0.25 + 0.4 * ridge));
            }
            ground + sum * share * self.height
        })
    }
}
