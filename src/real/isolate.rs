//! Isolation of all real roots of a polynomial whose real roots are simple, be it exact or a stream of approximations.
//!
//! The line is covered by two charts, |x| ≤ S and |1/x| ≤ 1/S, for a power of two S in the midst of the roots. Both
//! start as one [`Piece`], and rounds of steps turn the pieces into stretches of known sign. Each sign change between
//! neighbours is a root. No step needs the sign at a particular point, so a root may lie anywhere.

use rayon::prelude::*;

use super::filtered::isolate_filtered;
use super::piece::{Piece, Stretch, quotient};
use super::wide::{NOTHING, Wide, size};
use crate::number::{BigBall, Dyadic, Filter, Integer, Interval, Sign};
use crate::polynomial::Poly;
use crate::{Control, Error, Result};

/// Balls around the coefficients of one real polynomial, lowest first, that shrink to nothing as the argument grows.
pub(crate) type Stream<'a, I> = &'a dyn Fn(u64) -> Result<Vec<BigBall<I>>>;

/// From this degree on, a step takes long enough to be worth a thread.
const PARALLEL_DEGREE: usize = 100;

/// What a round of steps came to.
#[derive(PartialEq)]
enum Round {
    Finished,
    Advanced,
    /// Some piece needs better coefficients.
    Starved,
}

struct Search<I> {
    /// The stretches along x, and those along 1/x.
    charts: [Vec<Stretch<I>>; 2],
    /// The sign of the leading coefficient.
    leading: Sign,
    degree: usize,
    /// All roots are below 2^`bound` in magnitude.
    bound: i64,
}

impl<I: Integer> Search<I> {
    /// `leading` is not zero, and at most twice the true leading coefficient.
    fn new(wide: &Wide, leading: &Dyadic<I>) -> Self {
        let (sizes, degree) = (wide.sizes(), wide.degree());
        // Fujiwara: no root exceeds twice the largest |aᵢ/aₙ|^(1/(n − i)).
        let root = |(power, above): (usize, &i64)| (above + 2 - size(leading)).div_euclid((degree - power) as i64) + 3;
        let bound = sizes[..degree].iter().enumerate().map(root).fold(0, i64::max);
        // The scale at which the largest term is the middle one has half the roots inside. This is convex in it.
        let imbalance = |scale: i64| {
            let terms = sizes.iter().zip(0..).map(|(size, power)| 2 * size + (2 * power - degree as i64) * scale);
            terms.max()
        };
        let least = sizes.iter().copied().find(|&size| size > NOTHING / 2).unwrap_or(0);
        let (mut scale, mut above) = (least - sizes.iter().copied().fold(least, i64::max), bound);
        while scale < above {
            let middle = (scale + above) >> 1;
            if imbalance(middle) <= imbalance(middle + 1) { above = middle } else { scale = middle + 1 }
        }
        let chart = |scale| {
            let hi = Dyadic::power_of_two(scale);
            vec![Stretch::Open(Piece::new(Interval { lo: -hi.clone(), hi }))]
        };
        Self { charts: [chart(scale), chart(-scale)], leading: leading.sign(), degree, bound }
    }

    /// One step on every open piece. `polynomials` are those of the two charts.
    fn advance<F: Filter>(&mut self, polynomials: [&Wide; 2], control: &Control) -> Result<Round> {
        control.check()?;
        let mut pieces = Vec::new();
        for (chart, wide) in self.charts.iter().zip(polynomials) {
            pieces.extend(chart.iter().filter_map(|stretch| match stretch {
                Stretch::Open(piece) => Some((piece, wide)),
                Stretch::Signed(..) => None,
            }));
        }
        if pieces.is_empty() {
            return Ok(Round::Finished);
        }
        let step = |&(piece, wide): &(&Piece<I>, &Wide)| {
            if F::ACTIVE { piece.step::<f64>(wide, control) } else { piece.step::<i64>(wide, control) }
        };
        let results: Vec<_> = if self.degree >= PARALLEL_DEGREE && pieces.len() > 1 {
            pieces.par_iter().map(step).collect::<Result<_>>()?
        } else {
            pieces.iter().map(step).collect::<Result<_>>()?
        };
        let round = if results.iter().any(Option::is_none) { Round::Starved } else { Round::Advanced };
        let mut results = results.into_iter();
        for chart in &mut self.charts {
            for stretch in std::mem::take(chart) {
                match matches!(stretch, Stretch::Open(_)).then(|| results.next()).flatten().flatten() {
                    Some(stretches) => chart.extend(stretches),
                    None => chart.push(stretch),
                }
            }
        }
        Ok(round)
    }

