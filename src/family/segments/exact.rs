//! Points and lines of the segment family: float bounds first, integers on demand.
//!
//! Every float here comes out of the [`Filter`], so its error bounds are the filter's own.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::sync::{Arc, OnceLock};

use crate::arrangement::End;
use crate::number::{Bounds, Dyadic, Filter, Integer, Nearest, Point2, Rational, Ring, Round, Sign};
use crate::real::Kernel;
use crate::{Control, Result};

/// Homogeneous coordinates: the point (x/w, y/w) with w > 0, or the line ax + by + c = 0.
type Triple<I> = [I; 3];

fn determinant<I: Integer>(a: &I, b: &I, c: &I, d: &I) -> I {
    let mut result = a.times(d);
    result.sub_in(&b.times(c));
    result
}

/// The line through two points, or the point on two lines, up to sign.
fn cross<I: Integer>(u: &Triple<I>, v: &Triple<I>) -> Triple<I> {
    [(1, 2), (2, 0), (0, 1)].map(|(i, j)| determinant(&u[i], &u[j], &v[i], &v[j]))
}

/// Bounds on a quotient; exact for floats over 1 or another power of two.
pub(in crate::family) fn quotient<K: Kernel>(numerator: &K::Integer, denominator: &K::Integer) -> Bounds {
    if !K::Filter::ACTIVE {
        return Bounds::UNKNOWN;
    } else if numerator.is_zero() {
        return Bounds::exact(0.0);
    }
    let shift = denominator.bit_length() as i64 - 1;
    let scaled = Bounds::of_integer(numerator, -shift);
    if denominator.low_zeros() as i64 == shift {
        return scaled;
    }
    (K::Filter::from_bounds(scaled) / K::Filter::from_bounds(Bounds::of_integer(denominator, -shift))).bounds()
}

#[derive(Clone)]
enum Source<K: Kernel> {
    Given(Arc<Triple<K::Integer>>),
    Crossing(SegmentArc<K>, SegmentArc<K>),
}

/// A point of [`Segments`](super::Segments). Its coordinates are rational.
#[derive(Clone)]
pub struct SegmentPoint<K: Kernel> {
    pub(super) bounds: [Bounds; 2],
    source: Source<K>,
}

impl<K: Kernel> SegmentPoint<K> {
    pub(super) fn new(x: &Rational<K::Integer>, y: &Rational<K::Integer>) -> Self {
        let (p, q) = (x.denominator(), y.denominator());
        let triple = if p == q {
            [x.numerator().clone(), y.numerator().clone(), p.clone()]
        } else {
            [x.numerator().times(q), y.numerator().times(p), p.times(q)]
        };
        let bounds = [x, y].map(|value| quotient::<K>(value.numerator(), value.denominator()));
        Self { bounds, source: Source::Given(Arc::new(triple)) }
    }

    /// The point on the lines of two arcs that are not parallel, with bounds on it.
    #[inline]
    pub(super) fn crossing(a: &SegmentArc<K>, b: &SegmentArc<K>, bounds: [Bounds; 2]) -> Self {
        Self { bounds, source: Source::Crossing(a.clone(), b.clone()) }
    }

