//! What cpfg adds to rules: variables, statements, and functions from files.

use super::{At, Expr};
use std::collections::BTreeSet;

/// A variable, or an element of an array.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Place {
    pub name: String,
    pub indices: Vec<Expr>,
    pub at: At,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Statement {
    Assign(Place, Expr),
    Evaluate(Expr),
    If(Expr, Vec<Statement>, Vec<Statement>),
    /// A `do` loop runs its body once before its first test.
    While {
        condition: Expr,
        body: Vec<Statement>,
        tests_first: bool,
        at: At,
    },
}

/// Adds the name of each variable that `statements` set.
pub(crate) fn assigned<'a>(statements: &'a [Statement], names: &mut BTreeSet<&'a str>) {
    for statement in statements {
        match statement {
            Statement::Assign(place, _) if place.indices.is_empty() => {
                names.insert(&place.name);
            }
            Statement::If(_, then, otherwise) => {
                assigned(then, names);
                assigned(otherwise, names);
            }
            Statement::While { body, .. } => assigned(body, names),
            Statement::Assign(..) | Statement::Evaluate(_) => {}
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Array {
    pub name: String,
    pub shape: Vec<usize>,
    /// The first values, row by row. The rest are 0.
    pub values: Vec<f64>,
}

/// Points in order of x, joined by straight lines.
pub(crate) type Graph = Vec<[f64; 2]>;

/// When a block of statements runs.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Moment {
    Start,
    StartEach,
    EndEach,
    End,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Script {
    /// By [`Moment`]. Whatever these set is global.
    pub blocks: [Vec<Statement>; 4],
    pub arrays: Vec<Array>,
    pub graphs: Vec<Graph>,
    /// Each curve's coordinates over the distance along it.
    pub curves: Vec<[Graph; 3]>,
    /// Whether the word's ends are neighbours.
    pub ring: bool,
    /// By stage, how many rules apply one within another.
    pub depths: [usize; 3],
}
