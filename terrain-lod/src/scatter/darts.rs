//! Fills one region by throwing darts.

use super::habitat::Habitat;
use super::regions::{Layout, Region};
use glam::{IVec2, Vec2};
use scene_core::Random;

/// Throws allowed for each plant. This is why scattering always ends.
const THROWS: u64 = 200;

#[derive(Clone, Copy, Debug)]
pub(super) struct Dart {
    pub at: Vec2,
    pub population: usize,
}

/// The darts of one population in square bins, so that a test for room looks at only a few.
struct Bins {
    origin: Vec2,
    side: f32,
    size: IVec2,
    /// The last dart in each bin, and for each dart the one before it; `u32::MAX` ends a list.
    heads: Vec<u32>,
    darts: Vec<(Vec2, u32)>,
}

impl Bins {
    fn new((from, to): (Vec2, Vec2), expected: u32) -> Self {
        let extent = (to - from).max(Vec2::splat(1e-6));
        let bins = expected.max(1) as f32;
        let side = (extent.element_product() / bins).sqrt().max(extent.max_element() / bins);
        let size = (extent / side).ceil().as_ivec2().max(IVec2::ONE);
        Self {
            origin: from,
            side,
            size,
            heads: vec![u32::MAX; size.element_product() as usize],
            darts: Vec::new(),
        }
    }

    fn bin(&self, at: Vec2) -> IVec2 {
        ((at - self.origin) / self.side).as_ivec2().clamp(IVec2::ZERO, self.size - 1)
    }

    fn insert(&mut self, at: Vec2) {
        let bin = self.bin(at);
        let before = std::mem::replace(
            &mut self.heads[(bin.y * self.size.x + bin.x) as usize],
            self.darts.len() as u32,
        );
        self.darts.push((at, before));
    }

    fn any_within(&self, at: Vec2, distance: f32) -> bool {
        let (first, last) = (self.bin(at - distance), self.bin(at + distance));
        (first.y..=last.y).flat_map(|z| (first.x..=last.x).map(move |x| z * self.size.x + x)).any(
            |bin| {
                let entry = |index: u32| self.darts.get(index as usize);
                let mut list =
                    std::iter::successors(entry(self.heads[bin as usize]), |dart| entry(dart.1));
                list.any(|dart| dart.0.distance_squared(at) < distance * distance)
            },
        )
    }
}

/// Places up to `quotas` plants of each population, clear of each other and of those `near`.
pub(super) fn throw(
    habitat: &Habitat,
    layout: &Layout,
    region: Region,
    quotas: &[u32],
    near: &[Dart],
) -> Vec<Dart> {
    let (from, to) = layout.corners(region);
    let mut bins: Vec<Bins> = quotas.iter().map(|&quota| Bins::new((from, to), quota)).collect();
    for dart in near.iter().filter(|dart| dart.at.clamp(from, to).distance(dart.at) <= layout.strip)
    {
        bins[dart.population].insert(dart.at);
    }
    let key = [region.cell.x as u64, region.cell.y as u64, region.kind as u64];
    let mut random = Random::keyed(habitat.options.seed, key);
    // Those that need the most room go first.
    let mut order: Vec<usize> = (0..quotas.len()).collect();
    order.sort_by(|&a, &b| habitat.distance(b, b).total_cmp(&habitat.distance(a, a)));
    let mut darts = Vec::new();
    for population in order {
        let (from, to) = layout.overlap(region, habitat.areas[population]);
        let (mut left, mut best) = (quotas[population], 0.0f32);
        for throw in 0..(u64::from(left) + 2) * THROWS {
            if left == 0 {
                break;
            }
            let at = Vec2::new(random.between(from.x, to.x), random.between(from.y, to.y));
            let suitability = habitat.suitability(population, at);
            // Chance is relative to the best ground seen here, which the first throws look for.
            best = best.max(suitability);
            let crowded = || {
                (0..bins.len())
                    .any(|other| bins[other].any_within(at, habitat.distance(population, other)))
            };
            if (throw >= 4 || best >= 1.0) && random.unit() * best < suitability && !crowded() {
                bins[population].insert(at);
                darts.push(Dart { at, population });
                left -= 1;
            }
        }
    }
    darts
}
