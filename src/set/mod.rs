//! Formulas, and the sets of real points where they hold.

mod formula;

pub use formula::{Formula, Relation};
