//! A mesh of the part of a set in a box.
//!
//! The faces of the box join the formula, so that its caps are cells like any other.

use std::sync::Arc;

use super::definition::Definition;
use super::formula::{Formula, Relation};
use super::region::Region;
use super::solved::{Body, Set};
use crate::arrangement::Cell;
use crate::number::{Integer, Sign};
use crate::real::Kernel;
use crate::surface::fibre::Slot;
use crate::surface::lift::{Half, Space};
use crate::surface::mesh::{BITS, Draft, Effort, Extent, Facing, Frame, extremes, plane, subdivide};
use crate::surface::progress::Meter;
use crate::surface::remesh::Vector;
use crate::surface::{Mesh, MeshOptions, SpacePoint, Surface};
use crate::{Control, Error, Result};

/// A set within a box, and cells for it.
type Clipped<K> = (Definition<<K as Kernel>::Integer>, Arc<Space<K>>);

/// The inner side of a face of a box, with the face.
fn half_space<I: Integer>(extent: &Extent<I>, axis: usize, side: usize) -> Formula<I> {
    Formula::atom(plane(axis, &extent[axis][side]), [Relation::GreaterOrEqual, Relation::LessOrEqual][side])
}

/// The six faces of a box, by axis and side.
fn faces() -> impl Iterator<Item = (usize, usize)> {
    (0..6).map(|face| (face / 2, face % 2))
}

/// The two open cells on either side of a cell of dimension 2: the one that it faces [forward](Facing::Forward) first.
fn sides<K: Kernel>(space: &Space<K>, cell: usize, slot: Slot) -> Option<[usize; 2]> {
    let lift = &space.lift;
    match (lift.cells[cell], slot % 2) {
        (Cell::Face(_), 1) => Some([space.index(cell, slot + 1), space.index(cell, slot - 1)]),
        (Cell::Edge(edge), 0) => {
            let forward = lift.plane.edge(edge).forward();
            let beside = |half: Half<'_, K>| space.index(lift.number(half.face().id()), lift.band_beside(half, slot));
            Some([forward, forward.twin()].map(beside))
        }
        _ => None,
    }
}

/// The mesh of some points.
fn dots<K: Kernel>(points: &[SpacePoint<K>], options: &MeshOptions, control: &Control) -> Result<Mesh> {
    let (mut mesh, extent, sphere) = (Mesh::default(), options.extent()?, options.sphere()?);
    'points: for point in points {
        if sphere.as_ref().map(|sphere| point.sign_at(sphere, control)).transpose()? == Some(Sign::Positive) {
            continue;
        }
        for (extent, (axis, side)) in extent.iter().flat_map(|extent| faces().map(move |face| (extent, face))) {
            if point.sign_at(&plane(axis, &extent[axis][side]), control)? == [Sign::Negative, Sign::Positive][side] {
                continue 'points;
            }
        }
        mesh.points.push(mesh.vertices.len());
        mesh.vertices.push(point.approximate(control)?);
    }
    Ok(mesh)
}

impl<K: Kernel> Set<K> {
    /// A box around a point of each component, and the points over vertices where the set begins or ends. If it is
    /// unbounded, also around the extremes of its surfaces.
    fn frame(&self, space: &Space<K>, is_in: &[bool], control: &Control) -> Result<Frame<K::Integer>> {
        let is_out = Vec::from_iter(is_in.iter().map(|&is_in| !is_in));
        let (near_in, near_out) = (space.closure(is_in, control)?, space.closure(&is_out, control)?);
        let is_bounded = self.summary().is_bounded;
        let mut points = self.components().map(|component| component.sample(control)).collect::<Result<Vec<_>>>()?;
        let samples = points.len();
        // The top of a ball is over no vertex, but an unbounded set has far samples over its outer edges and faces.
        for cell in (0..space.lift.cells.len()).filter(|&cell| is_bounded || space.lift.is_bounded(cell)) {
            for slot in (1..space.lift.stack(cell).top()).step_by(2) {
                if near_in[space.index(cell, slot)] && near_out[space.index(cell, slot)] {
                    points.push(space.lift.sample(cell, slot, control)?);
                }
            }
        }
        if is_bounded {
            return Frame::around(&points, control);
        }
        // A sample may be far out. A lone component needs none, since the box grows until it has one piece.
        let places = points[if samples == 1 { 1 } else { 0 }..].iter().map(|point| point.approximate(control));
        let mut places = places.map(|place| place.map(Vector::from)).collect::<Result<Vec<_>>>()?;
        for polynomial in self.definition.polynomials().into_iter().filter(|it| it.total_degree() > 0) {
            places.extend(extremes(&Surface::<K>::from_polynomial(polynomial, control)?, control)?);
        }
        Ok(Frame::roomy(&places))
    }

