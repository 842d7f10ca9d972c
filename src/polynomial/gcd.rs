//! Greatest common divisors and square-free decomposition.

use super::{Coefficient, Nested, Poly};
use crate::number::Ring;
use crate::{Control, Result};

impl<R: Coefficient> Poly<R> {
    /// The greatest common divisor, contents included, with a positive innermost leading coefficient.
    pub fn gcd(&self, other: &Self, control: &Control) -> Result<Self> {
        if self.is_zero() || other.is_zero() {
            return Ok((self + other).made_positive());
        }
        let content = self.content(control)?.common(&other.content(control)?, control)?;
        let last = self.subresultants(other, control)?.into_iter().find(|member| !member.is_zero());
        Ok(last.expect("the last is an input").primitive_part(control)?.scaled(&content))
    }

    /// The square-free factors of the [primitive part](Self::primitive_part), by ascending multiplicity.
    ///
    /// They are primitive, pairwise coprime and of positive degree, so a constant has none, and neither has zero.
    pub fn square_free_factors(&self, control: &Control) -> Result<Vec<(Self, u32)>> {
        let mut factors = Vec::new();
        let mut rest = self.primitive_part(control)?;
        let mut slope = rest.derivative();
        let mut multiplicity = 0;
        while rest.degree() > 0 {
            let factor = rest.gcd(&slope, control)?;
            rest = rest.over(&factor, control)?;
            slope = slope.over(&factor, control)? - rest.derivative();
            if multiplicity > 0 && factor.degree() > 0 {
                factors.push((factor, multiplicity));
            }
            multiplicity += 1;
        }
        Ok(factors)
    }

    /// The product of the [square-free factors](Self::square_free_factors); zero for zero.
    pub fn square_free_part(&self, control: &Control) -> Result<Self> {
        let one = Self::from_i64((!self.is_zero()).into());
        Ok(self.square_free_factors(control)?.iter().fold(one, |product, (factor, _)| &product * factor))
    }
}
