// Draws a card for each leaf that thinning keeps. `detail.rs` and `model.rs` do the same on the CPU.

const CARD_VERTICES: u32 = 4u;
// The share of the kept leaves that are shrinking toward nothing.
const LEAF_FRINGE: f32 = 0.25;
// How far the normals of a leaf lean outward for each width of it, as if it were cupped.
const LEAF_CUPPING: f32 = 0.6;

// Each location costs time for each vertex, so some hold several values, in the order of their names.
struct Varyings {
    @builtin(position) clip: vec4f,
    @location(0) uv_and_motion: vec4f,
    @location(1) normal: vec3f,
    @location(2) @interpolate(flat) outward_and_occlusion: vec4f,
    @location(3) @interpolate(flat) color: vec3f,
    @location(4) @interpolate(flat) roughness_translucency_and_fade: vec4f,
    @location(5) @interpolate(flat) layer: u32,
}

// The factor on the sides of the leaf of this rank, which runs from 0 to 1.
fn thinned_size(run: Run, rank: f32) -> f32 {
    let area = saturate((1.0 - rank / run.leaves_kept) * (1.0 / LEAF_FRINGE));
    return run.leaf_growth * sqrt(area);
}

// The first two vertices of a card are at its stalk, which is at the bottom of the texture.
fn card_uv(vertex_index: u32) -> vec2f {
    let column = vertex_index & 1u;
    let row = (vertex_index >> 1u) & 1u;
    return vec2f(f32(column), 1.0 - f32(row));
}

// Where a leaf's stalk is, and the leaf's rotation as it flutters.
fn leaf_pose(run: Run, leaf: LeafRecord, time: f32) -> Pose {
    let sway = sway_of(run, time);
    let carried = carry(sway, run.tree, leaf.carrier, leaf_carrier_along(leaf), leaf.position);
    let steady = quat_multiply(carried.rotation, leaf_rotation(leaf));
    let flutter = small_rotation(flutter_angles(sway, leaf_phase(leaf)));
    return Pose(carried.point, quat_multiply(steady, flutter));
}

@vertex
fn vertex(@builtin(vertex_index) index: u32, @builtin(instance_index) instance: u32) -> Varyings {
    let run = run_of(instance);
    let item = item_of(run, instance, index / CARD_VERTICES);
    let header = load_header(run.tree);
    var out: Varyings;
    if item >= min(run.end_item, header.leaf_count) {
        // The spare cards of a run's last instance collapse to a point.
        return out;
    }
    let leaf = load_leaf(run.tree, header, item);
    let pose = leaf_pose(run, leaf, view.time);

    // The corner in the leaf's own frame, where z runs from its stalk and y is its upper side.
    let uv = card_uv(index);
    let from_middle = vec3f(0.5 - uv.x, 0.0, 0.5 - uv.y);
    let size = thinned_size(run, f32(item) / f32(header.leaf_count));
    let extent = vec3f(header.leaf_size.x, 0.0, header.leaf_size.y);
    let corner = from_middle * extent * size + vec3f(0.0, 0.0, header.leaf_reach);
    let normal = vec3f(0.0, 1.0, 0.0) + from_middle * LEAF_CUPPING;

    out.clip = clip_from_tree(run, pose.point + quat_rotate(pose.rotation, corner));
    var motion = vec2f(0.0);
    if has_motion() {
        let before = leaf_pose(run, leaf, view.time - view.time_step);
        let clip_before = clip_from_tree(run, before.point + quat_rotate(before.rotation, corner));
        motion = thicket_screen_motion(out.clip, clip_before);
    }
    out.uv_and_motion = vec4f(uv, motion);
    out.normal = turned(quat_rotate(pose.rotation, normal), run.turn);
    out.outward_and_occlusion = vec4f(turned(leaf_outward(leaf), run.turn), leaf_occlusion(leaf));
    out.color = header.leaf_color * run.tint;
    out.roughness_translucency_and_fade =
        vec4f(header.leaf_roughness, header.leaf_translucency, run.fade);
    out.layer = leaf_layer(header.layers);
    return out;
}

fn thicket_motion(in: Varyings) -> vec2f {
    return in.uv_and_motion.zw;
}

fn surface(in: Varyings, front: bool) -> Surface {
    let outward = in.outward_and_occlusion.xyz;
    let fade = in.roughness_translucency_and_fade.zw;
    let facing = normalize(select(-in.normal, in.normal, front));
    let uv = in.uv_and_motion.xy;
    let texel = textureSampleBias(color_maps, repeating, uv, in.layer, view.mip_bias);
    var leaf: Surface;
    leaf.color = in.color * texel.rgb;
    leaf.normal = foliage_normal(facing, outward);
    leaf.roughness = in.roughness_translucency_and_fade.x;
    leaf.translucency = in.roughness_translucency_and_fade.y;
    leaf.occlusion = in.outward_and_occlusion.w;
    leaf.coverage = texel.a * fade_coverage(fade, in.clip.xy);
    return leaf;
}
