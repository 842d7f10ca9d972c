//! Points and curves in exact arithmetic, for what the filters leave open.
//!
//! A point is rational, or has an algebraic parameter on a curve. Two curves meet where the implicit equation of one
//! vanishes along the other. Once a point is known not to be on an arc, halving the arc finds its side.

use std::cmp::Ordering;
use std::sync::{Arc, PoisonError};

use super::model::{Bend, Candidates, Carrier, Exact, Partner, PathArc, PathPoint, Recipe};
use crate::family::parametrisation::Parametrisation;
use crate::lazy::once;
use crate::number::{Bounds, Dyadic, Interval, IntoRational, Rational, Ring, Sign};
use crate::polynomial::{Poly, Poly2};
use crate::real::{AlgebraicReal, Extended, Kernel, Number, quiet_roots};
use crate::{Control, Error, Result};

/// How many partners an arc remembers.
const RECENT: usize = 8;

/// The roots of a polynomial other than zero that are strictly between two numbers, ascending.
pub(super) fn roots_between<K: Kernel>(
    polynomial: &Poly<K::Integer>,
    [lo, hi]: &[K::Real; 2],
    control: &Control,
) -> Result<Vec<K::Real>> {
    let mut inside = Vec::new();
    for root in quiet_roots::<K>(polynomial, control)? {
        if root.value.compare(lo, control)?.is_gt() && root.value.compare(hi, control)?.is_lt() {
            inside.push(root.value);
        }
    }
    Ok(inside)
}

pub(super) fn reals<K: Kernel>(Bounds { lo, hi }: Bounds) -> Result<[K::Real; 2]> {
    Ok([K::Real::from_rational(&lo.into_rational()?), K::Real::from_rational(&hi.into_rational()?)])
}

fn lost() -> Error {
    Error::broken("exact arithmetic does not find a point that the filter has proved")
}

impl<K: Kernel> Carrier<K> {
    pub fn parametric(&self, control: &Control) -> Result<&Parametrisation<K::Integer>> {
        let weighted = |(at, point): (usize, &PathPoint<K>)| {
            let [x, y] = point.rationals();
            let entries = match &self.weights {
                Some(weights) => [&x * &weights[at], &y * &weights[at], weights[at].clone()],
                None => [x, y, Rational::from_i64(1)],
            };
            entries.each_ref().map(Number::from_rational)
        };
        let make = || Parametrisation::new(&Vec::from_iter(self.controls.iter().enumerate().map(weighted)), control);
        Ok(once(&self.parametric, || make().map(Box::new))?)
    }

    pub fn implicit(&self, control: &Control) -> Result<&Poly2<K::Integer>> {
        once(&self.implicit, || {
            self.parametric(control)?.implicit(control)?.map(Extended::into_top_part).ok_or_else(lost)
        })
    }

    /// A polynomial in the parameter that has the sign of `polynomial` along the curve.
    fn along(&self, polynomial: &Poly2<K::Integer>, control: &Control) -> Result<Poly<K::Integer>> {
        Ok(self.parametric(control)?.along(&polynomial.clone().into()).into_top_part())
    }

    /// The point at a parameter from 0 to 1.
    pub fn point_at(self: &Arc<Self>, t: K::Real, control: &Control) -> Result<PathPoint<K>> {
        let (at, bounds) = (self.floats.at(t.to_f64(control)?), self.bounds_over(t.bounds(control)?));
        Ok(PathPoint::of_exact(at, bounds, Exact::On { carrier: self.clone(), t, coordinates: Default::default() }))
    }
}

impl<K: Kernel> Exact<K> {
    pub fn enclose(&self, axis: usize, precision: i64, control: &Control) -> Result<Interval<K::Integer>> {
        match self {
            Self::Rational(place) => Ok(place[axis].enclose(precision)),
            Self::On { carrier, t, .. } => carrier.parametric(control)?.0[axis].enclose(t, precision, control),
        }
    }

    pub fn coordinate(&self, axis: usize, control: &Control) -> Result<K::Real> {
        match self {
            Self::Rational(place) => Ok(K::Real::from_rational(&place[axis])),
            Self::On { carrier, t, coordinates } => {
                once(&coordinates[axis], || carrier.parametric(control)?.0[axis].at_real::<K>(t, control)).cloned()
            }
        }
    }

