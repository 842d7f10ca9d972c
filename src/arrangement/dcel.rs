//! The doubly connected edge list.

use std::fmt;
use std::sync::OnceLock;

use super::ids::{NONE, some};
use super::locate::LazyIndex;
use super::sweep::{Plan, Runs};
use super::tables::Lists;
use super::{BoundaryKind, Edge, EdgeId, End, Face, FaceId, Family, HalfEdge, HalfEdgeId, Pieces, Vertex, VertexId};
use crate::{Control, Result};

/// A place where edges end: a vertex, or with the top bit set an [`Escape`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Node(u32);

impl Node {
    const FAR: u32 = 1 << 31;
    pub const UNSET: Self = Self(NONE);

    pub fn at_vertex(vertex: usize) -> Self {
        Self(vertex as u32)
    }

    pub fn at_escape(escape: usize) -> Self {
        Self(escape as u32 | Self::FAR)
    }

    /// `Ok` of the vertex, or `Err` of the escape.
    #[inline]
    pub fn split(self) -> Result<u32, u32> {
        if self.0 < Self::FAR { Ok(self.0) } else { Err(self.0 - Self::FAR) }
    }
}

/// A place at infinity where edges end.
#[derive(Clone)]
pub(super) struct Escape<P> {
    pub place: End<P>,
    /// How many vertices come before it.
    pub vertices_before: u32,
    /// The face that is below all edges from here to the next escape.
    pub floor: u32,
}

#[derive(Clone, Copy)]
pub(super) struct HalfEdgeRecord {
    pub origin: Node,
    /// `NONE` if it runs to infinity.
    pub next: u32,
    /// The face on its left.
    pub face: u32,
}

#[derive(Clone, Copy)]
pub(super) struct EdgeRecord {
    pub track: u32,
    /// The edge next below it where it starts, or `NONE`.
    pub below: u32,
}

/// The vertices, edges and faces into which some curves cut the plane.
///
/// The vertices are the points where curves meet or branch, the isolated points, and the ends of the x-monotone arcs
/// into which the family cuts each curve. There are none at infinity. Arcs that overlap share an edge.
///
/// Ids are plain numbers. The methods that turn one into a handle panic if it is out of range, as it may be when it
/// comes from another arrangement.
///
/// ```
/// use zeroset::Control;
/// use zeroset::arrangement::Arrangement;
/// use zeroset::family::{Curve, Segments};
///
/// let lines = [Curve::line((0, 0), (1, 0))?, Curve::line((0, 0), (0, 1))?, Curve::line((1, 0), (0, 1))?];
/// let family: Segments = Segments::default();
/// let arrangement = Arrangement::new(family, &lines, &Control::new())?;
/// assert_eq!(arrangement.vertices().len(), 3);
/// assert_eq!(arrangement.faces().filter(|face| face.is_bounded()).count(), 1);
/// # Ok::<(), zeroset::Error>(())
/// ```
#[derive(Clone)]
pub struct Arrangement<F: Family> {
    pub(super) family: F,
    pub(super) curve_count: usize,
    /// The [`Family::fingerprint`] of each curve, if there are any.
    pub(crate) fingerprints: Vec<u64>,
    /// For each track, its arc and its curves.
    pub(super) arcs: Vec<F::Arc>,
    pub(super) runs: Vec<Runs<F::Arc>>,
    /// For each vertex, its point, and the last half-edge that leaves it or else `NONE`.
    pub(super) points: Vec<F::Point>,
    pub(super) spokes: Vec<u32>,
    /// Vertices, each with a curve through it that its edges may not show. Ascending.
    pub(super) marks: Vec<(u32, u32)>,
    /// The isolated vertices, each with its face. Ascending.
    pub(super) isolated: Vec<(u32, u32)>,
    pub(super) escapes: Vec<Escape<F::Point>>,
    pub(super) edges: Vec<EdgeRecord>,
    pub(super) half_edges: Vec<HalfEdgeRecord>,
    /// For each face, whether it is unbounded, the first half-edges of its boundaries, and its isolated vertices.
    pub(super) unbounded: Vec<bool>,
    pub(super) boundaries: OnceLock<Lists>,
    pub(super) islets: Lists,
    pub(super) index: LazyIndex,
}

impl<F: Family> Arrangement<F> {
    /// The arrangement of `curves`.
    ///
    /// With `n` arcs and `k` vertices this asks the family O((n + k) log n) questions. If the family refuses curves, the
    /// error is an [`Error::Curve`](crate::Error::Curve) for the first of them.
    #[inline(never)]
    pub fn new(family: F, curves: &[F::Curve], control: &Control) -> Result<Self> {
        let plan = Plan::of_curves(&family, curves, control)?;
        Self::build(family, &plan, |_| {}, control)
    }

