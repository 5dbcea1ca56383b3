//! Writes Wavefront OBJ. Colours are sRGB, as its readers expect.

use super::write_png;
use crate::{Model, srgb_from_linear};
use glam::Vec3;
use std::io::{self, Write};

/// A name as one word, since a blank, a line break or a `#` would change the file's meaning.
fn word(name: &str) -> String {
    name.chars().map(|c| if c.is_alphanumeric() || "-.".contains(c) { c } else { '_' }).collect()
}

fn material_name(model: &Model, index: usize) -> String {
    format!("{}.{index}", word(&model.materials()[index].name))
}

/// Writes the geometry. With a `name`, it refers to the files that [`obj_companions`] gives for that name.
pub fn write_obj(model: &Model, name: Option<&str>, mut out: impl Write) -> io::Result<()> {
    name.iter().try_for_each(|name| writeln!(out, "mtllib {}.mtl", word(name)))?;
    let (mut first, mut last) = (1, None);
    for (_, mesh) in model.flattened() {
        if name.is_some() && last.replace(mesh.material) != Some(mesh.material) {
            writeln!(out, "usemtl {}", material_name(model, mesh.material))?;
        }
        for vertex in &mesh.vertices {
            let [x, y, z] = vertex.position.to_array();
            let [r, g, b] = srgb_from_linear(vertex.color).to_array();
            if name.is_some() {
                writeln!(out, "v {x} {y} {z} {r:.3} {g:.3} {b:.3}")?
            } else {
                writeln!(out, "v {x} {y} {z}")?
            }
            let [x, y, z] = vertex.normal.to_array();
            writeln!(
                out,
                "vt {:.5} {:.5}\nvn {x:.4} {y:.4} {z:.4}",
                vertex.uv.x,
                1.0 - vertex.uv.y
            )?;
        }
        for triangle in &mesh.triangles {
            let [a, b, c] = triangle.map(|index| index as usize + first);
            writeln!(out, "f {a}/{a}/{a} {b}/{b}/{b} {c}/{c}/{c}")?;
        }
        first += mesh.vertices.len();
    }
    Ok(())
}

/// The names and contents of the files that belong beside an OBJ: its textures, and last its `.mtl`.
pub fn obj_companions(model: &Model, name: &str) -> io::Result<Vec<(String, Vec<u8>)>> {
    let (mut files, mut library) = (Vec::new(), Vec::new());
    let mut textures = std::collections::HashMap::new();
    for (index, material) in model.materials().iter().enumerate() {
        let [r, g, b] = srgb_from_linear(material.color.clamp(Vec3::ZERO, Vec3::ONE)).to_array();
        writeln!(
            library,
            "newmtl {}\nKd {r:.4} {g:.4} {b:.4}\nKs 0 0 0",
            material_name(model, index)
        )?;
        let Some(texture) = &material.texture else { continue };
        let number = *textures.entry(std::sync::Arc::as_ptr(texture)).or_insert(files.len());
        if number == files.len() {
            let mut png = Vec::new();
            write_png(texture, &mut png)?;
            files.push((format!("{}-{}.png", word(name), number + 1), png));
        }
        let maps = if texture.coverage() < 1.0 { &["map_Kd", "map_d"][..] } else { &["map_Kd"] };
        maps.iter().try_for_each(|map| writeln!(library, "{map} {}", files[number].0))?;
    }
    files.push((format!("{}.mtl", word(name)), library));
    Ok(files)
}
