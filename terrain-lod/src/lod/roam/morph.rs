//! Raises new vertices from the edge that they split, and lowers old ones to it before they go.

use crate::lod::Goal;
use crate::lod::alarms::reach;
use crate::lod::live::LiveMesh;
use crate::lod::pool::NONE;
use crate::lod::queues::Queues;
use scene_core::Aabb;

/// How long a morph takes.
const SECONDS: f32 = 0.25;
/// If the eye jumps this share of its distance from a diamond, the jump hides any change there.
const JUMP: f32 = 0.1;

#[derive(Clone, Copy, Debug)]
struct Vertex {
    /// 0 on the edge between `ends`, and 1 at `height`.
    weight: f32,
    height: f32,
    ends: [u32; 2],
    /// The triangle that stands for its diamond; `NONE` once the vertex is gone.
    node: u32,
    /// Higher for a coarser vertex.
    order: u8,
    listed: bool,
}

#[derive(Debug, Default)]
pub(super) struct Morphs {
    vertices: Vec<Vertex>,
    moving: Vec<u32>,
    /// The goal of the frame before, if this frame morphs.
    before: Option<Goal>,
}

impl Morphs {
    /// Call it before a frame's splits and merges.
    pub(super) fn prepare(&mut self, before: &Goal, now: &Goal) {
        self.before = (now.morph && before.morph && now.time > before.time).then_some(*before);
    }

    /// Whether a change within `bounds` would be seen as a pop.
    #[inline]
    pub(super) fn shows(&self, bounds: impl FnOnce() -> Aabb, now: &Goal) -> bool {
        self.before.as_ref().is_some_and(|before| {
            let (eye, bounds) = (now.viewpoint.eye, &bounds());
            before.frustum.intersects(bounds)
                && now.frustum.intersects(bounds)
                && eye.distance(before.viewpoint.eye) < JUMP * reach(eye, bounds)
        })
    }

    /// Notes a new vertex. Its diamond's `node` is in the merge queue.
    #[inline]
    pub(super) fn begin(
        &mut self,
        vertex: u32,
        height: f32,
        ends: [u32; 2],
        (node, order): (u32, u8),
        rises: bool,
    ) {
        let weight = f32::from(!rises);
        let new = Vertex { weight, height, ends, node, order, listed: false };
        if self.vertices.len() <= vertex as usize {
            self.vertices.resize(vertex as usize + 1, new);
        }
        let old = &mut self.vertices[vertex as usize];
        *old = Vertex { listed: old.listed, ..new };
        if weight < 1.0 {
            self.set_moving(vertex);
        }
    }

    pub(super) fn is_down(&self, vertex: u32) -> bool {
        self.vertices[vertex as usize].weight <= 0.0
    }

    pub(super) fn end(&mut self, vertex: u32) {
        self.vertices[vertex as usize].node = NONE;
    }

    pub(super) fn set_moving(&mut self, vertex: u32) {
        if !std::mem::replace(&mut self.vertices[vertex as usize].listed, true) {
            self.moving.push(vertex);
        }
    }

    /// Moves each morphing vertex one frame on.
    pub(super) fn advance(&mut self, mesh: &mut LiveMesh, queues: &Queues) {
        let step = self.before.map_or(1.0, |before| (queues.goal().time - before.time) / SECONDS);
        let vertices = &mut self.vertices;
        // Coarse ones first, since the finer ones hang on them.
        self.moving.sort_by_key(|&vertex| std::cmp::Reverse(vertices[vertex as usize].order));
        self.moving.retain(|&index| {
            let vertex = &mut vertices[index as usize];
            if vertex.node != NONE {
                let way = if queues.is_unneeded(vertex.node) { -step } else { step };
                vertex.weight = (vertex.weight + way).clamp(0.0, 1.0);
                let edge = (mesh.vertex(vertex.ends[0]).y + mesh.vertex(vertex.ends[1]).y) * 0.5;
                mesh.set_height(
                    index,
                    vertex.height + (edge - vertex.height) * (1.0 - vertex.weight),
                );
            }
            vertex.listed = vertex.node != NONE && vertex.weight < 1.0;
            vertex.listed
        });
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.vertices[..])
    }
}
