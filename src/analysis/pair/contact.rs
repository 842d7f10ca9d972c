//! How curves behave at one point: its order on a curve, and the intersection multiplicity of two.

use std::sync::Arc;

use crate::analysis::curve::Point;
use crate::analysis::projection::{Form, Projection, cofactor};
use crate::number::{Filter, Ring, Sign};
use crate::polynomial::Poly2;
use crate::real::{Kernel, identify};
use crate::{Control, Result};

/// The shears that are tried, in order: 0, 1, −1, 2, −2 and so on.
pub(crate) fn shears() -> impl Iterator<Item = i32> {
    (1..).map(|step: i32| if step % 2 == 0 { step / 2 } else { -(step / 2) })
}

/// A polynomial with its two derivatives, in the coordinates of the analysis.
#[derive(Debug)]
pub(crate) struct Germ<K: Kernel> {
    form: Form<K>,
    slopes: [Form<K>; 2],
}

impl<K: Kernel> Germ<K> {
    /// `polynomial` is not zero.
    pub(crate) fn new(polynomial: Poly2<K::Integer>) -> Self {
        Self {
            slopes: [polynomial.derivative_x(), polynomial.derivative()].map(Form::new),
            form: Form::new(polynomial),
        }
    }

    pub(crate) fn polynomial(&self) -> &Poly2<K::Integer> {
        &self.form.exact
    }

    /// The gradient on the floats around a point, up to a positive factor.
    fn gradient(&self, point: &Point<K>) -> [K::Filter; 2] {
        self.slopes.each_ref().map(|slope| {
            // Each form is scaled by its own height, and a derivative's differs from the polynomial's by a known power.
            let scale = crate::number::Bounds::of_integer(
                &K::Integer::from_i64(1),
                slope.height as i64 - self.form.height as i64,
            );
            slope.on(point.x().bounds, point.0.height) * K::Filter::from_bounds(scale)
        })
    }

    /// Whether both derivatives vanish at a point.
    pub(crate) fn is_singular(&self, point: &Point<K>, control: &Control) -> Result<bool> {
        if self.gradient(point).iter().any(|slope| slope.sign().is_some_and(|sign| sign != Sign::Zero)) {
            return Ok(false);
        }
        Ok(point.sign_of_form(&self.slopes[1], control)? == Sign::Zero
            && point.sign_of_form(&self.slopes[0], control)? == Sign::Zero)
    }

    /// The intersection multiplicity at a common point; `None` if a shared component passes through it.
    pub(crate) fn multiplicity(&self, other: &Self, point: &Point<K>, control: &Control) -> Result<Option<u32>> {
        let ([a, b], [c, d]) = (self.gradient(point), other.gradient(point));
        if (a * d - b * c).sign().is_some_and(|sign| sign != Sign::Zero) {
            return Ok(Some(1));
        }
        let (f, g) = (self.polynomial(), other.polynomial());
        let common = f.gcd(g, control)?;
        if point.sign_of_form(&Form::new(common.clone()), control)? == Sign::Zero {
            return Ok(None);
        }
        by_projection([cofactor(f, &common, control)?, cofactor(g, &common, control)?], point, control).map(Some)
    }
}

/// The lower of the orders of a common point on two curves: the least order of a derivative that does not vanish.
fn least_order<K: Kernel>(curves: &[Poly2<K::Integer>; 2], point: &Point<K>, control: &Control) -> Result<usize> {
    let mut derivatives = curves.clone().map(|curve| vec![curve]);
    for order in 1.. {
        for list in &mut derivatives {
            *list = std::iter::once(list[0].derivative_x()).chain(list.iter().map(Poly2::derivative)).collect();
            for derivative in list.iter() {
                if point.sign_of_form(&Form::new(derivative.clone()), control)? != Sign::Zero {
                    return Ok(order);
                }
            }
        }
    }
    unreachable!("a derivative of a non-zero polynomial is a non-zero constant")
}

/// The intersection multiplicity of coprime curves at a common point: the order of their resultant, in a direction in
/// which they have no other common point, at infinity either. That holds if the gcd on the line through the point has
/// only the degree that the point itself forces, which is so for all but finitely many directions.
fn by_projection<K: Kernel>(curves: [Poly2<K::Integer>; 2], point: &Point<K>, control: &Control) -> Result<u32> {
    let mut order = None;
    for shear in shears().map(i64::from) {
        let [f, g] = curves.each_ref().map(|curve| Arc::new(Form::<K>::new(curve.sheared(shear))));
        if [&f, &g].iter().any(|form| form.degree() < form.total_degree) {
            continue;
        }
        let degrees = [f.degree(), g.degree()];
        let projection = Projection::new(f, g);
        let roots = projection.abscissas(control)?;
        let root = |index: usize, precision: i64| roots[index].0.enclose(precision, control);
        let (x, multiplicity) =
            &roots[identify(0..roots.len(), root, |bits| point.enclose_along(-shear, bits, control), control)?];
        let common = if *multiplicity == 1 { 1 } else { projection.gcd_degree(x, degrees, 1, control)? };
        if common > 1 && order.is_none() {
            order = Some(least_order(&curves, point, control)?);
        }
        if common == 1 || order == Some(common) {
            return Ok(*multiplicity);
        }
    }
    unreachable!("there is no last shear")
}