    fn triple(&self) -> Cow<'_, Triple<K::Integer>> {
        match &self.source {
            Source::Given(triple) => Cow::Borrowed(triple),
            Source::Crossing(a, b) => {
                let mut triple = cross(&a.0.line, &b.0.line);
                if triple[2].signum() == Sign::Negative {
                    triple.iter_mut().for_each(Ring::negate);
                }
                Cow::Owned(triple)
            }
        }
    }

    /// The exact x and y.
    pub fn to_rationals(&self) -> [Rational<K::Integer>; 2] {
        let [x, y, w] = self.triple().into_owned();
        [Rational::reduced(x, w.clone()), Rational::reduced(y, w)]
    }

    /// The nearest floats to the coordinates; infinite beyond their range.
    ///
    /// This cannot fail. It has the form of the method of the other families' points, which may have long to work.
    pub fn approximate(&self, _: &Control) -> Result<Point2> {
        let [x, y] = self.to_floats();
        Ok(Point2 { x, y })
    }

    /// The nearest floats to x and y.
    pub(super) fn to_floats(&self) -> [f64; 2] {
        if self.bounds.iter().all(|bounds| bounds.lo == bounds.hi) {
            return self.bounds.map(|bounds| bounds.lo + 0.0);
        }
        if let (Source::Crossing(a, b), true) = (&self.source, K::Filter::ACTIVE) {
            let mut nearest = Nearest::new(self.bounds);
            nearest.on_both::<K::Filter>([a.equation(), b.equation()]);
            if let [Some(x), Some(y)] = nearest.floats {
                return [x, y];
            }
        }
        let triple = self.triple();
        [0, 1].map(|axis| {
            // The magnitude of the quotient is cut to at least 62 bits, and one more bit says whether that lost any.
            let shift = 63 + triple[2].bit_length() as i64 - triple[axis].bit_length() as i64;
            let (mut head, rest) = triple[axis].shifted(shift.max(0)).divide(&triple[2].shifted((-shift).max(0)));
            head.shift_left(1);
            head.add_in(&K::Integer::from_i64(rest.signum() as i64));
            Dyadic::new(head, -shift - 1).to_f64() + 0.0
        })
    }

    /// Whether the point was made as the crossing of these arcs.
    #[inline]
    pub(super) fn is_crossing_of(&self, a: &SegmentArc<K>, b: &SegmentArc<K>) -> bool {
        matches!(&self.source, Source::Crossing(p, q) if (p.is(a) & q.is(b)) | (p.is(b) & q.is(a)))
    }

    /// The order by the first `axes` coordinates.
    #[inline]
    pub(super) fn compare(&self, other: &Self, axes: usize) -> Ordering {
        Bounds::compare_points(&self.bounds, &other.bounds, axes)
            .unwrap_or_else(|axis| self.compare_exactly(other, axis..axes))
    }

    #[cold]
    fn compare_exactly(&self, other: &Self, axes: std::ops::Range<usize>) -> Ordering {
        if matches!(&self.source, Source::Crossing(a, b) if other.is_crossing_of(a, b)) {
            return Ordering::Equal;
        }
        let (p, q) = (self.triple(), other.triple());
        let along = |axis: usize| {
            if p[2] == q[2] { p[axis].cmp(&q[axis]) } else { p[axis].times(&q[2]).cmp(&q[axis].times(&p[2])) }
        };
        axes.map(along).find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
    }
}

/// The nearest floats, or with `{:#?}` the exact coordinates.
impl<K: Kernel> fmt::Debug for SegmentPoint<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !f.alternate() {
            let [x, y] = self.to_floats();
            return write!(f, "({x:?}, {y:?})");
        }
        let [x, y] = self.to_rationals();
        write!(f, "({x}, {y})")
    }
}

/// What a search for a crossing reads comes first, to be together in the cache.
#[repr(C)]
struct Support<K: Kernel> {
    /// The line is y = slope·x + offset, unless it is vertical.
    slope: K::Filter,
    offset: K::Filter,
    last_x: Bounds,
    /// The coordinate that is constant along the line, if one is, and bounds on it.
    constant: Option<(usize, Bounds)>,
    ends: [End<SegmentPoint<K>>; 2],
    /// With b > 0, or else b = 0.
    line: Triple<K::Integer>,
    equation: OnceLock<Box<Round>>,
}

/// An arc of [`Segments`](super::Segments): a whole segment, ray or line.
#[derive(Clone)]
pub struct SegmentArc<K: Kernel>(Arc<Support<K>>);

impl<K: Kernel> SegmentArc<K> {
    /// The arc through `first` < `second`, which goes on to infinity beyond each of them that is not `bounded`.
    pub(super) fn new(first: SegmentPoint<K>, second: SegmentPoint<K>, bounded: [bool; 2]) -> Self {
        // Its b is the difference of the two x, times both positive weights.
        let line = cross(&first.triple(), &second.triple());
        let vertical = line[1].is_zero();
        let ratio = |of: usize| {
            -K::Filter::from_bounds(if vertical { Bounds::UNKNOWN } else { quotient::<K>(&line[of], &line[1]) })
        };
        let constant = (0..2).find(|axis| line[1 - axis].is_zero()).map(|axis| (axis, first.bounds[axis]));
        let far = |end, upright: fn(_) -> _, point| if vertical { upright(point) } else { end };
        let start = if bounded[0] { End::Point(first) } else { far(End::Left, End::Bottom, first) };
        let finish = if bounded[1] { End::Point(second) } else { far(End::Right, End::Top, second) };
        let last_x =
            finish.as_ref().abscissa().map_or(Bounds { lo: f64::INFINITY, hi: f64::INFINITY }, |end| end.bounds[0]);
        Self(Arc::new(Support {
            slope: ratio(0),
            offset: ratio(2),
            last_x,
            constant,
            ends: [start, finish],
            line,
            equation: OnceLock::new(),
        }))
    }

