//! Moving the origin, and finding the centre about which a curve has few terms.

use super::{Poly, Poly2};
use crate::number::{Integer, Rational, Ring};
use crate::{Control, Result};

impl<I: Integer> Poly<I> {
    /// p(x + `offset`).
    pub(crate) fn translated(&self, offset: &I, control: &Control) -> Result<Self> {
        let (mut terms, degree) = (self.coefficients().to_vec(), self.degree());
        if offset.is_zero() || degree == 0 {
            return Ok(self.clone());
        }
        if 8 * terms.iter().filter(|term| !term.is_zero()).count() < degree {
            // Each term by the binomial theorem.
            for (term, power) in self.terms() {
                control.check()?;
                let mut part = term.clone();
                for at in (0..power).rev() {
                    part = part.times(offset);
                    part.scale_in(at as i64 + 1);
                    part = part.divide(&I::from_i64((power - at) as i64)).0;
                    terms[at].add_in(&part);
                }
            }
            return Ok(Self::new(terms));
        }
        let is_one = *offset == I::from_i64(1);
        for first in 0..degree {
            control.check()?;
            for at in (first..degree).rev() {
                let (lower, higher) = terms.split_at_mut(at + 1);
                if is_one { lower[at].add_in(&higher[0]) } else { lower[at].add_in(&higher[0].times(offset)) }
            }
        }
        Ok(Self::new(terms))
    }

    /// p(`numerator`·x / `denominator`) times `denominator`^`degree`, where `degree` is at least that of p.
    pub(crate) fn stretched(&self, numerator: &I, denominator: &I, degree: usize) -> Self {
        let mut terms = self.coefficients().to_vec();
        let scale = |terms: &mut dyn Iterator<Item = &mut I>, mut power: I, base: &I| {
            for term in terms {
                *term = term.times(&power);
                power = power.times(base);
            }
        };
        if !self.is_zero() {
            scale(&mut terms.iter_mut(), I::from_i64(1), numerator);
            scale(&mut terms.iter_mut().rev(), denominator.power((degree - self.degree()) as u32), denominator);
        }
        Self::new(terms)
    }
}

impl<I: Integer> Poly2<I> {
    /// A positive multiple of the curve in coordinates that vanish at a point. A coordinate a/s of the point gives the
    /// new coordinate s·x − a.
    pub(crate) fn seen_from(&self, point: &[Rational<I>; 2], control: &Control) -> Result<Self> {
        let along_rows = |f: &Self, origin: &Rational<I>| {
            let (one, degree) = (I::from_i64(1), f.inner_degree());
            let stretched = f.coefficients().iter().map(|row| row.stretched(&one, origin.denominator(), degree));
            stretched.map(|row| row.translated(origin.numerator(), control)).collect::<Result<_>>().map(Self::new)
        };
        let moved = along_rows(&along_rows(self, &point[0])?.transposed(), &point[1])?.transposed();
        moved.without_integer_content(control)
    }

    pub(super) fn without_integer_content(self, control: &Control) -> Result<Self> {
        let content = super::divide::common_factor(self.coefficients().iter().flat_map(Poly::coefficients), control)?;
        Ok(if content.bit_length() > 1 { self.map(|row| row.map(|term| term.divide(&content).0)) } else { self })
    }

    pub(crate) fn term_count(&self) -> usize {
        self.coefficients().iter().flat_map(Poly::coefficients).filter(|term| !term.is_zero()).count()
    }

    /// The point about which the terms just below the highest vanish, as they do for a sparse curve that was moved.
    ///
    /// Moving by (a, b) adds a·H_x + b·H_y to them, where H is the form of the highest degree. Where that does not fix
    /// the point, each variable is taken alone.
    pub(crate) fn centre(&self) -> Option<[Rational<I>; 2]> {
        let degree = self.total_degree();
        let term = |x: usize, y: usize, factor: usize| {
            let term = self.coefficients().get(y).map_or_else(|| I::from_i64(0), |row| row.coefficient(x));
            term.times(&I::from_i64(factor as i64))
        };
        let equation = |y: usize| {
            let x = degree - 1 - y;
            [term(x + 1, y, x + 1), term(x, y + 1, y + 1), term(x, y, 1).negated()]
        };
        let equations: Vec<_> = (0..degree).map(equation).collect();
        let minor = |p: &[I; 3], q: &[I; 3], i: usize, j: usize| p[i].times(&q[j]).minus(&p[j].times(&q[i]));
        let p = equations.iter().find(|p| !p[0].is_zero() || !p[1].is_zero())?;
        let Some(q) = equations.iter().find(|q| !minor(p, q, 0, 1).is_zero()) else {
            return Some([self.transposed().main_centre()?, self.main_centre()?]);
        };
        let [a, b, divisor] = [minor(p, q, 2, 1), minor(p, q, 0, 2), minor(p, q, 0, 1)];
        let holds = |[x, y, sum]: &[I; 3]| x.times(&a).plus(&y.times(&b)) == sum.times(&divisor);
        equations.iter().all(holds).then(|| [Rational::reduced(a, divisor.clone()), Rational::reduced(b, divisor)])
    }

    /// The mean of the roots in y, if it is the same for every x.
    fn main_centre(&self) -> Option<Rational<I>> {
        let [.., second, leading] = self.coefficients() else { return None };
        let (top, below) = (leading.coefficient(leading.degree()), second.coefficient(leading.degree()));
        let count = I::from_i64(-(self.degree() as i64));
        (second.scaled(&top) == leading.scaled(&below)).then(|| Rational::reduced(below, top.times(&count)))
    }
}
