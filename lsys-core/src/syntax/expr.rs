use super::{At, Builtin, Function};
use crate::number::Number;
use std::fmt;

/// An operator with two operands. True is 1 and false is 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Operator {
    /// `||`
    Or,
    /// `&&`
    And,
    /// `==`
    Equal,
    /// `!=`
    NotEqual,
    /// `<`
    Less,
    /// `<=`
    AtMost,
    /// `>`
    Greater,
    /// `>=`
    AtLeast,
    /// `+`
    Add,
    /// `-`
    Subtract,
    /// `*`
    Multiply,
    /// `/`
    Divide,
    /// `%`, with the sign of the left operand.
    Remainder,
    /// `^`
    Power,
}

/// A sign binds below a power and above a product.
pub(crate) const UNARY_PRECEDENCE: u8 = 6;
const ATOM_PRECEDENCE: u8 = 8;

impl Operator {
    fn text(self) -> &'static str {
        ["||", "&&", "==", "!=", "<", "<=", ">", ">=", "+", "-", "*", "/", "%", "^"][self as usize]
    }

    pub(crate) fn precedence(self) -> u8 {
        match self {
            Self::Or => 1,
            Self::And => 2,
            Self::Equal
            | Self::NotEqual
            | Self::Less
            | Self::AtMost
            | Self::Greater
            | Self::AtLeast => 3,
            Self::Add | Self::Subtract => 4,
            Self::Multiply | Self::Divide | Self::Remainder => 5,
            Self::Power => 7,
        }
    }

    /// The least precedence that its right operand may have without parentheses.
    pub(crate) fn right_precedence(self) -> u8 {
        if self == Self::Power { UNARY_PRECEDENCE } else { self.precedence() + 1 }
    }

    #[inline]
    pub(crate) fn apply(self, a: f64, b: f64) -> f64 {
        match self {
            Self::Or => f64::from(a != 0.0 || b != 0.0),
            Self::And => f64::from(a != 0.0 && b != 0.0),
            Self::Equal => f64::from(a == b),
            Self::NotEqual => f64::from(a != b),
            Self::Less => f64::from(a < b),
            Self::AtMost => f64::from(a <= b),
            Self::Greater => f64::from(a > b),
            Self::AtLeast => f64::from(a >= b),
            Self::Add => a + b,
            Self::Subtract => a - b,
            Self::Multiply => a * b,
            Self::Divide => a / b,
            Self::Remainder => a % b,
            Self::Power => a.powf(b),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Op {
    Number(f64),
    Name(String, At),
    Negate,
    Not,
    Binary(Operator),
    Call(Function, usize),
    Builtin(Builtin, usize),
    /// An element of an array, with this many indices.
    Element(String, usize, At),
}

/// An arithmetic expression. Numbers and names convert into one, and `+ - * / %`, unary `-`
/// and `!` combine them.
#[derive(Clone, Debug, PartialEq)]
pub struct Expr {
    /// In postfix order, so that nothing recurses on a long expression.
    pub(crate) ops: Vec<Op>,
}

impl Expr {
    /// A rule's parameter or a constant.
    pub fn name(name: impl Into<String>) -> Self {
        Self { ops: vec![Op::Name(name.into(), At::default())] }
    }

    /// A call of `function`.
    pub fn call(function: Function, args: impl IntoIterator<Item = impl Into<Expr>>) -> Self {
        let args: Vec<Expr> = args.into_iter().map(Into::into).collect();
        let call = Op::Call(function, args.len());
        Self { ops: args.into_iter().flat_map(|arg| arg.ops).collect() }.then(call)
    }

    /// This expression and `right`, joined by `operator`.
    #[must_use]
    pub fn join(mut self, operator: Operator, right: impl Into<Expr>) -> Self {
        self.ops.extend(right.into().ops);
        self.then(Op::Binary(operator))
    }

    fn then(mut self, op: Op) -> Self {
        self.ops.push(op);
        self
    }

    /// The name, if the expression is nothing else.
    pub(crate) fn as_name(&self) -> Option<&str> {
        if let [Op::Name(name, _)] = &self.ops[..] { Some(name) } else { None }
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = (&str, At)> {
        self.ops
            .iter()
            .filter_map(|op| if let Op::Name(name, at) = op { Some((&**name, *at)) } else { None })
    }
}

impl From<f64> for Expr {
    fn from(value: f64) -> Self {
        let magnitude = Self { ops: vec![Op::Number(value.abs())] };
        if value < 0.0 { -magnitude } else { magnitude }
    }
}

impl From<i32> for Expr {
    fn from(value: i32) -> Self {
        f64::from(value).into()
    }
}

impl From<&str> for Expr {
    fn from(name: &str) -> Self {
        Self::name(name)
    }
}

macro_rules! operators {
    ($($name:ident $method:ident $operator:ident),*) => {$(
        impl<T: Into<Expr>> std::ops::$name<T> for Expr {
            type Output = Self;
            fn $method(self, right: T) -> Self {
                self.join(Operator::$operator, right)
            }
        }
    )*};
}
operators!(Add add Add, Sub sub Subtract, Mul mul Multiply, Div div Divide, Rem rem Remainder);

impl std::ops::Neg for Expr {
    type Output = Self;
    fn neg(self) -> Self {
        self.then(Op::Negate)
    }
}

impl std::ops::Not for Expr {
    type Output = Self;
    fn not(self) -> Self {
        self.then(Op::Not)
    }
}

impl fmt::Display for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fn operand(stack: &mut Vec<(String, u8)>, least: u8) -> String {
            let (text, precedence) = stack.pop().unwrap_or_default();
            if precedence < least { format!("({text})") } else { text }
        }
        fn call(stack: &mut Vec<(String, u8)>, name: &str, count: usize) -> (String, u8) {
            let args = stack.split_off(stack.len().saturating_sub(count));
            let args: Vec<String> = args.into_iter().map(|arg| arg.0).collect();
            (format!("{name}({})", args.join(", ")), ATOM_PRECEDENCE)
        }
        let mut stack: Vec<(String, u8)> = Vec::new();
        for op in &self.ops {
            let entry = match op {
                Op::Number(value) => (Number(*value).to_string(), ATOM_PRECEDENCE),
                Op::Name(name, _) => (name.clone(), ATOM_PRECEDENCE),
                Op::Negate | Op::Not => {
                    let sign = if *op == Op::Not { '!' } else { '-' };
                    (format!("{sign}{}", operand(&mut stack, UNARY_PRECEDENCE)), UNARY_PRECEDENCE)
                }
                Op::Binary(operator) => {
                    let right = operand(&mut stack, operator.right_precedence());
                    let least = operator.precedence() + u8::from(*operator == Operator::Power);
                    let left = operand(&mut stack, least);
                    (left + " " + operator.text() + " " + &right, operator.precedence())
                }
                Op::Call(function, count) => call(&mut stack, function.name(), *count),
                Op::Builtin(builtin, count) => call(&mut stack, &format!("{builtin:?}"), *count),
                Op::Element(name, count, _) => call(&mut stack, name, *count),
            };
            stack.push(entry);
        }
        f.write_str(&operand(&mut stack, 0))
    }
}
