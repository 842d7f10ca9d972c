//! Exact fractions over any integer type.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};

use num_rational::BigRational;

use super::{BigInt, Bounds, Dyadic, Integer, Interval, Sign};
use crate::{Error, Result};

/// A fraction in lowest terms, with a positive denominator.
///
/// ```
/// use zeroset::number::Rational;
///
/// let tenth: Rational = Rational::ratio(1, 10)?;
/// assert_eq!((&tenth + &tenth).to_string(), "1/5");
/// assert_eq!(tenth.to_f64(), 0.1);
/// # Ok::<(), zeroset::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Rational<I = BigInt> {
    numerator: I,
    denominator: I,
}

impl<I: Integer> Rational<I> {
    /// `numerator` / `denominator`. Fails if the denominator is zero.
    pub fn new(numerator: I, denominator: I) -> Result<Self> {
        if denominator.is_zero() {
            return Err(Error::invalid("division by zero"));
        }
        Ok(Self::reduced(numerator, denominator))
    }

    /// [`new`](Self::new) for machine integers.
    pub fn ratio(numerator: i64, denominator: i64) -> Result<Self> {
        Self::new(I::from_i64(numerator), I::from_i64(denominator))
    }

    /// An integer.
    pub fn from_integer(value: I) -> Self {
        Self { numerator: value, denominator: I::from_i64(1) }
    }

    /// A machine integer.
    pub fn from_i64(value: i64) -> Self {
        Self::from_integer(I::from_i64(value))
    }

    /// The denominator is not zero.
    pub(crate) fn reduced(mut numerator: I, mut denominator: I) -> Self {
        if denominator.signum() == Sign::Negative {
            numerator.negate();
            denominator.negate();
        }
        if denominator.bit_length() > 1 {
            let common = numerator.common_divisor(&denominator);
            if common.bit_length() > 1 {
                (numerator, denominator) = (numerator.divide(&common).0, denominator.divide(&common).0);
            }
        }
        Self { numerator, denominator }
    }

    /// The numerator, which carries the sign.
    pub fn numerator(&self) -> &I {
        &self.numerator
    }

    /// The denominator.
    pub fn denominator(&self) -> &I {
        &self.denominator
    }

    /// The sign.
    pub fn sign(&self) -> Sign {
        self.numerator.signum()
    }

    /// `self` / `divisor`. Fails if the divisor is zero.
    pub fn divided_by(&self, divisor: &Self) -> Result<Self> {
        Self::new(self.numerator.times(&divisor.denominator), self.denominator.times(&divisor.numerator))
    }

    /// The same number as a dyadic, if the denominator is a power of two.
    pub fn as_dyadic(&self) -> Option<Dyadic<I>> {
        let zeros = self.denominator.low_zeros();
        (zeros + 1 == self.denominator.bit_length()).then(|| Dyadic::new(self.numerator.clone(), -(zeros as i64)))
    }

    /// An interval around the number, at most 2^−`precision` wide.
    pub fn enclose(&self, precision: i64) -> Interval<I> {
        if let Some(dyadic) = self.as_dyadic() {
            return Interval::exact(dyadic);
        }
        let (up, down) = (precision.max(0), (-precision).max(0));
        let near = self.numerator.shifted(up).divide(&self.denominator.shifted(down)).0;
        let far = near.plus(&I::from_i64(self.sign() as i64));
        let (lo, hi) = if self.sign() == Sign::Negative { (far, near) } else { (near, far) };
        Interval { lo: Dyadic::new(lo, -precision), hi: Dyadic::new(hi, -precision) }
    }

    /// An interval whose ends have at least 60 significant bits.
    fn tight(&self) -> Interval<I> {
        self.enclose(62 + self.denominator.bit_length() as i64 - self.numerator.bit_length() as i64)
    }

    /// Floats on both sides.
    pub fn bounds(&self) -> Bounds {
        if self.denominator.bit_length() == 1 { Bounds::of_integer(&self.numerator, 0) } else { self.tight().bounds() }
    }

    /// The nearest float; infinite beyond their range.
    pub fn to_f64(&self) -> f64 {
        // No rounding boundary lies strictly between neighbours of 60 bits, so their midpoint rounds as the number does.
        let Interval { lo, hi } = self.tight();
        lo.midpoint(&hi).to_f64()
    }

