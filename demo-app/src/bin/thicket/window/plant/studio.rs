//! Draws a row of plants under a plain light.

use super::sprout::Sprout;
use crate::window::viewport::Viewport;
use demo_app::Error;
use eframe::egui::{self, Color32, Rect};
use eframe::egui_wgpu::RenderState;
use glam::{Quat, Vec3};
use impostor_bake::{Baker, Budget, ImpostorId, ImpostorRenderer, Options, Progress};
use scene_core::gpu::{DrawStats, MeshRenderer};
use scene_core::{Aabb, Fade, Placement, View};
use spline_trees::{Grove, TreeId, TreeRenderer};
use std::time::Duration;

/// A camera that circles a point.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Orbit {
    target: Vec3,
    yaw: f32,
    pitch: f32,
    distance: f32,
}

impl Orbit {
    pub(super) fn framing(bounds: Aabb, aspect: f32) -> Self {
        let size = bounds.size();
        let distance = (size.y.max(size.x / aspect) * 1.75 + size.z * 0.5).max(1e-3);
        Self { target: bounds.center(), yaw: 0.0, pitch: -0.12, distance }
    }

    fn rotation(&self) -> Quat {
        Quat::from_rotation_y(self.yaw) * Quat::from_rotation_x(self.pitch)
    }

    pub(super) fn steer(&mut self, ui: &egui::Ui, response: &egui::Response) {
        let drag = response.drag_delta();
        if response.dragged_by(egui::PointerButton::Primary)
            && !ui.input(|input| input.modifiers.shift)
        {
            (self.yaw, self.pitch) =
                (self.yaw - drag.x * 0.008, (self.pitch - drag.y * 0.008).clamp(-1.55, 1.55));
        } else {
            self.target += self.rotation()
                * Vec3::new(-drag.x, drag.y, 0.0)
                * (self.distance * 0.65 / response.rect.height().max(1.0));
        }
        if response.hovered() {
            let zoom =
                ui.input(|input| input.zoom_delta() * (input.smooth_scroll_delta.y * 0.003).exp());
            self.distance = (self.distance / zoom).clamp(1e-4, 1e9);
        }
    }

    pub(super) fn view(&self, size: [u32; 2]) -> View {
        let mut camera = demo_app::Camera::new(
            self.target + self.rotation() * Vec3::Z * self.distance,
            self.target,
        );
        camera.fov = 36f32.to_radians();
        camera.view(size)
    }
}

struct Exhibit {
    sprout: Sprout,
    placement: Placement,
    impostor: ImpostorId,
    tree: Option<TreeId>,
}

/// What of the plants is shown.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Showing {
    /// The shares of the pixels that are triangles, and that are impostors.
    pub fades: (Fade, Fade),
    /// Metres from which detail is chosen, in place of the camera's own distance.
    pub distance: Option<f32>,
    pub boxes: bool,
    pub skeleton: bool,
}

pub(super) struct Studio {
    pub viewport: Viewport,
    pub baker: Baker,
    pub stats: DrawStats,
    pub progress: Progress,
    grove: Grove,
    renderers: (MeshRenderer, TreeRenderer, ImpostorRenderer),
    exhibits: Vec<Exhibit>,
    /// What the canvas holds.
    drawn: Option<(View, Showing)>,
}

impl Studio {
    pub(super) fn new(state: &RenderState) -> Self {
        let software = Viewport::new(state, 1).is_software();
        let (viewport, mut options) =
            (Viewport::new(state, if software { 1 } else { 4 }), Options::default());
        (options.shadows, options.fade) = (false, 0.0);
        let (device, target) = (&state.device, &viewport.target);
        Self {
            baker: Baker::new(device, &options),
            stats: DrawStats::default(),
            progress: Progress::default(),
            grove: Grove::new(device, &state.queue),
            renderers: (
                MeshRenderer::new(device, target),
                TreeRenderer::new(device, target),
                ImpostorRenderer::new(device, target),
            ),
            exhibits: Vec::new(),
            drawn: None,
            viewport,
        }
    }

    /// Puts `sprouts` side by side, in place of the last.
    pub(super) fn exhibit(&mut self, sprouts: Vec<Sprout>) -> Result<(), Error> {
        for old in self.exhibits.drain(..) {
            self.baker.remove(old.impostor);
            old.tree.into_iter().for_each(|tree| self.grove.remove(tree));
        }
        let RenderState { device, queue, .. } = &self.viewport.state;
        let (step, middle) = (
            sprouts.iter().map(|sprout| sprout.bounds.size().x).fold(0.0, f32::max),
            (sprouts.len() - 1) as f32 * 0.5,
        );
        for (index, mut sprout) in sprouts.into_iter().enumerate() {
            let tree = sprout
                .tree
                .take()
                .map(|tree| self.grove.insert(device, queue, tree))
                .transpose()?;
            let (placement, impostor) = (
                Placement::at(Vec3::X * step * (index as f32 - middle)),
                self.baker.insert(sprout.subject.clone()),
            );
            self.exhibits.push(Exhibit { sprout, placement, impostor, tree });
        }
        self.drawn = None;
        Ok(())
    }

