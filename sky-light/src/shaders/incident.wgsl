// How much of the sun and of the sky reaches a surface. The constants for foliage are fitted to a
// path tracer.

// A point that a pixel shows.
struct Hit {
    pixel: vec2f,
    // The unit vector from the eye, and the metres along it.
    ray: vec3f,
    metres: f32,
    // Metres along the line of sight to what the G-buffer holds there, or `SKY_DISTANCE`.
    depth: f32,
}

// What lies under and over that point.
struct Site {
    world: vec3f,
    land: Land,
    leaves: Leaves,
}

// How far the sun is right behind the eye, from 0 to 1. Leaves then hide their own shadows.
fn hot_spot(hit: Hit) -> f32 {
    const HOT_SPOT_SHARPNESS = 3.0;
    return pow(0.5 - 0.5 * dot(hit.ray, view.to_sun) + 1e-6, HOT_SPOT_SHARPNESS);
}

// The share of the sun that gets past the nearest leaves of a surface's own crown. It goes by the
// baked occlusion, which a mesh and its impostor share, so the two match.
fn past_near_leaves(surface: Surface, hit: Hit) -> f32 {
    const NEAR_POWER = 1.7;
    const NEAR_GAIN = 0.53;
    const NEAR_HOT_SPOT = 0.33;
    let open = NEAR_GAIN * pow(surface.occlusion + 1e-6, NEAR_POWER);
    return mix(open, 1.0, NEAR_HOT_SPOT * hot_spot(hit));
}

// The shadow maps' answer for a surface. Foliage has no one side to step off from, so it is looked
// up further toward the sun, past its nearest leaves.
fn surface_shadow(surface: Surface, hit: Hit) -> MappedShadow {
    const SKIPPED_SHARE_OF_DISTANCE = 0.014;
    const MOST_SKIPPED_METRES = 1.6;
    // Per metre skipped: how quickly occlusion takes over.
    const TAKEOVER_RATE = 0.95;
    let foliage = thicket_foliage_share(surface);
    let skipped = min(hit.metres * SKIPPED_SHARE_OF_DISTANCE, MOST_SKIPPED_METRES) * foliage;
    let position = hit.ray * hit.metres + view.to_sun * skipped;
    var shadow = mapped_shadow(position, mix(surface.normal, view.to_sun, foliage), hit.pixel);
    shadow.sunlit *= mix(1.0, past_near_leaves(surface, hit), saturate(skipped * TAKEOVER_RATE));
    return shadow;
}

// The optical depth through a wood along a unit direction. `up` is the normal of its ground.
fn depth_through(leaves: Leaves, direction: vec3f, up: vec3f) -> f32 {
    const LEAST_COSINE = 0.08;
    return PROJECTED_AREA * leaves.area_index * up.y / max(dot(direction, up), LEAST_COSINE);
}

// The mean share of the sun that gets past other crowns to those that are seen.
fn past_other_crowns(hit: Hit, site: Site, up: vec3f) -> f32 {
    // A factor on the wood's depth toward the sun, and the share of it that the hot spot takes.
    const CROWN_SHADE = 1.6;
    const CROWN_HOT_SPOT = 0.7;
    let unseen = CROWN_SHADE * (1.0 - CROWN_HOT_SPOT * hot_spot(hit)) * frame.land_shadows;
    let seen_depth = depth_through(site.leaves, -hit.ray, up);
    return light_on_seen_leaves(seen_depth, depth_through(site.leaves, view.to_sun, up) * unseen);
}

// The share of the sun that gets past the host's casters. Where the shadow maps are too coarse to
// hold the shade of one crown on the next, or end, the map of leaves stands in.
fn sun_past_casters(surface: Surface, hit: Hit, site: Site) -> f32 {
    // The metres across a texel at which none of that shade is left, and almost all of it.
    const COARSE_TEXEL = 2.0;
    const FINE_TEXEL = 0.1;
    // From this translucency on a surface is all crown. Far woods have less where ground shows.
    const CROWN_TRANSLUCENCY = 0.25;
    let mapped = surface_shadow(surface, hit);
    let is_mapped = mapped.texel > 0.0;
    if is_mapped && mapped.texel < FINE_TEXEL {
        return mapped.sunlit;
    }
    let up = land_normal(site.world, site.land);
    let past_crowns = past_other_crowns(hit, site, up);
    let in_crown = saturate(surface.translucency / CROWN_TRANSLUCENCY);
    if is_mapped {
        let unresolved = saturate(mapped.texel / COARSE_TEXEL) * in_crown;
        return mapped.sunlit * mix(1.0, past_crowns, unresolved);
    }
    let on_ground = exp(-depth_through(site.leaves, view.to_sun, up) * frame.land_shadows);
    return mix(on_ground, past_crowns * past_near_leaves(surface, hit), in_crown);
}

// The share of the sky that gets past the leaves of the map.
fn sky_past_wood(surface: Surface, hit: Hit, site: Site) -> f32 {
    // The land map's heights may be off by this share of its texel.
    const HEIGHT_ERROR = 0.1;
    // A leaf's baked occlusion already holds this much of the area above it.
    const OWN_AREA = 0.32;
    // A leaf that is seen is a little more open on the eye's side.
    const TOWARD_EYE = 0.2;
    // Between these distances a crown's height is no longer trusted, since far woods may be drawn
    // as one surface. It then gets the mean light of the leaves that are seen.
    const NEAR_METRES = 120.0;
    const FAR_METRES = 300.0;
    // Those have more leaves about them than the map's mean.
    const AMONG_CROWNS = 1.55;
    let foliage = thicket_foliage_share(surface);
    let error = HEIGHT_ERROR * frame.land_texel * (1.0 - foliage);
    let height = site.world.y - site.land.ground_height - error;
    let facing = mix(surface.normal.xz, -hit.ray.xz * TOWARD_EYE, foliage);
    let own_area = OWN_AREA * foliage;
    let by_height = sky_past_leaves(site.world, height, site.leaves.top, facing, own_area);

    let seen_depth = depth_through(site.leaves, -hit.ray, vec3f(0.0, 1.0, 0.0));
    let sky_depth = SKY_EXTINCTION * AMONG_CROWNS * site.leaves.area_index;
    let on_average = light_on_seen_leaves(seen_depth, sky_depth);
    return mix(by_height, on_average, foliage * smoothstep(NEAR_METRES, FAR_METRES, hit.metres));
}

// The share of the sky that gets past what is near a surface.
fn sky_past_neighbours(surface: Surface, hit: Hit) -> f32 {
    // Baked occlusion is brightened for passes that scatter no light between leaves.
    const BAKED_POWER = 1.3;
    // The depth buffer makes leaves look solid, though they let this share of the light by.
    const PAST_LEAVES = 0.2;
    var visibility = pow(surface.occlusion + 1e-6, BAKED_POWER);
    if FINE && hit.depth < SKY_DISTANCE {
        let open = ambient_occlusion(hit.pixel, hit.ray * hit.metres, surface.normal, hit.depth);
        let bounced = with_bounces(open, luminance(surface.color));
        // Baked occlusion has seen the same neighbours, so the two are not multiplied.
        let let_by = PAST_LEAVES * thicket_foliage_share(surface);
        visibility = min(visibility, mix(bounced, 1.0, let_by));
    }
    return visibility;
}
