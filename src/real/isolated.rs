//! A root of a known polynomial, with an interval that isolates it.

use std::cmp::Ordering;
use std::fmt;
use std::marker::PhantomData;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use smallvec::SmallVec;

use super::isolation::{
    Wide, isolate_exact, isolate_filtered, leap, polish_exact, refine, sign_on, size, small_dyadic_root,
    small_integer_root, small_rational_root,
};
use super::{AlgebraicReal, rational_over};
use crate::lazy::once;
use crate::number::{Bounds, Dyadic, Filter, Integer, Interval, Rational, Sign};
use crate::polynomial::Poly;
use crate::{Control, Error, Result};

/// A root of a square-free polynomial. Clones share the polynomial and every refinement.
pub(super) struct Isolated<I, F> {
    shared: Arc<Shared<I>>,
    index: usize,
    filter: PhantomData<fn() -> F>,
}

/// A polynomial and all its real roots, ascending.
struct Shared<I> {
    polynomial: Poly<I>,
    wide: OnceLock<Wide>,
    roots: Vec<Slot<I>>,
    /// Each root under its minimal polynomial. Empty if this one is minimal.
    minimal: OnceLock<Box<[Place<I>]>>,
}

/// A polynomial, and the index of one of its roots.
type Place<I> = (Arc<Shared<I>>, usize);

/// What is known of one root.
struct Slot<I> {
    /// The bounds from isolation. If there is neither `interval` nor `rational`, they serve as the interval.
    first: Bounds,
    /// Bounds of full accuracy, where `first` falls short.
    tight: OnceLock<Bounds>,
    /// The root is strictly inside, and no other is inside or at an end.
    interval: Mutex<Option<Box<Interval<I>>>>,
    /// The value, once it is found to be rational.
    rational: OnceLock<Box<Rational<I>>>,
}

impl<I: Integer> Slot<I> {
    fn new(first: Bounds, interval: Option<Interval<I>>, rational: Option<Rational<I>>) -> Self {
        Self {
            first: rational.as_ref().map_or(first, Rational::bounds),
            tight: OnceLock::new(),
            interval: Mutex::new(interval.map(Box::new)),
            rational: rational.map_or_else(OnceLock::new, |value| Box::new(value).into()),
        }
    }

    fn within(polynomial: &Poly<I>, interval: Interval<I>) -> Self {
        let zero = polynomial.coefficients()[0].is_zero() && interval.lo.sign() != interval.hi.sign();
        Self::new(interval.bounds(), Some(interval), zero.then(|| Rational::from_i64(0)))
    }
}

/// Up to this degree, an exact evaluation or a gcd is cheaper than a refinement.
const SMALL_DEGREE: usize = 24;
/// Bounds whose width is at most this part of their magnitude are good enough for filters.
const TIGHT: f64 = 1.0 / (1u64 << TIGHT_BITS) as f64;
pub(super) const TIGHT_BITS: i64 = 36;
/// Wider bounds than this are worth a try in floats.
const ROUGH: f64 = 1e-6;
/// From this many bits on, Newton's method with fast multiplication overtakes the secants.
const LONG: i64 = 1500;

#[inline]
pub(super) fn is_tight(bounds: Bounds) -> bool {
    bounds.is_finite() && bounds.hi - bounds.lo <= TIGHT * bounds.hi.abs()
}

impl<I: Integer, F: Filter> Isolated<I, F> {
    fn all(polynomial: Poly<I>, wide: OnceLock<Wide>, roots: Vec<Slot<I>>) -> Vec<Self> {
        let shared = Arc::new(Shared { polynomial, wide, roots, minimal: OnceLock::new() });
        (0..shared.roots.len()).map(|index| Self { shared: shared.clone(), index, filter: PhantomData }).collect()
    }

