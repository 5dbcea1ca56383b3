//! Builds a scene from its description: measures the species, plans the scatter, maps the canopy.

use super::canopy::Canopy;
use super::density;
use super::endless::Endless;
use super::{Layout, Look, Scene, SceneDescription, Stand};
use crate::error::Error;
use glam::Vec3;
use sky_light::Quality;
use std::sync::Arc;
use terrain_lod::{Ground, Scatter, ScatterOptions};

/// Plants stand at least this many metres above the water, and this share of the way up a beach.
const DRY_METRES: f32 = 0.4;
const BARE_SHARE_OF_BEACH: f32 = 0.6;
/// The ground is bare for this many metres above the water and its beach.
const SHORE_METRES: f32 = 0.3;
/// A beach's linear colour.
const PALE_SAND: Vec3 = Vec3::new(0.52, 0.44, 0.3);
/// By default a detail picture has this many texels along a cell, as in Vagtborg (2005).
const DETAIL_TEXELS_PER_CELL: f32 = 64.0;
/// A stand with this share of the plants that it asks for is taken to have them all.
const FULL_SHARE: f32 = 0.999;

/// What messages call a scene and its plantings.
pub(super) struct Places<'a> {
    pub scene: String,
    /// By its index.
    pub planting: &'a dyn Fn(usize) -> String,
}

impl Scene {
    /// Builds a scene in code. What had to be cut is added to `warnings`.
    ///
    /// ```
    /// use demo_app::terrain_lod::{Grid, HeightField};
    /// use demo_app::{Layout, Planting, Scene, SceneDescription, Species};
    ///
    /// let heights = HeightField::from_fn(Grid::square(129, 4.0), |x, z| (x * z).sqrt() * 0.1)?;
    /// let mut description = SceneDescription::new(heights);
    /// description.plants.push(Planting::new(Species::built_in("birch")?, Layout::Count(900)));
    /// let mut scene = Scene::new(&description, &mut Vec::new())?;
    /// scene.look.sky.hour = 18.0;
    /// assert_eq!(scene.placements().count(), 900);
    /// # Ok::<(), demo_app::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a value is out of its range or over a limit, or if a species fails to grow.
    pub fn new(description: &SceneDescription, warnings: &mut Vec<String>) -> Result<Self, Error> {
        let planting = |index: usize| format!("plants[{index}]");
        let places = Places { scene: "the scene".into(), planting: &planting };
        description.check().map_err(|cause| Error::file(&places.scene, cause))?;
        places.check_count(description.plants.len(), description)?;
        Self::build(description, &places, warnings)
    }

    pub(super) fn build(
        description: &SceneDescription,
        places: &Places,
        warnings: &mut Vec<String>,
    ) -> Result<Self, Error> {
        let stands = stands(description, places)?;
        let scene = Self::assemble(description, stands)
            .map_err(|cause| Error::file(&places.scene, cause))?;
        for index in 0..scene.stands.len() {
            if let Some(cause) = scene.crowding(index) {
                warnings.push(format!("{}: {cause}", (places.planting)(index)));
            }
        }
        Ok(scene)
    }

    /// The scene whose plants are `stands`.
    pub(super) fn assemble(
        description: &SceneDescription,
        stands: Vec<Stand>,
    ) -> Result<Self, terrain_lod::Error> {
        let scatter = scatter(description, &stands)?;
        let canopy = Canopy::new(&description.terrain, &stands, &scatter);
        let species = stands.iter().map(|stand| stand.species.path().into());
        let endless = description.endless.clone();
        Ok(Self {
            endless: endless.map(|heights| Arc::new(Endless::new(heights, description, &stands))),
            skybox: description.skybox.clone(),
            look: Look::usual(),
            quality: Quality::default(),
            sources: species.chain(description.picture_paths.clone()).collect(),
            seed: description.seed,
            field: description.terrain.clone(),
            ground: ground(description, &canopy),
            water: description.water,
            forest: description.forest,
            stands,
            scatter: Arc::new(scatter),
            canopy,
            tour: description.tour.clone(),
            specimen: None,
        })
    }

