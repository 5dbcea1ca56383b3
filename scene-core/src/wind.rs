use glam::{Vec2, Vec3, Vec3Swizzles};

/// Moving air. The default is calm.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Wind {
    /// Where it blows to, as (x, z).
    pub direction: Vec2,
    /// From 0, calm, to 1, a gale.
    pub strength: f32,
    /// How much that comes and goes, from 0 to 1. Gusts travel downwind.
    pub gusts: f32,
}

impl Default for Wind {
    fn default() -> Self {
        Self { direction: Vec2::X, strength: 0.0, gusts: 0.6 }
    }
}

impl Wind {
    /// Its direction times its strength at a place, at `time` seconds. `wind_at` is the same in WGSL.
    pub fn push_at(&self, position: Vec3, time: f32) -> Vec3 {
        let (way, at) = (self.direction.normalize_or(Vec2::X), position.xz());
        let front = time * 0.9 - at.dot(way) * 0.07;
        let gust = 0.6 * (front + 1.3 * (at.perp_dot(way) * 0.05).sin()).sin()
            + 0.4 * (front * 2.3 + 1.7).sin();
        Vec3::new(way.x, 0.0, way.y) * (self.strength * (1.0 + self.gusts * gust))
    }
}
