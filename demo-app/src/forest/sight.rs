use glam::Vec3;
use scene_core::{Aabb, Frustum, View};

/// What one frame asks of the forest.
pub(crate) struct Sight {
    pub view: View,
    pub eye: Vec3,
    /// The camera's frustum, and then each shadow map's.
    pub frusta: Vec<Frustum>,
    /// Plants start to thin out at this many times their size.
    pub reach: f32,
    /// A factor on the distances at which meshes come in.
    pub near: f32,
    /// How far the drawn ground may be below the true one, for each metre of distance.
    pub ground_error: f32,
    /// Seconds since the last frame; infinite to finish every fade.
    pub elapsed: f32,
    /// Whether plants are left out.
    pub bare: bool,
}

impl Sight {
    /// Whether anything in `bounds`, or its shadow, may be seen.
    pub(super) fn may_see(&self, bounds: &Aabb) -> bool {
        self.frusta.iter().any(|frustum| frustum.intersects(bounds))
    }
}
