//! The turtle's moves, and the models made of them.
#![cfg(test)]

#[cfg(all(feature = "cpfg", feature = "fractint"))]
mod corpus;
#[cfg(all(feature = "cpfg", feature = "fractint"))]
mod dialects;
mod models;
mod moves;
mod properties;

use lsys_turtle::{Grammar, Line, Options, Plant, Turtle};

fn grow(text: &str) -> Plant {
    Plant::grow(&Grammar::parse(text).unwrap(), &Options::default())
        .unwrap_or_else(|error| panic!("{error}"))
}

fn lines(text: &str) -> Vec<Line> {
    let mut derivation = Turtle::start(&Grammar::parse(text).unwrap()).unwrap();
    derivation.finish().unwrap();
    let mut lines = Vec::new();
    Turtle::new(derivation.settings())
        .walk(&derivation.interpreted().unwrap(), &mut lines)
        .unwrap();
    lines
}
