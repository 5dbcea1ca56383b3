//! Objects made by code. Each lies in the turtle's frame: x ahead, y to the left, z up.

use glam::{Vec2, Vec3};
use scene_core::paint::Leaf;
use scene_core::{Mesh, Vertex};

/// A textured card: a leaf, a spray of needles or a flower.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Card {
    pub shape: Leaf,
    pub length: f32,
    pub width: f32,
    /// Radians by which it curves downward from stalk to tip.
    pub droop: f32,
    pub color: Vec3,
}

const LEAF_GREEN: Vec3 = Vec3::new(0.105, 0.2, 0.035);

impl Card {
    /// The built-in objects that are not simply a [`Leaf`] of length 1.
    pub(crate) const NAMES: [&str; 3] = ["leaf", "leaflet", "flower"];

    pub(crate) fn named(name: &str) -> Option<Self> {
        let card = |shape: Leaf, length: f32, width: f32| Self {
            shape,
            length,
            width,
            droop: 0.0,
            color: LEAF_GREEN,
        };
        Some(match name {
            "leaf" => card(Leaf::Ovate, 0.36, 0.22),
            "leaflet" => Self { droop: 0.8, ..card(Leaf::Lance, 2.2, 0.3) },
            "flower" => {
                Self { color: Vec3::new(0.85, 0.68, 0.72), ..card(Leaf::Blossom, 0.13, 0.13) }
            }
            _ => {
                let shape = *Leaf::ALL.iter().find(|shape| shape.name() == name)?;
                let width = match shape {
                    Leaf::Lance => 0.16,
                    Leaf::Pinna | Leaf::Strand => 0.3,
                    Leaf::Ovate | Leaf::Lobed | Leaf::Toothed => 0.62,
                    _ => 1.0,
                };
                card(shape, 1.0, width)
            }
        })
    }

    pub(crate) fn mesh(&self, material: usize) -> Mesh {
        let spans = ((self.droop.abs() / 0.35).ceil() as usize).clamp(1, 12);
        let mut mesh = Mesh::new(material);
        let mut center = Vec3::ZERO;
        let mut vertices = Vec::new();
        for row in 0..=spans {
            let t = row as f32 / spans as f32;
            let (sin, cos) = (self.droop * t).sin_cos();
            vertices.extend([0.0, 1.0].map(|u| {
                let aside = Vec3::Y * (0.5 - u) * self.width;
                let uv = Vec2::new(u, 1.0 - t);
                match self.shape {
                    // A flower faces the way that the turtle heads.
                    Leaf::Blossom => {
                        Vertex::new(Vec3::new(0.3, 0.0, 0.5 - t) * self.length + aside, Vec3::X, uv)
                    }
                    _ => Vertex::new(center + aside, Vec3::new(sin, 0.0, cos), uv),
                }
            }));
            let (sin, cos) = (self.droop * (t + 0.5 / spans as f32)).sin_cos();
            center += Vec3::new(cos, 0.0, -sin) * self.length / spans as f32;
        }
        mesh.add_grid(2, vertices);
        mesh
    }
}
