//! Segments, circular arcs and Bézier curves, by their parameters.

mod curved;
mod exact;
mod float;
mod geometry;
mod model;
mod nearest;
mod point;
mod predicates;
mod split;
mod straight;

use std::cmp::Ordering;
use std::marker::PhantomData;

pub(crate) use float::{FloatCurve, Xy, chords, distance};
pub use geometry::CurveRange;
pub use model::{PathArc, PathPoint};
pub(crate) use split::Splitter;

use super::conic::Conic;
use super::curve::homogeneous;
use super::definition::rational_root;
use super::{Curve, Shape};
use crate::arrangement::{End, Family, Meeting, Pieces, Side};
use crate::number::{Bounds, Rational, Sign};
use crate::real::{DefaultKernel, Kernel};
use crate::{Control, Error, Result};

/// The family of all that paths are made of: segments, circles and their arcs, and Bézier curves, rational or not.
///
/// An arc is a range of its curve's parameter, and each edge [knows](crate::arrangement::Edge::ranges) its own. Floats
/// prove most crossings, and a curve's equation is computed only where they cannot.
///
/// ```
/// use zeroset::Control;
/// use zeroset::arrangement::Arrangement;
/// use zeroset::family::{Paths, curves};
///
/// let given = [curves::bezier([(0, 0), (2, 4), (4, 0)])?, curves::segment((1, 0), (1, 3))?];
/// let arrangement = Arrangement::new(<Paths>::default(), &given, &Control::new())?;
/// let first = &arrangement.edges().next().unwrap().ranges(&Control::new())?[0];
/// assert_eq!((first.curve, first.source), (0, 0.0));
/// assert!((first.target - 0.25).abs() < 1e-12);
/// # Ok::<(), zeroset::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Paths<K: Kernel = DefaultKernel>(PhantomData<K>);

impl<K: Kernel> Paths<K> {
    /// Whether this family can take the curve.
    pub(crate) fn covers(curve: &Curve<K::Integer>) -> bool {
        match &curve.shape {
            Shape::Circle { radius_squared, .. } => rational_root(radius_squared).is_some(),
            _ => curve.ends().is_some(),
        }
    }
}

/// No arc of this family reaches infinity.
fn finite<P>(end: End<P>) -> Result<P> {
    end.finite().ok_or_else(|| Error::invalid("no arc of the family `Paths` has an end at infinity"))
}

impl<K: Kernel> Family for Paths<K> {
    type Curve = Curve<K::Integer>;
    type Point = PathPoint<K>;
    type Arc = PathArc<K>;

    fn split(&self, curve: &Self::Curve, control: &Control) -> Result<Pieces<Self::Point, Self::Arc>> {
        let (mut pieces, given) = (Pieces::default(), |place: &[_; 2]| PathPoint::<K>::of_rationals(place.clone()));
        let mut splitter = Splitter { sink: |arc, direction| pieces.arcs.push((arc, direction)), control };
        match &curve.shape {
            Shape::Segment(from, to) => splitter.segment(given(from), given(to))?,
            Shape::Bezier(controls) => splitter.bezier(controls.iter().map(given).collect())?,
            Shape::RationalBezier(controls) => splitter.rational::<K>(&homogeneous(controls))?,
            Shape::CircularArc { centre, from, to, clockwise, .. } => {
                splitter.conic::<K>(&Conic::circular(centre, from, to, *clockwise), [0.0, 1.0])?;
            }
            Shape::Circle { centre, radius_squared } if radius_squared.sign() == Sign::Zero => {
                pieces.points.push(given(centre));
            }
            Shape::Circle { centre, radius_squared } if let Some(radius) = rational_root(radius_squared) => {
                let zero = Rational::from_i64(0);
                let [upper, lower] = Conic::halves(centre, &[radius.clone(), zero.clone()], &[zero, radius]);
                splitter.conic::<K>(&upper, [0.0, 0.5])?;
                splitter.conic::<K>(&lower, [0.5, 1.0])?;
            }
            _ => {
                let covered = "segments, circular arcs, Bézier curves and circles with a rational radius";
                return Err(Error::Unsupported(
                    format!("the family `Paths` has only {covered}; use `Algebraic`").into(),
                ));
            }
        }
        if pieces.arcs.is_empty() {
            pieces.points.extend(curve.ends().map(|[first, _]| given(first)));
        }
        Ok(pieces)
    }

    #[inline]
    fn end<'a>(&self, arc: &'a Self::Arc, side: Side) -> End<&'a Self::Point> {
        End::Point(&arc.ends[side as usize])
    }

    #[inline]
    fn is_vertical(&self, arc: &Self::Arc) -> bool {
        arc.is_vertical()
    }

    #[inline]
    fn compare_x(&self, a: &Self::Point, b: &Self::Point, control: &Control) -> Result<Ordering> {
        a.compare(b, 1, control)
    }

    #[inline]
    fn compare_points(&self, a: &Self::Point, b: &Self::Point, control: &Control) -> Result<Ordering> {
        a.compare(b, 2, control)
    }

    #[inline]
    fn compare_to_arc(&self, point: &Self::Point, arc: &Self::Arc, control: &Control) -> Result<Ordering> {
        arc.side_of(point, control)
    }

    #[inline]
    fn compare_right(
        &self,
        from: End<&Self::Point>,
        a: &Self::Arc,
        b: &Self::Arc,
        control: &Control,
    ) -> Result<Ordering> {
        a.compare_right(b, finite(from)?, control)
    }

    #[inline]
    fn intersect(
        &self,
        a: &Self::Arc,
        b: &Self::Arc,
        after: End<&Self::Point>,
        control: &Control,
    ) -> Result<Option<Meeting<Self::Point>>> {
        if a.compare_heights(b).is_some() { Ok(None) } else { a.intersect(b, after, control) }
    }

    #[inline]
    fn x_bounds(&self, point: &Self::Point) -> Bounds {
        point.bounds(0)
    }
}
