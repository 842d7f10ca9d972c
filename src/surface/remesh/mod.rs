//! Better triangles for a mesh that has the right topology.
//!
//! Long edges are split, short ones collapsed, others flipped, and vertices moved towards the middle of their
//! neighbours. No step changes the topology or moves a singular point, and creases stay creases. The steps are taken in
//! floats, since they only choose among valid meshes. Whether the result cuts itself is decided exactly.

// Each uses only those before it.
mod vector;

mod cuts;
mod field;

mod net;

mod edit;

mod passes;

pub(crate) use cuts::cutting;
pub(crate) use field::{Chart, Field};
pub(crate) use net::Rough;
pub(crate) use passes::{Outcome, Polished, Remesher};
pub(crate) use vector::{Vector, area_vector};
