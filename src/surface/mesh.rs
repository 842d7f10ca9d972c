//! A triangle mesh of the part of a surface in a box.
//!
//! A grid, the curves over which the surface has the grid's heights, and a vertical line through each turning point
//! cut the plane into small x-monotone faces. That finer arrangement is lifted exactly, like the first. Each lifted cell
//! gets one vertex, and each sheet is a fan from its own to those of its boundary. Only the positions are rounded.

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::extent::{Extent, extent};
use super::lift::Lift;
use super::refine::verticals;
use super::roots::Roots;
use super::slot::Slot;
use super::{SpacePoint, Surface};
use crate::arrangement::{Cell, Edge, Face, Geometry, HalfEdge, Vertex};
use crate::family::{Algebraic, Curve};
use crate::number::{Dyadic, IntoRational, Point2, Point3, Rational};
use crate::polynomial::Poly;
use crate::real::Kernel;
use crate::{Control, Error, Result, Stage};

/// What [`Surface::mesh`] covers, and how finely.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct MeshOptions {
    /// The lowest and the highest corner of the box. By default it holds a bounded surface whole, and of any other a
    /// part of each component and all that lies over a vertex.
    pub corners: Option<[Point3; 2]>,
    /// The number of steps along each axis, from 1 to 1024. Default 16.
    pub resolution: u32,
}

impl Default for MeshOptions {
    fn default() -> Self {
        Self { corners: None, resolution: 16 }
    }
}

impl MeshOptions {
    /// Fails unless the box has a volume and the resolution is in range.
    pub fn check(&self) -> Result<()> {
        if !(1..=1024).contains(&self.resolution) {
            return Err(Error::invalid("the resolution must be from 1 to 1024"));
        }
        let is_range = |(lo, hi): (f64, f64)| lo.is_finite() && hi.is_finite() && lo < hi;
        match self.corners {
            Some([lo, hi]) if ![(lo.x, hi.x), (lo.y, hi.y), (lo.z, hi.z)].into_iter().all(is_range) => {
                Err(Error::invalid("the box needs a finite minimum below a finite maximum on each axis"))
            }
            _ => Ok(()),
        }
    }
}

/// Triangles, segments and points with the topology of a surface within a box. All refer to `vertices` by index.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Mesh {
    /// Points of the surface, rounded.
    pub vertices: Vec<Point3>,
    /// Counter-clockwise from above on the first, third, … sheet from the top, and from below on the others. So those
    /// of a smooth closed surface face outwards.
    pub triangles: Vec<[usize; 3]>,
    /// Pieces of curves that no triangle borders.
    pub segments: Vec<[usize; 2]>,
    /// Points that nothing else reaches.
    pub points: Vec<usize>,
}

/// The lift of the fine arrangement.
fn subdivide<K: Kernel>(
    coarse: &Lift<K>,
    extent: &Extent<K::Integer>,
    steps: u32,
    control: &Control,
) -> Result<Lift<K>> {
    let marks = |axis: usize| -> Result<Vec<Rational<K::Integer>>> {
        let [lo, hi] = &extent[axis];
        (0..=steps).map(|step| Ok(lo + &(&(hi - lo) * &Rational::ratio(step.into(), steps.into())?))).collect()
    };
    let (mut lines, mut plane) = (coarse.lines.clone(), coarse.plane.clone());
    let mut curves: Vec<_> = marks(0)?.iter().map(|x| Poly::constant(Poly::with_root(x))).collect();
    curves.extend(marks(1)?.iter().map(|y| Poly::constant(Poly::with_root(y)).transposed()));
    for z in marks(2)? {
        lines.add_level(&z, control)?;
        curves.push(coarse.silhouette.equation.level(&z, control)?);
    }
    plane.insert(&curves.into_iter().map(Curve::polynomial).collect::<Result<Vec<_>>>()?, control)?;
    let goes = |vertex: Vertex<'_, Algebraic<K>>, forward: bool| {
        vertex.outgoing().any(|half| half.edge().arc().branch().is_some() && half.is_forward() == forward)
    };
    let mut turns = Vec::new();
    for vertex in plane.vertices().filter(|&vertex| !goes(vertex, true) || !goes(vertex, false)) {
        turns.extend(is_within(vertex.point(), extent, control)?.then_some(vertex));
    }
    plane.insert(&verticals(turns, control)?, control)?;
    Lift::new(coarse.silhouette.clone(), lines, plane, control)
}

