//! Exact coordinates that take neither the heap nor a gcd while they are floats or short decimals.

use std::fmt;

use crate::family::Place;
use crate::number::{BigInt, Integer, IntoRational, Rational};

/// The most decimal places of a short number, so that their power of ten fits an `i64`.
pub(super) const PLACES: u32 = 18;

/// Up to this size, every integer is a float.
pub(super) const WHOLE_FLOATS: i64 = 1 << 53;

/// A rational number. Its fields are whole words, since padding is copied in pieces that stall the processor.
#[derive(Clone, Debug)]
#[repr(u32)]
pub(crate) enum Number {
    /// `digits` / 10^`places`, with at most 18 places. The digits may end in zeros.
    Short {
        places: u32,
        digits: i64,
    },
    /// Finite.
    Float(f64),
    Long(Box<Rational>),
}

pub(crate) type Point = [Number; 2];

#[inline]
pub(super) fn power_of_ten(places: u32) -> i64 {
    const POWERS: [i64; PLACES as usize + 1] = {
        let (mut powers, mut at) = ([1; PLACES as usize + 1], 1);
        while at < powers.len() {
            powers[at] = powers[at - 1] * 10;
            at += 1;
        }
        powers
    };
    POWERS[places as usize]
}

/// The same fraction of other integers.
pub(crate) fn converted<I: Integer, J: Integer>(value: &Rational<I>) -> Rational<J> {
    Rational::reduced(value.numerator().convert(), value.denominator().convert())
}

impl Number {
    #[cfg_attr(not(feature = "svg"), allow(dead_code, reason = "only drawings need it"))]
    pub const ZERO: Self = Self::Short { digits: 0, places: 0 };

    /// The shortest decimal that rounds to `value`: the one that was typed, if that had at most 15 digits. `None`
    /// unless it is finite.
    pub fn typed(value: f64) -> Option<Self> {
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
                return Some(Self::Short { digits, places });
            }
        }
        Self::written(&format!("{value:e}"))
    }

    /// A number as a float is printed.
    pub fn written(text: &str) -> Option<Self> {
        let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let (digits, places) = ([whole, fraction].concat(), fraction.len() as i32 - exponent.parse::<i32>().ok()?);
        if let (Ok(digits), Ok(places @ 0..=PLACES)) = (digits.parse(), u32::try_from(places)) {
            return Some(Self::Short { digits, places });
        }
        let (digits, power) = (BigInt::from_decimal(&digits)?, BigInt::from(10).pow(places.unsigned_abs()));
        Some(if places < 0 { Rational::from_integer(digits * power) } else { Rational::reduced(digits, power) }.into())
    }

    pub fn to_rational<I: Integer>(&self) -> Rational<I> {
        match *self {
            Self::Short { digits, places } => {
                let common = num_integer::gcd(digits, power_of_ten(places));
                Rational::reduced(I::from_i64(digits / common), I::from_i64(power_of_ten(places) / common))
            }
            Self::Float(value) => value.into_rational().expect("the float is finite"),
            Self::Long(ref value) => converted(value),
        }
    }

    /// The nearest float.
    #[inline]
    pub fn to_f64(&self) -> f64 {
        match *self {
            Self::Short { digits, places } if digits.unsigned_abs() <= WHOLE_FLOATS as u64 => {
                digits as f64 / power_of_ten(places) as f64
            }
            Self::Float(value) => value,
            _ => self.to_rational::<BigInt>().to_f64(),
        }
    }

    /// Whether it is a float, or a decimal that needs at most so many places.
    #[inline]
    pub(super) fn is_within(&self, most: u32) -> bool {
        match *self {
            Self::Short { digits, places } => places <= most || digits % power_of_ten(places - most) == 0,
            Self::Float(_) => true,
            Self::Long(_) => false,
        }
    }

    /// The digits of two short numbers with the same number of places, and that number.
    #[inline]
    fn aligned(&self, other: &Self) -> Option<(i64, i64, u32)> {
        let (&Self::Short { digits: a, places: p }, &Self::Short { digits: b, places: q }) = (self, other) else {
            return None;
        };
        let places = p.max(q);
        Some((a.checked_mul(power_of_ten(places - p))?, b.checked_mul(power_of_ten(places - q))?, places))
    }

    pub fn times(&self, other: &Self) -> Self {
        if let (&Self::Short { digits: a, places: p }, &Self::Short { digits: b, places: q }) = (self, other)
            && let Some(digits) = a.checked_mul(b)
            && p + q <= PLACES
        {
            return Self::Short { digits, places: p + q };
        }
        (&self.to_rational::<BigInt>() * &other.to_rational()).into()
    }
}

