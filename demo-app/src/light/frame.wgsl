// What every screen pass is given.

struct Frame {
    cascades: array<mat4x4f, 4>,
    // From relative positions to the last frame's clip space.
    last_clip: mat4x4f,
    // Metres to a texel of each cascade; 0 if it is unused.
    texels: vec4f,
    // Toward the sun even at night, when `view.to_sun` is the moon.
    sun: vec3f,
    exposure: f32,
    on_clouds: vec3f,
    clouds: f32,
    // From x and z to the land map, whose heights are above `land_mean`.
    land_scale: vec2f,
    land_inset: f32,
    land_mean: f32,
    haze: f32,
    fog: f32,
    fog_depth: f32,
    // The lowest ground or the water, on which fog lies.
    floor: f32,
    water_level: f32,
    waves: f32,
    clarity: f32,
    rain: f32,
    flare: f32,
    hill_shadows: f32,
    land_cell: f32,
    cloud_base: f32,
    // Pixels by which this frame is shifted, whether there is a last frame, and a count from 0 to 7.
    shift: vec2f,
    has_last: f32,
    turn: f32,
    // The radius of a lone plant; 0 in a landscape.
    specimen: f32,
}

@group(1) @binding(0) var<uniform> frame: Frame;
@group(1) @binding(1) var sky_map: texture_2d<f32>;
@group(1) @binding(2) var land_map: texture_2d<f32>;
@group(1) @binding(3) var noise_map: texture_2d_array<f32>;
@group(1) @binding(4) var shadow_maps: texture_depth_2d_array;
@group(1) @binding(5) var repeating: sampler;
@group(1) @binding(6) var clamped: sampler;
@group(1) @binding(7) var comparing: sampler_comparison;
@group(2) @binding(0) var depths: texture_depth_2d;
@group(2) @binding(1) var first: texture_2d<f32>;
@group(2) @binding(2) var second: texture_2d<f32>;

const PI: f32 = 3.14159265;
// The distance given to the sky.
const FAR: f32 = 1e7;

@vertex
fn vertex(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
    return vec4f(f32(index & 1u) * 4.0 - 1.0, f32(index >> 1u) * 4.0 - 1.0, 0.0, 1.0);
}

fn screen() -> vec2f {
    return vec2f(view.width, view.height);
}

// Metres along the line of sight to what a pixel shows.
fn distance_at(pixel: vec2f) -> f32 {
    let depth = textureLoad(depths, vec2u(clamp(pixel, vec2f(0.0), screen() - 1.0)), 0);
    let z = transpose(view.clip_from_relative)[2];
    return select(FAR, z.w / (depth + dot(z.xyz, view.back)), depth > 0.0);
}

// The pixel that shows a relative position, and the metres to it along the line of sight.
fn pixel_of(position: vec3f) -> vec3f {
    let clip = to_clip(position);
    return vec3f((clip.xy / clip.w * vec2f(0.5, -0.5) + 0.5) * screen(), clip.w);
}

fn noise(uv: vec2f, level: f32) -> vec3f {
    return textureSampleLevel(noise_map, repeating, uv, 0, level).rgb * 2.0 - 1.0;
}

fn hash(cell: vec2f) -> vec3f {
    var v = vec3u(bitcast<vec2u>(vec2i(floor(cell))), 7u) * 1664525u + 1013904223u;
    v += v.yzx * v.zxy;
    v ^= v >> vec3u(16u);
    v += v.yzx * v.zxy;
    return vec3f(v >> vec3u(8u)) / 16777216.0;
}

// From 0 to 1, even over neighbouring pixels and over frames.
fn jitter(pixel: vec2f) -> f32 {
    return fract(52.9829189 * fract(dot(pixel + frame.turn * 5.588238, vec2f(0.06711056, 0.00583715))));
}

fn luminance(color: vec3f) -> f32 {
    return dot(color, vec3f(0.2126, 0.7152, 0.0722));
}
