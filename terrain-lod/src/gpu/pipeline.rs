//! The ways to draw a terrain, and the pipeline of each.

use super::chunk_buffers::CHUNK_LAYOUTS;
use super::heights::PAGE_SIDE;
use super::instances::{TileInstance, TriangleInstance};
use super::maps::CROWNS_ACROSS;
use super::terrain::GpuTerrain;
use crate::lod::Tile;
use glam::Vec3;
use scene_core::gpu::{SurfaceShader, Target, is_software};

/// The vertices of a [`LiveMesh`](crate::LiveMesh).
const MESH_LAYOUT: wgpu::VertexBufferLayout<'static> = wgpu::VertexBufferLayout {
    array_stride: size_of::<Vec3>() as u64,
    step_mode: wgpu::VertexStepMode::Vertex,
    attributes: &wgpu::vertex_attr_array![0 => Float32x3],
};

#[derive(Clone, Copy, Debug)]
pub(super) enum DrawKind {
    /// An instance of one grid for each tile.
    Tiles,
    /// One indexed mesh.
    Mesh,
    /// A static mesh for each chunk.
    Chunks,
    /// An instance for each triangle, tinted by its level.
    Levels,
}

impl DrawKind {
    pub(super) const COUNT: usize = 4;

    pub(super) fn pipeline(self, device: &wgpu::Device, target: &Target) -> wgpu::RenderPipeline {
        // With no anisotropic filter, the usual mip is far too blurred for ground seen edge on.
        let slant_mip_bias = if is_software(device) { -1 } else { 0 };
        let source = format!("const SLANT_MIP_BIAS: f32 = {slant_mip_bias};\n") + &self.source();
        let groups = [&GpuTerrain::layout(device)];
        let buffers = self.vertex_layouts();
        target.pipeline(device, &SurfaceShader::new(self.label(), &source, &groups, buffers))
    }

    fn label(self) -> &'static str {
        match self {
            Self::Tiles => "terrain tiles",
            Self::Mesh => "terrain mesh",
            Self::Chunks => "terrain chunks",
            Self::Levels => "terrain levels",
        }
    }

    fn source(self) -> String {
        match self {
            Self::Tiles => ground_source() + include_str!("tiles.wgsl"),
            Self::Mesh => ground_source() + include_str!("mesh.wgsl"),
            Self::Chunks => ground_source() + include_str!("chunks.wgsl"),
            Self::Levels => include_str!("levels.wgsl").into(),
        }
    }

    fn vertex_layouts(self) -> &'static [wgpu::VertexBufferLayout<'static>] {
        match self {
            Self::Tiles => &[TileInstance::LAYOUT],
            Self::Mesh => &[MESH_LAYOUT],
            Self::Chunks => &CHUNK_LAYOUTS,
            Self::Levels => &[TriangleInstance::LAYOUT],
        }
    }
}

/// All of a shader of the ground but its vertex stage.
fn ground_source() -> String {
    [
        &format!("const CELLS: u32 = {};\n", Tile::CELLS),
        &format!("const PAGE_SIDE: u32 = {PAGE_SIDE};\n"),
        &format!("const CROWNS_ACROSS: f32 = {CROWNS_ACROSS};\n"),
        include_str!("terrain.wgsl"),
        include_str!("ground.wgsl"),
        include_str!("pictures.wgsl"),
        include_str!("canopy.wgsl"),
    ]
    .concat()
}
