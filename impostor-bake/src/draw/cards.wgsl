// Quads that show cards of the atlas. A texel's height is how far its surface lies before the card,
// from -1 to 1 times the card's reach.
//
// With WRITES_DEPTH, each pixel gets its depth from that height. With more than one of
// CELLS_ACROSS, the quad is a grid that is displaced by a coarse mip's heights, which reprojects
// it. That warp is continuous, so unlike a parallax search in each pixel it loses no outlying branch.

@group(1) @binding(0) var atlas_colors: texture_2d_array<f32>;
@group(1) @binding(1) var atlas_surfaces: texture_2d_array<u32>;
@group(1) @binding(2) var bilinear: sampler;

const IS_WARPED = CELLS_ACROSS > 1u;
const VERTICES_ACROSS = CELLS_ACROSS + 1u;
const QUAD_VERTICES = VERTICES_ACROSS * VERTICES_ACROSS;

// Shadow biases, as shares of a card's reach. In a shadow map, a quad that writes no depths stands
// well back, or it would shade half of the one that the eye sees.
const FLAT_SHADOW_BIAS = 0.6;
// The sun and the eye see different cards, whose depths agree only roughly, so a surface would
// shade itself. Leaves partly should.
const SOLID_SHADOW_BIAS = 0.05;
const FOLIAGE_SHADOW_BIAS = 0.018;
// The alpha test closes the gaps through which deeper leaves show, so the eye's foliage stands back
// by this share of the reach, times the square of its openness. Against the sun it is then as
// bright as a mesh.
const SEEN_FOLIAGE_BIAS = 0.03;

// A texel with this translucency is all foliage, and takes the whole tint.
const FULLY_TINTED_TRANSLUCENCY = 0.6;
const TINT_PER_UNORM = 255.0 / 128.0;
// The leaves that are seen tend to face the eye, and those in a card face where it was baked from.
// Their normals move by this share of the difference.
const FOLIAGE_LEAN = 0.3;

// Values are packed into four slots, since each slot has to be set up for each triangle.
struct Varyings {
    @builtin(position) clip: vec4f,
    // The position in the tile from 0 to 1, and the height that the warp has already given it.
    @location(0) uv_warp: vec3f,
    // Clip z and w, and how far they move for a unit of height.
    @location(1) depth_slope: vec4f,
    // The card's unit axes as signed bytes, and the tint and the fade as a quad has them.
    @location(2) @interpolate(flat) right_up_tint_fade: vec4u,
    // The addresses of the two mips, and `size_and_mips`.
    @location(3) @interpolate(flat) tiles: vec3u,
}

// A card's tile in one mip.
struct Tile {
    address: u32,
    texels: vec2f,
}

fn tile_in(address: u32, size_and_mips: u32, mip: u32) -> Tile {
    return Tile(address, vec2f(unpack_texels(size_and_mips) >> vec2u(mip)));
}

// The position in the atlas's page of a point of a tile, clamped so that no neighbour bleeds in.
fn clamp_to_tile(tile: Tile, texel: vec2f) -> vec2f {
    return vec2f(unpack_texels(tile.address)) + clamp(texel, vec2f(0.5), tile.texels - 0.5);
}

fn load_surface_bits(tile: Tile, texel: vec2f) -> u32 {
    let in_page = vec2u(clamp_to_tile(tile, texel));
    return textureLoad(atlas_surfaces, in_page, unpack_page(tile.address), 0).r;
}

// From a point to each of the four texels round it.
fn corner_offset(corner: u32) -> vec2f {
    return vec2f(vec2u(corner, corner >> 1u) & vec2u(1u)) - 0.5;
}

// The mean height of the four coarse texels around `uv`, without those that are empty.
fn warp_height(quad: Quad, uv: vec2f) -> f32 {
    let mip = extractBits(quad.size_and_mips, WARP_MIP_SHIFT, DRAWN_MIP_SHIFT - WARP_MIP_SHIFT);
    let tile = tile_in(quad.warp_address, quad.size_and_mips, mip);
    var total = 0.0;
    var count = 1e-6;
    for (var corner = 0u; corner < 4u; corner++) {
        let bits = load_surface_bits(tile, uv * tile.texels + corner_offset(corner));
        let weight = f32(bits != NO_SURFACE);
        total += unpack_texel_surface(bits).height * weight;
        count += weight;
    }
    return total / count;
}

// Where a vertex lies in its quad, from -1 to 1.
fn grid_point(index: u32) -> vec2f {
    let column_and_row = vec2u(index, index / VERTICES_ACROSS) % VERTICES_ACROSS;
    return vec2f(column_and_row) * (2.0 / f32(CELLS_ACROSS)) - 1.0;
}

// 1 under parallel rays, as in a shadow map, and else 0.
fn shadow_bias_factor() -> f32 {
    return 1.0 - view.perspective;
}

