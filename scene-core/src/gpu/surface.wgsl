// What every surface shader shares. Positions called "relative" are metres from the eye.
//
// Users' shaders are joined to this file, so its names are API. A new name must start with
// `thicket_` or `THICKET_`, or it may clash with one of theirs. That is why constants are declared
// inside the functions that use them.

// The twin of `ViewUniform` in `view_binding.rs`.
struct View {
    clip_from_relative: mat4x4f,
    // The eye is at `eye + eye_remainder`, which has twice the precision of one f32.
    eye: vec3f,
    // With `height`, the size of the picture in pixels.
    width: f32,
    eye_remainder: vec3f,
    height: f32,
    // With `up` and `back`, the camera's axes in the world.
    right: vec3f,
    // With `half_height`, half the picture in metres. In perspective, that is a metre from the eye.
    half_width: f32,
    up: vec3f,
    half_height: f32,
    back: vec3f,
    // 1 in perspective, 0 for parallel rays.
    perspective: f32,
    // Where detail is chosen from, which for a shadow map is the camera. At a distance from there,
    // a metre covers `focal_length / distance + parallel_scale` pixels.
    detail_eye: vec3f,
    focal_length: f32,
    // A unit vector.
    to_sun: vec3f,
    parallel_scale: f32,
    // Linear light from the sun. `sky` and `ground` are the ambient light from above and below.
    sun: vec3f,
    // Seconds.
    time: f32,
    sky: vec3f,
    // From 0 to 1. It is added to the dither.
    dither_shift: f32,
    ground: vec3f,
    // Its direction as x and z, its strength, and its gusts.
    wind: vec4f,
    // The pixels by which the picture is shifted. `clip_from_relative` has that shift.
    jitter: vec2f,
    // It is added to the mip level of textures.
    mip_bias: f32,
    // Seconds since the previous frame.
    time_step: f32,
}

@group(0) @binding(0) var<uniform> view: View;

fn relative(world: vec3f) -> vec3f {
    return (world - view.eye) - view.eye_remainder;
}

// From a relative position to clip space.
fn to_clip(position: vec3f) -> vec4f {
    return view.clip_from_relative * vec4f(position, 1.0);
}

// The ray through a pixel, scaled to advance one metre along the line of sight.
fn pixel_ray(pixel: vec2f) -> vec3f {
    let unit = (pixel - view.jitter) / vec2f(view.width, view.height) * 2.0 - 1.0;
    let aside = view.right * unit.x * view.half_width - view.up * unit.y * view.half_height;
    return aside * view.perspective - view.back;
}

// The unit vector from a relative position toward the eye.
fn toward_eye(position: vec3f) -> vec3f {
    return normalize(mix(view.back, -position, view.perspective));
}

// How far a point has moved on the screen by itself, as shares of the picture's width and height.
// Both clip positions are for this frame's camera.
fn thicket_screen_motion(now: vec4f, before: vec4f) -> vec2f {
    const LEAST_DEPTH = 1e-3;
    let moved = now.xy / max(now.w, LEAST_DEPTH) - before.xy / max(before.w, LEAST_DEPTH);
    return moved * vec2f(0.5, -0.5);
}

// The direction of the wind times its strength, at a point of the world.
fn wind_at(world: vec3f) -> vec3f {
    return thicket_wind_at_time(world, view.time);
}

// The same at any time. Gusts are two sine waves that travel downwind. `Wind::push_at` is the same
// on the CPU, and explains the constants.
fn thicket_wind_at_time(world: vec3f, time: f32) -> vec3f {
    // Radians a second, and radians a metre.
    const GUST_FREQUENCY = 0.9;
    const GUST_WAVENUMBER = 0.07;
    // Radians, and radians a metre.
    const MEANDER_AMPLITUDE = 1.3;
    const MEANDER_WAVENUMBER = 0.05;
    const RIPPLE_RATIO = 2.3;
    const RIPPLE_PHASE = 1.7;
    const MAIN_WEIGHT = 0.6;
    const RIPPLE_WEIGHT = 0.4;
    let direction = view.wind.xy;
    let strength = view.wind.z;
    let gustiness = view.wind.w;

    let downwind = dot(world.xz, direction);
    let crosswind = world.x * direction.y - world.z * direction.x;
    let phase = time * GUST_FREQUENCY - downwind * GUST_WAVENUMBER;
    let meander = MEANDER_AMPLITUDE * sin(crosswind * MEANDER_WAVENUMBER);
    let main_wave = sin(phase + meander);
    let ripple = sin(phase * RIPPLE_RATIO + RIPPLE_PHASE);
    let gust = MAIN_WEIGHT * main_wave + RIPPLE_WEIGHT * ripple;
    return vec3f(direction.x, 0.0, direction.y) * (strength * (1.0 + gustiness * gust));
}

