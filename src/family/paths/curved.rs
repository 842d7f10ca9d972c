//! The filters on curved arcs. Each answers `None` for "unsure".

use std::cmp::Ordering;

use smallvec::SmallVec;

use super::float::{Crossing, FloatCurve, Hull, Leg, Term, crossings, roots};
use super::model::{Bend, PathArc, PathPoint, Recipe};
use crate::number::{Bounds, Sign};
use crate::real::Kernel;

/// A guess at a parameter within tight bounds. A short binary fraction is there by design far more often than by chance,
/// and cuts a curve without rounding.
pub(super) fn likeliest(t: Bounds) -> f64 {
    let short = (t.middle() * 4096.0).round() / 4096.0;
    if t.lo <= short && short <= t.hi { short } else { t.middle() }
}

/// How many of the signs are zero at the start, and at the end.
pub(super) fn zeros_at_ends(signs: &[Sign]) -> [usize; 2] {
    let is_zero = |sign: &&Sign| **sign == Sign::Zero;
    [signs.iter().take_while(is_zero).count(), signs.iter().rev().take_while(is_zero).count()]
}

/// The one sign that occurs besides zero; zero if there is none, and `None` if both do.
pub(super) fn weak_sign(signs: &[Sign]) -> Option<Sign> {
    match (signs.contains(&Sign::Negative), signs.contains(&Sign::Positive)) {
        (true, true) => None,
        (true, false) => Some(Sign::Negative),
        (false, true) => Some(Sign::Positive),
        (false, false) => Some(Sign::Zero),
    }
}

impl<K: Kernel> Bend<K> {
    /// A range that holds all its parameters.
    pub fn outer(&self) -> [f64; 2] {
        [self.range[0].lo.max(0.0), self.range[1].hi.min(1.0)]
    }

    /// Whether a parameter within these bounds is strictly inside the arc.
    fn holds(&self, t: Bounds) -> Option<bool> {
        let inside = self.range[0].hi < t.lo && t.hi < self.range[1].lo;
        (inside || t.hi < self.range[0].lo || self.range[1].hi < t.lo).then_some(inside)
    }

    /// The sides of a segment's line that the control points are on.
    pub fn sides(&self, segment: &PathArc<K>) -> SmallVec<[Sign; 4]> {
        self.carrier.controls.iter().map(|point| segment.side_of_given(point)).collect()
    }

    /// Whether a point strictly between the x of the ends is below or above the arc.
    pub fn side_roughly(&self, point: &PathPoint<K>) -> Option<Ordering> {
        let (curve, [x, y]) = (&self.carrier.floats, [point.bounds(0), point.bounds(1)]);
        if !curve.is_filtered() {
            return None;
        }
        // The range always holds the parameter of the arc's point at this x.
        let mut range = self.outer();
        for _ in 0..56 {
            let cut = |share: f64| {
                let t = range[0] + share * (range[1] - range[0]);
                let (there, noise) = (curve.at(t)[0], 2.0 * curve.noise);
                let order = x.compare(Bounds { lo: there - noise, hi: there + noise })?;
                self.holds(Bounds::exact(t))?.then_some((t, order.is_lt() == self.is_rising))
            };
            let (t, is_earlier) = cut(0.5).or_else(|| cut(0.3))?;
            range[usize::from(is_earlier)] = t;
            if let Some(order) = y.compare(curve.hull(range).extent(1)) {
                return Some(order);
            }
        }
        None
    }

    /// Whether the two are the same part of polynomial curves with the same control points, in either order.
    pub fn is_copy_of(&self, other: &Self) -> bool {
        let (ours, theirs) = (&self.carrier.controls, &other.carrier.controls);
        if ours.len() != theirs.len() || self.carrier.weights.is_some() || other.carrier.weights.is_some() {
            return false;
        }
        // Both curves are cut at the same points, so a part that has an inner point of another is that one.
        let middle = self.cuts[0].midpoint(self.cuts[1]);
        let shares = |t: f64| {
            let around = |t: f64| Bounds { lo: t - f64::EPSILON, hi: t + f64::EPSILON };
            self.holds(around(middle)) == Some(true) && other.holds(around(t)) == Some(true)
        };
        (ours.iter().zip(theirs).all(|(a, b)| a.is(b)) && shares(middle))
            || (ours.iter().zip(theirs.iter().rev()).all(|(a, b)| a.is(b)) && shares(1.0 - middle))
    }

    /// The crossings inside the arc with the line of a segment, given the `sides` of its control points.
    ///
    /// The coefficients are w·(b − a) × (p − a). Each coordinate is within u times its size of the true one, which is
    /// below e/8 for e = noise + 8u·max(|a|, |b|). So both differences are within e/2, rounding included, and their
    /// cross product within e·(|b − a|₁ + |p − a|₁ + e)/2. As much again covers its rounding and the weight's.
    fn cross_line(&self, segment: &PathArc<K>, sides: &[Sign]) -> Option<SmallVec<[Crossing; 2]>> {
        let (curve, [a, b]) = (&self.carrier.floats, segment.ends.each_ref().map(|end| end.at));
        let size = a.iter().chain(&b).fold(0.0_f64, |size, entry| size.max(entry.abs()));
        if !curve.is_filtered() || size > 1e60 {
            return None;
        }
        let (error, along) = (curve.noise + 4.0 * f64::EPSILON * size, [b[0] - a[0], b[1] - a[1]]);
        let term = |(at, point): (usize, &PathPoint<K>)| -> Term {
            let [x, y] = [point.at[0] - a[0], point.at[1] - a[1]];
            let lengths = along[0].abs() + along[1].abs() + x.abs() + y.abs();
            [along[0] * y - along[1] * x, error * (lengths + error)].map(|entry| entry * curve.weight(at))
        };
        let terms: SmallVec<[Term; 4]> = self.carrier.controls.iter().enumerate().map(term).collect();
        Some(roots(&terms, zeros_at_ends(sides), self.outer())?.into_iter().map(|t| [t, Bounds::UNKNOWN]).collect())
    }

