#![doc = include_str!("../README.md")]

mod aabb;
mod canopy;
mod compare;
#[cfg(feature = "files")]
pub mod files;
mod frustum;
#[cfg(feature = "gpu")]
pub mod gpu;
mod material;
mod mesh;
mod model;
mod noise;
pub mod paint;
mod placement;
mod random;
mod text;
mod texture;
mod view;
mod wind;

pub use aabb::Aabb;
pub use canopy::{Canopy, Shelter};
pub use frustum::Frustum;
pub use glam;
pub use material::{Material, linear_from_srgb, srgb_from_linear};
pub use mesh::{Mesh, Vertex};
pub use model::{Fit, Instance, Model, ModelError, Section};
pub use noise::Noise;
pub use placement::{Fade, Placement};
pub use random::Random;
pub use text::{decode_text, nearest_name, parse_number, path_beside, read_file, write_place};
pub use texture::{Texture, unorm8};
pub use view::{Light, Projection, View, Viewpoint};
pub use wind::Wind;
