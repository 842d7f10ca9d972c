//! A pair of floats around a real number.

use std::cmp::Ordering;

use super::{Integer, Sign};

/// `value` times 2^`exponent`: exact unless the result is subnormal or overflows. A subnormal result is within one
/// float of the true one.
#[inline]
pub(crate) fn scale_by_power_of_two(value: f64, exponent: i64) -> f64 {
    let power = |exponent: i64| f64::from_bits(((exponent + 1023) as u64) << 52);
    if (-1022..=1023).contains(&exponent) {
        return value * power(exponent);
    }
    // Past 2^±2200 every non-zero float leaves the range.
    let exponent = exponent.clamp(-2200, 2200);
    let third = exponent / 3;
    value * power(exponent - 2 * third) * power(third) * power(third)
}

/// A closed interval of floats that contains a real number. Its ends may be infinite, never NaN.
///
/// Equal ends mean that the number is exactly that float.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    /// At most the number.
    pub lo: f64,
    /// At least the number.
    pub hi: f64,
}

impl Bounds {
    /// The whole line, which says nothing.
    pub const UNKNOWN: Self = Self { lo: f64::NEG_INFINITY, hi: f64::INFINITY };

    /// Exactly the finite float `value`.
    #[inline]
    pub const fn exact(value: f64) -> Self {
        Self { lo: value, hi: value }
    }

    /// Bounds on `integer` times 2^`exponent`, at most two floats apart.
    #[inline]
    pub fn of_integer<I: Integer>(integer: &I, exponent: i64) -> Self {
        let bits = integer.bit_length();
        if bits == 0 {
            return Self::exact(0.0);
        }
        // The magnitude is in [head, head + 1) times 2^dropped, and both ends are floats.
        let dropped = bits.saturating_sub(53);
        let head = integer.top_word() >> (bits.min(64).saturating_sub(53));
        let inexact = dropped > 0 && integer.low_zeros() < dropped;
        let exponent = exponent.saturating_add(dropped as i64);
        let mut lo = scale_by_power_of_two(head as f64, exponent);
        let mut hi = scale_by_power_of_two((head + u64::from(inexact)) as f64, exponent);
        if lo <= f64::MIN_POSITIVE {
            (lo, hi) = (lo.next_down().max(0.0), hi.next_up());
        }
        lo = lo.min(f64::MAX);
        if integer.signum() == Sign::Negative { Self { lo: -hi, hi: -lo } } else { Self { lo, hi } }
    }

    /// The sign of every number within, if they agree.
    #[inline]
    pub fn sign(self) -> Option<Sign> {
        self.compare(Self::exact(0.0)).map(Sign::from)
    }

    /// The order of the two numbers, if the bounds decide it.
    #[inline]
    pub fn compare(self, other: Self) -> Option<Ordering> {
        if self.hi < other.lo {
            Some(Ordering::Less)
        } else if self.lo > other.hi {
            Some(Ordering::Greater)
        } else if self.lo == other.hi && self.hi == other.lo {
            Some(Ordering::Equal)
        } else {
            None
        }
    }

    /// The common part of two bounds on one number.
    #[inline]
    pub(crate) fn meet(self, other: Self) -> Self {
        Self { lo: self.lo.max(other.lo), hi: self.hi.min(other.hi) }
    }

    /// The smallest bounds that contain both.
    #[inline]
    pub(crate) fn join(self, other: Self) -> Self {
        Self { lo: self.lo.min(other.lo), hi: self.hi.max(other.hi) }
    }

    #[inline]
    pub(crate) fn overlaps(self, other: Self) -> bool {
        self.lo <= other.hi && other.lo <= self.hi
    }

    #[inline]
    pub(crate) fn is_finite(self) -> bool {
        self.lo.is_finite() && self.hi.is_finite()
    }

    /// A float within finite bounds, about half way.
    #[inline]
    pub(crate) fn middle(self) -> f64 {
        self.lo.midpoint(self.hi)
    }

    /// The order of two points by their first `axes` coordinates, or the first axis on which their bounds do not tell.
    #[inline]
    pub(crate) fn compare_points(a: &[Self; 2], b: &[Self; 2], axes: usize) -> Result<Ordering, usize> {
        for axis in 0..axes {
            let order = a[axis].compare(b[axis]).ok_or(axis)?;
            if order.is_ne() {
                return Ok(order);
            }
        }
        Ok(Ordering::Equal)
    }
}
