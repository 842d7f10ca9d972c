//! An x-coordinate: floats around it at once, the algebraic real on demand.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::sync::Arc;

use smallvec::SmallVec;

use super::bezout::filtered_resultant;
use super::form::{horner, seen};
use super::resultant::Projection;
use crate::number::{BigBall, Bounds, Dyadic, Filter, Integer, Interval, Rational, Sign};
use crate::polynomial::Poly;
use crate::real::{AlgebraicReal, FieldPoly, FieldPoly2, Kernel, Stream, isolate_filtered};
use crate::{Control, Result};

#[derive(Clone, Debug)]
enum Source<K: Kernel> {
    /// The real root of this index of a resultant, which need not have been computed.
    Root(Arc<Projection<K>>, u32),
    Real(Arc<K::Real>),
    Rational(Arc<Rational<K::Integer>>),
}

/// A real algebraic x.
#[derive(Clone, Debug)]
pub(crate) struct Abscissa<K: Kernel> {
    pub(crate) bounds: Bounds,
    source: Source<K>,
}

/// The interval between `bounds`, if it is at most 2^−`precision` wide.
pub(crate) fn narrow<I: Integer>(bounds: Bounds, precision: i64) -> Option<Interval<I>> {
    // The difference is rounded by less than a factor of two.
    let fits = bounds.lo == bounds.hi
        || (-1000..1000).contains(&precision) && bounds.hi - bounds.lo <= 0.5_f64.powi(precision as i32 + 1);
    if fits { Interval::from_bounds(bounds) } else { None }
}

/// A short dyadic between two numbers, if their bounds show one; `None` is infinite. It keeps clear of both, which
/// keeps the roots of a fibre there apart.
pub(crate) fn well_between<I: Integer>(lo: Option<Bounds>, hi: Option<Bounds>) -> Option<Dyadic<I>> {
    let (floor, ceiling) = (lo.map(|lo| lo.hi), hi.map(|hi| hi.lo));
    if !floor.iter().chain(&ceiling).all(|end| end.is_finite()) || floor.zip(ceiling).is_some_and(|(a, b)| a >= b) {
        return None;
    }
    let (floor, ceiling) = match floor.zip(ceiling).map(|(a, b)| (a + (b - a) / 4.0, b - (b - a) / 4.0)) {
        Some((a, b)) if a < b => (Some(a), Some(b)),
        Some(_) => (floor, ceiling),
        None => (floor.map(|a| (a + a.abs() / 4.0).min(f64::MAX)), ceiling.map(|b| (b - b.abs() / 4.0).max(f64::MIN))),
    };
    let exact = |end: Option<f64>| end.and_then(Dyadic::from_f64);
    Some(Dyadic::simplest_between(exact(floor).as_ref(), exact(ceiling).as_ref()))
}

impl<K: Kernel> Abscissa<K> {
    pub(crate) fn root(projection: &Arc<Projection<K>>, index: usize, bounds: Bounds) -> Self {
        Self { bounds: seen::<K>(bounds), source: Source::Root(projection.clone(), index as u32) }
    }

    pub(crate) fn from_real(value: K::Real, control: &Control) -> Result<Self> {
        Ok(Self { bounds: seen::<K>(value.bounds(control)?), source: Source::Real(Arc::new(value)) })
    }

    pub(crate) fn from_rational(value: Rational<K::Integer>) -> Self {
        Self { bounds: seen::<K>(value.bounds()), source: Source::Rational(Arc::new(value)) }
    }

    /// The two polynomials whose resultant this was found as a root of.
    pub(crate) fn projection(&self) -> Option<&Arc<Projection<K>>> {
        if let Source::Root(projection, _) = &self.source { Some(projection) } else { None }
    }

    /// Which root of the resultant of `projection` this is, if it was found as one.
    pub(super) fn index_in(&self, projection: &Projection<K>) -> Option<usize> {
        let Source::Root(own, index) = &self.source else { return None };
        std::ptr::eq(&**own, projection).then_some(*index as usize)
    }

