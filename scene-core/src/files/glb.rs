//! Writes binary glTF 2.0.

use super::write_png;
use crate::{Material, Mesh, Model, Texture};
use glam::{Affine3A, Quat, Vec3, Vec4};
use serde_json::{Map, Value, json};
use std::collections::BTreeMap;
use std::io::{self, Write};
use std::sync::Arc;

/// glTF's numbers, which are OpenGL's.
const FLOAT: u32 = 5126;
const UNSIGNED_INT: u32 = 5125;
const ARRAY_BUFFER: u32 = 34962;
const ELEMENT_ARRAY_BUFFER: u32 = 34963;

#[derive(Default)]
struct Writer {
    /// The document's arrays, by name.
    lists: BTreeMap<&'static str, Vec<Value>>,
    binary: Vec<u8>,
    textures: Vec<*const Texture>,
    materials: BTreeMap<usize, usize>,
}

impl Writer {
    fn add(&mut self, list: &'static str, value: Value) -> usize {
        let list = self.lists.entry(list).or_default();
        list.push(value);
        list.len() - 1
    }

    fn view(&mut self, bytes: &[u8], mut view: Value) -> usize {
        (view["buffer"], view["byteOffset"], view["byteLength"]) =
            (0.into(), self.binary.len().into(), bytes.len().into());
        self.binary.extend(bytes);
        self.binary.resize(self.binary.len().next_multiple_of(4), 0);
        self.add("bufferViews", view)
    }

    fn attribute<const N: usize>(
        &mut self,
        values: impl Iterator<Item = [f32; N]>,
        mut accessor: Value,
    ) -> usize {
        let values: Vec<[f32; N]> = values.collect();
        accessor["bufferView"] = self
            .view(bytemuck::cast_slice(values.as_flattened()), json!({ "target": ARRAY_BUFFER }))
            .into();
        (accessor["componentType"], accessor["count"], accessor["type"]) =
            (FLOAT.into(), values.len().into(), format!("VEC{N}").into());
        self.add("accessors", accessor)
    }

    fn texture(&mut self, texture: &Arc<Texture>) -> io::Result<Value> {
        if !self.textures.contains(&Arc::as_ptr(texture)) {
            let mut png = Vec::new();
            write_png(texture, &mut png)?;
            let view = self.view(&png, json!({}));
            let image = self.add("images", json!({ "bufferView": view, "mimeType": "image/png" }));
            self.add("textures", json!({ "source": image }));
            self.textures.push(Arc::as_ptr(texture));
        }
        Ok(
            json!({ "index": self.textures.iter().position(|&known| known == Arc::as_ptr(texture)) }),
        )
    }

    fn material(&mut self, index: usize, material: &Material) -> io::Result<usize> {
        if let Some(&known) = self.materials.get(&index) {
            return Ok(known);
        }
        let [r, g, b, roughness] = unit(material.color.extend(material.roughness)).to_array();
        let surface = json!({ "baseColorFactor": [r, g, b, 1.0], "metallicFactor": 0, "roughnessFactor": roughness });
        let mut value =
            json!({ "name": material.name, "doubleSided": true, "pbrMetallicRoughness": surface });
        if let Some(texture) = &material.texture {
            value["pbrMetallicRoughness"]["baseColorTexture"] = self.texture(texture)?;
            value["alphaMode"] = if texture.coverage() < 1.0 { "MASK" } else { "OPAQUE" }.into();
        }
        if let Some(normals) = &material.normal_map {
            value["normalTexture"] = self.texture(normals)?;
        }
        let added = self.add("materials", value);
        self.materials.insert(index, added);
        Ok(added)
    }

    fn primitive(&mut self, mesh: &Mesh, material: &Material) -> io::Result<Value> {
        let (vertices, bounds) = (mesh.vertices.iter(), mesh.bounds());
        let extent = json!({ "min": bounds.min.to_array(), "max": bounds.max.to_array() });
        let mut attributes = json!({
            "POSITION": self.attribute(vertices.clone().map(|v| v.position.to_array()), extent),
            "NORMAL": self.attribute(vertices.clone().map(|v| v.normal.to_array()), json!({})),
        });
        if material.texture.is_some() || material.normal_map.is_some() {
            let uvs =
                vertices.clone().map(|v| if v.uv.is_finite() { v.uv.to_array() } else { [0.0; 2] });
            attributes["TEXCOORD_0"] = self.attribute(uvs, json!({})).into();
        }
        if material.normal_map.is_some() {
            attributes["TANGENT"] = self.attribute(mesh.tangents(), json!({})).into();
        }
        if vertices.clone().any(|v| v.color != Vec3::ONE) {
            attributes["COLOR_0"] = self
                .attribute(
                    vertices.map(|v| unit(v.color.extend(0.0)).truncate().to_array()),
                    json!({}),
                )
                .into();
        }
        let view = self
            .view(bytemuck::cast_slice(&mesh.triangles), json!({ "target": ELEMENT_ARRAY_BUFFER }));
        let indices = json!({ "bufferView": view, "componentType": UNSIGNED_INT, "count": mesh.triangles.len() * 3, "type": "SCALAR" });
        Ok(
            json!({ "attributes": attributes, "indices": self.add("accessors", indices), "material": self.material(mesh.material, material)? }),
        )
    }
}

