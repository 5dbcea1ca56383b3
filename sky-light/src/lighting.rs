//! The lighting's state from frame to frame, and what it works out before each is drawn.

use crate::adaptation;
use crate::daylight::Daylight;
use crate::environment::{Environment, Land};
use crate::jitter::Jitter;
use crate::land_map::LandMap;
use crate::maps::Maps;
use crate::options::{Options, Quality};
use crate::passes::Passes;
use crate::shadows::{SHADOW_FORMAT, Shadows};
use crate::sky::Sky;
use crate::targets::{Sizes, Targets};
use crate::textures;
use crate::uniform::{FrameInputs, FrameUniform};
use crate::views::{Casters, Views};
use glam::{UVec2, Vec4};
use scene_core::View;
use scene_core::gpu::{
    DrawStats, GpuError, Pass, Target, ViewBinding, empty_buffer, is_software, read_bytes,
};
use std::ops::RangeInclusive;

/// The most samples along a side of the land map, at high quality and below it.
const FINE_LAND_SAMPLES: u32 = 1025;
const COARSE_LAND_SAMPLES: u32 = 513;
/// A still with a longer side than this many pixels is not supersampled. It needs no more samples,
/// and four times its memory may not be there.
const LONGEST_SUPERSAMPLED_SIDE: u32 = 4096;
/// A picture with several samples to a pixel, at once or over time, has this many times the detail
/// of a plain one.
const SUPERSAMPLED_DETAIL: f32 = 1.15;
/// Frames that are blended over time take the mips of a supersampled still.
const LIVE_MIP_BIAS: f32 = -1.0;
/// The render scales that a live frame may have, and that of low quality.
const RENDER_SCALES: RangeInclusive<f32> = 0.25..=1.0;
const LOW_RENDER_SCALE: f32 = 0.5;

/// Lights a host's surfaces with a sun, a sky and shadows, and makes a picture of them.
///
/// For each frame: [`prepare`](Self::prepare) this, prepare your renderers for the [`Views`] that
/// it gives, and [`render`](Self::render).
pub struct Lighting {
    options: Options,
    environment: Environment,
    daylight: Option<Daylight>,
    pub(crate) passes: Passes,
    pub(crate) view: ViewBinding,
    pub(crate) maps: Maps,
    pub(crate) shadows: Shadows,
    pub(crate) targets: Option<Targets>,
    /// Only on a software adapter. `Recorder::drain` says why.
    pub(crate) drain: Option<wgpu::Buffer>,
    /// Counts the frames that have been prepared.
    pub(crate) frame: u32,
    /// The previous frame's camera, if its picture can be blended with.
    previous: Option<View>,
    /// The frames that have been blended into that picture.
    history_length: u32,
    render_scale: Option<f32>,
    /// By which the exposure has opened under a canopy.
    adapted_stops: f32,
    exposure: f32,
}

impl Lighting {
    /// The pass that surfaces are drawn in. Make your camera's renderers for it.
    pub fn surface_target() -> Target {
        Target::new(Pass::SurfaceAndMotion)
    }

    /// The pass that shadow casters are drawn in. Make your shadows' renderers for it.
    pub fn shadow_target() -> Target {
        Target::new(Pass::Depth).with_depth(SHADOW_FORMAT, true)
    }

    /// Builds the pipelines and samples the land.
    pub fn new(
        device: &wgpu::Device,
        queue: &wgpu::Queue,
        environment: Environment,
        options: &Options,
    ) -> Self {
        let is_fine = options.quality == Quality::High;
        let land_samples = if is_fine { FINE_LAND_SAMPLES } else { COARSE_LAND_SAMPLES };
        let land_map = LandMap::new(&environment.land, land_samples);
        let shadows = Shadows::new(device, options.quality);
        let skybox = environment.skybox.as_ref();
        let maps =
            Maps::new(device, queue, land_map, &environment.land.leaves, &shadows.array, skybox);
        let drain_usage = wgpu::BufferUsages::COPY_DST;
        let drain = || empty_buffer(device, "drain", drain_usage, wgpu::COPY_BUFFER_ALIGNMENT);
        Self {
            options: *options,
            environment,
            daylight: None,
            passes: Passes::new(device, options),
            view: ViewBinding::new(device, true),
            maps,
            shadows,
            targets: None,
            drain: is_software(device).then(drain),
            frame: 0,
            previous: None,
            history_length: 0,
            render_scale: None,
            adapted_stops: 0.0,
            exposure: 1.0,
        }
    }

