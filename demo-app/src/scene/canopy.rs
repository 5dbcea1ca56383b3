//! A map of the canopy, for what is too far away to draw plant by plant, and for the ground cover.

use super::leaves::LeafSum;
use super::stand::Stand;
use glam::{Vec2, Vec3, Vec3Swizzles, Vec4};
use scene_core::{Texture, srgb_from_linear};
use std::sync::Arc;
use terrain_lod::{HeightField, Scatter};

/// Metres to a texel, unless the map would then have too few or too many along a side.
const TEXEL_METRES: f32 = 8.0;
const FEWEST_TEXELS: f32 = 16.0;
const MOST_TEXELS: f32 = 512.0;
/// Land with `per_hectare` may be far larger, and is mostly seen through the map.
const MOST_STOCKED_TEXELS: f32 = 1024.0;
/// The share of the rectangle around a crown that the crown fills.
const CROWN_FILL: f32 = 0.5;
/// It keeps a division finite where there are no trees.
const LEAST_OCCLUSION: f32 = 0.1;
/// Wherever there is a crown, the cover is at least one step of a byte.
const LEAST_COVER: f32 = 0.004;
/// Open ground has a leaf's colour too, so that filtering does not darken a wood's edge.
const OPEN_TEXEL: Vec4 = Vec4::new(0.25, 0.35, 0.15, 0.0);
/// Square metres that keep a division finite.
const TINY_AREA: f32 = 1e-9;

/// A rectangle on the map, by its least and its greatest (x, z).
#[derive(Clone, Copy, Debug)]
pub(crate) struct Area {
    pub min: Vec2,
    pub max: Vec2,
}

impl Area {
    pub(super) fn size(self) -> Vec2 {
        self.max - self.min
    }

    pub(super) fn union(self, other: Self) -> Self {
        Self { min: self.min.min(other.min), max: self.max.max(other.max) }
    }

    /// Where a stand's trees may be, if it has any that are in the map.
    fn of(stand: &Stand, field: &HeightField) -> Option<Self> {
        if stand.is_scattered() {
            let (min, max) = stand.population.corners(field);
            return Some(Self { min, max });
        }
        // With this margin, even one tree's map has texels of the usual size.
        let margin = TEXEL_METRES * FEWEST_TEXELS * 0.5;
        let feet = stand.listed().iter().map(|placement| placement.position.xz());
        feet.map(|foot| Self { min: foot - margin, max: foot + margin }).reduce(Self::union)
    }
}

/// The crowns over one texel.
#[derive(Clone, Copy, Default)]
struct Crowns {
    /// Their area over that of the ground.
    depth: f32,
    /// The same for their tops alone.
    tops: f32,
    /// The sum of their colours, weighted by their tops.
    color: Vec3,
    leaves: LeafSum,
}

impl Crowns {
    /// Those of a stand with `density` trees to a square metre. The whole canopy has one occlusion,
    /// so the colour makes up for the stand's own.
    fn of(stand: &Stand, density: f32, mean_occlusion: f32) -> Self {
        let color = stand.color * (stand.top_occlusion / mean_occlusion);
        let tops = density * stand.top_area;
        let depth = density * stand.footprint() * CROWN_FILL;
        Self { depth, tops, color: color * tops, leaves: stand.crown.spread(density) }
    }

    fn add(&mut self, other: &Self, share: f32) {
        self.depth += other.depth * share;
        self.tops += other.tops * share;
        self.color += other.color * share;
        self.leaves.add(other.leaves, share);
    }

    /// Crowns that are placed at random hide the ground as Beer and Lambert's law has it.
    fn texel(&self) -> Vec4 {
        if self.depth > 0.0 {
            let color = srgb_from_linear(self.color / self.tops.max(f32::MIN_POSITIVE));
            let cover = 1.0 - (-self.depth).exp();
            return color.extend(cover.max(LEAST_COVER));
        }
        OPEN_TEXEL
    }
}

/// The map while the stands are added to it.
struct CrownGrid {
    area: Area,
    side: usize,
    crowns: Vec<Crowns>,
    occlusion: f32,
}

impl CrownGrid {
    /// Spreads `count` trees in proportion to the `suitability` of each (x, z).
    fn add_scattered(&mut self, stand: &Stand, count: u64, suitability: impl Fn(Vec2) -> f32) {
        let middle = |index: usize| {
            let texel = Vec2::new((index % self.side) as f32, (index / self.side) as f32);
            self.area.min + self.area.size() * (texel + 0.5) / self.side as f32
        };
        let shares: Vec<f32> = (0..self.crowns.len()).map(middle).map(suitability).collect();
        let total_share = shares.iter().sum::<f32>().max(TINY_AREA);
        let suitable_area = total_share * self.area.size().element_product() / shares.len() as f32;
        let on_best_ground = Crowns::of(stand, count as f32 / suitable_area, self.occlusion);
        for (crowns, share) in self.crowns.iter_mut().zip(shares) {
            crowns.add(&on_best_ground, share);
        }
    }