#[cfg(feature = "svg")]
impl Number {
    pub fn plus(&self, other: &Self) -> Self {
        let short =
            self.aligned(other).and_then(|(a, b, places)| Some(Self::Short { digits: a.checked_add(b)?, places }));
        short.unwrap_or_else(|| (&self.to_rational::<BigInt>() + &other.to_rational()).into())
    }

    pub fn minus(&self, other: &Self) -> Self {
        let short =
            self.aligned(other).and_then(|(a, b, places)| Some(Self::Short { digits: a.checked_sub(b)?, places }));
        short.unwrap_or_else(|| (&self.to_rational::<BigInt>() - &other.to_rational()).into())
    }
}

impl<I: Integer> From<Rational<I>> for Number {
    fn from(value: Rational<I>) -> Self {
        let short = || {
            let (numerator, denominator) = (value.numerator().as_i64()?, value.denominator().as_i64()?);
            let places = (0..=PLACES).find(|&places| power_of_ten(places) % denominator == 0)?;
            Some(Self::Short { digits: numerator.checked_mul(power_of_ten(places) / denominator)?, places })
        };
        short().unwrap_or_else(|| Self::Long(Box::new(converted(&value))))
    }
}

impl PartialEq for Number {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        match (self, other, self.aligned(other)) {
            (.., Some((a, b, _))) => a == b,
            (Self::Float(a), Self::Float(b), _) => a == b,
            (Self::Long(a), Self::Long(b), _) => a == b,
            _ => self.to_rational::<BigInt>() == other.to_rational(),
        }
    }
}

/// A short number exactly, and any other as its nearest float. There is no exponent, and no zero that is not needed.
impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self::Short { digits, places } = *self else { return write!(f, "{}", self.to_f64() + 0.0) };
        let (mut text, mut rest) = ([0; 24], digits.unsigned_abs());
        let mut start = text.len();
        for place in 0.. {
            let (digit, is_empty) = ((rest % 10) as u8, start == text.len());
            rest /= 10;
            if place == places && !is_empty {
                start -= 1;
                text[start] = b'.';
            }
            if digit != 0 || !is_empty || place >= places {
                start -= 1;
                text[start] = b'0' + digit;
            }
            if rest == 0 && place >= places {
                break;
            }
        }
        text[start - 1] = b'-';
        f.write_str(str::from_utf8(&text[start - usize::from(digits < 0)..]).map_err(|_| fmt::Error)?)
    }
}

pub(crate) fn to_place<I: Integer>(point: &Point) -> Place<I> {
    point.each_ref().map(Number::to_rational)
}

pub(crate) fn to_point<I: Integer>(place: Place<I>) -> Point {
    place.map(Number::from)
}

#[inline]
pub(super) fn to_floats(point: &Point) -> [f64; 2] {
    [point[0].to_f64(), point[1].to_f64()]
}

#[cfg(all(test, feature = "svg"))]
mod tests {
    use super::*;

    #[test]
    fn short_numbers_compute_as_fractions_do() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut draw = || {
            let (length, places) = (random.u32(1..=15), random.u32(0..24));
            let digits = random.i64(1 - 10i64.pow(length)..10i64.pow(length));
            let exact = Rational::reduced(BigInt::from(digits), BigInt::from(10).pow(places));
            (Number::typed(format!("{digits}e-{places}").parse().unwrap()).unwrap(), exact)
        };
        for _ in 0..5000 {
            let ((a, p), (b, q)) = (draw(), draw());
            assert_eq!(a.to_rational(), p);
            assert_eq!(a.plus(&b).to_rational(), &p + &q);
            assert_eq!(a.minus(&b).to_rational(), &p - &q);
            assert_eq!(a.times(&b).to_rational(), &p * &q);
            assert!(a.plus(&b).minus(&b) == a && (a == b) == (p == q));
            assert_eq!(a.to_string(), (p.to_f64() + 0.0).to_string());
        }
        assert_eq!(Number::Short { digits: -1200, places: 2 }.to_string(), "-12");
    }
}
