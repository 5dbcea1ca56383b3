//! The smallest parsers, and the error that all of them share.

use crate::error::ErrorKind;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_while};
use nom::character::complete::{char, digit1, one_of, satisfy};
use nom::combinator::{opt, recognize};
use nom::sequence::preceded;
use nom::{Offset, Parser};

/// An error and the slice of the text that it is about.
#[derive(Debug)]
pub(crate) struct Fault<'a> {
    pub text: &'a str,
    pub kind: ErrorKind,
}

pub(crate) type Parsed<'a, T> = nom::IResult<&'a str, T, Fault<'a>>;

impl<'a> Fault<'a> {
    pub(crate) fn new(text: &'a str, kind: ErrorKind) -> Self {
        Self { text, kind }
    }

    /// Points at the first character of `rest` that is not a blank.
    pub(crate) fn expected(rest: &'a str, what: &'static str) -> Self {
        let next = rest.trim_start();
        let text = next.chars().next().map_or(&rest[..0], |c| &next[..c.len_utf8()]);
        Self::new(text, ErrorKind::Expected(what))
    }

    /// Ends the parse: no alternative is tried.
    pub(crate) fn fail<T>(self) -> Parsed<'a, T> {
        Err(nom::Err::Failure(self))
    }
}

impl<'a> nom::error::ParseError<&'a str> for Fault<'a> {
    fn from_error_kind(input: &'a str, _: nom::error::ErrorKind) -> Self {
        Self::expected(input, "something else")
    }

    fn append(_: &'a str, _: nom::error::ErrorKind, other: Self) -> Self {
        other
    }
}

/// The text that a parser took from `input`, given what it left.
pub(crate) fn taken<'a>(input: &'a str, rest: &str) -> &'a str {
    input[..input.offset(rest)].trim()
}

/// Runs `parser`, and fails for want of `what` if it does not match.
pub(crate) fn require<'a, T>(
    input: &'a str,
    what: &'static str,
    mut parser: impl Parser<&'a str, Output = T, Error = Fault<'a>>,
) -> Parsed<'a, T> {
    match parser.parse(input) {
        Err(nom::Err::Error(_)) => Fault::expected(input, what).fail(),
        result => result,
    }
}

/// Runs `parser` on all of `input`; `what` is expected where it stops short.
pub(crate) fn whole<'a, T>(
    input: &'a str,
    what: &'static str,
    parser: impl Parser<&'a str, Output = T, Error = Fault<'a>>,
) -> Result<T, Fault<'a>> {
    match require(input, what, parser) {
        Ok((rest, value)) if rest.trim_start().is_empty() => Ok(value),
        Ok((rest, _)) => Err(Fault::expected(rest, what)),
        Err(nom::Err::Failure(fault)) => Err(fault),
        Err(_) => Err(Fault::expected(input, what)),
    }
}

pub(crate) fn blanks(input: &str) -> Parsed<'_, ()> {
    Ok((&input[input.len() - input.trim_start().len()..], ()))
}

/// A fixed piece of text, after any blanks.
pub(crate) fn sign<'a>(
    text: &'static str,
) -> impl Parser<&'a str, Output = &'a str, Error = Fault<'a>> {
    preceded(blanks, tag(text))
}

pub(crate) fn name(input: &str) -> Parsed<'_, &str> {
    let first = satisfy(|c| (c.is_alphabetic() || c == '_') && c != 'ε');
    let name = recognize((first, take_while(|c: char| c.is_alphanumeric() || c == '_')));
    preceded(blanks, name).parse(input)
}

/// A number with no sign, and perhaps a degree mark.
///
/// nom 8.0's `digit0` and `multispace0` give a rest at the wrong address when they reach the end
/// of the input, which `recognize` and spans rely on. So neither is used.
pub(crate) fn number(input: &str) -> Parsed<'_, f64> {
    let digits =
        alt((recognize((digit1, opt((char('.'), opt(digit1))))), recognize((char('.'), digit1))));
    let exponent = opt((one_of("eE"), opt(one_of("+-")), digit1));
    let (rest, text) = preceded(blanks, recognize((digits, exponent))).parse(input)?;
    match text.parse::<f64>() {
        Ok(value) if value.is_finite() => Ok((opt(sign("°")).parse(rest)?.0, value)),
        _ => Fault::new(text, ErrorKind::NotFinite("this".into())).fail(),
    }
}

/// The characters of `text` that are outside all parentheses, with their offsets.
pub(crate) fn outside_parentheses(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut depth: usize = 0;
    text.char_indices().filter(move |&(_, c)| {
        match c {
            '(' => depth += 1,
            ')' => depth = depth.saturating_sub(1),
            _ => return depth == 0,
        }
        false
    })
}

/// The parts of `text` between each `separator` that is outside parentheses.
pub(crate) fn split(text: &str, separator: char) -> Vec<&str> {
    let ends = outside_parentheses(text).filter(|&(_, c)| c == separator).map(|(at, _)| at);
    let mut start = 0;
    let part = |end: usize| &text[std::mem::replace(&mut start, end + 1)..end];
    ends.chain([text.len()]).map(part).collect()
}
