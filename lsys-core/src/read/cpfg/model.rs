//! The lines of a model, from `Lsystem:` to `endlsystem`.

use super::expr::Reader;
use super::traced::Traced;
use crate::error::ErrorKind;
use crate::parse::token::{Fault, Parsed, require, whole};
use crate::read::words::after_word;
use crate::syntax::{Key, Moment, Script, Stage, Syntax};

#[derive(Clone, Copy)]
enum Heading {
    Lsystem,
    Seed,
    Length,
    Ignore,
    Consider,
    Ring,
    Define,
    Block(Moment),
    Axiom,
    Part(Stage),
    Depth,
    End,
}

/// Each with whether it needs a colon.
const HEADINGS: [(&str, Heading, bool); 17] = [
    ("lsystem", Heading::Lsystem, true),
    ("seed", Heading::Seed, true),
    ("derivation length", Heading::Length, true),
    ("ignore", Heading::Ignore, true),
    ("consider", Heading::Consider, true),
    ("ring lsystem", Heading::Ring, false),
    ("define", Heading::Define, true),
    ("start", Heading::Block(Moment::Start), true),
    ("starteach", Heading::Block(Moment::StartEach), true),
    ("endeach", Heading::Block(Moment::EndEach), true),
    ("end", Heading::Block(Moment::End), true),
    ("axiom", Heading::Axiom, true),
    ("production", Heading::Part(Stage::Production), false),
    ("decomposition", Heading::Part(Stage::Decomposition), false),
    ("homomorphism", Heading::Part(Stage::Interpretation), false),
    ("maximum depth", Heading::Depth, true),
    ("endlsystem", Heading::End, false),
];

/// What a line starts with if it is no rule, and the rest of it.
fn heading(line: &str) -> Option<(Heading, &str)> {
    let found = HEADINGS.iter().find_map(|&(words, heading, needs_colon)| {
        let rest = words.split(' ').try_fold(line, after_word)?.trim_start_matches([' ', '\t']);
        Some((
            heading,
            rest.strip_prefix(':').or((!needs_colon && rest.trim().is_empty()).then_some(rest))?,
        ))
    });
    found.filter(|_| !line.contains("-->"))
}

/// Joins each line that starts with a tab to the last. So that an editor may change tabs and spaces,
/// any indented line continues unless it is plainly a rule or a heading itself.
pub(super) fn joined(source: &Traced) -> Traced {
    let (mut out, mut complete) = (Traced::default(), true);
    for line in source.text().split('\n').filter(|line| !line.trim().is_empty()) {
        let (arrow, titled) = (line.contains("-->"), heading(line).is_some());
        let indented = line.starts_with('\t')
            || line.starts_with(' ') && !(complete && line.contains([':', '<', '>']));
        let continues = indented && !titled && !(arrow && complete);
        out.push(if continues { " " } else { "\n" }, source.span(&line[..0]));
        out.copy(source, line);
        complete = arrow || titled || continues && complete;
    }
    out
}

/// What has been read so far.
struct Draft {
    syntax: Syntax,
    script: Script,
    stage: Stage,
    started: bool,
    seeded: bool,
    has_axiom: bool,
}

impl<'a> Reader<'a> {
    pub(super) fn model(&self, syntax: Syntax, script: Script) -> Result<Syntax, Fault<'a>> {
        let script = Script { depths: [1; 3], ..script };
        let mut draft = Draft {
            syntax,
            script,
            stage: Stage::Production,
            started: false,
            seeded: false,
            has_axiom: false,
        };
        let mut rest = self.source.text().trim_start();
        while !rest.is_empty() {
            let after = match self.line(rest, &mut draft) {
                Ok((after, ())) => after.trim_start_matches([' ', '\t']),
                Err(nom::Err::Error(fault) | nom::Err::Failure(fault)) => return Err(fault),
                Err(nom::Err::Incomplete(_)) => return Err(Fault::expected(rest, "more")),
            };
            if !after.is_empty() && !after.starts_with('\n') {
                return Err(Fault::expected(after, "the end of the line"));
            }
            rest = after.trim_start();
        }
        let Draft { mut syntax, script, seeded, has_axiom, .. } = draft;
        if !has_axiom {
            return Err(Fault::new(rest, ErrorKind::NoAxiom));
        }
        syntax.rules.sort_by_key(|rule| rule.stage);
        if let Some(rule) = syntax.rules.iter().find(|rule| rule.weight.is_some() && !seeded) {
            syntax.notes.push((
                "weights count only after a `seed:` line; the first rule that matches is taken"
                    .into(),
                Some(rule.at.0),
            ));
        }
        syntax
            .rules
            .iter_mut()
            .for_each(|rule| rule.weight = seeded.then(|| rule.weight.take().unwrap_or(1.into())));
        syntax.notes.extend(self.notes.take());
        Ok(Syntax { script: Some(script), ..syntax })
    }

    fn line(&self, input: &'a str, draft: &mut Draft) -> Parsed<'a, ()> {
        let (line, end) = input.split_at(input.find('\n').unwrap_or(input.len()));
        let Draft { syntax, script, .. } = draft;
        let Some((heading, value)) = heading(line) else {
            return self
                .rule(input, draft.stage)
                .map(|(rest, rule)| (rest, syntax.rules.push(rule)));
        };
        // A block can run over lines.
        let onward = &input[line.len() - value.len()..];
        let number =
            || whole(value, "an operator", |input| self.constant(input)).map_err(nom::Err::Failure);
        let names = || value.chars().filter(|c| !c.is_whitespace()).map(String::from);
        match heading {
            Heading::Lsystem if std::mem::replace(&mut draft.started, true) => {
                return Fault::new(
                    line,
                    ErrorKind::Invalid("sub-L-systems are not supported".into()),
                )
                .fail();
            }
            Heading::Lsystem | Heading::End => {}
            Heading::Seed => (syntax.seed, draft.seeded) = (number()?.abs() as u64, true),
            Heading::Length => drop(
                syntax
                    .numbers
                    .insert(Key::Steps, (vec![number()?.trunc().into()], self.source.at(line))),
            ),
            Heading::Ignore => syntax.ignore.extend(names()),
            Heading::Consider => syntax.consider.extend(names()),
            Heading::Ring => script.ring = true,
            Heading::Define => return self.arrays(onward, &mut script.arrays),
            Heading::Block(moment) => {
                let (rest, block) = require(onward, "`{`", |input| self.block(input, 0))?;
                return Ok((rest, script.blocks[moment as usize].extend(block)));
            }
            Heading::Axiom if std::mem::replace(&mut draft.has_axiom, true) => {
                return Fault::new(line, ErrorKind::Duplicate("axiom".into())).fail();
            }
            Heading::Axiom => {
                return self
                    .modules(onward, false)
                    .map(|(rest, axiom)| (rest, syntax.axiom = axiom));
            }
            Heading::Part(stage) => draft.stage = stage,
            Heading::Depth => script.depths[draft.stage as usize] = number()? as usize,
        }
        Ok((end, ()))
    }
}
