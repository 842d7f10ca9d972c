//! The arrangement traits: what the sweep and the queries ask of a family of curves.

use std::cmp::Ordering;

use super::landmark::Landmark;
use crate::internal::Internal;
use crate::number::{Integer, Interval, Point2, Rational, Rect};
use crate::{Control, Result};

/// One of the two ends of an arc.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// The same as [`Side::Source`].
    Start,
    /// The same as [`Side::Target`].
    Finish,
}

#[expect(non_upper_case_globals, reason = "they are used as the variants are, in patterns too")]
impl Side {
    /// The left end, or the lower end of a vertical arc.
    pub const Source: Self = Self::Start;
    /// The right end, or the upper end of a vertical arc.
    pub const Target: Self = Self::Finish;
}

/// Where an arc ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End<P> {
    /// At a point.
    Point(P),
    /// x tends to minus infinity.
    Left,
    /// x tends to plus infinity.
    Right,
    /// y tends to minus infinity at the x of this point, whose y means nothing.
    Bottom(P),
    /// y tends to plus infinity at the x of this point, whose y means nothing.
    Top(P),
}

impl<P> End<P> {
    /// The same end with its point borrowed.
    #[inline]
    pub fn as_ref(&self) -> End<&P> {
        match self {
            Self::Point(point) => End::Point(point),
            Self::Left => End::Left,
            Self::Right => End::Right,
            Self::Bottom(point) => End::Bottom(point),
            Self::Top(point) => End::Top(point),
        }
    }

    /// The same kind of end with another point.
    pub fn map<Q>(self, function: impl FnOnce(P) -> Q) -> End<Q> {
        match self {
            Self::Point(point) => End::Point(function(point)),
            Self::Left => End::Left,
            Self::Right => End::Right,
            Self::Bottom(point) => End::Bottom(function(point)),
            Self::Top(point) => End::Top(function(point)),
        }
    }

    /// The point, unless the end is at infinity.
    pub fn finite(self) -> Option<P> {
        if let Self::Point(point) = self { Some(point) } else { None }
    }

    /// A point with the x of this end, unless that is infinite.
    pub fn abscissa(self) -> Option<P> {
        match self {
            Self::Point(point) | Self::Bottom(point) | Self::Top(point) => Some(point),
            Self::Left | Self::Right => None,
        }
    }
}

/// Which way a curve runs along one of its arcs. Winding numbers depend on it, and nothing else does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    /// From the arc's source to its target; also for curves without a direction.
    Forward,
    /// From the arc's target to its source.
    Backward,
}

/// What [`Family::split`] makes of a curve.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Pieces<P, A> {
    /// The arcs, in any order. They may cross and overlap each other.
    pub arcs: Vec<(A, Direction)>,
    /// Points that become vertices: the isolated points of the curve, and any others on it.
    pub points: Vec<P>,
}

impl<P, A> Default for Pieces<P, A> {
    fn default() -> Self {
        Self { arcs: Vec::new(), points: Vec::new() }
    }
}

/// How two arcs meet.
#[derive(Clone, Debug)]
pub enum Meeting<P> {
    /// In a point, with the intersection multiplicity of the two arcs if the family has it at no cost. The sweep uses
    /// it only to spare comparisons: where it is odd the arcs change sides, and where it is even they do not.
    Point(P, Option<u32>),
    /// Along a piece of positive length.
    Overlap,
}

/// A family of plane curves: all that the sweep needs to know.
///
/// An *arc* is the graph of a continuous function of x over an interval, or a piece of a vertical line. It is more than
/// a point. Two arcs that overlap anywhere must overlap on the whole of their common range, so cut a curve wherever it
/// branches. Points are ordered by x, then by y.
///
/// Every answer must be exact. Apart from [`split`](Self::split), a method fails only when `control` stops it or with
/// [`Error::Position`](crate::Error::Position). Points and arcs made by one value of the type must work with any
/// [compatible](Self::is_compatible) one.
pub trait Family: Clone + Send + Sync {
    /// An input curve.
    type Curve: Sync;
    /// An exact point. Cloning should be cheap.
    type Point: Clone + Send + Sync;
    /// An x-monotone arc. Cloning should be cheap.
    type Arc: Clone + Send + Sync;

    /// Cuts a curve into arcs and points whose union is the curve.
    fn split(&self, curve: &Self::Curve, control: &Control) -> Result<Pieces<Self::Point, Self::Arc>>;

