//! The predicates on arcs: each tries its filters, and then exact arithmetic.

use std::cmp::Ordering;

use super::curved::weak_sign;
use super::exact::Curved;
use super::model::{PathArc, PathPoint};
use crate::arrangement::{End, Meeting};
use crate::number::Bounds;
use crate::real::Kernel;
use crate::{Control, Error, Result};

/// Whether a point comes strictly after a place of the sweep.
fn is_after<K: Kernel>(point: &PathPoint<K>, place: End<&PathPoint<K>>, control: &Control) -> Result<bool> {
    Ok(match place {
        End::Left => true,
        End::Right => false,
        End::Bottom(other) => point.compare(other, 1, control)?.is_ge(),
        End::Top(other) => point.compare(other, 1, control)?.is_gt(),
        End::Point(other) => point.compare(other, 2, control)?.is_gt(),
    })
}

impl<K: Kernel> PathArc<K> {
    #[inline]
    pub(super) fn curved(&self) -> Option<Curved<'_, K>> {
        self.bend.as_deref().map(|bend| Curved(self, bend))
    }

    #[inline]
    pub(super) fn is_vertical(&self) -> bool {
        let [a, b] = &self.ends;
        if a.is_plain() && b.is_plain() {
            return a.at[0] == b.at[0];
        }
        self.bend
            .as_ref()
            .map_or_else(|| a.at[0] == b.at[0] && a.rationals()[0] == b.rationals()[0], |bend| bend.is_vertical)
    }

    /// Whether a point strictly between the x of the ends is below, on or above the arc.
    #[inline]
    pub(super) fn side_of(&self, point: &PathPoint<K>, control: &Control) -> Result<Ordering> {
        let (y, heights) = (point.bounds(1), self.heights());
        let (below, above) = (y.hi <= heights.lo, y.lo >= heights.hi);
        // All bounds of this family are exact, or strict on both sides. So only a level arc has a point inside it that
        // is right on one of its bounds, and then both tests hold.
        if below != above {
            return Ok(if below { Ordering::Less } else { Ordering::Greater });
        }
        self.side_within_heights(point, control)
    }

    fn side_within_heights(&self, point: &PathPoint<K>, control: &Control) -> Result<Ordering> {
        match self.curved() {
            None => match self.side_roughly(point) {
                Some(sign) => Ok(sign.into()),
                None => Ok(point.exact(control)?.sign_of(&self.line(), control)?.into()),
            },
            Some(_) if point.crossing_of(self).is_some() => Ok(Ordering::Equal),
            Some(curved) => curved.1.side_roughly(point).map_or_else(|| curved.side_exactly(point, control), Ok),
        }
    }

    /// Whether `other` is to come first in a pair with a curved arc. A segment never does, and otherwise the order
    /// does not depend on how the two are given, so that the filters find the same bounds each time.
    fn follows(&self, other: &Self) -> bool {
        let key = |arc: &Self| {
            arc.bend.as_ref().map(|bend| (arc.ends[0].at, arc.ends[1].at, bend.heights.lo, bend.heights.hi))
        };
        key(self) < key(other)
    }

    /// The order of two arcs, neither vertical, just right of a common point.
    #[inline]
    pub(super) fn compare_right(&self, other: &Self, from: &PathPoint<K>, control: &Control) -> Result<Ordering> {
        if let Some(order) = self.compare_heights(other) {
            return Ok(order);
        }
        let (first, second) = if self.follows(other) { (other, self) } else { (self, other) };
        let order = match first.curved() {
            None => second.side_of_given(&first.ends[1]).into(),
            Some(curved) => curved.compare_right(second, from, control)?,
        };
        Ok(if std::ptr::eq(first, self) { order } else { order.reverse() })
    }

    /// [`Family::intersect`](crate::arrangement::Family::intersect), for arcs that their heights do not part.
    pub(super) fn intersect(
        &self,
        other: &Self,
        after: End<&PathPoint<K>>,
        control: &Control,
    ) -> Result<Option<Meeting<PathPoint<K>>>> {
        if after.finite().is_some_and(|point| point.is_last_crossing(self, other)) {
            return Ok(None);
        } else if !self.is_straight() || !other.is_straight() {
            let (first, second) = if self.follows(other) { (other, self) } else { (self, other) };
            return first.curved().expect("a curved arc comes first").intersect(second, after, control);
        }
        Ok(match self.lie(other) {
            Ordering::Equal => Some(Meeting::Overlap),
            Ordering::Less => {
                let point = self.cross_segment(other);
                is_after(&point, after, control)?.then_some(Meeting::Point(point, Some(1)))
            }
            _ => None,
        })
    }
}

