//! The `malachite` backend.

use malachite::Natural;
use malachite::base::num::arithmetic::traits::{DivRem, Gcd, NegAssign, Sign as _};
use malachite::base::num::logic::traits::SignificantBits;

use super::{Integer, Ring, Sign};

impl Ring for malachite::Integer {
    fn from_i64(value: i64) -> Self {
        Self::from(value)
    }

    fn is_zero(&self) -> bool {
        self.sign().is_eq()
    }

    fn add_in(&mut self, other: &Self) {
        *self += other;
    }

    fn sub_in(&mut self, other: &Self) {
        *self -= other;
    }

    fn negate(&mut self) {
        self.neg_assign();
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }
}

impl Integer for malachite::Integer {
    fn from_words(negative: bool, words: &[u64]) -> Self {
        Self::from_sign_and_abs(!negative, Natural::from_limbs_asc(words))
    }

    fn write_words(&self, words: &mut Vec<u64>) {
        words.extend(self.unsigned_abs_ref().limbs());
    }

    fn signum(&self) -> Sign {
        self.sign().into()
    }

    fn bit_length(&self) -> u64 {
        self.unsigned_abs_ref().significant_bits()
    }

    fn divide(&self, divisor: &Self) -> (Self, Self) {
        self.div_rem(divisor)
    }

    fn shift_left(&mut self, bits: u64) {
        *self <<= bits;
    }

    fn shift_right(&mut self, bits: u64) {
        *self >>= bits;
    }

    fn common_divisor(&self, other: &Self) -> Self {
        self.unsigned_abs_ref().gcd(other.unsigned_abs_ref()).into()
    }

    fn low_zeros(&self) -> u64 {
        self.trailing_zeros().unwrap_or(0)
    }
}
