//! Looks ahead by counting: refuses a word that must grow too long, and writes out a
//! deterministic one by copying what it has already written.

use super::Fault;
use super::program::{Production, Program};
use crate::syntax::Stage;
use crate::word::{Id, Word};

/// The most counting that a forecast does, in modules of successors times steps.
const EFFORT: usize = 1 << 22;

/// For each number of steps from 0, a least length of what each symbol becomes.
struct Forecast(Vec<Vec<u64>>);

impl Program {
    fn forecast(&self, steps: u32) -> Forecast {
        let (productions, decompositions) =
            (self.rules(Stage::Production), self.rules(Stage::Decomposition));
        let size = productions.len()
            + productions.iter().flatten().map(|rule| rule.ids.len()).sum::<usize>();
        // What decomposes may vanish, and so counts for nothing.
        let lasting =
            |id: usize, length: u64| if decompositions[id].is_empty() { length } else { 0 };
        let mut table = vec![(0..productions.len()).map(|id| lasting(id, 1)).collect::<Vec<u64>>()];
        for step in 0..(steps as usize).min(EFFORT / size.max(1)) {
            let before = &table[step];
            let next = productions.iter().enumerate().map(|(id, rules)| {
                // The length must be exact where the first rule hides the rest: copying relies on it.
                let rules = if rules.first().is_some_and(is_plain) { &rules[..1] } else { rules };
                let certain =
                    rules.iter().any(|rule| rule.always_matches() && surely_applies(rule));
                let stays = (!certain).then_some(before[id]);
                let least = rules.iter().map(|rule| total(&rule.ids, before)).chain(stays).min();
                lasting(id, least.unwrap_or(0))
            });
            table.push(next.collect());
        }
        Forecast(table)
    }

    /// The one rule of each symbol, if nothing but the symbol decides what it becomes.
    fn plain_rules(&self) -> Option<Vec<Option<&[Id]>>> {
        let rules = self.rules(Stage::Production).iter().map(|rules| match rules.first() {
            None => Some(None),
            Some(rule) => is_plain(rule).then_some(Some(&rule.ids[..])),
        });
        (self.only_rewrites() && self.arities.iter().all(|&arity| arity == 0))
            .then(|| rules.collect())?
    }

    /// Fails if `word` cannot stay within the limit for `steps` steps. Gives the word after
    /// those steps if there is a short way to it.
    pub(crate) fn leap(&self, word: &Word, steps: u32) -> Result<Option<Word>, Fault> {
        // A cut can take away any amount, and so can a rule that joins modules.
        if self.cut.is_some() || self.globals.is_some() || steps < 2 {
            return Ok(None);
        }
        let Forecast(table) = self.forecast(steps);
        let mut counts = vec![0u64; self.alphabet.len()];
        word.ids.iter().for_each(|&id| counts[usize::from(id)] += 1);
        let length = |row: &Vec<u64>| {
            counts
                .iter()
                .zip(row)
                .fold(0u64, |sum, (count, each)| sum.saturating_add(count.saturating_mul(*each)))
        };
        if table.iter().any(|row| length(row) > self.limits.word_length as u64) {
            return Err(self.too_long(None));
        }
        let (Some(rules), Some(last)) = (self.plain_rules(), table.get(steps as usize)) else {
            return Ok(None);
        };
        let ids = write_out(&word.ids, &rules, &table, length(last) as usize);
        Ok(Some(Word { ids, ..Word::empty(&self.alphabet) }))
    }
}

fn is_plain(rule: &Production) -> bool {
    rule.always_matches() && rule.weight.is_none()
}

/// Whether a rule that matches leaves the module no way to stay, as weights of zero would.
fn surely_applies(rule: &Production) -> bool {
    rule.weight
        .as_ref()
        .is_none_or(|weight| matches!(weight, super::code::Code::Number(w) if *w > 0.0))
}

fn total(ids: &[Id], lengths: &[u64]) -> u64 {
    ids.iter().fold(0, |sum, &id| sum.saturating_add(lengths[usize::from(id)]))
}

/// Expands depth first. Each symbol is expanded once for each number of steps left, and copied
/// from there every later time.
fn write_out(
    start: &[Id],
    rules: &[Option<&[Id]>],
    lengths: &[Vec<u64>],
    length: usize,
) -> Vec<Id> {
    let mut out: Vec<Id> = Vec::with_capacity(length);
    let mut written: Vec<Vec<Option<u32>>> = vec![vec![None; rules.len()]; lengths.len()];
    let mut stack = vec![start.iter()];
    while let Some(successor) = stack.last_mut() {
        let Some(&id) = successor.next() else {
            stack.pop();
            continue;
        };
        let (steps, symbol) = (lengths.len() - stack.len(), usize::from(id));
        match (rules[symbol].filter(|_| steps > 0), written[steps][symbol]) {
            (None, _) => out.push(id),
            (Some(_), Some(from)) => {
                out.extend_from_within(
                    from as usize..from as usize + lengths[steps][symbol] as usize,
                );
            }
            (Some(successor), None) => {
                written[steps][symbol] = Some(out.len() as u32);
                stack.push(successor.iter());
            }
        }
    }
    out
}
