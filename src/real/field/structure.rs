//! Degrees, coefficients, derivatives and substitutions: what acts on each part alone.

use std::collections::BTreeMap;

use smallvec::smallvec;

use super::extended::{Extended, FieldPoly, FieldPoly2, FieldPoly3, Number, visit};
use super::generator::Parts;
use crate::number::{Integer, Rational, Ring};
use crate::polynomial::{Coefficient, Poly, Poly2, Poly3};

impl<P: Coefficient> Extended<P> {
    /// The terms that are not zero, each with its exponents from x on. The last is the innermost leading one.
    pub(crate) fn numbers(&self) -> Vec<(Vec<usize>, Number<P::Integer>)> {
        let mut terms: BTreeMap<Vec<usize>, Parts<P::Integer>> = BTreeMap::new();
        for (at, part) in self.parts.iter().enumerate() {
            visit(part, |powers, value| {
                let zeros = || smallvec![P::Integer::from_i64(0); self.parts.len()];
                terms.entry(powers.iter().rev().copied().collect()).or_insert_with(zeros)[at] = value.clone();
            });
        }
        let term = |(powers, parts): (Vec<usize>, _)| {
            (powers.into_iter().rev().collect(), Extended::new(parts, self.field.as_ref(), self.denominator.clone()))
        };
        terms.into_iter().map(term).collect()
    }

    /// The highest degree of a term in all variables together.
    pub fn total_degree(&self) -> usize {
        self.most(|part| {
            let mut most = 0;
            visit(part, |powers, _| most = most.max(powers.iter().sum()));
            most
        })
    }
}

impl<R: Coefficient> Extended<Poly<R>> {
    /// The main variable.
    pub(crate) fn variable() -> Self {
        Poly::variable().into()
    }

    /// A polynomial without the main variable.
    pub(crate) fn constant(value: &Extended<R>) -> Self {
        value.linear(|part| Poly::constant(part.clone()))
    }

    /// The polynomial with these coefficients, lowest power first.
    pub(crate) fn from_coefficients(coefficients: &[Extended<R>]) -> Self {
        let step = |sum: Self, term: &Extended<R>| sum * Self::variable() + Self::constant(term);
        coefficients.iter().rev().fold(Self::from_i64(0), step)
    }

    /// The degree in the main variable, which is the last of x, y and z.
    #[inline]
    pub(crate) fn degree(&self) -> usize {
        self.most(Poly::degree)
    }

    pub(crate) fn coefficient(&self, power: usize) -> Extended<R> {
        self.linear(|part| part.coefficient(power))
    }

    /// The coefficients from the lowest power to the degree.
    pub(crate) fn coefficients(&self) -> impl DoubleEndedIterator<Item = Extended<R>> + ExactSizeIterator {
        (0..self.degree() + usize::from(!self.is_zero())).map(|power| self.coefficient(power))
    }

    /// The derivative by the main variable.
    #[must_use]
    pub(crate) fn derivative(&self) -> Self {
        self.linear(Poly::derivative)
    }

    /// The terms up to this degree.
    #[must_use]
    pub(crate) fn truncated(&self, degree: usize) -> Self {
        self.linear(|part| part.truncated(degree))
    }

    /// The highest power of the main variable that divides it; 0 for zero.
    pub(crate) fn order(&self) -> usize {
        self.parts.iter().filter(|part| !part.is_zero()).map(Poly::order).min().unwrap_or(0)
    }

    /// The largest stride by which both can be [deflated](Self::deflated).
    pub(crate) fn common_stride(&self, other: &Self) -> usize {
        let strides = [self, other].into_iter().flat_map(|whole| {
            let parts = whole.parts.iter().filter(|part| !part.is_zero());
            parts.flat_map(|part| [part.stride(), part.order() - whole.order()])
        });
        strides.fold(0, num_integer::gcd).max(1)
    }

    /// The q with `self` = t^[order](Self::order)·q(t^`stride`).
    #[must_use]
    pub(crate) fn deflated(&self, stride: usize) -> Self {
        let order = self.order();
        self.linear(|part| Poly::new(part.coefficients().iter().skip(order).step_by(stride).cloned().collect()))
    }

