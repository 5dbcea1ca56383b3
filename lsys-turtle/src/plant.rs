use crate::command::Command;
use crate::palette::Palette;
use crate::sketch::Sketch;
use crate::state::State;
use crate::turtle::Turtle;
use lsys_core::{Derivation, Dialect, Error, ErrorKind, Grammar};
use scene_core::{Aabb, Model};

/// Where widths are pixels, the drawing is this many across.
pub(crate) const PIXELS: f32 = 500.0;

/// How a [`Plant`] is meshed.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// How far a tube may be from round, as a share of the plant's diagonal: 1/1500.
    /// It sets each tube's number of sides, from 3 to 20.
    pub tolerance: f32,
    /// The most triangles, counting every instance: 20 million.
    pub triangle_limit: u64,
    /// The most branches that may be open at once, as in [`Turtle::nesting_limit`].
    pub nesting_limit: usize,
    /// The file of the grammar, beside which the textures and models that it names are read.
    /// If `None`, as it is by default, naming a file is an error.
    pub path: Option<std::path::PathBuf>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            tolerance: 1.0 / 1500.0,
            triangle_limit: 20_000_000,
            nesting_limit: Turtle::NESTING_LIMIT,
            path: None,
        }
    }
}

/// What the turtle drew for a word.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Plant {
    /// The geometry, in metres.
    pub model: Model,
    /// The length of the derived word, before interpretation.
    pub modules: usize,
    /// The number of lines drawn.
    pub segments: u64,
    /// The number of polygons closed.
    pub polygons: u64,
    /// The box around the lines' centres, the polygons and the surfaces, in metres.
    pub path: Aabb,
    /// If the model has no triangles, a message that says so and suggests a cure.
    pub blank: Option<String>,
}

impl Plant {
    /// Derives `grammar` and draws the result.
    pub fn grow(grammar: &Grammar, options: &Options) -> Result<Self, Error> {
        let mut derivation = Turtle::start(grammar)?;
        derivation.finish()?;
        Self::draw(&derivation, options)
    }

    /// Draws a derivation as it stands.
    pub fn draw(derivation: &Derivation, options: &Options) -> Result<Self, Error> {
        let (word, settings) = (derivation.interpreted()?, derivation.settings());
        let palette = Palette::new(derivation, &word, options.path.as_deref())?;
        let promoted = crate::sections::automatic(&word, settings);
        let mut sketch = Sketch::new(palette, settings.scale, promoted, options.triangle_limit);
        Turtle { nesting_limit: options.nesting_limit, ..Turtle::new(settings) }
            .walk(&word, &mut sketch)?;

        let Sketch { segments, polygons, path, .. } = sketch;
        let diagonal = path.size().length();
        let too_far = || ErrorKind::NotFinite("a position that the turtle reaches".into());
        if !diagonal.is_finite() {
            return Err(too_far().into());
        }
        // A curve that never sets a width gets one that can be seen at its size.
        let sets_width =
            word.alphabet().iter().any(|symbol| Command::of(symbol, settings) == Command::Width);
        let thicken = match settings.width.is_some() || sets_width {
            _ if settings.width_in_pixels => {
                path.size().max_element() / PIXELS / settings.scale as f32
            }
            true => 1.0,
            false => (diagonal / 500.0 / (State::WIDTH * settings.scale) as f32).max(1.0),
        };
        let model = sketch
            .finish(thicken, diagonal * options.tolerance)
            .ok_or_else(|| ErrorKind::limit("the triangles of the plant", options.triangle_limit))?
            .map_err(|_| too_far())?;

        let blank = (model.triangle_count() == 0).then(|| {
            let idle = word
                .alphabet()
                .iter()
                .filter(|symbol| Command::of(symbol, settings) == Command::Nothing);
            let names = idle
                .map(|symbol| symbol.name())
                .filter(|name| name.starts_with(char::is_alphanumeric));
            let names: Vec<&str> =
                std::collections::BTreeSet::from_iter(names).into_iter().take(8).collect();
            match names.is_empty() || segments > 0 || settings.dialect != Dialect::Lsys {
                true => "nothing is drawn: no line has a length and a width".into(),
                false => format!(
                    "nothing is drawn: only `F` and `G` draw; to make others draw, add `draw: {}`",
                    names.join(" ")
                ),
            }
        });
        Ok(Self { model, modules: derivation.word().len(), segments, polygons, path, blank })
    }
}
