//! Polynomials seen from the x-axis: their resultant, its real roots, and their gcd over each.

mod abscissa;
mod bezout;
mod form;
mod reduction;
mod resultant;
mod subresultants;

pub(crate) use abscissa::{Abscissa, Abscissas, narrow, well_between};
pub(crate) use form::{Form, horner, seen};
pub(crate) use resultant::{Projection, cofactor};