    /// The set within a box and the ball, and its cells.
    fn clipped(&self, extent: &Extent<K::Integer>, options: &MeshOptions, control: &Control) -> Result<Clipped<K>> {
        let ball = options.sphere()?.map(|sphere| Formula::atom(sphere, Relation::LessOrEqual));
        // The box that is made for a ball does not cut it.
        let faces = faces().filter(|_| options.ball.is_none() || options.corners.is_some());
        let limits = faces.map(|(axis, side)| half_space(extent, axis, side)).chain(ball);
        let definition =
            limits.fold((*self.definition).clone(), |all, limit| all.intersection(&Definition::new(limit)));
        let space = Space::of(definition.polynomials().into_iter().cloned().collect(), &Meter::new(control))?;
        Ok((definition, Arc::new(space)))
    }

    /// A mesh of the part of a set in space that lies in a box: the boundary of its solids as closed triangle meshes
    /// that face outwards, with caps where the box cuts them; and of the rest, patches as triangles, curves as segments
    /// and points as points. Triangles end where surfaces meet. The mesh does not show whether a boundary belongs to
    /// the set, nor what is missing from the inside of a solid but has no volume.
    ///
    /// The default box holds a bounded set whole, and one piece of each component of any other. Fails for a set on the line or in the plane.
    #[inline(never)]
    pub fn mesh(&self, options: &MeshOptions, control: &Control) -> Result<Mesh> {
        if self.variables() < 3 {
            return Err(Error::invalid("only a set in space has a mesh"));
        }
        let given = options.extent()?;
        let region = match &*self.body {
            Body::Points(points) => return dots(points, options, control),
            Body::Cells(region) => region,
        };
        let mut frame = match given {
            Some(extent) => {
                return self.mesh_within(&extent, self.clipped(&extent, options, control)?, options, control);
            }
            None => self.frame(&region.space, &region.is_in(), control)?,
        };
        loop {
            let (extent, mut is_whole) = (frame.extent(), true);
            let (definition, space) = self.clipped(&extent, options, control)?;
            let is_in = self.definition.select(&space, control)?;
            for (axis, side) in faces().filter(|_| self.summary().is_bounded) {
                let is_inside = Definition::new(half_space(&extent, axis, side)).select(&space, control)?;
                if is_in.iter().zip(is_inside).any(|(&is_in, is_inside)| is_in && !is_inside) {
                    frame.push(axis, side);
                    is_whole = false;
                }
            }
            // The part of a semi-algebraic set in a large enough box is a deformation retract of it.
            if !self.summary().is_bounded && frame.can_grow() {
                let (_, parts) = Region::new(space.clone(), &definition.select(&space, control)?, 3, control)?;
                if parts.len() != self.summary().components {
                    frame.grow();
                    continue;
                }
            }
            if is_whole {
                return self.mesh_within(&extent, (definition, space), options, control);
            }
        }
    }

    fn mesh_within(
        &self,
        extent: &Extent<K::Integer>,
        (definition, coarse): Clipped<K>,
        options: &MeshOptions,
        control: &Control,
    ) -> Result<Mesh> {
        let space = Space::new(subdivide(&coarse.lift, extent, options.resolution, control)?, control)?;
        let is_in = definition.select(&space, control)?;
        let is_open = |(cell, slot): (usize, Slot)| space.lift.dimension(cell) == 2 && slot % 2 == 0;
        let solid = Vec::from_iter((0..space.len()).map(|index| is_in[index] && is_open(space.place(index))));
        let solid = space.closure(&solid, control)?;
        let select = |cell: usize, slot: Slot| match sides(&space, cell, slot).map(|sides| sides.map(|at| is_in[at])) {
            Some([false, true]) => Some(Facing::Forward),
            Some([true, false]) => Some(Facing::Backward),
            _ => {
                // A patch faces where the polynomial that it is found on grows, so that neighbours agree.
                let index = space.index(cell, slot);
                let signs = |at: usize| &space.rows[space.row_of[at] as usize];
                let is_rising = sides(&space, cell, slot).is_none_or(|[front, back]| signs(front) >= signs(back));
                (is_in[index] && !solid[index]).then_some(if is_rising { Facing::Forward } else { Facing::Backward })
            }
        };
        let draft = Draft::new((&space.lift, &select), (extent, options), BITS, control)?;
        Ok(draft.finish(options.resolution, Effort::Slight, control)?.0)
    }
}
