#![doc = include_str!("../picture.md")]
#![doc = include_str!("../README.md")]

mod adaptation;
mod air_tables;
mod atmosphere;
mod daylight;
mod environment;
mod jitter;
mod land_map;
mod leaf_map;
mod lighting;
mod maps;
mod meshes;
mod noise_maps;
mod options;
mod passes;
mod recorder;
mod shadows;
mod sky;
mod skybox;
mod strips;
mod sun;
mod targets;
mod textures;
mod uniform;
mod views;

pub use environment::{Environment, Land, Water};
pub use leaf_map::{LeafMap, Leaves};
pub use lighting::Lighting;
pub use meshes::Meshes;
pub use options::{Options, Quality};
pub use recorder::{Recorder, Surfaces};
// Its types are part of this crate's face.
pub use scene_core;
pub use sky::Sky;
pub use skybox::Skybox;
pub use views::{Casters, ShadowMap, Views};
