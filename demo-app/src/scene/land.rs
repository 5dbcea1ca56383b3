//! A scene's `[terrain]`, read or generated.

use super::file::{Source, Terrain};
use crate::document::{Overrides, read_elevation};
use crate::error::Error;

use std::sync::Arc;
use terrain_lod::generate::Multifractal;
use terrain_lod::{Grid, HeightField};

/// `at` is where the table starts in the text.
pub(super) fn load(
    (terrain, at): (&Terrain, usize),
    source: Source,
    seed: u64,
    overrides: &Overrides,
    warnings: &mut Vec<String>,
) -> Result<Arc<HeightField>, Error> {
    if let Some(file) = &terrain.file {
        if terrain.generate.is_some() || terrain.size.is_some() {
            return Err(source.error(
                file.span().start,
                "a terrain with a `file` takes neither `generate` nor `size`",
            ));
        }
        let mut options = overrides.elevation.clone();
        options.cell = options.cell.or(terrain.cell_size.map(|cell| [cell.0; 2]));
        let path = scene_core::path_beside(source.path, file.get_ref());
        let read = read_elevation(&path, &options, warnings);
        return read.map_err(|cause| Error::Entry {
            place: source.place(file.span().start),
            cause: cause.into(),
        });
    }
    let mut grid =
        Grid::square(terrain.size.unwrap_or(1025), terrain.cell_size.map_or(4.0, |cell| cell.0));
    grid.sample_limit = overrides.elevation.sample_limit;
    let height = terrain.height.map_or(600.0, |height| height.0);
    let field = match terrain.generate.as_ref().filter(|name| name.get_ref() != "multifractal") {
        Some(name) => {
            return Err(source.error(
                name.span().start,
                format!("unknown generator `{name}`; did you mean `multifractal`?"),
            ));
        }
        None => Multifractal::new((height.abs() * 5.0).max(grid.cell.x * 64.0), height)
            .generate(grid, seed),
    };
    field.map(Arc::new).map_err(|cause| source.error(at, cause))
}
