//! Places in the stack of cells over a cell of the plane.

use std::cmp::Ordering;

use crate::Result;
use crate::analysis::Position;

/// From below: 0 is the band under the first section, 1 that section, 2 the band over it, and so on. A *section* is
/// the graph of one root. As a limit, −1 and the slot after the last band are z = −∞ and +∞.
pub(crate) type Slot = i32;

/// The slot of a section.
pub(crate) fn section(index: usize) -> Slot {
    2 * index as Slot + 1
}

/// The slots of the first `count` sections.
pub(crate) fn sections(count: usize) -> Vec<Slot> {
    (0..count).map(section).collect()
}

/// What lies over a cell of the plane.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Stack {
    /// The number of sections: the real roots, or the cuts of a vertical line.
    pub sections: usize,
    /// Whether the bands belong to a surface.
    pub is_vertical: bool,
}

impl Stack {
    /// The limit z = +∞.
    pub fn top(self) -> Slot {
        section(self.sections)
    }

    pub fn is_finite(self, slot: Slot) -> bool {
        (0..self.top()).contains(&slot)
    }

    /// The limit in this stack of a section or an infinity of another, whose sections have these `limits`.
    pub fn follow(self, slot: Slot, limits: &[Slot]) -> Slot {
        if slot < 0 { slot } else { limits.get(slot as usize / 2).copied().unwrap_or(self.top()) }
    }

    /// The slots that belong to a surface.
    pub fn slots(self) -> impl Iterator<Item = Slot> + Clone {
        (0..self.top()).filter(move |slot| self.is_vertical || slot % 2 == 1)
    }
}

/// The slot of each of `count` roots in a stack whose bands have one of the `levels` each.
pub(crate) fn buckets<T>(
    count: usize,
    levels: &[T],
    compare: impl Fn(usize, &T) -> Result<Ordering>,
) -> Result<Vec<Slot>> {
    let slot = |index: usize| {
        Ok(match Position::search(levels, |level| compare(index, level))? {
            Position::At(level) => 2 * level as Slot,
            // Below the lowest level is z = −∞.
            Position::Between(below) => section(below) - 2,
        })
    };
    (0..count).map(slot).collect()
}
