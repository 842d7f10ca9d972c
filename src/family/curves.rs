//! Curves with the default integers, from any kind of [point](IntoPoint).
//!
//! Each function is the constructor of [`Curve`] that has its name, and needs no type annotation.
//!
//! ```
//! use zeroset::family::curves;
//!
//! let chord = curves::segment((0, 0.5), [3, 4])?;
//! assert_eq!(chord.to_string(), "segment 0 1/2 3 4");
//! # Ok::<(), zeroset::Error>(())
//! ```

use super::Curve;
use crate::Result;
use crate::number::{BigInt, IntoPoint, IntoRational, Rational};
use crate::polynomial::Poly2;

fn pair(point: impl IntoPoint<BigInt>) -> Result<(Rational, Rational)> {
    point.into_point().map(Into::into)
}

/// A line segment; a single point if its ends coincide.
pub fn segment(from: impl IntoPoint<BigInt>, to: impl IntoPoint<BigInt>) -> Result<Curve> {
    Curve::segment(pair(from)?, pair(to)?)
}

/// The ray that starts at `from` and passes `through` another point.
pub fn ray(from: impl IntoPoint<BigInt>, through: impl IntoPoint<BigInt>) -> Result<Curve> {
    Curve::ray(pair(from)?, pair(through)?)
}

/// The line through two different points.
pub fn line(a: impl IntoPoint<BigInt>, b: impl IntoPoint<BigInt>) -> Result<Curve> {
    Curve::line(pair(a)?, pair(b)?)
}

/// A circle, counter-clockwise; a single point if the radius is zero.
pub fn circle(centre: impl IntoPoint<BigInt>, radius: impl IntoRational<BigInt>) -> Result<Curve> {
    Curve::circle(pair(centre)?, radius)
}

/// The circular arc that runs `from` one point `through` a second `to` a third. They must not be on one line.
pub fn circular_arc(
    from: impl IntoPoint<BigInt>,
    through: impl IntoPoint<BigInt>,
    to: impl IntoPoint<BigInt>,
) -> Result<Curve> {
    Curve::circular_arc(pair(from)?, pair(through)?, pair(to)?)
}

/// The Bézier curve with these control points, of any degree; a single point if there is one.
pub fn bezier(controls: impl IntoIterator<Item: IntoPoint<BigInt>>) -> Result<Curve> {
    Curve::bezier(controls.into_iter().map(pair).collect::<Result<Vec<_>>>()?)
}

/// The rational Bézier curve with these control points and weights. [`Curve::rational_bezier`] says which are allowed.
pub fn rational_bezier<P: IntoPoint<BigInt>, W: IntoRational<BigInt>>(
    controls: impl IntoIterator<Item = (P, W)>,
) -> Result<Curve> {
    Curve::rational_bezier(controls)
}

/// The part of a polynomial's zero set in the closed box with corners `min` and `max`.
pub fn clipped(polynomial: Poly2, min: impl IntoPoint<BigInt>, max: impl IntoPoint<BigInt>) -> Result<Curve> {
    Curve::clipped(polynomial, pair(min)?, pair(max)?)
}
