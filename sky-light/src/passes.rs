//! The pipelines of the passes that cover the screen, or a table.
//!
//! | pass | reads | writes |
//! |---|---|---|
//! | `sky_view`, `aerial_view` | the tables of the air | the sky and aerial perspective, when due |
//! | `clouds` | the noise | the clouds, at half the resolution |
//! | `light` | those, the G-buffer and the shadow maps | the radiance of surfaces and sky, through the air |
//! | `sun_visibility` | the depth | one texel: how much of the sun is seen |
//! | `compose` | those two | the picture with water, rain and flare, tone-mapped |
//! | `resolve` | that, and the previous frame | the anti-aliased picture |

use crate::air_tables::{AERIAL_SIDE, SKY_VIEW_SIZE};
use crate::leaf_map::{PROJECTED_AREA, SKY_EXTINCTION};
use crate::maps::Maps;
use crate::options::{Options, Quality};
use crate::targets::Targets;
use crate::textures::HDR_FORMAT;
use crate::{atmosphere, daylight};
use glam::UVec2;
use scene_core::gpu::{SURFACE_WGSL, ViewBinding, shader_module};

/// That of the G-buffer's normals, whose texture the composing pass reuses.
const COMPOSED_FORMAT: wgpu::TextureFormat = wgpu::TextureFormat::Rgba8Unorm;

/// What every pass's source starts with.
const COMMON_WGSL: &str = concat!(
    include_str!("shaders/frame.wgsl"),
    include_str!("shaders/screen.wgsl"),
    include_str!("shaders/noise.wgsl"),
    include_str!("shaders/clouds.wgsl"),
    include_str!("shaders/cloud_march.wgsl"),
    include_str!("shaders/leaves.wgsl"),
    include_str!("shaders/tone.wgsl"),
    include_str!("shaders/skybox.wgsl"),
    include_str!("shaders/sky.wgsl"),
    include_str!("shaders/air.wgsl"),
    include_str!("shaders/shadows.wgsl"),
    include_str!("shaders/shafts.wgsl"),
);
const SKY_VIEW_WGSL: &str =
    concat!(include_str!("shaders/atmosphere.wgsl"), include_str!("shaders/sky_view.wgsl"));
const AERIAL_VIEW_WGSL: &str =
    concat!(include_str!("shaders/atmosphere.wgsl"), include_str!("shaders/aerial_view.wgsl"));
const CLOUDS_WGSL: &str = include_str!("shaders/cloud_view.wgsl");
const LIGHT_WGSL: &str = concat!(
    include_str!("shaders/occlusion.wgsl"),
    include_str!("shaders/incident.wgsl"),
    include_str!("shaders/light.wgsl")
);
const SUN_VISIBILITY_WGSL: &str = include_str!("shaders/sun_visibility.wgsl");
const COMPOSE_WGSL: &str = concat!(
    include_str!("shaders/reflection.wgsl"),
    include_str!("shaders/water.wgsl"),
    include_str!("shaders/rain.wgsl"),
    include_str!("shaders/flare.wgsl"),
    include_str!("shaders/compose.wgsl"),
);
const RESOLVE_WGSL: &str = include_str!("shaders/resolve.wgsl");

/// One triangle over the screen.
pub(crate) struct ScreenPass {
    pub name: &'static str,
    pub pipeline: wgpu::RenderPipeline,
}

pub(crate) struct Passes {
    pub sky_view: ScreenPass,
    pub aerial_view: ScreenPass,
    pub clouds: ScreenPass,
    pub light: ScreenPass,
    pub sun_visibility: ScreenPass,
    pub compose: ScreenPass,
    pub resolve: ScreenPass,
}

impl Passes {
    /// Those of every frame, and those that draw the air when it is due.
    pub(crate) const COUNT: u64 = 5;
    pub(crate) const AIR_COUNT: u64 = 2;

    pub(crate) fn new(device: &wgpu::Device, options: &Options) -> Self {
        let groups =
            [&ViewBinding::layout(device), &Maps::layout(device), &Targets::layout(device)];
        let layout = device.create_pipeline_layout(&wgpu::PipelineLayoutDescriptor {
            label: Some("screen passes"),
            bind_group_layouts: &groups.map(Some),
            immediate_size: 0,
        });
        let constants = switches(options) + &constants();
        let pass = |name: &'static str, source: &str, formats: &[wgpu::TextureFormat]| {
            let source = [&constants, SURFACE_WGSL, COMMON_WGSL, source].concat();
            ScreenPass { name, pipeline: pipeline(device, name, &source, &layout, formats) }
        };
        let mut compose_formats = vec![COMPOSED_FORMAT];
        compose_formats.extend(options.hdr.then_some(HDR_FORMAT));
        Self {
            sky_view: pass("sky view", SKY_VIEW_WGSL, &[HDR_FORMAT]),
            aerial_view: pass("aerial view", AERIAL_VIEW_WGSL, &[HDR_FORMAT]),
            clouds: pass("clouds", CLOUDS_WGSL, &[HDR_FORMAT]),
            light: pass("light", LIGHT_WGSL, &[HDR_FORMAT]),
            sun_visibility: pass("sun visibility", SUN_VISIBILITY_WGSL, &[HDR_FORMAT]),
            compose: pass("compose", COMPOSE_WGSL, &compose_formats),
            resolve: pass("resolve", RESOLVE_WGSL, &[options.format, HDR_FORMAT]),
        }
    }
}

/// The constants by which the shaders follow the options.
fn switches(options: &Options) -> String {
    let switches = [
        // More samples, and ambient occlusion.
        ("FINE", options.quality != Quality::Low),
        ("STILL", options.still),
        ("TRANSPARENT", options.transparent),
        // Whether the target takes linear colour, and not sRGB.
        ("LINEAR_TARGET", options.format.is_srgb() || options.format == HDR_FORMAT),
    ];
    switches.map(|(name, is_on)| format!("const {name}: bool = {is_on};\n")).concat()
}

/// The host's numbers, so that both sides work alike.
fn constants() -> String {
    let UVec2 { x, y } = SKY_VIEW_SIZE;
    let parts = [
        atmosphere::constants_wgsl(),
        daylight::constants_wgsl(),
        format!("const SKY_VIEW_SIZE: vec2f = vec2f({x}, {y});\n"),
        format!("const SKY_EXTINCTION: f32 = {SKY_EXTINCTION:?};\n"),
        format!("const PROJECTED_AREA: f32 = {PROJECTED_AREA:?};\n"),
        format!("const AERIAL_SIDE: f32 = {AERIAL_SIDE};\n"),
    ];
    parts.concat()
}

/// `source` has one vertex and one fragment entry point.
fn pipeline(
    device: &wgpu::Device,
    label: &str,
    source: &str,
    layout: &wgpu::PipelineLayout,
    formats: &[wgpu::TextureFormat],
) -> wgpu::RenderPipeline {
    let module = shader_module(device, label, source);
    let targets: Vec<Option<wgpu::ColorTargetState>> =
        formats.iter().map(|&format| Some(format.into())).collect();
    device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
        label: Some(label),
        layout: Some(layout),
        vertex: wgpu::VertexState {
            module: &module,
            entry_point: None,
            compilation_options: Default::default(),
            buffers: &[],
        },
        primitive: Default::default(),
        depth_stencil: None,
        multisample: Default::default(),
        fragment: Some(wgpu::FragmentState {
            module: &module,
            entry_point: None,
            compilation_options: Default::default(),
            targets: &targets,
        }),
        multiview_mask: None,
        cache: None,
    })
}
