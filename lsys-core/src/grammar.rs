use crate::derivation::{Derivation, Environment};
use crate::error::{Error, ErrorKind, Span, Warning};
use crate::limits::Limits;
use crate::rewrite::Program;
use crate::settings::Settings;
use crate::syntax::{At, Key, Syntax};
use crate::word::Word;
use std::sync::Arc;

/// An L-system. It displays as `.lsys` text, and clones cheaply.
#[derive(Clone, Debug)]
pub struct Grammar {
    syntax: Arc<Syntax>,
    source: Arc<str>,
    limits: Limits,
}

impl Grammar {
    /// Reads `.lsys` text under the default [`Limits`].
    pub fn parse(text: &str) -> Result<Self, Error> {
        Self::parse_with(text, Limits::default())
    }

    /// Reads `.lsys` text under `limits`, which its derivations keep too.
    pub fn parse_with(text: &str, limits: Limits) -> Result<Self, Error> {
        let syntax = crate::parse::lsys(text, &limits)?;
        let grammar = Self { syntax: Arc::new(syntax), source: text.into(), limits };
        // Compiling finds unknown names and impossible settings.
        grammar.compile()?;
        Ok(grammar)
    }

    pub(crate) fn syntax(&self) -> &Syntax {
        &self.syntax
    }

    fn compile(&self) -> Result<Program, Error> {
        Program::new(&self.syntax, self.limits).map_err(|fault| self.error(fault.kind, fault.span))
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
        self.compile()?;
        Ok(self)
    }

    /// The settings and constants, as they come out for this seed.
    pub fn settings(&self) -> Result<Settings, Error> {
        Ok(self.compile()?.settings)
    }

    /// Rules that can never fire.
    pub fn warnings(&self) -> Vec<Warning> {
        let found = crate::lint::dead_rules(&self.syntax).into_iter();
        found.map(|(message, span)| Warning::new(message, &self.source, span)).collect()
    }

    /// The word after the grammar's number of steps. One with queries needs [`start_in`](Self::start_in).
    pub fn derive(&self) -> Result<Word, Error> {
        let mut derivation = self.start()?;
        derivation.finish()?;
        Ok(derivation.into_word())
    }

    /// A derivation at its axiom, to be stepped.
    pub fn start(&self) -> Result<Derivation, Error> {
        Derivation::new(self.clone(), self.compile()?, None)
    }

    /// A derivation whose queries `environment` answers.
    pub fn start_in(&self, environment: impl Environment + 'static) -> Result<Derivation, Error> {
        Derivation::new(self.clone(), self.compile()?, Some(Box::new(environment)))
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
        self.syntax.fmt(f)
    }
}
