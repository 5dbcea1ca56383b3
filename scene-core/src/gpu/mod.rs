//! The three kinds of pass, a renderer for [`Model`](crate::Model)s, and the pieces from which
//! other renderers are built.
//!
//! Every renderer has `new(&device, &target)`, `prepare(&device, &queue, &view, …)` and
//! `render(&mut pass)`, and serves one view at a time. What it draws is uploaded apart, so a
//! shadow map's renderer and the camera's share it.

mod binding;
mod buffer;
mod canvas;
mod device;
mod gpu_model;
mod mesh_renderer;
mod target;
mod textures;
mod view_binding;

pub use buffer::{DrawStats, GpuPlacement};
pub use canvas::{Canvas, read_texture};
pub use device::{Gpu, GpuError};
pub use gpu_model::{GpuModel, ModelUploader};
pub use mesh_renderer::MeshRenderer;
pub use target::{Pass, SURFACE_WGSL, SurfaceShader, Target};
pub use view_binding::ViewBinding;
pub use wgpu;

// For Thicket's own crates, as in the crate's root.
#[doc(hidden)]
pub use {
    binding::{Binding, bind, bind_layout},
    buffer::GrowingBuffer,
    textures::{extend_layers, repeating_sampler, upload_layers},
};
