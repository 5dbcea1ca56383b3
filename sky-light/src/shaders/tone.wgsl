// Tone mapping, from exposed radiance to linear display colour.

// Leaves are greyer than they look, and a camera adds about so much.
const SATURATION: f32 = 1.1;

// A filmic S-curve for each channel: Reinhard's operator (2002) on a power of the input, which is
// the Naka-Rushton equation, with a linear toe that keeps detail in the shade.
fn film_curve(exposed: vec3f) -> vec3f {
    const CONTRAST = 1.34;
    const TOE_SLOPE = 0.12;
    const TOE_FALL = 9.0;
    // The response is half way to white at this value.
    const HALF_SATURATION = 0.5;
    // Over 1, so that a finite light reaches white.
    const WHITE = 1.05;
    let toe = TOE_SLOPE * exposed / (1.0 + exposed * TOE_FALL);
    let response = pow(exposed, vec3f(CONTRAST)) + toe;
    return response / (response + HALF_SATURATION) * WHITE;
}

// A curve on each channel alone bleaches a sunset. So it is blended with the same curve on the
// brightest channel, which keeps the hue, until the colour is blinding.
fn hue_keeping_curve(exposed: vec3f) -> vec3f {
    const HUE_KEPT = 0.6;
    // Exposed values between which a colour loses its hue.
    const BRIGHT = 2.0;
    const BLINDING = 12.0;
    let color = max(exposed, vec3f(1e-6));
    let peak = max(color.r, max(color.g, color.b));
    let with_hue = color / peak * film_curve(vec3f(peak));
    return mix(film_curve(color), with_hue, HUE_KEPT * smooth_fall(BRIGHT, BLINDING, peak));
}

// A colour with its distance from grey multiplied by `gain`.
fn saturated(color: vec3f, gain: f32) -> vec3f {
    return mix(vec3f(luminance(color)), color, gain);
}

fn tone_map(exposed: vec3f) -> vec3f {
    return hue_keeping_curve(saturated(exposed, SATURATION));
}

// The exposed radiance that `tone_map` shows as a colour, by fixed-point iteration.
fn exposed_for(display: vec3f) -> vec3f {
    const STEPS = 5;
    // The curve flattens toward this colour, so the first guess rises steeply there.
    const ASYMPTOTE = 1.08;
    const GUESS_GAIN = 0.55;
    // The ratio's power in each step. Under 1, it cannot overshoot where the curve is steep.
    const DAMPING = 0.9;
    let wanted = max(display, vec3f(1e-4));
    var exposed = GUESS_GAIN * wanted / (ASYMPTOTE - max(wanted.r, max(wanted.g, wanted.b)));
    for (var step = 0; step < STEPS; step++) {
        exposed *= pow(wanted / hue_keeping_curve(exposed), vec3f(DAMPING));
    }
    return saturated(exposed, 1.0 / SATURATION);
}
