//! The type, and its ring operations.

use std::borrow::Cow;
use std::ops::{Add, Mul, Neg, Sub};
use std::sync::Arc;

use smallvec::{SmallVec, smallvec};

use super::generator::{Field, Parts};
use crate::Control;
use crate::number::{Integer, Rational, Ring, Sign};
use crate::polynomial::{Coefficient, Poly, Poly2, Poly3};

/// The polynomial type `P` with its integers extended to exact real numbers: fractions, √5, any algebraic real. See
/// [`RealPoly2`].
#[derive(Clone)]
pub struct Extended<P: Coefficient> {
    /// At least one, and fewer than or as many as the degree of the field. Of several, the last is not zero.
    pub(super) parts: Parts<P>,
    /// `None` exactly if there is one part.
    pub(super) field: Option<Arc<Field<P::Integer>>>,
    /// Above 1 and without a factor in common with all the parts; `None` for 1.
    pub(super) denominator: Option<P::Integer>,
}

/// A polynomial in x with exact real coefficients. See [`RealPoly2`].
pub type RealPoly = Extended<Poly>;

/// A polynomial in x and y with exact real coefficients: rational or algebraic.
///
/// A [`Poly2`] has integer coefficients, so reading one clears denominators, which keeps its zeros but not its value.
/// This type keeps the value. With other integers it is `Extended<Poly2<I>>`.
///
/// ```
/// use zeroset::real::RealPoly2;
///
/// let half = RealPoly2::from_terms([(0.5, 1, 0)])?;
/// assert_eq!((half * RealPoly2::x() + RealPoly2::y()).to_string(), "(x^2 + 2*y)/2");
/// # Ok::<(), zeroset::Error>(())
/// ```
pub type RealPoly2 = Extended<Poly2>;

/// A polynomial in x, y and z with exact real coefficients. See [`RealPoly2`].
pub type RealPoly3 = Extended<Poly3>;

// The same over any integers. The public names have no parameter, so that `RealPoly2::x()` needs no annotation.
pub(crate) type FieldPoly<I> = Extended<Poly<I>>;
pub(crate) type FieldPoly2<I> = Extended<Poly2<I>>;
pub(crate) type FieldPoly3<I> = Extended<Poly3<I>>;

/// A number of a real number field.
pub(crate) type Number<I> = Extended<I>;

/// Visits the integers of a polynomial that are not zero, each with its exponents from x on.
pub(super) fn visit<'a, P: Coefficient>(part: &'a P, mut visitor: impl FnMut(&[usize], &'a P::Integer)) {
    part.visit(&mut SmallVec::<[usize; 4]>::from_elem(0, P::DEPTH), &mut visitor);
}

/// The gcd of `start` and all the integers.
fn common_factor<P: Coefficient>(parts: &[P], start: P::Integer) -> P::Integer {
    let mut common = start;
    for part in parts {
        visit(part, |_, value| {
            if common.bit_length() != 1 {
                common = common.common_divisor(value);
            }
        });
    }
    common
}

fn divide_all<P: Coefficient>(parts: &mut [P], divisor: &P::Integer) {
    let divisor = P::lift(divisor.clone());
    for part in parts {
        let quotient = Control::to_completion(|control| part.quotient(&divisor, control));
        *part = quotient.expect("a common factor divides");
    }
}

impl<P: Coefficient> From<P> for Extended<P> {
    #[inline]
    fn from(polynomial: P) -> Self {
        Self { parts: smallvec![polynomial], field: None, denominator: None }
    }
}