    /// The order of a coordinate against a rational number.
    pub fn compare_to(&self, axis: usize, value: &Rational<K::Integer>, control: &Control) -> Result<Ordering> {
        match self {
            Self::Rational(place) => Ok(place[axis].cmp(value)),
            Self::On { carrier, t, .. } => {
                Ok(carrier.parametric(control)?.0[axis].less(value).sign_at_real(t, control)?.into())
            }
        }
    }

    pub fn sign_of(&self, polynomial: &Poly2<K::Integer>, control: &Control) -> Result<Sign> {
        match self {
            Self::Rational([x, y]) => Ok(polynomial.sign_at(x, y)),
            Self::On { carrier, t, .. } => t.sign_of(&carrier.along(polynomial, control)?, control),
        }
    }

    fn compare(&self, other: &Self, axis: usize, control: &Control) -> Result<Ordering> {
        match (self, other) {
            (_, Self::Rational(place)) => return self.compare_to(axis, &place[axis], control),
            (Self::Rational(place), _) => return Ok(other.compare_to(axis, &place[axis], control)?.reverse()),
            (Self::On { carrier: ours, t, .. }, Self::On { carrier: theirs, t: s, .. }) => {
                if Arc::ptr_eq(ours, theirs) && t.compare(s, control)?.is_eq() {
                    return Ok(Ordering::Equal);
                }
            }
        }
        // Intervals cost far less than the polynomials of the coordinates.
        match self.enclose(axis, 128, control)?.compare(&other.enclose(axis, 128, control)?) {
            Some(order) => Ok(order),
            None => self.coordinate(axis, control)?.compare(&other.coordinate(axis, control)?, control),
        }
    }
}

impl<K: Kernel> PathPoint<K> {
    pub(super) fn exact(&self, control: &Control) -> Result<Arc<Exact<K>>> {
        let Some(origin) = &self.origin else { return Ok(Arc::new(Exact::Rational(self.rationals()))) };
        let on =
            |carrier: &Arc<Carrier<K>>, t| Exact::On { carrier: carrier.clone(), t, coordinates: Default::default() };
        let follow = || match &origin.recipe {
            Recipe::Known => Err(lost()),
            Recipe::Turn(carrier, bounds) => {
                let slope = carrier.parametric(control)?.0[0].speed().into_top_part();
                Ok(on(carrier, roots_between::<K>(&slope, &reals::<K>(*bounds)?, control)?.pop().ok_or_else(lost)?))
            }
            Recipe::Crossing { arcs: [first, second], parameters, .. } => match &first.bend {
                None => Ok(Exact::Rational(first.common_point(second))),
                Some(bend) => Ok(on(&bend.carrier, bend.parameter_of_crossing(second, parameters, control)?)),
            },
        };
        once(&origin.exact, || follow().map(Arc::new)).cloned()
    }

    /// The order by the first `axes` coordinates.
    #[inline]
    pub(crate) fn compare(&self, other: &Self, axes: usize, control: &Control) -> Result<Ordering> {
        self.compare_roughly(other, axes).or_else(|axis| self.compare_exactly(other, axis..axes, control))
    }

    #[cold]
    fn compare_exactly(&self, other: &Self, axes: std::ops::Range<usize>, control: &Control) -> Result<Ordering> {
        if self.is(other) || self.is_same_crossing(other) {
            return Ok(Ordering::Equal);
        }
        for axis in axes {
            let order = match self.bounds(axis).compare(other.bounds(axis)) {
                Some(order) => order,
                None => self.exact(control)?.compare(&*other.exact(control)?, axis, control)?,
            };
            if order.is_ne() {
                return Ok(order);
            }
        }
        Ok(Ordering::Equal)
    }
}

