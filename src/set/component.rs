//! A view of one connected component of a set.

use std::fmt;
use std::ops::Bound;

use super::region::{Part, Region};
use super::solved::{Body, Set};
use crate::analysis::Point;
use crate::arrangement::{Cell, Side};
use crate::number::{Point3, Rational};
use crate::real::{DefaultKernel, Kernel};
use crate::surface::SpacePoint;
use crate::{Control, Error, Result};

/// A connected component of a [`Set`].
pub struct Component<'a, K: Kernel = DefaultKernel> {
    set: &'a Set<K>,
    index: usize,
}

impl<K: Kernel> Clone for Component<'_, K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K: Kernel> Copy for Component<'_, K> {}

impl<K: Kernel> fmt::Debug for Component<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Component").field(&self.index).finish()
    }
}

impl<K: Kernel> Set<K> {
    /// Its connected components. Those on the line, and finitely many points anywhere, come by ascending x, y and z.
    pub fn components(&self) -> impl ExactSizeIterator<Item = Component<'_, K>> + DoubleEndedIterator + Clone {
        (0..self.parts.len()).map(|index| Component { set: self, index })
    }

    /// The nearest floats to the [sample](Component::sample) of each component: of a finite set, to all its points.
    pub fn samples(&self) -> Result<Vec<Point3>> {
        let control = &Control::new();
        self.components().map(|component| component.sample(control)?.approximate(control)).collect()
    }
}

/// The left (0) or right (1) end of a cell on the line.
fn end<K: Kernel>(region: &Region<K>, index: usize, side: usize, control: &Control) -> Result<Bound<K::Real>> {
    let lift = &region.space.lift;
    let (edge, bound): (_, fn(_) -> _) = match lift.cells[region.space.place(index).0] {
        Cell::Edge(edge) => (Some(lift.plane.edge(edge)), Bound::Included),
        Cell::Face(face) => {
            // A face is on the left of its half-edges, so the one at its right end runs forward, which is upwards.
            let mut halves = lift.plane.face(face).boundaries().flat_map(|boundary| boundary.half_edges());
            (halves.find(|half| usize::from(half.is_forward()) == side).map(|half| half.edge()), Bound::Excluded)
        }
        Cell::Vertex(_) => return Err(Error::broken("vertical lines meet")),
    };
    match edge.and_then(|edge| edge.end(Side::Start).abscissa()) {
        Some(point) => Ok(bound(point.x().real(control)?.into_owned())),
        None => Ok(Bound::Unbounded),
    }
}

impl<K: Kernel> Component<'_, K> {
    fn part(self) -> Part {
        self.set.parts[self.index]
    }

    /// Its position in [`Set::components`].
    pub fn index(self) -> usize {
        self.index
    }

    /// The highest of any of its parts, from 0 to 3.
    pub fn dimension(self) -> usize {
        self.part().dimension
    }

    /// With compact supports.
    pub fn euler_characteristic(self) -> i64 {
        self.part().euler_characteristic
    }

    /// Whether it fits in a ball.
    pub fn is_bounded(self) -> bool {
        self.part().is_bounded
    }

    /// An exact point where it has its full dimension; a rational one if that is the number of variables. Coordinates
    /// beyond the variables are 0.
    #[inline(never)]
    pub fn sample(self, control: &Control) -> Result<SpacePoint<K>> {
        let space = match &*self.set.body {
            Body::Points(points) => return Ok(points[self.index].clone()),
            Body::Cells(region) => &region.space,
        };
        let (cell, slot) = space.place(self.part().sample);
        let (point, zero) = (space.lift.sample(cell, slot, control)?, Rational::from_i64(0));
        Ok(match self.set.variables() {
            1 => SpacePoint::level(Point::level(point.base().x().clone(), zero.clone(), 0), zero),
            _ => point,
        })
    }

    /// Its left and its right end. Fails unless the set is on the line.
    ///
    /// ```
    /// use std::ops::Bound;
    /// use zeroset::{Control, solve};
    ///
    /// let set = solve("x^3 >= 2")?;
    /// let ends = set.components().next().unwrap().interval(&Control::new())?;
    /// assert!(matches!(ends, [Bound::Included(_), Bound::Unbounded]));
    /// # Ok::<(), zeroset::Error>(())
    /// ```
    pub fn interval(self, control: &Control) -> Result<[Bound<K::Real>; 2]> {
        if self.set.variables() > 1 {
            return Err(Error::invalid("only a set on the line consists of intervals"));
        }
        let Some(region) = self.set.region() else {
            let x = self.sample(control)?.base().x().real(control)?.into_owned();
            return Ok([Bound::Included(x.clone()), Bound::Included(x)]);
        };
        let [first, last] = self.part().ends;
        Ok([end(region, first, 0, control)?, end(region, last, 1, control)?])
    }
}
