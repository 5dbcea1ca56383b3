use crate::field::HeightField;
use crate::lod::mesh::MeshBuilder;
use glam::{UVec2, Vec3};

/// A square grid whose cells are each 2^`level` samples wide.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Tile {
    /// The column and row of its north-west corner.
    pub origin: UVec2,
    /// 0 at full detail.
    pub level: u32,
    /// For the vertices that its parent lacks: 0 puts them on the parent's surface, and 1 at
    /// their own heights.
    pub morph: f32,
    /// The same for those on its west, east, north and south edges. At 0 the neighbour is
    /// coarser, and they are left out, which stitches the two.
    pub edges: [f32; 4],
    /// Cells along a side: a power of two, and the same for all the tiles of one terrain.
    pub cells: u32,
    /// Whether vertices beyond the field move to its edge. If not, the tile is cut off there.
    pub trimmed: bool,
}

impl Tile {
    /// The most cells along a side.
    pub const CELLS: u32 = 16;

    /// One of the largest size, with no morph.
    pub(super) fn new(origin: UVec2, level: u32) -> Self {
        Self { origin, level, morph: 1.0, edges: [1.0; 4], cells: Self::CELLS, trimmed: false }
    }

    /// Its column and row among those of the largest size at its level.
    #[inline]
    pub(super) fn place(&self) -> glam::IVec2 {
        (self.origin >> (Self::CELLS.ilog2() + self.level)).as_ivec2()
    }

    /// The two triangles of each cell, as positions in the grid. They come in Morton order, so those
    /// of a smaller tile are the first of a larger one's.
    pub(crate) fn triangles() -> impl Iterator<Item = [UVec2; 3]> {
        (0..Self::CELLS * Self::CELLS).flat_map(|i| {
            let every_other = |bits: u32| (0..4).map(|bit| bits >> bit & 1 << bit).sum();
            let nw = UVec2::new(every_other(i), every_other(i >> 1));
            let (ne, sw, se) = (nw + UVec2::X, nw + UVec2::Y, nw + 1);
            match nw.element_sum().is_multiple_of(2) {
                true => [[nw, sw, se], [nw, se, ne]],
                false => [[nw, sw, ne], [sw, se, ne]],
            }
        })
    }

    /// A vertex as (column, height, row). The shader for tiles does the same.
    fn vertex(&self, field: &HeightField, mut at: UVec2) -> Vec3 {
        // A lone cell is turned to give it the diagonal of its place.
        if self.cells == 1 && !(self.origin >> self.level).element_sum().is_multiple_of(2) {
            at = UVec2::new(at.y, 1 - at.x);
        }
        let on_edge = [at.x == 0, at.x == Self::CELLS, at.y == 0, at.y == Self::CELLS];
        let weight = on_edge.iter().position(|&on| on).map_or(self.morph, |edge| self.edges[edge]);
        if weight <= 0.0 {
            at &= !1;
        }
        let sample = self.origin + (at << self.level);
        let (own, coarse) =
            (field.sample(sample.x, sample.y), on_parent(field, sample, self.level));
        let height = if weight >= 1.0 { own } else { coarse + (own - coarse) * weight };
        let sample = if self.trimmed { sample.min(field.grid().last()) } else { sample };
        Vec3::new(sample.x as f32, height, sample.y as f32)
    }

    pub(crate) fn add_to(&self, field: &HeightField, builder: &mut MeshBuilder) {
        let side = self.cells + 1;
        let vertices: Vec<Vec3> =
            (0..side * side).map(|i| self.vertex(field, UVec2::new(i % side, i / side))).collect();
        for triangle in Self::triangles().take((2 * self.cells * self.cells) as usize) {
            let [a, b, c] = triangle.map(|at| vertices[(at.y * side + at.x) as usize]);
            if (b - a).with_y(0.0).cross((c - a).with_y(0.0)).y > 0.0 {
                builder.add([a, b, c], self.level as u8);
            }
        }
    }
}

/// The height of the next coarser level's surface at a vertex of `level`.
#[inline]
pub(super) fn on_parent(field: &HeightField, sample: UVec2, level: u32) -> f32 {
    let at = sample >> level;
    let (odd, cell) = (at & 1, at >> 1u32);
    let (low, high) = (sample - (odd << level), sample + (odd << level));
    // In the middle of a cell, the parent's diagonal may run either way.
    match cell.element_sum().is_multiple_of(2) {
        true => (field.sample(low.x, low.y) + field.sample(high.x, high.y)) * 0.5,
        false => (field.sample(low.x, high.y) + field.sample(high.x, low.y)) * 0.5,
    }
}
