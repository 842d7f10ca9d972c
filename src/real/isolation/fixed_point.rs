//! Fixed-point numbers as runs of words in two's complement, lowest first, and synthetic division on them.

use std::ops::Range;

use smallvec::SmallVec;

use crate::number::{Dyadic, Integer};
use crate::{Control, Result};

/// The word that continues a number upwards from its `top`.
#[inline(always)]
fn fill(top: u64) -> u64 {
    (top as i64 >> 63) as u64
}

pub(super) fn negate(words: &mut [u64]) {
    let mut carry = true;
    for word in words {
        (*word, carry) = (!*word).overflowing_add(u64::from(carry));
    }
}

/// Appends the magnitude of `mantissa` · 2^`exponent`, without zeros on top, and returns the place of its first word.
pub(super) fn append<I: Integer>(words: &mut Vec<u64>, mantissa: &I, exponent: i64) -> i64 {
    let (start, shift) = (words.len(), exponent & 63);
    mantissa.write_words(words);
    if shift != 0 {
        let mut carry = 0;
        for word in &mut words[start..] {
            (*word, carry) = (*word << shift | carry, *word >> (64 - shift));
        }
        words.extend((carry != 0).then_some(carry));
    }
    exponent >> 6
}

/// `words` times 2^(64·`low`).
pub(super) fn to_dyadic<I: Integer>(words: &[u64], low: i64) -> Dyadic<I> {
    let mut magnitude = SmallVec::<[u64; 32]>::from_slice(words);
    let negative = words.last().is_some_and(|&top| fill(top) != 0);
    if negative {
        negate(&mut magnitude);
    }
    Dyadic::new(I::from_words(negative, &magnitude), 64 * low)
}

/// Numbers of which only the words in one window are kept. Each slot is a zero, the window, and a word of the sign.
pub(super) struct Slots {
    words: Vec<u64>,
    window: Range<i64>,
    width: usize,
}

impl Slots {
    pub(super) fn new(count: usize, window: Range<i64>) -> Self {
        let width = (window.end - window.start) as usize;
        Self { words: vec![0; count * (width + 2)], window, width }
    }

    #[inline]
    fn stride(&self) -> usize {
        self.width + 2
    }

    pub(super) fn window(&self) -> &Range<i64> {
        &self.window
    }

    #[inline]
    pub(super) fn get(&self, index: usize) -> &[u64] {
        &self.words[index * self.stride() + 1..][..self.width]
    }

    /// Stores a number that fits, or its opposite, to within one unit. `words` start with a zero, at place `low`, and
    /// end with a word of the sign.
    #[inline]
    pub(super) fn load(&mut self, index: usize, words: &[u64], low: i64, opposite: bool) {
        let (stride, flip) = (self.stride(), u64::from(opposite).wrapping_neg());
        let (slot, start) = (&mut self.words[index * stride..][1..stride], self.window.start - low);
        let (below, rest) = slot.split_at_mut((-start).clamp(0, stride as i64 - 1) as usize);
        let source = words.get(start.max(0) as usize..).unwrap_or_default();
        let (within, above) = rest.split_at_mut(source.len().min(rest.len()));
        below.iter_mut().for_each(|word| *word = flip);
        within.iter_mut().zip(source).for_each(|(word, source)| *word = source ^ flip);
        above.iter_mut().for_each(|word| *word = words[words.len() - 1] ^ flip);
    }

    /// Gives the slots from `first` on another window, in which they fit.
    pub(super) fn move_window(&mut self, first: usize, window: Range<i64>) {
        if window != self.window {
            let mut moved = Self::new(self.words.len() / self.stride(), window);
            for (index, words) in self.words.chunks_exact(self.stride()).enumerate().skip(first) {
                moved.load(index, words, self.window.start - 1, false);
            }
            *self = moved;
        }
    }

