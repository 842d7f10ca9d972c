//! Powers of the main variable that can be taken out of a polynomial, and resultants that stay products of powers.

use super::{Coefficient, Poly};
use crate::number::Ring;
use crate::{Control, Result};

impl<R: Ring> Poly<R> {
    /// The highest power of the main variable that divides it; 0 for zero.
    pub(crate) fn order(&self) -> usize {
        self.coefficients().iter().position(|term| !term.is_zero()).unwrap_or(0)
    }

    /// The gcd of the differences between the powers that occur; 0 if there are fewer than two.
    pub(crate) fn stride(&self) -> usize {
        let mut stride = 0;
        for (power, term) in self.coefficients()[self.order()..].iter().enumerate() {
            if stride == 1 {
                break;
            }
            if !term.is_zero() {
                stride = num_integer::gcd(stride, power);
            }
        }
        stride
    }

    /// The q with `self` = t^[order](Self::order)·q(t^`stride`), for a divisor of the [stride](Self::stride).
    pub(crate) fn deflated(&self, stride: usize) -> Self {
        Self::new(self.coefficients()[self.order()..].iter().step_by(stride).cloned().collect())
    }

    /// Puts the power `stride` for the main variable.
    pub(crate) fn inflated(&self, stride: usize) -> Self {
        let mut terms = vec![R::from_i64(0); self.degree() * stride + 1];
        terms.iter_mut().step_by(stride).zip(self.coefficients()).for_each(|(to, from)| to.clone_from(from));
        Self::new(terms)
    }

    /// The largest stride by which both can be [deflated](Self::deflated).
    pub(crate) fn common_stride(&self, other: &Self) -> usize {
        num_integer::gcd(self.stride(), other.stride()).max(1)
    }
}

impl<R: Coefficient> Poly<R> {
    /// Powers whose product is the [resultant](Self::resultant). They need not be coprime, and one may be zero.
    ///
    /// The resultant is multiplicative, that with t is a constant term, and putting tᵏ for t raises it to the power k.
    #[inline(never)]
    pub(crate) fn resultant_powers(&self, other: &Self, control: &Control) -> Result<Vec<(R, u32)>> {
        let ([low, other_low], stride) = ([self.order(), other.order()], self.common_stride(other));
        if self.is_zero() || other.is_zero() || low > 0 && other_low > 0 {
            return Ok(vec![(R::from_i64(0), 1)]);
        }
        let plain = |f: &Self, g: &Self, power: usize| match (f.degree(), g.degree()) {
            (degree, 0) => Ok((g.coefficient(0), (degree * power) as u32)),
            (0, degree) => Ok((f.coefficient(0), (degree * power) as u32)),
            _ => f.principal_subresultant(g, 0, control).map(|resultant| (resultant, power as u32)),
        };
        if low + other_low == 0 && stride == 1 && self.degree() + other.degree() > 0 {
            return Ok(vec![plain(self, other, 1)?]);
        }
        let mut powers = vec![
            plain(&self.deflated(stride), &other.deflated(stride), stride)?,
            (other.coefficient(0), low as u32),
            (self.coefficient(0), other_low as u32),
            (R::from_i64(-1), (self.degree() * other_low % 2) as u32),
        ];
        powers.retain(|(_, power)| *power > 0);
        Ok(powers)
    }
}
