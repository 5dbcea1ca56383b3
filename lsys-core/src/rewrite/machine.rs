//! The state that expressions run in.

use crate::syntax::{Builtin, Graph};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use std::sync::Arc;

/// Seeded chance.
#[derive(Clone, Debug)]
pub(super) struct Chance {
    random: ChaCha8Rng,
    seed: u64,
}

impl Chance {
    fn new(seed: u64, stream: u64) -> Self {
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        random.set_stream(stream);
        Self { random, seed }
    }

    /// Uniform from 0 up to 1.
    #[inline]
    pub(super) fn unit(&mut self) -> f64 {
        (self.random.next_u64() >> 11) as f64 / (1u64 << 53) as f64
    }

    /// Box and Muller's transform.
    fn normal(&mut self) -> f64 {
        (-2.0 * (1.0 - self.unit()).ln()).sqrt() * (std::f64::consts::TAU * self.unit()).cos()
    }

    /// Marsaglia and Tsang's method, for a finite `shape` above 0.
    fn gamma(&mut self, shape: f64) -> f64 {
        let boost = if shape < 1.0 { self.unit().powf(1.0 / shape) } else { 1.0 };
        let d = shape + f64::from(shape < 1.0) - 1.0 / 3.0;
        // Nineteen draws in twenty are accepted. Rounding can reject all for a vast shape.
        let accepted = (0..64).find_map(|_| {
            let x = self.normal();
            let v = (1.0 + x / (9.0 * d).sqrt()).powi(3);
            (v > 0.0 && self.unit().ln() < 0.5 * x * x + d * (1.0 - v + v.ln())).then_some(v)
        });
        d * accepted.unwrap_or(1.0) * boost
    }
}

/// What never changes while a grammar runs.
#[derive(Debug, Default)]
pub(super) struct Tables {
    /// Each array's first variable, and its sizes.
    pub arrays: Vec<(usize, Vec<usize>)>,
    pub graphs: Vec<Graph>,
    pub curves: Vec<[Graph; 3]>,
}

/// Beyond its ends a graph is level.
fn sample(graph: &Graph, x: f64) -> Option<f64> {
    let after = graph.partition_point(|point| point[0] <= x);
    let (a, b) = (graph.get(after.saturating_sub(1))?, graph.get(after).or(graph.last())?);
    (!x.is_nan())
        .then(|| if b[0] > a[0] { a[1] + (b[1] - a[1]) * (x - a[0]) / (b[0] - a[0]) } else { a[1] })
}

impl Tables {
    /// The variable that holds an element, if it is within its array.
    pub(super) fn element(&self, array: usize, indices: &[f64]) -> Option<usize> {
        let (first, shape) = self.arrays.get(array)?;
        let within = |at: usize, (&index, &size): (&f64, &usize)| {
            (0.0..size as f64).contains(&index).then(|| at * size + index as usize)
        };
        Some(first + indices.iter().zip(shape).try_fold(0, within)?)
    }

    /// `None` for arguments that have no meaning.
    pub(super) fn call(&self, builtin: Builtin, args: &[f64], chance: &mut Chance) -> Option<f64> {
        let curve = |number: f64| self.curves.get((number as usize).checked_sub(1)?);
        let length = |number: f64| Some(curve(number)?[0].last()?[0]);
        Some(match (builtin, args) {
            (Builtin::Normal, &[mean, deviation]) => mean + deviation * chance.normal(),
            (Builtin::Beta, &[a, b]) if a > 0.0 && b > 0.0 && (a + b).is_finite() => {
                let (x, y) = (chance.gamma(a), chance.gamma(b));
                x / (x + y)
            }
            (Builtin::Binomial, &[trials, p]) if trials <= 100.0 => {
                (0..trials as u32).filter(|_| chance.unit() < p).count() as f64
            }
            (Builtin::Binomial, &[trials, p]) => (trials * p
                + (trials * p * (1.0 - p)).sqrt() * chance.normal())
            .round()
            .max(0.0)
            .min(trials),
            // The grammar's own seed still counts, so that each seed gives another plant.
            (Builtin::Reseed, &[seed]) => {
                chance.random = Chance::new(chance.seed, seed.to_bits()).random;
                0.0
            }
            (Builtin::Graph, &[number, x]) => {
                sample(self.graphs.get((number as usize).checked_sub(1)?)?, x)?
            }
            (Builtin::Curve(axis), &[number, share]) => {
                sample(&curve(number)?[axis], share * length(number)?)?
            }
            (Builtin::CurveLength, &[number]) => length(number)?,
            _ => return None,
        })
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Machine {
    pub(super) chance: Chance,
    pub(super) stack: Vec<f64>,
    pub(super) variables: Vec<f64>,
    pub(super) tables: Arc<Tables>,
}

impl Machine {
    /// The stream for constants. Growth and each step's drawing have their own, so that using
    /// one never shifts another.
    pub(crate) const CONSTANTS: u64 = 0;
    pub(crate) const GROWTH: u64 = 1;
    pub(crate) const FIRST_DRAWING: u64 = 2;

    pub(crate) fn new(seed: u64, stream: u64) -> Self {
        Self {
            chance: Chance::new(seed, stream),
            stack: Vec::new(),
            variables: Vec::new(),
            tables: Arc::default(),
        }
    }

    /// The same variables, with other chance.
    pub(crate) fn reseeded(&self, seed: u64, stream: u64) -> Self {
        Self { chance: Chance::new(seed, stream), ..self.clone() }
    }
}
