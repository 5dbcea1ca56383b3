//! Reads a cpfg model, and the files beside it.

mod expr;
mod model;
mod preprocess;
mod rule;
mod shapes;
mod statement;
mod traced;
mod view;

use crate::error::{Error, ErrorKind};
use crate::options::{Files, Options};
use crate::settings::Dialect;
use crate::syntax::{At, Constant, Syntax};
use std::collections::HashSet;

fn read_beside<T>(
    options: &Options,
    name: &str,
    read: impl FnOnce(&dyn Files) -> std::io::Result<T>,
) -> Result<T, ErrorKind> {
    let files = options.files.as_deref().ok_or_else(|| "no folder is given".to_string());
    files
        .and_then(|files| read(files).map_err(|cause| cause.to_string()))
        .map_err(|cause| ErrorKind::Invalid(format!("{name}: {cause}")))
}

/// A fault in another file than the grammar's.
fn within(name: &str, error: Error) -> ErrorKind {
    ErrorKind::Invalid(error.in_file(name).to_string())
}

pub(crate) fn read(
    text: &str,
    options: &Options,
    given: &[(String, f64)],
) -> Result<Syntax, Error> {
    let view::Setting { view, mut syntax, script, functions, .. } = view::read(options)?;
    let mut preprocessor = preprocess::Preprocessor::new(options, given);
    (1..).zip(&functions).for_each(|(number, name)| preprocessor.predefine(name, number));
    let source = model::joined(&preprocessor.run(text)?);
    let mut seen = HashSet::new();
    let numbers = preprocessor.numbers.into_iter().filter(|number| seen.insert(number.0.clone()));
    syntax.constants = numbers
        .map(|(name, value)| Constant { name, value: value.into(), at: At::default() })
        .collect();
    syntax.dialect = Dialect::Cpfg(view.into());
    let reader = expr::Reader {
        tables: [script.graphs.len(), script.curves.len()],
        ..expr::Reader::new(&source, options.limits)
    };
    reader
        .model(syntax, script)
        .map_err(|fault| Error::new(fault.kind, text, Some(source.span(fault.text))))
}