    /// The arrangement of curves that have been cut already.
    pub(crate) fn of_pieces(family: F, curves: Vec<Pieces<F::Point, F::Arc>>, control: &Control) -> Result<Self> {
        let plan = Plan::of_pieces(&family, curves, control)?;
        Self::build(family, &plan, |_| {}, control)
    }

    /// The family of the curves.
    pub fn family(&self) -> &F {
        &self.family
    }

    /// The number of input curves.
    pub fn curve_count(&self) -> usize {
        self.curve_count
    }

    /// All vertices, in the order of their ids.
    pub fn vertices(&self) -> impl ExactSizeIterator<Item = Vertex<'_, F>> + DoubleEndedIterator + Clone {
        (0..self.points.len() as u32).map(|id| self.vertex(VertexId(id)))
    }

    /// All edges, in the order of their ids.
    pub fn edges(&self) -> impl ExactSizeIterator<Item = Edge<'_, F>> + DoubleEndedIterator + Clone {
        (0..self.edges.len() as u32).map(|id| self.edge(EdgeId(id)))
    }

    /// All faces, in the order of their ids. There is at least one.
    pub fn faces(&self) -> impl ExactSizeIterator<Item = Face<'_, F>> + DoubleEndedIterator + Clone {
        (0..self.unbounded.len() as u32).map(|id| self.face(FaceId(id)))
    }

    /// The vertex with this id.
    pub fn vertex(&self, id: VertexId) -> Vertex<'_, F> {
        assert!(id.index() < self.points.len(), "{id:?} is not of this arrangement");
        Vertex { arrangement: self, id }
    }

    /// The edge with this id.
    pub fn edge(&self, id: EdgeId) -> Edge<'_, F> {
        assert!(id.index() < self.edges.len(), "{id:?} is not of this arrangement");
        Edge { arrangement: self, id }
    }

    /// The half-edge with this id.
    pub fn half_edge(&self, id: HalfEdgeId) -> HalfEdge<'_, F> {
        assert!(id.index() < self.half_edges.len(), "{id:?} is not of this arrangement");
        HalfEdge { arrangement: self, id }
    }

    /// The face with this id.
    pub fn face(&self, id: FaceId) -> Face<'_, F> {
        assert!(id.index() < self.unbounded.len(), "{id:?} is not of this arrangement");
        Face { arrangement: self, id }
    }

    pub(super) fn place(&self, node: Node) -> End<&F::Point> {
        match node.split() {
            Ok(vertex) => End::Point(&self.points[vertex as usize]),
            Err(escape) => self.escapes[escape as usize].place.as_ref(),
        }
    }

    /// The position of a node in the order of the sweep.
    pub(super) fn time(&self, node: Node) -> u32 {
        match node.split() {
            Ok(vertex) => vertex + self.escapes.partition_point(|escape| escape.vertices_before <= vertex) as u32,
            Err(escape) => escape + self.escapes[escape as usize].vertices_before,
        }
    }

    /// When an edge starts and finishes.
    pub(super) fn lifetime(&self, edge: u32) -> [u32; 2] {
        [0, 1].map(|side| self.time(self.half_edges[(2 * edge + side) as usize].origin))
    }

    /// All nodes in the order of the sweep.
    pub(super) fn timeline(&self) -> Vec<Node> {
        let mut nodes = vec![Node::UNSET; self.points.len() + self.escapes.len()];
        for node in (0..self.points.len()).map(Node::at_vertex).chain((0..self.escapes.len()).map(Node::at_escape)) {
            nodes[self.time(node) as usize] = node;
        }
        nodes
    }

    /// The half-edges from `first` on, until they return to it or leave for infinity.
    pub(super) fn walk(&self, first: u32) -> impl Iterator<Item = u32> + Clone + use<'_, F> {
        std::iter::successors(Some(first), move |&at| some(self.half_edges[at as usize].next).filter(|&at| at != first))
    }

    /// The kind of the boundary that is listed under `first`. A cycle is listed under a side of its lowest edge at its
    /// first vertex: the lower side if it has that, which faces away from the cycle, so that the cycle is a hole.
    pub(super) fn boundary_kind(&self, first: u32) -> BoundaryKind {
        match self.half_edges[first as usize].origin.split() {
            Err(_) => BoundaryKind::Open,
            Ok(_) if first.is_multiple_of(2) => BoundaryKind::Outer,
            Ok(_) => BoundaryKind::Hole,
        }
    }
}

impl<F: Family> fmt::Debug for Arrangement<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Arrangement")
            .field("vertices", &self.points.len())
            .field("edges", &self.edges.len())
            .field("faces", &self.unbounded.len())
            .finish_non_exhaustive()
    }
}
