//! Takes many steps at once, depth first, when a module's fate hangs on nothing but its own
//! parameters. No word but the last is ever written, which halves the memory touched.

use super::Fault;
use super::code::Code;
use super::program::{Production, Program};
use super::rewriter::{Rewriter, append, not_finite};
use crate::syntax::Stage;
use crate::word::{Id, Word};

/// Part of a successor: modules that no rule rewrites, and then perhaps one that a rule may.
struct Run<'a> {
    ids: &'a [Id],
    args: &'a [Code],
    then: Option<(Id, &'a [Code])>,
}

fn runs<'a>(program: &Program, rule: &'a Production) -> Vec<Run<'a>> {
    let active = |id: &Id| !program.rules(Stage::Production)[usize::from(*id)].is_empty();
    let mut args = &rule.args[..];
    let mut take = |ids: &[Id]| {
        args.split_off(..ids.iter().map(|&id| program.arities[usize::from(id)]).sum())
            .unwrap_or_default()
    };
    let run = |ids: &'a [Id]| {
        let (ids, last) = ids.split_at(ids.len() - usize::from(ids.last().is_some_and(active)));
        Run { ids, args: take(ids), then: last.first().map(|&id| (id, take(last))) }
    };
    rule.ids.split_inclusive(active).map(run).collect()
}

impl Rewriter {
    /// The word after `steps` steps, if the grammar has no context, chance, cut or query.
    pub(crate) fn descend(
        &mut self,
        program: &Program,
        word: &Word,
        steps: u32,
    ) -> Result<Option<Word>, Fault> {
        let rules = program.rules(Stage::Production);
        let alone = |rule: &Production| {
            !rule.has_context()
                && rule.weight.is_none()
                && !rule.args.iter().chain(&rule.condition).any(Code::is_random)
        };
        if steps < 2 || !program.only_rewrites() || !rules.iter().flatten().all(alone) {
            return Ok(None);
        }
        let split: Vec<Vec<Vec<Run>>> = rules
            .iter()
            .map(|rules| rules.iter().map(|rule| runs(program, rule)).collect())
            .collect();
        let mut out = Word::empty(&program.alphabet);
        // Each rule under way, its runs still to come, and where its parameters lie in `params`.
        let mut open: Vec<(&Production, std::slice::Iter<Run>, std::ops::Range<usize>)> =
            Vec::new();
        let mut params: Vec<f64> = Vec::new();
        for module in word.iter() {
            params.clear();
            params.extend(module.params);
            let mut next = Some((module.id, 0));
            loop {
                if let Some((id, from)) = next.take() {
                    let holds = |rule: &Production| {
                        rule.condition.as_ref().is_none_or(|code| {
                            code.run(&params[from..], &mut self.machine).abs() > 0.0
                        })
                    };
                    // A module that no rule matches now never will.
                    if let Some(index) = (open.len() < steps as usize)
                        .then(|| rules[id].iter().position(holds))
                        .flatten()
                    {
                        self.spend(program, 1)?;
                        open.push((&rules[id][index], split[id][index].iter(), from..params.len()));
                    } else {
                        out.ids.push(id as Id);
                        params[from..].iter().for_each(|&value| out.params.push(value));
                    }
                }
                let Some((rule, runs, own)) = open.last_mut() else { break };
                let Some(run) = runs.next() else {
                    open.pop();
                    continue;
                };
                params.truncate(own.end);
                let mut finite = true;
                let mut value = |code: &Code, params: &[f64]| {
                    let value = code.run(&params[own.start..], &mut self.machine);
                    finite &= value.is_finite();
                    value
                };
                append(&mut out.ids, run.ids);
                run.args.iter().for_each(|code| out.params.push(value(code, &params)));
                if let Some((id, args)) = run.then {
                    args.iter().for_each(|code| params.push(value(code, &params)));
                    next = Some((id.into(), own.end));
                }
                if !finite {
                    return Err(not_finite(rule));
                } else if out.ids.len().max(out.params.len()) > program.limits.word_length {
                    return Err(program.too_long(Some(rule.at)));
                }
            }
        }
        if out.ids.len().max(out.params.len()) > program.limits.word_length {
            Err(program.too_long(None))
        } else {
            Ok(Some(out))
        }
    }
}
