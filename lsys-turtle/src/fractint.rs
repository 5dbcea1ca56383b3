//! Fractint's flat turtle, which has two headings.

use crate::command::Command;
use crate::pen::Pen;
use crate::state::State;
use crate::walk::{Manner, Walk, color};
use glam::DQuat;
use lsys_core::{Module, Settings};
use std::f64::consts::TAU;

#[derive(Clone, Debug)]
pub(crate) struct Fractint {
    /// The steps in a full turn.
    parts: i64,
    /// The heading of `F` and `G`, in steps.
    stepped: i64,
    /// The heading of `D` and `M`, in degrees.
    free: f64,
    /// −1 while `!` has swapped left and right.
    sense: i8,
    length: f64,
    color: u8,
}

/// The sRGB colour of an index in the VGA's own palette: sixteen colours, sixteen greys, and then
/// nine rings of 24 hues, in three brightnesses of three saturations each.
fn vga(index: u8) -> [f64; 3] {
    let index = usize::from(index);
    match index {
        6 => [2.0 / 3.0, 1.0 / 3.0, 0.0],
        0..16 => {
            [4, 2, 1].map(|bit| (2.0 * f64::from(index & bit != 0) + f64::from(index >= 8)) / 3.0)
        }
        16..32 => [(index - 16) as f64 / 15.0; 3],
        32..248 => {
            let (ring, hue) = ((index - 32) / 24, (index - 32) % 24);
            let (high, low) = ([1.0, 0.44, 0.25][ring / 3], [0.0, 0.49, 0.71][ring % 3]);
            [8, 16, 0].map(|peak| {
                let away = hue.abs_diff(peak).min(24 - hue.abs_diff(peak)) as f64;
                high * (low + (1.0 - low) * (2.0 - away / 4.0).clamp(0.0, 1.0))
            })
        }
        _ => [0.0; 3],
    }
}

impl Fractint {
    pub(crate) fn new(settings: &Settings) -> Self {
        let parts = ((TAU / settings.angle).round() as i64).clamp(1, u32::MAX.into());
        Self { parts, stepped: 0, free: 0.0, sense: 1, length: 1.0, color: 15 }
    }
}

impl Manner for Fractint {
    fn obey<'w>(
        &mut self,
        _: Command,
        module: Module<'w>,
        walk: &mut Walk<'w>,
        pen: &mut impl Pen,
    ) {
        let (name, turtle): (&str, &mut State) = (module.symbol.name(), &mut walk.state);
        let (number, sense) = (module.params.first().copied(), i64::from(self.sense));
        match (name, number) {
            ("F" | "G" | "D" | "M", _) => {
                let stepped = TAU * self.stepped.rem_euclid(self.parts) as f64 / self.parts as f64;
                turtle.rotation = DQuat::from_rotation_z(if matches!(name, "F" | "G") {
                    stepped
                } else {
                    self.free.to_radians()
                });
                let to = turtle.position + turtle.heading() * self.length;
                if matches!(name, "F" | "D") {
                    pen.line(turtle, to)
                } else {
                    pen.jump(turtle, to)
                }
                turtle.position = to;
            }
            ("+", _) => self.stepped += sense,
            ("-", _) => self.stepped -= sense,
            ("|", _) => self.stepped += self.parts / 2,
            ("!", _) => self.sense = -self.sense,
            ("\\", Some(degrees)) => self.free += degrees * sense as f64,
            ("/", Some(degrees)) => self.free -= degrees * sense as f64,
            ("@", Some(factor)) => self.length *= factor,
            ("C" | "<" | ">", Some(number)) => {
                let number = (number % 256.0) as u8;
                self.color = match name {
                    "C" => number,
                    "<" => self.color.wrapping_add(number),
                    _ => self.color.wrapping_sub(number),
                };
                turtle.color = Some(color(vga(self.color)));
            }
            _ => {}
        }
    }
}
