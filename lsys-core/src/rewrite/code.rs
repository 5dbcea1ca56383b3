//! Compiled expressions.

use super::{Fault, fault};
use crate::error::ErrorKind;
use crate::syntax::{Expr, Function, Op, Operator};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use std::collections::HashMap;

/// Seeded chance, and the stack that expressions are worked out on.
#[derive(Clone, Debug)]
pub(crate) struct Chance {
    random: ChaCha8Rng,
    stack: Vec<f64>,
}

impl Chance {
    /// The stream for constants. Growth and each step's drawing have their own, so that using
    /// one never shifts another.
    pub(crate) const CONSTANTS: u64 = 0;
    pub(crate) const GROWTH: u64 = 1;
    pub(crate) const FIRST_DRAWING: u64 = 2;

    pub(crate) fn new(seed: u64, stream: u64) -> Self {
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        random.set_stream(stream);
        Self { random, stack: Vec::new() }
    }

    /// Uniform from 0 up to 1.
    #[inline]
    pub(super) fn unit(&mut self) -> f64 {
        unit(&mut self.random)
    }
}

#[inline]
fn unit(random: &mut ChaCha8Rng) -> f64 {
    (random.next_u64() >> 11) as f64 / (1u64 << 53) as f64
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Instruction {
    Number(f64),
    Parameter(usize),
    Negate,
    Not,
    Binary(Operator),
    Call(Function, usize),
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
    pub constants: &'a HashMap<&'a str, f64>,
    pub parameters: HashMap<&'a str, usize>,
}

impl Scope<'_> {
    pub(super) fn find(&self, name: &str) -> Option<Instruction> {
        let pi = matches!(name, "pi" | "PI" | "π").then_some(&std::f64::consts::PI);
        let constant = || self.constants.get(name).or(pi).map(|&value| Instruction::Number(value));
        self.parameters.get(name).map(|&slot| Instruction::Parameter(slot)).or_else(constant)
    }
}

impl Code {
    pub(super) fn new(expr: &Expr, scope: &Scope) -> Result<Self, Fault> {
        use Instruction::{Binary, Negate, Number, Parameter};
        let mut code: Vec<Instruction> = Vec::new();
        for op in &expr.ops {
            let next = match *op {
                Op::Number(value) => Number(value),
                Op::Name(ref name, at) => scope.find(name).ok_or_else(|| {
                    let known = scope.parameters.keys().chain(scope.constants.keys()).copied();
                    fault(ErrorKind::unknown("name", name, known), Some(at))
                })?,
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

    pub(super) fn is_random(&self) -> bool {
        matches!(self, Self::Postfix(code) if code.iter().any(|step| matches!(step, Instruction::Call(Function::Random, _))))
    }

    #[inline]
    pub(super) fn run(&self, parameters: &[f64], chance: &mut Chance) -> f64 {
        match *self {
            Self::Linear { parameter, factor, addend } => parameters[parameter] * factor + addend,
            Self::Number(value) => value,
            Self::Binary(parameter, operator, number) => {
                operator.apply(parameters[parameter], number)
            }
            Self::Postfix(ref code) => run_postfix(code, parameters, chance),
        }
    }
}

fn run_postfix(code: &[Instruction], parameters: &[f64], chance: &mut Chance) -> f64 {
    let Chance { random, stack } = chance;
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
            Instruction::Call(function, count) => {
                stack.push(top);
                let first = stack.len() - count;
                let value = function.apply(&stack[first..], || unit(random));
                stack.truncate(first);
                value
            }
        };
    }
    top
}
