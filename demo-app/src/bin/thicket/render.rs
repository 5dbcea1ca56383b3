//! `thicket render`: writes a still, the stills of a tour, or a live frame.

use crate::args::RenderArgs;
use crate::output::{check_output, write_file, write_png};
use crate::progress::Progress;
use crate::radiance::Radiance;
use crate::{device, facts, setup, unused};
use demo_app::{Camera, Error, Landscape, Live, Report, Scene, Still};
use scene_core::gpu::Gpu;
use scene_core::{Light, View};
use serde_json::json;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

const TOUR_FRAMES_PER_SECOND: f32 = 30.0;

/// What `--report` says of the last frame.
struct Measurement {
    report: Report,
    light: Light,
    prepare_time: Duration,
    frame_time: Duration,
}

/// One run of the command.
struct RenderJob<'a> {
    args: &'a RenderArgs,
    /// Whether the output holds radiance, and not a picture.
    wants_radiance: bool,
    gpu: Gpu,
    scene: Scene,
    /// The camera of the picture, or the one that a tour starts from.
    camera: Camera,
    progress: Progress,
}

pub(crate) fn run(args: &RenderArgs) -> Result<(), Error> {
    let formats: &[&str] = if args.live.is_some() { &["png"] } else { &["png", "exr"] };
    let wants_radiance = check_output(&args.output, formats)? == "exr";
    args.view.input.overrides().limits.check_picture(args.view.camera.size)?;
    let progress = Progress::new();
    let document = setup::open(&args.view.input)?;
    unused::in_render(&document, args);
    let scene = setup::scene_of(document, &args.view)?;
    let camera = setup::camera(&args.view.camera, |aspect| scene.camera(aspect));
    let gpu = device::open()?;
    let mut job = RenderJob { args, wants_radiance, gpu, scene, camera, progress };
    let measurement = match args.live {
        Some(frames) => job.write_live_frame(frames)?,
        None => job.write_stills()?,
    };
    if let Some(path) = &args.report {
        job.write_report(path, &measurement)?;
    }
    Ok(())
}

impl RenderJob<'_> {
    /// Writes one still, or one for each frame of the tour.
    fn write_stills(&mut self) -> Result<Measurement, Error> {
        let mut options = Still::options();
        options.transparent = self.args.transparent;
        options.hdr = self.wants_radiance;
        let mut landscape =
            Landscape::new(&self.gpu.device, &self.gpu.queue, &self.scene, &options)?;
        let last_frame = self.still_count();
        for frame in 1..last_frame {
            self.write_still(&mut landscape, frame)?;
        }
        let mut still = self.write_still(&mut landscape, last_frame)?;
        if self.args.report.is_some() {
            // The frame is drawn again to be timed, since the first time it also compiled shaders.
            still = Still::take(&self.gpu, &mut landscape, &self.still_view(last_frame))?;
        }
        let Still { report, prepare_time, frame_time, .. } = still;
        Ok(Measurement { report, light: light_of(&landscape), prepare_time, frame_time })
    }

    /// Settles the landscape for a frame, draws it and writes it. Frames count from 1.
    fn write_still(&mut self, landscape: &mut Landscape, frame: u32) -> Result<Still, Error> {
        let count = self.still_count();
        let view = self.still_view(frame);
        let progress = &mut self.progress;
        landscape.settle(&self.gpu.device, &self.gpu.queue, &view, |left| {
            progress.show(format_args!("frame {frame} of {count}: {left} things to grow or bake"));
        })?;
        progress.show(format_args!("frame {frame} of {count}: drawing"));
        let still = Still::take(&self.gpu, landscape, &view)?;
        let path = self.still_path(frame);
        match Radiance::read(&self.gpu, landscape, view.size)? {
            Some(radiance) => radiance.write_exr(&path)?,
            None => write_png(&path, &still.picture)?,
        }
        Ok(still)
    }

    fn still_count(&self) -> u32 {
        self.args.frames.unwrap_or(1)
    }

    fn still_view(&self, frame: u32) -> View {
        let frames_before = (frame - 1) as f32;
        let camera = match self.args.frames {
            Some(count) => {
                let tour_fraction = frames_before / (count - 1).max(1) as f32;
                self.scene.tour(self.camera, tour_fraction)
            }
            None => self.camera,
        };
        let mut view = camera.view(self.args.view.camera.size);
        view.time = self.args.view.time + frames_before / TOUR_FRAMES_PER_SECOND;
        view
    }

    /// The output, with the frame's number after its stem in a tour.
    fn still_path(&self, frame: u32) -> PathBuf {
        let output = &self.args.output;
        if self.args.frames.is_none() {
            return output.clone();
        }
        let stem = output.file_stem().unwrap_or_default().display();
        let extension = if self.wants_radiance { "exr" } else { "png" };
        output.with_file_name(format!("{stem}-{frame:04}.{extension}"))
    }

    /// Settles the landscape, stands still for so many live `frames`, and writes the last.
    fn write_live_frame(&mut self, frames: u32) -> Result<Measurement, Error> {
        let size = self.args.view.camera.size;
        let mut options = Live::options();
        options.transparent = self.args.transparent;
        let mut live = Live::new(&self.gpu, &self.scene, size, &options)?;
        // The last frame is at the moment that a still would show.
        let view_of = |frame: u32| {
            let seconds_left = (frames - frame) as f32 * setup::LIVE_FRAME_SECONDS;
            let mut view = self.camera.view(size);
            view.time = self.args.view.time - seconds_left;
            view
        };

        live.landscape.settle(&self.gpu.device, &self.gpu.queue, &view_of(0), |left| {
            self.progress.show(format_args!("{left} things to grow or bake"));
        })?;
        for frame in 1..frames {
            self.progress.show(format_args!("live frame {frame} of {frames}"));
            live.frame(&view_of(frame))?;
        }
        // The last frame is timed alone, with no other in flight.
        live.finish()?;
        let last_view = view_of(frames);
        let start = Instant::now();
        let prepare_time = live.frame(&last_view)?.host_time;
        let report = live.finish()?;
        let frame_time = start.elapsed();
        write_png(&self.args.output, &live.picture()?)?;
        Ok(Measurement { report, light: light_of(&live.landscape), prepare_time, frame_time })
    }

    fn write_report(&self, path: &Path, measurement: &Measurement) -> Result<(), Error> {
        let Measurement { report, light, prepare_time, frame_time } = measurement;
        let figures = json!({
            "adapter": self.gpu.adapter.get_info().name,
            "plants": facts::plant_counts(&self.scene, report),
            "triangles": report.draws.triangles,
            "draw_calls": report.draws.draw_calls,
            "gpu_bytes": report.gpu_bytes,
            "light": {
                "to_sun": light.to_sun.to_array(),
                "sun": light.sun.to_array(),
                "sky": light.sky.to_array(),
            },
            "prepare_ms": prepare_time.as_secs_f64() * 1e3,
            "frame_ms": frame_time.as_secs_f64() * 1e3,
        });
        write_file(path, |out| writeln!(out, "{figures:#}"))
    }
}

/// The light of the last frame.
fn light_of(landscape: &Landscape) -> Light {
    landscape.views().map(|views| views.camera.light).unwrap_or_default()
}
