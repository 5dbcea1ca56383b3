// What stands between a point and the sun: hills, and the casters in the shadow maps.

// A texel of the land map, which `land_map.rs` fills.
struct Land {
    // Metres from the ground up to the top of the hills' shadow; negative in the sun.
    shadow_height: f32,
    ground_height: f32,
    // Kilometres to the hill that casts the shadow.
    caster_distance: f32,
}

fn land_at(world: vec3f) -> Land {
    let uv = world.xz * frame.land_scale + frame.land_offset;
    let texel = textureSampleLevel(land_map, clamping_sampler, uv, 0.0);
    // No hill shades what is beyond the map.
    let shadow_height = select(-SKY_DISTANCE, texel.r, all(uv == saturate(uv)));
    return Land(shadow_height, texel.g + frame.land_datum, texel.b);
}

// The normal of the ground under a point, whose texel is `land`.
fn land_normal(world: vec3f, land: Land) -> vec3f {
    let east = land_at(world + vec3f(frame.land_texel, 0.0, 0.0)).ground_height;
    let south = land_at(world + vec3f(0.0, 0.0, frame.land_texel)).ground_height;
    let fall = land.ground_height - vec2f(east, south);
    return normalize(vec3f(fall.x, frame.land_texel, fall.y));
}

// The share of the sun that gets past the hills to a point `metres` from the eye.
fn hill_shadow(world: vec3f, land: Land, metres: f32) -> f32 {
    // The bias covers the coarseness of the map: a metre, and a share of a texel.
    const BIAS_TEXELS = 0.15;
    // The sun is about 8 milliradians wide, so a shadow's edge is softer far from its hill.
    const PENUMBRA_METRES_A_KILOMETRE = 8.0;
    // The ground's mesh is coarser far from the eye, by about this share of the distance.
    const MESH_ERROR = 5e-4;
    let bias = 1.0 + frame.land_texel * BIAS_TEXELS;
    let above_ground = max(world.y - land.ground_height, 0.0);
    let above_shadow = above_ground - land.shadow_height + bias * 0.5;
    let penumbra = bias + land.caster_distance * PENUMBRA_METRES_A_KILOMETRE + metres * MESH_ERROR;
    return smoothstep(-1.0, 1.0, above_shadow / penumbra);
}

// The share of the sun that gets past both hills and clouds to a relative position.
fn distant_shadow(position: vec3f, land: Land, metres: f32) -> f32 {
    let sunlit = hill_shadow(view.eye + position, land, metres) * cloud_shadow(position);
    return mix(1.0, sunlit, frame.land_shadows);
}

// Percentage-closer filtering (Reeves, Salesin and Cook, 1987) at a point in a cascade's clip
// space, with taps on a golden-angle spiral that `chance` turns.
fn filter_shadow(cascade: u32, clip: vec3f, chance: f32) -> f32 {
    // The sun is half a degree wide, so a crown's shadow is blurred by some centimetres.
    const PENUMBRA_METRES = 0.045;
    // The bounds of the filter's radius, in texels.
    const LEAST_RADIUS = 1.2;
    const MOST_RADIUS = 4.0;
    const MOST_RADIUS_FOR_SUBJECT = 2.5;
    const FINE_TAPS = 5u;
    let most_radius = select(MOST_RADIUS, MOST_RADIUS_FOR_SUBJECT, has_subject());
    let penumbra = PENUMBRA_METRES / frame.cascade_texels[cascade];
    let side = f32(textureDimensions(shadow_maps).x);
    let radius = max(LEAST_RADIUS, min(penumbra, most_radius)) / side;
    let taps = select(1u, FINE_TAPS, FINE);
    var sunlit = 0.0;
    for (var tap = 0u; tap < taps; tap++) {
        let offset = spiral_direction(f32(tap), chance) * radius * sqrt(f32(tap) / f32(taps));
        let uv = uv_from_ndc(clip.xy) + offset;
        sunlit += textureSampleCompareLevel(shadow_maps, shadow_sampler, uv, cascade, clip.z);
    }
    return sunlit / f32(taps);
}

struct MappedShadow {
    // The share of the sun that gets past the casters.
    sunlit: f32,
    // Metres across a texel of the cascade; 0 if none covers the point.
    texel: f32,
}

// Looks a relative position up in the finest of the cascaded shadow maps that covers it.
fn mapped_shadow(position: vec3f, normal: vec3f, pixel: vec2f) -> MappedShadow {
    // Texels by which the point is moved off its surface and toward the sun, against acne.
    const NORMAL_OFFSET = 1.5;
    const DEPTH_BIAS = 2.0;
    // In clip space: where a cascade ends, and the band over which it is dithered into the next.
    const EDGE = 0.99;
    const BLEND_BAND = 0.1;
    let chance = interleaved_gradient_noise(pixel);
    let edge = EDGE - BLEND_BAND * chance * f32(!has_subject());
    for (var cascade = 0u; cascade < MOST_CASCADES; cascade++) {
        let texel = frame.cascade_texels[cascade];
        let biased = position + normal * texel * NORMAL_OFFSET + view.to_sun * texel * DEPTH_BIAS;
        let clip = (frame.cascades[cascade] * vec4f(biased, 1.0)).xyz;
        let is_inside = max(abs(clip.x), abs(clip.y)) < edge && clip.z > 0.0 && clip.z < 1.0;
        if texel > 0.0 && is_inside {
            return MappedShadow(filter_shadow(cascade, clip, chance), texel);
        }
    }
    return MappedShadow(1.0, 0.0);
}

// 1 if a relative position in the air is in the sun, by the finest shadow map that covers it.
fn sunlit_air(position: vec3f) -> f32 {
    for (var cascade = 0u; cascade < MOST_CASCADES; cascade++) {
        let clip = (frame.cascades[cascade] * vec4f(position, 1.0)).xyz;
        let is_inside = max(abs(clip.x), abs(clip.y)) < 1.0 && clip.z > 0.0 && clip.z < 1.0;
        if frame.cascade_texels[cascade] > 0.0 && is_inside {
            let uv = uv_from_ndc(clip.xy);
            return textureSampleCompareLevel(shadow_maps, shadow_sampler, uv, cascade, clip.z);
        }
    }
    return 1.0;
}
