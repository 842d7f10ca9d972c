//! Filling the table of a pair of curves: what the Jacobi and rational methods have in common.

use std::num::NonZeroU32;
use std::ops::Range;
use std::sync::Arc;

use smallvec::SmallVec;

use super::section::{Crosscut, samples, union};
use super::table::{Stack, Table};
use crate::analysis::analyser::{Analyser, Strategy};
use crate::analysis::curve::{Point, Topology};
use crate::analysis::pair::{Common, Meetings, Pair, PairEvent, Resolver};
use crate::analysis::position::Position;
use crate::analysis::projection::{Abscissa, Abscissas, Projection, cofactor};
use crate::analysis::statistics::Settled;
use crate::number::Bounds;
use crate::real::Kernel;
use crate::{Control, Error, Result};

/// The part of the plane around an x over which two coprime curves have exactly one *event point*: a critical point of
/// either, a common point, or both at once.
pub(super) struct Strip<'a, K: Kernel> {
    pub(super) curves: &'a [Arc<Topology<K>>; 2],
    pub(super) x: &'a Abscissa<K>,
    /// The place of x among the events of each curve.
    pub(super) positions: [Position; 2],
    /// Which root of the resultant x is, if the curves meet.
    pub(super) root: Option<usize>,
    /// Left and right of x, with no other event between.
    pub(super) sides: [&'a Crosscut<K>; 2],
}

impl<K: Kernel> Strip<'_, K> {
    /// The arcs of a curve that end in its critical point from one side, if it has one here.
    pub(super) fn critical_arcs(&self, which: usize, side: usize) -> Option<Range<usize>> {
        let Position::At(event) = self.positions[which] else { return None };
        let column = &self.curves[which].events[event];
        let point = column.critical.iter().position(|&critical| critical)?;
        Some(point..point + [&column.left, &column.right][side].points[point])
    }

    /// How many points of each curve are below a critical point that is on one curve only, unless it is isolated.
    /// The curves do not meet here, so the point is where its arcs are on either side.
    pub(super) fn below_arcs(&self) -> Option<[usize; 2]> {
        [(0, 0), (0, 1), (1, 0), (1, 1)].into_iter().find_map(|(which, side)| {
            let (stack, arc) = (&self.sides[side].stack, self.critical_arcs(which, side)?.next()?);
            Some(stack.below(stack.places(which).nth(arc)?))
        })
    }

    /// Whether the filter sufficed for both sides.
    pub(super) fn is_filtered(&self) -> bool {
        self.sides.iter().all(|side| side.filtered)
    }

    /// The stack over x, given how many points of each curve are below the event point. The arcs that pass that point
    /// meet nothing, so they keep the order that they have on the left.
    fn stack(&self, below: [usize; 2]) -> Stack {
        let meeting = usize::from(self.root.is_some());
        let ending = [0, 1].map(|which| self.critical_arcs(which, 0).unwrap_or(below[which]..below[which] + meeting));
        let (mut stack, mut seen) = (self.sides[0].stack.clone(), [0, 0]);
        stack.0.retain(|entry| {
            let which = usize::from(entry[1]);
            seen[which] += 1;
            !ending[which].contains(&(seen[which] - 1))
        });
        let on = self.positions.map(|position| self.root.is_some() || matches!(position, Position::At(_)));
        stack.0.insert(below[0] + below[1], on);
        stack
    }
}

/// Two curves with the real roots of their resultant.
pub(super) struct Projected<K: Kernel> {
    pub(super) curves: [Arc<Topology<K>>; 2],
    pub(super) projection: Arc<Projection<K>>,
    pub(super) roots: Abscissas<K>,
}

/// How a root of the resultant was settled, and the place in its stack of the point that has all its multiplicity.
type Outcome = (Settled, Option<usize>);

impl<K: Kernel> Projected<K> {
    pub(super) fn new(curves: [Arc<Topology<K>>; 2], control: &Control) -> Result<Self> {
        control.check()?;
        let projection = Projection::new(curves[0].form.clone(), curves[1].form.clone());
        Ok(Self { roots: projection.abscissas(control)?, projection, curves })
    }

    fn root_at(&self, x: &Abscissa<K>, control: &Control) -> Result<Option<usize>> {
        Ok(match Position::search(&self.roots, |(root, _)| x.compare(root, control))? {
            Position::At(root) => Some(root),
            Position::Between(_) => None,
        })
    }

    fn positions(&self, x: &Abscissa<K>, control: &Control) -> Result<[Position; 2]> {
        Ok([self.curves[0].locate(x, control)?, self.curves[1].locate(x, control)?])
    }

