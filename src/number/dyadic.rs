//! Integers times a power of two, and closed intervals between them.

use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

use super::{BigInt, Bounds, Integer, Sign, scale_by_power_of_two};

/// An exact number `mantissa` · 2^`exponent`. Equality and order are those of the value.
#[derive(Clone, Debug)]
pub struct Dyadic<I = BigInt> {
    mantissa: I,
    exponent: i64,
}

impl<I: Integer> Dyadic<I> {
    /// `mantissa` · 2^`exponent`.
    #[inline]
    pub fn new(mantissa: I, exponent: i64) -> Self {
        Self { mantissa, exponent }
    }

    /// A machine integer.
    pub fn from_i64(value: i64) -> Self {
        Self::new(I::from_i64(value), 0)
    }

    /// The exact value of a float; `None` for NaN and infinity.
    pub fn from_f64(value: f64) -> Option<Self> {
        if value == 0.0 || !value.is_finite() {
            return (value == 0.0).then(|| Self::from_i64(0));
        }
        let (mantissa, exponent, sign) = num_traits::Float::integer_decode(value);
        let zeros = mantissa.trailing_zeros();
        Some(Self::new(
            I::from_i64(i64::from(sign) * (mantissa >> zeros) as i64),
            i64::from(exponent) + i64::from(zeros),
        ))
    }

    /// The mantissa, which need not be odd.
    #[inline]
    pub fn mantissa(&self) -> &I {
        &self.mantissa
    }

    /// The exponent that goes with [`mantissa`](Self::mantissa).
    #[inline]
    pub fn exponent(&self) -> i64 {
        self.exponent
    }

    /// The sign.
    #[inline]
    pub fn sign(&self) -> Sign {
        self.mantissa.signum()
    }

    /// Floats on both sides.
    pub fn bounds(&self) -> Bounds {
        Bounds::of_integer(&self.mantissa, self.exponent)
    }

    /// The nearest float, ties to even; infinite beyond their range.
    pub fn to_f64(&self) -> f64 {
        let Some(size) = self.size() else { return 0.0 };
        let place = (size - 53).max(-1074);
        let magnitude = self.mantissa.absolute();
        let mut kept = magnitude.shifted(self.exponent - place).top_word();
        if place > self.exponent {
            let dropped = (place - self.exponent) as u64;
            let half = magnitude.shifted(self.exponent - place + 1).top_word() & 1 == 1;
            let tie = magnitude.low_zeros() == dropped - 1;
            kept += u64::from(half && (!tie || kept & 1 == 1));
        }
        scale_by_power_of_two(kept as f64, place) * f64::from(self.sign() as i8)
    }

    /// The number half way to `other`.
    #[must_use]
    pub fn midpoint(&self, other: &Self) -> Self {
        (self + other).scaled(-1)
    }

    /// This times 2^`bits`.
    #[inline]
    pub(crate) fn scaled(mut self, bits: i64) -> Self {
        self.exponent += bits;
        self
    }

    pub(crate) fn power_of_two(exponent: i64) -> Self {
        Self::new(I::from_i64(1), exponent)
    }

    /// The `s` with 2^(s−1) ≤ |self| < 2^s; `None` for zero.
    #[inline]
    pub(crate) fn size(&self) -> Option<i64> {
        (!self.mantissa.is_zero()).then(|| self.mantissa.bit_length() as i64 + self.exponent)
    }

    /// The same value with an odd mantissa, or zero times 2⁰.
    pub(crate) fn normalized(mut self) -> Self {
        let zeros = self.mantissa.low_zeros();
        self.mantissa.shift_right(zeros);
        self.exponent = if self.mantissa.is_zero() { 0 } else { self.exponent + zeros as i64 };
        self
    }

    /// The largest multiple of 2^`place` that is at most this.
    #[inline]
    pub(crate) fn floor(mut self, place: i64) -> Self {
        if place > self.exponent {
            self.mantissa.shift_right((place - self.exponent) as u64);
            self.exponent = place;
        }
        self
    }

    /// The smallest multiple of 2^`place` that is at least this.
    pub(crate) fn ceil(self, place: i64) -> Self {
        -(-self).floor(place)
    }

    /// Adds or subtracts in place, through `operation` on the aligned mantissas.
    #[inline]
    fn combine(&mut self, other: &Self, operation: impl Fn(&mut I, &I)) {
        if other.mantissa.is_zero() {
            return;
        }
        if self.mantissa.is_zero() {
            self.exponent = other.exponent;
        }
        if other.exponent > self.exponent {
            return operation(&mut self.mantissa, &other.mantissa.shifted(other.exponent - self.exponent));
        }
        if other.exponent < self.exponent {
            self.mantissa.shift_left((self.exponent - other.exponent) as u64);
            self.exponent = other.exponent;
        }
        operation(&mut self.mantissa, &other.mantissa);
    }

    #[inline]
    pub(crate) fn add_in(&mut self, other: &Self) {
        self.combine(other, I::add_in);
    }

