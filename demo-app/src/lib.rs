#![doc = include_str!("../README.md")]

mod document;
mod error;
mod forest;
mod landscape;
mod light;
mod limits;
mod painter;
mod scene;
mod settings;
mod species;
mod still;

pub use document::{Document, Overrides};
pub use error::Error;
pub use landscape::{Landscape, Report};
pub use limits::Limits;
pub use scene::{Camera, Look, Quality, Scene, Show, Sky};
pub use scene_core;
pub use settings::Settings;
pub use species::Species;
pub use still::Still;
