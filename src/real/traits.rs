//! The algebraic-real trait.

use std::cmp::Ordering;
use std::fmt::Debug;

use super::between::{identify, rational_over, simplest_between};
use crate::internal::Internal;
use crate::number::{Bounds, Dyadic, Integer, Interval, Rational, Ring, Sign, nearest_f64};
use crate::polynomial::Poly;
use crate::{Control, Error, Result};

/// A real root of an integer polynomial. Every answer is exact, and on valid arguments fails only when `control`
/// stops it.
///
/// Cloning should be cheap. A model may remember refinements behind `&self`, but only [`enclose`](Self::enclose) and
/// [`bounds`](Self::bounds) may show them.
pub trait AlgebraicReal<I: Integer>: Clone + Debug + Send + Sync + 'static {
    /// All real roots of a square-free polynomial, ascending. A non-zero constant has none. Any other
    /// polynomial may be refused.
    fn isolate(square_free: &Poly<I>, control: &Control) -> Result<Vec<Self>>;

    /// A rational number.
    fn from_rational(value: &Rational<I>) -> Self;

    /// A square-free polynomial with this root, not always the smallest. It never changes.
    fn polynomial(&self) -> &Poly<I>;

    /// An interval that contains the number and is at most 2^−`precision` wide.
    fn enclose(&self, precision: i64, control: &Control) -> Result<Interval<I>>;

    /// The order of two numbers, which may be roots of different polynomials.
    fn compare(&self, other: &Self, control: &Control) -> Result<Ordering>;

    /// The sign of any polynomial at this number.
    fn sign_of(&self, polynomial: &Poly<I>, control: &Control) -> Result<Sign>;

    /// The order against a rational number.
    fn compare_rational(&self, value: &Rational<I>, control: &Control) -> Result<Ordering> {
        Ok(self.sign_of(&Poly::with_root(value), control)?.into())
    }

    /// Floats on both sides, for filters. They should agree in some 40 leading bits where the range of floats allows.
    fn bounds(&self, control: &Control) -> Result<Bounds> {
        Ok(self.enclose(64, control)?.bounds())
    }

    /// The value, if it is rational.
    fn to_rational(&self, control: &Control) -> Result<Option<Rational<I>>> {
        // The denominator of a rational root divides the leading coefficient.
        let leading = self.polynomial().coefficient(self.polynomial().degree());
        rational_over(&leading, |bits| self.enclose(bits, control), |value| self.compare_rational(value, control))
    }

    /// The same number, with its minimal polynomial as its [`polynomial`](Self::polynomial): irreducible, primitive,
    /// and with a positive leading coefficient.
    fn minimal(&self, control: &Control) -> Result<Self> {
        let mut roots = Vec::new();
        for (factor, _) in self.polynomial().factors(control)? {
            roots.append(&mut Self::isolate(&factor, control)?);
        }
        let candidate = |index: usize, bits| roots[index].enclose(bits, control);
        let index = identify(0..roots.len(), candidate, |bits| self.enclose(bits, control), control)?;
        Ok(roots.swap_remove(index))
    }

    /// The same number with its [`polynomial`](Self::polynomial) at hand, for a model that computes it late.
    #[doc(hidden)]
    fn settled(&self, _: Internal, _control: &Control) -> Result<Self> {
        Ok(self.clone())
    }

    /// [`isolate`](Self::isolate), given ascending and disjoint intervals that hold all real roots, one strictly inside
    /// each.
    #[doc(hidden)]
    fn from_isolating(
        square_free: &Poly<I>,
        _intervals: Vec<Interval<I>>,
        _: Internal,
        control: &Control,
    ) -> Result<Vec<Self>> {
        Self::isolate(square_free, control)
    }

    /// The nearest float; infinite beyond their range.
    fn to_f64(&self, control: &Control) -> Result<f64> {
        nearest_f64(
            |precision| self.enclose(precision, control),
            |at| self.compare_rational(&at.clone().into(), control),
        )
    }

    /// The number in decimal, rounded to `places` digits after the point, ties to even. Zero has no minus sign.
    fn to_decimal(&self, places: u32, control: &Control) -> Result<String> {
        let (one, scale) = (I::from_i64(1), I::from_i64(5).power(places).shifted(places.into()));
        // Rounding is the floor of the scaled number plus a half. Only if the ends disagree on that, or the lower one
        // may be a tie, is the number compared with the tie between them.
        let Interval { lo, hi } = self.enclose(scale.bit_length() as i64 + 24, control)?;
        let (factor, half) = (Dyadic::new(scale.clone(), 0), Dyadic::power_of_two(-1));
        let (low, width) = (&(&lo * &factor) + &half, &(&hi - &lo).normalized() * &factor);
        let high = &low + &width;
        let mut digits = high.mantissa().shifted(high.exponent());
        if Dyadic::new(digits.clone(), 0) >= low {
            let tie = Rational::reduced(digits.shifted(1).minus(&one), scale.shifted(1));
            let odd = !digits.is_zero() && digits.low_zeros() == 0;
            if self.compare_rational(&tie, control)?.then(if odd { Ordering::Less } else { Ordering::Greater }).is_lt()
            {
                digits.sub_in(&one);
            }
        }
        let (magnitude, places) = (digits.absolute().to_decimal(), places as usize);
        let mut text = "0".repeat((places + 1).saturating_sub(magnitude.len())) + &magnitude;
        if places > 0 {
            text.insert(text.len() - places, '.');
        }
        Ok(if digits.signum() == Sign::Negative { format!("-{text}") } else { text })
    }

    /// The simplest dyadic strictly between two numbers, where `None` is infinite. Fails unless `lo` < `hi`.
    ///
    /// That is 0 if it fits, and otherwise the multiple of the highest power of two; with an infinite end it is the
    /// first of ±1, ±2, ±4, … that fits. It depends on the two values alone, never on how far they are refined.
    fn rational_between(lo: Option<&Self>, hi: Option<&Self>, control: &Control) -> Result<Dyadic<I>> {
        if let (Some(lo), Some(hi)) = (lo, hi)
            && lo.compare(hi, control)?.is_ge()
        {
            return Err(Error::invalid("no number lies between two that are not in ascending order"));
        }
        let enclose = |end: &Self, precision: i64| end.enclose(precision, control);
        simplest_between([lo, hi], enclose, |end, value| end.compare_rational(value, control), control)
    }

    /// An interval with this number strictly inside, and no other root of [`polynomial`](Self::polynomial) inside or
    /// at its ends. Those are the [simplest](Self::rational_between) between it and the neighbouring roots.
    fn isolating_interval(&self, control: &Control) -> Result<Interval<I>> {
        let roots = Self::isolate(self.polynomial(), control)?;
        for (index, root) in roots.iter().enumerate() {
            if root.compare(self, control)?.is_eq() {
                let lo = Self::rational_between(roots[..index].last(), Some(self), control)?;
                return Ok(Interval { lo, hi: Self::rational_between(Some(self), roots.get(index + 1), control)? });
            }
        }
        Err(Error::broken("an algebraic real is not among the roots of its polynomial"))
    }

    /// The root of `polynomial` in the closed `interval`. Fails unless the polynomial is square-free and has exactly
    /// one root there.
    fn from_interval(polynomial: &Poly<I>, interval: &Interval<I>, control: &Control) -> Result<Self> {
        if polynomial.is_zero() || polynomial.gcd(&polynomial.derivative(), control)?.degree() > 0 {
            return Err(Error::invalid("the polynomial of an algebraic real must be square-free and not zero"));
        }
        let (lo, hi) = (interval.lo.clone().into(), interval.hi.clone().into());
        let mut inside = Vec::new();
        for root in Self::isolate(polynomial, control)? {
            if root.compare_rational(&lo, control)?.is_ge() && root.compare_rational(&hi, control)?.is_le() {
                inside.push(root);
            }
        }
        match inside.len() {
            1 => Ok(inside.swap_remove(0)),
            count => {
                Err(Error::invalid(format!("[{lo}, {hi}] must hold one root of the polynomial, but holds {count}")))
            }
        }
    }
}
