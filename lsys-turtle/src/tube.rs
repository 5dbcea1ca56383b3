use glam::{Quat, Vec2, Vec3};
use scene_core::{Mesh, Vertex};
use std::f32::consts::{PI, TAU};

/// The girth that one repeat of bark covers, in metres, on a stem thick enough for several.
const BARK_GIRTH: f32 = 0.9;
/// How far an end bulges, in radii, so that no gap shows where branches fork from it.
const BULGE: f32 = 0.5;

/// A cross-section of a tube.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ring {
    pub center: Vec3,
    pub radius: f32,
    pub color: Vec3,
}

/// The sides that keep a tube within `tolerance` of round.
pub(crate) fn sides(radius: f32, tolerance: f32) -> usize {
    ((PI * (radius / (2.0 * tolerance)).sqrt()).ceil() as usize).clamp(3, 20)
}

/// Adds one closed tube through `rings`. Two rings with one centre make a step in its width.
pub(crate) fn add_tube(mesh: &mut Mesh, rings: &[Ring], tolerance: f32) {
    let headings = rings.windows(2).map(|pair| (pair[1].center - pair[0].center).try_normalize());
    let headings: Vec<Option<Vec3>> = headings.collect();
    let Some(first) = headings.iter().flatten().next().copied() else { return };
    // The heading out of each ring, passing over steps.
    let mut leaving = vec![None; rings.len()];
    for i in (0..headings.len()).rev() {
        leaving[i] = headings[i].or(leaving[i + 1]);
    }
    let widest = rings.iter().map(|ring| ring.radius).fold(0.0, f32::max);
    if widest <= 0.0 {
        return;
    }
    let sides = sides(widest, tolerance);
    let repeats = (TAU * widest / BARK_GIRTH).round().max(1.0);

    let start = mesh.vertices.len() as u32;
    let (mut arriving, mut tangent, mut side) = (first, first, first.any_orthonormal_vector());
    let mut vertices = Vec::with_capacity(rings.len() * (sides + 1));
    let mut v = 0.0;
    for (i, ring) in rings.iter().enumerate() {
        let (before, after) = (&rings[i.saturating_sub(1)], &rings[(i + 1).min(rings.len() - 1)]);
        let out = leaving[i].unwrap_or(arriving);
        let next = (arriving + out).normalize_or(out);
        // Carrying the side vector along by the least rotation keeps the tube from twisting.
        side = (Quat::from_rotation_arc(tangent, next) * side)
            .reject_from_normalized(next)
            .normalize_or(side);
        tangent = next;
        // A ring in a bend is stretched across it, so that both arms keep their width.
        let bend = (out - arriving).normalize_or_zero();
        let stretch = 1.0 / tangent.dot(out).max(0.5) - 1.0;
        let span = before.center.distance(ring.center) + ring.center.distance(after.center);
        let taper = ((before.radius - after.radius) / span.max(1e-9)).clamp(-1.0, 1.0);
        let girth = PI * (before.radius + ring.radius).max(widest * 0.2);
        v += before.center.distance(ring.center) * repeats / girth;
        vertices.extend((0..=sides).map(|k| {
            let (sin, cos) = (TAU * (k % sides) as f32 / sides as f32).sin_cos();
            let radial = side * cos + tangent.cross(side) * sin;
            let offset = (radial + bend * radial.dot(bend) * stretch) * ring.radius;
            let uv = Vec2::new(repeats * k as f32 / sides as f32, -v);
            Vertex::new(ring.center + offset, (radial + tangent * taper).normalize(), uv)
                .colored(ring.color)
        }));
        arriving = headings.get(i).copied().flatten().unwrap_or(arriving);
    }
    mesh.add_grid(sides + 1, vertices);

    let last = mesh.vertices.len() as u32 - sides as u32 - 1;
    for (ring, rim, outward, sense) in
        [(&rings[0], start, -first, -1.0), (&rings[rings.len() - 1], last, arriving, 1.0)]
    {
        if ring.radius > 0.0 {
            let tip = mesh.vertices.len() as u32;
            let uv = Vec2::new(repeats * 0.5, mesh.vertices[rim as usize].uv.y - sense * 0.2);
            // The foot is flat, so that a trunk starts exactly where the turtle did.
            let center = ring.center + outward * ring.radius * BULGE * sense.max(0.0f32);
            mesh.vertices.push(Vertex::new(center, outward, uv).colored(ring.color));
            let fan = (rim..rim + sides as u32)
                .map(|a| if sense > 0.0 { [a, a + 1, tip] } else { [a + 1, a, tip] });
            mesh.triangles.extend(fan);
        }
    }
}
