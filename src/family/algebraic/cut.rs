//! What a curve is cut into.

use super::AlgebraicArc;
use crate::analysis::{Abscissa, Point};
use crate::arrangement::{Direction, Pieces};
use crate::family::curve::Place;
use crate::real::Kernel;

pub(super) type Cut<K> = Pieces<Point<K>, AlgebraicArc<K>>;

/// A rational point that is given in the coordinates of the analysis.
pub(super) fn point_at<K: Kernel>([x, y]: Place<K::Integer>, shear: i32) -> Point<K> {
    Point::level(Abscissa::from_rational(x), y, shear)
}

pub(super) fn add<K: Kernel>(cut: &mut Cut<K>, arcs: impl IntoIterator<Item = AlgebraicArc<K>>, forward: bool) {
    let direction = if forward { Direction::Forward } else { Direction::Backward };
    cut.arcs.extend(arcs.into_iter().map(|arc| (arc, direction)));
}
