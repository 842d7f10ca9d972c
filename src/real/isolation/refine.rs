//! Quadratic interval refinement: the secant predicts the root, and the signs on both sides of the prediction confirm
//! it. Each success doubles the bits that the next prediction is trusted for; a failure halves them, and bisects.

use super::search::Approximations;
use super::step::quotient;
use super::taylor::{Wide, size};
use crate::number::{Dyadic, Integer, Interval};
use crate::{Control, Result};

/// Bits of the values beyond those that a prediction needs.
const GUARD: i64 = 12;

/// Shrinks an interval that has one simple root strictly inside, and none at its ends, to a width of at most
/// 2^−`precision`, and keeps it so. Returns false if it stopped short because the coefficients are too vague.
#[inline(never)]
pub(in crate::real) fn refine<I: Integer>(
    wide: &Wide,
    interval: &mut Interval<I>,
    precision: i64,
    control: &Control,
) -> Result<bool> {
    let mut width = &interval.hi - &interval.lo;
    let known = size(&interval.lo).max(size(&interval.hi)) - size(&width);
    let missing = |width: &Dyadic<I>| size(width).saturating_add(precision);
    let mut gain = (known - 8).min(missing(&width) + 1).max(2);
    let mut bits = known + gain + 3 * GUARD;
    let mut values = [wide.value(&interval.lo, bits, control)?, wide.value(&interval.hi, bits, control)?];
    // The search for a precision at which the ends show may go far beyond it.
    let mut overshot = true;
    while missing(&width) > 0 {
        control.check()?;
        gain = gain.min(missing(&width) + 1).max(2);
        let rise = &values[1].value - &values[0].value;
        let vague = usize::from(values[1].noise > values[0].noise);
        let clear = size(&rise) - values[vague].noise;
        if clear < gain + 4 {
            if values[vague].starved {
                return Ok(false);
            }
            let had = values[vague].precision;
            bits = bits.max(had + if clear > 2 { gain + GUARD - clear } else { had });
            values[vague] = wide.value([&interval.lo, &interval.hi][vague], bits, control)?;
            continue;
        }
        // The new ends get the bits that the prediction after this one needs.
        let next = (2 * gain).min(missing(&width) - gain + 2).max(0);
        let needed = values[vague].precision - clear + gain + next + GUARD;
        bits = if std::mem::take(&mut overshot) { needed.max(gain + next + GUARD) } else { bits.max(needed) };
        let place = size(&width) - gain - 1;
        let offset = &quotient(&values[0].value, &rise, -gain - 3) * &width;
        let guess = (&(&interval.lo - &offset) + &Dyadic::power_of_two(place - 1)).floor(place);
        let mut starved = false;
        // Moves an end to `x`, if that is inside and its sign is certain.
        let mut probe = |x: Dyadic<I>, bits: i64, interval: &mut Interval<I>, starved: &mut bool| -> Result<bool> {
            if x <= interval.lo || x >= interval.hi {
                return Ok(false);
            }
            let value = wide.value(&x, bits, control)?;
            *starved = value.starved;
            let Some(sign) = value.sign() else { return Ok(false) };
            let above = sign == rise.sign();
            *(if above { &mut interval.hi } else { &mut interval.lo }) = x;
            values[usize::from(above)] = value;
            Ok(true)
        };
        let step = Dyadic::power_of_two(place);
        probe(&guess - &step, bits, interval, &mut starved)?;
        probe(&guess + &step, bits, interval, &mut starved)?;
        width = &interval.hi - &interval.lo;
        if width <= step.scaled(1) {
            gain *= 2;
            continue;
        }
        gain /= 2;
        // At most one of two points is the root, so the sign of one shows at last.
        let place = size(&width) - 4;
        let middle = interval.lo.midpoint(&interval.hi).floor(place);
        let beside = &middle + &Dyadic::power_of_two(place + 1);
        while !probe(middle.clone(), bits, interval, &mut starved)?
            && !probe(beside.clone(), bits, interval, &mut starved)?
        {
            if starved {
                return Ok(false);
            }
            bits *= 2;
        }
        width = &interval.hi - &interval.lo;
    }
    Ok(true)
}

/// Shrinks an interval from [`isolate_stream`](super::isolate_stream) to a width of at most 2^−`precision`. It still
/// has its root strictly inside.
#[inline(never)]
pub(crate) fn refine_stream<I: Integer>(
    stream: Approximations<I>,
    interval: &Interval<I>,
    precision: i64,
    control: &Control,
) -> Result<Interval<I>> {
    let mut interval = interval.clone();
    let mut bits =
        ((precision + size(&interval.lo).max(size(&interval.hi)) + 2 * GUARD).max(64) as u64).next_power_of_two();
    while !interval.is_within(precision)
        && !refine(&Wide::from_balls(&stream(bits)?), &mut interval, precision, control)?
    {
        bits *= 2;
    }
    Ok(interval)
}
