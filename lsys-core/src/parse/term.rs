//! Modules, and words of them.

use super::Reader;
use super::token::{Fault, Parsed, taken, whole};
use crate::error::ErrorKind;
use crate::syntax::Term;
use nom::Parser;
use nom::character::complete::{none_of, one_of};
use nom::combinator::{opt, recognize};
use nom::multi::many0;
use std::collections::HashSet;

impl<'a> Reader<'a> {
    /// The longest declared name, a query, or one character.
    fn module_name(&self, input: &'a str) -> Parsed<'a, &'a str> {
        let (input, _) = super::token::blanks(input)?;
        let starts =
            self.module_lengths.iter().filter_map(|&length| input.split_at_checked(length));
        if let Some((name, rest)) = starts.into_iter().find(|(name, _)| self.modules.contains(name))
        {
            return Ok((rest, name));
        }
        recognize((one_of("?"), one_of("PHLU"))).or(recognize(none_of("(),:=*"))).parse(input)
    }

    /// `parameters` are the names that the rule binds, which are not tags.
    fn term(&self, input: &'a str, parameters: &HashSet<&str>) -> Parsed<'a, (Term, &'a str)> {
        let (rest, name) = self.module_name(input)?;
        let (rest, args) = opt(|input| self.arguments(input)).parse(rest)?;
        let text = taken(input, rest);
        let mut term =
            Term { args: args.unwrap_or_default(), at: self.at(text), ..Term::new(name) };
        if matches!(name, "@" | "#" | "~")
            && let Some(tag) = term.args.first().and_then(|arg| arg.as_name())
            && !(parameters.contains(tag) || (self.constants.contains(tag) && name == "#"))
        {
            term.tag = Some(tag.into());
            term.args.remove(0);
        }
        if term.is_bracket() && !term.args.is_empty() {
            return Fault::new(text, ErrorKind::Expected("a bracket with no parameters")).fail();
        }
        Ok((rest, (term, text)))
    }

    /// All of `text` as modules, each with its own text. A lone `*` or `ε` is no module at all.
    pub(super) fn terms(
        &self,
        text: &'a str,
        parameters: &HashSet<&str>,
    ) -> Result<Vec<(Term, &'a str)>, Fault<'a>> {
        if matches!(text.trim(), "*" | "ε" | "ϵ") {
            return Ok(Vec::new());
        }
        whole(text, "a module", many0(|input| self.term(input, parameters)))
    }

    /// Modules whose brackets pair up, nested no deeper than `deepest`.
    pub(super) fn word(
        &self,
        text: &'a str,
        parameters: &HashSet<&str>,
        deepest: usize,
    ) -> Result<Vec<Term>, Fault<'a>> {
        let terms = self.terms(text, parameters)?;
        let unbalanced = |text: &'a str| {
            Fault::new(text, ErrorKind::Unbalanced(text.chars().next().unwrap_or('[')))
        };
        let mut open: Vec<&str> = Vec::new();
        for (term, text) in &terms {
            match (&*term.name, open.last().map(|text| &text[..1])) {
                ("[" | "<", _) if open.len() == deepest => {
                    let kind = ErrorKind::limit("the nesting of this context", deepest as u64);
                    return Err(Fault::new(text, kind));
                }
                ("[" | "<", _) => open.push(text),
                ("]", Some("[")) | (">", Some("<")) => drop(open.pop()),
                ("]" | ">", _) => return Err(unbalanced(text)),
                _ => {}
            }
        }
        match open.pop() {
            Some(text) => Err(unbalanced(text)),
            None => Ok(terms.into_iter().map(|(term, _)| term).collect()),
        }
    }
}
