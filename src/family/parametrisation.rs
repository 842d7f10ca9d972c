//! Bézier curves, rational or not, as quotients of integer polynomials in their parameter.

use crate::analysis::{reduced, root_within};
use crate::family::curve::{Place, Shape, Weighted};
use crate::number::{BigBall, Integer, Interval, Rational, Ring, Sign};
use crate::polynomial::{Poly, Poly2, Poly3};
use crate::real::{AlgebraicReal, Kernel, quiet_roots};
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

fn lifted<I: Integer>(polynomial: &Poly<I>) -> Poly2<I> {
    polynomial.map(|term| Poly::constant(term.clone()))
}

/// One coordinate as a function of the parameter. The two polynomials have no common root.
#[derive(Debug)]
pub(super) struct Coordinate<I> {
    numerator: Poly<I>,
    /// Positive from 0 to 1.
    denominator: Poly<I>,
}

impl<I: Integer> Coordinate<I> {
    fn new(numerator: Poly<I>, denominator: Poly<I>, control: &Control) -> Result<Self> {
        if denominator.degree() == 0 {
            return Ok(Self { numerator, denominator });
        }
        let common = numerator.gcd(&denominator, control)?;
        if common.degree() == 0 {
            return Ok(Self { numerator, denominator });
        }
        // A factor of the denominator keeps from 0 to 1 the sign that it has at 0.
        let common = if common.coefficient(0).signum() == Sign::Negative { common.negated() } else { common };
        let cancel = |polynomial: Poly<I>| polynomial.exact_div(&common, control).map(|it| it.expect("a gcd divides"));
        Ok(Self { numerator: cancel(numerator)?, denominator: cancel(denominator)? })
    }

    fn fraction(&self) -> [Poly<I>; 2] {
        [self.numerator.clone(), self.denominator.clone()]
    }

    fn is_constant(&self) -> bool {
        self.numerator.degree() + self.denominator.degree() == 0
    }

    /// The value at a parameter from 0 to 1.
    pub fn at(&self, t: &Rational<I>) -> Rational<I> {
        let degree = self.numerator.degree().max(self.denominator.degree());
        let value = |polynomial: &Poly<I>| polynomial.evaluate_fraction(t.numerator(), t.denominator(), degree);
        Rational::reduced(value(&self.numerator), value(&self.denominator))
    }

    /// A polynomial that has the sign of the derivative.
    pub fn speed(&self) -> Poly<I> {
        &self.numerator.derivative() * &self.denominator - &self.numerator * &self.denominator.derivative()
    }

    /// A polynomial that has the sign of the coordinate less `value`.
    pub fn less(&self, value: &Rational<I>) -> Poly<I> {
        self.numerator.scaled(value.denominator()) - self.denominator.scaled(value.numerator())
    }

    /// A polynomial that has the sign of `polynomial` at the coordinate, whose degree is at most `degree`.
    pub fn put_into(&self, polynomial: &Poly<I>, degree: usize) -> Poly<I> {
        lifted(polynomial).evaluate_fraction(&self.numerator, &self.denominator, degree)
    }

    /// numerator(t) − denominator(t)·v, a polynomial in t whose coefficients are ones in v.
    fn equation(&self) -> Poly2<I> {
        lifted(&self.numerator) - lifted(&self.denominator).scaled(&Poly::variable())
    }

    /// An interval around the values on an interval of parameters, or `None` if that is too wide to tell.
    pub fn over(&self, parameters: &Interval<I>, bits: u64) -> Option<Interval<I>> {
        let t = BigBall::from_interval(parameters);
        let top = t.horner_exact(self.numerator.coefficients(), bits);
        let value = match self.denominator.coefficients() {
            [constant] => {
                top.mul(&BigBall::from_rational(&Rational::reduced(I::from_i64(1), constant.clone()), bits), bits)
            }
            terms => top.div(&t.horner_exact(terms, bits), bits)?,
        };
        Some(value.interval())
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
        let values = self.equation().resultant(&lifted(t.polynomial()), control)?;
        root_within::<K>(&values, |precision| self.enclose(t, precision, control), control)
    }

    /// 0, the parameters between 0 and 1 where the coordinate turns back, and 1. It is not constant.
    pub fn turns<K: Kernel<Integer = I>>(&self, control: &Control) -> Result<Vec<K::Real>> {
        let [zero, one] = [0, 1].map(Rational::from_i64);
        let mut turns = vec![K::Real::from_rational(&zero)];
        for root in quiet_roots::<K>(&self.speed(), control)? {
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
        self.speed().coefficients().iter().map(I::signum).find(|&sign| sign != Sign::Zero) == Some(Sign::Positive)
    }
}

/// A Bézier curve in the power basis: its x and its y.
#[derive(Debug)]
pub(super) struct Parametrisation<I>(pub [Coordinate<I>; 2]);

impl<I: Integer> Parametrisation<I> {
    /// The curve with these control points, whose weights make a polynomial that is positive from 0 to 1.
    pub fn new(controls: &[Weighted<I>], control: &Control) -> Result<Self> {
        let (entries, _) = Rational::common_denominator(controls.as_flattened());
        let [x, y, weight] = [0, 1, 2].map(|at| from_bernstein(entries[at..].iter().step_by(3).cloned().collect()));
        Ok(Self([Coordinate::new(x, weight.clone(), control)?, Coordinate::new(y, weight, control)?]))
    }

    pub fn at(&self, t: &Rational<I>) -> Place<I> {
        self.0.each_ref().map(|coordinate| coordinate.at(t))
    }

    /// That of a shape which has one.
    pub fn of(shape: &Shape<I>, control: &Control) -> Result<Option<Self>> {
        shape.weighted_controls().map(|controls| Self::new(&controls, control)).transpose()
    }

    /// For each coordinate, the numerator of its value here at the parameter x, less its value on `other` at y.
    pub fn apart(&self, other: &Self) -> [Poly2<I>; 2] {
        [0, 1].map(|axis| {
            let [own_top, own_bottom] = self.0[axis].fraction().map(Poly2::constant);
            let [top, bottom] = other.0[axis].fraction().map(|part| Poly2::constant(part).transposed());
            own_top * bottom - top * own_bottom
        })
    }

    /// The irreducible polynomial that vanishes on the curve; `None` if that is a single point.
    pub fn implicit(&self, control: &Control) -> Result<Option<Poly2<I>>> {
        let [x, y] = &self.0;
        if x.is_constant() && y.is_constant() {
            return Ok(None);
        }
        let in_x: Poly3<I> = x.equation().map(|term| Poly2::constant(term.clone()));
        let in_y: Poly3<I> = y.equation().map(|term| Poly2::constant(term.clone()).transposed());
        // The resultant is a power of it, if the parameter covers the curve several times.
        reduced(&in_x.resultant(&in_y, control)?, control).map(Some)
    }

    /// A polynomial in the parameter that has the sign of `polynomial` along the curve.
    pub fn along(&self, polynomial: &Poly2<I>) -> Poly<I> {
        let ([x, y], rows) = (&self.0, polynomial.coefficients().iter());
        if x.denominator == y.denominator {
            // One denominator needs to be cleared only as often as the total degree says.
            let degree = polynomial.total_degree();
            let rows = rows.enumerate().map(|(power, row)| x.put_into(row, degree - power));
            return Poly::new(rows.collect()).evaluate(&y.numerator);
        }
        let rows = rows.map(|row| x.put_into(row, polynomial.inner_degree()));
        Poly::new(rows.collect()).evaluate_fraction(&y.numerator, &y.denominator, polynomial.degree())
    }
}