fn card_varyings(quad: Quad, index: u32) -> Varyings {
    let point = grid_point(index);
    let uv = point * vec2f(0.5, -0.5) + 0.5;
    let right = normalize(quad.right);
    let up = normalize(quad.up);
    let normal = cross(right, up);

    var height = 0.0;
    if IS_WARPED {
        height = warp_height(quad, uv);
    }
    let on_card = quad.center + quad.right * point.x + quad.up * point.y;
    var position = on_card + normal * (height * quad.reach);
    let to_eye = toward_eye(position);
    if !WRITES_DEPTH {
        position -= to_eye * quad.reach * FLAT_SHADOW_BIAS * shadow_bias_factor();
    }

    // A pixel can move only along its ray, so a unit of height counts for its part along that.
    let height_along_ray = to_eye * quad.reach * abs(dot(to_eye, normal));
    let clip_per_height = view.clip_from_relative * vec4f(height_along_ray, 0.0);
    let packed_right = pack4x8snorm(vec4f(right, 0.0));
    let packed_up = pack4x8snorm(vec4f(up, 0.0));

    var out: Varyings;
    out.clip = to_clip(position);
    out.uv_warp = vec3f(uv, height);
    out.depth_slope = vec4f(out.clip.zw, clip_per_height.zw);
    out.right_up_tint_fade = vec4u(packed_right, packed_up, quad.tint, quad.fade);
    out.tiles = vec3u(quad.address, quad.next_address, quad.size_and_mips);
    return out;
}

// The tint colours foliage alone.
fn texel_tint(in: Varyings, texel: TexelSurface) -> vec3f {
    let tint = unpack4x8unorm(in.right_up_tint_fade.z).rgb * TINT_PER_UNORM;
    return mix(vec3f(1.0), tint, saturate(texel.translucency / FULLY_TINTED_TRANSLUCENCY));
}

// In the world.
fn texel_normal(in: Varyings, texel: TexelSurface, front: bool) -> vec3f {
    let right = unpack4x8snorm(in.right_up_tint_fade.x).xyz;
    let up = unpack4x8snorm(in.right_up_tint_fade.y).xyz;
    // From behind, a card shows its mirror image. The back of a warp's fold is not the card's back.
    let card_normal = cross(right, up) * select(-1.0, 1.0, front || IS_WARPED);
    let baked = mat3x3f(right, up, card_normal) * normalize(texel.normal);
    let to_eye = -normalize(pixel_ray(in.clip.xy));
    let lean = (to_eye - card_normal) * select(0.0, FOLIAGE_LEAN, texel.translucency > 0.0);
    return normalize(baked + lean);
}

// The quad's clip depth, moved by the part of the texel's height that the warp has not given it.
fn texel_depth(in: Varyings, texel: TexelSurface) -> f32 {
    let is_foliage = texel.translucency > 0.0;
    let in_shadow_map: f32 = select(SOLID_SHADOW_BIAS, FOLIAGE_SHADOW_BIAS, is_foliage);
    let for_eye = SEEN_FOLIAGE_BIAS * texel.occlusion * texel.occlusion * f32(is_foliage);
    let bias = mix(for_eye, in_shadow_map, shadow_bias_factor());
    let height_left = texel.height - in.uv_warp.z - bias;
    let clip_zw = in.depth_slope.xy + in.depth_slope.zw * height_left;
    return saturate(clip_zw.x / max(clip_zw.y, 1e-6));
}

// Each pixel shows one of the two mips, by a dither that is not that of the fade.
fn drawn_tile(in: Varyings) -> Tile {
    let next_share = unpack4x8unorm(in.right_up_tint_fade.z).a;
    let is_next = dither(in.clip.yx * vec2f(3.0, 1.0)) < next_share;
    let mip = (in.tiles.z >> DRAWN_MIP_SHIFT) + u32(is_next);
    return tile_in(select(in.tiles.x, in.tiles.y, is_next), in.tiles.z, mip);
}

// The texels by which a pixel's lookup of the packed surface is moved. The sampler cannot filter
// that, and a magnified texel would show as a square. So one of the four is picked with the chance
// of its bilinear weight (Pharr and others, 2024). A blend of normals would be too bright.
fn stochastic_offset(in: Varyings, tile: Tile) -> vec2f {
    // A texel is filtered where a pixel spans less of it than this.
    const MAGNIFIED_TEXELS = 0.7;
    let is_magnified = fwidth(in.uv_warp.y) * tile.texels.y < MAGNIFIED_TEXELS;
    let chance = vec2f(dither(in.clip.yx), dither(in.clip.xy * vec2f(2.0, 3.0)));
    return (chance - 0.5) * f32(is_magnified) * view.perspective;
}

fn surface(in: Varyings, front: bool) -> Surface {
    let tile = drawn_tile(in);
    let place = in.uv_warp.xy * tile.texels;
    let page_uv = clamp_to_tile(tile, place) / PAGE_SIDE;
    let color = textureSampleLevel(atlas_colors, bilinear, page_uv, unpack_page(tile.address), 0.0);
    let texel = unpack_texel_surface(load_surface_bits(tile, place + stochastic_offset(in, tile)));
    let fade = unpack2x16unorm(in.right_up_tint_fade.w);

    var out: Surface;
    out.color = linear_from_srgb(color.rgb) * texel_tint(in, texel);
    out.normal = texel_normal(in, texel, front);
    out.roughness = texel.roughness;
    out.translucency = texel.translucency;
    out.occlusion = texel.occlusion;
    out.coverage = color.a * fade_coverage(fade, in.clip.xy);
    out.depth = texel_depth(in, texel);
    return out;
}
