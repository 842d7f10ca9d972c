//! The default filter: a float and a bound on its error, in round-to-nearest arithmetic.
//!
//! Error bounds, with u = 2⁻⁵³. A rounded result m is within u·|m| of the true one, plus 2⁻¹⁰⁷⁵ if a product or
//! quotient underflows. Each radius below is a sum of non-negative terms, each of which passes through at most eight
//! roundings, so its float is at least (1 − u)⁸ times its true value, less a few 2⁻¹⁰⁷⁵. `GROW` = 1 + 16u makes up for
//! the first loss and `TINY` for the second. After an overflow the radius is infinite or NaN, which reads as "unsure".

use std::ops::{Add, Div, Mul, Neg, Sub};

use super::{Bounds, Filter, Sign};

const UNIT: f64 = f64::EPSILON / 2.0;
const GROW: f64 = 1.0 + 16.0 * UNIT;
/// Far above what underflow can lose, and far enough from the subnormals, which some processors handle slowly.
const TINY: f64 = 1e-280;

/// The portable default [`Filter`]: a midpoint and a radius.
#[derive(Clone, Copy, Debug)]
pub struct Ball {
    mid: f64,
    radius: f64,
}

impl Ball {
    const UNKNOWN: Self = Self { mid: 0.0, radius: f64::INFINITY };
}

impl Filter for Ball {
    #[inline]
    fn from_bounds(Bounds { lo, hi }: Bounds) -> Self {
        let mid = 0.5 * lo + 0.5 * hi;
        if !mid.is_finite() {
            return Self::UNKNOWN;
        }
        // A difference of floats is exact when it is subnormal, and otherwise within a factor 1 ± u.
        Self { mid, radius: (hi - mid).max(mid - lo) * GROW }
    }

    #[inline]
    fn from_f64(value: f64) -> Self {
        Self { mid: value, radius: 0.0 }
    }

    #[inline]
    fn bounds(self) -> Bounds {
        if self.radius == 0.0 {
            return Bounds::exact(self.mid);
        }
        // The two sums below round by at most u·(|mid| + reach), which `reach` includes.
        let reach = (self.radius + self.mid.abs() * UNIT) * GROW + TINY;
        if reach < f64::INFINITY { Bounds { lo: self.mid - reach, hi: self.mid + reach } } else { Bounds::UNKNOWN }
    }

    #[inline]
    fn sign(self) -> Option<Sign> {
        if self.mid > self.radius {
            Some(Sign::Positive)
        } else if -self.mid > self.radius {
            Some(Sign::Negative)
        } else {
            (self.radius == 0.0).then_some(Sign::Zero)
        }
    }
}

impl Add for Ball {
    type Output = Self;

    /// Radius: r + s + u·|m|. The last term underflows only by less than `TINY`.
    #[inline]
    fn add(self, other: Self) -> Self {
        let mid = self.mid + other.mid;
        Self { mid, radius: (self.radius + other.radius + mid.abs() * UNIT) * GROW + TINY }
    }
}

impl Sub for Ball {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Neg for Ball {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self { mid: -self.mid, radius: self.radius }
    }
}

impl Mul for Ball {
    type Output = Self;

    /// Radius of (a ± r)(b ± s): |a|·s + r·(|b| + s) + u·|m|.
    #[inline]
    fn mul(self, other: Self) -> Self {
        let mid = self.mid * other.mid;
        let spread = self.mid.abs() * other.radius + self.radius * (other.mid.abs() + other.radius);
        Self { mid, radius: (spread + mid.abs() * UNIT) * GROW + TINY }
    }
}

impl Div for Ball {
    type Output = Self;

    /// Radius of (a ± r)/(b ± s) with |b| > s: (r + |a/b|·s)/(|b| − s) + u·|m|. The division can magnify an underflow
    /// in the numerator, so `TINY` enters before it, both in |a/b| and in the sum.
    #[inline]
    fn div(self, other: Self) -> Self {
        let least = other.mid.abs() - other.radius;
        if least > 0.0 {
            let mid = self.mid / other.mid;
            let spread = (self.radius + (mid.abs() + TINY) * other.radius + TINY) / least;
            Self { mid, radius: (spread + mid.abs() * UNIT) * GROW + TINY }
        } else {
            Self::UNKNOWN
        }
    }
}
