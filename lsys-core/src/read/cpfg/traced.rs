//! Text that remembers where each of its bytes came from.

use crate::error::Span;
use crate::parse::plain;
use crate::syntax::At;

#[derive(Clone, Debug, Default)]
pub(super) struct Traced {
    text: String,
    /// For each byte, its start and end in the original.
    origins: Vec<[u32; 2]>,
}

impl Traced {
    /// `original` with comments blanked, continued lines joined and typeset characters replaced.
    /// Fails with the start of a comment that never ends.
    pub(super) fn cleaned(original: &str) -> Result<Self, Span> {
        let (mut traced, mut at, mut quoted) = (Self::default(), 0, false);
        let line_break = |text: &str| {
            ["\r\n", "\n", "\r"].into_iter().find(|end| text.starts_with(end)).map(str::len)
        };
        while let Some(c) = original[at..].chars().next() {
            let rest = &original[at..];
            let own = &rest[..c.len_utf8()];
            // Some files end a continued line with two backslashes.
            let joined = rest
                .strip_prefix("\\\\")
                .or(rest.strip_prefix('\\'))
                .map(|after| after.trim_start_matches([' ', '\t']));
            let (length, replacement) = if let Some(length) = line_break(rest) {
                (length, "\n")
            } else if let Some(length) =
                joined.and_then(|after| Some(rest.len() - after.len() + line_break(after)?))
            {
                (length, " ")
            } else if quoted && !matches!(c, '"' | '”') || c == '\t' {
                (own.len(), own)
            } else if let Some(comment) = rest.strip_prefix("/*") {
                (comment.find("*/").ok_or(Span { start: at, end: at + 2 })? + 4, " ")
            } else if rest.starts_with("//") {
                (rest.find(['\n', '\r']).unwrap_or(rest.len()), " ")
            } else {
                (own.len(), plain(c).map_or(own, |plain| if plain == "->" { "-->" } else { plain }))
            };
            quoted = (quoted != (replacement == "\"")) && replacement != "\n";
            traced.push(replacement, Span { start: at, end: at + length });
            at += length;
        }
        Ok(traced)
    }

    pub(super) fn text(&self) -> &str {
        &self.text
    }

    /// Adds text that all stands for `origin`.
    pub(super) fn push(&mut self, text: &str, origin: Span) {
        self.text.push_str(text);
        self.origins.resize(self.text.len(), [origin.start as u32, origin.end as u32]);
    }

    /// Adds a slice of `other`'s text.
    pub(super) fn copy(&mut self, other: &Self, slice: &str) {
        self.text.push_str(slice);
        self.origins
            .extend(&other.origins[nom::Offset::offset(other.text(), slice)..][..slice.len()]);
    }

    /// Where a slice of its text came from.
    pub(super) fn span(&self, slice: &str) -> Span {
        let start = nom::Offset::offset(self.text(), slice);
        let origin =
            |at: usize| self.origins.get(at).or(self.origins.last()).copied().unwrap_or_default();
        let [first, last] = [start, start + slice.len().saturating_sub(1)].map(origin);
        Span { start: first[0] as usize, end: last[1].max(first[1]) as usize }
    }

    pub(super) fn at(&self, slice: &str) -> At {
        At(self.span(slice))
    }
}
