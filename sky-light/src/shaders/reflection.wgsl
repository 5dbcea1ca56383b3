// Screen-space reflections: a ray is marched through the depth buffer in growing steps, and the
// step in which it passes behind a surface is bisected (as in McGuire and Mara, 2014).

// Bisects between the metres `before` and `behind` along a ray from a relative position, and
// gives the pixel at which the ray has just passed behind a surface.
fn refine_reflection(start: vec3f, ray: vec3f, before: f32, behind: f32) -> vec2f {
    const HALVINGS = 4;
    var near = before;
    var far = behind;
    for (var halving = 0; halving < HALVINGS; halving++) {
        let middle = (near + far) * 0.5;
        let probe = project(start + ray * middle);
        if linear_depth_at(probe.pixel) < probe.depth {
            far = middle;
        } else {
            near = middle;
        }
    }
    return project(start + ray * far).pixel;
}

// The radiance that a unit ray from a relative position meets: the lit picture where the ray
// passes behind it, or else the sky. `chance`, from 0 to 1, shifts the steps.
fn reflection(start: vec3f, ray: vec3f, chance: f32) -> vec3f {
    const MOST_STEPS = 44;
    const LONGEST_METRES = 3e4;
    // The first step has some metres, and a share of the distance from the eye.
    const FIRST_STEP_METRES = 0.3;
    const FIRST_STEP_SHARE = 0.004;
    // Each step ends this many times as far along as the one before.
    const FINE_GROWTH = 1.3;
    const COARSE_GROWTH = 1.8;
    // A surface at less than this share of the ray's depth hides the ray, but is not in its way.
    const FOREGROUND = 0.8;
    // Reflections fade into the sky over this share of the picture, below its top edge.
    const EDGE_FADE = 0.04;
    let growth = select(COARSE_GROWTH, FINE_GROWTH, FINE);
    let first_step = FIRST_STEP_METRES + length(start) * FIRST_STEP_SHARE;
    var near = 0.0;
    var far = first_step * (1.0 + chance * (growth - 1.0));
    var met = vec3f(0.0);
    var confidence = 0.0;
    for (var step = 0; step < MOST_STEPS && far < LONGEST_METRES; step++) {
        let probe = project(start + ray * far);
        if probe.depth <= 0.0 || probe.pixel.y < 0.0 {
            break;
        }
        let surface_depth = linear_depth_at(probe.pixel);
        let is_behind = surface_depth < probe.depth;
        if is_behind && surface_depth > project(start + ray * near).depth * FOREGROUND {
            let uv = refine_reflection(start, ray, near, far) / screen_size();
            met = textureSampleLevel(lit_picture, clamping_sampler, uv, 0.0).rgb;
            confidence = smoothstep(0.0, EDGE_FADE, uv.y);
            break;
        }
        near = far;
        far *= growth;
    }
    return mix(reflected_sky(ray, length(start), chance), met, confidence);
}
