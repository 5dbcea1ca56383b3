//! Cascaded shadow maps for the plants. Each cascade keeps its size and moves by whole texels, so
//! edges do not crawl.

use crate::forest::Forest;
use crate::painter::Painter;
use crate::scene::{Quality, Scene};
use glam::{DVec3, Mat4, Vec4};
use scene_core::gpu::{DrawStats, Pass, Target};
use scene_core::{Frustum, Projection, View};

pub(super) const MOST_CASCADES: usize = 4;

/// Its steps are finer than a texel is wide.
const FORMAT: wgpu::TextureFormat = wgpu::TextureFormat::Depth16Unorm;

pub(crate) struct Shadows {
    pub(super) maps: wgpu::TextureView,
    layers: Vec<(wgpu::TextureView, Painter)>,
    /// Each cascade's radius at eye level, in metres.
    radii: &'static [f32],
    side: u32,
    views: Vec<View>,
}

impl Shadows {
    pub(crate) fn new(device: &wgpu::Device, quality: Quality) -> Self {
        let (side, radii): (u32, &[f32]) = match quality {
            Quality::Low => (768, &[70.0]),
            Quality::Medium => (1536, &[20.0, 100.0, 500.0]),
            Quality::High => (2048, &[16.0, 64.0, 256.0, 1024.0]),
        };
        let texture = device.create_texture(&wgpu::TextureDescriptor {
            label: Some("shadow maps"),
            size: wgpu::Extent3d {
                width: side,
                height: side,
                depth_or_array_layers: radii.len() as u32,
            },
            mip_level_count: 1,
            sample_count: 1,
            dimension: wgpu::TextureDimension::D2,
            format: FORMAT,
            usage: wgpu::TextureUsages::RENDER_ATTACHMENT | wgpu::TextureUsages::TEXTURE_BINDING,
            view_formats: &[],
        });
        let view = |dimension: wgpu::TextureViewDimension,
                    base_array_layer: u32,
                    array_layer_count: Option<u32>| {
            texture.create_view(&wgpu::TextureViewDescriptor {
                dimension: Some(dimension),
                base_array_layer,
                array_layer_count,
                ..Default::default()
            })
        };
        let layer = |layer: u32| {
            (
                view(wgpu::TextureViewDimension::D2, layer, Some(1)),
                Painter::new(
                    device,
                    &Target::new(Pass::Depth).with_depth(FORMAT, true),
                    Some(layer as usize),
                ),
            )
        };
        let layers = (0..radii.len() as u32).map(layer).collect();
        Self {
            maps: view(wgpu::TextureViewDimension::D2Array, 0, None),
            layers,
            radii,
            side,
            views: Vec::new(),
        }
    }

    /// Places the cascades ahead of `view`, under its light.
    pub(crate) fn aim(&mut self, view: &View, scene: &Scene) {
        let eye = view.eye.as_vec3();
        let spheres: Vec<(DVec3, f32)> = match scene.specimen {
            _ if !scene.look.sky.shadows => Vec::new(),
            Some(bounds) => vec![(bounds.center().as_dvec3(), bounds.radius() * 1.05)],
            None => {
                // From the air the nearest cascades would hold nothing, so all grow, in steps.
                let height = eye.y - scene.surface_at(eye.x, eye.z);
                let factor = ((height / 30.0).clamp(1.0, 8.0).log2().floor()).exp2();
                let ahead =
                    |radius: f32| (view.eye + (view.forward() * radius * 0.7).as_dvec3(), radius);
                self.radii.iter().map(|radius| ahead(radius * factor)).collect()
            }
        };
        let tallest = scene.stands.iter().map(|stand| stand.size()).fold(0.0, f32::max);
        let cascade = |(center, radius): (DVec3, f32)| {
            // A low sun casts long shadows, from plants far outside the sphere.
            let behind = (tallest * 1.5 / view.light.to_sun.y.max(0.15)).max(radius * 0.2);
            let lens = Projection::Orthographic {
                height: radius * 2.0,
                near: -radius - behind,
                far: radius + if scene.specimen.is_some() { behind } else { 0.0 },
            };
            let mut cascade =
                View::look_at(view.light.to_sun, DVec3::ZERO, [self.side; 2]).with_projection(lens);
            let (turn, texel) =
                (cascade.rotation.as_dquat(), f64::from(radius * 2.0 / self.side as f32));
            cascade.eye = turn * ((turn.inverse() * center / texel).round() * texel);
            (cascade.time, cascade.wind, cascade.light) = (view.time, view.wind, view.light);
            cascade.detail = Some(view.viewpoint());
            cascade
        };
        self.views = spheres.into_iter().map(cascade).collect();
    }

    pub(crate) fn frusta(&self) -> impl Iterator<Item = Frustum> {
        self.views.iter().map(View::frustum)
    }

    /// For each cascade, the matrix from points relative to `eye`; and each one's metres to a texel, 0 if unused.
    pub(super) fn uniform(&self, eye: DVec3) -> ([Mat4; MOST_CASCADES], Vec4) {
        let matrix = |view: &View| {
            view.clip_from_relative() * Mat4::from_translation((eye - view.eye).as_vec3())
        };
        let texel = |view: &View| view.half_extent().y * 2.0 / self.side as f32;
        let cascade = |index: usize| self.views.get(index);
        (
            std::array::from_fn(|i| cascade(i).map_or(Mat4::ZERO, matrix)),
            Vec4::from(std::array::from_fn(|i| cascade(i).map_or(0.0, texel))),
        )
    }

    pub(crate) fn prepare(
        &mut self,
        device: &wgpu::Device,
        queue: &wgpu::Queue,
        forest: &Forest,
    ) -> DrawStats {
        let mut stats = DrawStats::default();
        self.layers
            .iter_mut()
            .zip(&self.views)
            .for_each(|((_, painter), view)| stats += painter.prepare(device, queue, view, forest));
        stats
    }

    pub(crate) fn render(&self, encoder: &mut wgpu::CommandEncoder) {
        for (view, painter) in &self.layers[..self.views.len()] {
            let depth_ops = Some(wgpu::Operations {
                load: wgpu::LoadOp::Clear(0.0),
                store: wgpu::StoreOp::Store,
            });
            let depth_stencil_attachment =
                Some(wgpu::RenderPassDepthStencilAttachment { view, depth_ops, stencil_ops: None });
            painter.render(&mut encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
                depth_stencil_attachment,
                ..Default::default()
            }));
        }
    }

    pub(crate) fn bytes(&self) -> u64 {
        u64::from(self.side).pow(2) * 2 * self.layers.len() as u64
    }
}
