//! The view as shaders see it.

use super::binding::{Binding, bind, bind_layout};
use super::buffer::empty_buffer;
use crate::{Projection, View};
use bytemuck::{Pod, Zeroable};
use glam::{Mat4, Vec2, Vec3, Vec4};

/// Turns reversed depth into the usual kind: z becomes w − z in clip space.
const FLIP_DEPTH: Mat4 =
    Mat4::from_cols(Vec4::X, Vec4::Y, Vec4::NEG_Z, Vec4::new(0.0, 0.0, 1.0, 1.0));

/// The struct `View` in `surface.wgsl`, which says what each field is.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct ViewUniform {
    clip_from_relative: Mat4,
    eye: Vec3,
    width: f32,
    eye_remainder: Vec3,
    height: f32,
    right: Vec3,
    half_width: f32,
    up: Vec3,
    half_height: f32,
    back: Vec3,
    perspective: f32,
    detail_eye: Vec3,
    focal_length: f32,
    to_sun: Vec3,
    parallel_scale: f32,
    sun: Vec3,
    time: f32,
    sky: Vec3,
    dither_shift: f32,
    ground: Vec3,
    padding_after_ground: f32,
    wind: WindUniform,
    jitter: Vec2,
    mip_bias: f32,
    time_step: f32,
}

/// The four numbers of `View::wind`.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct WindUniform {
    direction: Vec2,
    strength: f32,
    gusts: f32,
}

impl ViewUniform {
    fn new(view: &View, reversed_depth: bool) -> Self {
        let reversed = view.clip_from_relative();
        let eye = view.eye.as_vec3();
        let half_extent = view.half_extent();
        let is_perspective = matches!(view.projection, Projection::Perspective { .. });
        let viewpoint = view.viewpoint();
        Self {
            clip_from_relative: if reversed_depth { reversed } else { FLIP_DEPTH * reversed },
            eye,
            width: view.size.x as f32,
            eye_remainder: (view.eye - eye.as_dvec3()).as_vec3(),
            height: view.size.y as f32,
            right: view.rotation * Vec3::X,
            half_width: half_extent.x,
            up: view.rotation * Vec3::Y,
            half_height: half_extent.y,
            back: view.rotation * Vec3::Z,
            perspective: f32::from(is_perspective),
            detail_eye: viewpoint.eye,
            focal_length: viewpoint.focal_length,
            to_sun: view.light.to_sun,
            parallel_scale: viewpoint.parallel_scale,
            sun: view.light.sun,
            time: view.time,
            sky: view.light.sky,
            dither_shift: view.dither_shift.rem_euclid(1.0),
            ground: view.light.ground,
            padding_after_ground: 0.0,
            wind: WindUniform {
                direction: view.wind.unit_direction(),
                strength: view.wind.strength,
                gusts: view.wind.gusts,
            },
            jitter: view.jitter,
            mip_bias: view.mip_bias,
            time_step: view.time_step,
        }
    }
}

/// Bind group 0 of every surface shader: the [`View`] on the GPU.
#[derive(Debug)]
pub struct ViewBinding {
    buffer: wgpu::Buffer,
    group: wgpu::BindGroup,
    reversed_depth: bool,
}

impl ViewBinding {
    /// The group's layout.
    pub fn layout(device: &wgpu::Device) -> wgpu::BindGroupLayout {
        bind_layout(device, "view", &[Binding::Uniform])
    }

    /// A binding for a pass whose depth runs in the given direction.
    pub fn new(device: &wgpu::Device, reversed_depth: bool) -> Self {
        let usage = wgpu::BufferUsages::UNIFORM | wgpu::BufferUsages::COPY_DST;
        let buffer = empty_buffer(device, "view", usage, size_of::<ViewUniform>() as u64);
        let group = bind(device, "view", &Self::layout(device), [buffer.as_entire_binding()]);
        Self { buffer, group, reversed_depth }
    }

    /// A binding for another view, whose depth runs the same way.
    pub fn another(&self, device: &wgpu::Device) -> Self {
        Self::new(device, self.reversed_depth)
    }

    /// Uploads `view`, and returns the number of bytes sent.
    pub fn write(&self, queue: &wgpu::Queue, view: &View) -> u64 {
        let uniform = ViewUniform::new(view, self.reversed_depth);
        queue.write_buffer(&self.buffer, 0, bytemuck::bytes_of(&uniform));
        size_of::<ViewUniform>() as u64
    }

    /// The group to set at index 0.
    pub fn group(&self) -> &wgpu::BindGroup {
        &self.group
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_view_has_one_layout_in_rust_and_in_wgsl() {
        crate::assert_wgsl_layout!(
            crate::gpu::SURFACE_WGSL,
            "View",
            ViewUniform {
                clip_from_relative,
                eye,
                width,
                eye_remainder,
                height,
                right,
                half_width,
                up,
                half_height,
                back,
                perspective,
                detail_eye,
                focal_length,
                to_sun,
                parallel_scale,
                sun,
                time,
                sky,
                dither_shift,
                ground,
                wind,
                jitter,
                mip_bias,
                time_step,
            }
        );
    }
}
