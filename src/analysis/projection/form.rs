//! A polynomial in x and y together with its image in the filter.

use std::sync::OnceLock;

use smallvec::SmallVec;

use crate::number::{Ball, Bounds, Double, Dyadic, Equation, Filter, Floats};
use crate::polynomial::Poly2;
use crate::real::{FieldPoly2, Kernel};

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
    pub(crate) exact: FieldPoly2<K::Integer>,
    /// One row for each power of y.
    pub(crate) rows: Vec<Vec<K::Filter>>,
    /// The bit length of the largest coefficient.
    pub(crate) height: u64,
    pub(crate) total_degree: usize,
    /// The rows at twice the precision.
    doubles: OnceLock<Box<[Vec<Double>]>>,
    floats: OnceLock<Option<Box<Floats>>>,
}

impl<K: Kernel> Form<K> {
    pub(crate) fn new(exact: impl Into<FieldPoly2<K::Integer>>) -> Self {
        let exact = exact.into().cleared();
        let height = exact.height();
        let rows = exact.filtered(-(height as i64));
        Self {
            rows,
            height,
            total_degree: exact.total_degree(),
            exact,
            doubles: OnceLock::new(),
            floats: OnceLock::new(),
        }
    }

    /// The polynomial, for the methods that are given only curves with rational coefficients.
    pub(crate) fn integers(&self) -> &Poly2<K::Integer> {
        self.exact.rational().expect("the analyser keeps irrational curves from this method")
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

    /// The polynomial in plain floats, whatever the filter, unless its degree is too high for them.
    pub(crate) fn floats(&self) -> Option<&Floats> {
        let convert = || {
            let bounds = |row: Vec<Ball>| row.into_iter().map(Ball::bounds).collect();
            let rows: Vec<_> = self.exact.filtered(-(self.height as i64)).into_iter().map(bounds).collect();
            Floats::new(&rows, self.total_degree).map(Box::new)
        };
        self.floats.get_or_init(convert).as_deref()
    }

    /// The values on a box.
    pub(crate) fn on(&self, x: Bounds, y: Bounds) -> K::Filter {
        horner(&self.over(x), K::Filter::from_bounds(y))
    }
}

impl<K: Kernel> Equation<K::Filter> for Form<K> {
    /// The error is about 2⁻¹⁰⁰ of the largest term if the coefficients are rational.
    fn closely_at(&self, [x, y]: [f64; 2]) -> K::Filter {
        let Some(exact) = self.exact.rational() else { return self.on(Bounds::exact(x), Bounds::exact(y)) };
        let double = |term: &K::Integer| Double::new(&Dyadic::new(term.clone(), -(self.height as i64)));
        let convert = || exact.coefficients().iter().map(|row| row.coefficients().iter().map(double).collect());
        let in_x = |row: &Vec<Double>| row.iter().rev().copied().reduce(|sum, term| sum.times_plus(x, term));
        let rows =
            self.doubles.get_or_init(|| convert().collect()).iter().rev().map(|row| in_x(row).unwrap_or_default());
        K::Filter::from_bounds(rows.reduce(|sum, term| sum.times_plus(y, term)).unwrap_or_default().bounds())
    }

    fn gradient(&self, x: Bounds, y: Bounds) -> [K::Filter; 2] {
        let (zero, [x, y]) = (K::Filter::from_f64(0.0), [x, y].map(K::Filter::from_bounds));
        let in_x = |row: &Vec<K::Filter>| {
            let (&leading, lower) = row.split_last().unwrap_or((&zero, &[]));
            lower
                .iter()
                .rev()
                .fold([leading, zero, zero], |[value, slope, _], &term| [value * x + term, slope * x + value, zero])
        };
        let in_y = |[value, by_x, by_y]: [K::Filter; 3], row: [K::Filter; 3]| {
            [value * y + row[0], by_x * y + row[1], by_y * y + value]
        };
        let [_, by_x, by_y] = self.rows.iter().rev().map(in_x).reduce(in_y).unwrap_or([zero; 3]);
        [by_x, by_y]
    }
}
