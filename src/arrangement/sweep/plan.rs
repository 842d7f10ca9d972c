//! The input of a sweep: pieces of arcs between places that are sorted beforehand.

use std::cmp::Ordering;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use rayon::prelude::*;
use smallvec::{SmallVec, smallvec};

use super::order::{apart, bounds_of, compare_places, sort_unique};
use crate::arrangement::ids::NONE;
use crate::arrangement::{Direction, End, Family, Pieces, Side};
use crate::internal::Internal;
use crate::{Control, Error, Result, Stage};

/// The input curves that run along an arc.
#[derive(Clone)]
pub struct Runs<A> {
    /// Ascending by curve. A curve that runs along the arc several times is here as often.
    pub curves: SmallVec<[(u32, Direction); 2]>,
    /// The arc that each was cut into, or none if they all have the one that they run along.
    pub arcs: Box<[A]>,
}

impl<A: Clone> Runs<A> {
    /// Each curve with its direction and its own arc, given the arc that they run along.
    pub fn iter<'a>(&'a self, along: &'a A) -> impl ExactSizeIterator<Item = (u32, Direction, &'a A)> + Clone {
        let own = move |at: usize| self.arcs.get(at).unwrap_or(along);
        self.curves.iter().enumerate().map(move |(at, &(curve, direction))| (curve, direction, own(at)))
    }

    pub fn of<'a>(runs: impl Iterator<Item = (u32, Direction, &'a A)>) -> Self
    where
        A: 'a,
    {
        let mut runs: Vec<_> = runs.collect();
        runs.sort_by_key(|&(curve, direction, _)| (curve, direction as u8));
        Self {
            curves: runs.iter().map(|run| (run.0, run.1)).collect(),
            arcs: runs.iter().map(|run| run.2.clone()).collect(),
        }
    }
}

/// The part of a track between two stops.
#[derive(Clone, Copy)]
pub struct Span {
    pub track: u32,
    pub start: u32,
    pub finish: u32,
    /// No bit, or the bit of the arrangement of which this is an edge. Spans that share a bit meet only at their ends,
    /// and those with a common start are listed from below.
    pub layer: u8,
}

/// All that is known before a sweep.
pub struct Plan<F: Family> {
    /// The places where spans end or vertices are asked for, strictly ascending.
    pub stops: Vec<End<F::Point>>,
    /// For each *track*, its arc, and its curves if the result is to be an arrangement.
    pub arcs: Vec<F::Arc>,
    pub runs: Vec<Runs<F::Arc>>,
    pub spans: Vec<Span>,
    /// Stops, each with a curve that passes through it whether or not a span shows it.
    pub marks: Vec<(u32, u32)>,
    pub curve_count: usize,
    /// One for each curve, if the family gives them.
    pub fingerprints: Vec<u64>,
}

/// Splits all curves. Of several failures it reports that of the first curve.
fn split_all<F: Family>(family: &F, curves: &[F::Curve], control: &Control) -> Result<Vec<Pieces<F::Point, F::Arc>>> {
    let (done, first_failure) = (AtomicUsize::new(0), AtomicUsize::new(usize::MAX));
    let stride = curves.len() / 256 + 1;
    let split = |(index, curve)| {
        if index > first_failure.load(Relaxed) {
            return Ok(Pieces::default());
        }
        let pieces = control.check().and_then(|()| family.split(curve, control));
        if pieces.is_err() {
            first_failure.fetch_min(index, Relaxed);
        }
        let done = done.fetch_add(1, Relaxed) + 1;
        if done % stride == 0 || done == curves.len() {
            control.report(Stage::Split, done, curves.len());
        }
        pieces.map_err(|error| error.in_curve(index))
    };
    if curves.len() < 2 || rayon::current_num_threads() == 1 {
        return curves.iter().enumerate().map(split).collect();
    }
    curves.par_iter().enumerate().map(split).collect::<Vec<_>>().into_iter().collect()
}

/// The distinct places in order, and the position among them of each one given.
type Ranked<P> = (Vec<End<P>>, Vec<u32>);

pub fn rank<F: Family>(family: &F, places: &[End<&F::Point>], control: &Control) -> Result<Ranked<F::Point>> {
    let mut keys: Vec<_> = places.iter().zip(0..).map(|(&place, index)| (bounds_of(family, place), index)).collect();
    keys.sort_unstable_by(|a, b| a.0.lo.total_cmp(&b.0.lo).then(a.1.cmp(&b.1)));
    let (mut equal_to, mut ranks) = (vec![NONE; places.len()], vec![NONE; places.len()]);
    let (mut cluster, mut scratch, mut count, mut reach) = (Vec::new(), Vec::new(), 0, f64::NEG_INFINITY);
    // Only places whose bounds are linked by overlaps need the family to order them.
    for (at, &(bounds, index)) in keys.iter().enumerate() {
        cluster.push(index);
        reach = reach.max(bounds.hi);
        if keys.get(at + 1).is_some_and(|next| next.0.lo <= reach) {
            continue;
        }
        let sorted = sort_unique(&mut cluster, &mut scratch, &mut |a, b| {
            control.check()?;
            let order = compare_places(family, places[a as usize], places[b as usize], control)?;
            if order.is_eq() {
                equal_to[b as usize] = a;
            }
            Ok(order)
        })?;
        for &index in sorted {
            ranks[index as usize] = count;
            count += 1;
        }
        cluster.clear();
    }
    // The first of equal places stands for them, so that the choice does not depend on how tight the bounds are.
    let mut firsts = vec![NONE; count as usize];
    for index in (0..places.len()).rev() {
        let mut kept = index;
        while ranks[kept] == NONE {
            kept = equal_to[kept] as usize;
        }
        ranks[index] = ranks[kept];
        firsts[ranks[kept] as usize] = index as u32;
    }
    Ok((firsts.into_iter().map(|index| places[index as usize].map(Clone::clone)).collect(), ranks))
}

