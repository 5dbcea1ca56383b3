//! A planting, with one plant of its species grown and measured.

use super::choice::Show;
use super::leaves::Crown;
use super::planting::{Layout, Planting};
use crate::error::Error;
use crate::species::Species;
use forest_render::Seeds;
use glam::{Vec2, Vec3, Vec3Swizzles};
use impostor_bake::{Handover, Kind};
use scene_core::{Aabb, Material, Model, Placement, Random, Texture};
use std::sync::Arc;
use terrain_lod::Population;

/// Under `per_hectare`, the default spacing is at most the side of this share of a plant's ground.
/// Random placing finds room at that, with other species between.
const ROOMY_SHARE: f32 = 0.3;
const HECTARE: f32 = 10_000.0;
/// Section impostors change level at multiples of this many times the distance of the mesh.
const BAND_FACTOR: f32 = 2.0;
/// In a plant's mean colour, a surface counts by its translucency plus this.
const BARK_WEIGHT: f32 = 0.05;

/// How a stand's plants find their places.
#[derive(Clone, Debug)]
pub(crate) enum Sowing {
    /// By the count or the plants to a hectare, and the spacing, of its population.
    Scattered,
    /// So many to a square metre, near the camera, with a liking for shade from −1 to 1.
    Cover { density: f32, shade: f32 },
    /// At these points, each the very plant that its file describes.
    Fixed(Arc<[Vec2]>),
    /// At these placements, which have their seeds and the stand's scale.
    Listed(Arc<[Placement]>),
}

