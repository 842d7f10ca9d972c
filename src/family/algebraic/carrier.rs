//! The polynomial that carries each kind of curve.

use crate::family::figure::{Figure, Spot};
use crate::family::parametrisation::Parametrisation;
use crate::number::{Integer, Ring};
use crate::real::{FieldPoly2, Number};
use crate::{Control, Result};

/// A point of the input, in coordinates of this shear.
pub(super) fn sheared<I: Integer>([x, y]: &Spot<I>, shear: i32) -> Spot<I> {
    let x = if shear == 0 { x.clone() } else { x - &(y * &Number::from_i64(shear.into())) };
    [x, y.clone()]
}

fn line<I: Integer>([a, b]: &[Spot<I>; 2], control: &Control) -> Result<FieldPoly2<I>> {
    let (dx, dy) = (&b[0] - &a[0], &b[1] - &a[1]);
    FieldPoly2::from_numbers(vec![([0, 0], &dy * &a[0] - &dx * &a[1]), ([1, 0], -dy), ([0, 1], dx)], control)
}

/// Negative inside the circle.
fn circle<I: Integer>([x, y]: &Spot<I>, radius_squared: &Number<I>, control: &Control) -> Result<FieldPoly2<I>> {
    let (constant, one) = (&(x * x + y * y) - radius_squared, Number::from_i64(1));
    let terms = vec![([0, 0], constant), ([1, 0], -(x + x)), ([0, 1], -(y + y)), ([2, 0], one.clone()), ([0, 2], one)];
    FieldPoly2::from_numbers(terms, control)
}

/// A polynomial, in the input's coordinates, whose zero set contains the figure; `None` if that is a single point. For
/// all but the kinds that are given by a polynomial, it is irreducible.
pub(super) fn carrier<I: Integer>(figure: &Figure<I>, control: &Control) -> Result<Option<FieldPoly2<I>>> {
    let polynomial = match figure {
        Figure::Polynomial(polynomial) | Figure::Clipped { polynomial, .. } | Figure::Root { polynomial, .. } => {
            Some(polynomial.clone())
        }
        Figure::Straight { through, .. } => (through[0] != through[1]).then(|| line(through, control)).transpose()?,
        Figure::Circle { centre, radius_squared } | Figure::Arc { centre, radius_squared, .. } => {
            (!radius_squared.is_zero()).then(|| circle(centre, radius_squared, control)).transpose()?
        }
        Figure::Parametric(quotients) => Parametrisation::of_quotients(quotients, control)?.implicit(control)?,
        Figure::Bezier(controls) => Parametrisation::new(controls, control)?.implicit(control)?,
    };
    Ok(polynomial.map(FieldPoly2::cleared))
}
