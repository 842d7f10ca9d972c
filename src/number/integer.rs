//! What the algorithms ask of a coefficient and of a big integer.

use std::fmt::Debug;

use super::Sign;

/// An exact commutative ring without zero divisors: the integers, and polynomials over them.
///
/// The methods are named apart from `std::ops`, so that they never clash with a type's own operators.
pub trait Ring: Clone + Eq + Debug + Send + Sync + 'static {
    /// The image of a machine integer.
    fn from_i64(value: i64) -> Self;
    /// Whether this is zero.
    fn is_zero(&self) -> bool;
    /// `self += other`.
    fn add_in(&mut self, other: &Self);
    /// `self -= other`.
    fn sub_in(&mut self, other: &Self);
    /// `self = -self`.
    fn negate(&mut self);
    /// `self * other`.
    #[must_use]
    fn times(&self, other: &Self) -> Self;

    /// `self + other`.
    #[must_use]
    fn plus(&self, other: &Self) -> Self {
        let mut sum = self.clone();
        sum.add_in(other);
        sum
    }

    /// `self - other`.
    #[must_use]
    fn minus(&self, other: &Self) -> Self {
        let mut difference = self.clone();
        difference.sub_in(other);
        difference
    }

    /// `-self`.
    #[must_use]
    fn negated(&self) -> Self {
        let mut negative = self.clone();
        negative.negate();
        negative
    }

    /// `self *= factor`.
    fn scale_in(&mut self, factor: i64) {
        *self = self.times(&Self::from_i64(factor));
    }

    /// `self` to the power `exponent`, with 0⁰ = 1.
    #[must_use]
    fn power(&self, exponent: u32) -> Self {
        let mut result = Self::from_i64(1);
        for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
            result = result.times(&result);
            if exponent >> bit & 1 == 1 {
                result = result.times(self);
            }
        }
        result
    }
}

/// An integer of any size. The provided methods are right for every model; override those that your type does faster.
pub trait Integer: Ring + Ord {
    /// The integer of this sign whose magnitude has these 64-bit words, least significant first. The words may end in
    /// zeros, and minus zero is zero.
    fn from_words(negative: bool, words: &[u64]) -> Self;
    /// Appends the 64-bit words of the magnitude to `words`, least significant first, without zeros at the top.
    fn write_words(&self, words: &mut Vec<u64>);
    /// The sign.
    fn signum(&self) -> Sign;
    /// The number of bits of the magnitude; 0 for zero.
    fn bit_length(&self) -> u64;
    /// Quotient and remainder, the quotient rounded towards zero. `divisor` is not zero.
    fn divide(&self, divisor: &Self) -> (Self, Self);
    /// Multiplies by 2^`bits`.
    fn shift_left(&mut self, bits: u64);
    /// Divides by 2^`bits`, rounding towards minus infinity.
    fn shift_right(&mut self, bits: u64);

    /// The absolute value.
    #[must_use]
    fn absolute(&self) -> Self {
        if self.signum() == Sign::Negative { self.negated() } else { self.clone() }
    }

    /// `self` times 2^`bits`, rounded towards minus infinity.
    #[must_use]
    fn shifted(&self, bits: i64) -> Self {
        let mut result = self.clone();
        if bits >= 0 {
            result.shift_left(bits.unsigned_abs());
        } else {
            result.shift_right(bits.unsigned_abs());
        }
        result
    }

    /// The greatest common divisor, which is never negative.
    #[must_use]
    fn common_divisor(&self, other: &Self) -> Self {
        super::lehmer::gcd(self, other)
    }

    /// The magnitude without all but its highest 64 bits: `|self| >> (bit_length - 64)`, or all of it if it is shorter.
    fn top_word(&self) -> u64 {
        let mut top = self.absolute();
        top.shift_right(self.bit_length().saturating_sub(64));
        let mut words = Vec::with_capacity(1);
        top.write_words(&mut words);
        words.first().copied().unwrap_or(0)
    }

    /// The exponent of the largest power of two that divides `self`; 0 for zero.
    fn low_zeros(&self) -> u64 {
        let mut words = Vec::new();
        self.write_words(&mut words);
        words.iter().position(|&word| word != 0).map_or(0, |at| 64 * at as u64 + u64::from(words[at].trailing_zeros()))
    }

    /// The value, if its magnitude is below 2^63.
    fn as_i64(&self) -> Option<i64> {
        (self.bit_length() < 64).then(|| self.top_word() as i64 * self.signum() as i64)
    }

    /// The same value in another integer type.
    fn convert<J: Integer>(&self) -> J {
        let mut words = Vec::new();
        self.write_words(&mut words);
        J::from_words(self.signum() == Sign::Negative, &words)
    }

    /// The decimal digits, after a minus sign if negative.
    fn to_decimal(&self) -> String {
        self.convert::<num_bigint::BigInt>().to_string()
    }

    /// Reads decimal digits after an optional sign.
    fn from_decimal(text: &str) -> Option<Self> {
        let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
        if !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return None;
        }
        text.parse::<num_bigint::BigInt>().ok().map(|value| value.convert())
    }
}
