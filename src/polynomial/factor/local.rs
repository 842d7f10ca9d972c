//! Factoring modulo small primes, by distinct and then equal degrees (Cantor and Zassenhaus).

use super::field::{Field, Residues, add_multiple};
use crate::polynomial::Poly;
use crate::polynomial::modular::scatter;
use crate::{Control, Error, Result};

/// A prime, and the monic factors of a polynomial modulo it, which are pairwise coprime.
pub(super) struct Local {
    pub field: Field,
    pub factors: Vec<Residues>,
}

/// The irreducible factors of a square-free polynomial modulo a prime that gives few. `None` if the polynomial is
/// irreducible over the rationals, because no degree of a proper factor suits all the primes.
pub(super) fn factors(f: &Poly, control: &Control) -> Result<Option<Local>> {
    let degree = f.degree();
    let (mut possible, mut fruitless) = (vec![true; degree + 1], 0);
    let mut best: Option<Split> = None;
    for field in Field::all(degree) {
        control.check()?;
        let image = field.image(f);
        if image.len() <= degree || field.gcd(&image, &field.derivative(&image)).len() > 1 {
            continue;
        }
        let split = Split::new(field, field.monic(&image), control)?;
        fruitless += 1;
        for (possible, reached) in possible.iter_mut().zip(split.degree_sums()) {
            if *possible && !reached {
                (*possible, fruitless) = (false, 0);
            }
        }
        if !possible[1..degree].contains(&true) {
            return Ok(None);
        }
        let better = best.take().filter(|best| best.degrees().count() <= split.degrees().count()).unwrap_or(split);
        if fruitless == 3 {
            return better.finish(control).map(Some);
        }
        best = Some(better);
    }
    Err(Error::Unsupported("the polynomial is too large to factor".into()))
}

/// The map that raises to the power p modulo a polynomial. It is linear.
struct Frobenius {
    field: Field,
    modulus: Residues,
    /// The images of 1, x, x² and so on, as far as they have been needed.
    rows: Vec<Residues>,
}

impl Frobenius {
    fn apply(&mut self, value: &[u32], control: &Control) -> Result<Residues> {
        while self.rows.len() < value.len() {
            control.check()?;
            self.rows.push(self.field.product_modulo(&self.rows[1], &self.rows[self.rows.len() - 1], &self.modulus));
        }
        let mut sum = vec![0; self.modulus.len()];
        value.iter().zip(&self.rows).for_each(|(&factor, row)| add_multiple(&mut sum, factor, row));
        Ok(self.field.narrow(sum))
    }
}

/// For each degree, the product of the irreducible factors that have it.
struct Split {
    frobenius: Frobenius,
    products: Vec<(usize, Residues)>,
}

impl Split {
    /// x^(pᵈ) − x is the product of the irreducible polynomials whose degree divides d.
    fn new(field: Field, modulus: Residues, control: &Control) -> Result<Self> {
        const X: [u32; 2] = [0, 1];
        let rows = vec![vec![1], field.power_modulo(&X, field.prime, &modulus)];
        let (mut rest, mut power, mut degree) = (modulus.clone(), X.to_vec(), 0);
        let (mut frobenius, mut products) = (Frobenius { field, modulus, rows }, Vec::new());
        while 2 * (degree + 1) < rest.len() {
            // One gcd serves a block of degrees, since most have no factor.
            let (mut block, mut product) = (Vec::new(), vec![1]);
            for _ in 0..(1 + degree / 4).min(16) {
                control.check()?;
                (power, degree) = (frobenius.apply(&power, control)?, degree + 1);
                let difference = field.remainder(&field.difference(&power, &X), &rest);
                product = field.product_modulo(&product, &difference, &rest);
                block.push((degree, difference));
            }
            let mut found = field.gcd(&rest, &product);
            rest = field.quotient(&rest, &found);
            for (degree, difference) in block {
                let part = field.gcd(&found, &difference);
                if part.len() > 1 {
                    found = field.quotient(&found, &part);
                    products.push((degree, part));
                }
            }
        }
        if rest.len() > 1 {
            products.push((rest.len() - 1, rest));
        }
        Ok(Self { frobenius, products })
    }

    fn degrees(&self) -> impl Iterator<Item = usize> {
        self.products.iter().flat_map(|(degree, product)| std::iter::repeat_n(*degree, (product.len() - 1) / degree))
    }

    /// Which degrees a product of some of the factors can have.
    fn degree_sums(&self) -> Vec<bool> {
        let mut reached = vec![false; self.frobenius.modulus.len()];
        reached[0] = true;
        for degree in self.degrees() {
            (degree..reached.len()).rev().for_each(|sum| reached[sum] |= reached[sum - degree]);
        }
        reached
    }

    /// The trace of a polynomial is a number modulo each factor, and a square modulo about half of them.
    ///
    /// Scattered polynomials come first. The later rounds make the end certain: two factors differ in the trace of some
    /// xⁱ, and some shift makes exactly one of two different numbers a square other than zero.
    fn finish(mut self, control: &Control) -> Result<Local> {
        const SCATTERED: usize = 64;
        let (field, mut factors, mut seeds) = (self.frobenius.field, Vec::new(), 0..);
        for (degree, product) in self.products {
            let (length, mut pieces) = (product.len() - 1, vec![product]);
            for round in 0usize.. {
                if pieces.len() * degree == length {
                    break;
                }
                let mut conjugate = if round < SCATTERED {
                    field.narrow(seeds.by_ref().take(length).map(|seed| u64::from(scatter(seed))))
                } else {
                    field.narrow((0..=round % length).map(|power| u64::from(power == round % length)))
                };
                let mut trace = field.combination(&conjugate, field.reduce((round / length) as u64), &[1]);
                for _ in 1..degree {
                    control.check()?;
                    conjugate = self.frobenius.apply(&conjugate, control)?;
                    trace = field.combination(&trace, 1, &conjugate);
                }
                for at in 0..pieces.len() {
                    control.check()?;
                    let piece = &pieces[at];
                    if piece.len() - 1 == degree {
                        continue;
                    }
                    let character = field.power_modulo(&field.remainder(&trace, piece), field.prime / 2, piece);
                    let part = field.gcd(piece, &field.difference(&character, &[1]));
                    if part.len() > 1 && part.len() < piece.len() {
                        pieces[at] = field.quotient(piece, &part);
                        pieces.push(part);
                    }
                }
            }
            factors.append(&mut pieces);
        }
        Ok(Local { field, factors })
    }
}