    /// The roots of a primitive irreducible polynomial with a positive leading coefficient.
    pub(super) fn isolate_irreducible(minimal: &Poly<I>, control: &Control) -> Result<Vec<Self>> {
        let roots = Self::isolate(minimal, control)?;
        roots.first().map(|root| root.shared.minimal.get_or_init(Box::default));
        Ok(roots)
    }

    /// All roots of the polynomial in order, as roots of its irreducible factors. None if it is its only factor.
    fn by_factors(&self, control: &Control) -> Result<Vec<Self>> {
        let factors = self.polynomial().factors(control)?;
        let mut all: Vec<Self> = Vec::new();
        for (factor, _) in factors.iter().filter(|(factor, _)| factor != self.polynomial()) {
            let mut at = 0;
            for root in Self::isolate_irreducible(factor, control)? {
                while at < all.len() && all[at].compare(&root, control)?.is_lt() {
                    at += 1;
                }
                all.insert(at, root);
            }
        }
        Ok(all)
    }

    #[inline]
    fn slot(&self) -> &Slot<I> {
        &self.shared.roots[self.index]
    }

    pub(super) fn rational(&self) -> Option<&Rational<I>> {
        self.slot().rational.get().map(|value| &**value)
    }

    fn set_rational(&self, value: Rational<I>) {
        self.slot().rational.get_or_init(|| Box::new(value));
    }

    /// The best bounds that need no work.
    #[inline]
    pub(super) fn known_bounds(&self) -> Bounds {
        self.slot().tight.get().copied().unwrap_or(self.slot().first)
    }

    /// The isolating interval as it stands, of a number that was not born rational.
    fn interval(&self) -> Interval<I> {
        let stored = self.slot().interval.lock().unwrap_or_else(PoisonError::into_inner).as_deref().cloned();
        stored.or_else(|| Interval::from_bounds(self.slot().first)).expect("isolating bounds are finite")
    }

    /// Whether the polynomial rises through this root. Above the last root it has the sign of its leading coefficient,
    /// and each root changes that.
    pub(super) fn is_rising(&self) -> bool {
        let positive = self.polynomial().leading().is_some_and(|leading| leading.signum() == Sign::Positive);
        positive == ((self.shared.roots.len() - self.index) % 2 == 1)
    }

    /// The isolating interval, at most 2^−`precision` wide.
    #[inline(never)]
    fn refined(&self, precision: i64, control: &Control) -> Result<Interval<I>> {
        let mut interval = self.interval();
        if interval.is_within(precision) {
            return Ok(interval);
        }
        let bounds = interval.bounds();
        if F::ACTIVE
            && bounds.hi - bounds.lo > ROUGH * bounds.hi.abs()
            && let Some(found) = polish_exact::<I, F>(self.polynomial(), bounds, self.is_rising())
            && let Some(found) = Interval::from_bounds(found).filter(|it| interval.lo < it.lo && it.hi < interval.hi)
        {
            interval = found;
        }
        let mut bits = 128;
        while !interval.is_within(precision) {
            let wide = self.shared.wide.get_or_init(|| Wide::exact(self.polynomial()));
            let magnitude = size(&interval.lo).max(size(&interval.hi));
            let is_long = precision + magnitude > LONG;
            refine(wide, &mut interval, if is_long { precision.min(bits - magnitude) } else { precision }, control)?;
            if is_long {
                leap(self.polynomial(), wide, &mut interval, precision, control)?;
            }
            bits *= 2;
        }
        let mut stored = self.slot().interval.lock().unwrap_or_else(PoisonError::into_inner);
        if stored.as_ref().is_none_or(|stored| !stored.is_within(precision)) {
            *stored = Some(Box::new(interval.clone()));
        }
        Ok(interval)
    }

    /// The isolating interval with ends that agree in `bits` bits, of a number that is not zero.
    fn significant(&self, bits: i64, control: &Control) -> Result<Interval<I>> {
        let (mut interval, mut extra) = (self.interval(), 2);
        loop {
            let (least, most) =
                (size(&interval.lo).min(size(&interval.hi)), size(&interval.lo).max(size(&interval.hi)));
            if interval.lo.sign() == interval.hi.sign() && interval.is_within(bits - least) {
                return Ok(interval);
            }
            interval = self.refined(bits - most + extra, control)?;
            extra *= 2;
        }
    }

