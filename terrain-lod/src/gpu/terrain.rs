//! A height field on the GPU: bind group 1 of the terrain's shaders.

use super::heights::{upload_heights, write_patch};
use super::look::{FarWoods, Ground};
use super::maps::{self, DETAIL_SIDE};
use super::normal_map::NormalMap;
use super::uniform::{FarWoodsUniform, TerrainUniform};
use crate::error::{Error, ErrorKind};
use crate::field::{HeightField, Patch};
use glam::{UVec2, Vec4};
use scene_core::Texture;
use scene_core::gpu::{
    Binding, GpuError, anisotropic_sampler, bind, bind_layout, filled_buffer, upload_layers,
};
use wgpu::BindingResource::{Sampler, TextureView};

/// The most texels along a side of the canopy map.
const MOST_MAP_SIDE: u32 = 2048;
/// A larger picture of the ground is scaled down to this.
const MOST_PICTURE_SIDE: u32 = 4096;
/// Both a height and a texel of a map take this many.
const TEXEL_BYTES: u64 = 4;
/// With only a distance given, the last tree is this many times as far as the first to go.
const DEFAULT_THINNING_RATIO: f32 = 3.0;

/// A height field on the GPU, for any number of renderers to draw. Clones share it.
#[derive(Clone, Debug)]
pub struct GpuTerrain {
    pub(super) group: wgpu::BindGroup,
    uniform: wgpu::Buffer,
    heights: wgpu::TextureView,
    normal_map: NormalMap,
    /// The last column and row of the field.
    last: UVec2,
    bytes: u64,
}

impl GpuTerrain {
    pub(super) fn layout(device: &wgpu::Device) -> wgpu::BindGroupLayout {
        let heights = Binding::Data(wgpu::TextureSampleType::Float { filterable: false });
        let map = Binding::Layers;
        let bindings = [Binding::Uniform, heights, map, map, map, Binding::Sampler, map, map];
        bind_layout(device, "terrain", &bindings)
    }

    /// Uploads the heights, with a normal map of up to 2048² texels that all levels of detail
    /// share.
    ///
    /// # Errors
    ///
    /// If the field has more samples than a texture array holds, or if the device fails.
    pub fn new(
        device: &wgpu::Device,
        queue: &wgpu::Queue,
        field: &HeightField,
        ground: &Ground,
    ) -> Result<Self, GpuError> {
        let heights = upload_heights(device, queue, field.heights())?;
        let normal_map = NormalMap::new(device, queue, field);
        let side = normal_map.side;
        let detail_maps = upload_detail_maps(device, queue);
        let canopy_map = upload_canopy_map(device, queue, ground.canopy.as_deref());
        let picture = upload_picture(device, queue, ground.picture.as_deref());
        let detail_picture = upload_picture(device, queue, ground.detail_picture.as_deref());
        let sampler = anisotropic_sampler(device);

        let contents = TerrainUniform::new(field.grid(), ground, side);
        let usage = wgpu::BufferUsages::UNIFORM | wgpu::BufferUsages::COPY_DST;
        let uniform = filled_buffer(device, "terrain uniform", usage, &[contents]);
        let resources = [
            uniform.as_entire_binding(),
            TextureView(&heights),
            TextureView(&normal_map.view),
            TextureView(&detail_maps),
            TextureView(&canopy_map),
            Sampler(&sampler),
            TextureView(&picture),
            TextureView(&detail_picture),
        ];
        let group = bind(device, "terrain", &Self::layout(device), resources);

        // Mips add a third.
        let maps = [&normal_map.view, &picture, &detail_picture];
        let map_texels: u64 = maps.iter().map(|map| u64::from(map.texture().width()).pow(2)).sum();
        let bytes = (field.heights().len() as u64 + map_texels * 4 / 3) * TEXEL_BYTES;
        Ok(Self { group, uniform, heights, normal_map, last: field.grid().last(), bytes })
    }

    /// Uploads a patch's heights, and the normals round them. `field` must have been
    /// [edited](HeightField::edit) with it already. The cost depends on the patch's size.
    ///
    /// # Errors
    ///
    /// If `field` is not of the size that was uploaded, or the patch reaches beyond it.
    pub fn edit(
        &self,
        queue: &wgpu::Queue,
        field: &HeightField,
        patch: &Patch,
    ) -> Result<(), Error> {
        let is_same_size = field.grid().last() == self.last;
        ErrorKind::require(is_same_size, "the field is not the one that was uploaded")?;
        patch.check_within(self.last)?;
        write_patch(queue, self.heights.texture(), field.grid().columns, patch);
        self.normal_map.repair(queue, field, patch);
        Ok(())
    }

    /// From this many metres on, wooded ground looks more and more like the crowns above it, so
    /// that the trees themselves can be left out. At first it never does.
    pub fn set_canopy_distance(&self, queue: &wgpu::Queue, metres: f32) {
        self.set_far_woods(queue, &FarWoods::new(metres..metres * DEFAULT_THINNING_RATIO));
    }

    /// As [`set_canopy_distance`](Self::set_canopy_distance), with all the settings of far woods.
    pub fn set_far_woods(&self, queue: &wgpu::Queue, woods: &FarWoods) {
        let offset = std::mem::offset_of!(TerrainUniform, far_woods) as u64;
        queue.write_buffer(&self.uniform, offset, bytemuck::bytes_of(&FarWoodsUniform::new(woods)));
    }

    /// Bytes on the GPU.
    pub fn bytes(&self) -> u64 {
        self.bytes
    }
}

/// As a square. With no picture there is one white texel.
fn upload_picture(
    device: &wgpu::Device,
    queue: &wgpu::Queue,
    picture: Option<&Texture>,
) -> wgpu::TextureView {
    let longer_side = picture.map_or(1, |picture| picture.width().max(picture.height()));
    let most = MOST_PICTURE_SIDE.min(device.limits().max_texture_dimension_2d);
    let side = longer_side.min(most) as u16;
    // The mips of an alpha channel are made for a cut-out, which the ground is not.
    let opaque = picture.cloned().map(Texture::opaque);
    upload_layers(device, queue, "terrain picture", opaque.as_ref().as_slice(), side, true)
}

/// In the order that `terrain.wgsl` numbers them.
fn upload_detail_maps(device: &wgpu::Device, queue: &wgpu::Queue) -> wgpu::TextureView {
    let layers = [&maps::soft_noise(), &maps::crowns(), &maps::ridged_noise()];
    upload_layers(device, queue, "terrain detail maps", &layers, DETAIL_SIDE, false)
}

/// The cover is a layer of its own, because the mips of an alpha channel are made for a cut-out.
fn upload_canopy_map(
    device: &wgpu::Device,
    queue: &wgpu::Queue,
    canopy: Option<&Texture>,
) -> wgpu::TextureView {
    let no_woods = Texture::from_fn([1, 1], |_| Vec4::ZERO);
    let canopy = canopy.unwrap_or(&no_woods);
    let side = canopy.width().min(MOST_MAP_SIDE) as u16;
    let color = maps::swizzled(canopy, side, |[red, green, blue, _]| [red, green, blue]);
    let cover = maps::swizzled(canopy, side, |[.., alpha]| [alpha; 3]);
    upload_layers(device, queue, "terrain canopy map", &[&color, &cover], side, false)
}
