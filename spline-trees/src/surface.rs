//! The radius of a stem: taper × flare × lobe. `stems.wgsl` does the same.

use std::f32::consts::TAU;

/// About the metres round a stem that one copy of the bark covers.
const BARK_WIDTH: f32 = 0.6;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Profile {
    pub radius: f32,
    pub length: f32,
    pub taper: f32,
    pub flare: f32,
    pub lobes: f32,
    pub lobe_depth: f32,
}

impl Profile {
    /// The radius from 0 to 1 along the stem, without lobes.
    #[inline]
    pub(crate) fn radius(&self, along: f32) -> f32 {
        let unit = if self.taper < 1.0 { self.taper } else { (2.0 - self.taper).max(0.0) };
        let mut radius = self.radius * (1.0 - unit * along);
        let to_tip = (1.0 - along) * self.length;
        if self.taper > 1.0 && radius > 0.0 && (self.taper >= 2.0 || to_tip < radius) {
            let depth = if to_tip < radius { 1.0 } else { self.taper - 2.0 };
            let in_bead = (to_tip - 2.0 * radius * (to_tip / (2.0 * radius)).round()).abs();
            let round = (in_bead * (2.0 * radius - in_bead)).max(0.0).sqrt();
            radius += (round - radius) * depth;
        }
        if self.flare != 0.0 && along < 0.125 {
            radius *= 1.0 + self.flare * (100f32.powf(1.0 - 8.0 * along) - 1.0) / 100.0;
        }
        radius
    }

    /// The factor on the radius at an angle round the stem, and its derivative.
    pub(crate) fn lobe(&self, angle: f32) -> (f32, f32) {
        let (sin, cos) = (self.lobes * angle).sin_cos();
        (1.0 + self.lobe_depth * sin, self.lobe_depth * self.lobes * cos)
    }

    /// How much the radius grows for each metre along the stem.
    pub(crate) fn slope(&self, along: f32) -> f32 {
        let step = self.radius * 0.1 / self.length;
        let (from, to) = ((along - step).max(0.0), (along + step).min(1.0));
        (self.radius(to) - self.radius(from)) / ((to - from) * self.length).max(1e-12)
    }

    /// Copies of the bark round the stem, and in a metre along it.
    pub(crate) fn bark_repeats(&self) -> (f32, f32) {
        let girth = self.radius * TAU;
        let around = (girth / BARK_WIDTH).round().clamp(1.0, 255.0);
        // Drawn out along the stem, a copy is not so soon seen to repeat.
        (around, (around / girth).min(8.0) * 0.6)
    }
}
