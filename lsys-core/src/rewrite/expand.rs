//! Decomposition and interpretation: rules applied to their own results, depth first.

use super::program::Program;
use super::rewriter::Rewriter;
use super::site::{Cursor, Site};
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
    next: Cursor,
    start: Cursor,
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
        let mut at = Cursor::default();
        while at.module < word.len() {
            if let Some(slots) = &mut slots
                && let Some(query) = program.query_at(word, at.module)
            {
                let params = at.param..at.param + program.arities[usize::from(query)];
                slots.push(QuerySlot { drawn: expansion.out.len(), params: params.clone() });
                keep(program, query, &word.params[params], &mut expansion.out)?;
            }
            at = expansion.take(self, Some(word), at)?;
            expansion.drain(self)?;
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
    /// Keeps the module at `at`, or starts a frame for its successor. It is in `word`, or else
    /// pending. Returns the place after it.
    #[inline]
    fn take(
        &mut self,
        rewriter: &mut Rewriter,
        word: Option<&Word>,
        at: Cursor,
    ) -> Result<Cursor, Fault> {
        let (program, word) = (self.program, word.unwrap_or(&self.pending));
        let id = word.ids[at.module];
        let params = &word.params[at.param..][..program.arities[usize::from(id)]];
        let spent = match &program.globals {
            None => self.active[usize::from(id)],
            Some(globals) => self.frames.len() >= globals.depths[self.stage as usize],
        };
        let rules = if spent { &[] } else { &program.rules(self.stage)[usize::from(id)][..] };
        let chosen = rewriter.choose(rules, Site { program, word, at, params })?;
        let after = at.past(params.len(), chosen);
        let Some(rule) = chosen else {
            return keep(program, id, params, &mut self.out).map(|()| after);
        };
        let deepest = program.limits.decomposition_depth;
        if self.frames.len() >= deepest {
            return Err(fault(
                ErrorKind::limit("the depth of decomposition", deepest as u64),
                Some(rule.at),
            ));
        }
        rewriter.spend(program, 1 + rule.ids.len())?;
        self.params.clear();
        self.params.extend(params);
        let start = Cursor { module: self.pending.ids.len(), param: self.pending.params.len() };
        rewriter.apply(program, rule, &self.params, &mut self.pending)?;
        self.frames.push(Frame { owner: id, next: start, start });
        self.active[usize::from(id)] = self.stage == Stage::Interpretation;
        Ok(after)
    }

    /// Expands all that is pending.
    #[inline]
    fn drain(&mut self, rewriter: &mut Rewriter) -> Result<(), Fault> {
        while let Some(&Frame { owner, next, start }) = self.frames.last() {
            let top = self.frames.len() - 1;
            if next.module < self.pending.len() {
                self.frames[top].next = self.take(rewriter, None, next)?;
            } else {
                self.frames.pop();
                self.pending.ids.truncate(start.module);
                self.pending.params.truncate(start.param);
                self.active[usize::from(owner)] = false;
            }
        }
        Ok(())
    }
}
