//! Placing an event point among the arcs that pass it, from a fibre at a rational x.
//!
//! Let f̄ be the quotient of f by (y − b)^m, a polynomial in y whose coefficients depend on x and b. At the event
//! (α, η(α)) it has the other roots of the fibre, all simple. The number of its real roots below b is constant on any
//! box of x and b on which neither f̄(b) nor the discriminant of f̄ vanishes. Interval arithmetic finds such a box around
//! the event, and the roots are counted at a rational point of it. Expanding these polynomials with b = η(x) instead
//! would give degrees like the fourth power of the curve's.

use std::marker::PhantomData;

use super::layers::Layer;
use crate::analysis::method::section::Passing;
use crate::analysis::projection::{Abscissa, Form, horner};
use crate::analysis::statistics::{Method, Settled};
use crate::lazy::sharpen;
use crate::number::{BigBall, Dyadic, Filter, Integer, Rational, Sign};
use crate::polynomial::Poly;
use crate::real::{AlgebraicReal, Kernel, isolate_filtered};
use crate::{Control, Result};

pub(super) fn settled(filtered: bool) -> Settled {
    Settled { method: Method::Rational, filtered, jacobi_order: 0 }
}

/// Interval arithmetic. Every result contains the exact one, and that is the only error bound used.
trait Arithmetic {
    type Value: Clone;
    fn integer(&self, value: usize) -> Self::Value;
    fn add(&self, a: Self::Value, b: &Self::Value) -> Self::Value;
    fn sub(&self, a: Self::Value, b: &Self::Value) -> Self::Value;
    fn mul(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    fn div(&self, a: &Self::Value, b: &Self::Value) -> Option<Self::Value>;
    /// A number that grows with the magnitude, if the value is certainly not zero.
    fn size(&self, value: &Self::Value) -> Option<i64>;
}

struct Floats<F>(PhantomData<F>);

impl<F: Filter> Arithmetic for Floats<F> {
    type Value = F;

    fn integer(&self, value: usize) -> F {
        F::from_f64(value as f64)
    }

    fn add(&self, a: F, b: &F) -> F {
        a + *b
    }

    fn sub(&self, a: F, b: &F) -> F {
        a - *b
    }

    fn mul(&self, a: &F, b: &F) -> F {
        *a * *b
    }

    fn div(&self, a: &F, b: &F) -> Option<F> {
        Some(*a / *b)
    }

    fn size(&self, value: &F) -> Option<i64> {
        value.sign().filter(|&sign| sign != Sign::Zero).map(|_| value.bounds().lo.abs().to_bits() as i64)
    }
}

/// Balls of this precision.
struct Balls<I>(u64, PhantomData<I>);

impl<I: Integer> Arithmetic for Balls<I> {
    type Value = BigBall<I>;

    fn integer(&self, value: usize) -> BigBall<I> {
        BigBall::from_i64(value as i64)
    }

    fn add(&self, a: BigBall<I>, b: &BigBall<I>) -> BigBall<I> {
        a.add(b, self.0)
    }

    fn sub(&self, a: BigBall<I>, b: &BigBall<I>) -> BigBall<I> {
        a.sub(b, self.0)
    }

    fn mul(&self, a: &BigBall<I>, b: &BigBall<I>) -> BigBall<I> {
        a.mul(b, self.0)
    }

    fn div(&self, a: &BigBall<I>, b: &BigBall<I>) -> Option<BigBall<I>> {
        a.div(b, self.0)
    }

