//! The sweep's loop, and its work at one event.

mod simple;

use std::cmp::Ordering;

use super::order::{apart, bounds_of, compare_places, merge, same_x, sort_unique};
use super::queue::Queue;
use super::status::{RIM, Status};
use super::{Event, Groups, Plan, Strand};
use crate::arrangement::ids::{NONE, some};
use crate::arrangement::tables::Lists;
use crate::arrangement::{End, Family, Meeting};
use crate::number::Bounds;
use crate::{Control, Error, Result, Stage};

/// Half-edges, and vertices beside a flag bit, must fit in a `u32`.
const MOST_CELLS: usize = (1 << 31) - 2;

/// An event with more strands than this looks at the clock itself.
const CROWD: usize = 4;

fn inconsistent(what: &str) -> Error {
    Error::broken(format!("the family's answers contradict each other: {what}"))
}

pub struct Sweep<'a, F: Family> {
    family: &'a F,
    plan: &'a Plan<F>,
    control: &'a Control,
    /// For each stop, the spans that start there, those that finish there, and a number shared by the stops of its x.
    starting: Lists,
    finishing: Lists,
    columns: Vec<u32>,
    groups: Groups<'a>,
    status: Status<Strand>,
    queue: Queue<'a, F>,
    /// For each name of a strand in the status, its slot.
    slots: Vec<u32>,
    /// The slot of the vertical strand, if one is under way. Every event is on it then.
    vertical: u32,
    edges: usize,

    /// The stop that the current event is, or `NONE`.
    stop: u32,
    /// A slot whose strand [`bend`](Self::bend) has found to pass through the stop, or `NONE`.
    met: u32,
    /// The slots of the strands through the event: first some in any order, then all from below.
    block: Vec<u32>,
    /// For each slot, whether it is among the first of these.
    known: Vec<bool>,
    incoming: Vec<Strand>,
    outgoing: Vec<Strand>,
    /// For each strand that passes through the event, whether it changes sides with the one before it.
    swaps: Vec<Option<bool>>,
    pool: Vec<Strand>,
    indices: Vec<u32>,
    scratch: Vec<u32>,
}

impl<'a, F: Family> Sweep<'a, F> {
    pub fn new(family: &'a F, plan: &'a Plan<F>, control: &'a Control) -> Result<Self> {
        let mut columns = vec![0; plan.stops.len()];
        for (at, pair) in plan.stops.windows(2).enumerate() {
            if at % 64 == 0 {
                control.check()?;
            }
            columns[at + 1] = columns[at] + u32::from(!same_x(family, pair[0].as_ref(), pair[1].as_ref(), control)?);
        }
        let spans = plan.spans.iter().zip(0..);
        Ok(Self {
            family,
            plan,
            control,
            starting: Lists::new(plan.stops.len(), spans.clone().map(|(span, index)| (span.start, index))),
            finishing: Lists::new(plan.stops.len(), spans.map(|(span, index)| (span.finish, index))),
            columns,
            groups: Groups::new(&plan.spans),
            status: Status::new(),
            queue: Queue::new(family, control),
            slots: vec![NONE; plan.spans.len()],
            vertical: NONE,
            edges: 0,
            stop: NONE,
            met: NONE,
            block: Vec::new(),
            known: vec![false; plan.spans.len() + 1],
            incoming: Vec::new(),
            outgoing: Vec::new(),
            swaps: Vec::new(),
            pool: Vec::new(),
            indices: Vec::new(),
            scratch: Vec::new(),
        })
    }

