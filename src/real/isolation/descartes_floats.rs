//! Root isolation in floats alone, for a polynomial known by an interval around each coefficient.
//!
//! With x = ±S·t/(1 − t), the coefficients over their binomials are those of the Bernstein basis on 0 ≤ t ≤ 1, so
//! halving and Descartes' rule bound the number of real roots. Halley's method then finds that many, and a certain
//! change of sign around each proves them all. S is a power of two times a factor that no input is likely to share, so
//! that roots such as 1 or 3/4 do not fall on the ends of cells.
//!
//! Below, u = 2⁻⁵³. After an overflow a comparison fails or a bound is infinite, which both mean "unsure".

use smallvec::{SmallVec, smallvec};

use super::halley::{GROW, Term, UNIT, certify, evaluate, polish};
use crate::number::{Bounds, Filter, scale_by_power_of_two};

type Roots = SmallVec<[Bounds; 4]>;

/// The odd factor of S.
const SKEW: f64 = 1.073_912_486_530_217;
/// Cells are never narrower than 2^−`DEEPEST`.
const DEEPEST: usize = 44;

/// Given intervals around the coefficients of a real polynomial, lowest first: `None` for "unsure", or proof that its
/// leading coefficient is not zero and its real roots are simple, with finite, disjoint, ascending bounds that have one
/// root strictly inside each. Above degree 128 it is always unsure.
#[inline]
pub(crate) fn isolate_filtered<F: Filter>(coefficients: &[F]) -> Option<Roots> {
    /// Small lengths are compiled one by one, so that their loops unroll. Longer ones share a capacity.
    fn sized<F: Filter, const N: usize>(coefficients: &[F]) -> Option<Roots> {
        let mut terms = [Term::default(); N];
        terms.iter_mut().zip(coefficients).for_each(|(term, &coefficient)| *term = Term::new(coefficient));
        Search { terms, length: coefficients.len(), roots: Roots::new() }.run()
    }
    if !F::ACTIVE || !Term::new(*coefficients.last()?).is_sure() {
        return None;
    }
    match *coefficients {
        [_] => Some(Roots::new()),
        [constant, slope] => {
            let root = Term::new(-constant).over(Term::new(slope));
            root.is_finite().then(|| smallvec![root])
        }
        [c, b, a] => quadratic(Term::new(a), Term::new(b), Term::new(c)).unwrap_or_else(|| sized::<F, 3>(coefficients)),
        _ => match coefficients.len() {
            4 => sized::<F, 4>(coefficients),
            5 => sized::<F, 5>(coefficients),
            6 => sized::<F, 6>(coefficients),
            7 => sized::<F, 7>(coefficients),
            8 => sized::<F, 8>(coefficients),
            9 => sized::<F, 9>(coefficients),
            10 => sized::<F, 10>(coefficients),
            11..=21 => sized::<F, 21>(coefficients),
            22..=50 => sized::<F, 50>(coefficients),
            51..=129 => sized::<F, 129>(coefficients),
            _ => None,
        },
    }
}

/// The roots q/a and c/q, with q = −(b ± √D)/2 free of cancellation. The outer `None` asks for scaling.
///
/// The spare parts of the radii put 12u·(b² + 4|ac|) into the error of D. That covers the roundings of D, √D and q.
#[inline]
fn quadratic(a: Term, b: Term, c: Term) -> Option<Option<Roots>> {
    let discriminant = b.mid * b.mid - 4.0 * (a.mid * c.mid);
    let of_product = a.radius * c.mid.abs() + c.radius * (a.mid.abs() + a.radius);
    let error = (b.radius * (2.0 * b.mid.abs() + b.radius) + 4.0 * of_product) * GROW;
    if !(1e-270..1e270).contains(&error) {
        return None;
    }
    if discriminant <= error {
        return Some((discriminant < -error).then(Roots::new));
    }
    let root = discriminant.sqrt();
    let mid = -0.5 * (b.mid + root.copysign(b.mid));
    let q = Term { mid, radius: (b.radius + error / root) * (0.5 * GROW) + mid.abs() * (6.0 * UNIT) };
    let (far, near) = (q.over(a), c.over(q));
    let (first, second) = if far.lo < near.lo { (far, near) } else { (near, far) };
    let apart = q.is_sure() && first.hi < second.lo && first.is_finite() && second.is_finite();
    Some(apart.then(|| Roots::from_buf_and_len([first, second, first, first], 2)))
}

/// A lower and an upper bound on a Bernstein coefficient.
type Pair = [f64; 2];

/// A polynomial of at most `N` terms, and the roots found so far.
struct Search<const N: usize> {
    terms: [Term; N],
    length: usize,
    roots: Roots,
}

/// `width` of t from `start` on, where x = `side`·`SKEW`·t/(1 − t).
#[derive(Clone, Copy)]
struct Cell {
    side: f64,
    start: f64,
    width: f64,
}

