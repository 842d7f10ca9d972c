//! The sections of one layer over all cells of an arrangement, and their limits over the cells next to them.
//!
//! Only what lies over the layer's own *folds* is stored. Across all other curves nothing changes for it.
//!
//! The vertices of the arrangement suffice. By Zariski's theorem on equisingularity, applied to f with one more root at
//! z = ∞, the multiplicities of all roots are constant along the smooth part of the reduced silhouette, except where f
//! vanishes altogether. Singular points are vertices of any arrangement, and a [`Line`] makes one of each exception.

use std::collections::BTreeSet;
use std::sync::Arc;

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::approach::Approach;
use super::ground::{Ground, Half};
use super::slice::Crossing;
use crate::analysis::Topology;
use crate::arrangement::{Cell, Edge, Face, FaceId, HalfEdgeId, Vertex, VertexId};
use crate::family::Algebraic;
use crate::real::Kernel;
use crate::surface::fibre::{Degrees, Equation, Roots, Slot, Stack, section, sections};
use crate::surface::project::{Contour, Line};
use crate::{Control, Result};

/// What lies over a chain of edges of the folds, whose inner vertices are smooth.
#[derive(Debug)]
struct Fold {
    degrees: Degrees,
    /// The limits of the sheets on its left and on its right.
    sides: [Vec<Slot>; 2],
}

/// What lies over a vertex on the folds.
#[derive(Debug)]
struct Junction<K: Kernel> {
    degrees: Degrees,
    roots: Option<Arc<Roots<K>>>,
    /// For each half-edge that leaves it, the limits of the sections. Under a vertical line they are slots of that.
    ends: Vec<(HalfEdgeId, Vec<Slot>)>,
    /// The limits of the sheets around it, if no fold reaches it.
    alone: Vec<Slot>,
}

/// The slots here count the sections of this layer alone.
#[derive(Debug)]
pub(crate) struct Layer<K: Kernel> {
    equation: Arc<Equation<K>>,
    /// The number of sheets over each face that has any.
    pub(super) sheets: FxHashMap<FaceId, usize>,
    folds: Vec<Fold>,
    /// For each half-edge on the folds, its chain and the side of that which its face is on.
    along: FxHashMap<HalfEdgeId, (usize, usize)>,
    junctions: FxHashMap<VertexId, Junction<K>>,
}

impl<K: Kernel> Layer<K> {
    fn over_face(&self, face: Face<'_, Algebraic<K>>) -> Degrees {
        self.equation.regular(self.sheets.get(&face.id()).copied().unwrap_or(0))
    }

    fn over_edge(&self, edge: Edge<'_, Algebraic<K>>) -> Degrees {
        let fold = self.along.get(&edge.forward().id());
        fold.map_or_else(|| self.over_face(edge.left()), |&(chain, _)| self.folds[chain].degrees)
    }

    pub fn degrees(&self, ground: &Ground<K>, cell: Cell) -> Degrees {
        match cell {
            Cell::Vertex(vertex) => match self.junctions.get(&vertex) {
                Some(junction) => junction.degrees,
                None => self.over_face(ground.beside(vertex)),
            },
            Cell::Edge(edge) => self.over_edge(ground.plane.edge(edge)),
            Cell::Face(face) => self.over_face(ground.plane.face(face)),
        }
    }

    /// The roots over a vertex, if they had to be isolated.
    pub(super) fn roots(&self, vertex: VertexId) -> Option<&Arc<Roots<K>>> {
        self.junctions.get(&vertex)?.roots.as_ref()
    }

    /// The limit over a half-edge of a sheet of its face.
    pub(super) fn side(&self, half: HalfEdgeId, sheet: usize) -> Slot {
        self.along.get(&half).map_or(section(sheet), |&(chain, side)| self.folds[chain].sides[side][sheet])
    }

    /// The limit over `vertex` of a section of a half-edge that leaves it, or of a sheet around it if it has no edge.
    pub(super) fn end(&self, vertex: VertexId, half: Option<HalfEdgeId>, index: usize) -> Slot {
        let Some(junction) = self.junctions.get(&vertex) else { return section(index) };
        junction.ends.iter().find(|end| Some(end.0) == half).map_or(&junction.alone, |end| &end.1)[index]
    }
}

