//! Checks for your own models of the crate's traits. Each fails with an [`Error::Broken`] that names the law that is
//! broken, and the values that show it. Passing is evidence, not proof.

mod family;
mod filter;
mod geometry;
mod integer;
mod number;
mod real;

pub use family::family;
pub use filter::filter;
pub use geometry::geometry;
pub use integer::integer;
pub use number::number;
pub use real::real;

use crate::{Error, Result};

/// Fails with the name of a law, and what shows its breach, unless it `holds`.
fn require(holds: bool, name: &str, witness: impl std::fmt::Display) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::broken(format!("broken law: {name} ({witness})"))) }
}

/// A fixed sequence of well-mixed words, so that a failure can be repeated.
fn words() -> impl Iterator<Item = u64> {
    let step = |state: &u64| Some(state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1));
    std::iter::successors(Some(0x9e37_79b9_7f4a_7c15), step).map(|state| state ^ state >> 29)
}
