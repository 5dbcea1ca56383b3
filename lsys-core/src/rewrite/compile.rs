//! Turns syntax into a [`Program`].

use super::action;
use super::code::{Code, Instruction, Names, Scope};
use super::machine::{Machine, Tables};
use super::program::{Globals, Pattern, Production, Program, Role, Rules, Scripted, asks};
use super::{Fault, fault};
use crate::error::ErrorKind;
use crate::limits::Limits;
use crate::settings::Dialect;
use crate::syntax::{At, Expr, Rule, Script, Syntax, Term, assigned};
use crate::word::{Id, Symbol};
use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

#[derive(Default)]
struct Compiler {
    ids: HashMap<Symbol, Id>,
    alphabet: Vec<Symbol>,
    branches: usize,
    /// The variables so far, if the rules are cpfg's.
    variables: Option<usize>,
}

impl Program {
    pub(crate) fn new(syntax: &Syntax, mut limits: Limits) -> Result<Self, Fault> {
        // Positions in a word are kept in 32 bits, and the last value means none.
        limits.word_length = limits.word_length.min(u32::MAX as usize);
        let settings = super::constants::settings(syntax)?;
        let mut constants: Names = settings
            .constants
            .iter()
            .map(|(name, value)| (&**name, Instruction::Number(*value)))
            .collect();
        let mut compiler = Compiler::default();
        let mut globals = syntax
            .script
            .as_ref()
            .map(|script| compiler.globals(script, syntax.seed, &mut constants))
            .transpose()?;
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
        globals.iter_mut().for_each(|globals| {
            globals.machine.variables.resize(compiler.variables.unwrap_or(0), 0.0)
        });
        let (alphabet, plain) = (compiler.alphabet, syntax.dialect == Dialect::Lsys);
        let successors = || syntax.rules.iter().map(|rule| &rule.successor).chain([&syntax.axiom]);
        let query = match &globals {
            None => syntax.produced().find(|term| term.symbol().is_query()),
            Some(_) => successors()
                .flat_map(|terms| terms.windows(2))
                .find(|pair| asks(&pair[0].symbol(), &pair[1].symbol()))
                .map(|pair| &pair[0]),
        };
        let mut stages: [Rules; 3] = std::array::from_fn(|_| vec![Vec::new(); alphabet.len()]);
        for (stage, id, production) in compiled {
            stages[stage as usize][usize::from(id)].push(production);
        }
        let role = |symbol: &Symbol| match symbol.name() {
            "[" => Role::Open,
            "]" => Role::Close,
            "<" if plain => Role::Open,
            ">" if plain => Role::Close,
            name if syntax.skips(name) => Role::Skipped,
            _ => Role::Seen,
        };
        Ok(Self {
            roles: alphabet.iter().map(role).collect(),
            arities: alphabet.iter().map(Symbol::arity).collect(),
            ignored: alphabet.iter().map(|symbol| syntax.skips(symbol.name())).collect(),
            cut: compiler
                .ids
                .get(&Symbol::new("%", None, 0))
                .copied()
                .filter(|_| plain || globals.is_some()),
            query: query.map(|term| term.at),
            globals,
            alphabet: alphabet.into(),
            settings,
            limits,
            axiom,
            stages,
        })
    }
}

impl Compiler {
    /// Takes `count` variables, and gives the first.
    fn reserve(&mut self, count: usize) -> usize {
        let taken = self.variables.get_or_insert(0);
        std::mem::replace(taken, *taken + count)
    }

    /// Replaces `names` with the global ones: macros have been expanded already.
    fn globals<'a>(
        &mut self,
        script: &'a Script,
        seed: u64,
        names: &mut Names<'a>,
    ) -> Result<Globals, Fault> {
        let mut machine = Machine::new(seed, Machine::GROWTH);
        let (mut arrays, mut set) = (Vec::new(), BTreeSet::new());
        script.blocks.iter().for_each(|block| assigned(block, &mut set));
        let first = self.reserve(set.len());
        *names = set.into_iter().zip((first..).map(Instruction::Variable)).collect();
        for array in &script.arrays {
            let first = self.reserve(array.shape.iter().product());
            machine.variables.resize(first, 0.0);
            machine.variables.extend(&array.values);
            names.insert(&array.name, Instruction::Element(arrays.len(), array.shape.len()));
            arrays.push((first, array.shape.clone()));
        }
        machine.tables = Arc::new(Tables {
            arrays,
            graphs: script.graphs.clone(),
            curves: script.curves.clone(),
        });
        let scope = Scope { outer: names, own: Names::new() };
        let blocks = script
            .blocks
            .iter()
            .map(|block| action::compile(block, &scope))
            .collect::<Result<_, _>>()?;
        Ok(Globals { blocks, ring: script.ring, depths: script.depths, machine })
    }

    fn ids<'a>(&mut self, terms: impl IntoIterator<Item = &'a Term>) -> Result<Vec<Id>, Fault> {
        terms.into_iter().map(|term| self.id(term)).collect()
    }

    /// Adds the rule's own variables to `scope`, after its parameters, which start at `first`.
    fn scripted<'a>(
        &mut self,
        rule: &'a Rule,
        first: usize,
        scope: &mut Scope<'a>,
    ) -> Result<Scripted, Fault> {
        self.reserve(rule.parameters().count());
        let mut set = BTreeSet::new();
        rule.blocks.iter().for_each(|block| assigned(block, &mut set));
        set.retain(|name| !scope.own.contains_key(name) && !scope.outer.contains_key(name));
        scope
            .own
            .extend(set.into_iter().map(|name| (name, Instruction::Variable(self.reserve(1)))));
        let right =
            rule.right.iter().map(|term| (term.name != "=").then(|| self.id(term)).transpose());
        let exprs = rule
            .successor
            .iter()
            .flat_map(|term| &term.args)
            .chain(&rule.condition)
            .chain(&rule.weight);
        Ok(Scripted {
            right: right.collect::<Result<_, _>>()?,
            joined: self.ids(&rule.joined)?,
            arity: rule.joined.iter().chain([&rule.predecessor]).map(|term| term.args.len()).sum(),
            left: self.ids(rule.left.iter().rev())?,
            first,
            before: action::compile(&rule.blocks[0], scope)?,
            after: action::compile(&rule.blocks[1], scope)?,
            cost: exprs.map(|expr| expr.ops.len()).sum(),
        })
    }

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

    fn rule(&mut self, rule: &Rule, outer: &Names) -> Result<Production, Fault> {
        let (mut scope, first) = (Scope { outer, own: Names::new() }, self.variables);
        for (slot, (name, at)) in rule.parameters().enumerate() {
            let value = first
                .map_or(Instruction::Parameter(slot), |first| Instruction::Variable(first + slot));
            if scope.own.insert(name, value).is_some() && name != "_" {
                return Err(fault(ErrorKind::Duplicate(name.into()), Some(at)));
            }
        }
        let scripted =
            first.map(|first| self.scripted(rule, first, &mut scope).map(Box::new)).transpose()?;
        let [left, right] =
            [&rule.left, &rule.right].map(|side| if scripted.is_some() { &[] } else { &side[..] });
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
            left: self.ids(left.iter().rev())?,
            right: self.patterns(&mut right.iter())?,
            binds: left.iter().chain(right).any(|term| !term.args.is_empty()),
            scripted,
            condition,
            weight: compile(&rule.weight)?,
            ids: self.ids(&rule.successor)?,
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
