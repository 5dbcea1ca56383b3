//! The kinds of pass, and the pipeline that draws a renderer's surface into one.

use super::shader::{pipeline_layout, shader_module};
use super::view_binding::ViewBinding;

/// WGSL that every surface shader starts with: `view`, `Surface`, `Placement`, `shade` and the
/// packing of a surface pass. A shader that lights a surface pass includes it too.
///
/// Names that start with `thicket_` or `THICKET_` are reserved. Whatever is added to it has such a
/// name, so it cannot clash with yours.
pub const SURFACE_WGSL: &str = include_str!("surface.wgsl");

const NO_MOTION_WGSL: &str = "fn thicket_motion(in: Varyings) -> vec2f { return vec2f(0.0); }\n";

/// What a pass writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Pass {
    /// Colour in this format, under the view's [`Light`](crate::Light).
    Lit(wgpu::TextureFormat),
    /// The surface itself, to be lit later: colour and occlusion in an `Rgba8UnormSrgb` target,
    /// then normal, roughness and translucency in an `Rgba8Unorm` one.
    Surface,
    /// Depth alone, as for a shadow map.
    Depth,
    /// As [`Surface`](Self::Surface), and then in an `Rg16Float` target how far the surface has moved
    /// by itself in the view's time step, as shares of the picture's width and height.
    SurfaceAndMotion,
}

/// The render pass that a renderer will draw into.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Target {
    /// What it writes.
    pub pass: Pass,
    /// The format of its depth attachment.
    pub depth: wgpu::TextureFormat,
    /// Samples for each pixel.
    pub samples: u32,
    /// Whether depth is 1 at the near plane, and cleared to 0.
    pub reversed_depth: bool,
}

/// A renderer's shader. It describes a surface; [`Target::pipeline`] adds the pass.
///
/// Its source defines `struct Varyings` with a `@builtin(position) clip`, the entry point `vertex`,
/// and `fn surface(in: Varyings, front: bool) -> Surface`. Group 0 is the [`ViewBinding`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SurfaceShader<'a> {
    /// A name for debugging tools.
    pub label: &'a str,
    /// The WGSL.
    pub source: &'a str,
    /// Bind groups from 1 on.
    pub groups: &'a [&'a wgpu::BindGroupLayout],
    /// Vertex buffers.
    pub buffers: &'a [wgpu::VertexBufferLayout<'a>],
    /// Topology and culling: triangles with both faces unless changed.
    pub primitive: wgpu::PrimitiveState,
    /// Whether `Surface::depth` replaces the triangle's own depth.
    pub writes_depth: bool,
    /// Whether the source defines `fn thicket_motion(in: Varyings) -> vec2f`, for
    /// [`Pass::SurfaceAndMotion`]. The constant `THICKET_MOTION` is true only in that pass.
    pub moves: bool,
}

impl<'a> SurfaceShader<'a> {
    /// A shader with its bind groups and vertex buffers.
    pub fn new(
        label: &'a str,
        source: &'a str,
        groups: &'a [&'a wgpu::BindGroupLayout],
        buffers: &'a [wgpu::VertexBufferLayout<'a>],
    ) -> Self {
        let primitive = wgpu::PrimitiveState::default();
        Self { label, source, groups, buffers, primitive, writes_depth: false, moves: false }
    }
}

impl Target {
    /// A pass with one sample for each pixel and reversed 32-bit depth.
    pub fn new(pass: Pass) -> Self {
        Self { pass, depth: wgpu::TextureFormat::Depth32Float, samples: 1, reversed_depth: true }
    }

    /// The same, with `samples` for each pixel.
    #[must_use]
    pub fn with_samples(self, samples: u32) -> Self {
        Self { samples, ..self }
    }

    /// The same, with another depth format and direction.
    #[must_use]
    pub fn with_depth(self, depth: wgpu::TextureFormat, reversed_depth: bool) -> Self {
        Self { depth, reversed_depth, ..self }
    }