    /// The value if it is known to be rational, or is the first integer that its interval suggests. At a high degree
    /// that test costs less than the first refinement.
    fn rational_before_refining(&self) -> Option<&Rational<I>> {
        if self.polynomial().degree() > SMALL_DEGREE && self.rational().is_none() && self.slot().tight.get().is_none() {
            let Interval { lo, hi } = self.interval();
            let candidate = Dyadic::simplest_between(Some(&lo), Some(&hi));
            small_integer_root(self.polynomial(), &candidate).into_iter().for_each(|value| self.set_rational(value));
        }
        self.rational()
    }

    /// The value, if it is a fraction of small numbers: far cheaper to find than an equality by gcd.
    fn recognise(&self, control: &Control) -> Result<Option<&Rational<I>>> {
        if F::ACTIVE
            && self.rational().is_none()
            && let Some(value) = small_rational_root(&self.shared.polynomial, self.bounds(control)?)
        {
            // Bounds may be rounded outwards, past another root.
            let Interval { lo, hi } = self.interval();
            if Rational::from(lo) < value && value < Rational::from(hi) {
                self.set_rational(value);
            }
        }
        Ok(self.rational())
    }

    /// Whether this is a root of `other`, given an `interval` in which it is the only candidate, and whose ends are
    /// not common roots. The gcd has simple roots, so it then changes its sign.
    fn is_common_root(&self, other: &Poly<I>, interval: &Interval<I>, control: &Control) -> Result<bool> {
        let own = &self.shared.polynomial;
        let divisor = if own == other { Wide::exact(own) } else { Wide::exact(&own.gcd(other, control)?) };
        Ok(divisor.degree() > 0
            && divisor.sign_off_root(&interval.lo, control)? != divisor.sign_off_root(&interval.hi, control)?)
    }

    #[inline(never)]
    fn compare_closely(&self, other: &Self, control: &Control) -> Result<Ordering> {
        if F::ACTIVE
            && let Some(order) = self.bounds(control)?.compare(other.bounds(control)?)
        {
            return Ok(order);
        }
        if let Some(value) = other.recognise(control)? {
            return self.compare_rational(value, control);
        }
        if let Some(value) = self.recognise(control)? {
            return Ok(other.compare_rational(value, control)?.reverse());
        }
        let small = self.polynomial().degree().max(other.polynomial().degree()) <= SMALL_DEGREE;
        let (mut bits, mut distinct) = (if F::ACTIVE && small { 0 } else { 80 }, false);
        let (mut a, mut b) = (self.interval(), other.interval());
        loop {
            if a.hi <= b.lo || b.hi <= a.lo {
                return Ok(a.lo.cmp(&b.lo));
            }
            if bits > 0 {
                (a, b) = (self.significant(bits, control)?, other.significant(bits, control)?);
            }
            if !distinct && a.lo < b.hi && b.lo < a.hi {
                let common = Interval { lo: (&a.lo).max(&b.lo).clone(), hi: (&a.hi).min(&b.hi).clone() };
                if self.is_common_root(other.polynomial(), &common, control)? {
                    return Ok(Ordering::Equal);
                }
                distinct = true;
            }
            bits = (2 * bits).max(80);
        }
    }
}