    #[inline]
    pub(crate) fn sub_in(&mut self, other: &Self) {
        self.combine(other, I::sub_in);
    }

    /// The simplest number strictly between `lo` < `hi`, where `None` is infinite: 0 if it fits, else a multiple of
    /// the highest possible power of two, but with an infinite end the integer nearest to zero that is a power of two.
    pub(crate) fn simplest_between(lo: Option<&Self>, hi: Option<&Self>) -> Self {
        match (lo, hi) {
            (_, Some(hi)) if hi.sign() != Sign::Positive => {
                -Self::simplest_between(Some(&-hi.clone()), lo.map(|lo| -lo.clone()).as_ref())
            }
            (Some(lo), None) if lo.sign() != Sign::Negative => Self::power_of_two(lo.size().unwrap_or(0).max(0)),
            (Some(lo), Some(hi)) if lo.sign() != Sign::Negative => {
                // On a grid finer than both, the answer keeps the common leading bits of lo and hi − 1, then a one.
                let place = lo.exponent.min(hi.exponent) - 1;
                let low = lo.mantissa.shifted(lo.exponent - place);
                let high = hi.mantissa.shifted(hi.exponent - place).minus(&I::from_i64(1));
                let (mut differ, mut agree) = (0, high.bit_length() as i64);
                while agree - differ > 1 {
                    let bits = i64::midpoint(differ, agree);
                    *(if low.shifted(-bits) == high.shifted(-bits) { &mut agree } else { &mut differ }) = bits;
                }
                Self::new(high.shifted(-differ), place + differ)
            }
            _ => Self::from_i64(0),
        }
    }
}

impl<I: Integer> Ord for Dyadic<I> {
    fn cmp(&self, other: &Self) -> Ordering {
        let by_size = || {
            if self.sign() == Sign::Negative { other.size().cmp(&self.size()) } else { self.size().cmp(&other.size()) }
        };
        self.sign().cmp(&other.sign()).then_with(by_size).then_with(|| (self - other).sign().into())
    }
}

impl<I: Integer> PartialOrd for Dyadic<I> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<I: Integer> PartialEq for Dyadic<I> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<I: Integer> Eq for Dyadic<I> {}

impl<I: Integer> Add for &Dyadic<I> {
    type Output = Dyadic<I>;

    fn add(self, other: Self) -> Dyadic<I> {
        let mut sum = self.clone();
        sum.add_in(other);
        sum
    }
}

impl<I: Integer> Sub for &Dyadic<I> {
    type Output = Dyadic<I>;

    fn sub(self, other: Self) -> Dyadic<I> {
        let mut difference = self.clone();
        difference.sub_in(other);
        difference
    }
}

impl<I: Integer> Mul for &Dyadic<I> {
    type Output = Dyadic<I>;

    #[inline]
    #[expect(clippy::suspicious_arithmetic_impl, reason = "exponents add")]
    fn mul(self, other: Self) -> Dyadic<I> {
        Dyadic::new(self.mantissa.times(&other.mantissa), self.exponent + other.exponent)
    }
}

impl<I: Integer> Neg for Dyadic<I> {
    type Output = Self;

    fn neg(mut self) -> Self {
        self.mantissa.negate();
        self
    }
}

/// A closed interval with exact ends, `lo` ≤ `hi`.
#[derive(Clone, Debug)]
pub struct Interval<I = BigInt> {
    /// The lower end.
    pub lo: Dyadic<I>,
    /// The upper end.
    pub hi: Dyadic<I>,
}

impl<I: Integer> Interval<I> {
    /// The interval that holds `value` alone.
    pub fn exact(value: Dyadic<I>) -> Self {
        Self { lo: value.clone(), hi: value }
    }

    /// The interval between finite bounds.
    pub fn from_bounds(bounds: Bounds) -> Option<Self> {
        Some(Self { lo: Dyadic::from_f64(bounds.lo)?, hi: Dyadic::from_f64(bounds.hi)? })
    }

    /// Floats on both sides.
    pub fn bounds(&self) -> Bounds {
        Bounds { lo: self.lo.bounds().lo, hi: self.hi.bounds().hi }
    }

    /// Whether the width is at most 2^−`precision`.
    pub fn is_within(&self, precision: i64) -> bool {
        &self.hi - &self.lo <= Dyadic::power_of_two(-precision)
    }

    /// The order of a number in this interval and one in `other`, if the intervals decide it.
    pub fn compare(&self, other: &Self) -> Option<Ordering> {
        if self.hi < other.lo {
            Some(Ordering::Less)
        } else if self.lo > other.hi {
            Some(Ordering::Greater)
        } else {
            (self.lo == other.hi && self.hi == other.lo).then_some(Ordering::Equal)
        }
    }

    pub(crate) fn overlaps(&self, other: &Self) -> bool {
        self.lo <= other.hi && other.lo <= self.hi
    }
}
