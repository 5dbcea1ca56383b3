// Bends a generic tube along each span (Kjær, 2005). Its radius is taper × flare × lobes (Weber and
// Penn, 1995, §4.4). `span.rs`, `profile.rs` and `model.rs` do the same on the CPU.

// The share of a trunk, from the ground, that flares.
const FLARED_SHARE: f32 = 0.125;
// The base of the paper's exponential flare, and its logarithm.
const FLARE_BASE: f32 = 100.0;
const LOG2_FLARE_BASE: f32 = 6.643856;
// Half the step of the central difference that gives the slope, in radii of the stem.
const SLOPE_STEP_RADII: f32 = 0.1;
// Metres. The least step that is divided by.
const MIN_SLOPE_STEP: f32 = 1e-12;
// The slope of the surface at the middle of a cap. It turns the normal nearly along the stem.
const CAP_SLOPE: f32 = -9.0;
// A tube starts to morph into the next coarser one at this many times the least size that it serves.
const MORPH_FROM_MARGIN: f32 = 1.3;
// As in `runs.rs`.
const MAIN_SPANS: u32 = 8u;

// About the metres round a stem that one copy of the bark covers.
const BARK_WIDTH: f32 = 0.6;
// The most copies of the bark round a stem.
const MAX_BARK_COPIES: f32 = 255.0;
// The most copies in a metre along a thin stem, before `BARK_ASPECT`.
const MAX_BARK_COPIES_PER_METRE: f32 = 8.0;
// The width of a copy divided by its length.
const BARK_ASPECT: f32 = 0.6;

// Each location costs time for each vertex, so some hold two values, in the order of their names.
struct Varyings {
    @builtin(position) clip: vec4f,
    @location(0) uv_and_occlusion: vec3f,
    @location(1) normal: vec3f,
    @location(2) tangent: vec3f,
    @location(3) @interpolate(flat) color_and_roughness: vec4f,
    @location(4) @interpolate(flat) fade: vec2f,
    @location(5) @interpolate(flat) layers: u32,
    @location(6) motion: vec2f,
}

// What decides the radius of one stem.
struct Profile {
    radius: f32,
    length: f32,
    taper: f32,
    flare: f32,
    lobes: f32,
    lobe_depth: f32,
}

fn profile_of(header: TreeHeader, span: SpanRecord) -> Profile {
    let trunk_only = f32(span.level == 0u);
    var profile: Profile;
    profile.radius = span.stem_radius;
    profile.length = span.stem_length;
    profile.taper = span.taper;
    profile.flare = header.flare * trunk_only;
    profile.lobes = header.lobes * trunk_only;
    profile.lobe_depth = header.lobe_depth * trunk_only;
    return profile;
}

// Metres, without flare and lobes.
fn tapered_radius(profile: Profile, along: f32) -> f32 {
    let taper = profile.taper;
    let unit_taper = select(max(2.0 - taper, 0.0), taper, taper < 1.0);
    var radius = profile.radius * (1.0 - unit_taper * along);
    let to_tip = (1.0 - along) * profile.length;
    let in_round_end = to_tip < radius;
    if taper > 1.0 && radius > 0.0 && (taper >= 2.0 || in_round_end) {
        // Blend toward a row of spheres that starts at the tip.
        let diameter = 2.0 * radius;
        let from_neck = abs(to_tip - diameter * round(to_tip / diameter));
        let sphere = sqrt(max(from_neck * (diameter - from_neck), 0.0));
        let depth = select(taper - 2.0, 1.0, in_round_end);
        radius = mix(radius, sphere, depth);
    }
    return radius;
}

// Metres, without lobes.
fn radius_at(profile: Profile, along: f32) -> f32 {
    let nearness_to_ground = max(1.0 - (1.0 / FLARED_SHARE) * along, 0.0);
    let swelling = exp2(LOG2_FLARE_BASE * nearness_to_ground) - 1.0;
    return tapered_radius(profile, along) * (1.0 + profile.flare * swelling / FLARE_BASE);
}

