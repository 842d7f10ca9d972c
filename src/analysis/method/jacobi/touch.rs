//! Jacobi curves within the default analysis, where nothing is well behaved.

use std::sync::Arc;

use super::curves::{Crossings, Sequence};
use super::settled;
use crate::analysis::pair::{Site, Tangency, confirmed, thin_out};
use crate::analysis::projection::Form;
use crate::lazy::sharpen;
use crate::number::{BigBall, Interval, Sign};
use crate::polynomial::Poly2;
use crate::real::Kernel;
use crate::{Control, Result};

/// Resolves tangencies by the transversal crossings of [Jacobi curves](crate::analysis::jacobi_curve).
///
/// It covers every place where two smooth points meet, in the input's own coordinates, vertical tangents included.
/// Singular points and shared components go to [`Subresultants`](crate::analysis::Subresultants).
///
/// ```
/// use zeroset::{Control, analysis::JacobiCurves, arrangement::Arrangement, family::Algebraic};
///
/// let curves = ["y = 0".parse()?, "y = (x^2 - 2)^4".parse()?];
/// let arrangement = Arrangement::new(<Algebraic>::with_tangency(JacobiCurves), &curves, &Control::new())?;
/// assert_eq!(arrangement.family().statistics().highest_jacobi_order, 4);
/// # Ok::<(), zeroset::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct JacobiCurves;

impl<K: Kernel> Tangency<K> for JacobiCurves {
    fn resolve(&self, site: &mut Site<'_, K>, control: &Control) -> Result<()> {
        let fibres = site.fibres.map(|fibre| &**fibre);
        thin_out(&mut site.found, fibres, 24, control)?;
        let [f, g] = site.polynomials();
        let shared = site.over.shared.then(|| f.gcd(g, control).map(Form::new)).transpose()?;
        let mut sequence = Sequence::new(site.over.curves);
        for indices in std::mem::take(&mut site.found) {
            if !is_plain(site, indices, shared.as_ref(), control)? {
                let common = confirmed(site.over.projection, &[indices].into_iter().collect(), fibres, control)?;
                site.found.extend(common.into_iter().filter(|common| *common == indices));
            } else if let Some(k) = contact(site, indices, &mut sequence, control)? {
                site.found.push(indices);
                site.settled = settled(false, site.settled.jacobi_order.max(if k > 1 { k } else { 0 }));
            }
        }
        Ok(())
    }
}

/// Whether both points are smooth and off the shared component.
fn is_plain<K: Kernel>(
    site: &Site<'_, K>,
    indices: [usize; 2],
    shared: Option<&Form<K>>,
    control: &Control,
) -> Result<bool> {
    for (which, point) in site.points(indices).iter().enumerate() {
        let vanishes = |form: &Form<K>| point.sign_of_form(form, control).map(|sign| sign == Sign::Zero);
        let critical = site.fibres[which].multiplicity(indices[which]) > 1;
        if critical && vanishes(&Form::new(site.polynomials()[which].derivative_x()))?
            || shared.map_or(Ok(false), vanishes)?
        {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The k of a Jacobi curve that proves two smooth points to be equal; `None` if they differ.
///
/// They are equal if both are on a curve h, and h_y has no zero between them. If they are equal, with a contact of
/// order k, then h_(k+1) is the first Jacobi curve that misses the point, which enough precision shows. Both h_k and
/// h_k + f cross the two curves transversally or are one of them, and at most one of the two has a vertical tangent.
fn contact<K: Kernel>(
    site: &Site<'_, K>,
    indices: [usize; 2],
    sequence: &mut Sequence<'_, K>,
    control: &Control,
) -> Result<Option<u32>> {
    let mut tried = Vec::new();
    sharpen(control, |precision| {
        let enclose = |which: usize| site.fibres[which].enclose(indices[which], precision as i64, control);
        let (a, b) = (enclose(0)?, enclose(1)?);
        if !a.overlaps(&b) {
            return Ok(Some(None));
        }
        let x = site.over.x.ball(precision, control)?;
        let y = BigBall::from_interval(&Interval { lo: a.lo.min(b.lo), hi: a.hi.max(b.hi) });
        let misses = |h: &Poly2<K::Integer>| h.on_balls(&x, &y, precision + 16).is_nonzero();
        for k in 1..=site.multiplicity() {
            if !misses(sequence.get(k + 1, control)?.integers()) {
                continue;
            }
            let jacobi = sequence.get(k, control)?;
            for (variant, h) in
                [jacobi.integers().clone(), jacobi.integers() + site.polynomials()[0]].into_iter().enumerate()
            {
                if misses(&h.derivative()) && !tried.contains(&(k, variant)) {
                    tried.push((k, variant));
                    if is_through(site, indices, &Arc::new(Form::new(h)), control)? {
                        return Ok(Some(Some(k)));
                    }
                }
            }
            break;
        }
        Ok(None)
    })
}

/// Whether the arcs that end in two points prove both to be on a curve.
fn is_through<K: Kernel>(site: &Site<'_, K>, indices: [usize; 2], h: &Arc<Form<K>>, control: &Control) -> Result<bool> {
    for (which, curve) in site.over.curves.iter().enumerate() {
        if h.exact != curve.form.exact
            && !Crossings::new(curve, h, control)?.over(site.over.x, site.positions[which], control)?[indices[which]]
        {
            return Ok(false);
        }
    }
    Ok(true)
}
