//! Runs criterion and keeps each median, so that a benchmark can print the ratios of one run.

use criterion::{Criterion, SamplingMode};
use std::time::{Duration, Instant};

/// Any failure ends a benchmark.
pub type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

/// Criterion, set up from the command line.
pub struct Stopwatch(Criterion);

impl Default for Stopwatch {
    fn default() -> Self {
        let brief = Criterion::default().sample_size(10).warm_up_time(Duration::from_millis(300));
        Self(brief.measurement_time(Duration::from_secs(2)).without_plots().configure_from_args())
    }
}

impl Stopwatch {
    /// The median seconds that `work` takes; not a number if the command line filters it out.
    pub fn time<T>(&mut self, name: &str, mut work: impl FnMut() -> T) -> f64 {
        self.time_part(name, || {
            let start = Instant::now();
            std::hint::black_box(work());
            start.elapsed()
        })
    }

    /// The same for work that times the part of itself that counts.
    pub fn time_part(&mut self, name: &str, mut work: impl FnMut() -> Duration) -> f64 {
        let (group, name) = name.split_once('/').unwrap_or((name, ""));
        let mut means = Vec::new();
        self.0.benchmark_group(group).sampling_mode(SamplingMode::Flat).bench_function(
            name,
            |bencher| {
                bencher.iter_custom(|count| {
                    let total: Duration = (0..count).map(|_| work()).sum();
                    means.push(total.as_secs_f64() / count as f64);
                    total
                });
            },
        );
        // The first calls warm up.
        let mut samples = means.split_off(means.len().saturating_sub(10));
        samples.sort_by(f64::total_cmp);
        samples.get(samples.len() / 2).copied().unwrap_or(f64::NAN)
    }
}

/// Fails with `message` unless `holds`.
pub fn ensure(holds: bool, message: &str) -> Outcome {
    if holds { Ok(()) } else { Err(message.into()) }
}
