//! Polynomials in one variable whose real coefficients are known to any precision, and their roots.

use std::fmt;
use std::sync::{Arc, Mutex};

use super::refine::refine_stream;
use super::search::isolate_stream;
use crate::lazy::{locked, sharpen};
use crate::number::{BigBall, Dyadic, Filter, Integer, Interval, Rational};
use crate::{Control, Result};

type Balls<I> = Vec<BigBall<I>>;
type Compute<I> = dyn Fn(u64, &Control) -> Result<Balls<I>> + Send + Sync;

struct Source<I, C: ?Sized> {
    known: Mutex<Vec<(u64, Arc<Balls<I>>)>>,
    compute: C,
}

/// One fixed real polynomial with a non-zero leading coefficient, as balls that shrink to its coefficients as the
/// precision grows.
#[derive(Clone)]
pub(crate) struct Stream<I>(Arc<Source<I, Compute<I>>>);

impl<I> fmt::Debug for Stream<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Stream")
    }
}

impl<I: Integer> Stream<I> {
    pub(crate) fn new(compute: impl Fn(u64, &Control) -> Result<Balls<I>> + Send + Sync + 'static) -> Self {
        Self(Arc::new(Source { known: Mutex::new(Vec::new()), compute }))
    }

    /// The coefficients, lowest first.
    pub(crate) fn at(&self, precision: u64, control: &Control) -> Result<Arc<Balls<I>>> {
        let precision = precision.max(64).next_power_of_two();
        if let Some((_, balls)) = locked(&self.0.known).iter().find(|(known, _)| *known == precision) {
            return Ok(balls.clone());
        }
        control.check()?;
        let balls = Arc::new((self.0.compute)(precision, control)?);
        locked(&self.0.known).push((precision, balls.clone()));
        Ok(balls)
    }

    pub(crate) fn value(&self, at: &BigBall<I>, precision: u64, control: &Control) -> Result<BigBall<I>> {
        Ok(at.horner(&self.at(precision, control)?, precision))
    }

    pub(crate) fn derivative(&self) -> Self {
        let original = self.clone();
        Self::new(move |precision, control| {
            let terms = original.at(precision, control)?;
            Ok(terms
                .iter()
                .zip(0..)
                .skip(1)
                .map(|(term, power)| term.mul(&BigBall::from_i64(power), precision))
                .collect())
        })
    }

    /// The linear factor of the simple root that `around` isolates.
    pub(crate) fn linear_factor(&self, around: Interval<I>) -> Self {
        let (original, known) = (self.clone(), Mutex::new(around));
        Self::new(move |precision, control| {
            let around = locked(&known).clone();
            let root =
                refine_stream(&|bits| Ok(original.at(bits, control)?.to_vec()), &around, precision as i64, control)?;
            let factor = vec![BigBall::from_interval(&root), BigBall::from_i64(-1)];
            *locked(&known) = root;
            Ok(factor)
        })
    }

    /// y^`order` times this polynomial at y^`stride`.
    pub(crate) fn inflated(&self, stride: usize, order: usize) -> Self {
        let inner = self.clone();
        Self::new(move |precision, control| {
            let mut terms = Vec::new();
            for (power, term) in inner.at(precision, control)?.iter().enumerate() {
                terms.resize(order + stride * power, BigBall::from_i64(0));
                terms.push(term.clone());
            }
            Ok(terms)
        })
    }

    /// This polynomial at s·y − a, where `origin` is a/s.
    pub(crate) fn back_from(&self, origin: &Rational<I>) -> Self {
        let inner = self.clone();
        let [scale, offset] = [origin.denominator(), origin.numerator()].map(BigBall::from_integer);
        Self::new(move |precision, control| {
            let mut sum: Balls<I> = Vec::new();
            for term in inner.at(precision, control)?.iter().rev() {
                let mut next = vec![term.clone()];
                for old in &sum {
                    let last = next.pop().map(|last| last.sub(&old.mul(&offset, precision), precision));
                    next.extend(last.into_iter().chain([old.mul(&scale, precision)]));
                }
                sum = next;
            }
            Ok(sum)
        })
    }

    /// The quotient by a polynomial that is known to divide this one.
    pub(crate) fn quotient(&self, divisor: &Self) -> Self {
        let (dividend, divisor) = (self.clone(), divisor.clone());
        Self::new(move |precision, control| {
            sharpen(control, |raised| {
                let precision = precision * (raised / 64);
                Ok(divide(&dividend.at(precision, control)?, &divisor.at(precision, control)?, precision))
            })
        })
    }
}

/// Long division from the top; `None` while the divisor's leading coefficient is not clear of zero.
fn divide<I: Integer>(dividend: &[BigBall<I>], divisor: &[BigBall<I>], precision: u64) -> Option<Balls<I>> {
    let (leading, lower) = divisor.split_last()?;
    let inverse = BigBall::from_i64(1).div(leading, precision)?;
    let mut quotient: Balls<I> = Vec::new();
    for term in dividend[lower.len()..].iter().rev() {
        let products = quotient.iter().rev().zip(lower.iter().rev()).map(|(a, b)| a.mul(b, precision));
        let rest = products.fold(term.clone(), |rest, product| rest.sub(&product, precision));
        quotient.push(rest.mul(&inverse, precision));
    }
    quotient.reverse();
    Some(quotient)
}