impl Sowing {
    fn of(planting: &Planting) -> Self {
        match &planting.layout {
            Layout::Count(_) | Layout::PerHectare(_) => Self::Scattered,
            Layout::Cover(density) => Self::Cover { density: *density, shade: planting.shade },
            Layout::At(points) => Self::Fixed(points.as_slice().into()),
            Layout::List(placements) => {
                let complete = |(index, given): (usize, &Placement)| {
                    let mut placement = given.scaled(given.scale * planting.scale);
                    if placement.seed == 0 {
                        placement.seed = Random::new(index as u64).bits();
                    }
                    placement
                };
                Self::Listed(placements.iter().enumerate().map(complete).collect())
            }
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Stand {
    pub name: String,
    pub species: Species,
    pub sowing: Sowing,
    pub population: Population,
    pub scale: f32,
    /// Around a typical plant, at that scale.
    pub bounds: Aabb,
    /// The linear colour of its foliage.
    pub color: Vec3,
    /// The square metres around the top third of its crown, which is what shows in a closed wood.
    pub top_area: f32,
    /// The mean ambient occlusion of the leaves that show in a closed wood.
    pub top_occlusion: f32,
    pub crown: Crown,
    pub show: Show,
    pub kind: Kind,
    pub handover: Handover,
    pub picture: Option<Arc<Texture>>,
    pub match_board: bool,
    pub density_map: Option<Arc<Texture>>,
}

impl Stand {
    /// Grows one plant, to measure it. `stocking` is the plants to a hectare of all the scene's
    /// plantings that are laid out by the hectare.
    pub(super) fn new(planting: &Planting, stocking: f32) -> Result<Self, Error> {
        let species = planting.species.clone();
        let model = species.grow(Seeds::both(species.seed()))?.model;
        let Aabb { min, max } = model.bounds();
        let bounds = Aabb::around([min * planting.scale, max * planting.scale]);

        let top = top_third(&model);
        let usual = forest_render::Species::handover_for(bounds.size().max_element());
        let [comes_in, goes_out] =
            planting.near.unwrap_or([usual.mesh_within, usual.impostor_beyond]);
        Ok(Self {
            name: planting.name.clone(),
            species,
            sowing: Sowing::of(planting),
            population: population(planting, &bounds, stocking),
            scale: planting.scale,
            bounds,
            color: foliage_color(&model),
            top_area: area_around(&top),
            top_occlusion: seen_occlusion(&model, &top),
            crown: Crown::of(&model).scaled(planting.scale),
            show: planting.show,
            kind: planting.kind(comes_in * BAND_FACTOR),
            handover: Handover::new(comes_in, goes_out),
            picture: planting.picture.clone(),
            match_board: planting.match_board,
            density_map: planting.density_map.clone(),
        })
    }

    /// Metres along a typical plant's longest side.
    pub(crate) fn size(&self) -> f32 {
        self.bounds.size().max_element()
    }

    /// Metres from a typical plant's foot to its top.
    pub(crate) fn height(&self) -> f32 {
        self.bounds.max.y
    }

    /// The square metres of the rectangle around a typical plant, seen from above.
    pub(super) fn footprint(&self) -> f32 {
        self.bounds.size().xz().element_product()
    }

    pub(super) fn is_scattered(&self) -> bool {
        matches!(self.sowing, Sowing::Scattered)
    }

    /// Its placements, if it has a list of them.
    pub(super) fn listed(&self) -> &[Placement] {
        if let Sowing::Listed(placements) = &self.sowing { placements } else { &[] }
    }
}

/// The planting as the scatter takes it. One that is not scattered still has ground that suits it.
fn population(planting: &Planting, bounds: &Aabb, stocking: f32) -> Population {
    let half_width = bounds.size().xz().element_sum() * 0.25;
    let mut population = match planting.layout {
        Layout::Count(count) => Population::new(count, planting.spacing.unwrap_or(half_width)),
        Layout::PerHectare(plants) => {
            let roomy = (ROOMY_SHARE * HECTARE / stocking).sqrt();
            Population::per_hectare(plants, planting.spacing.unwrap_or(half_width.min(roomy)))
        }
        _ => Population::new(0, 0.0),
    };
    population.area = planting.area;
    population.altitude = planting.altitude.clone();
    population.slope = planting.slope.clone();
    population.clumping = planting.clumping;
    population.clump_size = planting.clump_size;
    population
}

/// A corner of each triangle in the top third of a plant.
fn top_third(model: &Model) -> Vec<Vec3> {
    let least_height = model.bounds().max.y * 2.0 / 3.0;
    let mut top: Vec<Vec3> = Vec::new();
    for (_, mesh) in model.flattened() {
        let corners = mesh.faces().map(|[corner, ..]| corner.position);
        top.extend(corners.filter(|corner| corner.y >= least_height));
    }
    top
}

fn area_around(points: &[Vec3]) -> f32 {
    const LEAST_SIDE_METRES: f32 = 1e-3;
    let size = Aabb::around(points.iter().copied()).size().max(Vec3::splat(LEAST_SIDE_METRES));
    size.x * size.z
}

/// The mean openness at `points` of a plant. An open point is seen more often, and counts for more.
fn seen_occlusion(model: &Model, points: &[Vec3]) -> f32 {
    /// The outermost leaves are more open than the coarse grid has them. Fitted to the impostors.
    const OUTERMOST: f32 = 0.12;
    let canopy = scene_core::Canopy::of(model);
    let weighted = |point: &Vec3| {
        let openness = canopy.at(*point).openness;
        Vec2::new(openness, 1.0) * openness
    };
    let sum: Vec2 = points.iter().map(weighted).sum();
    if points.is_empty() { 1.0 } else { (sum.x / sum.y + OUTERMOST).min(1.0) }
}

/// What a material adds to a plant's mean colour.
struct Paint {
    color: Vec3,
    weight: f32,
}

impl Paint {
    fn of(material: &Material) -> Self {
        let texture = material.texture.as_ref();
        let coverage = texture.map_or(1.0, |texture| texture.coverage());
        Self {
            color: material.color * texture.map_or(Vec3::ONE, |texture| texture.mean_color()),
            weight: coverage * (material.translucency + BARK_WEIGHT),
        }
    }
}

/// The mean colour of a model's surface, with foliage counting most.
fn foliage_color(model: &Model) -> Vec3 {
    let paints: Vec<Paint> = model.materials().iter().map(Paint::of).collect();
    let mut sum = Vec3::ZERO;
    let mut total_weight = 0.0;
    for (_, mesh) in model.flattened() {
        let paint = &paints[mesh.material];
        for [a, b, c] in mesh.faces() {
            let double_area = (b.position - a.position).cross(c.position - a.position).length();
            let weight = double_area * paint.weight;
            sum += paint.color * a.color * weight;
            total_weight += weight;
        }
    }
    sum / f32::max(total_weight, f32::MIN_POSITIVE)
}
