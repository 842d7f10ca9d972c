//! Transforming polynomials in x, y and z.

use super::{Poly, Poly2, Poly3};
use crate::number::{Integer, Rational};

impl<I: Integer> Poly3<I> {
    /// Puts polynomials for x, y and z.
    #[must_use]
    pub fn substituted(&self, x: &Self, y: &Self, z: &Self) -> Self {
        let lift = |term: &I| Self::constant(Poly::constant(Poly::constant(term.clone())));
        self.map(|plane| plane.map(|row| row.map(lift).evaluate(x)).evaluate(y)).evaluate(z)
    }

    /// The derivative by x, y or z, for `axis` 0, 1 or 2.
    pub(crate) fn partial(&self, axis: usize) -> Self {
        match axis {
            0 => self.map(Poly2::derivative_x),
            1 => self.map(Poly::derivative),
            _ => self.derivative(),
        }
    }

    /// A positive multiple of what is left when `value` is put for one variable. The other two keep their order.
    pub(crate) fn cut(&self, axis: usize, value: &Rational<I>) -> Poly2<I> {
        let (top, bottom) = (value.numerator(), value.denominator());
        let row = |term: &I| Poly::constant(term.clone());
        match axis {
            0 => {
                let degree = self.coefficients().iter().map(Poly::inner_degree).max().unwrap_or(0);
                self.map(|plane| plane.map(|row| row.evaluate_fraction(top, bottom, degree)))
            }
            1 => self.map(|plane| plane.evaluate_fraction(&row(top), &row(bottom), self.inner_degree())),
            _ => self.evaluate_fraction(&Poly::constant(row(top)), &Poly::constant(row(bottom)), self.degree()),
        }
    }
}
