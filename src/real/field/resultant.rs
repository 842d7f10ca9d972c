//! Norms, resultants and subresultants.
//!
//! They are polynomials in the coefficients, so they are taken with α as one more variable and reduced afterwards. The
//! degrees are the same either way, since a reduced polynomial in α is zero only if its value is. Each is given up to a
//! positive factor.

use super::extended::Extended;
use super::generator::Parts;
use crate::number::Ring;
use crate::polynomial::{Coefficient, Poly};
use crate::{Control, Result};

impl<P: Coefficient> Extended<P> {
    /// An integer polynomial that this one divides: the product of its conjugates.
    pub(crate) fn norm(&self, control: &Control) -> Result<P> {
        let Some(field) = &self.field else { return Ok(self.parts[0].clone()) };
        field.minimal().map(|term| P::lift(term.clone())).resultant(&Poly::new(self.parts.to_vec()), control)
    }
}

impl<R: Coefficient> Extended<Poly<R>> {
    /// With α as the variable next to the main one.
    fn unreduced(&self) -> Poly<Poly<R>> {
        Poly::new(self.parts.to_vec()).transposed()
    }

    /// Does `work` on both with α as a variable, and reduces the polynomials in α that it gives.
    fn eliminate(
        &self,
        other: &Self,
        control: &Control,
        work: impl FnOnce(&Poly<Poly<R>>, &Poly<Poly<R>>) -> Result<Vec<Poly<R>>>,
    ) -> Result<Vec<Extended<R>>> {
        let [f, g] = self.beside(other, control)?;
        let field = f.field.as_ref().or(g.field.as_ref());
        let reduced = |value: Poly<R>| Extended::new(Parts::from_vec(value.into_coefficients()), field, None);
        Ok(work(&f.unreduced(), &g.unreduced())?.into_iter().map(reduced).collect())
    }

    /// See [`Poly::resultant`].
    pub(crate) fn resultant(&self, other: &Self, control: &Control) -> Result<Extended<R>> {
        if let (Some(f), Some(g)) = (self.rational(), other.rational()) {
            return f.resultant(g, control).map(Extended::from);
        }
        Ok(self.eliminate(other, control, |f, g| Ok(vec![f.resultant(g, control)?]))?.swap_remove(0).shortened())
    }

    /// See [`Poly::resultant_powers`].
    pub(crate) fn resultant_powers(&self, other: &Self, control: &Control) -> Result<Vec<(Extended<R>, u32)>> {
        if let (Some(f), Some(g)) = (self.rational(), other.rational()) {
            return Ok(f.resultant_powers(g, control)?.into_iter().map(|(base, power)| (base.into(), power)).collect());
        }
        let mut powers = Vec::new();
        let bases = self.eliminate(other, control, |f, g| {
            let bases;
            (bases, powers) = f.resultant_powers(g, control)?.into_iter().unzip();
            Ok(bases)
        })?;
        Ok(bases.into_iter().map(Extended::shortened).zip(powers).collect())
    }

    /// See [`Poly::subresultant`].
    pub(crate) fn subresultant(&self, other: &Self, index: usize, control: &Control) -> Result<Self> {
        if let (Some(f), Some(g)) = (self.rational(), other.rational()) {
            return f.subresultant(g, index, control).map(Self::from);
        }
        let terms =
            self.eliminate(other, control, |f, g| Ok(f.subresultant(g, index, control)?.into_coefficients()))?;
        Ok(Self::from_coefficients(&terms).shortened())
    }

    /// See [`Poly::principal_subresultant`].
    pub(crate) fn principal_subresultant(&self, other: &Self, index: usize, control: &Control) -> Result<Extended<R>> {
        if let (Some(f), Some(g)) = (self.rational(), other.rational()) {
            return f.principal_subresultant(g, index, control).map(Extended::from);
        }
        let mut only = self.eliminate(other, control, |f, g| Ok(vec![f.principal_subresultant(g, index, control)?]))?;
        Ok(only.swap_remove(0).shortened())
    }

    /// See [`Poly::principal_sturm_habicht`].
    pub(crate) fn principal_sturm_habicht(&self, control: &Control) -> Result<Vec<Extended<R>>> {
        if let Some(f) = self.rational() {
            return Ok(f.principal_sturm_habicht(control)?.into_iter().map(Extended::from).collect());
        }
        let sequence = self.eliminate(&Self::from_i64(0), control, |f, _| f.principal_sturm_habicht(control))?;
        Ok(sequence.into_iter().map(Extended::shortened).collect())
    }
}
