// The anti-aliasing pass. A still is supersampled: one bilinear tap averages its four samples. A
// live frame gets temporal anti-aliasing (TAA; Karis, 2014), with variance clipping (Salvi, 2016).
// Its history has the target's size, so a frame that is drawn smaller is upscaled over time.

@group(2) @binding(1) var current_picture: texture_2d<f32>;
@group(2) @binding(2) var history_picture: texture_2d<f32>;
@group(2) @binding(3) var motion_picture: texture_2d<f32>;

// Luma and two chromas, in which a box of colours fits a neighbourhood closely. Alpha is kept.
fn ycocg_from_rgb(color: vec4f) -> vec4f {
    let magenta = (color.r + color.b) * 0.25;
    return vec4f(color.g * 0.5 + magenta, (color.r - color.b) * 0.5, color.g * 0.5 - magenta, color.a);
}

fn rgb_from_ycocg(color: vec4f) -> vec4f {
    let magenta = color.x - color.z;
    return vec4f(magenta + color.y, color.x + color.z, magenta - color.y, color.a);
}

// What the 3 × 3 samples round a pixel of the target say of it. Colours are YCoCg.
struct Neighbourhood {
    // Their mean, in which the nearest to the pixel's middle count most.
    color: vec4f,
    // How near they lie. Over many frames its mean is 1.
    nearness: f32,
    // Their plain mean, and their standard deviation.
    mean: vec4f,
    deviation: vec4f,
    // The nearest of them and its depth in metres, so that an edge moves with what is in front.
    nearest: vec2f,
    depth: f32,
}

// `pixel` is in this frame's picture, and `scale` is that picture's size over the target's.
fn neighbourhood(pixel: vec2f, scale: f32) -> Neighbourhood {
    const SAMPLES = 9u;
    // A Gaussian that is a little narrower than a pixel of the target.
    const SHARPNESS = 8.0;
    const LEAST_WEIGHT = 1e-12;
    var near = Neighbourhood(vec4f(0.0), 0.0, vec4f(0.0), vec4f(0.0), pixel, SKY_DISTANCE);
    var squares = vec4f(0.0);
    var total_weight = 0.0;
    for (var index = 0u; index < SAMPLES; index++) {
        let place = floor(pixel) + vec2f(vec2u(index % 3u, index / 3u)) - 0.5;
        let color = ycocg_from_rgb(textureLoad(current_picture, nearest_texel(place), 0));
        let apart = (place - pixel) / scale;
        let weight = exp(-SHARPNESS * dot(apart, apart)) + LEAST_WEIGHT;
        near.color += color * weight;
        total_weight += weight;
        near.mean += color / f32(SAMPLES);
        squares += color * color / f32(SAMPLES);
        let depth = linear_depth_at(place);
        near.nearest = select(near.nearest, place, depth < near.depth);
        near.depth = min(near.depth, depth);
    }
    near.color /= total_weight;
    near.nearness = total_weight * SHARPNESS / (PI * scale * scale);
    near.deviation = sqrt(max(squares - near.mean * near.mean, vec4f(0.0)));
    return near;
}

fn history_texel(uv: vec2f) -> vec4f {
    return textureSampleLevel(history_picture, clamping_sampler, uv, 0.0);
}

// The history by Catmull and Rom's cubic, from five bilinear taps (Jimenez, 2016). One bilinear tap
// would blur it further in every frame.
fn sharp_history(uv: vec2f) -> vec4f {
    let size = vec2f(textureDimensions(history_picture));
    let second = floor(uv * size - 0.5) + 0.5;
    let t = uv * size - second;
    let before = t * (t * (1.0 - 0.5 * t) - 0.5);
    let after = t * t * (0.5 * t - 0.5);
    // The two middle texels are read as one.
    let middle = 1.0 - before - after;
    let third = t * (0.5 + t * (2.0 - 1.5 * t));
    let middle_uv = (second + third / middle) / size;
    let before_uv = (second - 1.0) / size;
    let after_uv = (second + 2.0) / size;

    let sum = history_texel(middle_uv) * middle.x * middle.y
        + history_texel(vec2f(before_uv.x, middle_uv.y)) * before.x * middle.y
        + history_texel(vec2f(after_uv.x, middle_uv.y)) * after.x * middle.y
        + history_texel(vec2f(middle_uv.x, before_uv.y)) * middle.x * before.y
        + history_texel(vec2f(middle_uv.x, after_uv.y)) * middle.x * after.y;
    let total_weight = middle.x + middle.y - middle.x * middle.y;
    return saturate(sum / total_weight);
}

