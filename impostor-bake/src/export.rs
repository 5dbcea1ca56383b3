//! Reads bakes back from the GPU, for other engines and for people to look at.

use crate::atlas::PAGE;
use crate::baker::Baker;
use crate::cache::ImpostorId;
use crate::choice::Viewer;
use crate::sheet::{Sheet, Tile};
use crate::solid::SolidVertex;
use glam::{Vec2, Vec3, Vec4};
use scene_core::gpu::{GpuError, read_texture};
use scene_core::{Material, Mesh, Model, Placement, Texture, Vertex, View};
use std::sync::Arc;

impl Baker {
    /// The atlas's colours, with the pages that are in use one below another. It waits for the GPU.
    pub fn read_atlas(
        &self,
        device: &wgpu::Device,
        queue: &wgpu::Queue,
    ) -> Result<Texture, GpuError> {
        let (atlas, mut texels) = (&self.cache.atlas, Vec::new());
        let pages = atlas.pages_in_use().max(1);
        for page in 0..pages {
            texels.extend(read_texture(device, queue, atlas.colors.texture(), page)?.texels());
        }
        Texture::new(PAGE, PAGE * pages, texels)
            .ok_or_else(|| GpuError::Device("the atlas came back short".into()))
    }

    /// The quads that `view` sees of a subject at the origin, as a plain model with colour and
    /// normal maps. It is empty unless they are baked. It waits for the GPU.
    pub fn read_model(
        &self,
        device: &wgpu::Device,
        queue: &wgpu::Queue,
        view: &View,
        id: ImpostorId,
    ) -> Result<Model, GpuError> {
        let Some(entry) = self.cache.entry(id) else { return Ok(Model::default()) };
        let pieces = Viewer::new(view)
            .sight(&entry.subject, &Placement::at(Vec3::ZERO))
            .pieces(&entry.subject.kind);
        let piece =
            pieces.into_iter().max_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |piece| piece.0);
        let (mut meshes, mut materials) = (Vec::new(), Vec::new());
        for sheet in entry.slots[piece].bake.iter().flat_map(|bake| &bake.sheets) {
            let read = |atlas: &wgpu::TextureView, convert: fn([u8; 4]) -> Vec4| {
                let (spot, size) = (&sheet.spots[0], sheet.size);
                let page = read_texture(device, queue, atlas.texture(), spot.page)?;
                Ok::<_, GpuError>(Arc::new(Texture::from_fn(
                    [size.x as u16, size.y as u16],
                    |uv| {
                        let at = spot.at + (uv * size.as_vec2()).as_uvec2();
                        convert(page.texel(at.x, at.y))
                    },
                )))
            };
            let mut material =
                Material::foliage(format!("impostor-{}", materials.len() + 1), Vec3::ONE);
            material.texture = Some(read(&self.cache.atlas.colors, unit)?);
            material.normal_map = Some(read(&self.cache.atlas.surfaces, normal)?);
            meshes.push(quads(sheet, materials.len()));
            materials.push(material);
        }
        if !entry.subject.solids.is_empty() {
            meshes.push(solid_mesh(entry.subject.solids.as_flattened(), materials.len()));
            materials.push(Material::new("branches", Vec3::ONE));
        }
        Model::from_meshes(meshes, materials).map_err(|error| GpuError::Device(error.to_string()))
    }
}

fn unit(bytes: [u8; 4]) -> Vec4 {
    Vec4::from(bytes.map(f32::from)) / 255.0
}

/// The normal that `texel.wgsl` packs, turned to face the front as a normal map must.
fn normal(texel: [u8; 4]) -> Vec4 {
    let bits = u32::from_le_bytes(texel);
    let flat = Vec2::new((bits & 127) as f32, (bits >> 7 & 127) as f32) / 63.0 - 1.0;
    (flat.extend((1.0 - flat.abs().element_sum()).max(0.05)).normalize() * 0.5 + 0.5).extend(1.0)
}

fn quads(sheet: &Sheet, material: usize) -> Mesh {
    let mut mesh = Mesh::new(material);
    for Tile { card, at, size } in &sheet.tiles {
        let corners =
            [(-1.0, -1.0), (1.0, -1.0), (-1.0, 1.0), (1.0, 1.0)].map(|(x, y): (f32, f32)| {
                let position =
                    card.center + card.axes[0] * card.half.x * x + card.axes[1] * card.half.y * y;
                // To the middle of the edge texels, so that a filter does not reach the next tile.
                let texel = at.as_vec2()
                    + size.as_vec2() * 0.5
                    + Vec2::new(x, -y) * (size - 1).as_vec2() * 0.5;
                Vertex::new(position, card.axes[2], texel / sheet.size.as_vec2())
            });
        mesh.add_grid(2, corners);
    }
    mesh
}

fn solid_mesh(vertices: &[SolidVertex], material: usize) -> Mesh {
    let mut mesh = Mesh::new(material);
    for face in
        vertices.as_chunks::<3>().0.iter().filter(|face| face[0].position != face[1].position)
    {
        mesh.triangles.push([0, 1, 2].map(|corner| mesh.vertices.len() as u32 + corner));
        mesh.vertices.extend(face.map(|vertex| {
            let normal =
                (unit(vertex.normal_roughness).truncate() * 2.0 - 1.0).normalize_or(Vec3::Y);
            Vertex::new(vertex.position.into(), normal, Vec2::ZERO)
                .colored(unit(vertex.color_openness).truncate().powf(2.0))
        }));
    }
    mesh
}