impl<'a, K: Kernel> Curved<'a, K> {
    fn compare_right(self, other: &'a PathArc<K>, from: &PathPoint<K>, control: &Control) -> Result<Ordering> {
        let Self(arc, bend) = self;
        let rough = match &other.bend {
            None => weak_sign(&bend.sides(other)).map(Ordering::from),
            Some(theirs) => (arc.is(other) || bend.is_copy_of(theirs)).then_some(Ordering::Equal),
        };
        rough.or_else(|| arc.compare_tangents(other, from)).map_or_else(|| self.order_after(other, from, control), Ok)
    }

    /// The order of two arcs just right of a point's x, where both go on. It is their order at any x before the next
    /// candidate for a meeting.
    #[cold]
    fn order_after(self, other: &'a PathArc<K>, from: &PathPoint<K>, control: &Control) -> Result<Ordering> {
        let candidates = self.candidates(other, control)?;
        let mut limit = &self.0.ends[1];
        for point in &candidates.points {
            if point.compare(from, 1, control)?.is_gt() {
                limit = point;
                break;
            }
        }
        if other.ends[1].compare(limit, 1, control)?.is_lt() {
            limit = &other.ends[1];
        }
        if from.compare(limit, 1, control)?.is_ge() {
            return Err(Error::invalid("the arcs do not both go on to the right of the point"));
        }
        other.side_of(&self.sample(from, limit, control)?, control)
    }

    /// Whether a point of this arc comes after `after`, and is strictly between the ends of the other.
    fn is_ahead(
        point: &PathPoint<K>,
        other: &PathArc<K>,
        after: End<&PathPoint<K>>,
        control: &Control,
    ) -> Result<bool> {
        // Floats turn most points away before any comparison can be a dear one.
        let [x, source, target] = [point, &other.ends[0], &other.ends[1]].map(|point| point.bounds(0));
        if !x.overlaps(Bounds { lo: source.lo, hi: target.hi }) || !point.bounds(1).overlaps(other.heights()) {
            return Ok(false);
        }
        Ok(is_after(point, after, control)?
            && point.compare(&other.ends[1], 2, control)?.is_lt()
            && point.compare(&other.ends[0], 2, control)?.is_gt())
    }

    fn intersect(
        self,
        other: &'a PathArc<K>,
        after: End<&PathPoint<K>>,
        control: &Control,
    ) -> Result<Option<Meeting<PathPoint<K>>>> {
        let Self(arc, bend) = self;
        if arc.is(other) || other.bend.as_ref().is_some_and(|theirs| bend.is_copy_of(theirs)) {
            return Ok(Some(Meeting::Overlap));
        }
        let least_x = after.abscissa().map_or(f64::NEG_INFINITY, |point| point.bounds(0).lo);
        let Some(points) = arc.cross_roughly(bend, other, least_x) else {
            return self.intersect_exactly(other, after, control);
        };
        let mut first: Option<PathPoint<K>> = None;
        for point in points {
            let is_earlier = |first: &PathPoint<K>| point.compare(first, 2, control).map(Ordering::is_lt);
            if Self::is_ahead(&point, other, after, control)? && first.as_ref().map_or(Ok(true), is_earlier)? {
                first = Some(point);
            }
        }
        Ok(first.map(|point| Meeting::Point(point, Some(1))))
    }

    #[cold]
    fn intersect_exactly(
        self,
        other: &'a PathArc<K>,
        after: End<&PathPoint<K>>,
        control: &Control,
    ) -> Result<Option<Meeting<PathPoint<K>>>> {
        let (arc, candidates) = (self.0, self.candidates(other, control)?);
        if candidates.is_shared {
            let later = |a: &'a PathPoint<K>, b| Ok::<_, Error>(if a.compare(b, 1, control)?.is_lt() { b } else { a });
            let start = later(&arc.ends[0], &other.ends[0])?;
            let goes_on = |arc: &PathArc<K>| start.compare(&arc.ends[1], 1, control).map(Ordering::is_lt);
            if goes_on(arc)? && goes_on(other)? && self.order_after(other, start, control)?.is_eq() {
                return Ok(Some(Meeting::Overlap));
            }
        }
        for point in &candidates.points {
            if !Self::is_ahead(point, other, after, control)? {
                continue;
            }
            let is_on_other = match other.curved() {
                // A candidate is on the segment's line.
                None => true,
                Some(theirs) => theirs.locate(point, control)?.is_some(),
            };
            if is_on_other {
                return Ok(Some(Meeting::Point(point.clone(), None)));
            }
        }
        Ok(None)
    }
}
