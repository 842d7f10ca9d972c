//! From the edges of an outline back to the pieces of the input.

use super::plan::Layout;
use super::{Bent, Boundary, Job, Scale, Side, Source};
use crate::arrangement::{Cycles, Direction, Span, Step, fill};
use crate::family::{PathPoint, Paths};
use crate::number::{Bounds, Integer, Rational, Ring};
use crate::path::number::{power_of_ten, to_point};
use crate::real::Kernel;
use crate::{Control, Error, Result};

/// Sweeps a job, and gives the boundary of its area.
pub fn resolve<'a, K: Kernel>(job: &Job<'a>, control: &Control) -> Result<Boundary<'a>> {
    let scale = Scale::of(&job.paths);
    if scale.size > 1e300 || job.paths.iter().flat_map(|path| &path.bows).any(|bow| bow.size() > 1e300 / scale.factor())
    {
        return Err(Error::invalid("a coordinate or a radius is beyond 10³⁰⁰, where floats cannot follow"));
    }
    let layout = Layout::<K>::new(&job.paths, &scale, control)?;
    let (runs, piece) = (|span| layout.runs(span), |span| layout.piece(span));
    let Cycles { steps, cycles, crossings } =
        fill(&Paths::<K>::default(), &layout.plan, &job.formula, runs, piece, control)?;
    let (sides, rings) = (Vec::with_capacity(steps.len()), Vec::with_capacity(cycles.len()));
    let boundary = Boundary { scale, sides, rings, bents: Vec::new(), given: Vec::new(), pixels: Vec::new() };
    let mut tracer = Tracer { layout: &layout, crossings: &crossings, boundary, errors: [0.0; 2], control };
    tracer.errors = tracer.errors(&steps, job.precision);
    for (range, is_hole) in cycles {
        let first = tracer.boundary.sides.len();
        tracer.ring(&steps[range])?;
        // A ring starts where a subpath did, if it can, and else at its least corner.
        let sides = &mut tracer.boundary.sides[first..];
        let key = |side: &Side| (layout.is_start.get(side.vertex as usize) != Some(&true), side.scaled);
        let start = (0..sides.len()).reduce(|best, at| if key(&sides[at]) < key(&sides[best]) { at } else { best });
        sides.rotate_left(start.unwrap_or(0));
        tracer.boundary.rings.push((first..tracer.boundary.sides.len(), is_hole));
    }
    if job.wants_pixels {
        tracer.boundary.pixels = crossings.iter().map(|point| pixel(point, control)).collect::<Result<_>>()?;
    }
    Ok(tracer.boundary)
}

/// The nearest whole point to a crossing of two segments whose coordinates are below 2⁵². Halves round up.
fn pixel<K: Kernel>(point: &PathPoint<K>, control: &Control) -> Result<[i64; 2]> {
    let nearest = |axis: usize| {
        let Bounds { lo, hi } = point.bounds(axis);
        if lo.round() - 0.5 < lo && hi < lo.round() + 0.5 {
            return Ok(lo.round() as i64);
        }
        let value =
            &point.to_rationals(control)?.ok_or_else(|| Error::broken("segments cross at a rational point"))?[axis];
        // The floor of the value plus a half is half of one more than the floor of its double.
        let doubled = value.enclose(1).lo.scaled(1).floor(0);
        let whole = doubled.mantissa().shifted(doubled.exponent()).plus(&K::Integer::from_i64(1)).shifted(-1);
        whole.as_i64().ok_or_else(|| Error::broken("a crossing is within the box of its segments"))
    };
    Ok([nearest(0)?, nearest(1)?])
}

struct Tracer<'t, 'a, K: Kernel> {
    layout: &'t Layout<'a, K>,
    crossings: &'t [PathPoint<K>],
    boundary: Boundary<'a>,
    /// How far a corner may be off, in the coordinates of the sweep: one between segments, and any other.
    errors: [f64; 2],
    control: &'t Control,
}

