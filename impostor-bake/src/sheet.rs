//! Lays cards out on sheets. A sheet is baked as one picture, and each of its mips takes one
//! rectangle of the atlas, so the finest can be given back alone. Cards that several levels have
//! lie on sheets of their own, which those levels share.

use crate::atlas::{Atlas, PAGE, Spot};
use crate::card::Card;
use glam::UVec2;
use std::sync::Arc;

/// The most texels along a side of a sheet.
pub(crate) const SIDE: u32 = PAGE / 2;
pub(crate) const MOST_MIPS: u32 = 8;

/// A card and its texels at the finest mip. Every edge is a whole texel at the coarsest.
#[derive(Clone, Debug, PartialEq)]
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
    pub spots: Vec<Arc<Spot>>,
    /// Whether another level has baked it.
    pub borrowed: bool,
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

/// Lays `tiles` out at the width, among a few, that leaves the least room empty.
fn pack(tiles: &[Tile]) -> Vec<Sheet> {
    let area: u64 = tiles.iter().map(|tile| u64::from(tile.size.element_product())).sum();
    let widest = tiles.iter().map(|tile| tile.size.x).max().unwrap_or(0);
    let square = area.isqrt().min(SIDE.into()) as u32;
    let widths =
        (6..14).take(tiles.len()).map(|eighths| (square * eighths / 8).clamp(widest, SIDE));
    let texels = |sheets: &Vec<Sheet>| {
        sheets.iter().map(|sheet| u64::from(sheet.size.element_product())).sum::<u64>()
    };
    widths.map(|width| shelve(tiles, width)).min_by_key(texels).unwrap_or_default()
}

/// Lays `tiles` out in rows, in their order.
fn shelve(tiles: &[Tile], width: u32) -> Vec<Sheet> {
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
        sheet.tiles.push(Tile { at, ..tile.clone() });
        at.x += tile.size.x;
    }
    sheets.push(sheet);
    sheets
}

impl Bake {
    /// Shelves `cards`, tallest first. No sheet has a place in the atlas yet.
    pub(crate) fn plan(cards: &[Card], extent: f32, resolution: u32) -> Self {
        // A whole plant is seen down to four texels. Many small cards give way to a coarser level
        // long before that, and would be padded too much.
        let mips = (resolution.ilog2() - 1).clamp(2, if cards.len() > 16 { 3 } else { MOST_MIPS });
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
        tiles.sort_by_key(|tile| (tile.card.levels, std::cmp::Reverse(tile.size.y)));
        let sheets = tiles.chunk_by(|a, b| a.card.levels == b.card.levels).flat_map(pack).collect();
        Self { sheets, mips, resolution, extent }
    }

    /// Shares the sheets that a finished bake of the same model has too.
    pub(crate) fn borrow(&mut self, other: &Self) {
        for sheet in self.sheets.iter_mut().filter(|_| self.mips == other.mips) {
            if let Some(twin) = other.sheets.iter().find(|twin| twin.tiles == sheet.tiles) {
                (sheet.spots, sheet.borrowed) = (twin.spots.clone(), true);
            }
        }
    }

    /// Finds room for the mips that have none yet. Returns whether they all have.
    pub(crate) fn place(&mut self, atlas: &mut Atlas) -> bool {
        self.sheets.iter_mut().all(|sheet| {
            let missing = sheet.spots.len() as u32..self.mips;
            sheet
                .spots
                .extend(missing.map_while(|mip| atlas.allocate(sheet.size >> mip)).map(Arc::new));
            sheet.spots.len() as u32 == self.mips
        })
    }

    /// Forgets the finest mip, and returns its places in the atlas. There must be another.
    pub(crate) fn halve(&mut self) -> Vec<Arc<Spot>> {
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

    pub(crate) fn into_spots(self) -> impl Iterator<Item = Arc<Spot>> {
        self.sheets.into_iter().flat_map(|sheet| sheet.spots)
    }
}
