//! The steps of a formula, and what carries them out.

use super::decimal::Decimal;
use crate::Error;
use crate::io::text::layout::line::{Line, Refusal};
use crate::set::Relation;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Circular {
    Cos,
    Sin,
    Tan,
    Cot,
    Sec,
    Csc,
}

/// A step of a formula in postfix order.
#[derive(Clone, Copy, Debug)]
pub enum Step<'a> {
    Number(Decimal<'a>),
    Variable(usize),
    /// Only within the argument of a circular function.
    Pi,
    Negate,
    Add,
    Subtract,
    Multiply,
    Divide,
    /// The exponent is the top operand.
    Power,
    /// A power whose exponent is written as digits.
    Raise(i64),
    /// The real root of this index, which is not negative if the index is even.
    Root(u32),
    /// The same, with the index as the top operand.
    RootOf,
    /// The real root of a polynomial in x whose number is the top operand.
    RealRoot,
    Circular(Circular),
    Absolute,
    Least,
    Greatest,
    /// Makes a condition of two numbers.
    Compare(Relation),
    /// The same, and puts the second number back on top for the next link of a chain.
    Link(Relation),
    /// Makes a condition of one number.
    IsZero,
    Truth(bool),
    And,
    Or,
    Not,
}

impl Step<'_> {
    pub fn whole(digits: &'static str) -> Self {
        Self::Number(Decimal::integer(digits.as_bytes()))
    }
}

/// Why a [`Machine`] stopped.
pub enum Halt {
    Refused(Box<Refusal>),
    Stopped(Error),
}

impl Halt {
    pub fn new(cause: impl Into<String>, hint: impl Into<String>) -> Self {
        Self::Refused(Box::new(Refusal::new(cause, hint)))
    }

    pub fn at(self, line: &Line<'_>, column: usize) -> Error {
        match self {
            Self::Refused(refusal) => line.refuse(column, *refusal),
            Self::Stopped(Error::Invalid(cause) | Error::Unsupported(cause)) => line.error(column, cause, ""),
            Self::Stopped(error) => error,
        }
    }
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Stopped(error)
    }
}

/// A stack of operands. The grammar sends a step only when its operands are there and are numbers or conditions as it
/// needs them, and leaves one operand in the end.
pub trait Machine<'a> {
    fn apply(&mut self, step: Step<'a>) -> Result<(), Halt>;
}

/// Records the steps of a constant, to be repeated wherever it is used.
impl<'a> Machine<'a> for Vec<Step<'a>> {
    fn apply(&mut self, step: Step<'a>) -> Result<(), Halt> {
        if self.len() >= 1 << 14 {
            return Err(Halt::new("with the constants in it written out, this number is too long", "write its value"));
        }
        self.push(step);
        Ok(())
    }
}
