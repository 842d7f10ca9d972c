//! Models of the arrangement traits.

mod curve;
mod exact;

pub use curve::Curve;
pub(crate) use curve::Shape;
pub use exact::Coordinates;
