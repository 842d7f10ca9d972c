//! The operators, conversions and numeric traits of algebraic reals.

use std::iter::{Product, Sum};
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign};

use num_rational::BigRational;
use num_traits::{CheckedAdd, CheckedDiv, CheckedMul, CheckedNeg, CheckedSub};
use num_traits::{FromPrimitive, Inv, Num, One, Pow, Signed, ToPrimitive, Zero};

use super::arithmetic::or_panic;
use super::expression::Operation;
use super::{AlgebraicReal, Real};
use crate::number::{BigInt, Dyadic, Filter, Integer, Rational, Sign};
use crate::{Control, Error, Result};

impl<I: Integer, F: Filter> From<Rational<I>> for Real<I, F> {
    fn from(value: Rational<I>) -> Self {
        Self::from_rational(&value)
    }
}

impl<I: Integer, F: Filter> From<Dyadic<I>> for Real<I, F> {
    fn from(value: Dyadic<I>) -> Self {
        Self::from_rational(&value.into())
    }
}

/// Panics if the denominator is zero, which `BigRational` allows only through `new_raw`.
impl<I: Integer, F: Filter> From<BigRational> for Real<I, F> {
    fn from(value: BigRational) -> Self {
        or_panic(|_| Self::new(value))
    }
}

macro_rules! from_integers {
    ($($type:ty),*) => {$(
        impl<I: Integer, F: Filter> From<$type> for Real<I, F> {
            fn from(value: $type) -> Self {
                Self::from_integer(BigInt::from(value).convert())
            }
        }
    )*};
}
from_integers!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize, BigInt);

macro_rules! from_floats {
    ($($type:ty),*) => {$(
        /// The exact value, so `0.1` is not 1/10. Fails for NaN and infinity.
        impl<I: Integer, F: Filter> TryFrom<$type> for Real<I, F> {
            type Error = Error;

            fn try_from(value: $type) -> Result<Self> {
                Self::new(value)
            }
        }
    )*};
}
from_floats!(f32, f64);

/// An operator between owned and borrowed numbers and machine integers, and its assignment.
macro_rules! operator {
    ($name:ident $method:ident, $assign:ident $assign_method:ident, |$a:ident, $b:ident| $body:expr) => {
        impl<I: Integer, F: Filter> $name<&Real<I, F>> for &Real<I, F> {
            type Output = Real<I, F>;

            #[track_caller]
            fn $method(self, $b: &Real<I, F>) -> Real<I, F> {
                let $a = self;
                $body
            }
        }

        operator!(@forward $name $method, |a, b|
            Real<I, F>, Real<I, F> => &a, &b;
            Real<I, F>, &Real<I, F> => &a, b;
            &Real<I, F>, Real<I, F> => a, &b;
            Real<I, F>, i64 => &a, &Real::from(b);
            &Real<I, F>, i64 => a, &Real::from(b);
            i64, Real<I, F> => &Real::from(a), &b;
            i64, &Real<I, F> => &Real::from(a), b);
        operator!(@assign $name $method $assign $assign_method, Real<I, F>, &Real<I, F>, i64);
    };
    (@forward $name:ident $method:ident, |$a:ident, $b:ident| $($left:ty, $right:ty => $first:expr, $second:expr);*) => {$(
        impl<I: Integer, F: Filter> $name<$right> for $left {
            type Output = Real<I, F>;

            #[track_caller]
            fn $method(self, $b: $right) -> Real<I, F> {
                let $a = self;
                <&Real<I, F> as $name<&Real<I, F>>>::$method($first, $second)
            }
        }
    )*};
    (@assign $name:ident $method:ident $assign:ident $assign_method:ident, $($right:ty),*) => {$(
        impl<I: Integer, F: Filter> $assign<$right> for Real<I, F> {
            #[track_caller]
            fn $assign_method(&mut self, other: $right) {
                *self = $name::$method(&*self, other);
            }
        }
    )*};
}
operator!(Add add, AddAssign add_assign, |a, b| Real::apply(Operation::Sum, [a, b]));
operator!(Sub sub, SubAssign sub_assign, |a, b| Real(a.0.minus(&b.0)));
operator!(Mul mul, MulAssign mul_assign, |a, b| Real::apply(Operation::Product, [a, b]));
operator!(Div div, DivAssign div_assign, |a, b| or_panic(|control| a.try_div(b, control)));
operator!(Rem rem, RemAssign rem_assign, |a, b| a - (a / b).trunc() * b);

impl<I: Integer, F: Filter> Neg for &Real<I, F> {
    type Output = Real<I, F>;

    fn neg(self) -> Real<I, F> {
        Real::apply(Operation::Negative, [self])
    }
}

impl<I: Integer, F: Filter> Neg for Real<I, F> {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}

