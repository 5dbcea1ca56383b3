//! Seeded ground of any size.

mod fractal;

pub use fractal::Multifractal;
