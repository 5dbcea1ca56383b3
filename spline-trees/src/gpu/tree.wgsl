// What stems and leaves share: finding their data, and the wind. `pack.rs` writes the words, and
// `sway.rs` is the same wind on the CPU.

struct Run {
    position: vec3f,
    scale: f32,
    tint: vec3f,
    phase: f32,
    turn: vec2f,
    fade: vec2f,
    instance: u32,
    tree: u32,
    items: vec2u,
    detail: vec2f,
    tube: u32,
    batch: u32,
}

@group(1) @binding(0) var<storage> words: array<vec4u>;
@group(1) @binding(1) var<storage> runs: array<Run>;
@group(1) @binding(2) var colors: texture_2d_array<f32>;
@group(1) @binding(3) var normal_maps: texture_2d_array<f32>;
@group(1) @binding(4) var repeating: sampler;

const TAU: f32 = 6.2831853;
const NO_LAYER: u32 = 255u;

fn floats(index: u32) -> vec4f {
    return bitcast<vec4f>(words[index]);
}

fn run_of(instance: u32) -> Run {
    var low = 1u;
    var high = runs[0].tree;
    while high - low > 1u {
        let middle = (low + high) / 2u;
        let before = runs[middle].instance <= instance;
        low = select(low, middle, before);
        high = select(middle, high, before);
    }
    return runs[low];
}

// The relative position of a point of the tree.
fn in_world(run: Run, point: vec3f) -> vec3f {
    return relative(run.position) + turned(point, run.turn) * run.scale;
}

fn rotated(q: vec4f, v: vec3f) -> vec3f {
    return v + 2.0 * cross(q.xyz, cross(q.xyz, v) + q.w * v);
}

// First `b`, then `a`.
fn after(a: vec4f, b: vec4f) -> vec4f {
    return vec4f(a.w * b.xyz + b.w * a.xyz + cross(a.xyz, b.xyz), a.w * b.w - dot(a.xyz, b.xyz));
}

fn turn_by(angles: vec3f) -> vec4f {
    return normalize(vec4f(angles * 0.5, 1.0));
}

struct Sway {
    push: vec3f,
    time: f32,
}

fn sway_of(run: Run) -> Sway {
    return Sway(turned(wind_at(run.position), run.turn * vec2f(1.0, -1.0)), view.time + run.phase * 20.0);
}

struct Pose {
    point: vec3f,
    rotation: vec4f,
}

// Moves a point that is some way along the stem at word `stem` of the tree.
fn carry(sway: Sway, tree: u32, stem: u32, way: f32, point: vec3f) -> Pose {
    var pose = Pose(point, vec4f(0.0, 0.0, 0.0, 1.0));
    var next = select(stem, 0u, all(sway.push == vec3f(0.0)));
    var along = way;
    while next != 0u {
        let first = words[tree + next];
        let second = words[tree + next + 1u];
        let base = bitcast<vec3f>(first.xyz);
        let level = second.w >> 24u;
        let own = f32((second.w >> 16u) & 255u) / 255.0;
        let beat = sway.time * vec3f(1.3, 2.9, 5.3)[level] * (0.8 + 0.4 * own) + own * TAU;
        let across = vec3f(-sway.push.z, length(sway.push) * f32(min(level, 1u)), sway.push.x);
        let force = sway.push * (0.6 + 0.4 * sin(beat)) + across * (0.3 * cos(beat * 1.37));
        let angles = cross(bitcast<vec3f>(second.xyz), force) * (vec3f(0.09, 0.2, 0.38)[level] * along);
        let turn = turn_by(angles);
        pose.point = base + rotated(turn, pose.point - base) * (1.0 - dot(angles, angles) / 6.0);
        pose.rotation = after(turn, pose.rotation);
        next = first.w;
        along = unpack2x16unorm(second.w).x;
    }
    return pose;
}

