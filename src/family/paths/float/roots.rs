//! The roots of a polynomial in the Bernstein basis whose coefficients are known within errors.
//!
//! Error bound. A coefficient over a part, and a value, is a convex combination of the given coefficients, so the same
//! combination of their errors bounds its own. Removing roots at the ends rounds each at most 2n times, and a
//! combination at most 3n times. So each error is first raised by 8(n + 1)u times its coefficient, and a sign counts
//! only with 1% to spare for the rounding of the errors themselves.

use smallvec::SmallVec;

use super::curve::{evaluated, restricted};
use super::{TINY, halves};
use crate::number::Bounds;

/// A coefficient, and how far the true one may be from it.
pub type Term = [f64; 2];

/// How many parts to look at before giving up.
const EFFORT: usize = 200;

/// Whether it is positive, if its sign is sure.
#[inline]
fn is_positive([value, error]: Term) -> Option<bool> {
    (value.abs() > 1.01 * error + TINY).then_some(value > 0.0)
}

/// Bounds on the only root in a range, at whose start the sign is `first`.
fn refine(terms: &[Term], range: [f64; 2], guess: f64, first: bool) -> Option<Bounds> {
    let ([mut lo, mut hi], mut t) = (range, guess);
    for _ in 0..64 {
        let [term @ [value, error], [slope, _]] = evaluated(terms, t);
        let Some(sign) = is_positive(term) else {
            // One more step, since the true error is mostly far below its bound.
            let (t, reach) = (t - value / slope, 2.0 * error / slope.abs() + f64::EPSILON);
            let Bounds { lo, hi } = Bounds { lo: t - reach, hi: t + reach };
            let sign_at = |t: f64| is_positive(evaluated(terms, t)[0]);
            let holds = range[0] <= lo && hi <= range[1] && sign_at(lo) == Some(first) && sign_at(hi) == Some(!first);
            return holds.then_some(Bounds { lo, hi });
        };
        *(if sign == first { &mut lo } else { &mut hi }) = t;
        let next = t - value / slope;
        t = if lo < next && next < hi { next } else { lo.midpoint(hi) };
    }
    None
}

/// The roots in a range within [0, 1], ascending and all simple, or `None` for "unsure".
///
/// The first `zeros[0]` and the last `zeros[1]` coefficients are exactly zero, and not all are. The roots that this
/// puts at 0 and 1 are left out.
pub fn roots(terms: &[Term], zeros: [usize; 2], range: [f64; 2]) -> Option<SmallVec<[Bounds; 3]>> {
    let rounding = 4.0 * terms.len() as f64 * f64::EPSILON;
    let mut terms: SmallVec<[Term; 4]> =
        terms.iter().map(|&[value, error]| [value, error + rounding * value.abs()]).collect();
    for end in [0, 1] {
        for _ in 0..zeros[end] {
            // Dividing by t, or by 1 − t, divides each coefficient by its distance from that end, up to a constant.
            let degree = terms.len() - 1;
            terms.remove(end * degree);
            for (at, term) in terms.iter_mut().enumerate() {
                let distance = if end == 0 { at + 1 } else { degree - at };
                *term = term.map(|entry| entry / distance as f64);
            }
        }
    }
    let (mut found, mut pending) = (SmallVec::new(), SmallVec::<[[f64; 2]; 8]>::from_slice(&[range]));
    for _ in 0..EFFORT {
        let Some(range) = pending.pop() else { return Some(found) };
        let part = restricted(&terms, range);
        let [first, last] = [part[0], part[part.len() - 1]];
        let (sign, _) = (is_positive(first)?, is_positive(last)?);
        let change = |pair: &[Term]| Some(usize::from(is_positive(pair[0])? != is_positive(pair[1])?));
        // Descartes' rule of signs.
        match part.windows(2).map(change).sum::<Option<usize>>() {
            Some(0) => {}
            Some(1) => {
                let guess = range[0] + (range[1] - range[0]) * first[0] / (first[0] - last[0]);
                found.push(refine(&terms, range, guess.clamp(range[0], range[1]), sign)?);
            }
            _ => pending.extend(halves(range)?.into_iter().rev()),
        }
    }
    None
}
