//! `thicket export`.

use crate::args::Export;
use crate::output::{extension, write_file};
use crate::stage;
use demo_app::{Document, Error, Scene, Species};
use scene_core::{Model, files};
use std::path::Path;

pub(crate) fn export(export: &Export) -> Result<(), Error> {
    let path = &export.output;
    match stage::open(&export.input)? {
        Document::Species(species) => plant(&species, path),
        other => {
            extension(path, &["csv"])?;
            placements(&other.into_scene(&export.input.overrides())?, path)
        }
    }
}

fn plant(species: &Species, path: &Path) -> Result<(), Error> {
    let kinds: &[&str] =
        if species.grammar().is_some() { &["glb", "obj", "svg"] } else { &["glb", "obj"] };
    match (extension(path, kinds)? == "svg").then(|| species.svg()).flatten().transpose()? {
        Some(svg) => write_file(path, |out| out.write_all(svg.as_bytes())),
        None => write_model(&species.model()?, path),
    }
}

/// Writes a `.glb`, or an `.obj` with its materials and textures beside it.
pub(crate) fn write_model(model: &Model, path: &Path) -> Result<(), Error> {
    if extension(path, &["glb", "obj"])? == "glb" {
        return write_file(path, |out| files::write_glb(model, out));
    }
    let name = path.file_stem().unwrap_or_default().to_string_lossy();
    for (name, bytes) in
        files::obj_companions(model, &name).map_err(|cause| Error::file(path.display(), cause))?
    {
        write_file(&path.with_file_name(name), |out| out.write_all(&bytes))?;
    }
    write_file(path, |out| files::write_obj(model, Some(&name), out))
}

/// A name as one field, which no spreadsheet takes for a formula.
fn field(name: &str) -> String {
    let name = if name.starts_with(['=', '+', '-', '@', '\t', '\r']) {
        format!("./{name}")
    } else {
        name.into()
    };
    if name.contains([',', '"', '\n', '\r']) {
        format!("\"{}\"", name.replace('"', "\"\""))
    } else {
        name
    }
}

fn placements(scene: &Scene, path: &Path) -> Result<(), Error> {
    write_file(path, |out| {
        writeln!(out, "species,x,y,z,yaw,scale,seed")?;
        scene.placements().try_for_each(|(species, at)| {
            let [x, y, z] = at.position.to_array();
            writeln!(
                out,
                "{},{x},{y},{z},{:.2},{:.4},{}",
                field(species),
                at.yaw.to_degrees(),
                at.scale,
                at.seed
            )
        })
    })
}
