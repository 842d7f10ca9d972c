//! Coordinates, parameters and pictures of paths.

use std::fmt;

use super::curved::likeliest;
use super::float::Xy;
use super::model::{Exact, PathArc, PathPoint};
use super::{FloatCurve, Paths, finite};
use crate::arrangement::{Direction, Edge, End, Geometry, Side};
use crate::family::{Coordinates, Curve, Segments};
use crate::number::{Bounds, Integer, Interval, Point2, Rational, Rect, nearest_f64};
use crate::real::{AlgebraicReal, Kernel};
use crate::{Control, Error, Result};

/// The part of an input curve that runs along an edge.
///
/// Parameters go from 0 to 1 along a curve. That of a circle or a circular arc goes evenly with the angle, and a circle
/// starts at its rightmost point. Those at the ends of a curve are exact, and the others within 10⁻¹².
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct CurveRange {
    /// The index of the curve.
    pub curve: usize,
    /// Its parameter at the edge's source.
    pub source: f64,
    /// Its parameter at the edge's target, which is the lesser if the curve runs against the edge.
    pub target: f64,
}

impl<K: Kernel> Edge<'_, Paths<K>> {
    /// Each time that an input curve runs along the edge, the range of its parameter; ascending by curve.
    pub fn ranges(self, control: &Control) -> Result<Vec<CurveRange>> {
        let ends = [finite(self.end(Side::Source))?, finite(self.end(Side::Target))?];
        let range = |((curve, direction), arc): ((usize, Direction), &PathArc<K>)| {
            let at = |point| arc.input_parameter(point, direction, control);
            Ok(CurveRange { curve, source: at(ends[0])?, target: at(ends[1])? })
        };
        self.runs().zip(self.arcs()).map(range).collect()
    }
}

impl<K: Kernel> PathPoint<K> {
    /// The nearest floats to the coordinates; infinite beyond their range.
    pub fn approximate(&self, control: &Control) -> Result<Point2> {
        if self.is_plain() || self.given().is_some() {
            return Ok(Point2 { x: self.at[0], y: self.at[1] });
        }
        if let Some([x, y]) = self.nearest_to_crossing() {
            return Ok(Point2 { x, y });
        }
        let exact = self.exact(control)?;
        let nearest = |axis: usize| match &*exact {
            Exact::Rational(place) => Ok(place[axis].to_f64()),
            Exact::On { .. } => nearest_f64(
                |precision| exact.enclose(axis, precision, control),
                |value| exact.compare_to(axis, &value.clone().into(), control),
            ),
        };
        Ok(Point2 { x: nearest(0)? + 0.0, y: nearest(1)? + 0.0 })
    }

    /// Floats within `errors[0]` of a crossing of two segments, or within `errors[1]` of any other point; or else the
    /// nearest.
    #[inline]
    pub(crate) fn floats(&self, errors: [f64; 2], control: &Control) -> Result<Xy> {
        let is_straight = self.crossing().is_some_and(|(arcs, _)| arcs[0].is_straight());
        let is_tight = |axis: usize| self.bounds(axis).hi - self.bounds(axis).lo <= errors[usize::from(!is_straight)];
        if is_tight(0) && is_tight(1) { Ok(self.at) } else { self.approximate(control).map(|Point2 { x, y }| [x, y]) }
    }

    /// The nearest floats to a crossing of segments, and for any other point ones with about ten good digits.
    pub(crate) fn close_floats(&self, control: &Control) -> Result<Xy> {
        self.floats([0.0, 1e-10 * self.at[0].abs().max(self.at[1].abs())], control)
    }

    /// The coordinates of a point that was given, or that is a crossing of two segments.
    pub(crate) fn to_rationals(&self, control: &Control) -> Result<Option<[Rational<K::Integer>; 2]>> {
        Ok(if let Exact::Rational(place) = &*self.exact(control)? { Some(place.clone()) } else { None })
    }
}

impl<K: Kernel> PathArc<K> {
    /// The floats of a curved arc's curve. Its parameter is that of [`parameter`](Self::parameter).
    pub(crate) fn floats(&self) -> Option<&FloatCurve> {
        self.bend.as_ref().map(|bend| &bend.carrier.floats)
    }

