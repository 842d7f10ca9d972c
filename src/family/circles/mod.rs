//! Circles, circular arcs and segments.

mod arc;
mod carrier;
mod geometry;
mod point;
mod surd;
#[cfg(test)]
mod tests;

use std::cmp::Ordering;
use std::marker::PhantomData;
use std::sync::Arc;

pub use arc::CircleArc;
pub use point::CirclePoint;

use self::carrier::Carrier;
use self::surd::Exact;
use super::curve::Place;
use super::{Curve, Shape};
use crate::arrangement::{Direction, End, Family, Meeting, Pieces, Side};
use crate::number::{Bounds, Sign};
use crate::real::{DefaultKernel, Kernel};
use crate::{Control, Error, Result};

/// The family of circles, circular arcs and segments.
///
/// Circles are cut at their leftmost and rightmost points. A crossing holds its two curves and float bounds, and its
/// exact coordinates a + b√c are computed only where the bounds do not decide.
///
/// ```
/// use zeroset::Control;
/// use zeroset::arrangement::Arrangement;
/// use zeroset::family::{Circles, Curve};
///
/// let curves = [Curve::circle((0, 0), 1)?, Curve::circle((1, 0), 1)?, Curve::segment((-2, 0), (3, 0))?];
/// let arrangement: Arrangement<Circles> = Arrangement::new(Circles::default(), &curves, &Control::new())?;
/// assert_eq!(arrangement.summary().faces, 7);
/// # Ok::<(), zeroset::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Circles<K: Kernel = DefaultKernel>(PhantomData<K>);

type Cut<K> = Pieces<CirclePoint<K>, CircleArc<K>>;

impl<K: Kernel> Circles<K> {
    /// Whether this family can take the curve.
    pub(crate) fn covers(curve: &Curve<K::Integer>) -> bool {
        matches!(curve.shape, Shape::Circle { .. } | Shape::CircularArc { .. } | Shape::Segment(..))
    }
}

fn given<K: Kernel>(place: &Place<K::Integer>) -> CirclePoint<K> {
    CirclePoint::new(Exact::rational(place.each_ref()))
}

fn direction(forward: bool) -> Direction {
    if forward { Direction::Forward } else { Direction::Backward }
}

fn segment<K: Kernel>(from: CirclePoint<K>, to: CirclePoint<K>) -> Cut<K> {
    let (ends, forward) = match from.compare(&to, 2) {
        Ordering::Equal => return Pieces { arcs: Vec::new(), points: vec![from] },
        Ordering::Less => ([from, to], true),
        Ordering::Greater => ([to, from], false),
    };
    let carrier = Arc::new(Carrier::line(&ends[0].exact(), &ends[1].exact()));
    Pieces { arcs: vec![(CircleArc::new(carrier, Sign::Zero, ends), direction(forward))], points: Vec::new() }
}

/// The piece of a circle from one end counter-clockwise to the other, or without ends all of it.
fn round<K: Kernel>(circle: Carrier<K>, ends: Option<[CirclePoint<K>; 2]>, clockwise: bool) -> Cut<K> {
    let [left, right] = circle.extremes().map(CirclePoint::new);
    // Counter-clockwise, the lower half runs from left to right and the upper half back.
    let half_at = |end: &CirclePoint<K>, at_left: Sign| match end.half_of(&circle) {
        Sign::Zero if end.compare(&left, 1).is_eq() => at_left,
        Sign::Zero => -at_left,
        half => half,
    };
    let (mut half, last_half, mut from, to) = match ends {
        Some([from, to]) => (half_at(&from, Sign::Negative), half_at(&to, Sign::Positive), from, to),
        None => (Sign::Negative, Sign::Positive, left.clone(), left.clone()),
    };
    let (circle, mut arcs) = (Arc::new(circle), Vec::with_capacity(2));
    loop {
        let lower = half == Sign::Negative;
        let last = half == last_half && (!arcs.is_empty() || Sign::from(from.compare(&to, 1)) == half);
        let next = if last { &to } else { [&left, &right][usize::from(lower)] };
        let ends = if lower { [from, next.clone()] } else { [next.clone(), from] };
        arcs.push((CircleArc::new(circle.clone(), half, ends), direction(lower != clockwise)));
        if last {
            return Pieces { arcs, points: Vec::new() };
        }
        (half, from) = (-half, next.clone());
    }
}

/// No arc of this family reaches infinity.
fn finite<P>(end: End<P>) -> Result<P> {
    end.finite().ok_or_else(|| Error::invalid("no arc of the family `Circles` has an end at infinity"))
}

impl<K: Kernel> Family for Circles<K> {
    type Curve = Curve<K::Integer>;
    type Point = CirclePoint<K>;
    type Arc = CircleArc<K>;

    fn split(&self, curve: &Self::Curve, _: &Control) -> Result<Cut<K>> {
        match &curve.shape {
            Shape::Segment(from, to) => Ok(segment(given(from), given(to))),
            Shape::Circle { centre, radius_squared } if radius_squared.sign() == Sign::Zero => {
                Ok(Pieces { arcs: Vec::new(), points: vec![given(centre)] })
            }
            Shape::Circle { centre, radius_squared } => Ok(round(Carrier::circle(centre, radius_squared), None, false)),
            Shape::CircularArc { centre, radius_squared, from, to, clockwise } => {
                let ends = if *clockwise { [to, from] } else { [from, to] };
                Ok(round(Carrier::circle(centre, radius_squared), Some(ends.map(given)), *clockwise))
            }
            Shape::Ray(..) | Shape::Line(..) => {
                let message = "the family `Circles` has no rays or lines; use `Segments`, or with circles `Algebraic`";
                Err(Error::Unsupported(message.into()))
            }
            _ => {
                let message = "the family `Circles` has only circles, circular arcs and segments; use `Algebraic`";
                Err(Error::Unsupported(message.into()))
            }
        }
    }

    #[inline]
    fn end<'a>(&self, arc: &'a Self::Arc, side: Side) -> End<&'a Self::Point> {
        End::Point(&arc.0.ends[side as usize])
    }

    #[inline]
    fn is_vertical(&self, arc: &Self::Arc) -> bool {
        arc.0.is_vertical()
    }

    #[inline]
    fn compare_x(&self, a: &Self::Point, b: &Self::Point, _: &Control) -> Result<Ordering> {
        Ok(a.compare(b, 1))
    }

    #[inline]
    fn compare_points(&self, a: &Self::Point, b: &Self::Point, _: &Control) -> Result<Ordering> {
        Ok(a.compare(b, 2))
    }

    #[inline]
    fn compare_to_arc(&self, point: &Self::Point, arc: &Self::Arc, _: &Control) -> Result<Ordering> {
        Ok(arc.0.side_of(point))
    }

    fn compare_right(&self, from: End<&Self::Point>, a: &Self::Arc, b: &Self::Arc, _: &Control) -> Result<Ordering> {
        Ok(a.0.compare_right(&b.0, finite(from)?))
    }

    #[inline]
    fn intersect(
        &self,
        a: &Self::Arc,
        b: &Self::Arc,
        after: End<&Self::Point>,
        _: &Control,
    ) -> Result<Option<Meeting<Self::Point>>> {
        Ok(a.0.intersect(&b.0, after))
    }

    #[inline]
    fn x_bounds(&self, point: &Self::Point) -> Bounds {
        point.bounds[0]
    }
}
