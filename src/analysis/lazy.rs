//! Computing things once, and searching with comparisons that can be stopped.

use std::cmp::Ordering;
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

use crate::number::{Dyadic, Integer, Interval, Rational};
use crate::{Control, Error, Result};

/// The content of `cell`, computed if it is missing. Two threads may both compute it: waiting for one another could
/// deadlock, since the computation may hand work to rayon.
pub(crate) fn once<T>(cell: &OnceLock<T>, compute: impl FnOnce() -> Result<T>) -> Result<&T> {
    if let Some(value) = cell.get() {
        return Ok(value);
    }
    let value = compute()?;
    Ok(cell.get_or_init(|| value))
}

/// Caches are whole after every step, so a panic elsewhere does not spoil them.
pub(crate) fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Tries `attempt` at doubling precision until it answers. The caller knows why it will.
pub(crate) fn sharpen<T>(control: &Control, mut attempt: impl FnMut(u64) -> Result<Option<T>>) -> Result<T> {
    let mut precision = 64;
    loop {
        control.check()?;
        if let Some(answer) = attempt(precision)? {
            return Ok(answer);
        }
        precision *= 2;
    }
}

/// Which of some distinct numbers `target` is, given that it is one of them. Both closures enclose to a precision.
pub(crate) fn identify<I: Integer>(
    candidates: impl IntoIterator<Item = usize>,
    candidate: impl Fn(usize, i64) -> Result<Interval<I>>,
    target: impl Fn(i64) -> Result<Interval<I>>,
    control: &Control,
) -> Result<usize> {
    let mut left: Vec<usize> = candidates.into_iter().collect();
    let mut precision = 16;
    while left.len() > 1 {
        control.check()?;
        let around = target(precision)?;
        for index in std::mem::take(&mut left) {
            left.extend(candidate(index, precision)?.overlaps(&around).then_some(index));
        }
        precision *= 2;
    }
    left.pop().ok_or_else(|| Error::broken("a number is none of the roots that it must be among"))
}

/// The simplest dyadic strictly between two numbers, where `None` is infinite. It does not depend on how tightly
/// `enclose` bounds them. `compare` orders one of them against a rational.
pub(crate) fn simplest_between<I: Integer, T: Copy>(
    [below, above]: [Option<T>; 2],
    enclose: impl Fn(T, i64) -> Result<Interval<I>>,
    compare: impl Fn(T, &Rational<I>) -> Result<Ordering>,
    control: &Control,
) -> Result<Dyadic<I>> {
    let mut lo = below.map(|end| enclose(end, 32)).transpose()?.map(|around| around.lo);
    let mut hi = above.map(|end| enclose(end, 32)).transpose()?.map(|around| around.hi);
    loop {
        control.check()?;
        let simplest = Dyadic::simplest_between(lo.as_ref(), hi.as_ref());
        let value = simplest.clone().into();
        match (below, above) {
            (Some(end), _) if compare(end, &value)?.is_ge() => lo = Some(simplest),
            (_, Some(end)) if compare(end, &value)?.is_le() => hi = Some(simplest),
            _ => return Ok(simplest),
        }
    }
}

/// The place of a number in an ascending list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Position {
    /// Before the entry of this index, and after the one before it.
    Between(usize),
    /// Equal to the entry of this index.
    At(usize),
}

impl Position {
    /// Binary search. `compare` orders the number against an entry.
    #[inline]
    pub(crate) fn search<T>(list: &[T], mut compare: impl FnMut(&T) -> Result<Ordering>) -> Result<Self> {
        let (mut lo, mut hi) = (0, list.len());
        while lo < hi {
            let middle = (lo + hi) / 2;
            match compare(&list[middle])? {
                Ordering::Less => hi = middle,
                Ordering::Equal => return Ok(Self::At(middle)),
                Ordering::Greater => lo = middle + 1,
            }
        }
        Ok(Self::Between(lo))
    }

    /// The gap just to the right, which is also the index of the next entry.
    #[inline]
    pub(crate) fn right(self) -> usize {
        match self {
            Self::Between(gap) => gap,
            Self::At(entry) => entry + 1,
        }
    }

    /// The gap just to the left.
    #[inline]
    pub(crate) fn left(self) -> usize {
        match self {
            Self::Between(index) | Self::At(index) => index,
        }
    }
}
