//! Decomposition and interpretation: rules applied to their own results, depth first.

use super::program::Program;
use super::rewriter::{Rewriter, Site};
use super::{Fault, fault};
use crate::error::ErrorKind;
use crate::syntax::Stage;
use crate::word::{Id, Word};
use std::ops::Range;

/// A query of the derived word, as it stands in the word that is drawn.
pub(crate) struct QuerySlot {
    /// Its index among the drawn modules.
    pub drawn: usize,
    /// Its parameters in the derived word.
    pub params: Range<usize>,
}

/// A successor that is being expanded, on a stack of them.
struct Frame {
    /// The module that it replaced.
    owner: Id,
    /// Its next module and that module's first parameter.
    next: (usize, usize),
    /// Where it starts.
    start: (usize, usize),
}

impl Rewriter {
    /// Expands every module of `word` with the rules of `stage`. If `slots` is given, each query
    /// is kept ahead of whatever replaces it, and listed there.
    pub(crate) fn expand(
        &mut self,
        program: &Program,
        stage: Stage,
        word: &Word,
        mut slots: Option<&mut Vec<QuerySlot>>,
    ) -> Result<Word, Fault> {
        let mut expansion = Expansion {
            program,
            stage,
            out: Word::empty(&program.alphabet),
            pending: Word::empty(&program.alphabet),
            frames: Vec::new(),
            active: vec![false; program.alphabet.len()],
            params: Vec::new(),
        };
        let mut offset = 0;
        for module in word.iter() {
            let (id, params) = (module.id as Id, offset..offset + module.params.len());
            offset = params.end;
            if let Some(slots) = slots.as_mut().filter(|_| module.symbol.is_query()) {
                slots.push(QuerySlot { drawn: expansion.out.len(), params });
                keep(program, id, module.params, &mut expansion.out)?;
            }
            if program.rules(stage)[module.id].is_empty() {
                keep(program, id, module.params, &mut expansion.out)?;
            } else {
                expansion.params.clear();
                expansion.params.extend(module.params);
                expansion.run(self, id)?;
            }
        }
        Ok(expansion.out)
    }
}

#[inline]
fn keep(program: &Program, id: Id, params: &[f64], out: &mut Word) -> Result<(), Fault> {
    if (out.ids.len() + 1).max(out.params.len() + params.len()) > program.limits.word_length {
        return Err(program.too_long(None));
    }
    out.ids.push(id);
    out.params.extend(params);
    Ok(())
}

struct Expansion<'a> {
    program: &'a Program,
    stage: Stage,
    out: Word,
    /// The successors of `frames`, one after another.
    pending: Word,
    frames: Vec<Frame>,
    /// For each symbol, whether its own result is being interpreted.
    active: Vec<bool>,
    /// The parameters of the module in hand.
    params: Vec<f64>,
}

impl Expansion<'_> {
    /// Expands the module in hand to the end.
    fn run(&mut self, rewriter: &mut Rewriter, first: Id) -> Result<(), Fault> {
        let program = self.program;
        let mut next = Some(first);
        while let Some(id) = next {
            rewriter.spend(program, 1)?;
            let rules = if self.active[usize::from(id)] {
                &[]
            } else {
                &program.rules(self.stage)[usize::from(id)][..]
            };
            let site = Site { program, word: &self.pending, at: 0, params: &self.params };
            match rewriter.choose(rules, site)? {
                None => keep(program, id, &self.params, &mut self.out)?,
                Some(rule) => {
                    let deepest = program.limits.decomposition_depth;
                    if self.frames.len() >= deepest {
                        return Err(fault(
                            ErrorKind::limit("the depth of decomposition", deepest as u64),
                            Some(rule.at),
                        ));
                    }
                    let start = (self.pending.ids.len(), self.pending.params.len());
                    rewriter.apply(program, rule, &self.params, &mut self.pending)?;
                    self.frames.push(Frame { owner: id, next: start, start });
                    self.active[usize::from(id)] = self.stage == Stage::Interpretation;
                }
            }
            next = self.advance();
        }
        Ok(())
    }

    /// Takes the next pending module in hand.
    fn advance(&mut self) -> Option<Id> {
        while let Some(done) = self.frames.pop_if(|frame| frame.next.0 == self.pending.ids.len()) {
            self.pending.ids.truncate(done.start.0);
            self.pending.params.truncate(done.start.1);
            self.active[usize::from(done.owner)] = false;
        }
        let (module, param) = &mut self.frames.last_mut()?.next;
        let id = self.pending.ids[*module];
        let arity = self.program.arities[usize::from(id)];
        self.params.clear();
        self.params.extend(&self.pending.params[*param..][..arity]);
        (*module, *param) = (*module + 1, *param + arity);
        Some(id)
    }
}
