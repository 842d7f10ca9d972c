//! The stacks over all cells of an arrangement, and their limits over the cells next to them.
//!
//! The arrangement holds the contours, and after them any *auxiliary* curves, across which nothing changes.
//!
//! Its vertices suffice. By Zariski's theorem on equisingularity, applied to f with one more root at z = ∞, the
//! multiplicities of all roots are constant along the smooth part of the reduced silhouette, except where f vanishes
//! altogether. Singular points are vertices of any arrangement, and [`Lines`] makes vertices of the exceptions.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};

use rayon::prelude::*;

use super::approach::Approach;
use super::equation::{Degrees, local_degree};
use super::lines::Lines;
use super::point::SpacePoint;
use super::roots::Roots;
use super::silhouette::{Contour, Silhouette};
use super::slice::{Crossing, buckets};
use super::slot::{Slot, Stack, sections};
use crate::analysis::{Point, Topology, once};
use crate::arrangement::{Arrangement, Cell, Edge, HalfEdge, Partition, Vertex};
use crate::family::Algebraic;
use crate::number::BigBall;
use crate::real::Kernel;
use crate::{Control, Result, Stage};

pub(super) type Plane<K> = Arrangement<Algebraic<K>>;

/// What is known about a vertex.
struct Junction<K: Kernel> {
    stack: Stack,
    is_fixed: bool,
    roots: Option<Arc<Roots<K>>>,
    /// By half-edge.
    ends: Vec<(usize, Vec<Slot>)>,
    /// The limits of the sheets around it, if it has no edge.
    alone: Vec<Slot>,
}

/// Cells are numbered in one row: vertices, edges, faces.
#[derive(Debug)]
pub(super) struct Lift<K: Kernel> {
    pub silhouette: Arc<Silhouette<K>>,
    pub lines: Lines<K>,
    pub plane: Plane<K>,
    pub cells: Vec<Cell>,
    pub stacks: Vec<Stack>,
    /// For a vertex, whether the minimal arrangement has it. For an edge, whether it lies on a contour.
    pub is_fixed: Vec<bool>,
    /// For each half-edge, the limits over it of the sheets of its face.
    sides: Vec<Vec<Slot>>,
    /// For each half-edge, the limits of its sections over its origin.
    ends: Vec<Vec<Slot>>,
    /// For each vertex without edges, the limits over it of the sheets of its face.
    pub alone: Vec<Vec<Slot>>,
    roots: Vec<OnceLock<Arc<Roots<K>>>>,
}

/// Whether intervals show that the gradient of a curve does not vanish at a point.
fn is_plainly_smooth<K: Kernel>(contour: &Contour<K::Integer>, point: &Point<K>, control: &Control) -> Result<bool> {
    for precision in [32, 128] {
        let [x, y] = point.enclose(precision, control)?.each_ref().map(BigBall::from_interval);
        if contour.gradient.iter().any(|slope| slope.on_balls(&x, &y, 32 + precision as u64).is_nonzero()) {
            return Ok(true);
        }
    }
    Ok(false)
}

impl<K: Kernel> Lift<K> {
    pub fn new(silhouette: Arc<Silhouette<K>>, lines: Lines<K>, plane: Plane<K>, control: &Control) -> Result<Self> {
        let vertices = plane.vertices().map(|vertex| Cell::from(vertex.id()));
        let cells: Vec<Cell> = vertices
            .chain(plane.edges().map(|edge| edge.id().into()))
            .chain(plane.faces().map(|face| face.id().into()))
            .collect();
        let (count, halves) = (cells.len(), vec![Vec::new(); 2 * plane.edges().len()]);
        let mut lift = Self {
            stacks: vec![Stack::new(Degrees::NULL, false); count],
            is_fixed: vec![false; count],
            sides: halves.clone(),
            ends: halves,
            alone: Vec::new(),
            roots: (0..count).map(|_| OnceLock::new()).collect(),
            silhouette,
            lines,
            plane,
            cells,
        };
        let (done, total) = (AtomicUsize::new(0), count - lift.plane.faces().len());
        let step = || {
            control.report(Stage::Lift, done.fetch_add(1, Ordering::Relaxed) + 1, total);
            control.check()
        };
        lift.lift_edges(&step, control)?;
        lift.lift_vertices(&step, control)?;
        Ok(lift)
    }

