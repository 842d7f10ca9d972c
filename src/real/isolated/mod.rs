//! A root of a known polynomial, with an interval that isolates it, and how that shrinks.

mod answers;

use std::fmt;
use std::marker::PhantomData;
use std::sync::{Arc, Mutex, OnceLock};

use super::AlgebraicReal;
use super::isolation::{Wide, leap, polish_exact, refine, size, small_integer_root, small_rational_root};
use crate::lazy::locked;
use crate::number::{Bounds, Dyadic, Filter, Integer, Interval, Rational, Sign};
use crate::polynomial::Poly;
use crate::{Control, Result};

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
        let stored = locked(&self.slot().interval).as_deref().cloned();
        stored.or_else(|| Interval::from_bounds(self.slot().first)).expect("isolating bounds are finite")
    }

    /// What refinement has found of −x, if the polynomial is even or odd.
    fn opposite(&self) -> Option<Interval<I>> {
        let slot = self.shared.roots.iter().rev().nth(self.index)?;
        let is_symmetric = self.polynomial().stride().is_multiple_of(2);
        is_symmetric.then(|| locked(&slot.interval).as_deref().cloned())?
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
        if precision > 64
            && let Some(Interval { lo, hi }) = self.opposite().filter(|it| it.is_within(precision))
        {
            interval = Interval { lo: interval.lo.max(-hi), hi: interval.hi.min(-lo) };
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
        let mut stored = locked(&self.slot().interval);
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