/// The making of a [`Layer`].
pub(super) struct Builder<'a, K: Kernel> {
    pub ground: &'a Ground<K>,
    pub index: usize,
    /// Those on its folds.
    pub edges: Vec<Edge<'a, Algebraic<K>>>,
    pub vertices: Vec<Vertex<'a, Algebraic<K>>>,
    /// To be called once for each of the edges and vertices.
    pub step: &'a (dyn Fn(usize) -> Result<()> + Sync),
    pub control: &'a Control,
}

impl<'a, K: Kernel> Builder<'a, K> {
    pub fn build(&self) -> Result<Layer<K>> {
        let equation = self.ground.silhouette.pieces.equation(self.index).clone();
        let (sheets, along, junctions) = Default::default();
        let mut layer = Layer { equation, sheets, folds: Vec::new(), along, junctions };
        let smooth = self.vertices.par_iter().map(|&vertex| Ok(self.is_plain(vertex)?.then_some(vertex.id())));
        let smooth = smooth.filter_map(Result::transpose).collect::<Result<FxHashSet<VertexId>>>()?;
        self.lift_edges(&mut layer, &smooth)?;
        self.lift_faces(&mut layer)?;
        layer.junctions = self.lift_vertices(&layer, &smooth)?;
        Ok(layer)
    }

    fn is_fold(&self, half: Half<'_, K>) -> bool {
        let contours = &self.ground.silhouette.contours;
        half.edge().runs().any(|(curve, _)| contours.get(curve).is_some_and(|it| it.folds.contains(&self.index)))
    }

    /// The edges of the folds that leave a vertex.
    fn firm(&self, vertex: Vertex<'a, Algebraic<K>>) -> Vec<Half<'a, K>> {
        vertex.outgoing().filter(|&half| self.is_fold(half)).collect()
    }

    fn folds_at(&self, vertex: Vertex<'_, Algebraic<K>>) -> Vec<&Contour<K>> {
        let mut contours = self.ground.silhouette.among(vertex.curves());
        contours.retain(|contour| contour.folds.contains(&self.index));
        contours
    }

    /// The vertical line of this layer over a vertex, if there is one.
    fn line(&self, vertex: Vertex<'_, Algebraic<K>>) -> Option<&Line<K>> {
        self.ground.line(vertex.id().index()).filter(|line| line.layers.contains(&self.index))
    }

    /// Whether it is plain that the same lies over a vertex as over the fold through it.
    fn is_plain(&self, vertex: Vertex<'a, Algebraic<K>>) -> Result<bool> {
        self.control.check()?;
        match (&self.folds_at(vertex)[..], self.firm(vertex).len(), self.line(vertex)) {
            ([contour], 2, None) => contour.is_plainly_smooth(vertex.point(), self.control),
            _ => Ok(false),
        }
    }

    /// Joins the edges into chains, and slices the surface across one edge of each.
    fn lift_edges(&self, layer: &mut Layer<K>, smooth: &FxHashSet<VertexId>) -> Result<()> {
        let mut firsts = Vec::new();
        for &edge in &self.edges {
            if layer.along.contains_key(&edge.forward().id()) {
                continue;
            }
            let onward = |half: &Half<'a, K>| {
                let vertex = half.twin().origin().filter(|vertex| smooth.contains(&vertex.id()))?;
                let next = self.firm(vertex).into_iter().find(|next| next.id() != half.twin().id());
                next.filter(|next| next.edge().id() != edge.id())
            };
            let known = layer.along.len();
            for (side, start) in [edge.forward(), edge.forward().twin()].into_iter().enumerate() {
                for half in std::iter::successors(Some(start), onward) {
                    layer.along.insert(half.id(), (firsts.len(), side));
                    layer.along.insert(half.twin().id(), (firsts.len(), 1 - side));
                }
            }
            firsts.push((edge, (layer.along.len() - known) / 2));
        }
        let cross = |&(edge, length): &(Edge<'a, Algebraic<K>>, usize)| {
            (self.step)(length)?;
            let (sample, is_vertical) =
                (self.ground.plane.sample(edge.id(), self.control)?, edge.arc().branch().is_none());
            let crossing = Crossing::new(&layer.equation, &sample, is_vertical, self.control)?;
            let [lower, higher] = crossing.sides();
            Ok(Fold { degrees: crossing.degrees(), sides: if is_vertical { [lower, higher] } else { [higher, lower] } })
        };
        layer.folds = firsts.par_iter().map(cross).collect::<Result<_>>()?;
        Ok(())
    }