    /// An upper bound on log₂|slot k| + `weight(k)` from `first` on, for weights of at most 0.
    pub(super) fn largest(&self, first: usize, weight: impl Fn(usize) -> i64) -> i64 {
        let mut largest = i64::MIN;
        for (index, slot) in self.words.chunks_exact(self.stride()).enumerate().skip(first) {
            let (sign, mut at) = (fill(slot[self.width]), self.width);
            while at > 1 && slot[at] == sign && 64 * (self.window.start + at as i64) > largest {
                at -= 1;
            }
            let size = 64 * (self.window.start + at as i64) - i64::from((slot[at] ^ sign).leading_zeros());
            largest = largest.max(size + weight(index));
        }
        largest
    }

    /// From the top down to `first`, adds to slot k the next slot times `factor` over 2^(64·`lag(k)`), to within two
    /// units for each word of the factor. Every lag is at least the number of those words less one, and the sums fit.
    pub(super) fn divide(
        &mut self,
        first: usize,
        factor: &[u64],
        lag: impl Fn(usize) -> usize,
        control: &Control,
    ) -> Result<()> {
        let (mut end, batch) = (self.words.len() / self.stride() - 1, 1 + (1 << 20) / (self.width * factor.len()));
        while end > first {
            let range = end.saturating_sub(batch).max(first)..end;
            if range.len() * self.width * factor.len() >= 1 << 10 {
                control.check()?;
            }
            end = range.start;
            // A known width unrolls the chain of carries.
            match self.width {
                3 => self.steps(3, range, factor, &lag),
                4 => self.steps(4, range, factor, &lag),
                5 => self.steps(5, range, factor, &lag),
                width => self.steps(width, range, factor, &lag),
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn steps(&mut self, width: usize, range: Range<usize>, factor: &[u64], lag: impl Fn(usize) -> usize) {
        let (stride, mut product) = (width + 2, SmallVec::<[u64; 16]>::from_elem(0, width + 3));
        let product = &mut product[..];
        for index in range.rev() {
            let (slot, next) = self.words[index * stride..][..2 * stride].split_at_mut(stride);
            let (sum, lag) = (&mut slot[1..=width], lag(index));
            if let (&[digit], 0..=1) = (factor, lag) {
                // Modulo the window, a signed product is the unsigned one of the extended words.
                let source = &next[lag..][..=width];
                let mut carry = source[0].carrying_mul(digit, 0).1;
                for at in 0..width {
                    (sum[at], carry) = source[at + 1].carrying_mul_add(digit, sum[at], carry);
                }
            } else {
                add_high_product(sum, next, factor, lag, product);
            }
            slot[width + 1] = fill(slot[width]);
        }
    }
}

/// Adds the words of `slot` · `factor` from `lag` + 1 on. Each row leaves out less than one unit, below column `lag`.
#[inline(always)]
fn add_high_product(sum: &mut [u64], slot: &[u64], factor: &[u64], lag: usize, product: &mut [u64]) {
    let (sign, mut length) = (slot[slot.len() - 1], slot.len() - 1);
    while length > 1 && slot[length - 1] == sign {
        length -= 1;
    }
    // The slot is the unsigned number of `length` words, less 2^(64·length) if it is negative.
    let first = lag.saturating_sub(length);
    let Some(digits) = factor.get(first..).filter(|digits| !digits.is_empty()) else { return };
    let (shortest, mut borrow) = (length + first - lag, false);
    product[..shortest].fill(0);
    for (&digit, count) in digits.iter().zip(shortest..) {
        let mut carry = 0;
        for (word, source) in product[..count].iter_mut().zip(&slot[length - count..length]) {
            (*word, carry) = source.carrying_mul_add(digit, *word, carry);
        }
        product[count] = carry;
    }
    for (word, digit) in product[shortest..].iter_mut().zip(digits) {
        (*word, borrow) = word.borrowing_sub(digit & sign, borrow);
    }
    let (top, mut carry) = (shortest + digits.len(), false);
    product[top] = u64::from(borrow).wrapping_neg();
    for (word, at) in sum.iter_mut().zip(1..) {
        (*word, carry) = word.carrying_add(product[top.min(at)], carry);
    }
}
