//! The rings over which polynomials have gcds and resultants.

use super::modular::{self, Flat};
use super::{Poly, factor};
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
    /// [`Poly::factors`], of which an integer has none.
    fn irreducible_powers(&self, control: &Control) -> Result<Vec<(Self, u32)>>;
    /// [`Poly::irreducibles`] for polynomials over this ring.
    fn irreducibles_over(f: Poly<Self>, control: &Control) -> Result<Vec<Poly<Self>>>;

    /// The integer, if this is one other than zero.
    fn as_integer(&self) -> Option<&Self::Integer>;
    /// Appends the integers to a flat copy.
    fn flatten(&self, flat: &mut Flat);
    /// The dense polynomial with these lengths and these steps between powers, both from the innermost variable on.
    fn assemble(lengths: &[usize], strides: &[usize], integers: &mut impl Iterator<Item = Self::Integer>) -> Self;
    /// The value at a fixed point modulo a fixed prime.
    fn residue(&self, scratch: &mut Vec<u64>) -> u32;

    /// Whether this is 1 or −1.
    fn is_unit(&self) -> bool {
        self.as_integer().is_some_and(|value| value.bit_length() == 1)
    }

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

    fn irreducible_powers(&self, _: &Control) -> Result<Vec<(I, u32)>> {
        Ok(Vec::new())
    }

    fn irreducibles_over(f: Poly<I>, control: &Control) -> Result<Vec<Poly<I>>> {
        let factors = factor::in_one_variable(f.map(I::convert), control)?;
        Ok(factors.iter().map(|factor| factor.map(Integer::convert)).collect())
    }

    fn as_integer(&self) -> Option<&I> {
        self.bottom_leading()
    }

    fn flatten(&self, flat: &mut Flat) {
        flat.push_integer(self);
    }

    fn assemble(_: &[usize], _: &[usize], integers: &mut impl Iterator<Item = I>) -> I {
        integers.next().expect("there is an integer for each term")
    }

    #[inline]
    fn residue(&self, scratch: &mut Vec<u64>) -> u32 {
        modular::integer_residue(self, scratch)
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

    fn irreducible_powers(&self, control: &Control) -> Result<Vec<(Self, u32)>> {
        self.factors(control)
    }

    fn irreducibles_over(f: Poly<Self>, control: &Control) -> Result<Vec<Poly<Self>>> {
        factor::in_several_variables(f, control)
    }

    fn as_integer(&self) -> Option<&R::Integer> {
        if let [constant] = self.coefficients() { constant.as_integer() } else { None }
    }

    fn flatten(&self, flat: &mut Flat) {
        flat.push_polynomial(self.coefficients());
    }

    fn assemble(lengths: &[usize], strides: &[usize], integers: &mut impl Iterator<Item = R::Integer>) -> Self {
        let (length, stride) = (lengths[R::DEPTH], strides[R::DEPTH]);
        let mut terms = Vec::with_capacity((length - 1) * stride + 1);
        for at in 0..length {
            terms.resize_with(at * stride, || R::from_i64(0));
            terms.push(R::assemble(lengths, strides, integers));
        }
        Self::new(terms)
    }

    fn residue(&self, scratch: &mut Vec<u64>) -> u32 {
        modular::polynomial_residue(self.coefficients(), scratch)
    }
}