    /// Puts `value` for the main variable.
    pub(crate) fn evaluate(&self, value: &Extended<R>) -> Extended<R> {
        self.coefficients().rev().fold(Extended::from_i64(0), |sum, term| sum.times(value).plus(&term))
    }

    /// Puts a polynomial for the main variable.
    #[must_use]
    pub(crate) fn composed(&self, inner: &Self) -> Self {
        self.coefficients().rev().fold(Self::from_i64(0), |sum, term| sum.times(inner).plus(&Self::constant(&term)))
    }
}

impl<R: Coefficient> Extended<Poly<Poly<R>>> {
    /// Exchanges the main variable with the next one.
    #[must_use]
    pub(crate) fn transposed(&self) -> Self {
        self.linear(Poly::transposed)
    }

    /// The degree in the variable next to the main one.
    pub(crate) fn inner_degree(&self) -> usize {
        self.most(Poly::inner_degree)
    }
}

impl<P: Coefficient> Extended<P> {
    /// Applies `cut`, which puts in `value` and multiplies by its denominator to the power `degree`, so that all parts
    /// are multiplied alike.
    fn put<Q: Coefficient<Integer = P::Integer>>(
        &self,
        value: &Rational<P::Integer>,
        degree: impl Fn(&P) -> usize,
        cut: impl Fn(&P) -> Q,
    ) -> Extended<Q> {
        let most = self.most(&degree);
        self.linear(|part| match most - degree(part) {
            0 => cut(part),
            lacking => cut(part).times(&Q::lift(value.denominator().power(lacking as u32))),
        })
    }
}

impl<I: Integer> FieldPoly<I> {
    /// The polynomial x.
    pub fn x() -> Self {
        Self::variable()
    }
}

impl<I: Integer> FieldPoly2<I> {
    /// The polynomial x.
    pub fn x() -> Self {
        Poly2::<I>::x().into()
    }

    /// The polynomial y.
    pub fn y() -> Self {
        Self::variable()
    }

    #[must_use]
    pub(crate) fn derivative_x(&self) -> Self {
        self.linear(Poly2::derivative_x)
    }

    /// f(x + `shear`·y, y).
    #[must_use]
    pub(crate) fn sheared(&self, shear: i64) -> Self {
        self.linear(|part| part.sheared(shear))
    }

    /// A positive multiple of the polynomial in y that is left when `x` is put in.
    pub(crate) fn at_x(&self, x: &Rational<I>) -> FieldPoly<I> {
        self.put(x, Poly::inner_degree, |part| part.at_x(x))
    }

    /// A positive multiple of the polynomial in x that is left when `y` is put in.
    pub(crate) fn at_y(&self, y: &Rational<I>) -> FieldPoly<I> {
        self.put(y, Poly::degree, |part| part.at_y(y))
    }
}

impl<I: Integer> FieldPoly3<I> {
    /// The polynomial x.
    pub fn x() -> Self {
        Self::constant(&FieldPoly2::<I>::x())
    }

    /// The polynomial y.
    pub fn y() -> Self {
        Self::constant(&FieldPoly2::<I>::y())
    }

    /// The polynomial z.
    pub fn z() -> Self {
        Self::variable()
    }

    /// The derivative by x, y or z, for `axis` 0, 1 or 2.
    pub(crate) fn partial(&self, axis: usize) -> Self {
        self.linear(|part| part.partial(axis))
    }

    /// A positive multiple of what is left when `value` is put for one variable. The other two keep their order.
    pub(crate) fn cut(&self, axis: usize, value: &Rational<I>) -> FieldPoly2<I> {
        let degree = |part: &Poly3<I>| match axis {
            0 => part.coefficients().iter().map(Poly::inner_degree).max().unwrap_or(0),
            1 => part.inner_degree(),
            _ => part.degree(),
        };
        self.put(value, degree, |part| part.cut(axis, value))
    }
}
