//! The x-monotone arcs of the algebraic family.

use std::sync::Arc;

use crate::analysis::{Abscissa, Branch, Limit, Point, Topology};
use crate::arrangement::{End, Side};
use crate::number::Rational;
use crate::real::{DefaultKernel, Kernel};

#[derive(Debug)]
pub(super) struct Piece<K: Kernel> {
    /// The branch that it is a part of; `None` for a piece of a vertical line.
    pub(super) branch: Option<Branch<K>>,
    pub(super) ends: [End<Point<K>>; 2],
}

/// An x-monotone piece of an algebraic curve, with no singular point or vertical tangent inside, or a piece of a
/// vertical line.
#[derive(Clone, Debug)]
pub struct AlgebraicArc<K: Kernel = DefaultKernel>(pub(super) Arc<Piece<K>>);

/// A point that stands for its x alone.
pub(super) fn marker<K: Kernel>(x: &Abscissa<K>, shear: i32) -> Point<K> {
    Point::level(x.clone(), Rational::from_i64(0), shear)
}

/// The x of an end, unless it is infinite.
pub(super) fn x_of<K: Kernel>(end: End<&Point<K>>) -> Option<&Abscissa<K>> {
    end.abscissa().map(Point::x)
}

/// Where arc `arc` of a gap ends on one side of that gap.
pub(super) fn end_of_gap<K: Kernel>(curve: &Arc<Topology<K>>, gap: usize, arc: usize, side: Side) -> End<Point<K>> {
    let (event, ends) = match side {
        Side::Start if gap == 0 => return End::Left,
        Side::Finish if gap == curve.events.len() => return End::Right,
        Side::Start => (gap - 1, &curve.events[gap - 1].right),
        Side::Finish => (gap, &curve.events[gap].left),
    };
    match ends.limit(arc) {
        Limit::Down => End::Bottom(marker(&curve.events[event].x, curve.shear)),
        Limit::Point(index) => End::Point(Point::of_event(curve, event, index)),
        Limit::Up => End::Top(marker(&curve.events[event].x, curve.shear)),
    }
}

impl<K: Kernel> AlgebraicArc<K> {
    pub(super) fn new(branch: Branch<K>, start: End<Point<K>>, finish: End<Point<K>>) -> Self {
        Self(Arc::new(Piece { branch: Some(branch), ends: [start, finish] }))
    }

    pub(super) fn whole(branch: Branch<K>) -> Self {
        let [(first_gap, first_arc), (last_gap, last_arc)] = branch.extremes();
        let start = end_of_gap(&branch.curve, first_gap, first_arc, Side::Start);
        let finish = end_of_gap(&branch.curve, last_gap, last_arc, Side::Finish);
        Self::new(branch, start, finish)
    }

    /// The branch that it is a part of; `None` if it is vertical.
    pub(crate) fn branch(&self) -> Option<&Branch<K>> {
        self.0.branch.as_ref()
    }

    pub(super) fn vertical(bottom: End<Point<K>>, top: End<Point<K>>) -> Self {
        Self(Arc::new(Piece { branch: None, ends: [bottom, top] }))
    }

    #[inline]
    pub(super) fn start(&self) -> End<&Point<K>> {
        self.0.ends[0].as_ref()
    }

    #[inline]
    pub(super) fn finish(&self) -> End<&Point<K>> {
        self.0.ends[1].as_ref()
    }
}
