//! A family under watch, which counts the sweep's questions or gives wrong answers.

use std::cmp::Ordering;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::*;
use crate::arrangement::{End, Meeting, Pieces, Side};
use crate::family::{Algebraic, Segments};
use crate::number::{Bounds, Interval, Point2, Rect};
use crate::{Error, Result, conformance};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Fault {
    #[default]
    None,
    SwappedEnds,
    NeverVertical,
    PointsNeverEqual,
    XAsPoints,
    WrongBounds,
    NeverOnArc,
    ReversedRight,
    MissedMeetings,
    MeetingAgain,
    EvenMultiplicity,
    WideEnclosure,
    RoughFloats,
    EndAsBetween,
    ShiftedPolyline,
}

#[derive(Default)]
struct Counts {
    equal_points: AtomicUsize,
    to_arc: AtomicUsize,
    right: AtomicUsize,
    intersect: AtomicUsize,
    assisting: AtomicUsize,
}

#[derive(Clone, Default)]
struct Watched {
    inner: Segments,
    fault: Fault,
    /// Whether the sweep waits for `assist` to begin.
    patient: bool,
    counts: Arc<Counts>,
}

type Point = <Segments as Family>::Point;
type Piece = <Segments as Family>::Arc;

impl Family for Watched {
    type Curve = Curve;
    type Point = Point;
    type Arc = Piece;

    fn split(&self, curve: &Curve, control: &Control) -> Result<Pieces<Point, Piece>> {
        self.inner.split(curve, control)
    }

    fn end<'a>(&self, arc: &'a Piece, side: Side) -> End<&'a Point> {
        let start = (side == Side::Start) != (self.fault == Fault::SwappedEnds);
        self.inner.end(arc, if start { Side::Start } else { Side::Finish })
    }

    fn is_vertical(&self, arc: &Piece) -> bool {
        self.fault != Fault::NeverVertical && self.inner.is_vertical(arc)
    }

    fn compare_x(&self, a: &Point, b: &Point, control: &Control) -> Result<Ordering> {
        let order = self.inner.compare_x(a, b, control)?;
        Ok(if self.fault == Fault::XAsPoints { order.then(self.inner.compare_points(b, a, control)?) } else { order })
    }

    fn compare_points(&self, a: &Point, b: &Point, control: &Control) -> Result<Ordering> {
        let order = self.inner.compare_points(a, b, control)?;
        self.counts.equal_points.fetch_add(usize::from(order.is_eq()), Relaxed);
        Ok(if self.fault == Fault::PointsNeverEqual { order.then(Ordering::Less) } else { order })
    }

    fn compare_to_arc(&self, point: &Point, arc: &Piece, control: &Control) -> Result<Ordering> {
        self.counts.to_arc.fetch_add(1, Relaxed);
        let order = self.inner.compare_to_arc(point, arc, control)?;
        Ok(if self.fault == Fault::NeverOnArc { order.then(Ordering::Less) } else { order })
    }

    fn compare_right(&self, from: End<&Point>, a: &Piece, b: &Piece, control: &Control) -> Result<Ordering> {
        self.counts.right.fetch_add(usize::from(from.finite().is_some()), Relaxed);
        let order = self.inner.compare_right(from, a, b, control)?;
        Ok(if self.fault == Fault::ReversedRight { order.reverse() } else { order })
    }

    fn intersect(&self, a: &Piece, b: &Piece, after: End<&Point>, control: &Control) -> Result<Option<Meeting<Point>>> {
        self.counts.intersect.fetch_add(1, Relaxed);
        while self.patient && self.counts.assisting.load(Relaxed) == 0 {
            std::thread::yield_now();
        }
        let after = if self.fault == Fault::MeetingAgain { End::Left } else { after };
        Ok(match (self.inner.intersect(a, b, after, control)?, self.fault) {
            (Some(Meeting::Point(..)), Fault::MissedMeetings) => None,
            (Some(Meeting::Point(point, _)), Fault::EvenMultiplicity) => Some(Meeting::Point(point, Some(2))),
            (meeting, _) => meeting,
        })
    }

    fn x_bounds(&self, point: &Point) -> Bounds {
        let bounds = self.inner.x_bounds(point);
        if self.fault == Fault::WrongBounds { Bounds::exact(-bounds.lo) } else { bounds }
    }

    fn assist(&self, _: &[Piece], control: &Control) {
        self.counts.assisting.fetch_add(1, Relaxed);
        while control.check().is_ok() {
            std::thread::yield_now();
        }
    }
}

impl Geometry for Watched {
    type Integer = BigInt;

    fn point(&self, x: &Rational, y: &Rational) -> Point {
        self.inner.point(x, y)
    }

    fn enclose(&self, point: &Point, precision: i64, control: &Control) -> Result<[Interval; 2]> {
        self.inner.enclose(point, precision - i64::from(self.fault == Fault::WideEnclosure), control)
    }

    fn approximate(&self, point: &Point, control: &Control) -> Result<Point2> {
        let at = self.inner.approximate(point, control)?;
        Ok(if self.fault == Fault::RoughFloats { Point2 { x: at.x.next_up(), ..at } } else { at })
    }

    fn point_between(&self, arc: &Piece, from: End<&Point>, to: End<&Point>, control: &Control) -> Result<Point> {
        match from {
            End::Point(point) if self.fault == Fault::EndAsBetween => Ok(point.clone()),
            _ => self.inner.point_between(arc, from, to, control),
        }
    }

