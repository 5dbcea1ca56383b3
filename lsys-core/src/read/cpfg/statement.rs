//! Blocks of statements, and the declarations of arrays.

use super::expr::Reader;
use crate::error::ErrorKind;
use crate::parse::token::{Fault, Parsed, name, require, sign};
use crate::syntax::{Array, Expr, Place, Statement};
use nom::Parser;
use nom::combinator::opt;
use nom::multi::{many0, separated_list0};
use nom::sequence::delimited;

/// What follows, if `input` starts with this whole word.
fn keyword<'a>(input: &'a str, word: &str) -> Option<&'a str> {
    name(input).ok().filter(|found| found.1 == word).map(|found| found.0)
}

impl<'a> Reader<'a> {
    /// `{ statement… }`.
    pub(super) fn block(&self, input: &'a str, depth: usize) -> Parsed<'a, Vec<Statement>> {
        let (mut rest, open) = sign("{").parse(input)?;
        let mut statements = Vec::new();
        loop {
            match sign("}").parse(rest) {
                Ok((rest, _)) => return Ok((rest, statements)),
                _ if rest.trim_start().is_empty() => {
                    return Fault::new(open, ErrorKind::Unbalanced('{')).fail();
                }
                _ => {
                    let (after, more) = self.statements(rest, depth + 1)?;
                    rest = after;
                    statements.extend(more);
                }
            }
        }
    }

    fn test(&self, input: &'a str) -> Parsed<'a, Expr> {
        require(
            input,
            "a condition in `( )`",
            delimited(sign("("), |input| self.expr(input), sign(")")),
        )
    }

    /// One statement, or a block.
    fn statements(&self, input: &'a str, depth: usize) -> Parsed<'a, Vec<Statement>> {
        self.check_depth(input, depth)?;
        let at = self.source.at(name(input).map_or(&input[..0], |found| found.1));
        let (rest, statement) = if sign("{").parse(input).is_ok() {
            return self.block(input, depth);
        } else if let Ok((rest, _)) = sign(";").parse(input) {
            return Ok((rest, Vec::new()));
        } else if let Some(rest) = keyword(input, "if") {
            let (rest, condition) = self.test(rest)?;
            let (rest, then) = self.statements(rest, depth + 1)?;
            let (rest, otherwise) = keyword(rest, "else")
                .map_or(Ok((rest, Vec::new())), |rest| self.statements(rest, depth + 1))?;
            (rest, Statement::If(condition, then, otherwise))
        } else if let Some(rest) = keyword(input, "while") {
            let (rest, condition) = self.test(rest)?;
            let (rest, body) = self.statements(rest, depth + 1)?;
            (rest, Statement::While { condition, body, tests_first: true, at })
        } else if let Some(rest) = keyword(input, "do") {
            let (rest, body) = self.statements(rest, depth + 1)?;
            let Some(rest) = keyword(rest, "while") else {
                return Fault::expected(rest, "`while`").fail();
            };
            let (rest, condition) = self.test(rest)?;
            (rest, Statement::While { condition, body, tests_first: false, at })
        } else {
            let (rest, statement) = self.simple(input)?;
            // The last statement of a block needs no `;`.
            (
                if sign("}").parse(rest).is_ok() {
                    rest
                } else {
                    require(rest, "an operator or `;`", sign(";"))?.0
                },
                statement,
            )
        };
        Ok((rest, vec![statement]))
    }

    fn simple(&self, input: &'a str) -> Parsed<'a, Statement> {
        let indices = many0(delimited(sign("["), |input| self.expr(input), sign("]")));
        match opt((name, indices, sign("="))).parse(input)? {
            (rest, Some((name, indices, _))) if !rest.starts_with('=') => {
                let (rest, value) = self.expr(rest)?;
                Ok((
                    rest,
                    Statement::Assign(
                        Place { name: name.into(), indices, at: self.source.at(name) },
                        value,
                    ),
                ))
            }
            _ => self.expr(input).map(|(rest, expr)| (rest, Statement::Evaluate(expr))),
        }
    }

    /// `{ array a[2][3] = {1, 2}, b[4]; … }`.
    pub(super) fn arrays(&self, input: &'a str, arrays: &mut Vec<Array>) -> Parsed<'a, ()> {
        let (mut rest, _) = require(input, "`{`", sign("{"))?;
        let mut total: f64 =
            arrays.iter().map(|array| array.shape.iter().product::<usize>() as f64).sum();
        loop {
            rest = rest.trim_start_matches(|c: char| c.is_whitespace() || c == ';');
            if let Some(rest) = rest.strip_prefix('}') {
                return Ok((rest, ()));
            }
            let Some(inside) = keyword(rest, "array").or(rest.strip_prefix(',')) else {
                return Fault::expected(rest, "`array` or `}`").fail();
            };
            let constant = |input: &'a str| self.constant(input);
            let values = opt(delimited(
                (sign("="), sign("{")),
                separated_list0(sign(","), constant),
                sign("}"),
            ));
            let sizes = many0(delimited(sign("["), constant, sign("]")));
            let (after, (name, sizes, values)) =
                require(inside, "the name of an array", (name, sizes, values))?;
            let (length, values) = (sizes.iter().product::<f64>(), values.unwrap_or_default());
            total += length;
            if sizes.is_empty() || sizes.iter().any(|size| *size < 1.0 || size.fract() != 0.0) {
                return Fault::new(name, ErrorKind::Expected("whole sizes above 0 in `[ ]`"))
                    .fail();
            } else if total > self.limits.array_length as f64 {
                return Fault::new(
                    name,
                    ErrorKind::limit("the elements of all arrays", self.limits.array_length as u64),
                )
                .fail();
            } else if values.len() as f64 > length {
                return Fault::new(
                    name,
                    ErrorKind::Invalid(format!(
                        "this array holds {length} values, not {}",
                        values.len()
                    )),
                )
                .fail();
            }
            arrays.push(Array {
                name: name.into(),
                shape: sizes.into_iter().map(|size| size as usize).collect(),
                values,
            });
            rest = after;
        }
    }
}