    /// The source or the target of an arc. A vertical arc's source is never `Top`, nor its target `Bottom`.
    fn end<'a>(&self, arc: &'a Self::Arc, side: Side) -> End<&'a Self::Point>;

    /// Whether the arc is a piece of a vertical line.
    fn is_vertical(&self, arc: &Self::Arc) -> bool;

    /// Orders two points by x alone.
    fn compare_x(&self, a: &Self::Point, b: &Self::Point, control: &Control) -> Result<Ordering>;

    /// Orders two points by x, then by y.
    fn compare_points(&self, a: &Self::Point, b: &Self::Point, control: &Control) -> Result<Ordering>;

    /// Whether `point` is below (`Less`), on or above an arc that is not vertical. The x of the point is strictly
    /// between those of the arc's ends.
    fn compare_to_arc(&self, point: &Self::Point, arc: &Self::Arc, control: &Control) -> Result<Ordering>;

    /// Whether `a` is below (`Less`), along or above `b` just to the right of `from`. Neither arc is vertical. Both
    /// start at `from`, which may be at infinity, or pass through it.
    fn compare_right(
        &self,
        from: End<&Self::Point>,
        a: &Self::Arc,
        b: &Self::Arc,
        control: &Control,
    ) -> Result<Ordering>;

    /// The first point after `after` that is inside both arcs, or their overlap.
    ///
    /// `after` is the place of the sweep: both arcs have started by then, neither has finished, and `after` need not be
    /// on either. `Bottom` comes before all points of its x and `Top` after them. At most one arc is vertical. A common
    /// point that is an end of either arc may be reported or passed over, since the sweep stops there anyway.
    fn intersect(
        &self,
        a: &Self::Arc,
        b: &Self::Arc,
        after: End<&Self::Point>,
        control: &Control,
    ) -> Result<Option<Meeting<Self::Point>>>;

    /// Floats around the x of a point. The sweep orders events by them where they are disjoint.
    fn x_bounds(&self, point: &Self::Point) -> crate::number::Bounds {
        let _ = point;
        crate::number::Bounds::UNKNOWN
    }

    /// A hash of a curve, which an arrangement keeps so that it can refuse other curves in place of its own. A family
    /// gives one for all curves or for none.
    #[doc(hidden)]
    fn fingerprint(&self, curve: &Self::Curve, _: Internal) -> Option<u64> {
        let _ = curve;
        None
    }

    /// Whether `other` sweeps in the same coordinates, as it does unless a family can shear the plane. If not, the
    /// points and arcs of the two need not work together, and their arrangements cannot be overlaid.
    fn is_compatible(&self, other: &Self) -> bool {
        let _ = other;
        true
    }

    /// Work that may spare the sweep some, such as analysing pairs of curves ahead of it. If there is more than one
    /// thread, this runs beside the sweep, and `control` stops it when the sweep ends. It must not change any answer.
    fn assist(&self, arcs: &[Self::Arc], control: &Control) {
        let _ = (arcs, control);
    }
}

/// An arc between two places on it.
pub(crate) type Stretch<'a, F> = (&'a <F as Family>::Arc, [End<&'a <F as Family>::Point>; 2]);

/// A family whose points have coordinates: what point location, regions and pictures need beyond [`Family`].
///
/// Coordinates here are always the input's own, even if the family sweeps in others.
pub trait Geometry: Family {
    /// The integers of the coordinates.
    type Integer: Integer;

    /// The point with these coordinates.
    fn point(&self, x: &Rational<Self::Integer>, y: &Rational<Self::Integer>) -> Self::Point;

    /// Intervals around x and y, each at most 2^−`precision` wide.
    fn enclose(&self, point: &Self::Point, precision: i64, control: &Control) -> Result<[Interval<Self::Integer>; 2]>;

    /// The nearest floats to the coordinates; infinite beyond their range.
    fn approximate(&self, point: &Self::Point, control: &Control) -> Result<Point2>;

    /// A point of `arc` strictly between two places on it, `from` before `to`, at which the arc is smooth. The same
    /// arguments always give the same point.
    fn point_between(
        &self,
        arc: &Self::Arc,
        from: End<&Self::Point>,
        to: End<&Self::Point>,
        control: &Control,
    ) -> Result<Self::Point>;

    /// A polyline along `arc` from `from` to `to`, both included, with `from` before `to`. Inside `view`, the arc and
    /// the polyline are within `tolerance` of each other, apart from the rounding of coordinates to floats. Outside
    /// it, the polyline may be coarse but does not stray into the view. Towards an end at infinity it stops at a point
    /// outside the view, beyond which the arc does not come back into it. `tolerance` is positive and `view` finite.
    fn flatten(
        &self,
        arc: &Self::Arc,
        from: End<&Self::Point>,
        to: End<&Self::Point>,
        view: &Rect,
        tolerance: f64,
        control: &Control,
    ) -> Result<Vec<Point2>>;

    /// Points inside some arcs, each between two places, that a picture should hold. No result depends on them.
    #[doc(hidden)]
    fn landmarks(&self, spans: &[Stretch<'_, Self>], _: Internal, control: &Control) -> Result<Vec<Landmark>> {
        let _ = (spans, control);
        Ok(Vec::new())
    }
}
