//! Resultants, subresultants and Sturm-Habicht sequences.

use std::cmp::Ordering;

use super::modular::{self, Twist, Wanted};
use super::{Coefficient, Poly, Poly2, plain};
use crate::number::{Integer, Ring, Sign};
use crate::{Control, Error, Result};

impl<R: Coefficient> Poly<R> {
    /// The resultant by the main variable: the determinant of Sylvester's matrix, and zero if either is zero.
    ///
    /// ```
    /// use zeroset::{Control, polynomial::Poly2};
    ///
    /// let circle = <Poly2>::from_terms([(1, 2, 0), (1, 0, 2), (-1, 0, 0)])?;
    /// let diagonal = Poly2::y() - Poly2::x();
    /// assert_eq!(circle.resultant(&diagonal, &Control::new())?.to_string(), "2*x^2 - 1");
    /// # Ok::<(), zeroset::Error>(())
    /// ```
    #[inline(never)]
    pub fn resultant(&self, other: &Self, control: &Control) -> Result<R> {
        let powers = self.resultant_powers(other, control)?.into_iter();
        let factors = powers.map(|(base, power)| if power == 1 { base } else { base.power(power) });
        Ok(factors.reduce(|product, factor| product.times(&factor)).unwrap_or_else(|| R::from_i64(1)))
    }

    /// The subresultant polynomial Sⱼ for j = `index`. Fails if that is above the lower of the degrees p and q.
    ///
    /// Take the matrix whose rows are the coefficients, highest first, of t^(q − j − 1)·f, …, f, t^(p − j − 1)·g, …, g,
    /// where f is `self` and t the main variable. The coefficient of tⁱ in Sⱼ is the determinant of its first
    /// p + q − 2j − 1 columns and that of tⁱ. At the lower degree itself, Sⱼ is the polynomial of that degree, and
    /// `other` on a tie.
    pub fn subresultant(&self, other: &Self, index: usize, control: &Control) -> Result<Self> {
        self.one_subresultant(other, index, false, control).map(Self::new)
    }

    /// The coefficient of the power `index` in the [subresultant](Self::subresultant) of that index.
    pub fn principal_subresultant(&self, other: &Self, index: usize, control: &Control) -> Result<R> {
        Ok(self.one_subresultant(other, index, true, control)?.swap_remove(0))
    }

    /// All [subresultants](Self::subresultant), from index 0 to the lower degree.
    pub fn subresultants(&self, other: &Self, control: &Control) -> Result<Vec<Self>> {
        let last = self.lower(other);
        let wanted = Wanted { indices: 0..last.degree(), principal_only: false };
        let mut terms = self.minors(other, &wanted, control)?;
        let mut chain: Vec<_> = wanted.indices.map(|j| Self::new(terms.split_off(terms.len() - j - 1))).collect();
        chain.push(last.clone());
        Ok(chain)
    }

    fn lower<'a>(&'a self, other: &'a Self) -> &'a Self {
        if self.degree() < other.degree() { self } else { other }
    }

    fn one_subresultant(&self, other: &Self, index: usize, principal_only: bool, control: &Control) -> Result<Vec<R>> {
        let (last, wanted) = (self.lower(other), Wanted { indices: index..index.saturating_add(1), principal_only });
        match index.cmp(&last.degree()) {
            Ordering::Less => self.minors(other, &wanted, control),
            Ordering::Equal => Ok(wanted.powers(index).map(|power| last.coefficient(power)).collect()),
            Ordering::Greater => Err(Error::invalid(format!(
                "there is no subresultant {index}, because the lower degree is {}",
                last.degree()
            ))),
        }
    }

    #[inline(never)]
    fn minors(&self, other: &Self, wanted: &Wanted, control: &Control) -> Result<Vec<R>> {
        if wanted.indices.is_empty() {
            return Ok(Vec::new());
        }
        let terms = match Twist::find([self, other]) {
            Some(twist) => twist.subresultants([self, other], wanted, control)?,
            None => modular::subresultants(self, other, wanted, control)?,
        };
        if let Some(terms) = terms {
            return Ok(terms);
        }
        let chain = plain::subresultants(self, other, control)?;
        Ok(wanted.coefficients().map(|(index, power)| chain[index].coefficient(power)).collect())
    }

    /// The Sturm-Habicht sequence, with StHaⱼ at index j: the polynomial at its degree n, the derivative at n − 1, and
    /// below that their subresultants times (−1)^((n − j)(n − j − 1)/2).
    pub fn sturm_habicht(&self, control: &Control) -> Result<Vec<Self>> {
        let n = self.degree();
        let mut chain = if n == 0 { Vec::new() } else { self.subresultants(&self.derivative(), control)? };
        chain.push(self.clone());
        Ok(signed(chain))
    }

    /// The principal coefficients of the [Sturm-Habicht sequence](Self::sturm_habicht), which take far less room.
    pub(crate) fn principal_sturm_habicht(&self, control: &Control) -> Result<Vec<R>> {
        let (n, slope) = (self.degree(), self.derivative());
        let mut chain =
            self.minors(&slope, &Wanted { indices: 0..n.saturating_sub(1), principal_only: true }, control)?;
        chain.reverse();
        chain.extend(slope.leading().into_iter().chain(self.leading()).cloned());
        Ok(signed(chain))
    }
}

/// Turns subresultants, followed by their polynomial, into its Sturm-Habicht sequence.
fn signed<T: Ring>(mut chain: Vec<T>) -> Vec<T> {
    chain.iter_mut().rev().enumerate().filter(|(depth, _)| depth % 4 >= 2).for_each(|(_, member)| member.negate());
    chain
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
        if index < self.lower(other).degree() && Twist::find([self, other]).is_none() {
            return modular::proves_principal_coprime([self, other], index, factor, control);
        }
        modular::proves_coprime(factor, &self.principal_subresultant(other, index, control)?, control)
    }
}
