//! The view of a scene or a terrain: fly or walk through it, and change its weather and detail.

mod governor;
mod navigation;
mod render_command;
mod settings;
mod statistics;

use super::background::LatestTask;
use super::viewport::{FORMAT, Viewport};
use super::watch::FileWatcher;
use super::widgets::error_label;
use crate::args::ViewArgs;
use crate::output::{to_stdout, write_png};
use crate::setup;
use demo_app::{Camera, Error, FramesInFlight, Landscape, Live, Look, Quality, Scene};
use eframe::egui::{self, Key};
use eframe::egui_wgpu::RenderState;
use governor::Governor;
use navigation::Navigator;
use render_command::render_command;
use settings::{Settings, shortcut_pressed};
use statistics::Statistics;
use std::path::PathBuf;

/// In points.
const PANEL_WIDTH: f32 = 285.0;
/// Frames that are drawn after the last change, so that temporal anti-aliasing converges before
/// the window goes idle.
const CONVERGENCE_FRAMES: u32 = 16;
/// The most seconds that one frame moves the camera and the clock by, however late it comes.
const MAX_TIME_STEP: f32 = 0.5;
/// A landscape does its own anti-aliasing.
const SAMPLES: u32 = 1;

const HELP: &str = "Drag to look. W A S D move, Q and E sink and rise, shift hurries.\n\
                    H hides this panel; Esc closes. Drop a file here to open it.";

/// Something that has both a button and a key.
#[derive(Clone, Copy)]
enum Action {
    Walk,
    Tour,
    Reset,
    Freeze,
    Screenshot,
}

impl Action {
    const ALL: [Self; 5] = [Self::Walk, Self::Tour, Self::Reset, Self::Freeze, Self::Screenshot];

    fn name(self) -> &'static str {
        match self {
            Self::Walk => "Walk",
            Self::Tour => "Tour",
            Self::Reset => "Reset",
            Self::Freeze => "Freeze",
            Self::Screenshot => "Screenshot",
        }
    }

    fn key(self) -> Key {
        match self {
            Self::Walk => Key::G,
            Self::Tour => Key::T,
            Self::Reset => Key::R,
            Self::Freeze => Key::F,
            Self::Screenshot => Key::P,
        }
    }
}

/// A landscape that was built in the background.
struct Built {
    landscape: Landscape,
    /// Whether its files were read again.
    is_reloaded: bool,
}

/// What the user can change about a frame, apart from its size.
#[derive(Clone, Copy, PartialEq)]
struct FrameInputs {
    look: Look,
    camera: Camera,
}

pub(super) struct LandscapeView {
    args: ViewArgs,
    scene: Scene,
    watcher: FileWatcher,
    building: LatestTask<Result<Built, Error>>,
    /// `None` until the first is built, and after a frame has failed.
    landscape: Option<Landscape>,
    error: Option<String>,

    settings: Settings,
    navigator: Navigator,
    statistics: Statistics,
    governor: Governor,
    is_panel_hidden: bool,

    viewport: Viewport,
    in_flight: FramesInFlight,
    /// The pixels of the last frame that was drawn.
    size: [u32; 2],
    last_inputs: Option<FrameInputs>,
    /// Frames left to draw if nothing changes.
    frames_until_idle: u32,
    /// Seconds, for wind and water. It stands still while nothing changes.
    time: f32,
}

impl LandscapeView {
    pub(super) fn new(
        args: ViewArgs,
        scene: Scene,
        state: &RenderState,
        context: &egui::Context,
    ) -> Self {
        let is_software = scene_core::gpu::is_software(&state.device);
        let quality =
            if is_software && args.quality.is_none() { Quality::Low } else { scene.quality };
        let camera = setup::camera(&args.camera, |aspect| scene.camera(aspect));
        let mut view = Self {
            watcher: watch_sources(&args, &scene, context),
            building: LatestTask::new(),
            landscape: None,
            error: None,
            settings: Settings {
                look: scene.look,
                grid: *scene.terrain().grid(),
                quality,
                is_animated: !is_software,
                held_rate: None,
            },
            navigator: Navigator::new(camera),
            statistics: Statistics::default(),
            governor: Governor::new(1.0),
            is_panel_hidden: false,
            viewport: Viewport::new(state, SAMPLES),
            in_flight: FramesInFlight::default(),
            size: args.camera.size,
            last_inputs: None,
            frames_until_idle: 0,
            time: args.time,
            args,
            scene,
        };
        view.rebuild();
        view
    }