impl<I: Integer, F: Filter> AlgebraicReal<I> for Isolated<I, F> {
    #[inline(never)]
    fn isolate(square_free: &Poly<I>, control: &Control) -> Result<Vec<Self>> {
        let (terms, wide) = (square_free.coefficients(), OnceLock::new());
        match terms {
            [] => return Err(Error::invalid("every number is a root of the zero polynomial")),
            [_] => return Ok(Vec::new()),
            [constant, slope] => {
                let slot = Slot::new(Bounds::UNKNOWN, None, Some(Rational::reduced(constant.negated(), slope.clone())));
                return Ok(Self::all(square_free.clone(), wide, vec![slot]));
            }
            _ => {}
        }
        let filtered = F::ACTIVE.then(|| {
            let exponent = -(square_free.height() as i64) / 2;
            let filtered = terms.iter().map(|term| F::from_bounds(Bounds::of_integer(term, exponent)));
            isolate_filtered(&filtered.collect::<SmallVec<[F; 17]>>())
        });
        let roots: Vec<_> = if let Some(all) = filtered.flatten() {
            all.into_iter().map(|bounds| Slot::new(bounds, None, small_dyadic_root(square_free, bounds))).collect()
        } else {
            let wide = wide.get_or_init(|| Wide::exact(square_free));
            let intervals = isolate_exact::<I, F>(square_free, wide, control)?;
            intervals.into_iter().map(|interval| Slot::within(square_free, interval)).collect()
        };
        Ok(if roots.is_empty() { Vec::new() } else { Self::all(square_free.clone(), wide, roots) })
    }

    fn from_isolating(square_free: &Poly<I>, intervals: Vec<Interval<I>>, control: &Control) -> Result<Vec<Self>> {
        if square_free.degree() < 2 {
            return Self::isolate(square_free, control);
        }
        let roots = intervals.into_iter().map(|interval| Slot::within(square_free, interval)).collect();
        Ok(Self::all(square_free.clone(), OnceLock::new(), roots))
    }

    fn from_rational(value: &Rational<I>) -> Self {
        let roots = vec![Slot::new(Bounds::UNKNOWN, None, Some(value.clone()))];
        let shared = Arc::new(Shared {
            polynomial: Poly::with_root(value),
            wide: OnceLock::new(),
            roots,
            minimal: OnceLock::new(),
        });
        Self { shared, index: 0, filter: PhantomData }
    }

    #[inline]
    fn polynomial(&self) -> &Poly<I> {
        &self.shared.polynomial
    }

    fn enclose(&self, precision: i64, control: &Control) -> Result<Interval<I>> {
        match self.rational_before_refining() {
            Some(value) => Ok(value.enclose(precision)),
            None => self.refined(precision, control),
        }
    }

    #[inline]
    fn compare(&self, other: &Self, control: &Control) -> Result<Ordering> {
        if Arc::ptr_eq(&self.shared, &other.shared) {
            return Ok(self.index.cmp(&other.index));
        }
        if F::ACTIVE
            && let Some(order) = self.known_bounds().compare(other.known_bounds())
        {
            return Ok(order);
        }
        self.compare_closely(other, control)
    }

    #[inline(never)]
    fn sign_of(&self, polynomial: &Poly<I>, control: &Control) -> Result<Sign> {
        if polynomial.degree() == 0 {
            return Ok(polynomial.leading().map_or(Sign::Zero, I::signum));
        }
        if F::ACTIVE {
            let (x, exponent) = (F::from_bounds(self.bounds(control)?), -(polynomial.height() as i64));
            let terms = polynomial.coefficients().iter().map(|term| F::from_bounds(Bounds::of_integer(term, exponent)));
            if let Some(sign) = terms.rev().reduce(|sum, term| sum * x + term).and_then(F::sign) {
                return Ok(sign);
            }
        }
        if let Some(value) = self.recognise(control)? {
            return Ok(polynomial.sign_at(value));
        }
        let wide = Wide::exact(polynomial);
        let mut bits = 64;
        loop {
            let interval = self.significant(bits, control)?;
            if let Some(sign) = sign_on(&wide, &interval, bits + 64, control)? {
                return Ok(sign);
            }
            let small = self.polynomial().degree().min(polynomial.degree()) <= SMALL_DEGREE;
            if bits == if small { 64 } else { 256 } && self.is_common_root(polynomial, &interval, control)? {
                return Ok(Sign::Zero);
            }
            bits *= 2;
        }
    }

