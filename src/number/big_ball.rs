//! Interval arithmetic at any precision: the stage between a float filter and an exact zero test.
//!
//! A midpoint is computed exactly and then cut to the precision asked for; the cut, less than one unit in its last
//! place, joins the radius. Radii follow the formulas of [`Ball`](super::Ball), in floats with an exponent of their
//! own, so that they neither overflow nor underflow.

use super::{Bounds, Dyadic, Integer, Interval, Rational, Sign, scale_by_power_of_two};

/// A non-negative `fraction` · 2^`exponent`, with the fraction 0 or in [1, 2). Operations round up.
#[derive(Clone, Copy, Debug)]
struct Magnitude {
    fraction: f64,
    exponent: i64,
}

impl Magnitude {
    const ZERO: Self = Self { fraction: 0.0, exponent: 0 };
    /// Makes up for three roundings of 2⁻⁵³ each, its own among them, and for a dropped term below 2⁻⁶⁰.
    const GROW: f64 = 1.0 + 4.0 * f64::EPSILON;

    /// `value` is zero or a positive normal float.
    #[inline]
    fn new(value: f64, exponent: i64) -> Self {
        if value == 0.0 {
            return Self::ZERO;
        }
        let bits = value.to_bits();
        let fraction = f64::from_bits(bits & ((1 << 52) - 1) | 1023 << 52);
        Self { fraction, exponent: exponent + (bits >> 52) as i64 - 1023 }
    }

    /// |`value`| times `slack`, which must cover 2⁻⁶³ for the dropped words and two roundings.
    #[inline]
    fn near<I: Integer>(value: &Dyadic<I>, slack: f64) -> Self {
        let dropped = value.mantissa().bit_length().saturating_sub(64) as i64;
        Self::new(value.mantissa().top_word() as f64 * slack, value.exponent() + dropped)
    }

    #[inline]
    fn above<I: Integer>(value: &Dyadic<I>) -> Self {
        Self::near(value, Self::GROW)
    }

    fn below<I: Integer>(value: &Dyadic<I>) -> Self {
        Self::near(value, 1.0 - 4.0 * f64::EPSILON)
    }

    #[inline]
    fn is_zero(self) -> bool {
        self.fraction == 0.0
    }

    #[inline]
    fn plus(self, other: Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return if self.is_zero() { other } else { self };
        }
        let (large, small) = if self.exponent >= other.exponent { (self, other) } else { (other, self) };
        let aligned = scale_by_power_of_two(small.fraction, (small.exponent - large.exponent).max(-100));
        Self::new((large.fraction + aligned) * Self::GROW, large.exponent)
    }

    #[inline]
    fn times(self, other: Self) -> Self {
        Self::new(self.fraction * other.fraction * Self::GROW, self.exponent + other.exponent)
    }

    fn over(self, divisor: Self) -> Self {
        Self::new(self.fraction / divisor.fraction * Self::GROW, self.exponent - divisor.exponent)
    }

    #[inline]
    fn is_less(self, other: Self) -> bool {
        !other.is_zero() && (self.is_zero() || (self.exponent, self.fraction) < (other.exponent, other.fraction))
    }

    /// A dyadic of a few bits that is at least this.
    fn to_dyadic<I: Integer>(self) -> Dyadic<I> {
        Dyadic::new(I::from_i64((self.fraction * 256.0).ceil() as i64), self.exponent - 8)
    }
}

/// What is this many bits below the precision counts only in the radius.
const SPARE: i64 = 64;

/// A dyadic midpoint and a radius. `precision` arguments count significant bits.
#[derive(Clone, Debug)]
pub(crate) struct BigBall<I> {
    mid: Dyadic<I>,
    radius: Magnitude,
}

impl<I: Integer> BigBall<I> {
    pub(crate) fn exact(mid: Dyadic<I>) -> Self {
        Self { mid, radius: Magnitude::ZERO }
    }

    pub(crate) fn from_i64(value: i64) -> Self {
        Self::exact(Dyadic::from_i64(value))
    }

    pub(crate) fn from_integer(value: &I) -> Self {
        Self::exact(Dyadic::new(value.clone(), 0))
    }

    pub(crate) fn from_rational(value: &Rational<I>, precision: u64) -> Self {
        match value.as_dyadic() {
            Some(dyadic) => Self::exact(dyadic),
            None => Self::from_integer(value.numerator())
                .div(&Self::from_integer(value.denominator()), precision)
                .expect("a denominator is not zero"),
        }
    }