impl Cell {
    /// x at this part of the way.
    #[inline]
    fn at(self, part: f64) -> f64 {
        self.side * SKEW * (self.start + part * self.width) / ((1.0 - self.start) - part * self.width)
    }
}

impl<const N: usize> Search<N> {
    #[inline]
    fn degree(&self) -> usize {
        if N <= 10 { N - 1 } else { self.length.min(N) - 1 }
    }

    fn run(mut self) -> Option<Roots> {
        let degree = self.degree();
        // Scale x so that the roots have a product near 1, and the polynomial so that its leading coefficient is too.
        let exponent = |term: Term| (term.mid.to_bits() >> 52 & 0x7ff) as i32 - 1023;
        let lowest = self.terms.iter().take(2).position(|term| term.is_sure())?;
        let top = exponent(self.terms[degree]);
        let scale = i64::from((exponent(self.terms[lowest]) - top) / (degree - lowest) as i32).clamp(-400, 400);
        let (mut right, mut left) = ([[0.0; 2]; N], [[0.0; 2]; N]);
        // A Bernstein coefficient is a sum of terms that each pass through at most 3n + 4 roundings here, and n in
        // each halving.
        let (loss, mut weight) = ((DEEPEST + 4) as f64 * (degree + 1) as f64 * UNIT, 1.0);
        for power in 0..=degree {
            let shift = -i64::from(top) - scale * (degree - power) as i64;
            let term = &mut self.terms[power];
            let mid = scale_by_power_of_two(term.mid, shift);
            // Weights are above 2⁻¹²⁸, so this still outweighs underflow after them.
            let radius = scale_by_power_of_two(term.radius, shift) + 1e-240;
            let error = radius + (mid.abs() + radius) * loss;
            // Sums of 2¹²⁸ of these, with weights below 2¹⁴, must not overflow.
            if error.is_nan() || error > 1e230 {
                return None;
            }
            let (lo, hi) = ((mid - error) * weight, (mid + error) * weight);
            (right[power], left[power]) = ([lo, hi], if power % 2 == 0 { [lo, hi] } else { [-hi, -lo] });
            *term = Term { mid, radius }.for_horner(power);
            weight *= SKEW * (power + 1) as f64 / (degree - power) as f64;
        }
        self.count(&mut left, Cell { side: -1.0, start: 0.0, width: 1.0 }, lowest)?;
        self.roots.reverse();
        if lowest == 1 {
            let guess = -self.terms[0].mid / self.terms[1].mid;
            let [_, slope, _, error] = evaluate(&self.terms[..=degree], guess);
            self.roots.push(certify(&self.terms[..=degree], guess, error / slope.abs())?);
        }
        self.count(&mut right, Cell { side: 1.0, start: 0.0, width: 1.0 }, lowest)?;
        let (mut last, back) = (f64::NEG_INFINITY, scale_by_power_of_two(1.0, scale));
        for root in &mut self.roots {
            // Exact, since the ends are zero or between 1e-170 and 1e160 in magnitude.
            *root = Bounds { lo: root.lo * back, hi: root.hi * back };
            last = (last < root.lo).then_some(root.hi)?;
        }
        Some(self.roots)
    }

    /// Finds a root for each sign change that halving leaves in the cell.
    ///
    /// `skip` is 1 if the cell starts at x = 0 and the value there is unsure. The next coefficient then has opposite
    /// signs on the two sides, so whatever the value is, it adds one root to the bound.
    fn count(&mut self, row: &mut [Pair; N], mut cell: Cell, mut skip: usize) -> Option<()> {
        let degree = self.degree();
        let is_sure = |pair: Pair| (pair[0] > 0.0) | (pair[1] < 0.0);
        loop {
            let (mut changes, mut sure, mut crossing) = (0, true, 0);
            for at in 1..=degree {
                let changed = ((row[at][0] > 0.0) != (row[at - 1][0] > 0.0)) & (at > skip);
                changes += usize::from(changed);
                crossing += usize::from(changed) * at;
                sure &= is_sure(row[at]);
            }
            if !(is_sure(row[skip]) && is_sure(row[degree])) {
                return None;
            }
            if sure && changes == 0 {
                return Some(());
            }
            if sure && changes == 1 && skip == 0 {
                let (before, after) = (row[crossing - 1][0], row[crossing][0]);
                let guess = cell.at(((crossing - 1) as f64 + before / (before - after)) / degree as f64);
                let (near, far) = (cell.at(0.0), cell.at(1.0));
                let (bracket, rising) =
                    (Bounds { lo: near.min(far), hi: near.max(far) }, (after > 0.0) == (cell.side > 0.0));
                self.roots.push(polish(&self.terms[..=degree], bracket, guess, rising)?);
                return Some(());
            }
            if cell.width <= 1.0 / (1u64 << DEEPEST) as f64 {
                return None;
            }
            // Each sum is halved only as it leaves the triangle.
            let (mut left, mut factor) = ([[0.0; 2]; N], 1.0);
            for (step, first) in left[..=degree].iter_mut().enumerate() {
                let last = degree - step;
                *first = row[0].map(|end| end * factor);
                for at in 0..last {
                    row[at] = [row[at][0] + row[at + 1][0], row[at][1] + row[at + 1][1]];
                }
                row[last] = row[last].map(|end| end * factor);
                factor *= 0.5;
            }
            cell.width *= 0.5;
            self.count(&mut left, cell, skip)?;
            (cell.start, skip) = (cell.start + cell.width, 0);
        }
    }
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;
    use crate::Control;
    use crate::number::{Ball, BigInt, Dyadic, Integer, NoFilter, Ring, Sign};
    use crate::polynomial::Poly;
    use crate::real::tests::{awkward, integer, sturm_count};

