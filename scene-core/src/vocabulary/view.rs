//! The camera, with the time, wind and light of a frame.

use super::frustum::Frustum;
use super::wind::Wind;
use glam::{DVec3, Mat3, Mat4, Quat, UVec2, Vec2, Vec3, Vec4};

/// The lens of [`View::look_at`].
const DEFAULT_PROJECTION: Projection =
    Projection::Perspective { fov: 50f32.to_radians(), near: 0.1, far: f32::INFINITY };
/// Metres. Nothing counts as nearer to the eye, so that its size in pixels is finite.
const MIN_DISTANCE: f32 = 1e-6;

/// How a [`View`] maps space to the picture. Distances are metres along the line of sight.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Projection {
    /// A pinhole camera.
    Perspective {
        /// The vertical field of view, in radians.
        fov: f32,
        /// The nearest distance drawn.
        near: f32,
        /// The furthest distance drawn; may be infinite.
        far: f32,
    },
    /// Parallel rays, as for a shadow map.
    Orthographic {
        /// The height of the picture, in metres.
        height: f32,
        /// The nearest distance drawn; may be negative.
        near: f32,
        /// The furthest distance drawn.
        far: f32,
    },
}

/// A plain sun and sky. Colours are linear; 1 makes a white surface that faces them white.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Light {
    /// The unit vector toward the sun.
    pub to_sun: Vec3,
    /// Direct light.
    pub sun: Vec3,
    /// Ambient light from above.
    pub sky: Vec3,
    /// Ambient light from below.
    pub ground: Vec3,
}

impl Default for Light {
    /// A clear afternoon: a warm sun in the south-west, 45° up, under a blue sky.
    fn default() -> Self {
        Self {
            to_sun: Vec3::new(-0.45, 0.7, 0.55).normalize(),
            sun: Vec3::new(1.6, 1.5, 1.3),
            sky: Vec3::new(0.45, 0.55, 0.7),
            ground: Vec3::new(0.2, 0.2, 0.15),
        }
    }
}

/// What levels of detail are chosen by: the eye's position and its resolution.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Viewpoint {
    /// The eye's position.
    pub eye: Vec3,
    /// Pixels that a metre covers one metre away; zero for parallel rays.
    pub focal_length: f32,
    /// Pixels that a metre covers at any distance; zero in perspective.
    pub parallel_scale: f32,
}

impl Viewpoint {
    /// Pixels that one metre covers, `distance` metres from the eye.
    #[inline]
    pub fn pixels_per_metre(&self, distance: f32) -> f32 {
        self.focal_length / distance.max(MIN_DISTANCE) + self.parallel_scale
    }
}

/// A camera and the moment that it shows: all that a renderer needs to know of a frame.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct View {
    /// The camera's position. Drawing is relative to it, so a large scene does not jitter.
    pub eye: DVec3,
    /// Turns camera axes (x right, y up, z backward) into the world's.
    pub rotation: Quat,
    /// The lens.
    pub projection: Projection,
    /// The picture's size in pixels.
    pub size: UVec2,
    /// Seconds, for whatever moves.
    pub time: f32,
    /// What moves the plants.
    pub wind: Wind,
    /// The light of a lit pass.
    pub light: Light,
    /// Chooses detail in place of this camera. A shadow map sets it to the main camera's
    /// [`viewpoint`](Self::viewpoint), so that what casts a shadow is what is seen.
    pub detail: Option<Viewpoint>,
    /// Pixels by which the picture is shifted, rightward and down, for temporal anti-aliasing.
    pub jitter: Vec2,
    /// From 0 to 1: what is added to the dither of fades, so that it averages out over frames.
    pub dither_shift: f32,
    /// What is added to a texture's mip level. Frames that are blended over time have several
    /// samples to a pixel, and can take finer mips.
    pub mip_bias: f32,
    /// Seconds since the previous frame, for a pass that writes motion.
    pub time_step: f32,
}

