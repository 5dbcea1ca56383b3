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
mod error;
mod gpu_model;
#[cfg(not(target_family = "wasm"))]
mod layout;
mod mesh_renderer;
mod model_geometry;
mod model_textures;
mod placement;
mod ranges;
mod read_texture;
mod readback;
mod shader;
mod stats;
mod target;
mod textures;
mod timer;
mod view_binding;
mod waits;

pub use binding::{Binding, bind, bind_layout};
pub use buffer::{GrowingBuffer, Updated, empty_buffer, filled_buffer};
pub use canvas::Canvas;
pub use device::{Gpu, LossProbe, encoder, is_software};
pub use error::GpuError;
pub use gpu_model::{GpuModel, ModelUploader};
#[cfg(not(target_family = "wasm"))]
pub use layout::{FieldLayout, LayoutError, StructLayout};
pub use mesh_renderer::MeshRenderer;
pub use placement::GpuPlacement;
pub use ranges::RangeBuffer;
pub use read_texture::{read_bytes, read_texture};
pub use readback::Readback;
pub use shader::{ComputeBinding, compute_layout, compute_pipelines, shader_module};
pub use stats::DrawStats;
pub use target::{Pass, SURFACE_WGSL, SurfaceShader, Target};
pub use textures::{anisotropic_sampler, repeating_sampler, upload_layers};
pub use timer::{PassTime, PassTimer};
pub use view_binding::ViewBinding;
pub use waits::{count_wait, poll, wait, wait_for, waits_so_far};
pub use wgpu;
