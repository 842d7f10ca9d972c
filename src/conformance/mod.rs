//! Checks for your own models of the crate's traits. Each fails with an [`Error::Broken`](crate::Error::Broken) that
//! names the law that is broken.

mod family;
mod geometry;

pub use family::family;
pub use geometry::geometry;