// One instance of a model, as `GpuPlacement` in `placement.rs` packs it.
struct Placement {
    // Its origin in the world, and the factor on its size.
    @location(10) position_scale: vec4f,
    // The cosine and the sine of the yaw.
    @location(11) turn: vec2f,
    // The range of `dither` that it draws.
    @location(12) fade: vec2f,
    // Half the tint, and its phase in the wind from 0 to 1.
    @location(13) tint: vec4f,
    // For the renderer's own use.
    @location(14) index: u32,
}

// Rotates about the vertical. `turn` is the cosine and the sine of the angle.
fn turned(v: vec3f, turn: vec2f) -> vec3f {
    return vec3f(turn.x * v.x + turn.y * v.z, v.y, turn.x * v.z - turn.y * v.x);
}

// The relative position of a point of a placed model.
fn placed(point: vec3f, placement: Placement) -> vec3f {
    let origin = placement.position_scale.xyz;
    let scale = placement.position_scale.w;
    let offset = turned(point, placement.turn) * scale;
    return relative(origin) + offset;
}

// The linear colour that multiplies a placement's foliage.
fn tint_of(placement: Placement) -> vec3f {
    const BYTE_OF_NO_TINT = 128.0;
    return placement.tint.rgb * (255.0 / BYTE_OF_NO_TINT);
}

// A pixel's threshold from 0 to 1, by the R2 low-discrepancy sequence (Roberts, 2018). It is worked
// out in integers, so that every pass agrees.
fn dither(pixel: vec2f) -> f32 {
    // 2³² over the plastic number, and over its square.
    const STEP_X = 3242174889u;
    const STEP_Y = 2447445414u;
    const BITS = 15u;
    let at = vec2u(pixel);
    let shift = u32(view.dither_shift * f32(1u << BITS)) << (32u - BITS);
    let fraction = at.x * STEP_X + at.y * STEP_Y + shift;
    return (f32(fraction >> (32u - BITS)) + 0.5) / f32(1u << BITS);
}

// Screen-door transparency: 1 where a fade draws this pixel, else 0.
fn fade_coverage(fade: vec2f, pixel: vec2f) -> f32 {
    let value = dither(pixel);
    return f32(value >= fade.x && value < fade.y);
}

// What a renderer's shader says about a pixel. The pass decides what to do with it.
struct Surface {
    // Linear.
    color: vec3f,
    // A unit vector in the world.
    normal: vec3f,
    roughness: f32,
    // Above 0 for foliage.
    translucency: f32,
    // The share of ambient light that arrives.
    occlusion: f32,
    // Below one half, nothing is drawn.
    coverage: f32,
    // Clip depth, for shaders that write their own.
    depth: f32,
}

// Blends a leaf's own normal with the bent normal of its crown, so that a crown is lit as a whole.
fn foliage_normal(facing: vec3f, outward: vec3f) -> vec3f {
    const LEAF_WEIGHT = 0.7;
    const CROWN_WEIGHT = 0.6;
    const UPWARD_BIAS = vec3f(0.0, 0.2, 0.0);
    return normalize(facing * LEAF_WEIGHT + outward * CROWN_WEIGHT + UPWARD_BIAS);
}

// A texel of the G-buffer that a surface pass writes.
struct PackedSurface {
    // The colour, and the occlusion.
    @location(0) color: vec4f,
    // The normal, and a byte with four bits of roughness above four of translucency.
    @location(1) normal: vec4f,
}

fn pack_surface(s: Surface) -> PackedSurface {
    const NIBBLE_MAX = 15.0;
    let roughness = round(saturate(s.roughness) * NIBBLE_MAX);
    let translucency = round(saturate(s.translucency) * NIBBLE_MAX);
    let nibbles = roughness * (NIBBLE_MAX + 1.0) + translucency;
    return PackedSurface(vec4f(s.color, s.occlusion), vec4f(s.normal * 0.5 + 0.5, nibbles / 255.0));
}

fn unpack_surface(color: vec4f, normal: vec4f) -> Surface {
    const NIBBLE_MAX = 15u;
    let nibbles = u32(normal.w * 255.0 + 0.5);
    var s: Surface;
    s.color = color.rgb;
    s.normal = normalize(normal.xyz * 2.0 - 1.0);
    s.roughness = f32(nibbles >> 4u) / f32(NIBBLE_MAX);
    s.translucency = f32(nibbles & NIBBLE_MAX) / f32(NIBBLE_MAX);
    s.occlusion = color.a;
    s.coverage = 1.0;
    return s;
}

// How far a surface is foliage, from 0 to 1. Only leaves are translucent.
fn thicket_foliage_share(s: Surface) -> f32 {
    return saturate(s.translucency * 2.0);
}

// What a leaf transmits. At a translucency of 0.6 it is a little more than it reflects, but hardly
// any blue, as Noda and others (2013) measured.
fn thicket_transmittance(s: Surface) -> vec3f {
    const PER_REFLECTANCE = vec3f(2.0, 2.0, 0.5);
    return min(s.color * PER_REFLECTANCE * s.translucency, max(1.0 - s.color, vec3f(0.0)));
}

