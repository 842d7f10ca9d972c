//! The `inari` filter.

use std::ops::{Add, Div, Mul, Neg, Sub};

use inari::Interval;

use super::{Bounds, Filter};

/// A [`Filter`] on `inari`'s IEEE 1788 intervals: the tightest bounds that floats allow, at several times the cost of
/// [`Ball`](super::Ball). It needs the feature `inari`, and AVX and FMA (`-C target-cpu=x86-64-v3`) or AArch64.
#[derive(Clone, Copy, Debug)]
pub struct InariFilter(Interval);

impl Filter for InariFilter {
    #[inline]
    fn from_bounds(bounds: Bounds) -> Self {
        Self(Interval::try_from((bounds.lo, bounds.hi)).unwrap_or(Interval::ENTIRE))
    }

    #[inline]
    fn bounds(self) -> Bounds {
        if self.0.is_empty() { Bounds::UNKNOWN } else { Bounds { lo: self.0.inf(), hi: self.0.sup() } }
    }
}

macro_rules! forward {
    ($($operator:ident $method:ident),*) => {$(
        impl $operator for InariFilter {
            type Output = Self;

            #[inline]
            fn $method(self, other: Self) -> Self {
                Self(self.0.$method(other.0))
            }
        }
    )*};
}
forward!(Add add, Sub sub, Mul mul);

impl Div for InariFilter {
    type Output = Self;

    /// IEEE 1788 divides by the non-zero part of a divisor; a filter must be unsure instead.
    #[inline]
    fn div(self, other: Self) -> Self {
        Self(if other.0.contains(0.0) { Interval::ENTIRE } else { self.0 / other.0 })
    }
}

impl Neg for InariFilter {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self(-self.0)
    }
}
