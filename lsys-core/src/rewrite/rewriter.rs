//! Chooses a rule for a module and applies it.

use super::action::{self, Action};
use super::context::{Neighbours, Search};
use super::literal::Walker;
use super::machine::Machine;
use super::program::{Production, Program, Scripted};
use super::site::Site;
use super::{Fault, fault};
use crate::error::ErrorKind;
use crate::syntax::Moment;
use crate::word::Word;

/// The state that lasts through a derivation.
#[derive(Debug)]
pub(crate) struct Rewriter {
    pub(super) neighbours: Neighbours,
    pub(super) walker: Walker,
    /// Once a step has looked for one, the table if the grammar allows it.
    pub(super) lookup: Option<Option<super::lookup::Lookup>>,
    pub machine: Machine,
    /// The parameters of the predecessor and its context, for a rule whose context binds any.
    bound: Vec<f64>,
    /// The rules in a draw, with the running sum of their weights.
    lots: Vec<(usize, f64)>,
    pub work: u64,
}

impl Rewriter {
    pub(crate) fn new(machine: Machine) -> Self {
        Self {
            neighbours: Neighbours::default(),
            walker: Walker::default(),
            lookup: None,
            machine,
            bound: Vec::new(),
            lots: Vec::new(),
            work: 0,
        }
    }

    /// One for drawing the word after `steps` steps, which leaves this one as it is.
    pub(crate) fn aside(&self, program: &Program, steps: u32) -> Self {
        let stream = Machine::FIRST_DRAWING + u64::from(steps);
        let work = self.work + self.machine.variables.len() as u64;
        Self { work, ..Self::new(self.machine.reseeded(program.settings.seed, stream)) }
    }

    /// Counts `modules` visited against the limit.
    #[inline]
    pub(crate) fn spend(&mut self, program: &Program, modules: usize) -> Result<(), Fault> {
        self.work += modules as u64;
        if self.work > program.limits.work {
            return Err(fault(
                ErrorKind::limit("the work of all steps", program.limits.work),
                None,
            ));
        }
        Ok(())
    }

    #[inline(always)]
    fn has_context(&mut self, rule: &Production, site: Site) -> bool {
        if rule.binds {
            self.bound.clear();
            self.bound.extend(site.params);
        }
        let bound = rule.binds.then_some(&mut self.bound);
        let mut search = Search { program: site.program, word: site.word, bound };
        self.neighbours.matches(&mut search, rule, site.at.module)
    }

    fn act(&mut self, program: &Program, actions: &[Action]) -> Result<(), Fault> {
        let cost = action::run(actions, &mut self.machine, &program.limits)?;
        self.spend(program, cost)
    }

    /// Runs the grammar's block for a moment.
    pub(crate) fn announce(&mut self, program: &Program, moment: Moment) -> Result<(), Fault> {
        program
            .globals
            .iter()
            .try_for_each(|globals| self.act(program, &globals.blocks[moment as usize]))
    }

    #[inline(never)]
    fn enters(&mut self, rule: &Scripted, site: Site) -> Result<bool, Fault> {
        let found = self.walker.matches(rule, site, &mut self.machine.variables[rule.first..]);
        let passed = std::mem::take(&mut self.walker.passed);
        self.spend(site.program, 1 + passed + if found { rule.cost } else { 0 })?;
        self.act(site.program, if found { &rule.before } else { &[] }).map(|()| found)
    }

    #[inline(always)]
    fn matches(&mut self, rule: &Production, site: Site) -> Result<bool, Fault> {
        let placed = match &rule.scripted {
            Some(scripted) => self.enters(scripted, site)?,
            None => !rule.has_context() || self.has_context(rule, site),
        };
        Ok(placed
            && rule.condition.as_ref().is_none_or(|condition| {
                let params = if rule.binds { &self.bound } else { site.params };
                // Not a number counts as false.
                condition.run(params, &mut self.machine).abs() > 0.0
            }))
    }

    /// The first rule that matches or, if that has a weight, the winner of the draw.
    #[inline(always)]
    pub(super) fn choose<'r>(
        &mut self,
        rules: &'r [Production],
        site: Site,
    ) -> Result<Option<&'r Production>, Fault> {
        for (index, rule) in rules.iter().enumerate() {
            if self.matches(rule, site)? {
                return if rule.weight.is_none() {
                    Ok(Some(rule))
                } else {
                    self.draw(&rules[index..], site)
                };
            }
        }
        Ok(None)
    }

    /// The first of `rules` is known to match.
    fn draw<'r>(
        &mut self,
        rules: &'r [Production],
        site: Site,
    ) -> Result<Option<&'r Production>, Fault> {
        self.lots.clear();
        let mut total = 0.0;
        for (index, rule) in rules.iter().enumerate() {
            if let Some(weight) = &rule.weight
                && (index == 0 || self.matches(rule, site)?)
            {
                let weight = weight
                    .run(if rule.binds { &self.bound } else { site.params }, &mut self.machine);
                total += weight;
                if !total.is_finite() {
                    let kind = ErrorKind::NotFinite(format!("the weight of {}", rule.title));
                    return Err(fault(kind, Some(rule.at)));
                } else if weight < 0.0 {
                    return Err(fault(
                        ErrorKind::NegativeWeight(rule.title.clone()),
                        Some(rule.at),
                    ));
                }
                self.lots.push((index, total));
            }
        }
        let drawn = self.machine.chance.unit() * total;
        let winner = self.lots.iter().find(|lot| drawn < lot.1).map(|lot| &rules[lot.0]);
        // Later rules have overwritten the winner's parameters; matching it again binds them anew.
        Ok(winner.filter(|rule| !rule.binds || self.has_context(rule, site)))
    }

    /// Appends the successor of the rule that was just chosen.
    #[inline(always)]
    pub(super) fn apply(
        &mut self,
        program: &Program,
        rule: &Production,
        params: &[f64],
        out: &mut Word,
    ) -> Result<(), Fault> {
        if (out.ids.len() + rule.ids.len()).max(out.params.len() + rule.args.len())
            > program.limits.word_length
        {
            return Err(program.too_long(Some(rule.at)));
        }
        if let Some(scripted) = &rule.scripted {
            self.act(program, &scripted.after)?;
        }
        append(&mut out.ids, &rule.ids);
        let params = if rule.binds { &self.bound } else { params };
        let mut finite = true;
        out.params.extend(rule.args.iter().map(|arg| {
            let value = arg.run(params, &mut self.machine);
            finite &= value.is_finite();
            value
        }));
        if finite { Ok(()) } else { Err(not_finite(rule)) }
    }

    /// The axiom, with its parameters worked out.
    pub(crate) fn axiom(&mut self, program: &Program) -> Result<Word, Fault> {
        let mut word = Word::empty(&program.alphabet);
        self.apply(program, &program.axiom, &[], &mut word)?;
        Ok(word)
    }
}

#[cold]
pub(super) fn not_finite(rule: &Production) -> Fault {
    fault(ErrorKind::NotFinite(format!("a parameter made by {}", rule.title)), Some(rule.at))
}

/// Most runs are very short, and a call to copy them would cost more than the copy.
#[inline(always)]
pub(super) fn append<T: Copy>(to: &mut Vec<T>, items: &[T]) {
    match *items {
        [] => {}
        [item] => to.push(item),
        _ => to.extend_from_slice(items),
    }
}
