//! A quadtree of tiles, of which one level is shown at a time.

use super::mesh::MeshBuilder;
use super::scan::Relief;
use super::{Geometry, Goal, Lod, TerrainMesh, Tile};
use crate::error::{Error, ErrorKind};
use crate::field::{HeightField, facet};
use glam::{IVec2, UVec2, Vec3};
use scene_core::{Aabb, Frustum};
use std::collections::VecDeque;
use std::ops::ControlFlow;
use std::sync::Arc;

#[derive(Clone, Debug)]
struct Level {
    /// A tile spans 2^power cells of the field.
    power: u32,
    size: UVec2,
    tiles: Vec<Relief>,
}

impl Level {
    fn index(&self, at: UVec2) -> usize {
        at.y as usize * self.size.x as usize + at.x as usize
    }

    /// A tile's neighbours to the west, east, north and south.
    fn links(&self, at: UVec2) -> impl Iterator<Item = UVec2> {
        let steps = [IVec2::NEG_X, IVec2::X, IVec2::NEG_Y, IVec2::Y];
        steps
            .map(|step| at.wrapping_add_signed(step))
            .into_iter()
            .filter(|at| at.cmplt(self.size).all())
    }

    /// Those children of a tile of the next coarser level that are on the field.
    fn children(&self, parent: UVec2) -> impl Iterator<Item = UVec2> {
        let children = (0..4).map(move |i| parent * 2 + UVec2::new(i & 1, i >> 1));
        children.filter(|at| at.cmplt(self.size).all())
    }
}

/// The simplest of the four, after Drużgała: all that is in view is drawn at the coarsest level that
/// keeps the tolerance, so there can be no cracks. Tiles are trimmed at the field's edge. It does
/// not morph.
#[derive(Clone, Debug)]
pub struct Quadtree {
    field: Arc<HeightField>,
    /// From the finest to the root.
    levels: Vec<Level>,
    cells: u32,
    shown: usize,
}

impl Quadtree {
    /// Tiles of 16 × 16 cells, the smallest at full detail.
    pub fn new(field: Arc<HeightField>) -> Self {
        Self::build(field, Tile::CELLS.ilog2(), Tile::CELLS)
    }

    /// The smallest tile spans `span` samples: 2, 3, 5, 9 and so on. Each tile is a grid of `cells`
    /// a side: 1, 2, 4, 8 or 16, and fewer than `span`. Unless `cells` is `span − 1`, some samples
    /// are never drawn, and a tolerance below their error is not kept.
    pub fn with_tiles(field: Arc<HeightField>, span: u32, cells: u32) -> Result<Self, Error> {
        ErrorKind::require(
            (2..=1 << 20).contains(&span) && (span - 1).is_power_of_two(),
            "a tile's span must be 2, 3, 5, 9 or the like: one more than a power of two",
        )?;
        ErrorKind::require(
            cells.is_power_of_two() && cells <= Tile::CELLS && cells < span,
            "a tile's cells must be 1, 2, 4, 8 or 16, and fewer than its span",
        )?;
        Ok(Self::build(field, (span - 1).ilog2(), cells))
    }

    fn build(field: Arc<HeightField>, finest: u32, cells: u32) -> Self {
        let mut levels: Vec<Level> = Vec::new();
        while levels.last().is_none_or(|level| level.tiles.len() > 1) {
            let power = finest + levels.len() as u32;
            let size = field.grid().last().map(|cells| cells.div_ceil(1 << power));
            let tiles = (0..size.element_product()).map(|i| UVec2::new(i % size.x, i / size.x));
            let tiles = tiles.map(|at| measure(&field, at << power, (1 << power) / cells, cells));
            levels.push(Level { power, size, tiles: tiles.collect() });
        }
        Self { field, shown: levels.len() - 1, levels, cells }
    }

    fn bounds(&self, level: &Level, at: UVec2) -> Aabb {
        let grid = self.field.grid();
        let corner = |at: UVec2| (at << level.power).min(grid.last()).as_vec2() * grid.cell;
        level.tiles[level.index(at)].between(corner(at), corner(at + 1))
    }

    /// Some tile of level `wanted` that is in view, under the tile `at` of `level`.
    fn find(&self, wanted: usize, level: usize, at: UVec2, frustum: &Frustum) -> Option<UVec2> {
        if !frustum.intersects(&self.bounds(&self.levels[level], at)) {
            return None;
        } else if level == wanted {
            return Some(at);
        }
        self.levels[level - 1].children(at).find_map(|at| self.find(wanted, level - 1, at, frustum))
    }

