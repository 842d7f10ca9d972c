//! Arrangements of any family of curves.
//!
//! A [`Family`] says what the curves are. One Bentley-Ottmann sweep turns them into an [`Arrangement`]: the vertices,
//! edges and faces into which they cut the plane.

mod build;
mod clip;
mod data;
mod dcel;
mod handles;
mod ids;
mod intersections;
mod locate;
mod outline;
mod overlay;
mod region;
mod sample;
mod summary;
mod sweep;
mod tables;
mod traits;
mod validate;

#[cfg(test)]
mod tests;

pub(crate) use clip::distance;
pub use data::CellMap;
pub use dcel::Arrangement;
pub use handles::{Boundary, BoundaryKind, Edge, Face, HalfEdge, Vertex};
pub use ids::{Cell, EdgeId, FaceId, HalfEdgeId, VertexId};
pub use intersections::{Intersection, intersections};
#[cfg(feature = "kurbo")]
pub(crate) use outline::check_tolerance;
pub use overlay::Overlay;
pub use region::{Containment, FillRule, Region};
pub use summary::Summary;
pub(crate) use sweep::order::{compare_places, same_x, sort_unique};
pub(crate) use tables::Partition;
pub use traits::{Direction, End, Family, Geometry, Meeting, Pieces, Side};
