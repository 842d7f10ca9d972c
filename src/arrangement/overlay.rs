//! Overlay, and adding curves. Both sweep the edges that exist already as spans, whose crossings are not sought again.

use std::fmt;

use super::dcel::Node;
use super::ids::{NONE, some};
use super::sweep::{Event, Plan, Span};
use super::tables::Partition;
use super::{Arrangement, Cell, EdgeId, End, FaceId, Family, VertexId};
use crate::{Control, Error, Result};

/// Two arrangements laid over each other. Each of its cells lies in one cell of each.
///
/// The curves of the first keep their indices, and those of the second follow.
///
/// ```
/// use zeroset::Control;
/// use zeroset::arrangement::{Arrangement, Cell};
/// use zeroset::family::{Curve, Segments};
///
/// let (family, control): (Segments, _) = (Segments::default(), Control::new());
/// let across = Arrangement::new(family, &[Curve::line((0, 0), (1, 0))?], &control)?;
/// let upright = Arrangement::new(family, &[Curve::line((0, 0), (0, 1))?], &control)?;
/// let overlay = across.overlay(&upright, &control)?;
/// let crossing = overlay.arrangement().vertices().next().unwrap();
/// assert!(matches!(overlay.origins(crossing.id()), [Cell::Edge(_), Cell::Edge(_)]));
/// assert_eq!(overlay.curve_origin(1), (1, 0));
/// # Ok::<(), zeroset::Error>(())
/// ```
#[derive(Clone)]
pub struct Overlay<F: Family> {
    arrangement: Arrangement<F>,
    first_curves: usize,
    /// For each cell, the cell of the same dimension that it lies in, in each operand, or `NONE`.
    vertices: Vec<[u32; 2]>,
    edges: Vec<[u32; 2]>,
    faces: Vec<[u32; 2]>,
}

impl<F: Family> Arrangement<F> {
    /// The plan whose stops are the nodes and whose spans are the edges.
    fn plan(&self, layer: u8) -> Plan<F> {
        let span = |edge: u32| {
            let [start, finish] = self.lifetime(edge);
            Span { track: self.edges[edge as usize].track, start, finish, layer }
        };
        Plan {
            stops: self.timeline().into_iter().map(|node| self.place(node).map(Clone::clone)).collect(),
            arcs: self.arcs.clone(),
            runs: self.runs.clone(),
            spans: (0..self.edges.len() as u32).map(span).collect(),
            marks: self
                .marks
                .iter()
                .map(|&(vertex, curve)| (self.time(Node::at_vertex(vertex as usize)), curve))
                .collect(),
            curve_count: self.curve_count,
            fingerprints: self.fingerprints.clone(),
        }
    }

    /// Adds curves, whose indices follow those of the curves that are there. After an error nothing has changed.
    ///
    /// No old curve is cut again and no two are intersected again, but all cells are built and numbered anew, so add
    /// many curves at a time. To learn which old cell each new one lies in, use [`overlay`](Self::overlay).
    #[inline(never)]
    pub fn insert(&mut self, curves: &[F::Curve], control: &Control) -> Result<()> {
        let added = Plan::of_curves(&self.family, curves, control)?;
        let (plan, _) = Plan::merge(&self.family, [self.plan(1), added], control)?;
        *self = Self::build(self.family.clone(), &plan, |_| {}, control)?;
        Ok(())
    }

