// Bends a generic tube along a span. `surface.rs` and `model.rs` do the same on the CPU.

struct Varyings {
    @builtin(position) clip: vec4f,
    @location(0) uv_openness: vec3f,
    @location(1) normal: vec3f,
    @location(2) tangent: vec3f,
    @location(3) @interpolate(flat) color_roughness: vec4f,
    @location(4) @interpolate(flat) fade: vec2f,
    @location(5) @interpolate(flat) layers: u32,
}

struct Profile {
    radius: f32,
    length: f32,
    taper: f32,
    flare: f32,
}

fn radius_at(p: Profile, along: f32) -> f32 {
    let unit = select(max(2.0 - p.taper, 0.0), p.taper, p.taper < 1.0);
    var radius = p.radius * (1.0 - unit * along);
    let to_tip = (1.0 - along) * p.length;
    if p.taper > 1.0 && radius > 0.0 && (p.taper >= 2.0 || to_tip < radius) {
        let in_bead = abs(to_tip - 2.0 * radius * round(to_tip / (2.0 * radius)));
        let bead = sqrt(max(in_bead * (2.0 * radius - in_bead), 0.0));
        radius = mix(radius, bead, select(p.taper - 2.0, 1.0, to_tip < radius));
    }
    return radius * (1.0 + p.flare * (exp2(6.643856 * max(1.0 - 8.0 * along, 0.0)) - 1.0) / 100.0);
}

@vertex
fn vertex(@builtin(vertex_index) index: u32, @builtin(instance_index) instance: u32) -> Varyings {
    let run = run_of(instance);
    let rows = run.tube & 255u;
    let sides = (run.tube >> 8u) & 255u;
    let vertices = (run.tube >> 16u) * (sides + 1u);
    let item = run.items.x + (instance - run.instance) * run.batch + index / vertices;
    var out: Varyings;
    if item >= run.items.y {
        return out;
    }
    let header = words[run.tree];
    let at = run.tree + header.x + item * 6u;
    let start = floats(at);
    let end = floats(at + 1u);
    let first = floats(at + 2u);
    let last = floats(at + 3u);
    let packed = words[at + 4u];
    let stem = words[at + 5u];
    let bulk_taper_distance = bitcast<vec3f>(stem.xyz);
    let trunk = floats(run.tree + 1u).xyz * f32(stem.w == 0u);
    let profile = Profile(first.w, last.w, bulk_taper_distance.y, trunk.x);

    let ring = index % vertices / (sides + 1u);
    let t = min(f32(ring) / f32(rows), 1.0);
    let rest = 1.0 - t;
    let along = mix(start.w, end.w, t);
    let chord = end.xyz - start.xyz;
    let center = start.xyz + chord * (t * t * (3.0 - 2.0 * t)) + (first.xyz * rest - last.xyz * t) * (t * rest);
    let tangent = normalize(chord * (6.0 * t * rest) + first.xyz * (rest * (1.0 - 3.0 * t)) + last.xyz * (t * (3.0 * t - 2.0)));
    let safe_openness = mix(unpack4x8unorm(packed.x), unpack4x8unorm(packed.y), t);
    let binormal = normalize(cross(tangent, safe_openness.xyz - 0.5));
    let normal = cross(binormal, tangent);

    let step = profile.radius * 0.1 / profile.length;
    let near = saturate(along + vec2f(-step, step));
    var slope = (radius_at(profile, near.y) - radius_at(profile, near.x)) / max((near.y - near.x) * profile.length, 1e-12);
    var radius = radius_at(profile, along) * saturate(bulk_taper_distance.x * run.detail.x - 1.0);
    if ring > rows && end.w >= 1.0 {
        radius = 0.0;
        slope = -9.0;
    }
    let share = f32(index % (sides + 1u)) / f32(sides);
    let angle = fract(share) * TAU;
    let lobe = 1.0 + trunk.z * sin(trunk.y * angle);
    let outward = normal * cos(angle) + binormal * sin(angle);
    let facing = outward * lobe - cross(tangent, outward) * (trunk.z * trunk.y * cos(trunk.y * angle)) - tangent * slope;

    let ways = unpack2x16unorm(packed.w);
    let pose = carry(sway_of(run), run.tree, packed.z, mix(ways.x, ways.y, t), center);
    let girth = profile.radius * TAU;
    let around = clamp(round(girth / 0.6), 1.0, 255.0);
    let up = (bulk_taper_distance.z + along * profile.length) * min(around / girth, 8.0) * 0.6;
    out.clip = to_clip(in_world(run, pose.point + rotated(pose.rotation, outward) * (radius * lobe)));
    out.uv_openness = vec3f(share * around, -up, safe_openness.w);
    out.normal = turned(rotated(pose.rotation, normalize(facing)), run.turn);
    out.tangent = turned(rotated(pose.rotation, tangent), run.turn);
    out.color_roughness = floats(run.tree + 2u);
    out.fade = run.fade;
    out.layers = header.w;
    return out;
}

fn surface(in: Varyings, front: bool) -> Surface {
    let layer = (in.layers >> 8u) & 255u;
    let mapped = textureSample(normal_maps, repeating, in.uv_openness.xy, layer).xyz * 2.0 - 1.0;
    let relief = select(mapped, vec3f(0.0, 0.0, 1.0), layer == NO_LAYER);
    let normal = normalize(in.normal);
    var s: Surface;
    s.color = in.color_roughness.rgb * textureSample(colors, repeating, in.uv_openness.xy, in.layers & 255u).rgb;
    s.normal = normalize(cross(in.tangent, normal) * relief.x + in.tangent * relief.y + normal * relief.z);
    s.roughness = in.color_roughness.w;
    s.occlusion = in.uv_openness.z;
    s.coverage = fade_coverage(in.fade, in.clip.xy);
    return s;
}
