//! Points of the circle family: float bounds first, surds on demand.

use std::borrow::Cow;
use std::cell::LazyCell;
use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

use super::carrier::Carrier;
use super::surd::{Exact, Surd};
use crate::family::segments::quotient;
use crate::number::{Bounds, Filter, Integer, Nearest, Point2, Ring, Sign, nearest_f64};
use crate::real::{DefaultKernel, Kernel};
use crate::{Control, Result};

#[derive(Clone)]
enum Source<K: Kernel> {
    Given(Arc<Exact<K::Integer>>),
    /// The arguments of [`Carrier::crossing`].
    Crossing([Arc<Carrier<K>>; 2], usize),
}

/// A point of [`Circles`](super::Circles). Its coordinates are a + b√c, for rational a, b and c.
#[derive(Clone)]
pub struct CirclePoint<K: Kernel = DefaultKernel> {
    pub(super) bounds: [Bounds; 2],
    source: Source<K>,
}

impl<K: Kernel> CirclePoint<K> {
    pub(super) fn new(exact: Exact<K::Integer>) -> Self {
        let bounds = |surd: &Surd<K::Integer>| {
            let plain = quotient::<K>(&surd.plain, &exact.weight);
            if surd.root.is_zero() {
                return plain;
            }
            let square = quotient::<K>(&surd.root_squared(&exact.radicand), &exact.weight.power(2));
            let (plain, root) = (K::Filter::from_bounds(plain), K::Filter::from_bounds(square).square_root());
            if surd.root.signum() == Sign::Positive { plain + root } else { plain - root }.bounds()
        };
        Self { bounds: exact.coordinates.each_ref().map(bounds), source: Source::Given(Arc::new(exact)) }
    }

    #[inline]
    pub(super) fn crossing(carriers: [&Arc<Carrier<K>>; 2], which: usize, bounds: [Bounds; 2]) -> Self {
        Self { bounds, source: Source::Crossing([carriers[0].clone(), carriers[1].clone()], which) }
    }

    /// The nearest floats to the coordinates; infinite beyond their range.
    pub fn approximate(&self, control: &Control) -> Result<Point2> {
        let mut filtered = Nearest::new(self.bounds);
        if let ([a, b], true) = (self.carriers(), K::Filter::ACTIVE) {
            filtered.on_both::<K::Filter>([a.doubles(), b.doubles()]);
        }
        let exact = LazyCell::new(|| self.exact());
        let nearest = |axis: usize| {
            if let Some(float) = filtered.floats[axis] {
                return Ok(float);
            }
            let enclose = |precision| control.check().map(|()| exact.enclose(axis, precision));
            nearest_f64(enclose, |at| Ok(exact.compare(&Exact::rational([&at.clone().into(); 2]), axis)))
        };
        Ok(Point2 { x: nearest(0)?, y: nearest(1)? })
    }

    pub(super) fn exact(&self) -> Cow<'_, Exact<K::Integer>> {
        match &self.source {
            Source::Given(exact) => Cow::Borrowed(exact),
            Source::Crossing([a, b], which) => Cow::Owned(a.crossing(b, *which)),
        }
    }

    #[inline]
    pub(super) fn floats(&self) -> [K::Filter; 2] {
        [K::Filter::from_bounds(self.bounds[0]), K::Filter::from_bounds(self.bounds[1])]
    }

    /// The carriers whose crossing this is.
    #[inline]
    fn carriers(&self) -> &[Arc<Carrier<K>>] {
        if let Source::Crossing(carriers, _) = &self.source { carriers } else { &[] }
    }

    #[inline]
    pub(super) fn is_made_from(&self, carrier: &Arc<Carrier<K>>) -> bool {
        self.carriers().iter().any(|own| Arc::ptr_eq(own, carrier))
    }

    /// Which crossing of these carriers the point was made as, if it was. Exchanging two circles reverses their chord.
    #[inline]
    pub(super) fn which_of(&self, [a, b]: [&Arc<Carrier<K>>; 2]) -> Option<usize> {
        match &self.source {
            Source::Crossing([p, q], which) if Arc::ptr_eq(p, a) && Arc::ptr_eq(q, b) => Some(*which),
            Source::Crossing([p, q], which) if Arc::ptr_eq(p, b) && Arc::ptr_eq(q, a) => Some(1 - *which),
            _ => None,
        }
    }

    /// The order by the first `axes` coordinates.
    #[inline]
    pub(super) fn compare(&self, other: &Self, axes: usize) -> Ordering {
        Bounds::compare_points(&self.bounds, &other.bounds, axes)
            .unwrap_or_else(|axis| self.compare_exactly(other, axis..axes))
    }

    #[cold]
    fn compare_exactly(&self, other: &Self, axes: std::ops::Range<usize>) -> Ordering {
        let same = match (&self.source, &other.source) {
            (Source::Given(p), Source::Given(q)) => Arc::ptr_eq(p, q),
            (Source::Crossing([a, b], which), _) => other.which_of([a, b]) == Some(*which),
            _ => false,
        };
        if same {
            return Ordering::Equal;
        }
        let mut exact = None;
        let along = |axis: usize| {
            let level = |line: &Arc<Carrier<K>>| line.constant().is_some_and(|(fixed, _)| fixed == axis);
            if self.carriers().iter().any(|line| level(line) && other.is_made_from(line)) {
                return Ordering::Equal;
            }
            self.bounds[axis].compare(other.bounds[axis]).unwrap_or_else(|| {
                let (p, q) = exact.get_or_insert_with(|| (self.exact(), other.exact()));
                p.compare(q, axis)
            })
        };
        axes.map(along).find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
    }

    /// Whether the point is below, level with or above the centre of a circle.
    #[inline]
    pub(super) fn half_of(&self, circle: &Carrier<K>) -> Sign {
        circle.gradient(self.floats())[1].sign().unwrap_or_else(|| circle.half_at(&self.exact()))
    }
}

/// The nearest floats, or with `{:#?}` the exact coordinates.
impl<K: Kernel> fmt::Debug for CirclePoint<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !f.alternate() {
            let Point2 { x, y } = Control::to_completion(|control| self.approximate(control));
            return write!(f, "({x:?}, {y:?})");
        }
        let exact = self.exact().into_owned().simplified();
        let [x, y] = [0, 1].map(|axis| {
            let Surd { plain, root } = &exact.coordinates[axis];
            let [a, b, c, w] = [plain, root, &exact.radicand, &exact.weight].map(Integer::to_decimal);
            exact.as_rational(axis).map_or_else(|| format!("({a} + {b}√{c})/{w}"), |value| value.to_string())
        });
        write!(f, "({x}, {y})")
    }
}
