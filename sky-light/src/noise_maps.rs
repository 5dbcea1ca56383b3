//! The textures of noise that clouds, fog and ripples are made from.

use glam::{IVec3, Vec2, Vec3, Vec4};
use scene_core::gpu::upload_layers;
use scene_core::{Noise, Random, Texture};
use std::sync::OnceLock;
use wgpu::util::{DeviceExt, TextureDataOrder};

const SEED: u64 = 2;
/// Texels along a side of the flat noise, as in `noise.wgsl`.
const FLAT_TEXELS: u16 = 256;
const VOLUME_TEXELS: i32 = 48;
/// The cells along a side of each octave of the billows, and its weight.
const BILLOW_OCTAVES: [(i32, f32); 3] = [(3, 0.55), (6, 0.3), (12, 0.15)];

/// Perlin noise that tiles. Red is fractal noise, and green and blue are the slope of ripples.
pub(crate) fn flat(device: &wgpu::Device, queue: &wgpu::Queue) -> wgpu::TextureView {
    const FRACTAL_CELLS: [u16; 2] = [5, 5];
    const FRACTAL_OCTAVES: u32 = 5;
    /// Ripples are longer than they are wide.
    const RIPPLE_CELLS: [u16; 2] = [8, 14];
    const RIPPLE_OCTAVES: u32 = 3;
    /// Factors that spread each over the range of a byte.
    const FRACTAL_GAIN: f32 = 1.1;
    const SLOPE_GAIN: f32 = 2.0;
    let noise = Noise::new(SEED);
    let texture = Texture::from_fn([FLAT_TEXELS; 2], |uv| {
        let ripple = |texels: Vec2| {
            noise.tiled(uv + texels / f32::from(FLAT_TEXELS), RIPPLE_CELLS, RIPPLE_OCTAVES)
        };
        let fractal = noise.tiled(uv, FRACTAL_CELLS, FRACTAL_OCTAVES) * FRACTAL_GAIN;
        let slope_x = (ripple(Vec2::NEG_X) - ripple(Vec2::X)) * SLOPE_GAIN;
        let slope_y = (ripple(Vec2::NEG_Y) - ripple(Vec2::Y)) * SLOPE_GAIN;
        Vec4::new(fractal + 0.5, slope_x + 0.5, slope_y + 0.5, 1.0)
    });
    upload_layers(device, queue, "sky noise", &[&texture], FLAT_TEXELS, false)
}

/// Fractal Worley noise that tiles in three dimensions. It is 0 in the middle of a billow.
pub(crate) fn billows(device: &wgpu::Device, queue: &wgpu::Queue) -> wgpu::TextureView {
    static TEXELS: OnceLock<Vec<u8>> = OnceLock::new();
    let side = VOLUME_TEXELS as u32;
    let descriptor = wgpu::TextureDescriptor {
        label: Some("billows"),
        size: wgpu::Extent3d { width: side, height: side, depth_or_array_layers: side },
        mip_level_count: 1,
        sample_count: 1,
        dimension: wgpu::TextureDimension::D3,
        format: wgpu::TextureFormat::R8Unorm,
        usage: wgpu::TextureUsages::TEXTURE_BINDING,
        view_formats: &[],
    };
    let texels = TEXELS.get_or_init(billow_texels);
    let order = TextureDataOrder::LayerMajor;
    let texture = device.create_texture_with_data(queue, &descriptor, order, texels);
    texture.create_view(&Default::default())
}

fn billow_texels() -> Vec<u8> {
    let mut random = Random::new(SEED);
    let octaves = BILLOW_OCTAVES.map(|(cells, weight)| (Worley::new(cells, &mut random), weight));
    let texel = |cell: IVec3| {
        let point = (cell.as_vec3() + 0.5) / VOLUME_TEXELS as f32;
        let sum: f32 = octaves.iter().map(|(noise, weight)| noise.at(point) * weight).sum();
        (sum * f32::from(u8::MAX)) as u8
    };
    cube(VOLUME_TEXELS).map(texel).collect()
}

/// The cells of a cube, with x running fastest.
fn cube(side: i32) -> impl Iterator<Item = IVec3> {
    (0..side.pow(3)).map(move |index| IVec3::new(index, index / side, index / side / side) % side)
}

/// Cellular noise (Worley, 1996), with one point in each cell of the unit cube.
struct Worley {
    cells: i32,
    points: Vec<Vec3>,
}

impl Worley {
    fn new(cells: i32, random: &mut Random) -> Self {
        let point = |_| Vec3::new(random.unit(), random.unit(), random.unit());
        Self { cells, points: cube(cells).map(point).collect() }
    }

    /// The distance to the nearest point, in cells.
    fn at(&self, point: Vec3) -> f32 {
        let place = point * self.cells as f32;
        let squared_distance = |step: IVec3| {
            let cell = place.as_ivec3() + step - 1;
            let wrapped = cell.rem_euclid(IVec3::splat(self.cells));
            let index = (wrapped.z * self.cells + wrapped.y) * self.cells + wrapped.x;
            place.distance_squared(cell.as_vec3() + self.points[index as usize])
        };
        cube(3).map(squared_distance).fold(1.0, f32::min).sqrt()
    }
}
