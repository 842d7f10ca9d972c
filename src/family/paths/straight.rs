//! Predicates on segments and rational points.

use std::cmp::Ordering;

use super::float::Xy;
use super::model::{PathArc, PathPoint, Recipe};
use crate::family::curve::Place;
use crate::number::{Bounds, Dyadic, Filter, Integer, IntoRational, Rational, Ring, Sign};
use crate::polynomial::{Poly, Poly2};
use crate::real::Kernel;

impl<K: Kernel> PathPoint<K> {
    /// The coordinates of a point that was given.
    pub(crate) fn rationals(&self) -> Place<K::Integer> {
        let exactly = |value: f64| value.into_rational().expect("a plain point is finite");
        self.given().cloned().unwrap_or_else(|| self.at.map(exactly))
    }

    fn intervals(&self) -> [K::Filter; 2] {
        [0, 1].map(|axis| K::Filter::from_bounds(self.bounds(axis)))
    }
}

/// The sign of (b − a) × (c − a) for floats, if they tell it.
///
/// Each product has three roundings and their difference one more, so the result is within about 4u times the sum of
/// the products' sizes, plus what underflow loses. Overflow gives an infinite bound or NaN.
#[inline]
fn turn_roughly(a: Xy, b: Xy, c: Xy) -> Option<Sign> {
    let (left, right) = ((b[0] - a[0]) * (c[1] - a[1]), (b[1] - a[1]) * (c[0] - a[0]));
    let (value, error) = (left - right, 2.5 * f64::EPSILON * (left.abs() + right.abs()) + 1e-300);
    (value.abs() > error).then_some(if value > 0.0 { Sign::Positive } else { Sign::Negative })
}

/// The same sign, exactly.
#[cold]
fn turn_of_floats<I: Integer>(a: Xy, b: Xy, c: Xy) -> Sign {
    if c == b || ((a[0] == b[0] || a[1] == c[1]) && (a[1] == b[1] || a[0] == c[0])) {
        return Sign::Zero;
    }
    let all = [a[0], a[1], b[0], b[1], c[0], c[1]];
    if all.iter().all(|&value| value.abs() < 2e18 && value == value as i64 as f64) {
        let [ax, ay, bx, by, cx, cy] = all.map(|value| i128::from(value as i64));
        return ((bx - ax) * (cy - ay)).cmp(&((by - ay) * (cx - ax))).into();
    }
    let [ax, ay, bx, by, cx, cy] = all.map(|value| Dyadic::<I>::from_f64(value).expect("a plain point is finite"));
    (&(&(&bx - &ax) * &(&cy - &ay)) - &(&(&by - &ay) * &(&cx - &ax))).sign()
}

/// The coefficients of 1, x and y in a positive multiple of (b − a) × (p − a).
fn line_through<I: Integer>(a: &Place<I>, b: &Place<I>) -> Vec<I> {
    let (entries, weight) = Rational::common_denominator(a.iter().chain(b));
    let [ax, ay, bx, by] = &entries[..] else { unreachable!("two points have four coordinates") };
    vec![ax.times(by).minus(&ay.times(bx)), ay.minus(by).times(&weight), bx.minus(ax).times(&weight)]
}

impl<K: Kernel> PathArc<K> {
    /// For a segment, a polynomial that is positive on its left.
    pub(super) fn line(&self) -> Poly2<K::Integer> {
        let mut terms = line_through(&self.ends[0].rationals(), &self.ends[1].rationals());
        let of_y = terms.split_off(2);
        Poly::new(vec![Poly::new(terms), Poly::new(of_y)])
    }

    /// For a segment, whether a point is on its left (`Positive`), if floats tell. They do for all plain points.
    #[inline]
    pub(super) fn side_roughly(&self, point: &PathPoint<K>) -> Option<Sign> {
        let [a, b] = &self.ends;
        if a.is_plain() && b.is_plain() && point.is_plain() {
            let rough = if K::Filter::ACTIVE { turn_roughly(a.at, b.at, point.at) } else { None };
            return Some(rough.unwrap_or_else(|| turn_of_floats::<K::Integer>(a.at, b.at, point.at)));
        }
        self.side_by_intervals(point)
    }

    fn side_by_intervals(&self, point: &PathPoint<K>) -> Option<Sign> {
        if self.ends.iter().any(|end| end.is(point)) || point.crossing_of(self).is_some() {
            return Some(Sign::Zero);
        }
        let [a, b, c] = [&self.ends[0], &self.ends[1], point].map(PathPoint::intervals);
        ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])).sign()
    }

    /// For a segment, whether a given point is on its left.
    #[inline]
    pub(super) fn side_of_given(&self, point: &PathPoint<K>) -> Sign {
        self.side_roughly(point).unwrap_or_else(|| {
            let [x, y] = point.rationals();
            self.line().sign_at(&x, &y)
        })
    }

    /// The common point of two segments that are not parallel.
    pub(super) fn common_point(&self, other: &Self) -> Place<K::Integer> {
        let [u, v] = [self, other].map(|arc| line_through(&arc.ends[0].rationals(), &arc.ends[1].rationals()));
        let minor = |i: usize, j: usize| u[i].times(&v[j]).minus(&u[j].times(&v[i]));
        [Rational::reduced(minor(2, 0), minor(1, 2)), Rational::reduced(minor(0, 1), minor(1, 2))]
    }

    /// How two segments lie: `Equal` if on one line, and `Less` if they cross inside both.
    #[inline]
    pub(super) fn lie(&self, other: &Self) -> Ordering {
        let [first, second] = other.ends.each_ref().map(|end| self.side_of_given(end));
        if first == second {
            return if first == Sign::Zero { Ordering::Equal } else { Ordering::Greater };
        }
        let parts_ours = || other.side_of_given(&self.ends[0]) * other.side_of_given(&self.ends[1]) == Sign::Negative;
        if first * second == Sign::Negative && parts_ours() { Ordering::Less } else { Ordering::Greater }
    }

    /// The point where two segments cross.
    pub(super) fn cross_segment(&self, other: &Self) -> PathPoint<K> {
        let [[a, b], [c, d]] = [self, other].map(|arc| arc.ends.each_ref().map(PathPoint::intervals));
        let (ours, theirs) = ([b[0] - a[0], b[1] - a[1]], [d[0] - c[0], d[1] - c[1]]);
        let share =
            ((c[0] - a[0]) * theirs[1] - (c[1] - a[1]) * theirs[0]) / (ours[0] * theirs[1] - ours[1] * theirs[0]);
        // The boxes of the segments give a constant coordinate exactly.
        let extent = |arc: &Self, axis: usize| arc.ends[0].bounds(axis).join(arc.ends[1].bounds(axis));
        let bounds = [0, 1]
            .map(|axis| (a[axis] + share * ours[axis]).bounds().meet(extent(self, axis)).meet(extent(other, axis)));
        let at = bounds.map(Bounds::middle);
        if bounds.iter().all(|bounds| bounds.lo == bounds.hi) {
            return PathPoint::of_floats(at);
        }
        PathPoint::of_recipe(
            at,
            bounds,
            Recipe::Crossing { arcs: [self.clone(), other.clone()], parameters: [Bounds::UNKNOWN; 2], is_last: true },
        )
    }
}
