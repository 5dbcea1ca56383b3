use crate::error::{Error, ErrorKind};
use glam::{UVec2, Vec2, Vec3};
use scene_core::Aabb;

/// The size of a height field.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Grid {
    /// Samples from west to east.
    pub columns: u32,
    /// Samples from north to south.
    pub rows: u32,
    /// Metres between columns, and between rows.
    pub cell: Vec2,
    /// The most samples allowed: 2²⁸, a little more than 16,000 a side. A generator may make
    /// 1,024 passes over that many.
    pub sample_limit: u64,
}

impl Grid {
    pub(crate) const SAMPLE_LIMIT: u64 = 1 << 28;
    /// Beyond this, positions in 32 bits no longer tell a sample from the next.
    const LONGEST_SIDE: u64 = 1 << 20;

    /// `columns` × `rows` samples, `cell` metres apart along x and z.
    pub fn new(columns: u32, rows: u32, cell: impl Into<Vec2>) -> Self {
        Self { columns, rows, cell: cell.into(), sample_limit: Self::SAMPLE_LIMIT }
    }

    /// `side` × `side` samples with square cells.
    pub fn square(side: u32, cell: f32) -> Self {
        Self::new(side, side, [cell; 2])
    }

    /// The number of samples, if the grid makes sense and is within its limit.
    pub(crate) fn samples(&self) -> Result<usize, ErrorKind> {
        ErrorKind::require(
            self.columns.min(self.rows) >= 2,
            "a height field needs at least 2 × 2 samples",
        )?;
        let samples = u64::from(self.columns) * u64::from(self.rows);
        ErrorKind::check("samples", samples, self.sample_limit)?;
        let sane =
            self.cell.cmpge(Vec2::splat(1e-6)).all() && self.cell.cmple(Vec2::splat(1e7)).all();
        ErrorKind::require(sane, "a cell must be from a micrometre to 10,000 km wide")?;
        ErrorKind::check(
            "samples along a side",
            self.columns.max(self.rows).into(),
            Self::LONGEST_SIDE,
        )?;
        Ok(samples as usize)
    }

    /// The last column and row.
    #[inline]
    pub(crate) fn last(&self) -> UVec2 {
        UVec2::new(self.columns, self.rows).saturating_sub(UVec2::ONE)
    }

    /// Metres from the first sample to the last, along x and z.
    pub fn extent(&self) -> Vec2 {
        self.last().as_vec2() * self.cell
    }
}

/// Heights in metres on a rectangular grid.
///
/// Sample (column, row) lies at x = column × cell width and z = row × cell depth, with row 0 in
/// the north. Each cell is two triangles, split along the diagonal that joins its corners whose
/// column and row are both even or both odd. Every algorithm draws that surface at full detail.
#[derive(Clone, PartialEq)]
pub struct HeightField {
    grid: Grid,
    heights: Vec<f32>,
    range: (f32, f32),
    mean: f64,
    voids: usize,
}

impl HeightField {
    /// A height further from zero than this is a marker for no data.
    pub(crate) const HIGHEST: f32 = 1e9;

    /// Takes heights row by row. One that is not a number, or beyond ±10⁹, is a void: it is
    /// counted, and filled from the samples around it.
    pub fn new(grid: Grid, mut heights: Vec<f32>) -> Result<Self, Error> {
        let samples = grid.samples()?;
        if heights.len() != samples {
            return Err(ErrorKind::Length {
                promised: samples as u64,
                found: heights.len() as u64,
            }
            .into());
        }
        let (mut low, mut high, mut sum, mut voids) = (f32::INFINITY, f32::NEG_INFINITY, 0.0, 0);
        for height in &mut heights {
            if height.abs() <= Self::HIGHEST {
                (low, high, sum) = (low.min(*height), high.max(*height), sum + f64::from(*height));
            } else {
                (*height, voids) = (f32::NAN, voids + 1);
            }
        }
        if voids == samples {
            return Err(ErrorKind::NoData.into());
        } else if voids > 0 {
            crate::voids::fill(&mut heights, grid.columns as usize);
            heights.iter_mut().for_each(|height| *height = height.clamp(low, high));
        }
        Ok(Self { grid, heights, range: (low, high), mean: sum / (samples - voids) as f64, voids })
    }

