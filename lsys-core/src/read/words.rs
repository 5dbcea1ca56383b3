//! What the readers of other dialects share.

use crate::error::Span;

/// What follows `word` at the start of `line`, in any letter case.
pub(super) fn after_word<'a>(line: &'a str, word: &str) -> Option<&'a str> {
    let (head, rest) = line.trim_start_matches(is_blank).split_at_checked(word.len())?;
    head.eq_ignore_ascii_case(word).then_some(rest)
}

pub(super) fn is_blank(c: char) -> bool {
    c.is_whitespace() || c == '\u{feff}'
}

/// Where a slice of `text` lies in it.
pub(super) fn span_in(text: &str, slice: &str) -> Span {
    let start = nom::Offset::offset(text, slice);
    Span { start, end: start + slice.len() }
}
