//! The generalised Jacobi curves, and the arcs that they cross.

use std::sync::Arc;

use crate::analysis::curve::{Point, Topology};
use crate::analysis::method::section::{plain, section, window};
use crate::analysis::position::Position;
use crate::analysis::projection::{Abscissa, Form, Projection, cofactor};
use crate::number::{Integer, Sign};
use crate::polynomial::{Poly, Poly2};
use crate::real::Kernel;
use crate::{Control, Error, Result};

/// The derivative of `h` along the curve `f`.
fn along<I: Integer>(f: &Poly2<I>, h: &Poly2<I>) -> Poly2<I> {
    &h.derivative_x() * &f.derivative() - &h.derivative() * &f.derivative_x()
}

/// The generalised Jacobi curve h_k of two curves: h₁ = g, and hᵢ₊₁ = (hᵢ)ₓ·f_y − (hᵢ)_y·fₓ. Fails for k = 0.
///
/// Each is the derivative along f of the one before. So where f and g are smooth and touch with multiplicity k, h_k
/// crosses both transversally.
///
/// ```
/// use zeroset::{Control, analysis::jacobi_curve, polynomial::Poly2};
///
/// let (f, g): (Poly2, Poly2) = ("y".parse()?, "y - x^4".parse()?);
/// assert_eq!(jacobi_curve(&f, &g, 4, &Control::new())?, "-24 x".parse()?);
/// # Ok::<(), zeroset::Error>(())
/// ```
pub fn jacobi_curve<I: Integer>(f: &Poly2<I>, g: &Poly2<I>, k: u32, control: &Control) -> Result<Poly2<I>> {
    if k == 0 {
        return Err(Error::invalid("the Jacobi curves are numbered from 1"));
    }
    (1..k).try_fold(g.clone(), |h, _| control.check().map(|()| along(f, &h)))
}

/// A constant multiple of `h` modulo `f`, of lower degree in y, if the leading coefficient of `f` is a constant.
fn shortened<I: Integer>(mut h: Poly2<I>, f: &Poly2<I>, control: &Control) -> Result<Poly2<I>> {
    let Some(leading) = f.leading().filter(|row| row.degree() == 0) else { return Ok(h) };
    while h.degree() >= f.degree() {
        control.check()?;
        let mut top = vec![Poly::zero(); h.degree() - f.degree()];
        top.push(h.coefficient(h.degree()));
        h = h.scaled(leading) - f * &Poly::new(top);
    }
    let content = Poly::new(h.terms().map(|(term, _, _)| term.clone()).collect()).content(control)?;
    if content.is_zero() { Ok(h) } else { cofactor(&h, &Poly2::constant(Poly::constant(content)), control) }
}

/// The Jacobi curves of a pair, each computed when first needed.
///
/// From h₂ on they are kept modulo f, which the derivative along f respects. That changes nothing on f, and only terms
/// of order k on a curve that touches f to order k.
pub(super) struct Sequence<'a, K: Kernel> {
    f: &'a Poly2<K::Integer>,
    known: Vec<Arc<Form<K>>>,
}

impl<'a, K: Kernel> Sequence<'a, K> {
    pub(super) fn new([f, g]: &'a [Arc<Topology<K>>; 2]) -> Self {
        Self { f: f.form.integers(), known: vec![g.form.clone()] }
    }

    /// h_k, for k ≥ 1.
    pub(super) fn get(&mut self, k: u32, control: &Control) -> Result<Arc<Form<K>>> {
        while self.known.len() < k as usize {
            control.check()?;
            let next = along(self.f, self.known[self.known.len() - 1].integers());
            self.known.push(Arc::new(Form::new(shortened(next, self.f, control)?)));
        }
        Ok(self.known[k as usize - 1].clone())
    }
}

/// A curve and an auxiliary one, with every x at which the auxiliary one may change its sign along an arc.
pub(super) struct Crossings<'a, K: Kernel> {
    curve: &'a Arc<Topology<K>>,
    auxiliary: Arc<Form<K>>,
    events: Vec<Abscissa<K>>,
    /// If they share a component, those of the cofactors: the component meets the rest of the curve at its events.
    roots: Vec<Abscissa<K>>,
}

impl<'a, K: Kernel> Crossings<'a, K> {
    /// `auxiliary` is not zero.
    pub(super) fn new(curve: &'a Arc<Topology<K>>, auxiliary: &Arc<Form<K>>, control: &Control) -> Result<Self> {
        let roots = plain(&Projection::new(curve.form.clone(), auxiliary.clone()).abscissas(control)?);
        let events = curve.events.iter().map(|event| event.x.clone()).collect();
        Ok(Self { curve, auxiliary: auxiliary.clone(), events, roots })
    }

    /// For each point of the curve over `x`, which is at `position`, whether the arcs that end in it prove it to be on
    /// the auxiliary curve: by lying on that, or on both sides of it. They do at every transversal crossing.
    pub(super) fn over(&self, x: &Abscissa<K>, position: Position, control: &Control) -> Result<Vec<bool>> {
        let counts = match position {
            Position::At(event) => [&self.curve.events[event].left, &self.curve.events[event].right]
                .map(|ends| (ends.down, ends.points.to_vec())),
            Position::Between(gap) => [(); 2].map(|()| (0, vec![1; self.curve.arcs[gap]])),
        };
        let mut signs: Vec<Vec<Sign>> = vec![Vec::new(); counts[0].1.len()];
        for (side, (mut arc, counts)) in window(x, [&self.events, &self.roots], control)?.iter().zip(counts) {
            let fibre = Arc::new(section(&self.curve.form, side, control)?);
            for (signs, count) in signs.iter_mut().zip(counts) {
                for index in arc..arc + count {
                    signs.push(Point::in_fibre(self.curve, &fibre, index).sign_of_form(&self.auxiliary, control)?);
                }
                arc += count;
            }
        }
        Ok(signs.iter().map(|signs| signs.iter().any(|&sign| sign == Sign::Zero || sign != signs[0])).collect())
    }
}
