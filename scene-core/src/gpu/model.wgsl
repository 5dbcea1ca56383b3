// The surface of an uploaded model. If `RELIEF` is set, its solid parts have their normal maps.
// If `THICKET_GENERAL` is set, faces may be one-sided and textures clamped or mirrored.
// `GpuModel::wgsl` gives this file to other renderers, so a new name must start with `thicket_` or
// `THICKET_`.

@group(1) @binding(0) var model_textures: texture_2d_array<f32>;
@group(1) @binding(1) var model_normals: texture_2d_array<f32>;
@group(1) @binding(2) var model_sampler: sampler;

// The layer of a material with no texture.
const UNTEXTURED: u32 = 255u;

// The general shader keeps a material's flags in `Varyings::layer`, above the layer itself.
const THICKET_LAYER_BITS = 0xffu;
const THICKET_ONE_SIDED = 0x100u;
// For u and for v.
const THICKET_MIRRORED = vec2u(0x200u, 0x400u);
const THICKET_CLAMPED = vec2u(0x800u, 0x1000u);

// `GpuVertex` in `model_geometry.rs` says how each of these is packed.
struct ModelVertex {
    @location(0) position: vec3f,
    @location(1) uv: vec2f,
    @location(2) normal_layer: vec4f,
    @location(3) outward_openness: vec4f,
    @location(4) color_finish: vec4f,
}

struct Varyings {
    @builtin(position) clip: vec4f,
    @location(0) uv: vec2f,
    @location(1) normal: vec3f,
    // The bent normal of foliage or the tangent of a solid, and the ambient occlusion.
    @location(2) outward_openness: vec4f,
    @location(3) color: vec3f,
    // Roughness, translucency, and the two ends of the fade.
    @location(4) @interpolate(flat) material: vec4f,
    @location(5) @interpolate(flat) layer: u32,
}

// The byte that a channel of a `Unorm8x4` attribute came from.
fn byte(share: f32) -> u32 {
    return u32(round(share * 255.0));
}

fn thicket_roughness_of(v: ModelVertex) -> f32 {
    const NIBBLE_MAX = 15u;
    return f32(byte(v.color_finish.w) >> 4u) / f32(NIBBLE_MAX);
}

fn translucency_of(v: ModelVertex) -> f32 {
    const NIBBLE_MAX = 15u;
    return f32(byte(v.color_finish.w) & NIBBLE_MAX) / f32(NIBBLE_MAX);
}

// Each flag is the lowest bit of a byte. See `set_flags` in `model_geometry.rs`.
fn thicket_flags_of(v: ModelVertex) -> u32 {
    let one_sided = byte(v.normal_layer.x) & 1u;
    let wraps = vec4u(round(v.outward_openness * 255.0)) & vec4u(1u);
    return one_sided * THICKET_ONE_SIDED + dot(wraps, vec4u(THICKET_MIRRORED, THICKET_CLAMPED));
}

// Unpacks a vertex that lies at `clip`. The other arguments are those of its `Placement`.
fn model_varyings(v: ModelVertex, clip: vec4f, turn: vec2f, tint: vec3f, fade: vec2f) -> Varyings {
    let translucency = translucency_of(v);
    let is_foliage = translucency > 0.0;
    let color = v.color_finish.rgb * v.color_finish.rgb;
    let outward = turned(v.outward_openness.xyz * 2.0 - 1.0, turn);
    var out: Varyings;
    out.clip = clip;
    out.uv = v.uv;
    out.normal = turned(v.normal_layer.xyz * 2.0 - 1.0, turn);
    out.outward_openness = vec4f(outward, v.outward_openness.w);
    out.color = select(color, color * tint, is_foliage);
    out.material = vec4f(thicket_roughness_of(v), translucency, fade);
    out.layer = byte(v.normal_layer.w);
    if THICKET_GENERAL {
        out.layer |= thicket_flags_of(v);
    }
    return out;
}

// The metres by which the wind moves a vertex of foliage. A mesh's branches do not move, so this
// is small enough for a leaf to stay by its branch.
fn thicket_foliage_sway(v: ModelVertex, placement: Placement) -> vec3f {
    const RADIANS_PER_SECOND = 2.6;
    // These two put plants, and the parts of one plant, out of step.
    const RADIANS_PER_PHASE = 20.0;
    const RADIANS_PER_METRE = vec3f(1.9, 0.7, 1.3);
    // In a wind of strength 1.
    const REACH_METRES = 0.22;
    // The reach grows from the ground up, so that low plants stay rooted. It is whole at 0.625 m.
    const RISE_PER_METRE = 1.6;
    let origin = placement.position_scale.xyz;
    let scale = placement.position_scale.w;
    let phase = placement.tint.w;

    let plant_angle = view.time * RADIANS_PER_SECOND + phase * RADIANS_PER_PHASE;
    let angle = plant_angle + dot(v.position, RADIANS_PER_METRE);
    let rise = saturate(v.position.y * scale * RISE_PER_METRE);
    let reach = REACH_METRES * rise * rise;
    return wind_at(origin) * (reach * (0.5 + 0.5 * sin(angle)));
}

