use std::fmt;

/// A range of bytes in a grammar's text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    /// The first byte.
    pub start: usize,
    /// The byte after the last.
    pub end: usize,
}

/// Where something was written. Any two are equal, so that syntax compares by meaning.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct At(pub Span);

impl PartialEq for At {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

/// What is wrong.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text does not go on as the notation requires.
    #[error("expected {0}")]
    Expected(&'static str),
    /// A name is not defined.
    #[error("unknown {what} `{name}`{}", hint(.suggestion))]
    #[non_exhaustive]
    Unknown {
        /// What kind of name was wanted, such as `function`.
        what: &'static str,
        /// The name.
        name: String,
        /// The nearest name that is defined.
        suggestion: Option<String>,
    },
    /// A setting, a constant or a parameter is given twice.
    #[error("`{0}` is given twice")]
    Duplicate(String),
    /// A bracket has no partner.
    #[error("this `{0}` has no partner")]
    Unbalanced(char),
    /// A rule has several modules where its predecessor should be.
    #[error("a rule rewrites one module; if `{0}` is one name, declare it with `modules: {0}`")]
    Predecessor(String),
    /// A function has the wrong number of arguments.
    #[error("`{0}` cannot take {1} argument(s)")]
    Arguments(&'static str, usize),
    /// There is no axiom.
    #[error("there is no axiom; add a line such as `axiom: F`")]
    NoAxiom,
    /// A value is infinite or not a number.
    #[error("{0} is not a finite number")]
    NotFinite(String),
    /// A rule's weight came out below zero.
    #[error("the weight of {0} is negative")]
    NegativeWeight(String),
    /// The grammar has queries, and was derived with no [`Environment`](crate::Environment).
    #[error("this query needs an environment, such as a turtle, to answer it")]
    NoEnvironment,
    /// One of the [`Limits`](crate::Limits) would be passed.
    #[error("{what} would pass the limit of {limit}")]
    #[non_exhaustive]
    Limit {
        /// What was measured.
        what: &'static str,
        /// The limit.
        limit: u64,
    },
    /// An interpreter cannot use something; the text says why.
    #[error("{0}")]
    Invalid(String),
}

fn hint(suggestion: &Option<String>) -> String {
    suggestion.as_ref().map(|name| format!("; did you mean `{name}`?")).unwrap_or_default()
}

impl ErrorKind {
    /// [`Unknown`](Self::Unknown), with the nearest of the `known` names if any is near.
    pub fn unknown<'a>(
        what: &'static str,
        name: &str,
        known: impl IntoIterator<Item = &'a str>,
    ) -> Self {
        let lower = name.to_lowercase();
        let length = lower.chars().count();
        // Very long names are not compared: the cost is the product of the lengths.
        let scored = known.into_iter().filter(|known| known.len().max(length) <= 64);
        let scored =
            scored.map(|known| (strsim::osa_distance(&lower, &known.to_lowercase()), known));
        let nearest = scored.filter(|&(edits, _)| edits <= (length + 1) / 3).min();
        Self::Unknown {
            what,
            name: name.into(),
            suggestion: nearest.map(|(_, known)| known.into()),
        }
    }

    /// [`Limit`](Self::Limit).
    pub fn limit(what: &'static str, limit: u64) -> Self {
        Self::Limit { what, limit }
    }
}

/// The line that a span starts on, ready to be shown.
#[derive(Clone, Debug, PartialEq)]
struct Excerpt {
    span: Span,
    line: usize,
    column: usize,
    text: String,
    indent: usize,
    width: usize,
}

impl Excerpt {
    /// Characters shown on each side of a span's start.
    const REACH: usize = 100;

    fn new(source: &str, span: Span) -> Option<Self> {
        let (before, after) = source.split_at_checked(span.start)?;
        let before_on_line = before.rsplit(['\n', '\r']).next()?;
        let after = after.split(['\n', '\r']).next()?;
        let column = before_on_line.chars().count();
        let indent = column.min(Self::REACH);
        let shown =
            before_on_line.chars().skip(column - indent).chain(after.chars().take(Self::REACH));
        let marked = after.char_indices().take_while(|&(at, _)| span.start + at < span.end);
        let breaks = before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
        Some(Self {
            span,
            line: breaks + 1,
            column: column + 1,
            text: shown.map(|c| if c.is_control() { ' ' } else { c }).collect(),
            indent,
            width: marked.count().clamp(1, Self::REACH),
        })
    }
}

fn report(
    f: &mut fmt::Formatter<'_>,
    message: &dyn fmt::Display,
    file: Option<&str>,
    excerpt: Option<&Excerpt>,
) -> fmt::Result {
    match (file, excerpt) {
        (Some(file), Some(at)) => write!(f, "{file}:{}:{}: ", at.line, at.column)?,
        (None, Some(at)) => write!(f, "line {}, column {}: ", at.line, at.column)?,
        (Some(file), None) => write!(f, "{file}: ")?,
        (None, None) => {}
    }
    write!(f, "{message}")?;
    excerpt.map_or(Ok(()), |at| {
        write!(f, "\n  {}\n  {}{}", at.text.trim_end(), " ".repeat(at.indent), "^".repeat(at.width))
    })
}

/// A fault in a grammar or its derivation. It displays with the offending text underlined.
#[derive(Clone, Debug, PartialEq)]
pub struct Error {
    kind: ErrorKind,
    excerpt: Option<Box<Excerpt>>,
    file: Option<String>,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, source: &str, span: Option<Span>) -> Self {
        let excerpt = span.and_then(|span| Excerpt::new(source, span)).map(Box::new);
        Self { kind, excerpt, file: None }
    }

    /// What is wrong.
    pub fn kind(&self) -> &ErrorKind {
        &self.kind
    }

    /// Where, if one place is to blame.
    pub fn span(&self) -> Option<Span> {
        self.excerpt.as_ref().map(|at| at.span)
    }

    /// The same error, displayed with the name of its file.
    #[must_use]
    pub fn in_file(self, name: impl fmt::Display) -> Self {
        Self { file: Some(name.to_string()), ..self }
    }
}

impl From<ErrorKind> for Error {
    fn from(kind: ErrorKind) -> Self {
        Self::new(kind, "", None)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        report(f, &self.kind, self.file.as_deref(), self.excerpt.as_deref())
    }
}

impl std::error::Error for Error {}

/// Something legal that is probably a mistake. It displays as an [`Error`] does.
#[derive(Clone, Debug, PartialEq)]
pub struct Warning {
    message: String,
    excerpt: Option<Excerpt>,
    file: Option<String>,
}

impl Warning {
    pub(crate) fn new(message: String, source: &str, span: Option<Span>) -> Self {
        Self { message, excerpt: span.and_then(|span| Excerpt::new(source, span)), file: None }
    }

    /// What is suspect.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// Where.
    pub fn span(&self) -> Option<Span> {
        self.excerpt.as_ref().map(|at| at.span)
    }

    /// The same warning, displayed with the name of its file.
    #[must_use]
    pub fn in_file(self, name: impl fmt::Display) -> Self {
        Self { file: Some(name.to_string()), ..self }
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        report(f, &self.message, self.file.as_deref(), self.excerpt.as_ref())
    }
}
