//! The error of every diamond: the two triangles that share a base, named by its midpoint.
//!
//! With `s` the largest power of two that divides both coordinates, a midpoint whose coordinates
//! are both odd multiples of `s` has a square of side 2s, with a diagonal as its base. Any other has
//! a rhombus, with a base of length 2s along an axis. A diamond's error and box hold those of its
//! four children, so priority never rises from parent to child.

use crate::field::HeightField;
use crate::lod::scan::{Metric, Relief, bulge, deviation, height, larger, padded_side};
use glam::{IVec2, Vec2, Vec3A, Vec4};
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
                for (index, square) in
                    (0..size.y).flat_map(|y| (0..size.x).map(move |x| IVec2::new(x, y))).enumerate()
                {
                    for &odd in kinds {
                        let middle = (square * 2 + odd) << power;
                        diamonds.levels[power as usize - 1].squares[index][kind(odd)] =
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
        let at = |at: IVec2| height(field, at);
        let apexes = [middle + half.perp(), middle - half.perp()];
        let error = match metric {
            Metric::Variance => bulge(at, from, to).abs(),
            Metric::TrueError if power <= 3 && self.is_inside(middle, 1 << power) => {
                self.small_error(middle, half)
            }
            Metric::TrueError => (apexes.map(|apex| deviation(field, [apex, from, to])).iter())
                .fold(0f32, |worst, (low, high)| worst.max(-low).max(*high)),
        };
        let own = Relief::new(error, [at(from), at(to), at(apexes[0]), at(apexes[1])]);
        let child = |axis: IVec2| match odd == IVec2::ONE {
            true => middle + (axis << power),
            false => middle + ((axis + axis.perp()) << (power - 1)),
        };
        let [a, b, c, d] = AXES.map(child);
        own.union(self.relief(a)).union(self.relief(b)).union(self.relief(c)).union(self.relief(d))
    }

    #[inline]
    fn is_inside(&self, middle: IVec2, reach: i32) -> bool {
        middle.min_element() >= reach
            && (middle + reach).cmple(self.field.grid().last().as_ivec2()).all()
    }

    /// The samples from `reach` west of `middle` to as far east, `row` rows to its south.
    #[inline]
    fn row(&self, middle: IVec2, row: i32, reach: i32) -> &[f32] {
        let start = (middle.y + row) as usize * self.field.grid().columns as usize
            + (middle.x - reach) as usize;
        &self.field.heights()[start..][..=2 * reach as usize]
    }

    /// The true error of both triangles at once, which is quicker where they have few samples.
    fn small_error(&self, middle: IVec2, half: IVec2) -> f32 {
        let at = |offset: IVec2| self.row(middle + offset, 0, 0)[0];
        let (base, reach) = ((at(half) + at(-half)) * 0.5, half.abs().max_element());
        let along = half.as_vec2() / half.length_squared() as f32;
        let (rise, ahead, behind) =
            (at(half) - base, at(half.perp()) - base, at(-half.perp()) - base);
        // The surface is a plane, and a crease along the base.
        let (gradient, crease) =
            (along * rise + along.perp() * (ahead - behind) * 0.5, (ahead + behind) * 0.5);
        let (mut worst, lanes) = (Vec4::ZERO, Vec4::new(0.0, 1.0, 2.0, 3.0));
        for y in -reach..=reach {
            let width = if half.element_product() == 0 { reach - y.abs() } else { reach } as f32;
            let (heights, y) = (self.row(middle, y, reach).as_chunks().0, y as f32);
            // This leaves out the last column, which holds a corner or the base of a child.
            for (first, &four) in (-reach..).step_by(4).zip(heights) {
                let x = lanes + first as f32;
                let drawn = x * gradient.x
                    + (base + gradient.y * y)
                    + crease * (along.x * y - x * along.y).abs();
                let off = (Vec4::from_array(four) - drawn).abs();
                worst = worst.max(Vec4::select(x.abs().cmple(Vec4::splat(width)), off, Vec4::ZERO));
            }
        }
        worst.max_element()
    }

    #[inline(always)]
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
    #[inline(always)]
    fn finest(&self, middle: IVec2, odd: IVec2) -> Relief {
        if middle.cmpgt(self.field.grid().last().as_ivec2()).any() {
            return Relief::NONE;
        }
        let [north, level, south] = if self.is_inside(middle, 1) {
            let row = |y: i32| Vec3A::from_slice(self.row(middle, y, 1));
            [row(-1), row(0), row(1)]
        } else {
            [-1, 0, 1]
                .map(|y| [-1, 0, 1].map(|x| height(&self.field, middle + IVec2::new(x, y))).into())
        };
        let off = |middle: f32, a: f32, b: f32| (middle - (a + b) * 0.5).abs();
        // A rhombus's apexes are left out, so that its box lies within both its parents'.
        if odd != IVec2::ONE {
            let [a, b] = if odd == IVec2::X { [level.x, level.z] } else { [north.y, south.y] };
            return Relief::new(off(level.y, a, b), [level.y, a, b]);
        }
        let falling = (middle.x ^ middle.y) & 2 == 0;
        let [a, b] = if falling { [north.x, south.z] } else { [north.z, south.x] };
        let ends =
            Vec4::new(north.x + north.z, south.x + south.z, north.x + south.x, north.z + south.z);
        let children = (Vec4::new(north.y, south.y, level.x, level.z) - ends * 0.5).abs();
        Relief {
            error: larger(children.max_element(), off(level.y, a, b)),
            low: north.min(level).min(south).min_element(),
            high: north.max(level).max(south).max_element(),
        }
    }

    /// The error of a diamond in metres, and the box around it and all its descendants.
    #[inline(always)]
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
