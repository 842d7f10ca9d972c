//! The topology of one curve, and where two curves meet.
//!
//! Events are projected to the x-axis by resultants, lifted by isolating the roots of fibres, and joined by counting
//! arcs. Each step runs in the filter first, and turns to exact algebra only where that is unsure.

mod abscissa;
mod analyser;
mod bezout;
mod branch;
mod connect;
mod contact;
mod fibre;
mod form;
mod jacobi;
mod lazy;
mod meet;
mod method;
mod pair;
mod point;
mod projection;
mod queries;
mod rational;
mod section;
mod strategy;
mod stream;
mod table;
mod tabulate;
mod tangency;
mod topology;

pub(crate) use abscissa::Abscissa;
pub(crate) use analyser::{Analyser, Parts, same_shear};
pub(crate) use branch::Branch;
pub(crate) use connect::quiet_interval;
pub(crate) use contact::Germ;
pub(crate) use fibre::Fibre;
pub(crate) use form::{Form, horner};
pub use jacobi::{JacobiCurves, jacobi_curve};
pub(crate) use lazy::{Position, identify, locked, once, sharpen, simplest_between};
pub use method::{Method, Statistics};
pub use point::Point;
pub(crate) use point::{Ordinate, root_within};
pub(crate) use projection::cofactor;
pub(crate) use queries::reduced;
pub use queries::{Asymptotes, CurveAnalysis, Event, EventPoint, PairAnalysis, Solution};
pub use rational::{Scheme, SchemeColumn, SchemeEntry};
pub(crate) use strategy::in_position;
pub(crate) use stream::{Stream, StreamRoots};
pub use tangency::{Site, Subresultants, Tangency};
pub(crate) use topology::{Limit, Topology};
