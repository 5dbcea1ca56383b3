//! Streams the plants: places the cells in sight, grows the nearest, and picks each one's form.
//!
//! Going outward a plant is its own triangles, its own impostor, and then a shared variant's
//! impostor. Further still plants thin out, and the ground takes the colour of their crowns.

mod forms;
mod near;
mod nursery;
mod plot;
mod plots;
mod sight;
mod workers;

pub(crate) use near::Drawing;
pub(crate) use nursery::Body;
pub(crate) use sight::Sight;

use crate::error::Error;
use crate::options::Options;
use crate::scene::{Scene, Sowing, Stand};
use crate::species::Seeds;
use impostor_bake::{Baker, Budget};
use near::{Near, Own, PlantId, Specimen};
use nursery::{Grown, Nursery};
use plot::{Plant, Plot, PlotId};
use plots::{Plots, Survey};
use scene_core::{Placement, Random};
use spline_trees::Grove;
use std::collections::BTreeMap;
use std::sync::Arc;
use workers::Workers;

/// The share of the forest's memory that is the atlas's. The rest is for grown plants.
const ATLAS_SHARE: f32 = 0.2;
/// Ground cover is too small for many variants to be told apart.
const COVER_VARIANTS: u8 = 3;
/// Cells in one task.
const BATCH: usize = 24;

enum Done {
    Variant(usize, usize, Result<Grown, Error>),
    Individual(PlantId, Result<Grown, Error>),
    Plots(Vec<(PlotId, Plot)>),
}

/// The forest's figures for one frame.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Census {
    pub drawn: u64,
    pub individuals: u64,
    /// Plants to grow, cells to place and views to bake.
    pub pending: usize,
    pub fading: bool,
    /// Metres from which the ground stands in for missing crowns.
    pub canopy_from: f32,
}

pub(crate) struct Forest {
    scene: Arc<Scene>,
    nursery: Arc<Nursery>,
    workers: Workers<Done>,
    plots: Plots,
    /// For each stand, its variants.
    variants: Vec<Vec<Option<Specimen>>>,
    /// Stand and variant of those not yet given to a worker, last first.
    unsown: Vec<(usize, usize)>,
    near: BTreeMap<PlantId, Near>,
    pub baker: Baker,
    pub grove: Grove,
    pub drawing: Drawing,
}

fn variant_seed(scene: &Scene, stand: usize, variant: usize) -> u64 {
    match scene.stands[stand].sowing {
        Sowing::Fixed(_) => scene.stands[stand].species.seed(),
        _ => Random::keyed(scene.seed, [stand as u64, variant as u64, 0x7a41]).bits().into(),
    }
}

impl Forest {
    pub(crate) fn new(
        device: &wgpu::Device,
        queue: &wgpu::Queue,
        scene: &Scene,
        options: &Options,
    ) -> Self {
        let mut scene = scene.clone();
        scene.stands.iter_mut().for_each(|stand| stand.handover.seconds = scene.forest.fade);
        let count = |stand: &Stand| match stand.sowing {
            Sowing::Scattered => scene.forest.variants.get(),
            Sowing::Cover { .. } => scene.forest.variants.get().min(COVER_VARIANTS),
            Sowing::Fixed(_) => 1,
        };
        let variants: Vec<Vec<Option<Specimen>>> =
            scene.stands.iter().map(|stand| vec![None; count(stand).into()]).collect();
        // One of each stand comes first, and stands in for the others until they are grown.
        let all = variants
            .iter()
            .enumerate()
            .flat_map(|(stand, variants)| (0..variants.len()).map(move |variant| (stand, variant)));
        let mut unsown: Vec<(usize, usize)> = all.collect();
        unsown.sort_by_key(|&(stand, variant)| std::cmp::Reverse((variant, stand)));
        let mut baking = impostor_bake::Options::default();
        // A few plants cannot use all that a forest may.
        let needed = unsown.len() as f32 * 32.0;
        baking.memory = ((scene.forest.memory * ATLAS_SHARE).min(needed) as u64) << 20;
        (baking.fade, baking.anticipate) = (scene.forest.fade, !options.still);
        Self {
            scene: Arc::new(scene),
            nursery: Arc::new(Nursery::new(device, queue)),
            workers: Workers::new(options.threads),
            plots: Plots::default(),
            variants,
            unsown,
            near: BTreeMap::new(),
            baker: Baker::new(device, &baking),
            grove: Grove::new(device, queue),
            drawing: Drawing::default(),
        }
    }

    /// Brings [`drawing`](Self::drawing) up to date. With `wait`, it first waits for the work that is under way.
    pub(crate) fn update(
        &mut self,
        device: &wgpu::Device,
        queue: &wgpu::Queue,
        sight: &Sight,
        budget: Budget,
        wait: bool,
    ) -> Result<Census, Error> {
        if sight.bare {
            self.drawing.clear();
            return Ok(Census::default());
        }
        for done in self.workers.take(wait) {
            self.receive(device, queue, done)?;
        }
        let survey = self.plots.survey(&self.scene, sight);
        let ungrown = self.choose(&survey, sight);
        let mut census = self.draw(&survey, sight);
        census.pending = self.workers.busy()
            + self.unsown.len()
            + ungrown.len()
            + survey.missing.len().div_ceil(BATCH);
        self.order(&survey, ungrown);
        // For a still, baking waits until all is grown and placed: what it bakes then does not
        // depend on the order in which they came.
        if !wait || census.pending == 0 {
            let plants = self.drawing.to_bake();
            let progress = self.baker.update(device, queue, &sight.view, plants, budget);
            census.pending += progress.pending + progress.finished;
        }
        Ok(census)
    }

