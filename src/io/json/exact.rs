//! An algebraic real as text.

use serde::{Deserialize, Serialize};

use crate::io::Limits;
use crate::number::{Dyadic, Integer, Interval, Rational};
use crate::polynomial::Poly;
use crate::real::AlgebraicReal;
use crate::{Control, Error, Result};

#[derive(Serialize, Deserialize)]
pub(crate) struct Exact {
    /// Lowest power first.
    polynomial: Vec<String>,
    /// Fractions whose denominators are powers of two.
    interval: [String; 2],
}

pub(super) fn integer<I: Integer>(text: &str, limits: &Limits, control: &Control) -> Result<I> {
    if text.len() as u64 > limits.number_bits / 3 {
        return Err(Error::invalid(format!("a number is longer than the limit of {} bits", limits.number_bits)));
    }
    control.check()?;
    I::from_decimal(text).ok_or_else(|| Error::invalid(format!("`{text:.24}` is not an integer")))
}

impl Exact {
    pub fn of<I: Integer>(real: &impl AlgebraicReal<I>, control: &Control) -> Result<Self> {
        let Interval { lo, hi } = real.isolating_interval(control)?;
        let polynomial = real.polynomial().coefficients().iter().map(I::to_decimal).collect();
        Ok(Self { polynomial, interval: [lo, hi].map(|end| Rational::from(end).to_string()) })
    }

    /// As a formula in `variable` that the parser reads, and the interval.
    pub fn describe(&self, variable: &str) -> String {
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
