//! The laws of [`Geometry`].

use std::cmp::Ordering::Equal;

use super::family::{Samples, law};
use crate::arrangement::{Arrangement, End, Geometry, distance};
use crate::number::{Dyadic, Interval, Point2, Rational, Rect};
use crate::{Control, Result};

/// Checks the laws of [`Geometry`], and with them those of [`Family`](crate::arrangement::Family), as
/// [`family`](super::family()) does. It is the stricter test of both, since it can also ask about points inside arcs.
pub fn geometry<F: Geometry>(family: &F, curves: &[F::Curve], control: &Control) -> Result<()> {
    let mut samples = Samples::new(family, curves, control)?;
    samples.check()?;
    for (numerator, denominator) in [(0, 1), (-1, 3), (7, 2)] {
        let place = [Rational::ratio(numerator, denominator)?, Rational::ratio(1 - numerator, 5 * denominator)?];
        let point = family.point(&place[0], &place[1]);
        for (Interval { lo, hi }, exact) in family.enclose(&point, 80, control)?.into_iter().zip(&place) {
            law((lo.into()..=hi.into()).contains(exact), "`enclose` contains the coordinates given to `point`", &[])?;
        }
        check_coordinates(family, &point, &[], control)?;
    }
    let mut inner = Vec::new();
    for (arc, curve) in &samples.arcs {
        let between = |from, to| -> Result<F::Point> {
            let [point, again] =
                [family.point_between(arc, from, to, control)?, family.point_between(arc, from, to, control)?];
            let place = End::Point(&point);
            let inside = samples.order(from, place)?.is_lt() && samples.order(place, to)?.is_lt();
            law(
                inside && samples.side(&point, arc)? == Some(Equal),
                "`point_between` is on the arc, between",
                &[*curve],
            )?;
            law(samples.order(place, End::Point(&again))?.is_eq(), "`point_between` is always the same", &[*curve])?;
            Ok(point)
        };
        let [start, finish] = samples.ends(arc);
        let middle = between(start, finish)?;
        let along = [between(start, End::Point(&middle))?, between(End::Point(&middle), finish)?, middle.clone()];
        check_polyline(family, arc, [start, finish], &along, *curve, control)?;
        check_polyline(family, arc, [End::Point(&along[0]), End::Point(&along[1])], &along, *curve, control)?;
        inner.extend(along.map(|point| (point, *curve)));
    }
    samples.points.append(&mut inner);
    samples.check()?;
    for (point, curve) in &samples.points {
        check_coordinates(family, point, &[*curve], control)?;
    }
    Arrangement::new(family.clone(), curves, control)?.validate(control)
}

fn check_coordinates<F: Geometry>(family: &F, point: &F::Point, curves: &[usize], control: &Control) -> Result<()> {
    let Point2 { x, y } = family.approximate(point, control)?;
    let finest = family.enclose(point, 120, control)?;
    for precision in [-3, 0, 20, 120] {
        for ((interval, finest), float) in family.enclose(point, precision, control)?.iter().zip(&finest).zip([x, y]) {
            law(
                interval.lo <= interval.hi && interval.is_within(precision),
                "`enclose` is as narrow as asked",
                curves,
            )?;
            law(interval.overlaps(finest), "`enclose` contains the point at every precision", curves)?;
            // Rounding is monotone.
            let [lo, hi] = [&interval.lo, &interval.hi].map(Dyadic::to_f64);
            law(lo <= float && float <= hi, "`approximate` gives the nearest floats", curves)?;
        }
    }
    Ok(())
}

/// Checks a polyline between two `ends` against some points `along` it, in a view around the last of those.
fn check_polyline<F: Geometry>(
    family: &F,
    arc: &F::Arc,
    ends: [End<&F::Point>; 2],
    along: &[F::Point; 3],
    curve: usize,
    control: &Control,
) -> Result<()> {
    let along = along.iter().map(|point| family.approximate(point, control)).collect::<Result<Vec<_>>>()?;
    let Point2 { x, y } = along[2];
    // The view is large enough for the rounding of floats to be far below the tolerance.
    let reach = along.iter().map(|at| 2.0 * (at.x - x).hypot(at.y - y)).fold(1e-6 * x.hypot(y), f64::max);
    if !(4.0 * reach + x.hypot(y)).is_finite() || reach < f64::MIN_POSITIVE.sqrt() {
        return Ok(());
    }
    let view = Rect { min: Point2 { x: x - reach, y: y - reach }, max: Point2 { x: x + reach, y: y + reach } };
    let tolerance = reach / 1024.0;
    let polyline = family.flatten(arc, ends[0], ends[1], &view, tolerance, control)?;
    for (end, found) in ends.into_iter().zip([polyline.first(), polyline.last()]) {
        let right = match (end, found) {
            (End::Point(point), Some(found)) => {
                let exact = family.approximate(point, control)?;
                exact == *found || distance(exact, *found, *found) <= tolerance + 1e-12 * exact.x.hypot(exact.y)
            }
            (_, found) => found.is_some_and(|at| (at.x - x).abs().max((at.y - y).abs()) >= reach * (1.0 - 1e-6)),
        };
        law(right, "`flatten` stops at each finite end, and outside the view towards an infinite one", &[curve])?;
    }
    let near = |&point: &Point2| polyline.windows(2).any(|pair| distance(point, pair[0], pair[1]) <= 1.001 * tolerance);
    law(along.iter().all(near), "`flatten` keeps within the tolerance", &[curve])
}
