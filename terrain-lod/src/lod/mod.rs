//! Level of detail: what all the algorithms share.

mod alarms;
mod goal;
mod live;
mod mesh;
mod pool;
mod quadtree;
mod queues;
mod roam;
mod roam_quad;
mod scan;
mod tile;
mod tiles;

pub use goal::{Goal, Tolerance};
pub use live::{LiveMesh, Revision};
pub use mesh::TerrainMesh;
pub use quadtree::Quadtree;
pub use roam::Roam;
pub use roam_quad::RoamQuad;
pub use scan::Metric;
pub use tile::Tile;
pub use tiles::Tiles;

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
    fn geometry(&self, frustum: &Frustum) -> Geometry<'_>;

    /// The triangles that may be inside `frustum`, cut off at the edge of the field.
    fn mesh(&self, frustum: &Frustum) -> TerrainMesh;

    /// The memory in use, apart from the height field.
    fn bytes(&self) -> usize;
}

/// What [`Lod::geometry`] gives.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Geometry<'a> {
    /// Copies of one grid, which takes its heights from the field.
    Tiles(std::borrow::Cow<'a, [Tile]>),
    /// One mesh of the whole terrain, which is coarse where the goal does not look.
    Mesh(&'a LiveMesh),
}

/// An algorithm, to be chosen by name.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Algorithm {
    /// [`Tiles`].
    #[default]
    Tiles,
    /// [`Roam`].
    Roam,
    /// [`RoamQuad`].
    RoamQuad,
    /// [`Quadtree`].
    Quadtree,
}

impl Algorithm {
    /// All of them.
    pub const ALL: &[Self] = &[Self::Tiles, Self::Roam, Self::RoamQuad, Self::Quadtree];

    /// Its name in files and on the command line.
    pub fn name(self) -> &'static str {
        ["tiles", "roam", "roam-quad", "quadtree"][self as usize]
    }

    /// Sets it up for `field`, with its default options.
    pub fn build(self, field: Arc<HeightField>) -> Box<dyn Lod> {
        match self {
            Self::Tiles => Box::new(Tiles::new(field)),
            Self::Roam => Box::new(Roam::new(field)),
            Self::RoamQuad => Box::new(RoamQuad::new(field)),
            Self::Quadtree => Box::new(Quadtree::new(field)),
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
