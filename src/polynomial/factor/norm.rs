//! The product of a polynomial in z over all conjugates of a point of the plane.
//!
//! Eliminating y and then x would give that product among many others. Here y is a function of x modulo each prime, and
//! the power sums of all roots in z are traces.

use rayon::prelude::*;

use super::field::{Field, Residues};
use crate::number::{BigInt, Integer, Ring};
use crate::polynomial::{Poly, Poly2, Poly3};
use crate::{Control, Error, Result};

/// An algebraic point (α, β) with β in ℚ(α).
pub(crate) struct Conjugates {
    /// The minimal polynomials of α and β.
    pub minimal: [Poly; 2],
    /// Of the first degree in y. It vanishes at the point, and its leading coefficient does not.
    pub line: Poly2,
}

/// The polynomials in x modulo a prime and a monic polynomial.
struct Algebra {
    field: Field,
    modulus: Residues,
    /// Those of 1, x, x², ….
    traces: Vec<u32>,
}

impl Algebra {
    fn new(field: Field, modulus: Residues) -> Self {
        // m′/m is the sum of the traces of xᵏ over xᵏ⁺¹.
        let degree = modulus.len() - 1;
        let shifted = [vec![0; degree], field.derivative(&modulus)].concat();
        let mut traces = field.quotient(&shifted, &modulus);
        traces.reverse();
        Self { field, modulus, traces }
    }

    fn times(&self, a: &[u32], b: &[u32]) -> Residues {
        self.field.product_modulo(a, b, &self.modulus)
    }

    fn inverse(&self, value: &[u32]) -> Option<Residues> {
        (self.field.gcd(&self.modulus, value).len() == 1).then(|| self.field.inverse_modulo(value, &self.modulus))
    }

    fn dot(&self, a: impl Iterator<Item = u32>, b: &[u32]) -> u32 {
        self.field.reduce(a.zip(b).map(|(a, &b)| u64::from(a) * u64::from(b)).sum())
    }

    /// The product over all conjugates of zᵈ + `lower[0]`·zᵈ⁻¹ + …, highest power first. Newton's identities give the
    /// power sums of its roots, and then its coefficients.
    fn norm(&self, lower: &[Residues]) -> Vec<u32> {
        let field = self.field;
        let (mut sums, mut traces, mut norm) = (Vec::<Residues>::new(), Vec::new(), vec![1]);
        for power in 1..=lower.len() * self.traces.len() {
            let own = lower.get(power - 1).map_or(Vec::new(), |term| field.combination(&[], power as u32, term));
            let products = lower.iter().zip(sums.iter().rev()).map(|(term, sum)| field.product(term, sum));
            let sum = products.fold(own, |sum, product| field.combination(&sum, 1, &product));
            sums.push(field.difference(&[], &field.remainder(&sum, &self.modulus)));
            traces.push(self.dot(sums[power - 1].iter().copied(), &self.traces));
            let sum = self.dot(norm.iter().rev().copied(), &traces);
            norm.push(field.mul(sum, field.prime - field.invert(power as u32)));
        }
        norm
    }
}

impl Conjugates {
    /// The product of f over the conjugates, times `scale`, highest power first; `None` if the prime divides something
    /// that is divided by.
    fn image(&self, f: &Poly3, scale: &BigInt, field: Field) -> Option<Vec<u32>> {
        let modulus = Some(field.image(&self.minimal[0])).filter(|image| image.len() > self.minimal[0].degree())?;
        let algebra = Algebra::new(field, field.monic(&modulus));
        let [offset, slope] =
            [0, 1].map(|power| field.remainder(&field.image(&self.line.coefficient(power)), &modulus));
        let y = algebra.times(&field.difference(&[], &offset), &algebra.inverse(&slope)?);
        let value = |plane: &Poly2| {
            let step = |sum: Residues, row: &Poly| field.combination(&algebra.times(&sum, &y), 1, &field.image(row));
            field.remainder(&plane.coefficients().iter().rev().fold(Vec::new(), step), &modulus)
        };
        let terms = Vec::from_iter(f.coefficients().iter().rev().map(value));
        let inverse = algebra.inverse(&terms[0])?;
        let monic = algebra.norm(&Vec::from_iter(terms[1..].iter().map(|term| algebra.times(term, &inverse))));
        let scale = field.image(&Poly::constant(scale.clone())).pop().unwrap_or(0);
        let leading = field.mul(scale, algebra.norm(&terms[..1]).pop()?);
        Some(monic.into_iter().map(|term| field.mul(term, leading)).collect())
    }

