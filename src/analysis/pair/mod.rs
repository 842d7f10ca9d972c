//! Two curves: their common points, and the order of their arcs.

mod candidates;
mod contact;
mod events;
mod meet;
mod singularity;
mod tangency;

pub(crate) use candidates::{confirmed, thin_out};
pub(crate) use contact::{Germ, shears};
pub(crate) use events::{Order, Pair, PairEvent, Resolver};
pub(crate) use meet::{Common, Meetings};
pub use tangency::{Site, Subresultants, Tangency};
