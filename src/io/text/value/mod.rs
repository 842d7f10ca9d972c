//! The machines that carry out a formula's steps: one to estimate its size, and others to find its value.

mod cases;
mod constant;
mod estimate;
mod expand;
mod piecewise;
mod size;
mod surd;
pub(super) mod terms;

pub(super) use cases::Cases;
pub(super) use estimate::Estimate;
pub(super) use expand::Expansion;
pub(super) use surd::Condition;
