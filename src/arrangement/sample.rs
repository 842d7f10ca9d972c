//! Points in cells.

use super::{Arrangement, Cell, Containment, Face, Geometry, Region, Side, Vertex};
use crate::number::{Dyadic, IntoPoint, Point2, Rational, Ring};
use crate::{Control, Result};

impl<F: Geometry> Arrangement<F> {
    /// [`locate`](Self::locate) for a point given by its coordinates, such as `(0, 0.5)`.
    pub fn locate_at(&self, point: impl IntoPoint<F::Integer>, control: &Control) -> Result<Cell> {
        let [x, y] = point.into_point()?;
        self.locate(&self.family.point(&x, &y), control)
    }

    /// An exact point of a cell. It depends only on the arrangement.
    pub fn sample(&self, cell: impl Into<Cell>, control: &Control) -> Result<F::Point> {
        match cell.into() {
            Cell::Vertex(vertex) => Ok(self.vertex(vertex).point().clone()),
            Cell::Edge(edge) => {
                let edge = self.edge(edge);
                self.family.point_between(edge.arc(), edge.end(Side::Start), edge.end(Side::Finish), control)
            }
            Cell::Face(face) => self.face(face).point_inside(control).map(|[x, y]| self.family.point(&x, &y)),
        }
    }
}

impl<F: Geometry> Vertex<'_, F> {
    /// The nearest floats to its coordinates. [`Geometry::approximate`] is the form that can be stopped.
    pub fn position(self) -> Result<Point2> {
        self.arrangement.family.approximate(self.point(), &Control::new())
    }
}

impl<F: Geometry> Region<F> {
    /// [`locate`](Self::locate) for a point given by its coordinates, such as `(0, 0.5)`.
    pub fn locate_at(&self, point: impl IntoPoint<F::Integer>, control: &Control) -> Result<Containment> {
        let [x, y] = point.into_point()?;
        self.locate(&self.boundary().family().point(&x, &y), control)
    }
}

impl<F: Geometry> Face<'_, F> {
    /// The coordinates of a rational point in the face. They depend only on the arrangement.
    ///
    /// ```
    /// use zeroset::Control;
    /// use zeroset::arrangement::Arrangement;
    /// use zeroset::family::{Curve, Segments};
    ///
    /// let strip = [Curve::line((0.0, 0.0), (1.0, 0.0))?, Curve::line((0.0, 1e-30), (1.0, 1e-30))?];
    /// let (family, control): (Segments, _) = (Segments::default(), Control::new());
    /// let arrangement = Arrangement::new(family, &strip, &control)?;
    /// let [_, y] = arrangement.edges().next().unwrap().left().point_inside(&control)?;
    /// assert!(0.0 < y.to_f64() && y.to_f64() < 1e-30);
    /// # Ok::<(), zeroset::Error>(())
    /// ```
    pub fn point_inside(self, control: &Control) -> Result<[Rational<F::Integer>; 2]> {
        let (arrangement, family) = (self.arrangement, self.arrangement.family());
        let edges =
            self.boundaries().flat_map(|boundary| boundary.half_edges()).map(|half| Cell::Edge(half.edge().id()));
        let Some(border) = edges.chain(self.isolated_vertices().map(|vertex| vertex.id().into())).next() else {
            return Ok([0, 0].map(Rational::from_i64));
        };
        // Close to a smooth point of an edge, the face is all of one side of it. One of four steps along the axes
        // gains 0.7 of its length towards that side, and a centre that is off by a quarter step in each coordinate
        // loses at most 0.36. So all steps that are short enough succeed.
        let anchor = arrangement.sample(border, control)?;
        let mut precision = 0;
        loop {
            let [x, y] = snap(family, &anchor, precision + 2, control)?;
            let step = Dyadic::power_of_two(-precision);
            for near in [[x.clone(), &y + &step], [x.clone(), &y - &step], [&x + &step, y.clone()], [&x - &step, y]] {
                let [x, y] = near.map(Rational::from);
                if arrangement.locate(&family.point(&x, &y), control)? == Cell::Face(self.id) {
                    return Ok([x, y]);
                }
            }
            precision += 2 + precision / 2;
        }
    }
}

/// The coordinates of a point, each rounded to one of the two nearest multiples of 2^−`precision`.
///
/// The result must not depend on how far the family happens to have refined the point, and intervals cannot settle a
/// tie. So it rounds up from the fraction 2⁻² + 2⁻⁴ + 2⁻⁸ + …, which is transcendental: no algebraic number ties.
fn snap<F: Geometry>(
    family: &F,
    point: &F::Point,
    precision: i64,
    control: &Control,
) -> Result<[Dyadic<F::Integer>; 2]> {
    let (mut fraction, mut bits) = (Dyadic::new(F::Integer::from_i64(0b101_0001), -8), 8);
    loop {
        control.check()?;
        // The rest of the series is positive and below 2^−bits.
        let bounds = [&fraction + &Dyadic::power_of_two(-bits), fraction.clone()].map(|bound| bound.scaled(-precision));
        let rounded = family.enclose(point, precision + bits, control)?.map(|interval| {
            let [lo, hi] = [&interval.lo - &bounds[0], &interval.hi - &bounds[1]].map(|end| end.ceil(-precision));
            (lo == hi).then_some(lo)
        });
        if let [Some(x), Some(y)] = rounded {
            return Ok([x, y]);
        }
        bits *= 2;
        fraction.add_in(&Dyadic::power_of_two(-bits));
    }
}
