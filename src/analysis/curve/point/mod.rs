//! Points with algebraic coordinates.

mod coordinates;

use std::cmp::Ordering;
use std::fmt;
use std::num::NonZeroU32;
use std::sync::{Arc, OnceLock};

pub(crate) use self::coordinates::root_within;
use super::fibre::Fibre;
use super::topology::{Column, Topology};
use crate::analysis::position::Position;
use crate::analysis::projection::{Abscissa, Form, narrow, seen, well_between};
use crate::lazy::{once, sharpen};
use crate::number::{BigBall, Bounds, Dyadic, Filter, Interval, Rational, Sign};
use crate::polynomial::Poly2;
use crate::real::{AlgebraicReal, DefaultKernel, FieldPoly2, Kernel, rational_over, simplest_between};
use crate::{Control, Result};

#[derive(Debug)]
pub(crate) enum Ordinate<K: Kernel> {
    Rational(Box<Rational<K::Integer>>),
    /// The root of this index of a curve's fibre.
    Root {
        curve: Arc<Topology<K>>,
        index: u32,
        fibre: OnceLock<Arc<Fibre<K>>>,
    },
}

#[derive(Debug)]
pub(crate) struct Place<K: Kernel> {
    pub(crate) x: Abscissa<K>,
    pub(crate) y: Ordinate<K>,
    /// Floats around y.
    pub(crate) height: Bounds,
    /// The input's coordinates are (x + shear·y, y).
    pub(crate) shear: i32,
    /// Whether both polynomials that x was projected from are known to vanish here.
    solves_projection: bool,
    /// Their intersection multiplicity, where it came at no cost.
    contact: Option<NonZeroU32>,
}

/// An exact point of the plane: an algebraic x, and a real root in y of a curve over it. Cloning is cheap.
///
/// Its methods speak in the input's coordinates, even where the analysis ran in sheared ones.
#[derive(Clone)]
pub struct Point<K: Kernel = DefaultKernel>(pub(crate) Arc<Place<K>>);

/// Shows what floats are at hand, and `?` where there are none.
impl<K: Kernel> fmt::Debug for Point<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (x, y) = (self.x().bounds.middle(), self.0.height.middle());
        let x = if self.0.shear == 0 { x } else { x + f64::from(self.0.shear) * y };
        let [x, y] = [x, y].map(|value| match format!("{value:.5e}").parse::<f64>() {
            Ok(short) if short.is_finite() => format!("≈{short:?}"),
            _ => "?".into(),
        });
        write!(f, "Point({x}, {y})")
    }
}

impl<K: Kernel> Point<K> {
    /// A point with a rational y, in coordinates of this shear.
    pub(crate) fn level(x: Abscissa<K>, y: Rational<K::Integer>, shear: i32) -> Self {
        let height = seen::<K>(y.bounds());
        Self(Arc::new(Place {
            x,
            height,
            y: Ordinate::Rational(Box::new(y)),
            shear,
            solves_projection: false,
            contact: None,
        }))
    }

    /// The point with these coordinates.
    pub(crate) fn from_coordinates(x: &K::Real, y: &K::Real, control: &Control) -> Result<Self> {
        let lines = Topology::new(Poly2::constant(y.polynomial().clone()).transposed(), 0, control)?;
        Self::at_height(&lines, &Abscissa::from_real(x.clone(), control)?, y, control)
    }

    /// The point over `x` at the height `y`, given a curve of horizontal `lines` among which that is.
    pub(crate) fn at_height(lines: &Arc<Topology<K>>, x: &Abscissa<K>, y: &K::Real, control: &Control) -> Result<Self> {
        let fibre = lines.fibre(x, Position::Between(0), control)?;
        let index = fibre.identify(y.bounds(control)?, |precision| y.enclose(precision, control), control)?;
        Ok(Self::in_fibre(lines, &fibre, index))
    }

