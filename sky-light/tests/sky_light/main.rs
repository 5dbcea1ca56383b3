//! The lighting as a host meets it, checked against geometry and closed forms.
#![cfg(test)]

mod clouds;
mod over_time;
mod woods;

use sky_light::scene_core::glam::{Vec2, Vec3, Vec4};
use sky_light::scene_core::gpu::{Canvas, Gpu, GpuModel, Pass, Target, encoder, read_bytes, wgpu};
use sky_light::scene_core::{Aabb, Material, Mesh, Model, Placement, Vertex, View};
use sky_light::{
    Casters, Environment, Land, Lighting, Meshes, Options, Quality, Sky, Views, Water,
};

const FORMAT: wgpu::TextureFormat = wgpu::TextureFormat::Rgba8Unorm;
const SIZE: [u32; 2] = [128, 96];

/// A level, matt square of grey, 2 m across.
fn tile(albedo: f32) -> Model {
    let corners = [[-1.0, 1.0], [1.0, 1.0], [-1.0, -1.0], [1.0, -1.0]];
    let mut mesh = Mesh::new(0);
    mesh.add_grid(2, corners.map(|[x, z]| Vertex::new(Vec3::new(x, 0.0, z), Vec3::Y, Vec2::ZERO)));
    let mut material = Material::new("tile", Vec3::splat(albedo));
    material.roughness = 1.0;
    Model::from_meshes(vec![mesh], vec![material]).unwrap()
}

fn clear_sky() -> Sky {
    let mut sky = Sky::default();
    sky.clouds = 0.0;
    sky.haze = 0.0;
    sky.flare = 0.0;
    sky
}

/// A floor that is 200 m across, seen from above, and whatever tiles are held over it.
struct Stage {
    gpu: Gpu,
    lighting: Lighting,
    meshes: Meshes,
    tile: GpuModel,
    canvas: Canvas,
    sky: Sky,
    casters: Casters,
}

impl Stage {
    fn new(environment: Environment, quality: Quality) -> Self {
        let gpu = Gpu::open().unwrap();
        let Gpu { device, queue, .. } = &gpu;
        let mut options = Options::new(FORMAT);
        options.quality = quality;
        options.hdr = true;
        Self {
            lighting: Lighting::new(device, queue, environment, &options),
            meshes: Meshes::new(device),
            tile: GpuModel::new(device, queue, &tile(0.5)).unwrap(),
            canvas: Canvas::new(device, &Target::new(Pass::Lit(FORMAT)), SIZE).unwrap(),
            sky: clear_sky(),
            casters: Casters::default(),
            gpu,
        }
    }

    fn level(quality: Quality) -> Self {
        Self::new(Environment::new(Land::level(-1.0)), quality)
    }

    fn draw(&mut self, held: &[Vec3]) -> Views {
        let mut tiles = vec![Placement::at(Vec3::ZERO).scaled(100.0)];
        tiles.extend(held.iter().copied().map(Placement::at));
        self.draw_tiles(&View::look_at([0.0, 14.0, 8.0], [0.0; 3], SIZE), &tiles)
    }

    fn draw_tiles(&mut self, view: &View, tiles: &[Placement]) -> Views {
        let Gpu { device, queue, .. } = &self.gpu;
        let views = self.lighting.prepare(device, queue, view, &self.sky, &self.casters).unwrap();
        let models: Vec<_> = tiles.iter().map(|&at| (&self.tile, at)).collect();
        self.meshes.prepare(device, queue, &views, &models);
        let mut encoder = encoder(device, "frame");
        self.lighting.render(&mut encoder, &self.canvas.colors()[0], &self.meshes);
        queue.submit([encoder.finish()]);
        views
    }

    fn radiances(&self) -> Vec<Vec4> {
        self.lighting.read_hdr_color(&self.gpu.device, &self.gpu.queue).unwrap().unwrap()
    }

    fn radiance_at(&self, views: &Views, point: Vec3) -> Vec3 {
        self.radiances()[texel_of(views, point)].truncate()
    }
}

fn texel_of(views: &Views, point: Vec3) -> usize {
    let pixel = views.camera.pixel_of(point).unwrap().as_uvec2();
    (pixel.y * views.camera.size.x + pixel.x) as usize
}

/// Where the sun casts the shadow of `point` on the floor.
fn shadow_of(views: &Views, point: Vec3) -> Vec3 {
    let to_sun = views.camera.light.to_sun;
    point - to_sun * (point.y / to_sun.y)
}

#[test]
fn an_open_floor_obeys_lamberts_law() {
    let mut stage = Stage::level(Quality::High);
    // Under a lower sun, the 8 bits of a stored normal alone are worth 2%.
    for hour in [9.0, 12.0, 16.5] {
        stage.sky.hour = hour;
        let views = stage.draw(&[]);
        let light = views.camera.light;
        let expected = (light.sun * light.to_sun.y + light.sky) * 0.5;
        let ratio = stage.radiance_at(&views, Vec3::ZERO) / expected;
        assert!(ratio.abs_diff_eq(Vec3::ONE, 0.02), "{hour}: {ratio}");
    }
}

