// Turns a placed impostor into quads. `draw/quads.rs` is the same on the host.

// Seconds. It stands for infinity.
const END_OF_TIME: f32 = 3e38;
// With fewer views than this along a side, a plant is warped only from so many pixels on.
const MANY_VIEWS: u32 = 8u;
const WARPED_PIXELS: f32 = 80.0;
// A blend's shares sum to 1 only roughly. The piece that brings them above this takes all that is left.
const WHOLE_BLEND: f32 = 0.9999;

// Where a fade is cut so that its first part has `share` of its pixels.
fn fade_cut(fade: vec2f, share: f32) -> f32 {
    return select(mix(fade.x, fade.y, max(share, 0.0)), fade.y, share >= 1.0);
}

// Both ends in 16 bits. They round down, as the host's do, so that ranges that meet still do.
fn pack_fade(fade: vec2f) -> u32 {
    let ends = vec2u(fade * 65535.0);
    return ends.x | (ends.y << 16u);
}

// Of the bakes from before a time, the one that best stands in for a piece; or ABSENT.
fn stand_in(subject: Subject, sight: Sight, piece: u32, before: f32) -> u32 {
    var best = ABSENT;
    var least = 0.0;
    for (var index = 0u; index < subject.bake_count; index++) {
        let bake = subject.first_bake + index * BAKE_WORDS;
        let place = bake_place(bake);
        let turned_away = -dot(place, sight.toward_in_model);
        let mismatch = select(abs(place.x - f32(piece)), turned_away, subject.rule == OCTAHEDRAL);
        if bake_time(bake) < before && (best == ABSENT || mismatch < least) {
            best = bake;
            least = mismatch;
        }
    }
    return best;
}

// What is drawn for a piece: a bake, and an older one that it may still be fading in over.
struct Shown {
    bake: u32,
    older: u32,
    share: f32,
}

fn shown_for(subject: Subject, sight: Sight, piece: u32, time: f32) -> Shown {
    var shown = Shown(bake_of(subject, piece), ABSENT, 1.0);
    if shown.bake == ABSENT {
        shown.bake = stand_in(subject, sight, piece, END_OF_TIME);
    }
    let age = time - bake_time(shown.bake);
    if age >= 0.0 && age < BAKE_FADE_SECONDS {
        shown.older = stand_in(subject, sight, piece, bake_time(shown.bake));
        shown.share = select(age / max(BAKE_FADE_SECONDS, 1e-6), 1.0, shown.older == ABSENT);
    }
    return shown;
}

// From the model's frame to the world's, scale included.
fn card_frame(subject: Subject, impostor: Impostor, sight: Sight, viewer: Viewer) -> mat3x3f {
    if subject.rule == FACING {
        return mat3x3f(viewer.right, viewer.up, viewer.back) * impostor.scale;
    }
    var turn = impostor.turn;
    if subject.rule == TURNING {
        let horizontal = length(sight.toward.zx);
        turn = select(vec2f(1.0, 0.0), sight.toward.zx / max(horizontal, 1e-12), horizontal > 0.0);
    }
    let right = turned(vec3f(1.0, 0.0, 0.0), turn);
    let back = turned(vec3f(0.0, 0.0, 1.0), turn);
    return mat3x3f(right, vec3f(0.0, 1.0, 0.0), back) * impostor.scale;
}

// As `unpack_texels` in `texel.wgsl` reads it.
fn pack_size(size: vec2u) -> u32 {
    return size.x | (size.y << 12u);
}

// What all the quads of one plant in one view are made from.
struct QuadSource {
    subject: Subject,
    sight: Sight,
    blend: Blend,
    // From the model's frame to the world's.
    frame: mat3x3f,
    // Relative to the viewer's eye.
    pivot: vec3f,
    scale: f32,
    tint: u32,
    time: f32,
    // Whether the quads are written, or only counted.
    store: bool,
}

// The fractional mip that has one texel for each pixel.
fn card_mip_level(bake: Bake, pixels: f32) -> f32 {
    let texels_per_pixel = bake.texels / max(pixels, 1e-3);
    return min(log2(max(texels_per_pixel, 1.0)), f32(bake.mips - 1u));
}

// Two texels to a cell, at any resolution, so that the warp does not change with the bake.
// A shape with no warp gets the coarsest.
fn warp_mip(bake: Bake, shape: u32) -> u32 {
    var cells = select(2u, COARSE_CELLS, shape == COARSE_WARP);
    cells = select(cells, FINE_CELLS, shape == FINE_WARP);
    return bake.mips - min(firstLeadingBit(cells), bake.mips);
}

// Stores a bake's cards from `quads[first]` on. Those that do not fit are lost.
fn store_cards(source: QuadSource, bake: Bake, shape: u32, fade: vec2f, first: u32) {
    let level = card_mip_level(bake, source.sight.pixels);
    let mip = u32(level);
    let coarse_mip = warp_mip(bake, shape);
    let mips = (mip << DRAWN_MIP_SHIFT) | (coarse_mip << WARP_MIP_SHIFT);
    let tint = pack4x8unorm(vec4f(unpack4x8unorm(source.tint).rgb, fract(level)));
    for (var index = 0u; index < bake.card_count && first + index < arrayLength(&quads); index++) {
        let card_word = bake.first_card + index * CARD_WORDS;
        let card = card_at(card_word);
        var quad: Quad;
        quad.center = source.pivot + source.frame * card.center;
        quad.right = source.frame * card.right;
        quad.up = source.frame * card.up;
        quad.reach = source.scale * card.reach;
        quad.address = card_address(card_word, mip);
        quad.size_and_mips = pack_size(card.size) | mips;
        quad.warp_address = card_address(card_word, coarse_mip);
        quad.next_address = card_address(card_word, min(mip + 1u, bake.mips - 1u));
        quad.tint = tint;
        quad.fade = pack_fade(fade);
        quads[first + index] = quad;
    }
}

