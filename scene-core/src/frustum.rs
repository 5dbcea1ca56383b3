use crate::Aabb;
use glam::{Mat4, Vec3, Vec4};

/// The volume that a [`View`](crate::View) sees. Tests may accept a little too much, never too little.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Frustum {
    /// Planes are kept relative to this point, so that they stay exact far from the origin.
    origin: Vec3,
    planes: [Vec4; 6],
}

impl Frustum {
    /// A frustum that culls nothing.
    pub const EVERYTHING: Self = Self { origin: Vec3::ZERO, planes: [Vec4::W; 6] };

    /// `clip` takes points relative to `origin` to clip space, with depth from 0 to 1.
    pub(crate) fn new(origin: Vec3, clip: Mat4) -> Self {
        let [x, y, z, w] = [0, 1, 2, 3].map(|i| clip.row(i));
        let planes = [w + x, w - x, w + y, w - y, z, w - z].map(|plane| {
            let length = plane.truncate().length();
            // A far plane at infinity has no normal.
            if length > 1e-12 { plane / length } else { Vec4::W }
        });
        Self { origin, planes }
    }

    /// The point from which its [`planes`](Self::planes) are measured.
    #[inline]
    pub fn origin(&self) -> Vec3 {
        self.origin
    }

    /// Each bounding plane as a unit normal that points inward, and the metres that the origin is inside it.
    #[inline]
    pub fn planes(&self) -> impl Iterator<Item = Vec4> {
        self.planes.iter().copied().filter(|plane| *plane != Vec4::W)
    }

    /// Whether any of `bounds` may be inside.
    #[inline]
    pub fn intersects(&self, bounds: &Aabb) -> bool {
        let (min, max) = (bounds.min - self.origin, bounds.max - self.origin);
        !bounds.is_empty()
            && self.planes.iter().all(|plane| {
                let normal = plane.truncate();
                normal.dot(Vec3::select(normal.cmpge(Vec3::ZERO), max, min)) + plane.w >= 0.0
            })
    }

    /// Whether any of a sphere may be inside.
    #[inline]
    pub fn intersects_sphere(&self, center: Vec3, radius: f32) -> bool {
        self.depth_inside(center) >= -radius
    }

    /// Metres from `point` to the nearest plane: positive inside, negative outside.
    #[inline]
    pub fn depth_inside(&self, point: Vec3) -> f32 {
        let point = (point - self.origin).extend(1.0);
        self.planes().map(|plane| plane.dot(point)).fold(f32::INFINITY, f32::min)
    }
}
