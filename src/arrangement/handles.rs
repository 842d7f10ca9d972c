//! Borrowed handles that navigate an arrangement.

use std::fmt;

use smallvec::SmallVec;

use super::dcel::HalfEdgeRecord;
use super::ids::some;
use super::{Arrangement, Direction, EdgeId, End, FaceId, Family, HalfEdgeId, Side, VertexId};

macro_rules! handles {
    ($($(#[$doc:meta])* $name:ident($id:ident))*) => {$(
        $(#[$doc])*
        pub struct $name<'a, F: Family> {
            pub(super) arrangement: &'a Arrangement<F>,
            pub(super) id: $id,
        }

        impl<F: Family> Clone for $name<'_, F> {
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<F: Family> Copy for $name<'_, F> {}

        impl<F: Family> PartialEq for $name<'_, F> {
            fn eq(&self, other: &Self) -> bool {
                std::ptr::eq(self.arrangement, other.arrangement) && self.id == other.id
            }
        }

        impl<F: Family> Eq for $name<'_, F> {}

        impl<F: Family> fmt::Debug for $name<'_, F> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_tuple(stringify!($name)).field(&self.id.0).finish()
            }
        }
    )*};
}

handles! {
    /// A vertex of an arrangement.
    Vertex(VertexId)
    /// An edge of an arrangement. It runs from its source to its target: to the right, or upwards if it is vertical.
    Edge(EdgeId)
    /// An edge taken in one of its two directions, with its face on the left.
    HalfEdge(HalfEdgeId)
    /// A face of an arrangement: a connected component of the plane without the curves.
    Face(FaceId)
    /// One closed cycle or open chain of half-edges around a face, which is on their left.
    Boundary(HalfEdgeId)
}

/// How a [`Boundary`] lies to its face.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BoundaryKind {
    /// The counter-clockwise cycle around a bounded face, which has exactly one.
    Outer,
    /// A clockwise cycle around a bounded component of the curves.
    Hole,
    /// A chain from infinity to infinity.
    Open,
}

impl<'a, F: Family> Vertex<'a, F> {
    /// Its id.
    pub fn id(self) -> VertexId {
        self.id
    }

    /// Its exact point.
    pub fn point(self) -> &'a F::Point {
        &self.arrangement.points[self.id.index()]
    }

    fn clockwise(self) -> impl Iterator<Item = u32> {
        let last = some(self.arrangement.spokes[self.id.index()]);
        let turn =
            move |&at: &u32| Some(self.arrangement.half_edges[at as usize ^ 1].next).filter(|&at| Some(at) != last);
        std::iter::successors(last, turn)
    }

    /// The number of edges that end here.
    pub fn degree(self) -> usize {
        self.clockwise().count()
    }

    /// The half-edges that leave it, counter-clockwise: the forward ones from below, then the backward ones from above.
    pub fn outgoing(self) -> impl ExactSizeIterator<Item = HalfEdge<'a, F>> + DoubleEndedIterator + Clone {
        let clockwise: SmallVec<[u32; 8]> = self.clockwise().collect();
        clockwise.into_iter().rev().map(move |at| HalfEdge { arrangement: self.arrangement, id: HalfEdgeId(at) })
    }

    /// The indices of the input curves through it, ascending.
    pub fn curves(self) -> Vec<usize> {
        let marks = &self.arrangement.marks;
        let marks = marks[marks.partition_point(|mark| mark.0 < self.id.0)..].iter();
        let marked = marks.take_while(|mark| mark.0 == self.id.0).map(|mark| mark.1 as usize);
        let runs = self.clockwise().flat_map(|at| self.arrangement.edge(EdgeId(at / 2)).runs());
        let mut curves: Vec<_> = marked.chain(runs.map(|(curve, _)| curve)).collect();
        curves.sort_unstable();
        curves.dedup();
        curves
    }

    /// The face around it, if it is isolated.
    pub fn face(self) -> Option<Face<'a, F>> {
        let isolated = &self.arrangement.isolated;
        let at = isolated.binary_search_by_key(&self.id.0, |&(vertex, _)| vertex).ok()?;
        Some(Face { arrangement: self.arrangement, id: FaceId(isolated[at].1) })
    }
}

impl<'a, F: Family> Edge<'a, F> {
    /// Its id.
    pub fn id(self) -> EdgeId {
        self.id
    }

    fn track(self) -> usize {
        self.arrangement.edges[self.id.index()].track as usize
    }

