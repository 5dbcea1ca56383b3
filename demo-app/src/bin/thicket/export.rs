//! `thicket export`.

use crate::args::Export;
use crate::output::{extension, write_file, write_files};
use crate::stage;
use demo_app::{Camera, Document, Error, Scene, Species};
use scene_core::{Model, files};
use std::path::Path;
use terrain_lod::{Algorithm, Goal, Tolerance};

pub(crate) fn export(export: &Export) -> Result<(), Error> {
    let path = &export.output;
    match stage::open(&export.input)? {
        Document::Species(species) => plant(&species, path),
        other => match extension(path, &["glb", "obj", "rst", "png", "csv"])? {
            "csv" => placements(&other.into_scene(&export.input.overrides())?, path),
            kind => ground(other, kind, export),
        },
    }
}

fn ground(document: Document, kind: &str, export: &Export) -> Result<(), Error> {
    let Export { output: path, lens, .. } = export;
    let scene = || document.clone().into_scene(&export.input.overrides());
    let (field, lod) = match &document {
        // The fewest triangles matter most in a file.
        Document::Terrain(field) => (field.clone(), Algorithm::Roam),
        _ => scene().map(|scene| (scene.terrain().clone(), scene.look.lod))?,
    };
    if kind == "png" {
        return write_file(path, |out| field.write_png(out));
    } else if kind == "rst" {
        let header = field.idrisi_header();
        return write_files(&[
            (path.with_extension("rdc"), &|out| out.write_all(header.as_bytes())),
            (path.clone(), &|out| field.write_idrisi(out)),
        ]);
    }
    let mut goal = match (export.max_error, lens.tolerance.or(lens.eye.map(|_| 1.0))) {
        (None, Some(pixels)) => {
            let chosen = if lens.eye.is_some() { None } else { Some(scene()?) };
            let centre = field.bounds().center();
            let camera = stage::camera(lens, |aspect| {
                chosen.map_or(Camera::new(centre, centre), |scene| scene.camera(aspect))
            });
            Goal::new(&camera.view(lens.size), Tolerance::Pixels(pixels)).whole()
        }
        (metres, _) => Goal::everywhere(metres.unwrap_or(0.0)),
    };
    goal.budget = lens.budget;
    let mut lod = lens.lod.unwrap_or(lod).build(field);
    lod.update(&goal);
    let model =
        lod.mesh(&goal.frustum).to_model().map_err(|cause| Error::file(path.display(), cause))?;
    match kind {
        "obj" => write_file(path, |out| files::write_obj(&model, None, out)),
        _ => write_model(&model, path),
    }
}

pub(crate) fn plant(species: &Species, path: &Path) -> Result<(), Error> {
    let tree = species.tree().transpose()?;
    let own = species.grammar().map(|_| "svg").or(tree.as_ref().map(|_| "tsp"));
    let text = match extension(path, &Vec::from_iter(["glb", "obj"].into_iter().chain(own)))? {
        "svg" => species.svg().transpose()?,
        "tsp" => tree.map(|tree| tree.species().to_string()),
        _ => None,
    };
    match text {
        Some(text) => write_file(path, |out| out.write_all(text.as_bytes())),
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
