//! Proven bounds on the degrees and coefficients of subresultants, in integer arithmetic.

use crate::number::Integer;

/// An upper bound `mantissa`·2^`exponent` on a magnitude. Every operation rounds up.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::polynomial) struct Size {
    /// At most 2³¹.
    mantissa: u64,
    exponent: i64,
}

impl Size {
    #[inline]
    fn rounded(mantissa: u64, exponent: i64) -> Self {
        let excess = 33u32.saturating_sub(mantissa.leading_zeros());
        Self {
            mantissa: if excess == 0 { mantissa } else { (mantissa >> excess) + 1 },
            exponent: exponent + i64::from(excess),
        }
    }

    /// A top word that is not the whole number is rounded up, which covers the words below it.
    #[inline]
    pub fn of(value: &impl Integer) -> Self {
        Self::rounded(value.top_word(), value.bit_length().saturating_sub(64) as i64)
    }

    #[inline]
    pub fn plus(self, other: Self) -> Self {
        if self.mantissa == 0 || other.mantissa == 0 {
            return if self.mantissa == 0 { other } else { self };
        }
        let (high, low) = if self.exponent >= other.exponent { (self, other) } else { (other, self) };
        let gap = high.exponent - low.exponent;
        let kept = gap.min(32);
        let rest = ((low.mantissa - 1) >> (gap - kept).min(63)) + 1;
        Self::rounded((high.mantissa << kept) + rest, high.exponent - kept)
    }

    /// The square, times 4^`shift`.
    fn squared(self, shift: i64) -> Self {
        Self::rounded(self.mantissa * self.mantissa, 2 * (self.exponent + shift))
    }

    /// An upper bound on the binary logarithm, in eighths.
    pub fn eighths(self) -> i64 {
        let excess = 49u32.saturating_sub(self.mantissa.leading_zeros());
        let square = self.mantissa.div_ceil(1 << excess).pow(4);
        let power = (u128::from(square) * u128::from(square)).saturating_sub(1);
        i64::from(128 - power.leading_zeros()) + 8 * (self.exponent + i64::from(excess))
    }
}

/// The minor of Sylvester's matrix that is one coefficient of one subresultant.
///
/// Putting t·y for the main variable y multiplies it by t^`weight`. So any bound for the scaled polynomials, divided by
/// that power, is a bound too, and the best t is sought: it turns bounds by degree into bounds by total degree.
pub(super) struct Minor {
    /// The number of rows that each polynomial fills.
    rows: [i64; 2],
    weight: i64,
}

impl Minor {
    /// The coefficient of `power` in subresultant `index` of polynomials of these degrees.
    pub fn new([p, q]: [usize; 2], index: usize, power: usize) -> Self {
        let below = |n: usize| (n * n.saturating_sub(1) / 2) as i64;
        let columns = below(p + q - index) - below(index + 1) + power as i64;
        Self { rows: [(q - index) as i64, (p - index) as i64], weight: columns - below(q - index) - below(p - index) }
    }

    /// The power of s by which it exceeds the minor of F and G, where f(s^`slope`·y) and g(s^`slope`·y) are F and G
    /// times these `powers` of s.
    pub fn power_of_scale(&self, powers: [i64; 2], slope: i64) -> i64 {
        self.rows[0] * powers[0] + self.rows[1] * powers[1] - slope * self.weight
    }

    /// A bound on its degree in some variable, from the degrees of the polynomials' coefficients (`None` for zero).
    pub fn degree(&self, degrees: [&[Option<usize>]; 2]) -> usize {
        // t is the variable to the power slope / STEPS.
        const STEPS: i64 = 12;
        let bound = least(STEPS, |slope| {
            let row = |side: usize| {
                let entries = degrees[side].iter().zip(0..);
                entries.filter_map(|(degree, power)| Some((*degree)? as i64 * STEPS + slope * power)).max().unwrap_or(0)
            };
            self.rows[0] * row(0) + self.rows[1] * row(1) - slope * self.weight
        });
        (bound / STEPS) as usize
    }

    /// A bound on the binary logarithm of its coefficients, from the 1-norms of the polynomials' coefficients: Hadamard's
    /// bound on the matrix of those norms (Goldstein and Graham).
    pub fn bits(&self, norms: [&[Size]; 2]) -> u64 {
        // t is 2^slope.
        let sixteenths = least(0, |slope| {
            let row = |side: usize| {
                let squares = norms[side].iter().zip(0..).map(|(norm, power)| norm.squared(slope * power));
                squares.fold(Size::default(), Size::plus).eighths()
            };
            self.rows[0] * row(0) + self.rows[1] * row(1) - 16 * slope * self.weight
        });
        (sixteenths as u64).div_ceil(16)
    }
}

/// A low value of a nearly convex function, but at least 0, by descent from `start`. Any of its values would be sound.
fn least(start: i64, function: impl Fn(i64) -> i64) -> i64 {
    let (mut at, mut value, mut step) = (start, function(start), 1);
    while step > 0 && value > 0 {
        match [at + step, at - step].into_iter().map(|next| (next, function(next))).find(|next| next.1 < value) {
            Some(better) => ((at, value), step) = (better, 2 * step),
            None => step /= 2,
        }
    }
    value.max(0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::{BigInt, Ring};

    #[test]
    fn sizes_bound_sums_closely() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let (mut sum, mut size) = (BigInt::from(0), Size::default());
            for _ in 0..random.usize(1..6) {
                let term = BigInt::from(random.u64(1..) >> random.u32(..64) | 1).shifted(random.i64(0..3) * 37);
                (sum, size) = (sum + &term, size.plus(Size::of(&term.negated())));
            }
            let (power, bound) = (sum.power(8), BigInt::from(1).shifted(size.eighths()));
            assert!(power <= bound && bound < power * 4);
        }
    }
}
