//! What an isolated root answers: its order, signs, intervals and minimal polynomial.

use std::cmp::Ordering;
use std::marker::PhantomData;
use std::sync::{Arc, OnceLock};

use smallvec::SmallVec;

use super::{Isolated, SMALL_DEGREE, Shared, Slot, TIGHT_BITS, is_tight};
use crate::internal::Internal;
use crate::lazy::once;
use crate::number::{Bounds, Filter, Integer, Interval, Rational, Sign};
use crate::polynomial::Poly;
use crate::real::isolation::{Wide, isolate_exact, isolate_filtered, sign_on, small_dyadic_root};
use crate::real::{AlgebraicReal, rational_over};
use crate::{Control, Error, Result};

impl<I: Integer, F: Filter> Isolated<I, F> {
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

    fn from_isolating(
        square_free: &Poly<I>,
        intervals: Vec<Interval<I>>,
        _: Internal,
        control: &Control,
    ) -> Result<Vec<Self>> {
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
