//! What a surface is like near a singular point, and the genus of its smooth components.

use super::Surface;
use crate::number::{Ring, Sign};
use crate::real::{FieldPoly3, Kernel};
use crate::surface::fibre::SpacePoint;
use crate::{Control, Result};

/// An ordinary double point of a surface: a singular point at which the Hessian has full rank.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    /// Two cones meet in it, as with x² + y² = z².
    Conical,
    /// It is an isolated point, as with x² + y² + z² = 0.
    Solitary,
}

impl<K: Kernel> Surface<K> {
    /// Coprime square-free factors of its polynomial, each with its power.
    pub(in crate::surface) fn factors(&self) -> impl Iterator<Item = (FieldPoly3<K::Integer>, u32)> {
        let pieces = &self.lift.silhouette.pieces;
        let layers = pieces.layers.iter().map(|layer| (layer.polynomial.exact.clone(), layer.divides[0].1));
        layers.chain(pieces.walls.iter().map(|wall| (FieldPoly3::constant(&wall.polynomial), wall.divides[0].1)))
    }

    /// Their product.
    pub(in crate::surface) fn reduced(&self) -> FieldPoly3<K::Integer> {
        self.factors().fold(Ring::from_i64(1), |product, (factor, _)| product * factor)
    }

    /// What kind of node a point is, if it is one of the surface's square-free polynomial.
    ///
    /// ```
    /// use zeroset::{Control, surface::{Node, Surface}};
    ///
    /// let control = Control::new();
    /// let cone: Surface = Surface::new(&"xy - z^2".parse()?, &control)?;
    /// let apex = &cone.singularities(&control)?.points[0];
    /// assert_eq!(cone.node(apex, &control)?, Some(Node::Conical));
    /// # Ok::<(), zeroset::Error>(())
    /// ```
    pub fn node(&self, point: &SpacePoint<K>, control: &Control) -> Result<Option<Node>> {
        let f = self.reduced();
        let is_singular = point.is_zero_of_all(&[f.partial(2), f.partial(1), f.partial(0), f], control)?;
        if is_singular { self.node_at_singular(point, control) } else { Ok(None) }
    }

    /// The same for a point that is known to be singular.
    pub(crate) fn node_at_singular(&self, point: &SpacePoint<K>, control: &Control) -> Result<Option<Node>> {
        // A factor that does not vanish only scales the Hessian.
        let mut f = FieldPoly3::from_i64(1);
        for (factor, _) in self.factors() {
            if !point.is_plainly_off(&factor, control)? {
                f = f * factor;
            }
        }
        let second = |i: usize, j: usize| f.partial(i).partial(j);
        let [xx, yy, zz, xy, xz, yz] = [(0, 0), (1, 1), (2, 2), (0, 1), (0, 2), (1, 2)].map(|(i, j)| second(i, j));
        let minor = &xx * &yy - &xy * &xy;
        let determinant = &zz * &minor - &yz * &(&xx * &yz - &xy * &xz) + &xz * &(&xy * &yz - &yy * &xz);
        let sign = point.sign_at(&determinant, control)?;
        if sign == Sign::Zero {
            return Ok(None);
        }
        // By Sylvester's criterion, for the Hessian or its negative.
        let is_definite = point.sign_at(&xx, control)? == sign && point.sign_at(&minor, control)? == Sign::Positive;
        Ok(Some(if is_definite { Node::Solitary } else { Node::Conical }))
    }

    /// For each component, its genus if it is bounded and has no singular point: 0 for a sphere, 1 for a torus.
    pub fn genera(&self, control: &Control) -> Result<Vec<Option<usize>>> {
        let mut characteristics = vec![Some(0); self.complex.components];
        for cell in self.cells() {
            let own = &mut characteristics[cell.component()];
            if own.is_some() && (!cell.is_bounded() || (cell.dimension() == 1 && cell.is_singular(control)?)) {
                *own = None;
            }
            *own = own.map(|sum| sum + cell.euler_characteristic());
        }
        // Any other singular point lies over a vertex.
        for (cell, vertex, slot) in self.over_vertices() {
            let own = &mut characteristics[cell.component()];
            if own.is_some() && super::is_singular(&self.lift, vertex, slot, control)? {
                *own = None;
            }
        }
        // A closed surface in space is orientable.
        Ok(characteristics.into_iter().map(|sum: Option<i64>| sum.map(|sum| (2 - sum) as usize / 2)).collect())
    }
}
