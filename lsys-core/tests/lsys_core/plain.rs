//! The slowest and plainest rewriter: it searches for every context afresh, by scanning.

use crate::generated::{System, takes_parameter};

pub(crate) type Word = Vec<(char, f64)>;

fn nesting(name: char) -> i32 {
    i32::from("[<".contains(name)) - i32::from("]>".contains(name))
}

/// The bracket that ends the branch in which `from` lies, or the end.
fn branch_end<T>(word: &[(char, T)], from: usize) -> usize {
    let mut depth = 0;
    (from..word.len())
        .find(|&i| {
            depth += nesting(word[i].0);
            depth < 0
        })
        .unwrap_or(word.len())
}

impl System {
    fn left(&self, word: &Word, at: usize, pattern: &str) -> Option<f64> {
        let mut depth = 0;
        let mut toward_root = word[..at].iter().rev().filter(|(name, _)| {
            depth = (depth - nesting(*name)).max(0);
            depth == 0 && nesting(*name) == 0 && !self.ignore.contains(*name)
        });
        pattern
            .chars()
            .rev()
            .map(|wanted| toward_root.next().filter(|found| found.0 == wanted).map(|found| found.1))
            .sum()
    }

    fn right(&self, word: &Word, at: usize, pattern: &[(char, ())]) -> Option<f64> {
        let Some(&(wanted, ())) = pattern.first() else { return Some(0.0) };
        let &(name, value) = word.get(at)?;
        if self.ignore.contains(name) {
            self.right(word, at + 1, pattern)
        } else if nesting(name) > 0 {
            let (after, close) = (branch_end(word, at + 1) + 1, branch_end(pattern, 1));
            match (wanted == '[').then(|| self.right(word, at + 1, &pattern[1..close])).flatten() {
                Some(inside) => Some(inside + self.right(word, after, &pattern[close + 1..])?),
                None => self.right(word, after, pattern),
            }
        } else {
            Some(value + self.right(word, at + 1, &pattern[1..]).filter(|_| name == wanted)?)
        }
    }

    pub(crate) fn step(&self, word: &Word) -> Word {
        let (mut next, mut at) = (Word::new(), 0);
        while let Some(&(name, value)) = word.get(at) {
            let fired = self.rules.iter().filter(|rule| rule.name == name).find_map(|rule| {
                let right: Vec<(char, ())> = rule.right.chars().map(|c| (c, ())).collect();
                let sum =
                    self.left(word, at, &rule.left)? + value + self.right(word, at + 1, &right)?;
                rule.below
                    .is_none_or(|below| sum < below.into())
                    .then(|| modules(&rule.successor, sum + 1.0))
            });
            if name != '%' {
                next.extend(fired.unwrap_or(vec![(name, value)]));
            }
            at = if name == '%' { branch_end(word, at) } else { at + 1 };
        }
        next
    }
}

pub(crate) fn modules(names: &str, value: f64) -> Word {
    names.chars().map(|name| (name, if takes_parameter(name) { value } else { 0.0 })).collect()
}

pub(crate) fn is_balanced(word: &str) -> bool {
    let mut open = Vec::new();
    word.chars().all(|c| match nesting(c) {
        1 => {
            open.push(c);
            true
        }
        -1 => open.pop() == Some(if c == ']' { '[' } else { '<' }),
        _ => true,
    }) && open.is_empty()
}

pub(crate) fn of(word: &lsys_core::Word) -> Word {
    word.iter()
        .map(|module| {
            (
                module.symbol.name().chars().next().unwrap(),
                module.params.first().copied().unwrap_or(0.0),
            )
        })
        .collect()
}
