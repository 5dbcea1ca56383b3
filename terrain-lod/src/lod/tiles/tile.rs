use crate::field::HeightField;
use crate::lod::mesh::MeshBuilder;
use glam::{UVec2, Vec3};

/// A square of [`CELLS`](Self::CELLS) cells a side, each 2^`level` samples wide. It may overhang
/// the field, and is then cut off at the edge.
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
}

impl Tile {
    /// Cells along a side.
    pub const CELLS: u32 = 16;

    /// The two triangles of each cell, as positions in the tile's grid.
    pub(crate) fn triangles() -> impl Iterator<Item = [UVec2; 3]> {
        (0..Self::CELLS * Self::CELLS).flat_map(|i| {
            let nw = UVec2::new(i % Self::CELLS, i / Self::CELLS);
            let (ne, sw, se) = (nw + UVec2::X, nw + UVec2::Y, nw + 1);
            match nw.element_sum().is_multiple_of(2) {
                true => [[nw, sw, se], [nw, se, ne]],
                false => [[nw, sw, ne], [sw, se, ne]],
            }
        })
    }

    /// A vertex as (column, height, row). The shader for tiles does the same.
    fn vertex(&self, field: &HeightField, mut at: UVec2) -> Vec3 {
        let on_edge = [at.x == 0, at.x == Self::CELLS, at.y == 0, at.y == Self::CELLS];
        let weight = on_edge.iter().position(|&on| on).map_or(self.morph, |edge| self.edges[edge]);
        if weight <= 0.0 {
            at &= !1;
        }
        let sample = self.origin + (at << self.level);
        let (own, coarse) =
            (field.sample(sample.x, sample.y), on_parent(field, sample, self.level));
        let height = if weight >= 1.0 { own } else { coarse + (own - coarse) * weight };
        Vec3::new(sample.x as f32, height, sample.y as f32)
    }

    pub(crate) fn add_to(&self, field: &HeightField, builder: &mut MeshBuilder) {
        let side = Self::CELLS + 1;
        let vertices: Vec<Vec3> =
            (0..side * side).map(|i| self.vertex(field, UVec2::new(i % side, i / side))).collect();
        for triangle in Self::triangles() {
            let [a, b, c] = triangle.map(|at| vertices[(at.y * side + at.x) as usize]);
            if a != b && b != c && c != a {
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
