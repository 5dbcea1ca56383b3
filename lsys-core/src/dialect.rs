//! Tells the notations apart by their content, and hands a text to its reader.

use crate::error::{Error, ErrorKind, Span};
use crate::options::Options;
use crate::syntax::Syntax;

/// What follows `word` at the start of `line`, in any letter case.
pub(crate) fn after_word<'a>(line: &'a str, word: &str) -> Option<&'a str> {
    let (head, rest) = line.trim_start_matches(is_blank).split_at_checked(word.len())?;
    head.eq_ignore_ascii_case(word).then_some(rest)
}

fn is_blank(c: char) -> bool {
    c.is_whitespace() || c == '\u{feff}'
}

/// Where a slice of `text` lies in it.
pub(crate) fn span_in(text: &str, slice: &str) -> Span {
    let start = nom::Offset::offset(text, slice);
    Span { start, end: start + slice.len() }
}

fn is_cpfg(line: &str) -> bool {
    after_word(line, "lsystem").is_some_and(|rest| rest.trim_start().starts_with(':'))
}

fn is_lpfg(line: &str) -> bool {
    after_word(line, "#include").is_some_and(|rest| rest.contains("lpfg"))
}

/// `Axiom F` with no sign between, after a `{`.
fn is_fractint(text: &str) -> bool {
    let mut opened = false;
    text.split(['\n', '\r']).filter_map(|line| line.split(';').next()).any(|line| {
        opened |= line.contains('{');
        let item = line.rsplit('{').next().unwrap_or(line);
        let value = after_word(item, "axiom").filter(|rest| rest.starts_with(is_blank));
        opened && value.is_some_and(|value| !value.trim_start().starts_with([':', '=']))
    })
}

/// `constants` replace the values of cpfg's macros.
pub(crate) fn read(
    text: &str,
    options: &Options,
    constants: &[(String, f64)],
) -> Result<Syntax, Error> {
    let limit = options.limits.text_bytes;
    if text.len() > limit {
        return Err(ErrorKind::limit("the bytes of the grammar", limit as u64).into());
    }
    let refuse = |why: &str, line: &str| {
        Err(Error::new(ErrorKind::Invalid(why.into()), text, Some(span_in(text, line))))
    };
    let lines = || text.split(['\n', '\r']);
    let has_axiom = || lines().any(|line| after_word(line, "axiom:").is_some());
    if let Some(line) = lines().find(|line| is_lpfg(line)) {
        return refuse("this is a model for lpfg, which is C++ and cannot be run here", line);
    }
    match lines().find(|line| is_cpfg(line)) {
        None if is_fractint(text) && !has_axiom() => {
            #[cfg(feature = "fractint")]
            return crate::fractint::read(text, options.entry.as_deref());
            #[cfg(not(feature = "fractint"))]
            return refuse("a Fractint file needs the feature `fractint`", &text[..0]);
        }
        _ if options.entry.is_some() => {
            Err(ErrorKind::Invalid("only a Fractint file has entries".into()).into())
        }
        #[cfg(feature = "cpfg")]
        Some(_) => crate::cpfg::read(text, options, constants),
        #[cfg(not(feature = "cpfg"))]
        Some(line) => {
            let _ = constants;
            refuse("a cpfg model needs the feature `cpfg`", line)
        }
        None => crate::parse::lsys(text, &options.limits),
    }
}
