//! Writes syntax as `.lsys` text that reads back the same.

use crate::settings::Value;
use crate::syntax::{Rule, Stage, Syntax, Term};
use std::fmt::{self, Display, Formatter};

fn joined(items: impl IntoIterator<Item = impl Display>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

impl Display for Term {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let args = self.tag.iter().cloned().chain(self.args.iter().map(ToString::to_string));
        match joined(args, ", ") {
            // A bare `#` before a blank would start a comment.
            args if args.is_empty() && self.name != "#" => f.write_str(&self.name),
            args => write!(f, "{}({args})", self.name),
        }
    }
}

impl Display for Rule {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if let Some(label) = &self.label {
            write!(f, "{label} : ")?;
        }
        if !self.left.is_empty() {
            write!(f, "{} < ", joined(&self.left, " "))?;
        }
        write!(f, "{}", self.predecessor)?;
        if !self.right.is_empty() {
            write!(f, " > {}", joined(&self.right, " "))?;
        }
        match &self.condition {
            Some(condition) => write!(f, " : {condition}")?,
            // With three parts, the first can only be a label.
            None if self.label.is_some() => f.write_str(" : *")?,
            None => {}
        }
        f.write_str(" ->")?;
        self.successor.iter().try_for_each(|term| write!(f, " {term}"))?;
        self.weight.iter().try_for_each(|weight| write!(f, " : {weight}"))
    }
}

impl Display for Syntax {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for constant in &self.constants {
            writeln!(f, "#define {} {}", constant.name, constant.value)?;
        }
        for (key, (values, _)) in &self.numbers {
            writeln!(f, "{}: {}", key.name(), joined(values, ", "))?;
        }
        if self.seed != 0 {
            writeln!(f, "seed: {}", self.seed)?;
        }
        let lists = [&self.modules, &self.ignore, &self.consider, &self.draw];
        for (key, names) in ["modules", "ignore", "consider", "draw"].into_iter().zip(lists) {
            if !names.is_empty() {
                writeln!(f, "{key}: {}", joined(names.iter().map(Term::new), " "))?;
            }
        }
        for declaration in &self.declarations {
            let properties = declaration.properties.iter().map(|(key, value)| match value {
                Value::Numbers(numbers) => format!("{key} = ({})", joined(numbers, ", ")),
                Value::Text(text) => format!("{key} = \"{text}\""),
            });
            writeln!(f, "{} {}: {}", declaration.kind, declaration.name, joined(properties, ", "))?;
        }
        writeln!(f, "axiom: {}", joined(&self.axiom, " "))?;
        let mut stage = Stage::Production;
        for rule in &self.rules {
            if std::mem::replace(&mut stage, rule.stage) != rule.stage {
                let heading =
                    if stage == Stage::Decomposition { "decomposition" } else { "interpretation" };
                writeln!(f, "{heading}:")?;
            }
            writeln!(f, "{rule}")?;
        }
        Ok(())
    }
}