    /// Lights another piece of land from the next frame on, as when a host streams its world. It is
    /// sampled as finely as the first, which takes a few frames' time.
    pub fn set_land(&mut self, land: Land) {
        self.maps.set_land(&land);
        self.environment.land = land;
        self.daylight = None;
    }

    /// Draws live frames at a share of the view's width and height, from 0.25 to 1, and upscales them
    /// over time. It may change in any frame. With `None` it is 0.5 at low quality, and else 1.
    pub fn set_render_scale(&mut self, scale: Option<f32>) {
        let scale = scale.filter(|scale| !scale.is_nan());
        self.render_scale = scale.map(|it| it.clamp(*RENDER_SCALES.start(), *RENDER_SCALES.end()));
    }

    /// Uploads the next frame, for a `view` in perspective. It waits for nothing.
    ///
    /// # Errors
    /// If the view has more pixels along a side than the device allows.
    pub fn prepare(
        &mut self,
        device: &wgpu::Device,
        queue: &wgpu::Queue,
        view: &View,
        sky: &Sky,
        casters: &Casters,
    ) -> Result<Views, GpuError> {
        let (mut views, daylight) = self.aim(device, queue, view, sky, casters)?;
        let is_still = self.options.still;
        let jitter =
            if is_still { Jitter::NONE } else { Jitter::of_frame(self.frame, self.render_scale()) };
        self.frame = self.frame.wrapping_add(1);
        let previous = self.previous.replace(views.steady).filter(|_| !is_still);
        self.history_length = previous.map_or(0, |_| self.history_length.saturating_add(1));
        views.steady.time_step = previous.map_or(0.0, |then| view.time - then.time);
        let settled = adaptation::settled_stops(&self.environment, &views.steady);
        self.adapted_stops = previous.map_or(settled, |_| {
            adaptation::adapt(self.adapted_stops, settled, views.steady.time_step)
        });
        self.maps.air.follow_eye(view.eye.y as f32);
        let uniform = FrameUniform::new(&FrameInputs {
            view: &views.steady,
            previous,
            history_length: self.history_length,
            jitter,
            air_height: self.maps.air.eye_height,
            adapted_stops: self.adapted_stops,
            environment: &self.environment,
            daylight: &daylight,
            land_map: &self.maps.land,
            shadows: &self.shadows,
        });
        self.exposure = uniform.exposure;
        views.camera = jitter.apply(&views.steady);
        views.draws.bytes_uploaded += self.view.write(queue, &views.camera);
        views.draws.bytes_uploaded += self.maps.set_frame(queue, &uniform);
        views.draws.draw_calls += Passes::COUNT;
        if self.maps.air.are_views_due() {
            views.draws.draw_calls += Passes::AIR_COUNT;
        }
        Ok(views)
    }

    /// The views that a frame would have, with no shift and no map kept, so that a host can load
    /// what they need beforehand. It prepares no frame.
    ///
    /// # Errors
    /// As for [`prepare`](Self::prepare).
    pub fn preview(
        &mut self,
        device: &wgpu::Device,
        queue: &wgpu::Queue,
        view: &View,
        sky: &Sky,
    ) -> Result<Views, GpuError> {
        let (views, _) = self.aim(device, queue, view, sky, &Casters::default())?;
        Ok(views)
    }