    fn receive(
        &mut self,
        device: &wgpu::Device,
        queue: &wgpu::Queue,
        done: Done,
    ) -> Result<(), Error> {
        let mut admit = |Grown { body, subject, bytes }: Grown| {
            let body = match body {
                Body::Mesh(model) => Body::Mesh(model),
                Body::Tree(tree) => Body::Tree(self.grove.insert(device, queue, tree)?),
            };
            Ok::<_, Error>(Specimen {
                body: body.into(),
                impostor: self.baker.insert(subject),
                bytes,
            })
        };
        match done {
            Done::Variant(stand, variant, grown) => {
                self.variants[stand][variant] = Some(admit(grown?)?)
            }
            Done::Individual(id, grown) => {
                if let Some(near) =
                    self.near.get_mut(&id).filter(|near| matches!(near.own, Own::Growing))
                {
                    near.own = grown.and_then(admit).map_or(Own::Failed, Own::Grown);
                }
            }
            Done::Plots(plots) => {
                plots.into_iter().for_each(|(id, plot)| self.plots.insert(id, plot))
            }
        }
        Ok(())
    }

    fn variant_of(&self, plant: &Plant) -> usize {
        (plant.placement.seed >> 8 & 255) as usize % self.variants[usize::from(plant.stand)].len()
    }

    /// Marks the nearest plants as individuals, as many as are asked for and fit in memory.
    /// Returns those that are still to be grown, nearest first.
    fn choose(&mut self, survey: &Survey, sight: &Sight) -> Vec<(PlantId, Plant)> {
        let wanted = usize::from(self.scene.forest.individuals);
        let mut nearest: Vec<(f32, PlantId, &Plant)> = Vec::new();
        let scattered = survey.plots.iter().filter(|plot| matches!(plot.1, PlotId::Scattered(_)));
        for (distance, plot, plants) in scattered {
            // A plant that would soon thin out gains nothing from being its own.
            if wanted == 0
                || nearest.get(wanted - 1).is_some_and(|last| last.0 < *distance)
                || *distance > self.tallest() * 10.0
            {
                break;
            }
            nearest.extend((0..).zip(&plants.plants).map(|(index, plant)| {
                // Those already chosen keep their place against others about as near.
                let kept = self.near.get(&(*plot, index)).is_some_and(|near| near.chosen)
                    && sight.elapsed.is_finite();
                (
                    plant.placement.position.distance(sight.eye) * if kept { 0.92 } else { 1.0 },
                    (*plot, index),
                    plant,
                )
            }));
            nearest.sort_by(|a, b| a.0.total_cmp(&b.0));
            nearest.truncate(wanted);
        }
        self.near.values_mut().for_each(|near| (near.chosen, near.met) = (false, false));
        let shared: u64 =
            self.variants.iter().flatten().flatten().flat_map(|variant| variant.bytes).sum();
        let mut room = (((self.scene.forest.memory * (1.0 - ATLAS_SHARE)) as u64) << 20)
            .saturating_sub(shared);
        let mut ungrown = Vec::new();
        for (_, id, plant) in nearest.into_iter().filter(|_| self.unsown.is_empty()) {
            let Some(variant) = &self.variants[usize::from(plant.stand)][self.variant_of(plant)]
            else {
                continue;
            };
            let Some(left) = room.checked_sub(variant.bytes.iter().sum()) else { break };
            let near = self.near.entry(id).or_default();
            (room, near.chosen) = (left, true);
            ungrown.extend(matches!(near.own, Own::None).then_some((id, *plant)));
        }
        ungrown
    }

    fn tallest(&self) -> f32 {
        self.scene.stands.iter().map(Stand::size).fold(0.0, f32::max)
    }

    /// Gives the workers what is most missed: a variant, a cell, an individual, in that order.
    fn order(&mut self, survey: &Survey, ungrown: Vec<(PlantId, Plant)>) {
        let (mut missing, mut ungrown) =
            (survey.missing.iter().map(|missing| missing.1), ungrown.into_iter());
        while self.workers.has_room() {
            let (scene, nursery) = (self.scene.clone(), self.nursery.clone());
            if let Some((stand, variant)) = self.unsown.pop() {
                let seed = variant_seed(&scene, stand, variant);
                self.workers.start(move || {
                    Done::Variant(stand, variant, nursery.variant(&scene.stands[stand], seed))
                });
                continue;
            }
            let batch: Vec<PlotId> =
                missing.by_ref().filter(|&id| self.plots.order(id)).take(BATCH).collect();
            if !batch.is_empty() {
                self.workers.start(move || {
                    Done::Plots(batch.into_iter().map(|id| (id, Plot::new(&scene, id))).collect())
                });
            } else if let Some((id, plant)) = ungrown.next() {
                let stand = usize::from(plant.stand);
                let Placement { position: at, yaw, .. } = plant.placement;
                let seeds = Seeds {
                    ground: glam::Quat::from_rotation_y(-yaw) * scene.field.normal_at(at.x, at.z),
                    frame: variant_seed(&scene, stand, self.variant_of(&plant)),
                    detail: plant.placement.seed.into(),
                };
                self.near.entry(id).or_default().own = Own::Growing;
                self.workers.start(move || {
                    Done::Individual(id, nursery.individual(&scene.stands[stand], seeds))
                });
            } else {
                break;
            }
        }
    }

    /// Bytes on the GPU.
    pub(crate) fn bytes(&self) -> u64 {
        let own = self
            .near
            .values()
            .filter_map(|near| if let Own::Grown(own) = &near.own { Some(own) } else { None });
        self.baker.bytes()
            + self.grove.bytes()
            + self
                .variants
                .iter()
                .flatten()
                .flatten()
                .chain(own)
                .map(|specimen| specimen.bytes[0])
                .sum::<u64>()
    }
}
