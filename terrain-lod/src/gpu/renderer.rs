use super::terrain::GpuTerrain;
use crate::lod::{Geometry, Lod, Tile};
use bytemuck::{Pod, Zeroable};
use scene_core::View;
use scene_core::gpu::{DrawStats, GrowingBuffer, SurfaceShader, Target, ViewBinding};
use wgpu::util::DeviceExt;

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct GpuTile {
    origin: [u32; 2],
    level: u32,
    morph: f32,
    edges: [f32; 4],
}

const TILE_TRIANGLES: u32 = Tile::CELLS * Tile::CELLS * 2;

/// Draws the mesh of any [`Lod`] in one call.
#[derive(Debug)]
pub struct TerrainRenderer {
    pipeline: wgpu::RenderPipeline,
    view: ViewBinding,
    grid: wgpu::Buffer,
    tiles: GrowingBuffer,
    prepared: Option<(GpuTerrain, u32)>,
}

impl TerrainRenderer {
    /// A renderer for passes like `target`.
    pub fn new(device: &wgpu::Device, target: &Target) -> Self {
        let source = format!(
            "const CELLS: u32 = {}u;\n{}{}",
            Tile::CELLS,
            include_str!("ground.wgsl"),
            include_str!("tiles.wgsl")
        );
        let buffers = [wgpu::VertexBufferLayout {
            array_stride: size_of::<GpuTile>() as u64,
            step_mode: wgpu::VertexStepMode::Instance,
            attributes: &wgpu::vertex_attr_array![0 => Uint32x2, 1 => Uint32, 2 => Float32, 3 => Float32x4],
        }];
        let groups = [&GpuTerrain::layout(device)];
        let indices: Vec<u32> =
            Tile::triangles().flatten().map(|at| at.y * (Tile::CELLS + 1) + at.x).collect();
        Self {
            pipeline: target
                .pipeline(device, &SurfaceShader::new("terrain", &source, &groups, &buffers)),
            view: ViewBinding::new(device, target.reversed_depth),
            grid: device.create_buffer_init(&wgpu::util::BufferInitDescriptor {
                label: Some("tile grid"),
                contents: bytemuck::cast_slice(&indices),
                usage: wgpu::BufferUsages::INDEX,
            }),
            tiles: GrowingBuffer::new(device, "tiles", wgpu::BufferUsages::VERTEX),
            prepared: None,
        }
    }

    /// Uploads what `view` sees of `lod`, which must be up to date and of the same field as `terrain`.
    pub fn prepare(
        &mut self,
        device: &wgpu::Device,
        queue: &wgpu::Queue,
        view: &View,
        terrain: &GpuTerrain,
        lod: &dyn Lod,
    ) -> DrawStats {
        let Geometry::Tiles(tiles) = lod.geometry(&view.frustum());
        let pack = |tile: &Tile| GpuTile {
            origin: tile.origin.into(),
            level: tile.level,
            morph: tile.morph,
            edges: tile.edges,
        };
        let tiles: Vec<GpuTile> = tiles.iter().map(pack).collect();
        let count = self.tiles.write(device, queue, &tiles);
        self.prepared = Some((terrain.clone(), count));
        let mut stats = DrawStats::default();
        stats.draw_calls = 1;
        stats.triangles = u64::from(count) * u64::from(TILE_TRIANGLES);
        stats.bytes_uploaded = self.view.write(queue, view) + size_of_val(&tiles[..]) as u64;
        stats
    }

    /// Records the draw that [`prepare`](Self::prepare) set up.
    pub fn render(&self, pass: &mut wgpu::RenderPass) {
        let Some((terrain, count)) = &self.prepared else { return };
        pass.set_pipeline(&self.pipeline);
        pass.set_bind_group(0, self.view.group(), &[]);
        pass.set_bind_group(1, &terrain.group, &[]);
        pass.set_vertex_buffer(0, self.tiles.buffer().slice(..));
        pass.set_index_buffer(self.grid.slice(..), wgpu::IndexFormat::Uint32);
        pass.draw_indexed(0..TILE_TRIANGLES * 3, 0, 0..*count);
    }
}
