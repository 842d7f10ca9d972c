//! The outcome of a search for roots, in a form that survives a change of variable.

use super::step::quotient;
use super::taylor::size;
use crate::number::{BigBall, Dyadic, Integer, Interval, Sign};

/// Closed intervals of positive length, ascending, on each of which a polynomial has one sign. Between neighbours of
/// opposite signs it has one root, a simple one; between those of equal signs none. Any part of an interval may stand
/// in for it, which leaves room for rounding.
pub(super) struct Signs<I>(Vec<(Interval<I>, Sign)>);

impl<I: Integer> Signs<I> {
    /// Keeps only the first and the last of each run of one sign.
    pub(super) fn new(stretches: impl IntoIterator<Item = (Interval<I>, Sign)>) -> Self {
        let mut kept: Vec<(Interval<I>, Sign)> = Vec::new();
        for stretch in stretches {
            if matches!(&kept[..], [.., first, last] if first.1 == stretch.1 && last.1 == stretch.1) {
                kept.pop();
            }
            kept.push(stretch);
        }
        Self(kept)
    }

    pub(super) fn into_iter(self) -> impl DoubleEndedIterator<Item = (Interval<I>, Sign)> {
        self.0.into_iter()
    }

    /// Ascending, disjoint intervals with short ends, and one root strictly inside each.
    pub(super) fn intervals(&self) -> Vec<Interval<I>> {
        let end = |stretch: &Interval<I>, upper: bool| {
            let (point, place) = inner_point(stretch, upper);
            point.floor(place)
        };
        let changes = self.0.windows(2).filter(|pair| pair[0].1 != pair[1].1);
        changes.map(|pair| Interval { lo: end(&pair[0].0, true), hi: end(&pair[1].0, false) }).collect()
    }
}

/// The point an eighth from one end, and a place such that 2^place is at most half of that eighth.
fn inner_point<I: Integer>(stretch: &Interval<I>, upper: bool) -> (Dyadic<I>, i64) {
    let eighth = (&stretch.hi - &stretch.lo).scaled(-3);
    (if upper { &stretch.hi - &eighth } else { &stretch.lo + &eighth }, size(&eighth) - 2)
}

/// Most of the x with 1/x in `stretch`, which does not have 0 inside. An error δ in x is one of at most 2δ/x² there.
pub(super) fn inverse_within<I: Integer>(stretch: &Interval<I>) -> Interval<I> {
    let inverse = |upper: bool| {
        let (point, place) = inner_point(stretch, upper);
        quotient(&Dyadic::from_i64(1), &point, place - 2 * size(&point) - 1)
    };
    Interval { lo: inverse(true), hi: inverse(false) }
}

/// Most of the x > 0 whose power of this order is in the positive `stretch`.
pub(super) fn root_within<I: Integer>(stretch: &Interval<I>, order: usize) -> Interval<I> {
    // Each end is the root of a point inside, rounded inwards, so only their order needs precision.
    let mut bits = (size(&stretch.hi) - size(&(&stretch.hi - &stretch.lo))) as u64 + u64::from(order.ilog2()) + 12;
    loop {
        let root = |upper: bool| BigBall::exact(inner_point(stretch, upper).0).root(order as u32, bits);
        if let (Some(lower), Some(upper)) = (root(false), root(true))
            && let (lo, hi) = (lower.interval().hi, upper.interval().lo)
            && lo < hi
        {
            return Interval { lo, hi };
        }
        bits *= 2;
    }
}
