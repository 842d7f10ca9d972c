//! The real roots in z of a polynomial over a point of the plane.

use std::cmp::Ordering;
use std::sync::{Arc, OnceLock};

use smallvec::SmallVec;

use super::equation::{Degrees, Equation, local_degree};
use crate::analysis::{Point, isolate_with_double_root};
use crate::lazy::{once, sharpen};
use crate::number::{BigBall, Bounds, Dyadic, Filter, Interval, Rational, Sign};
use crate::real::{AlgebraicReal, FieldPoly3, Kernel, Stream, StreamRoots, identify, isolate_filtered};
use crate::{Control, Error, Result};

type Exact<I> = (Stream<I>, StreamRoots<I>);

/// The x and the y of a point, and heights that include all roots over it.
type Reals<R> = ([R; 2], Vec<R>);

/// To which order the resultant of two polynomials vanishes at a point of the plane. That bounds the degree of their gcd
/// there, since it bounds the corank of Sylvester's matrix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Meeting {
    /// It does not vanish, or they are known not to have a real root in common.
    Never,
    /// The first.
    Simple,
    /// The first or a higher one.
    Multiple,
}

/// The distinct real roots of f(p, z), which is not zero, ascending. They are isolated when first needed.
#[derive(Debug)]
pub(crate) struct Roots<K: Kernel> {
    pub equation: Arc<Equation<K>>,
    pub base: Point<K>,
    pub degrees: Degrees,
    /// Floats around each root, where the filter isolates them.
    filtered: Option<SmallVec<[Bounds; 4]>>,
    /// Which of those is the one double root, if there is one.
    double: Option<usize>,
    polynomial: OnceLock<Stream<K::Integer>>,
    exact: OnceLock<Exact<K::Integer>>,
    reals: OnceLock<Box<Reals<K::Real>>>,
}

/// `polynomial` over a point where its leading coefficient does not vanish.
pub(crate) fn specialise<K: Kernel>(polynomial: &FieldPoly3<K::Integer>, base: &Point<K>) -> Stream<K::Integer> {
    let (base, planes) = (base.clone(), Vec::from_iter(polynomial.coefficients()));
    Stream::new(move |precision, control| {
        let [x, y] = base.enclose(precision as i64, control)?.each_ref().map(BigBall::from_interval);
        Ok(planes.iter().map(|plane| plane.on_balls(&x, &y, precision + 16)).collect())
    })
}

impl<K: Kernel> Roots<K> {
    pub fn new(equation: &Arc<Equation<K>>, base: Point<K>, degrees: Degrees) -> Arc<Self> {
        let is_plain = K::Filter::ACTIVE && degrees.gcd <= 1 && degrees.real > 0 && base.0.shear == 0;
        let isolate = |degree: usize| {
            let terms = &equation.over([base.x().bounds, base.0.height])[..=degree];
            match degrees.gcd {
                0 => isolate_filtered(terms).map(|roots| (roots, None)),
                _ => isolate_with_double_root(terms).map(|(roots, double, _)| (roots, Some(double))),
            }
        };
        let (filtered, double) = degrees.local.filter(|_| is_plain).and_then(isolate).unzip();
        let (equation, double) = (equation.clone(), double.flatten());
        let (polynomial, exact, reals) = Default::default();
        Arc::new(Self { equation, base, degrees, filtered, double, polynomial, exact, reals })
    }

    /// Floats around a root; all of them where the filter did not isolate it.
    fn bounds(&self, index: usize) -> Bounds {
        self.filtered.as_ref().map_or(Bounds::UNKNOWN, |bounds| bounds[index])
    }

    /// Whether the leading coefficient does not vanish here.
    pub fn has_full_degree(&self) -> bool {
        self.degrees.local == Some(self.equation.exact.degree())
    }

    fn polynomial(&self) -> &Stream<K::Integer> {
        let degree = self.degrees.local.unwrap_or(0);
        self.polynomial.get_or_init(|| specialise(&self.equation.exact.truncated(degree), &self.base))
    }

