//! Opens whatever a user names: a file of any kind, or something built in.

use crate::built_in;
use crate::error::Error;
use crate::scene::Scene;
use crate::source::{Overrides, read_elevation, read_text};
use crate::species::Species;
use std::path::Path;
use std::sync::Arc;
use terrain_lod::{Format, HeightField};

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

impl Document {
    /// The name of the scene that is shown when none is named.
    pub const DEFAULT: &str = built_in::SCENES[0].0;

    /// Opens a file, or the built-in scene or species of that name if there is no such file.
    /// What had to be assumed is added to `warnings`.
    pub fn open(
        name: impl AsRef<Path>,
        overrides: &Overrides,
        warnings: &mut Vec<String>,
    ) -> Result<Self, Error> {
        let path = name.as_ref();
        let built_in = built_in::SCENES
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
        built_in::all()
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
