//! One bake under way: how far it has come, and the buffers that describe its current sheet.

use super::filter::{Kernel, SAMPLES};
use crate::sheet::{Bake, MOST_MIPS, Sheet, Tile};
use bytemuck::{Pod, Zeroable};
use glam::{UVec2, Vec4};
use scene_core::gpu::GpuModel;
use std::collections::VecDeque;
use std::ops::Range;
use wgpu::util::DeviceExt;

/// Work for a triangle, apart from its samples.
const TRIANGLE_WORK: f32 = 64.0;

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct GpuTile {
    /// Each takes a point of the model to −1..1 along one axis of the card.
    rows: [Vec4; 3],
    corners: [u32; 4],
}

pub(super) const TILE_LAYOUT: wgpu::VertexBufferLayout<'static> = wgpu::VertexBufferLayout {
    array_stride: size_of::<GpuTile>() as u64,
    step_mode: wgpu::VertexStepMode::Instance,
    attributes: &wgpu::vertex_attr_array![6 => Float32x4, 7 => Float32x4, 8 => Float32x4],
};

/// Items that are still to do, and the work of each.
pub(super) struct Task<T> {
    pub what: T,
    pub items: Range<u32>,
    pub work: f32,
}

/// Takes tasks, and the first part of one more, for about `allowance` of work. Returns that work too.
pub(super) fn take<T: Copy>(
    tasks: &mut VecDeque<Task<T>>,
    overhead: u64,
    allowance: u64,
) -> (Vec<(T, Range<u32>)>, u64) {
    let (mut taken, mut work) = (Vec::new(), 0);
    while let Some(task) = tasks.front_mut().filter(|_| work < allowance) {
        let count = (((allowance - work) as f32 / task.work) as u32)
            .clamp(1, task.items.len().max(1) as u32);
        taken.push((task.what, task.items.start..task.items.start + count));
        task.items.start += count;
        work += overhead + (count as f32 * task.work) as u64;
        tasks.pop_front_if(|task| task.items.is_empty());
    }
    (taken, work)
}

/// The sheet that is being baked.
pub(super) struct Current {
    pub size: UVec2,
    pub tiles: wgpu::Buffer,
    pub sheet: wgpu::Buffer,
    /// Whether the scratch targets have been cleared for it.
    pub begun: bool,
    /// Triangles for each tile, with its index and viewport.
    pub draws: VecDeque<Task<(u32, [UVec2; 2])>>,
    pub filters: VecDeque<Task<Kernel>>,
    /// Histograms: one for each mip of each tile.
    pub histograms: u32,
}

impl Current {
    fn new(device: &wgpu::Device, sheet: &Sheet, mips: u32) -> Self {
        let gpu_tile = |Tile { card, at, size }: &Tile| GpuTile {
            rows: [0, 1, 2]
                .map(|i| card.axes[i].extend(-card.axes[i].dot(card.center)) / card.half[i]),
            corners: [at.x, at.y, at.x + size.x, at.y + size.y],
        };
        let tiles: Vec<GpuTile> = sheet.tiles.iter().map(gpu_tile).collect();
        let start =
            |mip: u32| (0..mip).map(|finer| (sheet.size >> finer).element_product()).sum::<u32>();
        let mut words = vec![sheet.size.x, sheet.size.y, mips];
        words.extend((0..MOST_MIPS).map(start));
        words.extend(
            (0..MOST_MIPS as usize)
                .map(|mip| sheet.spots.get(mip).map_or(0, |spot| spot.address(UVec2::ZERO))),
        );
        let (header, blocks) = (words.len(), sheet.size >> (mips - 1));
        words.resize((header + blocks.element_product() as usize).next_multiple_of(2), u32::MAX);
        for (index, tile) in (0..).zip(&sheet.tiles) {
            let (at, size) = (tile.at >> (mips - 1), tile.size >> (mips - 1));
            for row in at.y..at.y + size.y {
                words[header + (row * blocks.x + at.x) as usize..][..size.x as usize].fill(index);
            }
        }

        let draws = (0..).zip(&sheet.tiles).map(|(index, tile)| Task {
            what: (index, [tile.at * SAMPLES, tile.size * SAMPLES]),
            items: tile.card.triangles.clone(),
            work: TRIANGLE_WORK
                + (tile.size * SAMPLES).element_product() as f32 / tile.card.triangles.len() as f32,
        });
        let histograms = tiles.len() as u32 * mips;
        let filters = [(Kernel::Resolve, 0..start(1))]
            .into_iter()
            .chain((1..mips).map(|mip| (Kernel::Halve, start(mip)..start(mip + 1))))
            .chain([
                (Kernel::Count, 0..start(mips)),
                (Kernel::Threshold, 0..histograms),
                (Kernel::Store, 0..start(mips)),
            ]);
        let buffer = |contents: &[u8]| {
            let usage = wgpu::BufferUsages::STORAGE | wgpu::BufferUsages::VERTEX;
            device.create_buffer_init(&wgpu::util::BufferInitDescriptor {
                label: Some("sheet"),
                contents,
                usage,
            })
        };
        Self {
            size: sheet.size,
            tiles: buffer(bytemuck::cast_slice(&tiles)),
            sheet: buffer(bytemuck::cast_slice(&words)),
            begun: false,
            draws: draws.collect(),
            filters: filters.map(|(what, items)| Task { what, items, work: what.work() }).collect(),
            histograms,
        }
    }
}

pub(crate) struct Job {
    model: GpuModel,
    bake: Bake,
    /// The number of sheets begun.
    begun: usize,
    current: Option<Current>,
}

impl Job {
    pub(crate) fn new(model: GpuModel, bake: Bake) -> Self {
        Self { model, bake, begun: 0, current: None }
    }

    fn is_between_sheets(&self) -> bool {
        self.current.as_ref().is_none_or(|current| current.filters.is_empty())
    }

    pub(crate) fn is_done(&self) -> bool {
        self.is_between_sheets() && self.begun == self.bake.sheets.len()
    }

    pub(crate) fn into_bake(self) -> Bake {
        self.bake
    }

    /// The sheet to work on next, unless all are done.
    pub(super) fn current(&mut self, device: &wgpu::Device) -> Option<(&GpuModel, &mut Current)> {
        if self.is_between_sheets() {
            self.current =
                Some(Current::new(device, self.bake.sheets.get(self.begun)?, self.bake.mips));
            self.begun += 1;
        }
        Some((&self.model, self.current.as_mut()?))
    }
}
