//! Resultants, subresultants and Sturm-Habicht sequences.

use super::{Coefficient, Poly, Poly2};
use crate::number::{Integer, Ring, Sign};
use crate::{Control, Error, Result};

impl<R: Coefficient> Poly<R> {
    /// The resultant by the main variable: the determinant of Sylvester's matrix, and zero if either is zero.
    pub fn resultant(&self, other: &Self, control: &Control) -> Result<R> {
        if self.is_zero() || other.is_zero() {
            return Ok(R::from_i64(0));
        }
        match (self.degree(), other.degree()) {
            (degree, 0) => Ok(other.coefficients()[0].power(degree as u32)),
            (0, degree) => Ok(self.coefficients()[0].power(degree as u32)),
            _ => self.principal_subresultant(other, 0, control),
        }
    }

    /// The subresultant polynomial of this index.
    pub fn subresultant(&self, other: &Self, index: usize, control: &Control) -> Result<Self> {
        self.subresultants(other, control)?.into_iter().nth(index).ok_or_else(|| Error::invalid("index too high"))
    }

    /// The coefficient of the power `index` in the [subresultant](Self::subresultant) of that index.
    pub fn principal_subresultant(&self, other: &Self, index: usize, control: &Control) -> Result<R> {
        Ok(self.subresultant(other, index, control)?.coefficient(index))
    }

    /// All [subresultants](Self::subresultant), from index 0 to the lower degree.
    pub fn subresultants(&self, other: &Self, control: &Control) -> Result<Vec<Self>> {
        let (p, q) = (self.degree(), other.degree());
        if p < q {
            let mut chain = other.subresultants(self, control)?;
            (0..p).filter(|j| (p - j) * (q - j) % 2 == 1).for_each(|j| chain[j].negate());
            return Ok(chain);
        }
        let mut chain = vec![Self::zero(); q + 1];
        chain[q] = other.clone();
        if q == 0 {
            return Ok(chain);
        }
        let remainder = |a: &Self, b: &Self| {
            let (b, mut rest) = (b.negated(), a.clone());
            for power in (b.degree()..=a.degree()).rev() {
                let mut top = vec![R::from_i64(0); power - b.degree()];
                top.push(rest.coefficient(power));
                rest = rest.scaled(&b.coefficient(b.degree())) - &b * &Self::new(top);
            }
            rest
        };
        let mut scale = other.coefficient(q).power((p - q) as u32);
        let (mut a, mut b) = (other.clone(), remainder(self, other));
        while !b.is_zero() {
            let (d, e) = (a.degree(), b.degree());
            let gap = (d - e) as u32;
            let c = b.scaled(&b.coefficient(e).power(gap - 1)).over(&Self::constant(scale.power(gap - 1)), control)?;
            (chain[d - 1], chain[e]) = (b.clone(), c.clone());
            if e == 0 {
                break;
            }
            b = remainder(&a, &b).over(&Self::constant(scale.power(gap).times(&a.coefficient(d))), control)?;
            (scale, a) = (c.coefficient(e), c);
        }
        Ok(chain)
    }

    /// The Sturm-Habicht sequence, with StHaⱼ at index j: the polynomial at its degree n, the derivative at n − 1, and
    /// below that their subresultants times (−1)^((n − j)(n − j − 1)/2).
    pub fn sturm_habicht(&self, control: &Control) -> Result<Vec<Self>> {
        let n = self.degree();
        let mut chain = if n == 0 { Vec::new() } else { self.subresultants(&self.derivative(), control)? };
        (0..n).filter(|j| (n - j) % 4 >= 2).for_each(|j| chain[j].negate());
        chain.push(self.clone());
        Ok(chain)
    }
}

/// The number of distinct real roots of a polynomial of degree n, from the signs of its principal Sturm-Habicht
/// coefficients: `signs[j]` is that of the power j in StHaⱼ, for j from 0 to n.
pub(crate) fn count_real_roots(signs: &[Sign]) -> usize {
    let present = signs.iter().enumerate().filter(|(_, sign)| **sign != Sign::Zero);
    // Permanences minus variations, where an odd run of zeros counts nothing and each pair of zeros turns the sign.
    let steps = present.clone().zip(present.skip(1)).map(|((low, &a), (high, &b))| match (high - low) % 4 {
        1 => (a * b) as isize,
        3 => -((a * b) as isize),
        _ => 0,
    });
    steps.sum::<isize>().unsigned_abs()
}

impl<I: Integer> Poly2<I> {
    /// True only if the principal subresultant of this index has no root in common with `factor`; false is "unsure".
    pub(crate) fn principal_subresultant_is_coprime(
        &self,
        other: &Self,
        index: usize,
        factor: &Poly<I>,
        control: &Control,
    ) -> Result<bool> {
        let common = self.principal_subresultant(other, index, control)?.gcd(factor, control)?;
        Ok(common.coefficients().len() == 1)
    }
}