    /// The value, if it is rational.
    pub(crate) fn to_rational(&self, control: &Control) -> Result<Option<Rational<K::Integer>>> {
        match self.plain() {
            Some(value) => Ok(Some(value.into_owned())),
            None => self.real(control)?.to_rational(control),
        }
    }

    pub(crate) fn real(&self, control: &Control) -> Result<Cow<'_, K::Real>> {
        Ok(match &self.source {
            Source::Root(projection, index) => Cow::Borrowed(projection.root(*index as usize, control)?),
            Source::Real(value) => Cow::Borrowed(&**value),
            Source::Rational(value) => Cow::Owned(K::Real::from_rational(value)),
        })
    }

    /// The value, if it is plain without any algebra that it is rational.
    fn plain(&self) -> Option<Cow<'_, Rational<K::Integer>>> {
        match &self.source {
            Source::Rational(value) => Some(Cow::Borrowed(&**value)),
            _ if self.bounds.lo == self.bounds.hi => Dyadic::from_f64(self.bounds.lo).map(|x| Cow::Owned(x.into())),
            _ => None,
        }
    }

    /// The value, if it is known to be rational. `None` proves nothing.
    pub(crate) fn as_rational(&self, control: &Control) -> Result<Option<Cow<'_, Rational<K::Integer>>>> {
        if let Some(value) = self.plain() {
            return Ok(Some(value));
        }
        Ok(match self.real(control)?.polynomial().coefficients() {
            [constant, slope] => Some(Cow::Owned(-Rational::reduced(constant.clone(), slope.clone()))),
            _ => None,
        })
    }

    #[inline]
    pub(crate) fn compare(&self, other: &Self, control: &Control) -> Result<Ordering> {
        match self.bounds.compare(other.bounds) {
            Some(order) => Ok(order),
            None => self.compare_exactly(other, control),
        }
    }

    #[inline(never)]
    fn compare_exactly(&self, other: &Self, control: &Control) -> Result<Ordering> {
        match (&self.source, &other.source) {
            (Source::Root(a, i), Source::Root(b, j)) if Arc::ptr_eq(a, b) => return Ok(i.cmp(j)),
            (Source::Real(a), Source::Real(b)) if Arc::ptr_eq(a, b) => return Ok(Ordering::Equal),
            _ => {}
        }
        match (self.plain(), other.plain()) {
            (Some(a), Some(b)) => Ok(a.cmp(&b)),
            (None, Some(b)) => self.real(control)?.compare_rational(&b, control),
            (Some(a), None) => Ok(other.real(control)?.compare_rational(&a, control)?.reverse()),
            (None, None) => self.real(control)?.compare(&*other.real(control)?, control),
        }
    }

    /// An interval around x, at most 2^−`precision` wide.
    pub(crate) fn enclose(&self, precision: i64, control: &Control) -> Result<Interval<K::Integer>> {
        match (narrow(self.bounds, precision), &self.source) {
            (Some(interval), _) => Ok(interval),
            (None, Source::Rational(value)) => Ok(value.enclose(precision)),
            (None, _) => self.real(control)?.enclose(precision, control),
        }
    }

    pub(crate) fn ball(&self, precision: u64, control: &Control) -> Result<BigBall<K::Integer>> {
        Ok(BigBall::from_interval(&self.enclose(precision as i64, control)?))
    }

    pub(crate) fn sign_of(&self, polynomial: &Poly<K::Integer>, control: &Control) -> Result<Sign> {
        if polynomial.degree() == 0 {
            return Ok(polynomial.leading().map_or(Sign::Zero, Integer::signum));
        }
        let terms = polynomial.filtered::<K::Filter>(-(polynomial.height() as i64));
        if let Some(sign) = horner(&terms, K::Filter::from_bounds(self.bounds)).sign() {
            return Ok(sign);
        }
        match self.plain() {
            Some(value) => Ok(polynomial.sign_at(&value)),
            None => self.real(control)?.sign_of(polynomial, control),
        }
    }

    /// [`sign_of`](Self::sign_of) for any coefficients.
    pub(crate) fn sign_at(&self, polynomial: &FieldPoly<K::Integer>, control: &Control) -> Result<Sign> {
        match (polynomial.rational(), self.plain()) {
            (Some(polynomial), _) => self.sign_of(polynomial, control),
            (None, Some(value)) => Ok(polynomial.sign_at(&value)),
            (None, None) if polynomial.degree() == 0 => Ok(polynomial.coefficient(0).sign()),
            (None, None) => polynomial.sign_at_real(&*self.real(control)?, control),
        }
    }

    /// The degree in y that `polynomial` has over this x; `None` if it vanishes there altogether.
    pub(crate) fn degree_of(&self, polynomial: &FieldPoly2<K::Integer>, control: &Control) -> Result<Option<usize>> {
        for power in (0..=polynomial.degree()).rev() {
            let sign = match polynomial.rational().and_then(|polynomial| polynomial.coefficients().get(power)) {
                Some(row) => self.sign_of(row, control)?,
                None => self.sign_at(&polynomial.coefficient(power), control)?,
            };
            if sign != Sign::Zero {
                return Ok(Some(power));
            }
        }
        Ok(None)
    }

    /// `polynomial` over this x, where its leading coefficient does not vanish.
    pub(crate) fn specialise(&self, polynomial: Arc<FieldPoly2<K::Integer>>) -> Stream<K::Integer> {
        if let Some(value) = self.plain() {
            return polynomial.at_x(&value).into_stream();
        }
        let x = self.clone();
        Stream::new(move |precision, control| Ok(polynomial.over_ball(&x.ball(precision, control)?, precision + 16)))
    }

    /// A short dyadic strictly between `lo` < `hi`, where `None` is infinite. It does not depend on any refinement.
    pub(crate) fn between(lo: Option<&Self>, hi: Option<&Self>, control: &Control) -> Result<Dyadic<K::Integer>> {
        if let Some(between) = well_between(lo.map(|lo| lo.bounds), hi.map(|hi| hi.bounds)) {
            return Ok(between);
        }
        let (lo, hi) = (lo.map(|x| x.real(control)).transpose()?, hi.map(|x| x.real(control)).transpose()?);
        K::Real::rational_between(lo.as_deref(), hi.as_deref(), control)
    }

    /// [`between`](Self::between), as an abscissa.
    pub(crate) fn sample(lo: Option<&Self>, hi: Option<&Self>, control: &Control) -> Result<Self> {
        Ok(Self::from_rational(Self::between(lo, hi, control)?.into()))
    }

    /// The least of some abscissas.
    pub(crate) fn least<'a>(all: impl IntoIterator<Item = &'a Self>, control: &Control) -> Result<Option<&'a Self>> {
        all.into_iter().try_fold(None, |least: Option<&Self>, next| match least {
            Some(least) if least.compare(next, control)?.is_le() => Ok(Some(least)),
            _ => Ok(Some(next)),
        })
    }
}

/// The real roots of a resultant, ascending, with their multiplicities.
pub(crate) type Abscissas<K> = SmallVec<[(Abscissa<K>, u32); 4]>;

impl<K: Kernel> Projection<K> {
    /// The real roots of the resultant, or of that of the cofactors if [`is_shared`](Self::is_shared).
    #[inline(never)]
    pub(crate) fn abscissas(self: &Arc<Self>, control: &Control) -> Result<Abscissas<K>> {
        if let Some(roots) =
            filtered_resultant(&self.forms[0], &self.forms[1]).and_then(|terms| isolate_filtered(&terms))
        {
            return Ok(roots.iter().enumerate().map(|(at, &bounds)| (Abscissa::root(self, at, bounds), 1)).collect());
        }
        let roots = self.resultant(control)?.roots.iter().enumerate();
        roots.map(|(at, root)| Ok((Abscissa::root(self, at, root.value.bounds(control)?), root.multiplicity))).collect()
    }
}
