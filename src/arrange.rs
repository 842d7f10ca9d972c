//! The common job in one call.

use crate::arrangement::Arrangement;
use crate::family::{Algebraic, Curve};
use crate::{Control, Error, Result};

/// The exact arrangement of curves, each written as a line of a curve file: `x^2 + y^2 = 1`, `segment 0 0 1 1/2`.
///
/// For a deadline, another family or other numbers, use [`Arrangement::new`].
///
/// ```
/// let arrangement = zeroset::arrange(["x^2 + y^2 = 1", "y = x^2 - 1"])?;
/// assert_eq!(arrangement.faces().len(), 5);
/// assert_eq!(zeroset::arrange(["x", "y +"]).unwrap_err().to_string()[..11], *"curve 1: 1:");
/// # Ok::<(), zeroset::Error>(())
/// ```
pub fn arrange(curves: impl IntoIterator<Item: AsRef<str>>) -> Result<Arrangement<Algebraic>> {
    let blame = |index: usize, error: Error| Error::Curve { index, source: Box::new(error) };
    let curves =
        curves.into_iter().enumerate().map(|(index, text)| text.as_ref().parse().map_err(|error| blame(index, error)));
    build(&curves.collect::<Result<Vec<_>>>()?)
}

/// Debug builds share the instances of generic code that this makes, which spares each test and example compiling them.
/// Release builds share none, so there it is compiled only where it is used.
#[cfg_attr(not(debug_assertions), inline)]
fn build(curves: &[Curve]) -> Result<Arrangement<Algebraic>> {
    Arrangement::new(Algebraic::default(), curves, &Control::new())
}