/// The distinct real roots of a [`Stream`], ascending.
#[derive(Debug)]
pub(crate) struct StreamRoots<I> {
    /// Has the same real roots, each simple.
    simple: Stream<I>,
    intervals: Vec<Mutex<Interval<I>>>,
    pub(crate) multiplicities: Vec<u32>,
}

impl<I: Integer> StreamRoots<I> {
    /// `gcd` is that of the polynomial and its derivative; `None` if every real root is simple.
    pub(crate) fn new<F: Filter>(polynomial: &Stream<I>, gcd: Option<&Stream<I>>, control: &Control) -> Result<Self> {
        let simple = gcd.map_or_else(|| polynomial.clone(), |gcd| polynomial.quotient(gcd));
        let intervals = isolate_stream::<I, F>(&|precision| Ok(simple.at(precision, control)?.to_vec()), control)?;
        let multiplicities = vec![1; intervals.len()];
        let mut roots = Self { simple, intervals: intervals.into_iter().map(Mutex::new).collect(), multiplicities };
        if let Some(gcd) = gcd {
            // f′/f = w/s with s = f/gcd and w = f′/gcd, so the multiplicity of a root is the residue w/s′ there.
            let (above, below) = (polynomial.derivative().quotient(gcd), roots.simple.derivative());
            for index in 0..roots.len() {
                roots.multiplicities[index] = sharpen(control, |precision| {
                    let root = roots.ball(index, precision / 2, control)?;
                    if gcd.value(&root, precision, control)?.is_nonzero() {
                        return Ok(Some(1));
                    }
                    let (above, below) =
                        (above.value(&root, precision, control)?, below.value(&root, precision, control)?);
                    let Some(bounds) = above.div(&below, precision).map(|residue| residue.bounds()) else {
                        return Ok(None);
                    };
                    Ok((bounds.lo.ceil() == bounds.hi.floor()).then_some(bounds.hi.floor() as u32))
                })?;
            }
        }
        Ok(roots)
    }

    pub(crate) fn len(&self) -> usize {
        self.intervals.len()
    }

    /// An interval that holds this root strictly inside and no other, and is disjoint from theirs.
    pub(crate) fn interval(&self, index: usize) -> Interval<I> {
        locked(&self.intervals[index]).clone()
    }

    /// [`interval`](Self::interval), at most 2^−`precision` wide.
    pub(crate) fn enclose(&self, index: usize, precision: i64, control: &Control) -> Result<Interval<I>> {
        let known = self.interval(index);
        if known.is_within(precision) {
            return Ok(known);
        }
        let refined = refine_stream(&|bits| Ok(self.simple.at(bits, control)?.to_vec()), &known, precision, control)?;
        *locked(&self.intervals[index]) = refined.clone();
        Ok(refined)
    }

    pub(crate) fn ball(&self, index: usize, precision: u64, control: &Control) -> Result<BigBall<I>> {
        Ok(BigBall::from_interval(&self.enclose(index, precision as i64, control)?))
    }

    /// Whether a proper `divisor` of `polynomial`, whose roots these are, vanishes at one of them.
    ///
    /// If it does not, its value shows that at some precision. If it does, the root's multiplicity in the quotient is
    /// lower than in the polynomial, so that one of the first derivatives of the quotient shows it.
    pub(crate) fn is_root_of(
        &self,
        index: usize,
        polynomial: &Stream<I>,
        divisor: &Stream<I>,
        control: &Control,
    ) -> Result<bool> {
        let derivatives = std::iter::successors(Some(polynomial.quotient(divisor)), |stream| Some(stream.derivative()));
        let witnesses: Vec<Stream<I>> = derivatives.take(self.multiplicities[index] as usize).collect();
        sharpen(control, |precision| {
            let root = self.ball(index, precision / 2, control)?;
            if divisor.value(&root, precision, control)?.is_nonzero() {
                return Ok(Some(false));
            }
            for witness in &witnesses {
                if witness.value(&root, precision, control)?.is_nonzero() {
                    return Ok(Some(true));
                }
            }
            Ok(None)
        })
    }

    /// Short dyadics, one more than there are roots: below all of them, between neighbours, and above all.
    pub(crate) fn separators(&self) -> Vec<Dyadic<I>> {
        let intervals: Vec<Interval<I>> = (0..self.len()).map(|index| self.interval(index)).collect();
        let separator = |gap: usize| {
            let (below, above) =
                (gap.checked_sub(1).map(|below| &intervals[below].hi), intervals.get(gap).map(|above| &above.lo));
            // Far from the roots, the polynomial stays clear of zero for longest.
            let one = Dyadic::from_i64(1);
            match (below, above) {
                (Some(below), Some(above)) => {
                    let middle = below.midpoint(above);
                    Dyadic::simplest_between(Some(&below.midpoint(&middle)), Some(&middle.midpoint(above)))
                }
                _ => {
                    Dyadic::simplest_between(below.map(|end| end + &one).as_ref(), above.map(|end| end - &one).as_ref())
                }
            }
        };
        (0..=self.len()).map(separator).collect()
    }
}
