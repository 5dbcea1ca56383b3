use crate::error::{Error, ErrorKind};
use crate::grammar::Grammar;
use crate::syntax::{At, Constant, Expr, Key, Rule, Syntax, Term};

/// Builds a [`Grammar`] in code.
///
/// ```
/// use lsys_core::{Expr, GrammarBuilder, Operator, Rule, Term};
///
/// let grow = [Term::new("F").arg("x"), Term::new("Apex").arg(Expr::name("x") / 2)];
/// let long = Expr::name("x").join(Operator::AtLeast, 1);
/// let grammar = GrammarBuilder::new([Term::new("Apex").arg(2)])
///     .rule(Rule::new(Term::new("Apex").arg("x"), grow).when(long))
///     .build()?;
/// assert_eq!(grammar.derive()?.to_string(), "F(2)F(1)Apex(0.5)");
/// assert!(grammar.to_string().ends_with("Apex(x) : x >= 1 -> F(x) Apex(x / 2)\n"));
/// # Ok::<(), lsys_core::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct GrammarBuilder(Syntax);

impl GrammarBuilder {
    /// Starts from the axiom.
    pub fn new(axiom: impl IntoIterator<Item = Term>) -> Self {
        Self(Syntax { axiom: axiom.into_iter().collect(), ..Syntax::default() })
    }

    /// Adds a rule, after those that are there.
    pub fn rule(mut self, rule: Rule) -> Self {
        self.0.rules.push(rule);
        self
    }

    /// Adds a constant, which may use those before it.
    pub fn define(mut self, name: impl Into<String>, value: impl Into<Expr>) -> Self {
        self.0.constants.push(Constant {
            name: name.into(),
            value: value.into(),
            at: At::default(),
        });
        self
    }

    /// Sets the number of steps.
    pub fn steps(self, steps: u32) -> Self {
        self.numbers(Key::Steps, &[steps.into()])
    }

    /// Sets the default turn. It is in degrees, as are the parameters of turns.
    pub fn angle_degrees(self, angle: f64) -> Self {
        self.numbers(Key::Angle, &[angle])
    }

    /// Makes branches bend toward `direction`.
    pub fn tropism(self, direction: [f64; 3], elasticity: f64) -> Self {
        self.numbers(Key::Tropism, &[direction[0], direction[1], direction[2], elasticity])
    }

    fn numbers(mut self, key: Key, values: &[f64]) -> Self {
        self.0.numbers.insert(key, (values.iter().map(|&v| v.into()).collect(), At::default()));
        self
    }

    /// Names modules that context passes over.
    pub fn ignore(mut self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.0.ignore.extend(names.into_iter().map(Into::into));
        self
    }

    /// Names the only modules that context sees.
    pub fn consider(mut self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.0.consider.extend(names.into_iter().map(Into::into));
        self
    }

    /// Names further modules that draw as `F` does.
    pub fn draw(mut self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.0.draw.extend(names.into_iter().map(Into::into));
        self
    }

    /// Checks the grammar. An error points into the grammar as it would be printed.
    pub fn build(self) -> Result<Grammar, Error> {
        let mut syntax = self.0;
        syntax.rules.sort_by_key(|rule| rule.stage);
        let terms = syntax.produced().chain(syntax.rules.iter().flat_map(Rule::patterns));
        let listed = syntax.ignore.iter().chain(&syntax.consider).chain(&syntax.draw);
        let names = terms.map(|term| &term.name).chain(listed);
        syntax.modules = names
            .filter(|name| name.chars().count() > 1 && !name.starts_with('?'))
            .cloned()
            .collect();
        // Going through the text leaves one set of checks, and gives errors a place to point at.
        let grammar = Grammar::parse(&syntax.to_string())?;
        if *grammar.syntax() == syntax {
            Ok(grammar)
        } else {
            Err(ErrorKind::Expected("names that can be written in a grammar").into())
        }
    }
}
