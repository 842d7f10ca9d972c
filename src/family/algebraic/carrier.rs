//! The polynomial that carries each kind of curve.

use crate::family::Shape;
use crate::family::curve::Place;
use crate::family::parametrisation::Parametrisation;
use crate::number::{Integer, Rational};
use crate::polynomial::{Poly, Poly2};
use crate::{Control, Result};

/// A point of the input, in coordinates of this shear.
pub(super) fn sheared<I: Integer>([x, y]: &Place<I>, shear: i32) -> Place<I> {
    [x - &(y * &Rational::from_i64(shear.into())), y.clone()]
}

fn line<I: Integer>(a: &Place<I>, b: &Place<I>) -> Poly2<I> {
    let (dx, dy) = (&b[0] - &a[0], &b[1] - &a[1]);
    let terms = [&(&dy * &a[0]) - &(&dx * &a[1]), -dy, dx];
    let (terms, _) = Rational::common_denominator(&terms);
    Poly::new(vec![Poly::new(terms[..2].to_vec()), Poly::new(terms[2..].to_vec())])
}

/// Negative inside the circle.
fn circle<I: Integer>([x, y]: &Place<I>, radius_squared: &Rational<I>) -> Poly2<I> {
    let terms = [&(&(x * x) + &(y * y)) - radius_squared, -(x + x), Rational::from_i64(1), -(y + y)];
    let (terms, one) = Rational::common_denominator(&terms);
    Poly::new(vec![Poly::new(terms[..3].to_vec()), Poly::new(terms[3..].to_vec()), Poly::constant(one)])
}

/// A polynomial, in the input's coordinates, whose zero set contains the shape; `None` if the shape is a single point.
/// For all but the kinds that are given by a polynomial, it is irreducible.
pub(super) fn carrier<I: Integer>(shape: &Shape<I>, control: &Control) -> Result<Option<Poly2<I>>> {
    Ok(match shape {
        Shape::Polynomial(polynomial) | Shape::Clipped { polynomial, .. } | Shape::Root { polynomial, .. } => {
            Some(polynomial.clone())
        }
        Shape::Segment(a, b) | Shape::Ray(a, b) | Shape::Line(a, b) => (a != b).then(|| line(a, b)),
        Shape::Circle { centre, radius_squared } | Shape::CircularArc { centre, radius_squared, .. } => {
            (!radius_squared.numerator().is_zero()).then(|| circle(centre, radius_squared))
        }
        Shape::Bezier(_) | Shape::RationalBezier(_) => {
            Parametrisation::of(shape, control)?.map_or(Ok(None), |path| path.implicit(control))?
        }
    })
}