    /// The crossings with another curved arc, and perhaps some just beyond their ends.
    fn cross_bend(&self, other: &Self, least_x: f64) -> Option<SmallVec<[Crossing; 2]>> {
        let end_of = |bend: &'_ Self, end: usize| end * (bend.carrier.controls.len() - 1);
        let is_joint = |&[ours, theirs]: &[usize; 2]| {
            self.carrier.controls[end_of(self, ours)].is(&other.carrier.controls[end_of(other, theirs)])
        };
        let joints: SmallVec<[_; 4]> = [[0, 0], [0, 1], [1, 0], [1, 1]].into_iter().filter(is_joint).collect();
        crossings([self, other].map(|bend| Leg { curve: &bend.carrier.floats, range: bend.outer() }), &joints, least_x)
    }
}

impl<K: Kernel> PathArc<K> {
    /// For a curved arc, the points inside it where it crosses another arc or, for a segment, its line. It meets the
    /// other nowhere else, apart from ends and from points left of `least_x`. The two are not one arc.
    pub(super) fn cross_roughly(
        &self,
        bend: &Bend<K>,
        other: &Self,
        least_x: f64,
    ) -> Option<SmallVec<[PathPoint<K>; 2]>> {
        let found = match &other.bend {
            Some(theirs) => bend.cross_bend(theirs, least_x)?,
            None => {
                let sides = bend.sides(other);
                match weak_sign(&sides) {
                    // Between its ends, a curve is strictly inside the hull of its control points.
                    Some(sign) => return (sign != Sign::Zero).then(SmallVec::new),
                    None => bend.cross_line(other, &sides)?,
                }
            }
        };
        let (mut points, is_only) = (SmallVec::new(), found.len() == 1);
        for parameters in found {
            if !bend.holds(parameters[0])? || !other.bend.as_ref().map_or(Some(true), |it| it.holds(parameters[1]))? {
                continue;
            }
            let mut bounds = bend.carrier.bounds_over(parameters[0]);
            if bounds[0].hi < least_x {
                continue;
            }
            for (axis, bounds) in bounds.iter_mut().enumerate().filter(|_| other.is_straight()) {
                // A constant coordinate of the segment is known better.
                let [first, last] = other.ends.each_ref().map(|end| end.bounds(axis));
                if first.compare(last) == Some(Ordering::Equal) {
                    *bounds = first;
                }
            }
            let at = bend.carrier.floats.at(likeliest(parameters[0]));
            let (arcs, is_last) = ([self.clone(), other.clone()], is_only && bounds[0].lo >= least_x);
            points.push(PathPoint::of_recipe(at, bounds, Recipe::Crossing { arcs, parameters, is_last }));
        }
        Some(points)
    }

    /// Whether a point is an end of the arc but not of its curve, where floats show that y goes on changing.
    pub(crate) fn turns_smoothly_at(&self, point: &PathPoint<K>) -> bool {
        let (Some(bend), Some(side)) = (&self.bend, self.ends.iter().position(|end| end.is(point))) else {
            return false;
        };
        let (Bounds { lo, hi }, curve) =
            (bend.range[if bend.is_rising { side } else { 1 - side }], &bend.carrier.floats);
        let around = || curve.hull([(lo - 1e-5).max(0.0), (hi + 1e-5).min(1.0)]);
        0.0 < lo && hi < 1.0 && curve.is_filtered() && around().heading([0.0, 1.0]).is_some()
    }

    /// The hull of a part around a point of the arc, `reach` beyond it in the parameter, and whether its tangents
    /// point towards the target (`Positive`).
    fn around(&self, point: &PathPoint<K>, reach: f64) -> Option<(Hull, Sign)> {
        let Some(bend) = &self.bend else {
            let segment = FloatCurve::new(self.ends.iter().map(|end| end.at), None, [0; 2]);
            return segment.is_filtered().then(|| (segment.hull([0.0, 1.0]), Sign::Positive));
        };
        let at_source = self.ends[0].is(point) || self.ends[0].compare_roughly(point, 2) == Ok(Ordering::Equal);
        let t = if at_source { bend.range[usize::from(!bend.is_rising)] } else { point.crossing_of(self)? };
        let curve = Some(&bend.carrier.floats).filter(|curve| curve.is_filtered())?;
        let hull = curve.hull([(t.lo - reach).max(0.0), (t.hi + reach).min(1.0)]);
        Some((hull, if bend.is_rising { Sign::Positive } else { Sign::Negative }))
    }

    /// The order of two arcs just right of a common point, from their tangents. Those point to the right, or straight
    /// up or down, so the one that is turned further counter-clockwise is above.
    pub(super) fn compare_tangents(&self, other: &Self, point: &PathPoint<K>) -> Option<Ordering> {
        [0.06, 1e-3, 1e-5, 1e-7].into_iter().find_map(|reach| {
            let ((ours, our_way), (theirs, their_way)) = (self.around(point, reach)?, other.around(point, reach)?);
            if let Some(turn) = theirs.turn_to(&ours) {
                return Some((turn * our_way * their_way).into());
            }
            let climb = ours.heading([0.0, 1.0])? * our_way;
            (climb != theirs.heading([0.0, 1.0])? * their_way).then(|| climb.into())
        })
    }
}