// How much the radius grows for each metre along the stem.
fn slope_at(profile: Profile, along: f32) -> f32 {
    let half_step = profile.radius * SLOPE_STEP_RADII / profile.length;
    let before = saturate(along - half_step);
    let after = saturate(along + half_step);
    let metres = max((after - before) * profile.length, MIN_SLOPE_STEP);
    return (radius_at(profile, after) - radius_at(profile, before)) / metres;
}

fn hermite_point(span: SpanRecord, t: f32) -> vec3f {
    let rest = 1.0 - t;
    let on_chord = span.start + (span.end - span.start) * (t * t * (3.0 - 2.0 * t));
    return on_chord + (span.start_tangent * rest - span.end_tangent * t) * (t * rest);
}

fn hermite_derivative(span: SpanRecord, t: f32) -> vec3f {
    let rest = 1.0 - t;
    return (span.end - span.start) * (6.0 * t * rest)
        + span.start_tangent * (rest * (1.0 - 3.0 * t))
        + span.end_tangent * (t * (3.0 * t - 2.0));
}

// A cross-section of a stem at rest.
struct Ring {
    along: f32,
    center: vec3f,
    tangent: vec3f,
    normal: vec3f,
    binormal: vec3f,
    radius: f32,
    slope: f32,
}

fn ring_at(run: Run, span: SpanRecord, profile: Profile, t: f32) -> Ring {
    var ring: Ring;
    ring.along = mix(span.start_along, span.end_along, t);
    ring.center = hermite_point(span, t);
    ring.tangent = normalize(hermite_derivative(span, t));
    ring.binormal = normalize(cross(ring.tangent, span_safe_vector(span, t)));
    ring.normal = cross(ring.binormal, ring.tangent);
    // The thinnest stems shrink away.
    let radius_factor = saturate(span.lod_size * run.stem_detail - 1.0);
    ring.radius = radius_at(profile, ring.along) * radius_factor;
    ring.slope = slope_at(profile, ring.along);
    return ring;
}

// A point of a ring's outline.
struct RingPoint {
    // The unit vector to it from the centre.
    outward: vec3f,
    // Metres from the centre.
    distance: f32,
    // The unit normal of the surface.
    normal: vec3f,
}

fn ring_point(ring: Ring, profile: Profile, angle: f32) -> RingPoint {
    let lobe = 1.0 + profile.lobe_depth * sin(profile.lobes * angle);
    let lobe_derivative = profile.lobe_depth * profile.lobes * cos(profile.lobes * angle);
    let outward = ring.normal * cos(angle) + ring.binormal * sin(angle);
    let sideways = cross(ring.tangent, outward);
    let facing = outward * lobe - sideways * lobe_derivative - ring.tangent * ring.slope;
    return RingPoint(outward, ring.radius * lobe, normalize(facing));
}

// The bark runs on from parent to child, and goes round a stem a whole number of times.
fn bark_uv(span: SpanRecord, along: f32, share_around: f32) -> vec2f {
    let girth = span.stem_radius * TAU;
    let around = clamp(round(girth / BARK_WIDTH), 1.0, MAX_BARK_COPIES);
    let from_ground = span.stem_distance + along * span.stem_length;
    let copies = from_ground * min(around / girth, MAX_BARK_COPIES_PER_METRE) * BARK_ASPECT;
    return vec2f(share_around * around, -copies);
}

// Where a vertex lies on its span, as the shares along it and round it. As a stem nears the end of
// its tube's range, each vertex slides to the nearest of the coarser tube's. The two tubes are then
// the same surface, so one takes over from the other unseen.
fn morphed_place(run: Run, span: SpanRecord, item: u32, place: vec2f) -> vec2f {
    let margin = span.lod_size * run.tube_margin * select(run.tube_detail, 1.0, item < MAIN_SPANS);
    let coarseness = saturate((MORPH_FROM_MARGIN - margin) / (MORPH_FROM_MARGIN - 1.0));
    let on_coarser = floor(place * run.coarser_grid + 0.5) / run.coarser_grid;
    return place + (on_coarser - place) * coarseness;
}

