//! The topology of one curve, and where two curves meet.
//!
//! Events are projected to the x-axis by resultants, lifted by isolating the roots of fibres, and joined by counting
//! arcs. Each step runs in the filter first, and turns to exact algebra only where that is unsure.

// Each uses only those before it.
mod position;
mod statistics;

mod projection;

mod curve;

mod pair;

mod analyser;

mod method;

mod queries;

mod scheme;

mod solve;

pub(crate) use analyser::{Analyser, Parts, same_shear};
pub use curve::Point;
pub(crate) use curve::{
    Branch, Fibre, Limit, Ordinate, Topology, isolate_with_double_root, quiet_interval, root_within,
};
pub use method::{JacobiCurves, jacobi_curve};
pub(crate) use method::{analyser_for, in_position};
pub(crate) use pair::Germ;
pub use pair::{Site, Subresultants, Tangency};
pub(crate) use position::Position;
pub(crate) use projection::{Abscissa, Form, Projection, horner};
pub(crate) use queries::square_free;
pub use queries::{Asymptotes, CurveAnalysis, Event, EventPoint, PairAnalysis, Solution};
pub use scheme::{Scheme, SchemeColumn, SchemeEntry};
pub use solve::solutions;
pub(crate) use solve::solutions_of;
pub use statistics::{Method, Statistics};
