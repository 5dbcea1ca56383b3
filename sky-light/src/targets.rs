//! The pictures that a frame goes through, which all depend on its size, and bind group 2 of each
//! screen pass, which reads them.

use crate::textures::{HDR_TEXEL_BYTES, hdr_texture};
use glam::UVec2;
use scene_core::gpu::{Binding, Canvas, GpuError, Pass, Target, bind, bind_layout};

/// The G-buffer's colour, normal, motion and depth have four bytes each.
const G_BUFFER_TEXEL_BYTES: u32 = 16;

/// In pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Sizes {
    /// Of the host's target.
    pub output: UVec2,
    /// Of the G-buffer, and of every picture until anti-aliasing.
    pub internal: UVec2,
}

pub(crate) struct Targets {
    pub sizes: Sizes,
    pub g_buffer: Canvas,
    /// At half the G-buffer's width and height.
    pub clouds: wgpu::TextureView,
    /// The radiance of surfaces and sky.
    pub lit: wgpu::TextureView,
    /// One texel: how much of the sun is seen.
    pub sun_visibility: wgpu::TextureView,
    /// The tone-mapped picture. It reuses the G-buffer's normals, which are spent by then.
    pub composed: wgpu::TextureView,
    /// The radiance with water, rain and flare, if the host asks for it.
    pub hdr_color: Option<wgpu::TextureView>,
    /// TAA writes these in turn.
    pub histories: [wgpu::TextureView; 2],
    pub light_inputs: wgpu::BindGroup,
    pub compose_inputs: wgpu::BindGroup,
    /// For each history that is written, the group that reads the other.
    pub resolve_inputs: [wgpu::BindGroup; 2],
}

impl Targets {
    /// Each screen pass reads the depth and up to three pictures.
    pub(crate) fn layout(device: &wgpu::Device) -> wgpu::BindGroupLayout {
        let bindings = [Binding::Depth, Binding::Texture, Binding::Texture, Binding::Texture];
        bind_layout(device, "screen inputs", &bindings)
    }

    /// `histories` are those of earlier targets for the same output, if they are to be kept.
    pub(crate) fn new(
        device: &wgpu::Device,
        sizes: Sizes,
        hdr: bool,
        histories: Option<[wgpu::TextureView; 2]>,
    ) -> Result<Self, GpuError> {
        let longest_side = sizes.output.max_element();
        let limit = device.limits().max_texture_dimension_2d;
        GpuError::check("a picture's side in pixels", longest_side.into(), limit.into())?;
        let g_buffer =
            Canvas::new(device, &Target::new(Pass::SurfaceAndMotion), sizes.internal.into())?;
        let albedo_occlusion = &g_buffer.colors()[0];
        let normal_roughness = &g_buffer.colors()[1];
        let motion = &g_buffer.colors()[2];
        let clouds = hdr_texture(device, "clouds", (sizes.internal + 1) / 2);
        let lit = hdr_texture(device, "lit picture", sizes.internal);
        let sun_visibility = hdr_texture(device, "sun visibility", UVec2::ONE);
        let composed = normal_roughness.clone();
        let [even_history, odd_history] = histories.unwrap_or_else(|| {
            ["even history", "odd history"].map(|label| hdr_texture(device, label, sizes.output))
        });

        let layout = Self::layout(device);
        let inputs = |label: &str, [first, second, third]: [&wgpu::TextureView; 3]| {
            let views = [g_buffer.depth(), first, second, third];
            bind(device, label, &layout, views.map(wgpu::BindingResource::TextureView))
        };
        Ok(Self {
            light_inputs: inputs("light inputs", [albedo_occlusion, normal_roughness, &clouds]),
            compose_inputs: inputs("compose inputs", [&lit, &sun_visibility, motion]),
            resolve_inputs: [
                inputs("even resolve inputs", [&composed, &odd_history, motion]),
                inputs("odd resolve inputs", [&composed, &even_history, motion]),
            ],
            hdr_color: hdr.then(|| hdr_texture(device, "HDR colour", sizes.internal)),
            histories: [even_history, odd_history],
            sizes,
            g_buffer,
            clouds,
            lit,
            sun_visibility,
            composed,
        })
    }

    pub(crate) fn bytes(&self) -> u64 {
        let hdr_pictures = 1 + u32::from(self.hdr_color.is_some());
        let cloud_bytes = HDR_TEXEL_BYTES / 4;
        let internal_bytes = G_BUFFER_TEXEL_BYTES + cloud_bytes + HDR_TEXEL_BYTES * hdr_pictures;
        let output_bytes = HDR_TEXEL_BYTES * self.histories.len() as u32;
        let area = |size: UVec2| u64::from(size.x) * u64::from(size.y);
        area(self.sizes.internal) * u64::from(internal_bytes)
            + area(self.sizes.output) * u64::from(output_bytes)
    }
}