    /// The number of a cell.
    pub fn number(&self, cell: impl Into<Cell>) -> usize {
        match cell.into() {
            Cell::Vertex(vertex) => vertex.index(),
            Cell::Edge(edge) => self.plane.vertices().len() + edge.index(),
            Cell::Face(face) => self.plane.vertices().len() + self.plane.edges().len() + face.index(),
        }
    }

    pub fn stack(&self, cell: impl Into<Cell>) -> Stack {
        self.stacks[self.number(cell)]
    }

    pub fn is_on_contour(&self, edge: Edge<'_, Algebraic<K>>) -> bool {
        self.is_fixed[self.number(edge.id())]
    }

    fn is_fold(&self, edge: Edge<'_, Algebraic<K>>) -> bool {
        self.silhouette.among(edge.curves()).iter().any(|contour| contour.is_fold)
    }

    /// The slice across an edge of a fold.
    fn cross(&self, edge: Edge<'_, Algebraic<K>>, control: &Control) -> Result<Crossing<K>> {
        let sample = self.plane.sample(edge.id(), control)?;
        Crossing::new(&self.silhouette.equation, &sample, edge.arc().branch().is_none(), true, control)
    }

    /// Fills in the edges and the faces.
    fn lift_edges(&mut self, step: &(impl Fn() -> Result<()> + Sync), control: &Control) -> Result<()> {
        let (equation, edges) = (&self.silhouette.equation, Vec::from_iter(self.plane.edges()));
        let fold = |&edge: &Edge<'_, Algebraic<K>>| {
            step()?;
            let crossing = self.is_fold(edge).then(|| self.cross(edge, control)).transpose()?;
            Ok(crossing.map(|crossing| (crossing.degrees(), crossing.sides())))
        };
        let folds = edges.par_iter().map(fold).collect::<Result<Vec<_>>>()?;
        // Faces that no fold separates have as many sheets.
        let mut regions = Partition::new(self.plane.faces().len());
        for (edge, _) in edges.iter().zip(&folds).filter(|(_, fold)| fold.is_none()) {
            regions.unite(edge.left().id().0, edge.right().id().0);
        }
        let (region, count) = regions.into_numbers();
        let mut sheets = vec![0; count];
        let mut stacks = vec![None; edges.len()];
        for ((edge, fold), stack) in edges.iter().zip(folds).zip(&mut stacks) {
            let Some((degrees, [lower, higher])) = fold else { continue };
            let sides = if edge.arc().branch().is_some() { [higher, lower] } else { [lower, higher] };
            for (half, side) in [edge.forward(), edge.forward().twin()].into_iter().zip(sides) {
                sheets[region[half.face().id().index()] as usize] = side.len();
                self.sides[half.id().index()] = side;
            }
            *stack = Some(degrees);
        }
        if let (true, Some(face)) = (stacks.iter().all(Option::is_none), self.plane.faces().next()) {
            sheets[0] = equation.degrees(&self.plane.sample(face.id(), control)?, 0, control)?.real;
        }
        let over = |face: usize| equation.regular(sheets[region[face] as usize]);
        for (edge, degrees) in edges.iter().zip(stacks) {
            let (number, contours) = (self.number(edge.id()), self.silhouette.among(edge.curves()));
            let regular = over(edge.left().id().index());
            for half in [edge.forward(), edge.forward().twin()].into_iter().filter(|_| degrees.is_none()) {
                self.sides[half.id().index()] = sections(regular.real);
            }
            self.stacks[number] =
                Stack::new(degrees.unwrap_or(regular), contours.iter().any(|contour| contour.is_wall));
            self.is_fixed[number] = !contours.is_empty();
        }
        for face in self.plane.faces() {
            let number = self.number(face.id());
            self.stacks[number] = Stack::new(over(face.id().index()), false);
        }
        Ok(())
    }

    fn lift_vertices(&mut self, step: &(impl Fn() -> Result<()> + Sync), control: &Control) -> Result<()> {
        let branches =
            self.plane.edges().filter(|&edge| self.is_on_contour(edge)).filter_map(|edge| edge.arc().branch());
        let mut curves: Vec<Arc<Topology<K>>> = branches.map(|branch| branch.curve.clone()).collect();
        curves.sort_by_key(Arc::as_ptr);
        curves.dedup_by(|a, b| Arc::ptr_eq(a, b));
        let vertices = Vec::from_iter(self.plane.vertices());
        let mut known =
            vertices.par_iter().map(|&vertex| self.plain_stack(vertex, control)).collect::<Result<Vec<_>>>()?;
        // Vertices of one degree mostly need the same subresultants. The first computes them with all threads, so that the
        // others find them and do not each compute their own.
        let mut seen = std::collections::BTreeSet::new();
        for (&vertex, stack) in vertices.iter().zip(&mut known) {
            if stack.is_none() && seen.insert(vertex.degree()) {
                *stack = Some(self.exact_stack(vertex, control)?);
            }
        }
        let junctions = vertices.par_iter().zip(known).map(|(&vertex, known)| {
            step()?;
            match known.map_or_else(|| self.exact_stack(vertex, control), Ok)? {
                Stack { degrees: Degrees::NULL, .. } => self.foot(vertex, control),
                stack => self.junction(vertex, stack, &curves, control),
            }
        });
        for (number, junction) in junctions.collect::<Result<Vec<_>>>()?.into_iter().enumerate() {
            (self.stacks[number], self.is_fixed[number]) = (junction.stack, junction.is_fixed);
            self.roots[number] = junction.roots.map_or_else(OnceLock::new, OnceLock::from);
            junction.ends.into_iter().for_each(|(half, limits)| self.ends[half] = limits);
            self.alone.push(junction.alone);
        }
        Ok(())
    }

    /// The slots of a vertical line at the heights of some roots.
    pub fn buckets(&self, roots: &Roots<K>, control: &Control) -> Result<Vec<Slot>> {
        buckets(roots.degrees.real, &self.lines.levels, |index, level| roots.compare(index, level, control))
    }

    /// A vertex under a vertical line.
    fn foot(&self, vertex: Vertex<'_, Algebraic<K>>, control: &Control) -> Result<Junction<K>> {
        let limits = |cell: Cell| self.buckets(self.roots(self.number(cell), control)?, control);
        let end = |half: HalfEdge<'_, Algebraic<K>>| Ok((half.id().index(), limits(half.edge().id().into())?));
        Ok(Junction {
            stack: Stack { degrees: Degrees::NULL, sections: self.lines.cuts.len(), is_vertical: true },
            is_fixed: true,
            roots: None,
            ends: vertex.outgoing().map(end).collect::<Result<_>>()?,
            alone: vertex.face().map_or(Ok(Vec::new()), |face| limits(face.id().into()))?,
        })
    }

    /// The edges of contours that leave a vertex.
    fn firm<'a>(&self, vertex: Vertex<'a, Algebraic<K>>) -> Vec<HalfEdge<'a, Algebraic<K>>> {
        vertex.outgoing().filter(|half| self.is_on_contour(half.edge())).collect()
    }

    /// The stack over one of the faces at a vertex.
    fn beside(&self, vertex: Vertex<'_, Algebraic<K>>) -> Stack {
        let face = vertex.outgoing().next().map(HalfEdge::face).or(vertex.face());
        self.stack(face.expect("a vertex has an edge or lies in a face").id())
    }

    /// The stack over a vertex, if it is plain that it is the same as over the cell around it.
    fn plain_stack(&self, vertex: Vertex<'_, Algebraic<K>>, control: &Control) -> Result<Option<Stack>> {
        control.check()?;
        let (exact, point) = (&self.silhouette.equation.exact, vertex.point());
        Ok(match (&self.silhouette.among(vertex.curves())[..], &self.firm(vertex)[..]) {
            ([], _) => Some(self.beside(vertex)),
            ([contour], [half, _]) if !point.is_plainly_singular() && is_plainly_smooth(contour, point, control)? => {
                let is_finite = self.lines.levels.is_empty() || local_degree(exact, point, control)?.is_some();
                is_finite.then(|| self.stack(half.edge().id()))
            }
            _ => None,
        })
    }

    fn exact_stack(&self, vertex: Vertex<'_, Algebraic<K>>, control: &Control) -> Result<Stack> {
        let contours = self.silhouette.among(vertex.curves());
        let folds = contours.iter().filter(|contour| contour.is_fold).count();
        // A smooth point of one fold has two of its edges.
        let is_singular = folds > 1
            || vertex.outgoing().filter(|half| self.is_fold(half.edge())).count() != 2
            || vertex.curves().len() == 1 && vertex.point().is_plainly_singular();
        let order = if folds == 0 { 0 } else { 1 + usize::from(is_singular) };
        let degrees = self.silhouette.equation.degrees(vertex.point(), order, control)?;
        Ok(Stack::new(degrees, contours.iter().any(|contour| contour.is_wall)))
    }

    /// A vertex that has a finite fibre.
    fn junction(
        &self,
        vertex: Vertex<'_, Algebraic<K>>,
        stack: Stack,
        curves: &[Arc<Topology<K>>],
        control: &Control,
    ) -> Result<Junction<K>> {
        let (equation, point, contours) =
            (&self.silhouette.equation, vertex.point(), self.silhouette.among(vertex.curves()));
        let (firm, around) = (self.firm(vertex), self.beside(vertex));
        let over = |half: &HalfEdge<'_, Algebraic<K>>| self.stack(half.edge().id());
        // Where the degrees do not change, the sections go straight on (Collins's delineability).
        let is_fixed = !(contours.is_empty() || firm.len() == 2 && firm.iter().all(|half| over(half) == stack));
        let roots = is_fixed.then(|| Roots::new(equation, point.clone(), stack.degrees));
        let approach = roots.as_ref().map(|roots| Approach::new(roots, control));
        let mut ends = Vec::new();
        if firm.is_empty() {
            let limits = approach.map_or_else(
                || Ok(sections(around.sections)),
                |approach| approach.around_alone(around.sections, curves),
            )?;
            ends.extend(vertex.outgoing().map(|half| (half.id().index(), limits.clone())));
            return Ok(Junction { stack, is_fixed, roots, ends, alone: limits });
        }
        for half in firm {
            let limits = match &approach {
                Some(approach) => approach.along(half, over(&half).sections, self.is_fold(half.edge()))?,
                None => sections(stack.sections),
            };
            // An auxiliary edge runs within the sheets of the corner beside this edge, and ends where they do.
            let corner: Vec<Slot> =
                self.sides[half.twin().id().index()].iter().map(|&slot| follow(slot, &limits, stack)).collect();
            let beside = std::iter::successors(half.twin().next(), |next| next.twin().next());
            ends.extend(
                beside
                    .take_while(|next| !self.is_on_contour(next.edge()))
                    .map(|next| (next.id().index(), corner.clone())),
            );
            ends.push((half.id().index(), limits));
        }
        Ok(Junction { stack, is_fixed, roots, ends, alone: Vec::new() })
    }

    /// The limit over a half-edge of a sheet of its face.
    pub fn side(&self, half: HalfEdge<'_, Algebraic<K>>, sheet: Slot) -> Slot {
        self.sides[half.id().index()][sheet as usize / 2]
    }

    /// The limit over the origin of a half-edge, `vertex`, of one of its sections or of an infinity.
    pub fn end(&self, half: HalfEdge<'_, Algebraic<K>>, vertex: usize, slot: Slot) -> Slot {
        follow(slot, &self.ends[half.id().index()], self.stacks[vertex])
    }

    /// The vertex that a half-edge runs into, and the limits there of a sheet of its face: along it, and along the next.
    pub fn corner(&self, half: HalfEdge<'_, Algebraic<K>>, sheet: Slot) -> Option<(usize, [Slot; 2])> {
        let (next, vertex) = (half.next()?, half.twin().origin()?.id().index());
        Some((
            vertex,
            [self.end(half.twin(), vertex, self.side(half, sheet)), self.end(next, vertex, self.side(next, sheet))],
        ))
    }

    /// The vertices and slots in which a curve ends: a section over an edge, or a band over a vertex.
    pub fn tips(&self, cell: usize, slot: Slot) -> impl Iterator<Item = (usize, Slot)> {
        let tips = match self.cells[cell] {
            Cell::Edge(edge) => {
                let forward = self.plane.edge(edge).forward();
                [forward, forward.twin()].map(|half| {
                    let vertex = half.origin()?.id().index();
                    Some((vertex, self.end(half, vertex, slot)))
                })
            }
            _ => [Some((cell, slot - 1)), Some((cell, slot + 1))],
        };
        tips.into_iter().flatten().filter(|&(vertex, slot)| self.stacks[vertex].is_finite(slot))
    }

    /// The roots over the sample of a cell.
    pub fn roots(&self, cell: usize, control: &Control) -> Result<&Arc<Roots<K>>> {
        once(&self.roots[cell], || {
            let sample = self.plane.sample(self.cells[cell], control)?;
            Ok(Roots::new(&self.silhouette.equation, sample, self.stacks[cell].degrees))
        })
    }

    /// A point in a slot over a cell.
    pub fn sample(&self, cell: usize, slot: Slot, control: &Control) -> Result<SpacePoint<K>> {
        let (roots, index) = (self.roots(cell, control)?, slot as usize / 2);
        Ok(match (roots.degrees.local, slot % 2) {
            (Some(_), 1) => SpacePoint::root(roots, index),
            (Some(_), _) => SpacePoint::level(roots.base.clone(), roots.gap(index, control)?.into()),
            (None, 1) => SpacePoint::real(roots.base.clone(), &self.lines.cuts[index], control)?,
            (None, _) => SpacePoint::level(roots.base.clone(), self.lines.levels[index].clone()),
        })
    }

    /// Whether the gradient of the whole surface vanishes at the sample of a slot.
    pub fn is_singular(&self, cell: usize, slot: Slot, control: &Control) -> Result<bool> {
        let stack = self.stacks[cell];
        if slot % 2 == 1 && stack.degrees.local.is_some() {
            // A section over a wall lies on two components, and a simple root has f_z ≠ 0.
            if stack.is_vertical
                || stack.degrees.gcd == 0
                || self.roots(cell, control)?.multiplicity(slot as usize / 2, control)? == 1
            {
                return Ok(stack.is_vertical);
            }
        }
        let point = self.sample(cell, slot, control)?;
        for axis in [0, 1] {
            if point.sign_of(&self.silhouette.whole.partial(axis), control)? != crate::number::Sign::Zero {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// Where a section of an edge, or an infinity over it, ends in the stack of a vertex.
fn follow(slot: Slot, limits: &[Slot], vertex: Stack) -> Slot {
    if slot < 0 { slot } else { limits.get(slot as usize / 2).copied().unwrap_or(vertex.top()) }
}
