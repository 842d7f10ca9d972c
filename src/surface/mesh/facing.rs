//! Which way each sheet and wall of a surface faces.

use rayon::prelude::*;

use super::weave::Facing;
use crate::arrangement::Cell;
use crate::number::Sign;
use crate::real::{FieldPoly3, Kernel};
use crate::surface::fibre::Slot;
use crate::surface::lift::{Half, Lift};
use crate::surface::single::Surface;
use crate::{Control, Result};

impl<K: Kernel> Surface<K> {
    /// The square-free polynomial whose gradient the mesh faces: it has the sign of the input's constant factor, unless
    /// the surface is bounded. Then it is positive far away.
    pub(super) fn oriented(&self, control: &Control) -> Result<FieldPoly3<K::Integer>> {
        let (lift, reduced) = (&self.lift, self.reduced());
        let outside = lift.plane.faces().find(|face| face.is_unbounded()).expect("the plane is unbounded");
        let far = lift.sample(lift.number(outside.id()), 0, control)?;
        let mut is_negative = far.sign_at(&reduced, control)? == Sign::Negative;
        if !self.summary().is_bounded {
            is_negative ^= far.sign_at(&lift.silhouette.pieces.inputs[0], control)? == Sign::Negative;
            for (factor, _) in self.factors().filter(|(_, power)| power % 2 == 0) {
                is_negative ^= far.sign_at(&factor, control)? == Sign::Negative;
            }
        }
        Ok(if is_negative { -reduced } else { reduced })
    }
}

/// The signs of a square-free multiple of the first input of a lift, on its open cells.
pub(super) struct Sides<'a, K: Kernel> {
    lift: &'a Lift<K>,
    /// Whether it is positive on the lowest band over each face that has a sheet or a wall.
    is_positive: Vec<bool>,
}

impl<'a, K: Kernel> Sides<'a, K> {
    pub fn new(lift: &'a Lift<K>, polynomial: &FieldPoly3<K::Integer>, control: &Control) -> Result<Self> {
        let has_walls = !lift.silhouette.pieces.walls.is_empty();
        let is_positive = |cell: usize| {
            control.check()?;
            let matters = lift.dimension(cell) == 2 && (has_walls || lift.stack(cell).sections > 0);
            Ok(matters && lift.sample(cell, 0, control)?.sign_at(polynomial, control)? == Sign::Positive)
        };
        Ok(Self { lift, is_positive: (0..lift.cells.len()).into_par_iter().map(is_positive).collect::<Result<_>>()? })
    }

    /// Each of its own sheets changes the sign, since over a face all roots are simple.
    fn is_positive(&self, face: usize, band: Slot) -> bool {
        let layers = &self.lift.silhouette.pieces.layers;
        let below = self.lift.columns[face].members.iter().filter(|member| 2 * (member.section as Slot) < band);
        let own = below.filter(|member| layers[member.layer as usize].divides[0].0 == 0);
        self.is_positive[face] ^ (own.count() % 2 == 1)
    }

    /// Towards where the polynomial is positive, for a cell of the surface.
    pub fn facing(&self, cell: usize, slot: Slot) -> Facing {
        let lift = self.lift;
        let on_left = |half: Half<'_, K>| self.is_positive(lift.number(half.face().id()), lift.band_beside(half, slot));
        let is_forward = match lift.cells[cell] {
            Cell::Face(_) => self.is_positive(cell, slot + 1),
            Cell::Edge(edge) if slot % 2 == 0 => on_left(lift.plane.edge(edge).forward()),
            _ => true,
        };
        if is_forward { Facing::Forward } else { Facing::Backward }
    }
}
