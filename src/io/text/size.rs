//! How large a formula is once multiplied out, found without multiplying.

use num_rational::Ratio;
use num_traits::{CheckedAdd, CheckedDiv, CheckedMul, CheckedSub};

use super::grammar::{Halt, Machine, Step};
use crate::io::Limits;

/// Estimates for a polynomial over one denominator. They are floats so that nothing overflows, and they decide only
/// whether input is refused.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Size {
    pub degrees: [f64; 3],
    pub total_degree: f64,
    pub terms: f64,
    /// The binary logarithms of the largest numerator and of the denominator.
    pub bits: [f64; 2],
    /// The products of machine words that were needed to get here.
    pub work: f64,
}

/// What a product of two integers costs besides its words, in products of words.
const OVERHEAD: f64 = 32.0;

impl Size {
    pub fn number(bits: [f64; 2]) -> Self {
        Self { terms: 1.0, bits, ..Self::default() }
    }

    fn words(&self) -> f64 {
        1.0 + self.bits[0] / 64.0
    }

    fn dense_terms(&self) -> f64 {
        self.degrees.iter().map(|degree| degree + 1.0).product()
    }

    /// No more terms than there are monomials of such degrees.
    fn capped(mut self) -> Self {
        if self.terms > 1.0 {
            let variables = self.degrees.iter().filter(|&&degree| degree > 0.0).count() as u32;
            let simplex: f64 = (1..=variables).map(|k| 1.0 + self.total_degree / f64::from(k)).product();
            self.terms = self.terms.min(self.dense_terms()).min(simplex);
        }
        self
    }

    /// The common denominator is taken to be the larger one, as it nearly is in all that people write. The expansion
    /// checks the true one as it grows.
    fn plus(&self, other: &Self) -> Self {
        let denominator = self.bits[1].max(other.bits[1]);
        Self {
            degrees: [0, 1, 2].map(|at| self.degrees[at].max(other.degrees[at])),
            total_degree: self.total_degree.max(other.total_degree),
            terms: self.terms + other.terms,
            bits: [(self.bits[0] - self.bits[1]).max(other.bits[0] - other.bits[1]) + denominator, denominator],
            work: self.work + other.work,
        }
    }

    pub fn times(&self, other: &Self) -> Self {
        let (fewer, pairs) = (self.terms.min(other.terms), self.terms * other.terms);
        let carries = if fewer > 1.0 { fewer.log2() } else { 0.0 };
        Self {
            degrees: [0, 1, 2].map(|at| self.degrees[at] + other.degrees[at]),
            total_degree: self.total_degree + other.total_degree,
            terms: pairs,
            bits: [self.bits[0] + other.bits[0] + carries, self.bits[1] + other.bits[1]],
            work: self.work + other.work + pairs * (OVERHEAD + self.words() * other.words()),
        }
        .capped()
    }

    pub fn power(&self, exponent: f64) -> Self {
        let base = self.capped();
        // A term of the power is a multiset of terms of the base. Past 64 factors the count is beyond every cap.
        let (few, many) = ((base.terms - 1.0).min(exponent), (base.terms - 1.0).max(exponent));
        let mut power = Self {
            degrees: base.degrees.map(|degree| degree * exponent),
            total_degree: base.total_degree * exponent,
            terms: (1..=few.min(64.0) as u32).map(|k| 1.0 + many / f64::from(k)).product(),
            bits: [(base.bits[0] + base.terms.max(1.0).log2()) * exponent, base.bits[1] * exponent],
            work: base.work,
        }
        .capped();
        if base.terms > 1.0 {
            power.work += base.terms * (power.dense_terms() + power.terms * (OVERHEAD + power.words() * base.words()));
        }
        power
    }

    pub fn bytes(&self) -> f64 {
        self.capped().terms * self.words() * 8.0
    }

    pub fn admit(&self, limits: &Limits) -> Result<(), Halt> {
        let (cause, hint) = if self.total_degree > f64::from(limits.degree) {
            (format!("the degree is above the limit of {}", limits.degree), "check the exponents")
        } else if self.bits[0].max(self.bits[1]) > limits.number_bits as f64 {
            (format!("a number here is longer than the limit of {} bits", limits.number_bits), "check the exponents")
        } else if self.dense_terms() > limits.terms.min(1 << 60) as f64 {
            (format!("these degrees need more than the limit of {} coefficients", limits.terms), "check the exponents")
        } else if self.work > 256.0 * limits.expansion_bytes as f64
            || (self.terms > 1.0 && self.bytes() > limits.expansion_bytes as f64)
        {
            (
                format!("multiplying this out is beyond the limit of {} bytes", limits.expansion_bytes),
                "f^n has the same zeros as f, and the factors of a product may each have a line",
            )
        } else {
            return Ok(());
        };
        Err(Halt::new(cause, hint))
    }
}

