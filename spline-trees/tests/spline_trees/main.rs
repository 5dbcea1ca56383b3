//! Species, the trees that they grow, and how those are drawn.
#![cfg(test)]

#[cfg(feature = "arbaro")]
mod corpus;
#[cfg(feature = "gpu")]
mod drawing;
mod files;
mod growing;
mod wind;

use glam::Vec3;
use spline_trees::{Options, Span, Species, Stem, Tree};

/// From `key=value` pairs with blanks between.
fn species(settings: &str) -> Species {
    settings.replace(' ', "\n").parse().unwrap()
}

fn grow(settings: &str) -> Tree {
    species(settings).grow(&Options::seeded(1)).unwrap()
}

fn built_in(name: &str) -> Tree {
    Species::built_in(name).unwrap().grow(&Options::seeded(1)).unwrap()
}

fn spans<'a>(tree: &'a Tree, stem: &Stem) -> &'a [Span] {
    &tree.spans()[stem.spans.start as usize..stem.spans.end as usize]
}

/// The point on each of a stem's arms that is so far along it.
fn points_at(tree: &Tree, stem: &Stem, along: f32) -> Vec<Vec3> {
    let holding = spans(tree, stem)
        .iter()
        .filter(|span| (span.along[0] - 1e-6..=span.along[1] + 1e-6).contains(&along));
    holding
        .map(|span| span.point((along - span.along[0]) / (span.along[1] - span.along[0])))
        .collect()
}
