use crate::{Aabb, Model};
use glam::{IVec3, Vec3, Vec4};

/// Cells along each side of the grid.
const SIDE: i32 = 10;

/// How a point lies within a crown.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Shelter {
    /// The share of ambient light that arrives: 1 in the open.
    pub openness: f32,
    /// Where that light comes from, of length 0 to 1. Leaves bend their normals toward it.
    pub outward: Vec3,
}

/// A coarse map of how much foliage hides the sky from each point of a plant.
///
/// It depends only on where the leaf area is, so a plant is shaded alike however it is drawn.
#[derive(Clone, Debug)]
pub struct Canopy {
    origin: Vec3,
    cell: Vec3,
    /// `outward` and `openness` at each cell's centre.
    cells: Vec<Vec4>,
}

fn index(cell: IVec3) -> usize {
    ((cell.z * SIDE + cell.y) * SIDE + cell.x) as usize
}

impl Canopy {
    /// From each leaf's position and its area in square metres.
    pub fn new(leaves: &[(Vec3, f32)]) -> Self {
        let bounds = Aabb::around(leaves.iter().map(|leaf| leaf.0));
        // One empty cell on every side lets shade fall off outside the crown.
        let cell = bounds.size().max(Vec3::splat(bounds.radius() * 0.2 + 1e-3)) / (SIDE - 2) as f32;
        let origin = bounds.center() - cell * SIDE as f32 * 0.5;
        let mut canopy = Self { origin, cell, cells: Vec::new() };
        let mut density = vec![0.0; (SIDE * SIDE * SIDE) as usize];
        for &(position, area) in leaves {
            // A leaf at a random angle shows half its area.
            let extinction = 0.5 * area / cell.element_product();
            canopy.corners(position).for_each(|(i, weight)| density[i] += extinction * weight);
        }
        let centre = |i: i32| IVec3::new(i % SIDE, i / SIDE % SIDE, i / SIDE / SIDE);
        canopy.cells = (0..SIDE * SIDE * SIDE).map(|i| gather(&density, centre(i), cell)).collect();
        canopy
    }

    /// From the triangles of a model whose material is foliage.
    pub fn of(model: &Model) -> Self {
        let solid: Vec<f32> = (model.materials().iter())
            .map(|material| material.texture.as_ref().map_or(1.0, |texture| texture.coverage()))
            .collect();
        let mut leaves = Vec::new();
        for (section, frame) in model.frames().into_iter().enumerate() {
            let foliage = |mesh: &crate::Mesh| model.materials()[mesh.material].translucency > 0.0;
            for (mesh, transform) in model.parts(section).filter(|(mesh, _)| foliage(mesh)) {
                let transform = frame * transform;
                leaves.extend(mesh.faces().map(|face| {
                    let [a, b, c] = face.map(|vertex| transform.transform_point3(vertex.position));
                    ((a + b + c) / 3.0, (b - a).cross(c - a).length() * 0.5 * solid[mesh.material])
                }));
            }
        }
        Self::new(&leaves)
    }

    /// The eight cells around `point`, with trilinear weights.
    #[inline]
    fn corners(&self, point: Vec3) -> impl Iterator<Item = (usize, f32)> + use<> {
        let last = Vec3::splat(SIDE as f32 - 1.001);
        let at = ((point - self.origin) / self.cell - 0.5).max(Vec3::ZERO).min(last);
        let base = at.as_ivec3();
        let f = at - base.as_vec3();
        (0..8).map(move |i| {
            let corner = IVec3::new(i & 1, i >> 1 & 1, i >> 2);
            let weight = Vec3::select(corner.cmpeq(IVec3::ONE), f, 1.0 - f).element_product();
            (index(base + corner), weight)
        })
    }

    /// The shelter at a point in the plant's frame.
    #[inline]
    pub fn at(&self, point: Vec3) -> Shelter {
        let value: Vec4 = self.corners(point).map(|(i, weight)| self.cells[i] * weight).sum();
        Shelter { openness: value.w, outward: value.truncate() }
    }
}

/// Looks out from one cell toward the six faces and eight corners of the grid.
fn gather(density: &[f32], from: IVec3, cell: Vec3) -> Vec4 {
    let steps = (0..27).map(|i| IVec3::new(i % 3, i / 3 % 3, i / 9) - 1);
    let (mut outward, mut open, mut total, mut seen) = (Vec3::ZERO, 0.0, 0.0, 0.0);
    for step in steps.filter(|step| step.abs().element_sum() % 2 == 1) {
        let inside = |at: &IVec3| at.min_element() >= 0 && at.max_element() < SIDE;
        let path = (1..SIDE).map(|k| from + step * k).take_while(inside);
        let depth = density[index(from)] * 0.5 + path.map(|at| density[index(at)]).sum::<f32>();
        let passing = (-depth * (step.as_vec3() * cell).length()).exp();
        let direction = step.as_vec3().normalize();
        // The sky is brighter than the ground.
        let brightness = 1.0 + 0.8 * direction.y;
        outward += direction * passing;
        seen += passing;
        open += passing * brightness;
        total += brightness;
    }
    // A point on the surface of a dense crown sees half of all directions, and counts as open.
    let outward = (outward / (seen + 1e-3) * 3.0).clamp_length_max(1.0);
    outward.extend((open / total * 1.25 + 0.12).min(1.0))
}
