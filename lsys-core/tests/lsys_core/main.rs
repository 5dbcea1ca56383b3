//! The notation, its errors, and properties of generated grammars.
#![cfg(test)]

#[cfg(all(feature = "cpfg", feature = "fractint"))]
mod dialects;
mod errors;
mod generated;
mod notation;
mod plain;
mod properties;

use lsys_core::Grammar;

fn derive(text: &str, steps: u32) -> String {
    let grammar = Grammar::parse(text).unwrap_or_else(|error| panic!("{error}"));
    grammar.with_steps(steps).derive().unwrap_or_else(|error| panic!("{error}")).to_string()
}

fn sample(name: &str) -> String {
    std::fs::read_to_string(format!("{}/../samples/{name}.lsys", env!("CARGO_MANIFEST_DIR")))
        .unwrap()
}
