//! The four terrain algorithms on the same flights, and ROAM beside `martini_rtin`.

mod chart;
mod flight;

use benches::{Outcome, Stopwatch, ensure, in_turns, publish};
use flight::{PATHS, PIXELS};
use glam::Vec3;
use scene_core::gpu::wgpu::TextureFormat;
use scene_core::gpu::{Canvas, Gpu, Pass, Target};
use scene_core::{Frustum, View};
use std::hint::black_box;
use std::sync::Arc;
use std::time::Instant;
use terrain_lod::generate::Multifractal;
use terrain_lod::*;

const SIDES: [u32; 3] = [257, 1025, 4097];
const HUGE: u32 = 8193;

fn ground(side: u32) -> Outcome<Arc<HeightField>> {
    // Each field is the middle of the next larger one.
    let (height, half) = (Multifractal::new(1500.0, 400.0).function(7), (side - 1) as f32 * 2.0);
    Ok(Arc::new(HeightField::from_fn(Grid::square(side, 4.0), |x, z| height(x - half, z - half))?))
}

struct Row {
    side: u32,
    path: usize,
    algorithm: Algorithm,
    /// One for each heading.
    figures: [f64; 6],
}

const HEADINGS: [(&str, usize); 6] = [
    ("set-up, ms", 1),
    ("a frame, µs", 1),
    ("triangles", 0),
    ("uploaded a frame, KB", 1),
    ("memory, MB", 2),
    ("error, pixels", 2),
];

/// Seconds a frame. The first frame only takes the mesh to the start.
fn fly(watch: &mut Stopwatch, name: &str, lod: &mut dyn Lod, views: &[View]) -> f64 {
    let goals: Vec<Goal> = views.iter().map(flight::goal).collect();
    watch.time_part(name, || {
        lod.update(&goals[0]);
        let start = Instant::now();
        for goal in &goals[1..] {
            lod.update(goal);
            black_box(lod.geometry(&goal.frustum));
        }
        start.elapsed()
    }) / (goals.len() - 1) as f64
}

fn compare(watch: &mut Stopwatch, gpu: &Gpu, side: u32) -> Outcome<Vec<Row>> {
    let (field, Gpu { device, queue, .. }, mut rows) = (ground(side)?, gpu, Vec::new());
    let terrain = GpuTerrain::new(device, queue, &field, &Ground::default())?;
    for &algorithm in Algorithm::ALL {
        let name = format!("{side}/{}", algorithm.name());
        let set_up = watch.time(&format!("{name} set-up"), || algorithm.build(field.clone()));
        for (path, path_name) in PATHS.iter().enumerate() {
            let (mut lod, views) = (algorithm.build(field.clone()), flight::views(&field, path));
            let frame = fly(watch, &format!("{name} {path_name}"), &mut *lod, &views);
            let mut renderer = TerrainRenderer::new(device, &Target::new(Pass::Depth));
            let mut draw = |view: &View| {
                lod.update(&flight::goal(view));
                queue.submit([]);
                renderer.prepare(device, queue, view, &terrain, &*lod)
            };
            let stats: Vec<_> = views.iter().map(&mut draw).collect();
            let frames = (views.len() - 1) as f64;
            let triangles =
                stats[1..].iter().map(|stats| stats.triangles as f64).sum::<f64>() / frames;
            let bytes =
                stats[1..].iter().map(|stats| stats.bytes_uploaded as f64).sum::<f64>() / frames;
            let Goal { frustum, viewpoint, .. } = flight::goal(&views[views.len() - 1]);
            let error = flight::worst(&field, &lod.mesh(&frustum), |at: Vec3, metres: f32| {
                let seen = f32::from(frustum.intersects_sphere(at, 0.0));
                seen * metres * viewpoint.pixels_per_metre(at.distance(viewpoint.eye))
            });
            ensure(error <= PIXELS * 1.01, &format!("{name} is off by {error} pixels"))?;
            let figures = [
                set_up * 1e3,
                frame * 1e6,
                triangles,
                bytes / 1e3,
                lod.bytes() as f64 / 1e6,
                error.into(),
            ];
            rows.push(Row { side, path, algorithm, figures });
        }
    }
    Ok(rows)
}

fn beside_martini(watch: &mut Stopwatch) -> Outcome<String> {
    let Some(path) = benches::corpus("terrain/derived/washington_513_real.rst") else {
        ensure(!benches::publishing(), "set THICKET_CORPUS to compare with martini_rtin")?;
        return Ok(String::new());
    };
    let field = Arc::new(Elevation::read(path, &ReadOptions::default())?.field);
    let ours = || {
        let mut roam = Roam::new(field.clone());
        roam.update(&Goal::everywhere(10.0));
        roam.mesh(&Frustum::EVERYTHING)
    };
    let rows: Vec<Vec<f32>> = field.heights().chunks(513).map(<[f32]>::to_vec).collect();
    let theirs =
        || martini_rtin::Martini::with_capacity(513).create_tile(rows.clone()).get_mesh(10.0);
    let (mesh, (_, triangles)) = (ours(), theirs());
    let error = flight::worst(&field, &mesh, |_, metres| metres);
    let [ours, theirs] = in_turns(|turn| {
        [
            watch.time(&format!("washington/roam {turn}"), ours),
            watch.time(&format!("washington/martini {turn}"), theirs),
        ]
    });
    Ok(format!(
        "| Mount Washington within 10 m: `roam`'s triangles, and its measured error | {}, {error:.2} m |\n\
         | The same from heights to mesh: `martini_rtin` ({} triangles, {:.1} ms) ÷ `roam`, the median of five rounds | {:.2} |\n",
        mesh.triangles.len(),
        triangles.len() / 3,
        theirs * 1e3,
        theirs / ours
    ))
}

