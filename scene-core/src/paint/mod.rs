//! Bark and leaf textures made by code. Each is painted on first use and then shared.

mod bark;
mod leaf;
mod stroke;

pub use bark::Bark;
pub use leaf::Leaf;

fn smoothstep(from: f32, to: f32, x: f32) -> f32 {
    let t = ((x - from) / (to - from)).clamp(0.0, 1.0);
    t * t * (3.0 - 2.0 * t)
}
