//! Expressions, by precedence climbing into postfix order.

use super::Reader;
use super::token::{Fault, Parsed, name, number, require, sign, whole};
use crate::error::ErrorKind;
use crate::syntax::{Expr, Function, Op, Operator, UNARY_PRECEDENCE};
use nom::Parser;

/// Longer spellings stand before those that they start with.
const OPERATORS: [(&str, Operator); 18] = [
    ("||", Operator::Or),
    ("|", Operator::Or),
    ("&&", Operator::And),
    ("&", Operator::And),
    ("==", Operator::Equal),
    ("=", Operator::Equal),
    ("!=", Operator::NotEqual),
    ("<=", Operator::AtMost),
    ("<", Operator::Less),
    (">=", Operator::AtLeast),
    (">", Operator::Greater),
    ("+", Operator::Add),
    ("-", Operator::Subtract),
    ("**", Operator::Power),
    ("*", Operator::Multiply),
    ("/", Operator::Divide),
    ("%", Operator::Remainder),
    ("^", Operator::Power),
];

pub(crate) fn operator(input: &str) -> Option<(&str, Operator)> {
    let input = input.trim_start();
    OPERATORS.iter().find_map(|&(text, operator)| Some((input.strip_prefix(text)?, operator)))
}

impl<'a> Reader<'a> {
    pub(super) fn expr(&self, input: &'a str) -> Parsed<'a, Expr> {
        let mut ops = Vec::new();
        let (rest, ()) = self.climb(input, 0, 0, &mut ops)?;
        Ok((rest, Expr { ops }))
    }

    pub(super) fn whole_expr(&self, input: &'a str) -> Result<Expr, Fault<'a>> {
        whole(input, "an operator", |input| self.expr(input))
    }

    /// Whether `text` is an expression that uses only constants.
    pub(super) fn is_constant(&self, text: &'a str) -> bool {
        self.whole_expr(text)
            .is_ok_and(|expr| expr.names().all(|(name, _)| self.constants.contains(name)))
    }

    /// `(a, b, …)`, which may be empty.
    pub(super) fn arguments(&self, input: &'a str) -> Parsed<'a, Vec<Expr>> {
        let mut args = Vec::new();
        let (rest, _) = list(input, |input| {
            let (rest, arg) = self.expr(input)?;
            args.push(arg);
            Ok((rest, ()))
        })?;
        Ok((rest, args))
    }

    /// Reads operators of at least the precedence `least`.
    fn climb(&self, input: &'a str, least: u8, depth: usize, ops: &mut Vec<Op>) -> Parsed<'a, ()> {
        if depth > self.nesting {
            let kind = ErrorKind::limit("the nesting of this expression", self.nesting as u64);
            return Fault::new(&input[..0], kind).fail();
        }
        let (mut rest, ()) = self.operand(input, depth, ops)?;
        while let Some((after, operator)) = operator(rest).filter(|(_, o)| o.precedence() >= least)
        {
            let depth = depth + usize::from(operator == Operator::Power);
            (rest, ()) = self.climb(after, operator.right_precedence(), depth, ops)?;
            ops.push(Op::Binary(operator));
        }
        Ok((rest, ()))
    }

    fn operand(&self, input: &'a str, depth: usize, ops: &mut Vec<Op>) -> Parsed<'a, ()> {
        for (text, op) in [("-", Some(Op::Negate)), ("!", Some(Op::Not)), ("+", None)] {
            if let Ok((rest, _)) = sign(text).parse(input) {
                let parsed = self.climb(rest, UNARY_PRECEDENCE, depth + 1, ops)?;
                ops.extend(op);
                return Ok(parsed);
            }
        }
        if let Ok((rest, _)) = sign("(").parse(input) {
            let (rest, ()) = self.climb(rest, 0, depth + 1, ops)?;
            return require(rest, "an operator or `)`", sign(")").map(drop));
        }
        let Ok((rest, name)) = name(input) else {
            let (rest, value) = require(input, "a number, a name or `(`", number)?;
            ops.push(Op::Number(value));
            return Ok((rest, ()));
        };
        if sign("(").parse(rest).is_err() {
            ops.push(Op::Name(name.into(), self.at(name)));
            return Ok((rest, ()));
        }
        let known = Function::NAMES.iter();
        let Some(&(spelling, function)) =
            known.clone().find(|entry| entry.0.eq_ignore_ascii_case(name))
        else {
            return Fault::new(
                name,
                ErrorKind::unknown("function", name, known.map(|entry| entry.0)),
            )
            .fail();
        };
        let (rest, count) = list(rest, |input| self.climb(input, 0, depth + 1, ops))?;
        if !function.arity().contains(&count) {
            return Fault::new(name, ErrorKind::Arguments(spelling, count)).fail();
        }
        ops.push(Op::Call(function, count));
        Ok((rest, ()))
    }
}

/// Items in parentheses with commas between. Gives their number.
pub(crate) fn list<'a>(
    input: &'a str,
    mut item: impl FnMut(&'a str) -> Parsed<'a, ()>,
) -> Parsed<'a, usize> {
    let (mut rest, _) = sign("(").parse(input)?;
    if let Ok((rest, _)) = sign(")").parse(rest) {
        return Ok((rest, 0));
    }
    let mut count = 0;
    loop {
        let (after, end) =
            require(item(rest)?.0, "an operator, `,` or `)`", sign(",").or(sign(")")))?;
        (rest, count) = (after, count + 1);
        if end == ")" {
            return Ok((rest, count));
        }
    }
}
