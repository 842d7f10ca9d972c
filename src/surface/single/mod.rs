//! One surface, in the cells of its minimal (n,k)-arrangement.

mod complex;
mod degrees;
mod gradient;
mod handles;
mod local;
mod refine;
mod singular;

use std::sync::Arc;

pub use handles::{ProjectionCell, SurfaceCell};
pub use local::Node;
pub(super) use refine::verticals;
pub use singular::Singularities;

use self::complex::Complex;
use self::degrees::{degrees, minimal};
use self::gradient::is_singular;
use super::fibre::{Degrees, Slot, SpacePoint, sections};
use super::lift::{Ground, Lift, Over};
use super::progress::Meter;
use super::project::{Pieces, Scope};
use crate::analysis::Point;
use crate::arrangement::{Arrangement, Geometry};
use crate::family::{Algebraic, Curve};
use crate::number::{IntoRational, Ring};
use crate::polynomial::Poly3;
use crate::real::{DefaultKernel, FieldPoly3, Kernel};
use crate::{Control, Error, Result, Stage};

/// The counts of a surface.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(::serde::Serialize, ::serde::Deserialize))]
#[non_exhaustive]
pub struct SurfaceSummary {
    /// The vertices, edges and faces of the projection.
    pub projection: [usize; 3],
    /// The cells of dimension 0, 1 and 2.
    pub cells: [usize; 3],
    /// The connected components.
    pub components: usize,
    /// With compact supports, so that a plane has 1 and a line −1.
    pub euler_characteristic: i64,
    /// Whether the surface fits in a ball.
    pub is_bounded: bool,
}

/// The part of a surface over one point of the plane.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fibre<'a, K: Kernel = DefaultKernel> {
    /// The cell that holds the point. It knows the degrees, the cells above, and whether the whole line belongs.
    pub projection: ProjectionCell<'a, K>,
    /// The points of the cells above that are not [vertical](SurfaceCell::is_vertical), from below.
    pub points: Vec<SpacePoint<K>>,
}

/// The real zero set of a polynomial in x, y and z, as cells whose boundaries are unions of other cells.
///
/// Any polynomial but zero will do: repeated factors, singular curves, vertical lines and walls are all covered.
///
/// ```
/// use zeroset::{Control, surface::Surface};
///
/// let control = Control::new();
/// let torus: Surface = Surface::new(&"(x^2 + y^2 + z^2 + 3)^2 - 16(x^2 + y^2)".parse()?, &control)?;
/// let summary = torus.summary();
/// assert_eq!((summary.components, summary.euler_characteristic), (1, 0));
///
/// let fibre = torus.fibre(2, 0, &control)?;
/// assert_eq!(fibre.points[1].approximate(&control)?.z, 1.0);
/// # Ok::<(), zeroset::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Surface<K: Kernel = DefaultKernel> {
    pub(super) lift: Arc<Lift<K>>,
    /// Over each cell of the arrangement.
    degrees: Vec<Degrees>,
    complex: Complex,
}

impl<K: Kernel> Surface<K> {
    /// Decomposes a surface over its minimal (n,k)-arrangement. Fails for the zero polynomial.
    ///
    /// Its [progress](crate::Progress) is one count that only grows, towards a total that stays the same.
    pub fn new(polynomial: &Poly3<K::Integer>, control: &Control) -> Result<Self> {
        Self::from_polynomial(&polynomial.clone().into(), control)
    }

    /// The same for a [`RealPoly3`](crate::real::RealPoly3), whose coefficients may be any algebraic reals.
    #[inline(never)]
    pub fn from_polynomial(polynomial: &FieldPoly3<K::Integer>, control: &Control) -> Result<Self> {
        if polynomial.is_zero() {
            return Err(Error::invalid("the zero polynomial vanishes on all of space"));
        }
        let meter = Meter::new(control);
        let control = &meter.part(Stage::Project, 0..0);
        let ground = Ground::project(Pieces::new(vec![polynomial.clone()], control)?, Scope::Complex, &meter)?;
        let lift = Lift::new(ground, &meter.part(Stage::Lift, 500..950))?;
        let degrees = degrees(&lift, control)?;
        let complex = Complex::new(&lift, &minimal(&lift, &degrees), control)?;
        meter.finish(Stage::Lift);
        Ok(Self { complex, degrees, lift: Arc::new(lift) })
    }

    /// The same surface in finer cells: each is an open ball, and is singular everywhere or nowhere.
    #[inline(never)]
    pub fn refined(&self, control: &Control) -> Result<Self> {
        let lift = refine::finer(&self.lift, control)?;
        let degrees = degrees(&lift, control)?;
        let is_kept = refine::simple(&lift, minimal(&lift, &degrees), control)?;
        Ok(Self { complex: Complex::new(&lift, &is_kept, control)?, degrees, lift: Arc::new(lift) })
    }

