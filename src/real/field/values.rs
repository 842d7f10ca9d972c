//! Values in balls and filters. All arithmetic is that of [`BigBall`], so each result contains the exact one.

use super::extended::{Extended, FieldPoly, FieldPoly2, Number, visit};
use crate::number::{BigBall, Bounds, Dyadic, Filter, Integer, Interval, Rational, Sign};
use crate::polynomial::{Coefficient, Poly};

impl<P: Coefficient> Extended<P> {
    /// Balls around the images under a linear map, given that map on each part. They shrink as the precision grows.
    pub(crate) fn in_balls(
        &self,
        precision: u64,
        of_part: impl Fn(&P) -> Vec<BigBall<P::Integer>>,
    ) -> Vec<BigBall<P::Integer>> {
        let mut parts = self.parts.iter().rev().map(of_part);
        let mut sums = parts.next().expect("there is a part");
        if let Some(field) = &self.field {
            let alpha = field.ball(precision).rounded(precision);
            for mut part in parts {
                part.resize(part.len().max(sums.len()), BigBall::from_i64(0));
                for (term, sum) in part.iter_mut().zip(&sums) {
                    *term = sum.mul(&alpha, precision).add(term, precision);
                }
                sums = part;
            }
        }
        if let Some(denominator) = self.denominator.as_ref().map(BigBall::from_integer) {
            sums.iter_mut().for_each(|sum| *sum = sum.div(&denominator, precision).expect("a denominator is not zero"));
        }
        sums
    }

    /// A number of bits that no coefficient is longer than.
    pub(crate) fn height(&self) -> u64 {
        let mut longest = 0;
        self.parts.iter().for_each(|part| visit(part, |_, value| longest = longest.max(value.bit_length())));
        // Each further part adds the bits of α, and one for the sum.
        longest + self.field.as_ref().map_or(0, |field| (field.root_bits() + 1) * (self.parts.len() as u64 - 1))
    }
}

impl<I: Integer> Number<I> {
    pub(crate) fn ball(&self, precision: u64) -> BigBall<I> {
        if let Some(value) = self.to_rational() {
            return BigBall::from_rational(&value, precision);
        }
        self.in_balls(precision, |part| vec![BigBall::from_integer(part).rounded(precision)]).swap_remove(0)
    }

    /// A ball whose radius is below 2⁻⁵⁵ of its middle. Only zero has no such ball, and its own is exact.
    fn tight_ball(&self) -> BigBall<I> {
        let is_tight =
            |ball: &BigBall<I>| ball.radius_size().is_none_or(|radius| ball.mid().size() > Some(radius + 56));
        (7..).map(|doublings| self.ball(1 << doublings)).find(is_tight).expect("the balls shrink to the number")
    }

    pub(crate) fn sign(&self) -> Sign {
        self.rational().map_or_else(|| self.tight_ball().mid().sign(), I::signum)
    }

    /// Floats around the number times 2^`exponent`.
    pub(crate) fn bounds(&self, exponent: i64) -> Bounds {
        let Interval { lo, hi } = self.tight_ball().interval();
        Interval { lo: lo.scaled(exponent), hi: hi.scaled(exponent) }.bounds()
    }
}

impl<I: Integer> FieldPoly<I> {
    /// The coefficients times 2^`exponent`, as intervals of a filter.
    pub(crate) fn filtered<F: Filter>(&self, exponent: i64) -> Vec<F> {
        match self.as_integral() {
            Some(polynomial) => polynomial.filtered(exponent),
            None => self.coefficients().map(|term| F::from_bounds(term.bounds(exponent))).collect(),
        }
    }

    /// Balls around the coefficients.
    pub(crate) fn balls(&self, precision: u64) -> Vec<BigBall<I>> {
        let ball = |term: &I| BigBall::from_integer(term).rounded(precision);
        self.in_balls(precision, |part| part.coefficients().iter().map(ball).collect())
    }

    /// A ball around the values on a ball.
    pub(crate) fn on_ball(&self, x: &BigBall<I>, precision: u64) -> BigBall<I> {
        self.in_balls(precision, |part| vec![x.horner_exact(part.coefficients(), precision)]).swap_remove(0)
    }

    /// The sign at a rational number.
    pub(crate) fn sign_at(&self, x: &Rational<I>) -> Sign {
        let degree = self.degree();
        self.linear(|part| part.evaluate_fraction(x.numerator(), x.denominator(), degree)).sign()
    }

    /// Whether it vanishes at a dyadic number, as it does only if each part does.
    pub(crate) fn vanishes_at(&self, x: &Dyadic<I>) -> bool {
        self.parts.iter().all(|part| part.value_at_dyadic(x).sign() == Sign::Zero)
    }
}

impl<I: Integer> FieldPoly2<I> {
    /// For each power of y, its coefficients times 2^`exponent`, as intervals of a filter.
    pub(crate) fn filtered<F: Filter>(&self, exponent: i64) -> Vec<Vec<F>> {
        match self.as_integral() {
            Some(polynomial) => polynomial.coefficients().iter().map(|row: &Poly<I>| row.filtered(exponent)).collect(),
            None => self.coefficients().map(|row| row.filtered(exponent)).collect(),
        }
    }

    /// Balls around the coefficients of the powers of y, for every x in a ball.
    pub(crate) fn over_ball(&self, x: &BigBall<I>, precision: u64) -> Vec<BigBall<I>> {
        self.in_balls(precision, |part| part.over_ball(x, precision))
    }

    /// A ball around the values on a box.
    pub(crate) fn on_balls(&self, x: &BigBall<I>, y: &BigBall<I>, precision: u64) -> BigBall<I> {
        y.horner(&self.over_ball(x, precision), precision)
    }
}