// `history`, drawn toward the neighbourhood's mean until that can explain it. The rest has moved or
// been uncovered.
fn clipped(history: vec4f, near: Neighbourhood, movement: f32) -> vec4f {
    // At rest, a wide box keeps detail that is finer than this frame's samples.
    const DEVIATIONS_AT_REST = 2.5;
    const DEVIATIONS_MOVING = 1.5;
    // One 8-bit step.
    const LEAST_SPREAD = 0.004;
    let offset = history - near.mean;
    let deviations = mix(DEVIATIONS_AT_REST, DEVIATIONS_MOVING, movement);
    let excess = abs(offset) / (near.deviation * deviations + LEAST_SPREAD);
    return near.mean + offset / max(max(excess.x, excess.y), max(max(excess.z, excess.w), 1.0));
}

// The share of a pixel that this frame gives. It is more in motion, since resampling blurs.
fn new_share(movement: f32) -> f32 {
    const AT_REST = 0.06;
    const MOVING = 0.3;
    // The first frames count alike.
    let while_young = 1.0 / (frame.history_length + 1.0);
    return max(mix(AT_REST, MOVING, movement), while_young);
}

// Blends this frame with what the previous ones showed of the same point, which is found by
// reprojecting its depth and undoing its own motion.
fn temporal_blend(uv: vec2f, plain: vec4f) -> vec4f {
    const MOVING_PIXELS = 0.2;
    let target_size = vec2f(textureDimensions(history_picture));
    let pixel = uv * screen_size() + view.jitter;
    let near = neighbourhood(pixel, view.height / target_size.y);
    let clip = frame.previous_clip * vec4f(pixel_ray(pixel) * near.depth, 1.0);
    let motion = textureLoad(motion_picture, nearest_texel(near.nearest), 0).xy;
    let previous_uv = uv_from_ndc(clip.xy / clip.w) - motion;
    let was_on_screen = clip.w > 0.0 && all(previous_uv == saturate(previous_uv));
    if frame.history_length == 0.0 || !was_on_screen {
        return plain;
    }
    // From 0 at rest to 1.
    let movement = saturate(length((previous_uv - uv) * target_size) / MOVING_PIXELS);
    let history = clipped(ycocg_from_rgb(sharp_history(previous_uv)), near, movement);
    let share = new_share(movement);
    let weight = share * near.nearness;
    return saturate(rgb_from_ycocg(mix(history, near.color, weight / (weight + 1.0 - share))));
}

struct Resolved {
    // For the host's target, with straight alpha.
    @location(0) shown: vec4f,
    // For the next frame, in sRGB with premultiplied alpha.
    @location(1) history: vec4f,
}

@fragment
fn resolve(@builtin(position) position: vec4f) -> Resolved {
    let uv = position.xy / vec2f(textureDimensions(history_picture));
    let shifted_uv = uv + view.jitter / screen_size();
    var color = textureSampleLevel(current_picture, clamping_sampler, shifted_uv, 0.0);
    if !STILL {
        color = temporal_blend(uv, color);
    }
    // Averaging has removed the composing pass's noise, so it is added again.
    let straight = color.rgb / max(color.a, 1e-4) + quantisation_noise(position.xy);
    let shown = select(straight, linear_from_srgb(straight), LINEAR_TARGET);
    return Resolved(vec4f(shown, color.a), color);
}
