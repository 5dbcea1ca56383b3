//! Draws what a baker holds.

mod quads;

use crate::atlas::PAGE;
use crate::baker::Baker;
use crate::cache::ImpostorId;
use crate::choice::Viewer;
use crate::kind::Kind;
use crate::solid::CLUSTER_VERTICES;
use quads::{Plant, Quad};
use scene_core::gpu::{
    Binding, DrawStats, GpuPlacement, GrowingBuffer, SurfaceShader, Target, ViewBinding, bind,
    bind_layout, repeating_sampler,
};
use scene_core::{Fade, Placement, View};
use wgpu::BindingResource::{Sampler, TextureView};

/// Cells along a side of a quad, and whether its texels have depth: for octahedral views that are
/// large on screen, for other views, for boards and sections, and for whatever is small on screen.
const SHAPES: [(u32, bool); 4] = [(16, true), (4, true), (1, true), (1, false)];

/// The quads of one shape.
#[derive(Debug)]
struct Batch {
    pipeline: wgpu::RenderPipeline,
    cells: u32,
    quads: GrowingBuffer,
    indices: GrowingBuffer,
    /// The quads that there are indices for.
    indexed: u32,
    /// The bind group, and the number of triangles.
    prepared: Option<(wgpu::BindGroup, u32)>,
}

impl Batch {
    /// Uploads as many of `quads` as fit, and gives the number of their triangles.
    fn upload(&mut self, device: &wgpu::Device, queue: &wgpu::Queue, quads: &[Quad]) -> u32 {
        let (cells, across) = (self.cells, self.cells + 1);
        let most = self.indices.most::<[u32; 6]>(device) / (cells * cells) as usize;
        let count = self.quads.write(device, queue, &quads[..quads.len().min(most)]);
        if self.indexed < count {
            self.indexed = count.next_power_of_two().min(most as u32);
            let corners = (0..self.indexed * cells * cells).map(|i| {
                i / (cells * cells) * across * across + i / cells % cells * across + i % cells
            });
            let indices: Vec<[u32; 6]> = corners
                .map(|at| [0, 1, across + 1, 0, across + 1, across].map(|step| at + step))
                .collect();
            self.indices.write(device, queue, &indices);
        }
        count * cells * cells * 2
    }
}

