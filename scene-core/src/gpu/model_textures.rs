//! Gathers a model's textures into two arrays, so that one draw call serves all its materials.

use super::binding::{Binding, bind, bind_layout};
use super::error::GpuError;
use super::textures::{anisotropic_sampler, upload_layers, white_texture};
use crate::{Material, Texture};
use std::sync::{Arc, Mutex, PoisonError, Weak};
use wgpu::BindingResource::{Sampler, TextureView};

/// Larger textures are shrunk to this many texels a side.
const LARGEST_SIDE: u32 = 1024;
/// The layer of a material with no texture.
const UNTEXTURED: u8 = u8::MAX;

/// A colour texture and a normal map, which have the same layer of their arrays.
#[derive(Clone, Debug)]
struct Layer {
    color: Option<Arc<Texture>>,
    normal_map: Option<Arc<Texture>>,
}

impl Layer {
    /// Foliage is lit by its place in the crown, so its normal map is left out.
    fn of(material: &Material) -> Self {
        let is_solid = material.translucency <= 0.0;
        let normal_map = material.normal_map.clone().filter(|_| is_solid);
        Self { color: material.texture.clone(), normal_map }
    }

    fn is_empty(&self) -> bool {
        self.color.is_none() && self.normal_map.is_none()
    }

    fn has_normal_map(&self) -> bool {
        self.normal_map.is_some()
    }
}

/// Textures are compared by address, since comparing their texels would be slow.
impl PartialEq for Layer {
    fn eq(&self, other: &Self) -> bool {
        let address = |texture: &Option<Arc<Texture>>| texture.as_ref().map(Arc::as_ptr);
        address(&self.color) == address(&other.color)
            && address(&self.normal_map) == address(&other.normal_map)
    }
}

/// The distinct textures of a model, and the layer that each material uses.
pub(super) struct TextureLayers {
    layers: Vec<Layer>,
    layer_of_material: Vec<u8>,
}

impl TextureLayers {
    /// Fails if a byte cannot number the layers.
    pub(super) fn new(materials: &[Material]) -> Result<Self, GpuError> {
        let mut layers: Vec<Layer> = Vec::new();
        let mut layer_of_material: Vec<u8> = Vec::new();
        for layer in materials.iter().map(Layer::of) {
            if layer.is_empty() {
                layer_of_material.push(UNTEXTURED);
                continue;
            }
            let index = layers.iter().position(|known| *known == layer).unwrap_or(layers.len());
            if index == layers.len() {
                layers.push(layer);
            }
            GpuError::check("a model's textures", layers.len() as u64, UNTEXTURED.into())?;
            layer_of_material.push(index as u8);
        }
        Ok(Self { layers, layer_of_material })
    }

    pub(super) fn layer_of(&self, material: usize) -> u8 {
        self.layer_of_material[material]
    }

    pub(super) fn has_normal_map(&self, material: usize) -> bool {
        let layer = self.layers.get(usize::from(self.layer_of(material)));
        layer.is_some_and(Layer::has_normal_map)
    }

    pub(super) fn has_any_normal_map(&self) -> bool {
        self.layers.iter().any(Layer::has_normal_map)
    }
}

/// The bind groups that models still use, so that models with the same textures share one.
#[derive(Debug, Default)]
pub(super) struct TextureCache {
    entries: Mutex<Vec<CacheEntry>>,
}

#[derive(Debug)]
struct CacheEntry {
    layers: Vec<Layer>,
    group: Weak<wgpu::BindGroup>,
}

impl TextureCache {
    /// The bind group of these textures. They are uploaded unless a model has them already.
    pub(super) fn bind_group(
        &self,
        device: &wgpu::Device,
        queue: &wgpu::Queue,
        TextureLayers { layers, .. }: TextureLayers,
    ) -> Arc<wgpu::BindGroup> {
        let mut entries = self.entries.lock().unwrap_or_else(PoisonError::into_inner);
        entries.retain(|entry| entry.group.strong_count() > 0);
        let known = entries.iter().find(|entry| entry.layers == layers);
        if let Some(group) = known.and_then(|entry| entry.group.upgrade()) {
            return group;
        }
        let group = Arc::new(upload(device, queue, &layers));
        entries.push(CacheEntry { layers, group: Arc::downgrade(&group) });
        group
    }
}

/// The layout of group 1 in `model.wgsl`.
pub(super) fn group_layout(device: &wgpu::Device) -> wgpu::BindGroupLayout {
    bind_layout(device, "model textures", &[Binding::Layers, Binding::Layers, Binding::Sampler])
}

fn upload(device: &wgpu::Device, queue: &wgpu::Queue, layers: &[Layer]) -> wgpu::BindGroup {
    let white = white_texture();
    let colors: Vec<&Texture> =
        layers.iter().map(|layer| layer.color.as_deref().unwrap_or(&white)).collect();
    let colors = upload_layers(device, queue, "model colours", &colors, array_side(&colors), true);

    // Layers after the last normal map are never read, so that array stops there.
    let end = layers.iter().rposition(Layer::has_normal_map).map_or(0, |last| last + 1);
    let normals: Vec<&Texture> =
        layers[..end].iter().map(|layer| layer.normal_map.as_deref().unwrap_or(&white)).collect();
    let normals =
        upload_layers(device, queue, "model normal maps", &normals, array_side(&normals), false);

    let sampler = anisotropic_sampler(device);
    let resources = [TextureView(&colors), TextureView(&normals), Sampler(&sampler)];
    bind(device, "model textures", &group_layout(device), resources)
}

/// The texels along a side of an array that holds `textures`.
fn array_side(textures: &[&Texture]) -> u16 {
    let sides = textures.iter().map(|texture| texture.width().max(texture.height()));
    sides.max().unwrap_or(1).min(LARGEST_SIDE).next_power_of_two() as u16
}
