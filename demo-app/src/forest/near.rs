//! The plants round the camera, each with a state of its own: how far it has become an individual,
//! and how far that has become triangles.

use super::nursery::Body;
use super::plot::PlotId;
use super::sight::Sight;
use crate::scene::{Show, Stand};
use impostor_bake::{Baker, Crossfade, ImpostorId};
use scene_core::{Fade, Placement};
use std::sync::Arc;

/// A plant by its cell and its index there.
pub(super) type PlantId = (PlotId, u32);

/// A grown plant in both its forms.
#[derive(Clone, Debug)]
pub(super) struct Specimen {
    pub body: Arc<Body>,
    pub impostor: ImpostorId,
    /// Of the model that is baked, and of the tree if there is one.
    pub bytes: [u64; 2],
}

/// What to draw.
#[derive(Default)]
pub(crate) struct Drawing {
    /// Each with whether a proxy stands for it.
    pub bodies: Vec<(Arc<Body>, Placement, bool)>,
    /// Cell by cell, nearest first.
    pub impostors: Vec<(ImpostorId, Placement)>,
    /// For each shadow map, how many of them it must look at.
    pub casters: Vec<usize>,
    /// The impostors of ground cover, which cast no shadow.
    pub cover: Vec<(ImpostorId, Placement)>,
    /// The variant of each body that has an impostor, to cast its shadow in a coarse map.
    pub proxies: Vec<(ImpostorId, Placement)>,
    /// Impostors that are not shown yet, but soon will be.
    pub(super) coming: Vec<(ImpostorId, Placement)>,
}

impl Drawing {
    /// Those that the baker is to know of. Distant plants share their views, so a sample stands for all.
    pub(super) fn to_bake(&self) -> impl Iterator<Item = (ImpostorId, Placement)> {
        let lists = [(&self.impostors, 2500), (&self.cover, 300), (&self.coming, usize::MAX)];
        let parts = lists.map(|(list, all)| list.split_at(list.len().min(all)));
        parts.into_iter().flat_map(|(near, far)| near.iter().chain(far.iter().step_by(7))).copied()
    }

    pub(super) fn clear(&mut self) {
        self.casters.clear();
        self.bodies.clear();
        [&mut self.impostors, &mut self.cover, &mut self.proxies, &mut self.coming]
            .into_iter()
            .for_each(Vec::clear);
    }
}

#[derive(Debug, Default)]
pub(super) enum Own {
    #[default]
    None,
    Growing,
    Grown(Specimen),
    /// Its seed made a plant that fails, so it stays as its variant.
    Failed,
}

#[derive(Debug, Default)]
pub(super) struct Near {
    pub own: Own,
    /// Whether it is among the nearest, which are individuals.
    pub chosen: bool,
    /// Whether this frame has come across it.
    pub met: bool,
    /// From 0, its variant, to 1, itself.
    share: f32,
    crossfade: Crossfade,
}

impl Near {
    pub(super) fn is_changing(&self) -> bool {
        self.crossfade.is_changing()
            || self.share != f32::from(self.chosen && matches!(self.own, Own::Grown(_)))
    }

    /// Whether it is no different from any far plant.
    pub(super) fn is_idle(&self) -> bool {
        !self.chosen && self.share == 0.0 && self.crossfade == Crossfade::default()
    }

    pub(super) fn draw(
        &mut self,
        (stand, variant, placement): (&Stand, &Specimen, Placement),
        sight: &Sight,
        baker: &Baker,
        drawing: &mut Drawing,
    ) {
        let distance = match stand.show {
            Show::Mesh => f32::NEG_INFINITY,
            Show::Impostor => f32::INFINITY,
            _ => {
                placement.position.distance(sight.eye) * stand.scale
                    / (placement.scale * sight.near)
            }
        };
        let own = if let Own::Grown(own) = &self.own { Some(own) } else { None };
        let ready =
            |specimen: &Specimen| baker.is_ready(&sight.view, specimen.impostor, &placement);
        let before = self.crossfade;
        self.crossfade.advance(&stand.handover, distance, sight.elapsed);
        let is_mesh = |crossfade: Crossfade| crossfade.split(Fade::WHOLE).1.is_empty();
        let shown = own.filter(|_| self.share > 0.0).unwrap_or(variant);
        // Triangles stay until the impostor that follows them is there.
        if is_mesh(before) && !is_mesh(self.crossfade) && !ready(shown) {
            self.crossfade = before;
            drawing.coming.push((shown.impostor, placement));
        }
        let step =
            if stand.handover.seconds > 0.0 { sight.elapsed / stand.handover.seconds } else { 1.0 };
        if let Some(own) = own.filter(|_| self.chosen) {
            if is_mesh(self.crossfade) || ready(own) {
                self.share = (self.share + step).min(1.0);
            } else {
                drawing.coming.push((own.impostor, placement));
            }
        } else {
            self.share = (self.share - step).max(0.0);
        }

        let (mesh, impostor) = self.crossfade.split(placement.fade);
        if !mesh.is_empty() && stand.show == Show::Auto {
            drawing.proxies.push((variant.impostor, placement.faded(mesh)));
        }
        let [meshes, impostors] = [mesh, impostor].map(|fade| {
            let (itself, shared) = fade.split(self.share);
            [(own.unwrap_or(variant), itself), (variant, shared)]
                .into_iter()
                .filter(|part| !part.1.is_empty())
        });
        drawing.bodies.extend(meshes.map(|(specimen, fade)| {
            (specimen.body.clone(), placement.faded(fade), stand.show == Show::Auto)
        }));
        drawing
            .impostors
            .extend(impostors.map(|(specimen, fade)| (specimen.impostor, placement.faded(fade))));
    }
}