/// Draws any number of impostors, of any kinds, in at most five calls.
#[derive(Debug)]
pub struct ImpostorRenderer {
    batches: [Batch; 4],
    /// For quads, and for solid branches.
    layouts: [wgpu::BindGroupLayout; 2],
    view: ViewBinding,
    sampler: wgpu::Sampler,
    solid_pipeline: wgpu::RenderPipeline,
    clusters: GrowingBuffer,
    /// The bind group, and the number of clusters.
    solids: Option<(wgpu::BindGroup, u32)>,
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
        let batches = SHAPES.map(|(cells, deep)| {
            let source = format!(
                "const CELLS: u32 = {cells}u;\nconst DEEP: bool = {deep};\nconst PAGE: f32 = {PAGE}.0;\n{}{}",
                include_str!("../texel.wgsl"),
                include_str!("cards.wgsl")
            );
            let groups = [&layouts[0]];
            let mut shader = SurfaceShader::new("impostors", &source, &groups, &[]);
            shader.writes_depth = deep;
            Batch {
                pipeline: target.pipeline(device, &shader),
                cells,
                quads: GrowingBuffer::new(device, "impostor quads", wgpu::BufferUsages::STORAGE),
                indices: GrowingBuffer::new(device, "quad indices", wgpu::BufferUsages::INDEX),
                indexed: 0,
                prepared: None,
            }
        });
        let source = format!(
            "const CLUSTER_VERTICES: u32 = {CLUSTER_VERTICES}u;\n{}",
            include_str!("solids.wgsl")
        );
        let solid_pipeline = target.pipeline(
            device,
            &SurfaceShader::new("solid branches", &source, &[&layouts[1]], &[GpuPlacement::LAYOUT]),
        );
        Self {
            batches,
            solid_pipeline,
            layouts,
            view: ViewBinding::new(device, target.reversed_depth),
            sampler: repeating_sampler(device),
            clusters: GrowingBuffer::new(device, "solid clusters", wgpu::BufferUsages::VERTEX),
            solids: None,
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
        let (frustum, viewer, mut stats) =
            (view.frustum(), Viewer::new(view), DrawStats::default());
        let (mut lists, mut clusters): ([Vec<Quad>; 4], _) = (Default::default(), Vec::new());
        let most = self.batches[0].quads.most::<Quad>(device);
        for (id, placement) in plants {
            let Some(entry) = baker.cache.entry(id).filter(|_| !placement.fade.is_empty()) else {
                continue;
            };
            let sight = viewer.sight(&entry.subject, &placement);
            if frustum.intersects_sphere(sight.pivot, sight.radius) {
                let (plant, mut drawn) = (Plant { entry, placement, sight }, false);
                let mut add = |shape: usize, fade: Fade| {
                    let (before, list) = (lists[shape].len(), &mut lists[shape]);
                    if before < most && !fade.is_empty() {
                        plant.add_to(list, view, (SHAPES[shape].0, fade), baker.options.fade);
                        drawn |= list.len() > before;
                    }
                };
                if plant.sight.is_small() {
                    add(3, placement.fade);
                } else if matches!(entry.subject.kind, Kind::Octahedral(_)) {
                    let (fine, coarse) = placement.fade.split(plant.sight.fineness());
                    add(0, fine);
                    add(1, coarse);
                } else {
                    add(2, placement.fade);
                }
                stats.instances += u64::from(drawn);
                clusters.extend(
                    entry.solids.iter().map(|&cluster| GpuPlacement::new(&placement, cluster)),
                );
            }
        }
        let atlas = &baker.cache.atlas;
        for (batch, quads) in self.batches.iter_mut().zip(&lists) {
            let triangles = batch.upload(device, queue, quads);
            let quads_binding = batch.quads.buffer().as_entire_binding();
            let resources = [
                quads_binding,
                TextureView(&atlas.colors),
                TextureView(&atlas.surfaces),
                Sampler(&self.sampler),
            ];
            batch.prepared =
                (triangles > 0).then(|| (bind(device, &self.layouts[0], resources), triangles));
            stats.draw_calls += u64::from(triangles > 0);
            stats.triangles += u64::from(triangles);
            stats.bytes_uploaded += size_of_val(&quads[..]) as u64;
        }
        let (count, pool) = (
            self.clusters.write(device, queue, &clusters),
            baker.solids.buffer().as_entire_binding(),
        );
        self.solids = (count > 0).then(|| (bind(device, &self.layouts[1], [pool]), count));
        stats.draw_calls += u64::from(count > 0);
        stats.triangles += u64::from(count) * CLUSTER_VERTICES as u64 / 3;
        stats.bytes_uploaded += self.view.write(queue, view) + size_of_val(&clusters[..]) as u64;
        stats
    }

    /// Records the draws that [`prepare`](Self::prepare) set up.
    pub fn render(&self, pass: &mut wgpu::RenderPass) {
        pass.set_bind_group(0, self.view.group(), &[]);
        if let Some((group, clusters)) = &self.solids {
            pass.set_pipeline(&self.solid_pipeline);
            pass.set_bind_group(1, group, &[]);
            pass.set_vertex_buffer(0, self.clusters.buffer().slice(..));
            pass.draw(0..CLUSTER_VERTICES as u32, 0..*clusters);
        }
        for batch in &self.batches {
            let Some((group, triangles)) = &batch.prepared else { continue };
            pass.set_pipeline(&batch.pipeline);
            pass.set_bind_group(1, group, &[]);
            pass.set_index_buffer(batch.indices.buffer().slice(..), wgpu::IndexFormat::Uint32);
            pass.draw_indexed(0..triangles * 3, 0, 0..1);
        }
    }
}
