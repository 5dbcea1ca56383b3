//! The trees that are on the GPU.

use super::layers::TextureArray;
use super::pack::{PackedTree, Summary};
use super::records::{TextureLayers, Word};
use scene_core::gpu::{Binding, GpuError, RangeBuffer, anisotropic_sampler, bind, bind_layout};
use std::collections::HashMap;
use std::ops::Range;

const WORD_BYTES: u64 = size_of::<Word>() as u64;
/// The size of an empty grove's buffer, which grows on demand.
const INITIAL_WORDS: u32 = 64;

/// A tree in a [`Grove`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TreeId(u64);

/// What the host keeps of a tree that is on the GPU.
#[derive(Debug)]
pub(super) struct ResidentTree {
    /// Its part of the grove's buffer.
    pub words: Range<u32>,
    pub summary: Summary,
}

/// Trees on the GPU, in one buffer, for any number of renderers to draw.
#[derive(Debug)]
pub struct Grove {
    trees: HashMap<TreeId, ResidentTree>,
    words: RangeBuffer,
    sampler: wgpu::Sampler,
    color_maps: TextureArray,
    normal_maps: TextureArray,
    /// The number in the last [`TreeId`]. None is used twice.
    last_id: u64,
}

impl Grove {
    /// With no trees yet.
    pub fn new(device: &wgpu::Device, queue: &wgpu::Queue) -> Self {
        Self {
            trees: HashMap::new(),
            words: RangeBuffer::new(device, "a grove's bytes", WORD_BYTES, INITIAL_WORDS),
            sampler: anisotropic_sampler(device),
            color_maps: TextureArray::new(device, queue, "tree colour maps", true),
            normal_maps: TextureArray::new(device, queue, "tree normal maps", false),
            last_id: 0,
        }
    }

    /// Uploads a tree.
    ///
    /// # Errors
    /// If the grove would outgrow one storage buffer, or have more than 255 different colour maps
    /// or normal maps.
    pub fn insert(
        &mut self,
        device: &wgpu::Device,
        queue: &wgpu::Queue,
        mut tree: PackedTree,
    ) -> Result<TreeId, GpuError> {
        let color_maps = [&tree.bark.texture, &tree.foliage.texture];
        let [bark, leaf] = self.color_maps.insert(device, queue, color_maps)?;
        let [bark_normals] = self.normal_maps.insert(device, queue, [&tree.bark.normal_map])?;

        let words = tree.words_with(TextureLayers { bark, bark_normals, leaf, padding: 0 });
        let range = self.words.allocate(device, queue, words.len() as u64)?;
        self.words.write(queue, range.start, words);

        self.last_id += 1;
        let id = TreeId(self.last_id);
        self.trees.insert(id, ResidentTree { words: range, summary: tree.summary });
        Ok(id)
    }

    /// Makes room at once for trees of so many [`bytes`](PackedTree::bytes) in all.
    pub fn reserve(&mut self, device: &wgpu::Device, queue: &wgpu::Queue, bytes: u64) {
        self.words.reserve(device, queue, bytes / WORD_BYTES);
    }

    /// Frees a tree's room for others. Its textures stay.
    pub fn remove(&mut self, tree: TreeId) {
        if let Some(resident) = self.trees.remove(&tree) {
            self.words.free(resident.words);
        }
    }

    /// Bytes on the GPU.
    pub fn bytes(&self) -> u64 {
        let layers = self.color_maps.layer_count() + self.normal_maps.layer_count();
        self.words.buffer().size() + TextureArray::bytes_of(layers)
    }

    #[inline]
    pub(super) fn get(&self, tree: TreeId) -> Option<&ResidentTree> {
        self.trees.get(&tree)
    }

    /// Its own resources, with a renderer's list of `runs`.
    pub(super) fn resources(&self, runs: &wgpu::Buffer) -> Resources {
        Resources {
            words: self.words.buffer().clone(),
            runs: runs.clone(),
            color_maps: self.color_maps.view().clone(),
            normal_maps: self.normal_maps.view().clone(),
            sampler: self.sampler.clone(),
        }
    }
}

/// What a renderer binds as group 1, in order. The group can be kept while these stay the same.
#[derive(Debug, PartialEq)]
pub(super) struct Resources {
    words: wgpu::Buffer,
    runs: wgpu::Buffer,
    color_maps: wgpu::TextureView,
    normal_maps: wgpu::TextureView,
    sampler: wgpu::Sampler,
}

impl Resources {
    pub(super) fn layout(device: &wgpu::Device) -> wgpu::BindGroupLayout {
        use Binding::{Layers, Sampler, Storage};
        bind_layout(device, "grove", &[Storage, Storage, Layers, Layers, Sampler])
    }

    pub(super) fn bind(&self, device: &wgpu::Device) -> wgpu::BindGroup {
        use wgpu::BindingResource::{Sampler, TextureView};
        let resources = [
            self.words.as_entire_binding(),
            self.runs.as_entire_binding(),
            TextureView(&self.color_maps),
            TextureView(&self.normal_maps),
            Sampler(&self.sampler),
        ];
        bind(device, "grove", &Self::layout(device), resources)
    }
}
