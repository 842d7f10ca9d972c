//! The Bentley-Ottmann sweep.
//!
//! The events are the *stops* of a [`Plan`], known beforehand, and the crossings of neighbours, found on the way. The
//! status holds a [`Strand`] for each edge that has started and not finished. A vertical strand counts as the steepest:
//! it leaves each event above all others, and so climbs through the status by crossing one neighbour after another.
//!
//! Predicates that must answer `Equal` cost the most, so the sweep asks none whose answer it has. It knows the arcs
//! through an event from the spans that end there and the crossings that were queued for it.

mod event;
pub(super) mod order;
mod plan;
mod queue;
mod status;
mod strands;

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

pub(super) use plan::Runs;
pub(crate) use plan::{Plan, Span, rank};
pub(super) use strands::{Groups, Strand};

use super::{End, Family};
use crate::{Control, Result};

/// What the sweep tells of a place where something happens.
pub(super) struct Event<'a, P> {
    pub place: End<P>,
    /// Its position among the stops, if it is one.
    pub stop: Option<u32>,
    /// The edge that passes next below.
    pub below: Option<u32>,
    /// The strands of the edges that finish here, from below; a vertical one is first.
    pub incoming: &'a [Strand],
    /// The strands of the edges that start here, from below; a vertical one is last.
    pub outgoing: &'a [Strand],
    pub groups: &'a Groups<'a>,
}

/// Sets its flag when it is dropped, be it by a panic.
struct Finished(Arc<AtomicBool>);

impl Drop for Finished {
    fn drop(&mut self) {
        self.0.store(true, Relaxed);
    }
}

/// Sweeps `plan` on this thread, and gives each event in order to `sink`.
pub(super) fn sweep_alone<'a, F: Family>(
    family: &'a F,
    plan: &'a Plan<F>,
    sink: impl FnMut(Event<'_, F::Point>),
    control: &'a Control,
) -> Result<Groups<'a>> {
    event::Sweep::new(family, plan, control)?.run(sink)
}

/// The same, while other threads may [assist](Family::assist).
pub(super) fn sweep<'a, F: Family>(
    family: &'a F,
    plan: &'a Plan<F>,
    sink: impl FnMut(Event<'_, F::Point>) + Send,
    control: &'a Control,
) -> Result<Groups<'a>> {
    let run = || sweep_alone(family, plan, sink, control);
    // The edges of one arrangement are never intersected with each other.
    let may_cross = plan.spans.windows(2).any(|pair| pair[0].layer & pair[1].layer == 0);
    if !may_cross || rayon::current_num_threads() == 1 {
        return run();
    }
    let flag = Arc::new(AtomicBool::new(false));
    let (finished, until_finished) = (Finished(flag.clone()), control.clone().cancel_flag(flag));
    rayon::scope(|scope| {
        let _finished = finished;
        let sweeper = rayon::current_thread_index();
        scope.spawn(move |_| {
            // The sweep's own thread could pick this up while it waits inside a predicate, and would then stand still.
            if rayon::current_thread_index() != sweeper && until_finished.check().is_ok() {
                family.assist(&plan.arcs, &until_finished);
            }
        });
        run()
    })
}
