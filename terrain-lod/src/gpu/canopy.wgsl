// Far woods, as a surface that stands for their crowns (after Bruneton and Neyret, 2012). It gives
// the light what a hillside of impostors would: leaves that face the eye and the sky, partly in
// shade.

// A crown's height over its width.
const CROWN_ASPECT: f32 = 2.0;
// Metres in which the map of crowns repeats. `CROWNS_ACROSS` is set by `pipeline.rs`.
const CROWN_MAP_METRES: f32 = 150.0;
// The mean height in that map, on the scale from -1 to 1.
const CROWN_MAP_MEAN: f32 = -0.12;
// Further off, groups of crowns take the place of single ones, so that none is under this size.
const LEAST_CROWN_PIXELS: f32 = 2.5;

// These were fitted to the impostors of the built-in trees, seen from the air with the sun behind,
// beside and ahead.
const LEVEL_ALBEDO: f32 = 1.02;
const STEEP_ALBEDO: f32 = 1.11;
// Toward the sun, a level look meets the glowing tops of the crowns, and a steep one their shade.
const LEVEL_BACKLIT_GAIN: f32 = 1.18;
const STEEP_BACKLIT_GAIN: f32 = 0.67;
// One normal stands for many, so some light is missed with the sun beside the eye.
const SIDE_LIGHT_GAIN: f32 = 0.3;
const CANOPY_TRANSLUCENCY: f32 = 0.6;
const CANOPY_ROUGHNESS: f32 = 0.8;
// The weight of the ground's normal in the canopy's, beside 1 for the way to the eye.
const CANOPY_UPWARDNESS: f32 = 0.8;
// How far crowns differ in shade and lean, and stands in brightness.
const CROWN_CONTRAST: f32 = 1.3;
const CROWN_LEAN: f32 = 1.0;
const STAND_CONTRAST: f32 = 0.35;

// The share of the trees that have been thinned out, so many metres from the eye.
fn thinned_share(metres: f32) -> f32 {
    return smoothstep(terrain.far_woods.thin_from, terrain.far_woods.thin_to, metres);
}

// The share that is not drawn: thinned out, or not yet planted.
fn missing_share(metres: f32) -> f32 {
    const WHOLLY_PLANTED = 0.7;
    let planted_to = terrain.far_woods.planted_to;
    let unplanted = smoothstep(planted_to * WHOLLY_PLANTED, planted_to, metres);
    return max(thinned_share(metres), unplanted);
}

// The metres by which far woods raise the ground at (column, height, row).
fn canopy_lift(sample: vec3f) -> f32 {
    const OPEN_COVER = 0.1;
    const CLOSED_COVER = 0.7;
    let world = world_from_sample(sample);
    let thinned = thinned_share(distance(world, view.detail_eye));
    let uv = canopy_uv(world.xz);
    if thinned == 0.0 || any(uv != saturate(uv)) {
        return 0.0;
    }
    let cover = textureSampleLevel(canopy_map, repeating, uv, CANOPY_COVER, 0.0).r;
    return terrain.far_woods.height * thinned * smoothstep(OPEN_COVER, CLOSED_COVER, cover);
}

// The share of the ground that crowns hide along a direction: 1 less the gap probability between
// spheroids at random (Li and Strahler, 1992). `cover` is what they hide from above, and `share`
// how many of them count.
fn hidden_share(cover: f32, share: f32, direction: vec3f, ground_normal: vec3f) -> f32 {
    // These keep the logarithm and the quotient finite.
    const MOST_COVER = 0.995;
    const LEAST_COSINE = 0.05;
    let crowns_overhead = -log(1.0 - min(cover, MOST_COVER));
    let outline = length(direction * vec3f(CROWN_ASPECT, 1.0, CROWN_ASPECT));
    let slant = ground_normal.y / max(dot(direction, ground_normal), LEAST_COSINE);
    return 1.0 - exp(-crowns_overhead * share * outline * slant);
}

