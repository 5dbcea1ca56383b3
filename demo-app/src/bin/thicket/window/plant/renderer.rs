//! Draws a row of plants under a plain light, as meshes, impostors or lines.

use super::grow::GrownPlant;
use super::lines::{self, LinePainter};
use crate::window::viewport::Viewport;
use demo_app::Error;
use eframe::egui::{self, Color32, Rect};
use eframe::egui_wgpu::RenderState;
use glam::Vec3;
use impostor_bake::{Baker, Budget, ImpostorId, ImpostorRenderer, Options, Progress};
use scene_core::gpu::{DrawStats, MeshRenderer};
use scene_core::{Aabb, Fade, Placement, View};
use spline_trees::{Grove, TreeId, TreeRenderer};
use std::time::Duration;

/// Samples for each pixel on a GPU. A software adapter takes one, since MSAA is slow there.
const MSAA_SAMPLES: u32 = 4;
/// The time that one frame may spend on baking impostors.
const BAKE_BUDGET: Duration = Duration::from_millis(25);

const BACKGROUND_COLOR: Color32 = Color32::from_rgb(196, 208, 220);
const FLOOR_COLOR: Color32 = Color32::from_rgb(168, 180, 192);
const BOX_COLOR: Color32 = Color32::from_rgb(215, 95, 20);
const SKELETON_COLOR: Color32 = Color32::from_rgb(60, 35, 20);

#[derive(Clone, Copy, PartialEq)]
pub(super) struct DrawOptions {
    /// The pixels that show the plants' own triangles.
    pub mesh_fade: Fade,
    /// The pixels that show their impostors.
    pub impostor_fade: Fade,
    /// Metres from which the level of detail is chosen, in place of the camera's own distance.
    pub detail_distance: Option<f32>,
    pub shows_boxes: bool,
    pub shows_skeleton: bool,
}

/// All that the picture of a row depends on.
#[derive(Clone, Copy, PartialEq)]
struct FrameInputs {
    view: View,
    options: DrawOptions,
}

/// A plant in its place in the row.
struct PlacedPlant {
    grown: GrownPlant,
    placement: Placement,
    impostor: ImpostorId,
    tree: Option<TreeId>,
}

pub(super) struct RowRenderer {
    pub viewport: Viewport,
    pub baker: Baker,
    /// Of the last frame that was drawn.
    pub draw_stats: DrawStats,
    bake_progress: Progress,
    grove: Grove,
    mesh_renderer: MeshRenderer,
    tree_renderer: TreeRenderer,
    impostor_renderer: ImpostorRenderer,
    plants: Vec<PlacedPlant>,
    /// What the viewport's canvas holds.
    last_inputs: Option<FrameInputs>,
}

impl RowRenderer {
    pub(super) fn new(state: &RenderState) -> Self {
        let samples = if scene_core::gpu::is_software(&state.device) { 1 } else { MSAA_SAMPLES };
        let viewport = Viewport::new(state, samples);
        let mut bake_options = Options::default();
        bake_options.shadows = false;
        // This view has no clock, so a fade would never end.
        bake_options.fade = 0.0;
        let RenderState { device, queue, .. } = state;
        Self {
            baker: Baker::new(device, &bake_options),
            draw_stats: DrawStats::default(),
            bake_progress: Progress::default(),
            grove: Grove::new(device, queue),
            mesh_renderer: MeshRenderer::new(device, &viewport.target),
            tree_renderer: TreeRenderer::new(device, &viewport.target),
            impostor_renderer: ImpostorRenderer::new(device, &viewport.target),
            plants: Vec::new(),
            last_inputs: None,
            viewport,
        }
    }

    pub(super) fn is_baking(&self) -> bool {
        self.bake_progress.pending > 0
    }

    /// Replaces the row. The plants stand along x, evenly spaced about the origin.
    pub(super) fn set_plants(&mut self, plants: Vec<GrownPlant>) -> Result<(), Error> {
        for old in self.plants.drain(..) {
            self.baker.remove(old.impostor);
            if let Some(tree) = old.tree {
                self.grove.remove(tree);
            }
        }
        let RenderState { device, queue, .. } = &self.viewport.state;
        let spacing = plants.iter().map(|plant| plant.bounds.size().x).fold(0.0, f32::max);
        let middle_index = plants.len().saturating_sub(1) as f32 * 0.5;
        for (index, mut grown) in plants.into_iter().enumerate() {
            let tree = match grown.tree.take() {
                Some(packed) => Some(self.grove.insert(device, queue, packed)?),
                None => None,
            };
            let placement = Placement::at(Vec3::X * spacing * (index as f32 - middle_index));
            let impostor = self.baker.insert(grown.subject.clone());
            self.plants.push(PlacedPlant { grown, placement, impostor, tree });
        }
        self.last_inputs = None;
        Ok(())
    }