pub(super) fn division_by_zero() -> Halt {
    Halt::new("division by zero", "check the denominator")
}

fn division_by_variable(cause: &str) -> Halt {
    Halt::new(format!("{cause} is not a polynomial"), "multiply both sides by the denominator: x*y = 1 for y = 1/x")
}

/// A formula's size, and its value if that is a short fraction. An exponent must be one.
#[derive(Clone, Copy, Default)]
struct Operand {
    size: Size,
    value: Option<Ratio<i128>>,
}

impl Operand {
    fn new(mut size: Size, value: Option<Ratio<i128>>) -> Self {
        let short = |part: &i128| i64::try_from(*part).is_ok();
        let value = value.filter(|value| short(value.numer()) && short(value.denom()));
        if let Some(value) = value {
            size.bits = [value.numer(), value.denom()].map(|&part| ((part as i64) as f64).abs().max(1.0).log2());
        }
        Self { size, value }
    }

    fn inverse(mut self, cause: &str) -> Result<Self, Halt> {
        if self.size.total_degree > 0.0 {
            return Err(division_by_variable(cause));
        }
        self.size.bits.reverse();
        let invert = |value| Ratio::from_integer(1).checked_div(&value).ok_or_else(division_by_zero);
        Ok(Self { size: self.size, value: self.value.map(invert).transpose()? })
    }

    fn raised(self, exponent: i128) -> Result<Self, Halt> {
        let base = if exponent < 0 { self.inverse("a negative power of a variable")? } else { self };
        let exponent = u32::try_from(exponent.unsigned_abs()).map_err(|_| exponent_too_large())?;
        let raise = |value: Ratio<i128>| {
            Some(Ratio::new_raw(value.numer().checked_pow(exponent)?, value.denom().checked_pow(exponent)?))
        };
        Ok(Self::new(base.size.power(exponent.into()), base.value.and_then(raise)))
    }
}

fn exponent_too_large() -> Halt {
    Halt::new("the exponent is too large", "check the exponents; a^b^c means a^(b^c)")
}

/// Checks that a formula is a polynomial within the limits.
pub(super) struct Estimate<'a> {
    limits: &'a Limits,
    operands: Vec<Operand>,
}

impl<'a> Estimate<'a> {
    pub fn new(limits: &'a Limits) -> Self {
        Self { limits, operands: Vec::new() }
    }

    fn pop(&mut self) -> Operand {
        self.operands.pop().expect("the grammar supplies the operands")
    }

    /// The size of the formula that has just been read.
    pub fn take(&mut self) -> Size {
        self.pop().size
    }

    fn combine(&mut self, step: Step<'_>) -> Result<Operand, Halt> {
        let (mut b, a) = (self.pop(), self.pop());
        if let Step::Divide = step {
            b = b.inverse("a division by a variable")?;
        }
        let values = a.value.zip(b.value);
        Ok(match step {
            Step::Add => Operand::new(a.size.plus(&b.size), values.and_then(|(a, b)| a.checked_add(&b))),
            Step::Subtract => Operand::new(a.size.plus(&b.size), values.and_then(|(a, b)| a.checked_sub(&b))),
            Step::Power => match b.value {
                Some(exponent) if exponent.is_integer() => a.raised(exponent.to_integer())?,
                Some(_) => {
                    let hint = "raise both sides to a power: y^2 = x holds y = x^(1/2)";
                    return Err(Halt::new("the exponent is not a whole number", hint));
                }
                None if b.size.total_degree > 0.0 => {
                    return Err(Halt::new("a variable in an exponent is not a polynomial", "use whole exponents"));
                }
                None => return Err(exponent_too_large()),
            },
            _ => Operand::new(a.size.times(&b.size), values.and_then(|(a, b)| a.checked_mul(&b))),
        })
    }
}

impl Machine for Estimate<'_> {
    fn apply(&mut self, step: Step<'_>) -> Result<(), Halt> {
        let result = match step {
            Step::Number(number) => {
                let exact = |(top, bottom): (i64, i64)| match bottom {
                    1 => Ratio::from_integer(top.into()),
                    _ => Ratio::new(top.into(), bottom.into()),
                };
                Operand::new(Size::number(number.bits()), number.small().map(exact))
            }
            Step::Variable(index) => {
                let mut size = Size::number([0.0; 2]);
                (size.degrees[index], size.total_degree) = (1.0, 1.0);
                Operand { size, value: None }
            }
            Step::Negate => {
                let operand = self.pop();
                Operand { value: operand.value.map(|value| -value), ..operand }
            }
            Step::Raise(exponent) => self.pop().raised(exponent.into())?,
            _ => self.combine(step)?,
        };
        result.size.admit(self.limits)?;
        self.operands.push(result);
        Ok(())
    }
}
