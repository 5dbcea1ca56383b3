use crate::forest::{Body, Forest};
use impostor_bake::ImpostorRenderer;
use scene_core::View;
use scene_core::gpu::{DrawStats, MeshRenderer, Pass, Target};
use spline_trees::TreeRenderer;

/// Draws every form of plant into one pass: the camera's, or a shadow map's.
pub(crate) struct Painter {
    meshes: MeshRenderer,
    trees: TreeRenderer,
    impostors: ImpostorRenderer,
    shadow: bool,
}

impl Painter {
    pub(crate) fn new(device: &wgpu::Device, pass: Pass) -> Self {
        let target = Target::new(pass);
        Self {
            meshes: MeshRenderer::new(device, &target),
            trees: TreeRenderer::new(device, &target),
            impostors: ImpostorRenderer::new(device, &target),
            shadow: pass == Pass::Depth,
        }
    }

    pub(crate) fn prepare(
        &mut self,
        device: &wgpu::Device,
        queue: &wgpu::Queue,
        view: &View,
        forest: &Forest,
    ) -> DrawStats {
        let drawing = &forest.drawing;
        // A plant of a few texels casts no shadow worth its cost.
        let least =
            if self.shadow { view.half_extent().y / view.size.y as f32 * 12.0 } else { 0.0 };
        let meshes = drawing.bodies.iter().filter_map(|(body, placement)| {
            let Body::Mesh(model) = &**body else { return None };
            (model.bounds().radius() * placement.scale >= least).then_some((model, *placement))
        });
        let mut stats = self.meshes.prepare(device, queue, view, meshes);
        let trees = drawing.bodies.iter().filter_map(|(body, placement)| {
            if let Body::Tree(tree) = **body { Some((tree, *placement)) } else { None }
        });
        stats += self.trees.prepare(device, queue, view, &forest.grove, trees);
        let impostors =
            if self.shadow { &drawing.impostors[..drawing.casters] } else { &drawing.impostors };
        stats +=
            self.impostors.prepare(device, queue, view, &forest.baker, impostors.iter().copied());
        stats
    }

    pub(crate) fn render(&self, pass: &mut wgpu::RenderPass) {
        self.meshes.render(pass);
        self.trees.render(pass);
        self.impostors.render(pass);
    }
}
