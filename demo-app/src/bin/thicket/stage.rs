//! Turns arguments into a scene, a camera and a device.

use crate::args::{Form, Impostor, Input, Lens, Shot};
use crate::output::say;
use demo_app::{Camera, Document, Error, Quality, Scene, Show};

/// Opens the input, and shows its warnings even if it then fails.
pub(crate) fn open(input: &Input) -> Result<Document, Error> {
    let mut warnings = Vec::new();
    let result = Document::open(&input.file, &input.overrides(), &mut warnings);
    warnings.iter().for_each(|warning| say(format_args!("warning: {warning}")));
    result
}

pub(crate) fn scene(shot: &Shot) -> Result<Scene, Error> {
    let mut scene = open(&shot.input)?.into_scene(&shot.input.overrides())?;
    direct(&mut scene, shot);
    Ok(scene)
}

/// Applies the options that change how a scene is shown.
pub(crate) fn direct(scene: &mut Scene, shot: &Shot) {
    scene.look.sky.hour = shot.hour.unwrap_or(scene.look.sky.hour);
    scene.look.lod = shot.lens.lod.unwrap_or(scene.look.lod);
    scene.look.tolerance = shot.lens.tolerance.unwrap_or(scene.look.tolerance);
    scene.look.budget = shot.lens.budget.or(scene.look.budget);
    if shot.wireframe {
        scene.look.style = terrain_lod::Style::Wireframe;
    }
    scene.quality = shot.quality.map_or(scene.quality, |preset| {
        [Quality::Low, Quality::Medium, Quality::High][preset as usize]
    });
    let impostor = shot.impostor.or(shot.level.map(|_| Impostor::Sections));
    if let Some(form) = shot.show.or(impostor.map(|_| Form::Impostor)) {
        scene.force(
            [Show::Auto, Show::Mesh, Show::Impostor][form as usize],
            impostor.map(|impostor| impostor.kind(shot.level)),
        );
    }
}

/// `chosen`, with whatever `lens` gives in place of its own.
pub(crate) fn camera(lens: &Lens, chosen: impl FnOnce(f32) -> Camera) -> Camera {
    let mut camera = match (lens.eye, lens.look_at) {
        (Some(eye), Some(look_at)) => Camera::new(eye, look_at),
        _ => chosen(lens.size[0] as f32 / lens.size[1] as f32),
    };
    camera.eye = lens.eye.unwrap_or(camera.eye);
    camera.look_at = lens.look_at.unwrap_or(camera.look_at);
    camera.fov = lens.fov.map_or(camera.fov, f32::to_radians);
    camera
}

/// Ends the program with a message when the device fails, where wgpu would panic.
pub(crate) fn guard(device: &wgpu::Device) {
    device.on_uncaptured_error(std::sync::Arc::new(|error| {
        say(format_args!("error: the graphics device failed: {error}"));
        std::process::exit(1);
    }));
}

/// With no desktop session, Mesa's layer for choosing a GPU prints false errors about Wayland.
/// A variable turns it off, and the only safe way to set one is to start again with it.
#[cfg(target_os = "linux")]
pub(crate) fn quiet_mesa() {
    use std::env::{args_os, current_exe, var_os};
    use std::os::unix::process::CommandExt;
    if let (None, None, Ok(program)) =
        (var_os("XDG_RUNTIME_DIR"), var_os("NODEVICE_SELECT"), current_exe())
    {
        // If that fails, this process goes on, only more noisily.
        let _ = std::process::Command::new(program)
            .args(args_os().skip(1))
            .env("NODEVICE_SELECT", "1")
            .exec();
    }
}
