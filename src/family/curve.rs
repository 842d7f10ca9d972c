//! The input of the built-in families.

use std::any::Any;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;

use crate::number::{BigInt, Integer, IntoPoint, IntoRational, Rational, Ring, Sign};
use crate::polynomial::Poly2;
use crate::real::Number;
use crate::{Error, Result};

/// A point with rational coordinates.
pub(crate) type Place<I> = [Rational<I>; 2];

/// A control point in homogeneous coordinates: wx, wy and the weight w.
pub(crate) type Weighted<I> = [Rational<I>; 3];

/// Control points with their weights, in homogeneous coordinates. One without weight is a direction.
pub(crate) fn homogeneous<I: Integer>(controls: &[(Place<I>, Rational<I>)]) -> Vec<Weighted<I>> {
    let weighted = |([x, y], weight): &(Place<I>, Rational<I>)| match weight.sign() {
        Sign::Zero => [x.clone(), y.clone(), weight.clone()],
        _ => [x * weight, y * weight, weight.clone()],
    };
    controls.iter().map(weighted).collect()
}

/// What a [`Curve`] is. The constructors have checked what each variant states.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Shape<I> {
    /// Not the zero polynomial.
    Polynomial(Poly2<I>),
    /// The part of a polynomial's zero set in the closed box from `min` to `max`, which has an inside.
    Clipped { polynomial: Poly2<I>, min: Place<I>, max: Place<I> },
    /// The closure of the `index`-th real root in y, from below, for `from` < x < `to`.
    Root { polynomial: Poly2<I>, index: usize, from: Rational<I>, to: Rational<I> },
    /// The two ends may coincide.
    Segment(Place<I>, Place<I>),
    /// From the first point through the second, which differs.
    Ray(Place<I>, Place<I>),
    /// Through two different points.
    Line(Place<I>, Place<I>),
    /// Counter-clockwise. The squared radius is not negative.
    Circle { centre: Place<I>, radius_squared: Rational<I> },
    /// Between two different points of a circle.
    CircularArc { centre: Place<I>, radius_squared: Rational<I>, from: Place<I>, to: Place<I>, clockwise: bool },
    /// At least one control point.
    Bezier(Vec<Place<I>>),
    /// At least one control point, each with its weight. The weights' polynomial is positive from 0 to 1.
    RationalBezier(Vec<(Place<I>, Rational<I>)>),
    /// Any of these with a number that is not rational, or a parametric curve.
    Irrational(Irrational),
}

/// A curve's line in a curve file, and its numbers. Their type is erased, since naming it would put a bound on `Curve`.
#[derive(Debug)]
pub(crate) struct Irrational {
    pub(super) text: Arc<str>,
    /// Its caches are whole after every step.
    pub(super) typed: AssertUnwindSafe<Arc<dyn Any + Send + Sync>>,
}

impl Clone for Irrational {
    fn clone(&self) -> Self {
        Self { text: self.text.clone(), typed: AssertUnwindSafe(self.typed.0.clone()) }
    }
}

impl PartialEq for Irrational {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text
    }
}

impl Eq for Irrational {}

/// Fails unless the weights of a rational Bézier curve are of a kind whose polynomial is positive from 0 to 1.
pub(super) fn check_weights<I: Integer>(weights: &[Number<I>]) -> Result<()> {
    let (Some(first), Some(last)) = (weights.first(), weights.last()) else {
        return Err(Error::invalid("a Bézier curve needs a control point"));
    };
    if first.sign() != Sign::Positive || last.sign() != Sign::Positive {
        return Err(Error::invalid("the first and the last weight must be positive"));
    }
    let is_ellipse = matches!(weights, [a, b, c] if (a * c - b * b).sign() == Sign::Positive);
    if !is_ellipse && weights.iter().any(|weight| weight.sign() == Sign::Negative) {
        return Err(Error::invalid("a weight is negative, and the curve is no arc of an ellipse"));
    }
    Ok(())
}

impl<I: Integer> Shape<I> {
    pub(crate) fn is_straight_or_circular(&self) -> bool {
        matches!(
            self,
            Self::Segment(..) | Self::Ray(..) | Self::Line(..) | Self::Circle { .. } | Self::CircularArc { .. }
        )
    }

    /// The control points of a Bézier curve, rational or not.
    pub(crate) fn weighted_controls(&self) -> Option<Vec<Weighted<I>>> {
        match self {
            Self::Bezier(controls) => {
                Some(controls.iter().map(|[x, y]| [x.clone(), y.clone(), Rational::from_i64(1)]).collect())
            }
            Self::RationalBezier(controls) => Some(homogeneous(controls)),
            _ => None,
        }
    }
}

/// A plane curve: the zero set of a polynomial or a piece of one, a segment, ray or line, a circle or circular arc, or
/// a Bézier curve, rational or not.
///
/// Coordinates are integers, rationals or floats ([`IntoRational`]). Floats are taken exactly; NaN and infinity are
/// errors. The functions in [`curves`](super::curves) also take algebraic reals and other crates' points.
/// [`definition`](Self::definition) reads a curve back. It prints as a line of a curve file, and parses from one.
///
/// ```
/// use zeroset::family::Curve;
///
/// let curves: [Curve; 2] = [Curve::circle((0, 0), 2.5)?, Curve::bezier([(0, 0), (1, 2), (3, 2), (4, 0)])?];
/// assert!(Curve::<zeroset::number::BigInt>::segment((0.0, f64::NAN), (1.0, 1.0)).is_err());
/// # Ok::<(), zeroset::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Curve<I = BigInt> {
    pub(crate) shape: Shape<I>,
}

