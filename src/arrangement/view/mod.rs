//! The choice of a part of the plane to look at. It is a matter of taste, made in floats; no result rests on it.

// Each uses only those before it.
mod extent;

mod plot;

mod far;

mod subject;

mod survey;

pub(crate) use extent::{Extent, FARTHEST, STRETCHED_FROM};
pub(crate) use plot::{Plot, Site};
pub(crate) use subject::Subject;
pub(crate) use survey::View;