    /// The table of coprime curves that have one event point over each event. `settle` says how many points of each
    /// curve are below it.
    pub(super) fn tabulate(
        &self,
        mut settle: impl FnMut(&Strip<'_, K>) -> Result<([usize; 2], Settled)>,
        control: &Control,
    ) -> Result<Pair<K>> {
        let own = self.curves.iter().flat_map(|curve| &curve.events).map(|event| &event.x);
        let xs = union(self.roots.iter().map(|(x, _)| x).chain(own), control)?;
        let forms = self.curves.each_ref().map(|curve| &curve.form);
        let cuts = samples(&xs, control)?.into_iter().map(|x| Crosscut::new(forms, x, control));
        let cuts = cuts.collect::<Result<Vec<_>>>()?;
        let (mut events, mut outcomes) = (Vec::new(), Vec::new());
        for (x, sides) in xs.iter().zip(cuts.windows(2)) {
            control.check()?;
            let (positions, root) = (self.positions(x, control)?, self.root_at(x, control)?);
            let strip = Strip { curves: &self.curves, x, positions, root, sides: [&sides[0], &sides[1]] };
            let (below, settled) = settle(&strip)?;
            events.push(strip.stack(below));
            outcomes.extend(root.map(|_| (settled, Some(below[0] + below[1]))));
        }
        self.pair(Table { xs, events, gaps: cuts.into_iter().map(|cut| cut.stack).collect() }, &outcomes, control)
    }

    /// The table of curves with a common factor h, from those of the three coprime curves f/h, g/h and h.
    pub(super) fn split_off(&self, strategy: &'static dyn Strategy<K>, control: &Control) -> Result<Pair<K>> {
        let [f, g] = self.curves.each_ref().map(|curve| curve.form.integers());
        let common = f.gcd(g, control)?;
        let factors = [cofactor(f, &common, control)?, cofactor(g, &common, control)?, common];
        let analyser = Analyser::new(Some(strategy), self.curves[0].shear);
        let parts = factors.into_iter().map(|part| (part.degree() > 0).then(|| analyser.curve(part.into(), control)));
        let parts = parts.map(Option::transpose).collect::<Result<Vec<_>>>()?;
        let stack = |x: &Abscissa<K>| -> Result<Stack> {
            let entry =
                |point: &Vec<[usize; 2]>| [0, 1].map(|which| point.iter().any(|&[part, _]| part == which || part == 2));
            Ok(Stack(points_over(&analyser, &parts, x, control)?.iter().map(entry).collect()))
        };
        let xs = all_events(&analyser, &parts, control)?;
        let gaps = samples(&xs, control)?.into_iter().map(|x| stack(&Abscissa::from_rational(x.into())));
        let (gaps, events) = (gaps.collect::<Result<_>>()?, xs.iter().map(stack).collect::<Result<_>>()?);

        let mut outcomes = Vec::new();
        if let [Some(f), Some(g), _] = &parts[..] {
            let (pair, _) = analyser.pair(f, g, control)?;
            for event in &pair.events {
                let off_shared = |point: &Vec<[usize; 2]>| matches!(point[..], [[0, _], [1, _]]);
                let place = points_over(&analyser, &parts, &event.x, control)?.iter().position(off_shared);
                outcomes.push((pair.prepare(event, control)?.settled, place));
            }
        }
        self.pair(Table { xs, events, gaps }, &outcomes, control)
    }

    fn pair(&self, table: Table<K>, outcomes: &[Outcome], control: &Control) -> Result<Pair<K>> {
        if outcomes.len() != self.roots.len() {
            return Err(Error::broken("a table lacks a root of the resultant"));
        }
        let event = |((x, multiplicity), &(settled, whole)): (&(Abscissa<K>, u32), &Outcome)| {
            let stack = table.at(x, control)?;
            let common = |place: usize| {
                let indices = stack.below(place);
                Common {
                    indices: indices.map(|index| index as u32),
                    multiplicity: NonZeroU32::new(*multiplicity).filter(|_| whole == Some(place)),
                    point: Point::root(&self.curves[0], x, indices[0], Bounds::UNKNOWN, true),
                }
            };
            let points: SmallVec<_> = stack.places(0).filter(|&place| stack.0[place][1]).map(common).collect();
            let meetings = Meetings { positions: self.positions(x, control)?, points, settled };
            Ok(PairEvent::resolved(x.clone(), *multiplicity, meetings))
        };
        Ok(Pair {
            events: self.roots.iter().zip(outcomes).map(event).collect::<Result<_>>()?,
            curves: self.curves.clone(),
            projection: self.projection.clone(),
            shared: self.projection.is_shared(),
            resolver: Some(Box::new(Resolver::Table(Box::new(table)))),
        })
    }
}

/// The events of some curves and of all their pairs, ascending. `None` is a curve without points.
pub(crate) fn all_events<K: Kernel>(
    analyser: &Analyser<K>,
    curves: &[Option<Arc<Topology<K>>>],
    control: &Control,
) -> Result<Vec<Abscissa<K>>> {
    let curves: Vec<&Arc<Topology<K>>> = curves.iter().flatten().collect();
    let mut xs = Vec::new();
    for (index, f) in curves.iter().enumerate() {
        xs.extend(f.events.iter().map(|event| event.x.clone()));
        for g in curves[..index].iter().filter(|g| !Arc::ptr_eq(f, g)) {
            xs.extend(analyser.pair(f, g, control)?.0.events.iter().map(|event| event.x.clone()));
        }
    }
    union(&xs, control)
}

/// The points of some curves over `x`, from below. Each is a list of the curves through it, ascending, with its index
/// on each. The pairs alone order them, so events of different pairs may share an x.
pub(crate) fn points_over<K: Kernel>(
    analyser: &Analyser<K>,
    curves: &[Option<Arc<Topology<K>>>],
    x: &Abscissa<K>,
    control: &Control,
) -> Result<Vec<Vec<[usize; 2]>>> {
    let mut points: Vec<(&Arc<_>, Vec<[usize; 2]>)> = Vec::new();
    for (which, curve) in curves.iter().enumerate().filter_map(|(which, curve)| Some((which, curve.as_ref()?))) {
        control.check()?;
        let count = match curve.locate(x, control)? {
            Position::At(event) => curve.events[event].critical.len(),
            Position::Between(gap) => curve.arcs[gap],
        };
        for index in 0..count {
            let found = Position::search(&points, |(other, through)| {
                analyser.compare_at(x, (curve, index), (other, through[0][1]), control)
            })?;
            match found {
                Position::At(place) => points[place].1.push([which, index]),
                Position::Between(place) => points.insert(place, (curve, vec![[which, index]])),
            }
        }
    }
    Ok(points.into_iter().map(|(_, through)| through).collect())
}
