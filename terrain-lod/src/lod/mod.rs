//! Level of detail: what all the algorithms share.

mod goal;
mod mesh;
mod tiles;

pub use goal::{Goal, Tolerance};
pub use mesh::TerrainMesh;
pub use tiles::{Tile, Tiles};

use crate::error::{Error, ErrorKind};
use crate::field::HeightField;
use scene_core::Frustum;
use std::sync::Arc;

/// A terrain mesh that follows a viewer. It has no cracks, and needs no GPU.
pub trait Lod: Send {
    /// Brings the mesh to `goal`. Call it once a frame.
    fn update(&mut self, goal: &Goal);

    /// What of the mesh may be inside `frustum`, in the form that is cheapest to draw. The
    /// frustum need not be the goal's: a shadow map asks with its own, and gets the same surface.
    fn geometry(&self, frustum: &Frustum) -> Geometry;

    /// The same as plain triangles.
    fn mesh(&self, frustum: &Frustum) -> TerrainMesh;
}

/// What [`Lod::geometry`] gives.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Geometry {
    /// Copies of one grid, which takes its heights from the field.
    Tiles(Vec<Tile>),
}

/// An algorithm, to be chosen by name.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Algorithm {
    /// [`Tiles`].
    #[default]
    Tiles,
}

impl Algorithm {
    /// All of them.
    pub const ALL: &[Self] = &[Self::Tiles];

    /// Its name in files and on the command line.
    pub fn name(self) -> &'static str {
        ["tiles"][self as usize]
    }

    /// Sets it up for `field`, with its default options.
    pub fn build(self, field: Arc<HeightField>) -> Box<dyn Lod> {
        match self {
            Self::Tiles => Box::new(Tiles::new(field)),
        }
    }
}

impl std::str::FromStr for Algorithm {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Self::ALL.iter().copied().find(|known| known.name().eq_ignore_ascii_case(name)).ok_or_else(
            || {
                let names: Vec<&str> = Self::ALL.iter().map(|known| known.name()).collect();
                ErrorKind::Invalid(format!(
                    "unknown algorithm `{name}`; choose from {}",
                    names.join(", ")
                ))
                .into()
            },
        )
    }
}
