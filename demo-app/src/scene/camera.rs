//! Where to stand when nobody says.

use super::Scene;
use glam::{Vec2, Vec3, Vec3Swizzles};
use scene_core::{Aabb, Projection, Random, View};

/// Where a picture is taken from.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Camera {
    /// The eye.
    pub eye: Vec3,
    /// A point in the middle of the picture.
    pub look_at: Vec3,
    /// The vertical field of view, in radians.
    pub fov: f32,
}

impl Camera {
    /// A camera that sees 50° from top to bottom.
    pub fn new(eye: Vec3, look_at: Vec3) -> Self {
        Self { eye, look_at, fov: 50f32.to_radians() }
    }

    /// Its view for a picture of `size` pixels.
    pub fn view(&self, size: [u32; 2]) -> View {
        let near = (self.eye.distance(self.look_at) * 0.02).clamp(1e-4, 0.1);
        let lens = Projection::Perspective { fov: self.fov, near, far: f32::INFINITY };
        View::look_at(self.eye, self.look_at, size).with_projection(lens)
    }

    /// From the south and a little above, with all of `bounds` in a picture `aspect` times as wide as high.
    pub(super) fn framing(bounds: Aabb, aspect: f32) -> Self {
        let (fov, size) = (30f32.to_radians(), bounds.size());
        // A flat drawing is seen square on.
        let back = if size.z < size.max_element() * 0.05 {
            Vec3::Z
        } else {
            Vec3::new(0.0, 0.14, 1.0).normalize()
        };
        let half = (size.y * 0.5 + size.z * back.y * 0.3).max(size.x * 0.5 / aspect);
        let distance = (half * 1.08 / (fov * 0.5).tan() + size.z * 0.3).max(size.z * 0.7);
        Self { eye: bounds.center() + back * distance, look_at: bounds.center(), fov }
    }

    /// Of some places just above the plants, the one that best shows woods before hills.
    pub(super) fn scenic(scene: &Scene) -> Self {
        let (from, to) = scene.woods.area();
        let height =
            scene.stands.iter().map(|stand| stand.bounds.max.y).fold(0.0, f32::max) * 1.5 + 2.0;
        let height = if scene.stands.is_empty() { (to - from).length() * 0.02 } else { height };
        let mut random = Random::new(0);
        let outlooks = (0..600).map(|_| {
            let at =
                from + (to - from) * Vec2::new(random.between(0.1, 0.9), random.between(0.1, 0.9));
            let eye = Vec3::new(at.x, scene.surface_at(at.x, at.y) + height, at.y);
            // Northward, so that the day's sun lights what is seen.
            outlook(scene, eye, Vec2::from_angle(random.between(-3.3, 0.5)), height)
        });
        outlooks
            .max_by(|a, b| a.0.total_cmp(&b.0))
            .map_or(Self::new(Vec3::ONE, Vec3::ZERO), |best| best.1)
    }
}

/// A score for looking along `heading`, and the camera that does.
fn outlook(scene: &Scene, eye: Vec3, heading: Vec2, height: f32) -> (f32, Camera) {
    let extent = scene.field.grid().extent();
    let far = (extent.length() * 0.1).min(2500.0);
    // In radians of the picture's height, summed over three lines of sight.
    let (mut wooded, mut distant, mut skyline) = (0.0, 0.0, -0.3f32);
    for aside in [-0.4, 0.0, 0.4] {
        let mut top = -0.35f32;
        for distance in (0..70).map(|step| height * 1.13f32.powi(step)) {
            let at = eye.xz() + Vec2::from_angle(aside).rotate(heading) * distance;
            if at.clamp(Vec2::ZERO, extent) != at {
                break;
            }
            let rise = ((scene.surface_at(at.x, at.y) - eye.y) / distance).atan().max(top) - top;
            wooded += if scene.woods.cover_at(at) > 0.0 && distance < far { rise } else { 0.0 };
            distant += if distance >= far { rise } else { 0.0 };
            top += rise;
        }
        skyline = skyline.max(top);
    }
    let score =
        (wooded + 0.02f32).min(0.9) * (distant + 0.01f32) * (1.0 - (skyline - 0.3).max(0.0) * 4.0);
    let ahead = Vec3::new(heading.x, (skyline - 0.17).clamp(-0.2, 0.1), heading.y);
    (score, Camera::new(eye, eye + ahead * 100.0))
}

/// The point `along` a smooth path through `stops`, from 0 at the first to 1 at the last.
pub(super) fn on_tour(stops: &[Camera], along: f32) -> Camera {
    let place = along.clamp(0.0, 1.0) * (stops.len() - 1) as f32;
    let t = place.fract();
    let near = [-1, 0, 1, 2]
        .map(|step| stops[(place as usize).saturating_add_signed(step).min(stops.len() - 1)]);
    // Catmull and Rom's weights.
    let weights = [
        t * (t * (2.0 - t) - 1.0),
        t * t * (3.0 * t - 5.0) + 2.0,
        t * (t * (4.0 - 3.0 * t) + 1.0),
        t * t * (t - 1.0),
    ];
    let blend = |of: fn(&Camera) -> Vec3| {
        near.iter().zip(weights).map(|(stop, weight)| of(stop) * weight * 0.5).sum::<Vec3>()
    };
    let eye = blend(|stop| stop.eye);
    Camera::new(eye, eye + blend(|stop| (stop.look_at - stop.eye).normalize_or_zero()) * 100.0)
}
