//! The frame's uniform.

use crate::daylight::Daylight;
use crate::environment::{Environment, Water};
use crate::jitter::Jitter;
use crate::land_map::LandMap;
use crate::shadows::{MOST_CASCADES, Shadows, clip_from_eye};
use bytemuck::{Pod, Zeroable};
use glam::{Mat4, Vec2, Vec3};
use scene_core::View;

/// What the shaders take for no water.
const NO_WATER: Water = Water { level: -1e9, waves: 0.0, clarity: 1.0 };
/// Metres from the highest ground up to the clouds.
const CLOUD_CLEARANCE: f32 = 1400.0;

/// What a frame's uniform is made from.
pub(crate) struct FrameInputs<'a> {
    /// The camera with no jitter, and the previous frame's, if that picture can be blended with.
    pub view: &'a View,
    pub previous: Option<View>,
    /// The frames that have been blended into that picture.
    pub history_length: u32,
    pub jitter: Jitter,
    /// The kilometres above the sea that the air's tables are drawn for.
    pub air_height: f32,
    /// By which the exposure has opened under a canopy.
    pub adapted_stops: f32,
    pub environment: &'a Environment,
    pub daylight: &'a Daylight,
    pub land_map: &'a LandMap,
    pub shadows: &'a Shadows,
}

/// The struct `Frame` of `frame.wgsl`, which says what each field is.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct FrameUniform {
    cascades: [Mat4; MOST_CASCADES],
    previous_clip: Mat4,
    cascade_texels: [f32; MOST_CASCADES],
    sun_direction: Vec3,
    pub exposure: f32,
    cloud_light: Vec3,
    cloud_cover: f32,
    land_scale: Vec2,
    land_offset: Vec2,
    leaves_origin: Vec2,
    leaves_extent: Vec2,
    land_datum: f32,
    land_texel: f32,
    land_shadows: f32,
    cloud_base: f32,
    hazy_share: f32,
    fog: f32,
    fog_depth: f32,
    floor_height: f32,
    water_level: f32,
    waves: f32,
    water_clarity: f32,
    rain: f32,
    dust: f32,
    air_height: f32,
    jitter_phase: f32,
    history_length: f32,
    flare: f32,
    subject_radius: f32,
    overcast: f32,
    padding: f32,
}

impl FrameUniform {
    pub(crate) fn new(inputs: &FrameInputs) -> Self {
        let FrameInputs {
            view, previous, jitter, environment, daylight, land_map, shadows, ..
        } = *inputs;
        let sky = &daylight.sky;
        let land = &environment.land;
        let water = environment.water.unwrap_or(NO_WATER);
        Self {
            cascades: shadows.matrices(view.eye),
            previous_clip: previous.map_or(Mat4::IDENTITY, |then| clip_from_eye(&then, view.eye)),
            cascade_texels: shadows.texels(),
            sun_direction: daylight.to_sun,
            exposure: daylight.exposure * inputs.adapted_stops.exp2(),
            cloud_light: daylight.cloud_light,
            cloud_cover: sky.cloud_cover(),
            land_scale: land_map.uv_scale(),
            land_offset: land_map.uv_offset(),
            leaves_origin: land.leaves.origin,
            leaves_extent: land.leaves.extent,
            land_datum: land.mean_height,
            land_texel: land_map.cell().max_element(),
            land_shadows: f32::from(sky.shadows && environment.subject.is_none()),
            cloud_base: land.bounds.max.y + CLOUD_CLEARANCE,
            hazy_share: sky.hazy_share(),
            fog: sky.fog,
            fog_depth: sky.fog_depth,
            floor_height: land.bounds.min.y.max(water.level),
            water_level: water.level,
            waves: water.waves,
            water_clarity: water.clarity,
            rain: sky.rain,
            dust: sky.air().dust,
            air_height: inputs.air_height,
            jitter_phase: jitter.phase as f32,
            history_length: previous.map_or(0.0, |_| inputs.history_length as f32),
            flare: sky.flare,
            subject_radius: environment.subject.map_or(0.0, |bounds| bounds.radius()),
            overcast: sky.overcast(),
            padding: 0.0,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_frame_has_one_layout_in_rust_and_wgsl() {
        scene_core::assert_wgsl_layout!(
            include_str!("shaders/frame.wgsl"),
            "Frame",
            FrameUniform {
                cascades,
                previous_clip,
                cascade_texels,
                sun_direction,
                exposure,
                cloud_light,
                cloud_cover,
                land_scale,
                land_offset,
                leaves_origin,
                leaves_extent,
                land_datum,
                land_texel,
                land_shadows,
                cloud_base,
                hazy_share,
                fog,
                fog_depth,
                floor_height,
                water_level,
                waves,
                water_clarity,
                rain,
                dust,
                air_height,
                jitter_phase,
                history_length,
                flare,
                subject_radius,
                overcast,
            }
        );
    }
}
