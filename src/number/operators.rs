//! The operators of rationals, and the traits through which generic code uses them.

use std::iter::{Product, Sum};
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign};

use num_rational::BigRational;
use num_traits::{FromPrimitive, Inv, Num, One, Signed, ToPrimitive, Zero};

use super::{BigInt, Dyadic, Integer, Rational, Sign};
use crate::{Error, Result};

/// Panics if the divisor is zero, as integers do. [`Rational::divided_by`] returns an error instead.
impl<I: Integer> Div for &Rational<I> {
    type Output = Rational<I>;

    fn div(self, divisor: Self) -> Rational<I> {
        self.divided_by(divisor).expect("attempt to divide by zero")
    }
}

/// What is left by the quotient rounded towards zero. Panics if the divisor is zero.
impl<I: Integer> Rem for &Rational<I> {
    type Output = Rational<I>;

    fn rem(self, divisor: Self) -> Rational<I> {
        self - &(divisor * &Rational::from_integer((self / divisor).whole_part()))
    }
}

/// The other forms of operators that take two references.
macro_rules! owned {
    ($($operator:ident $method:ident $assign:ident $assign_method:ident),*) => {$(
        impl<I: Integer> $operator for Rational<I> {
            type Output = Self;

            fn $method(self, other: Self) -> Self {
                (&self).$method(&other)
            }
        }

        impl<I: Integer> $operator<&Self> for Rational<I> {
            type Output = Self;

            fn $method(self, other: &Self) -> Self {
                (&self).$method(other)
            }
        }

        impl<I: Integer> $operator<Rational<I>> for &Rational<I> {
            type Output = Rational<I>;

            fn $method(self, other: Rational<I>) -> Rational<I> {
                self.$method(&other)
            }
        }

        impl<I: Integer> $assign for Rational<I> {
            fn $assign_method(&mut self, other: Self) {
                *self = (&*self).$method(&other);
            }
        }

        impl<I: Integer> $assign<&Self> for Rational<I> {
            fn $assign_method(&mut self, other: &Self) {
                *self = (&*self).$method(other);
            }
        }
    )*};
}

owned!(
    Add add AddAssign add_assign, Sub sub SubAssign sub_assign, Mul mul MulAssign mul_assign,
    Div div DivAssign div_assign, Rem rem RemAssign rem_assign
);

impl<I: Integer> Neg for &Rational<I> {
    type Output = Rational<I>;

    fn neg(self) -> Rational<I> {
        -self.clone()
    }
}

impl<I: Integer> Rational<I> {
    /// The number rounded towards zero.
    fn whole_part(&self) -> I {
        self.numerator().divide(self.denominator()).0
    }
}

macro_rules! from_integers {
    ($($type:ty),*) => {$(
        impl<I: Integer> From<$type> for Rational<I> {
            fn from(value: $type) -> Self {
                Self::from_i64(value.into())
            }
        }
    )*};
}

from_integers!(i32, u32, i64);

impl<I: Integer> Default for Rational<I> {
    fn default() -> Self {
        Self::zero()
    }
}

impl<I: Integer> Sum for Rational<I> {
    fn sum<T: Iterator<Item = Self>>(terms: T) -> Self {
        terms.fold(Self::zero(), Add::add)
    }
}

impl<I: Integer> Product for Rational<I> {
    fn product<T: Iterator<Item = Self>>(factors: T) -> Self {
        factors.fold(Self::one(), Mul::mul)
    }
}

impl<I: Integer> Zero for Rational<I> {
    fn zero() -> Self {
        Self::from_i64(0)
    }

    fn is_zero(&self) -> bool {
        self.sign() == Sign::Zero
    }
}

impl<I: Integer> One for Rational<I> {
    fn one() -> Self {
        Self::from_i64(1)
    }
}

/// Panics for zero.
impl<I: Integer> Inv for Rational<I> {
    type Output = Self;

    fn inv(self) -> Self {
        Self::one() / self
    }
}

impl<I: Integer> Num for Rational<I> {
    type FromStrRadixErr = Error;

    /// Reads an integer, or two with `/` between them.
    fn from_str_radix(text: &str, radix: u32) -> Result<Self> {
        let integer = |digits: &str| {
            let value = (2..=36).contains(&radix).then(|| BigInt::from_str_radix(digits, radix).ok()).flatten();
            value.ok_or_else(|| Error::invalid(format!("`{digits:.24}` is not an integer in base {radix}")))
        };
        let (top, bottom) = text.split_once('/').unwrap_or((text, "1"));
        Self::new(integer(top)?.convert(), integer(bottom)?.convert())
    }
}

impl<I: Integer> Signed for Rational<I> {
    fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    fn abs_sub(&self, other: &Self) -> Self {
        (self - other).max(Self::zero())
    }

    fn signum(&self) -> Self {
        Self::from_i64(self.sign() as i64)
    }

    fn is_positive(&self) -> bool {
        self.sign() == Sign::Positive
    }

    fn is_negative(&self) -> bool {
        self.sign() == Sign::Negative
    }
}

impl<I: Integer> FromPrimitive for Rational<I> {
    fn from_i64(value: i64) -> Option<Self> {
        Some(value.into())
    }

    fn from_u64(value: u64) -> Option<Self> {
        Some(Self::from_integer(I::from_words(false, &[value])))
    }

    fn from_f64(value: f64) -> Option<Self> {
        Dyadic::from_f64(value).map(Self::from)
    }
}

impl<I: Integer> ToPrimitive for Rational<I> {
    fn to_i64(&self) -> Option<i64> {
        self.whole_part().convert::<BigInt>().to_i64()
    }

    fn to_u64(&self) -> Option<u64> {
        self.whole_part().convert::<BigInt>().to_u64()
    }

    fn to_f64(&self) -> Option<f64> {
        Some(Rational::to_f64(self))
    }
}

impl<I: Integer> From<BigRational> for Rational<I> {
    fn from(value: BigRational) -> Self {
        Self::reduced(value.numer().convert(), value.denom().convert())
    }
}
