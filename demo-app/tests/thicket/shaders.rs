//! Every variant of every shader means the same on each back end.

use crate::scene;
use demo_app::forest_render::{Forest, Frame, Options, Role, Species};
use demo_app::{Landscape, Quality};
use impostor_bake::{ImpostorRenderer, Kind, Sections};
use naga::back::{hlsl, msl};
use scene_core::gpu::{Canvas, Gpu, Pass, Target};
use scene_core::{Model, View};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use terrain_lod::{Algorithm, Grid, HeightField, Style};
use wgpu::TextureFormat::{Depth32Float, Rgba8Unorm, Rgba8UnormSrgb};

/// The sources that this process has compiled.
struct Sources(Mutex<BTreeSet<String>>);

static SOURCES: Sources = Sources(Mutex::new(BTreeSet::new()));

impl log::Log for Sources {
    fn enabled(&self, metadata: &log::Metadata) -> bool {
        metadata.target() == "wgsl"
    }

    fn log(&self, record: &log::Record) {
        if self.enabled(record.metadata()) {
            self.0.lock().unwrap().insert(record.args().to_string());
        }
    }

    fn flush(&self) {}
}

/// The path and the text of each WGSL file in the workspace.
fn wgsl_files() -> Vec<(PathBuf, String)> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let entries = |folder: &Path| std::fs::read_dir(folder).into_iter().flatten().flatten();
    let mut paths: Vec<PathBuf> = entries(&root).map(|entry| entry.path().join("src")).collect();
    let mut files = Vec::new();
    while let Some(path) = paths.pop() {
        paths.extend(entries(&path).map(|entry| entry.path()));
        if path.extension().is_some_and(|extension| extension == "wgsl") {
            files.push((path.clone(), std::fs::read_to_string(path).unwrap()));
        }
    }
    files
}

/// Builds each library's pipelines for a kind of pass.
fn build_renderers(gpu: &Gpu, target: &Target) {
    let Gpu { device, queue, .. } = gpu;
    let view = View::look_at([0.0, 9.0, 0.0], [1.0; 3], [8, 8]);
    ImpostorRenderer::new(device, target);

    let field = Arc::new(HeightField::from_fn(Grid::square(3, 1.0), |_, _| 0.0).unwrap());
    let terrain = terrain_lod::GpuTerrain::new(device, queue, &field, &Default::default()).unwrap();
    let mut renderer = terrain_lod::TerrainRenderer::new(device, target);
    for style in [Style::Solid, Style::Wireframe] {
        renderer.style = style;
        for algorithm in Algorithm::ALL {
            renderer.prepare(device, queue, &view, &terrain, &*algorithm.build(field.clone()));
        }
    }

    let plain = Species::new(|_| Ok(Model::default().into()));
    let mut unusual = plain.clone();
    let mut sections = Sections::new(9.0);
    sections.solid_radius = Some(0.1);
    unusual.kind = Kind::Sections(sections);
    unusual.role = Role::Cover;
    let options = Options::new(target, 0);
    let mut forest =
        Forest::new(device, queue, vec![plain, unusual], Vec::new(), &options).unwrap();
    let canvas = Canvas::new(device, target, [8, 8]).unwrap();
    let mut frame = Frame::new(&view);
    frame.occluders = Some(canvas.depth());
    forest.prepare(device, queue, &frame).unwrap();
}

/// Builds the light's pipelines, for each value of each of their four constants.
fn build_landscapes(gpu: &Gpu) {
    let mut scene = scene("terrain = { size = 3 }");
    for bits in 0..16 {
        let [fine, still, transparent, srgb] = [1, 2, 4, 8].map(|bit| bits & bit != 0);
        scene.quality = if fine { Quality::High } else { Quality::Low };
        let mut options = demo_app::Options::new(if srgb { Rgba8UnormSrgb } else { Rgba8Unorm }, 0);
        options.still = still;
        options.transparent = transparent;
        Landscape::new(&gpu.device, &gpu.queue, &scene, &options).unwrap();
    }
}

