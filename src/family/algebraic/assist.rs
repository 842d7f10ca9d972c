//! Analysing pairs of curves ahead of the sweep, on the threads that it leaves idle.

use std::sync::Arc;

use rayon::prelude::*;

use super::AlgebraicArc;
use super::arc::x_of;
use crate::analysis::{Analyser, Topology};
use crate::number::Bounds;
use crate::real::Kernel;
use crate::{Control, Result};

/// A curve, and floats around the x of all its arcs.
type Extent<'a, K> = (&'a Arc<Topology<K>>, Bounds);

/// Pairs that do not meet are wasted on a sweep, which hardly ever asks for them. Guessing goes on while at least one
/// pair in this many meets.
const WORTHWHILE: usize = 8;

fn extents<K: Kernel>(arcs: &[AlgebraicArc<K>]) -> Vec<Extent<'_, K>> {
    let mut extents: Vec<Extent<'_, K>> = Vec::new();
    for (arc, branch) in arcs.iter().filter_map(|arc| Some((arc, arc.0.branch.as_ref()?))) {
        let [start, finish] = [arc.start(), arc.finish()].map(|end| x_of(end).map_or(Bounds::UNKNOWN, |x| x.bounds));
        let range = Bounds { lo: start.lo, hi: finish.hi };
        match extents.last_mut() {
            Some((curve, known)) if Arc::ptr_eq(curve, &branch.curve) => *known = known.join(range),
            _ => extents.push((&branch.curve, range)),
        }
    }
    extents.sort_by(|a, b| a.1.lo.total_cmp(&b.1.lo));
    extents
}

/// Resolves the events of the pairs whose ranges of x overlap, until `control` stops it or it is not worth while.
pub(super) fn analyse_pairs<K: Kernel>(
    analyser: &Analyser<K>,
    arcs: &[AlgebraicArc<K>],
    control: &Control,
) -> Result<()> {
    let extents = extents(arcs);
    // The sweep starts on a lone pair at the same moment, so both would compute its resultant.
    if extents.len() < 3 {
        return Ok(());
    }
    let (mut tried, mut met) = (0, 0);
    for (index, &(curve, range)) in extents.iter().enumerate() {
        let later = &extents[index + 1..];
        let others = &later[..later.partition_point(|other| other.1.lo <= range.hi)];
        let meets = |&(other, other_range): &Extent<'_, K>| -> Result<usize> {
            control.check()?;
            let (pair, _) = analyser.pair(curve, other, control)?;
            let shared_range = range.meet(other_range);
            let mut events = pair.events.iter().filter(|event| event.x.bounds.overlaps(shared_range));
            events.try_fold(0, |any, event| Ok(any | usize::from(!pair.prepare(event, control)?.points.is_empty())))
        };
        met += others.par_iter().map(meets).sum::<Result<usize>>()?;
        tried += others.len();
        if tried > WORTHWHILE * (met + 32) {
            break;
        }
    }
    Ok(())
}
