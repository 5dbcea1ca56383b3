//! The pipelines and draw calls for stems and leaves.

use super::grove::{Grove, Resources, TreeId};
use super::runs::{BATCH_SIZES, DRAW_COUNT, Run, RunLists};
use crate::detail::TUBES;
use scene_core::gpu::{
    DrawStats, GrowingBuffer, SurfaceShader, Target, ViewBinding, filled_buffer,
};
use scene_core::{Placement, View};
use std::ops::Range;

/// What the shaders of stems and leaves share.
const SHARED_WGSL: &str = concat!(
    include_str!("records.wgsl"),
    include_str!("runs.wgsl"),
    include_str!("layers.wgsl"),
    include_str!("wind.wgsl"),
);
const STEMS_WGSL: &str = include_str!("stems.wgsl");
const LEAVES_WGSL: &str = include_str!("leaves.wgsl");

/// The card of one leaf, whose corners `leaves.wgsl` places.
const CARD_VERTICES: u32 = 4;
const CARD_TRIANGLES: [[u32; 3]; 2] = [[0, 1, 3], [0, 3, 2]];

/// One instanced draw call.
#[derive(Clone, Debug)]
struct Draw {
    pipeline: wgpu::RenderPipeline,
    /// A batch of tubes or cards in the index buffer.
    indices: Range<u32>,
    instances: Range<u32>,
}

/// A bind group, and what it was made from.
#[derive(Debug)]
struct GroveBinding {
    resources: Resources,
    group: wgpu::BindGroup,
}

/// Draws any number of trees in at most six calls. A frame in which the eye has moved uploads a few
/// hundred bytes for each tree in view, whatever its number of stems. The wind is the view's own.
#[derive(Debug)]
pub struct TreeRenderer {
    /// A factor on the size on screen by which a stem's tube is chosen, from the next
    /// [`prepare`](Self::prepare) on. It is 1 at first, and more counts as 1. Less gives fewer
    /// sides and rings, but leaves out no stem. The first eight spans of a tree's largest stems
    /// keep their tubes.
    pub tube_detail: f32,
    view: ViewBinding,
    indices: wgpu::Buffer,
    draws: [Draw; DRAW_COUNT],
    runs: GrowingBuffer,
    /// `None` while there is nothing to draw.
    binding: Option<GroveBinding>,
}

impl TreeRenderer {
    /// A renderer for passes like `target`.
    pub fn new(device: &wgpu::Device, target: &Target) -> Self {
        let stems = pipeline(device, target, "tree stems", STEMS_WGSL, Some(wgpu::Face::Back));
        let leaves = pipeline(device, target, "tree leaves", LEAVES_WGSL, None);

        let mut indices: Vec<u32> = Vec::new();
        let mut tubes = TUBES.iter();
        let draws = BATCH_SIZES.map(|batch_size| match tubes.next() {
            Some(tube) => {
                let triangles: Vec<[u32; 3]> = tube.triangles().collect();
                let vertices = tube.rings() * tube.vertices_per_ring();
                let indices = append_batch(&mut indices, &triangles, vertices, batch_size);
                Draw { pipeline: stems.clone(), indices, instances: 0..0 }
            }
            None => {
                let indices =
                    append_batch(&mut indices, &CARD_TRIANGLES, CARD_VERTICES, batch_size);
                Draw { pipeline: leaves.clone(), indices, instances: 0..0 }
            }
        });
        Self {
            tube_detail: 1.0,
            view: ViewBinding::new(device, target.reversed_depth),
            indices: filled_buffer(device, "tree indices", wgpu::BufferUsages::INDEX, &indices),
            draws,
            runs: run_buffer(device),
            binding: None,
        }
    }

    /// A renderer for another view into the same kind of pass. It shares this one's pipelines.
    pub fn for_another_view(&self, device: &wgpu::Device) -> Self {
        Self {
            tube_detail: self.tube_detail,
            view: self.view.another(device),
            indices: self.indices.clone(),
            draws: self.draws.clone(),
            runs: run_buffer(device),
            binding: None,
        }
    }

    /// Culls the placed trees to the view, and chooses a tube for each stem by its size on screen.
    /// A tree that is not in `grove` is skipped.
    pub fn prepare(
        &mut self,
        device: &wgpu::Device,
        queue: &wgpu::Queue,
        view: &View,
        grove: &Grove,
        trees: impl IntoIterator<Item = (TreeId, Placement)>,
    ) -> DrawStats {
        let mut stats = DrawStats::default();
        let lists = self.cull(device, view, grove, trees, &mut stats);
        let runs = self.assign_instances(lists, &mut stats);
        if stats.draw_calls == 0 {
            self.binding = None;
            return stats;
        }
        let updated = self.runs.update(device, queue, &runs);
        self.bind(device, grove);
        stats.bytes_uploaded = self.view.write(queue, view) + updated.bytes;
        stats
    }

