//! The arrangement traits, from the analyses of curves and pairs.

use std::cmp::Ordering;
use std::sync::Arc;

use super::arc::x_of;
use super::{Algebraic, AlgebraicArc};
use crate::analysis::{Abscissa, Branch, Ordinate, Point, Position, same_shear};
use crate::arrangement::{End, Family, Meeting, Pieces, Side};
use crate::family::Curve;
use crate::internal::Internal;
use crate::number::Bounds;
use crate::real::Kernel;
use crate::{Control, Error, Result};

fn outside() -> Error {
    Error::invalid("the x is not within the arc's range")
}

fn branch_of<K: Kernel>(arc: &AlgebraicArc<K>) -> Result<&Branch<K>> {
    arc.0.branch.as_ref().ok_or_else(|| Error::invalid("the arc is vertical"))
}

/// The point of a branch over an x strictly inside its range.
pub(crate) fn point_over<K: Kernel>(branch: &Branch<K>, x: &Abscissa<K>, control: &Control) -> Result<Point<K>> {
    let position = branch.curve.locate(x, control)?;
    let index = branch.point_at(position).ok_or_else(outside)?;
    Point::over(&branch.curve, x, position, index, control)
}

/// Whether `x` is strictly left of where an arc finishes.
#[inline]
fn is_before_finish<K: Kernel>(x: &Abscissa<K>, arc: &AlgebraicArc<K>, control: &Control) -> Result<bool> {
    x_of(arc.finish()).map_or(Ok(true), |finish| Ok(x.compare(finish, control)?.is_lt()))
}

impl<K: Kernel> Algebraic<K> {
    /// Whether a point comes strictly after a place of the sweep.
    #[inline]
    fn is_after(&self, point: &Point<K>, place: End<&Point<K>>, control: &Control) -> Result<bool> {
        Ok(match place {
            End::Left => true,
            End::Right => false,
            End::Bottom(other) => point.x().compare(other.x(), control)?.is_ge(),
            End::Top(other) => point.x().compare(other.x(), control)?.is_gt(),
            End::Point(other) => self.analyser.compare_points(point, other, control)?.is_gt(),
        })
    }

    /// The order of two branches just to the right of `x`, or at the far left.
    fn compare_branches(
        &self,
        x: Option<&Abscissa<K>>,
        a: &Branch<K>,
        b: &Branch<K>,
        control: &Control,
    ) -> Result<Ordering> {
        let place = |branch: &Branch<K>| -> Result<(usize, usize)> {
            let gap = x.map_or(Ok(0), |x| branch.curve.locate(x, control).map(Position::right))?;
            Ok((gap, branch.arc_over(gap).ok_or_else(outside)?))
        };
        let ((gap_a, arc_a), (gap_b, arc_b)) = (place(a)?, place(b)?);
        if Arc::ptr_eq(&a.curve, &b.curve) {
            return Ok(arc_a.cmp(&arc_b));
        }
        match self.analyser.pair(&a.curve, &b.curve, control)? {
            (pair, false) => pair.compare_right(x, [gap_a, gap_b], [arc_a, arc_b], control),
            (pair, true) => Ok(pair.compare_right(x, [gap_b, gap_a], [arc_b, arc_a], control)?.reverse()),
        }
    }

    /// Whether two arcs, neither vertical, run along each other. A branch has no singular point inside, so if they do
    /// anywhere, they do from where the later one starts.
    fn overlap(&self, a: &AlgebraicArc<K>, b: &AlgebraicArc<K>, control: &Control) -> Result<bool> {
        let start = match (x_of(a.start()), x_of(b.start())) {
            (Some(first), Some(second)) => Some(if first.compare(second, control)?.is_gt() { first } else { second }),
            (first, second) => first.or(second),
        };
        if let Some(x) = start
            && !(is_before_finish(x, a, control)? && is_before_finish(x, b, control)?)
        {
            return Ok(false);
        }
        Ok(self.compare_branches(start, branch_of(a)?, branch_of(b)?, control)?.is_eq())
    }

    fn intersect_vertical(
        &self,
        vertical: &AlgebraicArc<K>,
        other: &AlgebraicArc<K>,
        after: End<&Point<K>>,
        control: &Control,
    ) -> Result<Option<Meeting<Point<K>>>> {
        let x = x_of(vertical.start()).ok_or_else(outside)?;
        let started = x_of(other.start()).map_or(Ok(true), |start| start.compare(x, control).map(Ordering::is_lt))?;
        if !started || !is_before_finish(x, other, control)? {
            return Ok(None);
        }
        let point = point_over(branch_of(other)?, x, control)?;
        let inside = self.is_after(&point, after, control)? && !self.is_after(&point, vertical.finish(), control)?;
        Ok(inside.then_some(Meeting::Point(point, Some(1))))
    }
}

