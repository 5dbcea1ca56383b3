//! How much of a tree is drawn at a size on screen. The shaders and the meshes both follow it.

use crate::tree::{Stem, Tree};

/// A generic tube, which a span bends.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tube {
    /// The stretches between its rings.
    pub rows: u32,
    pub sides: u32,
    /// It serves stems whose [`bulk`] covers at least this many pixels.
    pub pixels: f32,
}

impl Tube {
    /// Whether it has one more ring, which closes a blunt tip.
    pub(crate) const fn is_capped(&self) -> bool {
        self.sides > 4
    }

    pub(crate) const fn rings(&self) -> u32 {
        self.rows + 1 + self.is_capped() as u32
    }

    /// Ring by ring, with one more vertex than sides for the seam of the bark.
    pub(crate) fn triangles(&self) -> impl Iterator<Item = [u32; 3]> {
        let across = self.sides + 1;
        let corners = (0..self.rings() - 1)
            .flat_map(move |ring| (0..across - 1).map(move |side| ring * across + side));
        corners
            .flat_map(move |at| [[at, at + 1, at + across + 1], [at, at + across + 1, at + across]])
    }
}

/// From the finest. Stems shrink away over the last doubling of distance that the coarsest serves.
pub(crate) const TUBES: [Tube; 5] = [
    Tube { rows: 20, sides: 24, pixels: 24.0 },
    Tube { rows: 10, sides: 10, pixels: 9.0 },
    Tube { rows: 5, sides: 6, pixels: 4.0 },
    Tube { rows: 3, sides: 4, pixels: 1.6 },
    Tube { rows: 1, sides: 3, pixels: 0.2 },
];

/// The metres of a stem that decide its tube: its radius, and more if it is bent.
pub(crate) fn bulk(tree: &Tree, stem: &Stem) -> f32 {
    let bow = tree.spans_of(stem).iter().map(|span| span.bow()).fold(0.0, f32::max);
    stem.radius + (bow * 0.5).min(stem.radius * 3.0)
}

/// The factor on the radius of a stem whose bulk covers so many pixels.
pub(crate) fn shrinking(pixels: f32) -> f32 {
    (pixels / TUBES[4].pixels - 1.0).clamp(0.0, 1.0)
}

/// Leaves start to thin out when one covers fewer pixels than this along its side.
const LEAF_PIXELS: f32 = 16.0;
/// The last of those kept, as a share of them, are shrinking away.
const FRINGE: f32 = 0.25;

/// Which leaves are drawn, and how large.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Thinning {
    /// Leaves with a rank below this, from 0 to 1, are drawn.
    pub kept: f32,
    /// The factor on their sides that keeps the crown's coverage.
    pub growth: f32,
}

impl Thinning {
    /// For leaves whose side covers `pixels`. At most they double in size.
    pub(crate) fn new(pixels: f32) -> Self {
        let kept = (pixels / LEAF_PIXELS).powi(2).clamp(0.29, 1.0 / (1.0 - FRINGE));
        // A leaf's area falls evenly to nothing across the fringe, as much of it as there is.
        let (whole, fringe) = (kept * (1.0 - FRINGE), kept * FRINGE);
        let present = kept.min(1.0) - whole;
        // Larger leaves also reach further out of the crown, so a little less than their area is given back.
        Self { kept, growth: (whole + present - present * present / (2.0 * fringe)).powf(-0.47) }
    }

    /// The factor on the sides of one leaf.
    pub(crate) fn size(&self, rank: f32) -> f32 {
        self.growth * ((1.0 - rank / self.kept) / FRINGE).clamp(0.0, 1.0).sqrt()
    }
}

/// Leaves by rank. Any first part of the order is spread evenly over the tree.
pub(crate) fn leaf_order(count: usize) -> Vec<u32> {
    let mut order: Vec<u32> = (0..count as u32).collect();
    // Steps of the golden ratio.
    order.sort_unstable_by_key(|index| index.wrapping_mul(0x9e37_79b9));
    order
}
