//! cpfg's expressions. A sign binds above `^`, which binds to the left; `%` is on whole numbers.

use super::traced::Traced;
use crate::error::{ErrorKind, Span};
use crate::limits::Limits;
use crate::parse::token::{Fault, Parsed, name, number, require, sign, whole};
use crate::parse::{list, operator};
use crate::rewrite::evaluate;
use crate::syntax::{Builtin, Expr, Function, Op, Operator};
use nom::Parser;
use std::cell::RefCell;

/// Each with its number of arguments.
const BUILTINS: [(&str, Builtin, usize); 9] = [
    ("nran", Builtin::Normal, 2),
    ("bran", Builtin::Beta, 2),
    ("biran", Builtin::Binomial, 2),
    ("srand", Builtin::Reseed, 1),
    ("func", Builtin::Graph, 2),
    ("curveX", Builtin::Curve(0), 2),
    ("curveY", Builtin::Curve(1), 2),
    ("curveZ", Builtin::Curve(2), 2),
    ("curveGAL", Builtin::CurveLength, 1),
];
/// These would print, write files or work cpfg's window. They give 0.
const IGNORED: [&str; 9] = [
    "printf",
    "fprintf",
    "fopen",
    "fclose",
    "fflush",
    "stop",
    "display",
    "setDerivLength",
    "sprintf",
];

pub(super) struct Reader<'a> {
    pub source: &'a Traced,
    pub limits: Limits,
    /// How many functions and curves the view file names.
    pub tables: [usize; 2],
    /// Warnings, no two alike.
    pub notes: RefCell<Vec<(String, Option<Span>)>>,
}

impl<'a> Reader<'a> {
    pub(super) fn new(source: &'a Traced, limits: Limits) -> Self {
        Self { source, limits, tables: [0; 2], notes: RefCell::default() }
    }

    pub(super) fn note(&self, message: String, text: &str) {
        let mut notes = self.notes.borrow_mut();
        if notes.iter().all(|note| note.0 != message) {
            notes.push((message, Some(self.source.span(text))));
        }
    }