impl View {
    /// An upright camera at `eye` with a 50° field of view, seeing from 0.1 m to infinity.
    pub fn look_at(eye: impl Into<DVec3>, target: impl Into<DVec3>, size: [u32; 2]) -> Self {
        let eye = eye.into();
        let back = (eye - target.into()).normalize_or(DVec3::Z).as_vec3();
        let right = Vec3::Y.cross(back).normalize_or(Vec3::X);
        let up = back.cross(right);
        Self {
            eye,
            rotation: Quat::from_mat3(&Mat3::from_cols(right, up, back)).normalize(),
            projection: DEFAULT_PROJECTION,
            size: UVec2::from(size).max(UVec2::ONE),
            time: 0.0,
            wind: Wind::default(),
            light: Light::default(),
            detail: None,
            jitter: Vec2::ZERO,
            dither_shift: 0.0,
            mip_bias: 0.0,
            time_step: 0.0,
        }
    }

    /// The same view through another lens.
    #[must_use]
    pub fn with_projection(self, projection: Projection) -> Self {
        Self { projection, ..self }
    }

    /// The unit vector along the line of sight.
    pub fn forward(&self) -> Vec3 {
        self.rotation * Vec3::NEG_Z
    }

    /// Half the picture's width and height in metres; in perspective, one metre from the eye.
    pub fn half_extent(&self) -> Vec2 {
        let half_height = match self.projection {
            Projection::Perspective { fov, .. } => (fov * 0.5).tan(),
            Projection::Orthographic { height, .. } => height * 0.5,
        };
        let half_width = half_height * self.size.x as f32 / self.size.y as f32;
        Vec2::new(half_width, half_height)
    }

    /// Takes points relative to the eye to clip space. Depth is reversed: 1 near, 0 far.
    pub fn clip_from_relative(&self) -> Mat4 {
        let camera_from_relative = Mat4::from_quat(self.rotation.conjugate());
        let shift = self.jitter * Vec2::new(2.0, -2.0) / self.size.max(UVec2::ONE).as_vec2();
        Mat4::from_translation(shift.extend(0.0)) * self.clip_from_camera() * camera_from_relative
    }

    /// The projection matrix, with reversed depth.
    fn clip_from_camera(&self) -> Mat4 {
        let scale = self.half_extent().recip();
        let x_axis = Vec4::X * scale.x;
        let y_axis = Vec4::Y * scale.y;
        match self.projection {
            Projection::Perspective { near, far, .. } => {
                // With `far` at infinity this is zero, and depth is `near` over the distance.
                let slope = near / (far - near);
                let z_axis = Vec4::new(0.0, 0.0, slope, -1.0);
                let w_axis = Vec4::Z * near * (1.0 + slope);
                Mat4::from_cols(x_axis, y_axis, z_axis, w_axis)
            }
            Projection::Orthographic { near, far, .. } => {
                let z_axis = Vec4::Z / (far - near);
                let w_axis = Vec4::new(0.0, 0.0, far / (far - near), 1.0);
                Mat4::from_cols(x_axis, y_axis, z_axis, w_axis)
            }
        }
    }

    /// The pixel that shows `point`, from the top left; `None` behind a perspective camera.
    pub fn pixel_of(&self, point: Vec3) -> Option<Vec2> {
        let relative = (point.as_dvec3() - self.eye).as_vec3();
        let clip = self.clip_from_relative() * relative.extend(1.0);
        let uv = Vec2::new(clip.x, -clip.y) / clip.w * 0.5 + 0.5;
        (clip.w > 0.0).then(|| uv * self.size.as_vec2())
    }

    /// The volume seen.
    pub fn frustum(&self) -> Frustum {
        // A frustum's origin has 32 bits, so what rounding the eye loses goes into its planes.
        let origin = self.eye.as_vec3();
        let rounding = (origin.as_dvec3() - self.eye).as_vec3();
        Frustum::new(origin, self.clip_from_relative() * Mat4::from_translation(rounding))
    }

    /// What to choose detail for: [`detail`](Self::detail) if set, or else this camera.
    pub fn viewpoint(&self) -> Viewpoint {
        if let Some(detail) = self.detail {
            return detail;
        }
        let eye = self.eye.as_vec3();
        let pixels_per_metre = self.size.y as f32 * 0.5 / self.half_extent().y;
        match self.projection {
            Projection::Perspective { .. } => {
                Viewpoint { eye, focal_length: pixels_per_metre, parallel_scale: 0.0 }
            }
            Projection::Orthographic { .. } => {
                Viewpoint { eye, focal_length: 0.0, parallel_scale: pixels_per_metre }
            }
        }
    }
}
