//! Where two curves meet.

use std::cmp::Ordering;
use std::fmt::Debug;
use std::sync::atomic::{self, AtomicBool};
use std::sync::{Arc, OnceLock};

use super::meet::{Meetings, common_points, grid_points};
use super::tangency::{Over, Tangency};
use crate::analysis::curve::{Fibre, Topology};
use crate::analysis::position::Position;
use crate::analysis::projection::{Abscissa, Projection};
use crate::analysis::statistics::Settled;
use crate::lazy::once;
use crate::real::Kernel;
use crate::{Control, Result};

/// A real root of the resultant.
#[derive(Debug)]
pub(crate) struct PairEvent<K: Kernel> {
    pub(crate) x: Abscissa<K>,
    pub(crate) multiplicity: u32,
    /// Whether an answer rests on this event. Work done ahead of need does not count in the statistics.
    used: AtomicBool,
    meetings: OnceLock<Meetings<K>>,
}

impl<K: Kernel> PairEvent<K> {
    pub(crate) fn resolved(x: Abscissa<K>, multiplicity: u32, meetings: Meetings<K>) -> Self {
        Self { x, multiplicity, used: AtomicBool::new(false), meetings: meetings.into() }
    }
}

/// The order of the points of two curves, as a method has recorded it in advance.
pub(crate) trait Order<K: Kernel>: Debug + Send + Sync {
    /// The order of the points of these indices over `x`.
    fn compare_at(&self, x: &Abscissa<K>, indices: [usize; 2], control: &Control) -> Result<Ordering>;

    /// The order of the arcs of these indices just to the right of `x`, or at the far left.
    fn compare_right(&self, x: Option<&Abscissa<K>>, arcs: [usize; 2], control: &Control) -> Result<Ordering>;
}

/// What a pair uses in place of the default's steps.
#[derive(Debug)]
pub(crate) enum Resolver<K: Kernel> {
    /// For multiple roots of the resultant.
    Tangency(Arc<dyn Tangency<K>>),
    /// For everything.
    Table(Box<dyn Order<K>>),
}

/// Two curves, which may share a component. Each event is resolved when first needed.
#[derive(Debug)]
pub(crate) struct Pair<K: Kernel> {
    pub(crate) curves: [Arc<Topology<K>>; 2],
    pub(crate) projection: Arc<Projection<K>>,
    /// Every x over which the curves meet, apart from the points of a shared component.
    pub(crate) events: Box<[PairEvent<K>]>,
    pub(crate) shared: bool,
    /// What takes the place of some or all of the default's steps.
    pub(crate) resolver: Option<Box<Resolver<K>>>,
}

impl<K: Kernel> Pair<K> {
    pub(crate) fn new(curves: [Arc<Topology<K>>; 2], control: &Control) -> Result<Self> {
        control.check()?;
        let projection = Projection::new(curves[0].form.clone(), curves[1].form.clone());
        let roots = projection.abscissas(control)?;
        let shared = projection.is_shared();
        let mut events = Vec::with_capacity(roots.len());
        for index in 0..roots.len() {
            let (x, multiplicity) = &roots[index];
            let neighbours = [index.wrapping_sub(1), index + 1].map(|near| roots.get(near).map(|root| root.0.bounds));
            let alone = !shared && neighbours.iter().flatten().all(|near| !near.overlaps(x.bounds));
            let on_grid = if alone { grid_points(&curves, x.bounds, *multiplicity, control)? } else { None };
            let (x, meetings) = match on_grid {
                Some(meetings) => (meetings.points[0].point.x().clone(), meetings.into()),
                None => (x.clone(), OnceLock::new()),
            };
            events.push(PairEvent { x, multiplicity: *multiplicity, used: AtomicBool::new(false), meetings });
        }
        Ok(Self { curves, projection, events: events.into(), shared, resolver: None })
    }

    /// A float that no common point is right of.
    pub(crate) fn horizon(&self) -> f64 {
        if self.shared {
            f64::INFINITY
        } else {
            self.events.last().map_or(f64::NEG_INFINITY, |event| event.x.bounds.hi)
        }
    }

