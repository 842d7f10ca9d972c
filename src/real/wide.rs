//! A polynomial on plain words, and the one multi-precision operation that isolation, refinement and signs need: its
//! Taylor expansion around a dyadic point, to a given absolute error.
//!
//! Errors are measured in the norm ‖e‖ = Σ|eⱼ|·wʲ of e(c + s) = Σ eⱼsʲ, for centre c and radius w. It bounds e on the
//! disc, and every Bernstein coefficient of e on [c, c ± w]; and ‖xⁱ(x − c)ʲ‖ = rⁱwʲ for the reach r = |c| + w.
//! Term j comes from the j-th division by x − c. Whatever that division drops from the coefficient of xⁱ changes the
//! polynomial by that much times xⁱ(x − c)ʲ, so it may drop all words below the allowed error divided by rⁱwʲ.

use crate::number::{BigBall, Dyadic, Integer, Sign};
use crate::polynomial::Poly;
use crate::{Control, Result};

/// The size of zero: far below that of any number in memory, and far from overflow.
pub(super) const NOTHING: i64 = -(1 << 44);

/// An `s` with 2^(s−1) ≤ |`value`| < 2^s, or [`NOTHING`].
#[inline]
pub(super) fn size<I: Integer>(value: &Dyadic<I>) -> i64 {
    value.size().unwrap_or(NOTHING)
}

/// An `s` with `count` < 2^s.
#[inline]
pub(super) fn bits(count: usize) -> i64 {
    i64::from(usize::BITS - count.leading_zeros())
}

/// An upper bound on a binary logarithm, in units of 2⁻¹⁴.
#[derive(Clone, Copy)]
pub(super) struct Log(i64);

impl Log {
    const FRACTION: u32 = 14;

    /// Each squaring yields one bit. Everything rounds up.
    pub(super) fn of<I: Integer>(value: &Dyadic<I>) -> Self {
        let Some(size) = value.size() else { return Self(NOTHING) };
        let top = value.mantissa().top_word();
        let (mut log, mut scaled) = (size - 1, ((top << top.leading_zeros()) >> 33) + 1);
        for _ in 0..Self::FRACTION {
            let square = scaled * scaled;
            let bit = u32::from(square >= 1 << 61);
            (log, scaled) = (2 * log + i64::from(bit), square.div_ceil(1 << (30 + bit)));
        }
        Self(log + 1)
    }

    /// An `s` such that the number to this power is at most 2^s.
    #[inline]
    pub(super) fn power(self, exponent: usize) -> i64 {
        -((-self.0).saturating_mul(exponent as i64) >> Self::FRACTION)
    }
}

/// Words in two's complement, lowest first, times 2^(64·`low`). Zero has no words.
#[derive(Clone, Copy)]
struct Number<'a> {
    words: &'a [u64],
    low: i64,
}

impl Number<'_> {
    const ZERO: Self = Self { words: &[], low: 0 };

    /// The word that repeats above the last.
    #[inline]
    fn fill(self) -> u64 {
        self.words.last().map_or(0, |&top| (top as i64 >> 63) as u64)
    }

    /// An `s` such that the magnitude is at most 2^s.
    #[inline]
    fn size(self) -> i64 {
        self.words.last().map_or(NOTHING, |top| 64 * self.high() - i64::from((top ^ self.fill()).leading_zeros()))
    }

    #[inline]
    fn high(self) -> i64 {
        self.low + self.words.len() as i64
    }

    /// Without the words below `low`, which changes it by less than 2^(64·`low`).
    #[inline]
    fn cut(self, low: i64) -> Self {
        let dropped = (low - self.low).clamp(0, self.words.len() as i64);
        Self { words: &self.words[dropped as usize..], low: self.low + dropped }
    }

    fn to_dyadic<I: Integer>(self, scratch: &mut Vec<u64>) -> Dyadic<I> {
        scratch.clear();
        scratch.extend_from_slice(self.words);
        if self.fill() != 0 {
            negate(scratch);
        }
        Dyadic::new(I::from_words(self.fill() != 0, scratch), 64 * self.low)
    }
}

fn negate(words: &mut [u64]) {
    let mut carry = true;
    for word in words {
        (*word, carry) = (!*word).overflowing_add(u64::from(carry));
    }
}

/// Appends the magnitude of `mantissa` · 2^`exponent` and a zero word on top, and returns the place of its first word.
fn append<I: Integer>(words: &mut Vec<u64>, mantissa: &I, exponent: i64) -> i64 {
    let (start, shift) = (words.len(), exponent & 63);
    mantissa.write_words(words);
    if shift != 0 {
        let mut carry = 0;
        for word in &mut words[start..] {
            (*word, carry) = (*word << shift | carry, *word >> (64 - shift));
        }
        words.push(carry);
    }
    words.push(0);
    exponent >> 6
}

/// A list of numbers in one allocation.
#[derive(Clone, Default)]
struct Row {
    words: Vec<u64>,
    /// Where each number starts and ends in `words`, and its `low`.
    places: Vec<(usize, usize, i64)>,
}

