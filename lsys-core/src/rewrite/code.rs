//! Compiled expressions.

use super::machine::Machine;
use super::{Fault, fault};
use crate::error::ErrorKind;
use crate::syntax::{At, Builtin, Expr, Function, Op, Operator};
use std::collections::HashMap;

#[derive(Clone, Copy, Debug)]
pub(super) enum Instruction {
    Number(f64),
    Parameter(usize),
    Negate,
    Not,
    Binary(Operator),
    Call(Function, usize),
    Variable(usize),
    /// Of an array, with this many indices.
    Element(usize, usize),
    Builtin(Builtin, usize),
}

/// The shapes that most expressions have are worked out without a stack.
#[derive(Clone, Debug)]
pub(super) enum Code {
    Number(f64),
    /// `parameter * factor + addend`, where the factor is 1 or the addend 0.
    Linear {
        parameter: usize,
        factor: f64,
        addend: f64,
    },
    /// `parameter <operator> number`.
    Binary(usize, Operator, f64),
    Postfix(Box<[Instruction]>),
}

/// The names that an expression may use.
pub(super) struct Scope<'a> {
    pub outer: &'a Names<'a>,
    /// These hide the outer ones.
    pub own: Names<'a>,
}

/// For each name, what gives its value.
pub(super) type Names<'a> = HashMap<&'a str, Instruction>;

impl Scope<'_> {
    pub(super) fn find(&self, name: &str) -> Option<Instruction> {
        let pi =
            matches!(name, "pi" | "PI" | "π").then_some(Instruction::Number(std::f64::consts::PI));
        self.own.get(name).or(self.outer.get(name)).copied().or(pi)
    }

    /// What a name stands for, with `indices` after it.
    pub(super) fn resolve(&self, name: &str, indices: usize, at: At) -> Result<Instruction, Fault> {
        let kind = match (self.find(name), indices) {
            (Some(found @ Instruction::Element(_, count)), _) if count == indices => {
                return Ok(found);
            }
            (Some(Instruction::Element(_, count)), _) => {
                ErrorKind::Invalid(format!("`{name}` takes {count} in `[ ]`, not {indices}"))
            }
            (Some(found), 0) => return Ok(found),
            (Some(_), _) => ErrorKind::Invalid(format!("`{name}` is not an array")),
            (None, _) => {
                ErrorKind::unknown("name", name, self.own.keys().chain(self.outer.keys()).copied())
            }
        };
        Err(fault(kind, Some(at)))
    }
}

impl Code {
    pub(super) fn new(expr: &Expr, scope: &Scope) -> Result<Self, Fault> {
        use Instruction::{Binary, Negate, Number, Parameter};
        let mut code: Vec<Instruction> = Vec::new();
        for op in &expr.ops {
            let next = match *op {
                Op::Number(value) => Number(value),
                Op::Name(ref name, at) => scope.resolve(name, 0, at)?,
                Op::Element(ref name, indices, at) => scope.resolve(name, indices, at)?,
                Op::Builtin(builtin, count) => Instruction::Builtin(builtin, count),
                Op::Negate => Negate,
                Op::Not => Instruction::Not,
                Op::Binary(operator) => Binary(operator),
                Op::Call(function, count) => Instruction::Call(function, count),
            };
            let (folded, next) = match (&code[..], next) {
                (&[.., Number(a), Number(b)], Binary(operator)) => {
                    (2, Number(operator.apply(a, b)))
                }
                (&[.., Number(a)], Negate) => (1, Number(-a)),
                _ => (0, next),
            };
            code.truncate(code.len() - folded);
            code.push(next);
        }
        let linear =
            |parameter: usize, factor: f64, addend: f64| Self::Linear { parameter, factor, addend };
        Ok(match code[..] {
            [Number(value)] => Self::Number(value),
            [Parameter(p)] => linear(p, 1.0, 0.0),
            [Parameter(p), Negate] => linear(p, -1.0, 0.0),
            [Parameter(p), Number(n), Binary(Operator::Multiply)]
            | [Number(n), Parameter(p), Binary(Operator::Multiply)] => linear(p, n, 0.0),
            [Parameter(p), Number(n), Binary(Operator::Add)] => linear(p, 1.0, n),
            [Parameter(p), Number(n), Binary(Operator::Subtract)] => linear(p, 1.0, -n),
            [Parameter(p), Number(n), Binary(operator)] => Self::Binary(p, operator, n),
            _ => Self::Postfix(code.into()),
        })
    }

    /// The operations that one run takes.
    pub(super) fn cost(&self) -> usize {
        if let Self::Postfix(code) = self { code.len() } else { 1 }
    }

    pub(super) fn is_random(&self) -> bool {
        matches!(self, Self::Postfix(code) if code.iter().any(|step| matches!(step, Instruction::Call(Function::Random, _))))
    }

    #[inline]
    pub(super) fn run(&self, parameters: &[f64], machine: &mut Machine) -> f64 {
        match *self {
            Self::Linear { parameter, factor, addend } => parameters[parameter] * factor + addend,
            Self::Number(value) => value,
            Self::Binary(parameter, operator, number) => {
                operator.apply(parameters[parameter], number)
            }
            Self::Postfix(ref code) => run_postfix(code, parameters, machine),
        }
    }
}

fn run_postfix(code: &[Instruction], parameters: &[f64], machine: &mut Machine) -> f64 {
    let Machine { chance, stack, variables, tables } = machine;
    stack.clear();
    // The top of the stack stays in a register.
    let mut top = 0.0;
    for instruction in code {
        top = match *instruction {
            Instruction::Number(value) => {
                stack.push(top);
                value
            }
            Instruction::Parameter(slot) => {
                stack.push(top);
                parameters[slot]
            }
            Instruction::Negate => -top,
            Instruction::Not => f64::from(top == 0.0),
            Instruction::Binary(operator) => operator.apply(stack.pop().unwrap_or(f64::NAN), top),
            Instruction::Variable(slot) => {
                stack.push(top);
                variables[slot]
            }
            Instruction::Call(function, count) => {
                call(stack, top, count, |args| Some(function.apply(args, || chance.unit())))
            }
            Instruction::Builtin(builtin, count) => {
                call(stack, top, count, |args| tables.call(builtin, args, chance))
            }
            Instruction::Element(array, count) => {
                call(stack, top, count, |indices| Some(variables[tables.element(array, indices)?]))
            }
        };
    }
    top
}

/// Takes `count` arguments off the stack. What has no value is not a number.
#[inline]
fn call(
    stack: &mut Vec<f64>,
    top: f64,
    count: usize,
    function: impl FnOnce(&[f64]) -> Option<f64>,
) -> f64 {
    stack.push(top);
    let first = stack.len() - count;
    let value = function(&stack[first..]);
    stack.truncate(first);
    value.unwrap_or(f64::NAN)
}
