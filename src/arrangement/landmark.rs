//! Points inside arcs that a picture should hold.

use crate::number::Point2;

/// What makes a point of an arc worth showing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LandmarkKind {
    /// The tangent is horizontal or vertical.
    Turn,
    /// An inflection, or a slope of ±1. These tell the scale at which a curve has a shape.
    Bend,
    /// The coordinate of this index is zero.
    Intercept(usize),
}

/// A point inside an arc that a view may want to hold.
#[derive(Clone, Copy, Debug)]
pub struct Landmark {
    /// The place of the arc among those that were asked about.
    pub arc: usize,
    /// The nearest floats.
    pub at: Point2,
    pub kind: LandmarkKind,
}
