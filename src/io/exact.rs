//! An algebraic real as text.

use serde::{Deserialize, Serialize};

use crate::internal::Internal;
use crate::io::Limits;
use crate::number::{BigInt, Dyadic, Integer, Interval, Rational, Sign};
use crate::polynomial::Poly;
use crate::real::AlgebraicReal;
use crate::{Control, Error, Result};

#[derive(Serialize, Deserialize)]
pub(crate) struct Exact {
    /// Lowest power first.
    polynomial: Vec<String>,
    /// Fractions whose denominators are powers of two.
    interval: [String; 2],
    /// The value as a fraction, if the polynomial is linear.
    #[serde(skip_serializing_if = "Option::is_none", skip_deserializing)]
    rational: Option<String>,
    /// Whether it is the upper root of a quadratic.
    #[serde(skip)]
    is_upper: bool,
}

/// Up to this degree, factoring costs little beside finding the number.
const FACTORED_DEGREE: usize = 128;
/// The test for a fraction refines the number to the length of the leading coefficient, which may be this long.
const TESTED_BITS: u64 = 1 << 13;

/// The same number with a smaller polynomial, where that is cheap to find or it must be `minimal`.
fn simplified<I: Integer, R: AlgebraicReal<I>>(real: &R, minimal: bool, control: &Control) -> Result<R> {
    let polynomial = real.polynomial();
    let (degree, leading) = (polynomial.degree(), polynomial.coefficient(polynomial.degree()));
    if minimal || degree <= FACTORED_DEGREE {
        return real.minimal(control);
    }
    let value = if leading.bit_length() <= TESTED_BITS { real.to_rational(control)? } else { None };
    Ok(value.map_or_else(|| real.clone(), |value| R::from_rational(&value)))
}

/// A root of a·x² + b·x + c with a > 0, such as `(1 - 3√5)/2`. Squares of small primes are taken from under the root.
fn surd<I: Integer>([c, b, a]: &[I; 3], is_upper: bool) -> String {
    let (mut inside, mut outside) = (b.times(b).minus(&a.times(c).shifted(2)), I::from_i64(1));
    // Those that the leading coefficient brings in may be large.
    let shared = [a.common_divisor(b), a.common_divisor(&inside), a.clone()];
    for factor in shared.into_iter().chain((2..1000).map(I::from_i64)).filter(|factor| factor.bit_length() > 1) {
        while let (quotient, remainder) = inside.divide(&factor.times(&factor))
            && remainder.is_zero()
        {
            (inside, outside) = (quotient, outside.times(&factor));
        }
    }
    let common = b.common_divisor(&outside).common_divisor(&a.shifted(1));
    let [whole, outside, below] = [b.negated(), outside, a.shifted(1)].map(|part| part.divide(&common).0.to_decimal());
    let root = format!("{}√{}", if outside == "1" { "" } else { &outside }, inside.to_decimal());
    let above = match (&*whole, is_upper) {
        ("0", _) => format!("{}{root}", if is_upper { "" } else { "-" }),
        _ => format!("{whole} {} {root}", if is_upper { '+' } else { '-' }),
    };
    match (&*below, &*whole) {
        ("1", _) => above,
        (_, "0") => format!("{above}/{below}"),
        _ => format!("({above})/{below}"),
    }
}

pub(super) fn integer<I: Integer>(text: &str, limits: &Limits, control: &Control) -> Result<I> {
    if text.len() as u64 > limits.number_bits / 3 {
        return Err(Error::invalid(format!("a number is longer than the limit of {} bits", limits.number_bits)));
    }
    control.check()?;
    I::from_decimal(text).ok_or_else(|| Error::invalid(format!("`{text:.24}` is not an integer")))
}

impl Exact {
    pub fn of<I: Integer>(real: &impl AlgebraicReal<I>, minimal: bool, control: &Control) -> Result<Self> {
        let real = simplified(&real.settled(Internal, control)?, minimal, control)?;
        let (Interval { lo, hi }, terms) = (real.isolating_interval(control)?, real.polynomial().coefficients());
        let fraction = |[constant, slope]: &[I; 2]| Rational::reduced(constant.negated(), slope.clone()).to_string();
        let rational = terms.as_array().map(fraction);
        let is_upper = terms.len() == 3 && real.polynomial().sign_at(&hi.clone().into()) == Sign::Positive;
        let interval = [lo, hi].map(|end| Rational::from(end).to_string());
        Ok(Self { polynomial: terms.iter().map(I::to_decimal).collect(), interval, rational, is_upper })
    }

    /// As the value of `variable`, or else as a formula in it that the parser reads, and the interval.
    pub fn describe(&self, variable: &str) -> String {
        let quadratic = || {
            let [c, b, a] = self.polynomial.as_array()?.each_ref().map(|term| BigInt::from_decimal(term));
            Some(surd(&[c?, b?, a?], self.is_upper))
        };
        if let Some(value) = self.rational.clone().or_else(quadratic) {
            return format!("{variable} = {value}");
        }
        let mut formula = String::new();
        for (power, coefficient) in self.polynomial.iter().enumerate().rev().filter(|term| term.1 != "0") {
            let (sign, digits) = coefficient.strip_prefix('-').map_or(("+", &**coefficient), |digits| ("-", digits));
            formula += &if formula.is_empty() { sign.replace('+', "") } else { format!(" {sign} ") };
            formula += if digits == "1" && power > 0 { "" } else { digits };
            formula += &if power < 2 { variable.repeat(power) } else { format!("{variable}^{power}") };
        }
        format!("{formula} = 0 for {} < {variable} < {}", self.interval[0], self.interval[1])
    }

    pub(super) fn real<I: Integer, R: AlgebraicReal<I>>(&self, limits: &Limits, control: &Control) -> Result<R> {
        let integer = |text: &str| integer::<I>(text, limits, control);
        let dyadic = |text: &str| {
            let (top, bottom) = text.split_once('/').unwrap_or((text, "1"));
            let (top, bottom): (I, I) = (integer(top)?, integer(bottom)?);
            if bottom != I::from_i64(1).shifted(bottom.low_zeros() as i64) {
                return Err(Error::invalid(format!("the denominator of `{text:.24}` is not a power of two")));
            }
            Ok(Dyadic::new(top, -(bottom.low_zeros() as i64)))
        };
        if self.polynomial.len() > limits.degree as usize + 1 {
            return Err(Error::invalid(format!("a degree is above the limit of {}", limits.degree)));
        }
        let polynomial = Poly::new(self.polynomial.iter().map(|text| integer(text)).collect::<Result<_>>()?);
        R::from_interval(
            &polynomial,
            &Interval { lo: dyadic(&self.interval[0])?, hi: dyadic(&self.interval[1])? },
            control,
        )
    }
}
