//! Descartes' rule of signs in the Bernstein basis, on single machine words with an error bound for each coefficient.
//!
//! A polynomial has as many roots inside an interval as its Bernstein coefficients there have sign changes, or an even
//! number fewer. Converting to that basis and halving an interval take only non-negative weights, so the same steps,
//! applied to the error bounds, bound the errors.

use std::ops::{Add, Neg};

use super::taylor::{NOTHING, bits};
use crate::number::{Sign, scale_by_power_of_two};
use crate::{Control, Result};

/// The arithmetic of one coefficient: floats for a filter, and fixed point without one.
pub(super) trait Lane:
    Copy + Default + PartialOrd + Add<Output = Self> + Neg<Output = Self> + Send + Sync
{
    /// The size that the sum of all monomial coefficients is scaled to stay below.
    const TOP: i64;
    /// `mantissa` · 2^`exponent`, which is below 2^`TOP`, with the loss of one step.
    fn new(mantissa: i64, exponent: i64) -> Self;
    /// An `s` with 2^(s−1) ≤ |self| < 2^s.
    fn size(self) -> i64;
    fn magnitude(self) -> Self;
    /// (a + b)/2, in one step.
    fn mean(a: Self, b: Self) -> Self;
    /// (a + 4b + 6c + 4d + e)/16, in at most four steps.
    fn mean_of_five(terms: [Self; 5]) -> Self;
    /// The function that multiplies a term by i/`denominator` ≤ 1, in at most three steps.
    fn weights(denominator: i32) -> impl Fn(Self, i32) -> Self;
    /// A bound on what `steps` steps lose of a term of this magnitude, and of this bound in turn.
    fn loss(self, steps: usize) -> Self;
}

/// A step is one rounding: a relative 2⁻⁵³, or an absolute 2⁻¹⁰⁷⁴. Sums stay below 2^(`TOP` + 5), so nothing overflows.
impl Lane for f64 {
    const TOP: i64 = 960;

    fn new(mantissa: i64, exponent: i64) -> Self {
        scale_by_power_of_two(mantissa as f64, exponent)
    }

    #[inline]
    fn size(self) -> i64 {
        (self.to_bits() >> 52 & 0x7ff) as i64 - 1022
    }

    #[inline(always)]
    fn magnitude(self) -> Self {
        self.abs()
    }

    #[inline(always)]
    fn mean(a: Self, b: Self) -> Self {
        (a + b) * 0.5
    }

    #[inline(always)]
    fn mean_of_five([a, b, c, d, e]: [Self; 5]) -> Self {
        (a + e) * 0.0625 + ((b + d) * 0.25 + c * 0.375)
    }

    #[inline(always)]
    fn weights(denominator: i32) -> impl Fn(Self, i32) -> Self {
        let reciprocal = 1.0 / f64::from(denominator);
        move |term, numerator| term * (f64::from(numerator) * reciprocal)
    }

    /// Twice the first-order bound, which covers the higher orders and the rounding of the bounds themselves.
    #[inline(always)]
    fn loss(self, steps: usize) -> Self {
        self * (steps as f64 * f64::EPSILON) + 1e-290
    }
}

/// A step loses less than one unit. Sums stay below 2^(`TOP` + 5).
impl Lane for i64 {
    const TOP: i64 = 57;

    fn new(mantissa: i64, exponent: i64) -> Self {
        if exponent >= 0 { mantissa << exponent.min(63) } else { mantissa >> (-exponent).min(63) }
    }

    #[inline]
    fn size(self) -> i64 {
        i64::from(64 - self.unsigned_abs().leading_zeros())
    }

    #[inline(always)]
    fn magnitude(self) -> Self {
        self.abs()
    }

    #[inline(always)]
    fn mean(a: Self, b: Self) -> Self {
        (a + b) >> 1
    }

    #[inline(always)]
    fn mean_of_five([a, b, c, d, e]: [Self; 5]) -> Self {
        (a + e + 4 * (b + d) + 6 * c) >> 4
    }

    /// The ratio is short by less than 2⁻⁶¹, which costs less than a unit.
    #[inline(always)]
    fn weights(denominator: i32) -> impl Fn(Self, i32) -> Self {
        let reciprocal = (1 << 94) / denominator as u128;
        move |term, numerator| {
            ((i128::from(term) * i128::from(((reciprocal * numerator as u128) >> 32) as i64)) >> 62) as i64
        }
    }

    /// Twice the steps, for those of the value and those of its bound.
    #[inline(always)]
    fn loss(self, steps: usize) -> Self {
        2 * steps as i64
    }
}

