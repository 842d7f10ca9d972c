//! The crossings of two curves, proved from the hulls of their parts.
//!
//! Pairs of parts are halved until they are apart, or have no parallel tangents and so cross at most once. Newton's
//! method then guesses the crossing, and two tiny parts around the guess prove it: if each traverses a strip that holds
//! the other, they cross in the parallelogram of the two strips. All error bounds are those of [`Hull`].

use smallvec::SmallVec;

use super::hull::{cross, minus, norm};
use super::{FloatCurve, Hull, halves};
use crate::number::Bounds;

/// How many pairs of parts to look at before giving up. That many cost about as much as exact arithmetic does.
const EFFORT: usize = 2000;

/// A curve, and a range of its parameter.
#[derive(Clone, Copy)]
pub struct Leg<'a> {
    pub curve: &'a FloatCurve,
    pub range: [f64; 2],
}

/// Bounds on the parameters of a transversal crossing, and of no other common point.
pub type Crossing = [Bounds; 2];

/// A part of a curve, with what every test of it needs.
struct Part {
    range: [f64; 2],
    hull: Hull,
    extents: [Bounds; 2],
}

impl Part {
    #[inline(always)]
    fn new(curve: &FloatCurve, range: [f64; 2]) -> Self {
        let hull = curve.hull(range);
        Self { range, extents: [hull.extent(0), hull.extent(1)], hull }
    }

    #[inline]
    fn size(&self) -> f64 {
        self.extents[0].hi - self.extents[0].lo + self.extents[1].hi - self.extents[1].lo
    }
}

struct Search<'a> {
    /// Crossings left of this are not wanted.
    least_x: f64,
    curves: [&'a FloatCurve; 2],
    joints: &'a [[usize; 2]],
    effort: usize,
    found: SmallVec<[Crossing; 2]>,
}

impl Search<'_> {
    /// Whether two parts have no common point, other than a joint or the points of one parameter of one curve.
    fn is_clear(&self, ranges: [[f64; 2]; 2], [a, b]: [&Hull; 2]) -> bool {
        let [first, second] = ranges;
        if std::ptr::eq(self.curves[0], self.curves[1]) && first[0] <= second[1] && second[0] <= first[1] {
            // A curve that keeps advancing in one direction does not cross itself.
            let both = self.curves[0].hull([first[0].min(second[0]), first[1].max(second[1])]);
            return both.heading(both.chord()).is_some();
        }
        self.joint(ranges).map_or_else(|| a.is_beside(b) || b.is_beside(a), |ends| a.only_joins(b, ends))
    }

    fn joint(&self, ranges: [[f64; 2]; 2]) -> Option<[usize; 2]> {
        let is_within = |ends: &[usize; 2]| (0..2).all(|side| ranges[side][ends[side]] == ends[side] as f64);
        self.joints.iter().copied().find(is_within)
    }

    /// A crossing strictly inside both ranges, if Newton's method leads to one.
    fn prove(&self, ranges: [[f64; 2]; 2], [a, b]: [&Hull; 2]) -> Option<Crossing> {
        let (gap, turn) = (minus(b.ends()[0], a.ends()[0]), cross(a.chord(), b.chord()));
        let shares = [cross(gap, b.chord()) / turn, cross(gap, a.chord()) / turn];
        let lengths = ranges.map(|[lo, hi]| hi - lo);
        let mut guess = [0, 1].map(|side| ranges[side][0] + lengths[side] * shares[side].clamp(0.0, 1.0));
        for _ in 0..12 {
            let ([p, u], [q, v]) = (self.curves[0].motion(guess[0]), self.curves[1].motion(guess[1]));
            let (gap, turn, noise) = (minus(q, p), cross(u, v), a.noise + b.noise);
            guess = [guess[0] + cross(gap, v) / turn, guess[1] + cross(gap, u) / turn];
            let is_near = |side: usize| (guess[side] - ranges[side][0].midpoint(ranges[side][1])).abs() < lengths[side];
            if !(is_near(0) && is_near(1)) {
                return None;
            } else if norm(gap) > 1024.0 * noise {
                continue;
            }
            // So far from the crossing, each curve has left the other's strip.
            let reaches = [norm(v), norm(u)].map(|speed| 8.0 * noise * speed / turn.abs() + 2.0 * f64::EPSILON);
            let tiny = [0, 1].map(|side| [guess[side] - reaches[side], guess[side] + reaches[side]]);
            if !(0..2).all(|side| ranges[side][0] < tiny[side][0] && tiny[side][1] < ranges[side][1]) {
                return None;
            }
            let (a, b) = (self.curves[0].hull(tiny[0]), self.curves[1].hull(tiny[1]));
            return (a.traverses(&b, v) && b.traverses(&a, u)).then(|| tiny.map(|[lo, hi]| Bounds { lo, hi }));
        }
        None
    }

    /// Whether the boxes of two parts have a point in common that is wanted.
    #[inline(always)]
    fn may_meet(&self, [a, b]: [&Part; 2]) -> bool {
        let overlap =
            |axis: usize| (a.extents[axis].lo <= b.extents[axis].hi) & (b.extents[axis].lo <= a.extents[axis].hi);
        overlap(0) & overlap(1) & (a.extents[0].hi >= self.least_x) & (b.extents[0].hi >= self.least_x)
    }

    /// `None` for "unsure". The depth is at most twice the number of times that [`halves`] can cut a range.
    fn visit(&mut self, parts @ [a, b]: [&Part; 2]) -> Option<()> {
        self.effort = self.effort.checked_sub(1)?;
        let (ranges, hulls) = ([a.range, b.range], [&a.hull, &b.hull]);
        if self.is_clear(ranges, hulls) {
            return Some(());
        }
        if hulls[0].turn_to(hulls[1]).is_some() {
            if self.joint(ranges).is_some() {
                return Some(());
            } else if let Some(crossing) = self.prove(ranges, hulls) {
                self.found.push(crossing);
                return Some(());
            }
        }
        let side = usize::from(b.size() > a.size());
        for half in halves(ranges[side])? {
            let (part, mut parts) = (Part::new(self.curves[side], half), parts);
            parts[side] = &part;
            if self.may_meet(parts) {
                self.visit(parts)?;
            }
        }
        Some(())
    }
}

/// All common points of two legs but their joints, or `None` for "unsure". Those left of `least_x` may be left out.
///
/// A joint names an end of each curve, 0 or 1, that are one point. Two legs of one curve have no crossing where they
/// have the same parameter.
pub fn crossings(legs: [Leg<'_>; 2], joints: &[[usize; 2]], least_x: f64) -> Option<SmallVec<[Crossing; 2]>> {
    if !legs.iter().all(|leg| leg.curve.is_filtered()) {
        return None;
    }
    let curves = [legs[0].curve, legs[1].curve];
    let mut search = Search { least_x, curves, joints, effort: EFFORT, found: SmallVec::new() };
    let parts = [&Part::new(curves[0], legs[0].range), &Part::new(curves[1], legs[1].range)];
    if search.may_meet(parts) {
        search.visit(parts)?;
    }
    Some(search.found)
}
