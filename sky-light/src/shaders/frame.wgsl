// What every screen pass is given. Positions called "relative" are metres from the eye.

const MOST_CASCADES: u32 = 4u;

// The struct of the same name in `uniform.rs`. Heights are metres above the world's zero.
struct Frame {
    // From relative positions to each shadow cascade's clip space.
    cascades: array<mat4x4f, MOST_CASCADES>,
    // From relative positions to the previous frame's clip space.
    previous_clip: mat4x4f,
    // Metres across a texel of each cascade; 0 if the cascade is unused.
    cascade_texels: vec4f,
    // Toward the sun even at night, when `view.to_sun` points to the moon.
    sun_direction: vec3f,
    // The factor from radiance to the tone curve's input.
    exposure: f32,
    // The direct light at the height of the clouds.
    cloud_light: vec3f,
    cloud_cover: f32,
    // From the world's x and z to coordinates in the land map.
    land_scale: vec2f,
    land_offset: vec2f,
    // The least x and z of the leaf map, and its size.
    leaves_origin: vec2f,
    leaves_extent: vec2f,
    // The height that the land map's heights are counted from.
    land_datum: f32,
    // Metres across a texel of the land map.
    land_texel: f32,
    // 1 if hills, clouds and the canopy cast shadows, else 0.
    land_shadows: f32,
    cloud_base: f32,
    // The share of the way to a surface over which the air counts.
    hazy_share: f32,
    // From 0 to 1.
    fog: f32,
    // The metres in which fog thins by a factor of e.
    fog_depth: f32,
    // The lowest ground or the water. Fog lies on it, and so does the plain beyond the land.
    floor_height: f32,
    // Below `NO_WATER` if there is none.
    water_level: f32,
    waves: f32,
    // The metres of water through which the bed can be seen.
    water_clarity: f32,
    rain: f32,
    // The factor on the dust of the clearest air.
    dust: f32,
    // The kilometres above the sea that the air's tables are drawn for.
    air_height: f32,
    // Which of TAA's shifts this frame has; 0 for none.
    jitter_phase: f32,
    // The frames that have been blended into the history; 0 if there is none.
    history_length: f32,
    flare: f32,
    // The radius of a lone subject in metres; 0 in a landscape.
    subject_radius: f32,
    // How far clouds have greyed the sky, from 0 to 1.
    overcast: f32,
}

@group(1) @binding(0) var<uniform> frame: Frame;
@group(1) @binding(1) var sky_map: texture_2d<f32>;
@group(1) @binding(2) var land_map: texture_2d<f32>;
@group(1) @binding(3) var noise_map: texture_2d_array<f32>;
@group(1) @binding(4) var shadow_maps: texture_depth_2d_array;
@group(1) @binding(5) var repeating_sampler: sampler;
@group(1) @binding(6) var clamping_sampler: sampler;
@group(1) @binding(7) var shadow_sampler: sampler_comparison;
@group(1) @binding(8) var skybox: texture_2d_array<f32>;
@group(1) @binding(9) var aerial_map: texture_2d<f32>;
@group(1) @binding(10) var transmittance_table: texture_2d<f32>;
@group(1) @binding(11) var multiple_scattering_table: texture_2d<f32>;
@group(1) @binding(12) var leaf_map: texture_2d<f32>;
@group(1) @binding(13) var billow_map: texture_3d<f32>;
// Each pass declares bindings 1 to 3 of this group, for the pictures that it reads.
@group(2) @binding(0) var depth_buffer: texture_depth_2d;

fn has_subject() -> bool {
    return frame.subject_radius > 0.0;
}

// 1 up to `low` and 0 from `high` on. `smoothstep` is undefined unless its edges rise.
fn smooth_fall(low: f32, high: f32, x: f32) -> f32 {
    return 1.0 - smoothstep(low, high, x);
}
