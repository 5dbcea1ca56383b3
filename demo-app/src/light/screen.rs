//! Passes that cover the screen, and the textures that they read and write.

use glam::{UVec2, Vec4};
use scene_core::gpu::SURFACE_WGSL;

pub(super) const HDR: wgpu::TextureFormat = wgpu::TextureFormat::Rgba16Float;

/// A texture in [`HDR`] that can be drawn into, filled and sampled.
pub(super) fn texture(device: &wgpu::Device, size: UVec2) -> wgpu::TextureView {
    use wgpu::TextureUsages as Usage;
    let descriptor = wgpu::TextureDescriptor {
        label: Some("lighting"),
        size: wgpu::Extent3d { width: size.x, height: size.y, depth_or_array_layers: 1 },
        mip_level_count: 1,
        sample_count: 1,
        dimension: wgpu::TextureDimension::D2,
        format: HDR,
        usage: Usage::RENDER_ATTACHMENT | Usage::TEXTURE_BINDING | Usage::COPY_DST,
        view_formats: &[],
    };
    device.create_texture(&descriptor).create_view(&Default::default())
}

/// Fills such a texture. Values must be within ±65,000.
pub(super) fn fill(queue: &wgpu::Queue, view: &wgpu::TextureView, texels: &[Vec4]) {
    // Scaling by 2⁻¹¹² lines the exponent up with a half float's, subnormals too.
    let half = |value: f32| {
        ((value.to_bits() >> 16) & 0x8000
            | ((value.abs().min(65e3) * f32::from_bits(15 << 23)).to_bits() + 0x1000) >> 13)
            as u16
    };
    let halves: Vec<[u16; 4]> = texels.iter().map(|texel| texel.to_array().map(half)).collect();
    let texture = view.texture();
    let layout = wgpu::TexelCopyBufferLayout {
        bytes_per_row: Some(texture.width() * 8),
        ..Default::default()
    };
    queue.write_texture(
        texture.as_image_copy(),
        bytemuck::cast_slice(&halves),
        layout,
        texture.size(),
    );
}

/// One triangle over the screen. Its shader's entry point is `pixel`.
pub(super) struct ScreenPass(wgpu::RenderPipeline);

impl ScreenPass {
    pub(super) fn new(
        device: &wgpu::Device,
        source: &str,
        groups: [&wgpu::BindGroupLayout; 3],
        formats: &[wgpu::TextureFormat],
    ) -> Self {
        let label = Some("lighting");
        let source = [SURFACE_WGSL, include_str!("frame.wgsl"), source].concat();
        let module = device.create_shader_module(wgpu::ShaderModuleDescriptor {
            label,
            source: wgpu::ShaderSource::Wgsl(source.into()),
        });
        let layout = device.create_pipeline_layout(&wgpu::PipelineLayoutDescriptor {
            label,
            bind_group_layouts: &groups.map(Some),
            immediate_size: 0,
        });
        let targets: Vec<_> = formats.iter().map(|&format| Some(format.into())).collect();
        Self(device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
            label,
            layout: Some(&layout),
            vertex: wgpu::VertexState {
                module: &module,
                entry_point: None,
                compilation_options: Default::default(),
                buffers: &[],
            },
            primitive: Default::default(),
            depth_stencil: None,
            multisample: Default::default(),
            fragment: Some(wgpu::FragmentState {
                module: &module,
                entry_point: None,
                compilation_options: Default::default(),
                targets: &targets,
            }),
            multiview_mask: None,
            cache: None,
        }))
    }

    pub(super) fn run(
        &self,
        encoder: &mut wgpu::CommandEncoder,
        groups: [&wgpu::BindGroup; 3],
        targets: &[&wgpu::TextureView],
    ) {
        let attach = |view| {
            Some(wgpu::RenderPassColorAttachment {
                view,
                depth_slice: None,
                resolve_target: None,
                ops: Default::default(),
            })
        };
        let color_attachments: Vec<_> = targets.iter().copied().map(attach).collect();
        let mut pass = encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
            color_attachments: &color_attachments,
            ..Default::default()
        });
        pass.set_pipeline(&self.0);
        (0..).zip(groups).for_each(|(index, group)| pass.set_bind_group(index, group, &[]));
        pass.draw(0..3, 0..1);
    }
}
