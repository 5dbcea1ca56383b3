//! The place that is lit: its land, its water, and the size of what casts shadows in it.

use crate::leaf_map::LeafMap;
use crate::skybox::Skybox;
use glam::{Vec2, Vec3, Vec3Swizzles};
use scene_core::Aabb;
use std::sync::Arc;

/// A value at each (x, z).
type Field = Arc<dyn Fn(Vec2) -> f32 + Send + Sync>;

/// The shape of the ground, for the shadows of hills and for fog. The host draws the ground itself.
/// Beyond what the host draws, a level plain runs to the horizon at the land's lowest height.
#[derive(Clone)]
#[non_exhaustive]
pub struct Land {
    /// The box around the ground.
    pub bounds: Aabb,
    /// The height about which heights are stored most finely: the middle of the box.
    pub mean_height: f32,
    /// The most samples along a side that are worth taking: 1,025.
    pub samples: u32,
    /// The leaves over it: none. They dim the sky below them, and the exposure opens when the eye is
    /// there. Beyond the shadow maps they dim the sun too.
    pub leaves: LeafMap,
    height: Field,
}

impl Land {
    /// Ground within `bounds`, whose `height` is a function of (x, z).
    pub fn new(bounds: Aabb, height: impl Fn(Vec2) -> f32 + Send + Sync + 'static) -> Self {
        Self {
            bounds,
            mean_height: bounds.center().y,
            samples: 1025,
            height: Arc::new(height),
            leaves: LeafMap::default(),
        }
    }

    /// Level ground at a height, with no hills.
    pub fn level(height: f32) -> Self {
        let bounds = Aabb { min: Vec3::new(0.0, height, 0.0), max: Vec3::new(1.0, height, 1.0) };
        Self { samples: 2, ..Self::new(bounds, move |_| height) }
    }

    pub(crate) fn height_at(&self, at: Vec2) -> f32 {
        (self.height)(at)
    }
}

impl std::fmt::Debug for Land {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Land").field("bounds", &self.bounds).finish_non_exhaustive()
    }
}

/// Water that covers everything below one level, out to the horizon.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Water {
    /// The height of its surface.
    pub level: f32,
    /// The height of its waves: 1. At 0 it is a mirror, and over 1 it has surf.
    pub waves: f32,
    /// Metres down to which the bed can be seen: 3.
    pub clarity: f32,
}

impl Water {
    /// A lake whose surface is at `level`.
    pub fn at(level: f32) -> Self {
        Self { level, waves: 1.0, clarity: 3.0 }
    }
}

/// What a [`Lighting`](crate::Lighting) knows of the place that it lights.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Environment {
    /// The ground.
    pub land: Land,
    /// The water: none.
    pub water: Option<Water>,
    /// The metres up to the top of the tallest thing that casts a shadow: 30.
    pub tallest_caster: f32,
    /// The box around one thing that the picture is there to show, as in a studio: none. One shadow
    /// map is then fitted to it, whatever its size, and hills and clouds cast no shadow.
    pub subject: Option<Aabb>,
    /// Pictures to show in place of the sky: none.
    pub skybox: Option<Skybox>,
}

impl Environment {
    /// Dry land.
    pub fn new(land: Land) -> Self {
        Self { land, water: None, tallest_caster: 30.0, subject: None, skybox: None }
    }

    /// The height of the ground under `point`, or of the water above that.
    pub(crate) fn surface_under(&self, point: Vec3) -> f32 {
        let ground = self.land.height_at(point.xz());
        self.water.map_or(ground, |water| ground.max(water.level))
    }
}
