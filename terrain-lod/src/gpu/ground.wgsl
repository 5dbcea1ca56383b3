// The surface of the ground, by procedural texture splatting: grass, soil, leaf litter, alpine
// turf, rock, sand and snow are blended by height, slope and noise. Colours are linear albedos.
// Numbers with no source were chosen by eye.

// What decides the look of a point of the ground.
struct Site {
    world: vec3f,
    // From the normal map, so it is the same at every level of detail.
    normal: vec3f,
    // From -1 on a sharp ridge to 1 in a deep hollow.
    hollow: f32,
    // Noise at the sizes of hillsides, clearings, stones and rock faces.
    broad: Detail,
    patches: Detail,
    grain: Detail,
    crags: Detail,
    // The height in metres, with noise, so that the tree line and the snow line are ragged.
    ragged_height: f32,
    canopy_uv: vec2f,
    // The share of the ground that crowns hide from above.
    canopy_cover: f32,
}

// How far each of these covers what lies under it, from 0 to 1.
struct Splat {
    alpine: f32,
    rock: f32,
    sand: f32,
}

// A layer of noise that repeats every so many `metres`. `turn` is the cosine and the sine of an
// angle: each use is turned its own way, so that their repeats never line up.
fn noise_at(layer: u32, at: vec2f, metres: f32, turn: vec2f) -> Detail {
    let place = pattern_place(at);
    let uv = vec2f(dot(place, turn), place.y * turn.x - place.x * turn.y) / metres;
    let bias = view.mip_bias + SLANT_MIP_BIAS;
    let texel = textureSampleBias(detail_maps, repeating, uv, layer, bias).rgb * 2.0 - 1.0;
    let slope = turn * texel.y + vec2f(-turn.y, turn.x) * texel.z;
    return Detail(texel.x, slope);
}

// Each finer noise is looked up at a place that a coarser one has moved (domain warping), which
// hides its repeats.

fn broad_noise(world: vec3f) -> Detail {
    const REPEAT_METRES = 911.0;
    const TURN = vec2f(1.0, 0.0);
    return noise_at(SOFT_NOISE, world.xz, REPEAT_METRES, TURN);
}

fn patch_noise(world: vec3f, broad: Detail) -> Detail {
    const REPEAT_METRES = 67.0;
    const WARP_METRES = 45.0;
    const TURN = vec2f(0.8, 0.6);
    return noise_at(SOFT_NOISE, world.xz + broad.height * WARP_METRES, REPEAT_METRES, TURN);
}

// It fades out with distance, where its repeats would show as a pattern.
fn grain_noise(world: vec3f, patches: Detail) -> Detail {
    const REPEAT_METRES = 2.3;
    const WARP_METRES = 1.5;
    const TURN = vec2f(0.28, 0.96);
    const FADE_FROM_METRES = 15.0;
    const FADE_TO_METRES = 120.0;
    let at = world.xz + patches.height * WARP_METRES;
    let grain = noise_at(RIDGED_NOISE, at, REPEAT_METRES, TURN);
    let nearness = 1.0 - smoothstep(FADE_FROM_METRES, FADE_TO_METRES, length(relative(world)));
    return Detail(grain.height * nearness, grain.slope * nearness);
}

fn crag_noise(world: vec3f, broad: Detail) -> Detail {
    const REPEAT_METRES = 310.0;
    const WARP_METRES = 60.0;
    const TURN = vec2f(-0.6, 0.8);
    // Metres across for each metre up, so that the noise is not stretched on a cliff.
    const SHEAR = vec2f(0.7, -0.5);
    let at = world.xz + world.y * SHEAR + broad.height * WARP_METRES;
    return noise_at(RIDGED_NOISE, at, REPEAT_METRES, TURN);
}

// `uv` runs from 0 to 1 over the field.
fn read_site(world: vec3f, uv: vec2f) -> Site {
    const BROAD_RAGGED_METRES = 90.0;
    const PATCH_RAGGED_METRES = 25.0;
    // Keeps the edges of woods from following the texels of the canopy map.
    const CANOPY_WARP_METRES = 6.0;
    var site: Site;
    site.world = world;

    // The sampler repeats, so the outer half of each edge texel would blend with the far side.
    let inset = vec2f(terrain.normal_map_inset);
    let inner_uv = clamp(uv, inset, 1.0 - inset);
    let relief = textureSampleBias(normal_map, repeating, inner_uv, 0, view.mip_bias).rgb;
    let tilt = relief.xy * 2.0 - 1.0;
    site.normal = vec3f(tilt.x, sqrt(max(1.0 - dot(tilt, tilt), 0.0)), tilt.y);
    site.hollow = relief.z * 2.0 - 1.0;

    site.broad = broad_noise(world);
    site.patches = patch_noise(world, site.broad);
    site.grain = grain_noise(world, site.patches);
    site.crags = crag_noise(world, site.broad);
    site.ragged_height = world.y
        + site.broad.height * BROAD_RAGGED_METRES
        + site.patches.height * PATCH_RAGGED_METRES;

    site.canopy_uv = canopy_uv(world.xz + site.patches.slope * CANOPY_WARP_METRES);
    let is_mapped = all(site.canopy_uv == saturate(site.canopy_uv));
    let cover = textureSample(canopy_map, repeating, site.canopy_uv, CANOPY_COVER).r;
    site.canopy_cover = cover * f32(is_mapped);
    return site;
}

