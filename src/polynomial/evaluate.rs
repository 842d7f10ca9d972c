//! Values of integer polynomials at rational points and on intervals.

use super::{Poly, Poly2};
use crate::number::{BigBall, Bounds, Dyadic, Filter, Integer, Rational, Sign};

impl<I: Integer> Poly<I> {
    /// The value at a rational number.
    pub fn value_at(&self, x: &Rational<I>) -> Rational<I> {
        let numerator = self.evaluate_fraction(x.numerator(), x.denominator(), self.degree());
        Rational::reduced(numerator, x.denominator().power(self.degree() as u32))
    }

    /// The sign at a rational number.
    pub fn sign_at(&self, x: &Rational<I>) -> Sign {
        self.evaluate_fraction(x.numerator(), x.denominator(), self.degree()).signum()
    }

    /// The value at a dyadic number.
    pub(crate) fn value_at_dyadic(&self, x: &Dyadic<I>) -> Dyadic<I> {
        self.coefficients().iter().rev().fold(Dyadic::from_i64(0), |sum, term| {
            let mut sum = &sum * x;
            sum.add_in(&Dyadic::new(term.clone(), 0));
            sum
        })
    }

    /// The polynomial whose one root is `root`.
    pub(crate) fn with_root(root: &Rational<I>) -> Self {
        Self::new(vec![root.numerator().negated(), root.denominator().clone()])
    }

    /// The bit length of the largest coefficient.
    pub(crate) fn height(&self) -> u64 {
        self.coefficients().iter().map(I::bit_length).max().unwrap_or(0)
    }

    /// The coefficients times 2^`exponent`, as intervals of a filter.
    pub(crate) fn filtered<F: Filter>(&self, exponent: i64) -> Vec<F> {
        self.coefficients().iter().map(|term| F::from_bounds(Bounds::of_integer(term, exponent))).collect()
    }
}

impl<I: Integer> Poly2<I> {
    /// A positive multiple of the polynomial in y that is left when `x` is put in.
    pub(crate) fn at_x(&self, x: &Rational<I>) -> Poly<I> {
        let degree = self.inner_degree();
        self.map(|row| row.evaluate_fraction(x.numerator(), x.denominator(), degree))
    }

    /// A positive multiple of the polynomial in x that is left when `y` is put in.
    pub(crate) fn at_y(&self, y: &Rational<I>) -> Poly<I> {
        let (numerator, denominator) = (Poly::constant(y.numerator().clone()), Poly::constant(y.denominator().clone()));
        self.evaluate_fraction(&numerator, &denominator, self.degree())
    }

    /// The sign at a rational point.
    pub fn sign_at(&self, x: &Rational<I>, y: &Rational<I>) -> Sign {
        self.at_x(x).sign_at(y)
    }

    /// Balls around the coefficients of the powers of y, for every x in a ball.
    pub(crate) fn over_ball(&self, x: &BigBall<I>, precision: u64) -> Vec<BigBall<I>> {
        self.coefficients().iter().map(|row| x.horner_exact(row.coefficients(), precision)).collect()
    }

    /// A ball around the values on a box.
    pub(crate) fn on_balls(&self, x: &BigBall<I>, y: &BigBall<I>, precision: u64) -> BigBall<I> {
        y.horner(&self.over_ball(x, precision), precision)
    }
}
