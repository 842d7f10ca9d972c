//! A polynomial in x and y in plain floats, and its signs along a segment.
//!
//! They are read from its coefficients in the basis (1 − s)ⁿ⁻ᵏ·sᵏ, by Descartes' rule.

use super::Bounds;

type Place = [f64; 2];

/// Beyond this degree the binomials leave too little of the range of floats.
const HIGHEST_DEGREE: usize = 256;
/// Far above all that underflow can lose.
const TINY: f64 = 1e-290;

/// A polynomial in floats.
///
/// With u = 2⁻⁵³ and total degree n, a term passes through fewer than 8n + 8 roundings on its way into a value or a
/// coefficient along a segment, those of the binomials included. So the error of a value is at most the polynomial
/// `slack` at the largest magnitudes of x and y, and that of coefficient k is at most C(n, k) times as much.
#[derive(Debug)]
pub(crate) struct Floats {
    /// One row for each power of y.
    rows: Vec<Vec<f64>>,
    slack: Vec<Vec<f64>>,
    /// Pascal's triangle, down to the total degree.
    binomials: Vec<Vec<f64>>,
}

fn horner(terms: &[f64], x: f64) -> f64 {
    terms.iter().rev().fold(0.0, |sum, term| sum * x + term)
}

fn value(rows: &[Vec<f64>], [x, y]: Place) -> f64 {
    rows.iter().rev().fold(0.0, |sum, row| sum * y + horner(row, x))
}

/// Multiplies by `from`·(1 − s) + `to`·s.
fn raise(terms: &mut Vec<f64>, [from, to]: [f64; 2]) {
    let mut before = 0.0;
    for term in terms.iter_mut() {
        (*term, before) = (*term * from + before, *term * to);
    }
    terms.push(before);
}

impl Floats {
    /// `rows` are bounds on the coefficients. `None` if the degree is too high.
    pub(crate) fn new(rows: &[Vec<Bounds>], total_degree: usize) -> Option<Self> {
        let rounding = (8 * total_degree + 8) as f64 * f64::EPSILON;
        let slack = |term: &Bounds| (term.hi - term.lo) + term.middle().abs() * rounding + TINY;
        let slack_of = |row: &Vec<Bounds>| if row.is_empty() { vec![TINY] } else { row.iter().map(slack).collect() };
        let next = |row: &Vec<f64>| {
            let mut next = row.clone();
            raise(&mut next, [1.0; 2]);
            Some(next)
        };
        (total_degree <= HIGHEST_DEGREE).then(|| Self {
            rows: rows.iter().map(|row| row.iter().map(|term| term.middle()).collect()).collect(),
            slack: rows.iter().map(slack_of).collect(),
            binomials: std::iter::successors(Some(vec![1.0]), next).take(total_degree + 1).collect(),
        })
    }

    /// The value, rounded.
    pub(crate) fn at(&self, place: Place) -> f64 {
        value(&self.rows, place)
    }

    /// A bound on the error of the values along a segment.
    pub(crate) fn noise(&self, [a, b]: [Place; 2]) -> f64 {
        value(&self.slack, [0, 1].map(|axis| a[axis].abs().max(b[axis].abs())))
    }

    /// Sets `out` to the coefficients along a range of a polynomial in one variable, which counts as of this `degree`.
    fn along_range(&self, terms: &[f64], degree: usize, range: [f64; 2], out: &mut Vec<f64>) {
        let (&leading, lower) = terms.split_last().unwrap_or((&0.0, &[]));
        out.clear();
        out.extend(self.binomials[degree - lower.len()].iter().map(|binomial| leading * binomial));
        for (term, binomials) in lower.iter().rev().zip(&self.binomials[degree - lower.len() + 1..]) {
            raise(out, range);
            out.iter_mut().zip(binomials).for_each(|(sum, binomial)| *sum += term * binomial);
        }
    }

    /// The number of changes of sign among coefficients along a segment, which bounds its points on the curve and has
    /// their parity. `None` if a sign is unsure.
    fn changes(&self, terms: &[f64], noise: f64) -> Option<usize> {
        let mut pairs = terms.iter().zip(&self.binomials[terms.len() - 1]);
        let is_sure = pairs.all(|(term, binomial)| term.is_finite() && term.abs() > noise * binomial);
        is_sure.then(|| terms.windows(2).filter(|pair| (pair[0] > 0.0) != (pair[1] > 0.0)).count())
    }

    /// [`changes`](Self::changes) along a segment. The last argument is room to work in.
    pub(crate) fn changes_along(&self, [a, b]: [Place; 2], [sum, row]: &mut [Vec<f64>; 2]) -> Option<usize> {
        let degree = self.binomials.len() - 1;
        let (top, lower) = self.rows.split_last()?;
        self.along_range(top, degree - lower.len(), [a[0], b[0]], sum);
        for (power, terms) in lower.iter().enumerate().rev() {
            raise(sum, [a[1], b[1]]);
            if !terms.is_empty() {
                self.along_range(terms, degree - power, [a[0], b[0]], row);
                sum.iter_mut().zip(&*row).for_each(|(sum, term)| *sum += term);
            }
        }
        self.changes(sum, self.noise([a, b]))
    }

    /// The curve's point over `x` to within `reach`, if it has only one between these heights. `y` is a first guess.
    pub(crate) fn height(
        &self,
        [x, mut y]: Place,
        [low, high]: [f64; 2],
        reach: f64,
        work: &mut [Vec<f64>; 2],
    ) -> Option<f64> {
        let ([fibre, along], noise) = (work, self.noise([[x, low], [x, high]]));
        fibre.clear();
        fibre.extend(self.rows.iter().map(|row| horner(row, x)));
        self.along_range(fibre, fibre.len() - 1, [low, high], along);
        self.changes(along, noise).filter(|&count| count == 1)?;
        let (sign, mut below, mut above) = (along[0].signum(), low, high);
        // Newton's method within a bracket proposes, and the signs on both sides decide.
        for _ in 0..40 {
            let (value, slope) = fibre.iter().rev().fold((0.0, 0.0), |(v, s), term| (v * y + term, s * y + v));
            *(if value * sign > 0.0 { &mut below } else { &mut above }) = y;
            let next = y - value / slope;
            if (next - y).abs() < reach {
                let [under, over] = [(next - reach).max(low), (next + reach).min(high)];
                let brackets = horner(fibre, under) * sign > noise && horner(fibre, over) * sign < -noise;
                return (brackets && under < over).then_some(next);
            }
            y = if below < next && next < above { next } else { below.midpoint(above) };
        }
        None
    }
}
