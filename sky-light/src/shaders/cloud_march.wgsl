// The light of the clouds along a ray, by marching through their density.

// Henyey and Greenstein's phase function (1941), over that of even scattering.
fn forward_phase(cosine: f32, asymmetry: f32) -> f32 {
    let squared = asymmetry * asymmetry;
    return (1.0 - squared) / pow(1.0 + squared - 2.0 * asymmetry * cosine, 1.5);
}

// The optical depth from a relative position toward the light, from steps that grow.
fn depth_toward_light(position: vec3f) -> f32 {
    const FIRST_METRES = 50.0;
    const GROWTH = 3.0;
    var depth = 0.0;
    var start = 0.0;
    var metres = FIRST_METRES;
    for (var step = 0; step < 3; step++) {
        depth += cloud_depth(position + view.to_sun * (start + metres * 0.5), metres);
        start += metres;
        metres *= GROWTH;
    }
    return depth;
}

// How much cloud lies over a relative position, on the scale of `cloud_shape`.
fn cloud_overhead(position: vec3f) -> f32 {
    // It is judged at this share of the layer's thickness.
    const LOOK_UP = 0.22;
    // Light gets in between the billows.
    const UNDERSIDE_RELIEF = 1.6;
    let above = position + vec3f(0.0, CLOUD_THICKNESS * LOOK_UP, 0.0);
    return cloud_shape(above) - billow_erosion(position) * UNDERSIDE_RELIEF;
}

// The sun's light on a point in a cloud. Light that is scattered once lines thin edges with silver.
// Light that is scattered often falls off far more slowly, as in a two-stream model.
fn cloud_sunlight(position: vec3f, phase: f32) -> vec3f {
    const SINGLE_SCATTERING = 0.1;
    const MULTIPLE_SCATTERING = 0.3;
    const DIFFUSION_RATE = 0.45;
    let depth = depth_toward_light(position);
    let once = SINGLE_SCATTERING * phase * exp(-depth);
    let often = MULTIPLE_SCATTERING / (1.0 + DIFFUSION_RATE * depth);
    return frame.cloud_light * (once + often);
}

// The radiance of a point in a cloud.
fn cloud_radiance(position: vec3f, phase: f32) -> vec3f {
    // The share of the sky's light on it, with little cloud overhead and with much.
    const SKY_IN_OPEN = 0.7;
    const SKY_UNDER_CLOUD = 0.22;
    const LITTLE_OVERHEAD = -0.3;
    const MUCH_OVERHEAD = 0.35;
    // A closed deck's underside over the sky's mean where it is thin, and how fast that falls.
    const THIN_DECK = 1.35;
    const DECK_DARKENING = 0.52;
    // The heights between which its underside gives way to its sunlit top.
    const UNDERSIDE_HEIGHT = 0.3;
    const TOP_HEIGHT = 0.6;
    let overhead = cloud_overhead(position);
    let shade = smoothstep(LITTLE_OVERHEAD, MUCH_OVERHEAD, overhead);
    let from_sky = view.sky * mix(SKY_IN_OPEN, SKY_UNDER_CLOUD, shade);
    let under_deck = view.sky * (THIN_DECK - DECK_DARKENING * saturate(overhead));
    let deck = frame.overcast * smooth_fall(UNDERSIDE_HEIGHT, TOP_HEIGHT, cloud_height(position));
    return mix(cloud_sunlight(position, phase) + from_sky, under_deck, deck);
}

struct Clouds {
    // Multiplied by the opacity.
    radiance: vec3f,
    opacity: f32,
    // The mean metres to what is seen.
    metres: f32,
}

// The metres at which a unit ray from the eye first enters the layer, and leaves it.
fn cloud_span(ray: vec3f) -> vec2f {
    let base = cloud_crossings(vec3f(0.0), ray, 0.0);
    let top = cloud_crossings(vec3f(0.0), ray, 1.0);
    let start = max(select(top.x, base.y, cloud_height(vec3f(0.0)) < 0.0), 0.0);
    return vec2f(start, select(top.y, min(base.x, top.y), base.x > start));
}

// The clouds along a unit ray from the eye, composited front to back. `coarseness` is a factor on
// the length of the steps, and `chance`, from 0 to 1, shifts them.
fn march_clouds(ray: vec3f, coarseness: f32, chance: f32) -> Clouds {
    const MOST_STEPS = 160.0;
    const NEAR_STEP_METRES = 14.0;
    const STEP_PER_METRE = 0.003;
    // In the clear, the nearest cloud is at least this many metres away for a shape of -1.
    const CLEAR_METRES = 900.0;
    // The layer fades out between these distances.
    const FADE_METRES = 4.5e4;
    const FURTHEST_METRES = 9e4;
    const OPAQUE = 0.98;
    const ASYMMETRY = 0.7;
    var clouds = Clouds(vec3f(0.0), 0.0, 0.0);
    let span = cloud_span(ray);
    let end = min(span.y, FURTHEST_METRES) * f32(frame.cloud_cover > 0.0);
    let phase = forward_phase(dot(ray, view.to_sun), ASYMMETRY);
    var start = span.x;
    for (var step = 0.0; step < MOST_STEPS; step += coarseness) {
        if start >= end || clouds.opacity >= OPAQUE {
            break;
        }
        let stride = (NEAR_STEP_METRES + start * STEP_PER_METRE) * coarseness;
        let position = ray * (start + stride * chance);
        let shape = cloud_shape(position);
        var density = 0.0;
        if shape > 0.0 {
            density = cloud_density(position, shape, FINE);
        }
        if density > 0.0 {
            let share = (1.0 - exp(-density * CLOUD_EXTINCTION * stride)) * (1.0 - clouds.opacity);
            clouds.radiance += cloud_radiance(position, phase) * share;
            clouds.metres += start * share;
            clouds.opacity += share;
        }
        start += max(stride, -shape * CLEAR_METRES);
    }
    let gain = smooth_fall(FADE_METRES, FURTHEST_METRES, span.x) / max(clouds.opacity, OPAQUE);
    let metres = clouds.metres / max(clouds.opacity, 1e-6);
    return Clouds(clouds.radiance * gain, clouds.opacity * gain, metres);
}

// Those clouds as the eye sees them through the air, with their opacity as alpha.
fn hazy_clouds(ray: vec3f, coarseness: f32, chance: f32) -> vec4f {
    let clouds = march_clouds(ray, coarseness, chance);
    if clouds.opacity == 0.0 {
        return vec4f(0.0);
    }
    let path = AirPath(ray, clouds.metres, 0.0, 0.0, 1.0, chance);
    return vec4f(through_haze(clouds.radiance / clouds.opacity, path), 1.0) * clouds.opacity;
}
