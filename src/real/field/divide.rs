//! Inverses and exact division.

use super::extended::{Extended, FieldPoly, Number};
use super::generator::Parts;
use crate::number::{Integer, Ring};
use crate::polynomial::{Coefficient, Poly};
use crate::{Control, Error, Result};

impl<I: Integer> Number<I> {
    /// An integer polynomial with this root: a power of its minimal one.
    pub(super) fn characteristic(&self, control: &Control) -> Result<Poly<I>> {
        (FieldPoly::<I>::x() - FieldPoly::constant(self)).norm(control)
    }

    /// 1 over the number. Fails for zero.
    pub(crate) fn inverse(&self, control: &Control) -> Result<Self> {
        if self.is_zero() {
            return Err(Error::invalid("division by zero"));
        }
        if let Some(numerator) = self.rational() {
            return Ok(Self::from(self.denominator.clone().unwrap_or_else(|| I::from_i64(1))).over(numerator));
        }
        // c₀ + x·q(x) vanishes at the number, so its inverse is −q/c₀ there.
        let mut terms = self.characteristic(control)?.into_coefficients();
        let constant = terms.remove(0);
        Ok(FieldPoly::from(Poly::new(terms)).evaluate(self).over(&constant.negated()))
    }
}

/// Long division, one variable after the other.
pub trait Divide: Coefficient {
    /// The quotient, if there is one without a denominator. Neither has a denominator, they are in one field, and the
    /// divisor's innermost leading coefficient is an integer.
    fn whole_quotient(
        dividend: &Extended<Self>,
        divisor: &Extended<Self>,
        control: &Control,
    ) -> Result<Option<Extended<Self>>>;
}

impl<I: Integer> Divide for I {
    fn whole_quotient(dividend: &Number<I>, divisor: &Number<I>, _: &Control) -> Result<Option<Number<I>>> {
        let exactly =
            |part: &I| Some(part.divide(&divisor.parts[0])).filter(|(_, rest)| rest.is_zero()).map(|pair| pair.0);
        let parts: Option<Parts<I>> = dividend.parts.iter().map(exactly).collect();
        Ok(parts.map(|parts| Number::new(parts, dividend.field.as_ref(), None)))
    }
}

impl<R: Divide> Divide for Poly<R> {
    fn whole_quotient(
        dividend: &Extended<Self>,
        divisor: &Extended<Self>,
        control: &Control,
    ) -> Result<Option<Extended<Self>>> {
        let (mut rest, mut lower) = (Vec::from_iter(dividend.coefficients()), Vec::from_iter(divisor.coefficients()));
        let leading = lower.pop().expect("the divisor is not zero");
        let mut quotient = Vec::new();
        while rest.len() > lower.len() {
            control.check()?;
            let top = rest.pop().expect("the rest is not empty");
            let Some(factor) = R::whole_quotient(&top, &leading, control)? else { return Ok(None) };
            let start = rest.len() - lower.len();
            let pairs = rest[start..].iter_mut().zip(&lower).filter(|(_, other)| !factor.is_zero() && !other.is_zero());
            pairs.for_each(|(term, other)| term.sub_in(&factor.times(other)));
            quotient.push(factor);
        }
        quotient.reverse();
        Ok(rest.iter().all(Ring::is_zero).then(|| Extended::from_coefficients(&quotient)))
    }
}

impl<P: Coefficient> Extended<P> {
    /// The innermost leading coefficient; zero for zero.
    pub(crate) fn bottom_leading(&self) -> Number<P::Integer> {
        self.numbers().pop().map_or_else(|| Number::from_i64(0), |(_, number)| number)
    }

    /// The one multiple of it whose innermost leading coefficient is a positive integer, and whose integers are coprime.
    pub(crate) fn normalised(&self, control: &Control) -> Result<Self> {
        if self.is_zero() {
            return Ok(self.clone());
        }
        Ok(self.times(&Self::from_number(&self.bottom_leading().inverse(control)?.cleared())).shortened())
    }
}

impl<P: Divide> Extended<P> {
    /// The quotient by `divisor`, or `None` if that leaves a remainder. Fails if `divisor` is zero.
    pub(crate) fn exact_div(&self, divisor: &Self, control: &Control) -> Result<Option<Self>> {
        if let (Some(dividend), Some(divisor)) = (self.as_integral(), divisor.as_integral())
            && !divisor.is_zero()
            && let Some(quotient) = dividend.quotient(divisor, control)?
        {
            return Ok(Some(quotient.into()));
        }
        let [dividend, divisor] = self.beside(divisor, control)?;
        let inverse = divisor.bottom_leading().inverse(control)?;
        let normal = divisor.times(&Self::from_number(&inverse)).cleared();
        // By Gauss's lemma, the quotient times the divisor's leading coefficient has algebraic integers as coefficients,
        // and the discriminant takes those into ℤ[α]. That same leading coefficient was cleared from the divisor.
        let field = dividend.field.as_ref().or(normal.field.as_ref());
        let discriminant = field.map_or_else(|| P::Integer::from_i64(1), |field| field.discriminant.clone());
        let scale = P::lift(normal.bottom_leading().parts[0].times(&discriminant));
        let whole = Self::clone(&dividend).cleared().times(&scale.into());
        let Some(quotient) = P::whole_quotient(&whole, &normal, control)? else { return Ok(None) };
        let denominator = dividend.denominator.iter().fold(discriminant, |product, own| product.times(own));
        Ok(Some(quotient.times(&Self::from_number(&inverse)).over(&denominator)))
    }

    /// The quotient by a known divisor.
    pub(crate) fn cofactor(&self, divisor: &Self, control: &Control) -> Result<Self> {
        self.exact_div(divisor, control)?.ok_or_else(|| Error::broken("a gcd does not divide its arguments"))
    }
}
