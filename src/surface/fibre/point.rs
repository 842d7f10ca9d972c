//! Points of space with algebraic coordinates.

use std::cmp::Ordering;
use std::sync::Arc;

use super::equation::{Equation, in_z};
use super::roots::{Roots, specialise};
use crate::analysis::{Abscissa, Point};
use crate::lazy::sharpen;
use crate::number::{BigBall, Dyadic, Interval, IntoRational, Point2, Point3, Rational, Sign, nearest_f64};
use crate::polynomial::Poly3;
use crate::real::{AlgebraicReal, DefaultKernel, FieldPoly3, Kernel};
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
    pub(crate) fn level(base: Point<K>, z: Rational<K::Integer>) -> Self {
        Self { base, height: Height::Rational(z) }
    }

    pub(crate) fn root(roots: &Arc<Roots<K>>, index: usize) -> Self {
        Self { base: roots.base.clone(), height: Height::Root(roots.clone(), index) }
    }

    pub(crate) fn real(base: Point<K>, z: &K::Real, control: &Control) -> Result<Self> {
        if let [constant, slope] = z.polynomial().coefficients() {
            return Ok(Self::level(base, -Rational::reduced(constant.clone(), slope.clone())));
        }
        let equation = Equation::new(in_z(z.polynomial()));
        let roots = Roots::new(&equation, base, equation.regular(K::Real::isolate(z.polynomial(), control)?.len()));
        Ok(Self::root(&roots, roots.identify(|precision| z.enclose(precision, control), control)?))
    }

    /// The point with these rational coordinates. Fails for a float that is not finite.
    pub fn new<T: IntoRational<K::Integer>>(x: T, y: T, z: T) -> Result<Self> {
        let base = Point::level(Abscissa::from_rational(x.into_rational()?), y.into_rational()?, 0);
        Ok(Self::level(base, z.into_rational()?))
    }

    /// The point with these algebraic x, y and z.
    pub fn from_coordinates([x, y, z]: [K::Real; 3], control: &Control) -> Result<Self> {
        Self::real(Point::from_coordinates(&x, &y, control)?, &z, control)
    }

    /// The point of the plane under it.
    pub fn base(&self) -> &Point<K> {
        &self.base
    }

    pub(crate) fn enclose_z(&self, precision: i64, control: &Control) -> Result<Interval<K::Integer>> {
        match &self.height {
            Height::Rational(z) => Ok(z.enclose(precision)),
            Height::Root(roots, index) => roots.enclose(*index, precision, control),
        }
    }

    pub(crate) fn compare_z(&self, other: &Rational<K::Integer>, control: &Control) -> Result<Ordering> {
        match &self.height {
            Height::Rational(z) => Ok(z.cmp(other)),
            Height::Root(roots, index) => roots.compare(*index, other, control),
        }
    }

    /// The order of its height against that of a point over the same base.
    pub(crate) fn compare_heights(&self, other: &Self, control: &Control) -> Result<Ordering> {
        let (roots, index) = match (&self.height, &other.height) {
            (_, Height::Rational(z)) => return self.compare_z(z, control),
            (Height::Rational(z), _) => return Ok(other.compare_z(z, control)?.reverse()),
            (_, Height::Root(roots, index)) => (roots, *index),
        };
        if self.sign_at(&roots.equation.exact, control)? == Sign::Zero {
            return Ok(roots.identify(|precision| self.enclose_z(precision, control), control)?.cmp(&index));
        }
        sharpen(control, |precision| {
            let precision = precision as i64 / 2;
            Ok(self.enclose_z(precision, control)?.compare(&other.enclose_z(precision, control)?))
        })
    }

    /// Whether intervals show that a polynomial does not vanish here.
    pub(crate) fn is_plainly_off(&self, polynomial: &FieldPoly3<K::Integer>, control: &Control) -> Result<bool> {
        for precision in [24, 96] {
            let [x, y, z] = self.enclose(precision, control)?.each_ref().map(BigBall::from_interval);
            let bits = 32 + precision as u64;
            let terms = Vec::from_iter(polynomial.coefficients().map(|plane| plane.on_balls(&x, &y, bits)));
            if z.horner(&terms, bits).is_nonzero() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether all these polynomials vanish here. Intervals try each before any is tested exactly.
    pub(crate) fn is_zero_of_all(&self, polynomials: &[FieldPoly3<K::Integer>], control: &Control) -> Result<bool> {
        for polynomial in polynomials {
            if self.is_plainly_off(polynomial, control)? {
                return Ok(false);
            }
        }
        for polynomial in polynomials {
            if self.sign_at(polynomial, control)? != Sign::Zero {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Intervals around x, y and z, each at most 2^−`precision` wide.
    pub fn enclose(&self, precision: i64, control: &Control) -> Result<[Interval<K::Integer>; 3]> {
        let [x, y] = self.base.enclose(precision, control)?;
        Ok([x, y, self.enclose_z(precision, control)?])
    }

    /// The nearest floats to the coordinates; infinite beyond their range.
    #[inline(never)]
    pub fn approximate(&self, control: &Control) -> Result<Point3> {
        let Point2 { x, y } = self.base.approximate(control)?;
        let compare = |z: &Dyadic<K::Integer>| self.compare_z(&z.clone().into(), control);
        Ok(Point3 { x, y, z: nearest_f64(|precision| self.enclose_z(precision, control), compare)? })
    }

    /// The coordinates in decimal, each rounded to `places` digits after the point, ties to even.
    pub fn to_decimal(&self, places: u32, control: &Control) -> Result<[String; 3]> {
        let write = |end: Dyadic<K::Integer>| K::Real::from_rational(&end.into()).to_decimal(places, control);
        let mut texts = Vec::new();
        for (axis, Interval { lo, hi }) in
            self.enclose(i64::from(places) * 10 / 3 + 64, control)?.into_iter().enumerate()
        {
            // Rounding is monotone. The ends differ only around a tie, which takes the exact number to settle.
            let text = write(lo)?;
            if text == write(hi)? {
                texts.push(text);
            } else {
                texts.push(self.coordinates(control)?[axis].to_decimal(places, control)?);
            }
        }
        Ok(std::array::from_fn(|axis| std::mem::take(&mut texts[axis])))
    }

    /// The exact x, y and z. Their polynomials may have degrees in the hundreds; [`enclose`](Self::enclose) costs far
    /// less.
    #[inline(never)]
    pub fn coordinates(&self, control: &Control) -> Result<[K::Real; 3]> {
        match &self.height {
            Height::Rational(z) => self.base.coordinates(control).map(|[x, y]| [x, y, K::Real::from_rational(z)]),
            Height::Root(roots, index) => roots.coordinates(*index, control),
        }
    }

    /// The exact sign of a polynomial at this point.
    pub fn sign_of(&self, polynomial: &Poly3<K::Integer>, control: &Control) -> Result<Sign> {
        self.sign_at(&polynomial.clone().into(), control)
    }

    /// [`sign_of`](Self::sign_of) for a [`RealPoly3`](crate::real::RealPoly3).
    #[inline(never)]
    pub fn sign_at(&self, polynomial: &FieldPoly3<K::Integer>, control: &Control) -> Result<Sign> {
        let (roots, index) = match &self.height {
            Height::Rational(z) => return self.base.sign_at(&polynomial.cut(2, z), control),
            Height::Root(..) if polynomial.degree() == 0 => {
                return self.base.sign_at(&polynomial.coefficient(0), control);
            }
            Height::Root(roots, index) => (roots, *index),
        };
        let (values, mut may_vanish) = (specialise(polynomial, &self.base), true);
        sharpen(control, |precision| {
            let z = BigBall::from_interval(&roots.enclose(index, precision as i64, control)?);
            let sign = values.value(&z, precision, control)?.sign();
            let is_zero =
                sign.is_none() && std::mem::take(&mut may_vanish) && roots.is_common(index, polynomial, 0, control)?;
            Ok(if is_zero { Some(Sign::Zero) } else { sign })
        })
    }
}
