//! Chooses sections for a word that has no `< >`.

use crate::command::Command;
use lsys_core::{Settings, Word};

/// A section holds at least this share of all that is drawn, so no depth has more than 64.
const LEAST_SHARE: f64 = 1.0 / 64.0;
/// A branch that is nearly all of its section would only repeat it.
const MOST_SHARE: f64 = 0.75;
const DEEPEST: usize = 5;

/// A branch, by the indices of its brackets, and how much it draws.
struct Branch {
    open: usize,
    close: usize,
    size: usize,
}

/// The indices of the `[` that become sections, in order.
pub(crate) fn automatic(word: &Word, settings: &Settings) -> Vec<usize> {
    let commands: Vec<Command> =
        word.alphabet().iter().map(|symbol| Command::of(symbol, settings)).collect();
    if commands.contains(&Command::Open { section: true }) {
        return Vec::new();
    }
    let draws = |id: usize| {
        matches!(
            commands[id],
            Command::Move { draws: true, .. } | Command::Object | Command::ClosePolygon
        )
    };
    let total = word.iter().filter(|module| draws(module.id)).count();
    let least = ((total as f64 * LEAST_SHARE).ceil() as usize).max(2);

    let (mut large, mut open, mut drawn) = (Vec::new(), Vec::new(), 0);
    for (index, module) in word.iter().enumerate() {
        drawn += usize::from(draws(module.id));
        if let Command::Open { .. } = commands[module.id] {
            open.push((index, drawn));
        } else if commands[module.id] == Command::Close
            && let Some((open, before)) = open.pop()
            && drawn - before >= least
        {
            large.push(Branch { open, close: index, size: drawn - before });
        }
    }
    large.sort_unstable_by_key(|branch| branch.open);

    let mut chosen = Vec::new();
    let mut within: Vec<&Branch> = Vec::new();
    for branch in &large {
        within.retain(|outer| outer.close > branch.open);
        let outer = within.last().map_or(total, |outer| outer.size);
        if within.len() + 1 < DEEPEST && branch.size as f64 <= outer as f64 * MOST_SHARE {
            within.push(branch);
            chosen.push(branch.open);
        }
    }
    chosen
}
