use crate::error::{Error, ErrorKind, Span, Warning};
use crate::options::Options;
use crate::rewrite::Program;
use crate::settings::{Dialect, Settings};
use crate::syntax::{At, Key, Syntax};
use std::sync::Arc;

/// An L-system. It clones cheaply, and displays as `.lsys` text or, if it was read from another
/// [`Dialect`], as that text.
#[derive(Clone, Debug)]
pub struct Grammar {
    syntax: Arc<Syntax>,
    source: Arc<str>,
    options: Options,
    /// The values that have replaced those of macros.
    macros: Vec<(String, f64)>,
}

impl Grammar {
    /// Reads text in any [`Dialect`], with the default [`Options`].
    pub fn parse(text: &str) -> Result<Self, Error> {
        Self::parse_with(text, &Options::default())
    }

    /// Reads text in any [`Dialect`].
    pub fn parse_with(text: &str, options: &Options) -> Result<Self, Error> {
        let syntax = crate::read::read(text, options, &[])?.into();
        let grammar =
            Self { syntax, source: text.into(), options: options.clone(), macros: Vec::new() };
        // Compiling finds unknown names and impossible settings.
        grammar.compile()?;
        Ok(grammar)
    }

    pub(crate) fn syntax(&self) -> &Syntax {
        &self.syntax
    }

    pub(crate) fn compile(&self) -> Result<Program, Error> {
        Program::new(&self.syntax, self.options.limits)
            .map_err(|fault| self.error(fault.kind, fault.span))
    }

    /// The same grammar with another number of steps.
    #[must_use]
    pub fn with_steps(mut self, steps: u32) -> Self {
        let steps = (vec![f64::from(steps).into()], At::default());
        Arc::make_mut(&mut self.syntax).numbers.insert(Key::Steps, steps);
        self
    }

    /// The same grammar with another seed.
    #[must_use]
    pub fn with_seed(mut self, seed: u64) -> Self {
        Arc::make_mut(&mut self.syntax).seed = seed;
        self
    }

    /// The same grammar with another value for a `#define`. Constants made from it follow.
    pub fn with_constant(mut self, name: &str, value: f64) -> Result<Self, Error> {
        let constants = &mut Arc::make_mut(&mut self.syntax).constants;
        let Some(constant) = constants.iter_mut().find(|constant| constant.name == name) else {
            return Err(
                ErrorKind::unknown("constant", name, constants.iter().map(|c| &*c.name)).into()
            );
        };
        constant.value = value.into();
        if self.syntax.script.is_some() {
            // A macro can stand anywhere, in an `#if` too, so the text is read again.
            self.macros.retain(|given| given.0 != name);
            self.macros.push((name.into(), value));
            let mut syntax = crate::read::read(&self.source, &self.options, &self.macros)?;
            let given =
                self.syntax.numbers.get(&Key::Steps).filter(|steps| steps.1.0 == Span::default());
            syntax.numbers.extend(given.map(|steps| (Key::Steps, steps.clone())));
            self.syntax = Arc::new(Syntax { seed: self.syntax.seed, ..syntax });
        }
        self.compile()?;
        Ok(self)
    }

    /// The settings and constants, as they come out for this seed.
    pub fn settings(&self) -> Result<Settings, Error> {
        Ok(self.compile()?.settings)
    }

    /// Rules that can never fire, and whatever in the text was passed over.
    pub fn warnings(&self) -> Vec<Warning> {
        let mut found = self.syntax.notes.clone();
        if self.syntax.dialect == Dialect::Lsys {
            found.extend(
                crate::lint::dead_rules(&self.syntax)
                    .into_iter()
                    .map(|dead| (dead.0, Some(dead.1))),
            );
        }
        found.into_iter().map(|(message, span)| Warning::new(message, &self.source, span)).collect()
    }

    /// An error that points into this grammar's text, for an interpreter to report.
    pub fn error(&self, kind: ErrorKind, span: Option<Span>) -> Error {
        Error::new(kind, &self.source, span.filter(|span| *span != Span::default()))
    }

    /// Where the axiom or a successor first has a module with this name and tag.
    pub fn span_of(&self, name: &str, tag: Option<&str>) -> Option<Span> {
        let mut terms = self.syntax.produced();
        terms.find(|term| term.name == name && term.tag.as_deref() == tag).map(|term| term.at.0)
    }
}

/// Grammars are equal when they say the same, however they were laid out.
impl PartialEq for Grammar {
    fn eq(&self, other: &Self) -> bool {
        self.syntax == other.syntax
    }
}

impl std::str::FromStr for Grammar {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text)
    }
}

impl std::fmt::Display for Grammar {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        if self.syntax.dialect == Dialect::Lsys {
            self.syntax.fmt(f)
        } else {
            f.write_str(&self.source)
        }
    }
}
