//! Arcs of the circle family, and the predicates on them.

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

use super::CirclePoint;
use super::carrier::{Carrier, Common, Floats};
use crate::arrangement::{End, Meeting};
use crate::number::{Bounds, Filter, Sign};
use crate::real::{DefaultKernel, Kernel};

pub(super) struct Piece<K: Kernel> {
    pub carrier: Arc<Carrier<K>>,
    /// Negative on the lower half of a circle, positive on the upper half, and zero on a line.
    pub half: Sign,
    /// Bounds on the y of all its points.
    heights: Bounds,
    pub ends: [CirclePoint<K>; 2],
}

/// An arc of [`Circles`](super::Circles): a segment, or a piece of the upper or the lower half of a circle.
#[derive(Clone)]
pub struct CircleArc<K: Kernel = DefaultKernel>(pub(super) Arc<Piece<K>>);

impl<K: Kernel> CircleArc<K> {
    pub(super) fn new(carrier: Arc<Carrier<K>>, half: Sign, ends: [CirclePoint<K>; 2]) -> Self {
        let mut heights = ends[0].bounds[1].join(ends[1].bounds[1]);
        if let Floats::Circle { centre: [_, y], radius_squared } = carrier.floats {
            let radius = radius_squared.square_root();
            heights = heights.join(if half == Sign::Positive { y + radius } else { y - radius }.bounds());
        }
        Self(Arc::new(Piece { carrier, half, heights, ends }))
    }
}

impl<K: Kernel> fmt::Debug for CircleArc<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Piece { carrier, half, ends, .. } = &*self.0;
        f.debug_struct("CircleArc")
            .field("equation", &carrier.equation)
            .field("half", half)
            .field("ends", ends)
            .finish()
    }
}

impl<K: Kernel> Piece<K> {
    #[inline]
    pub fn is_vertical(&self) -> bool {
        matches!(self.carrier.constant(), Some((0, _)))
    }

    /// The sign that turns the gradient upwards.
    #[inline]
    fn upwards(&self) -> Sign {
        if self.half == Sign::Negative { Sign::Negative } else { Sign::Positive }
    }

    /// Whether a point strictly between the x of the ends is below, on or above the arc.
    #[inline]
    pub fn side_of(&self, point: &CirclePoint<K>) -> Ordering {
        if let Some(order) = point.bounds[1].compare(self.heights) {
            return order;
        }
        let carrier = &self.carrier;
        let value = carrier.value(point.floats()).sign().unwrap_or_else(|| {
            if point.is_made_from(carrier) { Sign::Zero } else { point.exact().sign_of(&carrier.equation) }
        });
        // On or outside a circle, the point is beyond one half; which one, its side of the centre tells.
        if carrier.is_circle() && value != Sign::Negative && point.half_of(carrier) != self.half {
            return (-self.half).into();
        }
        (value * self.upwards()).into()
    }

    /// The order just to the right of a common point.
    pub fn compare_right(&self, other: &Self, point: &CirclePoint<K>) -> Ordering {
        let (ours, theirs) = (&self.carrier, &other.carrier);
        if Arc::ptr_eq(ours, theirs) {
            return self.half.cmp(&other.half);
        }
        // The steeper arc has the upward normal that is turned further counter-clockwise.
        let floats = point.floats();
        let ([a, b], [p, q]) = (theirs.gradient(floats), ours.gradient(floats));
        let turn = (a * q - b * p).sign().unwrap_or_else(|| theirs.turn_at(ours, &point.exact()));
        Ordering::from(turn * self.upwards() * other.upwards()).then_with(|| match self.half.cmp(&other.half) {
            // Along one tangent, the arc that bends upwards more is above.
            Ordering::Equal if self.half == Sign::Zero => Ordering::Equal,
            Ordering::Equal => (Sign::from(ours.compare_radii(theirs)) * self.half).into(),
            // At a leftmost point, though, an upper half goes up and a lower half down.
            order if ours.is_circle() && point.half_of(ours) == Sign::Zero => order,
            order => order.reverse(),
        })
    }

    /// [`Family::intersect`](crate::arrangement::Family::intersect).
    #[inline]
    pub fn intersect(&self, other: &Self, after: End<&CirclePoint<K>>) -> Option<Meeting<CirclePoint<K>>> {
        let overlap = || (self.half == other.half).then_some(Meeting::Overlap);
        if Arc::ptr_eq(&self.carrier, &other.carrier) {
            return overlap();
        } else if !self.heights.overlaps(other.heights) {
            return None;
        }
        let (a, b) = if self.carrier.is_circle() { (self, other) } else { (other, self) };
        let made = after.finite().and_then(|point| point.which_of([&a.carrier, &b.carrier]));
        let candidate = |floats, which| if made == Some(which) { None } else { a.admit(b, floats, which, after) };
        match a.carrier.common(&b.carrier) {
            Common::Nothing => None,
            Common::Everything => overlap(),
            Common::One(..) if made.is_some() => None,
            Common::One(floats, multiplicity) => Some(Meeting::Point(candidate(floats, 0)?, Some(multiplicity))),
            Common::Two([first, second]) => {
                let point = match (candidate(first, 0), candidate(second, 1)) {
                    (Some(first), Some(second)) => std::cmp::min_by(first, second, |p, q| p.compare(q, 2)),
                    (first, second) => first.or(second)?,
                };
                Some(Meeting::Point(point, Some(1)))
            }
        }
    }

    /// A crossing of the two carriers, if it comes after `after` and is inside both arcs.
    #[inline]
    fn admit(
        &self,
        other: &Self,
        floats: [K::Filter; 2],
        which: usize,
        after: End<&CirclePoint<K>>,
    ) -> Option<CirclePoint<K>> {
        let mut bounds = floats.map(Filter::bounds);
        for (axis, value) in [self, other].iter().filter_map(|piece| piece.carrier.constant()) {
            bounds[axis] = value;
        }
        // Floats turn most points away before one is made.
        let finishes = [&self.ends[1], &other.ends[1]];
        if after.abscissa().is_some_and(|after| bounds[0].hi < after.bounds[0].lo)
            || finishes.iter().any(|finish| bounds[0].lo > finish.bounds[0].hi)
            || !bounds[1].overlaps(self.heights)
            || !bounds[1].overlaps(other.heights)
        {
            return None;
        }
        let roughly = |piece: &Self| piece.carrier.gradient(floats)[1].sign().filter(|_| piece.half != Sign::Zero);
        let halves = [(self, roughly(self)), (other, roughly(other))];
        if halves.iter().any(|(piece, half)| half.is_some_and(|half| half != piece.half)) {
            return None;
        }
        let point = CirclePoint::crossing([&self.carrier, &other.carrier], which, bounds);
        // Arcs of a path share their ends, so an exact comparison with one is the likeliest to refuse the point.
        let inside = finishes.iter().all(|finish| point.compare(finish, 2).is_lt())
            && match after {
                End::Left => true,
                End::Right => false,
                End::Point(after) => point.compare(after, 2).is_gt(),
                End::Bottom(after) => point.compare(after, 1).is_ge(),
                End::Top(after) => point.compare(after, 1).is_gt(),
            }
            && halves
                .iter()
                .all(|(it, half)| half.is_some() || it.half == Sign::Zero || point.half_of(&it.carrier) == it.half);
        inside.then_some(point)
    }
}
