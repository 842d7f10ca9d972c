//! Polynomials in one variable modulo one small prime.

use std::ops::Range;

use crate::number::BigInt;
use crate::polynomial::Poly;

/// Least residues, lowest power first. The last is not zero.
pub(super) type Residues = Vec<u32>;

/// The integers modulo an odd prime p. Sums of products are reduced only at the end, so (2n + 2)·p² must fit 64 bits
/// for the degrees n that occur.
#[derive(Clone, Copy)]
pub(crate) struct Field {
    pub prime: u32,
    /// ⌊2⁶⁴/p⌋.
    reciprocal: u64,
}

impl Field {
    /// The fields from 2¹⁵ on that can hold polynomials of this degree.
    pub fn all(degree: usize) -> impl DoubleEndedIterator<Item = Self> {
        let end = (u64::MAX / (2 * degree as u64 + 2)).isqrt() as u32;
        Self::among((1 << 15) + 3..end)
    }

    /// Those whose primes are in a range that starts with an odd number above 1.
    pub fn among(range: Range<u32>) -> impl DoubleEndedIterator<Item = Self> {
        let is_prime = |n: &u32| (3..=n.isqrt()).step_by(2).all(|divisor| !n.is_multiple_of(divisor));
        let primes = range.step_by(2).filter(is_prime);
        primes.map(|prime| Self { prime, reciprocal: u64::MAX / u64::from(prime) })
    }

    /// The estimated quotient is short by at most one.
    #[inline]
    pub fn reduce(self, value: u64) -> u32 {
        let prime = u64::from(self.prime);
        let quotient = ((u128::from(value) * u128::from(self.reciprocal)) >> 64) as u64;
        let rest = value - quotient * prime;
        rest.min(rest.wrapping_sub(prime)) as u32
    }

    #[inline]
    pub fn mul(self, a: u32, b: u32) -> u32 {
        self.reduce(u64::from(a) * u64::from(b))
    }

    /// The inverse of a number other than zero.
    pub fn invert(self, value: u32) -> u32 {
        let (mut a, mut b, mut s, mut t) = (self.prime, value, 0i64, 1i64);
        while b > 1 {
            (a, b, s, t) = (b, a % b, t, s - i64::from(a / b) * t);
        }
        t.rem_euclid(i64::from(self.prime)) as u32
    }

    /// The least residue of an integer.
    pub fn residue(self, value: &BigInt) -> u32 {
        let step = |sum: u32, digit: u32| self.reduce(u64::from(sum) << 32 | u64::from(digit));
        let magnitude = value.iter_u32_digits().rev().fold(0, step);
        if value.sign() == num_bigint::Sign::Minus && magnitude > 0 { self.prime - magnitude } else { magnitude }
    }

    /// The image of an integer polynomial.
    pub fn image(self, f: &Poly) -> Residues {
        self.narrow(f.coefficients().iter().map(|term| self.residue(term).into()))
    }

    /// The polynomial with these coefficients.
    pub fn narrow(self, terms: impl IntoIterator<Item = u64>) -> Residues {
        let mut terms: Residues = terms.into_iter().map(|term| self.reduce(term)).collect();
        while terms.last() == Some(&0) {
            terms.pop();
        }
        terms
    }

    /// `a` + `factor`·`b`.
    pub fn combination(self, a: &[u32], factor: u32, b: &[u32]) -> Residues {
        let mut sum = widen(a);
        sum.resize(a.len().max(b.len()), 0);
        add_multiple(&mut sum, factor, b);
        self.narrow(sum)
    }

    pub fn difference(self, a: &[u32], b: &[u32]) -> Residues {
        self.combination(a, self.prime - 1, b)
    }

    pub fn derivative(self, a: &[u32]) -> Residues {
        self.narrow(a.iter().zip(0..).skip(1).map(|(&term, power)| u64::from(term) * power))
    }

    /// `a` is not zero.
    pub fn monic(self, a: &[u32]) -> Residues {
        self.combination(&[], self.invert(a[a.len() - 1]), a)
    }

    pub fn product(self, a: &[u32], b: &[u32]) -> Residues {
        self.narrow(wide_product(a, b))
    }

    /// Leaves the remainder below the divisor's degree, and the quotient from there on.
    fn divide_in(self, terms: &mut [u64], divisor: &[u32]) {
        let (&leading, lower) = divisor.split_last().expect("the divisor is not zero");
        let inverse = self.invert(leading);
        for top in (lower.len()..terms.len()).rev() {
            let factor = self.mul(self.reduce(terms[top]), inverse);
            terms[top] = u64::from(factor);
            if factor != 0 {
                add_multiple(&mut terms[top - lower.len()..top], self.prime - factor, lower);
            }
        }
    }

    fn wide_remainder(self, mut terms: Vec<u64>, divisor: &[u32]) -> Residues {
        self.divide_in(&mut terms, divisor);
        self.narrow(terms.into_iter().take(divisor.len() - 1))
    }

    pub fn remainder(self, a: &[u32], divisor: &[u32]) -> Residues {
        self.wide_remainder(widen(a), divisor)
    }

    pub fn quotient(self, a: &[u32], divisor: &[u32]) -> Residues {
        let mut terms = widen(a);
        self.divide_in(&mut terms, divisor);
        self.narrow(terms.into_iter().skip(divisor.len() - 1))
    }

    pub fn product_modulo(self, a: &[u32], b: &[u32], modulus: &[u32]) -> Residues {
        self.wide_remainder(wide_product(a, b), modulus)
    }

    pub fn power_modulo(self, base: &[u32], exponent: u32, modulus: &[u32]) -> Residues {
        let mut power = vec![1];
        for bit in (0..=exponent.ilog2()).rev() {
            power = self.product_modulo(&power, &power, modulus);
            if exponent >> bit & 1 == 1 {
                power = self.product_modulo(base, &power, modulus);
            }
        }
        power
    }

    /// The monic gcd. `a` is not zero.
    pub fn gcd(self, a: &[u32], b: &[u32]) -> Residues {
        let (mut a, mut b) = (a.to_vec(), b.to_vec());
        while !b.is_empty() {
            let rest = self.remainder(&a, &b);
            (a, b) = (b, rest);
        }
        self.monic(&a)
    }

    /// The inverse of `value` modulo a polynomial that is coprime to it.
    pub fn inverse_modulo(self, value: &[u32], modulus: &[u32]) -> Residues {
        let (mut a, mut b) = (modulus.to_vec(), self.remainder(value, modulus));
        let (mut s, mut t) = (Vec::new(), vec![1]);
        while b.len() > 1 {
            let next = self.difference(&s, &self.product(&self.quotient(&a, &b), &t));
            let rest = self.remainder(&a, &b);
            (a, b, s, t) = (b, rest, t, next);
        }
        self.combination(&[], self.invert(b[0]), &t)
    }
}

fn widen(a: &[u32]) -> Vec<u64> {
    a.iter().map(|&term| u64::from(term)).collect()
}

#[inline]
pub(super) fn add_multiple(sum: &mut [u64], factor: u32, terms: &[u32]) {
    for (sum, &term) in sum.iter_mut().zip(terms) {
        *sum += u64::from(factor) * u64::from(term);
    }
}

fn wide_product(a: &[u32], b: &[u32]) -> Vec<u64> {
    let mut terms = vec![0; (a.len() + b.len()).saturating_sub(1)];
    for (power, &factor) in a.iter().enumerate().filter(|(_, factor)| **factor != 0) {
        add_multiple(&mut terms[power..], factor, b);
    }
    terms
}
