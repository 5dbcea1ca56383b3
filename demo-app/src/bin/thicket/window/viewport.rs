//! Shows a landscape's frames in a rectangle of the window.

use demo_app::{Camera, Error, Landscape, Report, Scene, Settings};
use eframe::egui::{self, Color32, Rect, pos2};
use eframe::egui_wgpu::RenderState;
use scene_core::gpu::{Canvas, Pass, Target};

/// egui takes its textures as sRGB numbers, not decoded.
const FORMAT: wgpu::TextureFormat = wgpu::TextureFormat::Rgba8Unorm;

pub(super) struct Viewport {
    state: RenderState,
    picture: Option<([u32; 2], Canvas, egui::TextureId)>,
}

impl Viewport {
    pub(super) fn new(state: RenderState) -> Self {
        Self { state, picture: None }
    }

    pub(super) fn landscape(&self, scene: &Scene) -> Result<Landscape, Error> {
        let threads =
            std::thread::available_parallelism().map_or(1, |cores| (cores.get() - 1).max(1));
        Landscape::new(
            &self.state.device,
            &self.state.queue,
            scene,
            &Settings::new(FORMAT, threads),
        )
    }

    /// Draws the next frame, and paints it into `rect`.
    pub(super) fn show(
        &mut self,
        ui: &egui::Ui,
        rect: Rect,
        landscape: &mut Landscape,
        camera: &Camera,
        time: f32,
    ) -> Result<Report, Error> {
        let RenderState { device, queue, renderer, .. } = &self.state;
        let largest = device.limits().max_texture_dimension_2d;
        let size = [rect.width(), rect.height()]
            .map(|points| ((points * ui.pixels_per_point()).round() as u32).clamp(1, largest));
        if let Some((_, _, id)) = self.picture.take_if(|picture| picture.0 != size) {
            renderer.write().free_texture(&id);
        }
        let (_, canvas, id) = match &mut self.picture {
            Some(picture) => picture,
            none => {
                let canvas = Canvas::new(device, &Target::new(Pass::Lit(FORMAT)), size)?;
                let id = renderer.write().register_native_texture(
                    device,
                    &canvas.colors()[0],
                    wgpu::FilterMode::Nearest,
                );
                none.insert((size, canvas, id))
            }
        };
        let mut view = camera.view(size);
        view.time = time;
        let report = landscape.prepare(device, queue, &view)?;
        let mut encoder = device.create_command_encoder(&Default::default());
        landscape.render(&mut encoder, &canvas.colors()[0]);
        queue.submit([encoder.finish()]);
        ui.painter().image(
            *id,
            rect,
            Rect::from_min_max(pos2(0.0, 0.0), pos2(1.0, 1.0)),
            Color32::WHITE,
        );
        Ok(report)
    }
}