    /// Point `index` of `curve` over `x`, with its fibre left for later.
    pub(crate) fn root(
        curve: &Arc<Topology<K>>,
        x: &Abscissa<K>,
        index: usize,
        height: Bounds,
        solves_projection: bool,
    ) -> Self {
        let y = Ordinate::Root { curve: curve.clone(), index: index as u32, fibre: OnceLock::new() };
        Self(Arc::new(Place { x: x.clone(), y, height, shear: curve.shear, solves_projection, contact: None }))
    }

    /// The same for a common point of the two curves that `x` was projected from.
    pub(crate) fn meeting(
        curve: &Arc<Topology<K>>,
        x: &Abscissa<K>,
        index: usize,
        height: Bounds,
        contact: Option<NonZeroU32>,
    ) -> Self {
        let y = Ordinate::Root { curve: curve.clone(), index: index as u32, fibre: OnceLock::new() };
        Self(Arc::new(Place { x: x.clone(), y, height, shear: curve.shear, solves_projection: true, contact }))
    }

    /// Such a common point, with its fibre.
    pub(crate) fn solution(
        curve: &Arc<Topology<K>>,
        fibre: &Arc<Fibre<K>>,
        index: usize,
        contact: Option<u32>,
    ) -> Self {
        let y = Ordinate::Root { curve: curve.clone(), index: index as u32, fibre: fibre.clone().into() };
        let (x, height, contact) = (fibre.x.clone(), fibre.heights[index], contact.and_then(NonZeroU32::new));
        Self(Arc::new(Place { x, y, height, shear: curve.shear, solves_projection: true, contact }))
    }

    /// Point `index` of a fibre of `curve`.
    pub(crate) fn in_fibre(curve: &Arc<Topology<K>>, fibre: &Arc<Fibre<K>>, index: usize) -> Self {
        let y = Ordinate::Root { curve: curve.clone(), index: index as u32, fibre: fibre.clone().into() };
        let (x, height, solves_projection) = (fibre.x.clone(), fibre.heights[index], fibre.multiplicity(index) > 1);
        Self(Arc::new(Place { x, y, height, shear: curve.shear, solves_projection, contact: None }))
    }

    /// Point `index` of `curve` over `x`, which is at `position`. Only the default method takes the fibre now.
    pub(crate) fn over(
        curve: &Arc<Topology<K>>,
        x: &Abscissa<K>,
        position: Position,
        index: usize,
        control: &Control,
    ) -> Result<Self> {
        if !curve.origin.takes_fibres() {
            return Ok(Self::root(curve, x, index, Bounds::UNKNOWN, false));
        }
        // An event's fibre has the same x in its own form, which may hide that it is rational.
        let fibre = curve.fibre(x, position, control)?;
        let (height, y) =
            (fibre.heights[index], Ordinate::Root { curve: curve.clone(), index: index as u32, fibre: fibre.into() });
        Ok(Self(Arc::new(Place {
            x: x.clone(),
            y,
            height,
            shear: curve.shear,
            solves_projection: false,
            contact: None,
        })))
    }

    /// Point `index` of an event of `curve`.
    pub(crate) fn of_event(curve: &Arc<Topology<K>>, event: usize, index: usize) -> Self {
        let column = &curve.events[event];
        match column.fibre.get() {
            Some(fibre) if curve.origin.takes_fibres() => Self::in_fibre(curve, fibre, index),
            _ => Self::root(curve, &column.x, index, Bounds::UNKNOWN, column.critical[index]),
        }
    }

    /// The abscissa, in the coordinates of the analysis.
    #[inline]
    pub(crate) fn x(&self) -> &Abscissa<K> {
        &self.0.x
    }

    /// A curve through it, unless y was given as a rational number. It is in the coordinates of the analysis.
    pub(crate) fn curve(&self) -> Option<&FieldPoly2<K::Integer>> {
        if let Ordinate::Root { curve, .. } = &self.0.y { Some(&curve.form.exact) } else { None }
    }

