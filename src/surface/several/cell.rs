//! A view of one cell of an arrangement of surfaces.

use std::fmt;

use super::SurfaceArrangement;
use crate::number::Sign;
use crate::real::{DefaultKernel, Kernel};
use crate::surface::fibre::{Slot, SpacePoint};
use crate::surface::lift::Base;
use crate::{Control, Result};

/// A connected cell of a [`SurfaceArrangement`].
pub struct SpaceCell<'a, K: Kernel = DefaultKernel> {
    pub(super) arrangement: &'a SurfaceArrangement<K>,
    pub(super) index: usize,
}

impl<K: Kernel> Clone for SpaceCell<'_, K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K: Kernel> Copy for SpaceCell<'_, K> {}

impl<K: Kernel> fmt::Debug for SpaceCell<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("SpaceCell").field(&self.index).finish()
    }
}

impl<'a, K: Kernel> SpaceCell<'a, K> {
    fn place(self) -> (&'a Base, Slot) {
        let base = self.arrangement.first.partition_point(|&first| first <= self.index) - 1;
        (&self.arrangement.bases[base], (self.index - self.arrangement.first[base]) as Slot)
    }

    /// Its position in [`SurfaceArrangement::cells`].
    pub fn index(self) -> usize {
        self.index
    }

    /// From 0 to 3.
    pub fn dimension(self) -> usize {
        let (base, slot) = self.place();
        base.dimension + usize::from(slot % 2 == 0)
    }

    /// The sign of each of the polynomials on all of it.
    pub fn signs(self) -> &'a [Sign] {
        let ((base, slot), space) = (self.place(), &self.arrangement.space);
        &space.rows[space.row_of[space.index(base.main, slot)] as usize]
    }

    /// An exact point of it. That of a cell of dimension 3 is rational.
    pub fn sample(self, control: &Control) -> Result<SpacePoint<K>> {
        let (base, slot) = self.place();
        self.arrangement.space.lift.sample(base.main, slot, control)
    }

    /// The cells whose union is its closure without itself, by ascending index.
    pub fn boundary(self) -> impl ExactSizeIterator<Item = Self> + Clone {
        let ((base, slot), lift) = (self.place(), &self.arrangement.space.lift);
        let rims =
            [slot - 1, slot + 1].into_iter().filter(|&rim| slot % 2 == 0 && lift.stack(base.main).is_finite(rim));
        let mut cells = Vec::from_iter(rims.map(|rim| self.arrangement.index(base.main, rim)));
        for &part in &base.parts {
            lift.links(lift.number(part), |link| {
                cells.extend(link.closure(slot).map(|limit| self.arrangement.index(link.cell, limit)));
            });
        }
        cells.retain(|&index| index != self.index);
        cells.sort_unstable();
        cells.dedup();
        cells.into_iter().map(move |index| Self { index, ..self })
    }

    /// Whether it fits in a ball.
    pub fn is_bounded(self) -> bool {
        let ((base, slot), lift) = (self.place(), &self.arrangement.space.lift);
        let mut is_bounded = base.is_bounded && slot > 0 && slot < lift.stack(base.main).top() - 1;
        for &part in &base.parts {
            lift.links(lift.number(part), |link| is_bounded &= !link.escapes(slot));
        }
        is_bounded
    }

    /// With compact supports: 1 for a point or an open disc, −1 for an open arc or an open ball, 0 for a loop.
    pub fn euler_characteristic(self) -> i64 {
        let (base, slot) = self.place();
        if slot % 2 == 0 { -base.euler_characteristic } else { base.euler_characteristic }
    }
}
