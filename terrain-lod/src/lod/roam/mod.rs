//! Real-time optimally adapting meshes.

mod bintree;
mod diamonds;
mod morph;

use super::queues::Queues;
use super::{Geometry, Goal, Lod, Metric, TerrainMesh};
use crate::field::HeightField;
use bintree::Bintree;
use diamonds::Diamonds;
use scene_core::Frustum;
use std::sync::Arc;

/// A binary tree of right triangles that is split and merged from frame to frame, after Duchaineau
/// and others (1997). It needs the fewest triangles, and a frame costs what changes in it.
///
/// A morph takes a quarter of a second of [`Goal::time`], and the tolerance holds when it is over.
/// There is none where the change cannot be seen, when time stands still, or for a merge that the
/// budget forces.
#[derive(Debug)]
pub struct Roam {
    tree: Bintree,
    queues: Queues,
}

impl Roam {
    /// Measures the true error of every diamond, in time n log n.
    pub fn new(field: Arc<HeightField>) -> Self {
        Self::with_metric(field, Metric::TrueError)
    }

    /// The same with a choice of measure.
    pub fn with_metric(field: Arc<HeightField>, metric: Metric) -> Self {
        Self::start(Arc::new(Diamonds::new(field, metric)))
    }

    /// Another mesh of the same field that starts from two triangles. It shares the measurements.
    #[must_use]
    pub fn afresh(&self) -> Self {
        Self::start(self.tree.diamonds.clone())
    }

    fn start(diamonds: Arc<Diamonds>) -> Self {
        let mut queues = Queues::new(Goal::default());
        Self { tree: Bintree::new(diamonds, &mut queues), queues }
    }
}

impl Lod for Roam {
    fn update(&mut self, goal: &Goal) {
        let Self { tree, queues } = self;
        tree.mesh.begin_update();
        tree.morphs.prepare(queues.goal(), goal);
        queues.aim(goal, tree);
        queues.refine(tree);
        for &node in queues.unneeded() {
            tree.morphs.set_moving(tree.middle_vertex(node));
        }
        tree.morphs.advance(&mut tree.mesh, queues);
    }

    fn geometry(&self, _: &Frustum) -> Geometry<'_> {
        Geometry::Mesh(&self.tree.mesh)
    }

    fn mesh(&self, frustum: &Frustum) -> TerrainMesh {
        let grid = self.tree.diamonds.field.grid();
        TerrainMesh::from_live(&self.tree.mesh, self.tree.levels(), grid, frustum)
    }

    fn bytes(&self) -> usize {
        self.tree.diamonds.bytes() + self.tree.bytes() + self.queues.bytes()
    }
}