    /// The two polynomials that x was projected from, if they are known to vanish here.
    fn solved(&self) -> Option<[&Form<K>; 2]> {
        let projection = self.x().projection().filter(|_| self.0.solves_projection)?;
        Some(projection.forms.each_ref().map(|form| &**form))
    }

    /// The intersection multiplicity of two curves, if this was found as their common point and that showed it.
    pub(crate) fn known_contact(&self, f: &FieldPoly2<K::Integer>, g: &FieldPoly2<K::Integer>) -> Option<u32> {
        let (contact, forms) = (self.0.contact?, self.solved()?.map(|form| &form.exact));
        (forms == [f, g] || forms == [g, f]).then_some(contact.get())
    }

    /// The coordinates of the analysis, if both are rational.
    pub(crate) fn to_rational(&self, control: &Control) -> Result<Option<[Rational<K::Integer>; 2]>> {
        let Some(x) = self.x().to_rational(control)? else { return Ok(None) };
        let on_curve = |curve: &Topology<K>, _: &Fibre<K>, _| {
            let section = curve.form.exact.at_x(&x).top_part().primitive_part(control)?;
            let leading = section.coefficient(section.degree());
            rational_over(&leading, |bits| self.enclose_y(bits, control), |y| self.compare_y(y, control))
        };
        Ok(self.with_y(control, |y| Ok(Some(y.clone())), on_curve)?.map(|y| [x, y]))
    }

    /// Calls `rational` with y, or `root` with the curve, its fibre and the index in it.
    fn with_y<T>(
        &self,
        control: &Control,
        rational: impl FnOnce(&Rational<K::Integer>) -> Result<T>,
        root: impl FnOnce(&Topology<K>, &Fibre<K>, usize) -> Result<T>,
    ) -> Result<T> {
        let Place { x, y, height, .. } = &*self.0;
        match (y, Dyadic::from_f64(height.lo).filter(|_| height.lo == height.hi)) {
            (Ordinate::Rational(y), _) => rational(y),
            (_, Some(y)) => rational(&y.into()),
            (Ordinate::Root { curve, index, fibre }, None) => {
                root(curve, once(fibre, || curve.fibre(x, curve.locate(x, control)?, control))?, *index as usize)
            }
        }
    }

    pub(crate) fn enclose_y(&self, precision: i64, control: &Control) -> Result<Interval<K::Integer>> {
        match narrow(self.0.height, precision) {
            Some(interval) => Ok(interval),
            None => self.with_y(
                control,
                |y| Ok(y.enclose(precision)),
                |_, fibre, index| fibre.enclose(index, precision, control),
            ),
        }
    }

    /// The order of y against a rational number.
    pub(crate) fn compare_y(&self, other: &Rational<K::Integer>, control: &Control) -> Result<Ordering> {
        match self.0.height.compare(other.bounds()) {
            Some(order) => Ok(order),
            None => self.with_y(
                control,
                |y| Ok(y.cmp(other)),
                |_, fibre, index| fibre.compare_rational(index, other, control),
            ),
        }
    }

    /// A short dyadic strictly between the heights of two points, where `None` is infinite.
    pub(crate) fn height_between(
        lo: Option<&Self>,
        hi: Option<&Self>,
        control: &Control,
    ) -> Result<Dyadic<K::Integer>> {
        if let Some(between) = well_between(lo.map(|lo| lo.0.height), hi.map(|hi| hi.0.height)) {
            return Ok(between);
        }
        simplest_between(
            [lo, hi],
            |end, bits| end.enclose_y(bits, control),
            |end, y| end.compare_y(y, control),
            control,
        )
    }

