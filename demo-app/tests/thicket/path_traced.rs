//! Our radiance against a path tracer's, whose means `scripts/path-tracer/run` keeps in
//! `tests/path-traced`.

use demo_app::{Camera, Landscape, Scene, Show, Still};
use glam::{UVec2, Vec2, Vec3};
use scene_core::gpu::{Gpu, read_bytes};
use scene_core::{Projection, View};
use serde::Deserialize;
use std::collections::BTreeMap;
use std::path::Path;

const DATA: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/path-traced");
const SIZE: [u32; 2] = [240, 180];
/// What is higher than this many metres is a plant.
const PLANT_HEIGHT: f32 = 0.3;
const LUMINANCE_WEIGHTS: Vec3 = Vec3::new(0.2126, 0.7152, 0.0722);

#[derive(Deserialize)]
struct Picture {
    name: String,
    scene: String,
    is_fitted: bool,
    hour: f32,
    clouds: f32,
    eye: [f32; 3],
    look_at: [f32; 3],
    fov: f32,
    regions: BTreeMap<String, Region>,
}

#[derive(Deserialize)]
struct Region {
    radiance: [f32; 3],
    /// Rows of blocks that cover the picture. Those of the region are `#`.
    blocks: Vec<String>,
}

/// One sample of a frame that shows a surface.
struct Sample {
    /// From 0 to 1 across the picture and down it.
    place: Vec2,
    is_plant: bool,
    radiance: Vec3,
}

fn hdr_landscape(gpu: &Gpu, scene: &Scene) -> Landscape {
    let mut options = Still::options();
    options.hdr = true;
    Landscape::new(&gpu.device, &gpu.queue, scene, &options).unwrap()
}

fn samples(gpu: &Gpu, landscape: &mut Landscape, view: &View) -> Vec<Sample> {
    landscape.settle(&gpu.device, &gpu.queue, view, |_| {}).unwrap();
    Still::take(gpu, landscape, view).unwrap();
    let lighting = landscape.lighting();
    let colors = lighting.read_hdr_color(&gpu.device, &gpu.queue).unwrap().unwrap();
    let depths =
        read_bytes(&gpu.device, &gpu.queue, lighting.depth().unwrap().texture(), 0).unwrap();
    let camera = landscape.views().unwrap().camera;
    let Projection::Perspective { near, .. } = camera.projection else { unreachable!() };
    let mut samples = Vec::new();
    for (index, (color, depth)) in (0..).zip(colors.iter().zip(depths.as_chunks().0)) {
        let depth = f32::from_le_bytes(*depth);
        let pixel = UVec2::new(index % camera.size.x, index / camera.size.x);
        let place = (pixel.as_vec2() + 0.5) / camera.size.as_vec2();
        let aside = (place * 2.0 - 1.0) * camera.half_extent();
        let ray = camera.rotation * Vec3::new(aside.x, -aside.y, -1.0);
        let height = camera.eye.y as f32 + ray.y * near / depth;
        if depth > 0.0 {
            samples.push(Sample {
                place,
                is_plant: height > PLANT_HEIGHT,
                radiance: color.truncate(),
            });
        }
    }
    samples
}

fn mean_radiance<'a>(samples: impl Iterator<Item = &'a Sample>) -> Vec3 {
    let radiances: Vec<Vec3> = samples.map(|sample| sample.radiance).collect();
    radiances.iter().sum::<Vec3>() / radiances.len() as f32
}

impl Region {
    fn mean(&self, samples: &[Sample], of_plants: bool) -> Vec3 {
        let is_inside = |sample: &&Sample| {
            let row = &self.blocks[(sample.place.y * self.blocks.len() as f32) as usize];
            let block = row.as_bytes()[(sample.place.x * row.len() as f32) as usize];
            block == b'#' && sample.is_plant == of_plants
        };
        mean_radiance(samples.iter().filter(is_inside))
    }
}

fn tolerance(region: &str) -> f32 {
    match region {
        "open ground" => 0.05,
        "sunlit crown" | "every crown" => 0.15,
        _ => 0.25,
    }
}

/// Our luminance over the path tracer's in one region of one picture.
#[derive(Debug)]
struct Ratio {
    region: String,
    value: f32,
}

