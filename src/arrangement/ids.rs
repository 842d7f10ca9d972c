//! Typed indices of cells.

/// The index that stands for "none" in the tables of this module.
pub(crate) const NONE: u32 = u32::MAX;

/// `index`, unless it is [`NONE`].
#[inline]
pub(super) fn some(index: u32) -> Option<u32> {
    (index != NONE).then_some(index)
}

macro_rules! ids {
    ($($(#[$doc:meta])* $name:ident)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub(crate) u32);

        impl $name {
            /// The id with this [`index`](Self::index). `None` if no arrangement can have so many cells.
            #[inline]
            pub fn from_index(index: usize) -> Option<Self> {
                u32::try_from(index).ok().and_then(some).map(Self)
            }

            /// The position among its kind, from 0.
            #[inline]
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}

ids! {
    /// Names a vertex of an arrangement. Vertices are numbered in the family's order of points.
    VertexId
    /// Names an edge of an arrangement. Edges are numbered by their sources, and from below where they share one.
    EdgeId
    /// Names a half-edge. Edge `e` has the forward half-edge `2e` and the backward one `2e + 1`.
    HalfEdgeId
    /// Names a face of an arrangement. Face 0 is unbounded.
    FaceId
}

/// A vertex, an edge without its ends, or a face without its boundary. Each point of the plane is in exactly one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Cell {
    /// A vertex.
    Vertex(VertexId),
    /// An edge.
    Edge(EdgeId),
    /// A face.
    Face(FaceId),
}

impl From<VertexId> for Cell {
    fn from(id: VertexId) -> Self {
        Self::Vertex(id)
    }
}

impl From<EdgeId> for Cell {
    fn from(id: EdgeId) -> Self {
        Self::Edge(id)
    }
}

impl From<FaceId> for Cell {
    fn from(id: FaceId) -> Self {
        Self::Face(id)
    }
}
