// Water at one level, drawn over the lit picture of its bed. It absorbs by the Beer-Lambert law
// and reflects by Schlick's approximation (1994) of Fresnel's equations.

// A level below this stands for no water.
const NO_WATER: f32 = -1e8;

// A point of the water's surface that a pixel shows.
struct WaterPoint {
    // The unit vector from the eye, and the metres along it.
    ray: vec3f,
    metres: f32,
    world: vec3f,
    // Metres of water over the bed that is seen through it.
    depth: f32,
}

// Turns `vector` by the angle whose cosine and sine are `turn`.
fn rotate(vector: vec2f, turn: vec2f) -> vec2f {
    return vec2f(vector.x * turn.x - vector.y * turn.y, vector.x * turn.y + vector.y * turn.x);
}

// The slope of three octaves of ripples, each larger than the last and running another way.
fn wave_slope(point: WaterPoint) -> vec2f {
    const OCTAVES = 3;
    const FIRST_TILE_METRES = 3.7;
    const TILE_GROWTH = 4.3;
    // As cosine and sine: the first octave's heading, and the turn to each next one.
    const FIRST_HEADING = vec2f(0.96, 0.28);
    const OCTAVE_TURN = vec2f(0.8, 0.6);
    // In deep water, a wave's speed goes as the square root of its length.
    const SPEED = 0.12;
    const LEAST_GRAZING_SINE = 0.01;
    let pixel_metres = point.metres * view.half_height * 2.0 / view.height * exp2(view.mip_bias);
    let footprint = pixel_metres / sqrt(max(-point.ray.y, LEAST_GRAZING_SINE));
    var slope = vec2f(0.0);
    var tile = FIRST_TILE_METRES;
    var heading = FIRST_HEADING;
    for (var octave = 0; octave < OCTAVES; octave++) {
        let unturned = rotate(point.world.xz, vec2f(heading.x, -heading.y));
        let travelled = vec2f(0.0, view.time * sqrt(tile) * SPEED);
        let mip = log2(max(footprint * NOISE_TEXELS / tile, 1.0));
        slope += rotate(ripple_slope((unturned + travelled) / tile, mip), heading);
        tile *= TILE_GROWTH;
        heading = rotate(heading, OCTAVE_TURN);
    }
    return slope;
}

// A factor on the waves' height. Wind ruffles a lake in patches, and leaves the rest nearly calm.
fn ruffling(at: vec2f) -> f32 {
    const TILE_METRES = vec2f(1500.0, 700.0);
    const TILES_A_SECOND = 4e-4;
    const CALM = 0.18;
    // Values of the noise between which a patch begins.
    const CALM_NOISE = -0.15;
    const RUFFLED_NOISE = 0.35;
    let gust = fractal_noise(at / TILE_METRES + view.time * TILES_A_SECOND, 0.0);
    return CALM + smoothstep(CALM_NOISE, RUFFLED_NOISE, gust);
}

fn wave_normal(point: WaterPoint) -> vec3f {
    const STEEPNESS = 0.05;
    let strength = (frame.waves + frame.rain) * ruffling(point.world.xz) * STEEPNESS;
    let slope = wave_slope(point) * strength;
    return normalize(vec3f(slope.x, 1.0, slope.y));
}

// What comes up through the surface: the bed's radiance, dimmed, and the light that the water
// itself scatters. `irradiance` is the light on the surface.
fn refracted_radiance(bed: vec3f, point: WaterPoint, irradiance: vec3f) -> vec3f {
    // For each `water_clarity` metres of depth, down and up again. Red is lost first.
    const ABSORPTION = vec3f(3.6, 1.5, 1.4);
    const MURKY_ALBEDO = vec3f(0.006, 0.017, 0.016);
    const CLEAR_ALBEDO = vec3f(0.004, 0.045, 0.075);
    const CLEAREST_METRES = 12.0;
    let transmittance = exp(-point.depth / frame.water_clarity * ABSORPTION);
    let albedo = mix(MURKY_ALBEDO, CLEAR_ALBEDO, saturate(frame.water_clarity / CLEAREST_METRES));
    let scattered = through_air(albedo * irradiance, project(point.ray).pixel, point.metres);
    return mix(scattered, bed, transmittance);
}

