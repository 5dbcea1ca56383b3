//! Spheres, discs and Bézier surfaces.

use crate::pen::Pen;
use crate::state::State;
use glam::{DMat3, DQuat, DVec2, DVec3};
use lsys_core::cpfg::Surface;
use std::f64::consts::{PI, TAU};

pub(super) fn sphere(turtle: &State, radius: f64, sides: usize, pen: &mut impl Pen) {
    let point =
        |u: f64, v: f64| (DVec2::from_angle(TAU * u) * (PI * v).sin()).extend(-(PI * v).cos());
    if radius > 0.0 {
        let sides = sides.clamp(10, 16);
        pen.surface(turtle, [sides, sides / 2], &|u, v| turtle.position + point(u, v) * radius);
    }
}

/// A disc between two radii, square to the z of `frame`.
pub(super) fn disc(turtle: &State, frame: DQuat, [inner, outer]: [f64; 2], pen: &mut impl Pen) {
    let point =
        |u: f64, v: f64| (DVec2::from_angle(TAU * u) * (outer + (inner - outer) * v)).extend(0.0);
    if outer > 0.0 {
        pen.surface(turtle, [20, 1], &|u, v| turtle.position + frame * point(u, v));
    }
}

fn bezier([a, b, c, d]: [DVec3; 4], t: f64) -> DVec3 {
    let s = 1.0 - t;
    a * (s * s * s) + b * (3.0 * s * s * t) + c * (3.0 * s * t * t) + d * (t * t * t)
}

/// Draws `surface`, scaled across, along and above the heading, and takes the turtle to its end.
pub(super) fn patches(turtle: &mut State, surface: &Surface, scale: DVec3, pen: &mut impl Pen) {
    let heading = DVec3::from(surface.heading).normalize_or(DVec3::Y);
    let left =
        DVec3::from(surface.up).cross(heading).normalize_or(heading.any_orthonormal_vector());
    let to_own = DMat3::from_cols(heading, left, heading.cross(left)).transpose();
    let sizes = DVec3::new(scale.y, scale.x, scale.z) * surface.scale;
    let place = |point: [f64; 3]| {
        turtle.position
            + turtle.rotation
                * (sizes * (to_own * (DVec3::from(point) - DVec3::from(surface.contact))))
    };
    for patch in surface.patches.iter().filter(|_| scale != DVec3::ZERO) {
        let spans = if surface.patches.len() > 1 { 2 } else { 5 };
        pen.surface(turtle, [spans; 2], &|u, v| {
            place(bezier(patch.map(|row| bezier(row.map(DVec3::from), u)), v).into())
        });
    }
    turtle.position = place(surface.end);
}
