// Turns a renderer's `surface` into each kind of pass. The `_deep` entries also write depth.

fn visible_surface(in: Varyings, front: bool) -> Surface {
    let s = surface(in, front);
    if s.coverage < 0.5 {
        discard;
    }
    return s;
}

fn lit(s: Surface, pixel: vec2f) -> vec4f {
    // With no shadow map, occlusion stands in for the shade within a crown.
    let color = shade(s, -normalize(pixel_ray(pixel)), s.occlusion);
    return vec4f(select(color, srgb_from_linear(color), ENCODE_SRGB), 1.0);
}

@fragment
fn lit_pass(in: Varyings, @builtin(front_facing) front: bool) -> @location(0) vec4f {
    return lit(visible_surface(in, front), in.clip.xy);
}

@fragment
fn surface_pass(in: Varyings, @builtin(front_facing) front: bool) -> PackedSurface {
    return pack_surface(visible_surface(in, front));
}

@fragment
fn depth_pass(in: Varyings, @builtin(front_facing) front: bool) {
    _ = visible_surface(in, front);
}

struct DeepColor {
    @location(0) color: vec4f,
    @builtin(frag_depth) depth: f32,
}

struct DeepSurface {
    @location(0) color: vec4f,
    @location(1) normal: vec4f,
    @builtin(frag_depth) depth: f32,
}

@fragment
fn lit_pass_deep(in: Varyings, @builtin(front_facing) front: bool) -> DeepColor {
    let s = visible_surface(in, front);
    return DeepColor(lit(s, in.clip.xy), s.depth);
}

@fragment
fn surface_pass_deep(in: Varyings, @builtin(front_facing) front: bool) -> DeepSurface {
    let s = visible_surface(in, front);
    let packed = pack_surface(s);
    return DeepSurface(packed.color, packed.normal, s.depth);
}

@fragment
fn depth_pass_deep(in: Varyings, @builtin(front_facing) front: bool) -> @builtin(frag_depth) f32 {
    return visible_surface(in, front).depth;
}
