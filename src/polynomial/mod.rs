//! Dense polynomials in one, two and three variables.

mod dense;
mod evaluate;
mod plane;

pub use dense::{Poly, Poly2, Poly3};
