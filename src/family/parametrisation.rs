//! Bézier curves, rational or not, and parametric curves, as quotients of polynomials in their parameter.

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
    /// For a Bézier curve, positive from 0 to 1.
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

    /// The value at a parameter that is no pole.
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

    pub fn has_pole_at(&self, t: &impl AlgebraicReal<I>, control: &Control) -> Result<bool> {
        Ok(self.denominator.sign_at_real(t, control)? == Sign::Zero)
    }

    /// What it tends to at a parameter, where none is infinite, unless it grows without bound.
    pub fn limit<K: Kernel<Integer = I>>(&self, t: Option<&K::Real>, control: &Control) -> Result<Option<K::Real>> {
        let degree = self.denominator.degree();
        match t {
            Some(t) if !self.has_pole_at(t, control)? => self.at_real::<K>(t, control).map(Some),
            None if self.numerator.degree() <= degree => {
                let ratio =
                    self.numerator.coefficient(degree) * self.denominator.coefficient(degree).inverse(control)?;
                ratio.to_real(control).map(Some)
            }
            _ => Ok(None),
        }
    }

    /// Whether it grows at first. It is not constant.
    pub fn starts_rising(&self) -> bool {
        let speed = self.speed();
        speed.coefficient(speed.order()).sign() == Sign::Positive
    }
}

/// A range of the parameter, where none is infinite, and whether a coordinate grows on it.
pub(super) type Stretch<R> = ([Option<R>; 2], bool);

/// Which parameters are drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Domain {
    ZeroToOne,
    AllReals,
}

/// A curve in the power basis: its x and its y.
#[derive(Debug)]
pub(super) struct Parametrisation<I: Integer>(pub [Coordinate<I>; 2], pub Domain);

impl<I: Integer> Parametrisation<I> {
    /// The curve with these control points, whose weights make a polynomial that is positive from 0 to 1.
    pub fn new(controls: &[[Number<I>; 3]], control: &Control) -> Result<Self> {
        // As the coefficients of one polynomial, all entries get one denominator.
        let entries = controls.as_flattened().iter().enumerate().map(|(at, entry)| ([at], entry.clone()));
        let entries = FieldPoly::from_numbers(entries.collect(), control)?.cleared();
        let column =
            |part: &Poly<I>, axis: usize| (0..controls.len()).map(|row| part.coefficient(3 * row + axis)).collect();
        let [x, y, weight] = [0, 1, 2].map(|axis| entries.linear(|part| from_bernstein(column(part, axis))));
        Ok(Self(
            [Coordinate::new(x, weight.clone(), control)?, Coordinate::new(y, weight, control)?],
            Domain::ZeroToOne,
        ))
    }

    /// The curve with these numerators and denominators, which are in one field.
    pub fn of_quotients(quotients: &[[FieldPoly<I>; 2]; 2], control: &Control) -> Result<Self> {
        let [x, y] = quotients.clone().map(|[top, bottom]| Coordinate::new(top, bottom, control));
        Ok(Self([x?, y?], Domain::AllReals))
    }

    /// The same curve on all reals, with the parameter c + 1/t for a c at which `implicit` is smooth. Every branch through
    /// a singular point is then reached by a finite parameter.
    pub fn smooth_at_infinity(&self, implicit: &FieldPoly2<I>, control: &Control) -> Result<Self> {
        let slopes = [implicit.derivative_x(), implicit.derivative()].map(|slope| self.along(&slope));
        // The curve has finitely many poles and singular points, so the search ends.
        let is_smooth = |&c: &i64| {
            let is_not_zero = |polynomial: &FieldPoly<I>| polynomial.sign_at(&Rational::from_i64(c)) != Sign::Zero;
            slopes.iter().any(is_not_zero) && self.0.iter().all(|coordinate| is_not_zero(&coordinate.denominator))
        };
        let c = (0..).find(is_smooth).expect("the range has no end");
        let parameter =
            Coordinate { numerator: Poly::<I>::from_i64s(&[1, c]).into(), denominator: FieldPoly::<I>::x() };
        let moved = |coordinate: &Coordinate<I>| {
            let degree = coordinate.numerator.degree().max(coordinate.denominator.degree());
            coordinate.fraction().map(|part| parameter.put_into(part, degree))
        };
        Self::of_quotients(&self.0.each_ref().map(moved), control)
    }

    /// All reals, cut at the poles and wherever a coordinate that is not constant turns back.
    pub fn stretches<K: Kernel<Integer = I>>(&self, axis: usize, control: &Control) -> Result<Vec<Stretch<K::Real>>> {
        let ([x, y], speed) = (&self.0, self.0[axis].speed());
        let cuts = FieldPoly::roots_of_product::<K>([(&speed, 1), (&x.denominator, 1), (&y.denominator, 1)], control)?;
        let (mut stretches, mut from) = (Vec::<Stretch<K::Real>>::new(), None);
        for to in cuts.into_iter().map(|root| Some(root.value)).chain([None]) {
            let sample = K::Real::rational_between(from.as_ref(), to.as_ref(), control)?.into();
            let rises = speed.sign_at(&sample) == Sign::Positive;
            match (stretches.last_mut(), &from) {
                (Some(([_, end], rose)), Some(t))
                    if *rose == rises && !x.has_pole_at(t, control)? && !y.has_pole_at(t, control)? =>
                {
                    end.clone_from(&to);
                }
                _ => stretches.push(([from, to.clone()], rises)),
            }
            from = to;
        }
        Ok(stretches)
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