    /// An integer multiple of the product of f(α, β, z) over all conjugates. The leading coefficient of f must not
    /// vanish at the point.
    ///
    /// Let α have degree n, and f degrees a and b in x and y. The conjugates of β each occur k = n/deg β times. Times
    /// the leading coefficients of the minimal polynomials to the powers a and bk, the product has integer coefficients
    /// (Gauss's lemma). They are at most ‖f‖₁ⁿ·M(α)ᵃ·M(β)ᵇᵏ, and Mahler's measure M is at most the 1-norm.
    pub fn norm(&self, f: &Poly3, control: &Control) -> Result<Poly> {
        let (count, degree_x) = (self.minimal[0].degree(), f.terms().map(|term| term.1).max().unwrap_or(0));
        let powers = [degree_x, f.inner_degree() * count / self.minimal[1].degree()];
        let length =
            |terms: &mut dyn Iterator<Item = &BigInt>| terms.map(Integer::absolute).sum::<BigInt>().bit_length();
        let (mut scale, mut bits) = (BigInt::from(1), 2 + count as u64 * length(&mut f.terms().map(|term| term.0)));
        for (minimal, power) in self.minimal.iter().zip(powers) {
            scale *= minimal.coefficient(minimal.degree()).power(power as u32);
            bits += power as u64 * length(&mut minimal.coefficients().iter());
        }
        let mut fields = Field::all(count * f.degree().max(2)).rev();
        let (mut product, mut terms) = (BigInt::from(1), vec![BigInt::from(0); count * f.degree() + 1]);
        while product.bit_length() <= bits {
            control.check()?;
            let wanted = ((bits - product.bit_length()) / 24 + 1).min(64);
            let batch = Vec::from_iter(fields.by_ref().take(wanted as usize));
            if batch.last().is_none_or(|field| field.prime as usize <= terms.len()) {
                return Err(Error::Unsupported("the exact height of a point has too large a polynomial".into()));
            }
            let images: Vec<_> =
                batch.par_iter().filter_map(|&field| Some((field, self.image(f, &scale, field)?))).collect();
            for (field, image) in images {
                let residue = |value: &BigInt| u32::try_from(value % field.prime).expect("it is not negative");
                let inverse = field.invert(residue(&product));
                for (term, wanted) in terms.iter_mut().zip(image.into_iter().rev()) {
                    *term += &product * field.mul(wanted + field.prime - residue(term), inverse);
                }
                product *= field.prime;
            }
        }
        let centred = |term: BigInt| if term.bit_length() < bits - 1 { term } else { term - &product };
        Ok(Poly::new(terms.into_iter().map(centred).collect()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_norm_is_the_resultant_where_y_is_a_polynomial_in_x() {
        let control = &Control::new();
        // y = (x² + 1)/3 at the roots of 2x³ − x − 5.
        let (defining, line): (Poly, Poly2) = ("2x^3 - x - 5".parse().unwrap(), "3y - x^2 - 1".parse().unwrap());
        let in_main = |f: &Poly| f.map(|term| Poly::constant(term.clone()));
        let minimal_y =
            line.transposed().resultant(&in_main(&defining), control).unwrap().primitive_part(control).unwrap();
        let f: Poly3 = "(x + 7y) z^2 - 3xy^2 z + y - 11".parse().unwrap();
        let substituted: Poly2 = "(9x + 21(x^2+1)) y^2 - 3x (x^2+1)^2 y + 3(x^2+1) - 99".parse().unwrap();
        let want = substituted.transposed().resultant(&in_main(&defining), control).unwrap();
        let got = Conjugates { minimal: [defining, minimal_y], line }.norm(&f, control).unwrap();
        assert_eq!(got.primitive_part(control), want.primitive_part(control));
    }
}
