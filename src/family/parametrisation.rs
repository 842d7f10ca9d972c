//! Bézier curves, rational or not, as quotients of polynomials in their parameter.

use crate::analysis::{root_within, square_free};
use crate::family::figure::Spot;
use crate::number::{BigBall, Integer, Interval, Rational, Sign};
use crate::polynomial::Poly;
use crate::real::{AlgebraicReal, FieldPoly, FieldPoly2, FieldPoly3, Kernel, Number};
use crate::{Control, Result};

/// The polynomial with these coefficients in the Bernstein basis. That of tᵏ is C(n, k) times their k-th forward
/// difference.
fn from_bernstein<I: Integer>(mut terms: Vec<I>) -> Poly<I> {
    let (degree, mut binomial) = (terms.len() - 1, I::from_i64(1));
    for power in 1..=degree {
        for at in (power..=degree).rev() {
            terms[at] = terms[at].minus(&terms[at - 1]);
        }
    }
    for (power, term) in terms.iter_mut().enumerate() {
        *term = term.times(&binomial);
        binomial.scale_in((degree - power) as i64);
        binomial = binomial.divide(&I::from_i64(power as i64 + 1)).0;
    }
    Poly::new(terms)
}

/// A polynomial in x, as one in y.
fn lifted<I: Integer>(polynomial: &FieldPoly<I>) -> FieldPoly2<I> {
    polynomial.linear(|part| part.map(|term| Poly::constant(term.clone())))
}

/// One coordinate as a function of the parameter. The two polynomials have no common root.
#[derive(Debug)]
pub(super) struct Coordinate<I: Integer> {
    numerator: FieldPoly<I>,
    /// Positive from 0 to 1.
    denominator: FieldPoly<I>,
}

impl<I: Integer> Coordinate<I> {
    fn new(numerator: FieldPoly<I>, denominator: FieldPoly<I>, control: &Control) -> Result<Self> {
        if denominator.degree() == 0 {
            return Ok(Self { numerator, denominator });
        }
        // A factor of the denominator keeps from 0 to 1 the sign that it has at 0.
        let common = numerator.gcd(&denominator, control)?;
        let common = if common.coefficient(0).sign() == Sign::Negative { -common } else { common };
        Ok(Self {
            numerator: numerator.cofactor(&common, control)?,
            denominator: denominator.cofactor(&common, control)?,
        })
    }

    fn fraction(&self) -> [&FieldPoly<I>; 2] {
        [&self.numerator, &self.denominator]
    }

    fn is_constant(&self) -> bool {
        self.numerator.degree() + self.denominator.degree() == 0
    }

    /// The value at a parameter from 0 to 1.
    pub fn at(&self, t: &Rational<I>, control: &Control) -> Result<Number<I>> {
        let degree = self.numerator.degree().max(self.denominator.degree());
        let value = |part: &Poly<I>| part.evaluate_fraction(t.numerator(), t.denominator(), degree);
        Ok(self.numerator.linear(value) * self.denominator.linear(value).inverse(control)?)
    }

    /// A polynomial that has the sign of the derivative.
    pub fn speed(&self) -> FieldPoly<I> {
        &self.numerator.derivative() * &self.denominator - &self.numerator * &self.denominator.derivative()
    }

    /// A polynomial that has the sign of the coordinate less `value`.
    pub fn less(&self, value: &Rational<I>) -> FieldPoly<I> {
        let scaled = |polynomial: &FieldPoly<I>, factor: &I| polynomial.linear(|part| part.scaled(factor));
        scaled(&self.numerator, value.denominator()) - scaled(&self.denominator, value.numerator())
    }

    /// A polynomial that has the sign of `polynomial` at the coordinate, whose degree is at most `degree`.
    pub fn put_into(&self, polynomial: &FieldPoly<I>, degree: usize) -> FieldPoly<I> {
        let terms = polynomial.coefficients().map(|term| FieldPoly::constant(&term));
        Poly::new(terms.collect()).evaluate_fraction(&self.numerator, &self.denominator, degree)
    }

    /// numerator(t) − denominator(t)·v, a polynomial in t whose coefficients are ones in v.
    fn equation(&self) -> FieldPoly2<I> {
        lifted(&self.numerator) - lifted(&self.denominator) * FieldPoly2::<I>::x()
    }

    /// An interval around the values on an interval of parameters, or `None` if that is too wide to tell.
    pub fn over(&self, parameters: &Interval<I>, bits: u64) -> Option<Interval<I>> {
        let t = BigBall::from_interval(parameters);
        let [top, bottom] = self.fraction().map(|polynomial| polynomial.on_ball(&t, bits));
        Some(top.mul(&BigBall::from_i64(1).div(&bottom, bits)?, bits).interval())
    }

    /// An interval around the value at an algebraic parameter, at most 2^−`precision` wide.
    pub fn enclose(&self, t: &impl AlgebraicReal<I>, precision: i64, control: &Control) -> Result<Interval<I>> {
        let mut bits = precision.max(0) + 32;
        loop {
            control.check()?;
            match self.over(&t.enclose(bits, control)?, bits as u64 + 32) {
                Some(value) if value.is_within(precision) => return Ok(value),
                _ => bits *= 2,
            }
        }
    }

