//! The quadtree of triangles.
//!
//! Edge `i` is across from corner `i`. All edges of one number are parallel, so a neighbour knows a
//! shared edge by the same number, and has its other two corners the other way round.

use super::source::{Source, UNKNOWN, quarters};
use crate::lod::live::LiveMesh;
use crate::lod::pool::{NONE, Pool};
use crate::lod::queues::{Hierarchy, Queue, Queues};
use crate::lod::scan::{Relief, padded_side};
use glam::{IVec2, Vec3Swizzles};
use scene_core::Aabb;
use std::sync::Arc;

#[derive(Clone, Copy)]
pub(super) struct Triangle {
    pub corners: [u32; 3],
    /// Those of the same size; `NONE` where there is none.
    pub neighbours: [u32; 3],
    parent: u32,
    /// The first of four: one at each corner, then the middle one.
    pub children: u32,
    /// Its legs are 2^level cells long.
    pub level: u8,
    relief: Relief,
}

pub(super) struct Tree {
    pub source: Arc<Source>,
    pub mesh: LiveMesh,
    /// The first two are the roots.
    pub nodes: Pool<Triangle, 4>,
    /// The most triangles that cutting at the field's edge has added.
    pub excess: u64,
}

/// The two numbers below three that are not `i`, in turn.
pub(super) fn others(i: usize) -> [usize; 2] {
    [(i + 1) % 3, (i + 2) % 3]
}

impl Tree {
    pub(super) fn new(source: Arc<Source>, queues: &mut Queues) -> Self {
        let side = padded_side(source.grid().last());
        let mut mesh = LiveMesh::new();
        let [nw, ne, sw, se] = [IVec2::ZERO, IVec2::X, IVec2::Y, IVec2::ONE]
            .map(|corner| mesh.add_vertex(corner * side, source.height(corner * side)));
        let mut tree = Self { source, mesh, nodes: Pool::new(), excess: 0 };
        let [east, west] = [([ne, nw, se], 1), ([sw, se, nw], 0)].map(|(corners, mate)| Triangle {
            neighbours: [mate, NONE, NONE],
            ..tree.triangle(corners, side.ilog2() as u8, NONE, UNKNOWN)
        });
        tree.nodes.add([east, west, west, west]);
        (0..2).for_each(|root| queues.insert(root, Queue::Split, &tree));
        tree
    }

    fn triangle(&self, corners: [u32; 3], level: u8, parent: u32, above: Relief) -> Triangle {
        let samples = corners.map(|corner| self.mesh.vertex(corner).xz().as_ivec2());
        let relief = if level == 0 { Relief::NONE } else { self.source.relief(samples, above) };
        Triangle { corners, neighbours: [NONE; 3], parent, children: NONE, level, relief }
    }

    /// The first child of `node`, if there is such a node and it is split.
    #[inline]
    pub(super) fn brood(&self, node: u32) -> Option<u32> {
        (node != NONE).then(|| self.nodes[node].children).filter(|&first| first != NONE)
    }

    /// The vertex in the middle of an edge of the parent of the brood that starts at `first`.
    #[inline]
    pub(super) fn middle(&self, first: u32, edge: usize) -> u32 {
        self.nodes[first + 3].corners[edge]
    }
}

impl Hierarchy for Tree {
    #[inline]
    fn error(&self, node: u32) -> (f32, Aabb) {
        let Triangle { corners, relief, .. } = self.nodes[node];
        let [from, to] =
            [1, 2].map(|i| self.mesh.vertex(corners[i]).xz() * self.source.grid().cell);
        (relief.error, relief.between(from.min(to), from.max(to)))
    }

    /// A triangulation has fewer than two triangles for each vertex.
    fn triangles(&self) -> u64 {
        2 * self.mesh.vertices_in_use() as u64 + self.excess
    }

    fn cost(&self, node: u32) -> u64 {
        2 * self.nodes[node].neighbours.iter().filter(|&&other| self.brood(other).is_none()).count()
            as u64
    }

    fn split(&mut self, node: u32, queues: &mut Queues) {
        let Triangle { corners, neighbours, parent, level, relief, .. } = self.nodes[node];
        let broods = neighbours.map(|other| self.brood(other));
        let middles = [0, 1, 2].map(|edge| match broods[edge] {
            Some(theirs) => self.middle(theirs, edge),
            None => {
                let [from, to] = others(edge).map(|i| corners[i]);
                let at = self.mesh.between(from, to);
                self.mesh.add_vertex(at, self.source.height(at))
            }
        });
        let first = self.nodes.next();
        let brood = quarters(corners, middles).map(|c| self.triangle(c, level - 1, node, relief));
        self.nodes.add(brood);
        self.nodes[node].children = first;
        for (edge, theirs) in broods.into_iter().enumerate() {
            let [i, j] = others(edge).map(|i| i as u32);
            let outer = theirs.into_iter().flat_map(|theirs| [(i, theirs + j), (j, theirs + i)]);
            for (child, other) in outer.chain([(edge as u32, first + 3)]) {
                self.nodes[first + child].neighbours[edge] = other;
                self.nodes[other].neighbours[edge] = first + child;
            }
        }
        [parent, node].into_iter().for_each(|node| queues.remove(node));
        queues.insert(node, Queue::Merge, self);
        (first..first + 4).for_each(|child| queues.insert(child, Queue::Split, self));
    }

    fn merge(&mut self, node: u32, queues: &mut Queues) {
        let Triangle { neighbours, parent, children: first, .. } = self.nodes[node];
        for (edge, other) in neighbours.into_iter().enumerate() {
            match self.brood(other) {
                Some(theirs) => others(edge)
                    .into_iter()
                    .for_each(|i| self.nodes[theirs + i as u32].neighbours[edge] = NONE),
                None => self.mesh.remove_vertex(self.middle(first, edge)),
            }
        }
        (first..first + 4).chain([node]).for_each(|node| queues.remove(node));
        self.nodes.remove(first);
        self.nodes[node].children = NONE;
        queues.insert(node, Queue::Split, self);
        let only_leaves = |first: u32| (first..first + 4).all(|child| self.brood(child).is_none());
        if self.brood(parent).is_some_and(only_leaves) {
            queues.insert(parent, Queue::Merge, self);
        }
    }

    fn may_merge(&self, _: u32, _: &Queues) -> bool {
        true
    }
}
