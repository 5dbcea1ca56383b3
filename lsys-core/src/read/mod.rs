//! Tells the notations apart by their content, and hands a text to its reader.

#[cfg(feature = "cpfg")]
mod cpfg;
#[cfg(feature = "fractint")]
mod fractint;
mod words;

use crate::error::{Error, ErrorKind};
use crate::options::Options;
use crate::syntax::Syntax;
use words::{after_word, is_blank, span_in};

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
            return fractint::read(text, options.entry.as_deref());
            #[cfg(not(feature = "fractint"))]
            return refuse("a Fractint file needs the feature `fractint`", &text[..0]);
        }
        _ if options.entry.is_some() => {
            Err(ErrorKind::Invalid("only a Fractint file has entries".into()).into())
        }
        #[cfg(feature = "cpfg")]
        Some(_) => cpfg::read(text, options, constants),
        #[cfg(not(feature = "cpfg"))]
        Some(line) => {
            let _ = constants;
            refuse("a cpfg model needs the feature `cpfg`", line)
        }
        None => crate::parse::lsys(text, &options.limits),
    }
}
