//! Evaluating formulas with algebraic numbers, and reducing quotients, absolute values, minima, maxima and square roots
//! to comparisons of polynomials.

use super::constant::{circular, real_root};
use super::expand::{Collected, Expansion};
use super::piecewise::{Case, Value};
use super::surd::{Condition, Surd, Tower};
use super::terms::FromTerms;
use crate::Control;
use crate::io::Limits;
use crate::io::text::syntax::{Dialect, Halt, Machine, Step};
use crate::number::{Integer, Rational, Sign};
use crate::real::{FieldPoly3, Number};
use crate::set::Relation::{self, Equal, GreaterOrEqual, LessOrEqual};

enum Operand<I: Integer> {
    /// A polynomial, which is on the stack of the expansion.
    Plain,
    Value(Value<I>),
    Condition(Condition<I>),
}

/// Evaluates formulas that [`Estimate`](super::Estimate) has passed.
pub struct Cases<'a, I: Integer> {
    dialect: Dialect,
    /// The roots of numbers that have been taken: radicand, index and value.
    roots: Vec<(Number<I>, u32, Number<I>)>,
    expansion: Expansion<'a, I>,
    tower: Tower<'a, I>,
    operands: Vec<Operand<I>>,
}

impl<'a, I: Integer> Cases<'a, I> {
    pub fn new(dialect: Dialect, limits: &'a Limits, control: &'a Control) -> Self {
        let (expansion, tower) = (Expansion::new(limits, control), Tower::new(limits, control));
        Self { dialect, roots: Vec::new(), expansion, tower, operands: Vec::new() }
    }

    fn pop_value(&mut self) -> Result<Value<I>, Halt> {
        if let Some(Operand::Value(value)) = self.operands.pop() {
            return Ok(value);
        }
        let Collected { terms, denominator } = self.expansion.pop()?;
        Ok(vec![Case::whole(Surd::Plain(FieldPoly3::from_fraction(terms, denominator)))])
    }

    /// An exponent, an index or a multiple of π, which the estimate has found to be a short fraction of plain numbers.
    fn pop_fraction(&mut self) -> Result<Rational<I>, Halt> {
        self.operands.pop();
        Ok(self.expansion.pop()?.into_constant())
    }

    fn pop_condition(&mut self) -> Condition<I> {
        match self.operands.pop() {
            Some(Operand::Condition(condition)) => condition,
            _ => unreachable!("the grammar supplies conditions where they are needed"),
        }
    }

    /// The condition that has just been read.
    pub fn take_condition(&mut self) -> Condition<I> {
        self.tower.clear();
        self.pop_condition()
    }

    /// The numerator and the denominator of the quotient that has just been read. For a polynomial the second is 1.
    pub fn take_quotient(&mut self) -> Result<[FieldPoly3<I>; 2], Halt> {
        match <[_; 1]>::try_from(self.pop_value()?) {
            Ok([Case { numerator: Surd::Plain(top), denominator: Surd::Plain(bottom), .. }]) => Ok([top, bottom]),
            Err(cases) if cases.is_empty() => Err(super::size::division_by_zero()),
            _ => Err(Halt::new("this is no quotient of polynomials", "")),
        }
    }

    /// How many operands a step takes, if it keeps them polynomials.
    fn plain_operands(&self, step: Step<'_>) -> Option<usize> {
        let are_plain =
            |count: usize| self.operands.iter().rev().take(count).all(|operand| matches!(operand, Operand::Plain));
        let (count, inverts) = match step {
            Step::Number(_) | Step::Variable(_) | Step::Pi => (0, false),
            Step::Negate => (1, false),
            Step::Raise(exponent) => (1, exponent < 0),
            Step::Add | Step::Subtract | Step::Multiply => (2, false),
            Step::Divide => (2, true),
            _ => return None,
        };
        (are_plain(count) && (!inverts || self.expansion.is_constant())).then_some(count)
    }

    fn compare(&mut self, relation: Relation, keeps_second: bool) -> Result<(), Halt> {
        if !keeps_second && self.plain_operands(Step::Subtract).is_some() {
            self.apply(Step::Subtract)?;
            let difference = self.pop_value()?;
            let condition = self.tower.holds(difference, relation)?;
            self.operands.push(Operand::Condition(condition));
            return Ok(());
        }
        let (right, left) = (self.pop_value()?, self.pop_value()?);
        let difference = self.tower.each_pair([&left, &right], |tower, a, b| tower.difference(a, b).map(Some))?;
        self.operands.push(Operand::Condition(self.tower.holds(difference, relation)?));
        self.operands.extend(keeps_second.then_some(Operand::Value(right)));
        Ok(())
    }

