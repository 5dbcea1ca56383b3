//! Where a triangle quadtree gets its heights and errors.
//!
//! Every triangle is the north-east or the south-west half of a square, with its right angle as its
//! first corner.

use crate::field::{Grid, HeightField};
use crate::lod::scan::{Metric, Relief, bulge, deviation, height, padded_side};
use glam::IVec2;
use std::sync::Arc;

type Corners = [IVec2; 3];

/// The corners of the child at each corner, and then of the middle one, from a triangle's corners
/// and the middles of the edges across from them.
pub(super) fn quarters<T: Copy>([a, b, c]: [T; 3], [x, y, z]: [T; 3]) -> [[T; 3]; 4] {
    [[a, z, y], [z, b, x], [y, x, c], [x, y, z]]
}

fn children([a, b, c]: Corners) -> [Corners; 4] {
    quarters([a, b, c], [(b + c) / 2, (c + a) / 2, (a + b) / 2])
}

/// Cells along a leg.
fn side([apex, end, _]: Corners) -> i32 {
    (apex - end).abs().max_element()
}

/// The largest error at the middles of the three edges.
fn variance(height: impl Fn(IVec2) -> f32, [a, b, c]: Corners) -> f32 {
    [(a, b), (b, c), (c, a)]
        .iter()
        .fold(0.0, |worst, &(a, b)| bulge(&height, a, b).abs().max(worst))
}

pub(super) enum Source {
    Field(Pyramid),
    Function(Grid, Box<dyn Fn(f32, f32) -> f32 + Send + Sync>),
}

impl Source {
    pub(super) fn grid(&self) -> &Grid {
        match self {
            Self::Field(pyramid) => pyramid.field.grid(),
            Self::Function(grid, _) => grid,
        }
    }

    #[inline]
    pub(super) fn height(&self, at: IVec2) -> f32 {
        match self {
            Self::Field(pyramid) => height(&pyramid.field, at),
            Self::Function(grid, function) => {
                let at = at.as_uvec2().min(grid.last()).as_vec2() * grid.cell;
                Some(function(at.x, at.y))
                    .filter(|height| height.abs() <= UNKNOWN.high)
                    .unwrap_or(0.0)
            }
        }
    }

    /// The error and the range of heights of a triangle. Neither is greater than its `parent`'s.
    #[inline]
    pub(super) fn relief(&self, corners: Corners, parent: Relief) -> Relief {
        let last = self.grid().last();
        if corners[1].min(corners[2]).as_uvec2().cmpge(last).any() {
            return Relief::NONE;
        } else if let Self::Field(pyramid) = self {
            return pyramid.relief(corners);
        } else if side(corners) * 16 > padded_side(last) {
            // A few samples of the whole ground say too little of it.
            return UNKNOWN;
        }
        let own = variance(|at| self.height(at), corners);
        let ahead = children(corners).into_iter().filter(|&child| side(child) > 1);
        let error =
            ahead.fold(own, |worst, child| variance(|at| self.height(at), child).max(worst));
        let Relief { low, high, .. } = Relief::new(0.0, corners.map(|at| self.height(at)));
        let within = |height: f32| height.max(parent.low).min(parent.high);
        let (low, high) = (within(low - 3.0 * error), within(high + 3.0 * error));
        Relief { error: error.min(parent.error), low, high }
    }

    pub(super) fn bytes(&self) -> usize {
        match self {
            Self::Field(pyramid) => {
                pyramid.levels.iter().map(|level| size_of_val(&level.1[..])).sum()
            }
            Self::Function(..) => 0,
        }
    }
}

/// Ground of which nothing is known yet.
pub(super) const UNKNOWN: Relief =
    Relief { error: HeightField::HIGHEST, low: -HeightField::HIGHEST, high: HeightField::HIGHEST };

pub(super) struct Pyramid {
    field: Arc<HeightField>,
    metric: Metric,
    /// From legs of four cells up: the squares in a row, and both halves of each square.
    levels: Vec<(i32, Vec<[Relief; 2]>)>,
}

impl Pyramid {
    pub(super) fn new(field: Arc<HeightField>, metric: Metric) -> Self {
        let last = field.grid().last();
        let mut pyramid = Self { field, metric, levels: Vec::new() };
        for power in 2..=padded_side(last).ilog2() {
            let size = last.map(|cells| cells.div_ceil(1 << power)).as_ivec2();
            let square = |index: i32| {
                let [nw, ne, sw, se] = [IVec2::ZERO, IVec2::X, IVec2::Y, IVec2::ONE]
                    .map(|corner| (IVec2::new(index % size.x, index / size.x) + corner) << power);
                [[ne, nw, se], [sw, se, nw]].map(|corners| {
                    let reliefs = children(corners).map(|child| pyramid.relief(child));
                    reliefs.into_iter().fold(pyramid.measure(corners), Relief::union)
                })
            };
            let squares = (0..size.element_product()).map(square).collect();
            pyramid.levels.push((size.x, squares));
        }
        pyramid
    }

    /// A triangle alone.
    ///
    /// The vertices that finer neighbours put on its edges can tilt it as far one way as its samples
    /// lie, while another sample lies the other way. So its true error is the spread of them all.
    fn measure(&self, corners @ [a, b, c]: Corners) -> Relief {
        let height = |at: IVec2| height(&self.field, at);
        let edges = [(a, b), (b, c), (c, a)];
        let widen = |(low, high): (f32, f32), off: f32| (low.min(off), high.max(off));
        let steps = side(corners);
        let (low, high) = match self.metric {
            Metric::Variance => (0.0, variance(height, corners)),
            Metric::TrueError if steps == 2 => {
                edges.iter().map(|&(from, to)| bulge(height, from, to)).fold((0.0, 0.0), widen)
            }
            Metric::TrueError if b.max(c).as_uvec2().cmple(self.field.grid().last()).all() => {
                deviation(&self.field, corners)
            }
            // Its edges take vertices beyond the field too.
            Metric::TrueError => {
                let along = edges.into_iter().flat_map(|(from, to)| {
                    let (start, rise) = (height(from), (height(to) - height(from)) / steps as f32);
                    let step = (to - from) / steps;
                    (1..steps).map(move |i| height(from + step * i) - (start + rise * i as f32))
                });
                along.fold(deviation(&self.field, corners), widen)
            }
        };
        Relief::new(high - low, [a, b, c, (a + b) / 2, (b + c) / 2, (c + a) / 2].map(height))
    }

    #[inline]
    fn relief(&self, corners @ [apex, from, to]: Corners) -> Relief {
        let (power, origin) = (side(corners).ilog2(), from.min(to));
        if origin.as_uvec2().cmpge(self.field.grid().last()).any() {
            return Relief::NONE;
        } else if power < 2 {
            return self.measure(corners);
        }
        let ((across, squares), at) = (&self.levels[power as usize - 2], origin >> power);
        squares[(at.y * across + at.x) as usize][usize::from(apex.x == origin.x)]
    }
}
