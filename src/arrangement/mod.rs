//! Arrangements of any family of curves.
//!
//! A [`Family`] says what the curves are. One Bentley-Ottmann sweep turns them into an [`Arrangement`]: the vertices,
//! edges and faces into which they cut the plane.

mod build;
mod dcel;
mod handles;
mod ids;
mod locate;
mod summary;
mod sweep;
mod tables;
mod traits;
mod validate;

pub use dcel::Arrangement;
pub use handles::{Boundary, BoundaryKind, Edge, Face, HalfEdge, Vertex};
pub use ids::{Cell, EdgeId, FaceId, HalfEdgeId, VertexId};
pub use summary::Summary;
pub use traits::{Direction, End, Family, Geometry, Meeting, Pieces, Side};
