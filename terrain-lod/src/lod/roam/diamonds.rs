//! The error of every diamond: the two triangles that share a base, named by its midpoint.
//!
//! With `s` the largest power of two that divides both coordinates, a midpoint whose coordinates
//! are both odd multiples of `s` has a square of side 2s, with a diagonal as its base. Any other has
//! a rhombus, with a base of length 2s along an axis. A diamond's error and box hold those of its
//! four children, so priority never rises from parent to child.

use crate::field::HeightField;
use crate::lod::scan::{Metric, Relief, bulge, deviation, height, padded_side};
use glam::{IVec2, Vec2};
use scene_core::Aabb;
use std::sync::Arc;

const AXES: [IVec2; 4] = [IVec2::X, IVec2::Y, IVec2::NEG_X, IVec2::NEG_Y];

/// For each square of one size: the rhombus on its north edge, the one on its west, and its own.
#[derive(Debug)]
struct Level {
    size: IVec2,
    squares: Vec<[Relief; 3]>,
}

#[derive(Debug)]
pub(super) struct Diamonds {
    pub field: Arc<HeightField>,
    /// From s = 2. Those with s = 1 are three quarters of all, and cheap to work out when needed.
    levels: Vec<Level>,
}

/// log₂ s, and whether each coordinate is an odd multiple of s.
#[inline]
fn shape(middle: IVec2) -> (u32, IVec2) {
    let power = (middle.x | middle.y).trailing_zeros();
    (power, (middle >> power) & 1)
}

/// From the middle of a diamond to an end of its base.
#[inline]
fn half_base(middle: IVec2) -> IVec2 {
    let (power, odd) = shape(middle);
    let rising = odd == IVec2::ONE && (middle >> (power + 1)).element_sum() & 1 == 1;
    (if rising { IVec2::new(1, -1) } else { odd }) << power
}

impl Diamonds {
    pub(super) fn new(field: Arc<HeightField>, metric: Metric) -> Self {
        let last = field.grid().last();
        let mut diamonds = Self { field, levels: Vec::new() };
        for power in 1..padded_side(last).ilog2() {
            let size = last.map(|cells| cells.div_ceil(2 << power) + 1).as_ivec2();
            let squares = vec![[Relief::NONE; 3]; size.element_product() as usize];
            diamonds.levels.push(Level { size, squares });
            // The rhombuses first, since they are the squares' children.
            for kinds in [&[IVec2::X, IVec2::Y][..], &[IVec2::ONE]] {
                for index in 0..size.element_product() {
                    for &odd in kinds {
                        let middle =
                            (IVec2::new(index % size.x, index / size.x) * 2 + odd) << power;
                        diamonds.levels[power as usize - 1].squares[index as usize][kind(odd)] =
                            diamonds.measure(middle, metric);
                    }
                }
            }
        }
        diamonds
    }

    fn measure(&self, middle: IVec2, metric: Metric) -> Relief {
        let field = &*self.field;
        let ((power, odd), half) = (shape(middle), half_base(middle));
        let (from, to) = (middle - half, middle + half);
        if (middle - (1 << power)).cmpge(field.grid().last().as_ivec2()).any() {
            return Relief::NONE;
        }
        let apexes = [middle + half.perp(), middle - half.perp()];
        let error = match metric {
            Metric::Variance => bulge(|at| height(field, at), from, to).abs(),
            Metric::TrueError => (apexes.map(|apex| deviation(field, [apex, from, to])).iter())
                .fold(0f32, |worst, (low, high)| worst.max(-low).max(*high)),
        };
        let own = Relief::new(error, [from, to, apexes[0], apexes[1]].map(|at| height(field, at)));
        let child = |axis: IVec2| match odd == IVec2::ONE {
            true => middle + (axis << power),
            false => middle + ((axis + axis.perp()) << (power - 1)),
        };
        AXES.iter().fold(own, |relief, &axis| relief.union(self.relief(child(axis))))
    }

    #[inline]
    fn relief(&self, middle: IVec2) -> Relief {
        let (power, odd) = shape(middle);
        if middle.min_element() < 0 {
            return Relief::NONE;
        } else if power == 0 {
            return self.finest(middle, odd);
        }
        let (level, at) = (&self.levels[power as usize - 1], middle >> (power + 1));
        match at.cmplt(level.size).all() {
            true => level.squares[(at.y * level.size.x + at.x) as usize][kind(odd)],
            false => Relief::NONE,
        }
    }

    /// The only samples under these that are not corners are their own and their children's middles.
    #[inline]
    fn finest(&self, middle: IVec2, odd: IVec2) -> Relief {
        if middle.cmpgt(self.field.grid().last().as_ivec2()).any() {
            return Relief::NONE;
        }
        let at = |x: i32, y: i32| height(&self.field, middle + IVec2::new(x, y));
        let off = |middle: f32, a: f32, b: f32| (middle - (a + b) * 0.5).abs();
        let [here, west, east, north, south] = [at(0, 0), at(-1, 0), at(1, 0), at(0, -1), at(0, 1)];
        // A rhombus's box takes in just what both of its parents' boxes do.
        if odd != IVec2::ONE {
            let [a, b] = if odd == IVec2::X { [west, east] } else { [north, south] };
            return Relief::new(off(here, a, b), [here, a, b]);
        }
        let [nw, ne, sw, se] = [at(-1, -1), at(1, -1), at(-1, 1), at(1, 1)];
        let own =
            if half_base(middle) == IVec2::ONE { off(here, nw, se) } else { off(here, ne, sw) };
        let children =
            [off(north, nw, ne), off(south, sw, se), off(west, nw, sw), off(east, ne, se)];
        let error = children.into_iter().fold(own, f32::max);
        Relief::new(error, [here, west, east, north, south, nw, ne, sw, se])
    }

    /// The error of a diamond in metres, and the box around it and all its descendants.
    #[inline]
    pub(super) fn get(&self, middle: IVec2) -> (f32, Aabb) {
        let ((power, odd), relief) = (shape(middle), self.relief(middle));
        let reach = Vec2::splat(((2 + odd.element_product()) << power) as f32);
        let (middle, cell) = (middle.as_vec2(), self.field.grid().cell);
        (relief.error, relief.between((middle - reach) * cell, (middle + reach) * cell))
    }

    pub(super) fn bytes(&self) -> usize {
        self.levels.iter().map(|level| size_of_val(&level.squares[..])).sum()
    }
}

#[inline]
fn kind(odd: IVec2) -> usize {
    (odd.x + 2 * odd.y - 1) as usize
}
