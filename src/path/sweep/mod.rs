//! From paths to the exact boundary of a combination of their areas.

mod boundary;
mod plan;
mod scale;
mod sort;
mod trace;

pub(super) use boundary::{Bent, Boundary, Engine, Job, Side, Source};
pub(super) use scale::Scale;
pub(super) use trace::resolve;