    fn combine(&mut self, step: Step<'_>) -> Result<Value<I>, Halt> {
        let (mut right, left) = (self.pop_value()?, self.pop_value()?);
        if let Step::Divide = step {
            right = self.tower.each(right, Tower::inverse)?;
        }
        self.tower.each_pair([&left, &right], |tower, a, b| match step {
            Step::Add => Ok(vec![tower.sum(a, b)?]),
            Step::Subtract => Ok(vec![tower.difference(a, b)?]),
            Step::Least => tower.choice(a, b, LessOrEqual),
            Step::Greatest => tower.choice(a, b, GreaterOrEqual),
            _ => Ok(vec![tower.product(a, b)?]),
        })
    }

    fn root_of_number(&mut self, radicand: Number<I>, index: u32) -> Result<Number<I>, Halt> {
        if let Some(known) = self.roots.iter().find(|known| known.1 == index && known.0 == radicand) {
            return Ok(known.2.clone());
        }
        let root = radicand.root(index, self.tower.control)?;
        self.roots.truncate(63);
        self.roots.push((radicand, index, root.clone()));
        Ok(root)
    }

    /// The power `exponent` / `index`. If that is typed as a power, a negative number has none.
    fn raise(&mut self, exponent: i64, mut index: i64, is_power: bool) -> Result<Value<I>, Halt> {
        let mut base = self.pop_value()?;
        if let (2.., [case]) = (index, &base[..])
            && let Some(number) = case.as_number()
        {
            if number.sign() == Sign::Negative && (is_power || index % 2 == 0) {
                return Err(Halt::new(
                    "this root of a negative number is not real",
                    "the real cube root of -8 is cbrt(-8)",
                ));
            }
            let root = self.root_of_number(number, index as u32)?;
            (base, index) = (vec![Case::whole(Surd::number(&root))], 1);
        }
        self.tower.raise(base, exponent, index)
    }

    fn constant(&mut self, step: Step<'_>) -> Result<Number<I>, Halt> {
        let (fraction, control) = (self.pop_fraction()?, self.tower.control);
        if let Step::Circular(function) = step {
            return circular(function, &fraction, control);
        }
        let [polynomial, denominator] = self.take_quotient()?;
        if denominator.total_degree() > 0 || polynomial.total_degree() == 0 {
            return Err(Halt::new("`Root` takes a polynomial in x", "write Root(x^3 - x - 1, 1)"));
        }
        let number = fraction.numerator().as_i64().and_then(|number| number.try_into().ok());
        real_root(&polynomial.coefficient(0).coefficient(0), number.unwrap_or(0), control)
    }
}

impl<I: Integer> Machine<'_> for Cases<'_, I> {
    fn apply(&mut self, step: Step<'_>) -> Result<(), Halt> {
        if let Some(count) = self.plain_operands(step) {
            self.operands.truncate(self.operands.len() - count);
            self.operands.push(Operand::Plain);
            return self.expansion.apply(step);
        }
        let short = |part: &I| part.as_i64().expect("the estimate has computed it");
        let result = match step {
            Step::Compare(_) if self.dialect != Dialect::Set => return self.apply(Step::Subtract),
            Step::Compare(relation) => return self.compare(relation, false),
            Step::Link(relation) => return self.compare(relation, true),
            Step::IsZero => Operand::Condition(self.pop_value().and_then(|value| self.tower.holds(value, Equal))?),
            Step::Truth(holds) => Operand::Condition(Condition::Always(holds)),
            Step::Not => Operand::Condition(self.pop_condition().not()),
            Step::And | Step::Or => {
                let (right, left) = (self.pop_condition(), self.pop_condition());
                Operand::Condition(if matches!(step, Step::And) { left.and(right) } else { left.or(right) })
            }
            Step::Negate => Operand::Value(self.pop_value()?.into_iter().map(Case::negated).collect()),
            Step::Absolute => {
                Operand::Value(self.pop_value().and_then(|value| self.tower.each(value, Tower::absolute))?)
            }
            Step::Raise(exponent) => Operand::Value(self.raise(exponent, 1, true)?),
            Step::Root(index) => Operand::Value(self.raise(1, index.into(), false)?),
            Step::RootOf => {
                Operand::Value(self.pop_fraction().and_then(|index| self.raise(1, short(index.numerator()), false))?)
            }
            Step::Power => match self.pop_fraction()? {
                whole if whole.denominator().bit_length() == 1 => {
                    return self.apply(Step::Raise(short(whole.numerator())));
                }
                fraction => {
                    Operand::Value(self.raise(short(fraction.numerator()), short(fraction.denominator()), true)?)
                }
            },
            Step::Circular(_) | Step::RealRoot => {
                Operand::Value(vec![Case::whole(Surd::number(&self.constant(step)?))])
            }
            _ => Operand::Value(self.combine(step)?),
        };
        self.operands.push(result);
        Ok(())
    }
}
