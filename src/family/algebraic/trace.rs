//! Collecting the arcs of a piece of a curve.

use std::sync::Arc;

use super::AlgebraicArc;
use super::arc::end_of_gap;
use crate::analysis::{Abscissa, Branch, Point, Position, Topology};
use crate::arrangement::{End, Side};
use crate::real::Kernel;
use crate::{Control, Result};

/// The part of one gap of a curve that lies between two abscissas, where `None` is infinite.
pub(super) struct Slab<'a, K: Kernel> {
    pub(super) gap: usize,
    pub(super) lo: Option<&'a Abscissa<K>>,
    pub(super) hi: Option<&'a Abscissa<K>>,
}

/// Where a traced piece stops on one side.
pub(super) enum Stop<'a, K: Kernel> {
    /// At this point of the curve.
    Point(&'a Point<K>),
    /// Wherever it gets to at this x.
    X(&'a Abscissa<K>),
    Never,
}

impl<'a, K: Kernel> Stop<'a, K> {
    fn x(&self) -> Option<&'a Abscissa<K>> {
        match *self {
            Self::Point(point) => Some(point.x()),
            Self::X(x) => Some(x),
            Self::Never => None,
        }
    }
}

/// The piece of a curve between two stops, `from` left of `to`, that is arc `choose(slab)` over each slab. It is cut
/// into arcs where it meets a critical point or jumps.
pub(super) fn trace<K: Kernel>(
    curve: &Arc<Topology<K>>,
    [from, to]: [Stop<'_, K>; 2],
    mut choose: impl FnMut(&Slab<'_, K>) -> Result<Option<usize>>,
    control: &Control,
) -> Result<Vec<AlgebraicArc<K>>> {
    let first = from.x().map_or(Ok(Position::Between(0)), |x| curve.locate(x, control))?;
    let last = to.x().map_or(Ok(Position::Between(curve.events.len())), |x| curve.locate(x, control))?;
    let (first_gap, last_gap) = (first.right(), last.left());

    // Runs along one branch, as the first gap and arc and the last gap.
    let mut runs: Vec<(usize, usize, usize)> = Vec::new();
    let mut branch: Option<Branch<K>> = None;
    for gap in first_gap..=last_gap {
        let lo = if gap == first_gap { from.x() } else { Some(&curve.events[gap - 1].x) };
        let hi = if gap == last_gap { to.x() } else { Some(&curve.events[gap].x) };
        let arc = choose(&Slab { gap, lo, hi })?;
        match (arc, runs.last_mut()) {
            (Some(_), Some(run)) if branch.as_ref().is_some_and(|branch| branch.arc_over(gap) == arc) => run.2 = gap,
            _ => {
                branch = arc.map(|arc| Branch::follow(curve, gap, arc, last_gap));
                runs.extend(arc.map(|arc| (gap, arc, gap)));
            }
        }
    }

    let end = |(gap, arc): (usize, usize), side: Side| -> Result<End<Point<K>>> {
        let (stop, position, outermost) =
            if side == Side::Start { (&from, first, first_gap) } else { (&to, last, last_gap) };
        Ok(match (stop, position) {
            (Stop::Point(point), _) if gap == outermost => End::Point((*point).clone()),
            (Stop::X(x), Position::Between(_)) if gap == outermost => {
                End::Point(Point::over(curve, x, position, arc, control)?)
            }
            _ => end_of_gap(curve, gap, arc, side),
        })
    };
    let arc = |(gap, arc, last): (usize, usize, usize)| {
        let branch = Branch::follow(curve, gap, arc, last);
        let [start, finish] = branch.extremes();
        Ok(AlgebraicArc::new(branch, end(start, Side::Start)?, end(finish, Side::Finish)?))
    };
    runs.into_iter().map(arc).collect()
}
