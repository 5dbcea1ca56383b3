use crate::Texture;

/// Uploads textures as the layers of one square array, `side` texels across, with mips.
/// `srgb` says that they hold colour. With no textures there is one white layer.
pub fn upload_layers(
    device: &wgpu::Device,
    queue: &wgpu::Queue,
    textures: &[&Texture],
    side: u16,
    srgb: bool,
) -> wgpu::TextureView {
    use wgpu::util::DeviceExt;
    let side = side.max(1);
    let white = Texture::from_fn([1, 1], |_| glam::Vec4::ONE);
    let textures = if textures.is_empty() { &[&white] } else { textures };
    let mut texels: Vec<[u8; 4]> = Vec::new();
    for texture in textures {
        for mip in texture.resized([side; 2], srgb).mips(srgb) {
            texels.extend(mip.texels());
        }
    }
    let format = wgpu::TextureFormat::Rgba8Unorm;
    let descriptor = wgpu::TextureDescriptor {
        label: Some("layers"),
        size: wgpu::Extent3d {
            width: side.into(),
            height: side.into(),
            depth_or_array_layers: textures.len() as u32,
        },
        mip_level_count: side.ilog2() + 1,
        sample_count: 1,
        dimension: wgpu::TextureDimension::D2,
        format: if srgb { format.add_srgb_suffix() } else { format },
        usage: wgpu::TextureUsages::TEXTURE_BINDING,
        view_formats: &[],
    };
    let order = wgpu::util::TextureDataOrder::LayerMajor;
    let texture = device.create_texture_with_data(queue, &descriptor, order, texels.as_flattened());
    let dimension = Some(wgpu::TextureViewDimension::D2Array);
    texture.create_view(&wgpu::TextureViewDescriptor { dimension, ..Default::default() })
}

/// A trilinear sampler that repeats both ways.
pub fn repeating_sampler(device: &wgpu::Device) -> wgpu::Sampler {
    device.create_sampler(&wgpu::SamplerDescriptor {
        address_mode_u: wgpu::AddressMode::Repeat,
        address_mode_v: wgpu::AddressMode::Repeat,
        mag_filter: wgpu::FilterMode::Linear,
        min_filter: wgpu::FilterMode::Linear,
        mipmap_filter: wgpu::MipmapFilterMode::Linear,
        ..Default::default()
    })
}
