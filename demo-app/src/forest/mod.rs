//! Streams the plants: places the cells in sight, grows the nearest, and picks each one's form.
//!
//! Going outward a plant is its own triangles, its own impostor, and then a shared variant's
//! impostor. Further still plants thin out, and the ground takes the colour of their crowns.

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
use crate::scene::{Scene, Show, Sowing, Stand};
use crate::species::Seeds;
use impostor_bake::{Baker, Budget};
use near::{Near, Own, PlantId, Specimen};
use nursery::{Grown, Nursery};
use plot::{Plant, Plot, PlotId};
use plots::{COVER_REACH, Plots, Survey};
use scene_core::{Placement, Random};
use spline_trees::Grove;
use std::collections::BTreeMap;
use std::sync::Arc;
use workers::Workers;

/// The share of the forest's memory that is the atlas's. The rest is for grown plants.
const ATLAS_SHARE: f32 = 0.55;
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
        threads: usize,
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
        let mut options = impostor_bake::Options::default();
        // A few plants cannot use all that a forest may.
        let needed = unsown.len() as f32 * 48.0;
        options.memory = ((scene.forest.memory * ATLAS_SHARE).min(needed) as u64) << 20;
        options.fade = scene.forest.fade;
        Self {
            scene: Arc::new(scene),
            nursery: Arc::new(Nursery::new(device, queue)),
            workers: Workers::new(threads),
            plots: Plots::default(),
            variants,
            unsown,
            near: BTreeMap::new(),
            baker: Baker::new(device, &options),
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
            self.drawing = Drawing::default();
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
            let plants = self.drawing.impostors.iter().chain(&self.drawing.coming).copied();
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
            self.variants.iter().flatten().flatten().map(|variant| variant.bytes).sum();
        let mut room = (((self.scene.forest.memory * (1.0 - ATLAS_SHARE)) as u64) << 20)
            .saturating_sub(shared);
        let mut ungrown = Vec::new();
        for (_, id, plant) in nearest.into_iter().filter(|_| self.unsown.is_empty()) {
            let Some(variant) = &self.variants[usize::from(plant.stand)][self.variant_of(plant)]
            else {
                continue;
            };
            let Some(left) = room.checked_sub(variant.bytes) else { break };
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
                let seeds = Seeds::both(variant_seed(&scene, stand, variant));
                self.workers.start(move || {
                    Done::Variant(stand, variant, nursery.grow(&scene.stands[stand], seeds))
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
                self.workers
                    .start(move || Done::Individual(id, nursery.grow(&scene.stands[stand], seeds)));
            } else {
                break;
            }
        }
    }

    fn draw(&mut self, survey: &Survey, sight: &Sight) -> Census {
        let mut drawing = std::mem::take(&mut self.drawing);
        (drawing.casters, _, _, _) =
            (0, drawing.bodies.clear(), drawing.impostors.clear(), drawing.coming.clear());
        let mut census = Census::default();
        for (nearest, id, plot) in &survey.plots {
            let stateful = self.near.range((*id, 0)..=(*id, u32::MAX)).next().is_some();
            let prominent = plot
                .plants
                .iter()
                .take_while(|plant| stateful || plant.prominence * sight.reach > *nearest);
            for (index, plant) in (0..).zip(prominent) {
                let (stand, variants) = (
                    &self.scene.stands[usize::from(plant.stand)],
                    &self.variants[usize::from(plant.stand)],
                );
                let Some(variant) =
                    variants[self.variant_of(plant)].as_ref().or(variants[0].as_ref())
                else {
                    continue;
                };
                let distance = plant.placement.position.distance(sight.eye);
                let placement = seen(plant, stand, distance, sight);
                let [within, beyond] = [stand.handover.mesh_within, stand.handover.impostor_beyond]
                    .map(|at| at * sight.near * placement.scale / stand.scale);
                census.drawn += u64::from(
                    !placement.fade.is_empty()
                        && sight.frusta[0].intersects_sphere(
                            placement.position + stand.bounds.center(),
                            stand.size() * 0.6,
                        ),
                );
                let key = (*id, index);
                let handed_over = !matches!(id, PlotId::Cover(_))
                    && (distance < within || stand.show == Show::Mesh && *id == PlotId::Fixed);
                if handed_over || stateful && self.near.contains_key(&key) {
                    let near = self.near.entry(key).or_default();
                    near.met = true;
                    near.draw((stand, variant, placement), sight, &self.baker, &mut drawing);
                    continue;
                }
                // Ground cover has no state, and changes over the span between the two distances.
                let (mesh, impostor) = placement.fade.split(match (stand.show, id) {
                    (Show::Mesh, _) => 1.0,
                    (Show::Auto, PlotId::Cover(_)) => {
                        (beyond - distance) / (beyond - within).max(1e-3)
                    }
                    _ => 0.0,
                });
                drawing.bodies.extend(
                    (!mesh.is_empty()).then(|| (variant.body.clone(), placement.faded(mesh))),
                );
                drawing.impostors.extend(
                    (!impostor.is_empty()).then(|| (variant.impostor, placement.faded(impostor))),
                );
            }
            if sight.frusta[1..].iter().any(|shadow| shadow.intersects(&plot.bounds)) {
                drawing.casters = drawing.impostors.len();
            }
        }
        self.near.retain(|_, near| {
            let stays = (near.met || near.chosen) && !near.is_idle();
            match &near.own {
                Own::Grown(own) if !stays => {
                    self.baker.remove(own.impostor);
                    if let Body::Tree(tree) = *own.body {
                        self.grove.remove(tree);
                    }
                }
                Own::Grown(_) => census.individuals += 1,
                _ => {}
            }
            census.fading |= stays && near.is_changing();
            stays
        });
        self.drawing = drawing;
        let unplaced =
            survey.missing.iter().find(|missing| matches!(missing.1, PlotId::Scattered(_)));
        census.canopy_from = (self.tallest() * sight.reach * 0.7)
            .min(unplaced.map_or(f32::MAX, |missing| missing.0));
        census
    }

    /// Bytes on the GPU.
    pub(crate) fn bytes(&self) -> u64 {
        let own = self
            .near
            .values()
            .filter_map(|near| if let Own::Grown(own) = &near.own { Some(own) } else { None });
        self.baker.bytes()
            + self
                .variants
                .iter()
                .flatten()
                .flatten()
                .chain(own)
                .map(|specimen| specimen.bytes)
                .sum::<u64>()
    }
}

/// A plant's placement from `distance` metres: sunk to the ground as drawn, and fading at its last.
#[inline]
fn seen(plant: &Plant, stand: &Stand, distance: f32, sight: &Sight) -> Placement {
    let mut placement = plant.placement;
    placement.position.y -= distance * sight.ground_error;
    let cover = matches!(stand.sowing, Sowing::Cover { .. });
    let last = if cover {
        (plant.prominence * sight.reach).min(COVER_REACH)
    } else {
        plant.prominence * sight.reach
    };
    placement.fade.to = ((1.0 - distance / last) * 6.0).clamp(0.0, 1.0);
    placement
}
