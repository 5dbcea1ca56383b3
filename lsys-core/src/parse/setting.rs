//! Settings, constants and declarations.

use super::Reader;
use super::token::{Fault, Parsed, name, require, sign, split, whole};
use crate::error::ErrorKind;
use crate::settings::{Declaration, Value};
use crate::syntax::{Constant, Expr, Key, Syntax};
use nom::Parser;
use nom::bytes::complete::take_till;
use nom::combinator::opt;
use nom::multi::separated_list0;
use nom::sequence::delimited;
use std::collections::HashSet;

pub(super) const DECLARATIONS: [&str; 3] = ["material", "texture", "object"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Setting {
    Axiom,
    Numbers(Key),
    Seed,
    Modules,
    Ignore,
    Consider,
    Draw,
    /// Wikipedia's lists of symbols, which say nothing that the rules do not.
    Alphabet,
}

const NAMES: &[(&str, Setting)] = &[
    ("axiom", Setting::Axiom),
    ("ω", Setting::Axiom),
    ("omega", Setting::Axiom),
    ("w", Setting::Axiom),
    ("start", Setting::Axiom),
    ("steps", Setting::Numbers(Key::Steps)),
    ("n", Setting::Numbers(Key::Steps)),
    ("iterations", Setting::Numbers(Key::Steps)),
    ("angle", Setting::Numbers(Key::Angle)),
    ("δ", Setting::Numbers(Key::Angle)),
    ("delta", Setting::Numbers(Key::Angle)),
    ("tropism", Setting::Numbers(Key::Tropism)),
    ("up", Setting::Numbers(Key::Up)),
    ("width", Setting::Numbers(Key::Width)),
    ("scale", Setting::Numbers(Key::Scale)),
    ("seed", Setting::Seed),
    ("modules", Setting::Modules),
    ("ignore", Setting::Ignore),
    ("consider", Setting::Consider),
    ("draw", Setting::Draw),
    ("variables", Setting::Alphabet),
    ("constants", Setting::Alphabet),
    ("alphabet", Setting::Alphabet),
];

impl Setting {
    pub(super) fn named(key: &str) -> Option<Self> {
        let key = key.to_lowercase();
        NAMES.iter().find(|entry| entry.0 == key).map(|entry| entry.1)
    }

    /// Whether it may be given only once; lists add up.
    pub(super) fn is_single(self) -> bool {
        matches!(self, Self::Axiom | Self::Numbers(_) | Self::Seed)
    }

    pub(super) fn holds_modules(self) -> bool {
        matches!(self, Self::Axiom | Self::Ignore | Self::Consider | Self::Draw)
    }
}

/// The number that all of `text` is, if it has a comma that cannot be a mark of thousands.
fn decimal_comma(text: &str) -> Option<Expr> {
    let (whole, fraction) = text.trim().trim_end_matches('°').split_once(',')?;
    let number =
        format!("{whole}.{fraction}").parse().ok().filter(|number: &f64| number.is_finite())?;
    (fraction.len() != 3 || number.abs() < 1.0).then(|| number.into())
}

/// The fault of a line that is neither a setting nor a rule.
pub(super) fn misread(text: &str) -> Fault<'_> {
    match (opt(sign("#")), name, opt(sign(":").or(sign("=")))).parse(text) {
        Ok((_, (hash, key, colon))) if hash.is_some() || (colon.is_some() && key.len() > 2) => {
            let others = ["define", "rules", "decomposition", "interpretation"];
            let known = NAMES.iter().map(|entry| entry.0).chain(others);
            Fault::new(key, ErrorKind::unknown("setting", key, known))
        }
        _ => Fault::new(
            text,
            ErrorKind::Expected("a setting such as `axiom: F`, or a rule such as `F -> FF`"),
        ),
    }
}

impl<'a> Reader<'a> {
    pub(super) fn setting(
        &self,
        setting: Setting,
        value: &'a str,
        syntax: &mut Syntax,
    ) -> Result<(), Fault<'a>> {
        let none = HashSet::new();
        let names = match setting {
            Setting::Ignore => &mut syntax.ignore,
            Setting::Consider => &mut syntax.consider,
            Setting::Draw => &mut syntax.draw,
            Setting::Modules | Setting::Alphabet => return Ok(()),
            Setting::Axiom => {
                syntax.axiom = self.word(value, &none, usize::MAX)?;
                return Ok(());
            }
            Setting::Seed => {
                syntax.seed = whole(value.trim(), "a whole number", nom::character::complete::u64)?;
                return Ok(());
            }
            Setting::Numbers(key) => {
                let single =
                    decimal_comma(value).filter(|_| !matches!(key, Key::Tropism | Key::Up));
                let numbers =
                    single.map_or_else(|| self.numbers(value), |number| Ok(vec![number]))?;
                syntax.numbers.insert(key, (numbers, self.at(value.trim())));
                return Ok(());
            }
        };
        for part in split(value, ',') {
            names.extend(self.terms(part, &none)?.into_iter().map(|(term, _)| term.name));
        }
        Ok(())
    }

    /// Expressions with commas between, any run of which may stand in parentheses; or plain
    /// numbers with blanks between.
    fn numbers(&self, text: &'a str) -> Result<Vec<Expr>, Fault<'a>> {
        let words = text.split([' ', '\n', ',', '(', ')']).filter(|word| !word.is_empty());
        if words.clone().count() >= 3 && words.clone().all(|word| word.parse::<f64>().is_ok()) {
            return words.map(|word| self.whole_expr(word)).collect();
        }
        let mut numbers = Vec::new();
        for part in split(text, ',') {
            match whole(part, "", |input| self.arguments(input)) {
                Ok(run) => numbers.extend(run),
                Err(_) => numbers.push(self.whole_expr(part)?),
            }
        }
        Ok(numbers)
    }

    pub(super) fn constant(&self, text: &'a str) -> Result<Constant, Fault<'a>> {
        let parser = |input: &'a str| {
            let (rest, name) = require(input, "the name of a constant", name)?;
            let (rest, _) = opt(sign("=")).parse(rest)?;
            let (rest, value) = decimal_comma(rest)
                .map_or_else(|| self.expr(rest), |number| Ok((&rest[rest.len()..], number)))?;
            Ok((rest, Constant { name: name.into(), value, at: self.at(name) }))
        };
        whole(text, "an operator", parser)
    }

    pub(super) fn declaration(&self, text: &'a str) -> Result<Declaration<Expr>, Fault<'a>> {
        let properties = separated_list0(sign(","), |input| self.property(input));
        let (kind, name, _, properties) =
            whole(text, "`key = value`", (name, name, sign(":"), properties))?;
        Ok(Declaration {
            kind: kind.to_lowercase(),
            name: name.into(),
            properties,
            at: self.at(text.trim()),
        })
    }

    fn property(&self, input: &'a str) -> Parsed<'a, (String, Value<Expr>)> {
        let (rest, key) = name(input)?;
        let (rest, _) = require(rest, "`=`", sign("="))?;
        let quote =
            |input: &'a str| require(input, "a closing `\"`", nom::character::complete::char('"'));
        let text = delimited(sign("\""), take_till(|c| c == '"' || c == '\n'), quote);
        let (rest, value) = text
            .map(|text: &str| Value::Text(text.into()))
            .or((|input| self.arguments(input)).map(Value::Numbers))
            .or((|input| self.expr(input)).map(|expr| Value::Numbers(vec![expr])))
            .parse(rest)?;
        Ok((rest, (key.to_lowercase(), value)))
    }
}
