// Sources of chance: a tiling texture, a hash, and a pattern for spreading samples.

// Texels along a side of `noise_map`.
const NOISE_TEXELS: f32 = 256.0;
// The golden angle, in turns. Samples that are this far apart round a disc never line up.
const GOLDEN_TURN: f32 = 0.382;

// Fractal Perlin noise from -1 to 1, which repeats when `uv` grows by 1.
fn fractal_noise(uv: vec2f, mip: f32) -> f32 {
    return textureSampleLevel(noise_map, repeating_sampler, uv, 0, mip).r * 2.0 - 1.0;
}

// Fractal Worley noise from 0 to 1, which repeats when `point` grows by 1.
fn billow_noise(point: vec3f) -> f32 {
    return textureSampleLevel(billow_map, repeating_sampler, point, 0.0).r;
}

// The slope of a tiling field of ripples, along each axis from -1 to 1.
fn ripple_slope(uv: vec2f, mip: f32) -> vec2f {
    return textureSampleLevel(noise_map, repeating_sampler, uv, 0, mip).gb * 2.0 - 1.0;
}

// Three numbers from 0 to 1 for the unit square that holds `point`. This is PCG3D (Jarzynski and
// Olano, 2020), with each round's three sums made at once.
fn hash(point: vec2f) -> vec3f {
    const MULTIPLIER = 1664525u;
    const INCREMENT = 1013904223u;
    const THIRD_AXIS = 7u;
    const TWO_TO_THE_24 = 16777216.0;
    let cell = bitcast<vec2u>(vec2i(floor(point)));
    var state = vec3u(cell, THIRD_AXIS) * MULTIPLIER + INCREMENT;
    state += state.yzx * state.zxy;
    state ^= state >> vec3u(16u);
    state += state.yzx * state.zxy;
    return vec3f(state >> vec3u(8u)) / TWO_TO_THE_24;
}

// Interleaved gradient noise (Jimenez, 2014): a number from 0 to 1 that is evenly spread over
// neighbouring pixels, and over the frames that TAA blends.
fn interleaved_gradient_noise(pixel: vec2f) -> f32 {
    const GRADIENT = vec2f(0.06711056, 0.00583715);
    const REPEATS = 52.9829189;
    const PIXELS_A_FRAME = 5.588238;
    let moved = pixel + frame.jitter_phase * PIXELS_A_FRAME;
    return fract(REPEATS * fract(dot(moved, GRADIENT)));
}

// The unit vector at an angle in radians.
fn direction_at(angle: f32) -> vec2f {
    return vec2f(cos(angle), sin(angle));
}

// The direction of sample number `tap` on a golden-angle spiral that is turned by `turns`.
fn spiral_direction(tap: f32, turns: f32) -> vec2f {
    return direction_at((tap * GOLDEN_TURN + turns) * 2.0 * PI);
}
