#![doc = include_str!("../README.md")]

mod builder;
mod derivation;
mod error;
mod grammar;
mod limits;
mod lint;
mod parse;
mod print;
mod rewrite;
mod settings;
mod syntax;
mod word;

pub use builder::GrammarBuilder;
pub use derivation::{Derivation, Environment};
pub use error::{Error, ErrorKind, Span, Warning};
pub use grammar::Grammar;
pub use limits::Limits;
pub use settings::{Declaration, Settings, Value};
pub use syntax::{Expr, Function, Operator, Rule, Stage, Term};
pub use word::{Module, Symbol, Word};