    /// The degrees of f(z²), where these are the roots of f. Whether 0 is one of them is known.
    pub fn degrees_of_square(&self, has_zero: bool, control: &Control) -> Result<Degrees> {
        let (Degrees { local, gcd, real }, zero) = (self.degrees, Rational::from_i64(0));
        let mut positive = 0;
        if has_zero {
            positive = real - 1 - self.identify(|precision| Ok(zero.enclose(precision)), control)?;
        }
        for index in (0..real).filter(|_| !has_zero) {
            positive += usize::from(self.compare(index, &zero, control)?.is_gt());
        }
        let extra = usize::from(has_zero);
        Ok(Degrees { local: local.map(|degree| 2 * degree), gcd: 2 * gcd + extra, real: 2 * positive + extra })
    }

    /// One step of Newton's method from an interval `around` a root, which is a simple one of the polynomial or of its
    /// derivative. By the mean value theorem the root is m − p(m)/p′(t) for the middle m and some t in the interval.
    fn newton(
        &self,
        index: usize,
        around: &Interval<K::Integer>,
        control: &Control,
    ) -> Result<Option<Interval<K::Integer>>> {
        const BITS: u64 = 128;
        let derived = |terms: &[BigBall<K::Integer>]| {
            Vec::from_iter(terms.iter().zip(0..).skip(1).map(|(term, power)| term.mul(&BigBall::from_i64(power), BITS)))
        };
        let mut terms = self.polynomial().at(BITS, control)?;
        if self.double == Some(index) {
            terms = Arc::new(derived(&terms));
        }
        let middle = BigBall::from_interval(&Interval::exact(around.lo.midpoint(&around.hi)));
        let slope = BigBall::from_interval(around).horner(&derived(&terms), 64);
        Ok(middle.horner(&terms, BITS).div(&slope, 64).map(|step| middle.sub(&step, BITS).interval()))
    }

    /// Bitstream Descartes, on the square-free part where there is a multiple root. There must be a real root.
    fn exact(&self, control: &Control) -> Result<&Exact<K::Integer>> {
        once(&self.exact, || {
            let Degrees { local, gcd, real } = self.degrees;
            let degree = local.unwrap_or(0);
            let polynomial = self.polynomial().clone();
            let common = (gcd > 0).then(|| self.equation.repeated(degree, gcd, control)).transpose()?;
            let common = common.map(|common| specialise(&common, &self.base));
            let roots = StreamRoots::new::<K::Filter>(&polynomial, common.as_ref(), control)?;
            if roots.len() != real {
                return Err(Error::broken("a fibre has other roots than its Sturm-Habicht signs tell"));
            }
            Ok((polynomial, roots))
        })
    }

    pub fn multiplicity(&self, index: usize, control: &Control) -> Result<u32> {
        if self.degrees.gcd == 0 || self.double.is_some() {
            return Ok(1 + u32::from(self.double == Some(index)));
        }
        Ok(self.exact(control)?.1.multiplicities[index])
    }

    /// An interval around a root, at most 2^−`precision` wide.
    pub fn enclose(&self, index: usize, precision: i64, control: &Control) -> Result<Interval<K::Integer>> {
        let known = self.filtered.as_ref().and_then(|bounds| Interval::from_bounds(bounds[index]));
        let known = match known {
            // That about doubles the bits that the filter has, which suffices for the nearest float.
            Some(around) if !around.is_within(precision) && precision <= 80 => self.newton(index, &around, control)?,
            known => known,
        };
        match known.filter(|interval| interval.is_within(precision)) {
            Some(interval) => Ok(interval),
            None => self.exact(control)?.1.enclose(index, precision, control),
        }
    }

    /// The x, the y and the z of a root.
    pub fn coordinates(&self, index: usize, control: &Control) -> Result<[K::Real; 3]> {
        let ([x, y], heights) = &**once(&self.reals, || {
            let [x, y] = self.base.coordinates(control)?;
            let place = [x.minimal(control)?, y.minimal(control)?];
            let heights = self.equation.heights(&self.base, &place, self.degrees.local.unwrap_or(0), control)?;
            Ok(Box::new((place, heights)))
        })?;
        let candidate = |at: usize, precision: i64| heights[at].enclose(precision, control);
        let at = identify(0..heights.len(), candidate, |precision| self.enclose(index, precision, control), control)?;
        Ok([x.clone(), y.clone(), heights[at].clone()])
    }

    /// Heights below all roots, between neighbours and above all, well away from them.
    pub fn separators(&self, control: &Control) -> Result<Vec<Dyadic<K::Integer>>> {
        if self.degrees.real == 0 { Ok(vec![Dyadic::from_i64(0)]) } else { Ok(self.exact(control)?.1.separators()) }
    }