    /// Whether the filter was sure of `p` · 2^`exponent`, with each coefficient widened by up to a relative `blur`.
    fn check(p: &Poly, exponent: i64, blur: f64, rng: &mut Rng) -> bool {
        let widened = |term: &BigInt| {
            let Bounds { lo, hi } = Bounds::of_integer(term, exponent);
            // The true coefficient is at an end, where it is hardest to cover.
            let reach = lo.abs().min(1e300) * blur;
            Ball::from_bounds(if rng.bool() { Bounds { lo: lo - reach, hi } } else { Bounds { lo, hi: hi + reach } })
        };
        let Some(roots) = isolate_filtered(&p.coefficients().iter().map(widened).collect::<Vec<_>>()) else {
            return false;
        };
        assert_eq!(roots.len(), sturm_count(p), "{p:?}");
        assert_eq!(sturm_count(&p.gcd(&p.derivative(), &Control::new()).unwrap()), 0, "{p:?}");
        assert!(roots.windows(2).all(|pair| pair[0].hi < pair[1].lo));
        let sign = |x: f64| p.value_at_dyadic(&Dyadic::from_f64(x).unwrap()).sign();
        assert!(roots.iter().all(|root| root.lo < root.hi && sign(root.lo) * sign(root.hi) == Sign::Negative), "{p:?}");
        true
    }

    #[test]
    fn never_wrong_under_cancellation_overflow_and_underflow() {
        let (mut rng, mut sure) = (Rng::with_seed(1), 0);
        for _ in 0..3000 {
            let p = awkward(&mut rng);
            let exponent = [0, -1074, -960, 1000 - p.height() as i64, rng.i64(-1200..1000)][rng.usize(..5)];
            sure += usize::from(check(&p, exponent, [0.0, 1e-12, 1e-3][rng.usize(..3)], &mut rng));
        }
        assert!(sure > 300, "{sure}");
    }

    #[test]
    fn never_wrong_near_a_double_root() {
        let (mut rng, mut sure) = (Rng::with_seed(2), 0);
        for _ in 0..6000 {
            let bits = rng.u64(15..30);
            let line = Poly::new(vec![integer(&mut rng, bits), integer(&mut rng, bits).absolute() + 1]);
            let rest = Poly::new((0..rng.usize(..3)).map(|_| integer(&mut rng, 3)).chain([1.into()]).collect());
            let p = (line.power(2) + Poly::from_i64(rng.i64(-40..=40))) * rest;
            sure += usize::from(check(&p, rng.i64(-600..600), 0.0, &mut rng));
        }
        assert!((1000..5000).contains(&sure), "{sure}");
    }

    #[test]
    fn sure_of_grid_roots_at_any_scale() {
        let mut rng = Rng::with_seed(3);
        for _ in 0..1500 {
            let mut roots: Vec<i64> = (-8..=8).collect();
            rng.shuffle(&mut roots);
            let (up, down) = [(1, 1), (1, 4), (1000, 1), (1, 1_000_000)][rng.usize(..4)];
            let lines = roots[..rng.usize(1..9)].iter().map(|root| Poly::from_i64s(&[root * up, down]));
            let p = lines.fold(Poly::from_i64(1), |all, line| all * line);
            assert!(check(&p, 0, 1e-14, &mut rng), "{p:?}");
        }
    }

    #[test]
    fn sure_of_random_polynomials() {
        let mut rng = Rng::with_seed(4);
        for degree in (1..24).chain([36, 52]) {
            let p = Poly::new((0..=degree).map(|_| integer(&mut rng, 8) | BigInt::from(1)).collect());
            assert!(check(&p, 0, 0.0, &mut rng), "{p:?}");
        }
    }

    #[test]
    fn unsure_without_a_filter_or_a_leading_coefficient() {
        assert_eq!(isolate_filtered(&[NoFilter; 2]), None);
        assert_eq!(isolate_filtered(&[1.0, 1.0, 0.0].map(Ball::from_f64)), None);
    }
}
