//! A polynomial on plain words, and the one multi-precision operation that isolation, refinement and signs need: its
//! Taylor expansion around a dyadic point, to a given absolute error.
//!
//! Errors are measured in the norm ‖e‖ = Σ|eⱼ|·wʲ of e(c + s) = Σ eⱼsʲ, for centre c and radius w. It bounds e on the
//! disc, and every Bernstein coefficient of e on [c, c ± w]; and ‖xⁱ(x − c)ʲ‖ = rⁱwʲ for the reach r = |c| + w.
//! Term j comes from the j-th division by x − c. Whatever that division drops from the coefficient of xⁱ changes the
//! polynomial by that much times xⁱ(x − c)ʲ, so it may drop all words below the allowed error divided by rⁱwʲ.

use super::fixed_point::{Slots, append, negate, to_dyadic};
use crate::number::{BigBall, Dyadic, Integer, Sign};
use crate::polynomial::Poly;
use crate::{Control, Result};

/// The size of zero: far below that of any number in memory, and far from overflow.
pub(in crate::real) const NOTHING: i64 = -(1 << 44);

/// An `s` with 2^(s−1) ≤ |`value`| < 2^s, or [`NOTHING`].
#[inline]
pub(in crate::real) fn size<I: Integer>(value: &Dyadic<I>) -> i64 {
    value.size().unwrap_or(NOTHING)
}

/// An `s` with `count` < 2^s.
#[inline]
pub(in crate::real) fn bits(count: usize) -> i64 {
    i64::from(usize::BITS - count.leading_zeros())
}

/// An upper bound on a binary logarithm, in units of 2⁻¹⁴.
#[derive(Clone, Copy)]
pub(in crate::real) struct Log(i64);

impl Log {
    const FRACTION: u32 = 14;

    /// Each squaring yields one bit. Everything rounds up.
    pub(in crate::real) fn of<I: Integer>(value: &Dyadic<I>) -> Self {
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
    pub(in crate::real) fn power(self, exponent: usize) -> i64 {
        -((-self.0).saturating_mul(exponent as i64) >> Self::FRACTION)
    }
}

/// One coefficient: a run of [`Wide::words`] in two's complement, between a zero and a word of its sign.
#[derive(Clone, Copy)]
struct Term {
    start: usize,
    end: usize,
    /// The first word counts 2^(64·`low`).
    low: i64,
    size: i64,
}

/// A real polynomial whose coefficients are known exactly, or each within a radius.
#[derive(Clone)]
pub(in crate::real) struct Wide {
    words: Vec<u64>,
    /// Lowest power first.
    terms: Vec<Term>,
    /// For each term, a size above its error. Empty if all are exact.
    radii: Vec<i64>,
}

impl Wide {
    /// The polynomial is not zero.
    pub(in crate::real) fn exact<I: Integer>(polynomial: &Poly<I>) -> Self {
        Self::new(polynomial.coefficients().iter().map(|term| (term, 0)))
    }

    pub(in crate::real) fn from_balls<I: Integer>(balls: &[BigBall<I>]) -> Self {
        let radii = balls.iter().map(|ball| ball.radius_size().unwrap_or(NOTHING)).collect();
        Self { radii, ..Self::new(balls.iter().map(|ball| (ball.mid().mantissa(), ball.mid().exponent()))) }
    }