    /// Moves on to a view that sees the same trees in the same detail, as when only the time has
    /// changed. Returns the bytes sent.
    pub fn set_view(&self, queue: &wgpu::Queue, view: &View) -> u64 {
        if self.binding.is_some() { self.view.write(queue, view) } else { 0 }
    }

    /// Records the draws that [`prepare`](Self::prepare) set up.
    pub fn render(&self, pass: &mut wgpu::RenderPass) {
        let Some(binding) = &self.binding else { return };
        pass.set_bind_group(0, self.view.group(), &[]);
        pass.set_bind_group(1, &binding.group, &[]);
        pass.set_index_buffer(self.indices.slice(..), wgpu::IndexFormat::Uint32);
        for draw in &self.draws {
            if !draw.instances.is_empty() {
                pass.set_pipeline(&draw.pipeline);
                pass.draw_indexed(draw.indices.clone(), 0, draw.instances.clone());
            }
        }
    }

    /// The runs of the trees in view, which are counted in `stats`.
    fn cull(
        &self,
        device: &wgpu::Device,
        view: &View,
        grove: &Grove,
        trees: impl IntoIterator<Item = (TreeId, Placement)>,
        stats: &mut DrawStats,
    ) -> RunLists {
        let frustum = view.frustum();
        let viewpoint = view.viewpoint();
        // Each tree may have a run in every draw call, and the list's header takes room too.
        let max_trees = (self.runs.most::<Run>(device) / DRAW_COUNT - 1) as u64;
        let mut lists = RunLists::default();
        for (id, placement) in trees {
            let Some(tree) = grove.get(id) else { continue };
            let center = placement.to_world(tree.summary.bounds.center());
            let radius = tree.summary.bounds.radius() * placement.scale;
            let is_visible =
                frustum.intersects_sphere(center, radius) && !placement.fade.is_empty();
            if is_visible && stats.instances < max_trees {
                stats.instances += 1;
                lists.add_tree(tree, &placement, &viewpoint, self.tube_detail);
            }
        }
        lists
    }

    /// Numbers the instances through all the draw calls, so that a shader can find its run by its
    /// instance. Counts the calls and triangles in `stats`, and returns the list for the GPU.
    fn assign_instances(&mut self, lists: RunLists, stats: &mut DrawStats) -> Vec<Run> {
        let run_count = lists.by_draw.iter().map(Vec::len).sum();
        let mut runs = Vec::with_capacity(1 + run_count);
        runs.push(Run::list_header(run_count));
        let mut next_instance: u32 = 0;
        for (list, draw) in lists.by_draw.into_iter().zip(&mut self.draws) {
            let first_instance = next_instance;
            for mut run in list {
                run.first_instance = next_instance;
                next_instance = next_instance.saturating_add(run.instance_count());
                runs.push(run);
            }
            draw.instances = first_instance..next_instance;
            let instance_count = u64::from(next_instance - first_instance);
            stats.draw_calls += u64::from(instance_count > 0);
            stats.triangles += instance_count * draw.indices.len() as u64 / 3;
        }
        runs
    }

    /// Makes a new bind group if a buffer or a texture has been replaced.
    fn bind(&mut self, device: &wgpu::Device, grove: &Grove) {
        let resources = grove.resources(self.runs.buffer());
        if self.binding.as_ref().is_none_or(|binding| binding.resources != resources) {
            let group = resources.bind(device);
            self.binding = Some(GroveBinding { resources, group });
        }
    }
}

fn pipeline(
    device: &wgpu::Device,
    target: &Target,
    label: &str,
    own_wgsl: &str,
    cull_mode: Option<wgpu::Face>,
) -> wgpu::RenderPipeline {
    let source = [SHARED_WGSL, own_wgsl].concat();
    let groups = [&Resources::layout(device)];
    let mut shader = SurfaceShader::new(label, &source, &groups, &[]);
    shader.primitive.cull_mode = cull_mode;
    shader.moves = true;
    target.pipeline(device, &shader)
}

fn run_buffer(device: &wgpu::Device) -> GrowingBuffer {
    GrowingBuffer::new(device, "tree runs", wgpu::BufferUsages::STORAGE)
}

/// Appends `batch_size` copies of a mesh of so many `vertices`, and returns their range.
fn append_batch(
    indices: &mut Vec<u32>,
    triangles: &[[u32; 3]],
    vertices: u32,
    batch_size: u8,
) -> Range<u32> {
    let start = indices.len() as u32;
    for copy in 0..u32::from(batch_size) {
        indices.extend(triangles.as_flattened().iter().map(|index| index + copy * vertices));
    }
    start..indices.len() as u32
}
