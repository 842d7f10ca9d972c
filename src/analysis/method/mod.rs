//! The Jacobi and rational methods, which look at fibres over rational x only.

mod choice;
mod jacobi;
mod rational;
mod section;
mod table;
mod tabulate;

pub(crate) use choice::{analyser_for, in_position};
pub use jacobi::{JacobiCurves, jacobi_curve};
pub(crate) use section::samples;
pub(crate) use tabulate::{all_events, points_over};
