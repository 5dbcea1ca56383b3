//! Bind group 1 of every screen pass: the frame's uniform, the tables, the noise and the shadow
//! maps.

use crate::air_tables::AirTables;
use crate::daylight::Daylight;
use crate::environment::Land;
use crate::land_map::LandMap;
use crate::leaf_map::LeafMap;
use crate::noise_maps;
use crate::skybox::{self, Skybox};
use crate::textures::{HDR_TEXEL_BYTES, fill, hdr_texture};
use crate::uniform::FrameUniform;
use glam::{UVec2, Vec3};
use scene_core::gpu::{Binding, bind, bind_layout, empty_buffer, repeating_sampler};
use wgpu::BindingResource::{Sampler, TextureView};

pub(crate) struct Maps {
    pub land: LandMap,
    pub air: AirTables,
    pub groups: Groups,
    resources: Resources,
    /// The light that the land's texture has the shadows of.
    land_lit_from: Option<Vec3>,
    /// Leaves that are still to be uploaded.
    new_leaves: Option<LeafMap>,
}

pub(crate) struct Groups {
    pub for_screen: wgpu::BindGroup,
    /// For the passes that draw the air's views, which cannot also read them.
    pub for_air: wgpu::BindGroup,
}

/// What is bound beside the air's tables.
struct Resources {
    uniform: wgpu::Buffer,
    land: wgpu::TextureView,
    leaves: wgpu::TextureView,
    noise: wgpu::TextureView,
    billows: wgpu::TextureView,
    shadow_maps: wgpu::TextureView,
    skybox: wgpu::TextureView,
}

impl Resources {
    fn bind(&self, device: &wgpu::Device, air: &AirTables) -> Groups {
        let repeating = repeating_sampler(device);
        let clamping = bilinear_sampler(device, "clamping", None);
        // Depth is reversed, so a point is lit if its depth is at least the map's.
        let comparing =
            bilinear_sampler(device, "shadows", Some(wgpu::CompareFunction::GreaterEqual));
        let layout = Maps::layout(device);
        let group_with = |label: &str, [sky_view, aerial_view]: [&wgpu::TextureView; 2]| {
            let resources = [
                self.uniform.as_entire_binding(),
                TextureView(sky_view),
                TextureView(&self.land),
                TextureView(&self.noise),
                TextureView(&self.shadow_maps),
                Sampler(&repeating),
                Sampler(&clamping),
                Sampler(&comparing),
                TextureView(&self.skybox),
                TextureView(aerial_view),
                TextureView(&air.transmittance),
                TextureView(&air.multiple_scattering),
                TextureView(&self.leaves),
                TextureView(&self.billows),
            ];
            bind(device, label, &layout, resources)
        };
        Groups {
            for_screen: group_with("light maps", [&air.sky_view, &air.aerial_view]),
            for_air: group_with("light maps for the air", [&air.transmittance; 2]),
        }
    }
}

impl Maps {
    /// In the order of `frame.wgsl`.
    pub(crate) fn layout(device: &wgpu::Device) -> wgpu::BindGroupLayout {
        let bindings = [
            Binding::Uniform,
            Binding::Texture,
            Binding::Texture,
            Binding::Layers,
            Binding::DepthLayers,
            Binding::Sampler,
            Binding::Sampler,
            Binding::Comparison,
            Binding::Layers,
            Binding::Texture,
            Binding::Texture,
            Binding::Texture,
            Binding::Texture,
            Binding::Volume,
        ];
        bind_layout(device, "light maps", &bindings)
    }

    pub(crate) fn new(
        device: &wgpu::Device,
        queue: &wgpu::Queue,
        land: LandMap,
        leaves: &LeafMap,
        shadow_maps: &wgpu::TextureView,
        skybox: Option<&Skybox>,
    ) -> Self {
        let usage = wgpu::BufferUsages::UNIFORM | wgpu::BufferUsages::COPY_DST;
        let uniform = empty_buffer(device, "light frame", usage, size_of::<FrameUniform>() as u64);
        let air = AirTables::new(device);
        let resources = Resources {
            uniform,
            land: hdr_texture(device, "land map", UVec2::splat(land.side())),
            leaves: leaf_texture(device, leaves),
            noise: noise_maps::flat(device, queue),
            billows: noise_maps::billows(device, queue),
            shadow_maps: shadow_maps.clone(),
            skybox: skybox::upload(device, queue, skybox),
        };
        fill(queue, &resources.leaves, &leaves.texels);
        let groups = resources.bind(device, &air);
        Self { land, air, groups, resources, land_lit_from: None, new_leaves: None }
    }

    /// Uploads the leaves if the land has changed. Returns the bytes sent.
    pub(crate) fn upload_leaves(&mut self, device: &wgpu::Device, queue: &wgpu::Queue) -> u64 {
        let Some(leaves) = self.new_leaves.take() else { return 0 };
        self.resources.leaves = leaf_texture(device, &leaves);
        self.groups = self.resources.bind(device, &self.air);
        fill(queue, &self.resources.leaves, &leaves.texels)
    }

    /// Uploads the hills' shadows if the light has moved. Returns the bytes sent.
    pub(crate) fn set_daylight(&mut self, queue: &wgpu::Queue, daylight: &Daylight) -> u64 {
        let to_light = daylight.light.to_sun;
        if self.land_lit_from.replace(to_light) == Some(to_light) {
            return 0;
        }
        fill(queue, &self.resources.land, &self.land.texels(to_light))
    }

    /// Samples another land, as finely as the first. The next daylight uploads it.
    pub(crate) fn set_land(&mut self, land: &Land) {
        self.land = LandMap::with_side(land, self.land.side());
        self.land_lit_from = None;
        self.new_leaves = Some(land.leaves.clone());
    }

    /// Returns the bytes sent.
    pub(crate) fn set_frame(&self, queue: &wgpu::Queue, frame: &FrameUniform) -> u64 {
        queue.write_buffer(&self.resources.uniform, 0, bytemuck::bytes_of(frame));
        self.resources.uniform.size()
    }

    /// Those of the land map and the leaf map, which are the large ones.
    pub(crate) fn bytes(&self) -> u64 {
        let sides = [self.land.side(), self.resources.leaves.texture().width()];
        sides.map(|side| u64::from(side).pow(2) * u64::from(HDR_TEXEL_BYTES)).iter().sum()
    }
}

fn leaf_texture(device: &wgpu::Device, leaves: &LeafMap) -> wgpu::TextureView {
    hdr_texture(device, "leaf map", UVec2::splat(leaves.side))
}

fn bilinear_sampler(
    device: &wgpu::Device,
    label: &str,
    compare: Option<wgpu::CompareFunction>,
) -> wgpu::Sampler {
    device.create_sampler(&wgpu::SamplerDescriptor {
        label: Some(label),
        mag_filter: wgpu::FilterMode::Linear,
        min_filter: wgpu::FilterMode::Linear,
        compare,
        ..Default::default()
    })
}
