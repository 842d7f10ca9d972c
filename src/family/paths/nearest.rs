//! The nearest floats to a crossing of curves, by Newton steps on its two parameters in interval arithmetic.
//!
//! The curves P and Q meet at parameters within known ranges. For any s and t in those, the mean value theorem gives
//! P′·δs − Q′·δt = Q(t) − P(s), with each derivative somewhere in its range. Only the right side cancels, so only it
//! needs twice the precision. Rounding is monotone, so if both ends of an interval round to one float, all of it does.

use super::float::Xy;
use super::model::{Carrier, PathPoint};
use crate::number::{Bounds, Double, Dyadic, Filter, Integer, Rational};
use crate::real::Kernel;

/// The coefficients of the powers of the parameter in wx, wy and w, up to a common factor.
type Powers = [Vec<Double>; 3];

/// Up to this many control points, the binomials fit a machine integer.
const MOST_CONTROLS: usize = 32;

/// `entries` has wx, wy and w for each control point. Coefficient k is C(n, k) times their difference of order k.
fn in_powers<I: Integer>(entries: &[Rational<I>]) -> Powers {
    let (integers, _) = Rational::<I>::common_denominator(entries);
    let exponent = -(integers[2].bit_length() as i64);
    std::array::from_fn(|axis: usize| {
        let mut differences: Vec<I> = integers[axis..].iter().step_by(3).cloned().collect();
        let (mut terms, mut binomial) = (Vec::new(), 1i64);
        while !differences.is_empty() {
            terms.push(Double::new(&Dyadic::new(differences[0].times(&I::from_i64(binomial)), exponent)));
            differences = differences.windows(2).map(|pair| pair[1].minus(&pair[0])).collect();
            binomial = binomial * differences.len() as i64 / terms.len() as i64;
        }
        terms
    })
}

fn powers_of<K: Kernel>(controls: &[PathPoint<K>], weights: Option<&[Rational<K::Integer>]>) -> Powers {
    let mut entries: Vec<Rational<K::Integer>> = Vec::new();
    for (at, point) in controls.iter().enumerate() {
        let [x, y] = point.rationals();
        let weight = weights.map_or_else(|| Rational::from_i64(1), |weights| weights[at].clone());
        let (weighted_x, weighted_y) = (&x * &weight, &y * &weight);
        entries.extend([weighted_x, weighted_y, weight]);
    }
    in_powers(&entries)
}

/// The point at the middle of a finite range, less `guess`, and the derivative on all of the range.
fn motion<F: Filter>(powers: &Powers, range: Bounds, guess: Xy) -> [[F; 2]; 2] {
    let (middle, span, zero) = (range.middle(), F::from_bounds(range), F::from_f64(0.0));
    let (mut close, mut values, mut slopes) = ([Double::default(); 3], [zero; 3], [zero; 3]);
    for (axis, terms) in powers.iter().enumerate() {
        for &term in terms.iter().rev() {
            close[axis] = close[axis].times_plus(middle, term);
            slopes[axis] = slopes[axis] * span + values[axis];
            values[axis] = values[axis] * span + F::from_bounds(term.bounds());
        }
    }
    let weight = F::from_bounds(close[2].bounds());
    let offset = |axis: usize| F::from_bounds(close[2].times_plus(-guess[axis], close[axis]).bounds()) / weight;
    let velocity = |axis: usize| (slopes[axis] * values[2] - values[axis] * slopes[2]) / (values[2] * values[2]);
    [[offset(0), offset(1)], [velocity(0), velocity(1)]]
}

fn cross<F: Filter>(u: [F; 2], v: [F; 2]) -> F {
    u[0] * v[1] - u[1] * v[0]
}

/// If the second curve `is_straight`, its derivative is constant, so its range need not hold the crossing.
fn newton<F: Filter>(curves: [&Powers; 2], mut ranges: [Bounds; 2], is_straight: bool, guess: Xy) -> Option<Xy> {
    // Each step squares the width of the ranges, so further ones would not help.
    for _ in 0..3 {
        if !(ranges[0].is_finite() && ranges[1].is_finite()) {
            return None;
        }
        let [ours, our_velocity] = motion::<F>(curves[0], ranges[0], guess);
        let [theirs, their_velocity] = motion::<F>(curves[1], ranges[1], guess);
        let (gap, determinant) = ([theirs[0] - ours[0], theirs[1] - ours[1]], cross(our_velocity, their_velocity));
        let steps = [cross(gap, their_velocity) / determinant, cross(gap, our_velocity) / determinant];
        let rounded = |axis: usize| {
            let offset = (ours[axis] + our_velocity[axis] * steps[0]).bounds();
            let (lo, hi) = (guess[axis] + offset.lo, guess[axis] + offset.hi);
            (lo == hi).then_some(lo + 0.0)
        };
        if let (Some(x), Some(y)) = (rounded(0), rounded(1)) {
            return Some([x, y]);
        }
        for (range, step) in ranges.iter_mut().zip(steps).take(if is_straight { 1 } else { 2 }) {
            *range = range.meet((F::from_f64(range.middle()) + step).bounds());
        }
    }
    None
}

impl<K: Kernel> Carrier<K> {
    fn in_doubles(&self) -> Option<&Powers> {
        if self.controls.len() > MOST_CONTROLS {
            return None;
        }
        Some(self.doubles.get_or_init(|| powers_of::<K>(&self.controls, self.weights.as_deref())))
    }
}

impl<K: Kernel> PathPoint<K> {
    /// The nearest floats, if the point is a crossing of a curve and the filter finds them.
    pub(super) fn nearest_to_crossing(&self) -> Option<Xy> {
        let (arcs, parameters) = self.crossing()?;
        let first = arcs[0].bend.as_ref()?.carrier.in_doubles()?;
        if let Some(bend) = &arcs[1].bend {
            return newton::<K::Filter>([first, bend.carrier.in_doubles()?], *parameters, false, self.at);
        }
        let (from, to) = (arcs[1].ends[0].at, arcs[1].ends[1].at);
        let axis = usize::from((to[1] - from[1]).abs() > (to[0] - from[0]).abs());
        let share = (self.at[axis] - from[axis]) / (to[axis] - from[axis]);
        let segment = powers_of::<K>(&arcs[1].ends, None);
        newton::<K::Filter>([first, &segment], [parameters[0], Bounds::exact(share)], true, self.at)
    }
}
