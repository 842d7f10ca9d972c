//! Coordinates of the algebraic family's points, and samples of its arcs.

use super::arc::x_of;
use super::carrier::sheared;
use super::cut::point_at;
use super::predicates::point_over;
use super::{Algebraic, AlgebraicArc, flatten, landmarks};
use crate::analysis::{Abscissa, Point};
use crate::arrangement::{End, Geometry, Landmark, Stretch};
use crate::family::Coordinates;
use crate::internal::Internal;
use crate::number::{Interval, Point2, Rational, Rect};
use crate::polynomial::Poly2;
use crate::real::{AlgebraicReal, Kernel, Number, Real, ToRealPoint, recast};
use crate::{Control, Error, Result};

impl<K: Kernel> ToRealPoint<K::Integer> for Point<K> {
    fn to_reals(&self, control: &Control) -> Result<[Real<K::Integer>; 2]> {
        let [x, y] = self.coordinates(control)?;
        Ok([recast(&x, control)?, recast(&y, control)?])
    }
}

impl<K: Kernel> Algebraic<K> {
    /// The point with these coordinates, which may be algebraic, for queries such as
    /// [`locate`](crate::arrangement::Arrangement::locate).
    pub fn real_point(&self, point: impl ToRealPoint<K::Integer>, control: &Control) -> Result<Point<K>> {
        let ([x, y], shear) = (point.to_reals(control)?, self.analyser.shear);
        if shear == 0 {
            return Point::from_coordinates(&recast(&x, control)?, &recast(&y, control)?, control);
        }
        let mut spot = [Number::from_real(&x, control)?, Number::from_real(&y, control)?];
        Number::unify(&mut spot, control)?;
        point_at(&sheared(&spot, shear), shear, control)
    }

    /// The point with these coordinates, for a family that has no shear.
    pub(crate) fn point_of_reals(&self, [x, y]: [K::Real; 2], control: &Control) -> Result<Point<K>> {
        let lines = self.analyser.curve(Poly2::constant(y.polynomial().clone()).transposed().into(), control)?;
        Point::at_height(&lines, &Abscissa::from_real(x, control)?, &y, control)
    }
}

impl<K: Kernel> Geometry for Algebraic<K> {
    type Integer = K::Integer;

    fn point(&self, x: &Rational<K::Integer>, y: &Rational<K::Integer>) -> Point<K> {
        let shear = self.analyser.shear;
        Point::level(Abscissa::from_rational(x - y * Rational::from_i64(shear.into())), y.clone(), shear)
    }

    fn enclose(&self, point: &Point<K>, precision: i64, control: &Control) -> Result<[Interval<K::Integer>; 2]> {
        point.enclose(precision, control)
    }

    fn approximate(&self, point: &Point<K>, control: &Control) -> Result<Point2> {
        point.approximate(control)
    }

    #[inline(never)]
    fn point_between(
        &self,
        arc: &AlgebraicArc<K>,
        from: End<&Point<K>>,
        to: End<&Point<K>>,
        control: &Control,
    ) -> Result<Point<K>> {
        if let Some(branch) = &arc.0.branch {
            return point_over(branch, &Abscissa::sample(x_of(from), x_of(to), control)?, control);
        }
        let base =
            from.abscissa().ok_or_else(|| Error::invalid("a vertical arc has no end at the far left or right"))?;
        let y = Point::height_between(from.finite(), to.finite(), control)?;
        Ok(Point::level(base.x().clone(), y.into(), base.0.shear))
    }

    #[inline(never)]
    fn flatten(
        &self,
        arc: &AlgebraicArc<K>,
        from: End<&Point<K>>,
        to: End<&Point<K>>,
        view: &Rect,
        tolerance: f64,
        control: &Control,
    ) -> Result<Vec<Point2>> {
        flatten::flatten(arc, [from, to], view, tolerance, control)
    }

    fn landmarks(&self, spans: &[Stretch<'_, Self>], _: Internal, control: &Control) -> Result<Vec<Landmark>> {
        landmarks::landmarks(spans, control)
    }
}

impl<K: Kernel> Coordinates for Algebraic<K> {
    type Kernel = K;

    fn coordinates(&self, point: &Point<K>, control: &Control) -> Result<[K::Real; 2]> {
        point.coordinates(control)
    }
}
