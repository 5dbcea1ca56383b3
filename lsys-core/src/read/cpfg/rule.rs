//! `[left <] predecessor [> right] [: [{before}] condition [{after}]] --> successor [: weight]`.

use super::expr::Reader;
use crate::error::ErrorKind;
use crate::parse::list;
use crate::parse::token::{Fault, Parsed, sign, taken, whole};
use crate::syntax::{Rule, Stage, Term};
use nom::Parser;
use nom::combinator::opt;

/// What follows `@` in modules that are read but draw nothing.
const UNDRAWN: [(&str, &str); 7] = [
    ("L", "a label"),
    ("Tx", "a texture"),
    ("S", "a system call, which is never run,"),
    ("I", "an object for a ray tracer"),
    ("J", "a grid for a ray tracer"),
    ("N", "a file of output"),
    ("C", "a marker of the viewing direction"),
];

impl<'a> Reader<'a> {
    /// Modules up to the end of the line, an arrow, or one of `:`, `<` and `>`. Each is one character.
    pub(super) fn modules(&self, mut input: &'a str, pattern: bool) -> Parsed<'a, Vec<Term>> {
        let mut terms = Vec::new();
        loop {
            input = input.trim_start_matches([' ', '\t']);
            let next =
                input.chars().next().filter(|c| !"\n:<>".contains(*c) && !input.starts_with("-->"));
            let Some(c) = next else { return Ok((input, terms)) };
            let (name, mut rest) = input.split_at(c.len_utf8());
            self.check_supported(name, rest)?;
            let mut term = Term::new(name);
            if rest.trim_start_matches([' ', '\t']).starts_with('(') {
                (rest, _) = list(rest, |input| {
                    self.expr(input).map(|(rest, arg)| (rest, term.args.push(arg)))
                })?;
            }
            let text = taken(input, rest);
            if pattern && term.args.iter().any(|arg| arg.as_name().is_none()) {
                return Fault::new(text, ErrorKind::Expected("only names of parameters here"))
                    .fail();
            }
            terms.extend((c != '*').then(|| Term { at: self.source.at(text), ..term }));
            input = rest;
        }
    }

    fn check_supported(&self, name: &'a str, rest: &'a str) -> Parsed<'a, ()> {
        let refusal = match name {
            "(" | ")" => return Fault::new(name, ErrorKind::Expected("a module")).fail(),
            "?" if rest.starts_with('E') => {
                "`?E` needs an outside program to answer it, which is not supported"
            }
            "?" | "$" if rest.starts_with('(') => "sub-L-systems are not supported",
            "%" if rest.starts_with('(') => "fragmentation, `%(n)`, is not supported",
            "{" if rest.starts_with('(') => "B-spline polygons, `{(n)`, are not supported",
            "@" if rest.starts_with('P') => {
                "surfaces made by the L-system, `@P`, are not supported; use a `.s` file"
            }
            _ => {
                if let Some((letters, what)) =
                    UNDRAWN.iter().find(|undrawn| name == "@" && rest.starts_with(undrawn.0))
                {
                    self.note(format!("`@{letters}` is {what} and is ignored"), name);
                }
                return Ok((rest, ()));
            }
        };
        Fault::new(name, ErrorKind::Invalid(refusal.into())).fail()
    }

    pub(super) fn rule(&self, input: &'a str, stage: Stage) -> Parsed<'a, Rule> {
        let after = |rest: &'a str, sign: char| {
            rest.strip_prefix(sign).map(|rest| self.modules(rest, true)).transpose()
        };
        let (rest, first) = self.modules(input, true)?;
        let (rest, left, mut joined) = match after(rest, '<')? {
            Some((rest, second)) => (rest, first, second),
            None => (rest, Vec::new(), first),
        };
        let (mut rest, right) = after(rest, '>')?.unwrap_or((rest, Vec::new()));
        if joined.is_empty() {
            return Fault::expected(input, "a module to rewrite").fail();
        }
        let plain = Rule::new(joined.remove(0), []);
        let mut rule = Rule { stage, left, joined, right, ..plain };
        if stage != Stage::Production && rule.has_context() {
            let kind = ErrorKind::Expected("no context in a decomposition or a homomorphism");
            return Fault::new(taken(input, rest), kind).fail();
        }
        if let Some(inside) = rest.strip_prefix(':') {
            let block = |input: &'a str| {
                opt(|input| self.block(input, 0)).map(Option::unwrap_or_default).parse(input)
            };
            (rest, rule.blocks[0]) = block(inside)?;
            if let Ok((after, _)) = sign("*").parse(rest) {
                rest = after;
            } else if sign("-->").parse(rest).is_err() {
                (rest, rule.condition) =
                    self.expr(rest).map(|(rest, condition)| (rest, Some(condition)))?;
            }
            (rest, rule.blocks[1]) = block(rest)?;
        }
        let Ok((successor, _)) = sign("-->").parse(rest) else {
            return Fault::new(taken(input, rest), ErrorKind::Expected("`-->` after this")).fail();
        };
        (rest, rule.successor) = self.modules(successor, false)?;
        if let Some(weight) = rest.strip_prefix(':') {
            let end = weight.find('\n').unwrap_or(weight.len());
            rule.weight = Some(
                whole(&weight[..end], "an operator", |input| self.expr(input))
                    .map_err(nom::Err::Failure)?,
            );
            rest = &weight[end..];
        }
        Ok((rest, Rule { at: self.source.at(taken(input, rest)), ..rule }))
    }
}
