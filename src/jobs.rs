//! The common jobs, each in one call: with the built-in numbers, and without a [`Control`].

use crate::arrangement::Arrangement;
use crate::family::{Algebraic, Curve};
use crate::real::{DefaultKernel, RealPoly, Root};
use crate::set::Set;
use crate::surface::Surface;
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
    let curves = curves.into_iter().enumerate().map(|(index, text)| curve(index, text.as_ref()));
    arrange_curves(&curves.collect::<Result<Vec<_>>>()?)
}

fn curve(index: usize, text: &str) -> Result<Curve> {
    text.parse().map_err(|error| Error::Curve { index, source: Box::new(error) })
}

/// [`arrange`] for curves that are built already.
///
/// ```
/// use zeroset::family::curves;
///
/// let arrangement = zeroset::arrange_curves(&[curves::circle((0, 0), 5)?, curves::segment((0, 0), (4.5, 6))?])?;
/// let crossing = arrangement.vertices().find(|vertex| vertex.degree() == 4).unwrap().position()?;
/// assert_eq!((crossing.x, crossing.y), (3.0, 4.0));
/// # Ok::<(), zeroset::Error>(())
/// ```
pub fn arrange_curves(curves: &[Curve]) -> Result<Arrangement<Algebraic>> {
    Arrangement::new(Algebraic::default(), curves, &Control::new())
}

/// The distinct real roots of a polynomial or an equation in x, ascending.
///
/// ```
/// let roots = zeroset::real_roots("x^3 = 2x")?;
/// assert_eq!(format!("{:.10}", roots[2].value), "1.4142135624");
/// # Ok::<(), zeroset::Error>(())
/// ```
pub fn real_roots(polynomial: &str) -> Result<Vec<Root>> {
    polynomial.parse::<RealPoly>()?.roots::<DefaultKernel>(&Control::new())
}

/// The cells of the surface that a polynomial or an equation in x, y and z defines.
///
/// ```
/// assert_eq!(zeroset::decompose("x^2 + y^2 + z^2 = 1")?.summary().euler_characteristic, 2);
/// # Ok::<(), zeroset::Error>(())
/// ```
pub fn decompose(surface: &str) -> Result<Surface> {
    Surface::from_polynomial(&surface.parse()?, &Control::new())
}

/// The set of real points where a formula holds: on the line, in the plane or in space, by the variables that occur.
///
/// ```
/// let points = zeroset::solve("x^2 + y^2 = 25 and 3x = 4y and x > 0")?.samples()?;
/// assert_eq!((points.len(), points[0].x, points[0].y), (1, 4.0, 3.0));
///
/// let bead = zeroset::solve("x^2 + y^2 + z^2 <= 9 and x^2 + y^2 >= 1")?;
/// assert_eq!(bead.summary().betti, Some([1, 1, 0]));
/// # Ok::<(), zeroset::Error>(())
/// ```
pub fn solve(formula: &str) -> Result<Set> {
    Set::new(&formula.parse()?, &Control::new())
}
