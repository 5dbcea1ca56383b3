//! Reads Fractint's `.l` files.

use crate::error::{Error, ErrorKind};
use crate::parse::plain;
use crate::parse::token::Fault;
use crate::read::words::{after_word, span_in};
use crate::settings::Dialect;
use crate::syntax::{At, Key, Rule, Syntax, Term};

/// Fractint's own default order.
const STEPS: i32 = 2;
/// Pixels.
const WIDTH: f64 = 1.5;

struct Entry<'a> {
    name: &'a str,
    items: Vec<&'a str>,
    closed: bool,
}

/// Braces with no name before them hold a comment.
fn entries(text: &str) -> Vec<Entry<'_>> {
    let mut entries: Vec<Entry> = Vec::new();
    // A name may stand on the line above its brace.
    let mut above = &text[..0];
    for mut line in text.split(['\n', '\r']).filter_map(|line| line.split(';').next()) {
        if entries.last().is_none_or(|entry| entry.closed) {
            let Some((head, rest)) = line.split_once('{') else {
                above = if line.trim().is_empty() { above } else { line };
                continue;
            };
            let head = if head.trim().is_empty() { above } else { head };
            let name =
                head.trim_start_matches('\u{feff}').split_whitespace().next().unwrap_or(&head[..0]);
            entries.push(Entry { name, items: Vec::new(), closed: false });
            (line, above) = (rest, &text[..0]);
        }
        if let Some(entry) = entries.last_mut() {
            let (item, closed) =
                line.split_once('}').map_or((line, false), |(item, _)| (item, true));
            entry.items.extend(items(item));
            entry.closed = closed;
        }
    }
    entries.retain(|entry| !entry.name.is_empty() && !entry.name.eq_ignore_ascii_case("comment"));
    entries
}

/// A line's items: a new one starts at each word that is `Angle`, `Axiom` or the start of a rule.
fn items(line: &str) -> impl Iterator<Item = &str> {
    let words = line.split_whitespace().map(|word| span_in(line, word).start);
    let mut starts: Vec<usize> = words
        .filter(|&at| {
            let rest = &line[at..];
            let keyword = |word: &str| {
                after_word(rest, word).is_some_and(|rest| rest.starts_with(char::is_whitespace))
            };
            keyword("angle")
                || keyword("axiom")
                || rest.chars().skip(1).find(|c| !c.is_whitespace()) == Some('=')
        })
        .collect();
    starts.insert(0, 0);
    let ends: Vec<usize> = starts.iter().skip(1).copied().chain([line.len()]).collect();
    starts
        .into_iter()
        .zip(ends)
        .map(|(start, end)| line[start..end].trim())
        .filter(|item| !item.is_empty())
}

/// The number after a command, and the rest. `I` inverts it and `Q` takes its root.
fn argument(command: char, text: &str) -> Option<(f64, &str)> {
    let digits = if command == '@' { text.trim_start_matches(['i', 'I', 'q', 'Q']) } else { text };
    let rest = digits.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
    let number: f64 = digits[..digits.len() - rest.len()].parse().ok()?;
    let prefixed = |value: f64, prefix: char| {
        if matches!(prefix, 'i' | 'I') { value.recip() } else { value.sqrt() }
    };
    Some((text[..text.len() - digits.len()].chars().fold(number, prefixed), rest))
}

fn terms<'a>(whole: &str, mut text: &'a str) -> Result<Vec<Term>, Fault<'a>> {
    let mut terms = Vec::new();
    while let Some(c) = text.chars().next() {
        let (own, rest) = text.split_at(c.len_utf8());
        let name = plain(c).unwrap_or(own).to_uppercase();
        let mut term = Term { at: At(span_in(whole, own)), ..Term::new(name) };
        text = rest;
        if matches!(c, '@' | '\\' | '/' | '<' | '>' | 'c' | 'C') {
            match argument(c, rest) {
                Some((value, _)) if !value.is_finite() => {
                    return Err(Fault::new(
                        own,
                        ErrorKind::NotFinite("this command's number".into()),
                    ));
                }
                Some((value, after)) => (term, text) = (term.arg(value), after),
                None if c == '@' => return Err(Fault::expected(rest, "a number after `@`")),
                None => {}
            }
        }
        terms.extend((!term.name.trim().is_empty()).then_some(term));
    }
    Ok(terms)
}

