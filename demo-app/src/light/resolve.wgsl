// Anti-aliases. A still has several samples to a pixel; a live frame is blended with those before it.

struct Resolved {
    @location(0) shown: vec4f,
    @location(1) history: vec4f,
}

fn blended(uv: vec2f) -> vec4f {
    let pixel = uv * screen();
    var sum = vec4f(0.0);
    var squares = vec4f(0.0);
    var nearest = distance_at(pixel);
    for (var i = 0u; i < 4u; i++) {
        let offset = vec2f(vec2u(i, i >> 1u) & vec2u(1u)) * 2.0 - 1.0;
        let color = textureLoad(first, vec2u(clamp(pixel + offset, vec2f(0.0), screen() - 1.0)), 0);
        sum += color;
        squares += color * color;
        nearest = min(nearest, distance_at(pixel + offset));
    }
    let now = textureSampleLevel(first, clamped, uv, 0.0);
    let mean = (sum + now) / 5.0;
    let spread = sqrt(max((squares + now * now) / 5.0 - mean * mean, vec4f(0.0))) * 1.6 + 0.004;
    let clip = frame.last_clip * vec4f(pixel_ray(pixel + frame.shift) * nearest, 1.0);
    let then = clip.xy / clip.w * vec2f(0.5, -0.5) + 0.5;
    // What the neighbourhood cannot explain has moved or been uncovered, and is not kept.
    let past = clamp(textureSampleLevel(second, clamped, then, 0.0), mean - spread, mean + spread);
    let moved = length((then - uv) * screen());
    let trust = frame.has_last * f32(clip.w > 0.0 && all(then == saturate(then))) * mix(0.88, 0.6, saturate(moved / 12.0));
    return mix(now, past, trust);
}

@fragment
fn pixel(@builtin(position) at: vec4f) -> Resolved {
    let uv = at.xy / vec2f(textureDimensions(second));
    var color = textureSampleLevel(first, clamped, uv, 0.0);
    if !STILL {
        color = blended(uv);
    }
    // The samples have averaged their own noise away.
    let straight = color.rgb / max(color.a, 1e-4) + (dither(at.xy) - 0.5) / 255.0 * f32(!TRANSPARENT);
    return Resolved(vec4f(select(straight, linear_from_srgb(straight), SRGB_TARGET), color.a), color);
}