    /// Spreads the numbers of sheets from the folds: faces that no fold separates have as many.
    fn lift_faces(&self, layer: &mut Layer<K>) -> Result<()> {
        let (plane, mut pending) = (&self.ground.plane, Vec::new());
        for half in self.edges.iter().flat_map(|edge| [edge.forward(), edge.forward().twin()]) {
            let (chain, side) = layer.along[&half.id()];
            pending.push((half.face(), layer.folds[chain].sides[side].len()));
        }
        if let (true, Some(face)) = (self.edges.is_empty(), plane.faces().next()) {
            pending
                .push((face, layer.equation.degrees(&plane.sample(face.id(), self.control)?, 0, self.control)?.real));
        }
        while let Some((face, count)) = pending.pop() {
            if count > 0 && layer.sheets.insert(face.id(), count).is_none() {
                self.control.check()?;
                let halves = face.boundaries().flat_map(|boundary| boundary.half_edges());
                let open = halves.filter(|half| !layer.along.contains_key(&half.id()));
                pending.extend(open.map(|half| (half.twin().face(), count)));
            }
        }
        Ok(())
    }

    fn lift_vertices(
        &self,
        layer: &Layer<K>,
        smooth: &FxHashSet<VertexId>,
    ) -> Result<FxHashMap<VertexId, Junction<K>>> {
        let branches = self.edges.iter().filter_map(|edge| edge.arc().branch());
        let mut curves: Vec<Arc<Topology<K>>> = branches.map(|branch| branch.curve.clone()).collect();
        curves.sort_by_key(Arc::as_ptr);
        curves.dedup_by(|a, b| Arc::ptr_eq(a, b));
        // Vertices of one degree mostly need the same subresultants. The first computes them with all threads, so that the
        // others find them and do not each compute their own.
        let (mut seen, mut known, floors) = (BTreeSet::new(), Vec::new(), self.floors(layer)?);
        for &vertex in &self.vertices {
            let firm = self.firm(vertex);
            known.push(match firm[..] {
                [half, _] if smooth.contains(&vertex.id()) => Some(layer.over_edge(half.edge())),
                _ if self.line(vertex).is_some() => Some(Degrees::NULL),
                _ => seen.insert(firm.len()).then(|| self.degrees(layer, vertex, &floors)).transpose()?,
            });
        }
        let lift = |(&vertex, known): (&Vertex<'a, Algebraic<K>>, Option<Degrees>)| {
            (self.step)(1)?;
            let junction = match self.line(vertex) {
                Some(line) => self.foot(layer, vertex, line)?,
                None => self.junction(
                    layer,
                    vertex,
                    known.map_or_else(|| self.degrees(layer, vertex, &floors), Ok)?,
                    &curves,
                )?,
            };
            Ok((vertex.id(), junction))
        };
        self.vertices.par_iter().zip(known).map(lift).collect()
    }

