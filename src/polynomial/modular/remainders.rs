//! The Chinese remainder theorem: from images modulo many primes to integers.

use rayon::prelude::*;

use super::lanes::{Engine, Fields, Instructions, LANES, Lanes, dispatch, vectorised};
use super::{Meter, worth_threads};
use crate::number::Integer;
use crate::{Control, Result};

/// Integers modulo a batch of primes.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Image {
    pub primes: Lanes,
    /// A bit for each prime whose residues count.
    pub valid: u8,
    pub residues: Vec<Lanes>,
}

impl Image {
    fn lanes(&self) -> impl Iterator<Item = usize> {
        (0..LANES).filter(|lane| self.valid >> lane & 1 == 1)
    }

    /// A lower bound on the binary logarithm of the product of the valid primes. It is concave, so it lies above its
    /// chord from 2²⁹ to 2³⁰.
    pub fn bits(&self) -> u64 {
        self.lanes().map(|lane| (28 << 29) + u64::from(self.primes.0[lane])).sum::<u64>() >> 29
    }
}

/// A list of integers, each as a word for the sign and then the words of the magnitude.
pub(super) struct Integers {
    width: usize,
    words: Vec<u64>,
}

impl Integers {
    pub fn iter<I: Integer>(&self) -> impl Iterator<Item = I> {
        self.words.chunks(self.width).map(|words| {
            let length = words.iter().rposition(|&word| word != 0).unwrap_or(0);
            I::from_words(words[0] != 0, &words[1..=length])
        })
    }
}

/// A prime p of the modulus M, and where its residues are.
struct Modulus<'a> {
    prime: u64,
    /// ⌊2⁶⁴/p⌋.
    reciprocal: u64,
    residues: &'a [Lanes],
    lane: usize,
}

/// Integers with these residues. If there are some of magnitude below a quarter of the primes' product, it is they.
pub(super) fn reconstruct(engine: Engine, images: &[Image], control: &Control) -> Result<Integers> {
    let primes: Vec<u32> = images.iter().flat_map(|image| image.lanes().map(|lane| image.primes.0[lane])).collect();
    let meter = &mut Meter::new(control);
    let weighted = images.iter().map(|image| dispatch!(engine, |set| weigh(set, image, &primes, meter)));
    let weighted = weighted.collect::<Result<Vec<_>>>()?;
    let mut moduli = Vec::with_capacity(primes.len());
    for (image, residues) in images.iter().zip(&weighted) {
        moduli.extend(image.lanes().map(|lane| {
            let prime = u64::from(image.primes.0[lane]);
            Modulus { prime, reciprocal: u64::MAX / prime, residues, lane }
        }));
    }
    let (count, width) = (images[0].residues.len(), primes.len().div_ceil(2) + 2);
    let mut words = vec![0; count * width];
    const BLOCK: usize = 32;
    let block = |(at, words): (usize, &mut [u64])| combine(&moduli, at * BLOCK, width, words, control);
    if worth_threads(count * width * width) {
        words.par_chunks_mut(BLOCK * width).enumerate().try_for_each(block)?;
    } else {
        words.chunks_mut(BLOCK * width).enumerate().try_for_each(block)?;
    }
    Ok(Integers { width, words })
}

/// The residues divided by M/p.
fn weigh<S: Instructions>(set: S, image: &Image, primes: &[u32], meter: &mut Meter) -> Result<Vec<Lanes>> {
    meter.spend(primes.len() + image.residues.len())?;
    vectorised!(set, {
        let fields = Fields::new(set, image.primes);
        let mut cofactor = fields.one;
        for &prime in primes {
            let others = Lanes::from_fn(|lane| if image.primes.0[lane] == prime { 1 } else { prime });
            cofactor = fields.mul(cofactor, fields.element(others));
        }
        let (weight, mut residues) = (fields.invert(cofactor), image.residues.clone());
        for residue in &mut residues {
            *residue = fields.mul(*residue, weight);
        }
        Ok(residues)
    })
}

/// Writes the integers from number `first` on: Σ v·M/p − q·M, for the weighted residues v and the q nearest to Σ v/p.
fn combine(moduli: &[Modulus], first: usize, width: usize, words: &mut [u64], control: &Control) -> Result<()> {
    let meter = &mut Meter::new(control);
    let mut product = Vec::with_capacity(width);
    product.push(1u64);
    let mut fractions = vec![1u128 << 63; words.len() / width];
    for pair in moduli.chunks(2) {
        meter.spend(words.len())?;
        let factor = pair.iter().map(|modulus| modulus.prime).product::<u64>();
        for ((sum, fraction), at) in words.chunks_exact_mut(width).zip(&mut fractions).zip(first..) {
            let residue = |modulus: &Modulus| u64::from(modulus.residues[at].0[modulus.lane]);
            // Each of fewer than 2²⁵ terms is short by less than 2⁻³⁴, far from the quarter that rounding can spare.
            *fraction += pair.iter().map(|modulus| u128::from(residue(modulus) * modulus.reciprocal)).sum::<u128>();
            let joint = if let [a, b] = pair { residue(a) * b.prime + residue(b) * a.prime } else { residue(&pair[0]) };
            // `product` has a word for each pair so far and one more, which leaves room for the sum.
            let mut carry = 0;
            for (word, &other) in sum[1..].iter_mut().zip(&product) {
                let total = u128::from(*word) * u128::from(factor) + u128::from(other) * u128::from(joint);
                let total = total + u128::from(carry);
                (*word, carry) = (total as u64, (total >> 64) as u64);
            }
            sum[1 + product.len()] = carry;
        }
        let mut carry = 0;
        for word in &mut product {
            (*word, carry) = word.carrying_mul(factor, carry);
        }
        product.push(carry);
    }
    for (sum, fraction) in words.chunks_exact_mut(width).zip(fractions) {
        let (quotient, mut carry, mut borrow) = ((fraction >> 64) as u64, 0, false);
        for (word, &other) in sum[1..].iter_mut().zip(&product) {
            let low;
            (low, carry) = other.carrying_mul(quotient, carry);
            (*word, borrow) = word.borrowing_sub(low, borrow);
        }
        if borrow {
            sum[0] = 1;
            let mut borrow = false;
            sum[1..].iter_mut().for_each(|word| (*word, borrow) = 0u64.borrowing_sub(*word, borrow));
        }
    }
    Ok(())
}
