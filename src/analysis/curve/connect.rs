//! Joining the arcs on both sides of an event to the points of its fibre, in the curve's own coordinates.

use super::ends::Ends;
use super::fibre::Fibre;
use crate::analysis::projection::Abscissa;
use crate::number::{BigBall, Dyadic, Interval};
use crate::real::{FieldPoly2, Kernel};
use crate::{Control, Result};

/// How `arcs` arcs end at a fibre of full degree, where counting alone tells.
///
/// A root of multiplicity m splits into m roots nearby, and those that are not real come in pairs. So it takes between
/// m mod 2 and m arcs.
fn by_counting<K: Kernel>(fibre: &Fibre<K>, arcs: usize) -> Option<Ends> {
    if fibre.degree < fibre.form.degree() {
        return None;
    }
    let most: Vec<usize> = (0..fibre.len()).map(|index| fibre.multiplicity(index) as usize).collect();
    let fewest: Vec<usize> = most.iter().map(|multiplicity| multiplicity % 2).collect();
    let spare = arcs.checked_sub(fewest.iter().sum())?;
    let points = if arcs == most.iter().sum::<usize>() {
        most
    } else if spare == 0 || most.iter().filter(|&&multiplicity| multiplicity > 1).count() == 1 {
        most.iter()
            .zip(fewest)
            .map(|(&multiplicity, count)| if multiplicity > 1 { count + spare } else { count })
            .collect()
    } else {
        return None;
    };
    Some(Ends { down: 0, points, up: 0 })
}

/// An interval around `x`, strictly on both sides and within `samples`, over which `curve` stays off the horizontal
/// lines at `heights`. It exists if the curve is off them over `x`.
pub(crate) fn quiet_interval<K: Kernel>(
    curve: &FieldPoly2<K::Integer>,
    x: &Abscissa<K>,
    heights: &[Dyadic<K::Integer>],
    samples: [&Dyadic<K::Integer>; 2],
    control: &Control,
) -> Result<Interval<K::Integer>> {
    let lines: Vec<_> = heights.iter().map(|y| curve.at_y(&y.clone().into())).collect();
    let first = 2 - (samples[1] - samples[0]).size().unwrap_or(0);
    let mut extra = 0;
    loop {
        control.check()?;
        let (around, step) = (x.enclose(first + extra, control)?, Dyadic::power_of_two(-first - extra));
        let (lo, hi) = (&around.lo.floor(-first - extra) - &step, &around.hi.ceil(-first - extra) + &step);
        let interval = Interval { lo: lo.max(samples[0].clone()), hi: hi.min(samples[1].clone()) };
        let ball = BigBall::from_interval(&interval);
        if lines.iter().all(|line| line.on_ball(&ball, 64 + 2 * extra as u64).is_nonzero()) {
            return Ok(interval);
        }
        extra += 3 + extra / 4;
    }
}

/// How the arcs end on the left and on the right, given their numbers and an x in each of the two gaps.
///
/// Where counting does not tell, rational heights separate the points of the fibre. Close enough to the event no arc
/// crosses one, so each arc ends in the point of its bucket, or at infinity if that is the top or the bottom one.
pub(crate) fn connect<K: Kernel>(
    fibre: &Fibre<K>,
    arcs: [usize; 2],
    samples: [&Dyadic<K::Integer>; 2],
    control: &Control,
) -> Result<[Ends; 2]> {
    let [left, right] = arcs.map(|count| by_counting(fibre, count));
    if let (Some(left), Some(right)) = (&left, &right) {
        return Ok([left.clone(), right.clone()]);
    }
    let heights = fibre.roots(control)?.separators();
    let Interval { lo, hi } = quiet_interval(&fibre.form.exact, &fibre.x, &heights, samples, control)?;
    let by_buckets = |x: Dyadic<K::Integer>| -> Result<Ends> {
        let near = Fibre::regular(&fibre.form, &Abscissa::from_rational(x.into()), control)?;
        let below = heights.iter().map(|y| near.count_below(y, control)).collect::<Result<Vec<usize>>>()?;
        let points = below.windows(2).map(|pair| pair[1] - pair[0]).collect();
        Ok(Ends { down: below[0], points, up: near.len() - below[below.len() - 1] })
    };
    Ok([left.map_or_else(|| by_buckets(lo), Ok)?, right.map_or_else(|| by_buckets(hi), Ok)?])
}
