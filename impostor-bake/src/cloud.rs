//! The vertices of a model, kept so that its box is quickly found in each of many frames.

use glam::{Mat3A, Vec3A};
use scene_core::Aabb;

/// Points in a run. A model lists neighbours together, so a run is small in space.
const RUN: usize = 16;

pub(crate) struct Cloud {
    points: Vec<Vec3A>,
    /// The centre and radius of a sphere around each run.
    spheres: Vec<(Vec3A, f32)>,
}

fn grown((min, max): (Vec3A, Vec3A), point: Vec3A) -> (Vec3A, Vec3A) {
    (min.min(point), max.max(point))
}

const EMPTY: (Vec3A, Vec3A) = (Vec3A::INFINITY, Vec3A::NEG_INFINITY);

impl Cloud {
    pub(crate) fn new(points: Vec<Vec3A>) -> Self {
        let sphere = |run: &[Vec3A]| {
            let (min, max) = run.iter().copied().fold(EMPTY, grown);
            ((min + max) * 0.5, min.distance(max) * 0.5)
        };
        Self { spheres: points.chunks(RUN).map(sphere).collect(), points }
    }

    /// The box of the points, along the unit `axes` from `origin`.
    pub(crate) fn bounds(&self, axes: Mat3A, origin: Vec3A) -> Aabb {
        let inverse = axes.transpose();
        let local = |point: &Vec3A| inverse * (point - origin);
        // A sample gives most of the box, and then few runs reach out of it.
        let mut bounds = self.points.iter().step_by(RUN * 7).map(local).fold(EMPTY, grown);
        for ((center, radius), run) in self.spheres.iter().zip(self.points.chunks(RUN)) {
            let center = local(center);
            if !((center - radius).cmpge(bounds.0) & (center + radius).cmple(bounds.1)).all() {
                bounds = run.iter().map(local).fold(bounds, grown);
            }
        }
        Aabb { min: bounds.0.into(), max: bounds.1.into() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use glam::{Quat, Vec3};
    use scene_core::Random;

    #[test]
    fn skipping_runs_gives_the_box_of_all_points() {
        let mut random = Random::new(1);
        let mut step = || Vec3::from([(); 3].map(|()| random.signed()));
        let walk = (0..5000).scan(Vec3::ZERO, |at, _| {
            *at += step();
            Some(Vec3A::from(*at))
        });
        let cloud = Cloud::new(walk.collect());
        for _ in 0..50 {
            let (axes, origin) =
                (Mat3A::from_quat(Quat::from_scaled_axis(step() * 3.0)), Vec3A::from(step()));
            let all = cloud.points.iter().map(|point| (axes.transpose() * (point - origin)).into());
            assert_eq!(cloud.bounds(axes, origin), Aabb::around(all));
        }
    }
}
