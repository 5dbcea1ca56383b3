use glam::{Quat, Vec3};

/// The share of pixels that a thing draws, as a range of one dither pattern that runs from 0 to 1.
///
/// Two things whose ranges meet fill the picture between them with no hole and no overlap.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fade {
    /// Where the range starts.
    pub from: f32,
    /// Where it ends.
    pub to: f32,
}

impl Fade {
    /// Every pixel.
    pub const WHOLE: Self = Self { from: 0.0, to: 1.0 };

    /// Two complementary fades, of which the first has `share` of this one's pixels.
    pub fn split(self, share: f32) -> (Self, Self) {
        let cut =
            if share >= 1.0 { self.to } else { self.from + (self.to - self.from) * share.max(0.0) };
        (Self { to: cut, ..self }, Self { from: cut, ..self })
    }

    /// Both ends in 16 bits, as shaders take them. Ranges that meet still do.
    #[inline]
    pub fn to_bits(self) -> [u16; 2] {
        [self.from, self.to].map(|end| (end * 65_535.0) as u16)
    }

    /// Whether no pixel is drawn.
    pub fn is_empty(self) -> bool {
        self.to <= self.from
    }
}

/// Where a plant or a model stands, and how it differs from its kin.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Placement {
    /// Its origin in the world.
    pub position: Vec3,
    /// Radians about the vertical, counter-clockwise seen from above.
    pub yaw: f32,
    /// A factor on its size.
    pub scale: f32,
    /// Its own seed.
    pub seed: u32,
    /// A linear colour that multiplies its foliage, from 0 to 2.
    pub tint: Vec3,
    /// The pixels that it draws.
    pub fade: Fade,
}

impl Placement {
    /// Unturned, at true size and wholly visible.
    pub const fn at(position: Vec3) -> Self {
        Self { position, yaw: 0.0, scale: 1.0, seed: 0, tint: Vec3::ONE, fade: Fade::WHOLE }
    }

    /// The same, turned to `yaw` radians.
    #[must_use]
    pub fn turned(self, yaw: f32) -> Self {
        Self { yaw, ..self }
    }

    /// The same, at `scale` times true size.
    #[must_use]
    pub fn scaled(self, scale: f32) -> Self {
        Self { scale, ..self }
    }

    /// The same, drawing only the pixels of `fade`.
    #[must_use]
    pub fn faded(self, fade: Fade) -> Self {
        Self { fade, ..self }
    }

    /// A number from 0 to 1, from its seed, that keeps it from swaying in step with its neighbours.
    #[inline]
    pub fn phase(&self) -> f32 {
        (self.seed & 255) as f32 / 255.0
    }

    /// Where a point of the model lies in the world.
    #[inline]
    pub fn to_world(&self, point: Vec3) -> Vec3 {
        self.position + Quat::from_rotation_y(self.yaw) * point * self.scale
    }
}
