//! Seeded ground of any size.

mod erosion;
mod faults;
mod fractal;
mod midpoint;
mod particles;

pub use erosion::Erosion;
pub use faults::{Faults, Profile};
pub use fractal::{Crags, Fbm, Multifractal};
pub use midpoint::Midpoint;
pub use particles::Particles;

use crate::error::Error;
use crate::field::{Grid, HeightField};
use glam::IVec2;

/// The eight steps to a sample's neighbours.
const AROUND: [IVec2; 8] = [
    IVec2::X,
    IVec2::ONE,
    IVec2::Y,
    IVec2::new(-1, 1),
    IVec2::NEG_X,
    IVec2::NEG_ONE,
    IVec2::NEG_Y,
    IVec2::new(1, -1),
];

/// The most samples times passes that a generator takes on. By default it is some minutes of work.
fn work_limit(grid: &Grid) -> u64 {
    grid.sample_limit.saturating_mul(1024)
}

/// A field of `heights`, stretched to run from 0 to `height`.
fn stretched(grid: Grid, mut heights: Vec<f32>, height: f32) -> Result<HeightField, Error> {
    let (low, high) =
        heights.iter().fold((f32::MAX, f32::MIN), |(low, high), &h| (low.min(h), high.max(h)));
    let span = (high - low).max(f32::MIN_POSITIVE);
    heights.iter_mut().for_each(|sample| *sample = (*sample - low) / span * height);
    HeightField::new(grid, heights)
}

/// h(x) = (1 − k) · h(x − 1) + k · h(x), both ways along the rows and then the columns.
fn smooth(heights: &mut [f32], columns: usize, k: f32) {
    let (k, count) = (k.clamp(0.0, 1.0), heights.len());
    let mut blend =
        |to: usize, from: usize| heights[to] += (heights[from] - heights[to]) * (1.0 - k);
    for start in (0..count).step_by(columns) {
        (start + 1..start + columns).for_each(|i| blend(i, i - 1));
        (start + 1..start + columns).rev().for_each(|i| blend(i - 1, i));
    }
    (columns..count).for_each(|i| blend(i, i - columns));
    (columns..count).rev().for_each(|i| blend(i - columns, i));
}
