//! One parallel step.

use super::Fault;
use super::program::{Program, Role};
use super::rewriter::{Rewriter, append};
use super::site::{Cursor, Site};
use crate::syntax::Stage;
use crate::word::Word;

impl Rewriter {
    /// Rewrites every module of `word` into `out`.
    pub(crate) fn step(
        &mut self,
        program: &Program,
        word: &Word,
        out: &mut Word,
    ) -> Result<(), Fault> {
        self.spend(program, word.len())?;
        if let Some(lookup) = self.lookup.get_or_insert_with(|| super::lookup::Lookup::new(program))
        {
            return lookup.step(program, word, out);
        }
        match program.globals {
            None => self.neighbours.link(program, word),
            Some(_) => self.walker.link(program, word),
        }
        out.ids.clear();
        out.params.clear();
        let productions = program.rules(Stage::Production);
        // Modules that stay are copied in runs, from `kept` up to the next one that changes.
        let (mut kept, mut at) = (Cursor::default(), Cursor::default());
        let keep = |from: Cursor, to: Cursor, out: &mut Word| {
            append(&mut out.ids, &word.ids[from.module..to.module]);
            append(&mut out.params, &word.params[from.param..to.param]);
        };
        while let Some(&id) = word.ids.get(at.module) {
            let rules = &productions[usize::from(id)];
            let mut after = at.past(program.arities[usize::from(id)], None);
            if !rules.is_empty() || Some(id) == program.cut {
                let params = &word.params[at.param..after.param];
                if let Some(rule) = self.choose(rules, Site { program, word, at, params })? {
                    keep(kept, at, out);
                    self.apply(program, rule, params, out)?;
                    after = at.past(params.len(), Some(rule));
                    kept = after;
                } else if Some(id) == program.cut {
                    keep(kept, at, out);
                    after = end_of_branch(program, word, after);
                    kept = after;
                }
            }
            at = after;
        }
        if (out.ids.len() + at.module - kept.module).max(out.params.len() + at.param - kept.param)
            > program.limits.word_length
        {
            return Err(program.too_long(None));
        }
        keep(kept, at, out);
        Ok(())
    }
}

/// The bracket that closes the branch or section in which `from` lies, or the end of the word.
fn end_of_branch(program: &Program, word: &Word, mut from: Cursor) -> Cursor {
    let mut depth: usize = 0;
    for &id in &word.ids[from.module..] {
        match program.roles[usize::from(id)] {
            Role::Close if depth == 0 => break,
            Role::Close => depth -= 1,
            Role::Open => depth += 1,
            Role::Seen | Role::Skipped => {}
        }
        from.module += 1;
        from.param += program.arities[usize::from(id)];
    }
    from
}
