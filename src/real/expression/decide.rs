//! Signs and comparisons of expressions, by the cheapest means that settles them.

use std::cmp::Ordering;

use super::node::{Operation, Value};
use super::normal::Finding;
use super::resolve::MODEST;
use crate::lazy::sharpen;
use crate::number::{Bounds, Filter, Integer, Rational, Sign};
use crate::real::AlgebraicReal;
use crate::real::isolated::{TIGHT_BITS, is_tight};
use crate::{Control, Result};

/// For an expression of up to this many operations, a normal form costs no more than a ball.
const SHORT: u32 = 32;

impl<I: Integer, F: Filter> Value<I, F> {
    pub(in crate::real) fn minus(&self, other: &Self) -> Self {
        Self::apply(Operation::Sum, &[self, &Self::apply(Operation::Negative, &[other])])
    }

    fn sign_at(&self, precision: u64, control: &Control) -> Result<Option<Sign>> {
        Ok(self.ball(precision, control)?.and_then(|ball| ball.sign()))
    }

    /// The sign, unless it takes polynomials to tell whether the number is zero.
    fn sign_without_polynomials(&self, control: &Control) -> Result<Option<Sign>> {
        if self.weight() > SHORT
            && let Some(sign) = self.sign_at(128, control)?
        {
            return Ok(Some(sign));
        }
        // Balls and normal forms take turns, since either may be the one that settles it.
        for (budget, precisions) in [(MODEST, [128, 512]), (MODEST << 8, [2048, 8192])] {
            match self.normalise(budget, control)? {
                Finding::Rational(value) => {
                    let sign = value.sign();
                    return self.adopt(&Finding::Rational(value), control).map(|()| Some(sign));
                }
                Finding::Irrational => return sharpen(control, |bits| self.sign_at(bits, control)).map(Some),
                Finding::InField(root, [top, bottom]) => {
                    return Ok(Some(root.sign_of(&top, control)? * root.sign_of(&bottom, control)?));
                }
                Finding::Nothing => {}
            }
            for precision in precisions {
                if let Some(sign) = self.sign_at(precision, control)? {
                    return Ok(Some(sign));
                }
            }
            if self.weight() <= SHORT {
                break;
            }
        }
        Ok(None)
    }

    pub(in crate::real) fn sign(&self, control: &Control) -> Result<Sign> {
        if let Some(sign) = self.known_bounds().sign().filter(|_| F::ACTIVE) {
            return Ok(sign);
        }
        if self.form().is_err()
            && let Some(sign) = self.sign_without_polynomials(control)?
        {
            return Ok(sign);
        }
        // A sum is zero if its operands are opposite, which spares the resultant of the highest degree.
        if let Err(node) = self.form()
            && let (Operation::Sum, [a, b]) = (node.operation, &node.operands[..])
        {
            let opposite = Self::apply(Operation::Negative, &[b]);
            let sign = a.resolved(control)?.compare(opposite.resolved(control)?, control)?.into();
            if sign == Sign::Zero {
                self.adopt(&Finding::Rational(Rational::from_i64(0)), control)?;
            }
            return Ok(sign);
        }
        Ok(self.resolved(control)?.compare_rational(&Rational::from_i64(0), control)?.into())
    }

    pub(in crate::real) fn compare(&self, other: &Self, control: &Control) -> Result<Ordering> {
        match (self.form(), other.form()) {
            (Ok(a), Ok(b)) => a.compare(b, control),
            (Err(a), Err(b)) if std::ptr::eq(a, b) => Ok(Ordering::Equal),
            _ => match self.known_bounds().compare(other.known_bounds()).filter(|_| F::ACTIVE) {
                Some(order) => Ok(order),
                None => self.minus(other).sign(control).map(Ordering::from),
            },
        }
    }

    /// Floats on both sides that agree in their leading bits.
    pub(in crate::real) fn bounds(&self, control: &Control) -> Result<Bounds> {
        let node = match self.form() {
            Ok(root) => return root.bounds(control),
            Err(node) if node.tight.get().is_some() || is_tight(self.known_bounds()) => return Ok(self.known_bounds()),
            Err(node) => node,
        };
        if self.sign(control)? == Sign::Zero {
            return Ok(*node.tight.get_or_init(|| Bounds::exact(0.0)));
        }
        let bounds = sharpen(control, |precision| {
            let ball = self.ball(precision, control)?;
            Ok(ball
                .filter(|it| it.radius_size().map(|size| size + TIGHT_BITS + 4) < it.mid().size())
                .map(|it| it.bounds()))
        })?;
        Ok(*node.tight.get_or_init(|| bounds))
    }
}
