//! Finds a module's neighbours. One pass each way links them, so a search costs the length of
//! its pattern however deep or long the branches in between are.

use super::program::{Pattern, Production, Program, Role};
use crate::syntax::Stage;
use crate::word::{Id, Word};
use std::collections::HashMap;

const NONE: u32 = u32::MAX;

/// Links for one word. A table that no rule needs stays empty.
#[derive(Debug, Default)]
pub(super) struct Neighbours {
    /// The nearest module that context sees, toward the root.
    left: Vec<u32>,
    /// The next one in the same branch. For an opening bracket, the first one inside.
    right: Vec<u32>,
    /// The next module that is not skipped, brackets included.
    next: Vec<u32>,
    /// For an opening bracket, its partner.
    close: Vec<u32>,
    /// Where each module's parameters start.
    offsets: Vec<u32>,
    /// Results of long searches along sibling branches, by pattern and starting bracket.
    searched: HashMap<(usize, u32), u32>,
    stack: Vec<u32>,
}

impl Neighbours {
    pub(super) fn link(&mut self, program: &Program, word: &Word) {
        let any = |test: fn(&Production) -> bool| {
            program.rules(Stage::Production).iter().flatten().any(test)
        };
        let role = |id: Id| program.roles[usize::from(id)];
        let (ids, stack) = (&word.ids[..], &mut self.stack);
        if any(|rule| !rule.left.is_empty()) {
            let mut last = NONE;
            self.left.clear();
            self.left.extend((0..).zip(ids).map(|(at, &id)| {
                let before = last;
                match role(id) {
                    Role::Open => stack.push(last),
                    Role::Close => last = stack.pop().unwrap_or(NONE),
                    role => last = if role == Role::Seen { at } else { last },
                }
                before
            }));
        }
        if any(|rule| !rule.right.is_empty()) {
            let mut next = NONE;
            self.right.resize(ids.len(), NONE);
            for (at, (right, &id)) in self.right.iter_mut().zip(ids).enumerate().rev() {
                *right = next;
                match role(id) {
                    Role::Close => stack.push(std::mem::replace(&mut next, NONE)),
                    Role::Open => next = stack.pop().unwrap_or(NONE),
                    role => next = if role == Role::Seen { at as u32 } else { next },
                }
            }
        }
        if any(|rule| rule.right.iter().any(|pattern| matches!(pattern, Pattern::Branch(..)))) {
            let mut next = NONE;
            self.searched.clear();
            self.next.resize(ids.len(), NONE);
            self.close.resize(ids.len(), NONE);
            for (at, &id) in ids.iter().enumerate().rev() {
                self.next[at] = next;
                match role(id) {
                    Role::Skipped => continue,
                    Role::Close => stack.push(at as u32),
                    Role::Open => self.close[at] = stack.pop().unwrap_or(NONE),
                    Role::Seen => {}
                }
                next = at as u32;
            }
        }
        if any(|rule| rule.binds) {
            let mut offset = 0;
            self.offsets.clear();
            self.offsets.extend(ids.iter().map(|&id| {
                let after = offset + program.arities[usize::from(id)] as u32;
                std::mem::replace(&mut offset, after)
            }));
        }
    }

    /// Whether the module at `at` has the rule's context. If the rule binds parameters, those of
    /// the context are added to `bound`.
    #[inline]
    pub(super) fn matches(&mut self, search: &mut Search, rule: &Production, at: usize) -> bool {
        let mut here = at;
        for &id in &rule.left {
            here = self.left[here] as usize;
            if !self.take(search, here, id) {
                return false;
            }
        }
        self.follows(search, &rule.right, at)
    }

    #[inline]
    fn take(&self, search: &mut Search, at: usize, id: Id) -> bool {
        let found = search.word.ids.get(at) == Some(&id);
        if found && let Some(bound) = &mut search.bound {
            let start = self.offsets[at] as usize;
            bound.extend(&search.word.params[start..][..search.program.arities[usize::from(id)]]);
        }
        found
    }

    #[inline]
    fn follows(&mut self, search: &mut Search, patterns: &[Pattern], mut here: usize) -> bool {
        for pattern in patterns {
            let found = match pattern {
                Pattern::Module(id) => {
                    here = self.right[here] as usize;
                    self.take(search, here, *id)
                }
                Pattern::Branch(inside, number) => {
                    here = self.branch(search, inside, *number, here) as usize;
                    here != NONE as usize
                }
            };
            if !found {
                return false;
            }
        }
        true
    }

    /// The end of the first branch that fits, among those that directly follow `here`.
    #[inline(never)]
    fn branch(
        &mut self,
        search: &mut Search,
        inside: &[Pattern],
        number: usize,
        here: usize,
    ) -> u32 {
        let is_open = |search: &Search, at: u32| {
            search
                .word
                .ids
                .get(at as usize)
                .is_some_and(|&id| search.program.roles[usize::from(id)] == Role::Open)
        };
        let bound = search.bound.as_ref().map_or(0, |bound| bound.len());
        let mut passed: Vec<u32> = Vec::new();
        let mut open = self.next[here];
        while is_open(search, open) && !self.follows(search, inside, open as usize) {
            search.bound.iter_mut().for_each(|values| values.truncate(bound));
            open = self.searched.get(&(number, open)).copied().unwrap_or_else(|| {
                passed.push(open);
                self.next.get(self.close[open as usize] as usize).copied().unwrap_or(NONE)
            });
        }
        // Without this, a long row of branches would be walked once for each module between them.
        if passed.len() > 8 {
            self.searched.extend(passed.into_iter().map(|from| ((number, from), open)));
        }
        if is_open(search, open) { self.close[open as usize] } else { NONE }
    }
}

/// What one search reads, and where it puts the parameters that it binds.
pub(super) struct Search<'a> {
    pub program: &'a Program,
    pub word: &'a Word,
    pub bound: Option<&'a mut Vec<f64>>,
}
