//! The paths that every algorithm flies.

use glam::{Vec2, Vec3, Vec3Swizzles};
use scene_core::{Random, View};
use terrain_lod::{Goal, HeightField, TerrainMesh, Tolerance};

pub(crate) const PIXELS: f32 = 2.0;
pub(crate) const PATHS: [&str; 3] = ["low and slow", "high and fast", "teleporting"];

/// One second at 60 frames. The first two paths circle the middle, 400 m from it.
pub(crate) fn views(field: &HeightField, path: usize) -> Vec<View> {
    let (extent, mut random) = (field.grid().extent(), Random::new(1));
    let (speed, height) = [(10.0, 20.0), (300.0, 400.0), (0.0, 50.0)][path];
    let view = |frame: u8| {
        let time = f32::from(frame) / 60.0;
        let mut out = Vec2::from_angle(time * speed / 400.0);
        let mut at = extent * 0.5 + out * 400.0;
        if speed == 0.0 {
            at = Vec2::new(random.unit(), random.unit()) * extent;
            out = (at - extent * 0.5).normalize();
        }
        let eye = Vec3::new(at.x, field.height_at(at.x, at.y) + height, at.y);
        let ahead = out.perp() - out;
        let target = eye + Vec3::new(ahead.x, -0.1 - height / 800.0, ahead.y);
        let mut view = View::look_at(eye.as_dvec3(), target.as_dvec3(), [1280, 720]);
        view.time = time;
        view
    };
    (0..if speed == 0.0 { 10 } else { 60 }).map(view).collect()
}

/// With no morphing, so that all four are held to the same bound in every frame.
pub(crate) fn goal(view: &View) -> Goal {
    let mut goal = Goal::new(view, Tolerance::Pixels(PIXELS));
    goal.morph = false;
    goal
}

/// The greatest `cost` of any sample, given its position and the metres from it to the mesh.
pub(crate) fn worst(
    field: &HeightField,
    mesh: &TerrainMesh,
    cost: impl Fn(Vec3, f32) -> f32,
) -> f32 {
    let (cell, mut worst) = (field.grid().cell, 0f32);
    for triangle in &mesh.triangles {
        let corners = triangle.map(|index| mesh.positions[index as usize]);
        let [a, b, c] = corners.map(|corner| (corner.xz() / cell).round());
        let (from, to) = (a.min(b).min(c).as_uvec2(), a.max(b).max(c).as_uvec2());
        for (column, row) in (from.y..=to.y).flat_map(|row| (from.x..=to.x).map(move |x| (x, row)))
        {
            let at = Vec2::new(column as f32, row as f32);
            let areas =
                Vec3::from([(b, c), (c, a), (a, b)].map(|(p, q)| (p - at).perp_dot(q - at)));
            let weights = areas / areas.element_sum();
            if weights.min_element() >= 0.0 {
                let (height, at) = (field.sample(column, row), at * cell);
                let drawn = weights.dot(corners.map(|corner| corner.y).into());
                worst = worst.max(cost(Vec3::new(at.x, height, at.y), (height - drawn).abs()));
            }
        }
    }
    worst
}
