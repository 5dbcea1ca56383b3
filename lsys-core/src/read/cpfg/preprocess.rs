//! The C preprocessor: macros, conditions and includes.

use super::expr::Reader;
use super::traced::Traced;
use crate::error::{Error, ErrorKind, Span};
use crate::number::Number;
use crate::options::Options;
use crate::parse::token::name;
use std::collections::HashMap;
use std::rc::Rc;

/// An error and its place in the file in hand.
type Stop = (ErrorKind, Span);

struct Macro {
    parameters: Option<Vec<String>>,
    body: String,
}

/// An `#if` that has not ended.
struct Condition {
    holds: bool,
    /// Whether no later `#elif` or `#else` can hold.
    settled: bool,
    at: Span,
}

pub(super) struct Preprocessor<'a> {
    options: &'a Options,
    /// Values that replace the bodies of macros.
    given: &'a [(String, f64)],
    macros: HashMap<String, Rc<Macro>>,
    /// Each macro that is a plain number, in order.
    pub numbers: Vec<(String, f64)>,
    /// The macros that are being expanded.
    active: Vec<String>,
    /// Bytes that expansions and includes may still make.
    allowance: usize,
}

/// The first word, number or string of `text`, or else its first character.
fn token(text: &str) -> Option<&str> {
    let first = text.chars().next()?;
    let length = match first {
        '"' => text[1..].find(['"', '\n']).map_or(1, |end| end + 2),
        _ if is_word(first) => text.find(|c: char| !is_word(c)).unwrap_or(text.len()),
        _ => first.len_utf8(),
    };
    Some(&text[..length])
}

fn is_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// The parts of `a, (b, c)) rest`, and the rest.
fn arguments(text: &str) -> Option<(Vec<&str>, &str)> {
    let (mut parts, mut start, mut depth): (Vec<&str>, usize, usize) = (Vec::new(), 0, 0);
    for (at, c) in text.char_indices() {
        match (c, depth) {
            (',' | ')', 0) => parts.push(text[std::mem::replace(&mut start, at + 1)..at].trim()),
            ('(', _) => depth += 1,
            (')', _) => {
                depth -= 1;
                continue;
            }
            _ => {}
        }
        if (c, depth) == (')', 0) {
            return Some((if parts == [""] { Vec::new() } else { parts }, &text[at + 1..]));
        }
    }
    None
}

impl<'a> Preprocessor<'a> {
    pub(super) fn new(options: &'a Options, given: &'a [(String, f64)]) -> Self {
        let allowance = options.limits.text_bytes;
        Self {
            options,
            given,
            macros: HashMap::new(),
            numbers: Vec::new(),
            active: Vec::new(),
            allowance,
        }
    }

    /// `original` as the parser is to see it.
    pub(super) fn run(&mut self, original: &str) -> Result<Traced, Error> {
        self.file(original, 0)
    }

    fn file(&mut self, original: &str, depth: usize) -> Result<Traced, Error> {
        let endless = |span: Span| (ErrorKind::Expected("`*/` to end this comment"), span);
        let done = Traced::cleaned(original)
            .map_err(endless)
            .and_then(|source| self.lines(&source, depth));
        done.map_err(|(kind, span)| Error::new(kind, original, Some(span)))
    }

