//! The first pass over a formula: whether it is of its dialect, and within the limits.

use num_rational::Ratio;
use num_traits::{CheckedAdd, CheckedDiv, CheckedMul, CheckedSub, Zero};

use super::size::{Size, division_by_zero};
use crate::io::Limits;
use crate::io::text::syntax::{Dialect, Halt, Machine, Step};

/// The highest index of a root.
const HIGHEST_ROOT: i128 = 1000;

/// A formula's size, and its value if that is a short fraction times a power of π. An exponent must be such a fraction.
#[derive(Clone, Copy, Default)]
struct Operand {
    size: Size,
    value: Option<Ratio<i128>>,
    /// The power of π.
    turns: i8,
}

impl Operand {
    fn new(mut size: Size, value: Option<Ratio<i128>>) -> Self {
        let short = |part: &i128| i64::try_from(*part).is_ok();
        let value = value.filter(|value| short(value.numer()) && short(value.denom()));
        if let Some(value) = value {
            size.bits = [value.numer(), value.denom()].map(|&part| ((part as i64) as f64).abs().max(1.0).log2());
        }
        Self { size, value, turns: 0 }
    }

    fn is_constant(&self) -> bool {
        self.size.total_degree == 0.0
    }

    /// Something of this size whose value is not known here.
    fn unknown(self) -> Self {
        Self { size: self.size, ..Self::default() }
    }
}

fn exponent_too_large() -> Halt {
    Halt::new("the exponent is too large", "check the exponents; a^b^c means a^(b^c)")
}

fn not_an_angle() -> Halt {
    Halt::new(
        "this is not an algebraic number",
        "the argument of cos, sin or tan must be a fraction times pi, or degrees",
    )
}

pub struct Estimate<'a> {
    limits: &'a Limits,
    dialect: Dialect,
    operands: Vec<Operand>,
    /// Whether there has been a root of a number, or a circular function.
    pub has_radicals: bool,
}

impl<'a> Estimate<'a> {
    pub fn new(dialect: Dialect, limits: &'a Limits) -> Self {
        Self { limits, dialect, operands: Vec::new(), has_radicals: false }
    }

    fn pop(&mut self) -> Operand {
        self.operands.pop().expect("the grammar supplies the operands")
    }

    /// The size of the formula that has just been read. That of a condition is that of its highest degree.
    pub fn take(&mut self) -> Size {
        self.pop().size
    }

    fn inverse(&self, mut operand: Operand, cause: &str) -> Result<Operand, Halt> {
        if !operand.is_constant() && self.dialect == Dialect::Polynomial {
            let hint = "`zeroset solve` reads it; or multiply both sides by the denominator: x*y = 1 for y = 1/x";
            return Err(Halt::new(format!("{cause} is not a polynomial"), hint));
        }
        operand.size.bits.reverse();
        let invert = |value| Ratio::from_integer(1).checked_div(&value).ok_or_else(division_by_zero);
        Ok(Operand { size: operand.size, value: operand.value.map(invert).transpose()?, turns: -operand.turns })
    }

    fn raised(&self, base: Operand, exponent: i128) -> Result<Operand, Halt> {
        let base = if exponent < 0 { self.inverse(base, "a negative power of a variable")? } else { base };
        let exponent = u32::try_from(exponent.unsigned_abs()).map_err(|_| exponent_too_large())?;
        let raise = |value: Ratio<i128>| {
            Some(Ratio::new_raw(value.numer().checked_pow(exponent)?, value.denom().checked_pow(exponent)?))
        };
        Ok(Operand::new(base.size.power(exponent.into()), base.value.and_then(raise)))
    }

    fn root(&mut self, base: Operand, index: i128) -> Result<Operand, Halt> {
        if !(1..=HIGHEST_ROOT).contains(&index) {
            return Err(Halt::new(
                format!("the index of a root must be from 1 to {HIGHEST_ROOT}"),
                "check the exponent",
            ));
        } else if base.is_constant() {
            self.has_radicals = true;
        } else if self.dialect != Dialect::Set {
            let hint = "`zeroset solve` reads square roots; or raise both sides to a power: y^2 = x holds y = sqrt(x)";
            return Err(Halt::new("a root of a variable is not a polynomial", hint));
        } else if index.count_ones() > 1 {
            return Err(Halt::new("only square roots of variables are read", "raise both sides to a power"));
        }
        Ok(base.unknown())
    }

