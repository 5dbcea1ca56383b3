use crate::cloud::Cloud;
use glam::{Affine3A, Mat3A, Vec2, Vec3, Vec3A};
use scene_core::Aabb;
use std::ops::Range;

/// A parallel projection of some of a model's triangles, and the rectangle that shows it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Card {
    /// The rectangle's middle, in the model's frame.
    pub center: Vec3,
    /// Unit vectors: right, up, and toward the viewer.
    pub axes: [Vec3; 3],
    /// Half the width and height, and how far the triangles reach before or behind.
    pub half: Vec3,
    pub triangles: Range<u32>,
    /// A bit for each level of a section impostor that has this very card.
    pub levels: u8,
}

impl Card {
    /// The card in the xy plane of `frame` that just covers `bounds`, which is in that frame.
    /// `None` if there is nothing to see from that side.
    pub(crate) fn covering(frame: Affine3A, bounds: Aabb, triangles: Range<u32>) -> Option<Self> {
        let stretch = [frame.x_axis, frame.y_axis, frame.z_axis].map(Vec3A::length);
        let reach = bounds.min.z.abs().max(bounds.max.z.abs());
        let half = (bounds.size().truncate() * 0.5).extend(reach) * Vec3::from(stretch);
        let (right, up) = (Vec3::from(frame.x_axis).try_normalize()?, Vec3::from(frame.y_axis));
        let toward = right.cross(up).try_normalize()?;
        let least = half.max_element() * 1e-4;
        (half.is_finite() && half.truncate().min_element() > least && !triangles.is_empty()).then(
            || Self {
                center: frame.transform_point3(bounds.center().with_z(0.0)),
                axes: [right, toward.cross(right), toward],
                half: half.max(Vec3::splat(least)),
                triangles,
                levels: 0,
            },
        )
    }

    /// The upright card through `pivot` that shows all `points` to a viewer in direction `toward`.
    pub(crate) fn facing(
        toward: Vec3,
        pivot: Vec3,
        points: &Cloud,
        triangles: Range<u32>,
    ) -> Option<Self> {
        let right = Vec3::Y.cross(toward).normalize_or(Vec3::X);
        let axes = Mat3A::from_cols(right.into(), toward.cross(right).into(), toward.into());
        let (bounds, pivot) = (points.bounds(axes, pivot.into()), pivot.into());
        Self::covering(Affine3A { matrix3: axes, translation: pivot }, bounds, triangles)
    }

    /// Its width and height in metres.
    pub(crate) fn size(&self) -> Vec2 {
        self.half.truncate() * 2.0
    }
}
