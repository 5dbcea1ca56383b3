#![doc = include_str!("../README.md")]

mod document;
mod error;
mod forest;
mod landscape;
mod light;
mod painter;
mod scene;
mod species;
mod still;

pub use document::{Document, Overrides};
pub use error::Error;
pub use landscape::{Landscape, Report, Settings};
pub use scene::{Camera, Quality, Scene, Show, Sky};
pub use scene_core;
pub use species::Species;
pub use still::Still;