#[test]
fn a_shadow_falls_where_the_sunbeam_meets_the_floor() {
    let held = Vec3::new(-2.0, 4.0, 1.0);
    for quality in [Quality::Low, Quality::Medium, Quality::High] {
        let mut stage = Stage::level(quality);
        let views = stage.draw(&[held]);
        let shadow = shadow_of(&views, held);
        let shaded = stage.radiance_at(&views, shadow);
        let ratio = shaded / (views.camera.light.sky * 0.5);
        assert!(ratio.abs_diff_eq(Vec3::ONE, 0.15), "{quality:?}: {ratio}");
        for aside in [Vec3::X, Vec3::NEG_X, Vec3::Z, Vec3::NEG_Z] {
            assert!(stage.radiance_at(&views, shadow + aside * 1.8).x > shaded.x * 3.0);
        }
        stage.sky.shadows = false;
        let views = stage.draw(&[held]);
        assert!(views.shadows.is_empty() && stage.radiance_at(&views, shadow).x > shaded.x * 3.0);
    }
}

#[test]
fn the_depth_gives_the_distance_along_the_line_of_sight() {
    let mut stage = Stage::level(Quality::High);
    let held = Vec3::new(1.0, 5.0, 2.0);
    let views = stage.draw(&[held]);
    let depth = stage.lighting.depth().unwrap().texture();
    let bytes = read_bytes(&stage.gpu.device, &stage.gpu.queue, depth, 0).unwrap();
    for point in [held, Vec3::new(-5.0, 0.0, -3.0)] {
        let depth = f32::from_ne_bytes(bytes.as_chunks().0[texel_of(&views, point)]);
        let metres = (point - views.camera.eye.as_vec3()).dot(views.camera.forward());
        assert!((0.1 / depth / metres - 1.0).abs() < 0.01, "{} {metres}", 0.1 / depth);
    }
}

#[test]
fn a_kept_map_follows_a_moving_caster_at_once_and_forgets_it() {
    let mut stage = Stage::level(Quality::Low);
    stage.casters.kept_texel = 0.1;
    assert!(stage.draw(&[]).shadows[0].redraw);
    assert!(!stage.draw(&[]).shadows[0].redraw);
    let open = Vec3::new(-2.0, 4.0, 1.0);
    for held in [open + Vec3::Z * 3.0, open] {
        stage.casters.moving = vec![Aabb::around([held - 1.0, held + 1.0])];
        let views = stage.draw(&[held]);
        assert!(stage.radiance_at(&views, shadow_of(&views, held)).x < 0.3);
    }
    stage.casters.moving.clear();
    let views = stage.draw(&[]);
    assert!(stage.radiance_at(&views, shadow_of(&views, open)).x > 0.9);
    assert!(!stage.draw(&[]).shadows[0].redraw);
}

#[test]
fn a_hill_that_is_not_drawn_shades_the_floor_when_the_sun_is_behind_it() {
    let bounds = Aabb { min: Vec3::new(-900.0, 0.0, -900.0), max: Vec3::new(900.0, 400.0, 900.0) };
    let western_cliff = Land::new(bounds, |at| if at.x < -500.0 { 400.0 } else { 0.0 });
    let mut stage = Stage::new(Environment::new(western_cliff), Quality::Medium);
    let mut radiance_at_hour = |hour| {
        stage.sky.hour = hour;
        let views = stage.draw(&[]);
        stage.radiance_at(&views, Vec3::ZERO).x
    };
    assert!(radiance_at_hour(7.5) > radiance_at_hour(16.5) * 3.0);
}

#[test]
fn the_hdr_colour_has_the_water_which_takes_red_first() {
    let mut environment = Environment::new(Land::level(-1.0));
    environment.water = Some(Water::at(1.5));
    let mut flooded = Stage::new(environment, Quality::High);
    let mut dry = Stage::level(Quality::High);
    let flooded_views = flooded.draw(&[]);
    let dry_views = dry.draw(&[]);
    let passed =
        flooded.radiance_at(&flooded_views, Vec3::ZERO) / dry.radiance_at(&dry_views, Vec3::ZERO);
    // Beer and Lambert, for half the water's clarity.
    let expected = (Vec3::new(3.6, 1.5, 1.4) * -0.5).exp();
    assert!(passed.abs_diff_eq(expected, 0.06), "{passed} {expected}");
}

/// The radiance in the middle of a narrow view, over what the same sun would give with an irradiance
/// of 1 above the air.
fn seen(stage: &mut Stage, eye: Vec3, target: Vec3, models: &[Placement]) -> Vec3 {
    const ABOVE_AIR: Vec3 = Vec3::new(3.3, 3.3, 3.45);
    let views = stage.draw_tiles(&View::look_at(eye.as_dvec3(), target.as_dvec3(), SIZE), models);
    stage.radiance_at(&views, target) / (ABOVE_AIR * std::f32::consts::PI)
}