@vertex
fn vertex(@builtin(vertex_index) index: u32, @builtin(instance_index) instance: u32) -> Varyings {
    let run = run_of(instance);
    let vertices_per_ring = tube_sides(run) + 1u;
    let vertices_per_tube = tube_rings(run) * vertices_per_ring;
    let item = item_of(run, instance, index / vertices_per_tube);
    var out: Varyings;
    if item >= run.end_item {
        // The spare tubes of a run's last instance collapse to a point.
        return out;
    }
    let header = load_header(run.tree);
    let span = load_span(run.tree, header, item);
    let profile = profile_of(header, span);

    let ring_index = index % vertices_per_tube / vertices_per_ring;
    let in_tube = vec2f(f32(min(ring_index, tube_rows(run))), f32(index % vertices_per_ring));
    let tube_grid = vec2f(f32(tube_rows(run)), f32(tube_sides(run)));
    let place = morphed_place(run, span, item, in_tube / tube_grid);
    let t = place.x;
    var ring = ring_at(run, span, profile, t);
    let is_cap = ring_index > tube_rows(run) && span.end_along >= 1.0;
    if is_cap {
        ring.radius = 0.0;
        ring.slope = CAP_SLOPE;
    }

    // `fract` puts the two vertices of the seam in exactly the same place.
    let share_around = place.y;
    let point = ring_point(ring, profile, fract(share_around) * TAU);

    let carrier_along = span_carrier_along(span, t);
    let pose = carry(sway_of(run, view.time), run.tree, span.carrier, carrier_along, ring.center);
    let position = pose.point + quat_rotate(pose.rotation, point.outward) * point.distance;
    out.clip = clip_from_tree(run, position);
    if has_motion() {
        let sway_before = sway_of(run, view.time - view.time_step);
        let before = carry(sway_before, run.tree, span.carrier, carrier_along, ring.center);
        let clip_before = clip_from_tree(run, position + before.point - pose.point);
        out.motion = thicket_screen_motion(out.clip, clip_before);
    }
    out.uv_and_occlusion = vec3f(bark_uv(span, ring.along, share_around), span_occlusion(span, t));
    out.normal = turned(quat_rotate(pose.rotation, point.normal), run.turn);
    out.tangent = turned(quat_rotate(pose.rotation, ring.tangent), run.turn);
    out.color_and_roughness = vec4f(header.bark_color, header.bark_roughness);
    out.fade = run.fade;
    out.layers = header.layers;
    return out;
}

fn thicket_motion(in: Varyings) -> vec2f {
    return in.motion;
}

// Tangent-space normal mapping, with x round the stem and y along it.
fn bark_normal(normal: vec3f, tangent: vec3f, uv: vec2f, layer: u32) -> vec3f {
    let texel = textureSampleBias(normal_maps, repeating, uv, layer, view.mip_bias);
    let mapped = texel.xyz * 2.0 - 1.0;
    let relief = select(mapped, vec3f(0.0, 0.0, 1.0), layer == NO_LAYER);
    return normalize(cross(tangent, normal) * relief.x + tangent * relief.y + normal * relief.z);
}

fn surface(in: Varyings, front: bool) -> Surface {
    let uv = in.uv_and_occlusion.xy;
    let texel = textureSampleBias(color_maps, repeating, uv, bark_layer(in.layers), view.mip_bias);
    var bark: Surface;
    bark.color = in.color_and_roughness.rgb * texel.rgb;
    bark.normal = bark_normal(normalize(in.normal), in.tangent, uv, bark_normals_layer(in.layers));
    bark.roughness = in.color_and_roughness.w;
    bark.occlusion = in.uv_and_occlusion.z;
    bark.coverage = fade_coverage(in.fade, in.clip.xy);
    return bark;
}
