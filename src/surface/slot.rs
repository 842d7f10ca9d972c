//! Places in the stack of cells over a cell of the plane.

use super::equation::Degrees;

/// From below: 0 is the band under the first section, 1 that section, 2 the band over it, and so on. A *section* is
/// the graph of one root. As a limit, −1 and the slot after the last band are z = −∞ and +∞.
pub(super) type Slot = i32;

/// The slot of a section.
pub(super) fn section(index: usize) -> Slot {
    2 * index as Slot + 1
}

/// The slots of the first `count` sections.
pub(super) fn sections(count: usize) -> Vec<Slot> {
    (0..count).map(section).collect()
}

/// The limit of what stays over `below` of the heights that separate sections.
pub(super) fn bucket(below: usize) -> Slot {
    section(below) - 2
}

/// What lies over a cell of the plane.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Stack {
    pub degrees: Degrees,
    /// The number of sections: the real roots, or the cuts of a vertical line.
    pub sections: usize,
    /// Whether the bands belong to the surface.
    pub is_vertical: bool,
}

impl Stack {
    pub fn new(degrees: Degrees, is_wall: bool) -> Self {
        Self { degrees, sections: degrees.real, is_vertical: is_wall }
    }

    /// The limit z = +∞.
    pub fn top(self) -> Slot {
        section(self.sections)
    }

    pub fn is_finite(self, slot: Slot) -> bool {
        (0..self.top()).contains(&slot)
    }

    /// The slots that belong to the surface.
    pub fn slots(self) -> impl Iterator<Item = Slot> + Clone {
        (0..self.top()).filter(move |slot| self.is_vertical || slot % 2 == 1)
    }
}
