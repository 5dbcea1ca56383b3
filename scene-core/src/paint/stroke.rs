//! The brush that leaves are painted with. x runs from −0.5 to 0.5, and y up from the stalk.

use super::smoothstep;
use crate::{Noise, Texture};
use glam::{UVec2, Vec2, Vec3, Vec4};
use std::sync::Arc;

/// A blade from `from` to `from + reach`, whose half-width is scaled by `outline` along it.
#[derive(Clone, Copy)]
pub(super) struct Stroke {
    pub from: Vec2,
    pub reach: Vec2,
    pub half_width: f32,
    pub outline: fn(f32) -> f32,
    pub color: Vec3,
}

impl Stroke {
    pub(super) fn new(from: Vec2, reach: Vec2, half_width: f32, outline: fn(f32) -> f32) -> Self {
        Self { from, reach, half_width, outline, color: Vec3::splat(0.9) }
    }

    pub(super) fn twig(from: Vec2, reach: Vec2, half_width: f32) -> Self {
        Self { color: Vec3::new(0.85, 0.62, 0.55), ..Self::new(from, reach, half_width, |_| 1.0) }
    }

    /// The colour and coverage at `point`, if the blade reaches it.
    fn at(&self, point: Vec2, texel: f32) -> Option<(Vec3, f32)> {
        let along = (point - self.from).dot(self.reach) / self.reach.length_squared();
        let across = (point - self.from).perp_dot(self.reach) / self.reach.length();
        if !(0.0..0.999).contains(&along) || across.abs() > self.half_width + texel {
            return None;
        }
        let inside = (self.outline)(along) * self.half_width - across.abs();
        let alpha = smoothstep(-texel, texel, inside);
        let out = across.abs() / self.half_width;
        let rib = smoothstep(0.06, 0.0, out);
        let veins = smoothstep(0.12, 0.0, ((along - out * 0.25) * 7.0).rem_euclid(1.0));
        let fold = 0.03 * across.signum() - 0.06 * out;
        (alpha > 0.0).then(|| (self.color * (1.0 + fold + 0.1 * rib.max(veins * 0.6)), alpha))
    }
}

/// Paints `strokes`, back to front, on a clear square of `size` texels.
pub(super) fn paint(strokes: &[Stroke], size: u16, seed: u64) -> Arc<Texture> {
    let (side, noise) = (f32::from(size), Noise::new(seed));
    let mut canvas = vec![Vec4::new(0.85, 0.88, 0.82, 0.0); usize::from(size).pow(2)];
    let index = |at: UVec2| (at.y * u32::from(size) + at.x) as usize;
    for stroke in strokes {
        let [a, b] = [stroke.from, stroke.from + stroke.reach]
            .map(|end| Vec2::new(end.x + 0.5, 1.0 - end.y) * side);
        let margin = stroke.half_width * side + 2.0;
        // The border stays clear, since a sampler wraps round it.
        let [from, to] = [a.min(b) - margin, a.max(b) + margin]
            .map(|at| at.clamp(Vec2::ONE, Vec2::splat(side - 1.0)).as_uvec2());
        for at in (from.y..to.y).flat_map(|y| (from.x..to.x).map(move |x| UVec2::new(x, y))) {
            let (uv, texel) = ((at.as_vec2() + 0.5) / side, &mut canvas[index(at)]);
            if let Some((color, alpha)) = stroke.at(Vec2::new(uv.x - 0.5, 1.0 - uv.y), 1.0 / side) {
                let over = if texel.w > 0.0 { alpha } else { 1.0 };
                *texel = texel.truncate().lerp(color, over).extend(texel.w.max(alpha));
            }
        }
    }
    Arc::new(Texture::from_fn([size; 2], |uv| {
        let texel = canvas[index((uv * side).as_uvec2())];
        (texel.truncate() * (1.0 + 0.12 * noise.tiled(uv, [5, 5], 3))).extend(texel.w)
    }))
}