    fn new<'a, I: Integer>(terms: impl Iterator<Item = (&'a I, i64)> + Clone) -> Self {
        let mut words = Vec::with_capacity(terms.clone().map(|term| term.0.bit_length() as usize / 64 + 4).sum());
        let term = |(mantissa, exponent): (&I, i64)| {
            let start = words.len();
            words.push(0);
            let low = append(&mut words, mantissa, exponent) - 1;
            words.push(0);
            if mantissa.signum() == Sign::Negative {
                negate(&mut words[start..]);
            }
            let size = if mantissa.is_zero() { NOTHING } else { mantissa.bit_length() as i64 + exponent };
            Term { start, end: words.len(), low, size }
        };
        let terms = terms.map(term).collect();
        Self { words, terms, radii: Vec::new() }
    }

    /// xⁿ·p(1/x), which counts as of the same degree.
    pub(in crate::real) fn reversed(&self) -> Self {
        let mut reversed = self.clone();
        reversed.terms.reverse();
        reversed.radii.reverse();
        reversed
    }

    pub(in crate::real) fn is_exact(&self) -> bool {
        self.radii.is_empty()
    }

    pub(in crate::real) fn degree(&self) -> usize {
        self.terms.len() - 1
    }

    /// For each power from 0 up, an `s` such that its true coefficient is below 2^s in magnitude.
    pub(in crate::real) fn sizes(&self) -> Vec<i64> {
        let with_error = |(power, term): (usize, &Term)| {
            self.radii.get(power).map_or(term.size, |&radius| term.size.max(radius) + 1)
        };
        self.terms.iter().enumerate().map(with_error).collect()
    }

    /// The size of the largest term at this reach.
    pub(in crate::real) fn majorant(&self, reach: Log) -> i64 {
        self.terms.iter().enumerate().map(|(power, term)| term.size + reach.power(power)).fold(NOTHING, i64::max)
    }

    /// The least `noise` that the errors of the coefficients allow at this reach.
    pub(in crate::real) fn floor(&self, reach: Log) -> i64 {
        let terms = self.radii.iter().enumerate().map(|(power, radius)| radius + reach.power(power));
        terms.fold(NOTHING, i64::max) + bits(self.radii.len()) + 1
    }

    /// The first Taylor coefficients at the centre. If `noise` is at least the [`floor`](Self::floor), they are those
    /// of a polynomial within 2^`noise` of this one in the norm of the disc. That polynomial has no further terms,
    /// unless `limit` ends the list.
    pub(in crate::real) fn expand<I: Integer>(
        &self,
        disc: &Disc<I>,
        noise: i64,
        limit: usize,
        control: &Control,
    ) -> Result<Vec<Dyadic<I>>> {
        let words = |term: &Term| &self.words[term.start..term.end];
        if disc.centre.sign() == Sign::Zero {
            return Ok(self.terms.iter().take(limit).map(|term| to_dyadic(words(term), term.low)).collect());
        }
        let mut factor = Vec::with_capacity(disc.centre.mantissa().bit_length() as usize / 64 + 2);
        let factor_low = append(&mut factor, disc.centre.mantissa(), disc.centre.exponent());
        let zeros = factor.iter().take_while(|&&word| word == 0).count();
        let (factor, factor_low) = (&factor[zeros..], factor_low + zeros as i64);

        // Half the noise is for the cuts, each at most 2^place in the norm. For each power and division there is one
        // of the term and two for each word of the factor; one more is for the terms and the quotient left out.
        let count = self.terms.len();
        let cuts = bits(2 * factor.len() + 2);
        let place = noise - 1 - bits(count * count.min(limit)) - cuts;
        let (mut largest, mut used) = (0, 1);
        for (power, term) in self.terms.iter().enumerate() {
            let above = term.size + disc.reach.power(power) - place;
            (largest, used) = (largest.max(above), if above > 0 { power + 1 } else { used });
        }
        // Slot k counts in units of 2^(64·base(k)), between 2⁻⁶⁴ and 1 times 2^place/rᵏ. With |slot k|·rᵏ at most
        // 2^(place + largest), and |c| ≤ r, a division makes that bound grow by the sum of `used` terms and their cuts.
        let base = |power: usize| (place - disc.reach.power(power)) >> 6;
        let top = |largest: i64| (largest + bits(used) + cuts + 66 + 63) >> 6;
        let lag = |power: usize| (base(power) - base(power + 1) - factor_low) as usize;
        // For a negative centre, expand p(−x) around its opposite.
        let flipped = |power: usize| disc.centre.sign() == Sign::Negative && power % 2 == 1;
        let mut slots = Slots::new(used, 0..top(largest));
        for (power, term) in self.terms[..used].iter().enumerate() {
            slots.load(power, words(term), term.low - base(power), flipped(power));
        }

        let mut terms = Vec::new();
        for order in 0..used {
            slots.divide(order, factor, lag, control)?;
            let term = to_dyadic(slots.get(order), base(order) + slots.window().start);
            terms.push(if flipped(order) { -term } else { term });
            if terms.len() == limit {
                break;
            }
            // Each division allows cuts that are r/w times as large.
            let rise = -Log(disc.radius.0 - disc.reach.0).power(order + 1);
            largest = slots.largest(order + 1, |power| 64 * base(power) + disc.reach.power(power) - place);
            if largest <= rise {
                break;
            }
            slots.move_window(order + 1, rise.max(0) >> 6..top(largest));
        }
        Ok(terms)
    }

    /// The value at `x`, to `precision` bits below the largest term where the coefficients allow.
    pub(in crate::real) fn value<I: Integer>(
        &self,
        x: &Dyadic<I>,
        precision: i64,
        control: &Control,
    ) -> Result<Value<I>> {
        let disc = Disc { centre: x, radius: Log(NOTHING), reach: Log::of(x) };
        let (wanted, floor) = (self.majorant(disc.reach) - precision, self.floor(disc.reach));
        let noise = wanted.max(floor);
        let value = self.expand(&disc, noise, 1, control)?.swap_remove(0);
        Ok(Value { value, noise, precision, starved: wanted < floor && !self.is_exact() })
    }

    /// The sign of an exact polynomial at a point that is not a root.
    pub(in crate::real) fn sign_off_root<I: Integer>(&self, x: &Dyadic<I>, control: &Control) -> Result<Sign> {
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
pub(in crate::real) struct Disc<'a, I> {
    pub(in crate::real) centre: &'a Dyadic<I>,
    pub(in crate::real) radius: Log,
    pub(in crate::real) reach: Log,
}

impl<'a, I: Integer> Disc<'a, I> {
    pub(in crate::real) fn new(centre: &'a Dyadic<I>, radius: &Dyadic<I>) -> Self {
        let far = if centre.sign() == Sign::Negative { centre - radius } else { centre + radius };
        Self { centre, radius: Log::of(radius), reach: Log::of(&far) }
    }
}

/// A value within 2^`noise`.
pub(in crate::real) struct Value<I> {
    pub(in crate::real) value: Dyadic<I>,
    pub(in crate::real) noise: i64,
    /// What was asked for.
    pub(in crate::real) precision: i64,
    /// Whether the errors of the coefficients kept it from that.
    pub(in crate::real) starved: bool,
}

impl<I: Integer> Value<I> {
    /// The sign, if it is certain and not zero.
    pub(in crate::real) fn sign(&self) -> Option<Sign> {
        self.value.size().is_some_and(|size| size > self.noise + 1).then(|| self.value.sign())
    }
}
