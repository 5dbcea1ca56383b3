//! Compiles syntax, and rewrites words with the result.

mod action;
mod code;
mod compile;
mod constants;
mod context;
mod descend;
mod expand;
mod growth;
mod literal;
mod lookup;
mod machine;
mod program;
mod rewriter;
mod site;
mod step;

pub(crate) use constants::evaluate;
pub(crate) use machine::Machine;
pub(crate) use program::Program;
pub(crate) use rewriter::Rewriter;

use crate::error::{ErrorKind, Span};
use crate::syntax::At;

/// An error that does not have its excerpt of the text yet. Boxed, so that results stay small.
pub(crate) type Fault = Box<Cause>;

pub(crate) struct Cause {
    pub kind: ErrorKind,
    pub span: Option<Span>,
}

#[cold]
pub(crate) fn fault(kind: ErrorKind, at: Option<At>) -> Fault {
    Box::new(Cause { kind, span: at.map(|at| at.0) })
}