/// Coefficients in fewer steps than this are not worth a look at the control or the processor's features.
const SHORT: usize = 48;

/// Runs `work` compiled for the widest vectors at hand.
#[inline(always)]
fn vectorised(length: usize, work: impl FnOnce()) {
    if length < SHORT { work() } else { pulp::Arch::new().dispatch(work) }
}

/// The Bernstein coefficients of this degree on [0, 1], by Horner's rule: 4 steps for each of `monomial`.
fn convert<T: Lane>(monomial: &[T], degree: usize, control: &Control) -> Result<Vec<T>> {
    let mut row = vec![T::default(); degree + 1];
    for (power, &term) in monomial.iter().enumerate().rev() {
        if power % 256 == 255 {
            control.check()?;
        }
        let (rest, weighted) = (&mut row[power + 1..], T::weights((degree - power).max(1) as i32));
        vectorised(
            rest.len(),
            #[inline(always)]
            || rest.iter_mut().enumerate().for_each(|(at, b)| *b = term + weighted(*b, at as i32 + 1)),
        );
        row[power] = term;
    }
    Ok(row)
}

/// De Casteljau's halving, four rows at a time. Returns the left half and leaves the right one in `row`.
fn halve<T: Lane>(row: &mut [T], control: &Control) -> Result<Vec<T>> {
    /// Three rows of the triangle over four neighbours: its left edge and its right edge.
    #[inline(always)]
    fn edges<T: Lane>(four: &[T]) -> ([T; 4], [T; 4]) {
        let (a, b, c) = (T::mean(four[0], four[1]), T::mean(four[1], four[2]), T::mean(four[2], four[3]));
        let (d, e) = (T::mean(a, b), T::mean(b, c));
        ([four[0], a, d, T::mean(d, e)], [T::mean(d, e), e, c, four[3]])
    }
    let (mut left, mut length) = (Vec::with_capacity(row.len()), row.len());
    while length > 4 {
        let stop = length.saturating_sub(1024).max(4);
        vectorised(
            length,
            #[inline(always)]
            || {
                while length > stop {
                    let row = &mut row[..length];
                    left.extend(edges(&row[..4]).0);
                    let right = edges(&row[length - 4..]).1;
                    for at in 0..length - 4 {
                        row[at] = T::mean_of_five([row[at], row[at + 1], row[at + 2], row[at + 3], row[at + 4]]);
                    }
                    length -= 4;
                    row[length..].copy_from_slice(&right);
                }
            },
        );
        if row.len() >= SHORT {
            control.check()?;
        }
    }
    for length in (1..=length).rev() {
        left.push(row[0]);
        (1..length).for_each(|at| row[at - 1] = T::mean(row[at - 1], row[at]));
    }
    Ok(left)
}

/// What is known on one cell of the subdivision.
#[derive(Clone, Copy)]
pub(super) enum Finding {
    /// This sign on the closed cell.
    Constant(Sign),
    /// One simple root. The sign is this on the first 2^−`margins[0]` of the cell, the opposite on the last
    /// 2^−`margins[1]`.
    Root { sign: Sign, margins: [i64; 2] },
    /// This sign, but for at most one simple root in the quarter at one end. At that end the value is below a third
    /// of the slope, taken over 1/degree of the cell. So two such cells that meet there have one root between them.
    Edge { sign: Sign, at_start: bool },
    /// The errors are too large.
    Unsure,
}

/// The cell [`index`, `index` + 1] · 2^−`depth`.
#[derive(Clone, Copy)]
pub(super) struct Cell {
    pub(super) index: i64,
    pub(super) depth: i64,
    pub(super) finding: Finding,
}

/// Below this, a new expansion is cheaper than halving on.
const DEEPEST: i64 = 40;

/// Bernstein coefficients, and bounds on their errors.
pub(super) struct Bernstein<T> {
    values: Vec<T>,
    errors: Vec<T>,
}

