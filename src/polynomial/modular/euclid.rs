//! Gcds and Yun's square-free decomposition in one variable, over eight prime fields in step.

use super::Meter;
use super::grid::Sampler;
use super::lanes::{Fields, Instructions, Lanes, vectorised};
use crate::Result;

/// A factor's degree, and its power in each input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Part {
    pub degree: usize,
    pub powers: [u32; 2],
}

impl Part {
    /// The degree of the gcd of the two inputs, or of the one input and its derivative.
    pub fn gcd_degree(parts: &[Self]) -> usize {
        parts.iter().map(|part| part.degree * (part.powers[0] + part.powers[1] - 1) as usize).sum()
    }
}

/// Splits the inputs at each point of a grid. A lane drops out when a degree falls for it alone, so each valid lane has
/// seen a true run of the algorithm over its field.
pub(super) struct Splitter<'a, S> {
    fields: Fields<S>,
    lengths: &'a [usize],
    /// The pattern, which is the same at all points unless no lane is valid.
    pub parts: Vec<Part>,
    /// The coefficients of the scaled parts, point by point.
    pub values: Vec<Lanes>,
    pub valid: u8,
}

impl<'a, S: Instructions> Splitter<'a, S> {
    pub fn new(fields: Fields<S>, lengths: &'a [usize]) -> Self {
        Self { fields, lengths, parts: Vec::new(), values: Vec::new(), valid: u8::MAX }
    }

    /// Removes the leading zeros. Some lane stays valid.
    #[inline(always)]
    fn trim(&mut self, a: &mut Vec<Lanes>) {
        while let Some(&leading) = a.last() {
            let alive = self.valid & self.fields.set.nonzero(leading);
            if alive != 0 {
                self.valid = alive;
                return;
            }
            a.pop();
        }
    }

    /// The monic gcd. `a` is trimmed and not zero.
    fn gcd(&mut self, a: &[Lanes], b: &[Lanes], meter: &mut Meter) -> Result<Vec<Lanes>> {
        let (fields, mut a, mut b) = (self.fields, a.to_vec(), b.to_vec());
        vectorised!(fields.set, {
            loop {
                self.trim(&mut b);
                if a.len() < b.len() {
                    (a, b) = (b, a);
                }
                if b.is_empty() {
                    let inverse = fields.invert(a[a.len() - 1]);
                    for term in &mut a {
                        *term = fields.mul(*term, inverse);
                    }
                    return Ok(a);
                }
                if b.len() == 1 {
                    b[0] = fields.one;
                    return Ok(b);
                }
                meter.spend((a.len() - b.len() + 1) * b.len())?;
                fields.pseudo_remainder(&mut a, &b);
                a.truncate(b.len() - 1);
                (a, b) = (b, a);
            }
        })
    }

    /// The quotient by a monic divisor.
    fn quotient(&self, a: &[Lanes], divisor: &[Lanes], meter: &mut Meter) -> Result<Vec<Lanes>> {
        let (fields, degree) = (self.fields, divisor.len() - 1);
        let mut quotient = a.get(degree..).unwrap_or_default().to_vec();
        vectorised!(fields.set, {
            for at in (0..quotient.len()).rev() {
                let count = degree.min(quotient.len() - 1 - at);
                meter.spend(count)?;
                let (fours, others) = divisor[degree - count..degree].as_chunks::<4>();
                let (near, far) = quotient[at + 1..=at + count].as_rchunks::<4>();
                let mut term = quotient[at];
                for (d, q) in fours.iter().zip(far.iter().rev()) {
                    term = fields.sub(term, fields.dot([(d[0], q[3]), (d[1], q[2]), (d[2], q[1]), (d[3], q[0])]));
                }
                for (&d, &q) in others.iter().zip(near.iter().rev()) {
                    term = fields.sub(term, fields.mul(d, q));
                }
                quotient[at] = term;
            }
            Ok(quotient)
        })
    }

    /// Adds `sign` times the derivative of `a` to `sum`.
    fn add_derivative(&self, sum: &mut Vec<Lanes>, sign: Lanes, a: &[Lanes]) {
        let fields = self.fields;
        sum.resize(sum.len().max(a.len() - 1), Lanes::ZERO);
        vectorised!(fields.set, {
            let mut power = sign;
            for (sum, &term) in sum.iter_mut().zip(&a[1..]) {
                (*sum, power) = (fields.add(*sum, fields.mul(term, power)), fields.add(power, sign));
            }
        });
    }

    fn emit(&mut self, parts: &mut Vec<Part>, terms: &[Lanes], scale: Lanes, powers: [u32; 2]) {
        let fields = self.fields;
        parts.push(Part { degree: terms.len() - 1, powers });
        self.values.reserve(terms.len());
        vectorised!(fields.set, {
            for &term in terms {
                self.values.push(fields.mul(term, scale));
            }
        });
    }

    /// Yun's algorithm, which holds because the primes exceed the degree.
    fn square_free(&mut self, f: &[Lanes], parts: &mut Vec<Part>, meter: &mut Meter) -> Result<()> {
        let (one, leading) = (self.fields.one, f[f.len() - 1]);
        let (minus_one, mut rest, mut slope) = (self.fields.neg(one), f.to_vec(), Vec::new());
        self.add_derivative(&mut slope, one, f);
        let mut multiplicity = 0;
        while rest.len() > 1 {
            meter.spend(rest.len())?;
            let factor = self.gcd(&rest, &slope, meter)?;
            if factor.len() > 1 {
                (rest, slope) = (self.quotient(&rest, &factor, meter)?, self.quotient(&slope, &factor, meter)?);
                if multiplicity > 0 {
                    self.emit(parts, &factor, leading, [multiplicity, 0]);
                }
            }
            self.add_derivative(&mut slope, minus_one, &rest);
            multiplicity += 1;
        }
        Ok(())
    }
}

impl<S: Instructions> Sampler for Splitter<'_, S> {
    fn sample(&mut self, values: &mut [Lanes], meter: &mut Meter) -> Result<()> {
        let (f, g) = values.split_at(self.lengths[0]);
        for &leading in f.last().into_iter().chain(g.last()) {
            self.valid &= self.fields.set.nonzero(leading);
        }
        if self.valid == 0 {
            return Ok(());
        }
        let mut parts = Vec::new();
        if g.is_empty() {
            self.square_free(f, &mut parts, meter)?;
        } else {
            let gcd = self.gcd(f, g, meter)?;
            self.emit(&mut parts, &gcd, f[f.len() - 1], [1, 1]);
            for (input, powers) in [(f, [1, 0]), (g, [0, 1])] {
                self.emit(&mut parts, &self.quotient(input, &gcd, meter)?, self.fields.one, powers);
            }
        }
        if self.parts.is_empty() {
            self.parts = parts;
        } else if self.parts != parts {
            self.valid = 0;
        }
        Ok(())
    }
}
