//! What every mesh must satisfy, worked out the slow way from its triangles alone.

use glam::{DVec3, Vec3, Vec3Swizzles};
use std::collections::HashSet;
use terrain_lod::{Goal, HeightField, TerrainMesh, Tolerance};

pub(crate) fn corners(mesh: &TerrainMesh) -> impl Iterator<Item = [Vec3; 3]> {
    mesh.triangles.iter().map(|triangle| triangle.map(|index| mesh.positions[index as usize]))
}

/// All faces are up, they cover the field once, and each edge is on its border or has a twin.
pub(crate) fn assert_watertight(field: &HeightField, mesh: &TerrainMesh) {
    let extent = field.grid().extent();
    let areas = corners(mesh)
        .map(|c| c.map(|p| p.as_dvec3()))
        .map(|[a, b, c]| (b - a).cross(c - a).y / 2.0);
    let area: f64 = areas.inspect(|&area| assert!(area > 0.0, "a face is down")).sum();
    assert!((area / f64::from(extent.x * extent.y) - 1.0).abs() < 1e-4, "area {area} of {extent}");
    let edges: HashSet<_> =
        mesh.triangles.iter().flat_map(|&[a, b, c]| [(a, b), (b, c), (c, a)]).collect();
    assert_eq!(edges.len(), mesh.triangles.len() * 3, "triangles overlap");
    for &(a, b) in edges.iter().filter(|(a, b)| !edges.contains(&(*b, *a))) {
        let [a, b] = [a, b].map(|index| mesh.positions[index as usize].xz());
        let on_border = (0..2).any(|i| a[i] == b[i] && (a[i] == 0.0 || a[i] == extent[i]));
        assert!(on_border, "a crack from {a} to {b}");
    }
}

pub(crate) fn samples(field: &HeightField) -> impl Iterator<Item = Vec3> {
    let grid = *field.grid();
    (0..).zip(field.heights()).map(move |(i, &height): (u32, _)| {
        Vec3::new(
            (i % grid.columns) as f32 * grid.cell.x,
            height,
            (i / grid.columns) as f32 * grid.cell.y,
        )
    })
}

/// The mesh's height at each sample; not a number where it has none.
pub(crate) fn drawn(field: &HeightField, mesh: &TerrainMesh) -> Vec<f32> {
    let (grid, mut heights) = (field.grid(), vec![f32::NAN; field.heights().len()]);
    for triangle in corners(mesh) {
        let [a, b, c] = triangle.map(|corner| corner.xz().as_dvec2() / grid.cell.as_dvec2());
        let (from, to) = (a.min(b).min(c).round().as_uvec2(), a.max(b).max(c).round().as_uvec2());
        for (column, row) in (from.y..=to.y).flat_map(|row| (from.x..=to.x).map(move |x| (x, row)))
        {
            let at = glam::DVec2::new(column.into(), row.into());
            let areas =
                DVec3::from([(b, c), (c, a), (a, b)].map(|(p, q)| (p - at).perp_dot(q - at)));
            let weights = areas / areas.element_sum();
            if weights.min_element() > -2e-5 {
                let height = weights.dot(triangle.map(|corner| f64::from(corner.y)).into());
                heights[(row * grid.columns + column) as usize] = height as f32;
            }
        }
    }
    heights
}

/// The greatest error of a sample in view, in the goal's own units, less 2 mm for rounding.
pub(crate) fn worst_error(field: &HeightField, mesh: &TerrainMesh, goal: &Goal) -> f32 {
    let seen = samples(field)
        .zip(drawn(field, mesh))
        .filter(|(at, _)| goal.frustum.depth_inside(*at) > 1e-3);
    seen.fold(0.0, |worst, (at, drawn)| {
        assert!(!drawn.is_nan(), "no ground at {at}");
        let scale = match goal.tolerance {
            Tolerance::Pixels(_) => {
                goal.viewpoint.pixels_per_metre(at.distance(goal.viewpoint.eye))
            }
            _ => 1.0,
        };
        (((at.y - drawn).abs() - 2e-3) * scale).max(worst)
    })
}

/// The triangles, in an order of their own.
pub(crate) fn shapes(mesh: &TerrainMesh) -> HashSet<[[u32; 3]; 3]> {
    let shape = |corners: [Vec3; 3]| {
        let mut bits = corners.map(|corner| (corner + 0.0).to_array().map(f32::to_bits));
        bits.sort();
        bits
    };
    corners(mesh).map(shape).collect()
}
