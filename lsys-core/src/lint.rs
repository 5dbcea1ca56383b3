//! Finds rules that can never fire.

use crate::error::Span;
use crate::syntax::{Op, Rule, Stage, Syntax, Term};
use crate::word::Symbol;
use std::collections::{HashMap, HashSet};

/// No more than this many are reported, which bounds the cost on a huge grammar.
const MOST: usize = 50;

pub(crate) fn dead_rules(syntax: &Syntax) -> Vec<(String, Span)> {
    let mut by_symbol: HashMap<Symbol, Vec<&Rule>> = HashMap::new();
    for rule in &syntax.rules {
        by_symbol.entry(rule.predecessor.symbol()).or_default().push(rule);
    }
    let grown = reachable(syntax, &by_symbol, Stage::Decomposition);
    let drawn = reachable(syntax, &by_symbol, Stage::Interpretation);
    // For each stage, predecessor and context: whether every rule that always matches has a weight.
    let mut certain: HashMap<(Stage, Symbol, Context), bool> = HashMap::new();
    let dead = syntax.rules.iter().filter_map(|rule| {
        let made = if rule.stage == Stage::Interpretation { &drawn } else { &grown };
        let key = |context: Context| (rule.stage, rule.predecessor.symbol(), context);
        let own: Context =
            [&rule.left, &rule.right].map(|side| side.iter().map(Term::symbol).collect());
        let shadowed = [key(Context::default()), key(own.clone())].iter().any(|key| {
            certain.get(key).is_some_and(|&weighted| !weighted || rule.weight.is_none())
        });
        // An unweighted rule after a weighted one is dead itself, and shadows nothing.
        if rule.condition.is_none() && !shadowed {
            certain.insert(key(own), rule.weight.is_some());
        }
        let reason = unmatched(syntax, rule, made)
            .or_else(|| shadowed.then(|| "an earlier rule always matches first".into()))?;
        Some((format!("this rule can never fire: {reason}"), rule.at.0))
    });
    dead.take(MOST).collect()
}

type Context = [Vec<Symbol>; 2];

/// The symbols that rules up to the `last` stage may make from the axiom.
fn reachable(
    syntax: &Syntax,
    by_symbol: &HashMap<Symbol, Vec<&Rule>>,
    last: Stage,
) -> HashSet<Symbol> {
    let mut seen = HashSet::new();
    let mut pending: Vec<&Term> = syntax.axiom.iter().collect();
    while let Some(term) = pending.pop() {
        if seen.insert(term.symbol()) {
            let rules = by_symbol.get(&term.symbol()).into_iter().flatten();
            pending
                .extend(rules.filter(|rule| rule.stage <= last).flat_map(|rule| &rule.successor));
        }
    }
    seen
}

fn unmatched(syntax: &Syntax, rule: &Rule, made: &HashSet<Symbol>) -> Option<String> {
    if let Some(term) =
        rule.patterns().find(|term| !term.is_bracket() && !made.contains(&term.symbol()))
    {
        let namesakes =
            made.iter().filter(|s| s.name() == term.name && s.tag() == term.tag.as_deref());
        return Some(match namesakes.map(Symbol::arity).min() {
            Some(arity) => format!(
                "`{}` is made with {arity} parameter(s), not {}",
                term.name,
                term.args.len()
            ),
            None => format!("nothing makes `{term}`"),
        });
    }
    if let Some(term) =
        rule.patterns().skip(1).find(|term| !term.is_bracket() && syntax.skips(&term.name))
    {
        return Some(format!("context passes over `{}`", term.name));
    }
    let zero = |expr: &Option<crate::Expr>| {
        expr.as_ref().is_some_and(|expr| expr.ops == [Op::Number(0.0)])
    };
    let part = [("condition", &rule.condition), ("weight", &rule.weight)]
        .into_iter()
        .find(|part| zero(part.1));
    part.map(|(name, _)| format!("its {name} is 0"))
}
