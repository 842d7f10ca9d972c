//! Models of the arrangement traits.

mod algebraic;
mod circles;
mod curve;
pub mod curves;
mod definition;
mod exact;
mod segments;

pub(crate) use algebraic::point_over;
pub use algebraic::{Algebraic, AlgebraicArc, Contact, Contacts, VertexContacts};
pub use circles::{CircleArc, CirclePoint, Circles};
pub use curve::Curve;
pub(crate) use curve::Shape;
pub use definition::Definition;
pub use exact::Coordinates;
pub use segments::{SegmentArc, SegmentPoint, Segments};