    /// The arrangement of the curves of both, with the origins of its cells. Their families must be
    /// [compatible](Family::is_compatible).
    #[inline(never)]
    pub fn overlay(&self, other: &Self, control: &Control) -> Result<Overlay<F>> {
        if !self.family.is_compatible(&other.family) {
            let message = "the two arrangements were swept in different coordinates; build both with one family";
            return Err(Error::Unsupported(message.into()));
        }
        let operands = [self, other];
        let (plan, moved) = Plan::merge(&self.family, [self.plan(1), other.plan(2)], control)?;
        let mut at_stop = vec![[NONE; 2]; plan.stops.len()];
        for (side, operand) in operands.into_iter().enumerate() {
            for vertex in 0..operand.points.len() {
                at_stop[moved[side][operand.time(Node::at_vertex(vertex)) as usize] as usize][side] = vertex as u32;
            }
        }
        let (mut vertices, mut edges, first_edges) = (Vec::new(), Vec::new(), self.edges.len() as u32);
        let observe = |event: &Event<'_, F::Point>| {
            if let End::Point(_) = event.place {
                vertices.push(event.stop.map_or([NONE; 2], |stop| at_stop[stop as usize]));
            }
            for strand in event.outgoing {
                let mut origins = [NONE; 2];
                for span in event.groups.members(strand.group) {
                    origins[usize::from(span >= first_edges)] = span.checked_sub(first_edges).unwrap_or(span);
                }
                edges.push(origins);
            }
        };
        let arrangement = Self::build(self.family.clone(), &plan, observe, control)?;
        let mut faces = vec![[0; 2]; arrangement.faces().len()];
        for (side, operand) in operands.into_iter().enumerate() {
            // Faces are joined across the edges that the operand lacks. Each set then borders one of the operand's
            // edges, unless the operand has only face 0.
            let mut parts = Partition::new(faces.len());
            for edge in arrangement.edges().filter(|edge| edges[edge.id().index()][side] == NONE) {
                parts.unite(edge.left().id().0, edge.right().id().0);
            }
            let (parts, count) = parts.into_numbers();
            let mut origins = vec![0; count];
            for (edge, origin) in arrangement.edges().zip(&edges).filter(|(_, origin)| origin[side] != NONE) {
                let origin = operand.edge(EdgeId(origin[side]));
                origins[parts[edge.left().id().index()] as usize] = origin.left().id().0;
                origins[parts[edge.right().id().index()] as usize] = origin.right().id().0;
            }
            faces.iter_mut().zip(parts).for_each(|(face, part)| face[side] = origins[part as usize]);
        }
        Ok(Overlay { arrangement, first_curves: self.curve_count, vertices, edges, faces })
    }
}

impl<F: Family> Overlay<F> {
    /// The arrangement of all the curves.
    pub fn arrangement(&self) -> &Arrangement<F> {
        &self.arrangement
    }

    /// The arrangement of all the curves, without the origins.
    pub fn into_arrangement(self) -> Arrangement<F> {
        self.arrangement
    }

    /// The operand (0 or 1) that a curve of the overlay came from, and its index there.
    pub fn curve_origin(&self, curve: usize) -> (usize, usize) {
        curve.checked_sub(self.first_curves).map_or((0, curve), |index| (1, index))
    }

    /// The faces of the first and the second operand that contain a face of the overlay.
    pub fn face_origins(&self, face: FaceId) -> [FaceId; 2] {
        self.faces[face.index()].map(FaceId)
    }

    /// The cells of the first and the second operand that contain a cell of the overlay.
    pub fn origins(&self, cell: impl Into<Cell>) -> [Cell; 2] {
        let cell = cell.into();
        [0, 1].map(|side| self.origin(cell, side))
    }

    fn origin(&self, cell: Cell, side: usize) -> Cell {
        let along = |edge: EdgeId| some(self.edges[edge.index()][side]).map(|edge| EdgeId(edge).into());
        let within = |face: FaceId| self.face_origins(face)[side].into();
        match cell {
            Cell::Face(face) => within(face),
            Cell::Edge(edge) => along(edge).unwrap_or_else(|| within(self.arrangement.edge(edge).left().id())),
            Cell::Vertex(id) => {
                let vertex = self.arrangement.vertex(id);
                let beside = vertex.outgoing().map(|out| out.face()).chain(vertex.face()).next();
                some(self.vertices[id.index()][side])
                    .map(|vertex| VertexId(vertex).into())
                    .or_else(|| vertex.outgoing().find_map(|out| along(out.edge().id())))
                    .unwrap_or_else(|| within(beside.expect("a vertex has an edge or a face").id()))
            }
        }
    }
}

impl<F: Family> fmt::Debug for Overlay<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Overlay").field(&self.arrangement).finish()
    }
}
