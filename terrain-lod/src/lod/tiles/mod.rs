//! A quadtree of tiles that all have the same grid.
//!
//! How far a node has morphed into its children depends only on the goal and on numbers stored in
//! that node. So there is no state to carry, neighbours agree without being searched for, and any
//! frustum sees the same surface.

mod pyramid;
mod tile;

pub use tile::Tile;

use super::mesh::MeshBuilder;
use super::{Geometry, Goal, Lod, TerrainMesh};
use crate::field::HeightField;
use glam::{IVec2, UVec2};
use pyramid::{LEAD, Pyramid};
use scene_core::Frustum;
use std::sync::Arc;

/// Stitched, morphing tiles, after Larsen and Christensen (2003). The cheapest for each frame,
/// and the one made for a GPU. The tolerance holds at every moment of a morph.
#[derive(Clone, Debug)]
pub struct Tiles {
    field: Arc<HeightField>,
    pyramid: Pyramid,
    goal: Goal,
}

impl Tiles {
    /// Measures the error of every tile, in time n log n.
    pub fn new(field: Arc<HeightField>) -> Self {
        Self { pyramid: Pyramid::new(&field), field, goal: Goal::default() }
    }

    /// How far a node has become its children: 0 if it is not split. `None` off the field.
    #[inline]
    fn progress(&self, level: usize, at: IVec2) -> Option<f32> {
        let node = self.pyramid.node(level, at)?;
        let urgency = self.goal.urgency(node.error, &node.reach);
        Some(match self.goal.morph {
            true => ((urgency * LEAD - 1.0) / (LEAD - 1.0)).clamp(0.0, 1.0),
            false => f32::from(urgency > 1.0),
        })
    }

    /// The tiles that may be inside `frustum`, roughly nearest first.
    pub fn tiles(&self, frustum: &Frustum) -> Vec<Tile> {
        let mut tiles = Vec::new();
        let root = Tile {
            origin: UVec2::ZERO,
            level: self.pyramid.top() as u32,
            morph: 1.0,
            edges: [1.0; 4],
        };
        self.select(root, frustum, &mut tiles);
        tiles
    }

    /// Recurses once for each level.
    fn select(&self, tile: Tile, frustum: &Frustum, tiles: &mut Vec<Tile>) {
        let (level, span) = (tile.level as usize, Tile::CELLS << tile.level);
        let at = (tile.origin / span).as_ivec2();
        if !self.pyramid.node(level, at).is_some_and(|node| frustum.intersects(&node.bounds)) {
            return;
        }
        let morph = if level == 0 { 0.0 } else { self.progress(level, at).unwrap_or(0.0) };
        if morph <= 0.0 {
            return tiles.push(tile);
        }
        let [west, east, north, south] = [IVec2::NEG_X, IVec2::X, IVec2::NEG_Y, IVec2::Y]
            .map(|step| self.progress(level, at + step).map_or(morph, |other| other.min(morph)));
        let middle = (tile.origin + span / 2).as_vec2() * self.field.grid().cell;
        let eye = self.goal.viewpoint.eye;
        let nearest = u32::from(eye.x > middle.x) | u32::from(eye.z > middle.y) << 1;
        for child in (0..4).map(|i| i ^ nearest) {
            let (x, z) = (child & 1, child >> 1);
            let [west, east] = if x == 0 { [west, morph] } else { [morph, east] };
            let [north, south] = if z == 0 { [north, morph] } else { [morph, south] };
            let origin = tile.origin + UVec2::new(x, z) * (span / 2);
            self.select(
                Tile { origin, level: tile.level - 1, morph, edges: [west, east, north, south] },
                frustum,
                tiles,
            );
        }
    }
}

impl Lod for Tiles {
    fn update(&mut self, goal: &Goal) {
        self.goal = *goal;
    }

    fn geometry(&self, frustum: &Frustum) -> Geometry {
        Geometry::Tiles(self.tiles(frustum))
    }

    fn mesh(&self, frustum: &Frustum) -> TerrainMesh {
        let mut builder = MeshBuilder::new(*self.field.grid());
        self.tiles(frustum).iter().for_each(|tile| tile.add_to(&self.field, &mut builder));
        builder.finish()
    }
}