impl Ratio {
    fn is_on_target(&self) -> bool {
        (self.value - 1.0).abs() <= tolerance(&self.region)
    }
}

/// Those of the scenes that the shaders were fitted to, or of the others. Each is printed.
fn ratios(is_fitted: bool) -> Vec<Ratio> {
    let gpu = Gpu::open().unwrap();
    let text = std::fs::read_to_string(Path::new(DATA).join("means.jsonl")).unwrap();
    let pictures = text.lines().map(|line| serde_json::from_str::<Picture>(line).unwrap());
    let pictures: Vec<Picture> = pictures.filter(|it| it.is_fitted == is_fitted).collect();
    let mut ratios = Vec::new();
    for pictures in pictures.chunk_by(|one, other| one.scene == other.scene) {
        let path = Path::new(DATA).join(&pictures[0].scene);
        let text = std::fs::read_to_string(&path).unwrap();
        let scene = Scene::parse(&text, &path, &Default::default(), &mut Vec::new()).unwrap();
        let mut landscape = hdr_landscape(&gpu, &scene);
        for picture in pictures {
            landscape.look_mut().sky.hour = picture.hour;
            landscape.look_mut().sky.clouds = picture.clouds;
            let mut camera = Camera::new(Vec3::from(picture.eye), Vec3::from(picture.look_at));
            camera.fov = picture.fov.to_radians();
            let samples = samples(&gpu, &mut landscape, &camera.view(SIZE));
            for (name, region) in &picture.regions {
                let ours = region.mean(&samples, name.ends_with("crown"));
                let traced = Vec3::from(region.radiance);
                let value = ours.dot(LUMINANCE_WEIGHTS) / traced.dot(LUMINANCE_WEIGHTS);
                println!("{}, {name}: {value:.2} {:.2}", picture.name, ours / traced);
                ratios.push(Ratio { region: name.clone(), value });
            }
        }
    }
    ratios
}

/// Open ground must meet its target. Crowns and floors do not all meet theirs, so the number that
/// do may not fall, and none may be far off.
fn check(ratios: &[Ratio], least_on_target: usize) {
    for ratio in ratios {
        assert!(ratio.is_on_target() || ratio.region != "open ground", "{ratio:?}");
        assert!((1.0 / 3.0..1.7).contains(&ratio.value), "{ratio:?}");
    }
    let on_target = ratios.iter().filter(|ratio| ratio.is_on_target()).count();
    assert!(on_target >= least_on_target, "{on_target} of {}", ratios.len());
}

#[test]
fn the_fitted_scenes_are_near_the_path_tracer() {
    check(&ratios(true), 65);
}

#[test]
fn scenes_that_were_not_fitted_are_near_it_too() {
    check(&ratios(false), 32);
}

#[test]
fn a_wood_is_as_bright_in_meshes_as_in_its_own_impostors_and_in_shared_ones() {
    let gpu = Gpu::open().unwrap();
    for species in ["spruce", "birch"] {
        let forms = [(Show::Mesh, 40), (Show::Impostor, 40), (Show::Impostor, 0)];
        let [meshes, own, shared] = forms.map(|(show, individuals)| {
            let mut scene = crate::scene(&format!(
                "terrain = {{ size = 33, cell_size = 16, height = 0 }}\n\
                 sky = {{ clouds = 0, haze = 0, wind = 0, flare = 0 }}\n\
                 forest = {{ individuals = {individuals}, variants = 4 }}\n\
                 plants = [{{ species = '{species}', count = 24, area = [238, 238, 274, 274] }}]"
            ));
            scene.force(show, None);
            let mut landscape = hdr_landscape(&gpu, &scene);
            // With the sun behind the eye, and ahead.
            [[203.0, 25.0, 284.0], [309.0, 25.0, 228.0]].map(|eye| {
                let view = View::look_at(eye, [256.0, 8.0, 256.0], SIZE);
                let samples = samples(&gpu, &mut landscape, &view);
                mean_radiance(samples.iter().filter(|sample| sample.is_plant))
            })
        });
        for (mesh, impostor) in meshes.into_iter().cycle().zip(own.into_iter().chain(shared)) {
            assert!(impostor.distance(mesh) <= 0.1 * mesh.length(), "{species}: {impostor} {mesh}");
        }
    }
}
