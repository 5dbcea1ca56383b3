//! Reads Wavefront OBJ, with its materials.

use super::{Beside, Limits, image, spend};
use crate::{Material, Mesh, Model, Vertex, decode_text, linear_from_srgb};
use glam::{Vec2, Vec3};
use std::sync::Arc;

pub(super) fn read(bytes: &[u8], beside: Beside, limits: &Limits) -> Result<Model, String> {
    let text = decode_text(bytes);
    let cost = |line: &str| match line.split_whitespace().next() {
        Some("f") => line.split_whitespace().count().saturating_sub(3) as u64,
        _ => 0,
    };
    spend(&mut { limits.triangles }, text.lines().map(cost).sum(), "triangles", limits.triangles)?;
    let library = |name: &std::path::Path| {
        let bytes = beside(&name.to_string_lossy()).map_err(|_| tobj::LoadError::OpenFileFailed)?;
        tobj::load_mtl_buf(&mut decode_text(&bytes).as_bytes())
    };
    let (parts, library) =
        tobj::load_obj_buf(&mut text.as_bytes(), &tobj::GPU_LOAD_OPTIONS, library)
            .map_err(|error| error.to_string())?;

    let mut left = limits.bytes;
    let mut materials = Vec::new();
    // An OBJ is often passed on without its materials, and is then grey.
    for source in library.unwrap_or_default() {
        let texture = source
            .diffuse_texture
            .map(|name| image::decode(&beside(&name)?, &mut left, limits))
            .transpose()?;
        let color = linear_from_srgb(source.diffuse.map_or(Vec3::ONE, Vec3::from));
        let cut_out = texture.as_ref().is_some_and(|texture| texture.coverage() < 1.0);
        let mut material = if cut_out {
            Material::foliage(source.name, color)
        } else {
            Material::new(source.name, color)
        };
        material.texture = texture.map(Arc::new);
        materials.push(material);
    }
    let plain = materials.len();
    materials.push(Material::new("default", Vec3::splat(0.6)));
    let meshes = parts.into_iter().map(|tobj::Model { mesh: source, .. }| {
        let mut mesh = Mesh::new(source.material_id.unwrap_or(plain).min(plain));
        let triple =
            |list: &[f32], i: usize| list.as_chunks::<3>().0.get(i).copied().map(Vec3::from);
        mesh.vertices.extend(source.positions.as_chunks::<3>().0.iter().enumerate().map(
            |(i, &position)| {
                let uv = source
                    .texcoords
                    .as_chunks::<2>()
                    .0
                    .get(i)
                    .map_or(Vec2::ZERO, |&[u, v]| Vec2::new(u, 1.0 - v));
                let normal = triple(&source.normals, i).unwrap_or_default().normalize_or(Vec3::Y);
                Vertex::new(position.into(), normal, uv)
                    .colored(triple(&source.vertex_color, i).map_or(Vec3::ONE, linear_from_srgb))
            },
        ));
        mesh.triangles = source.indices.as_chunks().0.to_vec();
        if source.normals.len() != source.positions.len() {
            mesh.smooth_normals();
        }
        mesh
    });
    Model::from_meshes(meshes.collect(), materials).map_err(|error| error.to_string())
}
