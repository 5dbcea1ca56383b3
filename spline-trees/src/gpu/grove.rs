use super::pack::{PackedTree, Summary, Word};
use scene_core::Texture;
use scene_core::gpu::{
    Binding, GpuError, bind, bind_layout, extend_layers, repeating_sampler, upload_layers,
};
use std::collections::{BTreeMap, HashMap};
use std::ops::Range;
use std::sync::Arc;

/// Texels along a side of every bark and leaf.
const SIDE: u16 = 512;
const WORD: u64 = size_of::<Word>() as u64;
/// The layer of a texture that is not there.
const NO_LAYER: u8 = 255;

/// A tree in a [`Grove`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TreeId(u64);

#[derive(Debug)]
pub(super) struct Resident {
    pub words: Range<u32>,
    pub summary: Summary,
}

/// Textures of one kind, as the layers of one array.
#[derive(Debug)]
struct Layers {
    textures: Vec<Arc<Texture>>,
    view: wgpu::TextureView,
    srgb: bool,
}

impl Layers {
    fn new(device: &wgpu::Device, queue: &wgpu::Queue, srgb: bool) -> Self {
        Self { textures: Vec::new(), view: upload_layers(device, queue, &[], 1, srgb), srgb }
    }

    /// The layer of each of `textures`, which are added if they are new.
    fn find<const N: usize>(
        &mut self,
        device: &wgpu::Device,
        queue: &wgpu::Queue,
        textures: [&Option<Arc<Texture>>; N],
    ) -> Result<[u8; N], GpuError> {
        let (before, mut layers) = (self.textures.len(), [NO_LAYER; N]);
        for (layer, texture) in layers.iter_mut().zip(textures) {
            let Some(texture) = texture else { continue };
            let known = self.textures.iter().position(|known| Arc::ptr_eq(known, texture));
            let index = known.or_else(|| self.textures.iter().position(|known| known == texture));
            *layer = index.unwrap_or(self.textures.len()) as u8;
            self.textures.extend(index.is_none().then(|| texture.clone()));
        }
        if let Err(error) =
            GpuError::check("a grove's textures", self.textures.len() as u64, NO_LAYER.into())
        {
            self.textures.truncate(before);
            return Err(error);
        } else if self.textures.len() > before {
            let new: Vec<&Texture> = self.textures[before..].iter().map(Arc::as_ref).collect();
            self.view = match before {
                0 => upload_layers(device, queue, &new, SIDE, self.srgb),
                _ => extend_layers(device, queue, &self.view, &new),
            };
        }
        Ok(layers)
    }
}

/// Trees on the GPU, in one buffer, for any number of renderers to draw.
#[derive(Debug)]
pub struct Grove {
    pub(super) trees: HashMap<TreeId, Resident>,
    buffer: wgpu::Buffer,
    /// The start and end of each unused run of words.
    gaps: BTreeMap<u32, u32>,
    colors: Layers,
    normals: Layers,
    inserted: u64,
}

fn buffer(device: &wgpu::Device, words: u64) -> wgpu::Buffer {
    use wgpu::BufferUsages as Usage;
    let usage = Usage::STORAGE | Usage::COPY_DST | Usage::COPY_SRC;
    device.create_buffer(&wgpu::BufferDescriptor {
        label: Some("trees"),
        size: words * WORD,
        usage,
        mapped_at_creation: false,
    })
}

impl Grove {
    /// With no trees yet.
    pub fn new(device: &wgpu::Device, queue: &wgpu::Queue) -> Self {
        Self {
            trees: HashMap::new(),
            buffer: buffer(device, 64),
            gaps: BTreeMap::from([(0, 64)]),
            colors: Layers::new(device, queue, true),
            normals: Layers::new(device, queue, false),
            inserted: 0,
        }
    }

    /// Uploads a tree. It fails if the grove would outgrow one storage buffer, or 255 textures.
    pub fn insert(
        &mut self,
        device: &wgpu::Device,
        queue: &wgpu::Queue,
        mut tree: PackedTree,
    ) -> Result<TreeId, GpuError> {
        let [bark, leaves] = &tree.materials;
        let [skin, leaf] = self.colors.find(device, queue, [&bark.texture, &leaves.texture])?;
        let [normals] = self.normals.find(device, queue, [&bark.normal_map])?;
        tree.words[0][3] = u32::from_le_bytes([skin, normals, leaf, 0]);
        let words = self.allocate(device, queue, tree.words.len() as u64)?;
        queue.write_buffer(
            &self.buffer,
            u64::from(words.start) * WORD,
            bytemuck::cast_slice(&tree.words),
        );
        self.inserted += 1;
        self.trees.insert(TreeId(self.inserted), Resident { words, summary: tree.summary });
        Ok(TreeId(self.inserted))
    }

    /// Frees a tree's room for others.
    pub fn remove(&mut self, tree: TreeId) {
        self.trees.remove(&tree).into_iter().for_each(|resident| self.free(resident.words));
    }

    /// Bytes on the GPU.
    pub fn bytes(&self) -> u64 {
        let layers = (self.colors.textures.len() + self.normals.textures.len()) as u64;
        self.buffer.size() + layers * u64::from(SIDE).pow(2) * 16 / 3
    }

    fn free(&mut self, Range { start, end }: Range<u32>) {
        let end = self.gaps.remove(&end).unwrap_or(end);
        let before = self.gaps.range(..start).next_back().filter(|gap| *gap.1 == start);
        self.gaps.insert(before.map_or(start, |gap| *gap.0), end);
    }

    fn allocate(
        &mut self,
        device: &wgpu::Device,
        queue: &wgpu::Queue,
        words: u64,
    ) -> Result<Range<u32>, GpuError> {
        loop {
            if let Some((&start, &end)) =
                self.gaps.iter().find(|(start, end)| u64::from(*end - *start) >= words)
            {
                let taken = start..start + words as u32;
                self.gaps.remove(&start);
                self.gaps.extend((taken.end < end).then_some((taken.end, end)));
                return Ok(taken);
            }
            let (limits, held) = (device.limits(), self.buffer.size() / WORD);
            let most = limits
                .max_storage_buffer_binding_size
                .min(limits.max_buffer_size)
                .min(u32::MAX.into())
                / WORD;
            GpuError::check("a grove's bytes", (held + words) * WORD, most * WORD)?;
            let size = (held + words).max(held * 5 / 4).min(most);
            let (larger, mut encoder) =
                (buffer(device, size), device.create_command_encoder(&Default::default()));
            encoder.copy_buffer_to_buffer(&self.buffer, 0, &larger, 0, self.buffer.size());
            queue.submit([encoder.finish()]);
            self.buffer = larger;
            self.free(held as u32..size as u32);
        }
    }

    pub(super) fn layout(device: &wgpu::Device) -> wgpu::BindGroupLayout {
        use Binding::{Layers, Sampler, Storage};
        bind_layout(device, &[Storage, Storage, Layers, Layers, Sampler])
    }

    /// The group of its own resources, with a renderer's list of `runs`.
    pub(super) fn bind(&self, device: &wgpu::Device, runs: &wgpu::Buffer) -> wgpu::BindGroup {
        use wgpu::BindingResource::{Sampler, TextureView};
        let sampler = repeating_sampler(device);
        let [words, runs] = [&self.buffer, runs].map(wgpu::Buffer::as_entire_binding);
        let resources = [
            words,
            runs,
            TextureView(&self.colors.view),
            TextureView(&self.normals.view),
            Sampler(&sampler),
        ];
        bind(device, &Self::layout(device), resources)
    }
}