// How far the listing of one shape's quads has come.
struct QuadCursor {
    // The dither below this has been given out.
    dither: f32,
    next_quad: u32,
}

// Gives the dither up to `end` to one piece: first to its bake, and the rest to the older one that it
// is fading in over. That is a loop, so that `store_cards` is inlined only once.
fn list_piece(source: QuadSource, shape: u32, piece: u32, end: f32, start: QuadCursor) -> QuadCursor {
    let shown = shown_for(source.subject, source.sight, piece, source.time);
    var cursor = start;
    var bake_word = shown.bake;
    var until = fade_cut(vec2f(start.dither, end), shown.share);
    while cursor.dither < end {
        if cursor.dither < until {
            let bake = bake_at(source.subject, bake_word);
            if source.store {
                store_cards(source, bake, shape, vec2f(cursor.dither, until), cursor.next_quad);
            }
            cursor.next_quad += bake.card_count;
        }
        cursor.dither = until;
        until = end;
        bake_word = shown.older;
    }
    return cursor;
}

// Shares `fade` among the pieces of the blend, from `quads[first]` on. Returns their number of quads.
fn list_blend(source: QuadSource, shape: u32, fade: vec2f, first: u32) -> u32 {
    var cursor = QuadCursor(fade.x, first);
    var share_so_far = 0.0;
    for (var index = 0u; index < 3u && cursor.dither < fade.y; index++) {
        share_so_far += source.blend.shares[index];
        let end = fade_cut(fade, select(share_so_far, 1.0, share_so_far > WHOLE_BLEND));
        if end > cursor.dither {
            cursor = list_piece(source, shape, source.blend.pieces[index], end, cursor);
        }
    }
    return cursor.next_quad - first;
}

// Few views are too far from the truth for a warp to help in a shadow, or while the plant is small.
fn is_impostor_warped(subject: Subject, sight: Sight) -> bool {
    let has_few_views = subject.views_or_piece < MANY_VIEWS;
    let is_too_rough = has_few_views && (sight.steady || sight.pixels < WARPED_PIXELS);
    return subject.rule == OCTAHEDRAL && sight.pixels >= SMALL_PIXELS && !is_too_rough;
}

// The number of an impostor's quads for each shape up to SMALL. With `store`, they are also written,
// those of each shape from its element of `first` on.
//
// The fade is cut between the fine warp and one plainer shape, each of those between three pieces,
// and each of those between a bake and an older one. Most of the twelve parts are empty.
fn impostor_quads(
    subject: Subject,
    impostor: Impostor,
    viewer: Viewer,
    sight: Sight,
    time: f32,
    store: bool,
    first: vec4u,
) -> vec4u {
    var counts = vec4u(0u);
    if subject.bake_count == 0u {
        return counts;
    }
    var source: QuadSource;
    source.subject = subject;
    source.sight = sight;
    source.blend = blend_of(subject, sight);
    source.frame = card_frame(subject, impostor, sight, viewer);
    source.pivot = sight.pivot - viewer.eye;
    source.scale = impostor.scale;
    source.tint = impostor.tint;
    source.time = time;
    source.store = store;

    let is_warped = is_impostor_warped(subject, sight);
    let unwarped_shape = select(FLAT, SMALL, sight.pixels < SMALL_PIXELS);
    let plain_shape = select(unwarped_shape, COARSE_WARP, is_warped);
    let fine_share = (sight.pixels - FINE_WARP_FROM) / (FINE_WARP_TO - FINE_WARP_FROM);
    let fine_until = fade_cut(impostor.fade, select(0.0, fine_share, is_warped));

    var dither_start = impostor.fade.x;
    var shape = select(plain_shape, FINE_WARP, dither_start < fine_until);
    while dither_start < impostor.fade.y {
        let fade = vec2f(dither_start, select(impostor.fade.y, fine_until, shape == FINE_WARP));
        counts[shape] += list_blend(source, shape, fade, first[shape] + counts[shape]);
        dither_start = fade.y;
        shape = plain_shape;
    }
    return counts;
}

// A quad that stands for a placed mesh or cluster. `listed_placement` reads it back.
fn placement_quad(world: vec3f, impostor: Impostor, index: u32) -> Quad {
    var quad: Quad;
    quad.center = world;
    quad.right = vec3f(impostor.turn, 0.0);
    quad.reach = impostor.scale;
    quad.tint = impostor.tint;
    quad.fade = pack_fade(impostor.fade);
    quad.address = index;
    return quad;
}

// Stores a quad for each of a subject's solid clusters, for the shape SOLID.
fn store_clusters(subject: Subject, world: vec3f, impostor: Impostor, first: u32) {
    let room = arrayLength(&quads);
    for (var index = 0u; index < subject.cluster_count && first + index < room; index++) {
        let cluster = packed_number(subject.first_cluster, index);
        quads[first + index] = placement_quad(world, impostor, cluster);
    }
}
