//! What the control points of a part of a curve prove about it.
//!
//! With positive weights, the part lies in their convex hull, and its tangents and chords are positive combinations of
//! the *legs* from one to the next.
//!
//! Error bounds. Each coordinate is within `noise` ≥ 16u·M of the true one, where M bounds them all. A product with a
//! vector v rounds by 2u·M·|v|₁ more, so 2·noise·|v|₁ covers it and the widening itself. A leg's coordinates are within
//! 2·noise + 2u·M. So with e = 3·noise the cross product of legs a and b is within eₐ|b|₁ + e_b|a|₁ + 2eₐe_b, of which
//! the spare part covers its own rounding, at most 4u·M·|b|₁. An infinite noise makes every test fail.

use smallvec::SmallVec;

use super::{TINY, Xy};
use crate::number::{Bounds, Sign};

#[inline]
pub(super) fn minus(a: Xy, b: Xy) -> Xy {
    [a[0] - b[0], a[1] - b[1]]
}

#[inline]
pub(super) fn cross(a: Xy, b: Xy) -> f64 {
    a[0] * b[1] - a[1] * b[0]
}

#[inline]
pub(super) fn dot(a: Xy, b: Xy) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}

#[inline]
pub(super) fn norm(a: Xy) -> f64 {
    a[0].abs() + a[1].abs()
}

/// The least and the greatest, for values that are no NaN.
#[inline]
fn range(values: impl Iterator<Item = f64>) -> Bounds {
    values.fold(Bounds { lo: f64::INFINITY, hi: f64::NEG_INFINITY }, |Bounds { lo, hi }, value| Bounds {
        lo: if value < lo { value } else { lo },
        hi: if value > hi { value } else { hi },
    })
}

/// The range of a function on some points. The common degrees get no loop.
#[inline(always)]
fn range_of(points: &[Xy], value: impl Fn(Xy) -> f64) -> Bounds {
    let (least, greatest) = (|a: f64, b: f64| if a < b { a } else { b }, |a: f64, b: f64| if a > b { a } else { b });
    match *points {
        [a, b, c @ d] | [a, b, c, d] => {
            let [a, b, c, d] = [value(a), value(b), value(c), value(d)];
            Bounds { lo: least(least(a, b), least(c, d)), hi: greatest(greatest(a, b), greatest(c, d)) }
        }
        _ => range(points.iter().map(|&point| value(point))),
    }
}

#[inline]
fn widened(Bounds { lo, hi }: Bounds, slack: f64) -> Bounds {
    if slack < f64::INFINITY { Bounds { lo: lo - slack, hi: hi + slack } } else { Bounds::UNKNOWN }
}

/// The control points of a part of a curve.
pub struct Hull {
    pub points: SmallVec<[Xy; 4]>,
    pub noise: f64,
    /// How many more of them are exactly at the first, and at the last.
    pub stalls: [usize; 2],
}

impl Hull {
    /// Bounds on one coordinate of the part.
    #[inline(always)]
    pub fn extent(&self, axis: usize) -> Bounds {
        widened(range_of(&self.points, |point| point[axis]), 2.0 * self.noise)
    }

    /// Bounds on the products of some of the points with a vector.
    #[inline(always)]
    fn spread(&self, points: &[Xy], vector: Xy) -> Bounds {
        widened(range_of(points, |point| dot(point, vector)), 2.0 * self.noise * norm(vector) + TINY)
    }

    #[inline]
    pub(super) fn ends(&self) -> [Xy; 2] {
        [self.points[0], self.points[self.points.len() - 1]]
    }

    #[inline]
    pub(super) fn chord(&self) -> Xy {
        let [first, last] = self.ends();
        minus(last, first)
    }

    /// Whether a line along its chord runs between this part and the other.
    #[inline(always)]
    pub(super) fn is_beside(&self, other: &Self) -> bool {
        let [x, y] = self.chord();
        !self.spread(&self.points, [-y, x]).overlaps(other.spread(&other.points, [-y, x]))
    }

    /// Whether the two ends are on different sides of a strip in this direction that holds all of `other`.
    pub(super) fn traverses(&self, other: &Self, [x, y]: Xy) -> bool {
        let strip = other.spread(&other.points, [-y, x]);
        let [first, last] = self.ends().map(|end| self.spread(&[end], [-y, x]));
        (first.hi < strip.lo && last.lo > strip.hi) || (last.hi < strip.lo && first.lo > strip.hi)
    }

    /// Whether the parts have nothing in common but an end of each, which the caller knows to be one point. That is so
    /// if a line through it has all the control points that are elsewhere on the side of their own part.
    pub(super) fn only_joins(&self, other: &Self, ends: [usize; 2]) -> bool {
        let away = |hull: &Self, end: usize| {
            let (chord, sign) = (hull.chord(), if end == 0 { 1.0 } else { -1.0 });
            chord.map(|entry| sign * entry / dot(chord, chord).sqrt())
        };
        let normal = minus(away(self, ends[0]), away(other, ends[1]));
        let beyond = |hull: &Self, end: usize| {
            let (skipped, count) = (1 + hull.stalls[end], hull.points.len());
            hull.spread(if end == 0 { &hull.points[skipped..] } else { &hull.points[..count - skipped] }, normal)
        };
        let joint = self.spread(&[self.ends()[ends[0]]], normal);
        beyond(self, ends[0]).lo > joint.hi && beyond(other, ends[1]).hi < joint.lo
    }

    /// The legs, without those at the ends that are known to be zero. There is at least one.
    #[inline(always)]
    fn legs(&self) -> impl Iterator<Item = Xy> {
        let moving = &self.points[self.stalls[0]..self.points.len() - self.stalls[1]];
        moving.windows(2).map(|pair| minus(pair[1], pair[0]))
    }

    /// The sign of the product of a vector with each tangent, if they agree.
    pub fn heading(&self, vector: Xy) -> Option<Sign> {
        let slack = 3.0 * self.noise * norm(vector) + TINY;
        widened(range(self.legs().map(|leg| dot(leg, vector))), slack).sign()
    }

    /// The sign of the cross product of each tangent of this part with each of the other, if they agree. Then the parts
    /// have at most one common point, as a chord between two would be parallel to itself.
    pub fn turn_to(&self, other: &Self) -> Option<Sign> {
        let (ours, theirs) = (3.0 * self.noise, 3.0 * other.noise);
        let (mut left, mut right) = (true, true);
        for a in self.legs() {
            for b in other.legs() {
                let slack = ours * norm(b) + theirs * norm(a) + 2.0 * ours * theirs + TINY;
                left &= cross(a, b) > slack;
                right &= cross(a, b) < -slack;
            }
            if !(left | right) {
                return None;
            }
        }
        (left != right).then_some(if left { Sign::Positive } else { Sign::Negative })
    }
}