// What the surface mirrors: land and sky, and the sun as a Phong highlight.
fn reflected_radiance(point: WaterPoint, normal: vec3f, sunlit: f32, pixel: vec2f) -> vec3f {
    // A ray that a wave would send down is sent at least this steeply up.
    const LEAST_RISE = 0.002;
    const GLINT_SHININESS = 900.0;
    const GLINT_GAIN = 30.0;
    var ray = reflect(point.ray, normal);
    ray.y = abs(ray.y) + LEAST_RISE;
    let highlight = pow(saturate(dot(ray, view.to_sun)), GLINT_SHININESS);
    let glint = view.sun * sunlit * highlight * GLINT_GAIN;
    return reflection(point.ray * point.metres, ray, interleaved_gradient_noise(pixel)) + glint;
}

fn fresnel_schlick(cosine: f32) -> f32 {
    const HEAD_ON = 0.02;
    // Less than the 0.98 of a flat surface, since ripples too small to draw face the eye.
    const GRAZING_GAIN = 0.9;
    return HEAD_ON + GRAZING_GAIN * pow(1.0 - saturate(cosine), 5.0);
}

// The share of the surface that is foam. It forms in the shallows when `waves` is over 1.
fn foam_cover(point: WaterPoint) -> f32 {
    // Bands of surf run up the shore. These are radians of their phase.
    const PHASE_A_SECOND = 0.9;
    const PHASE_A_METRE_OF_DEPTH = 9.0;
    const PHASE_BY_NOISE = 9.0;
    const SURF_TILE_METRES = 60.0;
    const FROTH_TILE_METRES = 7.0;
    const FROTH_BLUR_A_METRE = 0.02;
    // Values of noise plus surf between which froth begins.
    const NO_FROTH = 0.1;
    const ALL_FROTH = 0.5;
    // Metres of depth at which foam ends, for each unit of `waves`.
    const DEEPEST_FOAM = 0.25;
    let unevenness = fractal_noise(point.world.xz / SURF_TILE_METRES, 0.0) * PHASE_BY_NOISE;
    let phase = view.time * PHASE_A_SECOND + point.depth * PHASE_A_METRE_OF_DEPTH + unevenness;
    let surf = 0.5 + 0.5 * sin(phase);
    let mip = log2(1.0 + point.metres * FROTH_BLUR_A_METRE);
    let bubbles = fractal_noise(point.world.xz / FROTH_TILE_METRES, mip);
    let froth = smoothstep(NO_FROTH, ALL_FROTH, bubbles + surf * 0.5);
    let shallowness = smooth_fall(0.0, DEEPEST_FOAM, point.depth / max(frame.waves, 1.0));
    return froth * shallowness * saturate(frame.waves - 1.0);
}

// A pixel's radiance with the water in it. Without water, the pixel shows the radiance `bed`,
// which is `bed_metres` along a unit ray.
fn with_water(bed: vec3f, pixel: vec2f, ray: vec3f, bed_metres: f32) -> vec3f {
    const DEEPEST_METRES = 1e3;
    const FOAM_ALBEDO = 0.6;
    // The water fades in over this many metres of depth, which softens the shoreline.
    const SHORE_DEPTH = 0.06;
    let metres = (frame.water_level - view.eye.y) / ray.y;
    if ray.y >= 0.0 || metres <= 0.0 || metres >= bed_metres || frame.water_level < NO_WATER {
        return bed;
    }
    let depth = min((bed_metres - metres) * -ray.y, DEEPEST_METRES);
    let point = WaterPoint(ray, metres, view.eye + ray * metres, depth);
    let normal = wave_normal(point);

    let past_casters = mapped_shadow(ray * metres, normal, pixel).sunlit;
    let sunlit = distant_shadow(relative(point.world), land_at(point.world), metres) * past_casters;
    let irradiance = view.sun * view.to_sun.y * sunlit + view.sky;

    let refracted = refracted_radiance(bed, point, irradiance);
    let reflected = reflected_radiance(point, normal, sunlit, pixel);
    let clear_water = mix(refracted, reflected, fresnel_schlick(dot(-ray, normal)));
    let water = mix(clear_water, FOAM_ALBEDO * irradiance, foam_cover(point));
    return mix(bed, water, smoothstep(0.0, SHORE_DEPTH, depth));
}
