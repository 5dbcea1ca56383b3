//! The map of leaf area that the lighting is handed.

use super::canopy::Area;
use super::{Scene, Sowing};
use glam::{UVec2, Vec2, Vec3, Vec3Swizzles};
use scene_core::{Material, Model};
use sky_light::{LeafMap, Leaves};
use std::collections::HashMap;
use std::f32::consts::PI;

/// The share of its area that a leaf at a random angle shows to a ray.
const PROJECTED_AREA: f32 = 0.5;
/// The radians from the zenith at which sky light comes on average.
const SKY_ANGLE: f32 = 0.87;
/// The square of the radius of an even disc, or of half an even span, over its variance.
const DISC_SPREAD: f32 = 2.0;
const SPAN_SPREAD: f32 = 3.0;
/// Crowns have ragged fringes, and stand more evenly than at random, which closes the gaps between
/// broad ones most. These are the gain on a slender crown's outline, and what is added for the
/// square of its width over its height, up to the broadest. They are fitted to a path tracer.
const SLENDER_GAIN: f32 = 1.55;
const BROAD_GAIN: f32 = 1.85;
const BROADEST: f32 = 1.2;
/// Trees that are placed one by one get texels of this many metres, this many of them as a margin,
/// and no more texels along a side than this, unless the canopy's map has more.
const FINE_TEXEL_METRES: f32 = 4.0;
const MARGIN_TEXELS: f32 = 8.0;
const MOST_FINE_TEXELS: u32 = 512;
/// Square metres that keep a division finite.
const TINY_AREA: f32 = 1e-9;

/// What one plant puts between the sky and the ground.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Crown {
    /// The square metres of leaves that would hide as much of the sky if they were spread evenly.
    area: f32,
    /// Metres above its foot.
    base: f32,
    top: f32,
}

impl Crown {
    /// Its leaves and its wood are taken as a turbid spheroid with the same spread.
    pub(super) fn of(model: &Model) -> Self {
        let leaf_shares: Vec<f32> = model.materials().iter().map(leaf_share).collect();
        let mut area = TINY_AREA;
        let mut sum = Vec3::ZERO;
        let mut squares = Vec3::ZERO;
        for (_, mesh) in model.flattened() {
            for corners in mesh.faces() {
                let [a, b, c] = corners.map(|corner| corner.position);
                let own_area = (b - a).cross(c - a).length() * 0.5 * leaf_shares[mesh.material];
                let middle = (a + b + c) / 3.0;
                area += own_area;
                sum += middle * own_area;
                squares += middle * middle * own_area;
            }
        }
        let mean = sum / area;
        let variance = (squares / area - mean * mean).max(Vec3::ZERO);
        let radius = (variance.xz().element_sum() * DISC_SPREAD).sqrt();
        let half_height = (variance.y * SPAN_SPREAD).sqrt();
        let slanted = (Vec2::from_angle(SKY_ANGLE) * Vec2::new(radius, half_height)).length();
        let gain = SLENDER_GAIN + BROAD_GAIN * (radius / half_height).min(BROADEST).powi(2);
        let outline = (PI * radius * slanted * gain).max(TINY_AREA);
        let hidden = outline * (1.0 - (-PROJECTED_AREA * area / outline).exp());
        Self {
            area: hidden / PROJECTED_AREA,
            base: mean.y - half_height,
            top: mean.y + half_height,
        }
    }

    pub(super) fn scaled(self, scale: f32) -> Self {
        Self { area: self.area * scale * scale, base: self.base * scale, top: self.top * scale }
    }

    /// So many of them to a square metre.
    pub(super) fn spread(self, density: f32) -> LeafSum {
        let area_index = self.area * density;
        LeafSum { area_index, base: self.base * area_index, top: self.top * area_index }
    }
}

/// The area of leaf that hides as much as a square metre of a material. Wood is closed, so half of
/// it is behind the rest.
fn leaf_share(material: &Material) -> f32 {
    let coverage = material.texture.as_ref().map_or(1.0, |texture| texture.coverage());
    if material.translucency > 0.0 { coverage } else { coverage * 0.5 }
}

/// The leaves of several crowns. Their heights are multiplied by their area.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct LeafSum {
    area_index: f32,
    base: f32,
    top: f32,
}

impl LeafSum {
    pub(super) fn add(&mut self, other: Self, share: f32) {
        self.area_index += other.area_index * share;
        self.base += other.base * share;
        self.top += other.top * share;
    }

    fn mean(self) -> Leaves {
        let area = self.area_index.max(TINY_AREA);
        Leaves::new(self.area_index, self.base / area, self.top / area)
    }
}

/// The texel of a square map over `area` that holds (x, z), if there is one.
fn texel_at(area: Area, side: u32, at: Vec2) -> Option<UVec2> {
    let place = (at - area.min) / area.size() * side as f32;
    (place.min_element() >= 0.0 && place.max_element() < side as f32).then(|| place.as_uvec2())
}

impl Scene {
    /// The canopy's leaves, and those of the single plants, which the canopy leaves out. The map is
    /// moved by `origin`.
    pub(super) fn leaf_map(&self, origin: Vec2) -> LeafMap {
        let canopy = &self.canopy;
        let canopy_side = canopy.map.width();
        let (area, side) =
            self.area_with_single_plants().map_or((canopy.area, canopy_side), |area| {
                let fine_side = (area.size().max_element() / FINE_TEXEL_METRES) as u32;
                (area, fine_side.min(MOST_FINE_TEXELS).max(canopy_side))
            });

        let density = (side * side) as f32 / area.size().element_product();
        let mut singles: HashMap<UVec2, LeafSum> = HashMap::new();
        for (crown, foot) in self.single_plants() {
            if let Some(texel) = texel_at(area, side, foot) {
                singles.entry(texel).or_default().add(crown.spread(density), 1.0);
            }
        }

        LeafMap::new(area.min + origin, area.max + origin, side, |at| {
            let single = texel_at(area, side, at - origin).and_then(|texel| singles.get(&texel));
            let mut sum = single.copied().unwrap_or_default();
            if let Some(texel) = texel_at(canopy.area, canopy_side, at - origin) {
                sum.add(canopy.leaves[(texel.y * canopy_side + texel.x) as usize], 1.0);
            }
            sum.mean()
        })
    }

    fn single_plants(&self) -> impl Iterator<Item = (Crown, Vec2)> {
        self.stands.iter().flat_map(|stand| {
            let feet = if let Sowing::Fixed(feet) = &stand.sowing { &feet[..] } else { &[] };
            feet.iter().map(|&foot| (stand.crown, foot))
        })
    }

    /// Around them and the canopy's trees, if there are single plants.
    fn area_with_single_plants(&self) -> Option<Area> {
        let margin = FINE_TEXEL_METRES * MARGIN_TEXELS;
        let around = |(_, foot): (Crown, Vec2)| Area { min: foot - margin, max: foot + margin };
        let area = self.single_plants().map(around).reduce(Area::union)?;
        let is_wooded = self.canopy.leaves.iter().any(|leaves| leaves.area_index > 0.0);
        Some(if is_wooded { area.union(self.canopy.area) } else { area })
    }
}
