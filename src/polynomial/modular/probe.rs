//! Proofs of coprimality from one prime and one point.
//!
//! A common factor of positive degree keeps its degree wherever the leading coefficient of a multiple does not vanish.
//! So coprime images, one of them of full degree, prove that there is none.

use smallvec::SmallVec;

use super::Meter;
use super::lanes::{Engine, Instructions, LANES, Lanes, dispatch, montgomery, vectorised, word_inverse};
use crate::number::{Integer, Sign};
use crate::polynomial::{Nested, Poly};
use crate::{Control, Result};

/// A prime that is far from the round numbers that inputs favour.
pub(super) const PRIME: u32 = 1_031_462_851;
const MODULUS: u64 = PRIME as u64;
const INVERSE: u32 = word_inverse(PRIME);

/// A polynomial modulo [`PRIME`], lowest power first. It may end in zeros.
pub(super) type Residues = SmallVec<[u32; 32]>;

/// An integer modulo [`PRIME`].
pub(in crate::polynomial) fn integer_residue(value: &impl Integer, scratch: &mut Vec<u64>) -> u32 {
    const WORD: u128 = (1 << 64) % PRIME as u128;
    const TWO_WORDS: u128 = WORD * WORD % PRIME as u128;
    let magnitude = if value.bit_length() <= 64 {
        value.top_word()
    } else {
        scratch.clear();
        value.write_words(scratch);
        // The sum stays below 2⁹⁵.
        let step = |sum: u128, &word| (sum >> 64) * TWO_WORDS + u128::from(sum as u64) * WORD + u128::from(word);
        let sum = scratch.iter().rev().fold(0, step);
        (sum >> 64) as u64 * WORD as u64 + sum as u64 % MODULUS
    };
    let residue = (magnitude % MODULUS) as u32;
    if value.signum() == Sign::Negative && residue != 0 { PRIME - residue } else { residue }
}

/// The value modulo [`PRIME`] of a polynomial in inner variables, at a fixed point.
pub(in crate::polynomial) fn polynomial_residue<R: Nested>(coefficients: &[R], scratch: &mut Vec<u64>) -> u32 {
    let point = u64::from(super::scatter(R::DEPTH as u64));
    coefficients.iter().rev().fold(0, |sum, term| (sum * point + u64::from(term.residue(scratch))) % MODULUS) as u32
}

pub(super) fn residues<R: Nested>(f: &Poly<R>) -> Residues {
    let mut scratch = Vec::new();
    f.coefficients().iter().map(|term| term.residue(&mut scratch)).collect()
}

/// True only if the two have no common factor of positive degree in the main variable.
pub(in crate::polynomial) fn proves_coprime<R: Nested>(f: &Poly<R>, g: &Poly<R>, control: &Control) -> Result<bool> {
    coprime(Engine::best(), &mut residues(f), &mut residues(g), control)
}

/// True only if there is no repeated factor of positive degree in the main variable.
pub(in crate::polynomial) fn proves_square_free<R: Nested>(f: &Poly<R>, control: &Control) -> Result<bool> {
    let mut image = residues(f);
    let slope = image.iter().zip(0..).skip(1).map(|(&term, power)| (u64::from(term) * power % MODULUS) as u32);
    let mut slope: Residues = slope.collect();
    coprime(Engine::best(), &mut image, &mut slope, control)
}

/// Whether the two are coprime and the first does not end in zero.
pub(super) fn coprime(engine: Engine, a: &mut [u32], b: &mut [u32], control: &Control) -> Result<bool> {
    if a.last().is_none_or(|&leading| leading == 0) {
        return Ok(false);
    }
    dispatch!(engine, |set| euclid(set, a, b, &mut Meter::new(control)))
}

/// A sum of up to four products, over 2³².
#[inline(always)]
fn dot<const N: usize>(products: [(u32, u32); N]) -> u32 {
    let signed = montgomery(products.iter().map(|&(a, b)| u64::from(a) * u64::from(b)).sum(), PRIME, INVERSE);
    signed.min(signed.wrapping_add(PRIME))
}

/// `a` = (`scale`·`a` + `x`·`b` + `y`·`c`) / 2³², with the lanes across the coefficients.
#[inline(always)]
fn update<S: Instructions>(set: S, a: &mut [u32], [scale, x, y]: [u32; 3], b: &[u32], c: &[u32]) {
    let (prime, inverse) = (Lanes::splat(PRIME), Lanes::splat(INVERSE));
    let (chunks, rest) = a.as_chunks_mut::<LANES>();
    for ((a, &b), &c) in chunks.iter_mut().zip(b.as_chunks().0).zip(c.as_chunks().0) {
        let products = [(Lanes::splat(scale), Lanes(*a)), (Lanes::splat(x), Lanes(b)), (Lanes::splat(y), Lanes(c))];
        let signed = set.montgomery(products, prime, inverse);
        *a = set.min(signed, set.wrapping_add(signed, prime)).0;
    }
    let done = LANES * chunks.len();
    for ((a, &b), &c) in rest.iter_mut().zip(&b[done..]).zip(&c[done..]) {
        *a = dot([(scale, *a), (x, b), (y, c)]);
    }
}

/// Euclid's algorithm up to constant factors, as in [`Fields::pseudo_remainder`](super::lanes::Fields).
fn euclid<'a, S: Instructions>(set: S, mut a: &'a mut [u32], mut b: &'a mut [u32], meter: &mut Meter) -> Result<bool> {
    vectorised!(set, {
        loop {
            while let [lower @ .., 0] = b {
                b = lower;
            }
            if a.len() < b.len() {
                (a, b) = (b, a);
            }
            if b.len() < 2 {
                return Ok(b.len() == 1 || a.len() == 1);
            }
            let (degree, leading) = (b.len() - 1, b[b.len() - 1]);
            if a.len() == b.len() + 1 {
                meter.spend(degree)?;
                let top = PRIME - a[degree + 1];
                let (square, high) = (dot([(leading, leading)]), dot([(top, leading)]));
                let low = PRIME - dot([(leading, a[degree]), (top, b[degree - 1])]);
                a[0] = dot([(square, a[0]), (low, b[0])]);
                update(set, &mut a[1..degree], [square, low, high], &b[1..], b);
            } else {
                let mut scale = ((1 << 32) % MODULUS) as u32;
                for start in (0..a.len() - degree).rev() {
                    meter.spend(degree)?;
                    let top = PRIME - a[start + degree];
                    a[start] = dot([(a[start], scale)]);
                    update(set, &mut a[start..start + degree], [leading, top, 0], b, b);
                    scale = dot([(scale, leading)]);
                }
            }
            (a, b) = (b, &mut a[..degree]);
        }
    })
}
