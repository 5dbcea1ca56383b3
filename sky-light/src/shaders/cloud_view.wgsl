// Draws the clouds at half the G-buffer's width and height, multiplied by their opacity. The layer
// is above all land, so it is either behind a surface or, from above, before it.

@fragment
fn cloud_view(@builtin(position) position: vec4f) -> @location(0) vec4f {
    // A still has no other frames to average its steps with.
    const STILL_COARSENESS = 1.0;
    const LIVE_COARSENESS = 2.0;
    if TRANSPARENT || has_skybox() {
        return vec4f(0.0);
    }
    let ray = normalize(pixel_ray(position.xy * 2.0));
    let coarseness = select(LIVE_COARSENESS, STILL_COARSENESS, STILL);
    return hazy_clouds(ray, coarseness, interleaved_gradient_noise(position.xy));
}
