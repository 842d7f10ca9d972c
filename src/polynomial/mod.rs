//! Dense polynomials in one, two and three variables.

mod coefficient;
mod contact;
mod dense;
mod divide;
mod evaluate;
mod factor;
mod gcd;
mod modular;
mod plain;
mod plane;
mod resultant;
mod shift;
mod space;
mod sparse;
#[cfg(test)]
mod structure_tests;
mod terms;
#[cfg(test)]
mod tests;

pub use coefficient::Coefficient;
use coefficient::Nested;
pub use dense::{Poly, Poly2, Poly3};
pub(crate) use factor::{Conjugates, PrimeField};
pub(crate) use resultant::count_real_roots;
