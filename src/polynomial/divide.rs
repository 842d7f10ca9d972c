//! Exact division, contents and primitive parts.

use super::{Coefficient, Nested, Poly};
use crate::number::Ring;
use crate::{Control, Error, Result};

impl<R: Coefficient> Poly<R> {
    /// The quotient by `divisor`, or `None` if there is none with integer coefficients. Fails if `divisor` is zero.
    pub fn exact_div(&self, divisor: &Self, control: &Control) -> Result<Option<Self>> {
        let Some((leading, lower)) = divisor.coefficients().split_last() else {
            return Err(Error::invalid("division by the zero polynomial"));
        };
        let mut rest = self.coefficients().to_vec();
        let mut quotient = Vec::new();
        while rest.len() > lower.len() {
            control.check()?;
            let top = rest.pop().expect("the rest is not empty");
            let Some(factor) = top.quotient(leading, control)? else { return Ok(None) };
            let start = rest.len() - lower.len();
            if !factor.is_zero() {
                rest[start..].iter_mut().zip(lower).for_each(|(term, other)| term.sub_in(&factor.times(other)));
            }
            quotient.push(factor);
        }
        quotient.reverse();
        Ok(rest.iter().all(R::is_zero).then(|| Self::new(quotient)))
    }

    /// The quotient by a known divisor.
    pub(super) fn over(&self, divisor: &Self, control: &Control) -> Result<Self> {
        Ok(self.exact_div(divisor, control)?.expect("a divisor divides"))
    }

    /// The gcd of the coefficients of the main variable, with a positive leading coefficient; zero for zero.
    pub fn content(&self, control: &Control) -> Result<R> {
        let mut content = R::from_i64(0);
        for term in self.coefficients().iter().rev() {
            content = content.common(term, control)?;
            if content.is_unit() {
                break;
            }
        }
        Ok(content)
    }

    /// The quotient by the [`content`](Self::content), with a positive innermost leading coefficient; zero for zero.
    pub fn primitive_part(&self, control: &Control) -> Result<Self> {
        if self.is_zero() {
            return Ok(Self::zero());
        }
        Ok(self.over(&Self::constant(self.content(control)?), control)?.made_positive())
    }
}
