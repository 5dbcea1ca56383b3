//! Records a frame's passes: into one encoder, or into many submissions.

use crate::lighting::Lighting;
use crate::passes::ScreenPass;
use crate::shadows::MOST_CASCADES;
use crate::strips::Strip;
use glam::UVec2;
use scene_core::gpu::{self, PassTimer};

const SHADOW_PASS_NAMES: [&str; MOST_CASCADES] =
    ["shadows 1", "shadows 2", "shadows 3", "shadows 4"];

/// What a host draws into a frame. [`Meshes`](crate::Meshes) does it for models.
pub trait Surfaces {
    /// Draws for the camera, into a pass like [`Lighting::surface_target`].
    fn draw_surfaces(&self, pass: &mut wgpu::RenderPass);

    /// Draws into the shadow map of that `index` in [`Views::shadows`](crate::Views::shadows), in a
    /// pass like [`Lighting::shadow_target`]. It is called only for the maps that are redrawn.
    fn draw_casters(&self, index: usize, pass: &mut wgpu::RenderPass);
}

/// Nothing.
impl Surfaces for () {
    fn draw_surfaces(&self, _: &mut wgpu::RenderPass) {}

    fn draw_casters(&self, _: usize, _: &mut wgpu::RenderPass) {}
}

impl Lighting {
    /// Records the prepared frame, with the host's `surfaces` in it. It fills `target`, which has
    /// the view's size.
    pub fn render(
        &self,
        encoder: &mut wgpu::CommandEncoder,
        target: &wgpu::TextureView,
        surfaces: &dyn Surfaces,
    ) {
        let mut recorder = self.record(encoder);
        recorder.shadows(|index, pass| surfaces.draw_casters(index, pass));
        recorder.surfaces("surfaces", &[&|pass| surfaces.draw_surfaces(pass)]);
        recorder.finish(target);
    }

    /// Starts to record the prepared frame a step at a time, for a host that has passes of its own
    /// between them, or that times them.
    pub fn record<'a>(&'a self, encoder: &'a mut wgpu::CommandEncoder) -> Recorder<'a> {
        Recorder { lighting: self, encoder, timer: None, parts: None, is_cleared: false }
    }
}

/// What is needed to submit a frame a part at a time.
#[derive(Debug)]
struct Parts<'a> {
    device: &'a wgpu::Device,
    queue: &'a wgpu::Queue,
    /// The most that one part of a pass covers.
    pixels: u64,
    submissions: u32,
}

/// A frame that is being recorded: its [`shadows`](Self::shadows), then its
/// [`surfaces`](Self::surfaces) in one pass or more, and then [`finish`](Self::finish).
#[derive(Debug)]
#[must_use = "nothing is lit until `finish` is called"]
pub struct Recorder<'a> {
    lighting: &'a Lighting,
    encoder: &'a mut wgpu::CommandEncoder,
    timer: Option<&'a PassTimer>,
    parts: Option<Parts<'a>>,
    /// Whether the G-buffer has been cleared for this frame.
    is_cleared: bool,
}

impl<'a> Recorder<'a> {
    /// The same, with each pass timed by `timer` if there is one.
    pub fn timed(self, timer: Option<&'a PassTimer>) -> Self {
        Self { timer, ..self }
    }

    /// The same, which submits each pass by itself, in strips of at most so many `pixels`. A
    /// driver's watchdog ends a submission that runs for seconds, as a whole large still would.
    pub fn in_parts(self, device: &'a wgpu::Device, queue: &'a wgpu::Queue, pixels: u64) -> Self {
        Self { parts: Some(Parts { device, queue, pixels, submissions: 0 }), ..self }
    }

    /// The encoder, for a pass of the host's own.
    pub fn encoder(&mut self) -> &mut wgpu::CommandEncoder {
        self.encoder
    }

