//! The primes between 2²⁹ and 2³⁰, from the top.

use super::lanes::{LANES, Lanes};

/// Whether an odd number between 2²⁹ and 2³⁰ is prime. No composite below 4 759 123 141 is a strong probable prime to
/// the bases 2, 7 and 61 (Jaeschke).
const fn is_prime(n: u64) -> bool {
    const fn passes(n: u64, mut base: u64) -> bool {
        let mut twos = (n - 1).trailing_zeros();
        let (mut exponent, mut power) = ((n - 1) >> twos, 1);
        while exponent > 0 {
            if exponent & 1 == 1 {
                power = power * base % n;
            }
            (base, exponent) = (base * base % n, exponent >> 1);
        }
        if power == 1 {
            return true;
        }
        while twos > 1 && power != n - 1 {
            (power, twos) = (power * power % n, twos - 1);
        }
        power == n - 1
    }
    !(n.is_multiple_of(3) || n.is_multiple_of(5) || n.is_multiple_of(7))
        && passes(n, 2)
        && passes(n, 7)
        && passes(n, 61)
}

/// The next eight primes below an odd number, unless they reach 2²⁹.
const fn batch_below(mut n: u32) -> Option<Lanes> {
    let (mut batch, mut lane) = (Lanes::ZERO, 0);
    while lane < LANES {
        n -= 2;
        if n < 1 << 29 {
            return None;
        }
        if is_prime(n as u64) {
            batch.0[lane] = n;
            lane += 1;
        }
    }
    Some(batch)
}

/// The first batches. A job that needs more is so large that finding them costs little beside it.
static FIRST: [Lanes; 32] = {
    let (mut batches, mut at, mut last) = ([Lanes::ZERO; 32], 0, (1 << 30) + 1);
    while at < batches.len() {
        batches[at] = batch_below(last).unwrap();
        last = batches[at].0[LANES - 1];
        at += 1;
    }
    batches
};

/// All the primes, in batches of eight.
#[derive(Default)]
pub(super) struct Primes {
    taken: usize,
    last: u32,
}

impl Iterator for Primes {
    type Item = Lanes;

    fn next(&mut self) -> Option<Lanes> {
        let batch = FIRST.get(self.taken).copied().or_else(|| batch_below(self.last))?;
        (self.taken, self.last) = (self.taken + 1, batch.0[LANES - 1]);
        Some(batch)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn primes_agree_with_trial_division() {
        let by_trial = (0..1u32 << 30).rev().filter(|n| (2..1 << 15).all(|divisor| n % divisor != 0));
        assert!(Primes::default().flat_map(|batch| batch.0).take(320).eq(by_trial.take(320)));
        assert_eq!(batch_below((1 << 29) + 21), None);
    }
}
