//! Arrangements of any family of curves.
//!
//! A [`Family`] says what the curves are. One Bentley-Ottmann sweep turns them into an [`Arrangement`]: the vertices,
//! edges and faces into which they cut the plane.

mod build;
mod clip;
mod components;
mod data;
mod dcel;
mod fill;
mod formula;
mod handles;
mod ids;
mod intersections;
mod landmark;
mod locate;
mod measure;
mod outline;
mod overlay;
mod region;
mod sample;
mod summary;
mod sweep;
mod tables;
mod traits;
mod validate;
pub(crate) mod view;
mod wiring;

#[cfg(test)]
mod tests;

pub(crate) use clip::distance;
pub use components::{Component, ComponentKind};
pub use data::CellMap;
pub use dcel::Arrangement;
pub(crate) use fill::{Cycles, Step, fill};
pub use formula::{FillRule, Operation};
pub(crate) use formula::{Formula, Winding};
pub use handles::{Boundary, BoundaryKind, Edge, Face, HalfEdge, Vertex};
pub(crate) use ids::NONE;
pub use ids::{Cell, EdgeId, FaceId, HalfEdgeId, VertexId};
pub use intersections::{Intersection, intersections};
pub(crate) use landmark::{Landmark, LandmarkKind};
pub(crate) use outline::check_tolerance;
pub use overlay::Overlay;
pub use region::{Containment, Region};
pub use summary::Summary;
pub(crate) use sweep::order::{bounds_of, compare_places, same_x, sort_unique};
pub(crate) use sweep::{Plan, Span, rank};
pub(crate) use tables::{Lists, Partition};
pub(crate) use traits::Stretch;
pub use traits::{Direction, End, Family, Geometry, Meeting, Pieces, Side};
