use super::{smooth, stretched, work_limit};
use crate::error::{Error, ErrorKind};
use crate::field::{Grid, HeightField};
use glam::Vec2;
use scene_core::Random;
use std::f32::consts::{FRAC_PI_2, PI, TAU};

/// The shape of the ground across a fault.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Profile {
    /// A cliff.
    #[default]
    Step,
    /// A slope, as half a sine wave.
    Sine,
    /// A ridge along the line, as one wave of a cosine.
    Cosine,
}

/// Fault formation: one side of a random line is raised, again and again, by a shrinking step.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Faults {
    /// Metres from the lowest sample, which is at zero, to the highest.
    pub height: f32,
    /// The number of faults; 200 by default.
    pub count: u32,
    /// The shape of each.
    pub profile: Profile,
    /// The width of a slope or ridge, as a share of the field's longer side; 0.1 by default.
    pub width: f32,
    /// The last step as a share of the first; 0.1 by default.
    pub last_step: f32,
    /// How much of its own height a sample keeps when the field is smoothed; 0.3 by default.
    pub sharpness: f32,
}

impl Faults {
    /// Ground from 0 to `height` metres.
    pub fn new(height: f32) -> Self {
        Self {
            height,
            count: 200,
            profile: Profile::Step,
            width: 0.1,
            last_step: 0.1,
            sharpness: 0.3,
        }
    }

    /// Takes time in the number of samples times the number of faults.
    pub fn generate(&self, grid: Grid, seed: u64) -> Result<HeightField, Error> {
        let samples = grid.samples()?;
        let work = (samples as u64).max(256).saturating_mul(self.count.into());
        ErrorKind::check("samples times faults", work, work_limit(&grid))?;
        let (mut heights, mut random) = (vec![0.0; samples], Random::new(seed));
        let reach = (grid.extent().max_element() * self.width * 0.5).max(1e-6);
        for fault in 0..self.count {
            let step = 1.0 + (self.last_step - 1.0) * fault as f32 / (self.count - 1).max(1) as f32;
            let through = Vec2::new(random.unit(), random.unit()) * grid.last().as_vec2();
            let across = Vec2::from_angle(random.between(0.0, TAU)) * grid.cell / reach;
            for (row, heights) in heights.chunks_mut(grid.columns as usize).enumerate() {
                let start = across.dot(Vec2::new(0.0, row as f32) - through);
                for (column, height) in heights.iter_mut().enumerate() {
                    let side = start + across.x * column as f32;
                    *height += step
                        * match self.profile {
                            Profile::Sine if side.abs() < 1.0 => {
                                0.5 + 0.5 * (side * FRAC_PI_2).sin()
                            }
                            Profile::Cosine if side.abs() < 1.0 => 0.5 + 0.5 * (side * PI).cos(),
                            Profile::Cosine => 0.0,
                            Profile::Step | Profile::Sine => f32::from(side > 0.0),
                        };
                }
            }
        }
        smooth(&mut heights, grid.columns as usize, self.sharpness);
        stretched(grid, heights, self.height)
    }
}
