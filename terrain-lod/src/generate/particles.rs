use super::{AROUND, smooth, stretched, work_limit};
use crate::error::{Error, ErrorKind};
use crate::field::{Grid, HeightField};
use glam::IVec2;
use scene_core::Random;

/// The most cells that a particle rolls.
const ROLLS: u32 = 64;

/// Particle deposition: random walks drop particles, which roll down to a lower neighbour until they
/// rest. It makes volcanic islands.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Particles {
    /// Metres from the lowest sample, which is at zero, to the highest.
    pub height: f32,
    /// The number of walks, each from a random place; 24 by default.
    pub walks: u32,
    /// Particles for each sample of the field; 6 by default.
    pub density: f32,
    /// How much of its own height a sample keeps when the field is smoothed; 0.4 by default.
    pub sharpness: f32,
}

impl Particles {
    /// Ground from 0 to `height` metres.
    pub fn new(height: f32) -> Self {
        Self { height, walks: 24, density: 6.0, sharpness: 0.4 }
    }

    /// Takes time in the number of particles.
    pub fn generate(&self, grid: Grid, seed: u64) -> Result<HeightField, Error> {
        let samples = grid.samples()?;
        let particles = (samples as f64 * f64::from(self.density)).ceil() as u64;
        ErrorKind::check("particles", particles, work_limit(&grid) / u64::from(ROLLS))?;
        let (mut heights, mut random) = (vec![0.0; samples], Random::new(seed));
        let last = grid.last().as_ivec2();
        let index = |at: IVec2| at.y as usize * grid.columns as usize + at.x as usize;
        let mut walker = IVec2::ZERO;
        for particle in 0..particles {
            if particle % particles.div_ceil(self.walks.max(1).into()) == 0 {
                walker =
                    IVec2::new(random.below(grid.columns) as i32, random.below(grid.rows) as i32);
            }
            let bits = random.bits() as usize;
            // A walker rests on most turns, which keeps its heap together.
            if bits >> 8 & 7 == 0 {
                walker = (walker + AROUND[bits >> 4 & 7]).clamp(IVec2::ZERO, last);
            }
            let mut at = walker;
            for _ in 0..ROLLS {
                let mut around =
                    (bits..bits + 8).map(|i| (at + AROUND[i & 7]).clamp(IVec2::ZERO, last));
                let Some(lower) = around.find(|&to| heights[index(to)] < heights[index(at)]) else {
                    break;
                };
                at = lower;
            }
            heights[index(at)] += 1.0;
        }
        smooth(&mut heights, grid.columns as usize, self.sharpness);
        stretched(grid, heights, self.height)
    }
}
