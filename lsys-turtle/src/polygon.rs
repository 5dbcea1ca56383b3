use glam::{Vec2, Vec3};
use scene_core::{Mesh, Vertex};

/// Adds a polygon, which may be concave and need not be flat. Its texture's bottom edge is at
/// its first vertex.
pub(crate) fn add_polygon(mesh: &mut Mesh, outline: &[Vec3], color: Vec3) {
    let Some(&origin) = outline.first() else { return };
    let size = outline.iter().map(|point| point.distance(origin)).fold(0.0, f32::max);
    let same = |a: &Vec3, b: &Vec3| a.distance(*b) <= size * 1e-5;
    let mut points = outline.to_vec();
    points.dedup_by(|a, b| same(a, b));
    points.pop_if(|last| same(last, &origin));
    let offsets = || points.iter().map(|point| (point - origin) / size);
    let area: Vec3 = offsets().zip(offsets().skip(1)).map(|(a, b)| a.cross(b)).sum();
    let Some(normal) = area.try_normalize() else { return };
    let furthest = offsets().max_by(|a, b| a.length_squared().total_cmp(&b.length_squared()));
    let along = furthest.and_then(|far| far.reject_from_normalized(normal).try_normalize());
    let along = along.unwrap_or_else(|| normal.any_orthonormal_vector());
    let across = along.cross(normal);
    let flat: Vec<Vec2> =
        offsets().map(|offset| Vec2::new(offset.dot(across), offset.dot(along))).collect();

    let mut indices: Vec<u32> = Vec::new();
    earcut::Earcut::new().earcut(
        flat.iter().map(|point| point.as_dvec2().to_array()),
        &[],
        &mut indices,
    );
    let first = mesh.vertices.len() as u32;
    for &[a, b, c] in indices.as_chunks().0 {
        let [p, q, r] = [a, b, c].map(|i| flat[i as usize]);
        let triangle = if (q - p).perp_dot(r - p) >= 0.0 { [a, b, c] } else { [a, c, b] };
        mesh.triangles.push(triangle.map(|i| first + i));
    }
    let uv = |flat: &Vec2| Vec2::new(0.5 + flat.x, 1.0 - flat.y);
    let vertices = points
        .iter()
        .zip(&flat)
        .map(|(&point, flat)| Vertex::new(point, normal, uv(flat)).colored(color));
    mesh.vertices.extend(vertices);
}