impl<P: Coefficient> Extended<P> {
    /// Any number of parts will do, and any positive denominator.
    pub(super) fn new(
        mut parts: Parts<P>,
        field: Option<&Arc<Field<P::Integer>>>,
        denominator: Option<P::Integer>,
    ) -> Self {
        if let Some(field) = field {
            field.reduce(&mut parts);
        }
        let length = parts.iter().rposition(|part| !part.is_zero()).unwrap_or(0) + 1;
        parts.resize_with(length, || P::from_i64(0));
        let denominator = denominator.map(|denominator| {
            let common = common_factor(&parts, denominator.clone());
            if common.bit_length() > 1 {
                divide_all(&mut parts, &common);
            }
            denominator.divide(&common).0
        });
        let denominator = denominator.filter(|denominator| denominator.bit_length() > 1);
        Self { field: field.filter(|_| length > 1).cloned(), parts, denominator }
    }

    /// A constant.
    pub(crate) fn from_number(number: &Number<P::Integer>) -> Self {
        number.linear(|part| P::lift(part.clone()))
    }

    /// An integer multiple of it by a positive factor, if its coefficients are rational.
    #[inline]
    pub(crate) fn rational(&self) -> Option<&P> {
        self.field.is_none().then(|| &self.parts[0])
    }

    /// Itself, if its coefficients are integers.
    #[inline]
    pub fn as_integral(&self) -> Option<&P> {
        self.rational().filter(|_| self.denominator.is_none())
    }

    /// An integer polynomial that vanishes at all rational points at which this one does, and is zero only if that is.
    pub(crate) fn top_part(&self) -> &P {
        &self.parts[self.parts.len() - 1]
    }

    /// [`top_part`](Self::top_part), by value. Of a rational polynomial it is a positive multiple.
    pub(crate) fn into_top_part(mut self) -> P {
        self.parts.pop().expect("there is a part")
    }

    /// The positive multiple without a denominator.
    #[must_use]
    pub(crate) fn cleared(self) -> Self {
        Self { denominator: None, ..self }
    }

    /// The positive multiple whose integers have no common factor.
    #[must_use]
    pub(crate) fn shortened(mut self) -> Self {
        let common = common_factor(&self.parts, P::Integer::from_i64(0));
        if common.bit_length() > 1 {
            divide_all(&mut self.parts, &common);
        }
        self.cleared()
    }

    /// Applies a map that is linear over the integers.
    pub(crate) fn linear<Q: Coefficient<Integer = P::Integer>>(&self, map: impl FnMut(&P) -> Q) -> Extended<Q> {
        Extended::new(self.parts.iter().map(map).collect(), self.field.as_ref(), self.denominator.clone())
    }

    /// The largest value of a measure, such as a degree, on the parts.
    #[inline]
    pub(super) fn most<T: Ord + Default>(&self, measure: impl Fn(&P) -> T) -> T {
        self.parts.iter().map(measure).max().unwrap_or_default()
    }

    /// The quotient by an integer other than zero.
    pub(super) fn over(&self, divisor: &P::Integer) -> Self {
        let positive = if divisor.signum() == Sign::Negative { self.negated() } else { self.clone() };
        let denominator = product(&positive.denominator, &Some(divisor.absolute()));
        Self::new(positive.parts, self.field.as_ref(), denominator)
    }

    /// Something to sort by. Equal keys mean equal values, and so does the converse within one field.
    pub(crate) fn key(&self) -> impl Ord
    where
        P: Ord,
    {
        (&self.parts, self.denominator.as_ref(), self.field.as_ref().map(|field| &field.name))
    }

    /// The field that two are in, if they are in the same one or one is rational.
    pub(super) fn shared_field<'a>(&'a self, other: &'a Self) -> Option<Option<&'a Arc<Field<P::Integer>>>> {
        match (&self.field, &other.field) {
            (Some(own), Some(theirs)) if !own.is(theirs) => None,
            (own, theirs) => Some(own.as_ref().or(theirs.as_ref())),
        }
    }

