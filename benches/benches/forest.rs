//! How a frame grows with the forest, and what impostors save.

use benches::{Outcome, Stopwatch, publish};
use demo_app::{Document, Landscape, Scene, Show, Still};
use scene_core::View;
use scene_core::gpu::Gpu;
use std::time::Instant;

const SIZE: [u32; 2] = [960, 540];

fn parse(text: &str) -> Outcome<Scene> {
    Ok(Scene::parse(text, "bench".as_ref(), &Default::default(), &mut Vec::new())?)
}

fn settled(gpu: &Gpu, scene: &Scene, view: &View) -> Outcome<(Landscape, Still)> {
    let mut landscape = Landscape::new(&gpu.device, &gpu.queue, scene, &Still::options())?;
    landscape.settle(&gpu.device, &gpu.queue, view, |_| {})?;
    let still = Still::take(gpu, &mut landscape, view)?;
    Ok((landscape, still))
}

/// A square of gentle hills with 40 m² for each plant, seen from above the crowns near its southern edge.
fn scaling(watch: &mut Stopwatch, gpu: &Gpu) -> Outcome<String> {
    let mut table = "| plants | drawn | a frame, ms | ratio | the host's part, ms | ratio |\n|--:|--:|--:|--:|--:|--:|\n".to_string();
    let mut first = None;
    for count in [100_000u32, 1_000_000, 10_000_000] {
        let (side, each) = ((f64::from(count) * 40.0).sqrt(), count / 2);
        let scene = parse(&format!(
            "terrain = {{ generate = \"fbm\", size = 513, cell_size = {}, height = 30, wavelength = 900 }}\n\
             plants = [{{ species = \"spruce\", count = {each}, spacing = 4 }}, {{ species = \"birch\", count = {each}, spacing = 4 }}, {{ species = \"grass\", density = 2 }}]",
            side / 512.0
        ))?;
        let (x, z) = (side / 2.0, side - 100.0);
        let y = f64::from(scene.surface_at(x as f32, z as f32)) + 28.0;
        let view = View::look_at([x, y, z], [x, y - 10.0, z - 100.0], SIZE);
        let (mut landscape, still) = settled(gpu, &scene, &view)?;
        let mut take = || Still::take(gpu, &mut landscape, &view).ok();
        let frame = watch.time_part(&format!("{count}/frame"), || {
            take().map(|still| still.frame_time).unwrap_or_default()
        });
        let host = watch.time_part(&format!("{count}/prepare"), || {
            let start = Instant::now();
            let elapsed =
                landscape.prepare(&gpu.device, &gpu.queue, &view).map(|_| start.elapsed());
            gpu.queue.submit([]);
            gpu.wait().ok().and(elapsed.ok()).unwrap_or_default()
        });
        let (base, [frame, host]) =
            (*first.get_or_insert([frame * 1e3, host * 1e3]), [frame * 1e3, host * 1e3]);
        table += &format!(
            "| {count} | {} | {frame:.0} | {:.2} | {host:.1} | {:.2} |\n",
            still.report.drawn,
            frame / base[0],
            host / base[1]
        );
    }
    Ok(table)
}

fn against_meshes(watch: &mut Stopwatch, gpu: &Gpu) -> Outcome<String> {
    let mut scene = parse(
        "terrain = { generate = \"fbm\", size = 129, cell_size = 4, height = 30 }\nsky = { shadows = false, wind = 0 }\n\
         forest = { individuals = 0 }\nplants = [{ species = \"honda\", count = 5000, spacing = 4 }]",
    )?;
    let view = View::look_at([256.0, 130.0, 640.0], [256.0, 0.0, 330.0], [640, 360]);
    let (mut landscape, ours) = settled(gpu, &scene, &view)?;
    let quick = watch.time("5000/impostors", || Still::take(gpu, &mut landscape, &view).is_ok());
    scene.force(Show::Mesh, None);
    // A frame of these takes too long to be repeated.
    let (_, meshes) = settled(gpu, &scene, &view)?;
    Ok(format!(
        "| {} of 5,000 trees in view: a frame as meshes ({} million triangles, timed once) ÷ as impostors | {:.0} |\n\
         | The two pictures' mean CIE76 difference over 4 × 4 pixels; 2.3 is just noticeable | {:.1} |\n",
        ours.report.drawn,
        meshes.report.draws.triangles / 1_000_000,
        meshes.frame_time.as_secs_f64() / quick,
        ours.picture.difference(&meshes.picture, 4)
    ))
}

fn default_still() -> Outcome<Still> {
    let scene = Document::open(Document::DEFAULT, &Default::default(), &mut Vec::new())?
        .into_scene(&Default::default())?;
    Ok(Still::of(&Gpu::open()?, &scene, &scene.camera(16.0 / 9.0).view([1280, 720]))?)
}

fn main() -> Outcome {
    if benches::child_task().is_some() {
        return default_still().map(|_| benches::report_peak());
    }
    let start = Instant::now();
    let (peak, seconds) =
        (benches::peak_of_child("valley")? / f64::from(1 << 20), start.elapsed().as_secs_f64());
    let (report, mut watch, gpu) = (default_still()?.report, Stopwatch::default(), Gpu::open()?);
    publish("scaling", &scaling(&mut watch, &gpu)?)?;
    let table = format!(
        "| on {} | measured |\n|---|--:|\n\
         | The default scene at 1280 × 720: seconds from nothing to the picture | {seconds:.0} |\n\
         | Its plants in view, individuals, and draw calls with shadows | {}, {}, {} |\n\
         | The process's peak memory in MiB, which here includes the adapter's | {peak:.0} |\n{}",
        gpu.adapter.get_info().name,
        report.drawn,
        report.individuals,
        report.draws.draw_calls,
        against_meshes(&mut watch, &gpu)?
    );
    publish("forest", &table)
}
