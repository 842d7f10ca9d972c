//! A lattice that is known to hold some short vectors, and shrinks around them as congruences come in.
//!
//! The basis consists of integers below 2⁵³ held as floats, and changes only by exact unimodular steps. Rounded
//! arithmetic chooses the steps (Lenstra, Lenstra and Lovász), and a proven bound decides which vectors may go.

use crate::{Control, Result};

/// The bits of information in one congruence. Reduction loses about twice as many of a float's 53.
const STRENGTH: u32 = 22;

/// The wanted vectors select some of `items` things. Such a vector has `weight` for each thing selected and 0 for the
/// others, and then for each congruence an entry of magnitude at most `weight`.
pub(super) struct Lattice {
    items: usize,
    weight: u64,
    basis: Vec<Vec<f64>>,
}

impl Lattice {
    pub fn new(items: usize) -> Self {
        let weight = items as u64 + 1;
        let unit = |row| (0..items).map(|column| if row == column { weight as f64 } else { 0.0 }).collect();
        Self { items, weight, basis: (0..items).map(unit).collect() }
    }

    pub fn rank(&self) -> usize {
        self.basis.len()
    }

    /// The congruences are modulo 2 to this power.
    pub fn window(&self) -> u32 {
        self.weight.ilog2() + 1 + STRENGTH
    }

    /// Takes in that the selected `values` add up to within `items` + 1 of a multiple of the modulus. False if the
    /// whole basis satisfies that already.
    pub fn impose(&mut self, values: &[u64], control: &Control) -> Result<bool> {
        let unused = 64 - self.window();
        let (mut column, mut is_news) = (Vec::with_capacity(self.rank()), false);
        for vector in &self.basis {
            let counts = vector[..self.items].iter().map(|&entry| entry as i64 / self.weight as i64);
            let products = counts.clone().zip(values).map(|(count, &value)| count.wrapping_mul(value as i64));
            let sum = products.fold(0, i64::wrapping_add) << unused >> unused;
            is_news |= sum.abs() / 2 > counts.map(i64::abs).fold(0, i64::saturating_add);
            column.push(sum as f64);
        }
        if is_news {
            let mut modulus = vec![0.0; self.basis[0].len()];
            modulus.push((1u64 << self.window()) as f64);
            self.basis.iter_mut().zip(column).for_each(|(vector, entry)| vector.push(entry));
            self.basis.insert(0, modulus);
            // A further pass mends what rounding has left.
            for _ in 0..4 {
                if !Reduction::new(&mut self.basis, control)?.run(control)? {
                    break;
                }
            }
            self.drop_long_vectors(control)?;
        }
        Ok(is_news)
    }

    /// The things in groups, such that each wanted vector selects whole groups.
    pub fn groups(&self) -> Vec<Vec<usize>> {
        let mut groups: Vec<Vec<usize>> = Vec::new();
        for item in 0..self.items {
            match groups.iter_mut().find(|group| self.basis.iter().all(|vector| vector[group[0]] == vector[item])) {
                Some(group) => group.push(item),
                None => groups.push(vec![item]),
            }
        }
        groups
    }

    /// Drops vectors from the end while all combinations that need them are longer than the wanted vectors.
    ///
    /// Let G be the Gram matrix of n vectors with m entries, and u = 2⁻⁵³. Computing G and then its Cholesky factor R
    /// errs in entry (i, j) by less than (m + n + 4)·u·√(Gᵢᵢ·Gⱼⱼ) to first order (Higham, Accuracy and Stability of
    /// Numerical Algorithms, theorem 10.3), so in xᵀGx by n times that factor times Σ Gᵢᵢ·xᵢ². The diagonal is lowered
    /// by four times as much. Hence xᵀGx ≥ |Rx|², which is at least Rₖₖ² if xₖ is the last integer other than zero.
    fn drop_long_vectors(&mut self, control: &Control) -> Result<()> {
        let (rank, length) = (self.rank(), self.basis[0].len());
        let lowered = 1.0 - 2.0 * f64::EPSILON * (rank * (length + rank + 4)) as f64;
        let mut factor: Vec<Vec<f64>> = Vec::with_capacity(rank);
        for vector in &self.basis {
            control.check()?;
            let mut row = Vec::with_capacity(factor.len() + 1);
            for (other, above) in self.basis.iter().zip(&factor) {
                let at = row.len();
                row.push((dot(vector, other) - dot(&row, &above[..at])) / above[at]);
            }
            let pivot = dot(vector, vector) * lowered - dot(&row, &row);
            if pivot.is_nan() || pivot < 1.0 {
                return Ok(());
            }
            row.push(pivot.sqrt());
            factor.push(row);
        }
        // One more entry than there are covers the rounding of this bound.
        let longest = self.weight as f64 * (length as f64 + 1.0).sqrt();
        let kept = (0..rank).rposition(|at| factor[at][at] <= longest).map_or(1, |at| at + 1);
        self.basis.truncate(kept);
        Ok(())
    }
}

