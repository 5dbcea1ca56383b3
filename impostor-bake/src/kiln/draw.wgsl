// Draws a model through one card's projection. The viewport is the card's tile.

// In place of the view, which a bake does not read.
@group(0) @binding(0) var one_mip: sampler;

struct Projection {
    @location(6) x: vec4f,
    @location(7) y: vec4f,
    @location(8) z: vec4f,
}

// The model's varyings in four slots, since a bake's triangles are small and each slot has to be set up.
struct Packed {
    @builtin(position) clip: vec4f,
    @location(0) @interpolate(linear) color_u: vec4f,
    @location(1) @interpolate(linear) normal_v: vec4f,
    @location(2) @interpolate(linear) outward_openness: vec4f,
    @location(3) @interpolate(flat) material_layer: vec3f,
}

@vertex
fn vertex(v: ModelVertex, card: Projection) -> Packed {
    let point = vec4f(v.position, 1.0);
    // Depth stays above 0, which marks an empty sample.
    let clip = vec4f(dot(card.x, point), dot(card.y, point), 0.5 + 0.49 * dot(card.z, point), 1.0);
    let out = model_varyings(v, clip, vec2f(1.0, 0.0), vec3f(1.0), vec2f(0.0, 1.0));
    let material_layer = vec3f(out.material.xy, f32(out.layer));
    return Packed(clip, vec4f(out.color, out.uv.x), vec4f(out.normal, out.uv.y), out.outward_openness, material_layer);
}

// Writes a packed surface, with the square root of its colour: that is cheaper than sRGB.
@fragment
fn pixel(p: Packed, @builtin(front_facing) front: bool) -> @location(0) vec2u {
    let uv = vec2f(p.color_u.w, p.normal_v.w);
    let material = vec4f(p.material_layer.xy, 0.0, 1.0);
    let in = Varyings(vec4f(0.0), uv, p.normal_v.xyz, p.outward_openness, p.color_u.rgb, material, u32(p.material_layer.z));
    let s = sampled_surface(in, front, one_mip);
    if s.coverage < 0.5 {
        discard;
    }
    let packed = pack_surface(s);
    return vec2u(pack4x8unorm(vec4f(sqrt(s.color), packed.color.a)), pack4x8unorm(packed.normal));
}
