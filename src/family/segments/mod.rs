//! Segments, rays and lines.

mod exact;
mod geometry;

#[cfg(test)]
mod tests;

use std::cmp::Ordering;
use std::marker::PhantomData;

pub(super) use exact::quotient;
pub use exact::{SegmentArc, SegmentPoint};

use super::{Curve, Shape};
use crate::arrangement::{Direction, End, Family, Meeting, Pieces, Side, bounds_of};
use crate::number::Bounds;
use crate::real::{DefaultKernel, Kernel};
use crate::{Control, Error, Result};

/// The family of segments, rays and lines.
///
/// All its points are rational. A crossing holds its two lines and float bounds, and its integers are computed only
/// where the bounds do not decide.
///
/// ```
/// use zeroset::Control;
/// use zeroset::arrangement::Arrangement;
/// use zeroset::family::{Curve, Segments};
///
/// let curves = [Curve::segment((0, 0), (1, 1))?, Curve::ray((0, 1), (1, -1))?];
/// let arrangement: Arrangement<Segments> = Arrangement::new(Segments::default(), &curves, &Control::new())?;
/// let crossing = arrangement.vertices().find(|vertex| vertex.degree() == 4).unwrap();
/// assert_eq!(crossing.point().to_rationals()[0].to_string(), "1/3");
/// # Ok::<(), zeroset::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Segments<K: Kernel = DefaultKernel>(PhantomData<K>);

impl<K: Kernel> Segments<K> {
    /// Whether this family can take the curve.
    pub(crate) fn covers(curve: &Curve<K::Integer>) -> bool {
        matches!(curve.shape, Shape::Segment(..) | Shape::Ray(..) | Shape::Line(..))
    }
}

impl<K: Kernel> Family for Segments<K> {
    type Curve = Curve<K::Integer>;
    type Point = SegmentPoint<K>;
    type Arc = SegmentArc<K>;

    fn split(&self, curve: &Self::Curve, _: &Control) -> Result<Pieces<Self::Point, Self::Arc>> {
        let (from, to, bounded) = match &curve.shape {
            Shape::Segment(from, to) => (from, to, [true, true]),
            Shape::Ray(from, to) => (from, to, [true, false]),
            Shape::Line(from, to) => (from, to, [false, false]),
            Shape::Circle { .. } | Shape::CircularArc { .. } => {
                return Err(Error::Unsupported("the family `Segments` has no circles; use `Circles`".into()));
            }
            _ => {
                let message = "the family `Segments` has only segments, rays and lines; use `Algebraic`";
                return Err(Error::Unsupported(message.into()));
            }
        };
        let [from, to] = [from, to].map(|[x, y]| SegmentPoint::new(x, y));
        let arc = match from.compare(&to, 2) {
            Ordering::Equal => return Ok(Pieces { arcs: Vec::new(), points: vec![from] }),
            Ordering::Less => (SegmentArc::new(from, to, bounded), Direction::Forward),
            Ordering::Greater => (SegmentArc::new(to, from, [bounded[1], bounded[0]]), Direction::Backward),
        };
        Ok(Pieces { arcs: vec![arc], points: Vec::new() })
    }

    #[inline]
    fn end<'a>(&self, arc: &'a Self::Arc, side: Side) -> End<&'a Self::Point> {
        arc.ends()[side as usize].as_ref()
    }

    #[inline]
    fn is_vertical(&self, arc: &Self::Arc) -> bool {
        arc.is_vertical()
    }

    #[inline]
    fn compare_x(&self, a: &Self::Point, b: &Self::Point, _: &Control) -> Result<Ordering> {
        Ok(a.compare(b, 1))
    }

    #[inline]
    fn compare_points(&self, a: &Self::Point, b: &Self::Point, _: &Control) -> Result<Ordering> {
        Ok(a.compare(b, 2))
    }

    #[inline]
    fn compare_to_arc(&self, point: &Self::Point, arc: &Self::Arc, _: &Control) -> Result<Ordering> {
        Ok(arc.side_of(point))
    }

    fn compare_right(&self, from: End<&Self::Point>, a: &Self::Arc, b: &Self::Arc, _: &Control) -> Result<Ordering> {
        let slopes = a.compare_slopes(b);
        Ok(if matches!(from, End::Left) { slopes.reverse().then_with(|| a.compare_offsets(b)) } else { slopes })
    }

    #[inline]
    fn intersect(
        &self,
        a: &Self::Arc,
        b: &Self::Arc,
        after: End<&Self::Point>,
        _: &Control,
    ) -> Result<Option<Meeting<Self::Point>>> {
        if matches!(after, End::Point(point) if point.is_crossing_of(a, b)) {
            return Ok(None);
        } else if !a.is_vertical() && !b.is_vertical() && a.compare_slopes(b).is_eq() {
            return Ok(a.compare_offsets(b).is_eq().then_some(Meeting::Overlap));
        }
        // The lines meet once. Their point is wanted if it comes after `after` and before both finishes. Each of these
        // tests is as likely to fail as not, so they share one branch.
        let ((x, bounds), [since, ours, theirs]) = (a.crossing_x(b), [bounds_of(self, after), a.last_x(), b.last_x()]);
        if (bounds.hi < since.lo) | (bounds.lo > ours.hi) | (bounds.lo > theirs.hi) {
            return Ok(None);
        }
        let sure = (bounds.lo > since.hi) & (bounds.hi < ours.lo) & (bounds.hi < theirs.lo);
        if !sure && share_an_end(a, b) {
            return Ok(None);
        }
        let point = SegmentPoint::crossing(a, b, [bounds, a.crossing_y(b, x)]);
        let limits = || [after, a.ends()[1].as_ref(), b.ends()[1].as_ref()];
        let wanted = [Ordering::Greater, Ordering::Less, Ordering::Less];
        let order = |limit| match limit {
            End::Left => Ordering::Greater,
            End::Right => Ordering::Less,
            End::Point(limit) => point.compare(limit, 2),
            End::Bottom(limit) => point.compare(limit, 1).then(Ordering::Greater),
            End::Top(limit) => point.compare(limit, 1).then(Ordering::Less),
        };
        Ok((sure || limits().into_iter().map(order).eq(wanted)).then_some(Meeting::Point(point, Some(1))))
    }

    #[inline]
    fn x_bounds(&self, point: &Self::Point) -> Bounds {
        point.bounds[0]
    }
}

/// Whether two arcs start or finish together, as those of a polygon do. That is cheaper to see than their crossing.
fn share_an_end<K: Kernel>(a: &SegmentArc<K>, b: &SegmentArc<K>) -> bool {
    a.ends().iter().zip(b.ends()).any(|ends| matches!(ends, (End::Point(p), End::Point(q)) if p.compare(q, 2).is_eq()))
}
