//! Hensel lifting: from factors modulo a prime to factors modulo a power of it.

use num_integer::Integer as _;

use super::field::{Field, Residues};
use super::local::Local;
use crate::number::{BigInt, Ring};
use crate::polynomial::Poly;
use crate::{Control, Result};

/// The monic factors of `f` modulo p^`exponent` that reduce to the local ones, in their order.
pub(super) fn lift(f: &Poly, local: &Local, exponent: u32, control: &Control) -> Result<Vec<Poly>> {
    let prime = BigInt::from(local.field.prime);
    let exponents = std::iter::successors(Some(exponent), |&exponent| (exponent > 1).then(|| exponent.div_ceil(2)));
    let mut moduli: Vec<_> = exponents.map(|exponent| prime.power(exponent)).collect();
    let inverse = f.coefficient(f.degree()).modinv(&moduli[0]).expect("the prime keeps the degree");
    let monic = reduced(&reduced(f, &moduli[0]).scaled(&inverse), &moduli[0]);
    moduli.reverse();
    let mut lifted = Vec::with_capacity(local.factors.len());
    Lifter { field: local.field, moduli, control }.split(monic, &local.factors, &mut lifted)?;
    Ok(lifted)
}

/// The least residues of the coefficients.
pub(super) fn reduced(f: &Poly, modulus: &BigInt) -> Poly {
    f.map(|term| term.mod_floor(modulus))
}

struct Lifter<'a> {
    field: Field,
    /// Powers of the prime, from the prime on. Each divides the square of the one before.
    moduli: Vec<BigInt>,
    control: &'a Control,
}

impl Lifter<'_> {
    fn split(&self, f: Poly, factors: &[Residues], lifted: &mut Vec<Poly>) -> Result<()> {
        if factors.len() == 1 {
            lifted.push(f);
            return Ok(());
        }
        let (first, second) = factors.split_at(factors.len() / 2);
        let product = |half: &[Residues]| half.iter().fold(vec![1], |all, factor| self.field.product(factor, &all));
        let (a, b) = (product(first), product(second));
        let (a, b) = if a.len() <= b.len() { self.pair(&f, &a, &b)? } else { swapped(self.pair(&f, &b, &a)?) };
        self.split(a, first, lifted)?;
        self.split(b, second, lifted)
    }

    /// Newton's iteration: where f = q·g + r, the factor g gains r/q modulo g. The inverse of q is iterated with it.
    fn pair(&self, f: &Poly, factor: &[u32], cofactor: &[u32]) -> Result<(Poly, Poly)> {
        let integers = |terms: &[u32]| Poly::new(terms.iter().map(|&term| BigInt::from(term)).collect());
        let (mut inverse, mut factor) = (integers(&self.field.inverse_modulo(cofactor, factor)), integers(factor));
        for (step, [old, new]) in self.moduli.array_windows().enumerate() {
            let (quotient, remainder) = self.divide(reduced(f, new), &factor, new)?;
            let modulo = |value: Poly| self.divide(value, &factor, old).map(|(_, remainder)| remainder);
            if step > 0 {
                let nearly_one = modulo(self.product(&modulo(quotient)?, &inverse)?)?;
                inverse = modulo(self.product(&inverse, &(Poly::from_i64(2) - nearly_one))?)?;
            }
            let correction = modulo(self.product(&remainder.map(|term| term / old), &inverse)?)?;
            factor = reduced(&(factor + correction.scaled(old)), new);
        }
        let (cofactor, _) = self.divide(f.clone(), &factor, &self.moduli[self.moduli.len() - 1])?;
        Ok((factor, cofactor))
    }

    fn product(&self, a: &Poly, b: &Poly) -> Result<Poly> {
        let mut terms = vec![BigInt::ZERO; a.degree() + b.degree() + 1];
        for (power, factor) in a.coefficients().iter().enumerate() {
            self.control.check()?;
            terms[power..].iter_mut().zip(b.coefficients()).for_each(|(sum, term)| *sum += factor * term);
        }
        Ok(Poly::new(terms))
    }

    /// Quotient and remainder by a monic polynomial, as least residues.
    fn divide(&self, dividend: Poly, divisor: &Poly, modulus: &BigInt) -> Result<(Poly, Poly)> {
        let (mut terms, degree) = (dividend.into_coefficients(), divisor.degree());
        for top in (0..terms.len()).rev() {
            let factor = terms[top].mod_floor(modulus);
            if top >= degree && !factor.is_zero() {
                self.control.check()?;
                let lower = terms[top - degree..top].iter_mut().zip(divisor.coefficients());
                lower.for_each(|(sum, term)| *sum -= &factor * term);
            }
            terms[top] = factor;
        }
        let quotient = terms.split_off(degree.min(terms.len()));
        Ok((Poly::new(quotient), Poly::new(terms)))
    }
}

fn swapped<T>((a, b): (T, T)) -> (T, T) {
    (b, a)
}