/// A frame of `tiles` on the largest field ÷ one on a sixteenth of its area.
fn growth_with_area(watch: &mut Stopwatch) -> Outcome<f64> {
    let mut flights = [ground(SIDES[1])?, ground(SIDES[2])?]
        .map(|field| (field.grid().columns, flight::views(&field, 0), Tiles::new(field)));
    let [middle, large] = in_turns(|turn| {
        flights.each_mut().map(|(side, views, tiles)| {
            fly(watch, &format!("area/tiles {side} {turn}"), tiles, views)
        })
    });
    Ok(large / middle)
}

/// Reads a file and draws it, in a process of its own.
fn open_and_draw(task: &str) -> Outcome {
    let (algorithm, path) = task.split_once(' ').ok_or("no path")?;
    let field = Arc::new(Elevation::read(path, &ReadOptions::default())?.field);
    let (Gpu { device, queue, .. }, view) = (&Gpu::open()?, flight::views(&field, 1)[0]);
    let mut lod = algorithm.parse::<Algorithm>()?.build(field.clone());
    lod.update(&flight::goal(&view).with_budget(2_000_000));
    let target = Target::new(Pass::Lit(TextureFormat::Rgba8UnormSrgb));
    let terrain = GpuTerrain::new(device, queue, &field, &Ground::default())?;
    let (canvas, mut renderer) =
        (Canvas::new(device, &target, view.size.into())?, TerrainRenderer::new(device, &target));
    renderer.prepare(device, queue, &view, &terrain, &*lod);
    canvas.draw(device, queue, |pass| renderer.render(pass));
    ensure(canvas.read(device, queue)?.coverage() > 0.5, "the ground is not in view")?;
    benches::report_peak();
    Ok(())
}

fn peaks() -> Outcome<String> {
    let (field, path) =
        (ground(HUGE)?, std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("huge.rst"));
    field.write_idrisi(std::fs::File::create(&path)?)?;
    std::fs::write(path.with_extension("rdc"), field.idrisi_header())?;
    let peak = |algorithm: &Algorithm| {
        let bytes = benches::peak_of_child(&format!("{} {}", algorithm.name(), path.display()))?;
        Ok(format!("`{}` {:.1}", algorithm.name(), bytes / size_of_val(field.heights()) as f64))
    };
    let peaks = Algorithm::ALL.iter().map(peak).collect::<Outcome<Vec<_>>>();
    std::fs::remove_file(&path)?;
    Ok(format!(
        "| {HUGE}², opened and drawn: the process's peak memory ÷ the heights | {} |\n",
        peaks?.join(", ")
    ))
}

fn main() -> Outcome {
    if let Some(task) = benches::child_task() {
        return open_and_draw(&task);
    }
    let (mut watch, gpu, mut rows) = (Stopwatch::default(), Gpu::open()?, Vec::new());
    let martini = beside_martini(&mut watch)?;
    for side in SIDES {
        rows.extend(compare(&mut watch, &gpu, side)?);
    }
    rows.sort_by_key(|row| (row.side, row.path));
    let mut table =
        format!("| field | flight | algorithm | {} |\n", HEADINGS.map(|h| h.0).join(" | "));
    table += "|---|---|---|--:|--:|--:|--:|--:|--:|\n";
    for Row { side, path, algorithm, figures } in &rows {
        let figures =
            figures.iter().zip(HEADINGS).map(|(value, (_, places))| format!(" {value:.places$} |"));
        table += &format!(
            "| {side}² | {} | `{}` |{}\n",
            PATHS[*path],
            algorithm.name(),
            String::from_iter(figures)
        );
    }
    publish("flights", &table)?;

    let slow = |side: u32| rows.iter().filter(move |row| row.side == side && row.path == 0);
    let frames = |side: u32| slow(side).map(|row| row.figures[1]).collect::<Vec<_>>();
    let field = ground(SIDES[1])?;
    let (roam, goal) = (Roam::new(field.clone()), flight::goal(&flight::views(&field, 0)[30]));
    let afresh = watch.time("1025/roam afresh", || roam.afresh().update(&goal)) * 1e6;
    let middle = frames(SIDES[1]);
    let ratios = format!(
        "| ratio, on {} | measured |\n|---|---|\n\
         | 1025², low and slow: `roam` built afresh ÷ carried over | {:.1} |\n\
         | 1025², low and slow: a frame of `roam` ÷ one of `tiles` | {:.1} |\n\
         | `tiles`, low and slow: a frame on 4097² ÷ one on 1025², the median of five rounds | {:.2} |\n{}{}",
        gpu.adapter.get_info().name,
        afresh / middle[1],
        middle[1] / middle[0],
        growth_with_area(&mut watch)?,
        martini,
        peaks()?
    );
    publish("terrain", &ratios)?;
    if benches::publishing() {
        let names: Vec<&str> = Algorithm::ALL.iter().map(|algorithm| algorithm.name()).collect();
        let column = |i: usize| slow(SIDES[1]).map(|row| row.figures[i]).collect();
        let panels: [chart::Panel; 6] =
            std::array::from_fn(|i| (HEADINGS[i].0, HEADINGS[i].1, column(i)));
        let title = format!("1025² samples, low and slow, within {PIXELS} pixels");
        std::fs::write(
            benches::in_docs("images/terrain-chart.svg"),
            chart::svg(&title, &names, &panels),
        )?;
    }
    Ok(())
}