fn translate(source: &str) -> Result<(), Box<dyn std::error::Error>> {
    use naga::valid::{Capabilities, ValidationFlags, Validator};
    let module = naga::front::wgsl::parse_str(source)?;
    let info = Validator::new(ValidationFlags::all(), Capabilities::default()).validate(&module)?;
    // Back ends get one entry point at a time, with nothing that it does not use.
    for entry in &module.entry_points {
        let entry_point = Some((entry.stage, &*entry.name));
        let constants = Default::default();
        let (module, info) = naga::back::pipeline_constants::process_overrides(
            &module,
            &info,
            entry_point,
            &constants,
        )?;
        let metal = msl::Options { lang_version: (2, 4), ..Default::default() };
        let (_, translated) = msl::write_string(&module, &info, &metal, &Default::default())?;
        let mut text = String::new();
        let direct = hlsl::Options::default();
        let reflected = hlsl::Writer::new(&mut text, &direct, &Default::default())
            .write(&module, &info, None)?;
        translated.entry_point_names.into_iter().try_for_each(|name| name.map(drop))?;
        reflected.entry_point_names.into_iter().try_for_each(|name| name.map(drop))?;
    }
    Ok(())
}

#[test]
fn every_variant_translates_to_msl_and_hlsl() {
    log::set_logger(&SOURCES).unwrap();
    log::set_max_level(log::LevelFilter::Trace);
    let gpu = Gpu::open().unwrap();
    let several =
        Target::new(Pass::Lit(Rgba8Unorm)).with_samples(4).with_depth(Depth32Float, false);
    let passes = [Pass::Lit(Rgba8UnormSrgb), Pass::Surface, Pass::SurfaceAndMotion, Pass::Depth];
    let plain = passes.map(Target::new);
    plain.iter().chain([&several]).for_each(|target| build_renderers(&gpu, target));
    build_landscapes(&gpu);
    log::set_max_level(log::LevelFilter::Off);

    let sources = std::mem::take(&mut *SOURCES.0.lock().unwrap());
    for (path, text) in wgsl_files() {
        assert!(sources.iter().any(|source| source.contains(&text)), "{path:?} was not built");
    }
    for source in sources {
        let label = source.lines().next().unwrap();
        translate(&source).unwrap_or_else(|error| panic!("{label}: {error}"));
    }
}

/// Edges that are not both constant, and why they rise.
const RISING: [(&str, &str); 6] = [
    ("low, high", "the body of `smooth_fall`, whose callers are checked"),
    ("0.0, HALF_WIDTH + radius * WIDENING", "the radius starts at 2"),
    ("radius * SOLID_SHARE, radius", "the radius is at least 0.02"),
    ("lowest, highest", "a scene keeps the tree line within 10⁸"),
    ("terrain.far_woods.thin_from, terrain.far_woods.thin_to", "`FarWoods` keeps them apart"),
    ("planted_to * WHOLLY_PLANTED, planted_to", "`FarWoods` keeps it at 1 or more"),
];

/// The value of a number, or of the constant of that name which was last declared in `before`.
fn constant_value(edge: &str, before: &str) -> Option<f32> {
    let declared = || {
        let (_, rest) = before.rsplit_once(&format!("const {edge} = "))?;
        rest.split(';').next()?.parse().ok()
    };
    edge.parse().ok().or_else(declared)
}

#[test]
fn every_smoothstep_has_rising_edges() {
    const CALL: &str = "smoothstep(";
    let mut calls = 0;
    for (path, text) in wgsl_files() {
        let text = text.replace("fn smooth_fall(", "").replace("smooth_fall(", CALL);
        for (at, _) in text.match_indices(CALL) {
            let edges: Vec<&str> = text[at + CALL.len()..].splitn(3, ", ").take(2).collect();
            let rises = match [edges[0], edges[1]].map(|edge| constant_value(edge, &text[..at])) {
                [Some(low), Some(high)] => low < high,
                _ => RISING.iter().any(|(known, _)| *known == edges.join(", ")),
            };
            assert!(rises, "{path:?}: {edges:?}");
            calls += 1;
        }
    }
    assert!(calls > 20);
}
