#![doc = include_str!("../README.md")]

mod error;
mod field;
pub mod generate;
#[cfg(feature = "gpu")]
mod gpu;
mod lod;
mod read;
mod scatter;
mod voids;

pub use error::{Error, ErrorKind};
pub use field::{Grid, HeightField};
#[cfg(feature = "gpu")]
pub use gpu::{GpuTerrain, Ground, TerrainRenderer};
pub use lod::{Algorithm, Geometry, Goal, Lod, TerrainMesh, Tile, Tiles, Tolerance};
pub use read::{Elevation, Format, ReadOptions};
pub use scatter::{Population, Scatter, ScatterOptions};
pub use scene_core;
