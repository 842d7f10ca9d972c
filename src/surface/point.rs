//! Points of space with algebraic coordinates.

use std::cmp::Ordering;
use std::sync::Arc;

use super::equation::{Equation, in_z};
use super::heights::along;
use super::roots::{Roots, specialise};
use crate::analysis::{Abscissa, Point, Topology, identify, sharpen};
use crate::number::{BigBall, Interval, Point2, Point3, Rational, Sign, nearest_f64};
use crate::polynomial::{Poly, Poly3};
use crate::real::{AlgebraicReal, DefaultKernel, Kernel};
use crate::{Control, Result};

#[derive(Clone, Debug)]
enum Height<K: Kernel> {
    Rational(Rational<K::Integer>),
    Root(Arc<Roots<K>>, usize),
}

/// An exact point of space: a [`Point`] of the plane, and a real root in z of a polynomial over it.
#[derive(Clone, Debug)]
pub struct SpacePoint<K: Kernel = DefaultKernel> {
    base: Point<K>,
    height: Height<K>,
}

impl<K: Kernel> SpacePoint<K> {
    pub(super) fn level(base: Point<K>, z: Rational<K::Integer>) -> Self {
        Self { base, height: Height::Rational(z) }
    }

    pub(super) fn root(roots: &Arc<Roots<K>>, index: usize) -> Self {
        Self { base: roots.base.clone(), height: Height::Root(roots.clone(), index) }
    }

    pub(super) fn real(base: Point<K>, z: &K::Real, control: &Control) -> Result<Self> {
        let equation = Equation::new(in_z(z.polynomial()));
        let roots = Roots::new(&equation, base, equation.regular(K::Real::isolate(z.polynomial(), control)?.len()));
        Ok(Self::root(&roots, roots.identify(|precision| z.enclose(precision, control), control)?))
    }

    /// The point with these x, y and z.
    pub fn from_coordinates([x, y, z]: [K::Real; 3], control: &Control) -> Result<Self> {
        let rows = y.polynomial().map(|term| Poly::constant(term.clone())).primitive_part(control)?;
        let (rows, x) = (Topology::<K>::new(rows, 0, control)?, Abscissa::from_real(x, control)?);
        let fibre = rows.fibre(&x, rows.locate(&x, control)?, control)?;
        let index = fibre.identify(y.bounds(control)?, |precision| y.enclose(precision, control), control)?;
        Self::real(Point::in_fibre(&rows, &fibre, index), &z, control)
    }

    /// The point of the plane under it.
    pub fn base(&self) -> &Point<K> {
        &self.base
    }

    pub(super) fn enclose_z(&self, precision: i64, control: &Control) -> Result<Interval<K::Integer>> {
        match &self.height {
            Height::Rational(z) => Ok(z.enclose(precision)),
            Height::Root(roots, index) => roots.enclose(*index, precision, control),
        }
    }

    pub(super) fn compare_z(&self, other: &Rational<K::Integer>, control: &Control) -> Result<Ordering> {
        match &self.height {
            Height::Rational(z) => Ok(z.cmp(other)),
            Height::Root(roots, index) => roots.compare(*index, other, control),
        }
    }

    /// Intervals around x, y and z, each at most 2^−`precision` wide.
    pub fn enclose(&self, precision: i64, control: &Control) -> Result<[Interval<K::Integer>; 3]> {
        let [x, y] = self.base.enclose(precision, control)?;
        Ok([x, y, self.enclose_z(precision, control)?])
    }

    /// The nearest floats to the coordinates; infinite beyond their range.
    pub fn approximate(&self, control: &Control) -> Result<Point3> {
        let Point2 { x, y } = self.base.approximate(control)?;
        let compare = |z: &crate::number::Dyadic<K::Integer>| self.compare_z(&z.clone().into(), control);
        Ok(Point3 { x, y, z: nearest_f64(|precision| self.enclose_z(precision, control), compare)? })
    }

    /// The exact x, y and z. Over a vertex of a large silhouette, z is the root of a polynomial of a degree in the
    /// thousands; [`enclose`](Self::enclose) costs far less.
    pub fn coordinates(&self, control: &Control) -> Result<[K::Real; 3]> {
        let [x, y] = self.base.coordinates(control)?;
        let z = match &self.height {
            Height::Rational(z) => K::Real::from_rational(z),
            Height::Root(roots, _) => {
                let row = y.polynomial().map(|term| Poly::constant(term.clone()));
                let curve = self
                    .base
                    .curve()
                    .and_then(|curve| curve.rational())
                    .filter(|curve| curve.total_degree() < row.degree())
                    .unwrap_or(&row);
                let mut heights = along::<K>(&roots.equation.exact, curve, &x, control)?;
                let candidate = |index: usize, precision: i64| heights[index].enclose(precision, control);
                let index =
                    identify(0..heights.len(), candidate, |precision| self.enclose_z(precision, control), control)?;
                heights.swap_remove(index)
            }
        };
        Ok([x, y, z])
    }

    /// The exact sign of a polynomial at this point.
    pub fn sign_of(&self, polynomial: &Poly3<K::Integer>, control: &Control) -> Result<Sign> {
        let (roots, index) = match &self.height {
            Height::Rational(z) => return self.base.sign_of(&polynomial.cut(2, z), control),
            Height::Root(..) if polynomial.degree() == 0 => {
                return self.base.sign_of(&polynomial.coefficient(0), control);
            }
            Height::Root(roots, index) => (roots, *index),
        };
        let (values, mut may_vanish) = (specialise(polynomial.clone().into(), &self.base), true);
        sharpen(control, |precision| {
            let z = BigBall::from_interval(&roots.enclose(index, precision as i64, control)?);
            let sign = values.value(&z, precision, control)?.sign();
            let is_zero =
                sign.is_none() && std::mem::take(&mut may_vanish) && roots.is_common(index, polynomial, control)?;
            Ok(if is_zero { Some(Sign::Zero) } else { sign })
        })
    }
}
