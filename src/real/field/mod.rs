//! Numbers and polynomials over a real number field ℚ(α).
//!
//! An [`Extended`] is one integer polynomial for each power of α. With a single one it is a rational polynomial, and
//! every operation passes straight to that. Operands from different fields move to the least field that holds both.

mod convert;
mod display;
mod divide;
mod extended;
mod factor;
mod gcd;
mod generator;
mod join;
mod modular;
mod resultant;
mod roots;
mod structure;
#[cfg(test)]
mod tests;
mod values;

pub use extended::{Extended, RealPoly, RealPoly2, RealPoly3};
pub(crate) use extended::{FieldPoly, FieldPoly2, FieldPoly3, Number};
pub(crate) use join::MAX_FIELD_DEGREE;
