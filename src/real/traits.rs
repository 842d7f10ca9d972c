//! The algebraic-real trait.

use std::cmp::Ordering;
use std::fmt::Debug;

use crate::number::{Bounds, Integer, Interval, Rational, Sign, nearest_f64};
use crate::polynomial::Poly;
use crate::{Control, Result};

/// A real root of an integer polynomial. Every answer is exact, and fails only when `control` stops it.
///
/// Cloning should be cheap. A model may remember refinements behind `&self`, but only [`enclose`](Self::enclose) and
/// [`bounds`](Self::bounds) may show them.
pub trait AlgebraicReal<I: Integer>: Clone + Debug + Send + Sync + 'static {
    /// All real roots of a square-free polynomial, ascending. A non-zero constant has none.
    fn isolate(square_free: &Poly<I>, control: &Control) -> Result<Vec<Self>>;

    /// A rational number.
    fn from_rational(value: &Rational<I>) -> Self;

    /// A square-free polynomial with this root, not always the smallest. It never changes.
    fn polynomial(&self) -> &Poly<I>;

    /// An interval that contains the number and is at most 2^−`precision` wide.
    fn enclose(&self, precision: i64, control: &Control) -> Result<Interval<I>>;

    /// The order of two numbers, which may be roots of different polynomials.
    fn compare(&self, other: &Self, control: &Control) -> Result<Ordering>;

    /// The sign of any polynomial at this number.
    fn sign_of(&self, polynomial: &Poly<I>, control: &Control) -> Result<Sign>;

    /// The order against a rational number.
    fn compare_rational(&self, value: &Rational<I>, control: &Control) -> Result<Ordering> {
        Ok(self.sign_of(&Poly::with_root(value), control)?.into())
    }

    /// Floats on both sides, for filters. They should agree in some 40 leading bits where the range of floats allows.
    fn bounds(&self, control: &Control) -> Result<Bounds> {
        Ok(self.enclose(64, control)?.bounds())
    }

    /// The nearest float; infinite beyond their range.
    fn to_f64(&self, control: &Control) -> Result<f64> {
        nearest_f64(
            |precision| self.enclose(precision, control),
            |at| self.compare_rational(&at.clone().into(), control),
        )
    }
}
