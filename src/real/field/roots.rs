//! Real roots, and signs at algebraic reals.

use std::sync::Arc;

use super::extended::{FieldPoly, Number};
use super::generator::Field;
use crate::lazy::{locked, sharpen};
use crate::number::{BigBall, Integer, Ring, Sign};
use crate::polynomial::Poly;
use crate::real::isolation::{Stream, StreamRoots};
use crate::real::roots::{merged, refuse_zero};
use crate::real::{AlgebraicReal, Kernel, Root, identify, roots};
use crate::{Control, Result};

const SPLITS_KEPT: usize = 32;

impl<I: Integer> FieldPoly<I> {
    /// The coefficients to any precision. It is not zero.
    pub(crate) fn into_stream(self) -> Stream<I> {
        Stream::new(move |precision, _| Ok(self.balls(precision)))
    }

    /// The distinct real roots, ascending. Fails for the zero polynomial.
    #[inline(never)]
    pub fn roots<K: Kernel<Integer = I>>(&self, control: &Control) -> Result<Vec<Root<K::Real>>> {
        self.rational().map_or_else(|| self.quiet_roots::<K>(control), |polynomial| roots::<K>(polynomial, control))
    }

    /// [`roots`](Self::roots) as a step of other work, which reports its own progress.
    #[inline(never)]
    pub(crate) fn quiet_roots<K: Kernel<Integer = I>>(&self, control: &Control) -> Result<Vec<Root<K::Real>>> {
        Self::roots_of_product::<K>([(self, 1)], control)
    }

    /// The roots of a product of powers, which need not be coprime.
    pub(crate) fn roots_of_product<'a, K: Kernel<Integer = I>>(
        powers: impl IntoIterator<Item = (&'a Self, u32)>,
        control: &Control,
    ) -> Result<Vec<Root<K::Real>>> {
        let mut all = Vec::new();
        for (base, power) in powers {
            refuse_zero(base.top_part())?;
            for (factor, multiplicity) in base.square_free_factors(control)? {
                all = merged::<K>(all, factor.isolate::<K>(control)?, multiplicity * power, control)?;
            }
        }
        Ok(all)
    }

    /// The real roots of a square-free polynomial, ascending. Its norm has them among those of the conjugates.
    fn isolate<K: Kernel<Integer = I>>(self, control: &Control) -> Result<Vec<K::Real>> {
        if let Some(polynomial) = self.rational() {
            return K::Real::isolate(polynomial, control);
        }
        let own = StreamRoots::new::<K::Filter>(&self.clone().into_stream(), None, control)?;
        if own.len() == 0 {
            return Ok(Vec::new());
        }
        let candidates = K::Real::isolate(&self.norm(control)?.square_free_part(control)?, control)?;
        let candidate = |index: usize, precision: i64| candidates[index].enclose(precision, control);
        let find =
            |root: usize| identify(0..candidates.len(), candidate, |bits| own.enclose(root, bits, control), control);
        (0..own.len()).map(|root| Ok(candidates[find(root)?].clone())).collect()
    }

    /// The gcd with a square-free integer polynomial, and what is left of that one.
    fn split(&self, field: &Arc<Field<I>>, defining: &Poly<I>, control: &Control) -> Result<[Self; 2]> {
        let is_known = |entry: &&(_, Poly<I>, _)| entry.0 == self.parts && entry.1 == *defining;
        if let Some((_, _, known)) = locked(&field.splits).iter().find(is_known) {
            return Ok(known.each_ref().map(|parts| Self::new(parts.clone(), Some(field), None)));
        }
        let whole = Self::from(defining.clone());
        let common = self.gcd(&whole, control)?;
        let halves = [common.clone(), whole.cofactor(&common, control)?.shortened()];
        let mut splits = locked(&field.splits);
        if splits.len() == SPLITS_KEPT {
            splits.remove(0);
        }
        splits.push((self.parts.clone(), defining.clone(), Arc::new(halves.clone().map(|half| half.parts))));
        Ok(halves)
    }

    /// The exact sign at an algebraic real.
    #[inline(never)]
    pub(crate) fn sign_at_real(&self, x: &impl AlgebraicReal<I>, control: &Control) -> Result<Sign> {
        let Some(field) = &self.field else { return x.sign_of(&self.parts[0], control) };
        let (mut halves, height) = (None, self.height());
        sharpen(control, |precision| {
            let ball = BigBall::from_interval(&x.enclose(precision as i64, control)?);
            if let Some(sign) = self.on_ball(&ball, precision + height).sign() {
                return Ok(Some(sign));
            }
            // The number is a root of exactly one of the two halves, and enough precision shows the other not to vanish.
            let [_, rest] = match &halves {
                Some(halves) => halves,
                None => halves.insert(self.split(field, x.polynomial(), control)?),
            };
            Ok(rest.on_ball(&ball, precision + rest.height()).is_nonzero().then_some(Sign::Zero))
        })
    }
}

impl<I: Integer> Number<I> {
    /// The number as a root of an integer polynomial.
    pub(crate) fn to_real<R: AlgebraicReal<I>>(&self, control: &Control) -> Result<R> {
        if let Some(value) = self.to_rational() {
            return Ok(R::from_rational(&value));
        }
        let mut conjugates = R::isolate(&self.characteristic(control)?.square_free_part(control)?, control)?;
        let conjugate = |index: usize, precision: i64| conjugates[index].enclose(precision, control);
        let own = |precision: i64| Ok(self.ball(precision as u64).interval());
        Ok(conjugates.swap_remove(identify(0..conjugates.len(), conjugate, own, control)?))
    }

    /// The order of two numbers. Fails if their field is too large.
    pub(crate) fn compare(&self, other: &Self, control: &Control) -> Result<std::cmp::Ordering> {
        let [own, theirs] = self.beside(other, control)?;
        Ok(own.minus(&theirs).sign().into())
    }
}