    pub(crate) fn from_interval(interval: &Interval<I>) -> Self {
        let radius = Magnitude::above(&(&interval.hi - &interval.lo).scaled(-1));
        Self { mid: interval.lo.midpoint(&interval.hi), radius }.rounded(u64::MAX >> 2)
    }

    pub(crate) fn mid(&self) -> &Dyadic<I> {
        &self.mid
    }

    /// An `s` with radius < 2^s; `None` if the ball is exact.
    pub(crate) fn radius_size(&self) -> Option<i64> {
        (!self.radius.is_zero()).then_some(self.radius.exponent + 1)
    }

    pub(crate) fn interval(&self) -> Interval<I> {
        let radius = self.radius.to_dyadic();
        Interval { lo: &self.mid - &radius, hi: &self.mid + &radius }
    }

    pub(crate) fn bounds(&self) -> Bounds {
        self.interval().bounds()
    }

    /// The sign of every number in the ball, or `None` for "unsure".
    pub(crate) fn sign(&self) -> Option<Sign> {
        (self.radius.is_zero() || self.radius.is_less(Magnitude::below(&self.mid))).then(|| self.mid.sign())
    }

    /// Whether the ball certainly does not contain zero.
    pub(crate) fn is_nonzero(&self) -> bool {
        self.sign().is_some_and(|sign| sign != Sign::Zero)
    }

    /// Cuts the midpoint to `precision` bits, and drops those that the radius makes meaningless.
    #[inline]
    pub(crate) fn rounded(mut self, precision: u64) -> Self {
        let Some(size) = self.mid.size() else { return Self { mid: Dyadic::from_i64(0), ..self } };
        let mut place = size - precision as i64;
        if !self.radius.is_zero() {
            // A far smaller radius would make the ends of the ball vast numbers.
            self.radius.exponent = self.radius.exponent.max(place - SPARE);
            place = place.max(self.radius.exponent - 30);
        }
        if place > self.mid.exponent() {
            self.mid = self.mid.floor(place);
            self.radius = self.radius.plus(Magnitude { fraction: 1.0, exponent: place });
        }
        self
    }

    /// A midpoint far below the precision of the other joins the radius, since aligning the two could fill the memory.
    #[inline]
    fn combine(mut self, other: &Self, precision: u64, operation: impl Fn(&mut Dyadic<I>, &Dyadic<I>)) -> Self {
        let gap = self.mid.size().zip(other.mid.size()).map_or(0, |(own, other)| own - other);
        self.radius = self.radius.plus(other.radius);
        if gap > precision as i64 + SPARE {
            self.radius = self.radius.plus(Magnitude::above(&other.mid));
            return self.rounded(precision);
        }
        if -gap > precision as i64 + SPARE {
            self.radius = self.radius.plus(Magnitude::above(&self.mid));
            self.mid = Dyadic::from_i64(0);
        }
        operation(&mut self.mid, &other.mid);
        self.rounded(precision)
    }

    #[inline]
    pub(crate) fn add(self, other: &Self, precision: u64) -> Self {
        self.combine(other, precision, Dyadic::add_in)
    }

    #[inline]
    pub(crate) fn sub(self, other: &Self, precision: u64) -> Self {
        self.combine(other, precision, Dyadic::sub_in)
    }

    #[inline]
    pub(crate) fn mul(&self, other: &Self, precision: u64) -> Self {
        let reach = Magnitude::above(&other.mid).plus(other.radius);
        let radius = Magnitude::above(&self.mid).times(other.radius).plus(self.radius.times(reach));
        Self { mid: &self.mid * &other.mid, radius }.rounded(precision)
    }

    /// `None` if the divisor may be zero, or nearly so.
    pub(crate) fn div(&self, other: &Self, precision: u64) -> Option<Self> {
        // With 2s < |b|, the true bound (r + |a/b|·s)/(|b| − s) is at most twice (r + |a/b|·s)/|b|.
        let (divisor, two) = (Magnitude::below(&other.mid), Magnitude { fraction: 1.0, exponent: 1 });
        if !other.radius.times(two).is_less(divisor) {
            return None;
        }
        let (a, b) = (self.mid.mantissa(), other.mid.mantissa());
        let extra = (precision + b.bit_length()).saturating_sub(a.bit_length()) as i64;
        let (quotient, remainder) = a.shifted(extra).divide(b);
        let exponent = self.mid.exponent() - other.mid.exponent() - extra;
        let cut = if remainder.is_zero() { Magnitude::ZERO } else { Magnitude { fraction: 1.0, exponent } };
        let ratio = Magnitude::above(&self.mid).over(divisor);
        let radius = self.radius.plus(ratio.times(other.radius)).over(divisor).times(two).plus(cut);
        Some(Self { mid: Dyadic::new(quotient, exponent), radius }.rounded(precision))
    }

