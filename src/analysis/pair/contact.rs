//! How curves behave at one point: its order on a curve, and the intersection multiplicity of two.

use std::sync::{Arc, Mutex, OnceLock};

use crate::analysis::curve::Point;
use crate::analysis::projection::{Abscissas, Form, Projection};
use crate::lazy::{locked, once};
use crate::number::{Equation, Filter, Sign};
use crate::real::{FieldPoly2, Kernel, identify};
use crate::{Control, Result};

/// The shears that are tried, in order: 0, 1, −1, 2, −2 and so on.
pub(crate) fn shears() -> impl Iterator<Item = i32> {
    (1..).map(|step: i32| if step % 2 == 0 { step / 2 } else { -(step / 2) })
}

/// Two curves under one shear, and the real roots of their resultant.
type View<K> = Arc<(Arc<Projection<K>>, Abscissas<K>)>;

/// The views of pairs of curves, each under a shear.
type Views<K> = Vec<([FieldPoly2<<K as Kernel>::Integer>; 2], i64, View<K>)>;

/// A square-free polynomial in the coordinates of the analysis, with what has been needed to classify its points.
#[derive(Debug)]
pub(crate) struct Germ<K: Kernel> {
    form: Form<K>,
    slopes: OnceLock<[Form<K>; 2]>,
    /// Its [components](FieldPoly2::components) and its vertical lines, if that makes several.
    factors: OnceLock<Vec<Self>>,
    views: Mutex<Views<K>>,
}

fn is_nonzero(value: impl Filter) -> bool {
    value.sign().is_some_and(|sign| sign != Sign::Zero)
}

impl<K: Kernel> Germ<K> {
    /// `polynomial` is square-free.
    pub(crate) fn new(polynomial: impl Into<FieldPoly2<K::Integer>>) -> Self {
        Self { form: Form::new(polynomial), slopes: OnceLock::new(), factors: OnceLock::new(), views: Mutex::default() }
    }

    pub(crate) fn polynomial(&self) -> &FieldPoly2<K::Integer> {
        &self.form.exact
    }

    /// The gradient on the floats around a point, up to a positive factor.
    fn gradient(&self, point: &Point<K>) -> [K::Filter; 2] {
        self.form.gradient(point.x().bounds, point.0.height)
    }

    /// The factors that pass through a point of the curve.
    pub(super) fn through(&self, point: &Point<K>, control: &Control) -> Result<Vec<&Self>> {
        let factors = once(&self.factors, || {
            let mut factors = self.polynomial().primitive_part(control)?.components(control)?;
            factors.push(FieldPoly2::constant(&self.polynomial().content(control)?));
            factors.retain(|factor| factor.total_degree() > 0);
            Ok(if factors.len() > 1 { factors.into_iter().map(Self::new).collect() } else { Vec::new() })
        })?;
        let mut found = Vec::new();
        for factor in factors {
            found.extend((point.sign_of_form(&factor.form, control)? == Sign::Zero).then_some(factor));
        }
        Ok(if factors.is_empty() { vec![self] } else { found })
    }

    /// Whether both derivatives vanish at a point of the curve.
    pub(crate) fn is_singular(&self, point: &Point<K>, control: &Control) -> Result<bool> {
        if self.gradient(point).into_iter().any(is_nonzero) {
            return Ok(false);
        }
        let [factor] = self.through(point, control)?[..] else { return Ok(true) };
        let f = factor.polynomial();
        if point.curve() == Some(f) && point.is_plainly_singular() {
            return Ok(true);
        }
        let [by_x, by_y] = factor.slopes.get_or_init(|| [f.derivative_x(), f.derivative()].map(Form::new));
        Ok(!factor.gradient(point).into_iter().any(is_nonzero)
            && point.sign_of_form(by_y, control)? == Sign::Zero
            && point.sign_of_form(by_x, control)? == Sign::Zero)
    }

    fn plainly_crosses(&self, other: &Self, point: &Point<K>) -> bool {
        let ([a, b], [c, d]) = (self.gradient(point), other.gradient(point));
        is_nonzero(a * d - b * c)
    }