    /// The degrees over a vertex. If the layer is even in z, they follow from those of its half, whose resultant has all
    /// folds but those over which z = 0 is a root: the `floors`.
    fn degrees(&self, layer: &Layer<K>, vertex: Vertex<'a, Algebraic<K>>, floors: &[usize]) -> Result<Degrees> {
        let (point, curves, contours) = (vertex.point(), vertex.curves(), &self.ground.silhouette.contours);
        let is_own = |curve: &usize| {
            contours.get(*curve).is_some_and(|contour| contour.folds.contains(&self.index)) && !floors.contains(curve)
        };
        // A smooth point of one fold has two of its edges.
        let edges = vertex.outgoing().filter(|half| half.edge().curves().iter().any(is_own)).count();
        let order = match curves.iter().filter(|curve| is_own(curve)).count() {
            0 => 0,
            1 if edges == 2 && !(curves.len() == 1 && point.is_plainly_singular()) => 1,
            _ => 2,
        };
        let around = self.firm(vertex).into_iter().map(|half| layer.over_edge(half.edge()));
        let full = around.filter(|degrees| degrees.local == Some(layer.equation.exact.degree()));
        let least = full.map(|degrees| degrees.gcd).max().unwrap_or(0);
        let Some(half) = &layer.equation.half else {
            return layer.equation.degrees_from(point, order, least, self.control);
        };
        let roots = Roots::new(half, point.clone(), half.degrees_from(point, order, least / 2, self.control)?);
        roots.degrees_of_square(curves.iter().any(|curve| floors.contains(curve)), self.control)
    }

    /// The folds that make up f(x, y, 0), if the layer is even in z. Its resultant has that polynomial as a factor.
    fn floors(&self, layer: &Layer<K>) -> Result<Vec<usize>> {
        let Some(half) = &layer.equation.half else { return Ok(Vec::new()) };
        let (floor, mut floors) = (half.exact.coefficient(0), Vec::new());
        for (index, contour) in self.ground.silhouette.contours.iter().enumerate() {
            if contour.folds.contains(&self.index) && floor.gcd(&contour.curve, self.control)?.total_degree() > 0 {
                floors.push(index);
            }
        }
        Ok(floors)
    }

    /// A vertex under a vertical line.
    fn foot(&self, layer: &Layer<K>, vertex: Vertex<'a, Algebraic<K>>, line: &Line<K>) -> Result<Junction<K>> {
        let limits = |cell: Cell| {
            let sample = self.ground.plane.sample(cell, self.control)?;
            line.slots(&Roots::new(&layer.equation, sample, layer.degrees(self.ground, cell)), self.control)
        };
        let end = |half: Half<'a, K>| Ok((half.id(), limits(half.edge().id().into())?));
        Ok(Junction {
            degrees: Degrees::NULL,
            roots: None,
            ends: vertex.outgoing().map(end).collect::<Result<_>>()?,
            alone: vertex.face().map_or(Ok(Vec::new()), |face| limits(face.id().into()))?,
        })
    }

    /// A vertex that has a finite fibre.
    fn junction(
        &self,
        layer: &Layer<K>,
        vertex: Vertex<'a, Algebraic<K>>,
        degrees: Degrees,
        curves: &[Arc<Topology<K>>],
    ) -> Result<Junction<K>> {
        let firm = self.firm(vertex);
        // Where the degrees do not change, the sections go straight on (Collins's delineability).
        let is_straight = firm.len() == 2 && firm.iter().all(|half| layer.over_edge(half.edge()) == degrees);
        let roots = Roots::new(&layer.equation, vertex.point().clone(), degrees);
        let approach = Approach::new(&roots, self.control);
        let (mut ends, mut alone) = (Vec::new(), Vec::new());
        if firm.is_empty() {
            alone = approach.around_alone(layer.over_face(self.ground.beside(vertex.id())).real, curves)?;
        }
        for half in firm {
            let count = layer.over_edge(half.edge()).real;
            let limits = if is_straight { sections(count) } else { approach.along(half, count)? };
            // Any other edge runs within the sheets of the corner beside this one, and ends where they do.
            let (chain, side) = layer.along[&half.twin().id()];
            let follow = |&slot: &Slot| Stack { sections: degrees.real, is_vertical: false }.follow(slot, &limits);
            let corner: Vec<Slot> = layer.folds[chain].sides[side].iter().map(follow).collect();
            let beside = std::iter::successors(half.twin().next(), |next| next.twin().next());
            ends.extend(beside.take_while(|&next| !self.is_fold(next)).map(|next| (next.id(), corner.clone())));
            ends.push((half.id(), limits));
        }
        drop(approach);
        Ok(Junction { degrees, roots: Some(roots), ends, alone })
    }
}