/// Whether a point lies under the box.
fn is_within<K: Kernel>(
    point: &crate::analysis::Point<K>,
    [across, up, _]: &Extent<K::Integer>,
    control: &Control,
) -> Result<bool> {
    let [left, right] =
        across.clone().map(|x| point.x().compare(&crate::analysis::Abscissa::from_rational(x), control));
    Ok(left?.is_ge()
        && right?.is_le()
        && point.compare_y(&up[0], control)?.is_ge()
        && point.compare_y(&up[1], control)?.is_le())
}

/// What the mesh has over a cell of the plane.
struct Column {
    at: Point2,
    /// Of the sections.
    heights: Vec<f64>,
    /// The sections below the box, and those that are not above it.
    within: [usize; 2],
}

struct Sampler<'a, K: Kernel> {
    lift: &'a Lift<K>,
    extent: &'a Extent<K::Integer>,
    /// Positions are rounded to multiples of 2^−`precision`.
    precision: i64,
    control: &'a Control,
}

impl<K: Kernel> Sampler<'_, K> {
    fn column(&self, cell: usize, roots: &std::sync::Arc<Roots<K>>) -> Result<Column> {
        let (control, [floor, ceiling]) = (self.control, &self.extent[2]);
        let round = |interval: crate::number::Interval<K::Integer>| interval.lo.midpoint(&interval.hi).to_f64();
        let [x, y] = roots.base.enclose(self.precision, control)?.map(round);
        let mut column = Column { at: Point2 { x, y }, heights: Vec::new(), within: [0; 2] };
        for index in 0..self.lift.stacks[cell].sections {
            let point = match roots.degrees.local {
                Some(_) => SpacePoint::root(roots, index),
                None => self.lift.sample(cell, super::slot::section(index), control)?,
            };
            column.heights.push(round(point.enclose_z(self.precision, control)?));
            column.within[0] += usize::from(point.compare_z(floor, control)?.is_lt());
            column.within[1] += usize::from(point.compare_z(ceiling, control)?.is_le());
        }
        Ok(column)
    }

    /// The column over a vertex or an edge that is under the box.
    fn rim(&self, cell: usize) -> Result<Option<Column>> {
        self.control.check()?;
        let roots = self.lift.roots(cell, self.control)?;
        is_within(&roots.base, self.extent, self.control)?.then(|| self.column(cell, roots)).transpose()
    }

    /// The column over a face that is under the box: at the mean of its rim, if that is inside.
    fn centre(&self, face: Face<'_, Algebraic<K>>, rims: &[Option<Column>]) -> Result<Option<Column>> {
        let (lift, cell) = (self.lift, self.lift.number(face.id()));
        let halves = face.boundaries().flat_map(|boundary| boundary.half_edges());
        let rim: Option<Vec<Point2>> =
            halves.map(|half| Some(rims[lift.number(half.edge().id())].as_ref()?.at)).collect();
        let Some(rim) = rim.filter(|_| !face.is_unbounded() && lift.stacks[cell].sections > 0) else { return Ok(None) };
        let mean =
            |of: fn(&Point2) -> f64| rim.iter().map(|point| of(point) / rim.len() as f64).sum::<f64>().into_rational();
        let mean = lift.plane.family().point(&mean(|point| point.x)?, &mean(|point| point.y)?);
        if lift.plane.locate(&mean, self.control)? == Cell::Face(face.id()) {
            return self
                .column(cell, &Roots::new(&lift.silhouette.equation, mean, lift.stacks[cell].degrees))
                .map(Some);
        }
        self.column(cell, lift.roots(cell, self.control)?).map(Some)
    }
}

