//! Arrays of 2D textures, with mips.

use super::device::is_software;
use crate::Texture;
use wgpu::TextureFormat;

/// Uploads textures as the layers of one square array, `side` texels across, with mips.
/// `srgb` says that they hold colour. With no textures there is one white layer.
pub fn upload_layers(
    device: &wgpu::Device,
    queue: &wgpu::Queue,
    label: &str,
    textures: &[&Texture],
    side: u16,
    srgb: bool,
) -> wgpu::TextureView {
    let white = white_texture();
    let textures = if textures.is_empty() { &[&white] } else { textures };
    let format = if srgb { TextureFormat::Rgba8UnormSrgb } else { TextureFormat::Rgba8Unorm };
    let array = empty_array(device, label, side.max(1).into(), textures.len() as u32, format);
    write_layers(queue, array.texture(), textures);
    array
}

/// One white texel, which stands in for a texture that is missing.
pub(super) fn white_texture() -> Texture {
    Texture::from_fn([1, 1], |_| glam::Vec4::ONE)
}

fn empty_array(
    device: &wgpu::Device,
    label: &str,
    side: u32,
    count: u32,
    format: TextureFormat,
) -> wgpu::TextureView {
    use wgpu::TextureUsages as Usage;
    let texture = device.create_texture(&wgpu::TextureDescriptor {
        label: Some(label),
        size: wgpu::Extent3d { width: side, height: side, depth_or_array_layers: count },
        mip_level_count: side.ilog2() + 1,
        sample_count: 1,
        dimension: wgpu::TextureDimension::D2,
        format,
        usage: Usage::TEXTURE_BINDING | Usage::COPY_DST | Usage::COPY_SRC,
        view_formats: &[],
    });
    let dimension = Some(wgpu::TextureViewDimension::D2Array);
    texture.create_view(&wgpu::TextureViewDescriptor { dimension, ..Default::default() })
}

/// Writes `textures` with their mips to the layers of `array`, resized to fit.
fn write_layers(queue: &wgpu::Queue, array: &wgpu::Texture, textures: &[&Texture]) {
    let srgb = array.format().is_srgb();
    let side = array.width() as u16;
    for (layer, texture) in (0..).zip(textures) {
        let origin = wgpu::Origin3d { x: 0, y: 0, z: layer };
        let mips = texture.resized([side; 2], srgb).mips(srgb);
        for (mip_level, mip) in (0..).zip(&mips) {
            let to = wgpu::TexelCopyTextureInfo { mip_level, origin, ..array.as_image_copy() };
            write_image(queue, to, mip);
        }
    }
}

fn write_image(queue: &wgpu::Queue, to: wgpu::TexelCopyTextureInfo, image: &Texture) {
    let width = image.width();
    let height = image.height();
    let bytes_per_row = Some(width * size_of::<[u8; 4]>() as u32);
    let layout = wgpu::TexelCopyBufferLayout { bytes_per_row, ..Default::default() };
    let size = wgpu::Extent3d { width, height, depth_or_array_layers: 1 };
    queue.write_texture(to, image.texels().as_flattened(), layout, size);
}

/// A trilinear sampler that repeats every way.
pub fn repeating_sampler(device: &wgpu::Device) -> wgpu::Sampler {
    trilinear_sampler(device, "repeating", 1)
}

/// The same, which keeps a texture sharp where it is seen at a slant, except on a [software
/// adapter](super::is_software). There it would take a minute for a frame.
pub fn anisotropic_sampler(device: &wgpu::Device) -> wgpu::Sampler {
    const MOST_TAPS: u16 = 8;
    trilinear_sampler(device, "anisotropic", if is_software(device) { 1 } else { MOST_TAPS })
}

fn trilinear_sampler(device: &wgpu::Device, label: &str, anisotropy_clamp: u16) -> wgpu::Sampler {
    device.create_sampler(&wgpu::SamplerDescriptor {
        label: Some(label),
        address_mode_u: wgpu::AddressMode::Repeat,
        address_mode_v: wgpu::AddressMode::Repeat,
        address_mode_w: wgpu::AddressMode::Repeat,
        mag_filter: wgpu::FilterMode::Linear,
        min_filter: wgpu::FilterMode::Linear,
        mipmap_filter: wgpu::MipmapFilterMode::Linear,
        anisotropy_clamp,
        ..Default::default()
    })
}