impl Row {
    #[inline]
    fn get(&self, index: usize) -> Number<'_> {
        let (start, end, low) = self.places[index];
        Number { words: &self.words[start..end], low }
    }

    /// Makes a number of the words from `start` on, without those on top that only repeat its sign.
    #[inline]
    fn close(&mut self, start: usize, low: i64) {
        while let [.., below, top] = self.words[start..]
            && top == (below as i64 >> 63) as u64
        {
            self.words.pop();
        }
        if self.words[start..] == [0] {
            self.words.pop();
        }
        self.places.push((start, self.words.len(), low));
    }

    fn push<I: Integer>(&mut self, mantissa: &I, exponent: i64) {
        let start = self.words.len();
        let low = append(&mut self.words, mantissa, exponent);
        if mantissa.signum() == Sign::Negative {
            negate(&mut self.words[start..]);
        }
        self.close(start, low);
    }

    /// Appends `a` + `b`, or `a` − `b`.
    #[inline]
    fn push_sum(&mut self, a: Number, b: Number, subtract: bool) {
        let start = self.words.len();
        if b.words.is_empty() {
            self.words.extend_from_slice(a.words);
            return self.close(start, a.low);
        }
        let a = if a.words.is_empty() { Number { words: &[], low: b.low } } else { a };
        let (low, high) = (a.low.min(b.low), a.high().max(b.high()) + 1);
        self.words.resize(start + (a.low - low) as usize, 0);
        self.words.extend_from_slice(a.words);
        self.words.resize(start + (high - low) as usize, a.fill());
        let (flip, mut carry) = (u64::from(subtract).wrapping_neg(), subtract);
        let (within, above) = self.words[start + (b.low - low) as usize..].split_at_mut(b.words.len());
        for (word, other) in within.iter_mut().zip(b.words) {
            (*word, carry) = word.carrying_add(other ^ flip, carry);
        }
        for word in above {
            (*word, carry) = word.carrying_add(b.fill() ^ flip, carry);
        }
        self.close(start, low);
    }
}

/// `signed` times the unsigned `factor`, both not empty.
#[inline]
fn multiply(signed: Number, factor: &[u64], product: &mut Vec<u64>) {
    let (length, mut carry) = (signed.words.len(), 0);
    product.clear();
    product.extend(signed.words.iter().map(|word| {
        let low;
        (low, carry) = word.carrying_mul(factor[0], carry);
        low
    }));
    product.push(carry);
    for (row, &digit) in factor.iter().enumerate().skip(1) {
        let mut carry = 0;
        for (sum, word) in product[row..].iter_mut().zip(signed.words) {
            (*sum, carry) = word.carrying_mul_add(digit, *sum, carry);
        }
        product.push(carry);
    }
    // Read as unsigned, a negative number is 2^(64·length) too large.
    let (mask, mut borrow) = (signed.fill(), false);
    for (word, digit) in product[length..].iter_mut().zip(factor) {
        (*word, borrow) = word.borrowing_sub(digit & mask, borrow);
    }
}

/// A real polynomial whose coefficients are known exactly, or each within a radius.
#[derive(Clone)]
pub(super) struct Wide {
    /// The highest power first, as division meets them.
    row: Row,
    /// For each of `row`, a size above its error. Empty if all are exact.
    radii: Vec<i64>,
}

impl Wide {
    /// The polynomial is not zero.
    pub(super) fn exact<I: Integer>(polynomial: &Poly<I>) -> Self {
        let mut row = Row::default();
        polynomial.coefficients().iter().rev().for_each(|term| row.push(term, 0));
        Self { row, radii: Vec::new() }
    }

    pub(super) fn from_balls<I: Integer>(balls: &[BigBall<I>]) -> Self {
        let mut row = Row::default();
        balls.iter().rev().for_each(|ball| row.push(ball.mid().mantissa(), ball.mid().exponent()));
        Self { row, radii: balls.iter().rev().map(|ball| ball.radius_size().unwrap_or(NOTHING)).collect() }
    }

    /// xⁿ·p(1/x), which counts as of the same degree.
    pub(super) fn reversed(&self) -> Self {
        let mut reversed = self.clone();
        reversed.row.places.reverse();
        reversed.radii.reverse();
        reversed
    }

    pub(super) fn is_exact(&self) -> bool {
        self.radii.is_empty()
    }

    pub(super) fn degree(&self) -> usize {
        self.row.places.len() - 1
    }

    /// For each power from 0 up, an `s` such that its true coefficient is at most 2^s in magnitude.
    pub(super) fn sizes(&self) -> Vec<i64> {
        let size = |index| self.row.get(index).size();
        let with_error = |index| self.radii.get(index).map_or(size(index), |&radius| size(index).max(radius) + 1);
        (0..=self.degree()).rev().map(with_error).collect()
    }

    /// The size of the largest term at this reach.
    pub(super) fn majorant(&self, reach: Log) -> i64 {
        let degree = self.degree();
        (0..=degree).map(|index| self.row.get(index).size() + reach.power(degree - index)).fold(NOTHING, i64::max)
    }