// 0 well below the tree line, and 1 well above it.
fn alpine_share(site: Site) -> f32 {
    const BLEND_METRES = 150.0;
    let lowest = terrain.tree_line - BLEND_METRES;
    let highest = terrain.tree_line + BLEND_METRES;
    return smoothstep(lowest, highest, site.ragged_height);
}

// Rock shows on steep ground: sooner above the tree line, and later in hollows and woods.
fn rock_share(site: Site, alpine: f32) -> f32 {
    // Steepness is 1 less the cosine of the slope. These are 42° and 46°.
    const FIRST_ROCK = 0.26;
    const ALL_ROCK = 0.31;
    // The steepness that each of these counts as.
    const PER_ALPINE = 0.11;
    const PER_CRAG = 0.12;
    const PER_PATCH = 0.05;
    const PER_GRAIN = 0.02;
    const PER_HOLLOW = 0.12;
    const PER_COVER = 0.1;
    let steepness = 1.0 - site.normal.y
        + alpine * PER_ALPINE
        + site.crags.height * PER_CRAG
        + site.patches.height * PER_PATCH
        + site.grain.height * PER_GRAIN
        - site.hollow * PER_HOLLOW
        - site.canopy_cover * PER_COVER;
    return smoothstep(FIRST_ROCK, ALL_ROCK, steepness);
}

// Sand lies below the shore, except on rock.
fn sand_share(site: Site, rock: f32) -> f32 {
    // Above the shore.
    const ALL_SAND_METRES = -0.35;
    const NO_SAND_METRES = 0.25;
    const PATCH_METRES = 0.9;
    const GRAIN_METRES = 0.2;
    let above_shore = site.world.y - terrain.shore
        + site.patches.height * PATCH_METRES
        + site.grain.height * GRAIN_METRES;
    let lowness = 1.0 - smoothstep(ALL_SAND_METRES, NO_SAND_METRES, above_shore);
    return lowness * (1.0 - rock);
}

// Snow lies above the snow line, and lower in hollows. It slides off steep ground.
fn snow_share(site: Site, normal: vec3f) -> f32 {
    // The cosines of 56° and 49°.
    const TOO_STEEP = 0.56;
    const LEVEL_ENOUGH = 0.66;
    const COSINE_PER_HOLLOW = 0.4;
    // Above the snow line.
    const NO_SNOW_METRES = -12.0;
    const ALL_SNOW_METRES = 12.0;
    const HOLLOW_METRES = 420.0;
    const CRAG_METRES = 130.0;
    let holding = smoothstep(TOO_STEEP, LEVEL_ENOUGH, normal.y + site.hollow * COSINE_PER_HOLLOW);
    let above_line = site.ragged_height
        + site.hollow * HOLLOW_METRES
        - site.crags.height * CRAG_METRES
        - terrain.snow_line;
    return smoothstep(NO_SNOW_METRES, ALL_SNOW_METRES, above_line) * holding;
}

// Grass is lush in hollows and dry on ridges. A sward reflects about half as much as its leaves,
// whose green and yellowing reflectances are those of Noda and others (2013).
fn grass_color(site: Site) -> vec3f {
    const SWARD_SHARE = 0.5;
    const GREEN_LEAF = vec3f(0.11, 0.148, 0.048);
    const YELLOWING_LEAF = vec3f(0.235, 0.197, 0.079);
    const MEAN_DRYNESS = 0.2;
    const PER_BROAD = 0.8;
    const PER_PATCH = 0.6;
    const PER_HOLLOW = 1.5;
    let dryness = MEAN_DRYNESS
        + site.broad.height * PER_BROAD
        + site.patches.height * PER_PATCH
        - site.hollow * PER_HOLLOW;
    return mix(GREEN_LEAF, YELLOWING_LEAF, saturate(dryness)) * SWARD_SHARE;
}

// `under`, worn through to the soil at the peaks of the patch noise.
fn with_soil(under: vec3f, site: Site) -> vec3f {
    // Damp: a fifth of the way from the PROSAIL model's wet soil to its dry one.
    const SOIL = vec3f(0.09, 0.072, 0.065);
    const OPACITY = 0.6;
    const FIRST_WEAR = 0.3;
    const FULL_WEAR = 0.75;
    const PER_GRAIN = 0.4;
    let wear = site.patches.height + site.grain.height * PER_GRAIN;
    return mix(under, SOIL, smoothstep(FIRST_WEAR, FULL_WEAR, wear) * OPACITY);
}

