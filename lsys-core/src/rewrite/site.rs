//! Places in a word.

use super::program::{Production, Program};
use crate::word::Word;

/// A place in a word: the index of a module, and of its first parameter.
#[derive(Clone, Copy, Default)]
pub(super) struct Cursor {
    pub module: usize,
    pub param: usize,
}

impl Cursor {
    /// The place after a module with `arity` parameters or, if `rule` applies there, after its whole predecessor.
    #[inline]
    pub(super) fn past(self, arity: usize, rule: Option<&Production>) -> Self {
        let whole = rule.and_then(|rule| rule.scripted.as_ref());
        let (more, arity) = whole.map_or((0, arity), |rule| (rule.joined.len(), rule.arity));
        Self { module: self.module + 1 + more, param: self.param + arity }
    }
}

/// A module in its word.
#[derive(Clone, Copy)]
pub(super) struct Site<'a> {
    pub program: &'a Program,
    pub word: &'a Word,
    pub at: Cursor,
    pub params: &'a [f64],
}
