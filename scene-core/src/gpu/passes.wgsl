// Turns a renderer's `surface` into each kind of pass. `Target::pipeline` picks the entry point.
// Users' shaders are joined to this file, so a new name must start with `thicket_` or `THICKET_`.

// The alpha test.
fn visible_surface(in: Varyings, front: bool) -> Surface {
    const LEAST_COVERAGE = 0.5;
    let s = surface(in, front);
    if s.coverage < LEAST_COVERAGE {
        discard;
    }
    return s;
}

// Forward shading. `ENCODE_SRGB` is set if the target's format does not encode the colour itself.
fn lit(s: Surface, pixel: vec2f) -> vec4f {
    let to_eye = -normalize(pixel_ray(pixel));
    // With no shadow map, occlusion stands in for the shade within a crown.
    let sunlit = s.occlusion;
    let color = shade(s, to_eye, sunlit);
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

struct thicket_MovingSurface {
    @location(0) color: vec4f,
    @location(1) normal: vec4f,
    @location(2) motion: vec2f,
}

@fragment
fn thicket_motion_pass(in: Varyings, @builtin(front_facing) front: bool) -> thicket_MovingSurface {
    let packed = pack_surface(visible_surface(in, front));
    return thicket_MovingSurface(packed.color, packed.normal, thicket_motion(in));
}

@fragment
fn depth_pass(in: Varyings, @builtin(front_facing) front: bool) {
    _ = visible_surface(in, front);
}

// The same passes for shaders that write their own depth. They are entry points of their own
// because writing depth turns the early depth test off.

struct DeepColor {
    @location(0) color: vec4f,
    @builtin(frag_depth) depth: f32,
}

struct DeepSurface {
    @location(0) color: vec4f,
    @location(1) normal: vec4f,
    @builtin(frag_depth) depth: f32,
}

struct thicket_DeepMovingSurface {
    @location(0) color: vec4f,
    @location(1) normal: vec4f,
    @location(2) motion: vec2f,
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
fn thicket_motion_pass_deep(
    in: Varyings,
    @builtin(front_facing) front: bool,
) -> thicket_DeepMovingSurface {
    let s = visible_surface(in, front);
    let packed = pack_surface(s);
    return thicket_DeepMovingSurface(packed.color, packed.normal, thicket_motion(in), s.depth);
}

@fragment
fn depth_pass_deep(in: Varyings, @builtin(front_facing) front: bool) -> @builtin(frag_depth) f32 {
    return visible_surface(in, front).depth;
}