    fn compare_rational(&self, value: &Rational<I>, control: &Control) -> Result<Ordering> {
        if let Some(own) = self.rational() {
            return Ok(own.cmp(value));
        }
        if F::ACTIVE
            && let Some(order) = self.known_bounds().compare(value.bounds())
        {
            return Ok(order);
        }
        let outside = |Interval { lo, hi }| {
            let below = (*value <= Rational::from(lo)).then_some(Ordering::Greater);
            below.or_else(|| (*value >= Rational::from(hi)).then_some(Ordering::Less))
        };
        let mut order = outside(self.interval());
        if order.is_none() && self.polynomial().degree() > SMALL_DEGREE {
            order = outside(self.refined(value.denominator().bit_length() as i64 + 48, control)?);
        }
        Ok(order.unwrap_or_else(|| {
            let sign = self.polynomial().sign_at(value);
            if sign == Sign::Zero {
                self.set_rational(value.clone());
            }
            if self.is_rising() { -sign } else { sign }.into()
        }))
    }

    #[inline]
    fn bounds(&self, control: &Control) -> Result<Bounds> {
        let slot = self.slot();
        if is_tight(slot.first) {
            return Ok(slot.first);
        }
        if let Some(&bounds) = slot.tight.get() {
            return Ok(bounds);
        }
        if self.rational_before_refining().is_none() {
            let interval = self.significant(TIGHT_BITS + 1, control)?;
            let bounds = interval.bounds();
            let inside = |value: &Rational<I>| value.as_dyadic().is_some_and(|at| interval.lo < at && at < interval.hi);
            match small_dyadic_root(self.polynomial(), bounds).filter(inside) {
                Some(value) => self.set_rational(value),
                None => return Ok(*slot.tight.get_or_init(|| bounds)),
            }
        }
        Ok(*slot.tight.get_or_init(|| self.rational().map_or(slot.first, Rational::bounds)))
    }

    fn to_rational(&self, control: &Control) -> Result<Option<Rational<I>>> {
        if self.rational().is_none() && self.shared.minimal.get().is_some_and(|others| others.is_empty()) {
            return Ok(None);
        }
        if let Some(value) = self.recognise(control)? {
            return Ok(Some(value.clone()));
        }
        let leading = self.polynomial().coefficient(self.polynomial().degree());
        rational_over(&leading, |bits| self.enclose(bits, control), |value| self.compare_rational(value, control))
    }

    fn minimal(&self, control: &Control) -> Result<Self> {
        if let Some(value) = self.rational() {
            return Ok(Self::from_rational(value));
        }
        let places = |roots: Vec<Self>| roots.into_iter().map(|root| (root.shared, root.index)).collect();
        Ok(match once(&self.shared.minimal, || self.by_factors(control).map(places))?.get(self.index) {
            Some((shared, index)) => Self { shared: shared.clone(), index: *index, filter: PhantomData },
            None => self.clone(),
        })
    }

    fn isolating_interval(&self, control: &Control) -> Result<Interval<I>> {
        let sibling = |index: usize| (index < self.shared.roots.len()).then(|| Self { index, ..self.clone() });
        let lo = Self::rational_between(self.index.checked_sub(1).and_then(sibling).as_ref(), Some(self), control)?;
        Ok(Interval { lo, hi: Self::rational_between(Some(self), sibling(self.index + 1).as_ref(), control)? })
    }
}

impl<I, F> Clone for Isolated<I, F> {
    #[inline]
    fn clone(&self) -> Self {
        Self { shared: self.shared.clone(), index: self.index, filter: PhantomData }
    }
}

impl<I: Integer, F: Filter> fmt::Debug for Isolated<I, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Bounds { lo, hi } = self.known_bounds();
        write!(f, "Real(root {} of degree {}, in [{lo:?}, {hi:?}])", self.index, self.polynomial().degree())
    }
}
