//! The points, arcs and curves of the family, which refer to each other.

use std::sync::{Arc, Mutex, OnceLock};

use smallvec::SmallVec;

use super::float::{FloatCurve, Xy};
use crate::family::curve::Place;
use crate::family::parametrisation::Parametrisation;
use crate::number::{Bounds, Double, Rational};
use crate::polynomial::Poly2;
use crate::real::{DefaultKernel, Kernel};

/// A point of [`Paths`](super::Paths). One whose coordinates are floats is no more than those.
#[derive(Clone)]
pub struct PathPoint<K: Kernel = DefaultKernel> {
    /// The coordinates, or a good guess at them. For a given point they are the nearest floats.
    pub(super) at: Xy,
    /// `None` if `at` is exact.
    pub(super) origin: Option<Arc<Origin<K>>>,
}

pub(super) struct Origin<K: Kernel> {
    pub bounds: [Bounds; 2],
    pub recipe: Recipe<K>,
    /// Set from the start if there is no other recipe.
    pub exact: OnceLock<Arc<Exact<K>>>,
}

/// How to find a point exactly, should that be needed.
pub(super) enum Recipe<K: Kernel> {
    /// It is known.
    Known,
    /// The only crossing of two arcs whose parameters are within these bounds. If one is curved, the first is. With
    /// `is_last`, they are known to have no later one.
    Crossing { arcs: [PathArc<K>; 2], parameters: [Bounds; 2], is_last: bool },
    /// The only point within these bounds on the parameter where x turns back.
    Turn(Arc<Carrier<K>>, Bounds),
}

pub(super) enum Exact<K: Kernel> {
    Rational(Place<K::Integer>),
    /// A point of a curve, by its parameter.
    On {
        carrier: Arc<Carrier<K>>,
        t: K::Real,
        coordinates: [OnceLock<K::Real>; 2],
    },
}

/// An arc of [`Paths`](super::Paths): a segment, or a part of a curve that has no vertical tangent inside.
#[derive(Clone)]
pub struct PathArc<K: Kernel = DefaultKernel> {
    /// Those of a segment are rational.
    pub(super) ends: [PathPoint<K>; 2],
    /// `None` for a segment.
    pub(super) bend: Option<Arc<Bend<K>>>,
}

/// The part of a curve that an arc is.
pub(super) struct Bend<K: Kernel> {
    pub carrier: Arc<Carrier<K>>,
    /// Bounds on the least and the greatest parameter, and guesses at them.
    pub range: [Bounds; 2],
    pub cuts: [f64; 2],
    /// Whether the parameter grows from the arc's source to its target.
    pub is_rising: bool,
    pub is_vertical: bool,
    /// Bounds on the y of all its points. Only an end of the curve, or all of it, can be right on one.
    pub heights: Bounds,
    /// For the last few arcs that took exact arithmetic, the points of this one where they may meet.
    pub recent: Mutex<Vec<Arc<Candidates<K>>>>,
}

/// The curve or the segment that carries another arc.
pub(super) enum Partner<K: Kernel> {
    Curve(Arc<Carrier<K>>),
    Segment([PathPoint<K>; 2]),
}

/// The points inside an arc where another may meet it or part from it, in the order of the sweep.
pub(super) struct Candidates<K: Kernel> {
    pub partner: Partner<K>,
    pub points: Vec<PathPoint<K>>,
    /// Whether the two lie on one algebraic curve.
    pub is_shared: bool,
}

/// A Bézier curve with positive weights that is more than a point.
pub(super) struct Carrier<K: Kernel> {
    /// Rational points.
    pub controls: SmallVec<[PathPoint<K>; 4]>,
    /// `None` if they are all 1.
    pub weights: Option<Box<[Rational<K::Integer>]>>,
    pub floats: FloatCurve,
    pub window: Window,
    pub parametric: OnceLock<Box<Parametrisation<K::Integer>>>,
    pub implicit: OnceLock<Poly2<K::Integer>>,
    /// The coefficients of wx, wy and w at twice the precision of a float.
    pub doubles: OnceLock<[Vec<Double>; 3]>,
}

/// How a carrier's parameter turns into that of the input curve of which it is a part.
#[derive(Clone, Copy, Debug)]
pub(super) struct Window {
    /// The input's parameters at 0 and at 1.
    pub range: [f64; 2],
    /// If the input's parameter goes with the angle, the pace and the reach of the carrier as a `Conic`.
    pub round: Option<[f64; 2]>,
}

impl Window {
    pub const WHOLE: Self = Self { range: [0.0, 1.0], round: None };

    pub fn apply(&self, t: f64) -> f64 {
        let share = match self.round {
            Some([pace, reach]) if 0.0 < t && t < 1.0 && (pace * reach).is_normal() => {
                (t * pace).atan2(1.0 - t + t * pace * reach) / 1.0_f64.atan2(reach)
            }
            _ => t,
        };
        (1.0 - share) * self.range[0] + share * self.range[1]
    }
}
