//! The plants of one cell of the ground.

use crate::scene::{Scene, Sowing, vary};
use glam::{IVec2, UVec2, Vec2, Vec3};
use scene_core::{Aabb, Placement, Random};

/// Metres along a side of a cell of ground cover.
pub(super) const COVER_CELL: f32 = 12.0;
/// The last plants of a kind vanish this many times as far away as the first.
pub(super) const THINNING: f32 = 4.0;
/// The same for ground cover.
pub(super) const COVER_THINNING: f32 = 2.5;
/// The most that [`vary`] scales a plant, with some to spare for a large variant.
pub(super) const LARGEST: f32 = 1.7;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum PlotId {
    Fixed,
    Scattered([u32; 2]),
    Cover([i32; 2]),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Plant {
    pub placement: Placement,
    pub stand: u16,
    /// Its size in metres, times how much longer than the first of its kind it stays. Chance sets
    /// that so that the share left falls with the cube of the distance.
    pub prominence: f32,
}

#[derive(Debug)]
pub(super) struct Plot {
    /// The most prominent first.
    pub plants: Vec<Plant>,
    /// Around them all, crowns included.
    pub bounds: Aabb,
}

impl Plot {
    pub(super) fn new(scene: &Scene, id: PlotId) -> Self {
        let (placed, thinning): (Vec<(usize, Placement)>, f32) = match id {
            PlotId::Fixed => (scene.fixed().collect(), f32::INFINITY),
            PlotId::Scattered(cell) => (scene.scatter.cell(UVec2::from(cell)), THINNING),
            PlotId::Cover(cell) => (cover(scene, cell.into()), COVER_THINNING),
        };
        let mut bounds = Aabb::EMPTY;
        let plants = placed.into_iter().map(|(index, placement)| {
            let stand = &scene.stands[index];
            let placement =
                if id == PlotId::Fixed { placement } else { vary(placement, stand.scale) };
            bounds = bounds.union(
                Aabb::around([placement.position + stand.bounds.center()])
                    .grown(stand.size() * LARGEST * 0.7),
            );
            let rank = (placement.seed >> 16) as f32 / 65_536.0;
            let prominence =
                stand.size() * placement.scale / stand.scale * rank.cbrt().recip().min(thinning);
            Plant { placement, stand: index as u16, prominence }
        });
        let mut plants: Vec<Plant> = plants.collect();
        plants.shrink_to_fit();
        plants.sort_by(|a, b| b.prominence.total_cmp(&a.prominence));
        Self { plants, bounds }
    }
}

fn cover(scene: &Scene, cell: IVec2) -> Vec<(usize, Placement)> {
    let mut plants = Vec::new();
    for (index, stand) in scene.stands.iter().enumerate() {
        let Sowing::Cover { density, shade } = stand.sowing else { continue };
        let mut random =
            Random::keyed(scene.seed ^ 0xc0e4, [cell.x as u64, cell.y as u64, index as u64]);
        for _ in 0..(density * COVER_CELL * COVER_CELL + random.unit()) as u32 {
            let at = (cell.as_vec2() + Vec2::new(random.unit(), random.unit())) * COVER_CELL;
            let under = (scene.woods.cover_at(at) * 1.6).min(1.0);
            let liking = 1.0 - shade.abs() * if shade > 0.0 { 1.0 - under } else { under };
            if random.unit() < liking * scene.scatter.suitability(index, at.x, at.y) {
                let position = Vec3::new(at.x, scene.field.height_at(at.x, at.y), at.y);
                let mut placement =
                    Placement::at(position).turned(random.between(0.0, std::f32::consts::TAU));
                placement.seed = random.bits();
                plants.push((index, placement));
            }
        }
    }
    plants
}
