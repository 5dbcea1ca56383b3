//! Opens the graphics device, and turns its faults into messages.

use crate::output::to_stderr;
use demo_app::Error;
use scene_core::gpu::Gpu;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// A device for a command that has no window.
pub(crate) fn open() -> Result<Gpu, Error> {
    let gpu = Gpu::open()?;
    exit_on_error(&gpu.device);
    Ok(gpu)
}

/// Makes an error of the device end the program with a message, where wgpu would panic.
///
/// Errors after the device is lost are ignored: the next frame finds the loss and deals with it.
pub(crate) fn exit_on_error(device: &wgpu::Device) {
    let is_lost = Arc::new(AtomicBool::new(false));
    device.set_device_lost_callback({
        let is_lost = is_lost.clone();
        move |_, _| is_lost.store(true, Ordering::Relaxed)
    });
    device.on_uncaptured_error(Arc::new(move |error| {
        if !is_lost.load(Ordering::Relaxed) {
            to_stderr(format_args!("error: the graphics device failed: {error}"));
            std::process::exit(1);
        }
    }));
}

/// With no desktop session, Mesa's Vulkan layer for choosing a GPU prints false errors about
/// Wayland. An environment variable turns the layer off. Setting one in a running process is
/// `unsafe`, so the program replaces itself with a copy that has it.
#[cfg(target_os = "linux")]
pub(crate) fn restart_without_mesa_device_select() {
    use std::env::{args_os, current_exe, var_os};
    use std::os::unix::process::CommandExt;
    const DISABLE_LAYER: &str = "NODEVICE_SELECT";

    let has_session = var_os("XDG_RUNTIME_DIR").is_some();
    if has_session || var_os(DISABLE_LAYER).is_some() {
        return;
    }
    let Ok(program) = current_exe() else { return };
    let mut command = std::process::Command::new(program);
    command.args(args_os().skip(1)).env(DISABLE_LAYER, "1");
    // `exec` returns only if it fails. This process then goes on, with the false errors.
    let _ = command.exec();
}