    pub(crate) fn power(&self, exponent: u32, precision: u64) -> Self {
        let Some(top) = exponent.checked_ilog2() else { return Self::from_i64(1) };
        (0..top).rev().fold(self.clone(), |power, bit| {
            let square = power.mul(&power, precision);
            if exponent >> bit & 1 == 1 { square.mul(self, precision) } else { square }
        })
    }

    /// The positive root of this order. `None` unless the ball is positive.
    ///
    /// Newton's method gives some r. With t = a/rᵏ the root is r·t^(1/k), which is within r·|t − 1| of r.
    pub(crate) fn root(&self, order: u32, precision: u64) -> Option<Self> {
        let size = self.mid.size().filter(|_| self.sign() == Some(Sign::Positive))?;
        let (whole, rest) = (size.div_euclid(order.into()), size.rem_euclid(order.into()));
        let log = rest as f64 + self.mid.clone().scaled(-size).to_f64().log2();
        let mut root = Self::exact(Dyadic::from_f64((log / f64::from(order)).exp2())?.scaled(whole));
        let (lost, one) = (u64::from(order.ilog2()) + 4, Self::from_i64(1));
        let error = |of: &Self, root: &Self, bits: u64| {
            let ratio = of.div(&root.power(order, bits + 2 * lost), bits + 2 * lost)?;
            Some(ratio.sub(&one, bits).mul(root, bits))
        };
        let halves = std::iter::successors(Some(precision + lost), |&bits| Some((bits + lost) / 2));
        let steps: Vec<u64> = halves.take_while(|&bits| bits > 48).collect();
        for &bits in steps.iter().rev() {
            let step = error(&Self::exact(self.mid.clone()), &root, bits)?.div(&Self::from_i64(order.into()), bits)?;
            root = Self::exact(root.add(&step, bits + 4).mid);
        }
        let error = error(self, &root, precision + lost)?;
        root.radius = Magnitude::above(&error.mid).plus(error.radius);
        Some(root.rounded(precision + lost))
    }

    /// The polynomial with these coefficients, lowest first, at this ball.
    pub(crate) fn horner(&self, coefficients: &[Self], precision: u64) -> Self {
        let terms = coefficients.iter().rev();
        terms.fold(Self::from_i64(0), |sum, term| sum.mul(self, precision).add(term, precision))
    }

    /// [`horner`](Self::horner) for exact coefficients.
    pub(crate) fn horner_exact(&self, coefficients: &[I], precision: u64) -> Self {
        let terms = coefficients.iter().rev().map(|term| Self::from_integer(term).rounded(precision));
        terms.fold(Self::from_i64(0), |sum, term| sum.mul(self, precision).add(&term, precision))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::BigInt;

    #[test]
    fn contains_the_exact_result_under_cancellation_and_at_any_scale() {
        let random = &mut fastrand::Rng::with_seed(1);
        for round in 0..2000 {
            let precision = random.u64(8..200);
            let mut number = || {
                Rational::reduced(
                    BigInt::from(random.i128(..)).shifted(random.i64(0..1200)),
                    BigInt::from(random.u64(1..)).shifted(random.i64(0..1200)),
                )
            };
            let x = number();
            let y = if round % 3 == 0 { &x + &Rational::ratio(1, 3).unwrap() } else { number() };
            let [a, b] = [&x, &y].map(|value| BigBall::from_rational(value, precision));
            let mut results = vec![
                (a.clone().add(&b, precision), &x + &y),
                (a.clone().sub(&b, precision), &x - &y),
                (a.mul(&b, precision), &x * &y),
            ];
            results.extend(a.div(&results[1].0, precision).map(|ratio| (ratio, x.divided_by(&(&x - &y)).unwrap())));
            for (ball, exact) in results {
                let Interval { lo, hi } = ball.interval();
                assert!(Rational::from(lo) <= exact && exact <= Rational::from(hi), "round {round}");
                assert!(ball.sign().is_none_or(|sign| sign == exact.sign()), "round {round}");
            }
        }
    }
}
