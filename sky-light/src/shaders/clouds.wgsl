// One layer of cumulus, as a volume: a wide shape that billows erode (Schneider and Vos, 2015).
// The sky, the reflections and the shadows all read this one density. Its numbers are tuned by eye.
//
// Within the layer, `height` runs from 0 at the base to 1 at the top.

const CLOUD_THICKNESS: f32 = 1500.0;
// The layer curves down with this radius in metres, so that it meets the horizon.
const CLOUD_CURVE_RADIUS: f32 = 1.5e6;
// Per metre, in the heart of a cloud.
const CLOUD_EXTINCTION: f32 = 0.035;

// Where a relative position lies in the layer.
fn cloud_height(position: vec3f) -> f32 {
    let drop = dot(position.xz, position.xz) / (2.0 * CLOUD_CURVE_RADIUS);
    return (view.eye.y + position.y + drop - frame.cloud_base) / CLOUD_THICKNESS;
}

// What is taken from a cloud's shape near the line from the eye to the sun. The eye's own place
// stays sunny, so that a picture does not depend on luck.
fn sunbeam_clearing(position: vec3f) -> f32 {
    const CLEAR_METRES = 350.0;
    const UNCHANGED_METRES = 1700.0;
    const DEPTH = 0.7;
    // It closes while the eye climbs through this share of the layer's thickness, up to its base.
    const CLOSING_HEIGHT = 0.3;
    let from_beam = length(position - view.to_sun * dot(position, view.to_sun));
    let is_below = saturate(-cloud_height(vec3f(0.0)) / CLOSING_HEIGHT);
    let nearness = smooth_fall(CLEAR_METRES, UNCHANGED_METRES, from_beam);
    return DEPTH * nearness * is_below * (1.0 - frame.overcast);
}

// How far a relative position is inside a cloud before its erosion; negative in the clear.
fn cloud_shape(position: vec3f) -> f32 {
    // Metres a second.
    const DRIFT = vec2f(9.0, 4.0);
    const TILE_METRES = 14000.0;
    // The finest octaves would be drawn out into upright streaks.
    const MIP = 1.5;
    // A second, wider reading of the noise gathers clouds into banks, and hides the tiling.
    const BANK_SCALE = 0.23;
    const BANK_OFFSET = 0.4;
    const BANK_WEIGHT = 0.6;
    // The cover at which half of the base is cloud, and how quickly more cover adds to that.
    const EVEN_COVER = 0.5;
    const COVER_GAIN = 1.2;
    const OVERCAST_GAIN = 0.3;
    // A cloud narrows toward its top.
    const TOP_TAPER = 0.6;
    // The shape rises no faster than this from the layer's base and top.
    const STEEPEST = 3.0;
    let uv = (view.eye.xz + position.xz + DRIFT * view.time) / TILE_METRES;
    let banks = fractal_noise(uv * BANK_SCALE + BANK_OFFSET, 0.0);
    let noise = fractal_noise(uv, MIP) + banks * BANK_WEIGHT;
    let cover = (frame.cloud_cover - EVEN_COVER) * COVER_GAIN + frame.overcast * OVERCAST_GAIN;
    let height = cloud_height(position);
    let shape = noise + cover - height * height * TOP_TAPER - sunbeam_clearing(position);
    return min(shape, STEEPEST * min(height, 1.0 - height));
}

// Where a relative position lies in the noise that erodes the clouds, in metres.
fn erosion_place(position: vec3f) -> vec3f {
    // Metres a second. Billows outrun their clouds, which keeps the outlines changing.
    const DRIFT = vec3f(14.0, -2.0, 3.0);
    return view.eye + position + DRIFT * view.time;
}

// What the gaps between billows take from a cloud's shape.
fn billow_erosion(position: vec3f) -> f32 {
    const TILE_METRES = 1900.0;
    const WEIGHT = 0.55;
    // Noise below this erodes nothing.
    const CORE = 0.25;
    return (billow_noise(erosion_place(position) / TILE_METRES) - CORE) * WEIGHT;
}

// From 0 to 1. With `has_wisps`, its edges are frayed too.
fn cloud_density(position: vec3f, shape: f32, has_wisps: bool) -> f32 {
    const WISP_TILE_METRES = 430.0;
    const WISP_WEIGHT = 0.22;
    const MEAN_NOISE = 0.5;
    const EDGE_SHARPNESS = 6.0;
    var erosion = billow_erosion(position);
    if has_wisps {
        let wisps = billow_noise(erosion_place(position) / WISP_TILE_METRES);
        erosion += (wisps - MEAN_NOISE) * WISP_WEIGHT;
    }
    return saturate((shape - max(erosion, 0.0)) * EDGE_SHARPNESS);
}

// The optical depth of a step of so many `metres` that is centred on a relative position.
fn cloud_depth(position: vec3f, metres: f32) -> f32 {
    return cloud_density(position, cloud_shape(position), false) * CLOUD_EXTINCTION * metres;
}

// The metres along a unit ray from a relative position to a `height` in the layer, going down
// through it and going up. The second is the smaller if the ray never gets so low.
fn cloud_crossings(start: vec3f, ray: vec3f, height: f32) -> vec2f {
    let bend = max(dot(ray.xz, ray.xz), 1e-2) / (2.0 * CLOUD_CURVE_RADIUS);
    let slope = ray.y + dot(start.xz, ray.xz) / CLOUD_CURVE_RADIUS;
    let above = (cloud_height(start) - height) * CLOUD_THICKNESS;
    let discriminant = slope * slope - 4.0 * bend * above;
    if discriminant <= 0.0 {
        return vec2f(SKY_DISTANCE, -SKY_DISTANCE);
    }
    // This form of the roots loses no precision for a steep ray.
    let half_sum = -0.5 * (slope + select(-1.0, 1.0, slope > 0.0) * sqrt(discriminant));
    let roots = vec2f(half_sum / bend, above / half_sum);
    return vec2f(min(roots.x, roots.y), max(roots.x, roots.y));
}

// The share of the sun that gets past the clouds to a relative position.
fn cloud_shadow(position: vec3f) -> f32 {
    // The taps lie in the lower part of the layer, where clouds are widest.
    const HEIGHTS = vec2f(0.12, 0.38);
    // Each stands for so few metres that a shadow's edge is soft.
    const TAP_METRES = 90.0;
    // What a cloud scatters forward still comes from the sun's side.
    const LEAST_SHARE = 0.15;
    if frame.cloud_cover <= 0.0 || cloud_height(position) > HEIGHTS.y {
        return 1.0;
    }
    var depth = 0.0;
    for (var tap = 0; tap < 2; tap++) {
        let metres = cloud_crossings(position, view.to_sun, HEIGHTS[tap]).y;
        depth += cloud_depth(position + view.to_sun * metres, TAP_METRES);
    }
    // Under a closed deck, `view.sun` is already what gets through it.
    return mix(mix(LEAST_SHARE, 1.0, exp(-depth)), 1.0, frame.overcast);
}
