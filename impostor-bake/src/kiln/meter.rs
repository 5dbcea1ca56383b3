//! Counts work against a budget, and learns how long a unit of it takes on this adapter.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// Passes that are timed in one update.
const TIMED: u32 = 256;
/// With no timestamps, this many updates wait for the GPU, to time it by the clock.
const CALIBRATIONS: u32 = 12;

/// The share of the time left that is planned for. The rest is for submitting, and for bad luck.
const AIM: f64 = 0.65;

/// How much one update may do. It always does at least one slice, so baking always ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Budget {
    /// The time of the host and the GPU together. The GPU's is foretold from timestamps if the
    /// device has them, and otherwise from the first few updates, which wait for it.
    Time(Duration),
    /// A count that is the same on any adapter: about one for each sample drawn or filtered, and
    /// 64 for each triangle.
    Work(u64),
    /// Everything, with no fading in.
    Unlimited,
}

/// The time that a baker's stages have taken in all.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Timings {
    /// Fitting quads to models, on the host.
    pub fitting: Duration,
    /// Packing the atlas and recording commands, on the host.
    pub recording: Duration,
    /// Drawing triangles, on the GPU.
    pub drawing: Duration,
    /// Making mips and filtering edges, on the GPU.
    pub filtering: Duration,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stage {
    Draw,
    Filter,
}

struct Stamps {
    queries: wgpu::QuerySet,
    resolved: wgpu::Buffer,
    readable: wgpu::Buffer,
    /// The stage and work of each pass that is timed.
    passes: Vec<(Stage, u64)>,
    /// While results are on their way, whether they have come.
    arrived: Option<Arc<AtomicBool>>,
}

pub(crate) struct Meter {
    pub timings: Timings,
    /// Nanoseconds for a unit of each stage, erring high.
    rates: [f64; 2],
    stamps: Option<Stamps>,
    calibrations: u32,
    budget: Budget,
    start: Instant,
    work: [u64; 2],
}

impl Meter {
    pub(super) fn new(device: &wgpu::Device) -> Self {
        use wgpu::BufferUsages as Usage;
        let buffer = |usage: Usage| {
            let size = u64::from(TIMED) * 16;
            device.create_buffer(&wgpu::BufferDescriptor {
                label: Some("timestamps"),
                size,
                usage,
                mapped_at_creation: false,
            })
        };
        let stamps = device.features().contains(wgpu::Features::TIMESTAMP_QUERY).then(|| Stamps {
            queries: device.create_query_set(&wgpu::QuerySetDescriptor {
                label: None,
                ty: wgpu::QueryType::Timestamp,
                count: TIMED * 2,
            }),
            resolved: buffer(Usage::QUERY_RESOLVE | Usage::COPY_SRC),
            readable: buffer(Usage::MAP_READ | Usage::COPY_DST),
            passes: Vec::new(),
            arrived: None,
        });
        let calibrations = if stamps.is_some() { 0 } else { CALIBRATIONS };
        // The first guess is for a software adapter, the slowest there is.
        let rates = [20.0; 2];
        Self {
            timings: Timings::default(),
            rates,
            stamps,
            calibrations,
            budget: Budget::Unlimited,
            start: Instant::now(),
            work: [0; 2],
        }
    }

    pub(super) fn begin(&mut self, device: &wgpu::Device, queue: &wgpu::Queue, budget: Budget) {
        (self.budget, self.work) = (budget, [0; 2]);
        // A lost device shows in the caller's own polling.
        let _ = device.poll(if self.calibrating() {
            wgpu::PollType::wait_indefinitely()
        } else {
            wgpu::PollType::Poll
        });
        self.start = Instant::now();
        let Some(stamps) = &mut self.stamps else { return };
        if stamps.arrived.take_if(|arrived| arrived.load(Ordering::Acquire)).is_none() {
            return;
        }
        let mut sums = [(0.0, 0); 2];
        if let Ok(bytes) = stamps.readable.get_mapped_range(..) {
            for (&(stage, work), pair) in stamps.passes.iter().zip(bytes.as_chunks::<16>().0) {
                let [start, end]: [u64; 2] = bytemuck::cast(*pair);
                let sum = &mut sums[stage as usize];
                *sum = (
                    sum.0
                        + end.saturating_sub(start) as f64
                            * f64::from(queue.get_timestamp_period()),
                    sum.1 + work,
                );
            }
            drop(bytes);
            stamps.readable.unmap();
        }
        stamps.passes.clear();
        (0..2).for_each(|stage| self.learn(stage, sums[stage].0, sums[stage].1));
    }

