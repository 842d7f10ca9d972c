//! The gcd of two polynomials in one variable over ℤ[α], from its images modulo primes (Langemyr and McCallum, 1989).
//!
//! Let p not divide the discriminant, and let Euclid's algorithm over ℤ[α]/p meet only units as leading coefficients.
//! Its result then has at least the degree of the true gcd, and for all but finitely many p is the monic one's image.

use num_traits::Zero;

use crate::number::BigInt;
use crate::polynomial::PrimeField;
use crate::{Control, Error, Result};

/// A polynomial over ℤ[α]: the parts of each coefficient in turn, lowest power first.
pub(super) type Flat = Vec<BigInt>;

/// ℤ[α] modulo a prime below 2²⁶, so that 4,096 products add up within a word.
struct Residues {
    field: PrimeField,
    /// αᵈ by the lower powers.
    top: Vec<u64>,
}

impl Residues {
    fn prime(&self) -> u64 {
        self.field.prime.into()
    }

    fn degree(&self) -> usize {
        self.top.len()
    }

    /// The rows `number`, `number`·α, `number`·α² and so on.
    fn matrix(&self, number: &[u64]) -> Vec<Vec<u64>> {
        let times_alpha = |row: &Vec<u64>| {
            let (last, lower) = (row[row.len() - 1], std::iter::once(&0).chain(row));
            Some(self.top.iter().zip(lower).map(|(top, lower)| (lower + last * top) % self.prime()).collect())
        };
        std::iter::successors(Some(number.to_vec()), times_alpha).take(self.degree()).collect()
    }

    /// `sum` += `number` · `polynomial`.
    fn accumulate(&self, sum: &mut [u64], number: &[u64], polynomial: &[u64]) {
        let rows = self.matrix(number);
        for (sum, term) in sum.chunks_mut(self.degree()).zip(polynomial.chunks(self.degree())) {
            for (at, (row, part)) in rows.iter().zip(term).enumerate() {
                sum.iter_mut().zip(row).for_each(|(sum, entry)| *sum += entry * part);
                if at % 2048 == 2047 || at + 1 == rows.len() {
                    sum.iter_mut().for_each(|sum| *sum %= self.prime());
                }
            }
        }
    }

    fn scaled(&self, polynomial: &[u64], number: &[u64]) -> Vec<u64> {
        let mut product = vec![0; polynomial.len()];
        self.accumulate(&mut product, number, polynomial);
        product
    }

    /// The inverse of a unit, by elimination on its matrix beside the identity.
    fn inverse(&self, number: &[u64]) -> Option<Vec<u64>> {
        let (mut rows, degree, prime) = (self.matrix(number), self.degree(), self.prime());
        rows.iter_mut().enumerate().for_each(|(at, row)| row.extend((0..degree).map(|column| u64::from(column == at))));
        for column in 0..degree {
            let found = (column..degree).find(|&at| rows[at][column] != 0)?;
            rows.swap(column, found);
            let scale = u64::from(self.field.invert(rows[column][column] as u32));
            let pivot: Vec<u64> = rows[column].iter().map(|entry| entry * scale % prime).collect();
            for row in &mut rows {
                let factor = prime - row[column];
                row.iter_mut().zip(&pivot).for_each(|(entry, pivot)| *entry = (*entry + factor * pivot) % prime);
            }
            rows[column] = pivot;
        }
        Some(rows[0].split_off(degree))
    }

    fn monic(&self, polynomial: &[u64]) -> Option<Vec<u64>> {
        Some(self.scaled(polynomial, &self.inverse(&polynomial[polynomial.len() - self.degree()..])?))
    }

    /// The monic gcd, unless a leading coefficient is no unit.
    fn gcd(&self, f: &[u64], g: &[u64], control: &Control) -> Result<Option<Vec<u64>>> {
        let Some((mut f, mut g)) = self.monic(f).zip(self.monic(g)) else { return Ok(None) };
        loop {
            control.check()?;
            while let Some(start) = f.len().checked_sub(g.len()) {
                let top = f.split_off(f.len() - self.degree());
                self.accumulate(&mut f[start..], &Vec::from_iter(top.iter().map(|part| self.prime() - part)), &g);
            }
            let Some(last) = f.iter().rposition(|&part| part != 0) else { return Ok(Some(g)) };
            let Some(rest) = self.monic(&f[..(last + 1).next_multiple_of(self.degree())]) else { return Ok(None) };
            f = std::mem::replace(&mut g, rest);
        }
    }
}

/// Offers `accept` candidates for the monic gcd times the discriminant and the leading coefficient of `f`, which has its
/// coefficients in ℤ[α], until it answers. None has a lower degree than the gcd, and in the end each is the true one.
///
/// `minimal` is the polynomial of α. Neither `f` nor `g` is zero.
pub(super) fn gcd_candidates<T>(
    [f, g]: [&Flat; 2],
    minimal: &[BigInt],
    discriminant: &BigInt,
    mut accept: impl FnMut(&Flat) -> Result<Option<T>>,
    control: &Control,
) -> Result<T> {
    let degree = minimal.len() - 1;
    let (mut known, mut modulus) = (Flat::new(), BigInt::from(1));
    for field in PrimeField::among((1 << 20) + 1..1 << 26) {
        let (prime, residue) = (u64::from(field.prime), |value: &BigInt| u64::from(field.residue(value)));
        let image = |values: &[BigInt]| Vec::from_iter(values.iter().map(residue));
        let top = image(&minimal[..degree]).iter().map(|term| (prime - term) % prime).collect();
        let (ring, own, factor) = (Residues { field, top }, image(f), residue(discriminant));
        let Some(gcd) = ring.gcd(&own, &image(g), control)?.filter(|_| factor != 0) else { continue };
        if known.is_empty() || gcd.len() < known.len() {
            (known, modulus) = (vec![BigInt::zero(); gcd.len()], BigInt::from(1));
        } else if gcd.len() > known.len() {
            continue;
        }
        let scale = Vec::from_iter(own[own.len() - degree..].iter().map(|part| part * factor % prime));
        let (inverse, mut is_stable) = (u64::from(field.invert(field.residue(&modulus))), true);
        for (value, wanted) in known.iter_mut().zip(ring.scaled(&gcd, &scale)) {
            // The step of least magnitude keeps each value within half the modulus.
            let step = (wanted + prime - residue(value)) * inverse % prime;
            *value += &modulus * (step as i64 - if 2 * step > prime { prime as i64 } else { 0 });
            is_stable &= step == 0;
        }
        modulus *= prime;
        if (is_stable || known.len() == degree)
            && let Some(answer) = accept(&known)?
        {
            return Ok(answer);
        }
    }
    Err(Error::Unsupported("the coefficients of a gcd over a number field are too long".into()))
}
