//! Cuts the text into statements, and says which kind each is.

use super::rule::arrows;
use super::setting::{DECLARATIONS, Setting};
use super::token::{name, sign, split};
use crate::syntax::Stage;
use nom::combinator::opt;
use nom::{Offset, Parser};

#[derive(Clone, Copy)]
pub(super) enum Statement<'a> {
    /// What follows `#define`.
    Define(&'a str),
    Declaration(&'a str),
    Heading(Stage),
    Setting {
        setting: Setting,
        key: &'a str,
        value: &'a str,
        whole: &'a str,
    },
    Rule(&'a str),
    Other(&'a str),
}

pub(super) fn is_declaration(line: &str) -> bool {
    (name, name, sign(":")).parse(line).is_ok_and(|(_, (kind, ..))| {
        DECLARATIONS.iter().any(|known| known.eq_ignore_ascii_case(kind))
    })
}

fn define(line: &str) -> Option<&str> {
    let (rest, (_, word)) = (sign("#"), name).parse(line).ok()?;
    word.eq_ignore_ascii_case("define").then_some(rest)
}

/// The stage that a line opens, and the rest of the line.
fn heading(line: &str) -> Option<(Stage, &str)> {
    let (rest, (word, colon)) = (name, opt(sign(":").or(sign("=")))).parse(line).ok()?;
    let stage = match &*word.to_lowercase() {
        "rules" | "rule" | "productions" | "production" => Stage::Production,
        "decomposition" => Stage::Decomposition,
        "interpretation" | "homomorphism" => Stage::Interpretation,
        _ => return None,
    };
    (colon.is_some() || rest.trim().is_empty()).then_some((stage, rest))
}

/// A setting or a rule, of which a line may hold several.
fn classify(text: &str) -> Statement<'_> {
    let text = text.trim();
    let parsed = (opt(sign("#")), name, sign(":").or(sign("="))).parse(text);
    if let Ok((value, (_, key, separator))) = parsed
        && let Some(setting) = Setting::named(key)
        && (separator == ":" || !key.eq_ignore_ascii_case("w"))
        // A module may have a setting's name.
        && !(value.contains("->") && (key.len() == 1 || !setting.holds_modules()))
    {
        return Statement::Setting { setting, key, value, whole: text };
    }
    // Wikipedia puts each rule in parentheses.
    let bare = text.strip_prefix('(').and_then(|inner| inner.strip_suffix(')')).unwrap_or(text);
    if arrows(bare).is_empty() { Statement::Other(text) } else { Statement::Rule(bare) }
}

/// Whether a line cannot be a statement of its own.
fn is_fragment(line: &str) -> bool {
    let starts_with_arrow =
        line.trim_start().starts_with("->") || line.trim_start().starts_with("--> ");
    let first = split(line, ',')[0];
    define(line).is_none()
        && heading(line).is_none()
        && !is_declaration(line)
        && (starts_with_arrow || matches!(classify(first), Statement::Other(_)))
}

/// Joins each of `parts`, which are slices of `text`, to the one before it where `continues` says so.
fn join<'a>(
    text: &'a str,
    parts: impl Iterator<Item = &'a str>,
    mut continues: impl FnMut(&str) -> bool,
) -> Vec<&'a str> {
    let mut joined: Vec<&str> = Vec::new();
    for part in parts.filter(|part| !part.trim().is_empty()) {
        match (continues(part), joined.last_mut()) {
            (true, Some(last)) => *last = &text[text.offset(last)..text.offset(part) + part.len()],
            _ => joined.push(part),
        }
    }
    joined
}

pub(super) fn statements(text: &str) -> Vec<Statement<'_>> {
    let mut open: usize = 0;
    let lines = join(text, text.split('\n'), |line| {
        let continues = line.starts_with(' ') && (open > 0 || is_fragment(line));
        let before = if continues { open } else { 0 };
        open = (before + line.matches('(').count()).saturating_sub(line.matches(')').count());
        continues
    });
    let mut statements = Vec::new();
    for mut line in lines {
        if let Some(rest) = define(line) {
            statements.push(Statement::Define(rest));
        } else if is_declaration(line) {
            statements.push(Statement::Declaration(line));
        } else {
            if let Some((stage, rest)) = heading(line) {
                statements.push(Statement::Heading(stage));
                line = rest;
            }
            let is_value =
                |part: &str| matches!(classify(part), Statement::Other(_)) && !part.contains(':');
            statements.extend(
                join(text, split(line, ',').into_iter(), is_value).into_iter().map(classify),
            );
        }
    }
    statements
}
