//! Draws terrain with wgpu.

mod renderer;
mod terrain;

pub use renderer::TerrainRenderer;
pub use terrain::{GpuTerrain, Ground};
