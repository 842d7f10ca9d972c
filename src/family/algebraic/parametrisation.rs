//! The polynomials in the parameter that trace a Bézier curve.

use crate::analysis::{reduced, root_within};
use crate::family::Shape;
use crate::family::curve::Place;
use crate::number::{BigBall, Integer, Rational, Sign};
use crate::polynomial::{Poly, Poly2, Poly3};
use crate::real::{AlgebraicReal, Kernel, roots};
use crate::{Control, Result};

/// One coordinate as a function of the parameter.
#[derive(Debug)]
pub(super) struct Coordinate<I> {
    numerator: Poly<I>,
    denominator: I,
}

impl<I: Integer> Coordinate<I> {
    /// The coefficient of tᵏ is C(n, k) times the k-th forward difference of the control values.
    fn new<'a>(controls: impl Iterator<Item = &'a Rational<I>> + Clone) -> Self {
        let (mut terms, denominator) = Rational::common_denominator(controls);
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
        Self { numerator: Poly::new(terms), denominator }
    }

    pub(super) fn at(&self, t: &Rational<I>) -> Rational<I> {
        let value = self.numerator.value_at(t);
        Rational::reduced(value.numerator().clone(), value.denominator().times(&self.denominator))
    }

    /// The numerator and the denominator.
    fn fraction(&self) -> [Poly<I>; 2] {
        [self.numerator.clone(), Poly::constant(self.denominator.clone())]
    }

    /// The numerator of the derivative.
    pub(super) fn speed(&self) -> Poly<I> {
        let [top, bottom] = self.fraction();
        &top.derivative() * &bottom - &top * &bottom.derivative()
    }

    /// numerator(t) − denominator·v, a polynomial in t whose coefficients are ones in v.
    fn equation(&self) -> Poly2<I> {
        self.numerator.map(|term| Poly::constant(term.clone()))
            - Poly2::x().scaled(&Poly::constant(self.denominator.clone()))
    }

    /// The value at an algebraic parameter.
    pub(super) fn at_real<K: Kernel<Integer = I>>(&self, t: &K::Real, control: &Control) -> Result<K::Real> {
        let values = self.equation().resultant(&t.polynomial().map(|term| Poly::constant(term.clone())), control)?;
        let scale = Rational::reduced(I::from_i64(1), self.denominator.clone());
        let enclose = |precision: i64| {
            let bits = precision as u64 + 32;
            let value = BigBall::from_interval(&t.enclose(precision, control)?)
                .horner_exact(self.numerator.coefficients(), bits);
            Ok(value.mul(&BigBall::from_rational(&scale, bits), bits).interval())
        };
        root_within::<K>(&values, enclose, control)
    }

    /// 0, the parameters between 0 and 1 where the coordinate turns back, and 1. It is not constant.
    pub(super) fn turns<K: Kernel<Integer = I>>(&self, control: &Control) -> Result<Vec<K::Real>> {
        let [zero, one] = [0, 1].map(Rational::from_i64);
        let mut turns = vec![K::Real::from_rational(&zero)];
        for root in roots::<K>(&self.numerator.derivative(), control)? {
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
    pub(super) fn starts_rising(&self) -> bool {
        self.numerator.coefficients()[1..].iter().map(I::signum).find(|&sign| sign != Sign::Zero)
            == Some(Sign::Positive)
    }
}

/// A Bézier curve in the power basis.
#[derive(Debug)]
pub(super) struct Parametrisation<I>(pub(super) [Coordinate<I>; 2]);

impl<I: Integer> Parametrisation<I> {
    pub(super) fn new(controls: &[Place<I>]) -> Self {
        Self([0, 1].map(|axis| Coordinate::new(controls.iter().map(move |control| &control[axis]))))
    }

    /// That of a shape which has one.
    pub(super) fn of(shape: &Shape<I>) -> Option<Self> {
        if let Shape::Bezier(controls) = shape { Some(Self::new(controls)) } else { None }
    }

    /// The numerator of a polynomial in x and y along the curve.
    pub(super) fn along(&self, polynomial: &Poly2<I>) -> Poly<I> {
        let ([x_top, x_bottom], [y_top, y_bottom]) = (self.0[0].fraction(), self.0[1].fraction());
        let degree = polynomial.inner_degree();
        let along_row =
            |row: &Poly<I>| row.map(|term| Poly::constant(term.clone())).evaluate_fraction(&x_top, &x_bottom, degree);
        polynomial.map(along_row).evaluate_fraction(&y_top, &y_bottom, polynomial.degree())
    }

    /// For each coordinate, the numerator of its value here at the parameter x, less its value on `other` at y.
    pub(super) fn apart(&self, other: &Self) -> [Poly2<I>; 2] {
        [0, 1].map(|axis| {
            let [own_top, own_bottom] = self.0[axis].fraction().map(Poly2::constant);
            let [top, bottom] = other.0[axis].fraction().map(|part| Poly2::constant(part).transposed());
            own_top * bottom - top * own_bottom
        })
    }

    /// The irreducible polynomial that vanishes on the curve; `None` if that is a single point.
    pub(super) fn implicit(&self, control: &Control) -> Result<Option<Poly2<I>>> {
        let [x, y] = &self.0;
        if x.numerator.degree() + y.numerator.degree() == 0 {
            return Ok(None);
        }
        let in_x: Poly3<I> = x.equation().map(|term| Poly2::constant(term.clone()));
        let in_y: Poly3<I> = y.equation().map(|term| Poly2::constant(term.clone()).transposed());
        // The resultant is a power of it, if the parameter covers the curve several times.
        reduced(&in_x.resultant(&in_y, control)?, control).map(Some)
    }
}