    /// The box around the whole row.
    pub(super) fn bounds(&self) -> Aabb {
        let corners = self.plants.iter().flat_map(|plant| {
            plant.grown.bounds.corners().map(|corner| plant.placement.to_world(corner))
        });
        Aabb::around(corners)
    }

    /// Paints `rect` from back to front: the floor, the plants, and any lines over them. The plants
    /// are drawn again only if their picture would change.
    pub(super) fn show(
        &mut self,
        ui: &egui::Ui,
        rect: Rect,
        view: &View,
        options: DrawOptions,
    ) -> Result<(), Error> {
        ui.painter_at(rect).rect_filled(rect, 0.0, BACKGROUND_COLOR);
        let line_painter = LinePainter::new(ui, rect, view);
        line_painter.paint(lines::floor_grid(self.bounds().size().max_element()), FLOOR_COLOR);

        let inputs = FrameInputs { view: *view, options };
        if self.last_inputs != Some(inputs) || self.is_baking() {
            self.last_inputs = Some(inputs);
            self.prepare(view, options);
            self.draw(ui, rect)?;
            // The panels have already shown this frame's statistics, and baking may have to go on.
            ui.request_repaint();
        } else {
            self.viewport.show(ui, rect)?;
        }

        for PlacedPlant { grown, placement, .. } in &self.plants {
            if options.shows_boxes {
                let edges = grown.box_edges.iter().map(|edge| edge.to_world(placement));
                line_painter.paint(edges, BOX_COLOR);
            }
            if options.shows_skeleton {
                let skeleton = grown.skeleton.iter().map(|segment| segment.to_world(placement));
                line_painter.paint(skeleton, SKELETON_COLOR);
            }
        }
        Ok(())
    }

    fn prepare(&mut self, view: &View, options: DrawOptions) {
        let mut mesh_view = *view;
        let mut impostor_view = *view;
        if let Some(distance) = options.detail_distance {
            let centre = self.bounds().center();
            let mut viewpoint = view.viewpoint();
            let distance_ratio = distance / viewpoint.eye.distance(centre);
            viewpoint.eye = centre + (viewpoint.eye - centre) * distance_ratio;
            mesh_view.detail = Some(viewpoint);
            // Impostors take their level from that distance too, but a longer lens gives them
            // enough texels for the real camera.
            viewpoint.focal_length *= distance_ratio;
            impostor_view.detail = Some(viewpoint);
        }
        self.draw_stats = self.prepare_impostors(&impostor_view, options.impostor_fade);
        let mesh_stats = self.prepare_meshes(&mesh_view, options.mesh_fade);
        self.draw_stats += mesh_stats;
    }

    /// Bakes a slice of what `view` needs, and readies the impostors' draws.
    fn prepare_impostors(&mut self, view: &View, fade: Fade) -> DrawStats {
        let RenderState { device, queue, .. } = &self.viewport.state;
        // Impostors that are not seen are not baked.
        let plants: &[PlacedPlant] = if fade.is_empty() { &[] } else { &self.plants };
        let instances = plants.iter().map(|plant| (plant.impostor, plant.placement.faded(fade)));
        let budget = Budget::Time(BAKE_BUDGET);
        self.bake_progress = self.baker.update(device, queue, view, instances.clone(), budget);
        self.impostor_renderer.prepare(device, queue, view, &self.baker, instances)
    }

    /// Readies the draws of spline trees, and of the meshes of all other plants.
    fn prepare_meshes(&mut self, view: &View, fade: Fade) -> DrawStats {
        let RenderState { device, queue, .. } = &self.viewport.state;
        let mut models = Vec::new();
        let mut trees = Vec::new();
        for plant in &self.plants {
            let placement = plant.placement.faded(fade);
            match plant.tree {
                Some(tree) => trees.push((tree, placement)),
                None => models.push((plant.grown.subject.model(), placement)),
            }
        }
        let mut stats = self.mesh_renderer.prepare(device, queue, view, models);
        stats += self.tree_renderer.prepare(device, queue, view, &self.grove, trees);
        stats
    }

    fn draw(&mut self, ui: &egui::Ui, rect: Rect) -> Result<(), Error> {
        let RenderState { device, queue, .. } = self.viewport.state.clone();
        let canvas = self.viewport.show(ui, rect)?;
        canvas.draw(&device, &queue, |pass| {
            self.mesh_renderer.render(pass);
            self.tree_renderer.render(pass);
            self.impostor_renderer.render(pass);
        });
        Ok(())
    }
}