/// Each number within 0 to 1, and 0 if it is none.
fn unit(value: Vec4) -> Vec4 {
    value.map(|number| if number > 0.0 { number.min(1.0) } else { 0.0 })
}

/// Writes one `.glb` with its materials and textures inside. Each section is a node, with its
/// instances merged into its meshes.
pub fn write_glb(model: &Model, mut out: impl Write) -> io::Result<()> {
    let mut writer = Writer::default();
    // Nodes only turn and move. Any scale or shear goes into the vertices.
    let mut placed: Vec<(Quat, Vec3)> = Vec::new();
    let mut nodes: Vec<Value> = Vec::new();
    for (index, (section, frame)) in model.sections().iter().zip(model.frames()).enumerate() {
        let rotation = if frame.matrix3.determinant() > 1e-20 {
            frame.to_scale_rotation_translation().1
        } else {
            Quat::IDENTITY
        };
        let (rotation, position) = (
            Quat::from_vec4(Vec4::from(rotation).normalize_or(Vec4::W)),
            Vec3::from(frame.translation),
        );
        let into_node = Affine3A::from_rotation_translation(rotation, position).inverse() * frame;
        let mut merged: BTreeMap<usize, Mesh> = BTreeMap::new();
        for (mesh, transform) in model.parts(index).filter(|(mesh, _)| !mesh.triangles.is_empty()) {
            merged
                .entry(mesh.material)
                .or_insert_with(|| Mesh::new(mesh.material))
                .append(mesh, &(into_node * transform));
        }
        let (above, origin) =
            section.parent.map_or((Quat::IDENTITY, Vec3::ZERO), |parent| placed[parent]);
        let mut node = json!({
            "name": format!("section-{index}"),
            "rotation": (above.inverse() * rotation).normalize().to_array(),
            "translation": (above.inverse() * (position - origin)).to_array(),
        });
        let primitives: Vec<Value> = merged
            .values()
            .map(|mesh| writer.primitive(mesh, &model.materials()[mesh.material]))
            .collect::<Result<_, _>>()?;
        if !primitives.is_empty() {
            node["mesh"] = writer.add("meshes", json!({ "primitives": primitives })).into();
        }
        match section.parent.map(|parent| &mut nodes[parent]["children"]) {
            Some(Value::Array(children)) => children.push(index.into()),
            Some(none) => *none = json!([index]),
            None => _ = writer.add("scenes", json!({ "nodes": [0] })),
        }
        placed.push((rotation, position));
        nodes.push(node);
    }
    if !writer.binary.is_empty() {
        writer.add("buffers", json!({ "byteLength": writer.binary.len() }));
    }
    let mut document: Map<String, Value> =
        writer.lists.into_iter().map(|(name, list)| (name.into(), list.into())).collect();
    document.insert("asset".into(), json!({ "version": "2.0", "generator": "Thicket" }));
    if !nodes.is_empty() {
        document.extend([("nodes".into(), nodes.into()), ("scene".into(), 0.into())]);
    }
    let mut text = serde_json::to_vec(&document)?;
    text.resize(text.len().next_multiple_of(4), b' ');

    let chunks = [(b"JSON", &text), (b"BIN\0", &writer.binary)]
        .into_iter()
        .filter(|chunk| !chunk.1.is_empty());
    let length = u32::try_from(12 + chunks.clone().map(|chunk| 8 + chunk.1.len()).sum::<usize>());
    let length = length.map_err(|_| io::Error::other("a .glb cannot hold more than 4 GiB"))?;
    out.write_all([*b"glTF", 2u32.to_le_bytes(), length.to_le_bytes()].as_flattened())?;
    for (kind, bytes) in chunks {
        out.write_all([(bytes.len() as u32).to_le_bytes(), *kind].as_flattened())?;
        out.write_all(bytes)?;
    }
    Ok(())
}