    fn equation(&self) -> &Round {
        let [b, c, d] = &self.0.line;
        self.0.equation.get_or_init(|| Box::new(Round::new([&K::Integer::from_i64(0), b, c, d])))
    }

    #[inline]
    fn is(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    #[inline]
    pub(super) fn ends(&self) -> &[End<SegmentPoint<K>>; 2] {
        &self.0.ends
    }

    #[inline]
    pub(super) fn is_vertical(&self) -> bool {
        matches!(self.0.constant, Some((0, _)))
    }

    /// Whether y decreases from start to finish.
    pub(super) fn falls(&self) -> bool {
        self.0.line[0].signum() == Sign::Positive
    }

    /// The axis along which the line moves at least as fast as along the other.
    pub(super) fn main_axis(&self) -> usize {
        usize::from(self.0.line[0].absolute() > self.0.line[1])
    }

    /// The point of the line whose coordinate `axis`, which is not constant, is `value`.
    pub(super) fn at(&self, axis: usize, value: &Rational<K::Integer>) -> SegmentPoint<K> {
        let line = &self.0.line;
        let sum = line[axis].times(value.numerator()).plus(&line[2].times(value.denominator()));
        let other = Rational::reduced(sum.negated(), line[1 - axis].times(value.denominator()));
        if axis == 0 { SegmentPoint::new(value, &other) } else { SegmentPoint::new(&other, value) }
    }

    /// Whether a point is below, on or above a line that is not vertical.
    pub(super) fn side_of(&self, point: &SegmentPoint<K>) -> Ordering {
        let filtered = match self.0.constant {
            Some((_, y)) => point.bounds[1].compare(y),
            None => {
                let [x, y] = point.bounds.map(K::Filter::from_bounds);
                (y - (self.0.slope * x + self.0.offset)).sign().map(Ordering::from)
            }
        };
        filtered.unwrap_or_else(|| {
            let mut value = K::Integer::from_i64(0);
            self.0.line.iter().zip(point.triple().iter()).for_each(|(a, b)| value.add_in(&a.times(b)));
            value.signum().into()
        })
    }

    /// The order of the slopes of two lines that are not vertical.
    #[inline]
    pub(super) fn compare_slopes(&self, other: &Self) -> Ordering {
        if self.0.constant.is_some() && other.0.constant.is_some() {
            return Ordering::Equal;
        }
        (self.0.slope - other.0.slope).sign().map_or_else(|| self.compare_slopes_exactly(other), Ordering::from)
    }

    #[cold]
    fn compare_slopes_exactly(&self, other: &Self) -> Ordering {
        let (u, v) = (&self.0.line, &other.0.line);
        v[0].times(&u[1]).cmp(&u[0].times(&v[1]))
    }

    /// The order of two parallel lines that are not vertical.
    pub(super) fn compare_offsets(&self, other: &Self) -> Ordering {
        let (u, v) = (&self.0.line, &other.0.line);
        let exact = || v[2].times(&u[1]).cmp(&u[2].times(&v[1]));
        (self.0.offset - other.0.offset).sign().map_or_else(exact, Ordering::from)
    }

    /// Bounds on the x of its target.
    #[inline]
    pub(super) fn last_x(&self) -> Bounds {
        self.0.last_x
    }

    /// The x of the common point of two lines that are not parallel, and bounds on it. A constant coordinate keeps its
    /// own bounds, which are often exact and then settle ties without integers.
    #[inline]
    pub(super) fn crossing_x(&self, other: &Self) -> (K::Filter, Bounds) {
        let (a, b) = (&*self.0, &*other.0);
        if let (Some((0, x)), _) | (_, Some((0, x))) = (a.constant, b.constant) {
            return (K::Filter::from_bounds(x), x);
        }
        let x = (b.offset - a.offset) / (a.slope - b.slope);
        (x, x.bounds())
    }

    /// Bounds on its y.
    #[inline]
    pub(super) fn crossing_y(&self, other: &Self, x: K::Filter) -> Bounds {
        if let (Some((1, y)), _) | (_, Some((1, y))) = (self.0.constant, other.0.constant) {
            return y;
        }
        let line = if other.is_vertical() { &self.0 } else { &other.0 };
        (line.slope * x + line.offset).bounds()
    }
}

impl<K: Kernel> fmt::Debug for SegmentArc<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SegmentArc").field("line", &self.0.line).field("ends", &self.0.ends).finish()
    }
}