    /// The isolating intervals, once no piece is open.
    fn intervals(self) -> Vec<Interval<I>> {
        let signed = |chart: Vec<Stretch<I>>, inverted: bool| {
            chart.into_iter().filter_map(move |stretch| match stretch {
                Stretch::Signed(interval, sign) => Some((interval, sign, inverted)),
                Stretch::Open(_) => None,
            })
        };
        let [direct, inverse] = self.charts;
        // In the inverse chart the order is reversed, and the polynomial is p(x)/xⁿ. No stretch has 0 inside.
        let odd = if self.degree % 2 == 1 { Sign::Negative } else { Sign::Positive };
        let (mut left, right): (Vec<_>, Vec<_>) =
            signed(inverse, true).rev().partition(|stretch| stretch.0.lo.sign() == Sign::Negative);
        left.iter_mut().for_each(|stretch| stretch.1 = stretch.1 * odd);
        // These two may be out of order, but only among stretches of their own sign.
        let (near, far) = (Dyadic::power_of_two(self.bound), Dyadic::power_of_two(self.bound + 1));
        let mut last = (Interval { lo: -far.clone(), hi: -near.clone() }, self.leading * odd, false);
        let end = (Interval { lo: near, hi: far }, self.leading, false);
        let mut intervals = Vec::new();
        for next in left.into_iter().chain(signed(direct, false)).chain(right).chain([end]) {
            if next.1 != last.1 {
                intervals
                    .push(Interval { lo: inner_point(&last.0, last.2, true), hi: inner_point(&next.0, next.2, false) });
            }
            last = next;
        }
        intervals
    }
}

/// A short x strictly inside the upper or the lower half of a stretch.
fn inner_point<I: Integer>(stretch: &Interval<I>, inverted: bool, upper: bool) -> Dyadic<I> {
    let eighth = (&stretch.hi - &stretch.lo).scaled(-3);
    let point = if upper == inverted { &stretch.lo + &eighth } else { &stretch.hi - &eighth };
    // Either rounding moves the point by at most a sixteenth of the stretch.
    let place = size(&eighth) - 2;
    if inverted { quotient(&Dyadic::from_i64(1), &point, place - 2 * size(&point) - 1) } else { point.floor(place) }
}

/// Ascending, disjoint intervals with one root strictly inside each, for a polynomial of positive degree. Fails if a
/// real root is multiple.
pub(super) fn isolate_exact<I: Integer, F: Filter>(
    polynomial: &Poly<I>,
    wide: &Wide,
    control: &Control,
) -> Result<Vec<Interval<I>>> {
    let (reversed, leading) = (wide.reversed(), Dyadic::new(polynomial.coefficient(wide.degree()), 0));
    let mut search = Search::new(wide, &leading);
    for count in 0.. {
        match search.advance::<F>([wide, &reversed], control)? {
            Round::Finished => break,
            // A multiple root would keep the search going for ever, so a long one makes sure that there is none.
            round if round == Round::Starved || count == 10 => {
                if polynomial.gcd(&polynomial.derivative(), control)?.degree() > 0 {
                    return Err(Error::invalid("the polynomial to isolate is not square-free"));
                }
            }
            _ => {}
        }
    }
    Ok(search.intervals())
}

/// Ascending, pairwise disjoint intervals with one root strictly inside each, and none at their ends.
///
/// The leading coefficient of the polynomial is not zero, and its real roots are simple.
pub(crate) fn isolate_stream<I: Integer, F: Filter>(stream: Stream<I>, control: &Control) -> Result<Vec<Interval<I>>> {
    let (mut precision, mut search) = (64, None);
    loop {
        control.check()?;
        let balls = stream(precision)?;
        precision *= 2;
        let [_, .., leading] = &balls[..] else { return Ok(Vec::new()) };
        if F::ACTIVE && search.is_none() {
            let filtered: Vec<F> = balls.iter().map(|ball| F::from_bounds(ball.bounds())).collect();
            let intervals =
                isolate_filtered(&filtered).and_then(|all| all.into_iter().map(Interval::from_bounds).collect());
            if let Some(intervals) = intervals {
                return Ok(intervals);
            }
        }
        if size(leading.mid()) <= leading.radius_size().unwrap_or(NOTHING) + 2 {
            continue;
        }
        let wide = Wide::from_balls(&balls);
        let (reversed, mut running) =
            (wide.reversed(), search.take().unwrap_or_else(|| Search::new(&wide, leading.mid())));
        loop {
            match running.advance::<F>([&wide, &reversed], control)? {
                Round::Finished => return Ok(running.intervals()),
                Round::Advanced => {}
                Round::Starved => break,
            }
        }
        search = Some(running);
    }
}