#[test]
fn the_zenith_has_the_reference_radiance_and_darkens_with_the_air_above_the_eye() {
    let mut stage = Stage::level(Quality::Low);
    stage.sky.hour = 12.0;
    // This puts the sun 60° up.
    stage.sky.latitude = 30.0 + 0.2f32.to_degrees();
    let mut zenith =
        |height: f32| seen(&mut stage, Vec3::Y * height, Vec3::new(0.0, height + 1000.0, 0.1), &[]);
    let from_sea = zenith(10.0);
    // The reference is for black ground. Ours reflects a tenth, which adds up to a tenth.
    let ratio = from_sea / Vec3::new(0.0059, 0.0122, 0.0286);
    assert!(ratio.abs_diff_eq(Vec3::splat(1.05), 0.07), "{ratio}");
    // At 10 km, e^(-10/8) of the gas is left above, and blue is scattered less than once in it.
    let left = zenith(10_000.0).z / from_sea.z;
    assert!((0.25..0.35).contains(&left), "{left}");
}

#[test]
fn far_ground_is_dimmed_by_the_air_between_as_beer_and_lambert_have_it() {
    // The air's own light is the same over both, so the difference is what gets through.
    let contrast = |haze: f32| {
        let [dark, pale] = [0.1, 0.9].map(|albedo| {
            let mut stage = Stage::level(Quality::Low);
            stage.tile = GpuModel::new(&stage.gpu.device, &stage.gpu.queue, &tile(albedo)).unwrap();
            stage.sky.haze = haze;
            stage.sky.shadows = false;
            let floor = Placement::at(Vec3::ZERO).scaled(5000.0);
            let near = seen(&mut stage, Vec3::new(0.0, 10.0, 0.1), Vec3::ZERO, &[floor]);
            (near, seen(&mut stage, Vec3::new(0.0, 8000.0, 0.1), Vec3::ZERO, &[floor]))
        });
        (pale.1 - dark.1) / (pale.0 - dark.0)
    };
    assert!(contrast(0.0).abs_diff_eq(Vec3::ONE, 0.01));
    // Straight down through one scale height of the gas, and all the dust of a haze of 1.
    let gas = Vec3::new(5.802e-3, 13.558e-3, 33.1e-3) * 8.0 * (1.0 - (-1f32).exp());
    let dust = 6.0 * 4.44e-3 * 1.2;
    let passed = contrast(1.0);
    assert!(passed.abs_diff_eq((-gas - dust).exp(), 0.015), "{passed}");
}

#[test]
fn a_smaller_render_scale_draws_fewer_pixels_from_the_next_frame_on() {
    let mut stage = Stage::level(Quality::High);
    for (scale, width) in [(Some(0.75), 96), (Some(0.0), 32), (Some(f32::NAN), 128), (None, 128)] {
        stage.lighting.set_render_scale(scale);
        assert_eq!(stage.draw(&[]).camera.size.x, width);
    }
}

#[test]
fn fog_glows_less_in_a_shadow() {
    let mut stage = Stage::level(Quality::High);
    stage.tile = GpuModel::new(&stage.gpu.device, &stage.gpu.queue, &tile(0.0)).unwrap();
    stage.sky.hour = 12.0;
    stage.sky.fog = 1.0;
    stage.sky.fog_depth = 500.0;
    // All that is seen of a black floor is the fog before it.
    let floor = Placement::at(Vec3::ZERO).scaled(100.0);
    let roof = Placement::at(Vec3::Y * 12.0).scaled(60.0);
    let eye = Vec3::new(0.0, 3.0, 20.0);
    let in_sun = seen(&mut stage, eye, Vec3::ZERO, &[floor]);
    let under_roof = seen(&mut stage, eye, Vec3::ZERO, &[floor, roof]);
    assert!(under_roof.x > 0.0 && under_roof.x < in_sun.x * 0.5, "{under_roof} {in_sun}");
}

#[test]
fn a_low_roof_hides_the_sky_from_the_floor_at_its_edge_and_not_further_off() {
    let mut stage = Stage::level(Quality::High);
    // With no sun in it, the floor's radiance goes with the sky that it sees.
    stage.sky.hour = 19.1;
    let roof = Vec3::new(0.0, 0.5, 0.0);
    let views = stage.draw(&[roof]);
    let along_edge = |z: f32| -> f32 {
        let places = (-4..=4i8).map(|x| Vec3::new(f32::from(x) * 0.15, 0.0, z));
        places.map(|at| stage.radiance_at(&views, at).z).sum()
    };
    let open = along_edge(5.0);
    assert!((along_edge(3.8) / open - 1.0).abs() < 0.02);
    // Under the edge of an endless roof, half of the sky is hidden.
    let share = along_edge(1.0) / open;
    assert!((0.5..0.8).contains(&share), "{share}");
}
