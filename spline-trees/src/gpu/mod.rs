//! Draws trees with wgpu.

mod grove;
mod pack;
mod renderer;

pub use grove::{Grove, TreeId};
pub use pack::PackedTree;
pub use renderer::TreeRenderer;
