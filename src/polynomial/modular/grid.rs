//! Evaluation on a grid of consecutive values of the inner variables, and interpolation from it.
//!
//! At consecutive values, finite differences evaluate a polynomial with one addition for each term.

use super::Meter;
use super::flat::{Axes, Flat};
use super::lanes::{Fields, Instructions, Lanes, vectorised};
use crate::Result;

/// What is computed at each point of a grid.
pub(super) trait Sampler {
    /// `values` are the coefficients of the main variable there, one input after the other.
    fn sample(&mut self, values: &mut [Lanes], meter: &mut Meter) -> Result<()>;
}

/// The points whose coordinate on each axis is its start plus 0, 1, 2 and so on.
pub(super) struct Grid<'a, S> {
    pub fields: Fields<S>,
    pub starts: &'a [Lanes],
    /// The number of values on each axis, far fewer than any prime.
    pub sizes: &'a [usize],
}

impl<S: Instructions> Grid<'_, S> {
    /// Visits all points, with the last axis running fastest.
    pub fn evaluate(&self, flat: &Flat, sampler: &mut dyn Sampler, meter: &mut Meter) -> Result<()> {
        self.evaluate_from(0, flat, &mut flat.reduce(self.fields, meter)?, sampler, meter)
    }

    fn evaluate_from(
        &self,
        axis: usize,
        flat: &Flat,
        table: &mut [Lanes],
        sampler: &mut dyn Sampler,
        meter: &mut Meter,
    ) -> Result<()> {
        if axis == flat.depth() {
            return sampler.sample(table, meter);
        }
        let (fields, lengths) = (self.fields, &flat.lengths[axis]);
        vectorised!(fields.set, {
            let mut rest = &mut *table;
            for &length in lengths {
                let row = rest.split_off_mut(..length).expect("the lengths add up to that of the table");
                to_differences(fields, self.starts[axis], row, meter)?;
            }
            let mut values = vec![Lanes::ZERO; lengths.len()];
            for _ in 0..self.sizes[axis] {
                meter.spend(table.len())?;
                let mut end = 0;
                for (value, &length) in values.iter_mut().zip(lengths) {
                    let mut higher = Lanes::ZERO;
                    for term in table[end..end + length].iter_mut().rev() {
                        (*term, higher) = (fields.add(*term, higher), *term);
                    }
                    (*value, end) = (higher, end + length);
                }
                self.evaluate_from(axis + 1, flat, &mut values, sampler, meter)?;
            }
            Ok(())
        })
    }

    /// The coefficients, as words, of the polynomials that take these values. Each point has one value for each of the
    /// `shapes`, which give the numbers of coefficients on each axis. In the result the first axis runs fastest.
    pub fn interpolate(&self, values: &[Lanes], shapes: &[Axes], meter: &mut Meter) -> Result<Vec<Lanes>> {
        let fields = self.fields;
        vectorised!(fields.set, {
            let weights = inverse_factorials(fields, self.sizes.iter().copied().max().unwrap_or(0));
            let mut result = Vec::with_capacity(shapes.iter().map(|shape| shape.iter().product::<usize>()).sum());
            let mut line = Vec::new();
            for (output, shape) in shapes.iter().enumerate() {
                let (first, count) = (result.len(), shape.iter().product());
                result.extend((0..count).map(|mut rest| {
                    let mut point = 0;
                    for (length, size) in shape.iter().zip(self.sizes) {
                        (point, rest) = (point * size + rest % length, rest / length);
                    }
                    values[point * shapes.len() + output]
                }));
                let (block, mut step) = (&mut result[first..], 1);
                for (&length, &start) in shape.iter().zip(self.starts) {
                    for slab in block.chunks_mut(step * length) {
                        for offset in 0..step {
                            line.clear();
                            line.extend(slab[offset..].iter().step_by(step));
                            from_values(fields, start, &weights, &mut line, meter)?;
                            slab[offset..].iter_mut().step_by(step).zip(&line).for_each(|(to, from)| *to = *from);
                        }
                    }
                    step *= length;
                }
                for term in block {
                    *term = fields.words(*term);
                }
            }
            Ok(result)
        })
    }
}

#[inline(always)]
fn inverse_factorials<S: Instructions>(fields: Fields<S>, count: usize) -> Vec<Lanes> {
    let mut weights = vec![fields.one; count];
    if count > 2 {
        let (mut number, mut product) = (Lanes::ZERO, fields.one);
        for _ in 1..count {
            number = fields.add(number, fields.one);
            product = fields.mul(product, number);
        }
        product = fields.invert(product);
        for weight in weights.iter_mut().rev() {
            (*weight, product) = (product, fields.mul(product, number));
            number = fields.sub(number, fields.one);
        }
    }
    weights
}

/// Turns coefficients into the forward differences of all orders at `start`.
#[inline(always)]
fn to_differences<S: Instructions>(
    fields: Fields<S>,
    start: Lanes,
    row: &mut [Lanes],
    meter: &mut Meter,
) -> Result<()> {
    // The divisions by x − start, x − start − 1, ... are interleaved, so that no step waits for the one before.
    for first in (1..row.len()).rev() {
        meter.spend(row.len())?;
        let mut node = start;
        for at in first..row.len() {
            row[at - 1] = fields.add(row[at - 1], fields.mul(node, row[at]));
            node = fields.add(node, fields.one);
        }
    }
    let (mut number, mut factorial) = (fields.one, fields.one);
    for term in row.iter_mut().skip(2) {
        number = fields.add(number, fields.one);
        factorial = fields.mul(factorial, number);
        *term = fields.mul(*term, factorial);
    }
    Ok(())
}

/// Turns the values at `start`, `start` + 1, ... into coefficients, by way of Newton's form.
#[inline(always)]
fn from_values<S: Instructions>(
    fields: Fields<S>,
    start: Lanes,
    weights: &[Lanes],
    line: &mut [Lanes],
    meter: &mut Meter,
) -> Result<()> {
    for order in 1..line.len() {
        meter.spend(line.len())?;
        let mut previous = line[order - 1];
        for term in &mut line[order..] {
            (*term, previous) = (fields.sub(*term, previous), *term);
        }
    }
    for (term, &weight) in line.iter_mut().zip(weights) {
        *term = fields.mul(*term, weight);
    }
    // Horner's rule takes four nodes at a time, which shares one reduction among four products.
    for first in (0..line.len()).step_by(4).rev() {
        meter.spend(line.len())?;
        let tail = &mut line[first..];
        let low = tail.len().min(4);
        let mut node = fields.add(start, fields.element(Lanes::splat((first + low) as u32)));
        let mut quartic = [Lanes::ZERO, Lanes::ZERO, Lanes::ZERO, Lanes::ZERO, fields.one];
        for step in (0..low).rev() {
            node = fields.sub(node, fields.one);
            for at in step + 1..low {
                tail[at - 1] = fields.sub(tail[at - 1], fields.mul(node, tail[at]));
            }
            for at in step..4 {
                quartic[at] = fields.sub(quartic[at], fields.mul(node, quartic[at + 1]));
            }
        }
        if tail.len() > 4 {
            let ([q0, q1, q2, q3, _], [mut t1, mut t2, mut t3]) = (quartic, [Lanes::ZERO; 3]);
            for at in 0..tail.len() - 1 {
                let t0 = if at + 4 < tail.len() { tail[at + 4] } else { Lanes::ZERO };
                tail[at] = fields.add(tail[at], fields.dot([(q0, t0), (q1, t1), (q2, t2), (q3, t3)]));
                (t1, t2, t3) = (t0, t1, t2);
            }
        }
    }
    Ok(())
}
