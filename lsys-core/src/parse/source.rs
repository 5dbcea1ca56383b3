//! Blanks out comments and replaces typeset characters, keeping a way back to the original text.

use super::lines::is_declaration;
use crate::error::Span;

/// Text in which the only blanks are spaces and `\n`.
pub(super) struct Source {
    text: String,
    /// Offsets in `text` at which the two texts go out of step, with those in the original.
    marks: Vec<(usize, usize)>,
}

/// What a typeset character stands for.
pub(crate) fn plain(c: char) -> Option<&'static str> {
    Some(match c {
        '\r' => "\n",
        '→' | '⟶' | '⇒' => "->",
        '−' | '–' | '‐' | '‑' | '—' => "-",
        '∧' | 'ˆ' => "^",
        '′' | '’' | '‘' | '´' => "'",
        '∗' | '×' | '·' | '⋅' => "*",
        '≤' | '⩽' => "<=",
        '≥' | '⩾' => ">=",
        '≠' => "!=",
        '◦' | 'º' | '˚' => "°",
        '∼' | '˜' => "~",
        '∣' => "|",
        '“' | '”' => "\"",
        '₀'..='₉' => &"0123456789"[c as usize - '₀' as usize..][..1],
        '\u{feff}' | '\u{200b}' => "",
        _ if c != '\n' && c.is_whitespace() => " ",
        _ => return None,
    })
}

impl Source {
    /// Fails with the start of a comment that never ends.
    pub(super) fn new(original: &str) -> Result<Self, Span> {
        let mut source = Self { text: String::with_capacity(original.len()), marks: vec![(0, 0)] };
        let (mut at, mut line_start, mut quoted) = (0, 0, false);
        let mut declares: Option<bool> = None;
        while let Some(c) = original[at..].chars().next() {
            let rest = &original[at..];
            let mut buffer = [0; 4];
            let own: &str = c.encode_utf8(&mut buffer);
            let (length, replacement) = if rest.starts_with("\r\n") {
                (2, "\n")
            } else if quoted && !matches!(c, '"' | '”' | '\r') {
                (own.len(), own)
            } else if let Some(comment) = rest.strip_prefix("/*") {
                (comment.find("*/").ok_or(Span { start: at, end: at + 2 })? + 4, " ")
            } else if c == '#' && rest[1..].chars().next().is_none_or(char::is_whitespace) {
                (rest.find(['\n', '\r']).unwrap_or(rest.len()), " ")
            } else {
                (own.len(), plain(c).unwrap_or(own))
            };
            source.text.push_str(replacement);
            at += length;
            if length != replacement.len() {
                source.marks.push((source.text.len(), at));
            }
            match replacement {
                "\n" => (line_start, quoted, declares) = (source.text.len(), false, None),
                // Elsewhere a quote is a module like any other.
                "\"" => {
                    quoted = !quoted
                        && *declares
                            .get_or_insert_with(|| is_declaration(&source.text[line_start..]))
                }
                _ => {}
            }
        }
        Ok(source)
    }

    pub(super) fn text(&self) -> &str {
        &self.text
    }

    /// Where a slice of [`text`](Self::text) came from.
    pub(super) fn span(&self, slice: &str) -> Span {
        let original = |offset: usize| {
            let (here, there) = self.marks[self.marks.partition_point(|mark| mark.0 <= offset) - 1];
            there + (offset - here)
        };
        let start = nom::Offset::offset(self.text.as_str(), slice);
        Span { start: original(start), end: original(start + slice.len()) }
    }
}
