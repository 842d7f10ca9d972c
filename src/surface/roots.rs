//! The real roots in z of a polynomial over a point of the plane.

use std::cmp::Ordering;
use std::sync::{Arc, OnceLock};

use smallvec::SmallVec;

use super::equation::{Degrees, Equation, local_degree};
use crate::analysis::{Point, Stream, StreamRoots, identify, once, sharpen, simplest_between};
use crate::number::{BigBall, Bounds, Dyadic, Filter, Interval, Rational, Sign};
use crate::polynomial::Poly3;
use crate::real::{Kernel, isolate_filtered};
use crate::{Control, Error, Result};

type Exact<I> = (Stream<I>, StreamRoots<I>);

/// The distinct real roots of f(p, z), which is not zero, ascending. They are isolated when first needed.
#[derive(Debug)]
pub(super) struct Roots<K: Kernel> {
    pub equation: Arc<Equation<K>>,
    pub base: Point<K>,
    pub degrees: Degrees,
    /// Floats around each root, where the filter isolates them.
    filtered: Option<SmallVec<[Bounds; 4]>>,
    exact: OnceLock<Exact<K::Integer>>,
}

/// `polynomial` over a point where its leading coefficient does not vanish.
pub(super) fn specialise<K: Kernel>(polynomial: Arc<Poly3<K::Integer>>, base: &Point<K>) -> Stream<K::Integer> {
    let base = base.clone();
    Stream::new(move |precision, control| {
        let [x, y] = base.enclose(precision as i64, control)?.each_ref().map(BigBall::from_interval);
        Ok(polynomial.coefficients().iter().map(|plane| plane.on_balls(&x, &y, precision + 16)).collect())
    })
}

impl<K: Kernel> Roots<K> {
    pub fn new(equation: &Arc<Equation<K>>, base: Point<K>, degrees: Degrees) -> Arc<Self> {
        let is_plain = K::Filter::ACTIVE && degrees.gcd == 0 && degrees.real > 0 && base.0.shear == 0;
        let filtered = degrees
            .local
            .filter(|_| is_plain)
            .and_then(|degree| isolate_filtered(&equation.over([base.x().bounds, base.0.height])[..=degree]));
        Arc::new(Self { equation: equation.clone(), base, degrees, filtered, exact: OnceLock::new() })
    }

    /// Bitstream Descartes, on the square-free part where there is a multiple root. There must be a real root.
    fn exact(&self, control: &Control) -> Result<&Exact<K::Integer>> {
        once(&self.exact, || {
            let Degrees { local, gcd, real } = self.degrees;
            let degree = local.unwrap_or(0);
            let polynomial = specialise(self.equation.exact.truncated(degree).into(), &self.base);
            let slope = self.equation.exact.truncated(degree).derivative();
            let common = (gcd > 0).then(|| self.equation.subresultant(degree, &slope, gcd, control)).transpose()?;
            let common = common.map(|common| specialise(common, &self.base));
            let roots = StreamRoots::new::<K::Filter>(&polynomial, common.as_ref(), control)?;
            if roots.len() != real {
                return Err(Error::broken("a fibre has other roots than its Sturm-Habicht signs tell"));
            }
            Ok((polynomial, roots))
        })
    }

    pub fn multiplicity(&self, index: usize, control: &Control) -> Result<u32> {
        if self.degrees.gcd == 0 { Ok(1) } else { Ok(self.exact(control)?.1.multiplicities[index]) }
    }

    /// An interval around a root, at most 2^−`precision` wide.
    pub fn enclose(&self, index: usize, precision: i64, control: &Control) -> Result<Interval<K::Integer>> {
        let known = self.filtered.as_ref().and_then(|bounds| Interval::from_bounds(bounds[index]));
        match known.filter(|interval| interval.is_within(precision)) {
            Some(interval) => Ok(interval),
            None => self.exact(control)?.1.enclose(index, precision, control),
        }
    }

    /// Heights below all roots, between neighbours and above all, well away from them.
    pub fn separators(&self, control: &Control) -> Result<Vec<Dyadic<K::Integer>>> {
        if self.degrees.real == 0 { Ok(vec![Dyadic::from_i64(0)]) } else { Ok(self.exact(control)?.1.separators()) }
    }

    /// The simplest height that has `below` roots below it and is none itself.
    pub fn gap(&self, below: usize, control: &Control) -> Result<Dyadic<K::Integer>> {
        let ends = [below.checked_sub(1), Some(below).filter(|&above| above < self.degrees.real)];
        simplest_between(
            ends,
            |end, bits| self.enclose(end, bits, control),
            |end, z| self.compare(end, z, control),
            control,
        )
    }

    /// Which root a number is, given that it is one.
    pub fn identify(&self, enclose: impl Fn(i64) -> Result<Interval<K::Integer>>, control: &Control) -> Result<usize> {
        identify(0..self.degrees.real, |index, precision| self.enclose(index, precision, control), enclose, control)
    }

    /// The order of a root against a rational number.
    pub fn compare(&self, index: usize, z: &Rational<K::Integer>, control: &Control) -> Result<Ordering> {
        if let Some(order) = self.filtered.as_ref().and_then(|bounds| bounds[index].compare(z.bounds())) {
            return Ok(order);
        }
        let mut may_be_root = true;
        sharpen(control, |precision| {
            let order = self.enclose(index, precision as i64 / 2, control)?.compare(&z.enclose(precision as i64));
            if order.is_none()
                && std::mem::take(&mut may_be_root)
                && self.base.sign_of(&self.equation.exact.cut(2, z), control)? == Sign::Zero
            {
                return Ok(Some(index.cmp(&self.identify(|precision| Ok(z.enclose(precision)), control)?)));
            }
            Ok(order)
        })
    }

    /// Whether `other` vanishes at a root: whether their gcd over the base does, which is the first subresultant whose
    /// principal coefficient is not zero there.
    pub fn is_common(&self, index: usize, other: &Poly3<K::Integer>, control: &Control) -> Result<bool> {
        let Some(other_degree) = local_degree(other, &self.base, control)? else { return Ok(true) };
        let degree = self.degrees.local.unwrap_or(0);
        let other = other.truncated(other_degree);
        for common in 0..=degree.min(other_degree) {
            let member = self.equation.subresultant(degree, &other, common, control)?;
            if self.base.sign_of(&member.coefficient(common), control)? == Sign::Zero {
                continue;
            }
            if common == 0 || common == degree {
                return Ok(common > 0);
            }
            let (polynomial, roots) = self.exact(control)?;
            return roots.is_root_of(index, polynomial, &specialise(member, &self.base), control);
        }
        Err(Error::broken("the leading coefficient of a fibre vanishes"))
    }
}
