//! One step of root isolation: expand the polynomial around the middle of an interval, then either close in on a
//! cluster of roots by Newton's method, or let Descartes' rule on machine words settle as much as it can.

use super::descartes_words::{Bernstein, Cell, Finding, Lane};
use super::taylor::{Disc, NOTHING, Wide, bits, size};
use crate::number::{Dyadic, Integer, Interval, Sign};
use crate::{Control, Result};

/// A stretch of the line. In a list of these, ascending, all roots lie in the open pieces, or else there is at most
/// one, a simple one, between a stretch of known sign and the next.
pub(super) enum Stretch<I> {
    /// The polynomial has this sign on a closed interval that is more than a point.
    Signed(Interval<I>, Sign),
    Open(Piece<I>),
}

/// An interval whose roots are still to be found.
#[derive(Clone)]
pub(super) struct Piece<I> {
    interval: Interval<I>,
    /// How many bits of the terms are known to cancel.
    cancelled: i64,
    cluster: Option<Cluster<I>>,
}

/// A guess that a piece holds a tight cluster of roots, real or not.
#[derive(Clone)]
struct Cluster<I> {
    count: usize,
    centre: Dyadic<I>,
    /// By how many bits the next step hopes to shrink the piece.
    gain: i64,
    /// About the size of the Taylor coefficient of order `count`.
    leading: i64,
}

/// How far below the value or slope at the centre an expansion puts its noise.
const GUARD: i64 = 56;

/// `numerator` / `denominator`, within 2^`place`.
pub(super) fn quotient<I: Integer>(numerator: &Dyadic<I>, denominator: &Dyadic<I>, place: i64) -> Dyadic<I> {
    let shift = numerator.exponent() - denominator.exponent() - place;
    let (above, below) = (numerator.mantissa().shifted(shift.max(0)), denominator.mantissa().shifted((-shift).max(0)));
    Dyadic::new(above.divide(&below).0, place)
}

/// The first 64 bits of a number that is not zero, and their exponent.
fn head<I: Integer>(value: &Dyadic<I>) -> (u64, i64) {
    let top = value.mantissa().top_word();
    (top << top.leading_zeros(), size(value) - 64)
}

/// Each of `terms` times its power of `radius`, as a mantissa and an exponent. Term j is cut at most 2j + 2 times by
/// a relative 2⁻⁶³ and once by 2⁻⁶¹.
fn scaled_terms<I: Integer>(terms: &[Dyadic<I>], radius: &Dyadic<I>) -> Vec<(i64, i64)> {
    let times = |a: (u64, i64), b: (u64, i64)| {
        let product = u128::from(a.0) * u128::from(b.0);
        let zeros = product.leading_zeros();
        ((product << zeros >> 64) as u64, a.1 + b.1 + 64 - i64::from(zeros))
    };
    let (radius, mut power) = (head(radius), (1 << 63, -63));
    let scaled = |term: &Dyadic<I>| {
        let (mantissa, exponent) = if term.sign() == Sign::Zero { (0, NOTHING) } else { times(head(term), power) };
        power = times(power, radius);
        ((mantissa >> 2) as i64 * term.sign() as i64, exponent + 2)
    };
    terms.iter().map(scaled).collect()
}

/// The sizes of [`scaled_terms`].
fn sizes(terms: &[(i64, i64)]) -> Vec<i64> {
    terms.iter().map(|&(_, exponent)| exponent + 62).collect()
}

/// Pellet's test, on the sizes of the terms on a disc: if term `order` outweighs the others together on every circle
/// from 2^−s times the radius up to the radius, then such an `s`. The ring has no root, and the term gives the sign.
///
/// The noise counts for every term, and once for all those above. Those above stay below a quarter of the term, and
/// those below under 1/4 + 1/16 + … of it.
fn ring(sizes: &[i64], noise: i64, order: usize) -> Option<i64> {
    let least = sizes.get(order)? - 1;
    let above = sizes[order + 1..].iter().fold(noise, |most, &size| most.max(size)) + bits(sizes.len() - order);
    let room = |(below, &size): (usize, &i64)| (least - size.max(noise) - 1).div_euclid((order - below) as i64) - 2;
    (above + 2 <= least).then(|| sizes[..order].iter().enumerate().map(room).min().unwrap_or(0)).filter(|&s| s >= 0)
}

