//! The polynomial type and its ring operations.

use std::ops::{Add, Mul, Neg, Sub};

use crate::number::{BigInt, Ring};

/// A dense polynomial in one variable with coefficients in `R`, which may be polynomials in turn.
///
/// The outermost variable is the *main* one: degree, derivative and resultant refer to it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Poly<R = BigInt> {
    /// Lowest power first; the last is not zero.
    coefficients: Vec<R>,
}

/// A polynomial in y whose coefficients are polynomials in x.
pub type Poly2<I = BigInt> = Poly<Poly<I>>;

/// A polynomial in z whose coefficients are polynomials in x and y.
pub type Poly3<I = BigInt> = Poly<Poly2<I>>;

impl<R: Ring> Poly<R> {
    /// The polynomial with these coefficients, lowest power first.
    pub fn new(mut coefficients: Vec<R>) -> Self {
        while coefficients.last().is_some_and(R::is_zero) {
            coefficients.pop();
        }
        Self { coefficients }
    }

    /// [`new`](Self::new) for machine integers.
    pub fn from_i64s(coefficients: &[i64]) -> Self {
        Self::new(coefficients.iter().map(|&value| R::from_i64(value)).collect())
    }

    /// The zero polynomial.
    pub const fn zero() -> Self {
        Self { coefficients: Vec::new() }
    }

    /// A polynomial without the main variable.
    pub fn constant(value: R) -> Self {
        Self::new(vec![value])
    }

    /// The main variable.
    pub fn variable() -> Self {
        Self::from_i64s(&[0, 1])
    }

    /// The coefficients, lowest power first, up to the last that is not zero.
    #[inline]
    pub fn coefficients(&self) -> &[R] {
        &self.coefficients
    }

    /// [`coefficients`](Self::coefficients), by value.
    pub fn into_coefficients(self) -> Vec<R> {
        self.coefficients
    }

    /// The coefficient of the main variable to this power.
    pub fn coefficient(&self, power: usize) -> R {
        self.coefficients.get(power).cloned().unwrap_or_else(|| R::from_i64(0))
    }

    /// The degree in the main variable; 0 for every constant, zero included.
    #[inline]
    pub fn degree(&self) -> usize {
        self.coefficients.len().saturating_sub(1)
    }

    /// The coefficient of the highest power; `None` for zero.
    #[inline]
    pub fn leading(&self) -> Option<&R> {
        self.coefficients.last()
    }

    /// The derivative by the main variable.
    #[must_use]
    pub fn derivative(&self) -> Self {
        let mut terms: Vec<R> = self.coefficients.iter().skip(1).cloned().collect();
        terms.iter_mut().zip(1..).for_each(|(term, power)| term.scale_in(power));
        Self::new(terms)
    }

    /// Puts `value` for the main variable.
    pub fn evaluate(&self, value: &R) -> R {
        self.coefficients.iter().rev().fold(R::from_i64(0), |sum, term| {
            let mut sum = sum.times(value);
            sum.add_in(term);
            sum
        })
    }

    /// Puts `numerator` / `denominator` for the main variable and multiplies by `denominator`^`degree`, where `degree`
    /// is at least this polynomial's.
    pub(crate) fn evaluate_fraction(&self, numerator: &R, denominator: &R, degree: usize) -> R {
        let mut sum = R::from_i64(0);
        let mut scale = denominator.power((degree - self.degree()) as u32);
        for (power, term) in self.coefficients.iter().enumerate().rev() {
            sum = sum.times(numerator);
            sum.add_in(&term.times(&scale));
            if power > 0 {
                scale = scale.times(denominator);
            }
        }
        sum
    }

    /// Applies `function` to every coefficient.
    pub fn map<S: Ring>(&self, function: impl FnMut(&R) -> S) -> Poly<S> {
        Poly::new(self.coefficients.iter().map(function).collect())
    }

    /// Every coefficient times `factor`.
    #[must_use]
    pub fn scaled(&self, factor: &R) -> Self {
        self.map(|term| term.times(factor))
    }

    /// The terms up to this degree.
    pub(crate) fn truncated(&self, degree: usize) -> Self {
        Self::new(self.coefficients.iter().take(degree + 1).cloned().collect())
    }

    fn combine(&mut self, other: &Self, operation: impl Fn(&mut R, &R)) {
        let mut terms = std::mem::take(&mut self.coefficients);
        terms.resize_with(terms.len().max(other.coefficients.len()), || R::from_i64(0));
        terms.iter_mut().zip(&other.coefficients).for_each(|(term, other)| operation(term, other));
        *self = Self::new(terms);
    }
}

impl<R: Ring> Poly<Poly<R>> {
    /// Exchanges the main variable with the next one.
    #[must_use]
    pub fn transposed(&self) -> Self {
        let column = |power: usize| self.map(|row| row.coefficient(power));
        Self::new((0..=self.inner_degree()).map(column).collect())
    }

    /// The degree in the variable next to the main one.
    pub(crate) fn inner_degree(&self) -> usize {
        self.coefficients.iter().map(Poly::degree).max().unwrap_or(0)
    }
}

impl<R: Ring> Ring for Poly<R> {
    fn from_i64(value: i64) -> Self {
        if value == 0 { Self::zero() } else { Self::constant(R::from_i64(value)) }
    }

    #[inline]
    fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    fn add_in(&mut self, other: &Self) {
        self.combine(other, R::add_in);
    }

    fn sub_in(&mut self, other: &Self) {
        self.combine(other, R::sub_in);
    }

    fn negate(&mut self) {
        self.coefficients.iter_mut().for_each(R::negate);
    }

    fn times(&self, other: &Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return Self::zero();
        }
        let mut terms = vec![R::from_i64(0); self.degree() + other.degree() + 1];
        for (i, a) in self.coefficients.iter().enumerate().filter(|(_, a)| !a.is_zero()) {
            for (term, b) in terms[i..].iter_mut().zip(&other.coefficients).filter(|(_, b)| !b.is_zero()) {
                term.add_in(&a.times(b));
            }
        }
        Self::new(terms)
    }

    fn scale_in(&mut self, factor: i64) {
        if factor == 0 {
            self.coefficients.clear();
        }
        self.coefficients.iter_mut().for_each(|term| term.scale_in(factor));
    }
}

macro_rules! operators {
    ($($operator:ident $method:ident $ring_method:ident),*) => {$(
        impl<R: Ring> $operator for &Poly<R> {
            type Output = Poly<R>;

            fn $method(self, other: Self) -> Poly<R> {
                self.$ring_method(other)
            }
        }

        impl<R: Ring> $operator for Poly<R> {
            type Output = Self;

            fn $method(self, other: Self) -> Self {
                self.$ring_method(&other)
            }
        }
    )*};
}
operators!(Add add plus, Sub sub minus, Mul mul times);

impl<R: Ring> Neg for Poly<R> {
    type Output = Self;

    fn neg(mut self) -> Self {
        self.negate();
        self
    }
}
