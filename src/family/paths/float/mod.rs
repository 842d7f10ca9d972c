//! Bézier curves in floats: the filters of the family, and its polylines. Nothing here is generic.

mod crossings;
mod curve;
mod flatten;
mod hull;
mod roots;

pub(super) use crossings::{Crossing, Leg, crossings};
pub(crate) use curve::FloatCurve;
pub(crate) use flatten::{chords, distance};
pub(super) use hull::Hull;
pub(super) use roots::{Term, roots};

/// A point or a vector.
pub(crate) type Xy = [f64; 2];

/// Where to cut a range. It is no simple fraction, since roots and crossings like to sit at those.
const CUT: f64 = 0.487_139_3;

/// Far above what underflow can lose in one of the filters.
const TINY: f64 = 1e-280;

/// The two parts of a range, unless it is too short for the floats to tell more about them.
fn halves([lo, hi]: [f64; 2]) -> Option<[[f64; 2]; 2]> {
    let cut = lo + (hi - lo) * CUT;
    (hi - lo > 1e-12).then_some([[lo, cut], [cut, hi]])
}
