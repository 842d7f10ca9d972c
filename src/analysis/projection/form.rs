//! A polynomial in x and y together with its image in the filter.

use smallvec::SmallVec;

use crate::number::{Bounds, Filter};
use crate::polynomial::Poly2;
use crate::real::Kernel;

/// `bounds`, or nothing if the kernel does without a filter.
#[inline]
pub(crate) fn seen<K: Kernel>(bounds: Bounds) -> Bounds {
    if K::Filter::ACTIVE { bounds } else { Bounds::UNKNOWN }
}

/// The polynomial with these coefficients, lowest first, on an interval.
#[inline]
pub(crate) fn horner<F: Filter>(coefficients: &[F], x: F) -> F {
    coefficients.iter().rev().copied().reduce(|sum, term| sum * x + term).unwrap_or_else(|| F::from_f64(0.0))
}

/// A polynomial, and intervals around a positive multiple of it that has coefficients below 1.
#[derive(Debug)]
pub(crate) struct Form<K: Kernel> {
    pub(crate) exact: Poly2<K::Integer>,
    /// One row for each power of y.
    pub(crate) rows: Vec<Vec<K::Filter>>,
    /// The bit length of the largest coefficient.
    pub(crate) height: u64,
    pub(crate) total_degree: usize,
}

impl<K: Kernel> Form<K> {
    pub(crate) fn new(exact: Poly2<K::Integer>) -> Self {
        let height = exact.coefficients().iter().map(|row| row.height()).max().unwrap_or(0);
        let rows = exact.coefficients().iter().map(|row| row.filtered(-(height as i64))).collect();
        Self { rows, height, total_degree: exact.total_degree(), exact }
    }

    /// The degree in y.
    #[inline]
    pub(crate) fn degree(&self) -> usize {
        self.exact.degree()
    }

    /// The coefficients of the powers of y, for every x within the bounds.
    #[inline]
    pub(crate) fn over(&self, x: Bounds) -> SmallVec<[K::Filter; 8]> {
        let x = K::Filter::from_bounds(x);
        self.rows.iter().map(|row| horner(row, x)).collect()
    }

    /// The values on a box.
    pub(crate) fn on(&self, x: Bounds, y: Bounds) -> K::Filter {
        horner(&self.over(x), K::Filter::from_bounds(y))
    }
}