    pub fn run(mut self, mut sink: impl FnMut(Event<'_, F::Point>)) -> Result<Groups<'a>> {
        let (family, control, stops) = (self.family, self.control, &self.plan.stops);
        let (mut done, mut popped) = (0_usize, Vec::new());
        for (index, stop) in stops.iter().enumerate() {
            let x = bounds_of(family, stop.as_ref());
            loop {
                if done % 16 == 0 {
                    control.check()?;
                    // Reports thin out from every 16 events to every 4,096.
                    if done % (done / 16).next_power_of_two().min(4096) == 0 {
                        control.report(Stage::Sweep, done, done + self.queue.len() + stops.len() - index);
                    }
                }
                let order = match self.queue.peek() {
                    None => Ordering::Greater,
                    Some((point, bounds)) => match apart(bounds, x) {
                        Some(order) => order,
                        None => compare_places(family, End::Point(point), stop.as_ref(), control)?,
                    },
                };
                popped.clear();
                if order.is_le() {
                    self.queue.pop(&mut popped)?;
                }
                self.stop = if order.is_ge() { index as u32 } else { NONE };
                let is_handled = match (order, &popped[..]) {
                    (Ordering::Greater, _) => self.bend(&mut sink)?,
                    (Ordering::Less, &[slot]) => self.cross(slot, &mut sink)?,
                    _ => false,
                };
                if !is_handled {
                    self.event(&popped, &mut sink)?;
                }
                done += 1;
                if done.max(self.edges) > MOST_CELLS {
                    return Err(Error::Unsupported(format!("there are over {MOST_CELLS} vertices or edges").into()));
                }
                if order.is_ge() {
                    break;
                }
            }
        }
        control.report(Stage::Sweep, done, done);
        Ok(self.groups)
    }

    #[inline]
    fn arc(&self, strand: &Strand) -> &'a F::Arc {
        &self.plan.arcs[strand.track as usize]
    }

    /// Handles the event that is the current stop, or the crossing of the `popped` slots, or both.
    fn event(&mut self, popped: &[u32], sink: &mut impl FnMut(Event<'_, F::Point>)) -> Result<()> {
        let below = self.gather(popped)?;
        let (crossing, mut vertical) = self.pass_through();
        let place = match some(self.stop) {
            Some(stop) => self.plan.stops[stop as usize].clone(),
            None => End::Point(crossing.expect("an event is a stop or a crossing")),
        };
        if !matches!(place, End::Point(_)) && (vertical.is_some() || !self.outgoing.is_empty()) {
            return Err(inconsistent("an arc goes on between two that leave for infinity"));
        }
        self.reorder(place.as_ref())?;
        if self.stop != NONE {
            self.start_spans(place.as_ref(), &mut vertical)?;
        }
        self.outgoing.extend(vertical);
        self.replace_block(below)?;
        self.vertical = if vertical.is_some() { self.block[self.block.len() - 1] } else { NONE };
        if !self.incoming.is_empty() || !self.outgoing.is_empty() {
            let x = bounds_of(self.family, place.as_ref());
            self.watch(below, place.as_ref(), x, false)?;
            for at in 0..self.block.len() {
                self.watch(self.block[at], place.as_ref(), x, at + 1 < self.block.len())?;
            }
        }
        sink(Event {
            place,
            stop: some(self.stop),
            below: (below != RIM).then(|| self.status[below].edge),
            incoming: &self.incoming,
            outgoing: &self.outgoing,
            groups: &self.groups,
        });
        Ok(())
    }

    /// Fills `block` with the slots of the strands through the event, and gives the slot below them.
    fn gather(&mut self, popped: &[u32]) -> Result<u32> {
        self.block.clear();
        if let (&[slot], NONE, NONE) = (popped, self.stop, self.vertical) {
            self.block.extend([slot, self.status.above(slot)]);
            return Ok(self.status.below(slot));
        }
        let crossing = popped.iter().flat_map(|&slot| [slot, self.status.above(slot)]);
        let finishing = some(self.stop).map_or(&[][..], |stop| self.finishing.get(stop));
        let finishing = finishing.iter().map(|&span| self.slots[self.groups.name_of(span) as usize]);
        for slot in crossing.chain(finishing).chain(some(self.vertical)) {
            if !std::mem::replace(&mut self.known[slot as usize], true) {
                self.block.push(slot);
            }
        }
        let place = some(self.stop).map(|stop| &self.plan.stops[stop as usize]);
        if self.block.is_empty() {
            // At most one strand passes through, as two would have been queued as a crossing.
            return Ok(match place {
                Some(End::Point(point)) => match self.status.search(|strand| self.compare_stop(point, strand))? {
                    Ok(slot) => {
                        self.block.push(slot);
                        self.status.below(slot)
                    }
                    Err(below) => below,
                },
                Some(End::Top(_)) => self.status.below(RIM),
                _ => RIM,
            });
        }
        let ((mut lowest, mut highest), met) = (self.extent(), std::mem::replace(&mut self.met, NONE));
        match place {
            // A family need not report a crossing at the end of an arc. One more strand on each side is all that can
            // hide in this way: the crossing of that one with the next would have been reported.
            Some(End::Point(point)) => {
                let hides = |inner: u32, outer: u32| -> Result<bool> {
                    let (inner, layers) = (&self.status[inner], self.status[outer].layers);
                    if outer == RIM || inner.finish != self.stop || inner.layers & layers != 0 {
                        return Ok(false);
                    }
                    Ok(outer == met || self.compare_stop(point, &self.status[outer])?.is_eq())
                };
                if lowest != self.vertical && hides(lowest, self.status.below(lowest))? {
                    lowest = self.status.below(lowest);
                }
                if hides(highest, self.status.above(highest))? {
                    highest = self.status.above(highest);
                }
            }
            Some(End::Bottom(_)) if self.status.below(lowest) != RIM => {
                return Err(inconsistent("an arc falls to infinity through another"));
            }
            Some(End::Top(_)) if self.status.above(highest) != RIM => {
                return Err(inconsistent("an arc rises to infinity through another"));
            }
            _ => {}
        }
        self.block.clear();
        let status = &self.status;
        self.block.extend(std::iter::successors(Some(lowest), |&slot| (slot != highest).then(|| status.above(slot))));
        if self.vertical != NONE && self.vertical != lowest {
            return Err(inconsistent("an arc meets a vertical one twice"));
        }
        Ok(status.below(lowest))
    }

    /// The lowest and highest known slots, which it unmarks. All strands between them are squeezed through the event.
    fn extent(&mut self) -> (u32, u32) {
        let first = self.block[0];
        self.known[first as usize] = false;
        let (mut ends, mut cursors, mut missing) = ([first; 2], [first; 2], self.block.len() - 1);
        while missing > 0 {
            for side in 0..2 {
                if cursors[side] != RIM {
                    let slot = cursors[side];
                    cursors[side] = if side == 0 { self.status.below(slot) } else { self.status.above(slot) };
                    if std::mem::take(&mut self.known[cursors[side] as usize]) {
                        ends[side] = cursors[side];
                        missing -= 1;
                    }
                }
            }
        }
        ends.into()
    }

    /// Whether the point of the current stop is below, on or above a strand that is not vertical and does not end
    /// there. An end at the same x is below the stop if the sweep has passed it, and above if not.
    #[inline]
    fn compare_stop(&self, point: &F::Point, strand: &Strand) -> Result<Ordering> {
        let column = self.columns[self.stop as usize];
        if self.columns[strand.start as usize] == column {
            Ok(Ordering::Greater)
        } else if self.columns[strand.finish as usize] == column {
            Ok(Ordering::Less)
        } else {
            self.family.compare_to_arc(point, self.arc(strand), self.control)
        }
    }

    /// Fills `incoming` from the block, and `outgoing` and `swaps` with what goes on to the right. Gives the lowest
    /// crossing that was queued for the event, and the vertical strand if it goes on.
    fn pass_through(&mut self) -> (Option<F::Point>, Option<Strand>) {
        self.incoming.clear();
        self.outgoing.clear();
        self.swaps.clear();
        let (mut point, mut vertical, mut swaps) = (None, None, None);
        for &slot in &self.block {
            let strand = self.status[slot];
            self.incoming.push(strand);
            let rest = if self.stop == NONE { Some(strand) } else { self.groups.beyond(strand, self.stop) };
            let crossing = self.queue.take_popped(slot);
            match rest {
                Some(rest) if slot != self.vertical => {
                    self.outgoing.push(rest);
                    self.swaps.push(swaps);
                    swaps = crossing.as_ref().and_then(|crossing| crossing.swaps());
                }
                _ => (vertical, swaps) = (vertical.or(rest), None),
            }
            point = point.or(crossing.map(|crossing| crossing.point));
        }
        (point, vertical)
    }

    /// Puts the strands that pass through the event in their order to its right.
    fn reorder(&mut self, place: End<&F::Point>) -> Result<()> {
        // If all neighbours change sides, or none do, transitivity settles the other pairs.
        let all = |swap| self.swaps.iter().skip(1).all(|&swaps| swaps == Some(swap));
        if all(true) {
            self.outgoing.reverse();
            return Ok(());
        } else if all(false) {
            return Ok(());
        }
        std::mem::swap(&mut self.pool, &mut self.outgoing);
        self.indices.clear();
        self.indices.extend(0..self.pool.len() as u32);
        let sorted = sort_unique(&mut self.indices, &mut self.scratch, &mut |a, b| {
            if let (true, Some(swaps)) = (a + 1 == b, self.swaps[b as usize]) {
                return Ok(if swaps { Ordering::Greater } else { Ordering::Less });
            }
            self.control.check()?;
            let [a, b] = [a, b].map(|at| &self.plan.arcs[self.pool[at as usize].track as usize]);
            match self.family.compare_right(place, a, b, self.control)? {
                Ordering::Equal => Err(inconsistent("two arcs overlap on only a part of their common range")),
                order => Ok(order),
            }
        })?;
        self.outgoing.clear();
        self.outgoing.extend(sorted.iter().map(|&at| self.pool[at as usize]));
        Ok(())
    }

    /// Merges the spans that start at the current stop into `outgoing` and `vertical`. Every overlap begins here.
    fn start_spans(&mut self, place: End<&F::Point>, vertical: &mut Option<Strand>) -> Result<()> {
        let passing = self.outgoing.len();
        self.pool.clone_from(&self.outgoing);
        for &span in self.starting.get(self.stop) {
            let strand = self.groups.single(span);
            let upright = self.family.is_vertical(self.arc(&strand));
            if upright != (self.columns[strand.start as usize] == self.columns[strand.finish as usize]) {
                return Err(inconsistent("an arc is vertical, or its ends have the same x, but not both"));
            } else if upright {
                *vertical = Some(vertical.map_or(strand, |other| self.groups.join(other, strand)));
            } else {
                self.pool.push(strand);
            }
        }
        self.indices.clear();
        self.indices.extend(0..self.pool.len() as u32);
        let (old, new) = self.indices.split_at_mut(passing);
        let (spans, arcs, is_crowded) = (&self.plan.spans, &self.plan.arcs, self.pool.len() > CROWD);
        let mut compare = |a: u32, b: u32| {
            let (first, second) = (self.pool[a as usize], self.pool[b as usize]);
            if a as usize >= passing && spans[first.name as usize].layer & spans[second.name as usize].layer != 0 {
                return Ok(first.name.cmp(&second.name));
            }
            if is_crowded {
                self.control.check()?;
            }
            let [lower, upper] = [first, second].map(|strand| &arcs[strand.track as usize]);
            let order = self.family.compare_right(place, lower, upper, self.control)?;
            if order.is_eq() {
                self.pool[a as usize] = self.groups.join(first, second);
            }
            Ok(order)
        };
        let new = sort_unique(new, &mut self.scratch, &mut compare)?;
        self.scratch.clear();
        merge(old, new, &mut self.scratch, &mut compare)?;
        self.outgoing.clear();
        self.outgoing.extend(self.scratch.iter().map(|&at| self.pool[at as usize]));
        Ok(())
    }

    /// Puts `outgoing` in the place of the block, each strand on a new edge.
    fn replace_block(&mut self, below: u32) -> Result<()> {
        while self.block.len() > self.outgoing.len() {
            let slot = self.block.pop().expect("the block is longer than something");
            self.queue.clear(slot)?;
            self.status.remove(slot);
        }
        while self.block.len() < self.outgoing.len() {
            self.block.push(self.status.insert_above(self.block.last().copied().unwrap_or(below)));
        }
        for (strand, &slot) in self.outgoing.iter_mut().zip(&self.block) {
            strand.edge = self.edges as u32;
            self.edges += 1;
            self.status[slot] = *strand;
            self.slots[strand.name as usize] = slot;
        }
        Ok(())
    }

    /// Queues the next crossing of the strand in `slot` with the one above it. `x` bounds `place`, and `parting` says
    /// that both strands leave it.
    #[inline]
    fn watch(&mut self, slot: u32, place: End<&F::Point>, x: Bounds, parting: bool) -> Result<()> {
        let above = self.status.above(slot);
        // What is below a vertical strand has met it already.
        if slot == RIM || above == RIM || above == self.vertical {
            return self.queue.clear(slot);
        }
        let (lower, upper) = (&self.status[slot], &self.status[above]);
        let ends_here = |strand: &Strand| self.columns[strand.finish as usize] == self.columns[self.stop as usize];
        let no_room = self.stop != NONE && (ends_here(upper) || slot != self.vertical && ends_here(lower));
        if no_room || lower.layers & upper.layers != 0 {
            return self.queue.clear(slot);
        }
        match self.family.intersect(self.arc(lower), self.arc(upper), place, self.control)? {
            None => self.queue.clear(slot),
            Some(Meeting::Overlap) => Err(inconsistent("two arcs overlap, but were apart where the later one started")),
            Some(Meeting::Point(point, multiplicity)) => {
                let bounds = self.family.x_bounds(&point);
                // A family that gave the same crossing again and again would never let the sweep end. Arcs that are
                // parting next meet at another x, so this comparison is not one of the dear ones.
                let ahead = match apart(bounds, x) {
                    Some(order) => order.is_gt(),
                    None => !parting || compare_places(self.family, End::Point(&point), place, self.control)?.is_gt(),
                };
                if !ahead {
                    return Err(inconsistent("`intersect` gave a point that is not after the sweep"));
                }
                self.queue.set(slot, point, bounds, multiplicity)
            }
        }
    }
}
