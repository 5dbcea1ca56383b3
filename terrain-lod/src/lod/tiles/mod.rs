//! A quadtree of tiles that all have the same grid.
//!
//! How far a node has morphed into its children depends only on the goal and on numbers stored in
//! that node. So there is no state to carry, neighbours agree without being searched for, and any
//! frustum sees the same surface.

mod pyramid;

use super::mesh::MeshBuilder;
use super::{Geometry, Goal, Lod, TerrainMesh, Tile};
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
    /// What urgencies are multiplied by to keep to the budget; at most 1.
    thrift: f32,
}

impl Tiles {
    /// Measures the error of every tile, in time n log n.
    pub fn new(field: Arc<HeightField>) -> Self {
        Self { pyramid: Pyramid::new(&field), field, goal: Goal::default(), thrift: 1.0 }
    }

    /// How far a node has become its children: 0 if it is not split. `None` off the field.
    #[inline]
    fn progress(&self, level: usize, at: IVec2) -> Option<f32> {
        let node = self.pyramid.node(level, at)?;
        let urgency = self.goal.urgency(node.error, &node.reach) * self.thrift;
        Some(match self.goal.morph {
            true => ((urgency * LEAD - 1.0) / (LEAD - 1.0)).clamp(0.0, 1.0),
            false => f32::from(urgency > 1.0),
        })
    }

    /// The tiles that may be inside `frustum`, roughly nearest first.
    pub fn tiles(&self, frustum: &Frustum) -> Vec<Tile> {
        self.first_tiles(frustum, usize::MAX)
    }

    fn first_tiles(&self, frustum: &Frustum, most: usize) -> Vec<Tile> {
        let mut tiles = Vec::new();
        self.select(Tile::new(UVec2::ZERO, self.pyramid.top() as u32), frustum, most, &mut tiles);
        tiles
    }

    fn is_within(&self, budget: u32) -> bool {
        // Cutting a tile at two edges can add a triangle for each cell along them.
        let most = (budget / (2 * Tile::CELLS * (Tile::CELLS + 1) + 2)) as usize;
        self.first_tiles(&self.goal.frustum, most + 1).len() <= most
    }

    /// Recurses once for each level.
    fn select(&self, tile: Tile, frustum: &Frustum, most: usize, tiles: &mut Vec<Tile>) {
        let (level, span) = (tile.level as usize, Tile::CELLS << tile.level);
        let at = (tile.origin / span).as_ivec2();
        let seen =
            self.pyramid.node(level, at).is_some_and(|node| frustum.intersects(&node.bounds));
        if !seen || tiles.len() >= most {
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
            let edges = [west, east, north, south];
            self.select(
                Tile { morph, edges, ..Tile::new(origin, tile.level - 1) },
                frustum,
                most,
                tiles,
            );
        }
    }
}

impl Lod for Tiles {
    fn update(&mut self, goal: &Goal) {
        (self.goal, self.thrift) = (*goal, 1.0);
        let Some(budget) = goal.budget.filter(|&budget| !self.is_within(budget)) else { return };
        let (mut fits, mut too_fine) = (-120.0, 0.0);
        for _ in 0..16 {
            let middle: f32 = (fits + too_fine) * 0.5;
            self.thrift = middle.exp2();
            *(if self.is_within(budget) { &mut fits } else { &mut too_fine }) = middle;
        }
        self.thrift = fits.exp2();
    }

    fn geometry(&self, frustum: &Frustum) -> Geometry<'_> {
        Geometry::Tiles(self.tiles(frustum))
    }

    fn mesh(&self, frustum: &Frustum) -> TerrainMesh {
        MeshBuilder::of_tiles(&self.field, &self.tiles(frustum))
    }

    fn bytes(&self) -> usize {
        self.pyramid.bytes()
    }
}
