// One card for each leaf that is kept. `detail.rs` has the same thinning.

struct Varyings {
    @builtin(position) clip: vec4f,
    @location(0) uv: vec2f,
    @location(1) normal: vec3f,
    @location(2) @interpolate(flat) outward_openness: vec4f,
    @location(3) @interpolate(flat) color: vec3f,
    // Roughness, translucency, and the two ends of the fade.
    @location(4) @interpolate(flat) material: vec4f,
    @location(5) @interpolate(flat) layer: u32,
}

@vertex
fn vertex(@builtin(vertex_index) index: u32, @builtin(instance_index) instance: u32) -> Varyings {
    let run = run_of(instance);
    let item = (instance - run.instance) * run.batch + index / 4u;
    let header = words[run.tree];
    var out: Varyings;
    if item >= min(run.items.y, header.z) {
        return out;
    }
    let stalk = words[run.tree + header.y + item * 2u];
    let packed = words[run.tree + header.y + item * 2u + 1u];
    let along_phase = unpack2x16unorm(packed.z);
    let sway = sway_of(run);
    let pose = carry(sway, run.tree, stalk.w, along_phase.x, bitcast<vec3f>(stalk.xyz));
    let beat = sway.time * (7.0 + 5.0 * along_phase.y) + along_phase.y * 40.0;
    let flutter = vec3f(sin(beat) * 0.3, 0.0, cos(beat * 0.71) * 0.55) * min(length(sway.push), 1.0);
    let own = vec4f(unpack2x16unorm(packed.x), unpack2x16unorm(packed.y)) * 2.0 - 1.0;
    let rotation = after(after(pose.rotation, own), turn_by(flutter));

    let rank = f32(item) / f32(header.z);
    let size = run.detail.y * sqrt(saturate((1.0 - rank / run.detail.x) * 4.0));
    let card = floats(run.tree + 4u);
    out.uv = vec2f(f32(index & 1u), 1.0 - f32((index >> 1u) & 1u));
    let corner = vec3f(0.5 - out.uv.x, 0.0, 0.5 - out.uv.y);
    let offset = corner * vec3f(card.x, 0.0, card.y) * size + vec3f(0.0, 0.0, card.z);
    let shelter = unpack4x8unorm(packed.w);
    let paint = floats(run.tree + 3u);
    out.clip = to_clip(in_world(run, pose.point + rotated(rotation, offset)));
    out.normal = turned(rotated(rotation, vec3f(0.0, 1.0, 0.0) + corner * 0.6), run.turn);
    out.outward_openness = vec4f(turned(shelter.xyz * 2.0 - 1.0, run.turn), shelter.w);
    out.color = paint.rgb * run.tint;
    out.material = vec4f(paint.w, card.w, run.fade);
    out.layer = (header.w >> 16u) & 255u;
    return out;
}

fn surface(in: Varyings, front: bool) -> Surface {
    let texel = textureSample(colors, repeating, in.uv, in.layer);
    var s: Surface;
    s.color = in.color * texel.rgb;
    s.normal = foliage_normal(normalize(select(-in.normal, in.normal, front)), in.outward_openness.xyz);
    s.roughness = in.material.x;
    s.translucency = in.material.y;
    s.occlusion = in.outward_openness.w;
    s.coverage = texel.a * fade_coverage(in.material.zw, in.clip.xy);
    return s;
}
