//! The two kinds of event that most are. Each is handled as [`Sweep::event`] would, without its lists.

use super::Sweep;
use crate::Result;
use crate::arrangement::ids::NONE;
use crate::arrangement::sweep::status::RIM;
use crate::arrangement::sweep::{Event, Strand};
use crate::arrangement::{End, Family};

impl<F: Family> Sweep<'_, F> {
    /// Handles the current stop if one span only hands over to another there, as most do along a path.
    #[inline]
    pub(super) fn bend(&mut self, sink: &mut impl FnMut(Event<'_, F::Point>)) -> Result<bool> {
        let (stop, place) = (self.stop, &self.plan.stops[self.stop as usize]);
        let (&[old], &[new], End::Point(point), NONE) =
            (self.finishing.get(stop), self.starting.get(stop), place, self.vertical)
        else {
            return Ok(false);
        };
        let slot = self.slots[self.groups.name_of(old) as usize];
        let (incoming, outgoing) = (self.status[slot], Strand { edge: self.edges as u32, ..self.groups.single(new) });
        let is_upright = self.columns[outgoing.finish as usize] == self.columns[stop as usize];
        if incoming.group != old || is_upright || self.family.is_vertical(self.arc(&outgoing)) {
            return Ok(false);
        }
        let below = self.status.below(slot);
        for outer in [below, self.status.above(slot)] {
            let strand = &self.status[outer];
            if outer != RIM && incoming.layers & strand.layers == 0 && self.compare_stop(point, strand)?.is_eq() {
                self.met = outer;
                return Ok(false);
            }
        }
        (self.status[slot], self.slots[new as usize]) = (outgoing, slot);
        self.edges += 1;
        let x = self.family.x_bounds(point);
        self.watch(below, place.as_ref(), x, false)?;
        self.watch(slot, place.as_ref(), x, false)?;
        let (incoming, outgoing, below) = (&[incoming], &[outgoing], (below != RIM).then(|| self.status[below].edge));
        sink(Event { place: place.clone(), stop: Some(stop), below, incoming, outgoing, groups: &self.groups });
        Ok(true)
    }

    /// Handles the crossing of the strand in `slot` with the one above it, which is no stop, if its multiplicity tells
    /// how they go on.
    #[inline]
    pub(super) fn cross(&mut self, slot: u32, sink: &mut impl FnMut(Event<'_, F::Point>)) -> Result<bool> {
        let (Some(swaps), NONE) = (self.queue.swaps(slot), self.vertical) else { return Ok(false) };
        let point = self.queue.take_popped(slot).expect("the crossing has just been popped").point;
        let (below, upper) = (self.status.below(slot), self.status.above(slot));
        let incoming = [self.status[slot], self.status[upper]];
        let on = |from: bool, edge: usize| Strand { edge: edge as u32, ..incoming[usize::from(from)] };
        let outgoing = [on(swaps, self.edges), on(!swaps, self.edges + 1)];
        self.edges += 2;
        (self.status[slot], self.status[upper]) = (outgoing[0], outgoing[1]);
        (self.slots[outgoing[0].name as usize], self.slots[outgoing[1].name as usize]) = (slot, upper);
        let x = self.family.x_bounds(&point);
        self.watch(below, End::Point(&point), x, false)?;
        self.watch(slot, End::Point(&point), x, true)?;
        self.watch(upper, End::Point(&point), x, false)?;
        let (incoming, outgoing, below) = (&incoming, &outgoing, (below != RIM).then(|| self.status[below].edge));
        sink(Event { place: End::Point(point), stop: None, below, incoming, outgoing, groups: &self.groups });
        Ok(true)
    }
}
