//! Reads glTF 2.0. Each node is a section, and each mesh a shared object.

use super::accessor::{Buffers, get, valid};
use super::{Beside, Limits, image, spend};
use crate::{Instance, Material, Mesh, Model, Section, Texture, Vertex};
use base64::Engine;
use glam::{Affine3A, DVec2, DVec3, Mat4, Quat, Vec3, Vec4};
use gltf::json::material::AlphaMode;
use gltf::json::mesh::{Mode, Primitive, Semantic};
use gltf::json::validation::Checked::Valid;
use gltf::json::{self, Index, Node, Root};
use std::collections::HashMap;
use std::sync::Arc;

/// A `data:` address, or a file beside the model.
fn fetch(uri: &str, beside: Beside) -> Result<Vec<u8>, String> {
    if let Some((_, data)) = uri.strip_prefix("data:").and_then(|data| data.split_once(";base64,"))
    {
        return base64::engine::general_purpose::STANDARD
            .decode(data)
            .map_err(|error| error.to_string());
    }
    let mut parts = uri.split('%');
    let mut name = parts.next().unwrap_or_default().as_bytes().to_vec();
    for part in parts {
        match part.get(..2).and_then(|digits| u8::from_str_radix(digits, 16).ok()) {
            Some(byte) => name.extend([byte].iter().chain(&part.as_bytes()[2..])),
            None => name.extend(b"%".iter().chain(part.as_bytes())),
        }
    }
    beside(&String::from_utf8_lossy(&name))
}

pub(super) fn read(bytes: &[u8], beside: Beside, limits: &Limits) -> Result<Model, String> {
    let (text, mut binary) = match bytes.strip_prefix(b"glTF").and_then(|rest| rest.get(4..8)) {
        Some(length) if length != (bytes.len() as u32).to_le_bytes() => {
            return Err("the file is not as long as its header says".into());
        }
        Some(_) => gltf::Glb::from_slice(bytes)
            .map(|glb| (glb.json, glb.bin))
            .map_err(|error| error.to_string())?,
        None => (crate::decode_text(bytes).into_bytes().into(), None),
    };
    let root = Root::from_slice(&text).map_err(|error| format!("this is not glTF 2.0: {error}"))?;
    if let Some(name) = root
        .extensions_required
        .iter()
        .find(|name| *name != "KHR_mesh_quantization" && !name.starts_with("KHR_materials_"))
    {
        return Err(format!("it needs the extension {name}, which is not supported"));
    }
    let mut left = limits.bytes;
    let data = root.buffers.iter().map(|buffer| {
        let data = buffer.uri.as_ref().map_or_else(
            || Ok(binary.take().unwrap_or_default().into()),
            |uri| fetch(uri, beside),
        )?;
        spend(&mut left, data.len() as u64, "bytes", limits.bytes).map(|()| data)
    });
    let buffers = Buffers { root: &root, data: data.collect::<Result<_, String>>()? };

    let mut images: HashMap<(usize, bool), Arc<Texture>> = HashMap::new();
    let mut texture = |index: Index<json::Texture>, cut_out: bool| {
        let source = get(&root.textures, index)?.source;
        if let Some(known) = images.get(&(source.value(), cut_out)) {
            return Ok(known.clone());
        }
        let bytes = match get(&root.images, source)? {
            json::Image { buffer_view: Some(view), .. } => buffers.view(*view)?.to_vec(),
            other => fetch(other.uri.as_deref().unwrap_or_default(), beside)?,
        };
        let decoded = image::decode(&bytes, &mut left, limits)
            .map_err(|cause| format!("image {source}: {cause}"))?;
        let decoded = Arc::new(if cut_out { decoded } else { decoded.opaque() });
        images.insert((source.value(), cut_out), decoded.clone());
        Ok::<_, String>(decoded)
    };
    let mut materials = Vec::new();
    for source in &root.materials {
        let (surface, name) =
            (&source.pbr_metallic_roughness, source.name.clone().unwrap_or_default());
        let (color, cut_out) = (
            Vec4::from(surface.base_color_factor.0).truncate(),
            valid(source.alpha_mode)? != AlphaMode::Opaque,
        );
        // glTF has no word for foliage, but a cut-out seen from both sides nearly always is.
        let mut material = if cut_out && source.double_sided {
            Material::foliage(name, color)
        } else {
            Material::new(name, color)
        };
        material.roughness = surface.roughness_factor.0;
        material.texture = surface
            .base_color_texture
            .as_ref()
            .map(|info| texture(info.index, cut_out))
            .transpose()?;
        material.normal_map =
            source.normal_texture.as_ref().map(|info| texture(info.index, false)).transpose()?;
        materials.push(material);
    }
    materials.push(Material::new("default", Vec3::splat(0.6)));

    let mut left = limits.triangles;
    let object = |mesh: &json::Mesh| {
        mesh.primitives.iter().map(|p| primitive(p, &buffers, &mut left, limits)).collect()
    };
    let objects = root.meshes.iter().map(object).collect::<Result<_, String>>()?;
    let model = Model::new(sections(&root, limits)?, objects, materials)
        .map_err(|error| error.to_string())?;
    spend(
        &mut { limits.triangles },
        model.triangle_count().max(model.vertex_count()),
        "triangles or vertices",
        limits.triangles,
    )?;
    Ok(model)
}

