//! Building and transforming polynomials in x and y.

use super::{Poly, Poly2};
use crate::number::{Integer, Ring};
use crate::{Control, Result};

impl<I: Integer> Poly2<I> {
    /// The polynomial x.
    pub fn x() -> Self {
        Self::constant(Poly::variable())
    }

    /// The polynomial y.
    pub fn y() -> Self {
        Self::variable()
    }

    /// The highest degree of a term in x and y together.
    pub fn total_degree(&self) -> usize {
        let rows = self.coefficients().iter().enumerate().filter(|(_, row)| !row.is_zero());
        rows.map(|(power, row)| power + row.degree()).max().unwrap_or(0)
    }

    /// The derivative by x. [`derivative`](Self::derivative) is the one by y.
    #[must_use]
    pub fn derivative_x(&self) -> Self {
        self.map(Poly::derivative)
    }

    /// Puts polynomials for x and y.
    #[must_use]
    pub fn substituted(&self, x: &Self, y: &Self) -> Self {
        let lift = |term: &I| Self::constant(Poly::constant(term.clone()));
        self.map(|row| row.map(lift).evaluate(x)).evaluate(y)
    }

    /// Coprime factors of a square-free curve that is its own primitive part, as far as they repay finding: the cost of
    /// an analysis grows with about the sixth power of the degree, unless the curve consists of horizontal lines.
    pub(crate) fn components(self, control: &Control) -> Result<Vec<Self>> {
        let pays = self.degree() > 1 && self.total_degree() > 4 && (self.inner_degree() > 0 || self.degree() <= 128);
        if pays { self.irreducibles(control) } else { Ok(vec![self]) }
    }

    /// f(x + `shear`·y, y). Its point (x, y) is the point (x + `shear`·y, y) of f.
    pub(crate) fn sheared(&self, shear: i64) -> Self {
        if shear == 0 {
            return self.clone();
        }
        self.substituted(&(Self::x() + Self::from_i64s(&[0, shear])), &Self::y())
    }
}
