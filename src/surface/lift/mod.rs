//! From the arrangement in the plane to the sections and bands over its cells, and how they meet.

mod approach;
mod base;
mod ground;
mod layer;
mod links;
mod merge;
mod over;
mod slice;
mod space;
mod stacks;

pub(crate) use base::{Base, merge_bases};
pub(crate) use ground::{Ground, Half};
pub(crate) use over::Over;
pub(crate) use space::Space;
pub(crate) use stacks::Lift;