    /// Samples `height(x, z)`, with both in metres.
    pub fn from_fn(grid: Grid, mut height: impl FnMut(f32, f32) -> f32) -> Result<Self, Error> {
        let mut heights = Vec::with_capacity(grid.samples()?);
        for row in 0..grid.rows {
            heights.extend(
                (0..grid.columns)
                    .map(|column| height(column as f32 * grid.cell.x, row as f32 * grid.cell.y)),
            );
        }
        Self::new(grid, heights)
    }

    /// Its size.
    #[inline]
    pub fn grid(&self) -> &Grid {
        &self.grid
    }

    /// All heights, row by row from the north.
    #[inline]
    pub fn heights(&self) -> &[f32] {
        &self.heights
    }

    /// The lowest and the highest sample.
    pub fn range(&self) -> (f32, f32) {
        self.range
    }

    /// The mean of the samples that were not voids.
    pub fn mean(&self) -> f64 {
        self.mean
    }

    /// How many voids were filled.
    pub fn voids(&self) -> usize {
        self.voids
    }

    /// The box around the surface.
    pub fn bounds(&self) -> Aabb {
        let extent = self.grid.extent();
        Aabb { min: Vec3::Y * self.range.0, max: Vec3::new(extent.x, self.range.1, extent.y) }
    }

    /// One sample; beyond the edge, the nearest.
    #[inline]
    pub fn sample(&self, column: u32, row: u32) -> f32 {
        let last = self.grid.last();
        self.heights
            [row.min(last.y) as usize * self.grid.columns as usize + column.min(last.x) as usize]
    }

    /// The height of the triangle under a point, and how it rises for each cell along x and z.
    #[inline]
    fn facet(&self, x: f32, z: f32) -> (f32, Vec2) {
        let last = self.grid.last();
        let at = (Vec2::new(x, z) / self.grid.cell).max(Vec2::ZERO).min(last.as_vec2());
        let cell = at.as_uvec2().min(last - 1);
        let corners =
            [(0, 0), (1, 0), (0, 1), (1, 1)].map(|(i, j)| self.sample(cell.x + i, cell.y + j));
        facet(corners, (cell.x + cell.y).is_multiple_of(2), at - cell.as_vec2())
    }

    /// The height of the surface at a point; beyond the edge, at the nearest point on it.
    #[inline]
    pub fn height_at(&self, x: f32, z: f32) -> f32 {
        self.facet(x, z).0
    }

    /// The upward unit normal of the triangle under a point.
    pub fn normal_at(&self, x: f32, z: f32) -> Vec3 {
        let rise = self.facet(x, z).1 / self.grid.cell;
        Vec3::new(-rise.x, 1.0, -rise.y).normalize()
    }

    /// The slope of the triangle under a point, in radians from level.
    pub fn slope_at(&self, x: f32, z: f32) -> f32 {
        (self.facet(x, z).1 / self.grid.cell).length().atan()
    }
}

/// The height and gradient at `at`, from 0 to 1 across a cell whose corners are given north-west,
/// north-east, south-west, south-east. `falling` means that its diagonal starts in the north-west.
#[inline]
pub(crate) fn facet([nw, ne, sw, se]: [f32; 4], falling: bool, at: Vec2) -> (f32, Vec2) {
    let (north, east) = match falling {
        true => (at.x >= at.y, at.x >= at.y),
        false => (at.x + at.y <= 1.0, at.x + at.y > 1.0),
    };
    let rise =
        Vec2::new(if north { ne - nw } else { se - sw }, if east { se - ne } else { sw - nw });
    // Measured from the triangle's right angle.
    let (height, corner) = match (north, east) {
        (true, true) => (ne, Vec2::X),
        (true, false) => (nw, Vec2::ZERO),
        (false, true) => (se, Vec2::ONE),
        (false, false) => (sw, Vec2::Y),
    };
    (height + rise.dot(at - corner), rise)
}

impl std::fmt::Debug for HeightField {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("HeightField")
            .field("grid", &self.grid)
            .field("range", &self.range)
            .finish_non_exhaustive()
    }
}
