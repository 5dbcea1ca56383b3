//! Lays cards out on sheets. A sheet is baked as one picture, and each of its mips takes one
//! rectangle of the atlas, so the finest can be given back alone.

use crate::atlas::{Atlas, PAGE, Spot};
use crate::card::Card;
use glam::UVec2;

/// The most texels along a side of a sheet.
pub(crate) const SIDE: u32 = PAGE / 2;
pub(crate) const MOST_MIPS: u32 = 8;

/// A card and its texels at the finest mip. Every edge is a whole texel at the coarsest.
#[derive(Clone, Debug)]
pub(crate) struct Tile {
    pub card: Card,
    pub at: UVec2,
    pub size: UVec2,
}

#[derive(Debug, Default)]
pub(crate) struct Sheet {
    pub size: UVec2,
    pub tiles: Vec<Tile>,
    /// Where each mip lies in the atlas, finest first.
    pub spots: Vec<Spot>,
}

/// The sheets of one piece at one resolution.
#[derive(Debug)]
pub(crate) struct Bake {
    pub sheets: Vec<Sheet>,
    pub mips: u32,
    /// Texels along the subject's extent at the finest mip: a power of two.
    pub resolution: u32,
    /// That extent, in metres.
    pub extent: f32,
}

impl Bake {
    /// Shelves `cards`, tallest first. No sheet has a place in the atlas yet.
    pub(crate) fn plan(cards: &[Card], extent: f32, resolution: u32) -> Self {
        // A whole plant is seen down to four texels. Many small cards give way to a coarser level
        // long before that, and would be padded too much.
        let mips = (resolution.ilog2() - 1).clamp(1, if cards.len() > 16 { 3 } else { MOST_MIPS });
        let block = 1 << (mips - 1);
        let texels = |card: &Card| {
            let blocks =
                (card.size() / extent * (resolution / block) as f32 - 0.25).ceil().as_uvec2();
            blocks.clamp(UVec2::ONE, UVec2::splat(SIDE / block)) * block
        };
        let mut tiles: Vec<Tile> = cards
            .iter()
            .map(|card| Tile { card: card.clone(), at: UVec2::ZERO, size: texels(card) })
            .collect();
        tiles.sort_by_key(|tile| std::cmp::Reverse(tile.size.y));
        let area: u64 = tiles.iter().map(|tile| u64::from(tile.size.element_product())).sum();
        let widest = tiles.iter().map(|tile| tile.size.x).max().unwrap_or(0);
        let width = ((area * 3 / 2).isqrt().min(SIDE.into()) as u32).max(widest);

        let (mut sheets, mut sheet, mut at) = (Vec::new(), Sheet::default(), UVec2::ZERO);
        for tile in tiles {
            if at.x + tile.size.x > width {
                at = UVec2::new(0, sheet.size.y);
            }
            if at.y + tile.size.y > SIDE {
                sheets.push(std::mem::take(&mut sheet));
                at = UVec2::ZERO;
            }
            sheet.size = sheet.size.max(at + tile.size);
            sheet.tiles.push(Tile { at, ..tile });
            at.x += tile.size.x;
        }
        sheets.extend((!sheet.tiles.is_empty()).then_some(sheet));
        Self { sheets, mips, resolution, extent }
    }

    /// Finds room for the mips that have none yet. Returns whether they all have.
    pub(crate) fn place(&mut self, atlas: &mut Atlas) -> bool {
        self.sheets.iter_mut().all(|sheet| {
            let missing = sheet.spots.len() as u32..self.mips;
            sheet.spots.extend(missing.map_while(|mip| atlas.allocate(sheet.size >> mip)));
            sheet.spots.len() as u32 == self.mips
        })
    }

    /// Forgets the finest mip, and returns its places in the atlas. There must be another.
    pub(crate) fn halve(&mut self) -> Vec<Spot> {
        (self.mips, self.resolution) = (self.mips - 1, self.resolution / 2);
        let halve = |sheet: &mut Sheet| {
            sheet.size /= 2;
            sheet
                .tiles
                .iter_mut()
                .for_each(|tile| (tile.at, tile.size) = (tile.at / 2, tile.size / 2));
            sheet.spots.remove(0)
        };
        self.sheets.iter_mut().map(halve).collect()
    }

    pub(crate) fn into_spots(self) -> impl Iterator<Item = Spot> {
        self.sheets.into_iter().flat_map(|sheet| sheet.spots)
    }
}
