//! Coordinates and pictures of segments.

use super::{SegmentPoint, Segments};
use crate::arrangement::{End, Family, Geometry};
use crate::family::{Coordinates, Curve, Place};
use crate::number::{Interval, IntoRational, Point2, Rational, Rect};
use crate::real::{AlgebraicReal, Kernel};
use crate::{Control, Result};

fn rounded<K: Kernel>(point: &SegmentPoint<K>) -> Point2 {
    let [x, y] = point.to_floats();
    Point2 { x, y }
}

impl<K: Kernel> Segments<K> {
    /// [`Geometry::flatten`] for the part of a segment between two points, which need only be very close to it.
    pub(in crate::family) fn flatten_part(
        segment: &Curve<K::Integer>,
        ends: [Place<K::Integer>; 2],
        view: &Rect,
        control: &Control,
    ) -> Result<Vec<Point2>> {
        let (family, [from, to]) = (Self::default(), ends.map(|[x, y]| SegmentPoint::new(&x, &y)));
        let line = family.split(segment, control)?.arcs.swap_remove(0).0;
        family.flatten(&line, End::Point(&from), End::Point(&to), view, 1.0, control)
    }
}

impl<K: Kernel> Geometry for Segments<K> {
    type Integer = K::Integer;

    fn point(&self, x: &Rational<K::Integer>, y: &Rational<K::Integer>) -> Self::Point {
        SegmentPoint::new(x, y)
    }

    fn enclose(&self, point: &Self::Point, precision: i64, _: &Control) -> Result<[Interval<K::Integer>; 2]> {
        Ok(point.to_rationals().map(|value| value.enclose(precision)))
    }

    fn approximate(&self, point: &Self::Point, _: &Control) -> Result<Point2> {
        Ok(rounded(point))
    }

    fn point_between(
        &self,
        arc: &Self::Arc,
        from: End<&Self::Point>,
        to: End<&Self::Point>,
        _: &Control,
    ) -> Result<Self::Point> {
        let axis = usize::from(arc.is_vertical());
        let [from, to] = [from, to].map(|end| end.finite().map(|point| point.to_rationals()[axis].clone()));
        let value = match (from, to) {
            (Some(from), Some(to)) => &(&from + &to) * &Rational::ratio(1, 2)?,
            (Some(from), None) => &from + &Rational::from_i64(1),
            (None, Some(to)) => &to - &Rational::from_i64(1),
            (None, None) => Rational::from_i64(0),
        };
        Ok(arc.at(axis, &value))
    }

    fn flatten(
        &self,
        arc: &Self::Arc,
        from: End<&Self::Point>,
        to: End<&Self::Point>,
        view: &Rect,
        _: f64,
        _: &Control,
    ) -> Result<Vec<Point2>> {
        // Rounding an end that is far away could move the line a long way within the view. So the line is cut where its
        // faster coordinate is a little beyond the view: the part between the cuts is short, and the others stay clear.
        let axis = arc.main_axis();
        let along = |point: &Point2| [point.x, point.y][axis];
        let (min, max) = (along(&view.min), along(&view.max));
        let cuts = [(min - (max - min)).next_down().max(f64::MIN), (max + (max - min)).next_up().min(f64::MAX)];
        let mut ends = [from, to].map(|end| end.finite().map(rounded));
        if let [Some(from), Some(to)] = ends
            && [from, to].iter().all(|end| (cuts[0]..=cuts[1]).contains(&along(end)))
        {
            return Ok(vec![from, to]);
        }
        let falls = axis == 1 && arc.falls();
        if falls {
            ends.reverse();
        }
        let mut polyline = Vec::from_iter(ends[0]);
        for cut in cuts {
            if ends[0].is_none_or(|end| along(&end) < cut) && ends[1].is_none_or(|end| cut < along(&end)) {
                polyline.push(rounded(&arc.at(axis, &cut.into_rational()?)));
            }
        }
        polyline.extend(ends[1]);
        // A ray that starts beyond a cut and leads away.
        if polyline.len() == 1 {
            polyline.push(polyline[0]);
        }
        if falls {
            polyline.reverse();
        }
        Ok(polyline)
    }
}

impl<K: Kernel> Coordinates for Segments<K> {
    type Kernel = K;

    fn coordinates(&self, point: &Self::Point, _: &Control) -> Result<[K::Real; 2]> {
        Ok(point.to_rationals().map(|value| K::Real::from_rational(&value)))
    }
}
