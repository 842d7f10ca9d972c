//! The Y-structure: a list with a search tree over it.

use std::cmp::Ordering;
use std::ops::{Index, IndexMut};

use crate::Result;
use crate::arrangement::ids::NONE;

/// The slot that is below the lowest and above the highest. It holds no item.
pub const RIM: u32 = 0;

#[derive(Clone, Copy)]
struct Slot<T> {
    item: T,
    below: u32,
    above: u32,
}

#[derive(Clone, Copy)]
struct Node {
    parent: u32,
    children: [u32; 2],
    priority: u32,
}

/// Items in slots, ordered from below. The slots are a ring and also a treap, whose root is the upper child of
/// [`RIM`]. The tree knows positions only, so items can be exchanged in place and nothing is compared but in a search.
pub struct Status<T> {
    slots: Vec<Slot<T>>,
    nodes: Vec<Node>,
    free: Vec<u32>,
    random: u64,
}

impl<T: Copy + Default> Status<T> {
    pub fn new() -> Self {
        Self {
            slots: vec![Slot { item: T::default(), below: RIM, above: RIM }],
            nodes: vec![Node { parent: NONE, children: [NONE; 2], priority: u32::MAX }],
            free: Vec::new(),
            random: 0,
        }
    }

    #[inline]
    pub fn above(&self, slot: u32) -> u32 {
        self.slots[slot as usize].above
    }

    #[inline]
    pub fn below(&self, slot: u32) -> u32 {
        self.slots[slot as usize].below
    }

    fn node(&mut self, slot: u32) -> &mut Node {
        &mut self.nodes[slot as usize]
    }

    fn attach(&mut self, parent: u32, side: usize, child: u32) {
        self.node(parent).children[side] = child;
        if child != NONE {
            self.node(child).parent = parent;
        }
    }

    /// The parent of `slot`, and which of its children `slot` is.
    fn hook(&self, slot: u32) -> (u32, usize) {
        let parent = self.nodes[slot as usize].parent;
        (parent, usize::from(self.nodes[parent as usize].children[1] == slot))
    }

    /// Rotates `slot` above its parent.
    fn lift(&mut self, slot: u32) {
        let (parent, side) = self.hook(slot);
        let (grandparent, parent_side) = self.hook(parent);
        let inner = self.node(slot).children[1 - side];
        self.attach(parent, side, inner);
        self.attach(slot, 1 - side, parent);
        self.attach(grandparent, parent_side, slot);
    }

    /// Opens a slot just above `below`.
    pub fn insert_above(&mut self, below: u32) -> u32 {
        // Knuth's linear congruential generator, whose high bits are good.
        self.random = self.random.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        let priority = (self.random >> 33) as u32;
        let above = self.above(below);
        let slot = self.free.pop().unwrap_or_else(|| {
            self.slots.push(self.slots[0]);
            self.nodes.push(self.nodes[0]);
            self.slots.len() as u32 - 1
        });
        self.slots[slot as usize] = Slot { item: T::default(), below, above };
        self.slots[below as usize].above = slot;
        self.slots[above as usize].below = slot;
        *self.node(slot) = Node { parent: NONE, children: [NONE; 2], priority };
        // Of two neighbours in a search tree, exactly one lacks the child towards the other.
        if self.node(below).children[1] == NONE {
            self.attach(below, 1, slot);
        } else {
            self.attach(above, 0, slot);
        }
        while self.nodes[self.hook(slot).0 as usize].priority < priority {
            self.lift(slot);
        }
        slot
    }

    pub fn remove(&mut self, slot: u32) {
        let child = loop {
            match self.node(slot).children {
                [NONE, child] | [child, NONE] => break child,
                [a, b] => {
                    self.lift(if self.nodes[a as usize].priority > self.nodes[b as usize].priority { a } else { b })
                }
            }
        };
        let (parent, side) = self.hook(slot);
        self.attach(parent, side, child);
        let Slot { below, above, .. } = self.slots[slot as usize];
        self.slots[below as usize].above = above;
        self.slots[above as usize].below = below;
        self.free.push(slot);
    }

    /// Finds `Ok(slot)` where `probe` is `Equal`, or else `Err` of the highest slot where it is `Greater`.
    pub fn search(&self, mut probe: impl FnMut(&T) -> Result<Ordering>) -> Result<Result<u32, u32>> {
        let (mut below, mut slot) = (RIM, self.nodes[RIM as usize].children[1]);
        while slot != NONE {
            let order = probe(&self[slot])?;
            match order {
                Ordering::Equal => return Ok(Ok(slot)),
                Ordering::Greater => below = slot,
                Ordering::Less => {}
            }
            slot = self.nodes[slot as usize].children[usize::from(order.is_gt())];
        }
        Ok(Err(below))
    }
}

impl<T> Index<u32> for Status<T> {
    type Output = T;

    #[inline]
    fn index(&self, slot: u32) -> &T {
        &self.slots[slot as usize].item
    }
}

impl<T> IndexMut<u32> for Status<T> {
    #[inline]
    fn index_mut(&mut self, slot: u32) -> &mut T {
        &mut self.slots[slot as usize].item
    }
}
