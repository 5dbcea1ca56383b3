//! The forest, frame by frame.

use crate::{SMALL_SCENE, scene};
use demo_app::{Camera, Landscape, Quality, Scene, Still};
use glam::Vec3;
use scene_core::View;
use scene_core::gpu::Gpu;
use std::time::Duration;

/// A landscape in which each frame does one task, and bakes for `baking`.
struct Flight {
    gpu: Gpu,
    landscape: Landscape,
    time: f32,
}

impl Flight {
    fn new(scene: &Scene, baking: Duration) -> Self {
        let (gpu, mut options) = (Gpu::open().unwrap(), Still::options());
        (options.threads, options.baking) = (0, baking);
        Self {
            landscape: Landscape::new(&gpu.device, &gpu.queue, scene, &options).unwrap(),
            gpu,
            time: 0.0,
        }
    }

    fn settle(&mut self, view: &View) {
        self.landscape.settle(&self.gpu.device, &self.gpu.queue, view, |_| {}).unwrap();
    }

    fn frame(&mut self, mut view: View) -> Still {
        self.time += 1.0 / 30.0;
        view.time = self.time;
        Still::take(&self.gpu, &mut self.landscape, &view).unwrap()
    }
}

const CALM: &str = "sky = { clouds = 0, wind = 0, shadows = false }\n";
const FLAT: &str = "terrain = { size = 65, cell_size = 8, height = 0 }\n";

/// The largest change between two frames, from where a bush is a shared impostor to where it is its own mesh.
fn largest_change(fade: f32) -> f32 {
    let plants = "plants = [{ species = \"bush\", count = 1, area = [250, 250, 251, 251], near = [32, 36] }]";
    let mut scene =
        scene(&format!("{FLAT}{CALM}forest = {{ fade = {fade}, variants = 1 }}\n{plants}"));
    scene.quality = Quality::Medium;
    let (bush, mut flight) = (
        scene.placements().next().unwrap().1.position + Vec3::Y,
        Flight::new(&scene, Duration::from_secs(60)),
    );
    let view = |distance: f32| {
        let mut camera = Camera::new(bush + Vec3::new(0.0, 0.1, 1.0) * distance, bush);
        // The lens keeps the bush at one size, so that what changes is the bush.
        camera.fov = 2.0 * (1.6 / distance).atan();
        camera.view([64, 64])
    };
    flight.settle(&view(46.0));
    let frames: Vec<Still> =
        (0..160u8).map(|frame| flight.frame(view(46.0 - f32::from(frame) * 0.18))).collect();
    let (first, last) = (frames[0].report, frames[159].report);
    assert!(
        (first.individuals, last.individuals) == (0, 1)
            && last.draws.triangles > first.draws.triangles + 500
    );
    frames
        .windows(2)
        .map(|pair| pair[0].picture.difference(&pair[1].picture, 4))
        .fold(0.0, f32::max)
}

#[test]
fn no_change_of_form_catches_the_eye_unless_fades_are_off() {
    let [faded, sudden] = [0.8, 0.0].map(largest_change);
    // A CIE76 difference of 2.3 is just noticeable.
    assert_eq!([faded < 1.0, sudden < 1.0], [true, false], "{faded} and {sudden}");
}

#[test]
fn the_first_frame_comes_at_once_and_a_teleport_leaves_no_holes() {
    let plants = "plants = [{ species = \"birch\", count = 4000, spacing = 5 }]";
    let mut scene =
        scene(&format!("{FLAT}{CALM}forest = {{ individuals = 12, variants = 2 }}\n{plants}"));
    scene.quality = Quality::Low;
    let mut flight = Flight::new(&scene, Duration::ZERO);
    let [here, there] = [(60.0, 1.0), (450.0, -1.0)]
        .map(|(at, way)| View::look_at([at, 24.0, at], [at + way * 40.0, 10.0, at], [96, 54]));
    let first = flight.frame(here);
    assert!(
        first.report.pending > 0
            && first.report.individuals == 0
            && first.picture.coverage() == 1.0
    );
    flight.settle(&here);
    let (sharp, sudden) = (flight.frame(here), flight.frame(there));
    flight.settle(&there);
    let settled = flight.frame(there);
    assert_eq!([sharp.report.individuals, settled.report.individuals], [12; 2]);
    assert!(sudden.report.pending > 0 && sudden.report.drawn * 10 > settled.report.drawn * 9);
    let [bare, coarse] =
        [(&first, &sharp), (&sudden, &settled)].map(|(a, b)| a.picture.difference(&b.picture, 6));
    assert!(coarse < 3.0 && coarse < bare / 2.0, "{coarse} and {bare}");
}

#[test]
fn a_long_tour_ends_with_no_more_memory_than_it_had_early_on() {
    let plants = "plants = [{ species = \"aspen\", count = 1200, spacing = 8 }, { species = \"bush\", count = 600 }]";
    let mut scene = scene(&format!(
        "{FLAT}{CALM}forest = {{ individuals = 500, variants = 2, memory = 16 }}\n{plants}"
    ));
    scene.quality = Quality::Low;
    let (mut flight, mut bytes) = (Flight::new(&scene, Duration::ZERO), Vec::new());
    for frame in 0..2000u16 {
        let (sin, cos) = (f64::from(frame) * std::f64::consts::TAU / 200.0).sin_cos();
        let mut view = View::look_at(
            [256.0 + 120.0 * cos, 3.0, 256.0 + 120.0 * sin],
            [256.0, 3.0, 256.0],
            [16, 9],
        );
        view.time = f32::from(frame) / 10.0;
        let Flight { gpu, landscape, .. } = &mut flight;
        bytes.push(landscape.prepare(&gpu.device, &gpu.queue, &view).unwrap().gpu_bytes);
        gpu.queue.submit([]);
        gpu.wait().unwrap();
    }
    let most = |frames: &[u64]| frames.iter().copied().max().unwrap();
    assert!(
        bytes[1999] <= most(&bytes[..200]) && most(&bytes) < bytes[0] + (32 << 20),
        "{:?}",
        bytes.chunks(200).map(most).collect::<Vec<_>>()
    );
}

#[test]
fn every_plant_has_its_own_seed_and_stands_alike_on_each_kind_of_terrain() {
    let (mut scene, gpu) = (scene(SMALL_SCENE), Gpu::open().unwrap());
    let seeds: std::collections::HashSet<u32> =
        scene.placements().map(|plant| plant.1.seed).collect();
    assert_eq!(seeds.len(), 500);
    let view = scene.camera(1.6).view([160, 100]);
    let pictures = terrain_lod::Algorithm::ALL.iter().map(|&lod| {
        scene.look.lod = lod;
        Still::of(&gpu, &scene, &view).unwrap().picture
    });
    assert!(Vec::from_iter(pictures).windows(2).all(|pair| pair[0].difference(&pair[1], 2) < 1.0));
}
