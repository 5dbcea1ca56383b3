//! Matches cpfg's rules. Their contexts are read symbol by symbol: a bracket is matched as it is
//! written, and can itself be ignored.

use super::program::{Program, Role, Scripted};
use super::site::Site;
use crate::word::{Id, Word};

/// Tables for one word.
#[derive(Debug, Default)]
pub(super) struct Walker {
    /// Where each bracket's partner is. One with none has the word's end, or its start.
    partners: Vec<u32>,
    /// Where each module's parameters start.
    offsets: Vec<u32>,
    /// Modules that searches have passed since this was last taken.
    pub passed: usize,
}

impl Walker {
    pub(super) fn link(&mut self, program: &Program, word: &Word) {
        let (mut open, mut offset): (Vec<usize>, usize) = (Vec::new(), 0);
        self.partners.clear();
        self.offsets.clear();
        for (at, &id) in word.ids.iter().enumerate() {
            self.offsets.push(offset as u32);
            offset += program.arities[usize::from(id)];
            let partner = match program.roles[usize::from(id)] {
                Role::Open => {
                    open.push(at);
                    word.len()
                }
                Role::Close => {
                    open.pop().inspect(|&open| self.partners[open] = at as u32).unwrap_or(0)
                }
                Role::Seen | Role::Skipped => at,
            };
            self.partners.push(partner as u32);
        }
    }

    /// Whether the rule's modules are round `site`. Their parameters go to the start of `bound`.
    pub(super) fn matches(&mut self, rule: &Scripted, site: Site, mut bound: &mut [f64]) -> bool {
        let Site { program, word, at, .. } = site;
        let mut bind = |first: usize, count: usize| {
            bound
                .split_off_mut(..count)
                .unwrap_or_default()
                .copy_from_slice(&word.params[first..][..count]);
        };
        if !word.ids[at.module + 1..].starts_with(&rule.joined) {
            return false;
        }
        bind(at.param, rule.arity);
        let mut take = |walker: &Self, found: Option<usize>, id: Id| {
            let found = found.filter(|&at| word.ids[at] == id)?;
            bind(walker.offsets[found] as usize, program.arities[usize::from(id)]);
            Some(found)
        };
        let left = rule.left.iter().try_fold(at.module, |here, &id| {
            let found = self.before(site, here, id);
            take(self, found, id)
        });
        let mut to_end = false;
        left.is_some()
            && rule
                .right
                .iter()
                .try_fold(at.module + rule.joined.len(), |here, &id| {
                    let skips = std::mem::replace(&mut to_end, id.is_none());
                    let Some(id) = id else { return Some(here) };
                    let found = self.after(site, here, id, skips);
                    take(self, found, id)
                })
                .is_some()
    }

    /// The next module toward the root that is `wanted` or that context sees.
    fn before(
        &mut self,
        Site { program, word, .. }: Site,
        mut here: usize,
        wanted: Id,
    ) -> Option<usize> {
        for _ in 0..word.len() {
            self.passed += 1;
            here = here.checked_sub(1).or(program.is_ring().then(|| word.len() - 1))?;
            let id = word.ids[here];
            match program.roles[usize::from(id)] {
                _ if program.ignored[usize::from(id)] => {}
                _ if id == wanted => return Some(here),
                Role::Close => here = self.partners[here] as usize,
                Role::Open => {}
                Role::Seen | Role::Skipped => return Some(here),
            }
        }
        None
    }

    /// The same onward. With `to_end`, it is the bracket that closes the branch.
    fn after(
        &mut self,
        Site { program, word, .. }: Site,
        mut here: usize,
        wanted: Id,
        to_end: bool,
    ) -> Option<usize> {
        for _ in 0..word.len() {
            self.passed += 1;
            here = Some(here + 1)
                .filter(|&next| next < word.len())
                .or(program.is_ring().then_some(0))?;
            let id = word.ids[here];
            let ignored = program.ignored[usize::from(id)];
            match program.roles[usize::from(id)] {
                Role::Close if to_end => return Some(here),
                Role::Open if to_end || !ignored && id != wanted => {
                    here = self.partners[here] as usize
                }
                _ if to_end || ignored => {}
                _ => return Some(here),
            }
        }
        None
    }
}