// Puts a vertex where its placement says, and in the wind.
fn placed_model_varyings(v: ModelVertex, placement: Placement) -> Varyings {
    let wind_strength = view.wind.z;
    var position = placed(v.position, placement);
    if wind_strength > 0.0 && translucency_of(v) > 0.0 {
        position += thicket_foliage_sway(v, placement);
    }
    return model_varyings(v, to_clip(position), placement.turn, tint_of(placement), placement.fade);
}

fn surface(in: Varyings, front: bool) -> Surface {
    return sampled_surface(in, front, model_sampler);
}

// Tangent-space normal mapping. The tangent's length is a code: 1 as a rule, 0.45 if the map is
// mirrored, and 0 if there is no map.
fn mapped_normal(normal: vec3f, tangent: vec3f, texel: vec3f) -> vec3f {
    // Squared lengths that tell the three apart, with room for interpolation to shorten a tangent.
    const LONGEST_MIRRORED = 0.22;
    const LONGEST_UNMAPPED = 0.01;
    // Keeps the division finite where there is no map.
    const SHORTEST = 1e-6;
    let length_squared = dot(tangent, tangent);
    let along = tangent * inverseSqrt(max(length_squared, SHORTEST));
    let handedness = select(-1.0, 1.0, length_squared > LONGEST_MIRRORED);
    let bitangent = cross(normal, along) * handedness;
    let mapped = normalize(along * texel.x + bitangent * texel.y + normal * texel.z);
    return select(normal, mapped, length_squared > LONGEST_UNMAPPED);
}

// Mirrors and clamps as `in`'s flags say, with a sampler that repeats.
fn thicket_wrapped_texel(
    layers: texture_2d_array<f32>,
    filtering: sampler,
    in: Varyings,
    mip_bias: f32,
) -> vec4f {
    let is_mirrored = (vec2u(in.layer) & THICKET_MIRRORED) != vec2u(0u);
    let has_edges = (vec2u(in.layer) & (THICKET_MIRRORED | THICKET_CLAMPED)) != vec2u(0u);
    let across = dpdx(in.uv) * exp2(mip_bias);
    let down = dpdy(in.uv) * exp2(mip_bias);

    // The filter must not reach round to the far edge, even in the coarser of the two mips.
    let side = f32(textureDimensions(layers).x);
    let footprint = max(max(length(across), length(down)) * side, 1.0);
    let half_texel = vec2f(0.5 * min(exp2(ceil(log2(footprint))) / side, 1.0));

    let folded = select(in.uv, 1.0 - abs(1.0 - 2.0 * fract(in.uv * 0.5)), is_mirrored);
    let uv = select(in.uv, clamp(folded, half_texel, 1.0 - half_texel), has_edges);
    return textureSampleGrad(layers, filtering, uv, in.layer & THICKET_LAYER_BITS, across, down);
}

fn thicket_texel(
    layers: texture_2d_array<f32>,
    filtering: sampler,
    in: Varyings,
    mip_bias: f32,
) -> vec4f {
    if THICKET_GENERAL {
        return thicket_wrapped_texel(layers, filtering, in, mip_bias);
    }
    return textureSampleBias(layers, filtering, in.uv, in.layer, mip_bias);
}

// `surface`, with a sampler of the caller's choice.
fn sampled_surface(in: Varyings, front: bool, filtering: sampler) -> Surface {
    var s = thicket_unfaded_surface(in, front, filtering, view.mip_bias);
    s.coverage *= fade_coverage(in.material.zw, in.clip.xy);
    return s;
}

// The same without the placement's fade, and so without reading the view.
fn thicket_unfaded_surface(
    in: Varyings,
    front: bool,
    filtering: sampler,
    mip_bias: f32,
) -> Surface {
    let roughness = in.material.x;
    let translucency = in.material.y;
    let outward_or_tangent = in.outward_openness.xyz;

    // It is sampled for every material, since derivatives need uniform control flow.
    let sampled = thicket_texel(model_textures, filtering, in, mip_bias);
    let layer = select(in.layer, in.layer & THICKET_LAYER_BITS, THICKET_GENERAL);
    let texel = select(sampled, vec4f(1.0), layer == UNTEXTURED);

    let normal = normalize(in.normal);
    var solid_normal = normal;
    if RELIEF {
        let relief = thicket_texel(model_normals, filtering, in, mip_bias).xyz * 2.0 - 1.0;
        solid_normal = mapped_normal(normal, outward_or_tangent, relief);
    }
    let side = select(-1.0, 1.0, front);
    let leaf_normal = foliage_normal(normal * side, outward_or_tangent);

    var s: Surface;
    s.color = in.color * texel.rgb;
    s.normal = select(solid_normal * side, leaf_normal, translucency > 0.0);
    s.roughness = roughness;
    s.translucency = translucency;
    s.occlusion = in.outward_openness.w;
    s.coverage = texel.a;
    if THICKET_GENERAL && !front && (in.layer & THICKET_ONE_SIDED) != 0u {
        s.coverage = 0.0;
    }
    return s;
}