    fn lines(&mut self, source: &Traced, depth: usize) -> Result<Traced, Stop> {
        let (mut out, mut conditions): (Traced, Vec<Condition>) = Default::default();
        // A macro's arguments can run over lines, so all between two directives is expanded at once.
        let mut run = 0..0;
        for line in
            source.text().split_inclusive('\n').chain([&source.text()[source.text().len()..]])
        {
            let directive = line.trim_start().strip_prefix('#').and_then(|rest| name(rest).ok());
            let directive = directive.filter(|found| DIRECTIVES.contains(&found.1));
            run.end += line.len();
            if directive.is_none() && !line.is_empty() {
                continue;
            }
            let live = conditions.last().is_none_or(|condition| condition.holds);
            if live {
                self.expand(
                    source,
                    &source.text()[run.start..run.end - line.len()],
                    depth,
                    &mut out,
                )?;
            }
            run.start = run.end;
            let Some((rest, word)) = directive else { break };
            let at = source.span(line.trim());
            match word {
                "if" | "ifdef" | "ifndef" => {
                    let holds = live && self.holds(word, rest, depth).map_err(|kind| (kind, at))?;
                    conditions.push(Condition { holds, settled: holds || !live, at });
                }
                "elif" | "else" | "endif" => {
                    let last = conditions
                        .pop()
                        .ok_or((ErrorKind::Expected("an `#if` before this"), at))?;
                    let holds = !last.settled
                        && (word != "elif"
                            || self.holds(word, rest, depth).map_err(|kind| (kind, at))?);
                    conditions.extend((word != "endif").then_some(Condition {
                        holds,
                        settled: last.settled || holds,
                        ..last
                    }));
                }
                _ if !live => {}
                "include" => {
                    out.push(self.include(rest, depth).map_err(|kind| (kind, at))?.text(), at)
                }
                _ => self.define(word, rest).map_err(|kind| (kind, at))?,
            }
            out.push("\n", at);
        }
        conditions
            .pop()
            .map_or(Ok(out), |open| Err((ErrorKind::Expected("an `#endif` for this"), open.at)))
    }

    /// Defines a macro that stands for a number.
    pub(super) fn predefine(&mut self, name: &str, value: usize) {
        self.macros.insert(name.into(), Macro { parameters: None, body: value.to_string() }.into());
    }

    fn define(&mut self, word: &str, rest: &str) -> Result<(), ErrorKind> {
        match word {
            "error" => {
                return Err(ErrorKind::Invalid(format!("the file stops here: {}", rest.trim())));
            }
            "pragma" => return Ok(()),
            _ => {}
        }
        let (rest, name) = name(rest).map_err(|_| ErrorKind::Expected("the name of a macro"))?;
        if word == "undef" {
            self.macros.remove(name);
            return Ok(());
        }
        let (parameters, body) = match rest.strip_prefix('(').map(arguments) {
            Some(Some((names, body))) => {
                (Some(names.into_iter().map(String::from).collect()), body)
            }
            Some(None) => return Err(ErrorKind::Unbalanced('(')),
            None => (None, rest),
        };
        let mut body = body.trim().to_string();
        if let Some(own) =
            body.parse().ok().filter(|own: &f64| own.is_finite() && parameters.is_none())
        {
            let given = self.given.iter().find(|given| given.0 == name).map(|given| given.1);
            body = given.map_or(body, |value| Number(value).to_string());
            self.numbers.push((name.into(), given.unwrap_or(own)));
        }
        self.macros.insert(name.into(), Macro { parameters, body }.into());
        Ok(())
    }

    fn include(&mut self, rest: &str, depth: usize) -> Result<Traced, ErrorKind> {
        let name = rest.trim().trim_matches(['"', '<', '>']);
        let text = super::read_beside(self.options, name, |files| files.text(name))?;
        // Opening a file costs about as much as reading this many bytes.
        self.deepen(depth, text.len() + 256)?;
        self.file(&text, depth + 1).map_err(|error| match error.kind() {
            kind @ ErrorKind::Limit { .. } => kind.clone(),
            _ => super::within(name, error),
        })
    }

    fn deepen(&mut self, depth: usize, bytes: usize) -> Result<(), ErrorKind> {
        let limits = &self.options.limits;
        let too_long = || {
            ErrorKind::limit("the bytes that macros and includes make", limits.text_bytes as u64)
        };
        self.allowance = self.allowance.checked_sub(bytes + 1).ok_or_else(too_long)?;
        match depth < limits.nesting {
            true => Ok(()),
            false => {
                Err(ErrorKind::limit("the nesting of macros and includes", limits.nesting as u64))
            }
        }
    }

