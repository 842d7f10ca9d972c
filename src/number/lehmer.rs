//! Lehmer's gcd, which does most steps of Euclid's algorithm on the top words alone.

use super::Integer;

pub(super) fn gcd<I: Integer>(a: &I, b: &I) -> I {
    if let (Some(a), Some(b)) = (a.as_i64(), b.as_i64()) {
        return I::from_i64(num_integer::gcd(a, b));
    }
    let (mut a, mut b) = (a.absolute(), b.absolute());
    if a < b {
        (a, b) = (b, a);
    }
    while !b.is_zero() {
        if a.bit_length() <= 128 {
            let common = num_integer::gcd(double_word(&a), double_word(&b));
            return I::from_words(false, &[common as u64, (common >> 64) as u64]);
        }
        let gap = a.bit_length() - b.bit_length();
        let (mut x, mut y) =
            ((a.top_word() >> 2) as i64, if gap < 62 { (b.top_word() >> (gap + 2)) as i64 } else { 0 });
        // A quotient is the true one if both ends of the range that the lower words allow give it (Knuth, 4.5.2 L).
        let [mut p, mut q, mut r, mut s] = [1, 0, 0, 1];
        while y + r > 0 && y + s > 0 {
            let quotient = (x + p) / (y + r);
            if quotient != (x + q) / (y + s) {
                break;
            }
            [p, q, r, s, x, y] = [r, s, p - quotient * r, q - quotient * s, y, x - quotient * y];
        }
        (a, b) = if q == 0 {
            let remainder = a.divide(&b).1;
            (b, remainder)
        } else {
            (combination(a.clone(), p, b.clone(), q), combination(a, r, b, s))
        };
    }
    a
}

fn double_word(value: &impl Integer) -> u128 {
    let mut words = Vec::with_capacity(2);
    value.write_words(&mut words);
    words.iter().rev().fold(0, |sum, &word| sum << 64 | u128::from(word))
}

fn combination<I: Integer>(mut a: I, p: i64, mut b: I, q: i64) -> I {
    a.scale_in(p);
    b.scale_in(q);
    a.add_in(&b);
    a
}

#[cfg(test)]
mod tests {
    use crate::number::{BigInt, Integer};

    #[test]
    fn agrees_with_the_binary_algorithm() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut number = || {
            let word = |_| [0, 1, u64::MAX, random.u64(..), random.u64(..)][random.usize(..5)];
            let words: Vec<u64> = (0..6).map(word).collect();
            BigInt::from_words(random.bool(), &words).shifted(-random.i64(0..400))
        };
        for _ in 0..5000 {
            let common = number();
            let (a, b) = (number() * &common, number() * &common);
            assert_eq!(a.common_divisor(&b), num_integer::Integer::gcd(&a, &b));
        }
    }
}
