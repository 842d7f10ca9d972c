//! Division, powers, roots and rounding of algebraic reals, each also in a form that fails instead of panicking.

use super::expression::Operation;
use super::{AlgebraicReal, Real};
use crate::number::{Dyadic, Filter, Integer, IntoRational, Rational, Sign};
use crate::{Control, Error, Result};

/// Runs work to its end, which fails only for a bad argument.
fn unstopped<T>(work: impl FnOnce(&Control) -> Result<T>) -> Result<T> {
    work(&Control::new().memory_limit(u64::MAX))
}

#[track_caller]
pub(super) fn or_panic<T>(work: impl FnOnce(&Control) -> Result<T>) -> T {
    match unstopped(work) {
        Ok(value) => value,
        Err(error) => panic!("{error}"),
    }
}

impl<I: Integer, F: Filter> Real<I, F> {
    /// The exact value of an integer, a fraction or a float. Fails for NaN and infinity.
    pub fn new(value: impl IntoRational<I>) -> Result<Self> {
        Ok(Self::from_rational(&value.into_rational()?))
    }

    pub(super) fn from_integer(value: I) -> Self {
        Self::from_rational(&Rational::from_integer(value))
    }

    /// The sign.
    pub fn sign(&self) -> Sign {
        Control::to_completion(|control| self.try_sign(control))
    }

    /// [`sign`](Self::sign), which can be stopped.
    pub fn try_sign(&self, control: &Control) -> Result<Sign> {
        self.0.sign(control)
    }

    /// The absolute value.
    #[must_use]
    pub fn abs(&self) -> Self {
        if self.sign() == Sign::Negative { Self::apply(Operation::Negative, [self]) } else { self.clone() }
    }

    /// 1 / `self`. Panics for zero.
    #[must_use]
    #[track_caller]
    pub fn recip(&self) -> Self {
        or_panic(|control| self.try_recip(control))
    }

    /// 1 / `self`. Fails for zero.
    pub fn try_recip(&self, control: &Control) -> Result<Self> {
        if self.try_sign(control)? == Sign::Zero {
            return Err(Error::invalid("division by zero"));
        }
        Ok(Self::apply(Operation::Inverse, [self]))
    }

    /// `self` / `divisor`, unless that is zero.
    pub fn checked_div(&self, divisor: &Self) -> Option<Self> {
        unstopped(|control| self.try_div(divisor, control)).ok()
    }

    /// `self` / `divisor`. Fails if that is zero.
    pub fn try_div(&self, divisor: &Self, control: &Control) -> Result<Self> {
        Ok(Self::apply(Operation::Product, [self, &divisor.try_recip(control)?]))
    }

    /// An integer power, with 0⁰ = 1. Panics for a negative power of zero.
    #[must_use]
    #[track_caller]
    pub fn powi(&self, exponent: i32) -> Self {
        or_panic(|control| self.try_powi(exponent, control))
    }

    /// [`powi`](Self::powi), which fails for a negative power of zero, and for a fraction beyond the memory limit.
    pub fn try_powi(&self, exponent: i32, control: &Control) -> Result<Self> {
        let base = if exponent < 0 { self.try_recip(control)? } else { self.clone() };
        base.raised(exponent.unsigned_abs(), control)
    }

    pub(super) fn raised(&self, exponent: u32, control: &Control) -> Result<Self> {
        if let Some(value) = self.0.known_rational() {
            let bits = value.numerator().bit_length().max(value.denominator().bit_length()) - 1;
            control.admit_memory(bits as f64 * f64::from(exponent))?;
        }
        let Some(top) = exponent.checked_ilog2() else { return Ok(Self::from_integer(I::from_i64(1))) };
        (0..top).rev().try_fold(self.clone(), |power, bit| {
            control.check()?;
            let square = Self::apply(Operation::Product, [&power, &power]);
            Ok(if exponent >> bit & 1 == 1 { Self::apply(Operation::Product, [&square, self]) } else { square })
        })
    }

    /// The square root. Panics for a negative number.
    #[must_use]
    #[track_caller]
    pub fn sqrt(&self) -> Self {
        self.nth_root(2)
    }

    /// The square root, unless the number is negative.
    pub fn checked_sqrt(&self) -> Option<Self> {
        self.checked_nth_root(2)
    }

    /// The square root. Fails for a negative number.
    pub fn try_sqrt(&self, control: &Control) -> Result<Self> {
        self.try_nth_root(2, control)
    }

    /// The real cube root.
    #[must_use]
    pub fn cbrt(&self) -> Self {
        self.nth_root(3)
    }

    /// The real root of this order that has the sign of the number. Panics for order 0, and for an even root of a
    /// negative number.
    #[must_use]
    #[track_caller]
    pub fn nth_root(&self, order: u32) -> Self {
        or_panic(|control| self.try_nth_root(order, control))
    }

    /// [`nth_root`](Self::nth_root), if there is one.
    pub fn checked_nth_root(&self, order: u32) -> Option<Self> {
        unstopped(|control| self.try_nth_root(order, control)).ok()
    }

    /// [`nth_root`](Self::nth_root), which fails if there is none.
    pub fn try_nth_root(&self, order: u32, control: &Control) -> Result<Self> {
        let negative = |value: &Self| Self::apply(Operation::Negative, [value]);
        match (order, self.try_sign(control)?) {
            (0, _) => Err(Error::invalid("there is no root of order 0")),
            (1, _) | (_, Sign::Zero) => Ok(self.clone()),
            (_, Sign::Positive) => Ok(Self::apply(Operation::Root(order), [self])),
            _ if order % 2 == 1 => Ok(negative(&Self::apply(Operation::Root(order), [&negative(self)]))),
            _ => Err(Error::invalid(format!("a negative number has no real root of order {order}"))),
        }
    }

    /// The largest integer that is at most the number.
    #[must_use]
    pub fn floor(&self) -> Self {
        Control::to_completion(|control| self.try_floor(control))
    }

    /// [`floor`](Self::floor), which can be stopped.
    pub fn try_floor(&self, control: &Control) -> Result<Self> {
        self.integer_below(control).map(Self::from_integer)
    }

    /// The smallest integer that is at least the number.
    #[must_use]
    pub fn ceil(&self) -> Self {
        Control::to_completion(|control| self.try_ceil(control))
    }

    /// [`ceil`](Self::ceil), which can be stopped.
    pub fn try_ceil(&self, control: &Control) -> Result<Self> {
        Ok(Self::from_integer(Self::apply(Operation::Negative, [self]).integer_below(control)?.negated()))
    }

    /// The nearest integer, with halves rounded away from zero.
    #[must_use]
    pub fn round(&self) -> Self {
        let half = Dyadic::new(I::from_i64(self.sign() as i64), -1);
        Self::apply(Operation::Sum, [self, &Self::from_rational(&half.into())]).trunc()
    }

    /// The number rounded towards zero.
    #[must_use]
    pub fn trunc(&self) -> Self {
        Self::from_integer(self.to_integer())
    }

    /// The number rounded towards zero, as an integer.
    pub fn to_integer(&self) -> I {
        let magnitude = Control::to_completion(|control| self.abs().integer_below(control));
        if self.sign() == Sign::Negative { magnitude.negated() } else { magnitude }
    }

    fn integer_below(&self, control: &Control) -> Result<I> {
        let around = self.enclose(32, control)?;
        let [lo, hi] = [around.lo, around.hi].map(|end| end.mantissa().shifted(end.exponent()));
        let is_below = lo == hi || self.compare_rational(&Rational::from_integer(hi.clone()), control)?.is_lt();
        Ok(if is_below { lo } else { hi })
    }
}