    /// Adds each listed tree to the texel under its foot.
    fn add_listed(&mut self, stand: &Stand) {
        let texel_size = self.area.size() / self.side as f32;
        let one_tree = Crowns::of(stand, texel_size.element_product().recip(), self.occlusion);
        for placement in stand.listed() {
            let texel = ((placement.position.xz() - self.area.min) / texel_size).as_uvec2();
            let [column, row] = texel.to_array().map(|index| (index as usize).min(self.side - 1));
            let size = placement.scale / stand.scale;
            self.crowns[row * self.side + column].add(&one_tree, size * size);
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Canopy {
    /// The crowns' sRGB colour, and the share of the ground that they hide.
    pub map: Arc<Texture>,
    /// The leaves over each of its texels.
    pub leaves: Arc<[LeafSum]>,
    /// The mean ambient occlusion of the leaves that show.
    pub occlusion: f32,
    /// What the map covers.
    pub area: Area,
    /// The metres along a tree's longest side, as a mean in which each counts by its crown.
    pub tree_size: f32,
    /// The same for its height.
    pub tree_height: f32,
}

impl Canopy {
    pub(super) fn new(field: &HeightField, stands: &[Stand], scatter: &Scatter) -> Self {
        let wooded = stands.iter().filter_map(|stand| Area::of(stand, field)).reduce(Area::union);
        let area = wooded.unwrap_or(Area { min: Vec2::ZERO, max: field.grid().extent() });
        let side = wooded.map_or(1, |area| texels_along(area, stands));
        let crowns = vec![Crowns::default(); usize::from(side).pow(2)];
        let count = |(stand, &scattered): (&Stand, &u64)| {
            if stand.is_scattered() { scattered } else { stand.listed().len() as u64 }
        };
        let counts: Vec<u64> = stands.iter().zip(scatter.counts()).map(count).collect();
        let occlusion =
            mean_by_crown(stands, &counts, |stand| stand.top_occlusion).max(LEAST_OCCLUSION);
        let mut grid = CrownGrid { area, side: side.into(), crowns, occlusion };
        for (index, stand) in stands.iter().enumerate() {
            if stand.is_scattered() {
                grid.add_scattered(stand, counts[index], |at| {
                    scatter.suitability(index, at.x, at.y)
                });
            } else {
                grid.add_listed(stand);
            }
        }

        let mut texels = grid.crowns.iter().map(Crowns::texel);
        let map = Texture::from_fn([side; 2], |_| texels.next().unwrap_or(OPEN_TEXEL));
        let tree_size = mean_by_crown(stands, &counts, Stand::size);
        let tree_height = mean_by_crown(stands, &counts, Stand::height);
        let leaves = grid.crowns.iter().map(|crowns| crowns.leaves).collect();
        Self { map: Arc::new(map), leaves, occlusion, area, tree_size, tree_height }
    }

    /// The share of the sky that crowns hide at (x, z), interpolated bilinearly.
    pub(crate) fn cover_at(&self, at: Vec2) -> f32 {
        let uv = (at - self.area.min) / self.area.size();
        if uv.clamp(Vec2::ZERO, Vec2::ONE) != uv {
            return 0.0;
        }
        let texel = (uv * self.map.width() as f32 - 0.5).max(Vec2::ZERO);
        let first = texel.as_uvec2();
        let within = texel.fract();
        let cover = |column: u32, row: u32| {
            let [.., alpha] = self.map.texel(column, row);
            f32::from(alpha)
        };
        let along_row =
            |row: u32| cover(first.x, row) * (1.0 - within.x) + cover(first.x + 1, row) * within.x;
        let blended = along_row(first.y) * (1.0 - within.y) + along_row(first.y + 1) * within.y;
        blended / f32::from(u8::MAX)
    }
}

fn texels_along(area: Area, stands: &[Stand]) -> u16 {
    let is_stocked = stands.iter().any(|stand| stand.population.per_hectare.is_some());
    let most = if is_stocked { MOST_STOCKED_TEXELS } else { MOST_TEXELS };
    let wanted = area.size().max_element() / TEXEL_METRES;
    (wanted.clamp(FEWEST_TEXELS, most) as u16).next_power_of_two()
}

/// The mean of a `measure` over all trees, in which each counts by its crown's area.
fn mean_by_crown(stands: &[Stand], counts: &[u64], measure: fn(&Stand) -> f32) -> f32 {
    let mut sum = 0.0;
    let mut total_area = 0.0;
    for (stand, &count) in stands.iter().zip(counts) {
        let area = count as f32 * stand.footprint();
        sum += area * measure(stand);
        total_area += area;
    }
    sum / f32::max(total_area, TINY_AREA)
}