impl<'t, K: Kernel> Tracer<'t, '_, K> {
    #[inline]
    fn point(&self, vertex: u32) -> &'t PathPoint<K> {
        let stops = &self.layout.plan.stops;
        let stop = stops.get(vertex as usize).and_then(|stop| stop.as_ref().finite());
        stop.unwrap_or_else(|| &self.crossings[vertex as usize - stops.len()])
    }

    /// The errors follow the size of the result, which may be a tiny part of the input.
    fn errors(&self, steps: &[Step], precision: f64) -> [f64; 2] {
        // For each axis, the result reaches at least as low as `hi`, and as high as `lo`.
        let mut reach = [Bounds::UNKNOWN; 2];
        for point in steps.iter().map(|step| self.point(step.vertex)) {
            reach = [reach[0].meet(point.bounds(0)), reach[1].meet(point.bounds(1))];
        }
        let extent = reach.iter().fold(0.0, |extent: f64, axis| extent.max(axis.lo - axis.hi));
        let size = reach.iter().fold(0.0, |size: f64, axis| size.max(axis.lo).max(-axis.hi));
        let scale = self.boundary.scale;
        let curved = (extent * 1e-7).min(precision * scale.factor() / 16.0);
        // Between segments, floats come back as the nearest.
        [if scale.has_floats { 0.0 } else { curved.min(Boundary::ERROR / 2.0 * size) }, curved]
    }

    /// Whether a step goes the way of its curve's parameter.
    fn is_onwards(&self, step: &Step, bend: u32) -> bool {
        step.is_forward == (self.layout.bends[bend as usize].direction == Direction::Forward)
    }

    /// Whether `next` only goes on along the piece of `step`. With `wraps`, that may be past the start of an ellipse.
    #[inline]
    fn continues(&self, step: &Step, next: &Step, wraps: bool) -> bool {
        if next.is_junction || step.span == next.span {
            return !next.is_junction;
        }
        let (Some(bend), Some(next_bend)) = (self.layout.bend(step.span), self.layout.bend(next.span)) else {
            return false;
        };
        let curved = &self.layout.curved[self.layout.bends[bend as usize].curved as usize];
        let is_onwards = self.is_onwards(step, bend);
        let (lesser, greater) = if is_onwards { (bend, next_bend) } else { (next_bend, bend) };
        let is_ellipse = curved.piece.bow.is_some_and(|bow| bow.half.is_some());
        let are_neighbours = lesser + 1 == greater || (wraps && is_ellipse && (greater..lesser + 1) == curved.bends);
        // The two arcs of a loop may also cross, away from the end that they share.
        let span = &self.layout.plan.spans[step.span as usize];
        let is_at_end = next.vertex == if step.is_forward { span.finish } else { span.start };
        curved.bends.contains(&next_bend)
            && are_neighbours
            && is_at_end
            && is_onwards == self.is_onwards(next, next_bend)
    }

    fn ring(&mut self, steps: &[Step]) -> Result<()> {
        let step = |at: usize| &steps[if at < steps.len() { at } else { at - steps.len() }];
        let first_corner =
            |wraps| (0..steps.len()).find(|&at| !self.continues(step(at + steps.len() - 1), step(at), wraps));
        // An ellipse that nothing cuts starts where it was drawn from.
        let first = first_corner(true).or_else(|| first_corner(false)).unwrap_or(0);
        let mut start = first;
        for end in first + 1..=first + steps.len() {
            if end == first + steps.len() || !self.continues(step(end - 1), step(end), true) {
                self.side(step(start), step(end - 1), step(end).vertex)?;
                start = end;
            }
        }
        Ok(())
    }

    /// Adds the side from the start of one step to the end of another, which is at vertex `to`.
    #[inline]
    fn side(&mut self, first: &Step, last: &Step, to: u32) -> Result<()> {
        if self.boundary.sides.len() % 256 == 255 {
            self.control.check()?;
        }
        let point = self.point(first.vertex);
        let (scaled, source) = (point.floats(self.errors, self.control)?, self.source(point));
        let bent = self.layout.bend(first.span).map(|bend| self.bent(bend, first, last, to)).transpose()?;
        self.boundary.sides.push(Side { scaled, source, vertex: first.vertex, is_junction: first.is_junction, bent });
        Ok(())
    }

    #[inline]
    fn source(&mut self, point: &PathPoint<K>) -> Source {
        let scale = self.boundary.scale;
        if point.is_plain() {
            let is_kept = |value: f64| scale.number(value).is_some_and(|number| number.is_within(scale.typed_places));
            if point.guess().into_iter().all(is_kept) {
                return Source::Plain;
            } else if scale.typed_places <= scale.places {
                return Source::Inexact;
            }
        } else if point.given().is_none() {
            return Source::Inexact;
        }
        // Some decimals have too many digits for floats.
        let divisor = Rational::reduced(K::Integer::from_i64(1), K::Integer::from_i64(power_of_ten(scale.places)));
        let exact = to_point(point.rationals().map(|value| &value * &divisor));
        if !exact.iter().all(|number| number.is_within(scale.typed_places)) {
            return Source::Inexact;
        }
        self.boundary.given.push(exact);
        Source::Given(self.boundary.given.len() as u32 - 1)
    }

    fn bent(&mut self, bend: u32, first: &Step, last: &Step, to: u32) -> Result<u32> {
        let parameter = |step: &Step, vertex: u32| {
            let bend = self.layout.bends[self.layout.bend(step.span).expect("a side stays on one piece") as usize];
            let arc = &self.layout.plan.arcs[step.span as usize];
            let Span { start, finish, .. } = self.layout.plan.spans[step.span as usize];
            let t = match [start, finish].iter().position(|&end| end == vertex) {
                Some(side) => arc.parameter_of_end(side),
                None => arc.parameter(self.point(vertex), 1.0, self.control)?,
            };
            Ok::<_, Error>(arc.to_input(t, bend.direction) + f64::from(bend.offset))
        };
        let mut range = [parameter(first, first.vertex)?, parameter(last, to)?];
        let piece = self.layout.curved[self.layout.bends[bend as usize].curved as usize].piece;
        if piece.bow.is_some_and(|bow| bow.half.is_some()) {
            let (way, last_bend) = (if self.is_onwards(first, bend) { 1.0 } else { -1.0 }, self.layout.bend(last.span));
            // A side has passed the start of its ellipse if it ends on an earlier arc, or returns to its first one.
            let has_wrapped = match last_bend.map(|last_bend| (f64::from(last_bend) - f64::from(bend)) * way) {
                Some(0.0) => self.is_behind(last, first)?,
                advance => advance < Some(0.0),
            };
            range[1] += if has_wrapped { 2.0 * way } else { 0.0 };
        }
        self.boundary.bents.push(Bent { piece, range });
        Ok(self.boundary.bents.len() as u32 - 1)
    }

    /// For two steps along one arc, whether `step` starts before `other` does.
    fn is_behind(&self, step: &Step, other: &Step) -> Result<bool> {
        let order = self.point(step.vertex).compare(self.point(other.vertex), 2, self.control)?;
        Ok(order.is_ne() && order.is_lt() == step.is_forward)
    }
}
