//! `thicket render`.

use crate::args::Render;
use crate::output::{extension, write_file, write_png};
use crate::progress::Progress;
use crate::stage;
use demo_app::{Error, Landscape, Still};
use scene_core::gpu::Gpu;
use serde_json::json;

/// Frames of a tour in a second.
const FRAME_RATE: f32 = 30.0;

pub(crate) fn render(render: &Render) -> Result<(), Error> {
    let Render { shot, output, frames, .. } = render;
    extension(output, &["png"])?;
    shot.input.overrides().limits.check_picture(shot.lens.size)?;
    let mut progress = Progress::new();
    let scene = stage::scene(shot)?;
    let start = stage::camera(&shot.lens, |aspect| scene.camera(aspect));
    let gpu = Gpu::open()?;
    stage::guard(&gpu.device);
    let mut options = Still::options();
    options.transparent = render.transparent;
    let mut landscape = Landscape::new(&gpu.device, &gpu.queue, &scene, &options)?;

    let count = frames.unwrap_or(1);
    let mut view = start.view(shot.lens.size);
    for frame in 1..=count {
        if frames.is_some() {
            view = scene
                .tour(start, (frame - 1) as f32 / (count - 1).max(1) as f32)
                .view(shot.lens.size);
        }
        view.time = shot.time + (frame - 1) as f32 / FRAME_RATE;
        landscape.settle(&gpu.device, &gpu.queue, &view, |left| {
            progress.show(format_args!("frame {frame} of {count}: {left} things to grow or bake"));
        })?;
        progress.show(format_args!("frame {frame} of {count}: drawing"));
        let name = format!("{}-{frame:04}.png", output.file_stem().unwrap_or_default().display());
        let path = if frames.is_some() { output.with_file_name(name) } else { output.clone() };
        write_png(&path, &Still::take(&gpu, &mut landscape, &view)?.picture)?;
    }

    let Some(path) = &render.report else { return Ok(()) };
    // The frame is drawn again, since the first also compiled its shaders.
    let Still { report, prepare_time, frame_time, .. } = Still::take(&gpu, &mut landscape, &view)?;
    let figures = json!({
        "adapter": gpu.adapter.get_info().name,
        "plants": { "placed": scene.counts().map(|count| count.1).sum::<u64>(), "drawn": report.drawn, "individual": report.individuals },
        "triangles": report.draws.triangles,
        "draw_calls": report.draws.draw_calls,
        "gpu_bytes": report.gpu_bytes,
        "prepare_ms": prepare_time.as_secs_f64() * 1e3,
        "frame_ms": frame_time.as_secs_f64() * 1e3,
    });
    write_file(path, |out| writeln!(out, "{figures:#}"))
}