/// Powers and the inverse, and sums and products of iterators, for owned and borrowed numbers.
macro_rules! by_value_and_reference {
    ($([$($lifetime:lifetime)?] $type:ty),*) => {$(
        impl<$($lifetime,)? I: Integer, F: Filter> Pow<i32> for $type {
            type Output = Real<I, F>;

            fn pow(self, exponent: i32) -> Real<I, F> {
                self.powi(exponent)
            }
        }

        impl<$($lifetime,)? I: Integer, F: Filter> Pow<u32> for $type {
            type Output = Real<I, F>;

            fn pow(self, exponent: u32) -> Real<I, F> {
                or_panic(|control| self.raised(exponent, control))
            }
        }

        impl<$($lifetime,)? I: Integer, F: Filter> Inv for $type {
            type Output = Real<I, F>;

            fn inv(self) -> Real<I, F> {
                self.recip()
            }
        }

        impl<$($lifetime,)? I: Integer, F: Filter> Sum<$type> for Real<I, F> {
            fn sum<T: Iterator<Item = $type>>(terms: T) -> Self {
                terms.fold(Self::zero(), Add::add)
            }
        }

        impl<$($lifetime,)? I: Integer, F: Filter> Product<$type> for Real<I, F> {
            fn product<T: Iterator<Item = $type>>(factors: T) -> Self {
                factors.fold(Self::one(), Mul::mul)
            }
        }
    )*};
}
by_value_and_reference!([] Real<I, F>, ['a] &'a Real<I, F>);

/// Operations that cannot fail, for code that is written against the checked traits.
macro_rules! infallible {
    ($($name:ident $method:ident $operator:tt),*) => {$(
        impl<I: Integer, F: Filter> $name for Real<I, F> {
            fn $method(&self, other: &Self) -> Option<Self> {
                Some(self $operator other)
            }
        }
    )*};
}
infallible!(CheckedAdd checked_add +, CheckedSub checked_sub -, CheckedMul checked_mul *);

impl<I: Integer, F: Filter> CheckedNeg for Real<I, F> {
    fn checked_neg(&self) -> Option<Self> {
        Some(-self)
    }
}

impl<I: Integer, F: Filter> CheckedDiv for Real<I, F> {
    fn checked_div(&self, divisor: &Self) -> Option<Self> {
        Self::checked_div(self, divisor)
    }
}

/// Zero.
impl<I: Integer, F: Filter> Default for Real<I, F> {
    fn default() -> Self {
        Self::zero()
    }
}

impl<I: Integer, F: Filter> Zero for Real<I, F> {
    fn zero() -> Self {
        Self::from(0)
    }

    fn is_zero(&self) -> bool {
        self.sign() == Sign::Zero
    }
}

impl<I: Integer, F: Filter> One for Real<I, F> {
    fn one() -> Self {
        Self::from(1)
    }
}

impl<I: Integer, F: Filter> Num for Real<I, F> {
    type FromStrRadixErr = Error;

    /// Reads an integer, a fraction such as `-2/3`, or digits with a point such as `0.1`, all exactly.
    fn from_str_radix(text: &str, radix: u32) -> Result<Self> {
        let refuse = || Error::invalid(format!("`{text:.24}` is not a number in base {radix}"));
        let natural = |digits: &str| {
            let is_plain = (2..=36).contains(&radix) && digits.chars().all(|digit| digit.is_digit(radix));
            is_plain.then(|| BigInt::parse_bytes(digits.as_bytes(), radix)).flatten().ok_or_else(refuse)
        };
        let magnitude = text.strip_prefix(['+', '-']).unwrap_or(text);
        let (top, bottom) = match (magnitude.split_once('/'), magnitude.split_once('.')) {
            (Some((top, bottom)), _) => (natural(top)?, natural(bottom)?),
            (_, Some((whole, places))) => {
                (natural(&[whole, places].concat())?, Pow::pow(BigInt::from(radix), places.len()))
            }
            _ => (natural(magnitude)?, BigInt::one()),
        };
        let value = Rational::new(top.convert(), bottom.convert())?;
        Ok(Self::from(if text.starts_with('-') { -value } else { value }))
    }
}

impl<I: Integer, F: Filter> Signed for Real<I, F> {
    fn abs(&self) -> Self {
        Self::abs(self)
    }

    fn abs_sub(&self, other: &Self) -> Self {
        if self > other { self - other } else { Self::zero() }
    }

    fn signum(&self) -> Self {
        Self::from(self.sign() as i64)
    }

    fn is_positive(&self) -> bool {
        self.sign() == Sign::Positive
    }

    fn is_negative(&self) -> bool {
        self.sign() == Sign::Negative
    }
}

impl<I: Integer, F: Filter> FromPrimitive for Real<I, F> {
    fn from_i64(value: i64) -> Option<Self> {
        Some(value.into())
    }

    fn from_u64(value: u64) -> Option<Self> {
        Some(value.into())
    }

    fn from_i128(value: i128) -> Option<Self> {
        Some(value.into())
    }

    fn from_u128(value: u128) -> Option<Self> {
        Some(value.into())
    }

    fn from_f64(value: f64) -> Option<Self> {
        Self::new(value).ok()
    }
}

/// Integers are rounded towards zero.
impl<I: Integer, F: Filter> ToPrimitive for Real<I, F> {
    fn to_i64(&self) -> Option<i64> {
        self.to_i128()?.to_i64()
    }

    fn to_u64(&self) -> Option<u64> {
        self.to_i128()?.to_u64()
    }

    fn to_i128(&self) -> Option<i128> {
        self.to_integer().convert::<BigInt>().to_i128()
    }

    fn to_u128(&self) -> Option<u128> {
        self.to_integer().convert::<BigInt>().to_u128()
    }

    fn to_f64(&self) -> Option<f64> {
        Some(Control::to_completion(|control| Self::to_f64(self, control)))
    }
}