    /// Lets `draw` fill each shadow map that is redrawn in this frame, by its index.
    pub fn shadows(&mut self, mut draw: impl FnMut(usize, &mut wgpu::RenderPass)) {
        for (index, view) in self.lighting.shadows.take_due() {
            let name = SHADOW_PASS_NAMES[index];
            let clear = wgpu::Operations { load: wgpu::LoadOp::Clear(0.0), ..Default::default() };
            let depth = wgpu::RenderPassDepthStencilAttachment {
                view,
                depth_ops: Some(clear),
                stencil_ops: None,
            };
            let timestamp_writes = self.timestamps(name);
            let mut pass = self.encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
                label: Some(name),
                depth_stencil_attachment: Some(depth),
                timestamp_writes,
                ..Default::default()
            });
            draw(index, &mut pass);
            drop(pass);
            self.drain();
            self.end_part();
        }
    }

    /// Records a pass called `name` into the G-buffer, in which each of `batches` draws in turn.
    /// The frame's first such pass clears it. On a software adapter each batch has a pass of its
    /// own, which bounds the adapter's memory.
    pub fn surfaces(&mut self, name: &'static str, batches: &[&dyn Fn(&mut wgpu::RenderPass)]) {
        let together = if self.lighting.drain.is_some() { 1 } else { batches.len().max(1) };
        for batches in batches.chunks(together) {
            self.surface_pass(name, batches);
            self.drain();
        }
    }

    fn surface_pass(&mut self, name: &'static str, batches: &[&dyn Fn(&mut wgpu::RenderPass)]) {
        let Some(targets) = &self.lighting.targets else { return };
        for strip in self.strips(targets.sizes.internal) {
            let timestamps = self.timestamps(name);
            let mut pass =
                targets.g_buffer.timed_pass(self.encoder, name, !self.is_cleared, timestamps);
            self.is_cleared = true;
            strip.confine(&mut pass);
            for batch in batches {
                batch(&mut pass);
            }
            drop(pass);
            self.end_part();
        }
    }

    /// Lights the surfaces and makes the picture in `target`, which has the view's size. Returns
    /// the number of submissions that were made, which is 0 unless the frame is
    /// [`in_parts`](Self::in_parts).
    pub fn finish(mut self, target: &wgpu::TextureView) -> u32 {
        let Lighting { passes, maps, targets: Some(targets), frame, .. } = self.lighting else {
            return 0;
        };
        if !self.is_cleared {
            self.surface_pass("no surfaces", &[]);
        }
        if maps.air.take_views_due() {
            let groups = [&maps.groups.for_air, &targets.light_inputs];
            self.cover(&passes.sky_view, groups, &[&maps.air.sky_view]);
            self.cover(&passes.aerial_view, groups, &[&maps.air.aerial_view]);
        }
        // The clouds read no picture, so any group will do that does not hold theirs.
        self.screen_pass(&passes.clouds, &targets.compose_inputs, &[&targets.clouds]);
        self.screen_pass(&passes.light, &targets.light_inputs, &[&targets.lit]);
        self.screen_pass(&passes.sun_visibility, &targets.light_inputs, &[&targets.sun_visibility]);

        let mut composed = vec![&targets.composed];
        composed.extend(&targets.hdr_color);
        self.screen_pass(&passes.compose, &targets.compose_inputs, &composed);

        let turn = *frame as usize % targets.histories.len();
        let resolved = [target, &targets.histories[turn]];
        self.screen_pass(&passes.resolve, &targets.resolve_inputs[turn], &resolved);
        self.parts.map_or(0, |parts| parts.submissions)
    }

    fn screen_pass(
        &mut self,
        screen_pass: &ScreenPass,
        inputs: &wgpu::BindGroup,
        outputs: &[&wgpu::TextureView],
    ) {
        self.cover(screen_pass, [&self.lighting.maps.groups.for_screen, inputs], outputs);
    }

    /// Draws one triangle over `outputs`, with these bind groups 1 and 2.
    fn cover(
        &mut self,
        screen_pass: &ScreenPass,
        [maps, inputs]: [&wgpu::BindGroup; 2],
        outputs: &[&wgpu::TextureView],
    ) {
        let Some(texture) = outputs.last().map(|output| output.texture()) else { return };
        for strip in self.strips(UVec2::new(texture.width(), texture.height())) {
            let attachments: Vec<Option<wgpu::RenderPassColorAttachment>> =
                outputs.iter().map(|view| Some(attachment(view, strip.is_first()))).collect();
            let timestamp_writes = self.timestamps(screen_pass.name);
            let mut pass = self.encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
                label: Some(screen_pass.name),
                color_attachments: &attachments,
                timestamp_writes,
                ..Default::default()
            });
            strip.confine(&mut pass);
            pass.set_pipeline(&screen_pass.pipeline);
            pass.set_bind_group(0, self.lighting.view.group(), &[]);
            pass.set_bind_group(1, maps, &[]);
            pass.set_bind_group(2, inputs, &[]);
            pass.draw(0..3, 0..1);
            drop(pass);
            self.end_part();
        }
    }

    fn timestamps(&self, name: &'static str) -> Option<wgpu::RenderPassTimestampWrites<'a>> {
        self.timer?.render_pass(name)
    }

    fn strips(&self, size: UVec2) -> impl Iterator<Item = Strip> + use<> {
        Strip::all(size, self.parts.as_ref().map_or(u64::MAX, |parts| parts.pixels))
    }

    /// Has a software adapter finish the passes so far. It sets triangles up faster than it fills
    /// them, and keeps the rest in memory: hundreds of megabytes for a frame. A barrier makes it
    /// catch up, and writing the same buffer again needs one. On a GPU, barriers would only cost
    /// time.
    fn drain(&mut self) {
        if let Some(buffer) = &self.lighting.drain {
            self.encoder.clear_buffer(buffer, 0, None);
        }
    }

    /// Submits what is recorded, if the frame is drawn in parts.
    fn end_part(&mut self) {
        if let Some(parts) = &mut self.parts {
            let next = gpu::encoder(parts.device, "part of a frame");
            let recorded = std::mem::replace(self.encoder, next);
            parts.queue.submit([recorded.finish()]);
            parts.submissions += 1;
        }
    }
}

fn attachment(view: &wgpu::TextureView, clear: bool) -> wgpu::RenderPassColorAttachment<'_> {
    let load =
        if clear { wgpu::LoadOp::Clear(wgpu::Color::TRANSPARENT) } else { wgpu::LoadOp::Load };
    let ops = wgpu::Operations { load, store: wgpu::StoreOp::Store };
    wgpu::RenderPassColorAttachment { view, depth_slice: None, resolve_target: None, ops }
}
