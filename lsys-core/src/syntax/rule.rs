use super::{At, Expr, Statement};
use crate::word::Symbol;

/// A module as written in a grammar, such as `F(l * 0.9)`. In a predecessor or a context, each
/// argument is the name of a parameter.
#[derive(Clone, Debug, PartialEq)]
pub struct Term {
    pub(crate) name: String,
    pub(crate) tag: Option<String>,
    pub(crate) args: Vec<Expr>,
    pub(crate) at: At,
}

impl Term {
    /// A module with no arguments.
    pub fn new(name: impl Into<String>) -> Self {
        Self { name: name.into(), tag: None, args: Vec::new(), at: At::default() }
    }

    /// One module for each character of `names`, blanks apart.
    pub fn each(names: &str) -> Vec<Self> {
        names.chars().filter(|c| !c.is_whitespace()).map(Self::new).collect()
    }

    /// The same, with one more argument.
    #[must_use]
    pub fn arg(mut self, arg: impl Into<Expr>) -> Self {
        self.args.push(arg.into());
        self
    }

    /// The same, naming a material, a texture or an object, as `wood` does in `@(wood)`.
    #[must_use]
    pub fn tagged(self, tag: impl Into<String>) -> Self {
        Self { tag: Some(tag.into()), ..self }
    }

    pub(crate) fn symbol(&self) -> Symbol {
        Symbol::new(&self.name, self.tag.as_deref(), self.args.len())
    }

    pub(crate) fn is_bracket(&self) -> bool {
        matches!(&*self.name, "[" | "]" | "<" | ">")
    }
}

/// When a rule applies.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Stage {
    /// Once in each step, to all modules together.
    #[default]
    Production,
    /// After each step, again and again until none fits.
    Decomposition,
    /// Only for drawing. Results are interpreted in turn, but never a module within its own result.
    Interpretation,
}

/// `left < predecessor > right : condition -> successor : weight`.
#[derive(Clone, Debug, PartialEq)]
pub struct Rule {
    pub(crate) stage: Stage,
    pub(crate) label: Option<String>,
    pub(crate) left: Vec<Term>,
    pub(crate) predecessor: Term,
    /// The further modules of a predecessor of several.
    pub(crate) joined: Vec<Term>,
    pub(crate) right: Vec<Term>,
    /// What runs before the condition, and what runs before the successor is made.
    pub(crate) blocks: [Vec<Statement>; 2],
    pub(crate) condition: Option<Expr>,
    pub(crate) successor: Vec<Term>,
    pub(crate) weight: Option<Expr>,
    pub(crate) at: At,
}

impl Rule {
    /// A production that always applies.
    pub fn new(predecessor: Term, successor: impl IntoIterator<Item = Term>) -> Self {
        Self {
            stage: Stage::Production,
            label: None,
            left: Vec::new(),
            predecessor,
            joined: Vec::new(),
            right: Vec::new(),
            blocks: Default::default(),
            condition: None,
            successor: successor.into_iter().collect(),
            weight: None,
            at: At::default(),
        }
    }

    /// Only after these modules.
    #[must_use]
    pub fn after(self, left: impl IntoIterator<Item = Term>) -> Self {
        Self { left: left.into_iter().collect(), ..self }
    }

    /// Only before these modules.
    #[must_use]
    pub fn before(self, right: impl IntoIterator<Item = Term>) -> Self {
        Self { right: right.into_iter().collect(), ..self }
    }

    /// Only where `condition` is not zero.
    #[must_use]
    pub fn when(self, condition: Expr) -> Self {
        Self { condition: Some(condition), ..self }
    }

    /// Drawn by lot, among the weighted rules that match.
    #[must_use]
    pub fn weighted(self, weight: impl Into<Expr>) -> Self {
        Self { weight: Some(weight.into()), ..self }
    }

    /// At another stage.
    #[must_use]
    pub fn at_stage(self, stage: Stage) -> Self {
        Self { stage, ..self }
    }

    pub(crate) fn has_context(&self) -> bool {
        !(self.left.is_empty() && self.right.is_empty())
    }

    /// The modules that it matches, in the order in which they bind parameters.
    pub(crate) fn patterns(&self) -> impl Iterator<Item = &Term> {
        std::iter::once(&self.predecessor)
            .chain(&self.joined)
            .chain(self.left.iter().rev())
            .chain(&self.right)
    }

    pub(crate) fn parameters(&self) -> impl Iterator<Item = (&str, At)> {
        self.patterns().flat_map(|term| &term.args).flat_map(Expr::names)
    }

    /// How a message names it.
    pub(crate) fn title(&self) -> String {
        match &self.label {
            Some(label) => format!("rule `{label}`"),
            None => {
                let joined: String = self.joined.iter().map(Term::to_string).collect();
                format!("the rule for `{}{joined}`", self.predecessor)
            }
        }
    }
}