    /// A good guess at the [`parameter`](Self::parameter) of the source (0) or the target (1).
    #[inline]
    pub(crate) fn parameter_of_end(&self, side: usize) -> f64 {
        self.bend.as_ref().map_or(side as f64, |bend| bend.cuts[if bend.is_rising { side } else { 1 - side }])
    }

    /// The parameter of a point of the arc, on its carrier or along a segment. Bounds that are known already count if
    /// they are at most `width` wide.
    pub(crate) fn parameter(&self, point: &PathPoint<K>, width: f64, control: &Control) -> Result<f64> {
        let known = point.crossing_of(self).filter(|t| t.is_finite() && t.hi - t.lo <= width);
        if let Some(t) = known {
            return Ok(likeliest(t));
        }
        let curved = self.curved();
        for (side, end) in self.ends.iter().enumerate() {
            if point.compare(end, 2, control)?.is_eq() {
                let Some(bend) = &self.bend else { return Ok(side as f64) };
                let Bounds { lo, hi } = bend.range[if bend.is_rising { side } else { 1 - side }];
                if hi - lo > width
                    && let Exact::On { t, .. } = &*end.exact(control)?
                {
                    return t.to_f64(control);
                }
                return Ok(self.parameter_of_end(side));
            }
        }
        match curved {
            Some(curved) => curved
                .locate(point, control)?
                .ok_or_else(|| Error::invalid("the point is not on the arc"))?
                .to_f64(control),
            None => {
                let ([from, to], axis) =
                    (self.ends.each_ref().map(PathPoint::rationals), usize::from(self.is_vertical()));
                let length = &to[axis] - &from[axis];
                let precision = 64 + length.denominator().bit_length() as i64 - length.numerator().bit_length() as i64;
                let value = Rational::from(point.exact(control)?.enclose(axis, precision, control)?.lo);
                Ok((&value - &from[axis]).divided_by(&length)?.to_f64().clamp(0.0, 1.0))
            }
        }
    }

    /// From a [`parameter`](Self::parameter) to that of the input curve, which runs along the arc in this direction.
    pub(crate) fn to_input(&self, t: f64, direction: Direction) -> f64 {
        match (&self.bend, direction) {
            (Some(bend), _) => bend.carrier.window.apply(t),
            (None, Direction::Forward) => t,
            (None, Direction::Backward) => 1.0 - t,
        }
    }

    /// The parameter of a point of the arc on the input curve, within 10⁻¹².
    pub(crate) fn input_parameter(&self, point: &PathPoint<K>, direction: Direction, control: &Control) -> Result<f64> {
        Ok(self.to_input(self.parameter(point, 5e-13, control)?, direction))
    }
}

/// Appends the corners strictly between two ascending parameters, and only a few where the curve is out of `view`.
fn flatten_in(
    curve: &FloatCurve,
    range: [f64; 2],
    Rect { min, max }: &Rect,
    tolerance: f64,
    corners: &mut Vec<Xy>,
    control: &Control,
) -> Result<()> {
    let view = [Bounds { lo: min.x, hi: max.x }, Bounds { lo: min.y, hi: max.y }];
    let mut pending = vec![range];
    while let Some([from, to]) = pending.pop() {
        let controls = curve.part([from, to]);
        if !controls.as_flattened().iter().all(|entry| entry.is_finite()) {
            return Err(Error::invalid("a curve is beyond the range of floats"));
        }
        let extent = [0, 1].map(|axis| {
            controls.iter().map(|point| Bounds::exact(point[axis])).fold(Bounds::exact(controls[0][axis]), Bounds::join)
        });
        let is_seen = (0..2).all(|axis| extent[axis].overlaps(view[axis]));
        let is_large = (0..2).any(|axis| extent[axis].hi - extent[axis].lo > 4.0 * (view[axis].hi - view[axis].lo));
        if is_seen && is_large && to - from > f64::EPSILON {
            pending.extend([[from.midpoint(to), to], [from, from.midpoint(to)]]);
            continue;
        } else if is_seen {
            let keep = |corner| {
                corners.push(corner);
                Ok(())
            };
            curve.flatten([from, to], tolerance, keep, control)?;
        }
        corners.extend((!pending.is_empty()).then(|| curve.at(to)));
    }
    Ok(())
}