/// The sign of an exact polynomial all over `interval`, if `precision` bits show that it has no root there.
pub(in crate::real) fn sign_on<I: Integer>(
    wide: &Wide,
    interval: &Interval<I>,
    precision: i64,
    control: &Control,
) -> Result<Option<Sign>> {
    let (centre, radius) = (interval.lo.midpoint(&interval.hi), (&interval.hi - &interval.lo).scaled(-1));
    let disc = Disc::new(&centre, &radius);
    let noise = wide.majorant(disc.reach) - precision;
    let terms = wide.expand(&disc, noise, usize::MAX, control)?;
    Ok(ring(&sizes(&scaled_terms(&terms, &radius)), noise, 0).map(|_| terms[0].sign()))
}

/// Newton's step for the derivative of order `count` − 1, whose root is near the middle of the cluster.
fn newton<I: Integer>(centre: &Dyadic<I>, terms: &[Dyadic<I>], count: usize, place: i64) -> Dyadic<I> {
    let slope = &terms[count] * &Dyadic::from_i64(count as i64);
    (centre - &quotient(&terms[count - 1], &slope, place)).floor(place)
}

impl<I: Integer> Piece<I> {
    pub(super) fn new(interval: Interval<I>) -> Self {
        Self { interval, cancelled: 0, cluster: None }
    }

    /// Stretches that replace this piece, the open ones at most half as wide. `None` if the coefficients are too
    /// vague, or the middle is a multiple root.
    pub(super) fn step<T: Lane>(&self, wide: &Wide, control: &Control) -> Result<Option<Vec<Stretch<I>>>> {
        if let Some(cluster) = &self.cluster
            && let Some(stretches) = self.close_in(cluster, wide, control)?
        {
            return Ok(Some(stretches));
        }
        let Interval { lo, hi } = &self.interval;
        let (centre, radius) = (lo.midpoint(hi).normalized(), (hi - lo).scaled(-1).normalized());
        let disc = Disc::new(&centre, &radius);
        let (majorant, floor) = (wide.majorant(disc.reach), wide.floor(disc.reach));
        let mut precision = self.cancelled + 2 * GUARD;
        let noise = loop {
            let noise = if centre.sign() == Sign::Zero { floor } else { floor.max(majorant - precision) };
            let first = sizes(&scaled_terms(&wide.expand(&disc, noise, 2, control)?, &radius));
            let wanted = first.into_iter().fold(NOTHING, i64::max) - GUARD;
            if wanted >= noise {
                break if centre.sign() == Sign::Zero { floor } else { wanted };
            }
            // Value and slope of an integer polynomial have no more bits than this, so they are both zero.
            let exhausted = noise < (centre.exponent().min(0) - 64) * (wide.degree() as i64 + 2) + size(&radius).min(0);
            if noise == floor || (exhausted && wide.is_exact()) {
                return Ok(None);
            }
            precision *= 2;
        };
        let terms = wide.expand(&disc, noise, usize::MAX, control)?;
        let scaled = scaled_terms(&terms, &radius);
        if let Some(cluster) = self.suspect(&centre, &terms, &sizes(&scaled), noise)
            && let Some(stretches) = self.close_in(&cluster, wide, control)?
        {
            return Ok(Some(stretches));
        }
        let cancelled = if centre.sign() == Sign::Zero { 0 } else { majorant - noise - GUARD };
        let [backwards, forwards] = Bernstein::<T>::both_sides(&scaled, noise, wide.degree(), control)?;
        let mut stretches = Vec::new();
        for (side, radius) in [(backwards, -radius.clone()), (forwards, radius)] {
            let start = stretches.len();
            place(&side.subdivide(control)?, &centre, &radius, cancelled, &mut stretches);
            if radius.sign() == Sign::Negative {
                stretches[start..].reverse();
            }
        }
        Ok(Some(stretches))
    }

    /// A cluster shows as a term, of order 2 or more, after which all others drop sharply.
    fn suspect(&self, centre: &Dyadic<I>, terms: &[Dyadic<I>], sizes: &[i64], noise: i64) -> Option<Cluster<I>> {
        let largest = sizes.iter().copied().max()?;
        let (mut above, mut found) = (noise, None);
        for (order, &size) in sizes.iter().enumerate().rev() {
            // Late terms fall off by some bits anyway, and a wrong guess costs precision in proportion to its order.
            if size >= above + (2 * bits(order)).max(8) && size + order as i64 + 4 >= largest {
                found = Some((order, size - above));
            }
            above = above.max(size);
        }
        // Around zero the terms are the coefficients, and nothing has failed yet.
        let (count, gain) = found.filter(|&(count, _)| count >= 2 && centre.sign() != Sign::Zero)?;
        let (gain, width) = (gain.min(GUARD), size(&(&self.interval.hi - &self.interval.lo)));
        let centre = newton(centre, terms, count, width - gain - 8);
        Some(Cluster { count, centre, gain, leading: size(&terms[count]) })
    }

