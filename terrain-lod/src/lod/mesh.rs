use super::{LiveMesh, Tile};
use crate::field::{Grid, HeightField};
use glam::{DVec3, Vec3};
use rustc_hash::FxHashMap;
use scene_core::{Aabb, Frustum, Material, Mesh, Model, ModelError, Vertex};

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

impl TerrainMesh {
    pub(super) fn from_live(
        live: &LiveMesh,
        levels: impl Iterator<Item = u8>,
        grid: &Grid,
        frustum: &Frustum,
    ) -> Self {
        let mut builder = MeshBuilder::new(*grid);
        let scale = Vec3::new(grid.cell.x, 1.0, grid.cell.y);
        let culls = *frustum != Frustum::EVERYTHING;
        // Unless triangles are cut, vertices need not be found by their places.
        let cut = overhangs(live.vertices().iter().copied(), grid);
        if !cut && !culls && live.vertices_in_use() == live.vertices().len() {
            let positions = live.vertices().iter().map(|vertex| vertex * scale).collect();
            return Self {
                positions,
                triangles: live.triangles().into(),
                levels: levels.collect(),
            };
        }
        let mut indices: Vec<Option<u32>> = vec![None; live.vertices().len()];
        for (triangle, level) in live.triangles().iter().zip(levels) {
            let corners = triangle.map(|corner| live.vertex(corner));
            if culls && !frustum.intersects(&Aabb::around(corners.map(|corner| corner * scale))) {
                continue;
            } else if cut {
                builder.add(corners, level);
            } else {
                let triangle = triangle.map(|i| {
                    *indices[i as usize].get_or_insert_with(|| {
                        builder.mesh.positions.push(live.vertex(i) * scale);
                        builder.mesh.positions.len() as u32 - 1
                    })
                });
                builder.mesh.triangles.push(triangle);
                builder.mesh.levels.push(level);
            }
        }
        builder.mesh
    }

    /// The surface as a model to export, with smooth normals, and texture coordinates that run from
    /// 0 to 1 across it.
    pub fn to_model(&self) -> Result<Model, ModelError> {
        let bounds = Aabb::around(self.positions.iter().copied());
        let vertex = |&position: &Vec3| {
            let unit = (position - bounds.min) / bounds.size();
            Vertex::new(position, Vec3::Y, glam::Vec2::new(unit.x, unit.z))
        };
        let mut mesh = Mesh::default();
        mesh.vertices = self.positions.iter().map(vertex).collect();
        mesh.triangles = self.triangles.clone();
        mesh.smooth_normals();
        Model::from_meshes(vec![mesh], vec![Material::new("ground", Vec3::new(0.12, 0.15, 0.06))])
    }
}

/// Gathers triangles whose corners are (column, height, row).
///
/// Most algorithms work on a square of 2ⁿ cells that overhangs the field, with the edge's heights
/// carried outward. This cuts their triangles off at the field's edge.
pub(crate) struct MeshBuilder {
    grid: Grid,
    mesh: TerrainMesh,
    known: FxHashMap<[u32; 2], u32>,
}

impl MeshBuilder {
    fn new(grid: Grid) -> Self {
        Self { grid, mesh: TerrainMesh::default(), known: FxHashMap::default() }
    }

    pub(super) fn of_tiles(field: &HeightField, tiles: &[Tile]) -> TerrainMesh {
        let mut builder = Self::new(*field.grid());
        tiles.iter().for_each(|tile| tile.add_to(field, &mut builder));
        builder.mesh
    }

    #[inline]
    fn index(&mut self, corner: Vec3) -> u32 {
        *self.known.entry([corner.x.to_bits(), corner.z.to_bits()]).or_insert_with(|| {
            self.mesh.positions.push(corner * Vec3::new(self.grid.cell.x, 1.0, self.grid.cell.y));
            self.mesh.positions.len() as u32 - 1
        })
    }

    pub(crate) fn add(&mut self, corners: [Vec3; 3], level: u8) {
        clip(corners, &{ self.grid }, |triangle| {
            let triangle = triangle.map(|corner| self.index(corner));
            self.mesh.triangles.push(triangle);
            self.mesh.levels.push(level);
        });
    }
}

/// Whether any of some vertices is beyond the field.
#[inline]
pub(super) fn overhangs(vertices: impl IntoIterator<Item = Vec3>, grid: &Grid) -> bool {
    let last = grid.last().as_vec2();
    vertices.into_iter().any(|vertex| vertex.x > last.x || vertex.z > last.y)
}

/// Gives `emit` the part of a triangle that lies on the field, as up to three triangles.
#[inline]
pub(crate) fn clip(corners: [Vec3; 3], grid: &Grid, mut emit: impl FnMut([Vec3; 3])) {
    if !overhangs(corners, grid) {
        return emit(corners);
    }
    let last = grid.last().as_vec2();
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
