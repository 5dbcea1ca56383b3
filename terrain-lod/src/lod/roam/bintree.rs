//! The binary tree of right triangles.

use super::diamonds::Diamonds;
use super::morph::Morphs;
use crate::lod::live::LiveMesh;
use crate::lod::mesh::{clip, overhangs};
use crate::lod::pool::{NONE, Pool};
use crate::lod::queues::{Hierarchy, Queue, Queues};
use crate::lod::scan::{height, padded_side};
use glam::IVec2;
use scene_core::Aabb;
use std::sync::Arc;

#[derive(Clone, Copy, Debug)]
struct Triangle {
    /// The apex, then the ends of the base.
    corners: [u32; 3],
    /// Across from each corner, so the base neighbour is first. Once a triangle is split, only
    /// that one is kept up to date.
    neighbours: [u32; 3],
    parent: u32,
    /// The first of two.
    children: u32,
    /// Where a leaf is in the mesh.
    slot: u32,
    /// How many more times it can be split.
    splits: u8,
}

#[derive(Debug)]
pub(super) struct Bintree {
    pub diamonds: Arc<Diamonds>,
    pub mesh: LiveMesh,
    pub morphs: Morphs,
    nodes: Pool<Triangle, 2>,
    /// The leaf in each slot of the mesh.
    leaves: Vec<u32>,
    /// How many triangles the leaves make once they are cut off at the field's edge.
    clipped: u64,
    /// Whether the roots overhang the field.
    padded: bool,
}

impl Bintree {
    pub(super) fn new(diamonds: Arc<Diamonds>, queues: &mut Queues) -> Self {
        let side = padded_side(diamonds.field.grid().last());
        let mut mesh = LiveMesh::new();
        let [nw, ne, sw, se] = [IVec2::ZERO, IVec2::X, IVec2::Y, IVec2::ONE]
            .map(|corner| mesh.add_vertex(corner * side, height(&diamonds.field, corner * side)));
        let mut nodes = Pool::new();
        nodes.add([([ne, nw, se], 1), ([sw, se, nw], 0)].map(|(corners, mate)| Triangle {
            corners,
            neighbours: [mate, NONE, NONE],
            parent: NONE,
            children: NONE,
            slot: NONE,
            splits: 2 * side.ilog2() as u8,
        }));
        let (morphs, padded) =
            (Morphs::default(), diamonds.field.grid().last().min_element() < side as u32);
        let mut tree =
            Self { diamonds, mesh, morphs, nodes, leaves: Vec::new(), clipped: 0, padded };
        (0..2).for_each(|root| tree.show(root, root as usize, queues));
        tree
    }

    /// How many times the sides of each of the mesh's triangles would halve to reach one cell.
    pub(super) fn levels(&self) -> impl Iterator<Item = u8> {
        self.leaves.iter().map(|&leaf| self.nodes[leaf].splits.div_ceil(2))
    }

    /// The vertex that splitting `node` made.
    pub(super) fn middle_vertex(&self, node: u32) -> u32 {
        self.nodes[self.nodes[node].children].corners[0]
    }

    pub(super) fn bytes(&self) -> usize {
        self.nodes.bytes() + size_of_val(&self.leaves[..]) + self.mesh.bytes() + self.morphs.bytes()
    }

    #[inline]
    fn middle(&self, node: u32) -> IVec2 {
        let [_, left, right] = self.nodes[node].corners;
        self.mesh.between(left, right)
    }

    #[inline]
    fn pieces(&self, node: u32) -> u64 {
        if self.padded { self.clipped_pieces(node) } else { 1 }
    }

    fn clipped_pieces(&self, node: u32) -> u64 {
        let mut count = 0;
        let corners = self.nodes[node].corners.map(|corner| self.mesh.vertex(corner));
        clip(corners, self.diamonds.field.grid(), |_| count += 1);
        count
    }

    #[inline(always)]
    fn place(&mut self, leaf: u32, slot: usize) {
        self.nodes[leaf].slot = slot as u32;
        self.mesh.set_triangle(slot, self.nodes[leaf].corners);
        match self.leaves.get_mut(slot) {
            Some(old) => *old = leaf,
            None => self.leaves.push(leaf),
        }
    }

    /// Puts a new leaf in the mesh and the split queue.
    #[inline(always)]
    fn show(&mut self, leaf: u32, slot: usize, queues: &mut Queues) {
        self.place(leaf, slot);
        self.clipped += self.pieces(leaf);
        if self.nodes[leaf].splits > 0 {
            queues.insert(leaf, Queue::Split, self);
        }
    }

    /// Takes a leaf out of the count and the queue, and gives its slot.
    #[inline]
    fn hide(&mut self, leaf: u32, queues: &mut Queues) -> usize {
        self.clipped -= self.pieces(leaf);
        queues.remove(leaf);
        self.nodes[leaf].slot as usize
    }

    #[inline]
    fn relink(&mut self, node: u32, old: u32, new: u32) {
        if node != NONE {
            let links = self.nodes[node].neighbours.iter_mut();
            links.filter(|link| **link == old).for_each(|link| *link = new);
        }
    }