    /// What was cut of a stand that does not fit.
    fn crowding(&self, stand: usize) -> Option<String> {
        let population = &self.stands[stand].population;
        if let Some((asked, given)) = population.per_hectare.zip(self.scatter.per_hectare(stand)) {
            let cause = format!(
                "there is room for only {given:.0} of these {asked} plants to a hectare; \
                 lower `spacing` for more"
            );
            return (given < asked * FULL_SHARE).then_some(cause);
        }
        let asked = population.count;
        let placed = self.scatter.counts()[stand];
        (placed < asked).then(|| format!("there is room for only {placed} of these {asked} plants"))
    }
}

impl Places<'_> {
    /// Fails at the first of `count` plantings that is over the limit.
    pub(super) fn check_count(
        &self,
        count: usize,
        description: &SceneDescription,
    ) -> Result<(), Error> {
        let limit = usize::from(description.limits.entries);
        if count > limit {
            let cause = format!("the entries of `plants` are more than the limit of {limit}");
            return Err(Error::file((self.planting)(limit), cause));
        }
        Ok(())
    }
}

/// Checks each planting, and measures its species.
fn stands(description: &SceneDescription, places: &Places) -> Result<Vec<Stand>, Error> {
    let mut stocking = 0.0;
    for planting in &description.plants {
        if let Layout::PerHectare(plants) = planting.layout {
            stocking += plants;
        }
    }
    let mut stands: Vec<Stand> = Vec::new();
    for (index, planting) in description.plants.iter().enumerate() {
        let place = || (places.planting)(index);
        planting.check().map_err(|cause| Error::file(place(), cause))?;
        if description.endless.is_some() {
            planting.check_for_endless_land().map_err(|cause| Error::file(place(), cause))?;
        }
        let stand = Stand::new(planting, stocking).map_err(|cause| cause.in_entry(place()))?;
        stand
            .population
            .check(&description.terrain)
            .map_err(|cause| Error::file(place(), cause))?;
        stands.push(stand);
    }
    Ok(stands)
}

fn scatter(
    description: &SceneDescription,
    stands: &[Stand],
) -> Result<Scatter, terrain_lod::Error> {
    let mut options = ScatterOptions::seeded(description.seed);
    options.plant_limit = description.limits.plants;
    let waterline =
        description.water.map(|water| water.level + DRY_METRES + water.beach * BARE_SHARE_OF_BEACH);
    options.water = waterline.or(description.sea_level);

    options.gap = description.forest.gap;
    options.wider_land = description.wider_land;

    let populations = stands.iter().map(|stand| {
        let mut population = stand.population.clone();
        population.density = density::of(stand, description);
        population
    });
    Scatter::new(description.terrain.clone(), populations.collect(), options)
}

/// How the terrain is painted.
fn ground(description: &SceneDescription, canopy: &Canopy) -> Ground {
    let mut ground = Ground::default();
    ground.tree_line = description.tree_line;
    ground.snow_line = description.snow_line;
    if let Some(water) = description.water {
        ground.shore = water.level + water.beach + SHORE_METRES;
        if water.beach > 0.0 {
            ground.sand = PALE_SAND;
        }
    }
    ground.picture = description.picture.clone();
    ground.detail_picture = description.detail_picture.clone();
    if let Some(picture) = &description.detail_picture {
        let cells = picture.width() as f32 / DETAIL_TEXELS_PER_CELL;
        let usual_size = cells * description.terrain.grid().cell.x;
        ground.detail_size = description.detail_size.unwrap_or(usual_size);
    }
    ground.origin = description.wider_land.map_or(ground.origin, |land| land.origin);
    ground.canopy = Some(canopy.map.clone());
    ground.canopy_occlusion = canopy.occlusion;
    ground.canopy_area = (canopy.area.min, canopy.area.max);
    ground
}
