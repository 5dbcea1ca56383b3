//! A grammar with its names turned into indices.

use super::code::{Code, Scope};
use super::{Fault, fault};
use crate::error::ErrorKind;
use crate::limits::Limits;
use crate::settings::Settings;
use crate::syntax::{At, Expr, Rule, Stage, Syntax, Term};
use crate::word::{Id, Symbol};
use std::collections::HashMap;
use std::sync::Arc;

/// What a symbol is to the search for context.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Seen,
    Skipped,
    Open,
    Close,
}

/// An item of a right context.
#[derive(Clone, Debug)]
pub(super) enum Pattern {
    Module(Id),
    /// A branch that starts so, with a number that no other branch pattern has.
    Branch(Vec<Pattern>, usize),
}

#[derive(Clone, Debug)]
pub(super) struct Production {
    /// Nearest first.
    pub left: Vec<Id>,
    pub right: Vec<Pattern>,
    /// Whether the context binds parameters.
    pub binds: bool,
    pub condition: Option<Code>,
    pub weight: Option<Code>,
    pub ids: Vec<Id>,
    pub args: Vec<Code>,
    pub title: String,
    pub at: At,
}

impl Production {
    pub(super) fn has_context(&self) -> bool {
        !(self.left.is_empty() && self.right.is_empty())
    }

    pub(super) fn always_matches(&self) -> bool {
        !self.has_context() && self.condition.is_none()
    }
}

/// For each symbol, its rules in order.
pub(super) type Rules = Vec<Vec<Production>>;

#[derive(Debug)]
pub(crate) struct Program {
    pub settings: Settings,
    pub limits: Limits,
    pub alphabet: Arc<[Symbol]>,
    /// The first query that the grammar makes.
    pub query: Option<At>,
    pub(super) roles: Vec<Role>,
    pub(super) arities: Vec<usize>,
    pub(super) cut: Option<Id>,
    pub(super) axiom: Production,
    stages: [Rules; 3],
}

#[derive(Default)]
struct Compiler {
    ids: HashMap<Symbol, Id>,
    alphabet: Vec<Symbol>,
    branches: usize,
}

impl Program {
    pub(crate) fn new(syntax: &Syntax, mut limits: Limits) -> Result<Self, Fault> {
        // Positions in a word are kept in 32 bits, and the last value means none.
        limits.word_length = limits.word_length.min(u32::MAX as usize);
        let settings = super::constants::settings(syntax)?;
        let constants = settings.constants.iter().map(|(name, value)| (&**name, *value)).collect();
        let mut compiler = Compiler::default();
        let start = Rule::new(Term::new(""), syntax.axiom.iter().cloned());
        let at = syntax.axiom.first().map_or(At::default(), |term| term.at);
        let axiom =
            Production { title: "the axiom".into(), at, ..compiler.rule(&start, &constants)? };
        let mut compiled = Vec::new();
        for rule in &syntax.rules {
            compiled.push((
                rule.stage,
                compiler.id(&rule.predecessor)?,
                compiler.rule(rule, &constants)?,
            ));
        }
        let alphabet = compiler.alphabet;
        let mut stages: [Rules; 3] = std::array::from_fn(|_| vec![Vec::new(); alphabet.len()]);
        for (stage, id, production) in compiled {
            stages[stage as usize][usize::from(id)].push(production);
        }
        let role = |symbol: &Symbol| match symbol.name() {
            "[" | "<" => Role::Open,
            "]" | ">" => Role::Close,
            name if syntax.skips(name) => Role::Skipped,
            _ => Role::Seen,
        };
        Ok(Self {
            roles: alphabet.iter().map(role).collect(),
            arities: alphabet.iter().map(Symbol::arity).collect(),
            cut: compiler.ids.get(&Symbol::new("%", None, 0)).copied(),
            query: syntax.produced().find(|term| term.symbol().is_query()).map(|term| term.at),
            alphabet: alphabet.into(),
            settings,
            limits,
            axiom,
            stages,
        })
    }

    pub(super) fn rules(&self, stage: Stage) -> &Rules {
        &self.stages[stage as usize]
    }

    pub(crate) fn has_rules(&self, stage: Stage) -> bool {
        self.rules(stage).iter().any(|rules| !rules.is_empty())
    }

    /// Whether nothing happens between steps: no cut, decomposition or query.
    pub(super) fn only_rewrites(&self) -> bool {
        self.cut.is_none() && self.query.is_none() && !self.has_rules(Stage::Decomposition)
    }

    pub(super) fn too_long(&self, at: Option<At>) -> Fault {
        fault(ErrorKind::limit("the length of the word", self.limits.word_length as u64), at)
    }
}

impl Compiler {
    fn id(&mut self, term: &Term) -> Result<Id, Fault> {
        let symbol = term.symbol();
        if let Some(&id) = self.ids.get(&symbol) {
            return Ok(id);
        }
        if self.alphabet.len() == usize::from(Id::MAX) {
            return Err(fault(
                ErrorKind::limit("the kinds of module", Id::MAX.into()),
                Some(term.at),
            ));
        }
        let id = self.alphabet.len() as Id;
        self.alphabet.push(symbol.clone());
        self.ids.insert(symbol, id);
        Ok(id)
    }

    fn rule(&mut self, rule: &Rule, constants: &HashMap<&str, f64>) -> Result<Production, Fault> {
        let mut scope = Scope { constants, parameters: HashMap::new() };
        for (slot, (name, at)) in rule.parameters().enumerate() {
            if scope.parameters.insert(name, slot).is_some() && name != "_" {
                return Err(fault(ErrorKind::Duplicate(name.into()), Some(at)));
            }
        }
        let compile =
            |expr: &Option<Expr>| expr.as_ref().map(|expr| Code::new(expr, &scope)).transpose();
        let condition = compile(&rule.condition)?;
        let mut args = Vec::new();
        for term in &rule.successor {
            let is_query = term.symbol().is_query();
            for arg in &term.args {
                // `?P(x,y,z)` may name its answers before they exist.
                let blank =
                    is_query && arg.as_name().is_some_and(|name| scope.find(name).is_none());
                args.push(if blank { Code::Number(0.0) } else { Code::new(arg, &scope)? });
            }
        }
        Ok(Production {
            left: rule.left.iter().rev().map(|term| self.id(term)).collect::<Result<_, _>>()?,
            right: self.patterns(&mut rule.right.iter())?,
            binds: rule.patterns().skip(1).any(|term| !term.args.is_empty()),
            condition,
            weight: compile(&rule.weight)?,
            ids: rule.successor.iter().map(|term| self.id(term)).collect::<Result<_, _>>()?,
            args,
            title: rule.title(),
            at: rule.at,
        })
    }

    /// Reads up to the end of the branch. The parser has limited the nesting.
    fn patterns(&mut self, terms: &mut std::slice::Iter<Term>) -> Result<Vec<Pattern>, Fault> {
        let mut patterns = Vec::new();
        while let Some(term) = terms.next().filter(|term| term.name != "]") {
            patterns.push(if term.name == "[" {
                let inside = self.patterns(terms)?;
                self.branches += 1;
                Pattern::Branch(inside, self.branches - 1)
            } else {
                Pattern::Module(self.id(term)?)
            });
        }
        Ok(patterns)
    }
}