// `under`, with the fallen leaves of the crowns above it.
fn with_litter(under: vec3f, site: Site) -> vec3f {
    // A summer forest floor at Järvselja (RAMI), and a dead leaf by the PROSPECT-D model.
    const DARK = vec3f(0.04, 0.04, 0.013);
    const PALE = vec3f(0.16, 0.09, 0.06);
    const OPACITY = 0.75;
    const FIRST_COVER = 0.25;
    const FULL_COVER = 0.7;
    const PER_GRAIN = 0.35;
    const PER_PATCH = 0.5;
    let cover = site.canopy_cover + site.grain.height * PER_GRAIN + site.patches.height * PER_PATCH;
    let litter = mix(DARK, PALE, saturate(site.grain.height + 0.5));
    return mix(under, litter, smoothstep(FIRST_COVER, FULL_COVER, cover) * OPACITY);
}

fn rock_color(site: Site) -> vec3f {
    const DARK = vec3f(0.075, 0.078, 0.08);
    const PALE = vec3f(0.19, 0.18, 0.16);
    const PER_CRAG = 0.7;
    const PER_BROAD = 0.5;
    const PER_PATCH = 0.4;
    let paleness = 0.5
        + site.crags.height * PER_CRAG
        + site.broad.height * PER_BROAD
        + site.patches.height * PER_PATCH;
    return mix(DARK, PALE, saturate(paleness));
}

fn sand_color(site: Site) -> vec3f {
    const CONTRAST = 0.2;
    let brightness = 1.0 + site.grain.height * CONTRAST + site.patches.height * CONTRAST;
    return terrain.sand_color * brightness;
}

// Every layer but the snow, from the bottom up.
fn ground_color(site: Site, splat: Splat) -> vec3f {
    const ALPINE_TURF = vec3f(0.11, 0.105, 0.045);
    const ALPINE_OPACITY = 0.7;
    const GRAIN_CONTRAST = 0.6;
    var color = grass_color(site);
    color = with_soil(color, site);
    color = with_litter(color, site);
    color = mix(color, ALPINE_TURF, splat.alpine * ALPINE_OPACITY);
    color = mix(color, rock_color(site), splat.rock);
    color *= 1.0 + site.grain.height * GRAIN_CONTRAST;
    return mix(color, sand_color(site), splat.sand);
}

// Bump mapping: the slopes of the noise tilt the normal, most on rock and least on sand.
fn bumped_normal(site: Site, splat: Splat) -> vec3f {
    const BROAD_BUMP = 0.12;
    const CRAG_BUMP = 0.1;
    const CRAG_BUMP_ON_ROCK = 1.1;
    const CRAG_BUMP_ON_ALPINE = 0.2;
    const PATCH_BUMP = 0.15;
    const GRAIN_BUMP = 0.4;
    const FINE_WEIGHT = 0.6;
    const SAND_SMOOTHING = 0.4;
    let crag_bump = CRAG_BUMP + splat.rock * CRAG_BUMP_ON_ROCK + splat.alpine * CRAG_BUMP_ON_ALPINE;
    let fine = site.patches.slope * PATCH_BUMP + site.grain.slope * GRAIN_BUMP;
    let fine_weight = FINE_WEIGHT + splat.rock - splat.sand * SAND_SMOOTHING;
    let bump = site.broad.slope * BROAD_BUMP + site.crags.slope * crag_bump + fine * fine_weight;
    return normalize(vec3f(site.normal.x + bump.x, site.normal.y, site.normal.z + bump.y));
}

// Hollows see less of the sky, and so do the cracks in rock.
fn ambient_occlusion(site: Site, splat: Splat) -> f32 {
    const PER_HOLLOW = 0.8;
    const PER_CRACK = 0.6;
    let crack = min(site.crags.height, 0.0) * splat.rock;
    return saturate(1.0 - site.hollow * PER_HOLLOW + crack * PER_CRACK);
}

fn surface(in: Varyings, front: bool) -> Surface {
    const SNOW = vec3f(0.72, 0.75, 0.8);
    // Tiles may overhang the field, and are cut off here. It is over 1 to allow for rounding.
    const FIELD_EDGE = 1.00001;
    let uv = in.world.xz / (terrain.cell * terrain.last);
    let site = read_site(in.world, uv);

    var splat: Splat;
    splat.alpine = alpine_share(site);
    splat.rock = rock_share(site, splat.alpine);
    splat.sand = sand_share(site, splat.rock);

    var s: Surface;
    s.normal = bumped_normal(site, splat);
    s.color = mix(ground_color(site, splat), SNOW, snow_share(site, s.normal));
    s.color = with_pictures(s.color, in.world, uv);
    s.roughness = 1.0;
    s.occlusion = ambient_occlusion(site, splat);
    s = with_canopy(s, site);
    s.coverage = f32(all(uv <= vec2f(FIELD_EDGE)));
    return s;
}
