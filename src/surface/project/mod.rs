//! From polynomials in space to the plane curves over which their fibres change.

mod lines;
mod pieces;
mod reach;
mod silhouette;

pub(crate) use lines::Line;
pub(crate) use pieces::Pieces;
pub(crate) use silhouette::{Contour, Scope, Silhouette};