    fn size(&self, value: &BigBall<I>) -> Option<i64> {
        value.mid().size().filter(|_| value.is_nonzero())
    }
}

/// Whether a polynomial certainly has no multiple root: Gauss's elimination finds the Bézout matrix of it and its
/// derivative to be regular.
fn is_square_free<A: Arithmetic>(with: &A, p: &[A::Value], control: &Control) -> Result<bool> {
    let (n, zero) = (p.len() - 1, with.integer(0));
    let slope = |power: usize| p.get(power + 1).map_or(zero.clone(), |term| with.mul(term, &with.integer(power + 1)));
    let q: Vec<A::Value> = (0..=n).map(slope).collect();
    let mut rows: Vec<Vec<A::Value>> = Vec::new();
    for i in 0..n {
        control.check()?;
        let entry = |j: usize| {
            let above = rows.last().and_then(|row| row.get(j + 1)).unwrap_or(&zero);
            with.sub(with.add(with.mul(&p[j + 1], &q[i]), above), &with.mul(&p[i], &q[j + 1]))
        };
        rows.push((0..n).map(entry).collect());
    }
    for column in (0..n).rev() {
        let sizes = rows.iter().enumerate().filter_map(|(at, row)| Some((with.size(&row[column])?, at)));
        let Some((_, best)) = sizes.max() else { return Ok(false) };
        let pivot = rows.swap_remove(best);
        for row in &mut rows {
            control.check()?;
            let Some(factor) = with.div(&row[column], &pivot[column]) else { return Ok(false) };
            *row =
                row.drain(..column).zip(&pivot).map(|(own, other)| with.sub(own, &with.mul(&factor, other))).collect();
        }
    }
    Ok(true)
}

/// Whether, for all `terms` and `b` within their intervals, the quotient by (y − b)^`multiplicity` has simple roots,
/// none of them b.
fn is_steady<A: Arithmetic>(
    with: &A,
    mut terms: Vec<A::Value>,
    b: &A::Value,
    multiplicity: usize,
    control: &Control,
) -> Result<bool> {
    // Horner's rule leaves the remainder and, after it, the quotient.
    let divide = |terms: &mut [A::Value]| {
        for power in (1..terms.len()).rev() {
            terms[power - 1] = with.add(with.mul(&terms[power], b), &terms[power - 1]);
        }
    };
    (0..multiplicity).for_each(|done| divide(&mut terms[done..]));
    let quotient = terms[multiplicity..].to_vec();
    divide(&mut terms[multiplicity..]);
    Ok(with.size(&terms[multiplicity]).is_some() && is_square_free(with, &quotient, control)?)
}

/// A rational point of a steady box around the event, if the filter finds one.
fn filtered_stand_in<K: Kernel>(
    form: &Form<K>,
    x: &Abscissa<K>,
    layer: &Layer<K::Integer>,
    multiplicity: usize,
    control: &Control,
) -> Result<Option<[Dyadic<K::Integer>; 2]>> {
    if !K::Filter::ACTIVE {
        return Ok(None);
    }
    let scale = -(layer.denominator.height() as i64);
    let value = |part: &Poly<K::Integer>| horner(&part.filtered(scale), K::Filter::from_bounds(x.bounds));
    // Bounds are rounded outwards, so the box is built from them and not from the quotient: its corner is then in it.
    let height = (value(&layer.numerator) / value(&layer.denominator)).bounds();
    let b = K::Filter::from_bounds(height);
    let steady = is_steady(&Floats(PhantomData), form.over(x.bounds).to_vec(), &b, multiplicity, control)?;
    let corner = Dyadic::from_f64(x.bounds.lo).zip(Dyadic::from_f64(height.lo));
    Ok(corner.filter(|_| steady).map(Into::into))
}

/// A rational point of a steady box around the event. There is one, since all that must not vanish is continuous.
fn stand_in<K: Kernel>(
    form: &Form<K>,
    x: &Abscissa<K>,
    layer: &Layer<K::Integer>,
    multiplicity: usize,
    control: &Control,
) -> Result<[Dyadic<K::Integer>; 2]> {
    sharpen(control, |half| {
        let (x, precision) = (x.ball(2 * half, control)?, 2 * half + 16);
        let value = |part: &Poly<K::Integer>| x.horner_exact(part.coefficients(), precision);
        let Some(b) = value(&layer.numerator).div(&value(&layer.denominator), precision) else { return Ok(None) };
        let terms = form.exact.over_ball(&x, precision);
        let steady = is_steady(&Balls(precision, PhantomData), terms, &b, multiplicity, control)?;
        Ok(steady.then(|| [x.mid().clone(), b.mid().clone()]))
    })
}

/// The arcs of a curve that pass the event point of `layer` over `x`. That point is a root of this `multiplicity` of
/// the fibre, which has no other multiple root.
pub(super) fn passing<K: Kernel>(
    form: &Form<K>,
    x: &Abscissa<K>,
    layer: &Layer<K::Integer>,
    multiplicity: usize,
    control: &Control,
) -> Result<Passing> {
    if multiplicity == form.degree() {
        return Ok(Passing { below: 0, all: 0, settled: settled(K::Filter::ACTIVE) });
    }
    let ([r, b], filtered) = if let [constant, slope] = layer.factor.coefficients() {
        // A locatable event is a rational point itself.
        let r = -Rational::reduced(constant.clone(), slope.clone());
        let b = layer.numerator.value_at(&r).divided_by(&layer.denominator.value_at(&r))?;
        ([r, b], true)
    } else if let Some(point) = filtered_stand_in(form, x, layer, multiplicity, control)? {
        (point.map(Into::into), true)
    } else {
        (stand_in(form, x, layer, multiplicity, control)?.map(Into::into), false)
    };
    // In powers of y − b, the quotient is what is left without the lowest terms.
    let (moved, scale) = (Poly::new(vec![b.numerator().clone(), b.denominator().clone()]), b.denominator().clone());
    let fibre = form.integers().at_x(&r).map(|term| Poly::constant(term.clone()));
    let terms = fibre.evaluate_fraction(&moved, &Poly::constant(scale), form.degree()).into_coefficients();
    let quotient = Poly::new(terms[multiplicity..].to_vec());

    let floats = K::Filter::ACTIVE.then(|| quotient.filtered::<K::Filter>(-(quotient.height() as i64)));
    let roots = floats.and_then(|terms| isolate_filtered(&terms));
    let signs = roots.and_then(|roots| roots.iter().map(|root| root.sign()).collect::<Option<Vec<Sign>>>());
    let settled = settled(filtered && signs.is_some());
    let signs = match signs {
        Some(signs) => signs,
        None => {
            let roots = K::Real::isolate(&quotient, control)?;
            roots.iter().map(|root| root.sign_of(&Poly::variable(), control)).collect::<Result<_>>()?
        }
    };
    Ok(Passing { below: signs.iter().filter(|&&sign| sign == Sign::Negative).count(), all: signs.len(), settled })
}
