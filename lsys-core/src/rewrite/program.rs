//! A grammar with its names turned into indices.

use super::action::Action;
use super::code::Code;
use super::machine::Machine;
use super::{Fault, fault};
use crate::error::ErrorKind;
use crate::limits::Limits;
use crate::settings::Settings;
use crate::syntax::{At, Stage};
use crate::word::{Id, Symbol, Word};
use std::sync::Arc;

/// What a symbol is to the search for context.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Seen,
    Skipped,
    Open,
    Close,
}

/// An item of a right context.
#[derive(Clone, Debug)]
pub(super) enum Pattern {
    Module(Id),
    /// A branch that starts so, with a number that no other branch pattern has.
    Branch(Vec<Pattern>, usize),
}

/// What a cpfg rule has in place of a plain one's context. Its parameters are variables.
#[derive(Clone, Debug)]
pub(super) struct Scripted {
    /// The predecessor's modules after its first.
    pub joined: Vec<Id>,
    /// The parameters of the whole predecessor.
    pub arity: usize,
    /// Nearest first.
    pub left: Vec<Id>,
    /// `None` skips to the end of the branch.
    pub right: Vec<Option<Id>>,
    /// The variable that holds its first parameter.
    pub first: usize,
    pub before: Vec<Action>,
    pub after: Vec<Action>,
    /// The operations in its condition, weight and successor.
    pub cost: usize,
}

/// What a cpfg model has besides its rules.
#[derive(Debug)]
pub(super) struct Globals {
    /// By moment.
    pub blocks: Vec<Vec<Action>>,
    pub ring: bool,
    /// By stage.
    pub depths: [usize; 3],
    /// As it is before the first block has run.
    pub machine: Machine,
}

#[derive(Clone, Debug)]
pub(super) struct Production {
    pub scripted: Option<Box<Scripted>>,
    /// Nearest first.
    pub left: Vec<Id>,
    pub right: Vec<Pattern>,
    /// Whether the context binds parameters.
    pub binds: bool,
    pub condition: Option<Code>,
    pub weight: Option<Code>,
    pub ids: Vec<Id>,
    pub args: Vec<Code>,
    pub title: String,
    pub at: At,
}

impl Production {
    pub(super) fn has_context(&self) -> bool {
        !(self.left.is_empty() && self.right.is_empty())
    }

    pub(super) fn always_matches(&self) -> bool {
        !self.has_context() && self.condition.is_none()
    }
}

/// For each symbol, its rules in order.
pub(super) type Rules = Vec<Vec<Production>>;

#[derive(Debug)]
pub(crate) struct Program {
    pub settings: Settings,
    pub limits: Limits,
    pub alphabet: Arc<[Symbol]>,
    /// The first query that the grammar makes.
    pub query: Option<At>,
    pub(super) roles: Vec<Role>,
    /// Whether a cpfg context passes over each symbol.
    pub(super) ignored: Vec<bool>,
    pub(super) globals: Option<Globals>,
    pub(super) arities: Vec<usize>,
    pub(super) cut: Option<Id>,
    pub(super) axiom: Production,
    pub(super) stages: [Rules; 3],
}

impl Program {
    pub(super) fn rules(&self, stage: Stage) -> &Rules {
        &self.stages[stage as usize]
    }

    pub(crate) fn has_rules(&self, stage: Stage) -> bool {
        self.rules(stage).iter().any(|rules| !rules.is_empty())
    }

    /// A machine for its growth.
    pub(crate) fn machine(&self) -> Machine {
        let fresh = || Machine::new(self.settings.seed, Machine::GROWTH);
        self.globals.as_ref().map_or_else(fresh, |globals| globals.machine.clone())
    }

    pub(super) fn is_ring(&self) -> bool {
        self.globals.as_ref().is_some_and(|globals| globals.ring)
    }

    /// If a query starts at `at`, the module that holds its parameters. In cpfg `?P` is two.
    pub(super) fn query_at(&self, word: &Word, at: usize) -> Option<Id> {
        let symbol = |id: Id| &self.alphabet[usize::from(id)];
        let first = word.ids[at];
        match self.globals {
            None => Some(first).filter(|&id| symbol(id).is_query()),
            Some(_) => word.ids.get(at + 1).copied().filter(|&id| asks(symbol(first), symbol(id))),
        }
    }

    /// Whether nothing happens between steps: no cut, decomposition, query or statement.
    pub(super) fn only_rewrites(&self) -> bool {
        self.globals.is_none()
            && self.cut.is_none()
            && self.query.is_none()
            && !self.has_rules(Stage::Decomposition)
    }

    pub(super) fn too_long(&self, at: Option<At>) -> Fault {
        fault(ErrorKind::limit("the length of the word", self.limits.word_length as u64), at)
    }
}

/// Whether two cpfg modules make a query.
pub(super) fn asks(first: &Symbol, second: &Symbol) -> bool {
    first.name() == "?" && first.arity() == 0 && matches!(second.name(), "P" | "H" | "L" | "U")
}