    /// The least `noise` that the errors of the coefficients allow at this reach.
    pub(super) fn floor(&self, reach: Log) -> i64 {
        let terms = self.radii.iter().rev().enumerate().map(|(power, radius)| radius + reach.power(power));
        terms.fold(NOTHING, i64::max) + bits(self.radii.len()) + 1
    }

    /// The first Taylor coefficients at `centre`. If `noise` is at least the [`floor`](Self::floor), they are those of
    /// a polynomial within 2^`noise` of this one in the norm of the disc. That polynomial has no further terms, unless
    /// `limit` ends the list.
    pub(super) fn expand<I: Integer>(
        &self,
        disc: &Disc<I>,
        noise: i64,
        limit: usize,
        control: &Control,
    ) -> Result<Vec<Dyadic<I>>> {
        let (count, mut product) = (self.row.places.len(), Vec::new());
        if disc.centre.sign() == Sign::Zero {
            return Ok((0..count).rev().take(limit).map(|index| self.row.get(index).to_dyadic(&mut product)).collect());
        }
        // Half the noise is for the two cuts in each of fewer than count² steps, and for the quotient that is left.
        let place = noise - 2 * bits(count) - 3;
        let mut factor = Vec::new();
        let mut factor_low = append(&mut factor, disc.centre.mantissa(), disc.centre.exponent());
        let (first, last) = (factor.iter().position(|&word| word != 0), factor.iter().rposition(|&word| word != 0));
        let factor = &factor[first.unwrap_or(0)..=last.unwrap_or(0)];
        factor_low += first.unwrap_or(0) as i64;
        let negative = disc.centre.sign() == Sign::Negative;

        let (mut terms, mut dividend, mut quotient) = (Vec::new(), Row::default(), Row::default());
        let mut work = 0;
        for order in 0..count.min(limit) {
            let source = if order == 0 { &self.row } else { &dividend };
            let (degree, place) = (count - 1 - order, place - disc.radius.power(order));
            let (mut left, mut sum) = (NOTHING, Number::ZERO);
            quotient.words.clear();
            quotient.places.clear();
            for index in 0..=degree {
                let low = (place - disc.reach.power(degree - index)) >> 6;
                let mut carried = Number::ZERO;
                if !sum.words.is_empty() {
                    left = left.max(sum.size() + disc.reach.power(degree - index));
                    multiply(sum, factor, &mut product);
                    carried = Number { words: &product, low: sum.low + factor_low }.cut(low);
                    work += sum.words.len() * factor.len();
                }
                quotient.push_sum(source.get(index).cut(low), carried, negative);
                sum = quotient.get(index);
                if work > 1 << 20 {
                    control.check()?;
                    work = 0;
                }
            }
            terms.push(sum.to_dyadic(&mut product));
            if left + disc.radius.power(1) <= place {
                break;
            }
            std::mem::swap(&mut dividend, &mut quotient);
        }
        Ok(terms)
    }

    /// The value at `x`, to `precision` bits below the largest term where the coefficients allow.
    pub(super) fn value<I: Integer>(&self, x: &Dyadic<I>, precision: i64, control: &Control) -> Result<Value<I>> {
        let disc = Disc { centre: x, radius: Log(NOTHING), reach: Log::of(x) };
        let (wanted, floor) = (self.majorant(disc.reach) - precision, self.floor(disc.reach));
        let noise = wanted.max(floor);
        let value = self.expand(&disc, noise, 1, control)?.swap_remove(0);
        Ok(Value { value, noise, precision, starved: wanted < floor && !self.is_exact() })
    }

    /// The sign of an exact polynomial at a point that is not a root.
    pub(super) fn sign_off_root<I: Integer>(&self, x: &Dyadic<I>, control: &Control) -> Result<Sign> {
        let mut precision = x.mantissa().bit_length() as i64 + 64;
        loop {
            if let Some(sign) = self.value(x, precision, control)?.sign() {
                return Ok(sign);
            }
            precision *= 2;
        }
    }
}

/// Where a polynomial is expanded.
pub(super) struct Disc<'a, I> {
    pub(super) centre: &'a Dyadic<I>,
    pub(super) radius: Log,
    pub(super) reach: Log,
}

impl<'a, I: Integer> Disc<'a, I> {
    pub(super) fn new(centre: &'a Dyadic<I>, radius: &Dyadic<I>) -> Self {
        let far = if centre.sign() == Sign::Negative { centre - radius } else { centre + radius };
        Self { centre, radius: Log::of(radius), reach: Log::of(&far) }
    }
}

/// A value within 2^`noise`.
pub(super) struct Value<I> {
    pub(super) value: Dyadic<I>,
    pub(super) noise: i64,
    /// What was asked for.
    pub(super) precision: i64,
    /// Whether the errors of the coefficients kept it from that.
    pub(super) starved: bool,
}

impl<I: Integer> Value<I> {
    /// The sign, if it is certain and not zero.
    pub(super) fn sign(&self) -> Option<Sign> {
        self.value.size().is_some_and(|size| size > self.noise + 1).then(|| self.value.sign())
    }
}