impl<F: Family> Plan<F> {
    /// A plan without curves.
    pub fn bare(stops: Vec<End<F::Point>>, arcs: Vec<F::Arc>, spans: Vec<Span>) -> Self {
        Self { stops, arcs, runs: Vec::new(), spans, marks: Vec::new(), curve_count: 0, fingerprints: Vec::new() }
    }

    /// The plan for the arcs and points of `curves`.
    pub fn of_curves(family: &F, curves: &[F::Curve], control: &Control) -> Result<Self> {
        control.check()?;
        let plan = Self::of_pieces(family, split_all(family, curves, control)?, control)?;
        Ok(Self {
            fingerprints: curves.iter().map_while(|curve| family.fingerprint(curve, Internal)).collect(),
            ..plan
        })
    }

    /// The plan for curves that have been cut already.
    pub fn of_pieces(family: &F, curves: Vec<Pieces<F::Point, F::Arc>>, control: &Control) -> Result<Self> {
        let curve_count = curves.len();
        let (mut arcs, mut runs, mut points) = (Vec::with_capacity(curve_count), Vec::new(), Vec::new());
        for (pieces, curve) in curves.into_iter().zip(0..) {
            for (arc, direction) in pieces.arcs {
                arcs.push(arc);
                runs.push(Runs { curves: smallvec![(curve, direction)], arcs: Box::default() });
            }
            points.extend(pieces.points.into_iter().map(|point| (point, curve)));
        }
        let ends = arcs.iter().flat_map(|arc| [Side::Start, Side::Finish].map(|side| family.end(arc, side)));
        let places: Vec<_> = ends.chain(points.iter().map(|(point, _)| End::Point(point))).collect();
        let (stops, ranks) = rank(family, &places, control)?;
        let (of_ends, of_points) = ranks.split_at(2 * arcs.len());
        let span = |(ends, track): (&[u32], u32)| Span { track, start: ends[0], finish: ends[1], layer: 0 };
        let spans: Vec<_> = of_ends.chunks(2).zip(0..).map(span).collect();
        if let Some(span) = spans.iter().find(|span| span.start >= span.finish) {
            let curve = runs[span.track as usize].curves[0].0;
            return Err(Error::broken(format!("an arc of curve {curve} does not start before it finishes")));
        }
        let marks = of_points.iter().zip(&points).map(|(&stop, &(_, curve))| (stop, curve)).collect();
        Ok(Self { runs, marks, curve_count, ..Self::bare(stops, arcs, spans) })
    }

    /// One plan for both, with the spans and curves of the second numbered after those of the first. Also gives, for
    /// each of the two, where its stops went.
    pub fn merge(family: &F, plans: [Self; 2], control: &Control) -> Result<(Self, [Vec<u32>; 2])> {
        let mut all = Self::bare(Vec::new(), Vec::new(), Vec::new());
        let mut moved = [Vec::new(), Vec::new()];
        loop {
            control.check()?;
            let (order, stop) = match [0, 1].map(|side| plans[side].stops.get(moved[side].len())) {
                [None, None] => break,
                [Some(a), None] => (Ordering::Less, a),
                [None, Some(b)] => (Ordering::Greater, b),
                [Some(a), Some(b)] => {
                    let by_bounds = apart(bounds_of(family, a.as_ref()), bounds_of(family, b.as_ref()));
                    let order =
                        by_bounds.map_or_else(|| compare_places(family, a.as_ref(), b.as_ref(), control), Ok)?;
                    (order, if order.is_le() { a } else { b })
                }
            };
            moved[0].extend(order.is_le().then_some(all.stops.len() as u32));
            moved[1].extend(order.is_ge().then_some(all.stops.len() as u32));
            all.stops.push(stop.clone());
        }
        for (mut plan, moved) in plans.into_iter().zip(&moved) {
            let (tracks, curves, moved) =
                (all.arcs.len() as u32, all.curve_count as u32, |stop: u32| moved[stop as usize]);
            all.spans.extend(plan.spans.iter().map(|span| Span {
                track: span.track + tracks,
                start: moved(span.start),
                finish: moved(span.finish),
                layer: span.layer,
            }));
            all.marks.extend(plan.marks.iter().map(|&(stop, curve)| (moved(stop), curve + curves)));
            plan.runs.iter_mut().flat_map(|runs| &mut runs.curves).for_each(|run| run.0 += curves);
            all.arcs.append(&mut plan.arcs);
            all.runs.append(&mut plan.runs);
            all.curve_count += plan.curve_count;
            all.fingerprints.append(&mut plan.fingerprints);
        }
        Ok((all, moved))
    }
}