    /// Goes on in a new window with a new device. The camera and the settings stay.
    pub(super) fn move_to_window(&mut self, state: &RenderState, context: &egui::Context) {
        self.viewport = Viewport::new(state, SAMPLES);
        self.watcher = watch_sources(&self.args, &self.scene, context);
        self.in_flight = FramesInFlight::default();
        self.building = LatestTask::new();
        self.landscape = None;
        self.error = None;
        self.rebuild();
    }

    /// Shows a frame, and returns the text for the window's title.
    pub(super) fn ui(&mut self, ui: &mut egui::Ui) -> String {
        self.handle_shortcuts(ui);
        if !self.is_panel_hidden || self.error.is_some() {
            let panel = egui::Panel::right("landscape").exact_size(PANEL_WIDTH);
            panel.show(ui, |ui| egui::ScrollArea::vertical().show(ui, |ui| self.panel(ui)));
        }
        if self.watcher.take_change() {
            self.reload();
        }
        match self.building.poll(ui.ctx()) {
            Some(Ok(built)) => self.adopt(built, ui.ctx()),
            Some(Err(error)) => self.error = Some(error.to_string()),
            None => {}
        }
        let drawn = egui::CentralPanel::no_frame().show(ui, |ui| self.picture(ui));
        if let Err(error) = drawn.inner {
            self.landscape = None;
            self.error = Some(error.to_string());
            ui.request_repaint();
        }
        self.title()
    }

    fn title(&self) -> String {
        let status = if self.error.is_some() {
            " (error)"
        } else if self.building.is_busy() {
            " (loading)"
        } else {
            ""
        };
        format!("{}, {}{status}", self.args.input.file.display(), self.settings.look.lod.name())
    }

    /// Starts to build a landscape of the current scene.
    fn rebuild(&mut self) {
        let scene = self.scene.clone();
        self.start_building(move || Ok(scene), false);
    }

    /// Starts to read the files again, and to build a landscape of them.
    fn reload(&mut self) {
        let args = self.args.clone();
        self.start_building(move || setup::open_scene(&args), true);
    }

    fn start_building(
        &mut self,
        get_scene: impl FnOnce() -> Result<Scene, Error> + Send + 'static,
        is_reloaded: bool,
    ) {
        let quality = self.settings.quality;
        let device = self.viewport.state.device.clone();
        let queue = self.viewport.state.queue.clone();
        self.building.request(move || {
            let mut scene = get_scene()?;
            scene.quality = quality;
            let mut options = Live::options();
            options.format = FORMAT;
            let landscape = Landscape::new(&device, &queue, &scene, &options)?;
            Ok(Built { landscape, is_reloaded })
        });
    }

    /// Puts a new landscape in place of the old.
    fn adopt(&mut self, built: Built, context: &egui::Context) {
        if built.is_reloaded {
            let scene = built.landscape.scene();
            // What was set in the window stays, unless the file itself changed such a setting.
            if scene.look != self.scene.look {
                self.settings.look = scene.look;
            }
            self.scene = scene.clone();
            self.watcher = watch_sources(&self.args, &self.scene, context);
            self.navigator.forget_trunks();
        }
        self.landscape = Some(built.landscape);
        self.error = None;
        self.last_inputs = None;
    }

    fn handle_shortcuts(&mut self, ui: &egui::Ui) {
        for action in Action::ALL {
            if shortcut_pressed(ui, action.key()) {
                self.perform(action);
            }
        }
        self.settings.handle_shortcuts(ui);
        if shortcut_pressed(ui, Key::H) {
            self.is_panel_hidden = !self.is_panel_hidden;
        }
    }

    fn panel(&mut self, ui: &mut egui::Ui) {
        if let Some(error) = &self.error {
            error_label(ui, error);
        }
        ui.horizontal_wrapped(|ui| {
            for action in Action::ALL {
                let label = format!("{} ({})", action.name(), action.key().name());
                if ui.add(egui::Button::new(label).selected(self.is_on(action))).clicked() {
                    self.perform(action);
                }
            }
        });
        ui.separator();
        let old_quality = self.settings.quality;
        self.settings.ui(ui, self.statistics.is_timed());
        if self.settings.quality != old_quality {
            self.rebuild();
        }
        ui.separator();
        self.statistics.ui(ui);
        ui.separator();
        ui.weak(HELP);
    }

    fn is_on(&self, action: Action) -> bool {
        match action {
            Action::Walk => self.navigator.is_walking,
            Action::Tour => self.navigator.is_touring(),
            Action::Freeze => self.settings.look.frozen.is_some(),
            Action::Reset | Action::Screenshot => false,
        }
    }

