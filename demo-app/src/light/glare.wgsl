// One texel: the share of the sun's disc that the camera sees.

@fragment
fn pixel() -> @location(0) vec4f {
    let sun = pixel_of(view.to_sun);
    let radius = 0.012 * view.height * 0.5 / view.half_height;
    var seen = 0.0;
    for (var tap = 0.5; tap < 64.0; tap += 1.0) {
        let at = sun.xy + vec2f(cos(tap * 2.39996), sin(tap * 2.39996)) * radius * sqrt(tap / 64.0);
        seen += f32(sun.z > 0.0 && all(at == clamp(at, vec2f(0.0), screen())) && distance_at(at) >= FAR);
    }
    return vec4f(seen / 64.0 * (1.0 - clouds(view.to_sun, 16.0, 0.5).a) * f32(frame.sun.y > 0.0));
}
