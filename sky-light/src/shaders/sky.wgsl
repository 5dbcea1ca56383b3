// The sky: clear air from a table, the disc of the sun or the moon, and stars.

// How far round from the sun a ray points, from 0 to 1 for half a circle.
fn turn_from_sun(ray: vec3f) -> f32 {
    let cosine = dot(normalize(ray.xz + 1e-6), normalize(frame.sun_direction.xz + 1e-6));
    return acos(clamp(cosine, -1.0, 1.0)) / PI;
}

// The radiance of clear air, from the sky-view table that `sky_view.wgsl` fills (Hillaire, 2020).
// The table's axes go by square roots, which puts most texels near the sun and the horizon.
fn clear_sky(ray: vec3f) -> vec3f {
    if has_skybox() {
        return skybox_haze(ray);
    }
    let texel = sqrt(vec2f(turn_from_sun(ray), max(ray.y, 0.0))) * (SKY_VIEW_SIZE - 1.0) + 0.5;
    return textureSampleLevel(sky_map, clamping_sampler, texel / SKY_VIEW_SIZE, 0.0).rgb;
}

// One star of random brightness in each cell of a grid on the sky's stereographic projection.
fn stars(ray: vec3f) -> f32 {
    const CELLS_TO_HORIZON = 130.0;
    // A star's radius, and the margin that keeps it within its cell, in cells.
    const RADIUS = 0.13;
    const MARGIN = 0.2;
    const SPAN = 0.6;
    // A high power leaves few stars bright.
    const RARITY = 24.0;
    const BRIGHTEST = 0.08;
    // Sines of elevation: stars fade toward the horizon, and come out as the sun sinks.
    const CLEAR_OF_HORIZON = 0.25;
    const SUN_AT_NIGHT = -0.2;
    const SUN_AT_DUSK = -0.05;
    let point = ray.xz / (1.0 + ray.y) * CELLS_TO_HORIZON;
    let chance = hash(point);
    let from_star = length(fract(point) - MARGIN - chance.xy * SPAN);
    let star = smooth_fall(0.0, RADIUS, from_star) * pow(chance.z, RARITY) * BRIGHTEST;
    let darkness = smooth_fall(SUN_AT_NIGHT, SUN_AT_DUSK, frame.sun_direction.y);
    return star * smoothstep(0.0, CLEAR_OF_HORIZON, ray.y) * darkness;
}

// The disc of the sun or the moon, and the aureole round it. The disc is larger and far dimmer
// than in nature, so that it reads at small sizes.
fn light_disc(ray: vec3f) -> vec3f {
    // Radians.
    const INNER_RADIUS = 0.0105;
    const OUTER_RADIUS = 0.0125;
    // Multiples of the direct light.
    const SUN_DISC = 40.0;
    const MOON_DISC = 9.0;
    const AUREOLE = 0.25;
    const AUREOLE_FALL_PER_RADIAN = 45.0;
    let angle = length(ray - view.to_sun);
    let brightness = select(SUN_DISC, MOON_DISC, frame.sun_direction.y < MOONRISE_SINE);
    let disc = smooth_fall(INNER_RADIUS, OUTER_RADIUS, angle) * brightness;
    let aureole = AUREOLE * exp(-angle * AUREOLE_FALL_PER_RADIAN);
    return view.sun * (disc + aureole);
}

// All that is behind the clouds along a unit ray.
fn cloudless_sky(ray: vec3f) -> vec3f {
    if has_skybox() {
        return skybox_radiance(ray);
    }
    return clear_sky(ray) + light_disc(ray) + stars(ray);
}

// A cheaper sky for reflections. It has no disc, since water adds the sun's glint itself. The
// mirror is `metres` from the eye.
fn reflected_sky(ray: vec3f, metres: f32, chance: f32) -> vec3f {
    // Between these distances, waves that are smaller than a pixel blur the clouds away.
    const SHARP_METRES = 2500.0;
    const BLURRED_METRES = 7000.0;
    const REFLECTED_COARSENESS = 8.0;
    if has_skybox() {
        return skybox_radiance(ray);
    }
    let sharpness = smooth_fall(SHARP_METRES, BLURRED_METRES, metres);
    let clouds = hazy_clouds(ray, REFLECTED_COARSENESS, chance) * sharpness;
    return clouds.rgb + clear_sky(ray) * (1.0 - clouds.a);
}
