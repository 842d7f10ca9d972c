//! Bézier curves as pieces of their implicit curves.
//!
//! The parameter only says which arcs of the implicit curve belong to the Bézier curve. Loops, cusps and overlaps are
//! then ordinary singular points and shared components, whatever the parametrisation does.

use std::cmp::Ordering;

use super::AlgebraicArc;
use super::split::{Cut, add, point_at};
use super::trace::{Slab, Stop, trace};
use crate::analysis::{Abscissa, Analyser, Point, Position, Topology, reduced, root_within};
use crate::arrangement::End;
use crate::family::curve::Place;
use crate::number::{BigBall, Integer, Rational, Sign};
use crate::polynomial::{Poly, Poly2, Poly3};
use crate::real::{AlgebraicReal, Kernel, roots};
use crate::{Control, Result};

/// One coordinate as a function of the parameter.
struct Coordinate<I> {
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

    fn at(&self, t: &Rational<I>) -> Rational<I> {
        let value = self.numerator.value_at(t);
        Rational::reduced(value.numerator().clone(), value.denominator().times(&self.denominator))
    }

    /// numerator(t) − denominator·v, a polynomial in t whose coefficients are ones in v.
    fn equation(&self) -> Poly2<I> {
        self.numerator.map(|term| Poly::constant(term.clone()))
            - Poly2::x().scaled(&Poly::constant(self.denominator.clone()))
    }

    /// The value at an algebraic parameter.
    fn at_real<K: Kernel<Integer = I>>(&self, t: &K::Real, control: &Control) -> Result<K::Real> {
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
    fn turns<K: Kernel<Integer = I>>(&self, control: &Control) -> Result<Vec<K::Real>> {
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
    fn starts_rising(&self) -> bool {
        self.numerator.coefficients()[1..].iter().map(I::signum).find(|&sign| sign != Sign::Zero)
            == Some(Sign::Positive)
    }
}

/// A Bézier curve in the power basis.
pub(super) struct Parametrisation<I>([Coordinate<I>; 2]);

impl<I: Integer> Parametrisation<I> {
    pub(super) fn new(controls: &[Place<I>]) -> Self {
        Self([0, 1].map(|axis| Coordinate::new(controls.iter().map(move |control| &control[axis]))))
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

    /// Which arc of `curve` is traced over a slab, between two parameters where x is monotone and passes the slab.
    fn arc_over<K: Kernel<Integer = I>>(
        &self,
        curve: &Topology<K>,
        slab: &Slab<'_, K>,
        [mut left, mut right]: [K::Real; 2],
        rising: bool,
        control: &Control,
    ) -> Result<usize> {
        if curve.arcs[slab.gap] == 1 {
            return Ok(0);
        }
        loop {
            control.check()?;
            let (lo, hi) = if rising { (&left, &right) } else { (&right, &left) };
            let t = K::Real::rational_between(Some(lo), Some(hi), control)?.into();
            let x = Abscissa::<K>::from_rational(self.0[0].at(&t));
            let against =
                |end: Option<&Abscissa<K>>, infinite: Ordering| end.map_or(Ok(infinite), |end| x.compare(end, control));
            if against(slab.lo, Ordering::Greater)?.is_le() {
                left = K::Real::from_rational(&t);
            } else if against(slab.hi, Ordering::Less)?.is_ge() {
                right = K::Real::from_rational(&t);
            } else {
                return curve.fibre(&x, Position::Between(slab.gap), control)?.index_of(&self.0[1].at(&t), control);
            }
        }
    }
}

/// Cuts the Bézier curve with these control points, which are in the coordinates of the analysis.
pub(super) fn split<K: Kernel>(
    analyser: &Analyser<K>,
    controls: &[Place<K::Integer>],
    cut: &mut Cut<K>,
    control: &Control,
) -> Result<()> {
    let [first, last] = [0, controls.len() - 1].map(|at| point_at::<K>(controls[at].clone(), analyser.shear));
    let path = Parametrisation::new(controls);
    let Some(implicit) = path.implicit(control)? else {
        cut.points.push(first);
        return Ok(());
    };
    if implicit.degree() == 0 {
        analyser.admit_vertical()?;
        return split_vertical(analyser, &path.0[1], [first, last], cut, control);
    }
    let curve = analyser.curve(implicit, control)?;
    let x = &path.0[0];
    let turns = x.turns::<K>(control)?;
    let inner = turns[1..turns.len() - 1].iter().map(|t| Abscissa::from_real(x.at_real::<K>(t, control)?, control));
    let inner = inner.collect::<Result<Vec<Abscissa<K>>>>()?;
    let stop = |turn: usize| match turn.checked_sub(1).map(|before| inner.get(before)) {
        None => Stop::Point(&first),
        Some(Some(x)) => Stop::X(x),
        Some(None) => Stop::Point(&last),
    };
    for piece in 0..=inner.len() {
        let rising = x.starts_rising() == (piece % 2 == 0);
        let ends = if rising { [piece, piece + 1] } else { [piece + 1, piece] };
        let choose = |slab: &Slab<'_, K>| {
            path.arc_over(&curve, slab, ends.map(|turn| turns[turn].clone()), rising, control).map(Some)
        };
        add(cut, trace(&curve, ends.map(stop), choose, control)?, rising);
    }
    Ok(())
}

/// A curve that runs up and down one vertical line. Its turning points lie on horizontal lines at algebraic heights.
fn split_vertical<K: Kernel>(
    analyser: &Analyser<K>,
    y: &Coordinate<K::Integer>,
    [first, last]: [Point<K>; 2],
    cut: &mut Cut<K>,
    control: &Control,
) -> Result<()> {
    let turns = y.turns::<K>(control)?;
    let mut points = vec![first.clone()];
    for t in &turns[1..turns.len() - 1] {
        let height = y.at_real::<K>(t, control)?;
        let lines = analyser.curve(Poly2::constant(height.polynomial().clone()).transposed(), control)?;
        let fibre = lines.fibre(first.x(), Position::Between(0), control)?;
        let index = fibre.identify(height.bounds(control)?, |precision| height.enclose(precision, control), control)?;
        points.push(Point::in_fibre(&lines, &fibre, index));
    }
    points.push(last);
    for (piece, ends) in points.windows(2).enumerate() {
        let rising = y.starts_rising() == (piece % 2 == 0);
        let [bottom, top] = if rising { [0, 1] } else { [1, 0] }.map(|end| End::Point(ends[end].clone()));
        add(cut, [AlgebraicArc::vertical(bottom, top)], rising);
    }
    Ok(())
}
