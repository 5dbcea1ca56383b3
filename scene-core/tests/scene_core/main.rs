//! The shared vocabulary, its files and its passes.
#![cfg(test)]

#[cfg(feature = "files")]
mod files;
#[cfg(feature = "gpu")]
mod passes;
mod vocabulary;

use glam::{Vec2, Vec3};
use scene_core::{Mesh, Vertex};

/// Two metres a side, about the origin, facing +Z.
fn square(material: usize) -> Mesh {
    let mut mesh = Mesh::new(material);
    let corners = [(0.0, 0.0), (1.0, 0.0), (0.0, 1.0), (1.0, 1.0)].map(Vec2::from);
    mesh.add_grid(
        2,
        corners.map(|at| {
            Vertex::new((at * 2.0 - 1.0).extend(0.0), Vec3::Z, Vec2::new(at.x, 1.0 - at.y))
        }),
    );
    mesh
}
