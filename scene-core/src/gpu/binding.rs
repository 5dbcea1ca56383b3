//! Bind groups and their layouts, from short lists.

/// A kind of entry in a bind group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Binding {
    /// A uniform buffer.
    Uniform,
    /// A uniform buffer with a dynamic offset.
    MovingUniform,
    /// A storage buffer that is only read.
    Storage,
    /// A filtering sampler.
    Sampler,
    /// A sampler that compares depths.
    Comparison,
    /// A 2D depth texture.
    Depth,
    /// An array of 2D depth textures.
    DepthLayers,
    /// A filterable 2D texture.
    Texture,
    /// A filterable array of 2D textures.
    Layers,
    /// An array of 2D textures whose texels are loaded, not filtered.
    Data(wgpu::TextureSampleType),
    /// A filterable 3D texture.
    Volume,
}

impl Binding {
    fn binding_type(self) -> wgpu::BindingType {
        use wgpu::TextureViewDimension::{D2, D2Array, D3};
        use wgpu::{BindingType, BufferBindingType, SamplerBindingType, TextureSampleType};
        let buffer = |ty: BufferBindingType| BindingType::Buffer {
            ty,
            has_dynamic_offset: self == Self::MovingUniform,
            min_binding_size: None,
        };
        let texture = |sample_type: TextureSampleType, view_dimension| BindingType::Texture {
            sample_type,
            view_dimension,
            multisampled: false,
        };
        let filterable = TextureSampleType::Float { filterable: true };
        match self {
            Self::Uniform | Self::MovingUniform => buffer(BufferBindingType::Uniform),
            Self::Storage => buffer(BufferBindingType::Storage { read_only: true }),
            Self::Sampler => BindingType::Sampler(SamplerBindingType::Filtering),
            Self::Comparison => BindingType::Sampler(SamplerBindingType::Comparison),
            Self::Depth => texture(TextureSampleType::Depth, D2),
            Self::DepthLayers => texture(TextureSampleType::Depth, D2Array),
            Self::Texture => texture(filterable, D2),
            Self::Layers => texture(filterable, D2Array),
            Self::Volume => texture(filterable, D3),
            Self::Data(sample_type) => texture(sample_type, D2Array),
        }
    }
}

/// A layout for both the vertex and the fragment stage, with bindings numbered from 0.
pub fn bind_layout(
    device: &wgpu::Device,
    label: &str,
    bindings: &[Binding],
) -> wgpu::BindGroupLayout {
    let entries = (0..).zip(bindings).map(|(binding, kind)| wgpu::BindGroupLayoutEntry {
        binding,
        visibility: wgpu::ShaderStages::VERTEX_FRAGMENT,
        ty: kind.binding_type(),
        count: None,
    });
    let entries: Vec<wgpu::BindGroupLayoutEntry> = entries.collect();
    device.create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor {
        label: Some(label),
        entries: &entries,
    })
}

/// A bind group with bindings numbered from 0.
pub fn bind<const N: usize>(
    device: &wgpu::Device,
    label: &str,
    layout: &wgpu::BindGroupLayout,
    resources: [wgpu::BindingResource; N],
) -> wgpu::BindGroup {
    let entries: Vec<wgpu::BindGroupEntry> = (0..)
        .zip(resources)
        .map(|(binding, resource)| wgpu::BindGroupEntry { binding, resource })
        .collect();
    device.create_bind_group(&wgpu::BindGroupDescriptor {
        label: Some(label),
        layout,
        entries: &entries,
    })
}
