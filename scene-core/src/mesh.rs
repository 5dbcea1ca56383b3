use crate::Aabb;
use glam::{Affine3A, Vec2, Vec3};

/// A corner of a triangle.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Vertex {
    /// Metres, in the frame of the section or object that holds the mesh.
    pub position: Vec3,
    /// A unit vector out of the front face.
    pub normal: Vec3,
    /// Texture coordinates, from the texture's top left. They repeat.
    pub uv: Vec2,
    /// A linear colour that multiplies the material's.
    pub color: Vec3,
}

impl Vertex {
    /// A white vertex.
    #[inline]
    pub fn new(position: Vec3, normal: Vec3, uv: Vec2) -> Self {
        Self { position, normal, uv, color: Vec3::ONE }
    }

    /// The same vertex in a linear colour.
    #[must_use]
    #[inline]
    pub fn colored(self, color: Vec3) -> Self {
        Self { color, ..self }
    }
}

/// Indexed triangles of one material. Front faces are counter-clockwise.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Mesh {
    /// The corners.
    pub vertices: Vec<Vertex>,
    /// Three indices into `vertices` for each triangle.
    pub triangles: Vec<[u32; 3]>,
    /// An index into the model's materials.
    pub material: usize,
}

impl Mesh {
    /// A mesh with no triangles yet.
    pub fn new(material: usize) -> Self {
        Self { material, ..Self::default() }
    }

    /// Adds a sheet of vertices, given row by row with `columns` to a row, and its triangles.
    /// Seen from the front, columns run to the right and rows upward.
    pub fn add_grid(&mut self, columns: usize, vertices: impl IntoIterator<Item = Vertex>) {
        let start = self.vertices.len();
        self.vertices.extend(vertices);
        let rows = (self.vertices.len() - start) / columns.max(1);
        for row in 1..rows {
            for column in 1..columns {
                let top = (start + row * columns + column) as u32;
                let bottom = top - columns as u32;
                self.triangles.extend([[bottom - 1, bottom, top], [bottom - 1, top, top - 1]]);
            }
        }
    }

    /// Adds the triangles of `other`, moved by `transform`.
    pub fn append(&mut self, other: &Self, transform: &Affine3A) {
        let (first, mut other) = (self.vertices.len() as u32, other.clone());
        other.transform(transform);
        self.vertices.extend(other.vertices);
        self.triangles.extend(
            other
                .triangles
                .iter()
                .map(|triangle| triangle.map(|index| index.saturating_add(first))),
        );
    }

    /// The box around the vertices.
    pub fn bounds(&self) -> Aabb {
        Aabb::around(self.vertices.iter().map(|vertex| vertex.position))
    }

    /// The corners of each triangle whose indices are in range.
    pub fn faces(&self) -> impl Iterator<Item = [&Vertex; 3]> {
        let at = |index: u32| self.vertices.get(index as usize);
        self.triangles.iter().filter_map(move |&[a, b, c]| Some([at(a)?, at(b)?, at(c)?]))
    }

    /// Moves the mesh. A transform that mirrors it keeps its front faces outside.
    pub fn transform(&mut self, transform: &Affine3A) {
        let m = transform.matrix3;
        let sign = m.determinant().signum();
        // The cofactors turn normals as the inverse transpose does, and exist for any matrix.
        let cofactors = glam::Mat3A::from_cols(
            m.y_axis.cross(m.z_axis),
            m.z_axis.cross(m.x_axis),
            m.x_axis.cross(m.y_axis),
        ) * sign;
        for vertex in &mut self.vertices {
            vertex.position = transform.transform_point3(vertex.position);
            vertex.normal = (cofactors * vertex.normal).normalize_or(Vec3::Y);
        }
        if sign < 0.0 {
            self.triangles.iter_mut().for_each(|triangle| triangle.swap(1, 2));
        }
    }

    /// Sets each normal to the mean of the faces around it, weighted by their areas.
    pub fn smooth_normals(&mut self) {
        let mut sums = vec![Vec3::ZERO; self.vertices.len()];
        for triangle in &self.triangles {
            let corners = triangle.map(|i| self.vertices.get(i as usize).map(|v| v.position));
            if let [Some(a), Some(b), Some(c)] = corners {
                triangle.iter().for_each(|&i| sums[i as usize] += (b - a).cross(c - a));
            }
        }
        for (vertex, sum) in self.vertices.iter_mut().zip(sums) {
            vertex.normal = sum.normalize_or(Vec3::Y);
        }
    }

    /// The way that u grows at each vertex, and whether v falls to its left.
    #[cfg(any(feature = "files", feature = "gpu"))]
    pub(crate) fn tangents(&self) -> impl Iterator<Item = [f32; 4]> {
        let mut sums = vec![[Vec3::ZERO; 2]; self.vertices.len()];
        for (triangle, [a, b, c]) in self.triangles.iter().zip(self.faces()) {
            let (p, q, s, t) =
                (b.position - a.position, c.position - a.position, b.uv - a.uv, c.uv - a.uv);
            let [along, up] =
                [p * t.y - q * s.y, p * t.x - q * s.x].map(|axis| axis * s.perp_dot(t).signum());
            triangle.iter().for_each(|&i| {
                sums[i as usize] = [sums[i as usize][0] + along, sums[i as usize][1] + up]
            });
        }
        self.vertices.iter().zip(sums).map(|(vertex, [along, up])| {
            let tangent = along.normalize_or_zero().reject_from_normalized(vertex.normal);
            let tangent = if tangent.length() > 1e-3 {
                tangent
            } else {
                vertex.normal.any_orthonormal_vector()
            }
            .normalize();
            tangent
                .extend(if vertex.normal.cross(tangent).dot(up) < 0.0 { -1.0 } else { 1.0 })
                .to_array()
        })
    }
}