    /// Which root a number is, given that it is one.
    pub fn identify(&self, enclose: impl Fn(i64) -> Result<Interval<K::Integer>>, control: &Control) -> Result<usize> {
        identify(0..self.degrees.real, |index, precision| self.enclose(index, precision, control), enclose, control)
    }

    /// The order of a root against a rational number.
    pub fn compare(&self, index: usize, z: &Rational<K::Integer>, control: &Control) -> Result<Ordering> {
        if let Some(order) = self.bounds(index).compare(z.bounds()) {
            return Ok(order);
        }
        let mut may_be_root = true;
        sharpen(control, |precision| {
            let order = self.enclose(index, precision as i64 / 2, control)?.compare(&z.enclose(precision as i64));
            if order.is_none()
                && std::mem::take(&mut may_be_root)
                && self.base.sign_at(&self.equation.exact.cut(2, z), control)? == Sign::Zero
            {
                return Ok(Some(index.cmp(&self.identify(|precision| Ok(z.enclose(precision)), control)?)));
            }
            Ok(order)
        })
    }

    /// The indices of the one common root, given that there is exactly one.
    fn lone_common(&self, other: &Self, control: &Control) -> Result<[usize; 2]> {
        let pairs = (0..self.degrees.real).flat_map(|own| (0..other.degrees.real).map(move |theirs| [own, theirs]));
        let mut left = Vec::from_iter(pairs.filter(|&[own, theirs]| self.bounds(own).overlaps(other.bounds(theirs))));
        let mut precision = 16;
        while left.len() > 1 {
            control.check()?;
            for [own, theirs] in std::mem::take(&mut left) {
                let around = self.enclose(own, precision, control)?;
                left.extend(around.overlaps(&other.enclose(theirs, precision, control)?).then_some([own, theirs]));
            }
            precision *= 2;
        }
        left.pop().ok_or_else(|| Error::broken("a resultant vanishes without a common root"))
    }

    /// The order of a root against one of another polynomial over the same point.
    pub fn compare_with(
        &self,
        index: usize,
        (other, other_index): (&Self, usize),
        meeting: impl FnOnce() -> Result<Meeting>,
        control: &Control,
    ) -> Result<Ordering> {
        if let Some(order) = self.bounds(index).compare(other.bounds(other_index)) {
            return Ok(order);
        }
        // The resultant also vanishes where both leading coefficients do. Elsewhere it shows a common root.
        let (meeting, is_finite) = (meeting()?, self.has_full_degree() || other.has_full_degree());
        let mut may_be_common = meeting != Meeting::Never;
        if meeting == Meeting::Simple && is_finite {
            let [own, theirs] = self.lone_common(other, control)?;
            if own == index || theirs == other_index {
                return Ok(index.cmp(&own).then(theirs.cmp(&other_index)));
            }
            may_be_common = false;
        }
        sharpen(control, |precision| {
            let around = self.enclose(index, precision as i64 / 2, control)?;
            let order = around.compare(&other.enclose(other_index, precision as i64 / 2, control)?);
            if order.is_none()
                && std::mem::take(&mut may_be_common)
                && self.is_common(index, &other.equation.exact, usize::from(is_finite), control)?
            {
                let same = other.identify(|precision| self.enclose(index, precision, control), control)?;
                return Ok(Some(same.cmp(&other_index)));
            }
            Ok(order)
        })
    }

    /// Whether `other` vanishes at a root: whether their gcd over the base does, which is the first subresultant whose
    /// principal coefficient is not zero there. Its degree is known to be at `least` this.
    pub fn is_common(
        &self,
        index: usize,
        other: &FieldPoly3<K::Integer>,
        least: usize,
        control: &Control,
    ) -> Result<bool> {
        let Some(other_degree) = local_degree(other, &self.base, control)? else { return Ok(true) };
        let degree = self.degrees.local.unwrap_or(0);
        let other = other.truncated(other_degree);
        for common in least..=degree.min(other_degree) {
            let member = self.equation.subresultant(degree, &other, common, control)?;
            if self.base.sign_at(&member.coefficient(common), control)? == Sign::Zero {
                continue;
            }
            if common == 0 || common == degree {
                return Ok(common > 0);
            }
            let (polynomial, roots) = self.exact(control)?;
            return roots.is_root_of(index, polynomial, &specialise(&member, &self.base), control);
        }
        Err(Error::broken("the leading coefficient of a fibre vanishes"))
    }
}
