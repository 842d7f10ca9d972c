//! The intersection points alone.

use super::sweep::{Event, Plan, sweep};
use super::tables::Lists;
use super::{End, Family};
use crate::{Control, Result};

/// A point where curves meet.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Intersection<P> {
    /// The exact point.
    pub point: P,
    /// The indices of the curves through it, ascending. There is only one where a curve meets itself.
    pub curves: Vec<usize>,
}

/// The points where curves meet, in the family's order, without building their [`Arrangement`](super::Arrangement).
///
/// They are those of its vertices that lie on two curves or more, or have three edges or more. So an overlap shows
/// only by the vertices along it.
///
/// ```
/// use zeroset::Control;
/// use zeroset::arrangement::intersections;
/// use zeroset::family::{Curve, Segments};
///
/// let curves = [Curve::segment((0, 0), (2, 2))?, Curve::segment((5, 5), (6, 5))?, Curve::segment((0, 2), (2, 0))?];
/// let family: Segments = Segments::default();
/// let found = intersections(&family, &curves, &Control::new())?;
/// assert_eq!((found.len(), &found[0].curves[..]), (1, &[0, 2][..]));
/// # Ok::<(), zeroset::Error>(())
/// ```
pub fn intersections<F: Family>(
    family: &F,
    curves: &[F::Curve],
    control: &Control,
) -> Result<Vec<Intersection<F::Point>>> {
    let plan = Plan::of_curves(family, curves, control)?;
    let marks = Lists::new(plan.stops.len(), plan.marks.iter().copied());
    let (mut found, mut through) = (Vec::new(), Vec::new());
    let sink = |Event { place, stop, incoming, outgoing, groups, .. }: Event<'_, F::Point>| {
        let End::Point(point) = place else { return };
        let spans = incoming.iter().chain(outgoing).flat_map(|strand| groups.members(strand.group));
        let runs = spans.flat_map(|span| &plan.runs[plan.spans[span as usize].track as usize].curves);
        let marked = stop.into_iter().flat_map(|stop| marks.get(stop));
        through.clear();
        through.extend(runs.map(|(curve, _)| curve).chain(marked).map(|&curve| curve as usize));
        through.sort_unstable();
        through.dedup();
        if through.len() > 1 || incoming.len() + outgoing.len() > 2 {
            found.push(Intersection { point, curves: through.clone() });
        }
    };
    sweep(family, &plan, sink, control)?;
    Ok(found)
}