    fn holds(&mut self, word: &str, mut rest: &str, depth: usize) -> Result<bool, ErrorKind> {
        if let Some(wanted) =
            [("ifdef", true), ("ifndef", false)].into_iter().find(|test| test.0 == word)
        {
            return Ok(self.macros.contains_key(rest.trim()) == wanted.1);
        }
        let mut text = String::new();
        while let Some(next) = token(rest) {
            rest = &rest[next.len()..];
            let opened = rest.trim_start().strip_prefix('(');
            match name(opened.unwrap_or(rest)).ok().filter(|_| next == "defined") {
                Some((after, name)) => {
                    text += if opened.is_some() { "(" } else { "" };
                    text += if self.macros.contains_key(name) { "1" } else { "0" };
                    rest = after;
                }
                None => text += next,
            }
        }
        let mut expanded = Traced::default();
        expanded.push(&self.expanded(&text, depth)?, Span::default());
        Reader::new(&expanded, self.options.limits).condition().map(|value| value != 0.0)
    }

    fn expanded(&mut self, text: &str, depth: usize) -> Result<String, ErrorKind> {
        self.deepen(depth, text.len())?;
        let (mut source, mut out) = (Traced::default(), Traced::default());
        source.push(text, Span::default());
        self.expand(&source, source.text(), depth + 1, &mut out).map_err(|stop| stop.0)?;
        Ok(out.text().into())
    }

    fn expand(
        &mut self,
        source: &Traced,
        mut text: &str,
        depth: usize,
        out: &mut Traced,
    ) -> Result<(), Stop> {
        while let Some(word) = token(text) {
            let (start, rest) = (text, &text[word.len()..]);
            let opened = rest.trim_start().strip_prefix('(');
            let found = self
                .macros
                .get(word)
                .filter(|found| found.parameters.is_none() || opened.is_some());
            let Some(found) =
                found.filter(|_| !self.active.iter().any(|name| name == word)).cloned()
            else {
                out.copy(source, word);
                text = rest;
                continue;
            };
            let stop = |kind: ErrorKind| (kind, source.span(word));
            let values;
            (values, text) = match opened.filter(|_| found.parameters.is_some()) {
                Some(inside) => {
                    arguments(inside).ok_or_else(|| stop(ErrorKind::Unbalanced('(')))?
                }
                None => (Vec::new(), rest),
            };
            let body = self.substituted(word, &found, &values, depth).map_err(stop)?;
            self.active.push(word.into());
            let body = self.expanded(&body, depth).map_err(stop)?;
            self.active.pop();
            out.push(&body, source.span(&start[..start.len() - text.len()]));
        }
        Ok(())
    }

    /// A macro's body with `values` for its parameters.
    fn substituted(
        &mut self,
        name: &str,
        found: &Macro,
        values: &[&str],
        depth: usize,
    ) -> Result<String, ErrorKind> {
        let parameters = found.parameters.as_deref().unwrap_or_default();
        if parameters.len() != values.len() {
            return Err(ErrorKind::Invalid(format!(
                "`{name}` takes {} argument(s), not {}",
                parameters.len(),
                values.len()
            )));
        }
        let values = parameters
            .iter()
            .zip(values)
            .map(|(name, value)| Ok((&**name, self.expanded(value, depth)?.replace('\n', " "))));
        let values: HashMap<&str, String> = values.collect::<Result<_, ErrorKind>>()?;
        let (mut body, mut rest) = (String::new(), &*found.body);
        while let Some(word) = token(rest) {
            let part = values.get(word).map_or(word, |value| value);
            self.deepen(depth, part.len() - part.len().min(1))?;
            body += part;
            rest = &rest[word.len()..];
        }
        Ok(body)
    }
}

/// Any other word after `#` is a module that widens the line.
const DIRECTIVES: [&str; 11] = [
    "define", "undef", "if", "ifdef", "ifndef", "elif", "else", "endif", "include", "error",
    "pragma",
];
