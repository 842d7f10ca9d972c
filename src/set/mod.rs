//! Formulas, and the sets of real points where they hold: on the line, in the plane and in space.
//!
//! The polynomials of a [`Formula`] cut space into cells on which each has one sign, as in a
//! [`SurfaceArrangement`](crate::surface::SurfaceArrangement). A [`Set`] is a choice of those cells. The line and the
//! plane are the cases in which all surfaces are vertical. Start at [`solve`](crate::solve()).

// Each module uses only those before it.
mod formula;

mod definition;

mod finite;

mod place;

mod region;

mod solved;

mod component;

mod mesh;

pub use component::Component;
pub use formula::{Formula, Relation};
pub use place::Place;
pub use solved::{Set, SetSummary};