    /// The one or two triangles of a diamond. The first stands for it in the merge queue.
    #[inline]
    fn diamond(&self, node: u32) -> impl Iterator<Item = u32> + Clone + use<> {
        let mate = self.nodes[node].neighbours[0];
        [node.min(mate), node.max(mate)].into_iter().filter(|&half| half != NONE)
    }

    /// The base neighbour, if it is coarser and so must be split first.
    #[inline]
    fn forced(&self, node: u32) -> Option<u32> {
        let base = self.nodes[node].neighbours[0];
        (base != NONE && self.nodes[base].splits > self.nodes[node].splits).then_some(base)
    }

    fn halve(&mut self, node: u32, middle: u32, queues: &mut Queues) {
        let Triangle { corners: [apex, left, right], neighbours, parent, splits, .. } =
            self.nodes[node];
        if parent != NONE {
            self.diamond(parent).take(1).for_each(|first| queues.remove(first));
        }
        let first = self.nodes.next();
        let child = |corners: [u32; 3], neighbours: [u32; 3]| Triangle {
            corners,
            neighbours,
            parent: node,
            children: NONE,
            slot: NONE,
            splits: splits - 1,
        };
        self.nodes.add([
            child([middle, apex, left], [neighbours[2], NONE, first + 1]),
            child([middle, right, apex], [neighbours[1], first, NONE]),
        ]);
        self.nodes[node].children = first;
        self.relink(neighbours[2], node, first);
        self.relink(neighbours[1], node, first + 1);
        let slot = self.hide(node, queues);
        self.show(first, slot, queues);
        self.show(first + 1, self.leaves.len(), queues);
    }

    fn join(&mut self, node: u32, queues: &mut Queues) {
        let first = self.nodes[node].children;
        for (child, side) in [(first, 2), (first + 1, 1)] {
            let outer = self.nodes[child].neighbours[0];
            self.nodes[node].neighbours[side] = outer;
            self.relink(outer, child, node);
        }
        self.nodes[node].children = NONE;
        let slots = [first, first + 1].map(|child| self.hide(child, queues));
        let (kept, freed) = (slots[0].min(slots[1]), slots[0].max(slots[1]));
        self.show(node, kept, queues);
        if let Some(moved) = self.leaves.pop().filter(|_| freed < self.leaves.len()) {
            self.place(moved, freed);
        }
        self.mesh.truncate_triangles(self.leaves.len());
        self.nodes.remove(first);
    }

    fn has_only_leaves(&self, node: u32) -> bool {
        let first = self.nodes[node].children;
        self.nodes[first].children == NONE && self.nodes[first + 1].children == NONE
    }
}

impl Hierarchy for Bintree {
    #[inline(always)]
    fn error(&self, node: u32) -> (f32, Aabb) {
        self.diamonds.get(self.middle(node))
    }

    fn triangles(&self) -> u64 {
        self.clipped
    }

    fn cost(&self, node: u32) -> u64 {
        // Each step splits a leaf and its mate, which may be a child of the next in the chain.
        let step = |node: u32| {
            let corners = self.diamond(node).flat_map(|half| self.nodes[half].corners);
            let grid = self.diamonds.field.grid();
            // The two halves of a triangle that is cut off make at most six pieces.
            if overhangs(corners.map(|corner| self.mesh.vertex(corner)), grid) { 12 } else { 2 }
        };
        std::iter::successors(Some(node), |&node| self.forced(node)).map(step).sum()
    }

    /// Recurses once for each forced split, and those are ever coarser.
    fn split(&mut self, node: u32, queues: &mut Queues) {
        if let Some(coarser) = self.forced(node) {
            self.split(coarser, queues);
        }
        let (at, [_, left, right]) = (self.middle(node), self.nodes[node].corners);
        let own = height(&self.diamonds.field, at);
        let middle = self.mesh.add_vertex(at, own);
        self.diamond(node).for_each(|half| self.halve(half, middle, queues));
        let mate = self.nodes[node].neighbours[0];
        if mate != NONE {
            let (ours, theirs) = (self.nodes[node].children, self.nodes[mate].children);
            for (a, b) in [(ours, theirs), (theirs, ours)] {
                self.nodes[a].neighbours[1] = b + 1;
                self.nodes[b + 1].neighbours[2] = a;
            }
        }
        let first = node.min(mate);
        queues.insert(first, Queue::Merge, self);
        let splits = self.nodes[node].splits;
        let shows = self.morphs.shows(|| self.error(first).1, queues.goal());
        self.morphs.begin(middle, own, [left, right], (first, splits), shows);
    }

    fn merge(&mut self, node: u32, queues: &mut Queues) {
        let middle = self.middle_vertex(node);
        queues.remove(node);
        let halves = self.diamond(node);
        halves.clone().for_each(|half| self.join(half, queues));
        self.mesh.remove_vertex(middle);
        self.morphs.end(middle);
        for parent in halves.map(|half| self.nodes[half].parent).filter(|&parent| parent != NONE) {
            if self.diamond(parent).all(|half| self.has_only_leaves(half)) {
                for first in self.diamond(parent).take(1) {
                    queues.remove(first);
                    queues.insert(first, Queue::Merge, self);
                }
            }
        }
    }

    fn may_merge(&self, node: u32, queues: &Queues) -> bool {
        self.morphs.is_down(self.middle_vertex(node))
            || !self.morphs.shows(|| self.error(node).1, queues.goal())
    }
}
