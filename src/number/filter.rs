//! The interval-filter trait.

use std::fmt::Debug;
use std::ops::{Add, Div, Mul, Neg, Sub};

use super::{Bounds, Integer, Sign};

/// Floating-point interval arithmetic, tried before exact arithmetic.
///
/// The one law is containment: if the operands contain `a` and `b`, the result contains `a + b`, `a - b`, `a * b`,
/// `a / b` or `-a`. Overflow, underflow and a divisor that contains zero must widen the result, up to the whole line.
pub trait Filter:
    Copy
    + Debug
    + Send
    + Sync
    + 'static
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Neg<Output = Self>
{
    /// Whether to try floating point at all. If not, the algorithms go straight to exact arithmetic.
    const ACTIVE: bool = true;

    /// An interval that contains `bounds`.
    fn from_bounds(bounds: Bounds) -> Self;

    /// Bounds that contain this interval.
    fn bounds(self) -> Bounds;

    /// An interval that contains the finite float `value`.
    #[inline]
    fn from_f64(value: f64) -> Self {
        Self::from_bounds(Bounds::exact(value))
    }

    /// An interval that contains `integer`.
    #[inline]
    fn from_integer<I: Integer>(integer: &I) -> Self {
        Self::from_bounds(Bounds::of_integer(integer, 0))
    }

    /// The sign of every number in the interval, or `None` for "unsure".
    #[inline]
    fn sign(self) -> Option<Sign> {
        self.bounds().sign()
    }

    /// An interval that contains the square root of every non-negative number in this one.
    #[inline]
    #[must_use]
    fn square_root(self) -> Self {
        // IEEE 754 rounds square roots correctly, so the true ends are within one float.
        let Bounds { lo, hi } = self.bounds();
        Self::from_bounds(Bounds { lo: lo.max(0.0).sqrt().next_down().max(0.0), hi: hi.max(0.0).sqrt().next_up() })
    }
}

/// The filter that is always unsure, so that exact arithmetic decides everything.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct NoFilter;

impl Filter for NoFilter {
    const ACTIVE: bool = false;

    fn from_bounds(_: Bounds) -> Self {
        Self
    }

    fn bounds(self) -> Bounds {
        Bounds::UNKNOWN
    }
}

macro_rules! unsure {
    ($($operator:ident $method:ident),*) => {$(
        impl $operator for NoFilter {
            type Output = Self;

            fn $method(self, _: Self) -> Self {
                self
            }
        }
    )*};
}
unsure!(Add add, Sub sub, Mul mul, Div div);

impl Neg for NoFilter {
    type Output = Self;

    fn neg(self) -> Self {
        self
    }
}
