//! Picks the form in which each plant in sight is drawn.

use super::near::Own;
use super::plot::{Plant, PlotId};
use super::plots::{COVER_REACH, Survey};
use super::{Body, Census, Forest, Sight};
use crate::scene::{Show, Sowing, Stand};
use scene_core::Placement;

impl Forest {
    pub(super) fn draw(&mut self, survey: &Survey, sight: &Sight) -> Census {
        let mut drawing = std::mem::take(&mut self.drawing);
        drawing.clear();
        drawing.casters.resize(sight.frusta.len() - 1, 0);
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
                    (!mesh.is_empty())
                        .then(|| (variant.body.clone(), placement.faded(mesh), false)),
                );
                let list = if matches!(id, PlotId::Cover(_)) {
                    &mut drawing.cover
                } else {
                    &mut drawing.impostors
                };
                list.extend(
                    (!impostor.is_empty()).then(|| (variant.impostor, placement.faded(impostor))),
                );
            }
            for (casters, shadow) in drawing.casters.iter_mut().zip(&sight.frusta[1..]) {
                *casters = if shadow.intersects(&plot.bounds) {
                    drawing.impostors.len()
                } else {
                    *casters
                };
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
        census.canopy_from = (self.tallest() * sight.reach * 0.6)
            .min(unplaced.map_or(f32::MAX, |missing| missing.0));
        census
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
