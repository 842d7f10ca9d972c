//! Searches among numbers that are known by intervals.

use std::cmp::Ordering;

use crate::number::{Dyadic, Integer, Interval, Rational};
use crate::{Control, Error, Result};

/// Which of some distinct numbers `target` is, given that it is one of them. Both closures enclose to a precision.
pub(crate) fn identify<I: Integer>(
    candidates: impl IntoIterator<Item = usize>,
    candidate: impl Fn(usize, i64) -> Result<Interval<I>>,
    target: impl Fn(i64) -> Result<Interval<I>>,
    control: &Control,
) -> Result<usize> {
    let mut left: Vec<usize> = candidates.into_iter().collect();
    let mut precision = 16;
    while left.len() > 1 {
        control.check()?;
        let around = target(precision)?;
        for index in std::mem::take(&mut left) {
            left.extend(candidate(index, precision)?.overlaps(&around).then_some(index));
        }
        precision *= 2;
    }
    left.pop().ok_or_else(|| Error::broken("a number is none of the roots that it must be among"))
}

/// The simplest dyadic strictly between two numbers, where `None` is infinite. It does not depend on how tightly
/// `enclose` bounds them. `compare` orders one of them against a rational.
pub(crate) fn simplest_between<I: Integer, T: Copy>(
    [below, above]: [Option<T>; 2],
    enclose: impl Fn(T, i64) -> Result<Interval<I>>,
    compare: impl Fn(T, &Rational<I>) -> Result<Ordering>,
    control: &Control,
) -> Result<Dyadic<I>> {
    let mut precision = 32;
    let mut low = below.map(|end| enclose(end, precision)).transpose()?;
    let mut high = above.map(|end| enclose(end, precision)).transpose()?;
    loop {
        control.check()?;
        precision += precision / 2;
        // The simplest number in a wider interval is the answer if it lies in the true one.
        let simplest = Dyadic::simplest_between(low.as_ref().map(|low| &low.lo), high.as_ref().map(|high| &high.hi));
        let order = |end: T| compare(end, &simplest.clone().into());
        if let (Some(end), Some(low)) = (below, &mut low)
            && simplest <= low.hi
            && order(end)?.is_ge()
        {
            let Interval { lo, hi } = enclose(end, precision)?;
            *low = Interval { lo: lo.max(simplest), hi };
        } else if let (Some(end), Some(high)) = (above, &mut high)
            && simplest >= high.lo
            && order(end)?.is_le()
        {
            let Interval { lo, hi } = enclose(end, precision)?;
            *high = Interval { lo, hi: hi.min(simplest) };
        } else {
            return Ok(simplest.normalized());
        }
    }
}

/// The value of a number, if it is a fraction over `denominator`. `compare` orders it against a rational.
pub(crate) fn rational_over<I: Integer>(
    denominator: &I,
    enclose: impl FnOnce(i64) -> Result<Interval<I>>,
    compare: impl FnOnce(&Rational<I>) -> Result<Ordering>,
) -> Result<Option<Rational<I>>> {
    // The spare bits keep nearly all other numbers from the exact comparison.
    let (Interval { lo, hi }, scale) = (enclose(denominator.bit_length() as i64 + 20)?, denominator.absolute());
    let [lo, hi] = [lo, hi].map(|end| &end * &Dyadic::new(scale.clone(), 0));
    let numerator = hi.mantissa().shifted(hi.exponent());
    if Dyadic::new(numerator.clone(), 0) < lo {
        return Ok(None);
    }
    let value = Rational::reduced(numerator, scale);
    Ok(compare(&value)?.is_eq().then_some(value))
}
