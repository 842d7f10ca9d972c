//! Models of the arrangement traits.

mod algebraic;
mod circles;
mod curve;
pub mod curves;
mod definition;
mod exact;
mod segments;

pub use algebraic::{Algebraic, AlgebraicArc, Contact, Contacts, VertexContacts};
pub(crate) use algebraic::{MOST_LISTED, point_over};
pub use circles::{CircleArc, CirclePoint, Circles};
pub use curve::Curve;
pub(crate) use curve::Shape;
pub use definition::Definition;
pub use exact::Coordinates;
pub use segments::{SegmentArc, SegmentPoint, Segments};
