//! How different two pictures look.

use crate::{Texture, linear_from_srgb};
use glam::{Mat3, Vec3};

/// CIELAB under D65.
fn lab([r, g, b, _]: [u8; 4]) -> Vec3 {
    // sRGB's primaries in XYZ, divided by the white point.
    let to_xyz = Mat3::from_cols_array(&[
        0.4339, 0.2126, 0.0177, 0.3762, 0.7152, 0.1095, 0.1899, 0.0722, 0.8728,
    ]);
    let xyz = to_xyz * linear_from_srgb(Vec3::from([r, g, b].map(f32::from)) / 255.0);
    let f = xyz.map(|t| if t > 0.008_856 { t.cbrt() } else { 7.787 * t + 4.0 / 29.0 });
    Vec3::new(116.0 * f.y - 16.0, 500.0 * (f.x - f.y), 200.0 * (f.y - f.z))
}

impl Texture {
    /// The mean CIE76 colour difference from another sRGB picture, after both are averaged over
    /// squares of `block` texels, as the eye averages fine detail. About 2.3 is just noticeable.
    /// Pictures of different sizes are infinitely different.
    pub fn difference(&self, other: &Self, block: u32) -> f32 {
        if (self.width(), self.height()) != (other.width(), other.height()) {
            return f32::INFINITY;
        }
        let size =
            [self.width(), self.height()].map(|side| (side / block.max(1)).min(65_535) as u16);
        let [a, b] = [self, other].map(|picture| picture.resized(size, true));
        let sum: f64 = a
            .texels()
            .iter()
            .zip(b.texels())
            .map(|(&a, &b)| f64::from(lab(a).distance(lab(b))))
            .sum();
        (sum / a.texels().len() as f64) as f32
    }
}
