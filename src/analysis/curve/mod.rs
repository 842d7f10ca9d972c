//! One curve: its fibres, its events, how its arcs join them, and its points.

mod branch;
mod connect;
mod ends;
mod fibre;
mod point;
mod topology;

pub(crate) use branch::Branch;
pub(crate) use connect::quiet_interval;
pub(crate) use ends::{Ends, Limit};
pub(crate) use fibre::{Fibre, isolate_with_double_root};
pub use point::Point;
pub(crate) use point::{Ordinate, root_within};
pub(crate) use topology::{Column, Origin, Topology};