    /// Resolves an event ahead of need.
    pub(crate) fn prepare<'a>(&self, event: &'a PairEvent<K>, control: &Control) -> Result<&'a Meetings<K>> {
        once(&event.meetings, || {
            let Self { curves, projection, shared, resolver, .. } = self;
            let over = Over { curves, projection, shared: *shared, x: &event.x, multiplicity: event.multiplicity };
            let tangency =
                if let Some(Resolver::Tangency(model)) = resolver.as_deref() { Some(&**model) } else { None };
            common_points(over, tangency, control)
        })
    }

    #[inline]
    pub(crate) fn meetings<'a>(&self, event: &'a PairEvent<K>, control: &Control) -> Result<&'a Meetings<K>> {
        event.used.store(true, atomic::Ordering::Relaxed);
        self.prepare(event, control)
    }

    /// How each event that an answer rests on was settled.
    pub(crate) fn settled(&self) -> impl Iterator<Item = Settled> {
        let used = self.events.iter().filter(|event| event.used.load(atomic::Ordering::Relaxed));
        used.filter_map(|event| Some(event.meetings.get()?.settled))
    }

    pub(crate) fn locate(&self, x: &Abscissa<K>, control: &Control) -> Result<Position> {
        Position::search(&self.events, |event| x.compare(&event.x, control))
    }

    pub(crate) fn fibres(
        &self,
        x: &Abscissa<K>,
        positions: [Position; 2],
        control: &Control,
    ) -> Result<[Arc<Fibre<K>>; 2]> {
        Ok([self.curves[0].fibre(x, positions[0], control)?, self.curves[1].fibre(x, positions[1], control)?])
    }

    /// The place of `x` among the events of each curve.
    pub(crate) fn positions(&self, x: &Abscissa<K>, control: &Control) -> Result<[Position; 2]> {
        Ok([self.curves[0].locate(x, control)?, self.curves[1].locate(x, control)?])
    }

    /// The order of the points of these indices in the two fibres over `x`.
    pub(crate) fn compare_at(&self, x: &Abscissa<K>, indices: [usize; 2], control: &Control) -> Result<Ordering> {
        if let Some(Resolver::Table(table)) = self.resolver.as_deref() {
            return table.compare_at(x, indices, control);
        }
        if let Position::At(event) = self.locate(x, control)? {
            // A common point that is at or between the two decides their order.
            for common in &self.meetings(&self.events[event], control)?.points {
                let [first, second] = [0, 1].map(|which| indices[which].cmp(&(common.indices[which] as usize)));
                if first != second || first.is_eq() {
                    return Ok(first.cmp(&second));
                }
            }
            return self.compare_apart(x, self.positions(x, control)?, indices, false, control);
        }
        self.compare_apart(x, self.positions(x, control)?, indices, self.shared, control)
    }

    /// The order of two points that differ, unless they `may_coincide` on a shared component.
    fn compare_apart(
        &self,
        x: &Abscissa<K>,
        positions: [Position; 2],
        [i, j]: [usize; 2],
        may_coincide: bool,
        control: &Control,
    ) -> Result<Ordering> {
        let [f, g] = self.fibres(x, positions, control)?;
        if may_coincide && f.heights[i].overlaps(g.heights[j]) && f.is_common(i, &self.projection, 0, control)? {
            return Ok(g.identify(f.heights[i], |precision| f.enclose(i, precision, control), control)?.cmp(&j));
        }
        f.separate(i, &g, j, control)
    }

    /// The order of the arcs of these indices just to the right of `x`, or at the far left. The arcs are over `gaps`.
    pub(crate) fn compare_right(
        &self,
        x: Option<&Abscissa<K>>,
        gaps: [usize; 2],
        arcs: [usize; 2],
        control: &Control,
    ) -> Result<Ordering> {
        if let Some(Resolver::Table(table)) = self.resolver.as_deref() {
            return table.compare_right(x, arcs, control);
        }
        let next = x.map_or(Ok(0), |x| self.locate(x, control).map(Position::right))?;
        let own = [0, 1].map(|which| self.curves[which].events.get(gaps[which]).map(|event| &event.x));
        let stop =
            Abscissa::least(own.into_iter().flatten().chain(self.events.get(next).map(|event| &event.x)), control)?;
        self.compare_apart(
            &Abscissa::sample(x, stop, control)?,
            gaps.map(Position::Between),
            arcs,
            self.shared,
            control,
        )
    }
}
