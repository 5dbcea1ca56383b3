// Draws a model's surface through one card's projection. The viewport is the card's tile.

// This takes the binding of the view, which a bake does not read.
@group(0) @binding(0) var bilinear: sampler;

// The rows of a matrix that takes the card's box to -1..1 on each axis.
struct CardProjection {
    @location(6) x: vec4f,
    @location(7) y: vec4f,
    @location(8) z: vec4f,
}

// The model's `Varyings` in four slots, since a bake's triangles are small and each slot has to be
// set up for each of them.
struct PackedVaryings {
    @builtin(position) clip: vec4f,
    @location(0) @interpolate(linear) color_u: vec4f,
    @location(1) @interpolate(linear) normal_v: vec4f,
    @location(2) @interpolate(linear) outward_openness: vec4f,
    @location(3) @interpolate(flat) roughness_translucency_layer: vec3f,
}

// A bake shows the model as it is, whatever its placements.
const BAKED_TURN = vec2f(1.0, 0.0);
const BAKED_TINT = vec3f(1.0);
const BAKED_FADE = vec2f(0.0, 1.0);

fn pack_varyings(in: Varyings) -> PackedVaryings {
    var out: PackedVaryings;
    out.clip = in.clip;
    out.color_u = vec4f(in.color, in.uv.x);
    out.normal_v = vec4f(in.normal, in.uv.y);
    out.outward_openness = in.outward_openness;
    out.roughness_translucency_layer = vec3f(in.material.xy, f32(in.layer));
    return out;
}

fn unpack_varyings(in: PackedVaryings) -> Varyings {
    var out: Varyings;
    out.uv = vec2f(in.color_u.w, in.normal_v.w);
    out.normal = in.normal_v.xyz;
    out.outward_openness = in.outward_openness;
    out.color = in.color_u.rgb;
    out.material = vec4f(in.roughness_translucency_layer.xy, BAKED_FADE);
    out.layer = u32(in.roughness_translucency_layer.z);
    return out;
}

@vertex
fn vertex(model_vertex: ModelVertex, card: CardProjection) -> PackedVaryings {
    let point = vec4f(model_vertex.position, 1.0);
    let depth = gbuffer_depth(dot(card.z, point));
    let clip = vec4f(dot(card.x, point), dot(card.y, point), depth, 1.0);
    return pack_varyings(model_varyings(model_vertex, clip, BAKED_TURN, BAKED_TINT, BAKED_FADE));
}

// Writes a `PackedSurface` as two words. It holds the square root of the colour, which keeps dark
// shades apart as sRGB does, for less work.
@fragment
fn fragment(in: PackedVaryings, @builtin(front_facing) front: bool) -> @location(0) vec2u {
    let sampled = thicket_unfaded_surface(unpack_varyings(in), front, bilinear, 0.0);
    if sampled.coverage < 0.5 {
        discard;
    }
    let root_color_occlusion = vec4f(sqrt(sampled.color), sampled.occlusion);
    return vec2u(pack4x8unorm(root_color_occlusion), pack4x8unorm(pack_surface(sampled).normal));
}
