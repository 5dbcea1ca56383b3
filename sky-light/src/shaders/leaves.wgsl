// What a wood's leaves do to the light below them and among them, by Beer and Lambert's law (Monsi
// and Saeki, 1953). The constants with no source are fitted to a path tracer.

// `Leaves` in `leaf_map.rs`.
struct Leaves {
    area_index: f32,
    base: f32,
    top: f32,
}

fn leaves_at(place: vec2f) -> Leaves {
    let uv = (place - frame.leaves_origin) / frame.leaves_extent;
    let texel = textureSampleLevel(leaf_map, clamping_sampler, uv, 0.0);
    let heights = texel.gb / max(texel.r, 1e-3);
    return Leaves(texel.r * f32(all(uv == saturate(uv))), heights.x, heights.y);
}

// The area index of the leaves that are higher than so many metres above the ground.
fn area_above(leaves: Leaves, height: f32) -> f32 {
    let share = (leaves.top - height) / max(leaves.top - leaves.base, 1e-3);
    return leaves.area_index * saturate(share);
}

// The share of the sky that gets through the wood to a point `height` metres above the ground. Each
// quarter of the sky is dimmed by the leaves on its side, so a wood's edge is lit from the open.
// Quarters count for more along `facing`, and `own_area` of each one's leaves is left out.
fn sky_past_leaves(world: vec3f, height: f32, top: f32, facing: vec2f, own_area: f32) -> f32 {
    // Sky light comes from about 45° up.
    let reach = max(top - height, 0.0);
    var passed = 0.0;
    var side = vec2f(1.0, 0.0);
    for (var quarter = 0; quarter < 4; quarter++) {
        let area = max(area_above(leaves_at(world.xz + side * reach), height) - own_area, 0.0);
        passed += exp(-SKY_EXTINCTION * area) * (1.0 + dot(facing, side));
        side = vec2f(-side.y, side.x);
    }
    return passed * 0.25;
}

// The mean share of some light on the leaves that are seen from above a wood. `seen_depth` and
// `lit_depth` are the optical depths through the whole wood, along the eye's ray and the light's.
fn light_on_seen_leaves(seen_depth: f32, lit_depth: f32) -> f32 {
    let depths = vec2f(seen_depth + lit_depth, seen_depth) + 1e-3;
    let means = (1.0 - exp(-depths)) / depths;
    return means.x / means.y;
}

// The ambient light that leaves scatter onto a point which gets `sky_share` of the sky. `sunlit` is
// the share of the sun that gets past hills and clouds.
fn leaf_glow(sky_share: f32, sunlit: f32) -> vec3f {
    // What a summer leaf reflects and transmits (Noda and others, 2013).
    const SCATTERED = vec3f(0.2, 0.26, 0.06);
    const GLOW_GAIN = 2.15;
    // Only leaves that are lit scatter, so the glow fades by this power of the sky's share.
    const GLOW_FALL = 2.45;
    let on_wood = view.sun * (view.to_sun.y * sunlit) + view.sky;
    return on_wood * SCATTERED * (GLOW_GAIN * (1.0 - sky_share) * pow(sky_share + 1e-6, GLOW_FALL));
}
