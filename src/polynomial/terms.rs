//! Polynomials as lists of terms, and as text.

use std::fmt;

use super::{Coefficient, Nested, Poly, Poly2, Poly3};
use crate::Result;
use crate::number::{Integer, IntoRational, Rational, Ring, Sign};

/// The sum of the terms, times the least common denominator of their coefficients.
fn collect<P: Nested, const N: usize>(
    terms: impl Iterator<Item = (impl IntoRational<P::Integer>, [usize; N])>,
) -> Result<P> {
    let terms = terms.map(|(value, powers)| Ok((value.into_rational()?, powers))).collect::<Result<Vec<_>>>()?;
    let (values, _) = Rational::common_denominator(terms.iter().map(|(value, _)| value));
    let mut sum = P::from_i64(0);
    values.iter().zip(&terms).for_each(|(value, (_, powers))| sum.add_term(powers, value));
    Ok(sum)
}

fn list<P: Nested, const N: usize>(polynomial: &P) -> impl Iterator<Item = (&P::Integer, [usize; N])> {
    let mut terms = Vec::new();
    polynomial.visit(&mut [0; N], &mut |powers, value| terms.push((value, std::array::from_fn(|at| powers[at]))));
    terms.into_iter()
}

impl<I: Integer> Poly<I> {
    /// The sum of the terms `(coefficient, power of x)`, times the least common denominator of the coefficients.
    /// Fails for a coefficient that is not a finite number.
    pub fn from_terms(terms: impl IntoIterator<Item = (impl IntoRational<I>, usize)>) -> Result<Self> {
        collect(terms.into_iter().map(|(value, x)| (value, [x])))
    }

    /// The terms `(coefficient, power of x)` that are not zero, lowest first.
    pub fn terms(&self) -> impl Iterator<Item = (&I, usize)> {
        list(self).map(|(value, [x])| (value, x))
    }
}

impl<I: Integer> Poly2<I> {
    /// The sum of the terms `(coefficient, power of x, power of y)`, times the least common denominator of the
    /// coefficients. Fails for a coefficient that is not a finite number.
    ///
    /// ```
    /// use zeroset::polynomial::Poly2;
    ///
    /// let circle = <Poly2>::from_terms([(1.0, 2, 0), (1.0, 0, 2), (-0.25, 0, 0)])?;
    /// assert_eq!(circle.to_string(), "4*x^2 + 4*y^2 - 1");
    /// # Ok::<(), zeroset::Error>(())
    /// ```
    pub fn from_terms(terms: impl IntoIterator<Item = (impl IntoRational<I>, usize, usize)>) -> Result<Self> {
        collect(terms.into_iter().map(|(value, x, y)| (value, [x, y])))
    }

    /// The terms `(coefficient, power of x, power of y)` that are not zero, by ascending power of y, then of x.
    pub fn terms(&self) -> impl Iterator<Item = (&I, usize, usize)> {
        list(self).map(|(value, [x, y])| (value, x, y))
    }
}

impl<I: Integer> Poly3<I> {
    /// The sum of the terms `(coefficient, power of x, power of y, power of z)`, times the least common denominator of
    /// the coefficients. Fails for a coefficient that is not a finite number.
    pub fn from_terms(terms: impl IntoIterator<Item = (impl IntoRational<I>, usize, usize, usize)>) -> Result<Self> {
        collect(terms.into_iter().map(|(value, x, y, z)| (value, [x, y, z])))
    }

    /// The terms `(coefficient, power of x, power of y, power of z)` that are not zero, by ascending power of z, then
    /// of y, then of x.
    pub fn terms(&self) -> impl Iterator<Item = (&I, usize, usize, usize)> {
        list(self).map(|(value, [x, y, z])| (value, x, y, z))
    }
}

/// Writes the terms by descending total degree, in x, y and z from the innermost variable on: `x^2 - 3*x*y + 1`.
impl<R: Coefficient> fmt::Display for Poly<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut terms = Vec::new();
        self.visit(&mut vec![0; Self::DEPTH], &mut |powers, value| {
            terms.push(((powers.iter().sum::<usize>(), powers.to_vec()), value));
        });
        terms.sort_by(|a, b| b.0.cmp(&a.0));
        for (at, ((degree, powers), value)) in terms.iter().enumerate() {
            let signs = if at == 0 { ["", "-"] } else { [" + ", " - "] };
            f.write_str(signs[usize::from(value.signum() == Sign::Negative)])?;
            let mut factors = Vec::new();
            if *degree == 0 || value.bit_length() > 1 {
                factors.push(value.absolute().to_decimal());
            }
            for (variable, &power) in powers.iter().enumerate().filter(|(_, power)| **power > 0) {
                let name = ["x", "y", "z"].get(variable).map_or_else(|| format!("x{variable}"), ToString::to_string);
                factors.push(if power == 1 { name } else { format!("{name}^{power}") });
            }
            f.write_str(&factors.join("*"))?;
        }
        if self.is_zero() { f.write_str("0") } else { Ok(()) }
    }
}
