//! Finding one root in floats by Halley's method, and proving it by a change of sign. Below, u = 2⁻⁵³.

use crate::number::{Bounds, Filter, Integer, scale_by_power_of_two};
use crate::polynomial::Poly;

pub(super) const UNIT: f64 = f64::EPSILON / 2.0;
/// Makes up for the roundings within an error bound, of which there are fewer than a million.
pub(super) const GROW: f64 = 1.0 + 1e-9;
/// Far above all that underflow can lose.
const TINY: f64 = 1e-290;

/// A coefficient within `radius` of `mid`. The radius is at least 6u·|mid| more than it need be.
#[derive(Clone, Copy, Default)]
pub(super) struct Term {
    pub(super) mid: f64,
    pub(super) radius: f64,
}

impl Term {
    #[inline]
    pub(super) fn new<F: Filter>(coefficient: F) -> Self {
        let Bounds { lo, hi } = coefficient.bounds();
        let mid = 0.5 * lo + 0.5 * hi;
        Self { mid, radius: (hi - lo) * (0.5 * GROW) + (mid.abs() * (8.0 * UNIT) + TINY) }
    }

    #[inline]
    pub(super) fn is_sure(self) -> bool {
        self.mid.abs() > self.radius
    }

    /// With room for the 2i + 1 roundings that Horner's rule puts the term of power i through.
    #[inline]
    pub(super) fn for_horner(self, power: usize) -> Self {
        Self { mid: self.mid, radius: (self.radius + self.mid.abs() * (2.0 * power as f64 * UNIT)) * GROW }
    }

    /// Bounds strictly around `self` / `divisor`, for a sure divisor. The spare part of its radius covers the roundings
    /// of the quotient and of the two ends.
    #[inline]
    pub(super) fn over(self, divisor: Self) -> Bounds {
        let mid = self.mid / divisor.mid;
        let spread = self.radius + (mid.abs() + TINY) * divisor.radius;
        let radius = spread / (divisor.mid.abs() - divisor.radius) * GROW + TINY;
        Bounds { lo: mid - radius, hi: mid + radius }
    }
}

/// The value, the slope, half the second derivative, and a bound on the error of the value.
#[inline(always)]
pub(super) fn evaluate(terms: &[Term], x: f64) -> [f64; 4] {
    let (lower, leading, reach) = (&terms[..terms.len() - 1], terms[terms.len() - 1], x.abs());
    lower.iter().rev().fold([leading.mid, 0.0, 0.0, leading.radius], |[value, slope, bend, error], term| {
        [value * x + term.mid, slope * x + value, bend * x + slope, error * reach + term.radius]
    })
}

/// Bounds around a change of sign, which is sought in `bracket` from `x` on. Bisection takes over whenever a step
/// leaves the bracket or fails to shrink. `terms` are [ready](Term::for_horner) for Horner's rule.
#[inline(always)]
pub(super) fn polish(terms: &[Term], bracket: Bounds, mut x: f64, rising: bool) -> Option<Bounds> {
    let (Bounds { mut lo, mut hi }, mut longest) = (bracket, f64::INFINITY);
    for _ in 0..64 {
        let [value, slope, bend, error] = evaluate(terms, x);
        let step = value * slope / (slope * slope - value * bend);
        // The error after this step is about its cube.
        if (step.abs() <= 1e-6 * x.abs() && (step * bend).abs() <= 1e-5 * slope.abs()) || value.abs() <= error {
            return certify(terms, x - step, error / slope.abs());
        }
        (lo, hi) = if (value > 0.0) == rising { (lo, x) } else { (x, hi) };
        x -= step;
        if !(lo < x && x < hi && step.abs() < longest) {
            // An end may be infinite.
            let reach = 4.0 * lo.abs().min(hi.abs()) + 1.0;
            x = (0.5 * (lo + hi)).max(-reach).min(reach);
        }
        longest = 0.7 * step.abs();
    }
    None
}

/// Proves a change of sign around `x`, a little more than `spread` away on each side.
#[inline(always)]
pub(super) fn certify(terms: &[Term], x: f64, spread: f64) -> Option<Bounds> {
    let (lower, leading) = (&terms[..terms.len() - 1], terms[terms.len() - 1]);
    let mut radius = 1.25 * spread + x.abs() * (2.0 * UNIT) + 1e-150;
    for _ in 0..4 {
        let (lo, hi, reach) = (x - radius, x + radius, x.abs() + radius);
        let [below, above, error] =
            lower.iter().rev().fold([leading.mid, leading.mid, leading.radius], |[below, above, error], term| {
                [below * lo + term.mid, above * hi + term.mid, error * reach + term.radius]
            });
        let changes = (below > error && above < -error) | (below < -error && above > error);
        if changes && (above - below).is_finite() {
            return Some(Bounds { lo, hi });
        }
        radius *= 4.0;
    }
    None
}

/// Bounds strictly inside `bracket` across which an integer polynomial changes its sign, if floats find them.
pub(in crate::real) fn polish_exact<I: Integer, F: Filter>(
    polynomial: &Poly<I>,
    bracket: Bounds,
    rising: bool,
) -> Option<Bounds> {
    let middle = bracket.middle();
    if !(1e-90..1e90).contains(&middle.abs()) || polynomial.degree() > 100_000 {
        return None;
    }
    // Scale x by a power of two near the middle, and the largest term there to 1.
    let (log, terms) = (middle.abs().log2(), polynomial.coefficients().iter().zip(0i64..));
    let sizes = terms
        .clone()
        .filter(|term| !term.0.is_zero())
        .map(|(term, at)| term.bit_length() as i64 + (at as f64 * log) as i64);
    let (scale, largest) = (log.round() as i64, sizes.max()?);
    let scaled =
        |(term, at)| Term::new(F::from_bounds(Bounds::of_integer(term, at * scale - largest))).for_horner(at as usize);
    let times = |bounds: Bounds, scale| Bounds {
        lo: scale_by_power_of_two(bounds.lo, scale),
        hi: scale_by_power_of_two(bounds.hi, scale),
    };
    let within = times(bracket, -scale);
    // Scaling back is exact, since the ends are zero or above 1e-170 in magnitude, unless it overflows.
    let found = times(polish(&terms.map(scaled).collect::<Vec<_>>(), within, within.middle(), rising)?, scale);
    (bracket.lo < found.lo && found.hi < bracket.hi).then_some(found)
}