// The map of crowns, 2^`octave` times its true size. Heights are about their mean.
fn crowns_at(world: vec3f, octave: f32) -> Detail {
    // Metres across for each metre up, so that crowns stand upright on a slope that faces the eye.
    const SHEAR = vec2f(0.6, 0.5);
    // Moves each octave, so that they do not line up.
    const SHIFT_PER_OCTAVE = 0.37;
    // The octave keeps crowns at about the same number of pixels, so one mip suits all distances.
    const MIP = 1.5;
    let at = (pattern_place(world.xz) + world.y * SHEAR) / (CROWN_MAP_METRES * exp2(octave));
    let uv = at + octave * SHIFT_PER_OCTAVE;
    let texel = textureSampleLevel(detail_maps, repeating, uv, CROWNS, MIP).rgb * 2.0 - 1.0;
    return Detail(texel.x - CROWN_MAP_MEAN, texel.yz);
}

// Crowns, or groups of them, as seen from so many metres.
fn crown_relief(world: vec3f, metres: f32) -> Detail {
    let pixels_per_metre = view.focal_length / metres + view.parallel_scale;
    let crown_pixels = CROWN_MAP_METRES / CROWNS_ACROSS * pixels_per_metre;
    let octave = max(log2(LEAST_CROWN_PIXELS / crown_pixels), 0.0);
    let finer = crowns_at(world, floor(octave));
    let coarser = crowns_at(world, floor(octave) + 1.0);
    // Weights of unit length keep the variance the same all through the blend.
    let weights = normalize(vec2f(1.0 - fract(octave), fract(octave)));
    let height = finer.height * weights.x + coarser.height * weights.y;
    let slope = finer.slope * weights.x + coarser.slope * weights.y;
    // Groups differ less, the more crowns they hold.
    let contrast = exp2(-0.5 * octave);
    return Detail(height * contrast, slope * contrast);
}

// The factor on the colour of the leaves. `stand` is noise from -1 to 1, as wide as many crowns.
fn canopy_brightness(to_eye: vec3f, ground_normal: vec3f, crown: Detail, stand: f32) -> f32 {
    // Sines of the eye's angle above the ground.
    const LEVEL_LOOK = -0.1;
    const STEEP_LOOK = 0.7;
    const BACKLIT_COSINE = -0.3;
    const DARKEST = 0.1;
    let steepness = smoothstep(LEVEL_LOOK, STEEP_LOOK, dot(to_eye, ground_normal));
    let phase_cosine = dot(to_eye, view.to_sun);
    let side_light = SIDE_LIGHT_GAIN * (1.0 - phase_cosine * phase_cosine);
    let backlit = saturate(phase_cosine / BACKLIT_COSINE);
    let back_light = mix(1.0, mix(LEVEL_BACKLIT_GAIN, STEEP_BACKLIT_GAIN, steepness), backlit);
    let albedo = mix(LEVEL_ALBEDO, STEEP_ALBEDO, steepness) * (1.0 + side_light) * back_light;
    let variation = 1.0 + crown.height * CROWN_CONTRAST + stand * STAND_CONTRAST;
    return albedo * max(variation, DARKEST);
}

// `ground`, with the crowns of the trees that are not drawn.
fn with_canopy(ground: Surface, site: Site) -> Surface {
    const NEAREST_METRES = 1.0;
    // It is sampled before the early return, since derivatives need uniform control flow.
    let leaves = textureSample(canopy_map, repeating, site.canopy_uv, CANOPY_COLOR).rgb;
    let metres = max(distance(site.world, view.detail_eye), NEAREST_METRES);
    let missing = missing_share(metres);
    if missing == 0.0 {
        return ground;
    }
    let to_eye = toward_eye(relative(site.world));
    let crown = crown_relief(site.world, metres);

    // Where the wood is open, the tops of the crowns come first. The parabola is 1 where half the
    // ground is hidden, and 0 where none or all of it is.
    let mean = hidden_share(site.canopy_cover, missing, to_eye, ground.normal);
    let hidden = saturate(mean + crown.height * 4.0 * mean * (1.0 - mean));

    let lean = vec3f(crown.slope.x, 0.0, crown.slope.y) * CROWN_LEAN;
    let normal = normalize(to_eye + ground.normal * CANOPY_UPWARDNESS + lean);
    let brightness = canopy_brightness(to_eye, ground.normal, crown, site.patches.height);
    var s = ground;
    s.color = mix(ground.color, linear_from_srgb(leaves) * brightness, hidden);
    s.normal = normalize(mix(ground.normal, normal, hidden));
    s.roughness = mix(ground.roughness, CANOPY_ROUGHNESS, hidden);
    s.translucency = CANOPY_TRANSLUCENCY * hidden;
    s.occlusion = mix(ground.occlusion, terrain.canopy_occlusion, hidden);
    return s;
}