impl<T: Lane> Bernstein<T> {
    /// The coefficients of p(−s) and of p(s) on [0, 1]. Each of `terms`, a mantissa and an exponent, is within a
    /// relative `degree` · 2⁻⁶⁰ of a monomial coefficient of p, but for errors that sum to at most 2^`noise`.
    pub(super) fn both_sides(terms: &[(i64, i64)], noise: i64, degree: usize, control: &Control) -> Result<[Self; 2]> {
        let size =
            |&(mantissa, exponent): &(i64, i64)| if mantissa == 0 { NOTHING } else { mantissa.size() + exponent };
        let scale = T::TOP - bits(terms.len() + 1) - terms.iter().map(size).fold(noise + 2, i64::max);
        let mut monomial: Vec<T> = terms.iter().map(|term| T::new(term.0, term.1 + scale)).collect();
        // In fixed point the losses of all terms add up, and `degree` steps cover their relative errors together.
        let steps = 4 * terms.len() + degree / 8 + 2;
        let (noise, lost) = (T::new(1, noise + scale + 1), T::default().loss(steps + terms.len()));
        let relative: Vec<T> = monomial.iter().map(|term| term.magnitude().loss(steps)).collect();
        let mut errors = convert(&relative, degree, control)?;
        errors.iter_mut().for_each(|error| *error = *error + noise + lost);
        let forwards = Self { values: convert(&monomial, degree, control)?, errors: errors.clone() };
        monomial.iter_mut().skip(1).step_by(2).for_each(|term| *term = -*term);
        Ok([Self { values: convert(&monomial, degree, control)?, errors }, forwards])
    }

    /// Returns the left half and becomes the right one.
    fn split(&mut self, control: &Control) -> Result<Self> {
        let steps = self.values.len() + 2;
        for (error, value) in self.errors.iter_mut().zip(&self.values) {
            *error = *error + (*error + value.magnitude()).loss(steps);
        }
        Ok(Self { values: halve(&mut self.values, control)?, errors: halve(&mut self.errors, control)? })
    }

    /// The sign of a coefficient, if its value is right within a factor of two; `Zero` if not.
    #[inline]
    fn sign(&self, at: usize) -> Sign {
        let (value, bound) = (self.values[at], self.errors[at] + self.errors[at]);
        (value > bound).cmp(&(value < -bound)).into()
    }

    /// An `m` such that the first 2^−m of the cell, seen from the sure coefficient at `end`, has no root.
    ///
    /// With u = t/(1 − t) ≤ 2t and |bᵢ/b₀| ≤ Mⁱ, the other terms sum to at most |b₀|·(exp(n·u·M) − 1).
    fn margin(&self, end: usize) -> i64 {
        let (degree, least) = (self.values.len() - 1, self.values[end].size() - 2);
        let mut growth = 0;
        for distance in 1..=degree {
            let at = end.abs_diff(distance);
            let excess = (self.values[at].magnitude() + self.errors[at]).size() + 1 - least;
            if excess > growth * distance as i64 {
                growth = (excess - 1) / distance as i64 + 1;
            }
        }
        growth + bits(degree) + 2
    }

    /// What the signs prove; `None` if halving may prove more.
    fn examine(&self, depth: i64) -> Option<Finding> {
        let degree = self.values.len() - 1;
        let (mut changes, mut unsure, mut last, mut harmless) = (0, 0, (0, Sign::Zero), 0);
        for at in 0..=degree {
            let sign = self.sign(at);
            if sign == Sign::Zero {
                unsure += 1;
                continue;
            }
            if sign == -last.1 {
                changes += 1;
                harmless += usize::from(at == last.0 + 2);
            }
            last = (at, sign);
        }
        // An unsure end is at most 3 errors, and its neighbour at least half its value: more than 4 times as much.
        let steep = |end: usize, next: usize| self.values[next].size() >= self.errors[end].size() + 6;
        let (first, sign) = (self.sign(0), last.1);
        match (changes, unsure - harmless) {
            (0, 0) => Some(Finding::Constant(sign)),
            (1, 0) => Some(Finding::Root { sign: first, margins: [self.margin(0), self.margin(degree)] }),
            (0, 1) if first == Sign::Zero && steep(0, 1) => Some(Finding::Edge { sign, at_start: true }),
            (0, 1) if last.0 < degree && steep(degree, degree - 1) => Some(Finding::Edge { sign, at_start: false }),
            _ => {
                // An expansion is at its best near its centre, so a wide cell that starts well is worth halving.
                let hopeless = 2 * unsure > degree && (first == Sign::Zero || depth >= 5);
                (hopeless || depth == DEEPEST).then_some(Finding::Unsure)
            }
        }
    }

    /// Cells that cover [0, 1], ascending.
    pub(super) fn subdivide(self, control: &Control) -> Result<Vec<Cell>> {
        let (mut cells, mut stack) = (Vec::new(), vec![(self, 0, 0)]);
        while let Some((mut node, index, depth)) = stack.pop() {
            if let Some(finding) = node.examine(depth) {
                cells.push(Cell { index, depth, finding });
            } else {
                let left = node.split(control)?;
                stack.extend([(node, 2 * index + 1, depth + 1), (left, 2 * index, depth + 1)]);
            }
        }
        Ok(cells)
    }
}
