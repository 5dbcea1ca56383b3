//! A grammar as written, whatever the dialect: what parsers make and the compiler reads.

mod expr;
mod function;
mod rule;
mod script;

pub use expr::{Expr, Operator};
pub(crate) use expr::{Op, UNARY_PRECEDENCE};
pub(crate) use function::Builtin;
pub use function::Function;
pub use rule::{Rule, Stage, Term};
pub(crate) use script::{Array, Graph, Moment, Place, Script, Statement, assigned};

pub(crate) use crate::error::At;
use crate::error::Span;
use crate::settings::{Declaration, Dialect};
use std::collections::{BTreeMap, BTreeSet};

/// A setting whose value is one number or several.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Key {
    Steps,
    Angle,
    Tropism,
    Up,
    Width,
    Scale,
}

impl Key {
    pub(crate) fn name(self) -> &'static str {
        ["steps", "angle", "tropism", "up", "width", "scale"][self as usize]
    }
}

/// A `#define`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Constant {
    pub name: String,
    pub value: Expr,
    pub at: At,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Syntax {
    pub axiom: Vec<Term>,
    /// Sorted by stage, and within a stage as written.
    pub rules: Vec<Rule>,
    pub constants: Vec<Constant>,
    pub numbers: BTreeMap<Key, (Vec<Expr>, At)>,
    pub seed: u64,
    /// Module names longer than one character.
    pub modules: BTreeSet<String>,
    pub ignore: BTreeSet<String>,
    pub consider: BTreeSet<String>,
    pub draw: BTreeSet<String>,
    pub declarations: Vec<Declaration<Expr>>,
    pub dialect: Dialect,
    pub width_in_pixels: bool,
    pub script: Option<Script>,
    /// Warnings from the reading of the text.
    pub notes: Vec<(String, Option<Span>)>,
}

impl Syntax {
    /// Every module that a derivation can make, as written.
    pub(crate) fn produced(&self) -> impl Iterator<Item = &Term> {
        self.axiom.iter().chain(self.rules.iter().flat_map(|rule| &rule.successor))
    }

    /// Whether context passes over modules of this name.
    pub(crate) fn skips(&self, name: &str) -> bool {
        self.ignore.contains(name) || !(self.consider.is_empty() || self.consider.contains(name))
    }
}
