// Aerial perspective, from a table, and fog. Fog thins exponentially with height, so its optical
// depth along a ray has a closed form, and the Beer-Lambert law gives what gets through.

// `aerial_map` has a square tile for each distance, in which a ray is found by its turn from the
// sun and its elevation. These are its two rows of tiles. Alpha is the share of the radiance that
// comes straight from the sun.
const AERIAL_RADIANCE: f32 = 0.0;
const AERIAL_THROUGHPUT: f32 = 1.0;
// The metres to the last tile. The others lie at the cube of their share of the row.
const AERIAL_REACH: f32 = 3e5;

// No ray is followed through the air for more metres than this.
const LONGEST_AIR_PATH: f32 = 1e5;

// The mean of exp(-height) between two heights, which are in units of the scale height.
fn mean_density(start: f32, end: f32) -> f32 {
    let low = max(min(start, end), 0.0);
    let rise = abs(end - start) + 1e-4;
    return exp(-low) * (1.0 - exp(-rise)) / rise;
}

// A ray from the eye to a surface or to the sky.
struct AirPath {
    ray: vec3f,
    metres: f32,
    // Metres above `frame.floor_height`.
    start_height: f32,
    end_height: f32,
    // The share of it that no hill shades.
    past_hills: f32,
    // From 0 to 1. It shifts the taps along it.
    chance: f32,
}

fn aerial_metres(slice: f32) -> f32 {
    let share = slice / (AERIAL_SIDE - 1.0);
    return AERIAL_REACH * share * share * share;
}

// One row of `aerial_map` at a texel of a tile, `past` of the way from a slice to the next.
fn aerial_slice(row: f32, slice: f32, past: f32, texel: vec2f) -> vec4f {
    let size = vec2f(AERIAL_SIDE, 2.0) * AERIAL_SIDE;
    let nearer_uv = (vec2f(slice, row) * AERIAL_SIDE + texel) / size;
    let further_uv = nearer_uv + vec2f(1.0 / AERIAL_SIDE, 0.0);
    let nearer = textureSampleLevel(aerial_map, clamping_sampler, nearer_uv, 0.0);
    let further = textureSampleLevel(aerial_map, clamping_sampler, further_uv, 0.0);
    return mix(nearer, further, past);
}

// The air between dims distant land, blue first, and adds light of its own.
fn through_haze(radiance: vec3f, path: AirPath) -> vec3f {
    // The plain beyond the land is flat where the Earth is round, so from this share of the table's
    // reach on it fades into the sky.
    const HORIZON_SHARE = 0.3;
    let metres = min(path.metres * frame.hazy_share, AERIAL_REACH);
    let place = pow(metres / AERIAL_REACH + 1e-20, 1.0 / 3.0) * (AERIAL_SIDE - 1.0);
    let slice = min(floor(place), AERIAL_SIDE - 2.0);
    let past = (metres - aerial_metres(slice)) / (aerial_metres(slice + 1.0) - aerial_metres(slice));
    let signed_root = sign(path.ray.y) * sqrt(abs(path.ray.y));
    let uv = vec2f(sqrt(turn_from_sun(path.ray)), signed_root * 0.5 + 0.5);
    let texel = uv * (AERIAL_SIDE - 1.0) + 0.5;

    let throughput = aerial_slice(AERIAL_THROUGHPUT, slice, past, texel).rgb;
    if has_skybox() {
        return mix(skybox_haze(path.ray), radiance, throughput);
    }
    let added = aerial_slice(AERIAL_RADIANCE, slice, past, texel);
    let seen = radiance * throughput + added.rgb * mix(1.0, path.past_hills, added.a);
    if metres < AERIAL_REACH * HORIZON_SHARE {
        return seen;
    }
    return mix(seen, clear_sky(path.ray), smoothstep(HORIZON_SHARE, 1.0, metres / AERIAL_REACH));
}

// A factor on the fog's density, from 0 to 2, which gives it drifting banks.
fn fog_banks(path: AirPath) -> f32 {
    const FURTHEST_BANK_METRES = 4000.0;
    const DRIFT_METRES_A_SECOND = 1.5;
    const TILE_METRES = 6000.0;
    // Banks are wider than they are tall.
    const TILES_A_METRE = vec3f(1.0, 2.5, 1.0) / TILE_METRES;
    const GAIN = 2.0;
    let point = view.eye + path.ray * min(path.metres, FURTHEST_BANK_METRES);
    let drift = vec3f(1.0, 0.0, 1.0) * (view.time * DRIFT_METRES_A_SECOND);
    return billow_noise((point + drift) * TILES_A_METRE) * GAIN;
}

// The share of the sky that lights the fog on a path. It goes by the leaves over its near part.
fn fog_sky_share(path: AirPath) -> f32 {
    const NEAR_METRES = 120.0;
    // Fog passes light on from the gaps, so it is brighter than the floor.
    const DIMMING = 0.6;
    let world = view.eye + path.ray * min(path.metres, NEAR_METRES) * 0.5;
    let area = area_above(leaves_at(world.xz), world.y - land_at(world).ground_height);
    let near_share = sqrt(saturate(NEAR_METRES / path.metres));
    return mix(1.0, exp(-SKY_EXTINCTION * DIMMING * area), near_share);
}

// The radiance of fog that is too deep to see through. Its `sunlit` share glows toward the sun.
fn fog_radiance(ray: vec3f, sunlit: f32, sky_share: f32) -> vec3f {
    const SKY_SHARE = 0.6;
    const EVEN_SUN_SHARE = 0.09;
    const FORWARD_SUN_SHARE = 0.3;
    const SHAFT_SUN_SHARE = 1.4;
    const FORWARD_SHARPNESS = 6.0;
    let forward = pow(saturate(dot(ray, view.to_sun)), FORWARD_SHARPNESS);
    // In a wood the sun's beams are scattered only once, and keep their whole forward peak.
    let peak = mix(SHAFT_SUN_SHARE, FORWARD_SUN_SHARE, sky_share);
    let from_sun = view.sun * sunlit * (EVEN_SUN_SHARE + peak * forward);
    return view.sky * (SKY_SHARE * sky_share) + from_sun;
}

fn through_fog(radiance: vec3f, path: AirPath) -> vec3f {
    // Per metre at the floor, in the thickest fog.
    const EXTINCTION = 0.01;
    let metres = min(path.metres, LONGEST_AIR_PATH);
    let start = path.start_height / frame.fog_depth;
    let end = path.end_height / frame.fog_depth;
    let thinning = mean_density(start, end);
    let optical_depth = metres * frame.fog * frame.fog * EXTINCTION * fog_banks(path) * thinning;
    let sunlit = path.past_hills * air_past_casters(path.ray, metres, path.chance);
    return mix(fog_radiance(path.ray, sunlit, fog_sky_share(path)), radiance, exp(-optical_depth));
}

// What the eye sees of `radiance` from `metres` away in a pixel.
fn through_air(radiance: vec3f, pixel: vec2f, metres: f32) -> vec3f {
    let ray = normalize(pixel_ray(pixel));
    let start_height = view.eye.y - frame.floor_height;
    let end_height = view.eye.y + ray.y * min(metres, LONGEST_AIR_PATH) - frame.floor_height;
    let chance = dither(pixel);
    let past_hills = air_past_hills(ray, metres, chance);
    let path = AirPath(ray, metres, start_height, end_height, past_hills, chance);
    var seen = radiance;
    // The sky's own colour has the haze in it already.
    if metres < SKY_DISTANCE {
        seen = through_haze(seen, path);
    }
    if frame.fog > 0.0 {
        seen = through_fog(seen, path);
    }
    return seen;
}