    /// The formats of the colour attachments, in order.
    pub fn color_formats(&self) -> Vec<wgpu::TextureFormat> {
        use wgpu::TextureFormat::{Rg16Float, Rgba8Unorm, Rgba8UnormSrgb};
        match self.pass {
            Pass::Lit(format) => vec![format],
            Pass::Surface => vec![Rgba8UnormSrgb, Rgba8Unorm],
            Pass::SurfaceAndMotion => vec![Rgba8UnormSrgb, Rgba8Unorm, Rg16Float],
            Pass::Depth => Vec::new(),
        }
    }

    /// Builds the pipeline that draws `shader`'s surface into this kind of pass.
    pub fn pipeline(&self, device: &wgpu::Device, shader: &SurfaceShader) -> wgpu::RenderPipeline {
        let module = shader_module(device, shader.label, &self.whole_source(shader));
        let view_layout = ViewBinding::layout(device);
        let groups = [&[&view_layout], shader.groups].concat();
        let layout = pipeline_layout(device, shader.label, &groups);
        let targets: Vec<Option<wgpu::ColorTargetState>> =
            self.color_formats().into_iter().map(|format| Some(format.into())).collect();
        let buffers: Vec<Option<wgpu::VertexBufferLayout>> =
            shader.buffers.iter().cloned().map(Some).collect();
        device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
            label: Some(shader.label),
            layout: Some(&layout),
            vertex: wgpu::VertexState {
                module: &module,
                entry_point: Some("vertex"),
                compilation_options: Default::default(),
                buffers: &buffers,
            },
            primitive: shader.primitive,
            depth_stencil: Some(self.depth_test()),
            multisample: wgpu::MultisampleState { count: self.samples, ..Default::default() },
            fragment: Some(wgpu::FragmentState {
                module: &module,
                entry_point: Some(self.fragment_entry_point(shader)),
                compilation_options: Default::default(),
                targets: &targets,
            }),
            multiview_mask: None,
            cache: None,
        })
    }

    /// `shader` between what all shaders share and the entry points of the passes.
    fn whole_source(&self, shader: &SurfaceShader) -> String {
        use wgpu::TextureFormat::{Bgra8Unorm, Rgb10a2Unorm, Rgba8Unorm};
        // These formats are shown as sRGB, but do not encode what is written to them.
        let encode_srgb = matches!(self.pass, Pass::Lit(Rgba8Unorm | Bgra8Unorm | Rgb10a2Unorm));
        let has_motion = self.pass == Pass::SurfaceAndMotion;
        let constants = format!(
            "const ENCODE_SRGB: bool = {encode_srgb};\nconst THICKET_MOTION: bool = {has_motion};\n"
        );
        let motion = if shader.moves { "" } else { NO_MOTION_WGSL };
        [&constants, SURFACE_WGSL, shader.source, motion, include_str!("passes.wgsl")].concat()
    }

    /// A function of `passes.wgsl`.
    fn fragment_entry_point(&self, shader: &SurfaceShader) -> &'static str {
        match (self.pass, shader.writes_depth) {
            (Pass::Lit(_), false) => "lit_pass",
            (Pass::Lit(_), true) => "lit_pass_deep",
            (Pass::Surface, false) => "surface_pass",
            (Pass::Surface, true) => "surface_pass_deep",
            (Pass::SurfaceAndMotion, false) => "thicket_motion_pass",
            (Pass::SurfaceAndMotion, true) => "thicket_motion_pass_deep",
            (Pass::Depth, false) => "depth_pass",
            (Pass::Depth, true) => "depth_pass_deep",
        }
    }

    fn depth_test(&self) -> wgpu::DepthStencilState {
        use wgpu::CompareFunction::{Greater, Less};
        wgpu::DepthStencilState {
            format: self.depth,
            depth_write_enabled: Some(true),
            depth_compare: Some(if self.reversed_depth { Greater } else { Less }),
            stencil: Default::default(),
            bias: Default::default(),
        }
    }
}
