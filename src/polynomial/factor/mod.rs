//! Factoring over the rationals, in any number of variables.
//!
//! Several variables are brought down to one by putting in a large integer (`several`). One variable (`single`) is
//! factored modulo a prime (`local`), lifted (`hensel`), and put together again by lattice reduction (`recombine`).

mod field;
mod hensel;
mod lattice;
mod local;
mod norm;
mod recombine;
mod several;
mod single;
#[cfg(test)]
mod tests;

pub(crate) use field::Field as PrimeField;
pub(crate) use norm::Conjugates;
pub(super) use several::irreducibles as in_several_variables;
pub(super) use single::irreducibles as in_one_variable;

use super::{Coefficient, Nested, Poly};
use crate::{Control, Result};

impl<R: Coefficient> Poly<R> {
    /// The factors that are irreducible over the rationals, each with its multiplicity, by ascending total degree.
    ///
    /// Each has coprime integer coefficients and a positive innermost leading coefficient. Their powers multiply to the
    /// polynomial up to a constant, so a constant has none, and neither has zero.
    ///
    /// ```
    /// use zeroset::{Control, polynomial::Poly2};
    ///
    /// let product = <Poly2>::from_terms([(3, 2, 2), (-12, 4, 0)])?;
    /// let factors = product.factors(&Control::new())?;
    /// let written: Vec<_> = factors.iter().map(|(factor, power)| format!("({factor})^{power}")).collect();
    /// assert_eq!(written, ["(x)^2", "(-2*x + y)^1", "(2*x + y)^1"]);
    /// # Ok::<(), zeroset::Error>(())
    /// ```
    #[inline(never)]
    pub fn factors(&self, control: &Control) -> Result<Vec<(Self, u32)>> {
        let content = self.content(control)?.irreducible_powers(control)?;
        let mut factors: Vec<_> = content.into_iter().map(|(factor, power)| (Self::constant(factor), power)).collect();
        for (part, power) in self.square_free_factors(control)? {
            factors.extend(part.irreducibles(control)?.into_iter().map(|factor| (factor, power)));
        }
        if factors.len() > 1 {
            factors.sort_by_cached_key(|(factor, _)| rank(factor));
        }
        Ok(factors)
    }

    /// Whether the polynomial is neither constant nor the product of two that are not, over the rationals.
    pub fn is_irreducible(&self, control: &Control) -> Result<bool> {
        Ok(matches!(self.factors(control)?[..], [(_, 1)]))
    }

    /// The irreducible factors, in no order, of a polynomial of positive degree that is square-free and its own
    /// [primitive part](Self::primitive_part).
    #[inline(never)]
    pub(crate) fn irreducibles(self, control: &Control) -> Result<Vec<Self>> {
        if self.degree() == 1 { Ok(vec![self]) } else { R::irreducibles_over(self, control) }
    }
}

/// The total degree, the degree in the main variable, and the terms.
type Rank<I> = (usize, usize, Vec<(Vec<usize>, I)>);

fn rank<R: Nested>(factor: &Poly<R>) -> Rank<R::Integer> {
    let (mut total, mut terms) = (0, Vec::new());
    factor.visit(&mut vec![0; R::DEPTH + 1], &mut |powers, value| {
        total = total.max(powers.iter().sum());
        terms.push((powers.to_vec(), value.clone()));
    });
    (total, factor.degree(), terms)
}
