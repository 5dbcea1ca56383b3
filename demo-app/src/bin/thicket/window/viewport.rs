//! A picture that wgpu draws, in a rectangle of the window.

use demo_app::Error;
use eframe::egui::{self, Color32, Rect, pos2};
use eframe::egui_wgpu::RenderState;
use scene_core::gpu::{Canvas, Pass, Target};

/// egui takes its textures as sRGB numbers, not decoded.
pub(super) const FORMAT: wgpu::TextureFormat = wgpu::TextureFormat::Rgba8Unorm;

pub(super) struct Viewport {
    pub state: RenderState,
    pub target: Target,
    picture: Option<([u32; 2], Canvas, egui::TextureId)>,
}

impl Viewport {
    pub(super) fn new(state: &RenderState, samples: u32) -> Self {
        Self {
            state: state.clone(),
            target: Target::new(Pass::Lit(FORMAT)).with_samples(samples),
            picture: None,
        }
    }

    pub(super) fn is_software(&self) -> bool {
        self.state.adapter.get_info().device_type == wgpu::DeviceType::Cpu
    }

    /// The pixels of `rect`.
    pub(super) fn size(&self, ui: &egui::Ui, rect: Rect) -> [u32; 2] {
        let largest = self.state.device.limits().max_texture_dimension_2d;
        [rect.width(), rect.height()]
            .map(|points| ((points * ui.pixels_per_point()).round() as u32).clamp(1, largest))
    }

    /// The last that was drawn into.
    pub(super) fn last(&self) -> Option<&Canvas> {
        self.picture.as_ref().map(|picture| &picture.1)
    }

    /// Puts the canvas into `rect`, and gives it to be drawn into. It keeps its picture while its size stays.
    pub(super) fn show(&mut self, ui: &egui::Ui, rect: Rect) -> Result<&Canvas, Error> {
        let (size, RenderState { device, renderer, .. }) = (self.size(ui, rect), &self.state);
        if let Some((_, _, id)) = self.picture.take_if(|picture| picture.0 != size) {
            renderer.write().free_texture(&id);
        }
        let (_, canvas, id) = match &mut self.picture {
            Some(picture) => picture,
            none => {
                let canvas = Canvas::new(device, &self.target, size)?;
                let id = renderer.write().register_native_texture(
                    device,
                    &canvas.colors()[0],
                    wgpu::FilterMode::Nearest,
                );
                none.insert((size, canvas, id))
            }
        };
        ui.painter().image(
            *id,
            rect,
            Rect::from_min_max(pos2(0.0, 0.0), pos2(1.0, 1.0)),
            Color32::WHITE,
        );
        Ok(canvas)
    }
}

impl Drop for Viewport {
    fn drop(&mut self) {
        self.picture
            .iter()
            .for_each(|picture| self.state.renderer.write().free_texture(&picture.2));
    }
}
