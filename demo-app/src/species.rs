use crate::document::{Overrides, not_found, read_text};
use crate::error::Error;
use lsys_turtle::{Grammar, Plant, Turtle};
use scene_core::Model;
use std::path::{Path, PathBuf};

/// The share of a grammar's steps that an individual takes with its variant's seed.
const SHARED_STEPS: f32 = 0.6;

#[derive(Clone, Debug)]
enum Form {
    Grammar(Grammar),
}

/// A kind of plant, from which any number of different ones can be grown. It clones cheaply.
#[derive(Clone, Debug)]
pub struct Species {
    path: PathBuf,
    form: Form,
    seed: u64,
}

/// The chance in one plant. Those with the same `frame` share their trunk and main limbs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Seeds {
    pub frame: u64,
    pub detail: u64,
}

impl Seeds {
    pub(crate) fn both(seed: u64) -> Self {
        Self { frame: seed, detail: seed }
    }
}

impl Species {
    pub(crate) fn built_in() -> impl Iterator<Item = (&'static str, &'static str)> {
        lsys_turtle::BUILT_IN.iter().copied()
    }

    /// Opens the file `name` in `folder`, or else the built-in species of that name.
    pub(crate) fn open(
        name: &Path,
        folder: &Path,
        overrides: &Overrides,
        warnings: &mut Vec<String>,
    ) -> Result<Self, Error> {
        let path = folder.join(name);
        if path.is_file() || name.extension().is_some() {
            return Self::parse(&read_text(&path)?, &path, overrides, warnings);
        }
        let (_, text) = Self::built_in()
            .find(|species| name.as_os_str().eq_ignore_ascii_case(species.0))
            .ok_or_else(|| not_found(name))?;
        Self::parse(text, name, overrides, warnings)
    }

    /// Reads a species from text. `path` names it in messages, and files that it names are beside it.
    pub fn parse(
        text: &str,
        path: &Path,
        overrides: &Overrides,
        warnings: &mut Vec<String>,
    ) -> Result<Self, Error> {
        let named = |error: lsys_turtle::Error| error.in_file(path.display());
        let mut grammar = Grammar::parse(text).map_err(named)?;
        warnings.extend(
            grammar
                .warnings()
                .into_iter()
                .map(|warning| warning.in_file(path.display()).to_string()),
        );
        for (name, value) in &overrides.constants {
            grammar = grammar.with_constant(name, *value).map_err(named)?;
        }
        if let Some(steps) = overrides.steps {
            grammar = grammar.with_steps(steps);
        }
        let seed = overrides.seed.unwrap_or(grammar.settings().map_err(named)?.seed);
        Ok(Self { path: path.into(), form: Form::Grammar(grammar.with_seed(seed)), seed })
    }

    /// The file that it came from, or its built-in name.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The seed that its file or the overrides gave.
    pub fn seed(&self) -> u64 {
        self.seed
    }

    /// Its grammar, if it is an L-system.
    pub fn grammar(&self) -> Option<&Grammar> {
        let Form::Grammar(grammar) = &self.form;
        Some(grammar)
    }

    /// What the turtle draws for its own seed, if it is an L-system.
    pub fn drawing(&self) -> Option<Result<Plant, Error>> {
        self.grammar().map(|grammar| self.draw(grammar, Seeds::both(self.seed)))
    }

    /// That drawing from the front as SVG, if it is an L-system.
    pub fn svg(&self) -> Option<Result<String, Error>> {
        let draw = |grammar: &Grammar| {
            let mut derivation = Turtle::start(grammar)?;
            derivation.finish()?;
            lsys_turtle::svg(&derivation, &self.options())
        };
        self.grammar()
            .map(|grammar| Ok(draw(grammar).map_err(|error| error.in_file(self.path.display()))?))
    }

    fn options(&self) -> lsys_turtle::Options {
        let mut options = lsys_turtle::Options::default();
        options.path = Some(self.path.clone());
        options
    }

    /// The plant for its own seed. If nothing is drawn, that is an error.
    pub fn model(&self) -> Result<Model, Error> {
        self.grow(Seeds::both(self.seed))
    }

    pub(crate) fn grow(&self, seeds: Seeds) -> Result<Model, Error> {
        let Form::Grammar(grammar) = &self.form;
        let plant = self.draw(grammar, seeds)?;
        plant.blank.map_or(Ok(plant.model), |blank| Err(Error::file(self.path.display(), blank)))
    }

    fn draw(&self, grammar: &Grammar, seeds: Seeds) -> Result<Plant, Error> {
        let draw = || {
            let mut derivation = Turtle::start(&grammar.clone().with_seed(seeds.frame))?;
            if seeds.detail != seeds.frame {
                derivation.advance((derivation.settings().steps as f32 * SHARED_STEPS) as u32)?;
                derivation.reseed(seeds.detail);
            }
            derivation.finish()?;
            Plant::draw(&derivation, &self.options())
        };
        Ok(draw().map_err(|error| error.in_file(self.path.display()))?)
    }
}
