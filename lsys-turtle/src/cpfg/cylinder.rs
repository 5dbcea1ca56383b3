//! Generalized cylinders: a contour swept along Hermite curves between control points.

use crate::pen::Pen;
use crate::state::State;
use glam::{DQuat, DVec2, DVec3};
use lsys_core::cpfg::Point;
use std::f64::consts::TAU;

#[derive(Clone, Copy, Debug)]
struct Control {
    position: DVec3,
    rotation: DQuat,
    radius: f64,
    /// The radius's rate of change as the next segment leaves, if the model gives it.
    leaving: Option<f64>,
}

#[derive(Clone, Debug)]
pub(super) struct Cylinder<'v> {
    /// `None` is a circle.
    pub contour: Option<&'v [Point]>,
    /// The lengths of a segment's two tangents, in chords.
    tangents: [f64; 2],
    /// The radius's rates into and out of the next control point.
    slopes: [Option<f64>; 2],
    last: Option<Control>,
}

impl Default for Cylinder<'_> {
    fn default() -> Self {
        Self { contour: None, tangents: [1.2; 2], slopes: [None; 2], last: None }
    }
}

/// The weights of a start, its tangent, an end and its tangent.
fn hermite(t: f64) -> [f64; 4] {
    let (square, cube) = (t * t, t * t * t);
    [
        2.0 * cube - 3.0 * square + 1.0,
        cube - 2.0 * square + t,
        3.0 * square - 2.0 * cube,
        cube - square,
    ]
}

impl Cylinder<'_> {
    pub(super) fn is_open(&self) -> bool {
        self.last.is_some()
    }

    /// The module after `@G`.
    pub(super) fn obey(
        &mut self,
        name: &str,
        params: &[f64],
        turtle: &State,
        sides: usize,
        pen: &mut impl Pen,
    ) {
        let strips = params.first().map_or(1, |&strips| (strips as usize).clamp(1, 64));
        match (name, params) {
            ("s" | "c" | "e", _) => {
                self.last.take_if(|_| name == "s");
                self.reach(turtle, [sides, strips], pen);
                self.last.take_if(|_| name == "e");
            }
            ("t", &[start, end, ..]) => self.tangents = [start, end],
            ("r", &[angle, length, ref more @ ..]) => {
                let rate = |[angle, length]: [f64; 2]| {
                    (length != 0.0).then(|| -angle.to_radians().sin() * length)
                };
                self.slopes =
                    [[angle, length], more.first_chunk().copied().unwrap_or([angle, length])]
                        .map(rate);
            }
            _ => {}
        }
    }

    /// Makes a control point of the turtle, and draws the segment from the last one.
    pub(super) fn reach(
        &mut self,
        turtle: &State,
        [sides, strips]: [usize; 2],
        pen: &mut impl Pen,
    ) {
        let [arriving, leaving] = std::mem::take(&mut self.slopes);
        let to = Control {
            position: turtle.position,
            rotation: turtle.rotation,
            radius: turtle.width * 0.5,
            leaving,
        };
        let Some(from) = self.last.replace(to).filter(|from| from.position != to.position) else {
            return;
        };
        let chord = from.position.distance(to.position);
        let ends = [
            from.position,
            from.rotation * DVec3::X * chord * self.tangents[0],
            to.position,
            turtle.heading() * chord * self.tangents[1],
        ];
        let even = to.radius - from.radius;
        let radii =
            [from.radius, from.leaving.unwrap_or(even), to.radius, arriving.unwrap_or(even)];
        let center = |t: f64| {
            hermite(t).into_iter().zip(ends).map(|(weight, end)| end * weight).sum::<DVec3>()
        };
        let section = |u: f64| match self.contour {
            Some(points @ [_, _, ..]) => {
                let along = u * (points.len() - 1) as f64;
                let index = (along as usize).min(points.len() - 2);
                DVec3::from(points[index])
                    .lerp(points[index + 1].into(), along - index as f64)
                    .truncate()
            }
            _ => DVec2::from_angle(-TAU * u),
        };
        let point = |u: f64, t: f64| {
            let frame = from.rotation.slerp(to.rotation, t);
            let along = (center(t + 1e-6) - center(t)).normalize_or(frame * DVec3::X);
            let offset = section(u)
                * hermite(t)
                    .into_iter()
                    .zip(radii)
                    .map(|(weight, radius)| weight * radius)
                    .sum::<f64>();
            // A contour's x is the turtle's up.
            center(t)
                + DQuat::from_rotation_arc(frame * DVec3::X, along)
                    * frame
                    * DVec3::new(0.0, offset.y, offset.x)
        };
        pen.surface(
            turtle,
            [self.contour.map_or(sides, |points| points.len().clamp(2, 65) - 1), strips],
            &point,
        );
    }
}
