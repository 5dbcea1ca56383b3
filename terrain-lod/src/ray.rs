//! Where a ray meets the ground.

use crate::field::{HeightField, facet};
use glam::{DVec2, DVec3, Vec3, Vec3Swizzles};

impl HeightField {
    /// The first point at which a ray crosses the surface, from above or below. Time is linear in
    /// the number of cells that it passes over between the lowest and the highest sample.
    pub fn raycast(&self, origin: Vec3, direction: Vec3) -> Option<Vec3> {
        let (grid, (low, high)) = (self.grid(), self.range());
        let scale = DVec3::new(grid.cell.x.into(), 1.0, grid.cell.y.into());
        let (start, way) =
            (origin.as_dvec3() / scale, direction.as_dvec3().try_normalize()? / scale);
        let last = grid.last().as_dvec2();
        let margin = 1e-3 + f64::from(high.max(-low)) * 1e-5;
        let (mut from, mut to) = (0f64, f64::MAX);
        let slabs =
            [(0.0, last.x), (f64::from(low) - margin, f64::from(high) + margin), (0.0, last.y)];
        for (axis, (least, most)) in slabs.into_iter().enumerate() {
            if way[axis] != 0.0 {
                let [a, b] = [least, most].map(|edge| (edge - start[axis]) / way[axis]);
                (from, to) = (from.max(a.min(b)), to.min(a.max(b)));
            } else if !(least..=most).contains(&start[axis]) {
                return None;
            }
        }
        if from > to || !start.is_finite() {
            return None;
        }
        let mut cell = (start + way * from).xz().floor().clamp(DVec2::ZERO, last - 1.0);
        let mut before: Option<(f64, f64)> = None;
        while cell.cmpge(DVec2::ZERO).all() && cell.cmplt(last).all() {
            let ahead = cell + DVec2::from(way.xz().cmpgt(DVec2::ZERO));
            let exits = DVec2::select(
                way.xz().cmpeq(DVec2::ZERO),
                DVec2::MAX,
                (ahead - start.xz()) / way.xz(),
            );
            let until = exits.min_element().min(to).max(from);
            let at = cell.as_uvec2();
            let corners =
                [(0, 0), (1, 0), (0, 1), (1, 1)].map(|(i, j)| self.sample(at.x + i, at.y + j));
            let falling = at.element_sum().is_multiple_of(2);
            // The ground under the ray is straight on each side of the cell's diagonal.
            let (normal, offset) =
                if falling { (DVec2::new(1.0, -1.0), 0.0) } else { (DVec2::ONE, 1.0) };
            let diagonal = (offset - normal.dot(start.xz() - cell)) / normal.dot(way.xz());
            for time in [from, diagonal.max(from).min(until), until] {
                let point = start + way * time;
                let above =
                    point.y - f64::from(facet(corners, falling, (point.xz() - cell).as_vec2()).0);
                let (then, was) = before.replace((time, above)).unwrap_or((time, above));
                if was * above <= 0.0 {
                    let share = if was == 0.0 { 0.0 } else { was / (was - above) };
                    return Some(
                        ((start + way * (then + (time - then) * share)) * scale).as_vec3(),
                    );
                }
            }
            if until >= to {
                break;
            }
            let axis = exits.min_position();
            (cell[axis], from) = (cell[axis] + way.xz()[axis].signum(), until);
        }
        None
    }
}