/// Joins the columns up.
struct Weaver<'a, K: Kernel> {
    lift: &'a Lift<K>,
    columns: Vec<Option<Column>>,
    /// The floor and the ceiling of the box.
    span: [f64; 2],
    /// By cell and slot.
    known: BTreeMap<(usize, Slot), usize>,
    mesh: Mesh,
}

impl<K: Kernel> Weaver<'_, K> {
    /// The slots over a cell that reach into the box. A band that the box only touches does not count.
    fn slots(&self, cell: usize) -> Vec<Slot> {
        let Some(column) = &self.columns[cell] else { return Vec::new() };
        let [below, upto] = column.within.map(|count| 2 * count as Slot);
        let has_height = |slot: Slot| {
            slot % 2 == 1
                || self.height(column, slot - 1) < self.span[1] && self.height(column, slot + 1) > self.span[0]
        };
        self.lift.stacks[cell].slots().filter(|&slot| (below..=upto).contains(&slot) && has_height(slot)).collect()
    }

    fn height(&self, column: &Column, slot: Slot) -> f64 {
        let [floor, ceiling] = self.span;
        match slot {
            ..0 => floor,
            _ if slot % 2 == 0 => self.height(column, slot - 1).midpoint(self.height(column, slot + 1)),
            _ => column.heights.get(slot as usize / 2).map_or(ceiling, |z| z.clamp(floor, ceiling)),
        }
    }

    /// The vertex of a slot. All that is below the box shares one on its floor, and all above one on its ceiling.
    fn vertex(&mut self, cell: usize, slot: Slot) -> usize {
        let column = self.columns[cell].as_ref().expect("the box is closed, so it holds the boundary of what it holds");
        let slot = slot.clamp(2 * column.within[0] as Slot - 1, 2 * column.within[1] as Slot + 1);
        let position = Point3 { x: column.at.x, y: column.at.y, z: self.height(column, slot) };
        *self.known.entry((cell, slot)).or_insert_with(|| {
            self.mesh.vertices.push(position);
            self.mesh.vertices.len() - 1
        })
    }

    /// The vertices along the line over a cell, from one slot to another.
    fn path(&mut self, cell: usize, from: Slot, to: Slot) -> Vec<usize> {
        (0..=(to - from).abs()).map(|step| self.vertex(cell, from + step * (to - from).signum())).collect()
    }

    fn fan(&mut self, centre: usize, mut rim: Vec<usize>) {
        rim.dedup();
        let sides = rim.iter().zip(rim.iter().cycle().skip(1));
        self.mesh.triangles.extend(sides.filter(|(a, b)| a != b).map(|(&a, &b)| [centre, a, b]));
    }

    fn sheet(&mut self, face: Face<'_, Algebraic<K>>, sheet: Slot) {
        let (lift, mut rim) = (self.lift, Vec::new());
        for half in face.boundaries().flat_map(|boundary| boundary.half_edges()) {
            rim.push(self.vertex(lift.number(half.edge().id()), lift.side(half, sheet)));
            if let Some((vertex, [from, to])) = lift.corner(half, sheet) {
                rim.extend(self.path(vertex, from, to));
            }
        }
        if (lift.stack(face.id()).top() - sheet) % 4 == 0 {
            rim.reverse();
        }
        let centre = self.vertex(lift.number(face.id()), sheet);
        self.fan(centre, rim);
    }

    /// The vertices over the origin of a half-edge, between the limits of two of its slots.
    fn ends(&mut self, half: HalfEdge<'_, Algebraic<K>>, slots: [Slot; 2]) -> Vec<usize> {
        let Some(vertex) = half.origin().map(|vertex| vertex.id().index()) else { return Vec::new() };
        let [from, to] = slots.map(|slot| self.lift.end(half, vertex, slot));
        self.path(vertex, from, to)
    }

    fn band(&mut self, edge: Edge<'_, Algebraic<K>>, band: Slot) {
        let (cell, mut rim) = (self.lift.number(edge.id()), Vec::new());
        for (half, slots) in [(edge.forward(), [band - 1, band + 1]), (edge.forward().twin(), [band + 1, band - 1])] {
            rim.push(self.vertex(cell, slots[0]));
            rim.extend(self.ends(half, slots));
        }
        let centre = self.vertex(cell, band);
        self.fan(centre, rim);
    }

    /// Those of the slots of one parity that have no vertex yet.
    fn bare(&self, cell: usize, parity: Slot) -> Vec<Slot> {
        self.slots(cell)
            .into_iter()
            .filter(|&slot| slot % 2 == parity && !self.known.contains_key(&(cell, slot)))
            .collect()
    }

    fn weave(mut self) -> Mesh {
        let lift = self.lift;
        for face in lift.plane.faces() {
            self.slots(lift.number(face.id())).into_iter().for_each(|sheet| self.sheet(face, sheet));
        }
        for edge in lift.plane.edges() {
            let cell = lift.number(edge.id());
            self.bare(cell, 0).into_iter().for_each(|band| self.band(edge, band));
            for slot in self.bare(cell, 1) {
                for half in [edge.forward(), edge.forward().twin()] {
                    let (middle, ends) = (self.vertex(cell, slot), self.ends(half, [slot; 2]));
                    self.mesh.segments.extend(ends.into_iter().map(|end| [middle, end]));
                }
            }
        }
        for vertex in 0..lift.plane.vertices().len() {
            for slot in self.bare(vertex, 0) {
                let path = self.path(vertex, slot - 1, slot + 1);
                self.mesh.segments.extend([[path[0], path[1]], [path[1], path[2]]]);
            }
            for slot in self.bare(vertex, 1) {
                let point = self.vertex(vertex, slot);
                self.mesh.points.push(point);
            }
        }
        self.mesh
    }
}

