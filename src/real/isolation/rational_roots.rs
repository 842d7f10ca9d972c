//! Recognising roots that are fractions of small numbers. Floats propose a candidate, and exact arithmetic decides.

use crate::number::{Bounds, Dyadic, Integer, Rational, Sign};
use crate::polynomial::Poly;

/// Whether `numerator` / `denominator`, in lowest terms, is a root. It is iff dividing by its linear polynomial leaves
/// integers throughout and no remainder, and a wrong candidate rarely survives the first step.
fn is_root<I: Integer>(polynomial: &Poly<I>, numerator: i64, denominator: i64) -> bool {
    let terms = polynomial.coefficients();
    let in_words = || {
        let mut carried = 0i64;
        for term in terms[1..].iter().rev() {
            let sum = carried.checked_add(term.as_i64()?)?;
            if sum % denominator != 0 {
                return Some(false);
            }
            carried = (sum / denominator).checked_mul(numerator)?;
        }
        Some(carried.checked_add(terms[0].as_i64()?)? == 0)
    };
    in_words().unwrap_or_else(|| {
        let (mut carried, divisor) = (I::from_i64(0), I::from_i64(denominator));
        for term in terms[1..].iter().rev() {
            carried.add_in(term);
            if denominator > 1 {
                let remainder;
                (carried, remainder) = carried.divide(&divisor);
                if !remainder.is_zero() {
                    return false;
                }
            }
            carried.scale_in(numerator);
        }
        carried.plus(&terms[0]).signum() == Sign::Zero
    })
}

/// A root within `bounds` that is zero, or a float of at most 24 significant bits and moderate size.
#[inline]
pub(in crate::real) fn small_dyadic_root<I: Integer>(polynomial: &Poly<I>, bounds: Bounds) -> Option<Rational<I>> {
    if bounds.lo <= 0.0 && 0.0 <= bounds.hi {
        return polynomial.coefficients()[0].is_zero().then(|| Rational::from_i64(0));
    }
    let candidate = f64::from(bounds.middle() as f32);
    if !(bounds.lo..=bounds.hi).contains(&candidate) || !(1e-9..1e15).contains(&candidate.abs()) {
        return None;
    }
    let value = Rational::<I>::from(Dyadic::from_f64(candidate)?);
    is_root(polynomial, value.numerator().as_i64()?, value.denominator().as_i64()?).then_some(value)
}

/// The candidate, if it is a machine integer and a root. A root other than zero divides the lowest term.
pub(in crate::real) fn small_integer_root<I: Integer>(
    polynomial: &Poly<I>,
    candidate: &Dyadic<I>,
) -> Option<Rational<I>> {
    candidate.size().filter(|size| (1..40).contains(size))?;
    let value = Rational::from(candidate.clone());
    let integer = value.numerator().as_i64().filter(|_| value.denominator().bit_length() == 1)?;
    // For a wrong candidate the numbers of the division grow by its length at each step.
    let is_affordable =
        polynomial.degree() as u64 * u64::from(integer.unsigned_abs().ilog2()) <= 4 * polynomial.height();
    let divides = polynomial.coefficients()[polynomial.order()].divide(value.numerator()).1.is_zero();
    (is_affordable && divides && is_root(polynomial, integer, 1)).then_some(value)
}

/// A root that is the first convergent of the continued fraction to come within tight `bounds`, if that is so soon
/// that it is unlikely to be chance.
pub(in crate::real) fn small_rational_root<I: Integer>(polynomial: &Poly<I>, bounds: Bounds) -> Option<Rational<I>> {
    let (middle, width) = (bounds.middle(), bounds.hi - bounds.lo);
    let (mut rest, mut last, mut before) = (middle, (1.0, 0.0), (0.0, 1.0));
    loop {
        let whole = rest.floor();
        let (numerator, denominator): (f64, f64) = (whole * last.0 + before.0, whole * last.1 + before.1);
        // Below 2^53 the recurrence is exact, so the fraction is in lowest terms. NaN fails too.
        if !(numerator.abs() < 1e15 && denominator < 1e15 && denominator * denominator * width < 0.01) {
            return None;
        }
        if (numerator / denominator - middle).abs() <= width {
            let (numerator, denominator) = (numerator as i64, denominator as i64);
            return is_root(polynomial, numerator, denominator)
                .then(|| Rational::ratio(numerator, denominator).ok())?;
        }
        (rest, before, last) = (1.0 / (rest - whole), last, (numerator, denominator));
    }
}
