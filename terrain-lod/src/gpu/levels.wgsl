// Each triangle as one instance, flat and tinted by its level.

struct Varyings {
    @builtin(position) clip: vec4f,
    // Barycentric.
    @location(0) weights: vec3f,
    @location(1) @interpolate(flat) normal: vec3f,
    @location(2) @interpolate(flat) color: vec3f,
    @location(3) @interpolate(flat) lines: f32,
}

@vertex
fn vertex(
    @builtin(vertex_index) index: u32,
    @location(0) a: vec3f,
    @location(1) b: vec3f,
    @location(2) c: vec3f,
    @location(3) level_lines: vec2f,
) -> Varyings {
    let weights = vec3f(vec3u(index) == vec3u(0u, 1u, 2u));
    let position = select(select(a, b, index == 1u), c, index == 2u);
    // From red at full detail, round the hues.
    let color = 0.3 + 0.22 * cos(level_lines.x * 0.8 - vec3f(0.0, 2.1, 4.2));
    return Varyings(to_clip(relative(position)), weights, normalize(cross(b - a, c - a)), color, level_lines.y);
}

fn surface(in: Varyings, front: bool) -> Surface {
    let slope = sqrt(dpdx(in.weights) * dpdx(in.weights) + dpdy(in.weights) * dpdy(in.weights));
    let pixels = in.weights / max(slope, vec3f(1e-9));
    let line = saturate(1.2 - min(pixels.x, min(pixels.y, pixels.z)) * 1.2) * in.lines;
    return Surface(in.color * (1.0 - line * 0.92), in.normal, 1.0, 0.0, 1.0, 1.0, 0.0);
}