    /// The intersection multiplicity at a common point; `None` if a shared component passes through it.
    pub(crate) fn multiplicity(&self, other: &Self, point: &Point<K>, control: &Control) -> Result<Option<u32>> {
        if self.plainly_crosses(other, point) {
            return Ok(Some(1));
        }
        if let Some(known) = point.known_contact(self.polynomial(), other.polynomial()) {
            return Ok(Some(known));
        }
        let (mut sum, others) = (0, other.through(point, control)?);
        for own in self.through(point, control)? {
            for other in &others {
                let Some(share) = own.as_factor_meets(other, point, control)? else { return Ok(None) };
                sum += share;
            }
        }
        Ok(Some(sum))
    }

    /// The same without a search for factors, so that `other` need not be square-free.
    pub(super) fn as_factor_meets(&self, other: &Self, point: &Point<K>, control: &Control) -> Result<Option<u32>> {
        let (f, g) = (self.polynomial(), other.polynomial());
        if let Some(known) = self.plainly_crosses(other, point).then_some(1).or_else(|| point.known_contact(f, g)) {
            return Ok(Some(known));
        }
        let common = f.gcd(g, control)?;
        if point.sign_of_form(&Form::new(common.clone()), control)? == Sign::Zero {
            return Ok(None);
        }
        if let (Some(f), Some(g)) = (f.rational(), g.rational())
            && let Some(place) = point.to_rational(control)?
        {
            return f.contact_at(g, &place, control).map(Some);
        }
        self.by_projection([f.cofactor(&common, control)?, g.cofactor(&common, control)?], point, control).map(Some)
    }

    /// The intersection multiplicity of coprime curves at a common point: the order of their resultant, in a direction
    /// in which they have no other common point, at infinity either. That holds if the gcd on the line through the point
    /// has only the degree that the point itself forces, which is so for all but finitely many directions.
    fn by_projection(&self, curves: [FieldPoly2<K::Integer>; 2], point: &Point<K>, control: &Control) -> Result<u32> {
        let mut order = None;
        for shear in shears().map(i64::from) {
            let (projection, roots) = &*self.view(&curves, shear, control)?;
            let root = |index: usize, precision: i64| roots[index].0.enclose(precision, control);
            let (x, multiplicity) =
                &roots[identify(0..roots.len(), root, |bits| point.enclose_along(-shear, bits, control), control)?];
            let [f, g] = &projection.forms;
            if x.degree_of(&f.exact, control)? != Some(f.degree())
                || x.degree_of(&g.exact, control)? != Some(g.degree())
            {
                continue;
            }
            let degrees = [f.degree(), g.degree()];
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

    /// Two curves that touch often do so in several points, which share the resultant.
    fn view(&self, curves: &[FieldPoly2<K::Integer>; 2], shear: i64, control: &Control) -> Result<View<K>> {
        if let Some((.., view)) = locked(&self.views).iter().find(|known| known.1 == shear && known.0 == *curves) {
            return Ok(view.clone());
        }
        let [f, g] = curves.each_ref().map(|curve| Arc::new(Form::<K>::new(curve.sheared(shear))));
        let projection = Projection::new(f, g);
        let view = Arc::new((projection.clone(), projection.abscissas(control)?));
        locked(&self.views).push((curves.clone(), shear, view.clone()));
        Ok(view)
    }
}

/// The lower of the orders of a common point on two curves: the least order of a derivative that does not vanish.
fn least_order<K: Kernel>(curves: &[FieldPoly2<K::Integer>; 2], point: &Point<K>, control: &Control) -> Result<usize> {
    let mut derivatives = curves.clone().map(|curve| vec![curve]);
    for order in 1.. {
        for list in &mut derivatives {
            *list = std::iter::once(list[0].derivative_x()).chain(list.iter().map(FieldPoly2::derivative)).collect();
            for derivative in list.iter() {
                if point.sign_of_form(&Form::new(derivative.clone()), control)? != Sign::Zero {
                    return Ok(order);
                }
            }
        }
    }
    unreachable!("a derivative of a non-zero polynomial is a non-zero constant")
}
