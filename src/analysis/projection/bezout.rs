//! The resultant of two small curves in interval arithmetic, which spares the exact one wherever its roots are simple.
//!
//! Every operation is the filter's own, so the intervals contain the true coefficients of a non-zero multiple of the
//! resultant. The determinant is expanded by minors, which needs no division.

use smallvec::SmallVec;

use super::form::Form;
use crate::number::Filter;
use crate::real::Kernel;

/// Polynomials in x, end to end in one vector.
struct Table<F> {
    terms: SmallVec<[F; 96]>,
    spans: SmallVec<[(usize, usize); 32]>,
}

impl<F: Filter> Table<F> {
    fn new(count: usize) -> Self {
        Self { terms: SmallVec::new(), spans: SmallVec::from_elem((0, 0), count) }
    }

    fn get(&self, at: usize) -> &[F] {
        &self.terms[self.spans[at].0..self.spans[at].1]
    }

    fn set(&mut self, at: usize, terms: &[F]) {
        self.spans[at] = (self.terms.len(), self.terms.len() + terms.len());
        self.terms.extend_from_slice(terms);
    }
}

/// `sum` ±= `a` · `b`.
#[inline]
fn accumulate<F: Filter>(sum: &mut SmallVec<[F; 40]>, a: &[F], b: &[F], subtract: bool) {
    if a.is_empty() || b.is_empty() {
        return;
    }
    if sum.len() < a.len() + b.len() - 1 {
        sum.resize(a.len() + b.len() - 1, F::from_f64(0.0));
    }
    let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
    let sum = sum.as_mut_slice();
    for (power, &factor) in short.iter().enumerate() {
        let factor = if subtract { -factor } else { factor };
        for (total, &term) in sum[power..].iter_mut().zip(long) {
            *total = *total + factor * term;
        }
    }
}

/// The hybrid Bézout matrix, row by row, of `f` of degree n in y and `g` of degree m ≤ n. With G = yⁿ⁻ᵐ·g, row i < m
/// holds pᵢ = y·pᵢ₋₁ + f[n−i]·G − G[n−i]·f, whose terms from yⁿ on cancel; the other rows hold g, y·g and so on.
fn matrix<F: Filter>(f: &[Vec<F>], g: &[Vec<F>]) -> Table<F> {
    let (n, m) = (f.len() - 1, g.len() - 1);
    let raised = |power: usize| power.checked_sub(n - m).map_or(&[][..], |power| &g[power]);
    let (mut table, mut entry) = (Table::new(n * n), SmallVec::new());
    for row in 0..m {
        for (column, term) in f.iter().enumerate().take(n) {
            entry.clear();
            if row > 0 && column > 0 {
                entry.extend_from_slice(table.get((row - 1) * n + column - 1));
            }
            // At this one column the two products are equal.
            if column != n - row {
                accumulate(&mut entry, &f[n - row], raised(column), false);
                accumulate(&mut entry, raised(n - row), term, true);
            }
            table.set(row * n + column, &entry);
        }
    }
    for row in m..n {
        for (power, term) in g.iter().enumerate() {
            table.set(row * n + row - m + power, term);
        }
    }
    table
}

/// Intervals around the coefficients of a multiple of res(f, g) by y, up to the highest power that it can have; `None`
/// if the modular resultant is the cheaper one.
pub(crate) fn filtered_resultant<K: Kernel>(f: &Form<K>, g: &Form<K>) -> Option<SmallVec<[K::Filter; 40]>> {
    let (f, g) = if f.degree() >= g.degree() { (f, g) } else { (g, f) };
    let (n, m) = (f.degree(), g.degree());
    let affordable = if f.height + g.height > 200 { 7 } else { 4 };
    if !K::Filter::ACTIVE || n == 0 || g.rows.is_empty() || f.total_degree.max(g.total_degree) > affordable {
        return None;
    }
    let entries = matrix(&f.rows, &g.rows);
    // The minor of a set of columns takes as many rows, from the top.
    let (mut minors, mut sum) = (Table::new(1 << n), SmallVec::new());
    for columns in 1..1_usize << n {
        let row = columns.count_ones() as usize - 1;
        sum.clear();
        for (place, column) in (0..n).filter(|column| columns >> column & 1 == 1).enumerate() {
            let entry = entries.get(row * n + column);
            if row == 0 {
                sum.extend_from_slice(entry);
            } else {
                accumulate(&mut sum, entry, minors.get(columns ^ 1 << column), place % 2 == 1);
            }
        }
        minors.set(columns, &sum);
    }
    sum.truncate(f.total_degree * m + g.total_degree * n - n * m + 1);
    (!sum.is_empty()).then_some(sum)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Control;
    use crate::number::{BigInt, Dyadic, Integer, Interval};
    use crate::polynomial::{Poly, Poly2};
    use crate::real::DefaultKernel;

    /// Coefficients differ by up to `spread` bits, so that the small ones underflow.
    fn curve(random: &mut fastrand::Rng, degree: usize, spread: i64) -> Poly2 {
        let mut term = |_| BigInt::from(random.i64(..) | 1).shifted(random.i64(0..=spread));
        Poly::new((0..=degree).map(|power| Poly::new((power..=degree).map(&mut term).collect())).collect())
    }

    #[test]
    fn contains_the_exact_resultant_under_cancellation_and_underflow() {
        let random = &mut fastrand::Rng::with_seed(1);
        for round in 0..240 {
            let (n, spread) = (1 + round % 4, [0, 300, 1500][round % 3]);
            let (f, m) = (curve(random, n, spread), random.usize(1..=n));
            let g = if round % 5 == 0 { &f + &curve(random, m - 1, 0) } else { curve(random, m, spread) };
            let exact = f.resultant(&g, &Control::new()).unwrap();
            let (f, g) = (Form::<DefaultKernel>::new(f), Form::new(g));
            let scale = -((f.height * g.degree() as u64 + g.height * n as u64) as i64);
            let terms = filtered_resultant(&f, &g).unwrap();
            let holds = |sign: i64| {
                terms.iter().enumerate().all(|(power, term)| {
                    let (value, around) = (
                        Dyadic::new(exact.coefficient(power) * sign, scale),
                        Interval::from_bounds(term.bounds()).unwrap(),
                    );
                    around.lo <= value && value <= around.hi
                })
            };
            assert!(terms.len() > exact.degree() && (holds(1) || holds(-1)), "round {round}");
        }
    }
}
