//! Models of the arrangement traits.

mod algebraic;
mod cheapest;
mod circles;
mod conic;
mod curve;
pub mod curves;
mod definition;
mod exact;
mod figure;
mod parametrisation;
mod paths;
mod segments;
pub(crate) mod vector;

pub use algebraic::{Algebraic, AlgebraicArc, Contact, Contacts, Singularity, SingularityKind, VertexContacts};
pub(crate) use algebraic::{MOST_LISTED, point_over};
pub use cheapest::AnyArrangement;
pub(crate) use cheapest::{PathContacts, simple_contacts};
pub use circles::{CircleArc, CirclePoint, Circles};
pub(crate) use conic::Conic;
pub use curve::Curve;
pub(crate) use curve::{Place, Shape};
pub use definition::Definition;
pub use exact::Coordinates;
pub use paths::{CurveRange, PathArc, PathPoint, Paths};
pub(crate) use paths::{FloatCurve, Splitter, Xy, chords, distance};
pub use segments::{SegmentArc, SegmentPoint, Segments};
