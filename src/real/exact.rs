//! The numbers and points that callers give.

use num_rational::BigRational;

use super::{AlgebraicReal, Real};
use crate::number::{BigInt, Filter, Integer, IntoRational, Point2, Rational};
use crate::{Control, Result};

/// An exact number that can serve as a coefficient or a coordinate. Implement it for your own rationals or number fields,
/// and check it with [`conformance::number`](crate::conformance::number).
///
/// A float is taken exactly, so `0.1` is not 1/10.
pub trait ToReal<I: Integer = BigInt> {
    /// The same number as an algebraic real. Fails if it is none, as NaN is.
    fn to_real(&self, control: &Control) -> Result<Real<I>>;
}

impl<I: Integer, T: ToReal<I> + ?Sized> ToReal<I> for &T {
    fn to_real(&self, control: &Control) -> Result<Real<I>> {
        T::to_real(self, control)
    }
}

/// The same number in another model.
pub(crate) fn recast<I: Integer, R: AlgebraicReal<I>>(value: &impl AlgebraicReal<I>, control: &Control) -> Result<R> {
    match (value as &dyn std::any::Any).downcast_ref::<R>() {
        Some(same) => Ok(same.clone()),
        None => R::from_interval(value.polynomial(), &value.isolating_interval(control)?, control),
    }
}

impl<I: Integer, F: Filter> ToReal<I> for Real<I, F> {
    fn to_real(&self, control: &Control) -> Result<Real<I>> {
        recast(self, control)
    }
}

macro_rules! rationals {
    ($($type:ty),*) => {$(
        impl<I: Integer> ToReal<I> for $type {
            fn to_real(&self, _: &Control) -> Result<Real<I>> {
                Ok(Real::from_rational(&Clone::clone(self).into_rational()?))
            }
        }
    )*};
}

rationals!(i32, u32, i64, f32, f64, BigInt, BigRational, Rational<I>);

/// A point with exact coordinates: a pair or an array of [numbers](ToReal) such as `(0, 0.5)`, a [`Point2`], a point of an
/// arrangement, or one of `kurbo` or `geo-types` with the feature of that name.
pub trait ToRealPoint<I: Integer = BigInt> {
    /// The exact x and y.
    fn to_reals(&self, control: &Control) -> Result<[Real<I>; 2]>;
}

impl<I: Integer, X: ToReal<I>, Y: ToReal<I>> ToRealPoint<I> for (X, Y) {
    fn to_reals(&self, control: &Control) -> Result<[Real<I>; 2]> {
        Ok([self.0.to_real(control)?, self.1.to_real(control)?])
    }
}

impl<I: Integer, T: ToReal<I>> ToRealPoint<I> for [T; 2] {
    fn to_reals(&self, control: &Control) -> Result<[Real<I>; 2]> {
        (&self[0], &self[1]).to_reals(control)
    }
}

impl<I: Integer> ToRealPoint<I> for Point2 {
    fn to_reals(&self, control: &Control) -> Result<[Real<I>; 2]> {
        (self.x, self.y).to_reals(control)
    }
}

impl<I: Integer, P: ToRealPoint<I> + ?Sized> ToRealPoint<I> for &P {
    fn to_reals(&self, control: &Control) -> Result<[Real<I>; 2]> {
        P::to_reals(self, control)
    }
}
