//! What one polynomial has over one point of the plane.

mod equation;
mod heights;
mod keyed;
mod point;
mod roots;
#[cfg(feature = "serde")]
mod serde;
mod slot;

pub(crate) use equation::{Degrees, Equation, has_constant_coefficient, in_z, local_degree};
pub(crate) use heights::{along, leading_roots, row};
pub(crate) use keyed::Keyed;
pub use point::SpacePoint;
pub(crate) use roots::{Meeting, Roots};
pub(crate) use slot::{Slot, Stack, buckets, section, sections};