    /// Its counts.
    pub fn summary(&self) -> SurfaceSummary {
        SurfaceSummary {
            projection: [0, 1, 2]
                .map(|dimension| self.projection().filter(|cell| cell.dimension() == dimension).count()),
            cells: [0, 1, 2].map(|dimension| self.cells().filter(|cell| cell.dimension() == dimension).count()),
            components: self.complex.components,
            euler_characteristic: self.cells().map(SurfaceCell::euler_characteristic).sum(),
            is_bounded: self.cells().all(SurfaceCell::is_bounded),
        }
    }

    /// Its cells: those over each cell of the projection in turn, from below.
    pub fn cells(&self) -> impl ExactSizeIterator<Item = SurfaceCell<'_, K>> + DoubleEndedIterator + Clone {
        (0..self.complex.records.len()).map(|index| SurfaceCell { surface: self, index })
    }

    /// The cells of its (n,k)-arrangement, by ascending dimension.
    pub fn projection(&self) -> impl ExactSizeIterator<Item = ProjectionCell<'_, K>> + DoubleEndedIterator + Clone {
        (0..self.complex.bases.len()).map(|index| ProjectionCell { surface: self, index })
    }

    /// The arrangement whose cells are the [parts](ProjectionCell::parts) of the projection's. Beside the silhouette it
    /// holds any curves that served to cut vertical lines or to refine.
    pub fn arrangement(&self) -> &Arrangement<Algebraic<K>> {
        &self.lift.plane
    }

    /// The arrangement of the silhouette and the feet of the walls alone, as for a picture.
    pub fn silhouette(&self, control: &Control) -> Result<Arrangement<Algebraic<K>>> {
        let contours = &self.lift.silhouette.contours;
        if contours.len() == self.lift.plane.curve_count() {
            return Ok(self.lift.plane.clone());
        }
        let curves =
            contours.iter().map(|contour| Curve::from_polynomial(contour.curve.clone())).collect::<Result<Vec<_>>>()?;
        Arrangement::new(Algebraic::default(), &curves, control)
    }

    /// The fibre over a rational point.
    pub fn fibre<T: IntoRational<K::Integer>>(&self, x: T, y: T, control: &Control) -> Result<Fibre<'_, K>> {
        self.fibre_over(&self.lift.plane.family().point(&x.into_rational()?, &y.into_rational()?), control)
    }

    /// The fibre over a point with algebraic coordinates. Fails for one from an analysis that had to shear.
    #[inline(never)]
    pub fn fibre_over(&self, point: &Point<K>, control: &Control) -> Result<Fibre<'_, K>> {
        let cell = self.lift.number(self.lift.plane.locate(point, control)?);
        let projection = ProjectionCell { surface: self, index: self.complex.base_of[cell] };
        let points = if self.degrees[cell].local.is_some() {
            let (over, slots) = (Over::new(cell, point.clone()), sections(self.degrees[cell].real));
            slots.into_iter().map(|slot| self.lift.point(&over, slot, control)).collect::<Result<_>>()?
        } else {
            projection.cells().filter(|cut| !cut.is_vertical()).map(|cut| cut.sample(control)).collect::<Result<_>>()?
        };
        Ok(Fibre { projection, points })
    }

    /// The singular points that do not lie inside a singular curve cell. They depend on the cells, and so on the axes;
    /// [`singularities`](Self::singularities) does not.
    pub fn singular_points(&self, control: &Control) -> Result<Vec<SpacePoint<K>>> {
        let mut points = Vec::new();
        for (cell, vertex, slot) in self.over_vertices() {
            if is_singular(&self.lift, vertex, slot, control)?
                && (cell.dimension() == 0 || !cell.is_singular(control)?)
            {
                points.push(self.lift.sample(vertex, slot, control)?);
            }
        }
        Ok(points)
    }

    /// The points over the vertices of the arrangement, each as its cell, its vertex and its slot.
    pub(super) fn over_vertices(&self) -> impl Iterator<Item = (SurfaceCell<'_, K>, usize, Slot)> {
        (0..self.lift.plane.vertices().len()).flat_map(move |vertex| {
            let base = ProjectionCell { surface: self, index: self.complex.base_of[vertex] };
            let graphs = base.cells().filter(|cell| !cell.is_vertical());
            graphs.map(move |cell| (cell, vertex, self.complex.records[cell.index()].slot))
        })
    }
}
