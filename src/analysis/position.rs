//! Searching with comparisons that can be stopped.

use std::cmp::Ordering;

use crate::Result;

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