    fn power(&mut self, base: Operand, exponent: Operand) -> Result<Operand, Halt> {
        match exponent.value {
            Some(exponent) if exponent.is_integer() => self.raised(base, exponent.to_integer()),
            Some(_) if !base.is_constant() && self.dialect != Dialect::Set => {
                let hint =
                    "`zeroset solve` reads square roots; or raise both sides to a power: y^2 = x holds y = x^(1/2)";
                Err(Halt::new("the exponent is not a whole number", hint))
            }
            Some(exponent) => self.root(base, *exponent.denom()).and_then(|root| self.raised(root, *exponent.numer())),
            None if !exponent.is_constant() => {
                Err(Halt::new("a variable in an exponent is not a polynomial", "use whole exponents"))
            }
            None if self.has_radicals && exponent.size.bits[0] < 32.0 => {
                Err(Halt::new("the exponent is not written as a fraction", "use whole exponents"))
            }
            None => Err(exponent_too_large()),
        }
    }

    fn combine(&mut self, step: Step<'_>) -> Result<Operand, Halt> {
        let (mut b, a) = (self.pop(), self.pop());
        if let Step::Divide = step {
            b = self.inverse(b, "a division by a variable")?;
        }
        let (values, sum) = (a.value.zip(b.value), || a.size.plus(&b.size));
        let (result, turns) = match step {
            Step::Multiply | Step::Divide => {
                (Operand::new(a.size.times(&b.size), values.and_then(|(a, b)| a.checked_mul(&b))), a.turns + b.turns)
            }
            Step::Add if a.turns == b.turns => {
                (Operand::new(sum(), values.and_then(|(a, b)| a.checked_add(&b))), a.turns)
            }
            Step::Subtract if a.turns == b.turns => {
                (Operand::new(sum(), values.and_then(|(a, b)| a.checked_sub(&b))), a.turns)
            }
            _ if a.turns != 0 || b.turns != 0 => return Err(not_an_angle()),
            Step::Power => (self.power(a, b)?, 0),
            Step::RootOf => (self.root(a, b.value.filter(Ratio::is_integer).map_or(0, |index| index.to_integer()))?, 0),
            Step::RealRoot
                if a.size.total_degree > HIGHEST_ROOT as f64 || !b.value.is_some_and(|number| number.is_integer()) =>
            {
                return Err(Halt::new(
                    format!("`Root` takes a polynomial of degree at most {HIGHEST_ROOT}, and a whole number"),
                    "write Root(x^3 - x - 1, 1)",
                ));
            }
            Step::RealRoot => {
                self.has_radicals = true;
                (Operand::new(Size::number([a.size.bits[0] + a.size.bits[1] + 1.0, 0.0]), None), 0)
            }
            Step::Link(_) => {
                self.operands.push(Operand::new(sum(), None));
                (b, 0)
            }
            Step::And | Step::Or => (if a.size.total_degree > b.size.total_degree { a } else { b }, 0),
            _ => (Operand::new(sum(), None), 0),
        };
        if turns.abs() > 8 { Err(not_an_angle()) } else { Ok(Operand { turns, ..result }) }
    }

    fn transform(&mut self, step: Step<'_>) -> Result<Operand, Halt> {
        let operand = self.pop();
        match step {
            Step::Negate => Ok(Operand { value: operand.value.map(|value| -value), ..operand }),
            Step::Circular(_) if !operand.is_constant() => {
                let hint = "use only + - * / and whole powers; a Taylor polynomial may serve";
                Err(Halt::new("a circular function of a variable is not a polynomial", hint))
            }
            Step::Circular(_) if operand.value.is_some_and(|value| operand.turns == 1 || value.is_zero()) => {
                self.has_radicals = true;
                Ok(Operand::new(Size::number([1.0; 2]), None))
            }
            _ if operand.turns != 0 || matches!(step, Step::Circular(_)) => Err(not_an_angle()),
            Step::Raise(exponent) => self.raised(operand, exponent.into()),
            Step::Root(index) => self.root(operand, index.into()),
            _ => Ok(operand.unknown()),
        }
    }
}

impl Machine<'_> for Estimate<'_> {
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
                Operand::new(size, None)
            }
            Step::Pi => Operand { turns: 1, ..Operand::new(Size::number([0.0; 2]), Some(Ratio::from_integer(1))) },
            Step::Truth(_) => Operand::default(),
            Step::Negate
            | Step::Raise(_)
            | Step::Root(_)
            | Step::Circular(_)
            | Step::Absolute
            | Step::IsZero
            | Step::Not => self.transform(step)?,
            _ => self.combine(step)?,
        };
        result.size.admit(self.limits)?;
        self.operands.push(result);
        Ok(())
    }
}
