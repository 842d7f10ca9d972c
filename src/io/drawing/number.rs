//! Exact coordinates that take neither the heap nor a gcd while they are short decimals.

use super::affine::{Checked, Place};
use crate::io::text::Decimal;
use crate::number::{Integer, Rational};

/// The most decimal places of a short number, so that their power of ten fits an `i64`.
const PLACES: u8 = 18;

/// A rational number.
#[derive(Clone, Debug)]
pub(super) enum Number<I> {
    /// `digits` / 10^`places`, with at most 18 places. The digits may end in zeros.
    Short {
        digits: i64,
        places: u8,
    },
    Long(Box<Rational<I>>),
}

pub(super) type Point<I> = [Number<I>; 2];

fn power_of_ten(places: u8) -> i64 {
    const POWERS: [i64; PLACES as usize + 1] = {
        let (mut powers, mut at) = ([1; PLACES as usize + 1], 1);
        while at < powers.len() {
            powers[at] = powers[at - 1] * 10;
            at += 1;
        }
        powers
    };
    POWERS[usize::from(places)]
}

impl<I: Integer> Number<I> {
    pub const ZERO: Self = Self::Short { digits: 0, places: 0 };

    /// The shortest decimal that rounds to `value`: the one that was typed, if that had at most 15 digits.
    pub fn typed(value: f64) -> Checked<Self> {
        // No two decimals of up to 15 digits have the same nearest float. The digits and the power are exact as floats
        // and division rounds correctly, so the test says that this decimal rounds to `value`.
        for places in 0..=PLACES {
            let power = power_of_ten(places) as f64;
            let scaled = value * power;
            if scaled.is_nan() || scaled.abs() >= 1e15 - 1.0 {
                break;
            }
            let digits = (scaled + 0.5f64.copysign(scaled)) as i64;
            if digits as f64 / power == value {
                return Ok(Self::Short { digits, places });
            }
        }
        Self::written(value < 0.0, &format!("{:e}", value.abs()))
    }

    /// The number with this sign, and a magnitude as a float is printed.
    pub fn written(is_negative: bool, magnitude: &str) -> Checked<Self> {
        let (decimal, _) = Decimal::scan(magnitude.as_bytes()).ok_or("a number is out of range")?;
        if let Some((digits, power)) = decimal.small() {
            return Ok(Self::Short {
                digits: if is_negative { -digits } else { digits },
                places: power.ilog10() as u8,
            });
        }
        let (numerator, denominator) = decimal.value::<I>();
        let numerator = if is_negative { numerator.negated() } else { numerator };
        Ok(Rational::reduced(numerator, denominator.unwrap_or_else(|| I::from_i64(1))).into())
    }

    pub fn to_rational(&self) -> Rational<I> {
        match *self {
            Self::Short { digits, places } => Rational::reduced(I::from_i64(digits), I::from_i64(power_of_ten(places))),
            Self::Long(ref value) => (**value).clone(),
        }
    }

    /// The digits of two short numbers with the same number of places, and that number.
    fn aligned(&self, other: &Self) -> Option<(i64, i64, u8)> {
        let (&Self::Short { digits: a, places: p }, &Self::Short { digits: b, places: q }) = (self, other) else {
            return None;
        };
        let places = p.max(q);
        Some((a.checked_mul(power_of_ten(places - p))?, b.checked_mul(power_of_ten(places - q))?, places))
    }

    pub fn plus(&self, other: &Self) -> Self {
        let short =
            self.aligned(other).and_then(|(a, b, places)| Some(Self::Short { digits: a.checked_add(b)?, places }));
        short.unwrap_or_else(|| (&self.to_rational() + &other.to_rational()).into())
    }

    pub fn minus(&self, other: &Self) -> Self {
        let short =
            self.aligned(other).and_then(|(a, b, places)| Some(Self::Short { digits: a.checked_sub(b)?, places }));
        short.unwrap_or_else(|| (&self.to_rational() - &other.to_rational()).into())
    }

    pub fn times(&self, other: &Self) -> Self {
        if let (&Self::Short { digits: a, places: p }, &Self::Short { digits: b, places: q }) = (self, other)
            && let Some(digits) = a.checked_mul(b)
            && p + q <= PLACES
        {
            return Self::Short { digits, places: p + q };
        }
        (&self.to_rational() * &other.to_rational()).into()
    }
}

impl<I: Integer> From<Rational<I>> for Number<I> {
    fn from(value: Rational<I>) -> Self {
        let short = || {
            let (numerator, denominator) = (value.numerator().as_i64()?, value.denominator().as_i64()?);
            let places = (0..=PLACES).find(|&places| power_of_ten(places) % denominator == 0)?;
            Some(Self::Short { digits: numerator.checked_mul(power_of_ten(places) / denominator)?, places })
        };
        short().unwrap_or_else(|| Self::Long(Box::new(value)))
    }
}

impl<I: Integer> PartialEq for Number<I> {
    fn eq(&self, other: &Self) -> bool {
        self.aligned(other).map_or_else(|| self.to_rational() == other.to_rational(), |(a, b, _)| a == b)
    }
}

pub(super) fn to_place<I: Integer>(point: &Point<I>) -> Place<I> {
    point.each_ref().map(Number::to_rational)
}

pub(super) fn to_point<I: Integer>(place: Place<I>) -> Point<I> {
    place.map(Number::from)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::BigInt;

    #[test]
    fn short_numbers_compute_as_fractions_do() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut draw = || {
            let (length, places) = (random.u32(1..=15), random.u32(0..24));
            let digits = random.i64(1 - 10i64.pow(length)..10i64.pow(length));
            let exact = Rational::reduced(BigInt::from(digits), BigInt::from(10).pow(places));
            (Number::<BigInt>::typed(format!("{digits}e-{places}").parse().unwrap()).unwrap(), exact)
        };
        for _ in 0..5000 {
            let ((a, p), (b, q)) = (draw(), draw());
            assert_eq!(a.to_rational(), p);
            assert_eq!(a.plus(&b).to_rational(), &p + &q);
            assert_eq!(a.minus(&b).to_rational(), &p - &q);
            assert_eq!(a.times(&b).to_rational(), &p * &q);
            assert!(a.plus(&b).minus(&b) == a && (a == b) == (p == q));
        }
    }
}