    fn perform(&mut self, action: Action) {
        match action {
            Action::Walk => self.navigator.is_walking = !self.navigator.is_walking,
            Action::Tour => self.navigator.toggle_tour(),
            Action::Reset => self.navigator.reset(),
            Action::Freeze => {
                self.settings.look.frozen = match self.settings.look.frozen {
                    Some(_) => None,
                    None => Some(self.navigator.camera.view(self.size)),
                };
            }
            Action::Screenshot => {
                self.error = self.screenshot().err().map(|error| error.to_string());
            }
        }
    }

    /// Fills `ui` with the landscape. It moves the camera, and draws a frame unless it is idle.
    fn picture(&mut self, ui: &mut egui::Ui) -> Result<(), Error> {
        let response = ui.allocate_rect(ui.max_rect(), egui::Sense::drag());
        if self.landscape.is_none() {
            return Ok(());
        }
        let frame_seconds = ui.input(|input| input.stable_dt);
        let time_step = frame_seconds.min(MAX_TIME_STEP);
        let size = self.viewport.pixel_size(ui, response.rect);
        let is_moving = self.navigator.update(ui, response.drag_delta(), &self.scene, time_step);

        let inputs = FrameInputs { look: self.settings.look, camera: self.navigator.camera };
        let has_changed = self.last_inputs != Some(inputs) || size != self.size;
        self.last_inputs = Some(inputs);
        let report = &self.statistics.report;
        let is_streaming = report.pending > 0 || report.fading;
        if is_moving || has_changed || is_streaming || self.settings.is_animated {
            self.frames_until_idle = CONVERGENCE_FRAMES;
        }

        self.viewport.show(ui, response.rect)?;
        if self.frames_until_idle == 0 {
            return Ok(());
        }
        ui.request_repaint();
        if self.frames_until_idle == CONVERGENCE_FRAMES {
            self.time += time_step;
        }
        // While the GPU is behind, the last picture stays and the controls go on answering.
        if self.in_flight.has_room(&self.viewport.state.device)? {
            self.frames_until_idle -= 1;
            self.size = size;
            self.statistics.record_frame(frame_seconds);
            self.submit_frame()?;
        }
        Ok(())
    }

    /// Draws the landscape into the viewport's canvas.
    fn submit_frame(&mut self) -> Result<(), Error> {
        let Some(landscape) = &mut self.landscape else { return Ok(()) };
        let Some(canvas) = self.viewport.canvas() else { return Ok(()) };
        let RenderState { device, queue, .. } = &self.viewport.state;
        let mut view = self.navigator.camera.view(self.size);
        view.time = self.time;
        *landscape.look_mut() = self.settings.look;
        if self.settings.held_rate.is_some() {
            landscape.look_mut().render_scale = Some(self.governor.scale);
        }
        self.statistics.report = landscape.prepare(device, queue, &view)?;

        let mut encoder = scene_core::gpu::encoder(device, "window frame");
        landscape.render(&mut encoder, &canvas.colors()[0]);
        self.in_flight.submit(queue, encoder);
        while let Some(passes) = landscape.take_pass_times(queue) {
            let seconds = self.statistics.record_passes(&passes);
            if let Some(rate) = self.settings.held_rate {
                self.governor.record(seconds, rate);
            }
        }
        Ok(())
    }

    /// Writes the picture under a new name, and prints the command that renders it as a still.
    fn screenshot(&self) -> Result<(), Error> {
        let Some(canvas) = self.viewport.canvas() else { return Ok(()) };
        let RenderState { device, queue, .. } = &self.viewport.state;
        let mut names = (1..).map(|number| PathBuf::from(format!("thicket-{number}.png")));
        let path = names.find(|name| !name.exists()).unwrap_or_default();
        write_png(&path, &canvas.read(device, queue)?)?;

        let camera = &self.navigator.camera;
        let look = &self.settings.look;
        let command = render_command(&self.args.input, camera, look, self.size, self.time);
        let stem = path.with_extension("");
        to_stdout(|out| writeln!(out, "{command} -o {}-still.png", stem.display()))
    }
}

/// Watches the input and every file that its scene names.
fn watch_sources(args: &ViewArgs, scene: &Scene, context: &egui::Context) -> FileWatcher {
    let mut paths = Vec::new();
    for path in scene.sources().chain([args.input.file.as_path()]) {
        paths.push(path.to_owned());
        // An Idrisi raster has a header beside it.
        paths.push(path.with_extension("rdc"));
    }
    FileWatcher::new(paths, context)
}
