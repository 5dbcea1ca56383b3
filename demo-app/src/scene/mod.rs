//! A landscape's ground, plants, water and sky. Nothing here needs a GPU.

mod build;
mod camera;
mod canopy;
mod choice;
mod density;
mod description;
mod endless;
mod file;
mod leaves;
mod look;
mod placements;
mod planting;
mod ranges;
mod ready_made;
mod scenic;
mod stand;
mod tour;

pub use camera::Camera;
pub use choice::{Impostor, Show};
pub use description::{ForestSettings, SceneDescription, Water};
pub(crate) use endless::{Endless, Part, Tiling};
pub use look::Look;
pub(crate) use placements::{LARGEST_VARIATION, vary};
pub use planting::{Layout, Planting};
pub(crate) use stand::{Sowing, Stand};

use canopy::Canopy;
use endless::Heights;
use glam::{Vec2, Vec3, Vec3Swizzles};
use impostor_bake::Kind;
use scene_core::Aabb;
use sky_light::{Environment, Land, Quality, Skybox};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use terrain_lod::{Ground, HeightField, Scatter};

/// Ground, plants, water and sky. It is [read from a file](Self::parse) or [built in
/// code](Self::new), and clones cheaply.
#[derive(Clone, Debug)]
pub struct Scene {
    /// Its sky, and how its terrain is drawn.
    pub look: Look,
    /// How much work a frame may cost.
    pub quality: Quality,
    /// The files that it was made from, apart from its own.
    sources: Vec<PathBuf>,
    pub(crate) seed: u64,
    pub(crate) field: Arc<HeightField>,
    /// The land that `field` is the first square of, if that has no end.
    pub(crate) endless: Option<Arc<Endless>>,
    pub(crate) ground: Ground,
    skybox: Option<Skybox>,
    water: Option<Water>,
    pub(crate) forest: ForestSettings,
    pub(crate) stands: Vec<Stand>,
    pub(crate) scatter: Arc<Scatter>,
    pub(crate) canopy: Canopy,
    tour: Vec<Camera>,
    /// The box around the one plant that the scene is there to show.
    pub(crate) specimen: Option<Aabb>,
}

impl Scene {
    /// Draws every plant in one way, and with one `kind` of impostor if that is given.
    pub fn force(&mut self, show: Show, kind: Option<Kind>) {
        for stand in &mut self.stands {
            stand.show = show;
            stand.kind = kind.unwrap_or(stand.kind);
        }
    }

    /// The species, the pictures and the elevation file that it names.
    pub fn sources(&self) -> impl Iterator<Item = &Path> {
        self.sources.iter().map(PathBuf::as_path)
    }

    /// The ground. Of an endless land, it is the square that starts at (0, 0).
    pub fn terrain(&self) -> &Arc<HeightField> {
        &self.field
    }

    /// The height of the ground, or of the water above it.
    pub fn surface_at(&self, x: f32, z: f32) -> f32 {
        surface_at(&self.field, self.heights(), self.water, Vec2::new(x, z))
    }

    /// The height of the ground.
    fn ground_at(&self, at: Vec2) -> f32 {
        surface_at(&self.field, self.heights(), None, at)
    }

    fn heights(&self) -> Option<&Heights> {
        self.endless.as_ref().map(|endless| &endless.heights)
    }

    /// Its ground as the lighting takes it, with the first sample at `origin`.
    pub(crate) fn land(&self, origin: Vec3) -> Land {
        let field = self.field.clone();
        let Aabb { min, max } = field.bounds();
        let mut land = Land::new(Aabb { min: min + origin, max: max + origin }, move |at| {
            field.height_at(at.x - origin.x, at.y - origin.z)
        });
        if self.specimen.is_none() {
            land.leaves = self.leaf_map(origin.xz());
        }
        land.mean_height = self.field.mean() as f32;
        land.samples = self.field.grid().columns.max(self.field.grid().rows);
        land
    }

    /// What the lighting needs to know of it.
    pub(crate) fn environment(&self) -> Environment {
        let mut environment = Environment::new(self.land(Vec3::ZERO));
        environment.skybox = self.skybox.clone();
        environment.water = self.water.map(|ours| {
            let mut water = sky_light::Water::at(ours.level);
            water.waves = ours.waves;
            water.clarity = ours.clarity;
            water
        });
        if let Some(tallest) = self.stands.iter().map(Stand::size).reduce(f32::max) {
            environment.tallest_caster = tallest;
        }
        environment.subject = self.specimen;
        environment
    }
}

fn surface_at(
    field: &HeightField,
    endless: Option<&Heights>,
    water: Option<Water>,
    at: Vec2,
) -> f32 {
    let ground =
        endless.map_or_else(|| field.height_at(at.x, at.y), |heights| heights.height_at(at));
    ground.max(water.map_or(f32::MIN, |water| water.level))
}
