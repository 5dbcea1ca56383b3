use super::{AROUND, work_limit};
use crate::error::{Error, ErrorKind};
use crate::field::{Grid, HeightField};
use glam::IVec2;
use scene_core::Random;

/// Streams cut valleys and drop silt, and slopes that are too steep crumble.
///
/// A stream cuts in proportion to its slope and to the root of the area that it drains. That is
/// solved implicitly, after Braun and Willett (2013), so any strength is stable. No sample ends
/// lower than the lowest was or higher than the highest.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Erosion {
    /// Rounds of rain; 12 by default.
    pub rounds: u32,
    /// How quickly streams cut; 1 by default.
    pub strength: f32,
    /// How much of what a stream carries it drops, from 0 to 1; 0.5 by default.
    pub deposition: f32,
    /// The steepest slope that does not crumble, in radians; 36° by default.
    pub repose: f32,
}

impl Default for Erosion {
    fn default() -> Self {
        Self { rounds: 12, strength: 1.0, deposition: 0.5, repose: 36f32.to_radians() }
    }
}

/// Where the water of each sample goes in one round.
struct Drainage {
    /// The next sample downstream, which in a pit is the sample itself, and the metres to it.
    receivers: Vec<(u32, f32)>,
    /// The samples, each before its receiver.
    order: Vec<u32>,
    /// How many samples drain through each.
    areas: Vec<f32>,
}

impl Drainage {
    fn new(grid: &Grid, heights: &[f32], random: &mut Random) -> Self {
        let size = grid.last().as_ivec2() + 1;
        let runs = AROUND.map(|step| (step.as_vec2() * grid.cell).length());
        let mut receivers = Vec::with_capacity(heights.len());
        let mut donors = vec![0u8; heights.len()];
        for at in (0..size.y).flat_map(|row| (0..size.x).map(move |x| IVec2::new(x, row))) {
            let index = |at: IVec2| at.y as usize * size.x as usize + at.x as usize;
            let around = AROUND.map(|step| index((at + step).clamp(IVec2::ZERO, size - 1)));
            // Any way down may be taken, the steeper the likelier, so no valley follows the grid.
            let mut total = 0.0;
            let shares: [f32; 8] = std::array::from_fn(|i| {
                total += ((heights[index(at)] - heights[around[i]]).max(0.0) / runs[i]).powi(3);
                total
            });
            let drawn = random.unit() * total;
            let way = shares.iter().position(|&share| share > drawn);
            way.iter().for_each(|&way| donors[around[way]] += 1);
            receivers
                .push(way.map_or((index(at) as u32, 1.0), |way| (around[way] as u32, runs[way])));
        }
        let (mut order, mut areas) = (Vec::with_capacity(heights.len()), vec![1.0; heights.len()]);
        for source in 0..heights.len() {
            let mut at = source;
            while donors[at] == 0 {
                donors[at] = u8::MAX;
                order.push(at as u32);
                let next = receivers[at].0 as usize;
                if next != at {
                    areas[next] += areas[at];
                    donors[next] -= 1;
                    at = next;
                }
            }
        }
        Self { receivers, order, areas }
    }
}

impl Erosion {
    /// The eroded ground. Time is linear in the number of samples and of rounds.
    pub fn apply(&self, field: &HeightField, seed: u64) -> Result<HeightField, Error> {
        let (grid, mut heights) = (*field.grid(), field.heights().to_vec());
        let work = (heights.len() as u64).max(256).saturating_mul(self.rounds.into());
        ErrorKind::check("samples times rounds of erosion", work, work_limit(field.grid()) / 32)?;
        ErrorKind::check("samples to erode", heights.len() as u64, u32::MAX.into())?;
        ErrorKind::require(
            (0.0..1e9).contains(&self.strength)
                && (0.0..=1.0).contains(&self.deposition)
                && self.repose >= 0.0,
            "erosion needs a strength and a repose of 0 or more, and a deposition from 0 to 1",
        )?;
        let mut random = Random::new(seed);
        let rate = self.strength * 0.04 * grid.cell.element_product().sqrt();
        let steepest = self.repose.min(1.57).tan();
        for _ in 0..self.rounds {
            let Drainage { receivers, order, areas } = Drainage::new(&grid, &heights, &mut random);
            let mut loads = vec![0.0; heights.len()];
            for at in order.iter().rev().map(|&at| at as usize) {
                let (next, run) = receivers[at];
                let (fall, power) =
                    (heights[at] - heights[next as usize], rate * areas[at].sqrt() / run);
                let left = fall / (1.0 + power);
                loads[at] = fall - left + (left - steepest * run).max(0.0) * 0.4;
                heights[at] -= loads[at];
            }
            // A load is spread over all the water that carries it, so it settles where slopes ease.
            let mut carried = vec![0.0f32; heights.len()];
            for at in order.iter().map(|&at| at as usize) {
                let (next, dropped) =
                    (receivers[at].0 as usize, self.deposition * carried[at] / areas[at]);
                heights[at] = (heights[at] + dropped).min(field.range().1);
                carried[next] += carried[at] + loads[at] - dropped;
            }
            super::smooth(&mut heights, grid.columns as usize, 0.93);
        }
        HeightField::new(grid, heights)
    }
}