// The share of sunlight that leaves reflect and transmit toward the eye. It starts from the area
// scattering phase function of Lambertian leaves at random angles (Ross, 1981), as a parabola, so a
// texel that stands for many leaves is as bright as they are. The normal adds to that or takes from
// it. The weights are fitted to a path tracer.
fn thicket_leaf_scattering(s: Surface, to_eye: vec3f) -> vec3f {
    const AT_RIGHT_ANGLES = 0.212;
    const CURVATURE = 0.121;
    // About the mean cosine between the eye and the normals that it sees.
    const MEAN_FACING = 0.8;
    const REFLECTED_CONTRAST = 0.62;
    const TRANSMITTED_CONTRAST = 0.58;
    const TRANSMITTED_GAIN = 1.26;
    let cosine = dot(to_eye, view.to_sun);
    let either_way = AT_RIGHT_ANGLES + CURVATURE * cosine * cosine;
    let sunward = dot(s.normal, view.to_sun) - MEAN_FACING * cosine;
    let reflected = either_way + cosine / 3.0 + REFLECTED_CONTRAST * sunward;
    let mean_transmitted = (either_way - cosine / 3.0) * TRANSMITTED_GAIN;
    let transmitted = mean_transmitted - TRANSMITTED_CONTRAST * sunward;
    return s.color * max(reflected, 0.0) + thicket_transmittance(s) * max(transmitted, 0.0);
}

// The sun's highlight, from the GGX distribution (Walter and others, 2007). Fresnel's term and
// masking are taken as constant, and the highlight fades out on the roughest surfaces.
fn thicket_ggx_specular(s: Surface, to_eye: vec3f, sun_cosine: f32) -> f32 {
    // A dielectric's reflectance of 0.04, over the 4 of the microfacet model.
    const STRENGTH = 0.01;
    // A smoother surface would sparkle.
    const LEAST_ALPHA = 0.02;
    // Keeps the half vector defined when the eye looks straight at the sun.
    const NUDGE = vec3f(0.0, 1e-4, 0.0);
    let half_vector = normalize(to_eye + view.to_sun + NUDGE);
    let alpha = max(s.roughness * s.roughness, LEAST_ALPHA);
    let cosine = saturate(dot(s.normal, half_vector));
    let distribution_root = alpha / (cosine * cosine * (alpha * alpha - 1.0) + 1.0);
    return STRENGTH * distribution_root * distribution_root * saturate(sun_cosine) * (1.0 - alpha);
}

// Hemisphere lighting: the ambient light that a surface reflects and transmits, from the sky and
// the ground.
fn thicket_hemisphere_ambient(s: Surface) -> vec3f {
    // The side of a leaf that the eye does not see faces into its crown.
    const BACK_SHARE = 0.4;
    // A clear sky is brighter on the side of the sun, which keeps a trunk round in the shade.
    const SUNWARD_GAIN = 0.45;
    let upward = s.normal.y * 0.5 + 0.5;
    let on_front = mix(view.ground, view.sky, upward);
    let on_back = mix(view.sky, view.ground, upward) * BACK_SHARE;
    let clearness = saturate(view.sun.g / max(view.sky.g, 1e-9));
    let gain = 1.0 + SUNWARD_GAIN * clearness * dot(s.normal.xz, view.to_sun.xz);
    return (s.color * on_front + thicket_transmittance(s) * on_back) * (gain * s.occlusion);
}

// The light that leaves a surface toward the eye. `sunlit` is 0 in shadow and 1 in the open.
fn shade(s: Surface, to_eye: vec3f, sunlit: f32) -> vec3f {
    let sun_cosine = dot(s.normal, view.to_sun);
    let as_solid = s.color * saturate(sun_cosine);
    let as_leaves = thicket_leaf_scattering(s, to_eye);
    let diffuse = mix(as_solid, as_leaves, thicket_foliage_share(s));
    let specular = thicket_ggx_specular(s, to_eye, sun_cosine);
    return view.sun * sunlit * (diffuse + specular) + thicket_hemisphere_ambient(s);
}

// The sRGB transfer function (IEC 61966-2-1): a straight line near black, and a power above it.
fn srgb_from_linear(color: vec3f) -> vec3f {
    const KNEE = 0.0031308;
    const SLOPE = 12.92;
    const GAMMA = 2.4;
    const SCALE = 1.055;
    const OFFSET = 0.055;
    let c = saturate(color);
    let power = SCALE * pow(c, vec3f(1.0 / GAMMA)) - OFFSET;
    return select(power, c * SLOPE, c <= vec3f(KNEE));
}

// Its inverse, with a cubic in place of the power, which is much cheaper. The cubic is within 0.4
// of an 8-bit step, so mips do not drift.
fn linear_from_srgb(c: vec3f) -> vec3f {
    const KNEE = 0.04045;
    const SLOPE = 12.92;
    let cubic = c * (c * (c * 0.31932 + 0.667147) + 0.011884) + 0.00165;
    return select(cubic, c / SLOPE, c <= vec3f(KNEE));
}
