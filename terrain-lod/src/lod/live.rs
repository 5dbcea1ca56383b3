//! A mesh that is edited in place, and remembers where.

use glam::{IVec2, Vec3};
use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering};

/// Changes are noted for this many items at a time.
const BLOCK: usize = 16;

/// A moment in the life of one [`LiveMesh`]. The default is before any.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Revision {
    mesh: u64,
    update: u64,
}

/// A list that knows in which update each block of it was last written.
#[derive(Debug, Default)]
struct Journal<T> {
    items: Vec<T>,
    updates: Vec<u64>,
}

impl<T> Journal<T> {
    /// Replaces an item, or adds one at the end.
    #[inline]
    fn set(&mut self, index: usize, item: T, update: u64) {
        match self.items.get_mut(index) {
            Some(old) => *old = item,
            None => self.items.push(item),
        }
        match self.updates.get_mut(index / BLOCK) {
            Some(old) => *old = update,
            None => self.updates.push(update),
        }
    }

    fn changes(&self, since: u64) -> Vec<Range<usize>> {
        let mut ranges: Vec<Range<usize>> = Vec::new();
        for (start, _) in
            (0..self.items.len()).step_by(BLOCK).zip(&self.updates).filter(|block| *block.1 > since)
        {
            let end = (start + BLOCK).min(self.items.len());
            match ranges.last_mut() {
                Some(last) if last.end == start => last.end = end,
                _ => ranges.push(start..end),
            }
        }
        ranges
    }
}

/// An indexed mesh that is carried from frame to frame, so that only its changes need be uploaded.
///
/// It covers a square of 2ⁿ cells, and is to be cut off where that overhangs the field.
#[derive(Debug)]
pub struct LiveMesh {
    vertices: Journal<Vec3>,
    triangles: Journal<[u32; 3]>,
    unused: Vec<u32>,
    now: Revision,
}

impl LiveMesh {
    pub(super) fn new() -> Self {
        static MESHES: AtomicU64 = AtomicU64::new(1);
        Self {
            vertices: Journal::default(),
            triangles: Journal::default(),
            unused: Vec::new(),
            now: Revision { mesh: MESHES.fetch_add(1, Ordering::Relaxed), update: 1 },
        }
    }

    /// Each vertex as (column, height in metres, row). Some may be unused.
    pub fn vertices(&self) -> &[Vec3] {
        &self.vertices.items
    }

    /// Counter-clockwise, seen from above.
    pub fn triangles(&self) -> &[[u32; 3]] {
        &self.triangles.items
    }

    /// The present moment.
    pub fn revision(&self) -> Revision {
        self.now
    }

    /// The ranges of vertices, and of triangles, in which a copy made at `since` may be out of date.
    pub fn changes(&self, since: Revision) -> [Vec<Range<usize>>; 2] {
        let since = if since.mesh == self.now.mesh { since.update } else { 0 };
        [self.vertices.changes(since), self.triangles.changes(since)]
    }

    pub(super) fn begin_update(&mut self) {
        self.now.update += 1;
    }

    #[inline]
    pub(super) fn vertex(&self, vertex: u32) -> Vec3 {
        self.vertices.items[vertex as usize]
    }

    /// The column and row half way between two vertices.
    #[inline]
    pub(super) fn between(&self, a: u32, b: u32) -> IVec2 {
        let sum = self.vertex(a) + self.vertex(b);
        IVec2::new(sum.x as i32, sum.z as i32) / 2
    }

    pub(super) fn vertices_in_use(&self) -> usize {
        self.vertices.items.len() - self.unused.len()
    }

    #[inline]
    pub(super) fn add_vertex(&mut self, at: IVec2, height: f32) -> u32 {
        let vertex = self.unused.pop().unwrap_or(self.vertices.items.len() as u32);
        let position = Vec3::new(at.x as f32, height, at.y as f32);
        self.vertices.set(vertex as usize, position, self.now.update);
        vertex
    }

    pub(super) fn set_height(&mut self, vertex: u32, height: f32) {
        self.vertices.set(vertex as usize, self.vertex(vertex).with_y(height), self.now.update);
    }

    pub(super) fn remove_vertex(&mut self, vertex: u32) {
        self.unused.push(vertex);
    }

    /// Replaces a triangle, or adds one just past the end.
    #[inline]
    pub(super) fn set_triangle(&mut self, slot: usize, triangle: [u32; 3]) {
        if self.triangles.items.get(slot) != Some(&triangle) {
            self.triangles.set(slot, triangle, self.now.update);
        }
    }

    pub(super) fn truncate_triangles(&mut self, count: usize) {
        self.triangles.items.truncate(count);
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(self.vertices()) + size_of_val(self.triangles())
    }
}