fn primitive(
    primitive: &Primitive,
    buffers: &Buffers,
    left: &mut u64,
    limits: &Limits,
) -> Result<Mesh, String> {
    let attribute = |semantic: Semantic| primitive.attributes.get(&Valid(semantic)).copied();
    let mut mesh =
        Mesh::new(primitive.material.map_or(buffers.root.materials.len(), |index| index.value()));
    let mode = valid(primitive.mode)?;
    let solid = matches!(mode, Mode::Triangles | Mode::TriangleStrip | Mode::TriangleFan);
    let Some(positions) = attribute(Semantic::Positions).filter(|_| solid) else { return Ok(mesh) };
    let corners = buffers.count(primitive.indices.unwrap_or(positions))?;
    spend(
        left,
        buffers.count(positions)?.max(corners / if mode == Mode::Triangles { 3 } else { 1 }),
        "triangles or vertices",
        limits.triangles,
    )?;

    let vector = |numbers: [f64; 3]| DVec3::from(numbers).as_vec3();
    mesh.vertices = buffers
        .read(positions)?
        .map(|position| Vertex::new(vector(position), Vec3::Y, glam::Vec2::ZERO))
        .collect();
    let indices: Vec<u32> = match primitive.indices {
        Some(indices) => buffers.read(indices)?.map(|[index]| index as u32).collect(),
        None => (0..corners as u32).collect(),
    };
    mesh.triangles = match mode {
        Mode::TriangleStrip => {
            (0..).zip(indices.windows(3)).map(|(i, w)| [w[0], w[1 + i % 2], w[2 - i % 2]]).collect()
        }
        Mode::TriangleFan => {
            indices.windows(2).skip(1).map(|pair| [indices[0], pair[0], pair[1]]).collect()
        }
        _ => indices.as_chunks().0.to_vec(),
    };
    let mut fill = |semantic: Semantic, set: &dyn Fn(&mut Vertex, [f64; 3])| {
        let Some(index) = attribute(semantic) else { return Ok(false) };
        mesh.vertices
            .iter_mut()
            .zip(buffers.read(index)?)
            .for_each(|(vertex, numbers)| set(vertex, numbers));
        Ok::<_, String>(true)
    };
    fill(Semantic::TexCoords(0), &|vertex, [u, v, _]| vertex.uv = DVec2::new(u, v).as_vec2())?;
    fill(Semantic::Colors(0), &|vertex, color| vertex.color = vector(color))?;
    if !fill(Semantic::Normals, &|vertex, normal| {
        vertex.normal = vector(normal).normalize_or(Vec3::Y)
    })? {
        mesh.smooth_normals();
    }
    Ok(mesh)
}

fn transform(node: &Node) -> Affine3A {
    let rotation =
        Quat::from_vec4(Vec4::from(node.rotation.unwrap_or_default().0).normalize_or(Vec4::W));
    let parts = Affine3A::from_scale_rotation_translation(
        node.scale.unwrap_or([1.0; 3]).into(),
        rotation,
        node.translation.unwrap_or_default().into(),
    );
    node.matrix.map_or(parts, |matrix| Affine3A::from_mat4(Mat4::from_cols_array(&matrix)))
}

fn sections(root: &Root, limits: &Limits) -> Result<Vec<Section>, String> {
    let tops = &get(&root.scenes, root.scene.unwrap_or(Index::new(0)))?.nodes;
    // Several top nodes hang from a root of ours, whose main axis is upright.
    let upright = Affine3A::from_rotation_z(std::f32::consts::FRAC_PI_2);
    let mut sections: Vec<Section> =
        Vec::from_iter((tops.len() != 1).then(|| Section::new(None, upright)));
    let top = (tops.len() != 1).then_some(0);
    let mut stack: Vec<_> = tops.iter().rev().map(|&node| (node, top, 1)).collect();
    let mut seen = vec![false; root.nodes.len()];
    while let Some((index, parent, depth)) = stack.pop() {
        let node = get(&root.nodes, index)?;
        if std::mem::replace(&mut seen[index.value()], true) {
            return Err(format!("node {index} has more than one parent"));
        }
        spend(&mut (limits.nesting as u64), depth, "nested nodes", limits.nesting as u64)?;
        let undo = if depth == 1 && top.is_some() { upright.inverse() } else { Affine3A::IDENTITY };
        let mut section = Section::new(parent, undo * transform(node));
        section
            .instances
            .extend(node.mesh.map(|mesh| Instance::new(mesh.value(), Affine3A::IDENTITY)));
        stack.extend(
            node.children
                .iter()
                .flatten()
                .rev()
                .map(|&child| (child, Some(sections.len()), depth + 1)),
        );
        sections.push(section);
    }
    Ok(sections)
}
