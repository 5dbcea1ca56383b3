//! The compute passes of `filter.wgsl`.

use crate::atlas::Atlas;
use crate::sheet::SIDE;
use scene_core::gpu::{Canvas, GrowingBuffer, SURFACE_WGSL, bind};
use std::ops::Range;
use wgpu::BindingResource::{Buffer, TextureView};

/// Samples along each side of a texel, so that twigs thinner than one still add coverage.
pub(super) const SAMPLES: u32 = 2;
/// Steps of coverage in a histogram.
const BINS: u32 = 64;
/// Dispatches between two submissions.
const DISPATCHES: usize = 256;
/// Bytes between their ranges: the largest alignment that a device may ask for.
const STRIDE: usize = 256;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kernel {
    Resolve,
    Halve,
    Count,
    Threshold,
    Store,
}

impl Kernel {
    const NAMES: [&str; 5] = ["resolve", "halve", "count", "threshold", "store"];

    /// The work of one item.
    pub(super) fn work(self) -> f32 {
        [4.0, 3.0, 3.0, 64.0, 4.0][self as usize]
    }
}

pub(super) struct Filter {
    kernels: [wgpu::ComputePipeline; 5],
    layouts: [wgpu::BindGroupLayout; 2],
    atlas: [wgpu::TextureView; 2],
    ranges: GrowingBuffer,
    texels: GrowingBuffer,
    bins: GrowingBuffer,
    /// The ranges of the dispatches since the last submission.
    recorded: Vec<[u32; STRIDE / 4]>,
}

impl Filter {
    pub(super) fn new(device: &wgpu::Device, atlas: &Atlas) -> Self {
        use wgpu::{
            BindingType, BufferBindingType, BufferUsages, TextureFormat, TextureSampleType,
            TextureViewDimension,
        };
        let buffer = |ty: BufferBindingType| BindingType::Buffer {
            ty,
            has_dynamic_offset: ty == BufferBindingType::Uniform,
            min_binding_size: None,
        };
        let [read, write] =
            [true, false].map(|read_only| buffer(BufferBindingType::Storage { read_only }));
        let [colors, surfaces] =
            [TextureFormat::Rgba8Unorm, TextureFormat::R32Uint].map(|format| {
                BindingType::StorageTexture {
                    access: wgpu::StorageTextureAccess::WriteOnly,
                    format,
                    view_dimension: TextureViewDimension::D2Array,
                }
            });
        let [drawn, depths] =
            [TextureSampleType::Float { filterable: false }, TextureSampleType::Depth].map(
                |sample_type| BindingType::Texture {
                    sample_type,
                    view_dimension: TextureViewDimension::D2,
                    multisampled: false,
                },
            );
        let layouts = [
            [buffer(BufferBindingType::Uniform), write, write, colors, surfaces],
            [read, read, drawn, drawn, depths],
        ]
        .map(|types| {
            let entry = |(binding, ty)| wgpu::BindGroupLayoutEntry {
                binding,
                visibility: wgpu::ShaderStages::COMPUTE,
                ty,
                count: None,
            };
            let entries: Vec<_> = (0..).zip(types).map(entry).collect();
            device.create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor {
                label: None,
                entries: &entries,
            })
        });
        let label = Some("impostor filter");
        let bind_group_layouts = &layouts.each_ref().map(Some);
        let layout = device.create_pipeline_layout(&wgpu::PipelineLayoutDescriptor {
            label,
            bind_group_layouts,
            immediate_size: 0,
        });
        let source = format!(
            "const BINS: u32 = {BINS}u;\n{SURFACE_WGSL}{}{}",
            include_str!("../texel.wgsl"),
            include_str!("filter.wgsl")
        );
        let module = device.create_shader_module(wgpu::ShaderModuleDescriptor {
            label,
            source: wgpu::ShaderSource::Wgsl(source.into()),
        });
        let kernels = Kernel::NAMES.map(|name| {
            device.create_compute_pipeline(&wgpu::ComputePipelineDescriptor {
                label,
                layout: Some(&layout),
                module: &module,
                entry_point: Some(name),
                compilation_options: Default::default(),
                cache: None,
            })
        });
        let mut ranges = GrowingBuffer::new(device, "filter ranges", BufferUsages::UNIFORM);
        ranges.reserve::<[u8; STRIDE]>(device, DISPATCHES);
        let [mut texels, bins] = ["filter texels", "filter bins"]
            .map(|label| GrowingBuffer::new(device, label, BufferUsages::STORAGE));
        // With the half that a growing buffer adds, this holds a whole sheet's mips.
        texels.reserve::<[u32; 4]>(device, (SIDE * SIDE) as usize);
        Self {
            kernels,
            layouts,
            atlas: [atlas.colors.clone(), atlas.surfaces.clone()],
            ranges,
            texels,
            bins,
            recorded: Vec::new(),
        }
    }

    pub(super) fn bytes(&self) -> u64 {
        self.texels.buffer().size() + self.bins.buffer().size()
    }

    /// Empties the histograms for a new sheet.
    pub(super) fn begin(
        &mut self,
        device: &wgpu::Device,
        encoder: &mut wgpu::CommandEncoder,
        histograms: u32,
    ) {
        let bins = histograms * BINS;
        self.bins.reserve::<u32>(device, bins as usize);
        encoder.clear_buffer(self.bins.buffer(), 0, Some(u64::from(bins) * 4));
    }

    pub(super) fn record(
        &mut self,
        device: &wgpu::Device,
        pass: &mut wgpu::ComputePass,
        (sheet_and_tiles, drawn): ([&wgpu::Buffer; 2], &Canvas),
        dispatches: Vec<(Kernel, Range<u32>)>,
    ) {
        let range = wgpu::BufferBinding {
            buffer: self.ranges.buffer(),
            offset: 0,
            size: wgpu::BufferSize::new(16),
        };
        let [texels, bins] =
            [&self.texels, &self.bins].map(|buffer| buffer.buffer().as_entire_binding());
        let own = bind(
            device,
            &self.layouts[0],
            [Buffer(range), texels, bins, TextureView(&self.atlas[0]), TextureView(&self.atlas[1])],
        );
        let [sheet, tiles] = sheet_and_tiles.map(wgpu::Buffer::as_entire_binding);
        let [colors, normals, depths] =
            [&drawn.colors()[0], &drawn.colors()[1], drawn.depth()].map(TextureView);
        pass.set_bind_group(
            1,
            &bind(device, &self.layouts[1], [sheet, tiles, colors, normals, depths]),
            &[],
        );
        for (kernel, items) in dispatches {
            pass.set_pipeline(&self.kernels[kernel as usize]);
            pass.set_bind_group(0, &own, &[(self.recorded.len() * STRIDE) as u32]);
            pass.dispatch_workgroups((items.end - items.start).div_ceil(64), 1, 1);
            self.recorded
                .push(std::array::from_fn(|i| if i == 0 { items.start } else { items.end }));
        }
    }

    /// Whether what is recorded must be submitted before another sheet's dispatches.
    pub(super) fn is_full(&self) -> bool {
        self.recorded.len() + 32 > DISPATCHES
    }

    /// Sends the ranges, ahead of the submission that uses them.
    pub(super) fn upload(&mut self, device: &wgpu::Device, queue: &wgpu::Queue) {
        self.ranges.write(device, queue, &std::mem::take(&mut self.recorded));
    }
}
