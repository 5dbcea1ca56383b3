//! What the caller says about the look of the ground.

use glam::{Vec2, Vec3};
use scene_core::Texture;
use std::ops::Range;
use std::sync::Arc;

/// Metres: a shore so low that no ground has sand.
const NO_SHORE: f32 = -1e9;

/// What colours the ground, apart from its slope.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Ground {
    /// Metres above which grass gives way to bare rock.
    pub tree_line: f32,
    /// Metres above which snow lies.
    pub snow_line: f32,
    /// Metres below which there is sand.
    pub shore: f32,
    /// The linear colour of that sand.
    pub sand: Vec3,
    /// A square map of the woods: the sRGB colour of the crowns, with the share of the ground that
    /// they hide as alpha. Litter lies under them, and far away the ground looks like them.
    pub canopy: Option<Arc<Texture>>,
    /// The least and greatest corner of that map, as (x, z).
    pub canopy_area: (Vec2, Vec2),
    /// The mean ambient occlusion of the leaves that show in those woods: 0.7.
    pub canopy_occlusion: f32,
    /// An sRGB picture that is stretched over the field, with north at its top. It takes the place
    /// of the grass, rock and snow.
    pub picture: Option<Arc<Texture>>,
    /// An sRGB picture that repeats, and multiplies the ground's colour. It is divided by its own
    /// mean, so that far ground keeps its colour.
    pub detail_picture: Option<Arc<Texture>>,
    /// The metres after which that repeats: 16.
    pub detail_size: f32,
    /// Where the field's first sample lies in a wider land, as (x, z). The ground's patterns follow
    /// that land, so they run on from one field to the next.
    pub origin: Vec2,
}

impl Default for Ground {
    fn default() -> Self {
        Self {
            tree_line: 1500.0,
            snow_line: 2600.0,
            shore: NO_SHORE,
            sand: Vec3::new(0.16, 0.14, 0.105),
            canopy: None,
            canopy_area: (Vec2::ZERO, Vec2::ONE),
            canopy_occlusion: 0.7,
            picture: None,
            detail_picture: None,
            detail_size: 16.0,
            origin: Vec2::ZERO,
        }
    }
}

/// Where wooded ground takes the place of the trees that stand on it. Distances are metres from the
/// eye.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct FarWoods {
    /// Where the trees start to thin out.
    pub from: f32,
    /// Where the last is gone.
    pub to: f32,
    /// Metres by which closed woods then raise the ground, so that ridges keep their outline. The
    /// mesh's error bound is for the ground before it is raised. The default is 0.
    pub height: f32,
    /// How far the trees have been planted so far. Beyond that, the ground stands in for all of
    /// them. The default is infinity.
    pub planted_to: f32,
}

impl FarWoods {
    /// For trees that thin out over a span of distances.
    pub fn new(thinning: Range<f32>) -> Self {
        Self { from: thinning.start, to: thinning.end, height: 0.0, planted_to: f32::INFINITY }
    }
}