    /// The parts times an integer, where `None` is 1.
    fn parts_times(&self, factor: &Option<P::Integer>) -> Cow<'_, Parts<P>> {
        let Some(factor) = factor.clone().map(P::lift) else { return Cow::Borrowed(&self.parts) };
        Cow::Owned(self.parts.iter().map(|part| part.times(&factor)).collect())
    }

    fn combined(&self, other: &Self, operation: fn(&mut P, &P)) -> Self {
        let Some(field) = self.shared_field(other) else {
            let [own, theirs] = self.beside_at_any_degree(other);
            return own.combined(&theirs, operation);
        };
        let (mut parts, theirs) =
            (self.parts_times(&other.denominator).into_owned(), other.parts_times(&self.denominator));
        parts.resize_with(parts.len().max(theirs.len()), || P::from_i64(0));
        parts.iter_mut().zip(theirs.iter()).for_each(|(own, theirs)| operation(own, theirs));
        Self::new(parts, field, product(&self.denominator, &other.denominator))
    }
}

fn product<I: Integer>(a: &Option<I>, b: &Option<I>) -> Option<I> {
    a.iter().chain(b).cloned().reduce(|a, b| a.times(&b))
}

impl<I: Integer> Number<I> {
    pub(crate) fn from_rational(value: &Rational<I>) -> Self {
        let denominator = Some(value.denominator()).filter(|denominator| denominator.bit_length() > 1).cloned();
        Self { denominator, ..value.numerator().clone().into() }
    }

    pub(crate) fn to_rational(&self) -> Option<Rational<I>> {
        let numerator = self.rational()?.clone();
        Some(Rational::reduced(numerator, self.denominator.clone().unwrap_or_else(|| I::from_i64(1))))
    }
}

impl<P: Coefficient> Ring for Extended<P> {
    fn from_i64(value: i64) -> Self {
        P::from_i64(value).into()
    }

    #[inline]
    fn is_zero(&self) -> bool {
        self.rational().is_some_and(P::is_zero)
    }

    fn add_in(&mut self, other: &Self) {
        *self = self.plus(other);
    }

    fn sub_in(&mut self, other: &Self) {
        *self = self.minus(other);
    }

    fn plus(&self, other: &Self) -> Self {
        self.combined(other, P::add_in)
    }

    fn minus(&self, other: &Self) -> Self {
        self.combined(other, P::sub_in)
    }

    fn negate(&mut self) {
        self.parts.iter_mut().for_each(P::negate);
    }

    fn times(&self, other: &Self) -> Self {
        let Some(field) = self.shared_field(other) else {
            let [own, theirs] = self.beside_at_any_degree(other);
            return own.times(&theirs);
        };
        let mut parts: Parts<P> = smallvec![P::from_i64(0); self.parts.len() + other.parts.len() - 1];
        for (power, own) in self.parts.iter().enumerate().filter(|(_, own)| !own.is_zero()) {
            parts[power..].iter_mut().zip(&other.parts).for_each(|(sum, theirs)| sum.add_in(&own.times(theirs)));
        }
        Self::new(parts, field, product(&self.denominator, &other.denominator))
    }
}

impl<P: Coefficient> PartialEq for Extended<P> {
    fn eq(&self, other: &Self) -> bool {
        match self.shared_field(other) {
            Some(_) => self.parts == other.parts && self.denominator == other.denominator,
            None => self.equals_across_fields(other),
        }
    }
}

impl<P: Coefficient> Eq for Extended<P> {}

macro_rules! operators {
    ($($operator:ident $method:ident $ring_method:ident),*) => {$(
        impl<P: Coefficient> $operator for &Extended<P> {
            type Output = Extended<P>;

            fn $method(self, other: Self) -> Extended<P> {
                self.$ring_method(other)
            }
        }

        impl<P: Coefficient> $operator for Extended<P> {
            type Output = Self;

            fn $method(self, other: Self) -> Self {
                self.$ring_method(&other)
            }
        }
    )*};
}

operators!(Add add plus, Sub sub minus, Mul mul times);

impl<P: Coefficient> Neg for Extended<P> {
    type Output = Self;

    fn neg(mut self) -> Self {
        self.negate();
        self
    }
}