impl<K: Kernel> Bend<K> {
    /// A polynomial in the parameter, not zero, that vanishes wherever the curve meets or parts from another arc, and
    /// whether the two lie on one algebraic curve. If they do, that can only happen at its singular points.
    fn meeting(&self, other: &PathArc<K>, control: &Control) -> Result<(Poly<K::Integer>, bool)> {
        let implicit = match &other.bend {
            Some(bend) => bend.carrier.implicit(control)?,
            None => &other.line(),
        };
        let along = self.carrier.along(implicit, control)?;
        if !along.is_zero() {
            return Ok((along, false));
        }
        // An irreducible polynomial does not divide a derivative of its own other than zero.
        let derivative = if implicit.degree() > 0 { implicit.derivative() } else { implicit.derivative_x() };
        Ok((self.carrier.along(&derivative, control)?, true))
    }

    /// The parameter of the only crossing with `other` whose parameters are within these bounds.
    fn parameter_of_crossing(&self, other: &PathArc<K>, bounds: &[Bounds; 2], control: &Control) -> Result<K::Real> {
        let mut found = roots_between::<K>(&self.meeting(other, control)?.0, &reals::<K>(bounds[0])?, control)?;
        // Other parts of the other's algebraic curve may pass close by.
        while let (Some(bend), [.., _, last]) = (&other.bend, &found[..]) {
            let point = self.carrier.point_at(last.clone(), control)?;
            if bend.locate_between(&point, &reals::<K>(bounds[1])?, control)?.is_some() {
                break;
            }
            found.pop();
        }
        found.pop().ok_or_else(lost)
    }

    /// A parameter strictly between two others at which the curve passes through a point.
    fn locate_between(&self, point: &PathPoint<K>, range: &[K::Real; 2], control: &Control) -> Result<Option<K::Real>> {
        let (exact, parametric) = (point.exact(control)?, self.carrier.parametric(control)?);
        let polynomial = match &*exact {
            Exact::Rational([x, y]) => parametric.0[0].less(x).gcd(&parametric.0[1].less(y), control)?.into_top_part(),
            Exact::On { carrier, t, .. } => {
                let is_inside =
                    || Ok::<_, Error>(t.compare(&range[0], control)?.is_gt() && t.compare(&range[1], control)?.is_lt());
                if Arc::ptr_eq(carrier, &self.carrier) && is_inside()? {
                    return Ok(Some(t.clone()));
                } else if exact.sign_of(self.carrier.implicit(control)?, control)? != Sign::Zero {
                    return Ok(None);
                }
                let along = self.carrier.along(carrier.implicit(control)?, control)?;
                if along.is_zero() {
                    let axis = usize::from(self.is_vertical);
                    let value = exact.coordinate(axis, control)?;
                    parametric.0[axis]
                        .put_into(&value.polynomial().clone().into(), value.polynomial().degree())
                        .into_top_part()
                } else {
                    along
                }
            }
        };
        for t in roots_between::<K>(&polynomial, range, control)? {
            if self.carrier.point_at(t.clone(), control)?.compare(point, 2, control)?.is_eq() {
                return Ok(Some(t));
            }
        }
        Ok(None)
    }
}

/// An arc with its bend.
#[derive(Clone, Copy)]
pub(super) struct Curved<'a, K: Kernel>(pub &'a PathArc<K>, pub &'a Bend<K>);

