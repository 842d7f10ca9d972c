//! What a curve is cut into.

use super::AlgebraicArc;
use crate::analysis::{Abscissa, Point, Position, Topology};
use crate::arrangement::{Direction, Pieces};
use crate::family::figure::Spot;
use crate::real::{FieldPoly2, Kernel, Number};
use crate::{Control, Result};

pub(super) type Cut<K> = Pieces<Point<K>, AlgebraicArc<K>>;

pub(super) fn abscissa<K: Kernel>(x: &Number<K::Integer>, control: &Control) -> Result<Abscissa<K>> {
    x.to_rational()
        .map_or_else(|| Abscissa::from_real(x.to_real(control)?, control), |x| Ok(Abscissa::from_rational(x)))
}

/// A point that is given in the coordinates of the analysis. An irrational y is that of a horizontal line.
pub(super) fn point_at<K: Kernel>([x, y]: &Spot<K::Integer>, shear: i32, control: &Control) -> Result<Point<K>> {
    let x = abscissa(x, control)?;
    if let Some(y) = y.to_rational() {
        return Ok(Point::level(x, y, shear));
    }
    let line = Topology::new(FieldPoly2::<K::Integer>::y() - FieldPoly2::from_number(y), shear, control)?;
    Point::over(&line, &x, Position::Between(0), 0, control)
}

pub(super) fn add<K: Kernel>(cut: &mut Cut<K>, arcs: impl IntoIterator<Item = AlgebraicArc<K>>, forward: bool) {
    let direction = if forward { Direction::Forward } else { Direction::Backward };
    cut.arcs.extend(arcs.into_iter().map(|arc| (arc, direction)));
}
