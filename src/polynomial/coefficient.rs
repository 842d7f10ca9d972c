//! The rings over which polynomials have gcds and resultants.

use super::Poly;
use crate::number::{Integer, Ring, Sign};
use crate::{Control, Result};

/// A coefficient ring with gcds and resultants: every [`Integer`], and polynomials over such a ring.
///
/// The trait is sealed. It is what lets [`Poly::gcd`] or [`Poly::resultant`] serve any number of variables.
pub trait Coefficient: Nested {}

impl<R: Nested> Coefficient for R {}

/// An integer, or a polynomial seen as a nest of polynomials with integers at the bottom.
pub trait Nested: Ring {
    /// The integers at the bottom.
    type Integer: Integer;
    /// The number of variables.
    const DEPTH: usize;

    /// The integer as an element of this ring.
    fn lift(value: Self::Integer) -> Self;
    /// The innermost leading coefficient; `None` for zero.
    fn bottom_leading(&self) -> Option<&Self::Integer>;
    /// Visits the terms that are not zero, in ascending order. The first `DEPTH` places of `powers` receive their
    /// exponents, innermost variable first.
    fn visit<'a>(&'a self, powers: &mut [usize], visitor: &mut impl FnMut(&[usize], &'a Self::Integer));
    /// Adds a term, given as in [`visit`](Self::visit).
    fn add_term(&mut self, powers: &[usize], value: &Self::Integer);
    /// The quotient, if the division leaves no remainder. `divisor` is not zero.
    fn quotient(&self, divisor: &Self, control: &Control) -> Result<Option<Self>>;
    /// The greatest common divisor, with a positive innermost leading coefficient.
    fn common(&self, other: &Self, control: &Control) -> Result<Self>;

    /// Whether this is 1 or −1.
    fn is_unit(&self) -> bool;

    /// `self` or its negative, whichever has a positive innermost leading coefficient.
    #[must_use]
    fn made_positive(mut self) -> Self {
        if self.bottom_leading().is_some_and(|leading| leading.signum() == Sign::Negative) {
            self.negate();
        }
        self
    }
}

impl<I: Integer> Nested for I {
    type Integer = I;
    const DEPTH: usize = 0;

    fn lift(value: I) -> I {
        value
    }

    fn bottom_leading(&self) -> Option<&I> {
        (!self.is_zero()).then_some(self)
    }

    #[inline]
    fn visit<'a>(&'a self, powers: &mut [usize], visitor: &mut impl FnMut(&[usize], &'a I)) {
        if !self.is_zero() {
            visitor(powers, self);
        }
    }

    fn add_term(&mut self, _: &[usize], value: &I) {
        self.add_in(value);
    }

    fn quotient(&self, divisor: &I, _: &Control) -> Result<Option<I>> {
        let (quotient, remainder) = self.divide(divisor);
        Ok(remainder.is_zero().then_some(quotient))
    }

    fn common(&self, other: &I, _: &Control) -> Result<I> {
        Ok(self.common_divisor(other))
    }

    fn is_unit(&self) -> bool {
        self.bit_length() == 1
    }
}

impl<R: Nested> Nested for Poly<R> {
    type Integer = R::Integer;
    const DEPTH: usize = R::DEPTH + 1;

    fn lift(value: R::Integer) -> Self {
        Self::constant(R::lift(value))
    }

    fn bottom_leading(&self) -> Option<&R::Integer> {
        self.leading()?.bottom_leading()
    }

    fn visit<'a>(&'a self, powers: &mut [usize], visitor: &mut impl FnMut(&[usize], &'a R::Integer)) {
        for (power, term) in self.coefficients().iter().enumerate() {
            powers[R::DEPTH] = power;
            term.visit(powers, visitor);
        }
    }

    fn add_term(&mut self, powers: &[usize], value: &R::Integer) {
        let mut terms = std::mem::replace(self, Self::zero()).into_coefficients();
        let power = powers[R::DEPTH];
        terms.resize_with(terms.len().max(power + 1), || R::from_i64(0));
        terms[power].add_term(powers, value);
        *self = Self::new(terms);
    }

    fn quotient(&self, divisor: &Self, control: &Control) -> Result<Option<Self>> {
        self.exact_div(divisor, control)
    }

    fn common(&self, other: &Self, control: &Control) -> Result<Self> {
        self.gcd(other, control)
    }

    fn is_unit(&self) -> bool {
        matches!(self.coefficients(), [constant] if constant.is_unit())
    }
}
