//! The method of N. Wolpert, *Jacobi Curves: Computing the Exact Topology of Arrangements of Non-Singular Algebraic
//! Curves* (2003).
//!
//! Well-behaved curves have one event point over each event. Extreme points and contacts of odd order show in the
//! order of the arcs at a rational x on each side. A contact of even order k does not, but the Jacobi curve h_k crosses
//! both curves there.
//!
//! Well-behavedness is tested at real x only, and not asked of f_y or h_k: no shear need achieve more. Each test fails
//! only where a vertical line is tangent to the curves twice or at a flex, or joins two of their finitely many singular
//! and common points, or is tangent and passes through one. There are finitely many such lines, hence directions.

mod curve;
mod curves;
mod pair;
mod tie;
mod touch;

pub(super) use curve::curve;
pub use curves::jacobi_curve;
pub(super) use pair::pair;
pub use touch::JacobiCurves;

use crate::analysis::statistics::{Method, Settled};

fn settled(filtered: bool, jacobi_order: u32) -> Settled {
    Settled { method: Method::Jacobi, filtered, jacobi_order }
}
