//! Arrangements of any family of curves.

mod traits;

pub use traits::{Direction, End, Family, Geometry, Meeting, Pieces, Side};
