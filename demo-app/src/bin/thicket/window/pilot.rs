//! Moves the camera by the keys and the mouse.

use demo_app::{Camera, Scene};
use eframe::egui::{self, Key};
use glam::{Quat, Vec3};

/// Metres from the ground to a walker's eye.
const EYE_HEIGHT: f32 = 1.7;
/// Radians for each point that the mouse is dragged.
const TURN: f32 = 0.004;

pub(super) struct Pilot {
    pub camera: Camera,
}

/// `ahead`, turned by a drag of the mouse, but never quite upright.
fn turned(ahead: Vec3, drag: egui::Vec2) -> Vec3 {
    let yaw = (-ahead.x).atan2(-ahead.z) - drag.x * TURN;
    let pitch = (ahead.normalize_or_zero().y.asin() - drag.y * TURN).clamp(-1.55, 1.55);
    Quat::from_rotation_y(yaw) * Quat::from_rotation_x(pitch) * Vec3::NEG_Z * ahead.length()
}

impl Pilot {
    pub(super) fn new(camera: Camera) -> Self {
        Self { camera }
    }

    pub(super) fn fly(&mut self, ui: &egui::Ui, response: &egui::Response, scene: &Scene) {
        let Camera { eye, look_at, .. } = &mut self.camera;
        let ahead = turned(*look_at - *eye, response.drag_delta());
        let (forward, right) =
            (ahead.normalize_or_zero(), ahead.cross(Vec3::Y).normalize_or_zero());
        ui.input(|input| {
            let axis = |more: Key, less: Key| {
                f32::from(input.key_down(more)) - f32::from(input.key_down(less))
            };
            let way = forward * axis(Key::W, Key::S)
                + right * axis(Key::D, Key::A)
                + Vec3::Y * axis(Key::E, Key::Q);
            // Faster from higher up, so that the ground goes by at about one pace.
            let speed = (6.0 + (eye.y - scene.surface_at(eye.x, eye.z)).abs() * 0.8)
                * if input.modifiers.shift { 5.0 } else { 1.0 };
            *eye += way * speed * input.stable_dt.min(0.5);
        });
        eye.y = eye.y.max(scene.surface_at(eye.x, eye.z) + EYE_HEIGHT);
        *look_at = *eye + ahead;
    }
}
