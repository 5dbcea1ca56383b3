//! `[label :] [left <] predecessor [> right] [: condition] -> successor [: weight]`.

use super::Reader;
use super::token::{Fault, outside_parentheses, split};
use crate::error::ErrorKind;
use crate::syntax::{Expr, Rule, Stage, Term};
use std::collections::HashSet;
use std::ops::Range;

/// Where the arrow may be, likeliest first. `-`, `>` and `=` are modules or operators too.
pub(super) fn arrows(text: &str) -> Vec<Range<usize>> {
    let (mut arrows, mut equals) = (Vec::new(), Vec::new());
    for (at, c) in outside_parentheses(text) {
        let (before, rest) = text.split_at(at);
        if let Some(arrow) = ["-->", "->"].into_iter().find(|arrow| rest.starts_with(arrow)) {
            arrows.push(at..at + arrow.len());
        } else if c == '=' && !before.ends_with(['<', '>', '!', '=']) && !rest.starts_with("==") {
            equals.push(at..at + 1);
        }
    }
    arrows.into_iter().take(3).chain(equals.into_iter().rev().take(2)).collect()
}

/// The predecessor, if it is `F` with a subscript letter and the rule has no context.
pub(super) fn edge_name(text: &str) -> Option<&str> {
    let head = &text[..arrows(text).first()?.start];
    let mut names = split(head, ':').into_iter().take(2).filter_map(|part| part.split('(').next());
    names
        .find_map(|name| matches!(name.trim().as_bytes(), [b'F', b'a'..=b'z']).then(|| name.trim()))
}

/// Takes a chance written before the arrow, as in `F (0.33) ->` or `F .33 ->`, off the head.
fn leading_weight(head: &str) -> Option<(&str, &str)> {
    let (rest, last) = head.trim_end().rsplit_once(' ')?;
    let number = last.strip_prefix('(').and_then(|inner| inner.strip_suffix(')')).unwrap_or(last);
    let follows_module = rest.trim_end().ends_with(|c: char| c.is_alphanumeric() || c == ')');
    let is_chance = number.contains('.') && number.bytes().all(|b| b == b'.' || b.is_ascii_digit());
    (follows_module && is_chance && number.len() > 1).then_some((rest, number))
}

impl<'a> Reader<'a> {
    pub(super) fn rule(&self, text: &'a str, stage: Stage) -> Result<Rule, Fault<'a>> {
        let mut first_fault = None;
        for arrow in arrows(text) {
            match self.rule_around(&text[..arrow.start], &text[arrow.end..], stage) {
                Ok(rule) => return Ok(Rule { at: self.at(text.trim()), ..rule }),
                Err(fault) => first_fault = first_fault.or(Some(fault)),
            }
        }
        Err(first_fault.unwrap_or_else(|| Fault::expected(text, "a rule with `->`")))
    }

    fn rule_around(&self, head: &'a str, tail: &'a str, stage: Stage) -> Result<Rule, Fault<'a>> {
        let (head, weight) = leading_weight(head).map_or((head, None), |(head, w)| (head, Some(w)));
        let mut rule = match split(head, ':')[..] {
            [pattern] => self.head(None, pattern, "*")?,
            [label, pattern] if self.is_label(label, pattern) => {
                self.head(Some(label), pattern, "*")?
            }
            [pattern, condition] => self.head(None, pattern, condition)?,
            [label, pattern, condition] => self.head(Some(label), pattern, condition)?,
            _ => {
                return Err(Fault::expected(
                    head,
                    "`label : predecessor : condition` before the arrow",
                ));
            }
        };
        if stage != Stage::Production && rule.has_context() {
            let kind = ErrorKind::Expected("no context in a decomposition or interpretation rule");
            return Err(Fault::new(head.trim(), kind));
        }
        let (successor, weight) = match (&split(tail, ':')[..], weight) {
            (&[successor], weight) => (successor, weight),
            (&[successor, weight], None) => (successor, Some(weight)),
            _ => return Err(Fault::expected(tail, "one successor and at most one weight")),
        };
        let parameters: HashSet<&str> = rule.parameters().map(|(name, _)| name).collect();
        rule.successor = self.word(successor, &parameters, usize::MAX)?;
        rule.weight = weight.map(|weight| self.whole_expr(weight)).transpose()?;
        Ok(Rule { stage, ..rule })
    }

    /// Tells `p1 : A` from `A : condition`.
    fn is_label(&self, first: &'a str, second: &'a str) -> bool {
        let first = first.trim();
        if !first.chars().all(|c| c.is_alphanumeric() || c == '_') || self.modules.contains(first) {
            return false;
        }
        let is_condition = second.trim() == "*" || self.is_constant(second);
        (first.chars().count() > 1 || !is_condition) && self.head(None, second, "*").is_ok()
            || first.chars().count() > 1 && !is_condition
    }

    fn head(
        &self,
        label: Option<&'a str>,
        pattern: &'a str,
        condition: &'a str,
    ) -> Result<Rule, Fault<'a>> {
        let cut = |text: &'a str, sign: char| {
            let at = outside_parentheses(text).find(|&(_, c)| c == sign)?.0;
            Some((&text[..at], &text[at + 1..]))
        };
        let (left, rest) = cut(pattern, '<').unwrap_or((&pattern[..0], pattern));
        let (middle, right) = cut(rest, '>').unwrap_or((rest, &rest[..0]));
        let predecessor = match <[Term; 1]>::try_from(self.pattern(middle, false)?) {
            Ok([term]) => term,
            Err(terms) if terms.is_empty() => {
                return Err(Fault::expected(middle, "a module to rewrite"));
            }
            Err(terms) => {
                let name = terms.iter().map(|term| &*term.name).collect();
                return Err(Fault::new(middle.trim(), ErrorKind::Predecessor(name)));
            }
        };
        let condition: Option<Expr> = match condition.trim() {
            "*" => None,
            _ => Some(self.whole_expr(condition)?),
        };
        Ok(Rule {
            label: label.map(|label| label.trim().replace('\n', " ")),
            left: self.pattern(left, false)?,
            right: self.pattern(right, true)?,
            condition,
            ..Rule::new(predecessor, [])
        })
    }

    fn pattern(&self, text: &'a str, branches: bool) -> Result<Vec<Term>, Fault<'a>> {
        let none = HashSet::new();
        for (term, text) in self.terms(text, &none)? {
            let what = match &*term.name {
                "<" | ">" => {
                    "one `<` and one `>` at most; `[ ]` in a context matches a section too"
                }
                "[" | "]" if !branches => "a module: only the right context can hold a branch",
                _ if term.args.iter().any(|arg| arg.as_name().is_none()) => {
                    "only names of parameters here; test their values in the condition"
                }
                _ => continue,
            };
            return Err(Fault::new(text, ErrorKind::Expected(what)));
        }
        self.word(text, &none, self.nesting)
    }
}