    fn combine(&self, other: &Self, operation: impl Fn(&I, &I) -> I) -> Self {
        if self.denominator == other.denominator {
            return Self::reduced(operation(&self.numerator, &other.numerator), self.denominator.clone());
        }
        let numerator = operation(&self.numerator.times(&other.denominator), &other.numerator.times(&self.denominator));
        Self::reduced(numerator, self.denominator.times(&other.denominator))
    }

    /// The numerators of `values` over their least common denominator, and that denominator.
    pub(crate) fn common_denominator<'a>(values: impl IntoIterator<Item = &'a Self> + Clone) -> (Vec<I>, I) {
        let mut common = I::from_i64(1);
        for value in values.clone().into_iter().filter(|value| value.denominator.bit_length() > 1) {
            common = common.times(&value.denominator.divide(&common.common_divisor(&value.denominator)).0);
        }
        let scaled = |value: &Self| value.numerator.times(&common.divide(&value.denominator).0);
        (values.into_iter().map(scaled).collect(), common)
    }
}

impl<I: Integer> From<Dyadic<I>> for Rational<I> {
    fn from(value: Dyadic<I>) -> Self {
        let value = value.normalized();
        let numerator = value.mantissa().shifted(value.exponent().max(0));
        Self { numerator, denominator: I::from_i64(1).shifted((-value.exponent()).max(0)) }
    }
}

impl<I: Integer> From<Rational<I>> for BigRational {
    fn from(value: Rational<I>) -> Self {
        Self::new_raw(value.numerator.convert(), value.denominator.convert())
    }
}

impl<I: Integer> Ord for Rational<I> {
    fn cmp(&self, other: &Self) -> Ordering {
        if self.denominator == other.denominator {
            return self.numerator.cmp(&other.numerator);
        }
        self.numerator.times(&other.denominator).cmp(&other.numerator.times(&self.denominator))
    }
}

impl<I: Integer> PartialOrd for Rational<I> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<I: Integer> Add for &Rational<I> {
    type Output = Rational<I>;

    fn add(self, other: Self) -> Rational<I> {
        self.combine(other, I::plus)
    }
}

impl<I: Integer> Sub for &Rational<I> {
    type Output = Rational<I>;

    fn sub(self, other: Self) -> Rational<I> {
        self.combine(other, I::minus)
    }
}

impl<I: Integer> Mul for &Rational<I> {
    type Output = Rational<I>;

    fn mul(self, other: Self) -> Rational<I> {
        Rational::reduced(self.numerator.times(&other.numerator), self.denominator.times(&other.denominator))
    }
}

impl<I: Integer> Neg for Rational<I> {
    type Output = Self;

    fn neg(mut self) -> Self {
        self.numerator.negate();
        self
    }
}

impl<I: Integer> fmt::Display for Rational<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.numerator.to_decimal())?;
        if self.denominator.bit_length() > 1 { write!(f, "/{}", self.denominator.to_decimal()) } else { Ok(()) }
    }
}

/// A number that can serve as an exact coordinate or coefficient.
///
/// A float is taken exactly, so `0.1` is not 1/10.
pub trait IntoRational<I> {
    /// The exact value. Fails for NaN and infinity.
    fn into_rational(self) -> Result<Rational<I>>;
}

macro_rules! exact {
    ($($type:ty),* => |$value:ident| $body:expr) => {$(
        impl<I: Integer> IntoRational<I> for $type {
            fn into_rational(self) -> Result<Rational<I>> {
                let $value = self;
                $body
            }
        }
    )*};
}
exact!(i32, u32 => |value| Ok(Rational::from_i64(value.into())));
exact!(i64 => |value| Ok(Rational::from_i64(value)));
exact!(BigInt, &BigInt => |value| Ok(Rational::from_integer(value.convert())));
exact!(BigRational, &BigRational => |value| Rational::new(value.numer().convert(), value.denom().convert()));
exact!(Rational<I> => |value| Ok(value));
exact!(&Rational<I> => |value| Ok(value.clone()));
exact!(Dyadic<I> => |value| Ok(value.into()));
exact!(f32 => |value| f64::from(value).into_rational());
exact!(f64 => |value| {
    Dyadic::from_f64(value).map(Rational::from).ok_or_else(|| Error::invalid(format!("{value} is not a finite number")))
});
