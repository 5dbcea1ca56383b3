use crate::field::Grid;
use glam::{DVec3, Vec3};
use std::collections::HashMap;

/// Triangles that share their vertices and all face up.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct TerrainMesh {
    /// Metres, in the field's coordinates.
    pub positions: Vec<Vec3>,
    /// Counter-clockwise, seen from above.
    pub triangles: Vec<[u32; 3]>,
    /// For each triangle, about how many times its sides would halve to reach one cell.
    pub levels: Vec<u8>,
}

/// Gathers triangles whose corners are (column, height, row).
///
/// Most algorithms work on a square of 2ⁿ cells that overhangs the field, with the edge's heights
/// carried outward. This cuts their triangles off at the field's edge.
pub(crate) struct MeshBuilder {
    grid: Grid,
    mesh: TerrainMesh,
    known: HashMap<[u32; 2], u32>,
}

impl MeshBuilder {
    pub(crate) fn new(grid: Grid) -> Self {
        Self { grid, mesh: TerrainMesh::default(), known: HashMap::new() }
    }

    pub(crate) fn add(&mut self, corners: [Vec3; 3], level: u8) {
        clip(corners, &self.grid, |triangle| {
            let triangle = triangle.map(|corner| {
                *self.known.entry([corner.x.to_bits(), corner.z.to_bits()]).or_insert_with(|| {
                    self.mesh
                        .positions
                        .push(corner * Vec3::new(self.grid.cell.x, 1.0, self.grid.cell.y));
                    self.mesh.positions.len() as u32 - 1
                })
            });
            self.mesh.triangles.push(triangle);
            self.mesh.levels.push(level);
        });
    }

    pub(crate) fn finish(self) -> TerrainMesh {
        self.mesh
    }
}

/// Gives `emit` the part of a triangle that lies on the field, as up to three triangles.
#[inline]
pub(crate) fn clip(corners: [Vec3; 3], grid: &Grid, mut emit: impl FnMut([Vec3; 3])) {
    let last = grid.last().as_vec2();
    if corners.iter().all(|corner| corner.x <= last.x && corner.z <= last.y) {
        return emit(corners);
    }
    let mut polygon: Vec<DVec3> = corners.iter().map(|corner| corner.as_dvec3()).collect();
    for (axis, edge) in [(0, f64::from(last.x)), (2, f64::from(last.y))] {
        let mut kept = Vec::with_capacity(5);
        for (i, &a) in polygon.iter().enumerate() {
            let b = polygon[(i + 1) % polygon.len()];
            if a[axis] <= edge {
                kept.push(a);
            }
            // From the inner end, so that both triangles at an edge cut it at the same point.
            let (inner, outer) = if a[axis] < b[axis] { (a, b) } else { (b, a) };
            if inner[axis] < edge && edge < outer[axis] {
                kept.push(
                    inner + (outer - inner) * (edge - inner[axis]) / (outer[axis] - inner[axis]),
                );
            }
        }
        polygon = kept;
    }
    let mut polygon: Vec<Vec3> = polygon.iter().map(|corner| corner.as_vec3()).collect();
    polygon.dedup_by(|a, b| a.x == b.x && a.z == b.z);
    for pair in polygon.get(1..).unwrap_or_default().windows(2) {
        if (pair[0] - polygon[0]).cross(pair[1] - polygon[0]).y > 0.0 {
            emit([polygon[0], pair[0], pair[1]]);
        }
    }
}
