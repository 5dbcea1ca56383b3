//! `thicket bake`.

use crate::args::Bake;
use crate::export::write_model;
use crate::output::{extension, write_png};
use crate::stage;
use demo_app::{Document, Error, Impostor};
use impostor_bake::{Baker, Options, Subject};
use scene_core::View;
use scene_core::gpu::Gpu;

pub(crate) fn bake(bake: &Bake) -> Result<(), Error> {
    let (path, file) = (&bake.output, bake.input.file.display());
    let kind = bake.impostor.unwrap_or(if bake.level.is_some() {
        Impostor::Sections
    } else {
        Impostor::Cross4
    });
    let atlas = extension(path, &["glb", "obj", "png"])? == "png";
    if !atlas && kind == Impostor::Octahedral {
        return Err(Error::file(
            path.display(),
            "an octahedral impostor needs a shader of its own; write its atlas as .png",
        ));
    }
    let Document::Species(species) = stage::open(&bake.input)? else {
        return Err(Error::file(file, "only a plant or a model can be baked"));
    };
    let model = species.model()?;
    let Gpu { device, queue, .. } = &Gpu::open()?;
    stage::guard(device);
    let mut options = Options::default();
    options.memory *= 2;
    let mut baker = Baker::new(device, &options);
    let id = baker.insert(Subject::new(device, queue, &model, stage::kind(kind, bake.level))?);
    baker.bake(device, queue, id, bake.resolution);
    if atlas {
        return write_png(path, &baker.read_atlas(device, queue)?);
    }
    let impostor =
        baker.read_model(device, queue, &View::look_at([0.0, 0.0, 1.0], [0.0; 3], [1, 1]), id)?;
    match impostor.triangle_count() {
        0 => Err(Error::file(file, "upright boards show nothing of it; try `--impostor sections`")),
        _ => write_model(&impostor, path),
    }
}
