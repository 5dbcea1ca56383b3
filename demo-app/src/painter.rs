use crate::forest::{Body, Forest};
use impostor_bake::ImpostorRenderer;
use scene_core::View;
use scene_core::gpu::{DrawStats, MeshRenderer, Target};
use spline_trees::TreeRenderer;

/// In a shadow map whose texels are wider than this many metres, impostors stand in for triangles.
const PROXY_TEXEL: f32 = 0.12;
/// A plant with a radius of fewer texels casts no shadow worth its cost.
const LEAST_TEXELS: f32 = 14.0;

/// Draws every form of plant into one pass: the camera's, or a shadow map's.
pub(crate) struct Painter {
    meshes: MeshRenderer,
    trees: TreeRenderer,
    impostors: ImpostorRenderer,
    /// The number of its shadow map.
    shadow: Option<usize>,
}

impl Painter {
    pub(crate) fn new(device: &wgpu::Device, target: &Target, shadow: Option<usize>) -> Self {
        Self {
            meshes: MeshRenderer::new(device, target),
            trees: TreeRenderer::new(device, target),
            impostors: ImpostorRenderer::new(device, target),
            shadow,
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
        let texel = self.shadow.map_or(0.0, |_| view.half_extent().y * 2.0 / view.size.y as f32);
        let coarse = texel > PROXY_TEXEL;
        let bodies = drawing.bodies.iter().filter(|&&(_, _, has_proxy)| !(coarse && has_proxy));
        let meshes = bodies.clone().filter_map(|(body, placement, _)| {
            let Body::Mesh(model) = &**body else { return None };
            (model.bounds().radius() * placement.scale >= texel * LEAST_TEXELS)
                .then_some((model, *placement))
        });
        let mut stats = self.meshes.prepare(device, queue, view, meshes);

        let trees = bodies.filter_map(|(body, placement, _)| {
            if let Body::Tree(tree) = **body { Some((tree, *placement)) } else { None }
        });
        let mut plainer = *view;
        if let Some(detail) = plainer.detail.as_mut().filter(|_| self.shadow.is_some()) {
            // A shadow is blurred by more than the size of a leaf.
            detail.focal_length *= 0.4;
        }
        stats += self.trees.prepare(device, queue, &plainer, &forest.grove, trees);

        let casters = self.shadow.map(|map| drawing.casters.get(map).copied().unwrap_or(0));
        let impostors = &drawing.impostors[..casters.unwrap_or(drawing.impostors.len())];
        let proxies = if coarse { &drawing.proxies[..] } else { &[] };
        let cover = if self.shadow.is_some() { &[][..] } else { &drawing.cover };
        let all = cover.iter().chain(proxies).chain(impostors).copied();
        stats += self.impostors.prepare(device, queue, view, &forest.baker, all);
        stats
    }

    pub(crate) fn render(&self, pass: &mut wgpu::RenderPass) {
        self.render_bodies(pass);
        self.render_impostors(pass);
    }

    pub(crate) fn render_bodies(&self, pass: &mut wgpu::RenderPass) {
        self.meshes.render(pass);
        self.trees.render(pass);
    }

    pub(crate) fn render_impostors(&self, pass: &mut wgpu::RenderPass) {
        self.impostors.render(pass);
    }
}
