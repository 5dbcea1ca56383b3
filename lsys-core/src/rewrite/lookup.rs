//! Steps by table, for a small grammar whose rules see at most one neighbour on each side and
//! nothing else. The loops have no branches, which a word's irregular brackets would mispredict.

use super::Fault;
use super::program::{Pattern, Production, Program, Role};
use crate::syntax::Stage;
use crate::word::{Id, Word};

/// The table has this many entries along each side. The last stands for no neighbour.
const SIDE: usize = 32;
const NONE: u8 = SIDE as u8 - 1;
/// The longest successor. Every one is copied at this length, and then the excess is written over.
const WIDE: usize = 16;

#[derive(Debug)]
pub(super) struct Lookup {
    roles: [Role; SIDE],
    /// By left neighbour, module and right neighbour: an index into `successors`.
    choices: Vec<u8>,
    successors: Vec<([Id; WIDE], usize)>,
    /// For each module, first its right neighbour and then its choice.
    notes: Vec<u8>,
    stack: Vec<u8>,
}

impl Lookup {
    pub(super) fn new(program: &Program) -> Option<Self> {
        let (rules, count) = (program.rules(Stage::Production), program.alphabet.len());
        let simple = |rule: &Production| {
            let near = rule.left.len() <= 1 && matches!(rule.right[..], [] | [Pattern::Module(_)]);
            near && rule.condition.is_none() && rule.weight.is_none() && rule.ids.len() <= WIDE
        };
        let small = count < SIDE
            && count + rules.iter().flatten().count() <= 256
            && program.arities.iter().all(|&arity| arity == 0);
        // Other dialects can leave brackets unbalanced.
        if !small
            || program.settings.dialect != crate::settings::Dialect::Lsys
            || program.cut.is_some()
            || !rules.iter().flatten().all(simple)
        {
            return None;
        }
        let padded =
            |ids: &[Id]| (std::array::from_fn(|i| ids.get(i).copied().unwrap_or(0)), ids.len());
        let mut successors: Vec<_> = (0..count as Id).map(|id| padded(&[id])).collect();
        let mut choices: Vec<u8> = (0..SIDE.pow(3)).map(|i| (i / SIDE % SIDE) as u8).collect();
        // Backward, so that the first rule that matches is the last to be written.
        for (id, rule) in rules
            .iter()
            .enumerate()
            .flat_map(|(id, rules)| rules.iter().rev().map(move |rule| (id, rule)))
        {
            let fits = |wanted: Option<Id>| {
                wanted.map_or(0..SIDE, |id| usize::from(id)..usize::from(id) + 1)
            };
            let right = if let [Pattern::Module(id)] = rule.right[..] { Some(id) } else { None };
            for left in fits(rule.left.first().copied()) {
                choices[(left * SIDE + id) * SIDE..][fits(right)].fill(successors.len() as u8);
            }
            successors.push(padded(&rule.ids));
        }
        let roles =
            std::array::from_fn(|id| program.roles.get(id).copied().unwrap_or(Role::Skipped));
        Some(Self { roles, choices, successors, notes: Vec::new(), stack: Vec::new() })
    }

    pub(super) fn step(
        &mut self,
        program: &Program,
        word: &Word,
        out: &mut Word,
    ) -> Result<(), Fault> {
        use std::hint::select_unpredictable as select;
        let Self { roles, choices, successors, notes, stack } = self;
        notes.resize(word.len(), NONE);
        // Brackets are balanced, so no word is deeper than half its length.
        stack.resize(word.len() / 2 + 2, NONE);
        let (mut near, mut depth) = (NONE, 1);
        for (note, &id) in notes.iter_mut().zip(&word.ids).rev() {
            let role = roles[usize::from(id) % SIDE];
            let outer = stack[depth - 1];
            (*note, stack[depth]) = (near, near);
            near = select(
                role == Role::Open,
                outer,
                select(role == Role::Close, NONE, select(role == Role::Seen, id as u8, near)),
            );
            depth = depth + usize::from(role == Role::Close) - usize::from(role == Role::Open);
        }
        let (mut near, mut length) = (NONE, 0);
        for (note, &id) in notes.iter_mut().zip(&word.ids) {
            let (role, outer) = (roles[usize::from(id) % SIDE], stack[depth - 1]);
            *note =
                choices[(usize::from(near) * SIDE + usize::from(id)) * SIDE + usize::from(*note)];
            length += successors[usize::from(*note)].1;
            stack[depth] = near;
            near = select(role == Role::Close, outer, select(role == Role::Seen, id as u8, near));
            depth = depth + usize::from(role == Role::Open) - usize::from(role == Role::Close);
        }
        if length > program.limits.word_length {
            return Err(program.too_long(None));
        }
        out.ids.resize(length + WIDE, 0);
        notes.iter().fold(0, |at, &note| {
            let (ids, length) = &successors[usize::from(note)];
            out.ids[at..at + WIDE].copy_from_slice(ids);
            at + length
        });
        out.ids.truncate(length);
        Ok(())
    }
}
