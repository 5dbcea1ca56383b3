//! Compiled statements.

use super::code::{Code, Instruction, Scope};
use super::machine::Machine;
use super::{Fault, fault};
use crate::error::ErrorKind;
use crate::limits::Limits;
use crate::syntax::{At, Statement};

#[derive(Clone, Debug)]
pub(super) enum Action {
    Set(usize, Code),
    SetElement { array: usize, indices: Vec<Code>, value: Code, at: At },
    Evaluate(Code),
    If(Code, Vec<Action>, Vec<Action>),
    While { condition: Code, body: Vec<Action>, tests_first: bool, at: At },
}

/// The parser has limited the nesting.
pub(super) fn compile(statements: &[Statement], scope: &Scope) -> Result<Vec<Action>, Fault> {
    let action = |statement: &Statement| {
        Ok(match statement {
            Statement::Assign(place, value) => {
                let value = Code::new(value, scope)?;
                match scope.resolve(&place.name, place.indices.len(), place.at)? {
                    Instruction::Variable(slot) => Action::Set(slot, value),
                    Instruction::Element(array, _) => {
                        let indices = place.indices.iter().map(|index| Code::new(index, scope));
                        Action::SetElement {
                            array,
                            indices: indices.collect::<Result<_, _>>()?,
                            value,
                            at: place.at,
                        }
                    }
                    _ => return Err(fault(ErrorKind::Expected("a variable"), Some(place.at))),
                }
            }
            Statement::Evaluate(expr) => Action::Evaluate(Code::new(expr, scope)?),
            Statement::If(condition, then, otherwise) => Action::If(
                Code::new(condition, scope)?,
                compile(then, scope)?,
                compile(otherwise, scope)?,
            ),
            &Statement::While { ref condition, ref body, tests_first, at } => Action::While {
                condition: Code::new(condition, scope)?,
                body: compile(body, scope)?,
                tests_first,
                at,
            },
        })
    };
    statements.iter().map(action).collect()
}

/// One run of a block.
struct Run<'a> {
    machine: &'a mut Machine,
    limits: &'a Limits,
    turns: u64,
    cost: usize,
}

/// Returns the operations that it took.
pub(super) fn run(
    actions: &[Action],
    machine: &mut Machine,
    limits: &Limits,
) -> Result<usize, Fault> {
    let mut run = Run { machine, limits, turns: 0, cost: 0 };
    run.all(actions).map(|()| run.cost)
}

impl Run<'_> {
    fn value(&mut self, code: &Code) -> f64 {
        self.cost += code.cost();
        code.run(&[], self.machine)
    }

    fn holds(&mut self, code: &Code) -> bool {
        self.value(code).abs() > 0.0
    }

    fn all(&mut self, actions: &[Action]) -> Result<(), Fault> {
        actions.iter().try_for_each(|action| self.one(action))
    }

    fn one(&mut self, action: &Action) -> Result<(), Fault> {
        match action {
            Action::Set(slot, value) => self.machine.variables[*slot] = self.value(value),
            Action::SetElement { array, indices, value, at } => {
                let indices: Vec<f64> = indices.iter().map(|index| self.value(index)).collect();
                let outside = || {
                    fault(
                        ErrorKind::Invalid(format!("{indices:?} is outside this array")),
                        Some(*at),
                    )
                };
                let slot = self.machine.tables.element(*array, &indices).ok_or_else(outside)?;
                self.machine.variables[slot] = self.value(value);
            }
            Action::Evaluate(code) => drop(self.value(code)),
            Action::If(condition, then, otherwise) => {
                let chosen = if self.holds(condition) { then } else { otherwise };
                self.all(chosen)?;
            }
            Action::While { condition, body, tests_first, at } => {
                let mut untested = !tests_first;
                while std::mem::take(&mut untested) || self.holds(condition) {
                    self.turns += 1;
                    if self.turns > self.limits.loop_turns {
                        return Err(fault(
                            ErrorKind::limit("the turns of this loop", self.limits.loop_turns),
                            Some(*at),
                        ));
                    } else if self.cost as u64 > self.limits.work {
                        return Err(fault(
                            ErrorKind::limit("the work of this loop", self.limits.work),
                            Some(*at),
                        ));
                    }
                    self.all(body)?;
                }
            }
        }
        Ok(())
    }
}