    /// An interval around x + `slope`·y in the coordinates of the analysis, at most 2^−`precision` wide.
    pub(crate) fn enclose_along(&self, slope: i64, precision: i64, control: &Control) -> Result<Interval<K::Integer>> {
        if slope == 0 {
            return self.x().enclose(precision, control);
        }
        let extra = i64::from(slope.unsigned_abs().ilog2()) + 2;
        let (x, y) = (self.x().enclose(precision + 1, control)?, self.enclose_y(precision + extra, control)?);
        let (lo, hi) = if slope > 0 { (y.lo, y.hi) } else { (y.hi, y.lo) };
        let slope = Dyadic::from_i64(slope);
        Ok(Interval { lo: &x.lo + &(&lo * &slope), hi: &x.hi + &(&hi * &slope) })
    }

    /// Intervals around x and y, each at most 2^−`precision` wide.
    #[inline(never)]
    pub fn enclose(&self, precision: i64, control: &Control) -> Result<[Interval<K::Integer>; 2]> {
        Ok([self.enclose_along(self.0.shear.into(), precision, control)?, self.enclose_y(precision, control)?])
    }

    /// The exact sign of a polynomial at this point.
    pub fn sign_of(&self, polynomial: &Poly2<K::Integer>, control: &Control) -> Result<Sign> {
        self.sign_of_form(&Form::new(polynomial.sheared(self.0.shear.into())), control)
    }

    /// [`sign_of`](Self::sign_of) for a [`RealPoly2`](crate::real::RealPoly2).
    pub fn sign_at(&self, polynomial: &FieldPoly2<K::Integer>, control: &Control) -> Result<Sign> {
        self.sign_of_form(&Form::new(polynomial.sheared(self.0.shear.into())), control)
    }

    /// The sign of a polynomial that is given in the coordinates of the analysis.
    #[inline(never)]
    pub(crate) fn sign_of_form(&self, form: &Form<K>, control: &Control) -> Result<Sign> {
        if let Some(sign) = form.on(self.x().bounds, self.0.height).sign() {
            return Ok(sign);
        }
        let polynomial = &form.exact;
        if self.solved().into_iter().flatten().any(|solved| solved.exact == *polynomial) {
            return Ok(Sign::Zero);
        }
        if polynomial.degree() == 0 {
            return self.x().sign_at(&polynomial.coefficient(0), control);
        }
        self.with_y(
            control,
            |y| self.x().sign_at(&polynomial.at_y(y), control),
            |curve, fibre, index| {
                let known_zero = fibre.multiplicity(index) > 1 && *polynomial == curve.discriminant.forms[1].exact;
                if known_zero || *polynomial == curve.form.exact {
                    return Ok(Sign::Zero);
                }
                // The larger the subresultants, the longer intervals are tried before them.
                let exact_from = if form.total_degree * curve.form.total_degree > 64 { 256 } else { 64 };
                sharpen(control, |precision| {
                    let y = BigBall::from_interval(&fibre.enclose(index, precision as i64, control)?);
                    let sign = polynomial.on_balls(&self.x().ball(precision, control)?, &y, precision + 16).sign();
                    if sign.is_none()
                        && precision == exact_from
                        && fibre.is_common(index, &curve.probe(polynomial), 0, control)?
                    {
                        return Ok(Some(Sign::Zero));
                    }
                    Ok(sign)
                })
            },
        )
    }

    /// True only if this is a singular point of the curve that it was found on.
    ///
    /// Over a fibre of full degree, a point whose y is a root of multiplicity m adds m − 1 to the multiplicity of the
    /// event if it is smooth, and more if it is singular (Teissier's lemma).
    pub(crate) fn is_plainly_singular(&self) -> bool {
        let Ordinate::Root { curve, index, fibre } = &self.0.y else { return false };
        let Some(fibre) = fibre.get().filter(|fibre| fibre.degree == curve.form.degree()) else { return false };
        let is_own = |event: &&Column<K>| event.fibre.get().is_some_and(|own| Arc::ptr_eq(own, fibre));
        let share = fibre.multiplicity(*index as usize) - 1;
        share > 0
            && share as usize == fibre.gcd_degree()
            && curve.events.iter().find(is_own).is_some_and(|event| event.multiplicity > share)
    }
}