    /// Visits the tiles of a level that are in view, by following links outward from one of them.
    fn walk(
        &self,
        index: usize,
        frustum: &Frustum,
        mut visit: impl FnMut(UVec2, &Aabb) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let level = &self.levels[index];
        let start = self.find(index, self.levels.len() - 1, UVec2::ZERO, frustum);
        let mut pending = VecDeque::from_iter(start);
        let mut seen = rustc_hash::FxHashSet::from_iter(start);
        // A valley below the view may lie between two peaks in it. So the walk stops only where a
        // column as tall as the whole field, and a tile wider each way, is out of view.
        let (low, high) = self.field.range();
        let tile = self.field.grid().cell * (1 << level.power) as f32;
        let margin = Vec3::new(tile.x, 0.0, tile.y);
        while let Some(at) = pending.pop_front() {
            let bounds = self.bounds(level, at);
            let (min, max) =
                ((bounds.min - margin).with_y(low), (bounds.max + margin).with_y(high));
            if frustum.intersects(&bounds) {
                visit(at, &bounds)?;
            } else if !frustum.intersects(&Aabb { min, max }) {
                continue;
            }
            pending.extend(level.links(at).filter(|&link| seen.insert(link)));
        }
        ControlFlow::Continue(())
    }

    /// The tiles that may be inside `frustum`.
    pub fn tiles(&self, frustum: &Frustum) -> Vec<Tile> {
        let (power, mut tiles) = (self.levels[self.shown].power, Vec::new());
        let _ = self.walk(self.shown, frustum, |at, _| {
            let tile = Tile::new(at << power, power - self.cells.ilog2());
            tiles.push(Tile { cells: self.cells, trimmed: true, ..tile });
            ControlFlow::Continue(())
        });
        tiles
    }
}

/// A tile of `cells` a side, each `stride` samples wide unless the field's edge trims it.
fn measure(field: &HeightField, origin: UVec2, stride: u32, cells: u32) -> Relief {
    let (last, mut relief) = (field.grid().last(), Relief::NONE);
    let corners = (0..cells * cells).map(|i| origin + UVec2::new(i % cells, i / cells) * stride);
    for from in corners.filter(|from| from.cmplt(last).all()) {
        let to = (from + stride).min(last);
        let heights = [(from.x, from.y), (to.x, from.y), (from.x, to.y), (to.x, to.y)]
            .map(|(column, row)| field.sample(column, row));
        if stride == 1 {
            relief = relief.union(Relief::new(0.0, heights));
            continue;
        }
        let falling = (from / stride).element_sum().is_multiple_of(2);
        let scale = (to - from).as_vec2().recip();
        for at in (from.y..=to.y).flat_map(|row| (from.x..=to.x).map(move |x| UVec2::new(x, row))) {
            let height = field.sample(at.x, at.y);
            let drawn = facet(heights, falling, (at - from).as_vec2() * scale).0;
            relief =
                relief.union(Relief { error: (height - drawn).abs(), low: height, high: height });
        }
    }
    relief
}

impl Lod for Quadtree {
    fn update(&mut self, goal: &Goal) {
        let stop_if =
            |stop: bool| if stop { ControlFlow::Break(()) } else { ControlFlow::Continue(()) };
        let too_coarse = |index: usize| {
            let level = &self.levels[index];
            let error = |at: UVec2| level.tiles[level.index(at)].error;
            let visit = |at: UVec2, bounds: &Aabb| stop_if(goal.urgency(error(at), bounds) > 1.0);
            self.walk(index, &goal.frustum, visit).is_break()
        };
        let too_dear = |index: usize| {
            goal.budget.is_some_and(|budget| {
                let mut tiles = 0..budget / (2 * self.cells * self.cells);
                self.walk(index, &goal.frustum, |_, _| stop_if(tiles.next().is_none())).is_break()
            })
        };
        let shown = (1..self.levels.len()).rev().find(|&i| !too_coarse(i) || too_dear(i - 1));
        self.shown = shown.unwrap_or(0);
    }

    fn geometry(&self, frustum: &Frustum) -> Geometry<'_> {
        Geometry::Tiles(self.tiles(frustum).into())
    }

    fn mesh(&self, frustum: &Frustum) -> TerrainMesh {
        MeshBuilder::of_tiles(&self.field, &self.tiles(frustum))
    }

    fn bytes(&self) -> usize {
        self.levels.iter().map(|level| size_of_val(&level.tiles[..])).sum()
    }
}