    /// Follows the sky and the picture's size, and places the shadow maps.
    fn aim(
        &mut self,
        device: &wgpu::Device,
        queue: &wgpu::Queue,
        view: &View,
        sky: &Sky,
        casters: &Casters,
    ) -> Result<(Views, Daylight), GpuError> {
        let sizes = self.sizes(view.size);
        self.resize(device, sizes)?;

        let mut draws = DrawStats::default();
        draws.bytes_uploaded += self.maps.upload_leaves(device, queue);
        self.daylight.take_if(|daylight| daylight.sky != *sky);
        let daylight = *self.daylight.get_or_insert_with(|| {
            let atmosphere = self.maps.air.set_air(queue, sky.air(), &mut draws.bytes_uploaded);
            let daylight = Daylight::new(sky, atmosphere, self.environment.land.mean_height);
            draws.bytes_uploaded += self.maps.set_daylight(queue, &daylight);
            daylight
        });

        let mut steady = *view;
        steady.light = daylight.light;
        steady.wind = sky.moving_air();
        steady.size = sizes.internal;
        if !self.options.still {
            steady.mip_bias = LIVE_MIP_BIAS + self.render_scale().log2();
        }
        if self.options.quality != Quality::Low {
            let mut detail = view.viewpoint();
            let scale = sizes.internal.y as f32 / sizes.output.y as f32;
            detail.focal_length *= SUPERSAMPLED_DETAIL * scale.min(1.0);
            steady.detail = Some(detail);
        }

        if sky.shadows {
            self.shadows.aim(&steady, &self.environment, casters);
        } else {
            self.shadows.clear();
        }
        Ok((Views { camera: steady, steady, shadows: self.shadows.maps(), draws }, daylight))
    }

    fn render_scale(&self) -> f32 {
        let is_low = self.options.quality == Quality::Low;
        self.render_scale.unwrap_or(if is_low { LOW_RENDER_SCALE } else { 1.0 })
    }

    fn sizes(&self, output: UVec2) -> Sizes {
        let output = output.max(UVec2::ONE);
        let is_low = self.options.quality == Quality::Low;
        let is_small = output.max_element() <= LONGEST_SUPERSAMPLED_SIDE;
        let internal = if self.options.still && !is_low && is_small {
            output * 2
        } else if !self.options.still {
            (output.as_vec2() * self.render_scale()).ceil().as_uvec2()
        } else {
            output
        };
        Sizes { output, internal }
    }

    fn resize(&mut self, device: &wgpu::Device, sizes: Sizes) -> Result<(), GpuError> {
        if self.targets.as_ref().is_none_or(|targets| targets.sizes != sizes) {
            // The old pictures go first, since there may not be memory for both.
            let old = self.targets.take().filter(|old| old.sizes.output == sizes.output);
            let histories = old.map(|old| old.histories);
            self.previous = self.previous.filter(|_| histories.is_some());
            self.targets = Some(Targets::new(device, sizes, self.options.hdr, histories)?);
        }
        Ok(())
    }

    /// The surfaces' depth, once a frame is prepared. It is `Depth32Float`, reversed, as
    /// [`Views::camera`] sees it and of that size, and can be sampled and copied. Where there is no
    /// far plane, the metres along the line of sight are the near distance over the depth. The
    /// depth is 0 for the sky and the plain beyond the land, and water is not in it.
    pub fn depth(&self) -> Option<&wgpu::TextureView> {
        self.targets.as_ref().map(|targets| targets.g_buffer.depth())
    }

    /// The frame's linear radiance before exposure, tone mapping and anti-aliasing, if
    /// [`Options::hdr`] is set and a frame is prepared. It is `Rgba16Float`, has the size of the
    /// [`depth`](Self::depth), and can be sampled and copied.
    pub fn hdr_color(&self) -> Option<&wgpu::TextureView> {
        self.targets.as_ref()?.hdr_color.as_ref()
    }

    /// Waits for the GPU, and reads the [HDR colour](Self::hdr_color) row by row, if there is one.
    ///
    /// # Errors
    /// If the device fails or is lost.
    pub fn read_hdr_color(
        &self,
        device: &wgpu::Device,
        queue: &wgpu::Queue,
    ) -> Result<Option<Vec<Vec4>>, GpuError> {
        let Some(color) = self.hdr_color() else { return Ok(None) };
        let bytes = read_bytes(device, queue, color.texture(), 0)?;
        Ok(Some(textures::decode(&bytes)))
    }

    /// The factor by which the prepared frame's radiance is multiplied before it is tone-mapped.
    pub fn exposure(&self) -> f32 {
        self.exposure
    }

    /// Bytes of textures on the GPU.
    pub fn bytes(&self) -> u64 {
        self.targets.as_ref().map_or(0, Targets::bytes) + self.maps.bytes() + self.shadows.bytes()
    }
}

impl std::fmt::Debug for Lighting {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Lighting").field("options", &self.options).finish_non_exhaustive()
    }
}