fn read_entry<'a>(text: &'a str, entry: &Entry<'a>) -> Result<Syntax, Fault<'a>> {
    if !entry.closed {
        return Err(Fault::new(entry.name, ErrorKind::Expected("`}` to end this entry")));
    }
    let mut syntax =
        Syntax { dialect: Dialect::Fractint, width_in_pixels: true, ..Syntax::default() };
    let mut axiom = None;
    // Where the rule for each letter is, since a later one is added to it.
    let mut places = std::collections::HashMap::new();
    for &item in &entry.items {
        let at = At(span_in(text, item));
        if let Some(value) = after_word(item, "angle") {
            let parts: Option<u32> =
                value.trim_matches(|c: char| c.is_whitespace() || c == '{').parse().ok();
            let wrong =
                || Fault::expected(value, "the number of steps in a full turn, such as `Angle 6`");
            let angle = 360.0 / f64::from(parts.filter(|&parts| parts > 0).ok_or_else(wrong)?);
            syntax.numbers.insert(Key::Angle, (vec![angle.into()], at));
        } else if let Some(value) = after_word(item, "axiom") {
            axiom = Some(terms(text, value)?);
        } else if let Some((head, successor)) = item.split_once('=')
            && let Ok([predecessor]) = <[Term; 1]>::try_from(terms(text, head)?)
        {
            let place = *places.entry(predecessor.name.clone()).or_insert_with(|| {
                syntax.rules.push(Rule { at, ..Rule::new(Term::new(&predecessor.name), []) });
                syntax.rules.len() - 1
            });
            syntax.rules[place].successor.extend(terms(text, successor)?);
        } else {
            return Err(Fault::new(
                item,
                ErrorKind::Expected("`Angle`, `Axiom` or a rule such as `F=F+F`"),
            ));
        }
    }
    syntax.axiom = axiom
        .ok_or_else(|| Fault::new(entry.name, ErrorKind::Expected("an `Axiom` in this entry")))?;
    if !syntax.numbers.contains_key(&Key::Angle)
        && syntax.produced().any(|term| matches!(&*term.name, "+" | "-"))
    {
        return Err(Fault::new(entry.name, ErrorKind::Expected("an `Angle` in this entry")));
    }
    // A rule for a command rewrites it whatever number it has.
    let numbered = syntax.rules.iter().filter(|rule| "@\\/<>C".contains(&rule.predecessor.name));
    let numbered: Vec<Rule> = numbered
        .map(|rule| Rule { predecessor: rule.predecessor.clone().arg("n"), ..rule.clone() })
        .collect();
    syntax.rules.extend(numbered);
    syntax.numbers.insert(Key::Steps, (vec![STEPS.into()], At::default()));
    syntax.numbers.insert(Key::Width, (vec![WIDTH.into()], At::default()));
    Ok(syntax)
}

pub(crate) fn read(text: &str, wanted: Option<&str>) -> Result<Syntax, Error> {
    let entries = entries(text);
    let names = || entries.iter().map(|entry| entry.name);
    let entry = match wanted {
        None => entries.first().ok_or(ErrorKind::Expected("an entry such as `Name { … }`"))?,
        Some(name) => entries
            .iter()
            .find(|entry| entry.name == name)
            .or_else(|| {
                entries.iter().find(|entry| entry.name.to_lowercase() == name.to_lowercase())
            })
            .ok_or_else(|| ErrorKind::unknown("entry", name, names()))?,
    };
    let mut syntax = read_entry(text, entry)
        .map_err(|fault| Error::new(fault.kind, text, Some(span_in(text, fault.text))))?;
    if wanted.is_none() && entries.len() > 1 {
        let others = Vec::from_iter(names().skip(1)).join(", ");
        syntax.notes.push((
            format!("the first entry, {}, is taken; the others are {others}", entry.name),
            None,
        ));
    }
    Ok(syntax)
}
