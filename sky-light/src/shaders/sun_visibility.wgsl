// Writes one texel: the share of the sun's disc that the camera sees, which scales the lens flare.

// The share of the disc that no surface hides, from taps on Vogel's spiral (1979).
fn unhidden_share() -> f32 {
    const TAPS = 64.0;
    const GOLDEN_ANGLE = 2.39996;
    const DISC_RADIANS = 0.012;
    let sun = project(view.to_sun);
    let radius = DISC_RADIANS * view.height * 0.5 / view.half_height;
    var seen = 0.0;
    for (var tap = 0.5; tap < TAPS; tap += 1.0) {
        let pixel = sun.pixel + direction_at(tap * GOLDEN_ANGLE) * radius * sqrt(tap / TAPS);
        let is_on_screen = sun.depth > 0.0 && all(pixel == clamp(pixel, vec2f(0.0), screen_size()));
        seen += f32(is_on_screen && linear_depth_at(pixel) >= SKY_DISTANCE);
    }
    return seen / TAPS;
}

@fragment
fn sun_visibility() -> @location(0) vec4f {
    let past_clouds = cloud_shadow(vec3f(0.0)) * (1.0 - frame.overcast);
    let is_day = frame.sun_direction.y > 0.0;
    return vec4f(unhidden_share() * past_clouds * f32(is_day));
}
