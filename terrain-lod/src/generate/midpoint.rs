use super::stretched;
use crate::error::Error;
use crate::field::{Grid, HeightField};
use glam::UVec2;
use scene_core::Random;

/// Midpoint displacement, by diamonds and squares.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Midpoint {
    /// Metres from the lowest sample, which is at zero, to the highest.
    pub height: f32,
    /// The random range falls by 2^−`roughness` each round, so more is smoother; 1 by default.
    pub roughness: f32,
}

impl Midpoint {
    /// Ground from 0 to `height` metres.
    pub fn new(height: f32) -> Self {
        Self { height, roughness: 1.0 }
    }

    /// Takes time in the number of samples, whatever the shape of `grid`.
    pub fn generate(&self, grid: Grid, seed: u64) -> Result<HeightField, Error> {
        grid.samples()?;
        let mut random = Random::new(seed);
        // Each round makes a grid twice as fine, and keeps just enough of it to cover the field.
        let covering = |round: u32| grid.last().map(|cells| cells.div_ceil(1 << round) + 1);
        let rounds = grid.last().max_element().next_power_of_two().ilog2();
        let mut coarse: Vec<f32> = (0..4).map(|_| random.signed()).collect();
        let mut range = 1.0;
        for round in (0..rounds).rev() {
            range *= (-self.roughness.clamp(-2.0, 16.0)).exp2();
            let (old, size) = (covering(round + 1), covering(round));
            let wide = old * 2 - 1;
            let index = |at: UVec2, size: UVec2| at.y as usize * size.x as usize + at.x as usize;
            let all = |size: UVec2| {
                (0..size.y).flat_map(move |y| (0..size.x).map(move |x| UVec2::new(x, y)))
            };
            let mut fine = vec![0.0; wide.x as usize * wide.y as usize];
            for at in all(old) {
                fine[index(at * 2, wide)] = coarse[index(at, old)];
            }
            // The squares' middles from their corners, then the diamonds' from theirs.
            for (odd, steps) in [(2, [1, 3, 5, 7]), (1, [0, 2, 4, 6])] {
                for at in all(wide).filter(|at| (at & 1u32).element_sum() == odd) {
                    let around = steps.map(|step| at.wrapping_add_signed(super::AROUND[step]));
                    let inside = around.iter().filter(|at| at.cmplt(wide).all());
                    let (sum, count) = inside.fold((0.0, 0.0), |(sum, count), &at| {
                        (sum + fine[index(at, wide)], count + 1.0)
                    });
                    fine[index(at, wide)] = sum / count + range * random.signed();
                }
            }
            coarse = all(size).map(|at| fine[index(at, wide)]).collect();
        }
        stretched(grid, coarse, self.height)
    }
}