/// The two have the same length.
fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<4>(), b.as_chunks::<4>());
    let mut sums = [0.0; 4];
    for (a, b) in a.iter().zip(b) {
        (0..4).for_each(|lane| sums[lane] += a[lane] * b[lane]);
    }
    sums.iter().sum::<f64>() + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f64>()
}

fn subtract_multiple(from: &mut [f64], factor: f64, other: &[f64]) {
    from.iter_mut().zip(other).for_each(|(entry, other)| *entry -= factor * other);
}

/// One pass of reduction, with an approximate Gram-Schmidt orthogonalisation.
struct Reduction<'a> {
    basis: &'a mut [Vec<f64>],
    /// For each vector, its coefficients on the orthogonal vectors before its own.
    coefficients: Vec<Vec<f64>>,
    /// The squared lengths of the orthogonal vectors.
    squares: Vec<f64>,
}

impl<'a> Reduction<'a> {
    fn new(basis: &'a mut [Vec<f64>], control: &Control) -> Result<Self> {
        let (mut orthogonal, mut coefficients, mut squares) = (Vec::<Vec<f64>>::new(), Vec::new(), Vec::new());
        for vector in &*basis {
            control.check()?;
            let (mut rest, mut row) = (vector.clone(), Vec::with_capacity(basis.len()));
            for (other, square) in orthogonal.iter().zip(&squares) {
                let coefficient = dot(&rest, other) / square;
                subtract_multiple(&mut rest, coefficient, other);
                row.push(coefficient);
            }
            squares.push(dot(&rest, &rest));
            coefficients.push(row);
            orthogonal.push(rest);
        }
        Ok(Self { basis, coefficients, squares })
    }

    /// Whether any vectors changed places. Each swap lowers a product of `squares` by a fixed ratio, so the pass ends.
    fn run(mut self, control: &Control) -> Result<bool> {
        let (mut at, mut swaps) = (1, 0u64);
        while at < self.basis.len() {
            self.shorten(at, at - 1);
            let coefficient = self.coefficients[at][at - 1];
            let moved = self.squares[at] + coefficient * coefficient * self.squares[at - 1];
            if moved < 0.98 * self.squares[at - 1] && moved.is_normal() {
                self.swap(at, moved);
                (at, swaps) = (at.max(2) - 1, swaps + 1);
                if swaps % 256 == 0 {
                    control.check()?;
                }
            } else {
                (0..at - 1).rev().for_each(|by| self.shorten(at, by));
                at += 1;
            }
        }
        Ok(swaps > 0)
    }

    /// Subtracts the nearest multiple of an earlier vector, unless an entry could reach 2⁵³ and be rounded.
    fn shorten(&mut self, at: usize, by: usize) {
        const LIMIT: f64 = (1u64 << 51) as f64;
        if self.coefficients[at][by].abs() <= 0.51 {
            return;
        }
        let factor = self.coefficients[at][by].round();
        let [vector, other] = self.basis.get_disjoint_mut([at, by]).expect("the two differ");
        let sizes = vector.iter().zip(&*other).map(|(entry, other)| entry.abs() + (factor * other).abs());
        if sizes.fold(true, |fits, size| fits & (size < LIMIT)) {
            subtract_multiple(vector, factor, other);
            let [row, other] = self.coefficients.get_disjoint_mut([at, by]).expect("the two differ");
            subtract_multiple(row, factor, other);
            row[by] -= factor;
        }
    }

    /// Moves a vector one place forward, where its orthogonal vector has the squared length `moved`.
    fn swap(&mut self, at: usize, moved: f64) {
        let old = self.coefficients[at].pop().expect("a vector comes before");
        let new = old * self.squares[at - 1] / moved;
        (self.squares[at - 1], self.squares[at]) = (moved, self.squares[at - 1] * self.squares[at] / moved);
        self.basis.swap(at - 1, at);
        self.coefficients.swap(at - 1, at);
        self.coefficients[at].push(new);
        for row in &mut self.coefficients[at + 1..] {
            let second = row[at - 1] - old * row[at];
            (row[at - 1], row[at]) = (row[at] + new * second, second);
        }
    }
}
