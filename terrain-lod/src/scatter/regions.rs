//! Each cell is four regions, filled in order: its north-west corner, the rest of a strip along
//! its north edge, the same along its west edge, and its interior. Strips are as wide as the
//! largest spacing, so a region needs to know only the earlier regions that touch it.

use super::habitat::Habitat;
use glam::{IVec2, UVec2, Vec2};

/// Plants in a cell of a sparse scatter, on average.
const PLANTS_PER_CELL: f32 = 96.0;
/// A cell is at least this many strips wide.
const STRIPS: f32 = 8.0;
/// Cells times populations, which bounds the memory and the time of setting up.
const MOST_ENTRIES: f32 = 1e6;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Region {
    pub cell: IVec2,
    /// 0 corner, 1 north strip, 2 west strip, 3 interior.
    pub kind: usize,
}

impl Region {
    pub(super) fn of(cell: IVec2) -> [Self; 4] {
        [0, 1, 2, 3].map(|kind| Self { cell, kind })
    }

    pub(super) fn earlier(self) -> impl Iterator<Item = Self> {
        let touching: &[(i32, i32, usize)] = match self.kind {
            0 => &[],
            1 => &[(0, 0, 0), (1, 0, 0)],
            2 => &[(0, 0, 0), (0, 1, 0), (0, 0, 1), (-1, 0, 1), (0, 1, 1), (-1, 1, 1)],
            _ => &[
                (0, 0, 0),
                (1, 0, 0),
                (0, 1, 0),
                (1, 1, 0),
                (0, 0, 1),
                (0, 1, 1),
                (0, 0, 2),
                (1, 0, 2),
            ],
        };
        touching.iter().map(move |&(x, z, kind)| Self { cell: self.cell + IVec2::new(x, z), kind })
    }
}

#[derive(Debug)]
pub(super) struct Layout {
    pub origin: Vec2,
    pub side: f32,
    pub strip: f32,
    pub cells: UVec2,
}

impl Layout {
    pub(super) fn new(habitat: &Habitat) -> Self {
        let corners = habitat.areas.iter().copied().reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
        let (origin, end) = corners.unwrap_or((Vec2::ZERO, Vec2::ONE));
        let size = end - origin;
        let populations = habitat.populations.iter().zip(&habitat.areas);
        let density: f32 =
            populations.map(|(p, (from, to))| p.count as f32 / (to - from).element_product()).sum();
        let widest =
            habitat.populations.iter().map(|population| population.spacing).fold(0.0, f32::max);
        // The margin covers rounding in the edges of regions far from the origin.
        let strip = widest.max(habitat.options.gap.unwrap_or(0.0)) + end.max_element() * 1e-6;
        let most = MOST_ENTRIES / habitat.populations.len().max(1) as f32;
        let side = (PLANTS_PER_CELL / density)
            .sqrt()
            .min(size.max_element() / 16.0)
            .max((size.element_product() / most).sqrt())
            .max(size.max_element() / most)
            .max(strip * STRIPS);
        Self { origin, side, strip, cells: (size / side).ceil().as_uvec2().max(UVec2::ONE) }
    }

    pub(super) fn regions(&self) -> impl Iterator<Item = Region> {
        let cells = self.cells.as_ivec2();
        (0..cells.y).flat_map(move |z| (0..cells.x).flat_map(move |x| Region::of(IVec2::new(x, z))))
    }

    /// Its place among [`regions`](Self::regions).
    pub(super) fn index(&self, Region { cell, kind }: Region) -> Option<usize> {
        let inside = (cell.cmpge(IVec2::ZERO) & cell.cmplt(self.cells.as_ivec2())).all();
        inside.then(|| (cell.y as usize * self.cells.x as usize + cell.x as usize) * 4 + kind)
    }

    /// The least and greatest corner of a region.
    pub(super) fn corners(&self, region: Region) -> (Vec2, Vec2) {
        let start = self.origin + region.cell.as_vec2() * self.side;
        let end = self.origin + (region.cell + 1).as_vec2() * self.side;
        let wide = [region.kind & 1 != 0, region.kind & 2 != 0].into();
        (Vec2::select(wide, start + self.strip, start), Vec2::select(wide, end, start + self.strip))
    }

    /// The same for the part of it that is inside `area`; the corners cross if there is none.
    pub(super) fn overlap(&self, region: Region, area: (Vec2, Vec2)) -> (Vec2, Vec2) {
        let (from, to) = self.corners(region);
        (from.max(area.0), to.min(area.1))
    }
}
