//! `thicket bench`: draws live frames with no window, and reports what they cost.

use crate::args::{BenchArgs, ViewArgs};
use crate::progress::Progress;
use crate::{device, facts, setup};
use demo_app::{Camera, Error, FrameCost, Live, Report, Scene};
use scene_core::View;
use scene_core::gpu::{Gpu, PassTime};
use serde_json::{Value, json};
use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::time::Duration;

/// Frames that are measured on a GPU, unless the user gives a number.
const DEFAULT_FRAMES: u32 = 600;
/// The same on a software adapter, where a frame can take seconds.
const DEFAULT_SOFTWARE_FRAMES: u32 = 12;
/// Frames that are drawn before measuring. They compile shaders, draw the far shadow maps and
/// find what is occluded.
const WARM_UP_FRAMES: u32 = 4;

// Quantiles.
const MEDIAN: f64 = 0.5;
const P99: f64 = 0.99;
const MAX: f64 = 1.0;

/// The camera's path through a scene.
struct Flight<'a> {
    scene: &'a Scene,
    args: &'a ViewArgs,
    start: Camera,
}

impl Flight<'_> {
    fn view(&self, frame: u32) -> View {
        let seconds = frame as f32 * setup::LIVE_FRAME_SECONDS;
        let stands_still = self.args.camera.eye.is_some() && self.args.camera.look_at.is_some();
        let camera = if stands_still { self.start } else { self.scene.flight(self.start, seconds) };
        let mut view = camera.view(self.args.camera.size);
        view.time = self.args.time + seconds;
        view
    }
}

pub(crate) fn run(args: &BenchArgs) -> Result<(), Error> {
    let size = args.view.camera.size;
    args.view.input.overrides().limits.check_picture(size)?;
    let mut progress = Progress::new();
    let scene = setup::open_scene(&args.view)?;
    let start = setup::camera(&args.view.camera, |aspect| scene.camera(aspect));
    let flight = Flight { scene: &scene, args: &args.view, start };
    let gpu = device::open()?;
    let frames = match args.frames {
        Some(frames) => frames,
        None if scene_core::gpu::is_software(&gpu.device) => DEFAULT_SOFTWARE_FRAMES,
        None => DEFAULT_FRAMES,
    };

    let mut live = Live::new(&gpu, &scene, size, &Live::options())?;
    warm_up(&gpu, &mut live, &flight.view(0), &mut progress)?;
    let mut costs: Vec<FrameCost> = Vec::new();
    for frame in 1..=frames {
        progress.show(format_args!("frame {frame} of {frames}"));
        costs.push(live.frame(&flight.view(frame))?);
    }
    let last_report = live.finish()?;
    drop(progress);

    let mut summary = summarize(&costs);
    summary["adapter"] = gpu.adapter.get_info().name.into();
    summary["size"] = json!(size);
    summary["plants"] = facts::plant_counts(&scene, &last_report);
    summary["gpu_bytes"] = last_report.gpu_bytes.into();
    let pass_times = median_pass_times(live.take_pass_times());
    if !pass_times.is_empty() {
        summary["gpu_ms"] = json!(pass_times);
    }
    facts::print(&summary, args.json)
}

/// Does the work that only the first frames have, and discards its timings.
fn warm_up(gpu: &Gpu, live: &mut Live, view: &View, progress: &mut Progress) -> Result<(), Error> {
    live.landscape.settle(&gpu.device, &gpu.queue, view, |left| {
        progress.show(format_args!("{left} things to grow or bake"));
    })?;
    for _ in 0..WARM_UP_FRAMES {
        live.frame(view)?;
    }
    live.finish()?;
    live.take_pass_times();
    Ok(())
}

/// The figures that are taken over all frames.
fn summarize(costs: &[FrameCost]) -> Value {
    let counts = |count: fn(&Report) -> u64| costs.iter().map(move |cost| count(&cost.report));
    let host_times = costs.iter().map(|cost| milliseconds(cost.host_time));
    let uploads = counts(|report| report.draws.bytes_uploaded);
    let triangles = counts(|report| report.draws.triangles);
    let draw_calls = counts(|report| report.draws.draw_calls);
    let pending = counts(|report| report.pending as u64);
    let waits: u64 = costs.iter().map(|cost| cost.waits).sum();
    json!({
        "frames": costs.len(),
        "host_ms": {
            "median": quantile(host_times.clone(), MEDIAN),
            "p99": quantile(host_times, P99),
        },
        "upload_bytes": {
            "median": quantile(uploads.clone(), MEDIAN),
            "max": quantile(uploads, MAX),
        },
        "waits": waits,
        "triangles": quantile(triangles, MEDIAN),
        "draw_calls": quantile(draw_calls, MEDIAN),
        "pending": { "max": quantile(pending, MAX) },
    })
}

/// The median milliseconds of each pass, over the frames that have it.
fn median_pass_times(frames: Vec<Vec<PassTime>>) -> BTreeMap<&'static str, f64> {
    let mut samples: BTreeMap<&'static str, Vec<f64>> = BTreeMap::new();
    for passes in frames {
        // A frame can have several passes of one name.
        let mut totals: BTreeMap<&'static str, Duration> = BTreeMap::new();
        for pass in passes {
            *totals.entry(pass.name).or_default() += pass.time;
        }
        for (name, total) in totals {
            samples.entry(name).or_default().push(milliseconds(total));
        }
    }
    samples.into_iter().map(|(name, times)| (name, quantile(times, MEDIAN))).collect()
}

/// Rounded down to the microsecond.
fn milliseconds(time: Duration) -> f64 {
    time.as_micros() as f64 / 1e3
}

/// The value that `fraction` of `values` do not exceed, by the nearest-rank method.
fn quantile<T>(values: impl IntoIterator<Item = T>, fraction: f64) -> T
where
    T: Copy + PartialOrd + Default,
{
    let mut values: Vec<T> = values.into_iter().collect();
    values.sort_by(|a, b| a.partial_cmp(b).unwrap_or(Ordering::Equal));
    let rank = (values.len() as f64 * fraction).ceil() as usize;
    values.get(rank.saturating_sub(1)).copied().unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_quantile_is_the_value_of_its_nearest_rank() {
        let of_200 = |fraction: f64| quantile((1..=200).rev(), fraction);
        assert_eq!(of_200(MEDIAN), 100);
        assert_eq!(of_200(P99), 198);
        assert_eq!(of_200(MAX), 200);
        assert_eq!(quantile([3, 1, 2], P99), 3);
    }
}