impl<K: Kernel> Family for Algebraic<K> {
    type Curve = Curve<K::Integer>;
    type Point = Point<K>;
    type Arc = AlgebraicArc<K>;

    fn split(&self, curve: &Self::Curve, control: &Control) -> Result<Pieces<Point<K>, AlgebraicArc<K>>> {
        super::split::split(&self.analyser, &curve.shape, control)
    }

    #[inline]
    fn end<'a>(&self, arc: &'a AlgebraicArc<K>, side: Side) -> End<&'a Point<K>> {
        if side == Side::Start { arc.start() } else { arc.finish() }
    }

    #[inline]
    fn is_vertical(&self, arc: &AlgebraicArc<K>) -> bool {
        arc.0.branch.is_none()
    }

    fn compare_x(&self, a: &Point<K>, b: &Point<K>, control: &Control) -> Result<Ordering> {
        same_shear(a.0.shear, b.0.shear)?;
        a.x().compare(b.x(), control)
    }

    #[inline]
    fn compare_points(&self, a: &Point<K>, b: &Point<K>, control: &Control) -> Result<Ordering> {
        self.analyser.compare_points(a, b, control)
    }

    #[inline(never)]
    fn compare_to_arc(&self, point: &Point<K>, arc: &AlgebraicArc<K>, control: &Control) -> Result<Ordering> {
        let branch = branch_of(arc)?;
        same_shear(point.0.shear, branch.curve.shear)?;
        if let Ordinate::Root { curve, index, .. } = &point.0.y
            && Arc::ptr_eq(curve, &branch.curve)
        {
            return Ok((*index as usize).cmp(&branch.point_at(curve.locate(point.x(), control)?).ok_or_else(outside)?));
        }
        self.analyser.compare_y(point, &point_over(branch, point.x(), control)?, control)
    }

    #[inline(never)]
    fn compare_right(
        &self,
        from: End<&Point<K>>,
        a: &AlgebraicArc<K>,
        b: &AlgebraicArc<K>,
        control: &Control,
    ) -> Result<Ordering> {
        self.compare_branches(x_of(from), branch_of(a)?, branch_of(b)?, control)
    }

    #[inline(never)]
    fn intersect(
        &self,
        a: &AlgebraicArc<K>,
        b: &AlgebraicArc<K>,
        after: End<&Point<K>>,
        control: &Control,
    ) -> Result<Option<Meeting<Point<K>>>> {
        let (first, second) = match (&a.0.branch, &b.0.branch) {
            (Some(first), Some(second)) => (first, second),
            (None, _) => return self.intersect_vertical(a, b, after, control),
            (_, None) => return self.intersect_vertical(b, a, after, control),
        };
        // Two branches of one curve have no common point inside.
        if Arc::ptr_eq(&first.curve, &second.curve) {
            return Ok(first
                .runs_with(second)
                .then(|| self.overlap(a, b, control))
                .transpose()?
                .and_then(|overlap| overlap.then_some(Meeting::Overlap)));
        }
        let least = x_of(after).map_or(f64::NEG_INFINITY, |x| x.bounds.lo);
        let Some((pair, flipped)) = self.analyser.pair_beyond(&first.curve, &second.curve, least, control)? else {
            return Ok(None);
        };
        if pair.shared && self.overlap(a, b, control)? {
            return Ok(Some(Meeting::Overlap));
        }
        let branches = if flipped { [second, first] } else { [first, second] };

        let most = [a, b].map(|arc| x_of(arc.finish()).map_or(f64::INFINITY, |x| x.bounds.hi));
        let most = most[0].min(most[1]);
        for event in pair.events.iter().filter(|event| event.x.bounds.hi >= least && event.x.bounds.lo <= most) {
            let meetings = pair.meetings(event, control)?;
            let indices =
                [0, 1].map(|which| branches[which].point_at(meetings.positions[which]).map(|index| index as u32));
            let Some(common) = meetings.points.iter().find(|common| common.indices.map(Some) == indices) else {
                continue;
            };
            if self.is_after(&common.point, after, control)? {
                let x = common.point.x();
                let inside = is_before_finish(x, a, control)? && is_before_finish(x, b, control)?;
                return Ok(inside.then(|| Meeting::Point(common.point.clone(), common.multiplicity.map(u32::from))));
            }
        }
        Ok(None)
    }

    #[inline]
    fn x_bounds(&self, point: &Point<K>) -> Bounds {
        point.x().bounds
    }

    fn fingerprint(&self, curve: &Self::Curve, _: Internal) -> Option<u64> {
        Some(curve.fingerprint())
    }

    fn is_compatible(&self, other: &Self) -> bool {
        self.analyser.shear == other.analyser.shear
    }

    fn assist(&self, arcs: &[AlgebraicArc<K>], control: &Control) {
        // The sweep meets any failure again if the pair matters to it.
        let _ = super::assist::analyse_pairs(&self.analyser, arcs, control);
    }
}