impl<K: Kernel> Curved<'_, K> {
    /// The least and the greatest parameter.
    fn range(self, control: &Control) -> Result<[K::Real; 2]> {
        let Self(arc, bend) = self;
        let limit = |which: usize| {
            let end = &arc.ends[if bend.is_rising { which } else { 1 - which }];
            if end.is_plain() || end.given().is_some() {
                return Ok(K::Real::from_rational(&Rational::from_i64(which as i64)));
            }
            if let Exact::On { t, .. } = &*end.exact(control)? { Ok(t.clone()) } else { Err(lost()) }
        };
        Ok([limit(0)?, limit(1)?])
    }

    /// The parameter of a point, if it is on the arc and is no end.
    pub fn locate(self, point: &PathPoint<K>, control: &Control) -> Result<Option<K::Real>> {
        self.1.locate_between(point, &self.range(control)?, control)
    }

    /// Halves an interval of parameters until `steer` gives a result. That is shown the interval and the point in its
    /// middle, if that is inside the arc, and else says whether to go towards the source (`Less`) or the target.
    fn bisect<T>(
        self,
        mut steer: impl FnMut(&Interval<K::Integer>, PathPoint<K>) -> Result<Result<T, Ordering>>,
        control: &Control,
    ) -> Result<T> {
        let ([least, greatest], parametric) = (self.range(control)?, self.1.carrier.parametric(control)?);
        let mut interval = Interval { lo: Dyadic::from_i64(0), hi: Dyadic::from_i64(1) };
        loop {
            control.check()?;
            let middle = interval.lo.midpoint(&interval.hi);
            let t = Rational::from(middle.clone());
            let is_too_great = if least.compare_rational(&t, control)?.is_ge() {
                false
            } else if greatest.compare_rational(&t, control)?.is_le() {
                true
            } else {
                let [Some(x), Some(y)] = parametric.at(&t, control)?.map(|entry| entry.to_rational()) else {
                    return Err(lost());
                };
                match steer(&interval, PathPoint::of_rationals([x, y]))? {
                    Ok(result) => return Ok(result),
                    Err(way) => way.is_lt() == self.1.is_rising,
                }
            };
            *(if is_too_great { &mut interval.hi } else { &mut interval.lo }) = middle;
        }
    }

    /// A rational point of the arc that is strictly between two points in x, or in y if it is vertical. The two are
    /// ascending, and within the arc's range.
    pub fn sample(self, from: &PathPoint<K>, to: &PathPoint<K>, control: &Control) -> Result<PathPoint<K>> {
        let axes = 1 + usize::from(self.1.is_vertical);
        let steer = |_: &_, point: PathPoint<K>| {
            Ok(if point.compare(from, axes, control)?.is_le() {
                Err(Ordering::Greater)
            } else if point.compare(to, axes, control)?.is_ge() {
                Err(Ordering::Less)
            } else {
                Ok(point)
            })
        };
        self.bisect(steer, control)
    }

    /// Whether a point strictly between the x of the ends is below, on or above the arc.
    #[cold]
    pub fn side_exactly(self, point: &PathPoint<K>, control: &Control) -> Result<Ordering> {
        if self.locate(point, control)?.is_some() {
            return Ok(Ordering::Equal);
        }
        let (exact, height) = (point.exact(control)?, &self.1.carrier.parametric(control)?.0[1]);
        let mut steps = 0;
        let steer = |interval: &Interval<K::Integer>, middle: PathPoint<K>| {
            steps += 1;
            // Both intervals shrink to points that differ.
            if let Some(theirs) = height.over(interval, 64 + 2 * steps)
                && let Some(order) = exact.enclose(1, 2 * steps as i64, control)?.compare(&theirs)
            {
                return Ok(Ok(order));
            }
            match point.compare(&middle, 1, control)? {
                Ordering::Equal => point.compare(&middle, 2, control).map(Ok),
                way => Ok(Err(way)),
            }
        };
        self.bisect(steer, control)
    }

    /// The points inside the arc where another may meet it or part from it.
    pub fn candidates(self, other: &PathArc<K>, control: &Control) -> Result<Arc<Candidates<K>>> {
        let (bend, recent) = (self.1, || self.1.recent.lock().unwrap_or_else(PoisonError::into_inner));
        let is_other = |partner: &Partner<K>| match (partner, &other.bend) {
            (Partner::Curve(carrier), Some(bend)) => Arc::ptr_eq(carrier, &bend.carrier),
            (Partner::Segment([a, b]), None) => a.is(&other.ends[0]) && b.is(&other.ends[1]),
            _ => false,
        };
        if let Some(known) = recent().iter().find(|known| is_other(&known.partner)) {
            return Ok(known.clone());
        }
        let (polynomial, is_shared) = bend.meeting(other, control)?;
        let parameters = roots_between::<K>(&polynomial, &self.range(control)?, control)?;
        let mut points =
            parameters.into_iter().map(|t| bend.carrier.point_at(t, control)).collect::<Result<Vec<_>>>()?;
        if !bend.is_rising {
            points.reverse();
        }
        let partner = match &other.bend {
            Some(bend) => Partner::Curve(bend.carrier.clone()),
            None => Partner::Segment(other.ends.clone()),
        };
        let (candidates, mut recent) = (Arc::new(Candidates { partner, points, is_shared }), recent());
        recent.truncate(RECENT - 1);
        recent.insert(0, candidates.clone());
        Ok(candidates)
    }
}
