//! Coordinates and pictures of circles.

use super::arc::Piece;
use super::surd::{Exact, floor_root};
use super::{CirclePoint, Circles, finite};
use crate::arrangement::{End, Geometry};
use crate::family::{Coordinates, Curve, Segments};
use crate::number::{Dyadic, Integer, Interval, Point2, Rational, Rect, Ring, Sign};
use crate::polynomial::Poly;
use crate::real::{AlgebraicReal, Kernel};
use crate::{Control, Error, Result};

impl<K: Kernel> Geometry for Circles<K> {
    type Integer = K::Integer;

    fn point(&self, x: &Rational<K::Integer>, y: &Rational<K::Integer>) -> Self::Point {
        CirclePoint::new(Exact::rational([x, y]))
    }

    fn enclose(&self, point: &Self::Point, precision: i64, _: &Control) -> Result<[Interval<K::Integer>; 2]> {
        let exact = point.exact();
        Ok([0, 1].map(|axis| exact.enclose(axis, precision)))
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
        let (from, to, axis) = (finite(from)?.exact(), finite(to)?.exact(), usize::from(arc.0.is_vertical()));
        let mut precision = 32;
        loop {
            let (low, high) = (from.enclose(axis, precision).hi, to.enclose(axis, precision).lo);
            if low < high {
                // A simple number from the middle half keeps clear of both ends.
                let middle = low.midpoint(&high);
                let value = Dyadic::simplest_between(Some(&low.midpoint(&middle)), Some(&middle.midpoint(&high)));
                return Ok(CirclePoint::new(arc.0.carrier.at(axis, &value.into(), arc.0.half)));
            } else if precision == 32 && from.compare(&to, axis).is_ge() {
                return Err(Error::invalid("no point lies between two that are not in ascending order"));
            }
            control.check()?;
            precision *= 2;
        }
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
        let rounded = [self.approximate(ends[0], control)?, self.approximate(ends[1], control)?];
        let within = |point: &Point2| {
            (view.min.x..=view.max.x).contains(&point.x) && (view.min.y..=view.max.y).contains(&point.y)
        };
        if arc.0.carrier.is_circle() {
            let mut polyline = vec![rounded[0]];
            bend(&arc.0, ends, view, tolerance, &mut polyline, control)?;
            polyline.push(rounded[1]);
            Ok(polyline)
        } else if rounded.iter().all(within) {
            Ok(rounded.into())
        } else {
            // The points serve only to be rounded, and these are closer to the ends than any two floats to each other.
            let [a, b, from, to] = [&arc.0.ends[0], &arc.0.ends[1], ends[0], ends[1]].map(|point| {
                let exact = point.exact();
                exact.as_rational(0).zip(exact.as_rational(1)).unwrap_or_else(|| exact.near(1100).into())
            });
            Segments::<K>::flatten_part(&Curve::segment(a, b)?, [from, to].map(Into::into), view, control)
        }
    }
}

/// Appends the corners between two points of a circular arc.
///
/// A chord of length c on at most half a circle is within min(c/2, c²/4r) of its arc. Chords near the view are halved
/// until that is small, and until they are too short for the rounding of their ends to move them. This is done in fixed
/// point, since the centre of a flat arc may be further away than floats can resolve.
fn bend<K: Kernel>(
    piece: &Piece<K>,
    ends: [&CirclePoint<K>; 2],
    view: &Rect,
    tolerance: f64,
    polyline: &mut Vec<Point2>,
    control: &Control,
) -> Result<()> {
    let exactly =
        |value: f64| Dyadic::<K::Integer>::from_f64(value).ok_or_else(|| Error::invalid("the view must be finite"));
    let width = (view.max.x - view.min.x).max(view.max.y - view.min.y).max(tolerance).min(f64::MAX);
    let tolerance = exactly(tolerance.min(width).max(width * f64::EPSILON).max(f64::MIN_POSITIVE))?;
    let ([a, b, c, _], spread) = (&piece.carrier.equation, piece.carrier.spread());
    // Rounding a chord's length c puts the middle of its arc r/c units off the circle. That tilts the next chord, and
    // moves its middle by (r/c)² units along the circle. Chords stay longer than about the tolerance.
    let (fine, large) = (tolerance.size().unwrap_or(0), spread.bit_length() as i64 / 2 - a.bit_length() as i64);
    let places = (16 - fine + 2 * (large - fine).max(0)).max(0);
    let fixed = |value: &Dyadic<K::Integer>| value.mantissa().shifted(value.exponent() + places);
    let over = |value: K::Integer| value.divide(&a.shifted(1)).0;
    let (centre, radius) =
        ([b, c].map(|it| over(it.negated().shifted(places))), over(floor_root(&spread.shifted(2 * places))));
    let corner = |point: &Point2| Ok::<_, Error>([fixed(&exactly(point.x)?), fixed(&exactly(point.y)?)]);
    let (min, max) = (corner(&view.min)?, corner(&view.max)?);
    let longest = fixed(&tolerance).times(&radius).shifted(1).min(fixed(&exactly(width)?).power(2));
    let longest = floor_root(&longest).max(fixed(&tolerance));

    let [mut from, to] = ends.map(|end| {
        let exact = end.exact();
        [0, 1].map(|axis| fixed(&exact.enclose(axis, places).lo))
    });
    let mut ahead = vec![to];
    while let Some(to) = ahead.last() {
        control.check()?;
        let step = [to[0].minus(&from[0]), to[1].minus(&from[1])];
        let length = floor_root(&step[0].power(2).plus(&step[1].power(2)));
        // The arc stays within a chord's length of its start.
        let margin = length.shifted(1);
        let near = (0..2).all(|axis| from[axis].plus(&margin) >= min[axis] && from[axis].minus(&margin) <= max[axis]);
        if near && length > longest {
            let normal = if piece.half == Sign::Positive { [(1, -1), (0, 1)] } else { [(1, 1), (0, -1)] };
            ahead.push([0, 1].map(|axis| {
                let mut reach = step[normal[axis].0].times(&radius).divide(&length).0;
                reach.scale_in(normal[axis].1);
                reach.plus(&centre[axis])
            }));
            continue;
        }
        from = ahead.swap_remove(ahead.len() - 1);
        if !ahead.is_empty() {
            let [x, y] = from.clone().map(|value| Dyadic::new(value, -places).to_f64());
            polyline.push(Point2 { x, y });
        }
    }
    Ok(())
}

impl<K: Kernel> Coordinates for Circles<K> {
    type Kernel = K;

    fn coordinates(&self, point: &Self::Point, control: &Control) -> Result<[K::Real; 2]> {
        let exact = point.exact().into_owned().simplified();
        let real = |axis: usize| {
            if let Some(value) = exact.as_rational(axis) {
                return Ok(K::Real::from_rational(&value));
            }
            let surd = &exact.coordinates[axis];
            let linear = Poly::new(vec![surd.plain.negated(), exact.weight.clone()]);
            let quadratic =
                (linear.power(2) - Poly::constant(surd.root_squared(&exact.radicand))).primitive_part(control)?;
            let root =
                K::Real::isolate(&quadratic, control)?.into_iter().nth((surd.root.signum() == Sign::Positive).into());
            root.ok_or_else(|| Error::broken("`isolate` missed a root of a quadratic"))
        };
        Ok([real(0)?, real(1)?])
    }
}