impl<K: Kernel> Geometry for Paths<K> {
    type Integer = K::Integer;

    fn point(&self, x: &Rational<K::Integer>, y: &Rational<K::Integer>) -> Self::Point {
        PathPoint::of_rationals([x.clone(), y.clone()])
    }

    fn enclose(&self, point: &Self::Point, precision: i64, control: &Control) -> Result<[Interval<K::Integer>; 2]> {
        let exact = point.exact(control)?;
        Ok([exact.enclose(0, precision, control)?, exact.enclose(1, precision, control)?])
    }

    fn approximate(&self, point: &Self::Point, control: &Control) -> Result<Point2> {
        point.approximate(control)
    }

    fn point_between(
        &self,
        arc: &Self::Arc,
        from: End<&Self::Point>,
        to: End<&Self::Point>,
        control: &Control,
    ) -> Result<Self::Point> {
        let (from, to, axis) = (finite(from)?, finite(to)?, usize::from(arc.is_vertical()));
        let [source, target] = &arc.ends;
        let order = |a: &Self::Point, b| a.compare(b, axis + 1, control);
        if order(from, to)?.is_ge() || order(from, source)?.is_lt() || order(to, target)?.is_gt() {
            return Err(Error::invalid("the two points are not on the arc in ascending order"));
        } else if let Some(curved) = arc.curved() {
            return curved.sample(from, to, control);
        }
        let [lo, hi] = [from.exact(control)?.coordinate(axis, control)?, to.exact(control)?.coordinate(axis, control)?];
        let value = Rational::from(K::Real::rational_between(Some(&lo), Some(&hi), control)?);
        let [source, target] = [source.rationals(), target.rationals()];
        let share = (&value - &source[axis]).divided_by(&(&target[axis] - &source[axis]))?;
        Ok(PathPoint::of_rationals([0, 1].map(|axis| &source[axis] + &(&share * &(&target[axis] - &source[axis])))))
    }

    fn flatten(
        &self,
        arc: &Self::Arc,
        from: End<&Self::Point>,
        to: End<&Self::Point>,
        view: &Rect,
        tolerance: f64,
        control: &Control,
    ) -> Result<Vec<Point2>> {
        let ends = [finite(from)?, finite(to)?];
        let rounded = [ends[0].close_floats(control)?, ends[1].close_floats(control)?];
        let mut corners = Vec::new();
        if let Some(curve) = arc.floats() {
            let [from, to] = [arc.parameter(ends[0], 1.0, control)?, arc.parameter(ends[1], 1.0, control)?];
            flatten_in(curve, [from.min(to), from.max(to)], view, tolerance, &mut corners, control)?;
            if from > to {
                corners.reverse();
            }
        } else if rounded.iter().any(|&[x, y]| x < view.min.x || x > view.max.x || y < view.min.y || y > view.max.y) {
            // The points serve only to be rounded, and these are closer to the ends than any two floats to each other.
            let near = |point| self.enclose(point, 1100, control).map(|both| both.map(|it| Rational::from(it.lo)));
            let [source, target] = arc.ends.each_ref().map(|end| end.rationals().into());
            return Segments::<K>::flatten_part(
                &Curve::segment(source, target)?,
                [near(ends[0])?, near(ends[1])?],
                view,
                control,
            );
        }
        Ok([rounded[0]].into_iter().chain(corners).chain([rounded[1]]).map(|[x, y]| Point2 { x, y }).collect())
    }
}

impl<K: Kernel> Coordinates for Paths<K> {
    type Kernel = K;

    fn coordinates(&self, point: &Self::Point, control: &Control) -> Result<[K::Real; 2]> {
        let exact = point.exact(control)?;
        Ok([exact.coordinate(0, control)?, exact.coordinate(1, control)?])
    }
}

/// The nearest floats.
impl<K: Kernel> fmt::Debug for PathPoint<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Point2 { x, y } = self.approximate(&Control::new()).map_err(|_| fmt::Error)?;
        write!(f, "({x:?}, {y:?})")
    }
}

impl<K: Kernel> fmt::Debug for PathArc<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let curve = self.bend.as_ref().map(|bend| (&bend.carrier.controls, bend.cuts));
        f.debug_struct("PathArc").field("ends", &self.ends).field("curve", &curve).finish()
    }
}
