//! Draws what a baker holds.

mod quads;

use crate::atlas::PAGE;
use crate::baker::Baker;
use crate::cache::ImpostorId;
use crate::choice::Viewer;
use crate::solid::CLUSTER_VERTICES;
use quads::{Plant, Quad};
use scene_core::gpu::{
    Binding, DrawStats, GpuPlacement, GrowingBuffer, SurfaceShader, Target, ViewBinding, bind,
    bind_layout, repeating_sampler,
};
use scene_core::{Placement, View};
use wgpu::BindingResource::{Sampler, TextureView};

/// What `render` draws.
#[derive(Debug)]
struct Prepared {
    cards: wgpu::BindGroup,
    solids: wgpu::BindGroup,
    /// The end of the quads with depth, which come first, and of all.
    ends: [u32; 2],
    clusters: u32,
}

/// Draws any number of impostors, of any kinds, in at most three calls.
#[derive(Debug)]
pub struct ImpostorRenderer {
    /// For quads with depth of their own, for small ones without, and for solid branches.
    pipelines: [wgpu::RenderPipeline; 3],
    layouts: [wgpu::BindGroupLayout; 2],
    view: ViewBinding,
    sampler: wgpu::Sampler,
    quads: GrowingBuffer,
    indices: GrowingBuffer,
    indexed: usize,
    clusters: GrowingBuffer,
    prepared: Option<Prepared>,
}

impl ImpostorRenderer {
    /// A renderer for passes like `target`.
    pub fn new(device: &wgpu::Device, target: &Target) -> Self {
        let surfaces = Binding::Data(wgpu::TextureSampleType::Uint);
        let layouts = [
            &[Binding::Storage, Binding::Layers, surfaces, Binding::Sampler][..],
            &[Binding::Storage],
        ]
        .map(|bindings| bind_layout(device, bindings));
        let [deep, flat] = [true, false].map(|deep| {
            let source = format!(
                "const DEEP: bool = {deep};\nconst PAGE: f32 = {PAGE}.0;\n{}{}",
                include_str!("../texel.wgsl"),
                include_str!("cards.wgsl")
            );
            let groups = [&layouts[0]];
            let mut shader = SurfaceShader::new("impostors", &source, &groups, &[]);
            shader.writes_depth = deep;
            target.pipeline(device, &shader)
        });
        let source = format!(
            "const CLUSTER_VERTICES: u32 = {CLUSTER_VERTICES}u;\n{}",
            include_str!("solids.wgsl")
        );
        let solid = target.pipeline(
            device,
            &SurfaceShader::new("solid branches", &source, &[&layouts[1]], &[GpuPlacement::LAYOUT]),
        );
        Self {
            pipelines: [deep, flat, solid],
            layouts,
            view: ViewBinding::new(device, target.reversed_depth),
            sampler: repeating_sampler(device),
            quads: GrowingBuffer::new(device, "impostor quads", wgpu::BufferUsages::STORAGE),
            indices: GrowingBuffer::new(device, "quad indices", wgpu::BufferUsages::INDEX),
            indexed: 0,
            clusters: GrowingBuffer::new(device, "solid clusters", wgpu::BufferUsages::VERTEX),
            prepared: None,
        }
    }

    /// Culls `plants` to the view and uploads their quads. It is fastest with the nearest first.
    /// A plant with nothing baked yet is left out. Call it again after each update of the baker.
    pub fn prepare(
        &mut self,
        device: &wgpu::Device,
        queue: &wgpu::Queue,
        view: &View,
        baker: &Baker,
        plants: impl IntoIterator<Item = (ImpostorId, Placement)>,
    ) -> DrawStats {
        let (frustum, viewer, most) =
            (view.frustum(), Viewer::new(view), self.quads.most::<Quad>(device));
        let (mut quads, mut small, mut clusters) = (Vec::new(), Vec::new(), Vec::new());
        let mut stats = DrawStats::default();
        for (id, placement) in plants {
            let Some(entry) = baker.cache.entry(id).filter(|_| !placement.fade.is_empty()) else {
                continue;
            };
            let sight = viewer.sight(&entry.subject, &placement);
            if quads.len() + small.len() < most
                && frustum.intersects_sphere(sight.pivot, sight.radius)
            {
                let list = if sight.is_small() { &mut small } else { &mut quads };
                let before = list.len();
                Plant { entry, placement, sight }.add_to(list, view, baker.options.fade);
                stats.instances += u64::from(list.len() > before);
                clusters.extend(
                    entry.solids.iter().map(|&cluster| GpuPlacement::new(&placement, cluster)),
                );
            }
        }
        let deep = quads.len() as u32;
        quads.append(&mut small);
        let count = self.quads.write(device, queue, &quads);
        if self.indexed < count as usize {
            self.indexed = (count as usize).next_power_of_two();
            let indices: Vec<[u32; 6]> = (0..self.indexed as u32)
                .map(|quad| [0, 1, 3, 0, 3, 2].map(|corner| quad * 4 + corner))
                .collect();
            self.indices.write(device, queue, &indices);
        }
        let atlas = &baker.cache.atlas;
        let resources = [
            self.quads.buffer().as_entire_binding(),
            TextureView(&atlas.colors),
            TextureView(&atlas.surfaces),
            Sampler(&self.sampler),
        ];
        let prepared = self.prepared.insert(Prepared {
            cards: bind(device, &self.layouts[0], resources),
            solids: bind(device, &self.layouts[1], [baker.solids.buffer().as_entire_binding()]),
            ends: [deep.min(count), count],
            clusters: self.clusters.write(device, queue, &clusters),
        });
        stats.draw_calls =
            [deep > 0, count > deep, prepared.clusters > 0].map(u64::from).iter().sum();
        stats.triangles =
            u64::from(count) * 2 + u64::from(prepared.clusters) * CLUSTER_VERTICES as u64 / 3;
        stats.bytes_uploaded = self.view.write(queue, view)
            + (size_of_val(&quads[..]) + size_of_val(&clusters[..])) as u64;
        stats
    }

    /// Records the draws that [`prepare`](Self::prepare) set up.
    pub fn render(&self, pass: &mut wgpu::RenderPass) {
        let Some(Prepared { cards, solids, ends, clusters }) = &self.prepared else { return };
        pass.set_bind_group(0, self.view.group(), &[]);
        if *clusters > 0 {
            pass.set_pipeline(&self.pipelines[2]);
            pass.set_bind_group(1, solids, &[]);
            pass.set_vertex_buffer(0, self.clusters.buffer().slice(..));
            pass.draw(0..CLUSTER_VERTICES as u32, 0..*clusters);
        }
        for (pipeline, quads) in self
            .pipelines
            .iter()
            .zip([0..ends[0], ends[0]..ends[1]])
            .filter(|(_, quads)| !quads.is_empty())
        {
            pass.set_pipeline(pipeline);
            pass.set_bind_group(1, cards, &[]);
            pass.set_index_buffer(self.indices.buffer().slice(..), wgpu::IndexFormat::Uint32);
            pass.draw_indexed(quads.start * 6..quads.end * 6, 0, 0..1);
        }
    }
}