    /// Shrinks the piece to a quarter or less, if it can prove that the rest has no root.
    fn close_in(&self, cluster: &Cluster<I>, wide: &Wide, control: &Control) -> Result<Option<Vec<Stretch<I>>>> {
        let (Interval { lo, hi }, &Cluster { count, ref centre, gain, leading }) = (&self.interval, cluster);
        let outer = size(&(centre - lo)).max(size(&(hi - centre)));
        let radius = Dyadic::power_of_two(outer);
        let disc = Disc::new(centre, &radius);
        let largest = leading + count as i64 * outer;
        let noise = wide.floor(disc.reach).max(largest - (count as i64 + 1) * (gain + 4));
        let terms = wide.expand(&disc, noise, usize::MAX, control)?;
        let shrink = ring(&sizes(&scaled_terms(&terms, &radius)), noise, count).map(|shrink| shrink.min(2 * gain));
        let Some(shrink) = shrink.filter(|shrink| outer - shrink + 4 <= size(&(hi - lo))) else { return Ok(None) };

        let inner = Dyadic::power_of_two(outer - shrink);
        let clamped = |end: Dyadic<I>| end.clamp(lo.clone(), hi.clone());
        let interval = Interval { lo: clamped(centre - &inner), hi: clamped(centre + &inner) };
        let sign = terms[count].sign();
        let before = (Interval { lo: lo.clone(), hi: interval.lo.clone() }, if count % 2 == 0 { sign } else { -sign });
        let after = (Interval { lo: interval.hi.clone(), hi: hi.clone() }, sign);
        let signed = |(flank, sign): (Interval<I>, Sign)| (flank.lo < flank.hi).then(|| Stretch::Signed(flank, sign));
        let gain = 2 * shrink;
        let centre = newton(centre, &terms, count, outer - shrink - gain - 8);
        let cluster = Some(Cluster { count, centre, gain, leading: size(&terms[count]) });
        let cancelled = (wide.majorant(disc.reach) - largest + count as i64 * shrink).max(0);
        let open = (interval.lo < interval.hi).then(|| Stretch::Open(Self { interval, cancelled, cluster }));
        Ok(Some([signed(before), open, signed(after)].into_iter().flatten().collect()))
    }
}

/// Appends the stretches of `cells`, whose point s is `centre` + s · `radius`.
fn place<I: Integer>(
    cells: &[Cell],
    centre: &Dyadic<I>,
    radius: &Dyadic<I>,
    cancelled: i64,
    out: &mut Vec<Stretch<I>>,
) {
    let point = |index: i64, depth: i64| centre + &(radius * &Dyadic::new(I::from_i64(index), -depth));
    let between =
        |a, b| if radius.sign() == Sign::Negative { Interval { lo: b, hi: a } } else { Interval { lo: a, hi: b } };
    let alike = |a: &Cell, b: &Cell| {
        matches!(
            (a.finding, b.finding),
            (Finding::Unsure, Finding::Unsure) | (Finding::Constant(_), Finding::Constant(_))
        )
    };
    for run in cells.chunk_by(alike) {
        let (&Cell { index, depth, finding }, last) = (&run[0], &run[run.len() - 1]);
        let (start, end) = (point(index, depth), point(last.index + 1, last.depth));
        let part = |margin: i64| radius.clone().scaled(-depth - margin);
        match finding {
            Finding::Constant(sign) => out.push(Stretch::Signed(between(start, end), sign)),
            Finding::Root { sign, margins } => {
                let (after, before) = (&start + &part(margins[0]), &end - &part(margins[1]));
                out.extend([
                    Stretch::Signed(between(start, after), sign),
                    Stretch::Signed(between(before, end), -sign),
                ]);
            }
            Finding::Edge { sign, at_start: true } => out.push(Stretch::Signed(between(&start + &part(2), end), sign)),
            Finding::Edge { sign, at_start: false } => out.push(Stretch::Signed(between(start, &end - &part(2)), sign)),
            Finding::Unsure => {
                out.push(Stretch::Open(Piece { interval: between(start, end), cancelled, cluster: None }))
            }
        }
    }
}
