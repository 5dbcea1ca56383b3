//! The shadows of hills, as a map of the height up to which each place is shaded. Unlike a shadow
//! map it reaches the horizon, and changes only when the sun moves.

use crate::scene::Scene;
use glam::{Vec2, Vec3, Vec3Swizzles, Vec4};

/// The ground's height above its mean and the canopy's cover, on a square grid over the terrain.
pub(super) struct Relief {
    pub side: usize,
    cell: Vec2,
    samples: Vec<Vec2>,
}

impl Relief {
    pub(super) fn new(scene: &Scene, most: u32) -> Self {
        let (field, grid) = (&scene.field, scene.field.grid());
        let side = grid.columns.max(grid.rows).min(most) as usize;
        let cell = grid.extent() / (side - 1) as f32;
        let samples = (0..side * side).map(|i| {
            let at = Vec2::new((i % side) as f32, (i / side) as f32) * cell;
            Vec2::new(field.height_at(at.x, at.y) - field.mean() as f32, scene.woods.cover_at(at))
        });
        Self { side, cell, samples: samples.collect() }
    }

    pub(super) fn cell(&self) -> f32 {
        self.cell.max_element()
    }

    /// For each sample: how far the shadow's top is above the ground, the ground, the cover, and
    /// the kilometres to what casts the shadow. It sweeps line by line away from the sun.
    pub(super) fn shaded(&self, to_sun: Vec3) -> Vec<Vec4> {
        let (side, toward) = (self.side, to_sun.xz() / self.cell);
        let along_x = toward.x.abs() > toward.y.abs();
        let (major, minor) = if along_x { (toward.x, toward.y) } else { (toward.y, toward.x) };
        let step = major.abs().max(1e-9).recip();
        let (drift, fall) = (minor * step, to_sun.y * step);
        let mut texels = vec![Vec4::ZERO; side * side];
        // The top of the shadow on the last line, and the distance to its caster.
        let mut last = vec![Vec2::new(-3e4, 0.0); side];
        let mut next = last.clone();
        for line in (0..side).map(|line| if major > 0.0 { side - 1 - line } else { line }) {
            for (across, next) in next.iter_mut().enumerate() {
                let from = (across as f32 + drift).clamp(0.0, (side - 1) as f32);
                let shadow = last[from as usize]
                    .lerp(last[(from as usize + 1).min(side - 1)], from.fract())
                    + Vec2::new(-fall, step);
                let index = if along_x { across * side + line } else { line * side + across };
                let Vec2 { x: ground, y: cover } = self.samples[index];
                texels[index] = Vec4::new(
                    (shadow.x - ground).max(-3e4),
                    ground,
                    cover,
                    (shadow.y * 1e-3).min(100.0),
                );
                *next = if shadow.x > ground { shadow } else { Vec2::new(ground, 0.0) };
            }
            std::mem::swap(&mut last, &mut next);
        }
        texels
    }
}
