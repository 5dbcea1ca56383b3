//! What is known of every tile at every level.

use crate::field::{HeightField, facet};
use crate::lod::tile::{Tile, on_parent};
use glam::{IVec2, UVec2, Vec2, Vec3};
use scene_core::Aabb;

/// A node starts to morph into its children when its error is the tolerance divided by this.
pub(super) const LEAD: f32 = 1.25;

#[derive(Clone, Copy, Debug)]
pub(super) struct Node {
    /// Around its own samples.
    pub bounds: Aabb,
    /// The worst error, in metres, that it can cause until it has wholly split: in its children,
    /// and in the finer tiles along its edges. It is at least [`LEAD`] times theirs, so it has
    /// finished morphing before they begin.
    pub error: f32,
    /// Around all those tiles, and all that they reach.
    pub reach: Aabb,
}

#[derive(Clone, Debug)]
struct Level {
    size: IVec2,
    nodes: Vec<Node>,
}

impl Level {
    fn new(field: &HeightField, level: u32) -> Self {
        let size = field.grid().last().map(|cells| cells.div_ceil(Tile::CELLS << level)).as_ivec2();
        let empty = Node { bounds: Aabb::EMPTY, error: 0.0, reach: Aabb::EMPTY };
        Self { size, nodes: vec![empty; size.element_product() as usize] }
    }

    #[inline]
    fn index(&self, at: IVec2) -> Option<usize> {
        (at.cmpge(IVec2::ZERO) & at.cmplt(self.size))
            .all()
            .then(|| (at.y * self.size.x + at.x) as usize)
    }

    fn position(&self, index: usize) -> IVec2 {
        IVec2::new(index as i32 % self.size.x, index as i32 / self.size.x)
    }
}

/// Levels from the finest to the root.
#[derive(Clone, Debug)]
pub(super) struct Pyramid(Vec<Level>);

impl Pyramid {
    pub(super) fn new(field: &HeightField) -> Self {
        let mut fine = Level::new(field, 0);
        for index in 0..fine.nodes.len() {
            let bounds = finest_bounds(field, fine.position(index).as_uvec2() * Tile::CELLS);
            fine.nodes[index] = Node { bounds, error: 0.0, reach: bounds };
        }
        let mut levels = Vec::new();
        while fine.nodes.len() > 1 {
            let level = levels.len() as u32;
            let mut coarse = Level::new(field, level + 1);
            for (index, node) in fine.nodes.iter().enumerate() {
                let at = fine.position(index);
                let origin = at.as_uvec2() * (Tile::CELLS << level);
                let error = morphing_error(field, origin, level).max(node.error * LEAD);
                let (parent, outward) = (at >> 1i32, (at & 1) * 2 - 1);
                for step in [IVec2::ZERO, IVec2::new(outward.x, 0), IVec2::new(0, outward.y)] {
                    if let Some(above) =
                        coarse.index(parent + step).map(|index| &mut coarse.nodes[index])
                    {
                        (above.error, above.reach) =
                            (above.error.max(error), above.reach.union(node.reach));
                        if step == IVec2::ZERO {
                            above.bounds = above.bounds.union(node.bounds);
                        }
                    }
                }
            }
            levels.push(std::mem::replace(&mut fine, coarse));
        }
        levels.push(fine);
        Self(levels)
    }

    /// The root's level.
    pub(super) fn top(&self) -> usize {
        self.0.len() - 1
    }

    pub(super) fn bytes(&self) -> usize {
        self.0.iter().map(|level| size_of_val(&level.nodes[..])).sum()
    }

    #[inline]
    pub(super) fn node(&self, level: usize, at: IVec2) -> Option<&Node> {
        let level = &self.0[level];
        level.index(at).map(|index| &level.nodes[index])
    }
}

fn finest_bounds(field: &HeightField, origin: UVec2) -> Aabb {
    let grid = field.grid();
    let end = (origin + Tile::CELLS).min(grid.last());
    let (mut low, mut high) = (f32::INFINITY, f32::NEG_INFINITY);
    for row in origin.y..=end.y {
        for &height in &field.heights()[row as usize * grid.columns as usize..]
            [origin.x as usize..=end.x as usize]
        {
            (low, high) = (low.min(height), high.max(height));
        }
    }
    let (from, to) = (origin.as_vec2() * grid.cell, end.as_vec2() * grid.cell);
    Aabb { min: Vec3::new(from.x, low, from.y), max: Vec3::new(to.x, high, to.y) }
}

/// The furthest that any sample can be from a tile, wherever in its morph each vertex is.
fn morphing_error(field: &HeightField, origin: UVec2, level: u32) -> f32 {
    const SIDE: usize = Tile::CELLS as usize + 1;
    let (mut low, mut high) = ([[0.0; SIDE]; SIDE], [[0.0; SIDE]; SIDE]);
    let mut worst: f32 = 0.0;
    let (last, columns, stride) =
        (field.grid().last(), field.grid().columns as usize, 1u32 << level);
    for (j, i) in (0..SIDE).flat_map(|j| (0..SIDE).map(move |i| (j, i))) {
        let sample = origin + (UVec2::new(i as u32, j as u32) << level);
        let (own, coarse) = (field.sample(sample.x, sample.y), on_parent(field, sample, level));
        (low[j][i], high[j][i]) = (own.min(coarse), own.max(coarse));
        if sample.cmple(last).all() {
            worst = worst.max((own - coarse).abs());
        }
    }
    if level == 0 {
        return worst;
    }
    for (j, i) in (0..SIDE - 1).flat_map(|j| (0..SIDE - 1).map(move |i| (j, i))) {
        let from = origin + (UVec2::new(i as u32, j as u32) << level);
        let to = (from + stride).min(last);
        let corners =
            |of: &[[f32; SIDE]; SIDE]| [of[j][i], of[j][i + 1], of[j + 1][i], of[j + 1][i + 1]];
        let (low, high, falling) = (corners(&low), corners(&high), (i + j).is_multiple_of(2));
        for row in from.y..=to.y {
            let heights = &field.heights()[row as usize * columns..];
            for column in from.x..=to.x {
                let at = Vec2::new((column - from.x) as f32, (row - from.y) as f32) / stride as f32;
                let height = heights[column as usize];
                worst = worst
                    .max(facet(high, falling, at).0 - height)
                    .max(height - facet(low, falling, at).0);
            }
        }
    }
    worst
}
