//! `thicket view`.

mod pilot;
mod viewport;

use crate::args::{Render, Shot};
use crate::output::say;
use crate::stage;
use demo_app::{Error, Landscape, Quality};
use eframe::egui::{self, Key};
use pilot::Pilot;
use scene_core::gpu::Gpu;
use std::sync::mpsc::{Sender, channel};
use viewport::Viewport;

fn has_display() -> bool {
    let set = |name: &str| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    cfg!(any(windows, target_os = "macos")) || set("DISPLAY") || set("WAYLAND_DISPLAY")
}

pub(crate) fn view(shot: Shot) -> Result<(), Error> {
    let why = if has_display() {
        match open(&shot)? {
            Ok(()) => return Ok(()),
            Err(error) => format!("no window could be opened ({error})"),
        }
    } else {
        "there is no display".into()
    };
    say(format_args!("{why}, so this view is written to thicket.png"));
    crate::render::render(&Render {
        shot,
        output: "thicket.png".into(),
        transparent: false,
        frames: None,
        report: None,
    })
}

/// Runs the window. The inner error says that there could be none.
fn open(shot: &Shot) -> Result<eframe::Result, Error> {
    let mut scene = stage::scene(shot)?;
    if shot.quality.is_none()
        && Gpu::open()?.adapter.get_info().device_type == wgpu::DeviceType::Cpu
    {
        scene.quality = Quality::Low;
    }
    let options = eframe::NativeOptions {
        viewport: egui::ViewportBuilder::default()
            .with_inner_size(shot.lens.size.map(|side| side as f32)),
        ..Default::default()
    };
    let (failure, failures) = channel();
    let pilot = Pilot::new(stage::camera(&shot.lens, |aspect| scene.camera(aspect)));
    let ran = eframe::run_native(
        "Thicket",
        options,
        Box::new(|context| {
            let state = context.wgpu_render_state.clone().ok_or("the window has no wgpu device")?;
            stage::guard(&state.device);
            let viewport = Viewport::new(state);
            Ok(Box::new(App { landscape: viewport.landscape(&scene)?, viewport, pilot, failure }))
        }),
    );
    failures.try_recv().map_or(Ok(ran), Err)
}

struct App {
    viewport: Viewport,
    landscape: Landscape,
    pilot: Pilot,
    failure: Sender<Error>,
}

impl eframe::App for App {
    fn ui(&mut self, ui: &mut egui::Ui, _: &mut eframe::Frame) {
        let response = ui.allocate_rect(ui.max_rect(), egui::Sense::drag());
        self.pilot.fly(ui, &response, self.landscape.scene());
        let drawn = self.viewport.show(
            ui,
            response.rect,
            &mut self.landscape,
            &self.pilot.camera,
            ui.input(|input| input.time) as f32,
        );
        if drawn.map_err(|error| self.failure.send(error)).is_err()
            || ui.input(|input| input.key_pressed(Key::Escape))
        {
            ui.send_viewport_cmd(egui::ViewportCommand::Close);
        }
        ui.request_repaint();
    }
}
