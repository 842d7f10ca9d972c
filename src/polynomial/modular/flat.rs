//! Polynomials of any integer type and any number of variables, as plain words.

use smallvec::{SmallVec, smallvec};

use super::Meter;
use super::bounds::Size;
use super::lanes::{Fields, Instructions, Lanes, vectorised};
use crate::Result;
use crate::number::{Integer, Sign};
use crate::polynomial::{Nested, Poly};

/// A number for each inner variable, innermost first.
pub(super) type Axes = SmallVec<[usize; 2]>;

/// One or two polynomials, one after the other.
///
/// Where all powers of an inner variable are multiples of a stride, the power of that stride takes its place. That
/// commutes with resultants, gcds and square-free factors in the main variable.
pub struct Flat {
    pub(super) strides: Axes,
    /// For each variable from the innermost to the main one, the lengths of the polynomials in it, in order.
    pub(super) lengths: SmallVec<[Vec<usize>; 3]>,
    /// The 1-norm of each coefficient of the main variable.
    pub(super) norms: Vec<Size>,
    /// For each inner variable, the degree of each coefficient of the main variable; `None` for zero.
    pub(super) degrees: SmallVec<[Vec<Option<usize>>; 2]>,
    /// For each integer, its number of digits and whether it is negative.
    integers: Vec<(usize, bool)>,
    /// In base 2³⁰, lowest first.
    digits: Vec<u32>,
    scratch: Vec<u64>,
}

impl Flat {
    pub(super) fn new<R: Nested>(inputs: &[&Poly<R>]) -> Self {
        let rows = || inputs.iter().flat_map(|input| input.coefficients());
        let count = rows().count();
        let (mut strides, mut powers): (Axes, Axes) = (smallvec![0; R::DEPTH], smallvec![0; R::DEPTH]);
        let mut degrees: SmallVec<[_; 2]> = (0..R::DEPTH).map(|_| vec![None; count]).collect();
        let (mut norms, mut terms, mut bits) = (vec![Size::default(); count], 0, 0);
        for (at, row) in rows().enumerate() {
            row.visit(&mut powers, &mut |powers, value| {
                norms[at] = norms[at].plus(Size::of(value));
                (terms, bits) = (terms + 1, bits + value.bit_length() as usize);
                for (axis, &power) in powers.iter().enumerate() {
                    degrees[axis][at] = degrees[axis][at].max(Some(power));
                    if strides[axis] != 1 {
                        strides[axis] = num_integer::gcd(strides[axis], power);
                    }
                }
            });
        }
        for (stride, degrees) in strides.iter_mut().zip(&mut degrees).filter(|(stride, _)| **stride != 1) {
            *stride = (*stride).max(1);
            degrees.iter_mut().flatten().for_each(|degree| *degree /= *stride);
        }
        let mut lengths: SmallVec<[_; 3]> = (0..R::DEPTH).map(|_| Vec::with_capacity(count)).collect();
        lengths.push(inputs.iter().map(|input| input.coefficients().len()).collect());
        let (integers, digits) = (Vec::with_capacity(terms), Vec::with_capacity(terms + bits / 30));
        let mut flat = Self { strides, lengths, norms, degrees, integers, digits, scratch: Vec::new() };
        rows().for_each(|row| row.flatten(&mut flat));
        flat
    }

    /// Appends a polynomial in an inner variable.
    pub(in crate::polynomial) fn push_polynomial<R: Nested>(&mut self, coefficients: &[R]) {
        let kept = coefficients.iter().step_by(self.strides[R::DEPTH]);
        self.lengths[R::DEPTH].push(kept.len());
        kept.for_each(|term| term.flatten(self));
    }

    pub(in crate::polynomial) fn push_integer(&mut self, value: &impl Integer) {
        self.scratch.clear();
        value.write_words(&mut self.scratch);
        self.scratch.push(0);
        let count = value.bit_length().div_ceil(30) as usize;
        self.digits.extend((0..count).map(|digit| {
            let (word, shift) = (30 * digit / 64, 30 * digit % 64);
            let window = u128::from(self.scratch[word + 1]) << 64 | u128::from(self.scratch[word]);
            (window >> shift) as u32 & ((1 << 30) - 1)
        }));
        self.integers.push((count, value.signum() == Sign::Negative));
    }

    /// The number of inner variables.
    pub(super) fn depth(&self) -> usize {
        self.strides.len()
    }

    /// The number of coefficients that each input has in the main variable.
    pub(super) fn main_lengths(&self) -> &[usize] {
        &self.lengths[self.depth()]
    }

    /// The residues of all the integers.
    pub(super) fn reduce<S: Instructions>(&self, fields: Fields<S>, meter: &mut Meter) -> Result<Vec<Lanes>> {
        vectorised!(fields.set, {
            let longest = self.integers.iter().map(|integer| integer.0).max().unwrap_or(0);
            let (base, mut power) = (fields.element(Lanes::splat(1 << 30)), fields.radix);
            let mut powers = Vec::with_capacity(longest);
            for _ in 0..longest {
                powers.push(power);
                power = fields.mul(power, base);
            }
            let (mut residues, mut rest) = (Vec::with_capacity(self.integers.len()), &self.digits[..]);
            for &(count, negative) in &self.integers {
                meter.spend(count)?;
                let (fours, others) = rest[..count].as_chunks::<4>();
                let mut sum = Lanes::ZERO;
                for (&[a, b, c, d], &[p, q, r, s]) in fours.iter().zip(powers.as_chunks().0) {
                    let (a, b, c, d) = (Lanes::splat(a), Lanes::splat(b), Lanes::splat(c), Lanes::splat(d));
                    sum = fields.add(sum, fields.dot([(a, p), (b, q), (c, r), (d, s)]));
                }
                for (&digit, &power) in others.iter().zip(&powers[4 * fours.len()..]) {
                    sum = fields.add(sum, fields.mul(Lanes::splat(digit), power));
                }
                residues.push(if negative { fields.neg(sum) } else { sum });
                rest = &rest[count..];
            }
            Ok(residues)
        })
    }
}
