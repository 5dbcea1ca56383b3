// How a tree moves in the wind. `sway.rs` is the same on the CPU, and explains the model.

const TAU: f32 = 6.2831853;

// For trunks, limbs and twigs: radians at the tip in a wind of strength 1, and radians a second.
const BENDING_ANGLES: vec3f = vec3f(0.09, 0.2, 0.38);
const BENDING_RATES: vec3f = vec3f(1.3, 2.9, 5.3);
// The clocks of two trees differ by up to this many seconds.
const TREE_CLOCK_SPREAD: f32 = 20.0;
// A stem's rate is its level's times this, plus up to `STEM_RATE_SPREAD` by its phase.
const STEM_RATE_LEAST: f32 = 0.8;
const STEM_RATE_SPREAD: f32 = 0.4;
// The shares of the wind's push that are steady, that swing along it, and that swing across it.
const PUSH_STEADY: f32 = 0.6;
const PUSH_SWING: f32 = 0.4;
const PUSH_ACROSS: f32 = 0.3;
// The rate of the swing across, over that along.
const ACROSS_RATE_RATIO: f32 = 1.37;
// Bending by an angle lengthens a stem by the square of that angle divided by this.
const BEND_STRETCH_DIVISOR: f32 = 6.0;

// Radians a second of a leaf's flutter: the least, and how much more by its phase.
const FLUTTER_RATE_LEAST: f32 = 7.0;
const FLUTTER_RATE_SPREAD: f32 = 5.0;
// Radians by which the flutter of two leaves may be out of step.
const FLUTTER_PHASE_SPREAD: f32 = 40.0;
// Radians by which a leaf nods, and rolls about its stalk, in a wind of strength 1.
const FLUTTER_PITCH: f32 = 0.3;
const FLUTTER_ROLL: f32 = 0.55;
// The rate of the roll, over that of the pitch.
const FLUTTER_ROLL_RATE_RATIO: f32 = 0.71;

const QUAT_IDENTITY: vec4f = vec4f(0.0, 0.0, 0.0, 1.0);

fn quat_rotate(q: vec4f, v: vec3f) -> vec3f {
    return v + 2.0 * cross(q.xyz, cross(q.xyz, v) + q.w * v);
}

// The rotation by `b`, and then by `a`.
fn quat_multiply(a: vec4f, b: vec4f) -> vec4f {
    let vector_part = a.w * b.xyz + b.w * a.xyz + cross(a.xyz, b.xyz);
    let scalar_part = a.w * b.w - dot(a.xyz, b.xyz);
    return vec4f(vector_part, scalar_part);
}

// The quaternion of a rotation vector, in the small-angle approximation.
fn small_rotation(angles: vec3f) -> vec4f {
    return normalize(vec4f(angles * 0.5, 1.0));
}

// The wind at one tree, in that tree's own frame.
struct Sway {
    // The wind's direction times its strength.
    push: vec3f,
    // The tree's own clock, in seconds.
    time: f32,
}

fn sway_of(run: Run, time: f32) -> Sway {
    let inverse_turn = run.turn * vec2f(1.0, -1.0);
    let push = turned(thicket_wind_at_time(run.position, time), inverse_turn);
    return Sway(push, time + run.phase * TREE_CLOCK_SPREAD);
}

// Whether the pass wants motion, and there is any.
fn has_motion() -> bool {
    return THICKET_MOTION && view.time_step != 0.0 && view.wind.z > 0.0;
}

// The rotation vector, about a stem's base, of the point that is `along` it.
fn bend_angles(sway: Sway, stem: BendRecord, along: f32) -> vec3f {
    let level = bend_level(stem);
    let phase = bend_phase(stem);
    let rate_factor = STEM_RATE_LEAST + STEM_RATE_SPREAD * phase;
    let cycle = sway.time * BENDING_RATES[level] * rate_factor + phase * TAU;
    // All but trunks also bob up and down.
    let lift = length(sway.push) * f32(min(level, 1u));
    let across = vec3f(-sway.push.z, lift, sway.push.x);
    let downwind_force = sway.push * (PUSH_STEADY + PUSH_SWING * sin(cycle));
    let across_force = across * (PUSH_ACROSS * cos(cycle * ACROSS_RATE_RATIO));
    return cross(stem.direction, downwind_force + across_force) * (BENDING_ANGLES[level] * along);
}

// The rotation vector of a leaf, in its own frame.
fn flutter_angles(sway: Sway, phase: f32) -> vec3f {
    let rate = FLUTTER_RATE_LEAST + FLUTTER_RATE_SPREAD * phase;
    let cycle = sway.time * rate + phase * FLUTTER_PHASE_SPREAD;
    let pitch = sin(cycle) * FLUTTER_PITCH;
    let roll = cos(cycle * FLUTTER_ROLL_RATE_RATIO) * FLUTTER_ROLL;
    return vec3f(pitch, 0.0, roll) * min(length(sway.push), 1.0);
}

// Where the wind takes a point, and the rotation of whatever is attached there.
struct Pose {
    point: vec3f,
    rotation: vec4f,
}

// Moves a point with the stem whose `BendRecord` is at offset `carrier`, and with its ancestors.
fn carry(sway: Sway, tree: u32, carrier: u32, carrier_along: f32, point: vec3f) -> Pose {
    var pose = Pose(point, QUAT_IDENTITY);
    let is_calm = all(sway.push == vec3f(0.0));
    var next = select(carrier, NO_BEND, is_calm);
    var along = carrier_along;
    while next != NO_BEND {
        let stem = load_bend(tree, next);
        let angles = bend_angles(sway, stem, along);
        let bend = small_rotation(angles);
        let shortening = 1.0 - dot(angles, angles) / BEND_STRETCH_DIVISOR;
        pose.point = stem.base + quat_rotate(bend, pose.point - stem.base) * shortening;
        pose.rotation = quat_multiply(bend, pose.rotation);
        next = stem.parent;
        along = bend_joint(stem);
    }
    return pose;
}
