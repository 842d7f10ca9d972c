//! Boxes around surfaces, which show that most pairs of many small ones do not meet.

use crate::analysis::{Abscissa, Analyser};
use crate::number::{Bounds, Rational};
use crate::polynomial::Poly;
use crate::real::{FieldPoly3, Kernel};
use crate::{Control, Result};

/// Floats around the x of all real points of a square-free polynomial; infinite where none is found.
///
/// Beyond the last event of the silhouette, if none of its arcs goes on, the number of sheets is the same over a whole
/// half-plane. So one empty fibre there shows that the surface ends before it.
fn along_x<K: Kernel>(f: &FieldPoly3<K::Integer>, control: &Control) -> Result<Bounds> {
    if f.degree() == 0 {
        return Ok(Bounds::UNKNOWN);
    }
    let parts = Analyser::<K>::default().parts(&f.resultant(&f.derivative(), control)?, control)?;
    let events = parts.curve.iter().flat_map(|curve| &curve.events).map(|event| &event.x);
    let events = events.chain(&parts.verticals).map(|x: &Abscissa<K>| x.enclose(8, control));
    let events = events.collect::<Result<Vec<_>>>()?;
    let (Some(lo), Some(hi)) = (events.iter().map(|x| &x.lo).min(), events.iter().map(|x| &x.hi).max()) else {
        return Ok(Bounds::UNKNOWN);
    };
    let arcs = parts.curve.as_ref().map_or(&[0][..], |curve| &curve.arcs);
    let is_empty_at = |x: Rational<K::Integer>| -> Result<bool> {
        let fibre = f.cut(0, &x).at_x(&Rational::from_i64(0));
        Ok(fibre.quiet_roots::<K>(control)?.is_empty())
    };
    let one = Rational::from_i64(1);
    let mut bounds = Bounds::UNKNOWN;
    if arcs[0] == 0 && is_empty_at(&Rational::from(lo.clone()) - &one)? {
        bounds.lo = lo.bounds().lo;
    }
    if arcs[arcs.len() - 1] == 0 && is_empty_at(&Rational::from(hi.clone()) + &one)? {
        bounds.hi = hi.bounds().hi;
    }
    Ok(bounds)
}

/// Floats around the x, y and z of all real points of a square-free polynomial.
pub(super) fn reach<K: Kernel>(f: &FieldPoly3<K::Integer>, control: &Control) -> Result<[Bounds; 3]> {
    let y_first = f.linear(|part| part.map(Poly::transposed));
    let z_first = f.linear(|part| part.transposed().map(Poly::transposed));
    Ok([along_x::<K>(f, control)?, along_x::<K>(&y_first, control)?, along_x::<K>(&z_first, control)?])
}
