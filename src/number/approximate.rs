//! Floating-point points and boxes, and rounding to the nearest float.

use std::cmp::Ordering;

use approx::{AbsDiffEq, RelativeEq, UlpsEq};

use super::{Dyadic, Integer, Interval, Sign};
use crate::Result;

/// An approximate point in the plane.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point2 {
    /// The first coordinate.
    pub x: f64,
    /// The second coordinate.
    pub y: f64,
}

/// An approximate point in space.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Point3 {
    /// The first coordinate.
    pub x: f64,
    /// The second coordinate.
    pub y: f64,
    /// The third coordinate.
    pub z: f64,
}

/// A closed box in the plane, parallel to the axes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rect {
    /// The lower left corner.
    pub min: Point2,
    /// The upper right corner.
    pub max: Point2,
}

macro_rules! approximately {
    ($($type:ident { $($field:ident),* })*) => {$(
        impl AbsDiffEq for $type {
            type Epsilon = f64;

            fn default_epsilon() -> f64 {
                f64::default_epsilon()
            }

            fn abs_diff_eq(&self, other: &Self, epsilon: f64) -> bool {
                $(self.$field.abs_diff_eq(&other.$field, epsilon))&&*
            }
        }

        impl RelativeEq for $type {
            fn default_relative_epsilon() -> f64 {
 f64::default_relative_epsilon()
 }

 fn default_max_relative() -> f64 {
                f64::default_max_relative()
            }

            fn relative_eq(&self, other: &Self, epsilon: f64, max_relative: f64) -> bool {
                $(self.$field.relative_eq(&other.$field, epsilon, max_relative))&&*
            }
        }

        impl UlpsEq for $type {
            fn default_max_ulps() -> u32 {
                f64::default_max_ulps()
            }

            fn ulps_eq(&self, other: &Self, epsilon: f64, max_ulps: u32) -> bool {
                $(self.$field.ulps_eq(&other.$field, epsilon, max_ulps))&&*
            }
        }
    )*};
}
approximately!(Point2 { x, y } Point3 { x, y, z } Rect { min, max });

/// The float nearest to a real number, ties to even; infinite beyond their range, and never minus zero.
///
/// `enclose(p)` gives an interval around the number at most 2^−p wide. `compare(d)` orders the number against `d`
/// exactly, and is called only at zero and half way between two floats, where no interval can decide.
pub(crate) fn nearest_f64<I: Integer>(
    mut enclose: impl FnMut(i64) -> Result<Interval<I>>,
    mut compare: impl FnMut(&Dyadic<I>) -> Result<Ordering>,
) -> Result<f64> {
    let (mut precision, mut zero_excluded) = (72, false);
    loop {
        let interval = enclose(precision)?;
        let (lo, hi) = (interval.lo.to_f64(), interval.hi.to_f64());
        if lo == hi {
            return Ok(lo + 0.0);
        }
        if lo.next_up() == hi {
            let exact = |value: f64| {
                Dyadic::from_f64(value).unwrap_or_else(|| Dyadic::new(I::from_i64(value.signum() as i64), 1024))
            };
            let half_way = exact(lo).midpoint(&exact(hi));
            return Ok(match compare(&half_way)? {
                Ordering::Less => lo,
                Ordering::Equal => half_way.to_f64(),
                Ordering::Greater => hi,
            } + 0.0);
        }
        if !zero_excluded && interval.lo.sign() * interval.hi.sign() != Sign::Positive {
            if compare(&Dyadic::from_i64(0))?.is_eq() {
                return Ok(0.0);
            }
            zero_excluded = true;
        }
        precision *= 2;
    }
}