    fn flatten(
        &self,
        arc: &Piece,
        from: End<&Point>,
        to: End<&Point>,
        view: &Rect,
        tolerance: f64,
        control: &Control,
    ) -> Result<Vec<Point2>> {
        let mut polyline = self.inner.flatten(arc, from, to, view, tolerance, control)?;
        if self.fault == Fault::ShiftedPolyline {
            polyline.insert(1, view.max);
        }
        Ok(polyline)
    }
}

#[test]
fn the_built_in_families_conform() {
    for seed in 0..60 {
        let rng = &mut Rng::with_seed(seed);
        let mut input = curves(&straights(rng, 6));
        assert_eq!(conformance::geometry(&<Segments>::default(), &input, FREE), Ok(()), "{input:?}");
        if seed < 20 {
            input.truncate(2);
            input.extend(zero_sets(&polynomials(rng, 3)));
            assert_eq!(conformance::geometry(&<Algebraic>::default(), &input, FREE), Ok(()), "{input:?}");
        }
    }
}

const FAULTS: [(Fault, &str); 14] = [
    (Fault::SwappedEnds, "an arc starts before it finishes"),
    (Fault::NeverVertical, "`is_vertical`"),
    (Fault::PointsNeverEqual, "`compare_points` is a total order"),
    (Fault::XAsPoints, "`compare_x` agrees"),
    (Fault::WrongBounds, "`x_bounds`"),
    (Fault::NeverOnArc, "`compare_to_arc` finds on both arcs"),
    (Fault::ReversedRight, "the order of `compare_right`"),
    (Fault::MissedMeetings, "until their next meeting"),
    (Fault::MeetingAgain, "a point after `after`"),
    (Fault::EvenMultiplicity, "multiplicity is odd"),
    (Fault::WideEnclosure, "as narrow as asked"),
    (Fault::RoughFloats, "the nearest floats"),
    (Fault::EndAsBetween, "`point_between` is on the arc"),
    (Fault::ShiftedPolyline, "within the tolerance"),
];

#[test]
fn conformance_names_the_broken_law() {
    let ends = [((0, 0), (4, 3)), ((0, 0), (4, -1)), ((0, 3), (5, 0)), ((1, -2), (1, 5))];
    let input = ends.map(|(from, to)| Curve::segment(from, to).unwrap());
    for (index, (fault, law)) in FAULTS.into_iter().enumerate() {
        let model = Watched { fault, ..Watched::default() };
        let verdict = conformance::geometry(&model, &input, FREE);
        assert!(matches!(&verdict, Err(Error::Broken(message)) if message.contains(law)), "{fault:?}: {verdict:?}");
        assert_eq!(conformance::family(&model, &input, FREE), if index < 10 { verdict } else { Ok(()) });
    }
}

#[test]
fn a_broken_family_neither_panics_nor_hangs_the_sweep() {
    for (fault, _) in &FAULTS[..10] {
        let mut caught = false;
        for seed in 0..150 {
            let input = curves(&straights(&mut Rng::with_seed(seed), 9));
            let result = Arrangement::new(Watched { fault: *fault, ..Watched::default() }, &input, FREE);
            let verdict = result.and_then(|arrangement| arrangement.validate(FREE));
            assert!(matches!(verdict, Ok(()) | Err(Error::Broken(_))), "{fault:?}: {verdict:?}");
            caught |= verdict.is_err();
        }
        assert!(caught, "{fault:?}");
    }
}

#[test]
fn the_sweep_asks_nothing_that_it_knows() {
    let count = |counter: &AtomicUsize| counter.swap(0, Relaxed);
    let (family, tangent) =
        (Watched::default(), |at: i32| Curve::line((at, at * at), (at + 1, at * at + 2 * at)).unwrap());
    let Counts { equal_points, to_arc, right, intersect, .. } = &*family.counts;
    // No three tangents of a parabola pass through one point.
    let mut general = Arrangement::new(family.clone(), &Vec::from_iter((0..30).map(tangent)), FREE).unwrap();
    assert_eq!((general.vertices().len(), [equal_points, to_arc, right].map(count)), (435, [0; 3]));
    assert!(count(intersect) <= 29 + 3 * 435);
    // Old edges are not intersected with each other again.
    general.insert(&[Curve::segment((0, 1000), (1, 1000)).unwrap()], FREE).unwrap();
    assert!(count(equal_points) == 0 && count(intersect) < 10);
    count(to_arc);
    let pencil: Vec<_> = (0..30).map(|slope| Curve::line((0, 0), (3, slope)).unwrap()).collect();
    Arrangement::new(family.clone(), &pencil, FREE).unwrap();
    assert_eq!([equal_points, to_arc, right].map(count), [28, 0, 0]);
}

#[test]
fn assistance_runs_beside_the_sweep_and_ends_with_it() {
    let input = [Curve::line((0, 0), (1, 1)).unwrap(), Curve::line((0, 1), (1, 0)).unwrap()];
    for threads in [1, 2] {
        let family = Watched { patient: threads > 1, ..Watched::default() };
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        assert_eq!(pool.install(|| Arrangement::new(family.clone(), &input, FREE)).unwrap().faces().len(), 4);
        assert_eq!(family.counts.assisting.load(Relaxed), threads - 1);
    }
}
