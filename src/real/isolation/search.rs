//! Isolation of all real roots of a polynomial whose real roots are simple, be it exact or a stream of approximations.
//!
//! The line is covered by two charts, |x| ≤ S and |1/x| ≤ 1/S, for a power of two S in the midst of the roots. Both
//! start as one [`Piece`], and rounds of steps turn the pieces into stretches of known sign. Each sign change between
//! neighbours is a root. No step needs the sign at a particular point, so a root may lie anywhere.

use rayon::prelude::*;

use super::descartes_floats::isolate_filtered;
use super::step::{Piece, Stretch};
use super::stretches::{Signs, inverse_within};
use super::taylor::{NOTHING, Wide, size};
use crate::number::{BigBall, Dyadic, Filter, Integer, Interval, Sign};
use crate::polynomial::Poly;
use crate::{Control, Error, Result};

/// Balls around the coefficients of one real polynomial, lowest first, that shrink to nothing as the argument grows.
pub(crate) type Approximations<'a, I> = &'a dyn Fn(u64) -> Result<Vec<BigBall<I>>>;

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

    /// The signs along the line, once no piece is open.
    fn signs(self) -> Signs<I> {
        let signed = |stretch| match stretch {
            Stretch::Signed(interval, sign) => Some((interval, sign)),
            Stretch::Open(_) => None,
        };
        let [direct, inverse] = self.charts.map(|chart| chart.into_iter().filter_map(signed));
        // In the inverse chart the order is reversed, and the polynomial is p(x)/xⁿ. No stretch has 0 inside.
        let odd = if self.degree % 2 == 1 { Sign::Negative } else { Sign::Positive };
        let (left, right): (Vec<_>, Vec<_>) = inverse.rev().partition(|stretch| stretch.0.lo.sign() == Sign::Negative);
        let inverted = |stretches: Vec<_>, factor: Sign| {
            Signs::new(stretches).into_iter().map(move |(interval, sign)| (inverse_within(&interval), sign * factor))
        };
        let mut all: Vec<_> = inverted(left, odd).chain(direct).chain(inverted(right, Sign::Positive)).collect();
        // A root may still lie beyond the outermost stretches.
        let outermost = all.first().into_iter().chain(all.last()).flat_map(|stretch| [&stretch.0.lo, &stretch.0.hi]);
        let bound = outermost.map(size).fold(self.bound, i64::max);
        let (near, far) = (Dyadic::power_of_two(bound), Dyadic::power_of_two(bound + 1));
        all.insert(0, (Interval { lo: -far.clone(), hi: -near.clone() }, self.leading * odd));
        all.push((Interval { lo: near, hi: far }, self.leading));
        Signs::new(all)
    }
}

/// The signs of a polynomial of positive degree. Fails if a real root is multiple.
pub(super) fn search_exact<I: Integer, F: Filter>(
    polynomial: &Poly<I>,
    wide: &Wide,
    control: &Control,
) -> Result<Signs<I>> {
    let (reversed, leading) = (wide.reversed(), Dyadic::new(polynomial.coefficient(wide.degree()), 0));
    let mut search = Search::new(wide, &leading);
    for count in 0.. {
        let round = search.advance::<F>([wide, &reversed], control)?;
        if round == Round::Finished {
            break;
        }
        // A multiple root would keep the search going for ever, so a long one makes sure that there is none.
        if (round == Round::Starved || count == 12) && polynomial.gcd(&polynomial.derivative(), control)?.degree() > 0 {
            return Err(Error::invalid("the polynomial to isolate is not square-free"));
        }
    }
    Ok(search.signs())
}

/// Ascending, pairwise disjoint intervals with one root strictly inside each, and none at their ends.
///
/// The leading coefficient of the polynomial is not zero, and its real roots are simple.
#[inline(never)]
pub(crate) fn isolate_stream<I: Integer, F: Filter>(
    stream: Approximations<I>,
    control: &Control,
) -> Result<Vec<Interval<I>>> {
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
                Round::Finished => return Ok(running.signs().intervals()),
                Round::Advanced => {}
                Round::Starved => break,
            }
        }
        search = Some(running);
    }
}
