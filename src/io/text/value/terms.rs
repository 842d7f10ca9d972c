//! From lists of terms to dense polynomials.

use crate::number::{Integer, Rational, Ring};
use crate::polynomial::{Poly, Poly2, Poly3};
use crate::real::{Extended, FieldPoly3, Number};

/// The exponents of x, y and z.
pub type Powers = [u32; 3];

pub trait FromTerms: Ring {
    type Integer: Integer;
    const VARIABLES: usize;

    /// The terms have different powers, and are sorted by z, y, x. A type without fractions ignores the denominator.
    fn from_fraction(terms: Vec<(Powers, Self::Integer)>, denominator: Option<Self::Integer>) -> Self;

    /// A positive multiple, if the type can hold one. The polynomial has no other variables.
    fn from_real(polynomial: FieldPoly3<Self::Integer>) -> Option<Self>;
}

/// The polynomial in variable number `axis` whose coefficients `inner` makes from runs of terms.
fn nest<I, R: Ring>(terms: Vec<(Powers, I)>, axis: usize, inner: impl Fn(Vec<(Powers, I)>) -> R) -> Poly<R> {
    let mut coefficients = Vec::new();
    let mut terms = terms.into_iter().peekable();
    while let Some(power) = terms.peek().map(|term| term.0[axis]) {
        coefficients.resize_with(power as usize, || R::from_i64(0));
        coefficients.push(inner(std::iter::from_fn(|| terms.next_if(|term| term.0[axis] == power)).collect()));
    }
    Poly::new(coefficients)
}

fn in_x<I: Integer>(terms: Vec<(Powers, I)>) -> Poly<I> {
    let mut coefficients = Vec::with_capacity(terms.last().map_or(0, |term| term.0[0] as usize + 1));
    for (powers, value) in terms {
        coefficients.resize_with(powers[0] as usize, || I::from_i64(0));
        coefficients.push(value);
    }
    Poly::new(coefficients)
}

macro_rules! from_terms {
    ($($type:ident in $variables:literal => $build:expr, $narrow:expr;)*) => {$(
        impl<I: Integer> FromTerms for $type<I> {
            type Integer = I;
            const VARIABLES: usize = $variables;

            fn from_fraction(terms: Vec<(Powers, I)>, _: Option<I>) -> Self {
                $build(terms)
            }

            fn from_real(polynomial: FieldPoly3<I>) -> Option<Self> {
                <Extended<Self> as FromTerms>::from_real(polynomial)?.rational().cloned()
            }
        }

        impl<I: Integer> FromTerms for Extended<$type<I>> {
            type Integer = I;
            const VARIABLES: usize = $variables;

            fn from_fraction(terms: Vec<(Powers, I)>, denominator: Option<I>) -> Self {
                let whole = Self::from($type::<I>::from_fraction(terms, None));
                let Some(denominator) = denominator else { return whole };
                whole.times(&Self::from_number(&Number::from_rational(&Rational::reduced(I::from_i64(1), denominator))))
            }

            fn from_real(polynomial: FieldPoly3<I>) -> Option<Self> {
                Some($narrow(polynomial))
            }
        }
    )*};
}
from_terms! {
    Poly in 1 => in_x, |all: FieldPoly3<I>| all.coefficient(0).coefficient(0);
    Poly2 in 2 => |terms| nest(terms, 1, in_x), |all: FieldPoly3<I>| all.coefficient(0);
    Poly3 in 3 => |terms| nest(terms, 2, |layer| nest(layer, 1, in_x)), std::convert::identity;
}
