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

fn settled(
    gpu: &Gpu,
    scene: &Scene,
    view: &View,
    transparent: bool,
) -> Outcome<(Landscape, Still)> {
    let mut options = Still::options();
    options.transparent = transparent;
    let mut landscape = Landscape::new(&gpu.device, &gpu.queue, scene, &options)?;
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
        let (mut landscape, still) = settled(gpu, &scene, &view, false)?;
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

/// The built-in Honda tree 5,000 times, seen from above the edge of the wood.
fn against_meshes(watch: &mut Stopwatch, gpu: &Gpu) -> Outcome<String> {
    let impostors = parse(
        "terrain = { generate = \"fbm\", size = 129, cell_size = 4, height = 10 }\nsky = { shadows = false, wind = 0 }\n\
         forest = { individuals = 0 }\nplants = [{ species = \"honda\", count = 5000, spacing = 2, area = [146, 200, 366, 400] }]",
    )?;
    let mut meshes = impostors.clone();
    meshes.force(Show::Mesh, None);
    let view = View::look_at([256.0, 110.0, 490.0], [256.0, 0.0, 330.0], [640, 360]);
    let mut rows = String::new();
    for (what, alone) in [("The trees alone", true), ("With the ground and the sky", false)] {
        let (mut quick, ours) = settled(gpu, &impostors, &view, alone)?;
        let (mut slow, theirs) = settled(gpu, &meshes, &view, alone)?;
        let quick =
            watch.time(&format!("5000/{alone}"), || Still::take(gpu, &mut quick, &view).is_ok());
        // A frame of meshes takes too long to be repeated. The first has compiled the shaders.
        let slow = Still::take(gpu, &mut slow, &view)?.frame_time.as_secs_f64();
        rows += &format!(
            "| {what}, {} in view: a frame as meshes ({} million triangles, timed once) ÷ as impostors | {:.0} |\n",
            ours.report.drawn,
            theirs.report.draws.triangles / 1_000_000,
            slow / quick,
        );
        if !alone {
            let difference = ours.picture.difference(&theirs.picture, 4);
            rows += &format!(
                "| Those two pictures' mean CIE76 difference over 4 × 4 pixels; 2.3 is just noticeable | {difference:.1} |\n"
            );
        }
    }
    Ok(rows)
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