pub(super) fn place<I, T: IntoRational<I>>((x, y): (T, T)) -> Result<Place<I>> {
    Ok([x.into_rational()?, y.into_rational()?])
}

fn distinct<I: Integer, T: IntoRational<I>>(kind: &str, a: (T, T), b: (T, T)) -> Result<(Place<I>, Place<I>)> {
    let (a, b) = (place(a)?, place(b)?);
    if a == b { Err(Error::invalid(format!("a {kind} needs two different points"))) } else { Ok((a, b)) }
}

fn nonzero<I: Integer>(polynomial: Poly2<I>) -> Result<Poly2<I>> {
    if polynomial.is_zero() {
        return Err(Error::invalid("the polynomial is zero, so its zero set is the whole plane"));
    }
    Ok(polynomial)
}

impl<I: Integer> Curve<I> {
    /// The real zero set of a polynomial other than zero.
    pub fn polynomial(polynomial: Poly2<I>) -> Result<Self> {
        Ok(Self { shape: Shape::Polynomial(nonzero(polynomial)?) })
    }

    /// The part of a polynomial's zero set in the closed box with corners `min` and `max`.
    pub fn clipped<T: IntoRational<I>>(polynomial: Poly2<I>, min: (T, T), max: (T, T)) -> Result<Self> {
        let (min, max) = (place(min)?, place(max)?);
        if min[0] >= max[0] || min[1] >= max[1] {
            return Err(Error::invalid("the box is empty: min must be left of and below max"));
        }
        Ok(Self { shape: Shape::Clipped { polynomial: nonzero(polynomial)?, min, max } })
    }

    /// The arc of a polynomial's zero set that is number `index` from below, counting from 0, for x between `from` and
    /// `to`, with its ends. Where the curve has fewer arcs there is nothing; isolated points and vertical lines do not
    /// count.
    pub fn algebraic_arc<T: IntoRational<I>>(polynomial: Poly2<I>, index: usize, from: T, to: T) -> Result<Self> {
        let (from, to) = (from.into_rational()?, to.into_rational()?);
        if from >= to {
            return Err(Error::invalid(format!("the range of x from {from} to {to} is empty")));
        }
        Ok(Self { shape: Shape::Root { polynomial: nonzero(polynomial)?, index, from, to } })
    }

    /// A line segment; a single point if its ends coincide.
    pub fn segment<T: IntoRational<I>>(from: (T, T), to: (T, T)) -> Result<Self> {
        Ok(Self { shape: Shape::Segment(place(from)?, place(to)?) })
    }

    /// The ray that starts at `from` and passes `through` another point.
    pub fn ray<T: IntoRational<I>>(from: (T, T), through: (T, T)) -> Result<Self> {
        distinct("ray", from, through).map(|(a, b)| Self { shape: Shape::Ray(a, b) })
    }

    /// The line through two different points.
    pub fn line<T: IntoRational<I>>(a: (T, T), b: (T, T)) -> Result<Self> {
        distinct("line", a, b).map(|(a, b)| Self { shape: Shape::Line(a, b) })
    }

    /// A circle, counter-clockwise; a single point if the radius is zero.
    pub fn circle<T: IntoRational<I>>(centre: (T, T), radius: impl IntoRational<I>) -> Result<Self> {
        let radius = radius.into_rational()?;
        if radius.sign() == Sign::Negative {
            return Err(Error::invalid(format!("the radius {radius} is negative")));
        }
        Ok(Self { shape: Shape::Circle { centre: place(centre)?, radius_squared: &radius * &radius } })
    }

    /// The Bézier curve with these control points, of any degree; a single point if there is one.
    pub fn bezier<T: IntoRational<I>>(controls: impl IntoIterator<Item = (T, T)>) -> Result<Self> {
        let controls = controls.into_iter().map(place).collect::<Result<Vec<_>>>()?;
        if controls.is_empty() {
            return Err(Error::invalid("a Bézier curve needs a control point"));
        }
        Ok(Self { shape: Shape::Bezier(controls) })
    }

    /// The rational Bézier curve with these control points and weights, of any degree: a conic, or a span of a NURBS.
    ///
    /// The first and the last weight are positive, and the others not negative. A control point without weight is a
    /// direction, as the middle one of half an ellipse is. For more than half an ellipse, the middle weight w₁ of a
    /// quadratic may be negative while w₁² < w₀w₂.
    pub fn rational_bezier<P: IntoPoint<I>, W: IntoRational<I>>(
        controls: impl IntoIterator<Item = (P, W)>,
    ) -> Result<Self> {
        let exact = |(point, weight): (P, W)| Ok((point.into_point()?, weight.into_rational()?));
        let controls = controls.into_iter().map(exact).collect::<Result<Vec<_>>>()?;
        check_weights(&Vec::from_iter(controls.iter().map(|(_, weight)| Number::from_rational(weight))))?;
        Ok(Self { shape: Shape::RationalBezier(controls) })
    }

    /// The polynomial, if this is the whole zero set of one.
    pub fn as_polynomial(&self) -> Option<&Poly2<I>> {
        if let Shape::Polynomial(polynomial) = &self.shape { Some(polynomial) } else { None }
    }
}
