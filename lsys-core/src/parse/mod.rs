//! Reads `.lsys` text.

mod expr;
mod lines;
mod rule;
mod setting;
mod source;
mod term;
pub(crate) mod token;

pub(crate) use expr::{list, operator};
pub(crate) use source::plain;

use crate::error::{Error, ErrorKind};
use crate::limits::Limits;
use crate::syntax::{At, Stage, Syntax};
use lines::Statement;
use setting::Setting;
use source::Source;
use std::collections::HashSet;
use token::Fault;

/// What is known of the whole text before any word in it is read.
struct Reader<'a> {
    source: &'a Source,
    nesting: usize,
    modules: HashSet<&'a str>,
    /// The distinct lengths of those names in bytes, longest first.
    module_lengths: Vec<usize>,
    constants: HashSet<&'a str>,
}

impl Reader<'_> {
    fn at(&self, text: &str) -> At {
        At(self.source.span(text))
    }
}

pub(crate) fn lsys(text: &str, limits: &Limits) -> Result<Syntax, Error> {
    let source = Source::new(text).map_err(|span| {
        Error::new(ErrorKind::Expected("`*/` to end this comment"), text, Some(span))
    })?;
    let syntax = read(&source, limits.nesting)
        .map_err(|fault| Error::new(fault.kind, text, Some(source.span(fault.text))))?;
    syntax.ok_or_else(|| ErrorKind::NoAxiom.into())
}

/// `None` if there is no axiom.
fn read(source: &Source, nesting: usize) -> Result<Option<Syntax>, Fault<'_>> {
    let statements = lines::statements(source.text());
    let mut syntax = Syntax::default();
    let reader = survey(source, nesting, &statements, &mut syntax)?;
    let mut stage = Stage::Production;
    let mut given: Vec<Setting> = Vec::new();
    for statement in statements {
        match statement {
            Statement::Define(text) => syntax.constants.push(reader.constant(text)?),
            Statement::Declaration(text) => syntax.declarations.push(reader.declaration(text)?),
            Statement::Heading(next) => stage = next,
            // `n = 4` sets the steps, and `n = F+n` is a rule.
            Statement::Setting { key: "n" | "N", value, whole, .. }
                if !whole.contains(':') && !reader.is_constant(value) =>
            {
                syntax.rules.push(reader.rule(whole, stage)?);
            }
            Statement::Setting { setting, key, value, .. } => {
                if setting.is_single() {
                    if given.contains(&setting) {
                        return Err(Fault::new(key, ErrorKind::Duplicate(key.into())));
                    }
                    given.push(setting);
                }
                reader.setting(setting, value, &mut syntax)?;
            }
            Statement::Rule(text) => syntax.rules.push(reader.rule(text, stage)?),
            Statement::Other(text) => return Err(setting::misread(text)),
        }
    }
    syntax.rules.sort_by_key(|rule| rule.stage);
    Ok(given.contains(&Setting::Axiom).then_some(syntax))
}

/// Collects the names of modules and constants, which may be used above the lines that give them.
fn survey<'a>(
    source: &'a Source,
    nesting: usize,
    statements: &[Statement<'a>],
    syntax: &mut Syntax,
) -> Result<Reader<'a>, Fault<'a>> {
    let (mut modules, mut constants, mut edges) = (HashSet::new(), HashSet::new(), Vec::new());
    for statement in statements {
        match *statement {
            Statement::Define(text) => constants.extend(token::name(text).map(|(_, name)| name)),
            Statement::Setting { setting: Setting::Modules, value, .. } => {
                for name in value.split([' ', '\n', ',']).filter(|name| !name.is_empty()) {
                    modules.insert(token::whole(
                        name,
                        "a module name of letters and digits",
                        token::name,
                    )?);
                }
            }
            Statement::Rule(text) => edges.extend(rule::edge_name(text)),
            _ => {}
        }
    }
    // The book's `Fl` and `Fr` are drawn edges, and are never declared.
    for name in edges {
        if modules.insert(name) {
            syntax.draw.insert(name.into());
        }
    }
    modules.retain(|name: &&str| name.chars().count() > 1);
    syntax.modules = modules.iter().map(|&name| name.into()).collect();
    let lengths: std::collections::BTreeSet<usize> =
        modules.iter().map(|name| name.len()).collect();
    Ok(Reader {
        source,
        nesting,
        modules,
        module_lengths: lengths.into_iter().rev().collect(),
        constants,
    })
}