    /// An arc of which the edge is the part between its two [ends](Self::end).
    pub fn arc(self) -> &'a F::Arc {
        &self.arrangement.arcs[self.track()]
    }

    /// Its source or its target, which may be at infinity.
    pub fn end(self, side: Side) -> End<&'a F::Point> {
        let leaving = if side == Side::Start { self.forward() } else { self.forward().twin() };
        self.arrangement.place(leaving.record().origin)
    }

    /// The half-edge that runs from its source to its target.
    pub fn forward(self) -> HalfEdge<'a, F> {
        HalfEdge { arrangement: self.arrangement, id: HalfEdgeId(2 * self.id.0) }
    }

    /// The vertex at its left or lower end, unless that is at infinity.
    pub fn source(self) -> Option<Vertex<'a, F>> {
        self.forward().source()
    }

    /// The vertex at its right or upper end, unless that is at infinity.
    pub fn target(self) -> Option<Vertex<'a, F>> {
        self.forward().target()
    }

    /// Whether it has both a source and a target.
    pub fn is_bounded(self) -> bool {
        self.source().is_some() && self.target().is_some()
    }

    /// The face on its left: above it, unless it is vertical.
    pub fn left(self) -> Face<'a, F> {
        self.forward().face()
    }

    /// The face on its right, which may be the same.
    pub fn right(self) -> Face<'a, F> {
        self.forward().twin().face()
    }

    /// The indices of the input curves along it, ascending.
    pub fn curves(self) -> Vec<usize> {
        let mut curves: Vec<_> = self.runs().map(|(curve, _)| curve).collect();
        curves.dedup();
        curves
    }

    /// Each time that an input curve runs along it: the curve's index and its direction, ascending by index.
    pub fn runs(self) -> impl ExactSizeIterator<Item = (usize, Direction)> + Clone {
        self.arrangement.runs[self.track()].curves.iter().map(|&(curve, direction)| (curve as usize, direction))
    }

    /// For each of its [`runs`](Self::runs), the arc of that curve of which the edge is a part.
    pub fn arcs(self) -> impl ExactSizeIterator<Item = &'a F::Arc> + Clone {
        self.arrangement.runs[self.track()].iter(self.arc()).map(|(_, _, arc)| arc)
    }
}

impl<'a, F: Family> HalfEdge<'a, F> {
    /// Its id.
    pub fn id(self) -> HalfEdgeId {
        self.id
    }

    fn record(self) -> HalfEdgeRecord {
        self.arrangement.half_edges[self.id.index()]
    }

    /// Its edge.
    pub fn edge(self) -> Edge<'a, F> {
        Edge { arrangement: self.arrangement, id: EdgeId(self.id.0 / 2) }
    }

    /// The same edge in the other direction.
    #[must_use]
    pub fn twin(self) -> Self {
        Self { id: HalfEdgeId(self.id.0 ^ 1), ..self }
    }

    /// Whether it runs from the source of its edge to the target.
    pub fn is_forward(self) -> bool {
        self.id.0.is_multiple_of(2)
    }

    /// The vertex that it leaves, unless it comes from infinity.
    pub fn source(self) -> Option<Vertex<'a, F>> {
        let vertex = self.record().origin.split().ok()?;
        Some(Vertex { arrangement: self.arrangement, id: VertexId(vertex) })
    }

    /// The vertex that it reaches, unless it runs to infinity.
    pub fn target(self) -> Option<Vertex<'a, F>> {
        self.twin().source()
    }

    /// Another name for [`source`](Self::source).
    pub fn origin(self) -> Option<Vertex<'a, F>> {
        self.source()
    }

    /// The half-edge before it around its face, unless it comes from infinity. This costs the degree of its source.
    pub fn prev(self) -> Option<Self> {
        let mut arriving = self.source()?.clockwise().map(|leaving| Self { id: HalfEdgeId(leaving ^ 1), ..self });
        arriving.find(|half_edge| half_edge.record().next == self.id.0)
    }

    /// The next half-edge around its face, unless it runs to infinity.
    pub fn next(self) -> Option<Self> {
        some(self.record().next).map(|next| Self { id: HalfEdgeId(next), ..self })
    }

    /// The face on its left.
    pub fn face(self) -> Face<'a, F> {
        Face { arrangement: self.arrangement, id: FaceId(self.record().face) }
    }
}

impl<'a, F: Family> Face<'a, F> {
    /// Its id.
    pub fn id(self) -> FaceId {
        self.id
    }

    /// Whether it fits in some box.
    pub fn is_bounded(self) -> bool {
        !self.is_unbounded()
    }

    /// The opposite of [`is_bounded`](Self::is_bounded).
    pub fn is_unbounded(self) -> bool {
        self.arrangement.unbounded[self.id.index()]
    }

    /// Its outer cycle or its open chains, then its holes.
    pub fn boundaries(self) -> impl ExactSizeIterator<Item = Boundary<'a, F>> + Clone {
        let firsts = self.arrangement.boundaries().get(self.id.0).iter();
        firsts.map(move |&first| Boundary { arrangement: self.arrangement, id: HalfEdgeId(first) })
    }

    /// The vertices without edges that lie in it, ascending.
    pub fn isolated_vertices(self) -> impl ExactSizeIterator<Item = Vertex<'a, F>> + Clone {
        let vertices = self.arrangement.islets.get(self.id.0).iter();
        vertices.map(move |&vertex| Vertex { arrangement: self.arrangement, id: VertexId(vertex) })
    }
}

impl<'a, F: Family> Boundary<'a, F> {
    /// Whether it is an outer cycle, a hole or an open chain.
    pub fn kind(self) -> BoundaryKind {
        self.arrangement.boundary_kind(self.id.0)
    }

    /// Its half-edges in order, at least one. An edge with the face on both sides comes twice.
    pub fn half_edges(self) -> impl Iterator<Item = HalfEdge<'a, F>> + Clone {
        self.arrangement.walk(self.id.0).map(move |at| HalfEdge { arrangement: self.arrangement, id: HalfEdgeId(at) })
    }
}