impl<K: Kernel> Surface<K> {
    /// A mesh that is glued as the cells are, so that singular points, bare curves and tiny components survive at any
    /// resolution.
    ///
    /// ```
    /// use zeroset::{Control, surface::{MeshOptions, Surface}};
    ///
    /// let (mut options, control) = (MeshOptions::default(), Control::new());
    /// options.resolution = 2;
    /// let ring: Surface = Surface::new(&"(x^2 + y^2 - 1)^2 + z^2".parse()?, &control)?;
    /// let mesh = ring.mesh(&options, &control)?;
    /// assert!(mesh.triangles.is_empty() && mesh.segments.len() == mesh.vertices.len());
    /// # Ok::<(), zeroset::Error>(())
    /// ```
    pub fn mesh(&self, options: &MeshOptions, control: &Control) -> Result<Mesh> {
        options.check()?;
        let range = |lo: f64, hi: f64| Ok::<_, Error>([lo.into_rational()?, hi.into_rational()?]);
        let extent = match options.corners {
            Some([lo, hi]) => [range(lo.x, hi.x)?, range(lo.y, hi.y)?, range(lo.z, hi.z)?],
            None => extent(self, control)?,
        };
        let lift = &subdivide(&self.lift, &extent, options.resolution, control)?;
        let size =
            extent.iter().filter_map(|[lo, hi]| Dyadic::<K::Integer>::from_f64((hi - lo).to_f64())?.size()).min();
        let sampler = Sampler { lift, extent: &extent, precision: 32 - size.unwrap_or(0), control };
        control.report(Stage::Mesh, 0, 2);
        let rims = (0..lift.cells.len() - lift.plane.faces().len()).into_par_iter().map(|cell| sampler.rim(cell));
        let mut columns = rims.collect::<Result<Vec<_>>>()?;
        control.report(Stage::Mesh, 1, 2);
        let centres = Vec::from_iter(lift.plane.faces()).into_par_iter().map(|face| sampler.centre(face, &columns));
        columns.extend(centres.collect::<Result<Vec<_>>>()?);
        control.report(Stage::Mesh, 2, 2);
        let span = extent[2].each_ref().map(Rational::to_f64);
        Ok(Weaver { lift, columns, span, known: BTreeMap::new(), mesh: Mesh::default() }.weave())
    }
}
