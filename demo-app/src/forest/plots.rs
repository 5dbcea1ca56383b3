//! Which cells are in sight, and a cache of their plants.

use super::plot::{COVER_CELL, COVER_THINNING, LARGEST, Plot, PlotId, THINNING};
use super::sight::Sight;
use crate::scene::{Scene, Sowing};
use glam::{IVec2, Vec2, Vec3, Vec3Swizzles};
use scene_core::Aabb;
use std::collections::{HashMap, HashSet};
use std::sync::Arc;

/// Cells within this many times the tallest plant's size are placed at once, so nothing near is ever missing.
const AT_ONCE: f32 = 10.0;
/// Plants that are kept, beyond those in sight.
const KEPT: usize = 200_000;
/// Ground cover goes no further than this many metres.
pub(super) const COVER_REACH: f32 = 110.0;

#[derive(Default)]
pub(super) struct Plots {
    /// With the last frame in which each was in sight.
    known: HashMap<PlotId, (Arc<Plot>, u64)>,
    ordered: HashSet<PlotId>,
    plants: usize,
    frame: u64,
}

/// The cells in sight, nearest first, with their distances.
#[derive(Default)]
pub(super) struct Survey {
    pub plots: Vec<(f32, PlotId, Arc<Plot>)>,
    pub missing: Vec<(f32, PlotId)>,
}

/// Each cell that may have a plant to draw, and its box at ground level.
fn candidates(scene: &Scene, sight: &Sight, mut visit: impl FnMut(PlotId, Aabb, f32)) {
    let largest = |cover: bool| {
        let stands = scene.stands.iter().filter(|stand| match stand.sowing {
            Sowing::Scattered => !cover,
            Sowing::Cover { .. } => cover,
            Sowing::Fixed(_) => false,
        });
        stands.map(|stand| stand.size() * LARGEST).fold(0.0, f32::max)
    };
    let (eye, (low, high)) = (sight.eye.xz(), scene.field.range());
    let (size, scatter) = (largest(false), &scene.scatter);
    if size > 0.0 {
        let reach = size * THINNING * sight.reach;
        scatter.cells_between(eye - reach, eye + reach).for_each(|cell| {
            visit(PlotId::Scattered(cell.into()), scatter.cell_bounds(cell), size)
        });
    }
    let size = largest(true);
    let reach = (size * COVER_THINNING * sight.reach).min(COVER_REACH);
    if size > 0.0 && sight.eye.y - scene.field.height_at(eye.x, eye.y) < reach * 1.5 {
        let [first, last] = [eye - reach, eye + reach]
            .map(|at| (at.clamp(Vec2::ZERO, scene.field.grid().extent()) / COVER_CELL).as_ivec2());
        for cell in
            (first.y..=last.y).flat_map(|z| (first.x..=last.x).map(move |x| IVec2::new(x, z)))
        {
            let [from, to] = [cell, cell + 1].map(|corner| corner.as_vec2() * COVER_CELL);
            let bounds =
                Aabb { min: Vec3::new(from.x, low, from.y), max: Vec3::new(to.x, high, to.y) };
            if bounds.distance(sight.eye) < reach {
                visit(PlotId::Cover(cell.into()), bounds, size);
            }
        }
    }
}

impl Plots {
    pub(super) fn survey(&mut self, scene: &Scene, sight: &Sight) -> Survey {
        self.frame += 1;
        let mut survey = Survey::default();
        let mut visit = |id: PlotId, ground: Aabb, size: f32| {
            let distance = ground.distance(sight.eye);
            let near = distance <= size * AT_ONCE;
            if !near
                && (distance > size * THINNING * sight.reach || !sight.may_see(&ground.grown(size)))
            {
                return;
            }
            if near && !self.known.contains_key(&id) {
                self.insert(id, Plot::new(scene, id));
            }
            match self.known.get_mut(&id) {
                Some((plot, frame)) => {
                    *frame = self.frame;
                    if (near || sight.may_see(&plot.bounds)) && !plot.plants.is_empty() {
                        survey.plots.push((plot.bounds.distance(sight.eye), id, plot.clone()));
                    }
                }
                None => survey.missing.push((distance, id)),
            }
        };
        visit(PlotId::Fixed, Aabb::around([sight.eye]), 0.0);
        candidates(scene, sight, visit);
        survey.plots.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        survey.missing.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        self.trim(survey.plots.iter().map(|plot| plot.2.plants.len()).sum());
        survey
    }

    /// Forgets the cells that have been out of sight the longest.
    fn trim(&mut self, in_sight: usize) {
        if self.plants > in_sight + KEPT * 5 / 4 {
            let unseen = self.known.iter().filter(|(_, known)| known.1 < self.frame);
            let mut unseen: Vec<(u64, PlotId)> = unseen.map(|(&id, known)| (known.1, id)).collect();
            unseen.sort_unstable_by(|a, b| b.cmp(a));
            while let Some((_, id)) = unseen.pop().filter(|_| self.plants > in_sight + KEPT) {
                self.plants -= self.known.remove(&id).map_or(0, |known| weight(&known.0));
            }
        }
    }

    /// Whether a cell still has to be given to a worker. It is then taken to be.
    pub(super) fn order(&mut self, id: PlotId) -> bool {
        self.ordered.insert(id)
    }

    pub(super) fn insert(&mut self, id: PlotId, plot: Plot) {
        self.ordered.remove(&id);
        self.plants += weight(&plot);
        self.plants -=
            self.known.insert(id, (Arc::new(plot), self.frame)).map_or(0, |known| weight(&known.0));
    }
}

/// An empty cell takes some memory too.
fn weight(plot: &Plot) -> usize {
    plot.plants.len() + 2
}
