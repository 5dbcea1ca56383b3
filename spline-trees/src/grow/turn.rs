//! Rotations from angles. Their sines are much of the cost of growing, so four are worked out at once.

use glam::{Quat, Vec4};
use std::f32::consts::{PI, TAU};

/// Within a few millionths for angles of a few turns.
#[inline]
fn sines(angles: Vec4) -> Vec4 {
    // Adding this leaves no bits for a fraction, which rounds without a call.
    const WHOLE: f32 = 12_582_912.0;
    let x = (angles - ((angles * (1.0 / TAU) + WHOLE) - WHOLE) * TAU)
        .clamp(Vec4::splat(-PI), Vec4::splat(PI));
    let x = x.min(PI - x).max(-PI - x);
    let square = x * x;
    let taylor = [1.0 / 362_880.0, -1.0 / 5040.0, 1.0 / 120.0, -1.0 / 6.0, 1.0];
    x * taylor.into_iter().fold(Vec4::splat(-1.0 / 39_916_800.0), |sum, term| sum * square + term)
}

/// A turn about z after one about x, in radians.
#[inline]
pub(super) fn about_z_x(z: f32, x: f32) -> Quat {
    let s = sines(Vec4::new(z, z + PI, x, x + PI) * 0.5);
    Quat::from_vec4(Vec4::new(s.y, s.x, s.x, s.y) * Vec4::new(s.z, s.z, s.w, s.w))
}

/// A turn about x by `curve` after one by `lean` about the axis that is `round` from x toward y.
#[inline]
pub(super) fn curved_and_leant(curve: f32, lean: f32, round: f32) -> Quat {
    let s = sines(Vec4::new(curve, curve + PI, lean, lean + PI) * 0.5);
    let axis = sines(Vec4::new(round + PI * 0.5, round, 0.0, 0.0));
    Quat::from_xyzw(s.x, 0.0, 0.0, s.y) * Quat::from_vec4((axis * s.z).with_w(s.w))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_is_the_product_of_two_rotations() {
        for step in -400..400i16 {
            let (z, x) = (f32::from(step) * 0.031, f32::from(step) * -0.017);
            assert!(
                about_z_x(z, x)
                    .abs_diff_eq(Quat::from_rotation_z(z) * Quat::from_rotation_x(x), 3e-6),
                "{z} {x}"
            );
            let lean = Quat::from_axis_angle(glam::Vec2::from_angle(z).extend(0.0), x);
            assert!(
                curved_and_leant(z, x, z).abs_diff_eq(Quat::from_rotation_x(z) * lean, 3e-6),
                "{z} {x}"
            );
        }
    }
}