    /// The value at an algebraic parameter.
    pub fn at_real<K: Kernel<Integer = I>>(&self, t: &K::Real, control: &Control) -> Result<K::Real> {
        // No parameter is a root of both polynomials, so the resultant is not zero.
        let values = self.equation().resultant(&lifted(&t.polynomial().clone().into()), control)?;
        root_within::<K>(&values.norm(control)?, |precision| self.enclose(t, precision, control), control)
    }

    /// 0, the parameters between 0 and 1 where the coordinate turns back, and 1. It is not constant.
    pub fn turns<K: Kernel<Integer = I>>(&self, control: &Control) -> Result<Vec<K::Real>> {
        let [zero, one] = [0, 1].map(Rational::from_i64);
        let mut turns = vec![K::Real::from_rational(&zero)];
        for root in self.speed().quiet_roots::<K>(control)? {
            let t = root.value;
            if root.multiplicity % 2 == 1
                && t.compare_rational(&zero, control)?.is_gt()
                && t.compare_rational(&one, control)?.is_lt()
            {
                turns.push(t);
            }
        }
        turns.push(K::Real::from_rational(&one));
        Ok(turns)
    }

    /// Whether it grows at first. It is not constant.
    pub fn starts_rising(&self) -> bool {
        let speed = self.speed();
        speed.coefficient(speed.order()).sign() == Sign::Positive
    }
}

/// A Bézier curve in the power basis: its x and its y.
#[derive(Debug)]
pub(super) struct Parametrisation<I: Integer>(pub [Coordinate<I>; 2]);

impl<I: Integer> Parametrisation<I> {
    /// The curve with these control points, whose weights make a polynomial that is positive from 0 to 1.
    pub fn new(controls: &[[Number<I>; 3]], control: &Control) -> Result<Self> {
        // As the coefficients of one polynomial, all entries get one denominator.
        let entries = controls.as_flattened().iter().enumerate().map(|(at, entry)| ([at], entry.clone()));
        let entries = FieldPoly::from_numbers(entries.collect(), control)?.cleared();
        let column =
            |part: &Poly<I>, axis: usize| (0..controls.len()).map(|row| part.coefficient(3 * row + axis)).collect();
        let [x, y, weight] = [0, 1, 2].map(|axis| entries.linear(|part| from_bernstein(column(part, axis))));
        Ok(Self([Coordinate::new(x, weight.clone(), control)?, Coordinate::new(y, weight, control)?]))
    }

    pub fn at(&self, t: &Rational<I>, control: &Control) -> Result<Spot<I>> {
        Ok([self.0[0].at(t, control)?, self.0[1].at(t, control)?])
    }

    /// For each coordinate, the numerator of its value here at the parameter x, less its value on `other` at y. Fails if
    /// the field of both is too large.
    pub fn apart(&self, other: &Self, control: &Control) -> Result<[FieldPoly2<I>; 2]> {
        let mut all = Vec::from_iter(self.0.iter().chain(&other.0).flat_map(Coordinate::fraction).cloned());
        FieldPoly::unify(&mut all, control)?;
        Ok([0, 2].map(|at| {
            let [own_top, own_bottom] = [at, at + 1].map(|at| FieldPoly2::constant(&all[at]));
            own_top * lifted(&all[at + 5]) - lifted(&all[at + 4]) * own_bottom
        }))
    }

    /// The irreducible polynomial that vanishes on the curve; `None` if that is a single point.
    pub fn implicit(&self, control: &Control) -> Result<Option<FieldPoly2<I>>> {
        let [x, y] = &self.0;
        if x.is_constant() && y.is_constant() {
            return Ok(None);
        }
        let in_x: FieldPoly3<I> = x.equation().linear(|part| part.map(|term| Poly::constant(term.clone())));
        let in_y: FieldPoly3<I> =
            y.equation().linear(|part| part.map(|term| Poly::constant(term.clone()).transposed()));
        // The resultant is a power of it, if the parameter covers the curve several times.
        square_free(&in_x.resultant(&in_y, control)?, control).map(Some)
    }

    /// A polynomial in the parameter that has the sign of `polynomial` along the curve.
    pub fn along(&self, polynomial: &FieldPoly2<I>) -> FieldPoly<I> {
        let ([x, y], rows) = (&self.0, polynomial.coefficients());
        if x.denominator == y.denominator {
            // One denominator needs to be cleared only as often as the total degree says.
            let degree = polynomial.total_degree();
            let rows = rows.enumerate().map(|(power, row)| x.put_into(&row, degree - power));
            return Poly::new(rows.collect()).evaluate(&y.numerator);
        }
        let rows = rows.map(|row| x.put_into(&row, polynomial.inner_degree()));
        Poly::new(rows.collect()).evaluate_fraction(&y.numerator, &y.denominator, polynomial.degree())
    }
}