    pub(super) fn check_depth(&self, input: &'a str, depth: usize) -> Parsed<'a, ()> {
        match depth > self.limits.nesting {
            true => Fault::new(
                &input[..0],
                ErrorKind::limit("the nesting here", self.limits.nesting as u64),
            )
            .fail(),
            false => Ok((input, ())),
        }
    }

    pub(super) fn expr(&self, input: &'a str) -> Parsed<'a, Expr> {
        let mut ops = Vec::new();
        let (rest, ()) = self.choice(input, 0, &mut ops)?;
        Ok((rest, Expr { ops }))
    }

    /// An expression that uses no name.
    pub(super) fn constant(&self, input: &'a str) -> Parsed<'a, f64> {
        let (rest, expr) = self.expr(input)?;
        let text = crate::parse::token::taken(input, rest);
        evaluate(&expr).map_or_else(|kind| Fault::new(text, kind).fail(), |value| Ok((rest, value)))
    }

    /// The whole text as an `#if` takes it: a name that is no macro is 0.
    pub(super) fn condition(&self) -> Result<f64, ErrorKind> {
        let mut expr = whole(self.source.text(), "an operator", |input| self.expr(input))
            .map_err(|fault| fault.kind)?;
        expr.ops
            .iter_mut()
            .filter(|op| matches!(op, Op::Name(..)))
            .for_each(|op| *op = Op::Number(0.0));
        evaluate(&expr)
    }

    /// `condition ? then : otherwise`, or only the first part.
    fn choice(&self, input: &'a str, depth: usize, ops: &mut Vec<Op>) -> Parsed<'a, ()> {
        let (rest, ()) = self.climb(input, 0, depth, ops)?;
        let Ok((rest, _)) = sign("?").parse(rest) else { return Ok((rest, ())) };
        let (rest, _) = require(self.choice(rest, depth + 1, ops)?.0, "`:`", sign(":"))?;
        let parsed = self.choice(rest, depth + 1, ops)?;
        ops.push(Op::Call(Function::If, 3));
        Ok(parsed)
    }

    fn climb(&self, input: &'a str, least: u8, depth: usize, ops: &mut Vec<Op>) -> Parsed<'a, ()> {
        let (mut rest, ()) = self.operand(input, depth, ops)?;
        while let Some((after, operator)) =
            operator(rest).filter(|found| found.1.precedence() >= least)
            && !rest.trim_start().starts_with("-->")
        {
            let whole = (operator == Operator::Remainder).then_some(Op::Call(Function::Trunc, 1));
            ops.extend(whole.clone());
            (rest, ()) = self.climb(after, operator.precedence() + 1, depth, ops)?;
            ops.extend(whole.into_iter().chain([Op::Binary(operator)]));
        }
        Ok((rest, ()))
    }

    fn operand(&self, input: &'a str, depth: usize, ops: &mut Vec<Op>) -> Parsed<'a, ()> {
        self.check_depth(input, depth)?;
        for (text, op) in [("-", Some(Op::Negate)), ("!", Some(Op::Not)), ("+", None)] {
            if let Ok((rest, _)) = sign(text).parse(input) {
                return self.operand(rest, depth + 1, ops).inspect(|_| ops.extend(op));
            }
        }
        if let Ok((rest, _)) = sign("(").parse(input) {
            return require(
                self.choice(rest, depth + 1, ops)?.0,
                "an operator or `)`",
                sign(")").map(drop),
            );
        }
        // Only what is ignored takes a string.
        if let Some((_, rest)) =
            input.trim_start().strip_prefix('"').and_then(|inside| inside.split_once('"'))
        {
            ops.push(Op::Number(0.0));
            return Ok((rest, ()));
        }
        let Ok((mut rest, name)) = name(input) else {
            let (rest, value) = require(input, "a number, a name or `(`", number)?;
            ops.push(Op::Number(value));
            return Ok((rest, ()));
        };
        if sign("(").parse(rest).is_ok() {
            return self.call(name, rest, depth, ops);
        }
        let (at, mut indices) = (self.source.at(name), 0);
        while let Ok((inside, _)) = sign("[").parse(rest) {
            (rest, _) = require(self.choice(inside, depth + 1, ops)?.0, "`]`", sign("]"))?;
            indices += 1;
        }
        ops.push(if indices == 0 {
            Op::Name(name.into(), at)
        } else {
            Op::Element(name.into(), indices, at)
        });
        Ok((rest, ()))
    }

    fn call(
        &self,
        name: &'a str,
        input: &'a str,
        depth: usize,
        ops: &mut Vec<Op>,
    ) -> Parsed<'a, ()> {
        let fail = |kind: ErrorKind| Fault::new(name, kind).fail();
        if name == "fscanf" {
            return fail(ErrorKind::Invalid(
                "`fscanf` is not supported: a grammar reads no data".into(),
            ));
        }
        let (start, mut first) = (ops.len(), None);
        let (rest, count) = list(input, |input| {
            let parsed = self.choice(input, depth + 1, ops)?;
            first = first.or(Some(ops.len()));
            Ok(parsed)
        })?;
        let plain = Function::NAMES.iter().find(|known| known.0 == name);
        let op = match (plain, BUILTINS.iter().find(|known| known.0 == name)) {
            (Some(&(_, function)), _) if function.arity().contains(&count) => {
                Op::Call(function, count)
            }
            (_, Some(&(_, builtin, arity))) if arity == count => {
                let (what, known) = match builtin {
                    Builtin::Graph => ("function", self.tables[0]),
                    Builtin::Curve(_) | Builtin::CurveLength => ("curve", self.tables[1]),
                    _ => return Ok((rest, ops.push(Op::Builtin(builtin, count)))),
                };
                let number = if let [Op::Number(number)] = ops[start..first.unwrap_or(start)] {
                    number
                } else {
                    1.0
                };
                if !(1.0..=known as f64).contains(&number) {
                    return fail(ErrorKind::Invalid(format!(
                        "there is no {what} {number}: the view file names {known}"
                    )));
                }
                Op::Builtin(builtin, count)
            }
            (Some(&(name, _)), _) | (_, Some(&(name, ..))) => {
                return fail(ErrorKind::Arguments(name, count));
            }
            _ if IGNORED.contains(&name) => {
                self.note(format!("`{name}` is ignored"), name);
                ops.truncate(start);
                Op::Number(0.0)
            }
            _ => {
                let known = Function::NAMES
                    .iter()
                    .map(|known| known.0)
                    .chain(BUILTINS.map(|known| known.0));
                return fail(ErrorKind::unknown("function", name, known));
            }
        };
        ops.push(op);
        Ok((rest, ()))
    }
}
