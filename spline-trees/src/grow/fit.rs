//! Follows a line of points with as few smoothly joined spans as will do.

use crate::span::{Span, hermite};
use glam::Vec3;

/// How strongly a tangent is held to the line's own direction, against a point's pull.
const STIFFNESS: f32 = 0.02;

/// Room for the work, kept between stems.
#[derive(Debug, Default)]
pub(super) struct Fitter {
    /// Evenly spaced along the line; at least two.
    pub points: Vec<Vec3>,
    /// The index of each point at which spans meet, and the tangent there in metres for each step.
    knots: Vec<(usize, Vec3)>,
}

impl Fitter {
    /// The line's own direction at a point.
    fn slope(&self, index: usize) -> Vec3 {
        let (before, after) = (index.saturating_sub(1), (index + 1).min(self.points.len() - 1));
        (self.points[after] - self.points[before]) / (after - before) as f32
    }

    /// For each point inside the span after a knot: the weights of the two tangents, and how far the
    /// curve misses it.
    #[inline]
    fn misses(&self, knot: usize) -> impl Iterator<Item = ([f32; 2], Vec3)> {
        let [(from, first), (to, last)] = [self.knots[knot], self.knots[knot + 1]];
        let (steps, start) = ((to - from) as f32, self.points[from]);
        let chord = self.points[to] - start;
        (from + 1..to).map(move |index| {
            let [across, a, b] = hermite((index - from) as f32 / steps);
            let weights = [a * steps, b * steps];
            (
                weights,
                self.points[index]
                    - (start + chord * across + first * weights[0] + last * weights[1]),
            )
        })
    }

    /// Least squares for the tangents, one at a time.
    fn relax(&mut self) {
        for knot in 0..self.knots.len() {
            let (index, tangent) = self.knots[knot];
            let (mut pull, mut weight) = ((self.slope(index) - tangent) * STIFFNESS, STIFFNESS);
            let beside =
                [(knot.checked_sub(1), 1), ((knot + 1 < self.knots.len()).then_some(knot), 0)];
            for (span, end) in beside.into_iter().filter_map(|(span, end)| Some((span?, end))) {
                for (weights, miss) in self.misses(span) {
                    (pull, weight) =
                        (pull + miss * weights[end], weight + weights[end] * weights[end]);
                }
            }
            self.knots[knot].1 += pull / weight;
        }
    }

    /// Adds spans that pass within `tolerance` metres of every point, and run over `along` of `stem`.
    pub(super) fn fit(
        &mut self,
        tolerance: f32,
        mut safe: Vec3,
        along: [f32; 2],
        stem: u32,
        spans: &mut Vec<Span>,
    ) {
        let (steps, mut count) = (self.points.len() - 1, 1);
        loop {
            self.knots.clear();
            for index in (0..=count).map(|knot| knot * steps / count) {
                self.knots.push((index, self.slope(index)));
            }
            if count == steps {
                break;
            }
            self.relax();
            self.relax();
            let close =
                |(_, miss): ([f32; 2], Vec3)| miss.length_squared() <= tolerance * tolerance;
            if (0..count).all(|knot| self.misses(knot).all(close)) {
                break;
            }
            count = (count + 1 + count / 4).min(steps);
        }
        for &[(from, first), (to, last)] in self.knots.array_windows() {
            let at = |index: usize| {
                along[1] - (along[1] - along[0]) * (steps - index) as f32 / steps as f32
            };
            let tangents = [first, last].map(|tangent| tangent * (to - from) as f32);
            let span = Span::new(
                [self.points[from], self.points[to]],
                tangents,
                safe,
                [at(from), at(to)],
                stem,
            );
            safe = span.safe[1];
            spans.push(span);
        }
    }
}
