//! ROAM's two queues over a quadtree of triangles.

mod emit;
mod source;
mod tree;

use super::mesh::clip;
use super::queues::{Hierarchy, Queues};
use super::{Geometry, Goal, Lod, Metric, TerrainMesh};
use crate::error::Error;
use crate::field::{Grid, HeightField};
use scene_core::Frustum;
use source::{Pyramid, Source};
use std::sync::Arc;
use tree::Tree;

/// A quadtree of triangles, after Markuziová (2006). A triangle splits into four and forces no
/// other to; cracks are closed when the mesh is put together. It does not morph.
pub struct RoamQuad {
    tree: Tree,
    queues: Queues,
    levels: Vec<u8>,
    split_only: bool,
}

impl RoamQuad {
    /// Measures the true error of every triangle, in time n log n.
    pub fn new(field: Arc<HeightField>) -> Self {
        Self::with_metric(field, Metric::TrueError)
    }

    /// The same with a choice of measure.
    pub fn with_metric(field: Arc<HeightField>, metric: Metric) -> Self {
        Self::start(Arc::new(Source::Field(Pyramid::new(field, metric))))
    }

    /// Runs on `height(x, z)`, in metres, and samples it only where the mesh needs it. `grid` gives
    /// the area and the finest detail, and takes no memory. Errors are estimated from the variance
    /// of a triangle and its children, so a feature that those miss stays unseen.
    pub fn from_fn(
        grid: Grid,
        height: impl Fn(f32, f32) -> f32 + Send + Sync + 'static,
    ) -> Result<Self, Error> {
        Grid { sample_limit: u64::MAX, ..grid }.samples()?;
        Ok(Self::start(Arc::new(Source::Function(grid, Box::new(height)))))
    }

    /// Starts each update from two triangles, and so never merges.
    #[must_use]
    pub fn split_only(self) -> Self {
        Self { split_only: true, ..self }
    }

    fn start(source: Arc<Source>) -> Self {
        let mut queues = Queues::new(Goal::default());
        let tree = Tree::new(source, &mut queues);
        let mut this = Self { tree, queues, levels: Vec::new(), split_only: false };
        this.assemble();
        this
    }

    /// Fills the index buffer, and gives how many triangles that makes on the field.
    fn assemble(&mut self) -> u64 {
        let (mut triangles, mut count) = (Vec::with_capacity(self.levels.len()), 0);
        self.levels.clear();
        let (tree, grid) = (&self.tree, self.tree.source.grid());
        emit::emit(tree, &mut |corners, level| {
            clip(corners.map(|corner| tree.mesh.vertex(corner)), grid, |_| count += 1);
            triangles.push(corners);
            self.levels.push(level);
        });
        for (slot, triangle) in triangles.into_iter().enumerate() {
            self.tree.mesh.set_triangle(slot, triangle);
        }
        self.tree.mesh.truncate_triangles(self.levels.len());
        count
    }
}

impl Lod for RoamQuad {
    fn update(&mut self, goal: &Goal) {
        if self.split_only {
            *self = Self::start(self.tree.source.clone()).split_only();
        }
        self.tree.mesh.begin_update();
        self.queues.aim(goal, &self.tree);
        self.queues.refine(&mut self.tree);
        loop {
            let count = self.assemble();
            if goal.budget.is_none_or(|budget| count <= budget.into()) {
                return;
            }
            self.tree.excess += count.saturating_sub(self.tree.triangles());
            if !self.queues.refine(&mut self.tree) {
                return;
            }
        }
    }

    fn geometry(&self, _: &Frustum) -> Geometry<'_> {
        Geometry::Mesh(&self.tree.mesh)
    }

    fn mesh(&self, frustum: &Frustum) -> TerrainMesh {
        let levels = self.levels.iter().copied();
        TerrainMesh::from_live(&self.tree.mesh, levels, self.tree.source.grid(), frustum)
    }

    fn bytes(&self) -> usize {
        let tree = &self.tree;
        tree.source.bytes() + tree.nodes.bytes() + tree.mesh.bytes() + self.queues.bytes()
    }
}

impl std::fmt::Debug for RoamQuad {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("RoamQuad").field("grid", self.tree.source.grid()).finish_non_exhaustive()
    }
}
