//! Opens whatever a user names: a file of any kind, or something built in.

use crate::error::Error;
use crate::limits::Limits;
use crate::scene::{self, Scene};
use crate::species::Species;
use scene_core::{decode_text, nearest_name};
use std::path::Path;
use std::sync::Arc;
use terrain_lod::{Elevation, Format, HeightField, ReadOptions};

/// Values that replace a file's own.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Overrides {
    /// The seed.
    pub seed: Option<u64>,
    /// A grammar's number of steps.
    pub steps: Option<u32>,
    /// Values for a grammar's `#define`s.
    pub constants: Vec<(String, f64)>,
    /// The entry of a Fractint file.
    pub entry: Option<String>,
    /// How an elevation file is read, but for its limits.
    pub elevation: ReadOptions,
    /// Bounds on what the file, and all that it names, may cost.
    pub limits: Limits,
}

/// What a file holds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Document {
    /// A whole landscape.
    Scene(Box<Scene>),
    /// One kind of plant.
    Species(Species),
    /// Bare ground.
    Terrain(Arc<HeightField>),
}

pub(crate) fn read_text(path: &Path, limits: &Limits) -> Result<String, Error> {
    Ok(decode_text(
        &scene_core::read_file(path, limits.grammar.text_bytes as u64)
            .map_err(|cause| Error::file(path.display(), cause))?,
    ))
}

impl Document {
    /// The name of the scene that is shown when none is named.
    pub const DEFAULT: &str = scene::BUILT_IN[0].0;

    /// Opens a file, or the built-in scene or species of that name if there is no such file.
    /// What had to be assumed is added to `warnings`.
    pub fn open(
        name: impl AsRef<Path>,
        overrides: &Overrides,
        warnings: &mut Vec<String>,
    ) -> Result<Self, Error> {
        let path = name.as_ref();
        let built_in = scene::BUILT_IN
            .iter()
            .find(|scene| path.as_os_str().eq_ignore_ascii_case(scene.0) && !path.is_file());
        if let Some((_, text)) = built_in {
            Ok(Self::Scene(Scene::parse(text, path, overrides, warnings)?.into()))
        } else if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("toml")) {
            Ok(Self::Scene(
                Scene::parse(&read_text(path, &overrides.limits)?, path, overrides, warnings)?
                    .into(),
            ))
        } else if Format::of(path).is_some() {
            Ok(Self::Terrain(read_elevation(
                path,
                overrides.elevation.clone(),
                &overrides.limits,
                warnings,
            )?))
        } else {
            Ok(Self::Species(Species::open(path, path.into(), overrides, warnings)?))
        }
    }

    /// The kind, the name and a description of each built-in scene and species.
    pub fn built_in() -> impl Iterator<Item = [&'static str; 3]> {
        let scenes = scene::BUILT_IN.iter().map(|&(name, text)| ("scene", name, text));
        let all = scenes.chain(Species::built_in().map(|(name, text)| ("species", name, text)));
        // Each text opens with a comment that says what it is.
        all.map(|(kind, name, text)| {
            [kind, name, text.lines().next().unwrap_or("").trim_start_matches(['#', ';', ' '])]
        })
    }

    /// A scene that shows it: a plant stands alone on a meadow, and bare ground gets a forest.
    pub fn into_scene(self, overrides: &Overrides) -> Result<Scene, Error> {
        match self {
            Self::Scene(scene) => Ok(*scene),
            Self::Species(species) => Scene::of_species(species),
            Self::Terrain(field) => Scene::of_terrain(field, overrides.seed.unwrap_or(0)),
        }
    }
}

pub(crate) fn read_elevation(
    path: &Path,
    mut options: ReadOptions,
    limits: &Limits,
    warnings: &mut Vec<String>,
) -> Result<Arc<HeightField>, Error> {
    (options.sample_limit, options.byte_limit) = (limits.samples, limits.elevation_bytes);
    let elevation = Elevation::read(path, &options)?;
    warnings
        .extend(elevation.warnings.iter().map(|warning| format!("{}: {warning}", path.display())));
    Ok(Arc::new(elevation.field))
}

/// The error for a name that is neither a file nor built in.
pub(crate) fn not_found(name: &Path) -> Error {
    let nearest = nearest_name(&name.to_string_lossy(), Document::built_in().map(|entry| entry[1]));
    let hint = nearest.map_or("`thicket list` gives the names".into(), |nearest| {
        format!("did you mean `{nearest}`?")
    });
    Error::file(
        name.display(),
        format!("there is no such file, and nothing built in has this name; {hint}"),
    )
}
