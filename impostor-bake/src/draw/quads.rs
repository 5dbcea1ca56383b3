//! Turns a placed impostor into quads in the world. `indirect/quads.wgsl` is the same on the GPU.

use crate::atlas::pack_texels;
use crate::cache::Entry;
use crate::choice::{PlantView, turned};
use crate::hemisphere::Weighted;
use crate::kind::Kind;
use crate::sheet::Bake;
use bytemuck::{Pod, Zeroable};
use glam::{Mat3, Vec2, Vec3};
use scene_core::{Fade, Placement, View, unorm8};

/// A blend's weights sum to 1 within this. The piece that comes so near takes all remaining pixels.
const WEIGHT_TOLERANCE: f32 = 1e-4;
/// A tint of 1 is stored as the byte 128, which leaves room for up to 2.
const TINT_SCALE: f32 = 128.0 / 255.0;
/// Where the mips lie in `size_and_mips`.
const WARP_MIP_SHIFT: u32 = 24;
const DRAWN_MIP_SHIFT: u32 = 28;

/// The struct of this name in `quad.wgsl`.
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Quad {
    center: Vec3,
    address: u32,
    right: Vec3,
    size_and_mips: u32,
    up: Vec3,
    warp_address: u32,
    next_address: u32,
    reach: f32,
    tint: [u8; 4],
    fade: [u16; 2],
}

/// One plant in one view.
pub(super) struct Plant<'a> {
    pub entry: &'a Entry,
    pub placement: Placement,
    pub view: &'a View,
    pub seen: PlantView,
    /// How long a new bake takes to fade in.
    pub fade_in_seconds: f32,
}

impl Plant<'_> {
    /// Adds its quads, which have `cells_across` along a side and share the pixels of `fade`.
    #[inline]
    pub(super) fn add_quads(&self, quads: &mut Vec<Quad>, cells_across: u32, fade: Fade) {
        let mut fade_left = fade;
        let mut weight_left = 1.0;
        let blend = self.seen.blend(&self.entry.subject.kind);
        for Weighted { piece, weight } in blend.into_iter().filter(|part| part.weight > 0.0) {
            let is_last = weight_left - weight < WEIGHT_TOLERANCE;
            let (own, rest) = fade_left.split(if is_last { 1.0 } else { weight / weight_left });
            self.add_piece(quads, piece, cells_across, own);
            fade_left = rest;
            weight_left -= weight;
        }
    }

    /// A piece that is not baked leaves its pixels to the nearest that is. One that was baked
    /// lately fades in over the nearest that is older.
    #[inline]
    fn add_piece(&self, quads: &mut Vec<Quad>, wanted: usize, cells_across: u32, fade: Fade) {
        let slots = &self.entry.slots;
        let is_baked = slots[wanted].bake.is_some();
        let shown = if is_baked { Some(wanted) } else { self.stand_in(wanted, |_| true) };
        let Some(shown) = shown else { return };

        let baked_at = slots[shown].first_baked_at;
        let share = self.faded_in_share(baked_at);
        let is_older = |other: usize| slots[other].first_baked_at < baked_at;
        if share < 1.0
            && let Some(older) = self.stand_in(wanted, is_older)
        {
            let (new_fade, old_fade) = fade.split(share);
            self.add_bake(quads, shown, cells_across, new_fade);
            self.add_bake(quads, older, cells_across, old_fade);
        } else {
            self.add_bake(quads, shown, cells_across, fade);
        }
    }

    /// How far a bake has faded in, from 0 to 1. If time has been set back, it is there in full.
    #[inline]
    fn faded_in_share(&self, baked_at: f32) -> f32 {
        let now = self.view.time;
        if now < baked_at { 1.0 } else { ((now - baked_at) / self.fade_in_seconds).min(1.0) }
    }

    /// The baked piece that best stands in for `wanted`, among those that `is_usable` lets through.
    fn stand_in(&self, wanted: usize, is_usable: impl Fn(usize) -> bool) -> Option<usize> {
        let Entry { subject, slots, .. } = self.entry;
        let baked = (0..slots.len()).filter(|&piece| slots[piece].bake.is_some());
        let usable = baked.filter(|&piece| is_usable(piece));
        let ranked = usable.map(|piece| (piece, self.seen.mismatch(&subject.kind, wanted, piece)));
        let (best, _) = ranked.min_by(|(_, a), (_, b)| a.total_cmp(b))?;
        Some(best)
    }

    /// Adds a quad for each card of a piece's bake.
    #[inline]
    fn add_bake(&self, quads: &mut Vec<Quad>, piece: usize, cells_across: u32, fade: Fade) {
        let Some(bake) = &self.entry.slots[piece].bake else { return };
        if fade.is_empty() {
            return;
        }
        let subject = &self.entry.subject;
        let placement = &self.placement;
        let to_world = self.card_rotation() * placement.scale;
        // From the eye, which is subtracted in double precision.
        let origin = (placement.position.as_dvec3() - self.view.eye).as_vec3();
        let pivot = origin + turned(subject.pivot, self.seen.turn) * placement.scale;

        let level = self.mip_level(bake);
        let mip = level as u32;
        let next_mip = (mip + 1).min(bake.mips - 1);
        // Two texels to a cell, at any resolution, so that the warp does not change with the bake.
        let warp_mip = bake.mips.saturating_sub(cells_across.ilog2().max(1));
        let mips = mip << DRAWN_MIP_SHIFT | warp_mip << WARP_MIP_SHIFT;
        for sheet in &bake.sheets {
            quads.extend(sheet.tiles.iter().map(|tile| Quad {
                center: pivot + to_world * (tile.card.center - subject.pivot),
                address: sheet.address(tile, mip),
                right: to_world * tile.card.right * tile.card.half_size.x,
                size_and_mips: pack_texels(tile.size) | mips,
                up: to_world * tile.card.up * tile.card.half_size.y,
                warp_address: sheet.address(tile, warp_mip),
                next_address: sheet.address(tile, next_mip),
                reach: tile.card.reach * placement.scale,
                tint: unorm8((placement.tint * TINT_SCALE).extend(level.fract())),
                fade: fade.to_bits(),
            }));
        }
    }

    /// From the model's frame to the world's. A billboard follows the viewer, not the plant's yaw.
    #[inline]
    fn card_rotation(&self) -> Mat3 {
        let toward = self.seen.toward;
        let turn = match self.entry.subject.kind {
            Kind::Facing => return Mat3::from_quat(self.view.rotation),
            Kind::Turning => Vec2::new(toward.z, toward.x).normalize_or(Vec2::X),
            _ => self.seen.turn,
        };
        Mat3::from_cols(turned(Vec3::X, turn), Vec3::Y, turned(Vec3::Z, turn))
    }

    /// The fractional mip that has one texel for each pixel.
    #[inline]
    fn mip_level(&self, bake: &Bake) -> f32 {
        // A stale bake was made at another extent.
        let extent = self.entry.subject.extent();
        let texels_per_pixel = bake.resolution as f32 * extent / (bake.extent * self.seen.pixels);
        texels_per_pixel.max(1.0).log2().min((bake.mips - 1) as f32)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_layout_of_a_quad_agrees_with_the_shader() {
        scene_core::assert_wgsl_layout!(
            include_str!("quad.wgsl"),
            "Quad",
            Quad {
                center,
                address,
                right,
                size_and_mips,
                up,
                warp_address,
                next_address,
                reach,
                tint,
                fade
            }
        );
    }
}
