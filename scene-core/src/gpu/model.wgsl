// The surface of an uploaded model.

@group(1) @binding(0) var model_textures: texture_2d_array<f32>;
@group(1) @binding(1) var model_sampler: sampler;

const UNTEXTURED: u32 = 255u;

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
    @location(2) outward_openness: vec4f,
    @location(3) color: vec3f,
    // Roughness, translucency, and the two ends of the fade.
    @location(4) @interpolate(flat) material: vec4f,
    @location(5) @interpolate(flat) layer: u32,
}

fn byte(share: f32) -> u32 {
    return u32(round(share * 255.0));
}

fn translucency_of(v: ModelVertex) -> f32 {
    return f32(byte(v.color_finish.w) & 15u) / 15.0;
}

fn model_varyings(v: ModelVertex, clip: vec4f, turn: vec2f, tint: vec3f, fade: vec2f) -> Varyings {
    let translucency = translucency_of(v);
    let color = v.color_finish.rgb * v.color_finish.rgb;
    return Varyings(
        clip,
        v.uv,
        turned(v.normal_layer.xyz * 2.0 - 1.0, turn),
        vec4f(turned(v.outward_openness.xyz * 2.0 - 1.0, turn), v.outward_openness.w),
        select(color, color * tint, translucency > 0.0),
        vec4f(f32(byte(v.color_finish.w) >> 4u) / 15.0, translucency, fade),
        byte(v.normal_layer.w),
    );
}

fn surface(in: Varyings, front: bool) -> Surface {
    return surface_from(in, front, textureSample(model_textures, model_sampler, in.uv, in.layer));
}

fn surface_from(in: Varyings, front: bool, sampled: vec4f) -> Surface {
    let texel = select(sampled, vec4f(1.0), in.layer == UNTEXTURED);
    let facing = normalize(select(-in.normal, in.normal, front));
    var s: Surface;
    s.color = in.color * texel.rgb;
    s.normal = select(facing, foliage_normal(facing, in.outward_openness.xyz), in.material.y > 0.0);
    s.roughness = in.material.x;
    s.translucency = in.material.y;
    s.occlusion = in.outward_openness.w;
    s.coverage = texel.a * fade_coverage(in.material.zw, in.clip.xy);
    return s;
}
