//! The area, the perimeter and the bounding box of a face or a region.

use super::outline::{check_tolerance, ring};
use super::{Face, Geometry, HalfEdge, Region};
use crate::number::{Point2, Rect};
use crate::{Control, Error, Result};

/// The boundaries of some bounded faces.
struct Boundaries<'a, F: Geometry>(Vec<Vec<HalfEdge<'a, F>>>);

fn sides(polygons: &[Vec<Point2>]) -> impl Iterator<Item = [Point2; 2]> {
    polygons.iter().flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1))).map(|(&a, &b)| [a, b])
}

fn length(polygons: &[Vec<Point2>]) -> f64 {
    sides(polygons).map(|[a, b]| (b.x - a.x).hypot(b.y - a.y)).sum()
}

impl<'a, F: Geometry> Boundaries<'a, F> {
    fn of(faces: impl Iterator<Item = Face<'a, F>> + Clone, tolerance: f64) -> Result<Self> {
        check_tolerance(tolerance)?;
        if !faces.clone().all(Face::is_bounded) {
            return Err(Error::invalid("only what is bounded can be measured"));
        }
        Ok(Self(faces.flat_map(Face::boundaries).map(|boundary| boundary.half_edges().collect()).collect()))
    }

    fn polygons(&self, tolerance: f64, control: &Control) -> Result<Vec<Vec<Point2>>> {
        self.0.iter().map(|cycle| ring(cycle, tolerance, control)).collect()
    }

    /// Polygons within `tolerance`/`weight`, where `weight` is a property of the polygons themselves that settles as
    /// they get finer.
    fn settled(
        &self,
        tolerance: f64,
        weight: impl Fn(&[Vec<Point2>], f64) -> f64,
        control: &Control,
    ) -> Result<Vec<Vec<Point2>>> {
        let mut distance = tolerance.sqrt().max(tolerance);
        loop {
            let polygons = self.polygons(distance, control)?;
            let wanted = tolerance / weight(&polygons, distance);
            if distance <= wanted || !wanted.is_normal() {
                return Ok(polygons);
            }
            distance = 0.8 * wanted;
        }
    }

    /// The true boundary is within d of polygons of length l with n rings, so the areas differ by 2dl + nπd² at most.
    fn area(&self, tolerance: f64, control: &Control) -> Result<f64> {
        let band =
            |polygons: &[Vec<Point2>], distance: f64| 2.0 * length(polygons) + 4.0 * distance * polygons.len() as f64;
        let fan = |ring: &Vec<Point2>| {
            // Triangles from a corner of the ring lose no digits to its distance from the origin.
            let triangle =
                |[a, b]: [Point2; 2]| (a.x - ring[0].x) * (b.y - ring[0].y) - (a.y - ring[0].y) * (b.x - ring[0].x);
            sides(std::slice::from_ref(ring)).map(triangle).sum::<f64>() / 2.0
        };
        Ok(self.settled(tolerance, band, control)?.iter().map(fan).sum::<f64>() + 0.0)
    }

    /// A convex arc within d of its chord is at most 2d longer, and at most d times the angle through which it turns.
    /// The angles of the polygons stand in for those of the curves.
    fn perimeter(&self, tolerance: f64, control: &Control) -> Result<f64> {
        let turning = |ring: &Vec<Point2>| {
            let steps: Vec<_> = sides(std::slice::from_ref(ring)).map(|[a, b]| [b.x - a.x, b.y - a.y]).collect();
            let angle = |([a, b], [c, d]): (&[f64; 2], &[f64; 2])| (a * d - b * c).atan2(a * c + b * d).abs();
            steps.iter().zip(steps.iter().cycle().skip(1)).map(angle).sum::<f64>().max(std::f64::consts::TAU)
        };
        Ok(length(&self.settled(tolerance, |polygons, _| polygons.iter().map(turning).sum(), control)?) + 0.0)
    }

    fn bounding_box(&self, tolerance: f64, control: &Control) -> Result<Option<Rect>> {
        let widen = |Rect { min, max }, other: Rect| Rect {
            min: Point2 { x: min.x.min(other.min.x), y: min.y.min(other.min.y) },
            max: Point2 { x: max.x.max(other.max.x), y: max.y.max(other.max.y) },
        };
        Ok(self.polygons(tolerance, control)?.into_iter().flatten().map(|at| Rect { min: at, max: at }).reduce(widen))
    }
}

impl<F: Geometry> Face<'_, F> {
    /// The area of a bounded face, within `tolerance` apart from the rounding of floats. The work grows with the
    /// inverse square root of the tolerance, unless all edges are straight.
    pub fn area(self, tolerance: f64, control: &Control) -> Result<f64> {
        Boundaries::of([self].into_iter(), tolerance)?.area(tolerance, control)
    }

    /// The length of the boundary of a bounded face, holes included.
    ///
    /// It is that of polygons along the boundary, so never too great. It is short by about `tolerance` at most, unless a
    /// curve doubles back along itself as closely as that.
    pub fn perimeter(self, tolerance: f64, control: &Control) -> Result<f64> {
        Boundaries::of([self].into_iter(), tolerance)?.perimeter(tolerance, control)
    }

    /// The least box around a bounded face, each side within `tolerance`.
    pub fn bounding_box(self, tolerance: f64, control: &Control) -> Result<Rect> {
        let found = Boundaries::of([self].into_iter(), tolerance)?.bounding_box(tolerance, control)?;
        found.ok_or_else(|| Error::broken("the boundary of a bounded face has no point"))
    }
}

impl<F: Geometry> Region<F> {
    /// The area of a bounded region, within `tolerance` apart from the rounding of floats. The work grows with the
    /// inverse square root of the tolerance, unless all edges are straight.
    ///
    /// ```
    /// use zeroset::Control;
    /// use zeroset::arrangement::{FillRule, Region};
    /// use zeroset::family::{Paths, curves};
    ///
    /// let control = Control::new();
    /// let disc = Region::from_paths(<Paths>::default(), &[curves::circle((0, 0), 1)?], FillRule::NonZero, &control)?;
    /// assert!((disc.area(1e-6, &control)? - std::f64::consts::PI).abs() < 1e-6);
    /// # Ok::<(), zeroset::Error>(())
    /// ```
    pub fn area(&self, tolerance: f64, control: &Control) -> Result<f64> {
        Boundaries::of(self.faces(), tolerance)?.area(tolerance, control)
    }

    /// The length of the boundary of a bounded region, holes included.
    ///
    /// It is that of polygons along the boundary, so never too great. It is short by about `tolerance` at most, unless a
    /// curve doubles back along itself as closely as that.
    pub fn perimeter(&self, tolerance: f64, control: &Control) -> Result<f64> {
        Boundaries::of(self.faces(), tolerance)?.perimeter(tolerance, control)
    }

    /// The least box around a bounded region, each side within `tolerance`; `None` if it is empty.
    pub fn bounding_box(&self, tolerance: f64, control: &Control) -> Result<Option<Rect>> {
        Boundaries::of(self.faces(), tolerance)?.bounding_box(tolerance, control)
    }
}
