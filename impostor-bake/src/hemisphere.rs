//! The hemi-octahedral map: a square grid of directions, whose edge is the horizon.

use glam::{Vec2, Vec3};

/// The direction of view `index` in a grid `side` views across.
pub(crate) fn direction(index: usize, side: usize) -> Vec3 {
    let at =
        Vec2::new((index % side) as f32, (index / side) as f32) / (side - 1) as f32 * 2.0 - 1.0;
    let (x, z) = ((at.x + at.y) * 0.5, (at.x - at.y) * 0.5);
    Vec3::new(x, 1.0 - x.abs() - z.abs(), z).normalize()
}

/// The three views around `toward`, with weights that sum to 1. Below the horizon counts as on it.
#[inline]
pub(crate) fn around(toward: Vec3, side: usize) -> [(usize, f32); 3] {
    let flat = Vec2::new(toward.x, toward.z)
        / (toward.x.abs() + toward.y.max(0.0) + toward.z.abs()).max(1e-12);
    let last = (side - 1) as f32;
    let at = (Vec2::new(flat.x + flat.y, flat.x - flat.y) * 0.5 + 0.5) * last;
    let cell = at.as_uvec2().min(glam::UVec2::splat(side as u32 - 2));
    let (f, first) = (at - cell.as_vec2(), cell.y as usize * side + cell.x as usize);
    let (east, south, far) = (first + 1, first + side, first + side + 1);
    // Cells are split along the diagonal that points at the zenith, so that no triangle has all
    // three corners on the horizon.
    let middle = cell.as_vec2() + 0.5 - last * 0.5;
    match (middle.x * middle.y >= 0.0, f.x > f.y, f.x + f.y < 1.0) {
        (true, true, _) => [(first, 1.0 - f.x), (east, f.x - f.y), (far, f.y)],
        (true, false, _) => [(first, 1.0 - f.y), (south, f.y - f.x), (far, f.x)],
        (false, _, true) => [(first, 1.0 - f.x - f.y), (east, f.x), (south, f.y)],
        (false, _, false) => [(far, f.x + f.y - 1.0), (east, 1.0 - f.y), (south, 1.0 - f.x)],
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_view_is_its_own_nearest() {
        for side in 2..=16 {
            for index in 0..side * side {
                let views = around(direction(index, side), side);
                let own: f32 = views.iter().filter(|view| view.0 == index).map(|view| view.1).sum();
                assert!((own - 1.0).abs() < 1e-4, "view {index} of {side}: {views:?}");
            }
        }
    }
}