    pub(super) fn bounds(&self) -> Aabb {
        Aabb::around(self.exhibits.iter().flat_map(|shown| {
            shown.sprout.bounds.corners().map(|corner| shown.placement.to_world(corner))
        }))
    }

    pub(super) fn show(
        &mut self,
        ui: &egui::Ui,
        rect: Rect,
        view: &View,
        showing: Showing,
    ) -> Result<(), Error> {
        let painter = ui.painter_at(rect);
        painter.rect_filled(rect, 0.0, Color32::from_rgb(196, 208, 220));
        let line = |ends: [Vec3; 2], color: Color32| {
            if let [Some(from), Some(to)] = ends.map(|end| view.pixel_of(end)) {
                painter.line_segment(
                    [from, to].map(|at| rect.min + egui::vec2(at.x, at.y) / ui.pixels_per_point()),
                    (1.0, color),
                );
            }
        };
        // A floor of squares whose side is a power of ten.
        let square =
            10f32.powf((self.bounds().size().max_element().max(1e-6) / 1.5).log10().floor());
        for (across, along) in
            (-8..=8i8).flat_map(|across| (-8..8i8).map(move |along| (across, along)))
        {
            let ends = [along, along + 1]
                .map(|along| Vec3::new(across.into(), 0.0, along.into()) * square);
            [ends, ends.map(|end| Vec3::new(end.z, 0.0, end.x))]
                .into_iter()
                .for_each(|ends| line(ends, Color32::from_rgb(168, 180, 192)));
        }
        if self.drawn.replace((*view, showing)) != self.drawn || self.progress.pending > 0 {
            self.prepare(view, showing);
            let RenderState { device, queue, .. } = &self.viewport.state.clone();
            let (meshes, trees, impostors) = &self.renderers;
            self.viewport.show(ui, rect)?.draw(device, queue, |pass| {
                meshes.render(pass);
                trees.render(pass);
                impostors.render(pass);
            });
            ui.request_repaint();
        } else {
            self.viewport.show(ui, rect)?;
        }
        for Exhibit { sprout, placement, .. } in &self.exhibits {
            for (shown, lines, color) in [
                (showing.boxes, &sprout.boxes, Color32::from_rgb(215, 95, 20)),
                (showing.skeleton, &sprout.skeleton, Color32::from_rgb(60, 35, 20)),
            ] {
                lines
                    .iter()
                    .filter(|_| shown)
                    .for_each(|ends| line(ends.map(|end| placement.to_world(end)), color));
            }
        }
        Ok(())
    }

    fn prepare(&mut self, view: &View, showing: Showing) {
        let (middle, (mesh, impostor)) = (self.bounds().center(), showing.fades);
        let (RenderState { device, queue, .. }, [mut view, mut sharp]) =
            (&self.viewport.state, [*view; 2]);
        if let Some(distance) = showing.distance {
            let mut detail = view.viewpoint();
            let own = detail.eye.distance(middle);
            detail.eye = middle + (detail.eye - middle) * (distance / own);
            view.detail = Some(detail);
            // Impostors take their level from that distance, but keep the texels to be seen from here.
            detail.focal_length *= distance / own;
            sharp.detail = Some(detail);
        }
        let (meshes, trees, impostors) = &mut self.renderers;
        let plants = self
            .exhibits
            .iter()
            .filter(|_| !impostor.is_empty())
            .map(|shown| (shown.impostor, shown.placement.faded(impostor)));
        self.progress = self.baker.update(
            device,
            queue,
            &sharp,
            plants.clone(),
            Budget::Time(Duration::from_millis(25)),
        );
        self.stats = impostors.prepare(device, queue, &sharp, &self.baker, plants);
        let plain = self.exhibits.iter().filter(|shown| shown.tree.is_none());
        self.stats += meshes.prepare(
            device,
            queue,
            &view,
            plain.map(|shown| (shown.sprout.subject.model(), shown.placement.faded(mesh))),
        );
        let splines = self
            .exhibits
            .iter()
            .filter_map(|shown| Some((shown.tree?, shown.placement.faded(mesh))));
        self.stats += trees.prepare(device, queue, &view, &self.grove, splines);
    }
}
