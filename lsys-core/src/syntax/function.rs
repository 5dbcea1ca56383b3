use std::ops::RangeInclusive;

/// A function that expressions can call. Angles are degrees.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Function {
    /// The sine.
    Sin,
    /// The cosine.
    Cos,
    /// The tangent.
    Tan,
    /// The inverse sine.
    Asin,
    /// The inverse cosine.
    Acos,
    /// The inverse tangent.
    Atan,
    /// `atan2(y, x)`: the direction of a point.
    Atan2,
    /// The square root.
    Sqrt,
    /// e to a power.
    Exp,
    /// The natural logarithm.
    Log,
    /// The logarithm to base 10.
    Log10,
    /// `pow(x, y)`, the same as `x^y`.
    Pow,
    /// The magnitude.
    Abs,
    /// −1, 0 or 1.
    Sign,
    /// Rounds down.
    Floor,
    /// Rounds up.
    Ceil,
    /// Rounds to the nearest, halves away from zero.
    Round,
    /// Rounds toward zero.
    Trunc,
    /// The least of two or more.
    Min,
    /// The greatest of two or more.
    Max,
    /// `clamp(x, low, high)`.
    Clamp,
    /// `if(condition, then, otherwise)`.
    If,
    /// Uniform and seeded: `random()` below 1, `random(high)` or `random(low, high)`.
    Random,
}

use Function::*;

impl Function {
    /// Every spelling; the first for a function is the one printed.
    pub(crate) const NAMES: &[(&str, Self)] = &[
        ("sin", Sin),
        ("cos", Cos),
        ("tan", Tan),
        ("asin", Asin),
        ("acos", Acos),
        ("atan", Atan),
        ("atan2", Atan2),
        ("sqrt", Sqrt),
        ("exp", Exp),
        ("log", Log),
        ("ln", Log),
        ("log10", Log10),
        ("pow", Pow),
        ("abs", Abs),
        ("fabs", Abs),
        ("sign", Sign),
        ("floor", Floor),
        ("ceil", Ceil),
        ("round", Round),
        ("trunc", Trunc),
        ("min", Min),
        ("max", Max),
        ("clamp", Clamp),
        ("if", If),
        ("random", Random),
        ("ran", Random),
        ("rand", Random),
    ];

    pub(crate) fn name(self) -> &'static str {
        Self::NAMES.iter().find(|entry| entry.1 == self).map_or("", |entry| entry.0)
    }

    pub(crate) fn arity(self) -> RangeInclusive<usize> {
        match self {
            Atan2 | Pow => 2..=2,
            Min | Max => 2..=usize::MAX,
            Clamp | If => 3..=3,
            Random => 0..=2,
            _ => 1..=1,
        }
    }

    /// `unit` draws a number from 0 up to 1.
    pub(crate) fn apply(self, args: &[f64], unit: impl FnOnce() -> f64) -> f64 {
        match (self, args) {
            (Sin, &[x]) => sin_degrees(x),
            (Cos, &[x]) => sin_degrees(x + 90.0),
            (Tan, &[x]) => sin_degrees(x) / sin_degrees(x + 90.0),
            (Asin, &[x]) => x.asin().to_degrees(),
            (Acos, &[x]) => x.acos().to_degrees(),
            (Atan, &[x]) => x.atan().to_degrees(),
            (Atan2, &[y, x]) => y.atan2(x).to_degrees(),
            (Sqrt, &[x]) => x.sqrt(),
            (Exp, &[x]) => x.exp(),
            (Log, &[x]) => x.ln(),
            (Log10, &[x]) => x.log10(),
            (Pow, &[x, y]) => x.powf(y),
            (Abs, &[x]) => x.abs(),
            (Sign, &[x]) => {
                if x == 0.0 {
                    0.0
                } else {
                    x.signum()
                }
            }
            (Floor, &[x]) => x.floor(),
            (Ceil, &[x]) => x.ceil(),
            (Round, &[x]) => x.round(),
            (Trunc, &[x]) => x.trunc(),
            (Min | Max | Clamp, _) if args.iter().any(|x| x.is_nan()) => f64::NAN,
            (Min, _) => args.iter().copied().fold(f64::INFINITY, f64::min),
            (Max, _) => args.iter().copied().fold(f64::NEG_INFINITY, f64::max),
            (Clamp, &[x, low, high]) => x.max(low).min(high),
            (If, &[condition, then, otherwise]) => {
                if condition != 0.0 {
                    then
                } else {
                    otherwise
                }
            }
            (Random, &[]) => unit(),
            (Random, &[high]) => unit() * high,
            (Random, &[low, high]) => low + unit() * (high - low),
            _ => f64::NAN,
        }
    }
}

/// Exact at multiples of 30° where the sine is rational, so that `cos(90)` is 0.
fn sin_degrees(angle: f64) -> f64 {
    match angle.rem_euclid(360.0) {
        0.0 | 180.0 => 0.0,
        30.0 | 150.0 => 0.5,
        210.0 | 330.0 => -0.5,
        turned => turned.to_radians().sin(),
    }
}

/// A function that `.lsys` does not have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Builtin {
    Normal,
    Beta,
    Binomial,
    Reseed,
    /// `func(number, x)`.
    Graph,
    /// A coordinate of a curve, at a share of its length.
    Curve(usize),
    CurveLength,
}
