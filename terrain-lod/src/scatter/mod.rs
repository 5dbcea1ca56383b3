//! Puts plants on the ground at random, no nearer than a least distance.

mod darts;
mod habitat;
mod quota;
mod regions;

pub use habitat::Population;

use crate::error::{Error, ErrorKind};
use crate::field::HeightField;
use darts::Dart;
use glam::{UVec2, Vec2, Vec3};
use habitat::Habitat;
use regions::{Layout, Region};
use scene_core::{Aabb, Placement, Random};
use std::sync::Arc;

/// What all the populations of a [`Scatter`] share.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct ScatterOptions {
    /// The seed of all chance.
    pub seed: u64,
    /// The least distance between plants of two populations, in metres. If `None`, it is half the
    /// smaller of their own two spacings.
    pub gap: Option<f32>,
    /// The level of the water, in metres. Nothing stands below it.
    pub water: Option<f32>,
    /// The most plants in all: 200 million.
    pub plant_limit: u64,
}

impl ScatterOptions {
    /// The defaults, with this seed.
    pub fn seeded(seed: u64) -> Self {
        Self { seed, gap: None, water: None, plant_limit: 200_000_000 }
    }

    fn gap(&self, a: &Population, b: &Population) -> f32 {
        self.gap.unwrap_or(a.spacing.min(b.spacing) * 0.5)
    }
}

/// Where plants stand, worked out a cell at a time.
///
/// Any cell can be asked for alone, in any order and on any thread, and always gives the same
/// plants. Time is linear in their number.
#[derive(Debug)]
pub struct Scatter {
    habitat: Habitat,
    layout: Layout,
    /// For each region, how many plants of each population it gets.
    quotas: Vec<u32>,
    counts: Vec<u64>,
}

impl Scatter {
    /// Shares the plants out among the cells. If they cannot all fit, every count is cut by the
    /// same factor: compare [`counts`](Self::counts) with what was asked for.
    pub fn new(
        field: Arc<HeightField>,
        populations: Vec<Population>,
        options: ScatterOptions,
    ) -> Result<Self, Error> {
        let total =
            populations.iter().fold(0u64, |sum, population| sum.saturating_add(population.count));
        ErrorKind::check("plants", total, options.plant_limit)?;
        ErrorKind::check("populations", populations.len() as u64, 256)?;
        ErrorKind::require(
            options.gap.is_none_or(|gap| (0.0..1e7).contains(&gap)),
            "the gap must be 0 or more metres",
        )?;
        let habitat = Habitat::new(field, populations, options)?;
        let layout = Layout::new(&habitat);
        let (quotas, counts) = quota::share_out(&habitat, &layout);
        Ok(Self { habitat, layout, quotas, counts })
    }

    /// How many plants of each population are planned. Crowded ground may take a few fewer.
    pub fn counts(&self) -> &[u64] {
        &self.counts
    }

    /// How well a point suits a population, from 0 to 1. Its plants stand that much closer there.
    pub fn suitability(&self, population: usize, x: f32, z: f32) -> f32 {
        let at = Vec2::new(x, z);
        let area = self
            .habitat
            .areas
            .get(population)
            .filter(|(from, to)| at.cmpge(*from).all() && at.cmple(*to).all());
        area.map_or(0.0, |_| self.habitat.suitability(population, at))
    }

    /// The number of cells along x and z.
    pub fn cells(&self) -> UVec2 {
        self.layout.cells
    }

    /// The cells that have any ground between two corners, given as (x, z).
    pub fn cells_between(&self, from: Vec2, to: Vec2) -> impl Iterator<Item = UVec2> + use<> {
        let cell = |point: Vec2| (point - self.layout.origin) / self.layout.side;
        let (first, end) =
            (cell(from).as_uvec2(), (cell(to) + 1.0).as_uvec2().min(self.layout.cells));
        (first.y..end.y).flat_map(move |z| (first.x..end.x).map(move |x| UVec2::new(x, z)))
    }

    /// A box around the feet of a cell's plants, as tall as the whole terrain.
    pub fn cell_bounds(&self, cell: UVec2) -> Aabb {
        let from = self.layout.origin + cell.as_vec2() * self.layout.side;
        let (to, (low, high)) = (from + self.layout.side, self.habitat.field.range());
        Aabb { min: Vec3::new(from.x, low, from.y), max: Vec3::new(to.x, high, to.y) }
    }

    /// The plants of one cell, each with the index of its population.
    pub fn cell(&self, cell: UVec2) -> Vec<(usize, Placement)> {
        let mut thrown = Vec::new();
        let regions = Region::of(cell.min(self.layout.cells).as_ivec2());
        let darts: Vec<Dart> =
            regions.into_iter().flat_map(|region| self.region(region, &mut thrown)).collect();
        let mut random =
            Random::keyed(self.habitat.options.seed, [cell.x.into(), cell.y.into(), u64::MAX]);
        let place = |dart: Dart| {
            let position =
                Vec3::new(dart.at.x, self.habitat.field.height_at(dart.at.x, dart.at.y), dart.at.y);
            let mut placement =
                Placement::at(position).turned(random.between(0.0, std::f32::consts::TAU));
            placement.seed = random.bits();
            (dart.population, placement)
        };
        darts.into_iter().map(place).collect()
    }

    /// Every plant, cell by cell.
    pub fn all(&self) -> impl Iterator<Item = (usize, Placement)> {
        self.cells_between(Vec2::MIN, Vec2::MAX).flat_map(|cell| self.cell(cell))
    }

    /// The plants of a region. It recurses through at most the three earlier kinds of region,
    /// and `thrown` keeps those that are done.
    fn region(&self, region: Region, thrown: &mut Vec<(Region, Vec<Dart>)>) -> Vec<Dart> {
        let count = self.counts.len();
        let quotas = self
            .layout
            .index(region)
            .map_or(&[][..], |index| &self.quotas[index * count..][..count]);
        if quotas.iter().all(|&quota| quota == 0) {
            return Vec::new();
        } else if let Some((_, darts)) = thrown.iter().find(|done| done.0 == region) {
            return darts.clone();
        }
        let near: Vec<Dart> =
            region.earlier().flat_map(|earlier| self.region(earlier, thrown)).collect();
        let darts = darts::throw(&self.habitat, &self.layout, region, quotas, &near);
        thrown.push((region, darts.clone()));
        darts
    }
}
