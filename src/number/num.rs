//! The default backend: `num-bigint`.

use num_bigint::{BigInt, BigUint};
use num_traits::Zero;
use smallvec::SmallVec;

use super::{Integer, Ring, Sign};

impl Ring for BigInt {
    #[inline]
    fn from_i64(value: i64) -> Self {
        Self::from(value)
    }

    #[inline]
    fn is_zero(&self) -> bool {
        Zero::is_zero(self)
    }

    #[inline]
    fn add_in(&mut self, other: &Self) {
        *self += other;
    }

    #[inline]
    fn sub_in(&mut self, other: &Self) {
        *self -= other;
    }

    #[inline]
    fn negate(&mut self) {
        *self = -std::mem::take(self);
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        self * other
    }

    #[inline]
    fn scale_in(&mut self, factor: i64) {
        *self *= factor;
    }
}

impl Integer for BigInt {
    fn from_words(negative: bool, words: &[u64]) -> Self {
        let halves: SmallVec<[u32; 32]> = words.iter().flat_map(|&word| [word as u32, (word >> 32) as u32]).collect();
        let sign = if negative { num_bigint::Sign::Minus } else { num_bigint::Sign::Plus };
        Self::from_biguint(sign, BigUint::from_slice(&halves))
    }

    #[inline]
    fn write_words(&self, words: &mut Vec<u64>) {
        words.extend(self.iter_u64_digits());
    }

    #[inline]
    fn signum(&self) -> Sign {
        match self.sign() {
            num_bigint::Sign::Minus => Sign::Negative,
            num_bigint::Sign::NoSign => Sign::Zero,
            num_bigint::Sign::Plus => Sign::Positive,
        }
    }

    #[inline]
    fn bit_length(&self) -> u64 {
        self.bits()
    }

    fn divide(&self, divisor: &Self) -> (Self, Self) {
        num_integer::Integer::div_rem(self, divisor)
    }

    #[inline]
    fn shift_left(&mut self, bits: u64) {
        *self <<= bits;
    }

    #[inline]
    fn shift_right(&mut self, bits: u64) {
        *self >>= bits;
    }

    #[inline]
    fn shifted(&self, bits: i64) -> Self {
        if bits >= 0 { self << bits.unsigned_abs() } else { self >> bits.unsigned_abs() }
    }

    #[inline]
    fn top_word(&self) -> u64 {
        let mut words = self.iter_u64_digits().rev();
        let high = words.next().unwrap_or(0);
        match words.next() {
            Some(low) => (((u128::from(high) << 64 | u128::from(low)) << high.leading_zeros()) >> 64) as u64,
            None => high,
        }
    }

    #[inline]
    fn low_zeros(&self) -> u64 {
        self.trailing_zeros().unwrap_or(0)
    }
}
