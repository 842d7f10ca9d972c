//! The X-structure: the next crossing of each pair of neighbours.

use std::cmp::Ordering;

use super::order::apart;
use crate::arrangement::Family;
use crate::arrangement::ids::NONE;
use crate::arrangement::tables::Partition;
use crate::number::Bounds;
use crate::{Control, Result};

/// Where the strand in a slot next meets the one above it.
pub struct Crossing<P> {
    pub point: P,
    /// 0 if it is not known.
    multiplicity: u32,
    /// Its member of [`Queue::ties`], once it has been found equal to another.
    tie: u32,
}

impl<P> Crossing<P> {
    /// Whether the two change sides, if that is known.
    #[inline]
    pub fn swaps(&self) -> Option<bool> {
        (self.multiplicity > 0).then_some(self.multiplicity % 2 == 1)
    }
}

#[derive(Clone, Copy)]
struct Entry {
    x: Bounds,
    slot: u32,
}

/// A binary heap with at most one crossing for each slot of the status. A crossing leaves when its arcs stop being
/// neighbours, so it never meets a second copy of itself, and the heap is no larger than the status.
pub struct Queue<'a, F: Family> {
    family: &'a F,
    control: &'a Control,
    heap: Vec<Entry>,
    /// For each slot, its place in the heap.
    positions: Vec<u32>,
    /// For each slot. One that has left the heap by [`pop`](Self::pop) stays here until it is taken or replaced.
    crossings: Vec<Option<Crossing<F::Point>>>,
    /// Sets of crossings known to be one point, so that `k` of them cost `k − 1` proofs of equality.
    ties: Partition,
}

impl<'a, F: Family> Queue<'a, F> {
    pub fn new(family: &'a F, control: &'a Control) -> Self {
        Self {
            family,
            control,
            heap: Vec::new(),
            positions: Vec::new(),
            crossings: Vec::new(),
            ties: Partition::default(),
        }
    }

    pub fn len(&self) -> usize {
        self.heap.len()
    }

    /// The first crossing, and bounds on its x.
    #[inline]
    pub fn peek(&self) -> Option<(&F::Point, Bounds)> {
        let first = self.heap.first()?;
        Some((&self.crossings[first.slot as usize].as_ref()?.point, first.x))
    }

    /// Removes all crossings at the first point from the heap, and appends their slots to `slots`.
    pub fn pop(&mut self, slots: &mut Vec<u32>) -> Result<()> {
        let first = self.heap[0];
        loop {
            slots.push(self.heap[0].slot);
            self.remove(0)?;
            match self.heap.first().copied() {
                Some(next) if self.compare(first, next)?.is_eq() => {}
                _ => return Ok(()),
            }
        }
    }

    /// [`Crossing::swaps`] for the crossing of `slot`.
    #[inline]
    pub fn swaps(&self, slot: u32) -> Option<bool> {
        self.crossings[slot as usize].as_ref()?.swaps()
    }

    /// Takes the crossing of `slot` if it has been popped.
    #[inline]
    pub fn take_popped(&mut self, slot: u32) -> Option<Crossing<F::Point>> {
        if *self.positions.get(slot as usize)? == NONE { self.crossings[slot as usize].take() } else { None }
    }

    #[inline]
    pub fn clear(&mut self, slot: u32) -> Result<()> {
        match self.positions.get(slot as usize) {
            None | Some(&NONE) => Ok(()),
            Some(&position) => {
                self.crossings[slot as usize] = None;
                self.remove(position as usize)
            }
        }
    }

    /// Gives `slot` a crossing, in place of any that it has.
    #[inline]
    pub fn set(&mut self, slot: u32, point: F::Point, x: Bounds, multiplicity: Option<u32>) -> Result<()> {
        let index = slot as usize;
        if index >= self.positions.len() {
            self.positions.resize(index + 1, NONE);
            self.crossings.resize_with(index + 1, || None);
        }
        self.crossings[index] = Some(Crossing { point, multiplicity: multiplicity.unwrap_or(0), tie: NONE });
        let entry = Entry { x, slot };
        if self.positions[index] == NONE {
            self.heap.push(entry);
            self.rise(self.heap.len() - 1, entry)
        } else {
            self.fill(self.positions[index] as usize, entry)
        }
    }

    fn remove(&mut self, position: usize) -> Result<()> {
        self.positions[self.heap[position].slot as usize] = NONE;
        match self.heap.pop() {
            Some(last) if position < self.heap.len() => self.fill(position, last),
            _ => Ok(()),
        }
    }

    #[inline]
    fn put(&mut self, position: usize, entry: Entry) {
        self.heap[position] = entry;
        self.positions[entry.slot as usize] = position as u32;
    }

    /// Moves a hole down to a leaf, at one comparison a level, and lets `entry` rise from there.
    fn fill(&mut self, mut hole: usize, entry: Entry) -> Result<()> {
        loop {
            let mut child = 2 * hole + 1;
            match self.heap.get(child..) {
                Some(&[a, b, ..]) => child += usize::from(self.precedes(b, a)?),
                Some(&[_]) => {}
                _ => return self.rise(hole, entry),
            }
            self.put(hole, self.heap[child]);
            hole = child;
        }
    }

    #[inline]
    fn rise(&mut self, mut hole: usize, entry: Entry) -> Result<()> {
        while hole > 0 {
            let parent = self.heap[(hole - 1) / 2];
            if !self.precedes(entry, parent)? {
                break;
            }
            self.put(hole, parent);
            hole = (hole - 1) / 2;
        }
        self.put(hole, entry);
        Ok(())
    }

    /// The only branch is on whether the bounds decide, which the processor predicts well.
    #[inline(always)]
    fn precedes(&mut self, a: Entry, b: Entry) -> Result<bool> {
        let (before, after) = (a.x.hi < b.x.lo, b.x.hi < a.x.lo);
        if before != after { Ok(before) } else { Ok(self.compare_exactly(a.slot, b.slot)?.is_lt()) }
    }

    #[inline]
    fn compare(&mut self, a: Entry, b: Entry) -> Result<Ordering> {
        apart(a.x, b.x).map_or_else(|| self.compare_exactly(a.slot, b.slot), Ok)
    }

    #[cold]
    fn compare_exactly(&mut self, a: u32, b: u32) -> Result<Ordering> {
        let Ok([Some(a), Some(b)]) = self.crossings.get_disjoint_mut([a as usize, b as usize]) else {
            unreachable!("each entry has a crossing of its own")
        };
        if a.tie != NONE && b.tie != NONE && self.ties.find(a.tie) == self.ties.find(b.tie) {
            return Ok(Ordering::Equal);
        }
        self.control.check()?;
        let order = self.family.compare_points(&a.point, &b.point, self.control)?;
        if order.is_eq() {
            for tie in [&mut a.tie, &mut b.tie].into_iter().filter(|tie| **tie == NONE) {
                *tie = self.ties.add();
            }
            self.ties.unite(a.tie, b.tie);
        }
        Ok(order)
    }
}
