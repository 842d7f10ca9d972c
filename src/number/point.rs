//! Points as callers give them.

use super::{Integer, IntoRational, Point2, Rational};
use crate::Result;

/// A point with exact coordinates: a pair such as `(0, 0.5)`, an array, a [`Point2`], or a point of `kurbo` or
/// `geo-types` with the feature of that name.
pub trait IntoPoint<I> {
    /// The exact x and y. Fails for NaN and infinity.
    fn into_point(self) -> Result<[Rational<I>; 2]>;
}

impl<I, X: IntoRational<I>, Y: IntoRational<I>> IntoPoint<I> for (X, Y) {
    fn into_point(self) -> Result<[Rational<I>; 2]> {
        Ok([self.0.into_rational()?, self.1.into_rational()?])
    }
}

impl<I, T: IntoRational<I>> IntoPoint<I> for [T; 2] {
    fn into_point(self) -> Result<[Rational<I>; 2]> {
        let [x, y] = self;
        (x, y).into_point()
    }
}

impl<I: Integer> IntoPoint<I> for Point2 {
    fn into_point(self) -> Result<[Rational<I>; 2]> {
        (self.x, self.y).into_point()
    }
}

impl<I, P: IntoPoint<I> + Clone> IntoPoint<I> for &P {
    fn into_point(self) -> Result<[Rational<I>; 2]> {
        self.clone().into_point()
    }
}