    fn calibrating(&self) -> bool {
        self.calibrations > 0 && matches!(self.budget, Budget::Time(_))
    }

    /// A slower rate is believed sooner than a faster one, since overrunning is the worse fault.
    fn learn(&mut self, stage: usize, nanoseconds: f64, work: u64) {
        if work > 0 && nanoseconds > 0.0 {
            let (rate, seen) = (&mut self.rates[stage], nanoseconds / work as f64);
            let trust = if seen > *rate {
                0.5
            } else if seen < *rate * 0.25 {
                0.3
            } else {
                0.04
            };
            *rate *= (seen / *rate).powf(trust);
        }
    }

    /// Nanoseconds of each stage in this update, by the rates known.
    fn foretold(&self) -> [f64; 2] {
        [0, 1].map(|stage| self.work[stage] as f64 * self.rates[stage])
    }

    pub(super) fn spent(&self) -> u64 {
        self.work.iter().sum()
    }

    /// The work of `stage` that still fits.
    pub(super) fn allowance(&self, stage: Stage) -> u64 {
        match self.budget {
            Budget::Unlimited => u64::MAX,
            Budget::Work(work) => work.saturating_sub(self.spent()),
            Budget::Time(time) => {
                let left = time.saturating_sub(self.start.elapsed()).as_nanos() as f64 * AIM
                    - self.foretold().iter().sum::<f64>();
                (left / self.rates[stage as usize]) as u64
            }
        }
    }

    /// Counts a pass. Returns the queries for its start and end, if it is to be timed.
    pub(super) fn charge(&mut self, stage: Stage, work: u64) -> Option<(&wgpu::QuerySet, u32)> {
        self.work[stage as usize] += work;
        let stamps = self
            .stamps
            .as_mut()
            .filter(|stamps| stamps.arrived.is_none() && stamps.passes.len() < TIMED as usize)?;
        stamps.passes.push((stage, work));
        Some((&stamps.queries, stamps.passes.len() as u32 * 2 - 2))
    }

    /// Ends an update whose last commands are in `encoder`, and submits them.
    pub(super) fn end(
        &mut self,
        device: &wgpu::Device,
        queue: &wgpu::Queue,
        mut encoder: wgpu::CommandEncoder,
    ) {
        if let Some(stamps) = self.stamps.as_mut().filter(|stamps| stamps.arrived.is_none()) {
            encoder.resolve_query_set(
                &stamps.queries,
                0..stamps.passes.len() as u32 * 2,
                &stamps.resolved,
                0,
            );
            encoder.copy_buffer_to_buffer(&stamps.resolved, 0, &stamps.readable, 0, None);
            let arrived = stamps.arrived.insert(Arc::default()).clone();
            encoder.map_buffer_on_submit(&stamps.readable, wgpu::MapMode::Read, .., move |_| {
                arrived.store(true, Ordering::Release)
            });
        }
        queue.submit([encoder.finish()]);
        let recording = self.start.elapsed();
        let [drawing, filtering] = self.foretold();
        if self.calibrating() && device.poll(wgpu::PollType::wait_indefinitely()).is_ok() {
            self.calibrations -= 1;
            let factor =
                (self.start.elapsed() - recording).as_nanos() as f64 / (drawing + filtering);
            self.rates = self.rates.map(|rate| rate * (factor * 1.3).clamp(0.25, 4.0).sqrt());
        }
        self.timings.recording += recording;
        self.timings.drawing += Duration::from_nanos(drawing as u64);
        self.timings.filtering += Duration::from_nanos(filtering as u64);
    }
}
