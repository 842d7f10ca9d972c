//! Curves with the default integers, from any kind of exact [point](ToRealPoint): rational or algebraic.
//!
//! Each function is the constructor of [`Curve`] that has its name, and needs no type annotation. All fail if the
//! numbers of one curve together have a degree above 64.
//!
//! ```
//! use zeroset::family::curves;
//!
//! let chord = curves::segment((0, 0.5), [3, 4])?;
//! assert_eq!(chord.to_string(), "segment 0 1/2 3 4");
//!
//! let crossing = zeroset::arrange(["x^2 + y^2 = 4", "x = y"])?;
//! let corner = crossing.vertices().filter(|vertex| vertex.degree() == 4).last().unwrap();
//! assert_eq!(curves::circle(corner.point(), 2)?.to_string(), "circle sqrt(2) sqrt(2) 2");
//! # Ok::<(), zeroset::Error>(())
//! ```

use super::Curve;
use crate::number::{BigInt, IntoPoint, Rational};
use crate::real::{Number, RealPoly2, ToReal, ToRealPoint};
use crate::{Control, Result};

const GO: &Control = &Control::new();

type Numbers = Result<Vec<Number<BigInt>>>;

fn numbers(point: impl ToRealPoint) -> Numbers {
    point.to_reals(GO)?.iter().map(|coordinate| Number::from_real(coordinate, GO)).collect()
}

fn number(value: impl ToReal) -> Numbers {
    Ok(vec![Number::from_exact(&value, GO)?])
}

fn shape(keyword: &'static str, numbers: impl IntoIterator<Item = Numbers>) -> Result<Curve> {
    Curve::from_numbers(keyword, numbers.into_iter().collect::<Result<Vec<_>>>()?.concat(), GO)
}

/// The real zero set of a polynomial other than zero. A [`Poly2`](crate::polynomial::Poly2) converts with `into`.
pub fn polynomial(polynomial: RealPoly2) -> Result<Curve> {
    Curve::from_polynomial(polynomial)
}

/// A line segment; a single point if its ends coincide.
pub fn segment(from: impl ToRealPoint, to: impl ToRealPoint) -> Result<Curve> {
    shape("segment", [numbers(from), numbers(to)])
}

/// The ray that starts at `from` and passes `through` another point.
pub fn ray(from: impl ToRealPoint, through: impl ToRealPoint) -> Result<Curve> {
    shape("ray", [numbers(from), numbers(through)])
}

/// The line through two different points.
pub fn line(a: impl ToRealPoint, b: impl ToRealPoint) -> Result<Curve> {
    shape("line", [numbers(a), numbers(b)])
}

/// A circle, counter-clockwise; a single point if the radius is zero.
pub fn circle(centre: impl ToRealPoint, radius: impl ToReal) -> Result<Curve> {
    shape("circle", [numbers(centre), number(radius)])
}

/// The circular arc that runs `from` one point `through` a second `to` a third. They must not be on one line.
pub fn circular_arc(from: impl ToRealPoint, through: impl ToRealPoint, to: impl ToRealPoint) -> Result<Curve> {
    shape("arc", [numbers(from), numbers(through), numbers(to)])
}

/// The Bézier curve with these control points, of any degree; a single point if there is one.
pub fn bezier(controls: impl IntoIterator<Item: ToRealPoint>) -> Result<Curve> {
    shape("bezier", controls.into_iter().map(numbers))
}

/// The rational Bézier curve with these control points and weights. See [`Curve::rational_bezier`].
pub fn rational_bezier<P: ToRealPoint, W: ToReal>(controls: impl IntoIterator<Item = (P, W)>) -> Result<Curve> {
    shape("rational", controls.into_iter().flat_map(|(point, weight)| [numbers(point), number(weight)]))
}

/// The part of a polynomial's zero set in the closed box with the rational corners `min` and `max`.
pub fn clipped(polynomial: RealPoly2, min: impl IntoPoint<BigInt>, max: impl IntoPoint<BigInt>) -> Result<Curve> {
    let [min, max] = [min.into_point()?, max.into_point()?].map(<(Rational, _)>::from);
    Curve::clipped(polynomial.top_part().clone(), min, max)?.with_polynomial(polynomial)
}
