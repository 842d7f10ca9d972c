//! The multiplicity and the Milnor number of a point of a curve.

use super::contact::{Germ, shears};
use crate::analysis::curve::Point;
use crate::analysis::projection::Form;
use crate::number::{BigBall, Ring, Sign};
use crate::real::{FieldPoly2, Kernel};
use crate::{Control, Error, Result};

/// The derivative in the direction (`slope`, 1).
fn along<K: Kernel>(f: &FieldPoly2<K::Integer>, slope: i32) -> FieldPoly2<K::Integer> {
    f.derivative() + FieldPoly2::from_i64(slope.into()) * f.derivative_x()
}

/// True only if the Hessian's determinant is not zero at a point.
fn is_plainly_morse<K: Kernel>(f: &FieldPoly2<K::Integer>, point: &Point<K>, control: &Control) -> Result<bool> {
    const BITS: u64 = 128;
    let (x, y) = (point.x().ball(BITS, control)?, BigBall::from_interval(&point.enclose_y(BITS as i64, control)?));
    let (f_x, f_y) = (f.derivative_x(), f.derivative());
    let [xx, xy, yy] = [f_x.derivative_x(), f_x.derivative(), f_y.derivative()].map(|it| it.on_balls(&x, &y, 2 * BITS));
    Ok(xx.mul(&yy, 2 * BITS).sub(&xy.mul(&xy, 2 * BITS), 2 * BITS).is_nonzero())
}

/// The multiplicity of a singular point, and the slope of a direction that is not tangent there.
///
/// The terms of the lowest degree m are a form that is not zero, and the m-th derivative in a direction is a multiple
/// of its value there. So of m + 1 directions one has such a derivative that is not zero, and none has a lower one.
fn transversal<K: Kernel>(f: &FieldPoly2<K::Integer>, point: &Point<K>, control: &Control) -> Result<(u32, i32)> {
    let mut derivatives = Vec::new();
    for order in 2.. {
        for slope in shears().take(order as usize + 1).skip(derivatives.len()) {
            derivatives.push((slope, (1..order).fold(f.clone(), |lower, _| along::<K>(&lower, slope))));
        }
        for (slope, derivative) in &mut derivatives {
            control.check()?;
            *derivative = along::<K>(derivative, *slope);
            if point.sign_of_form(&Form::new(derivative.clone()), control)? != Sign::Zero {
                return Ok((order, *slope));
            }
        }
    }
    unreachable!("the order is at most the degree")
}

impl<K: Kernel> Germ<K> {
    /// The multiplicity m and the Milnor number μ of a point of the curve: 1 and 0 if it is smooth.
    pub(crate) fn invariants(&self, point: &Point<K>, control: &Control) -> Result<[u32; 2]> {
        let shared = || Error::broken("a square-free curve has a repeated component");
        let (factors, mut multiplicity, mut milnor) = (self.through(point, control)?, 0, 0);
        for (index, factor) in factors.iter().enumerate() {
            let own = factor.invariants_of_factor(point, control)?.ok_or_else(shared)?;
            // μ(fg) = μ(f) + μ(g) + 2 I(f, g) − 1.
            (multiplicity, milnor) = (multiplicity + own[0], milnor + own[1]);
            for other in &factors[..index] {
                milnor += 2 * factor.as_factor_meets(other, point, control)?.ok_or_else(shared)?;
            }
            milnor -= u32::from(index > 0);
        }
        Ok([multiplicity, milnor])
    }

    fn invariants_of_factor(&self, point: &Point<K>, control: &Control) -> Result<Option<[u32; 2]>> {
        let f = self.polynomial();
        if !self.is_singular(point, control)? {
            return Ok(Some([1, 0]));
        } else if is_plainly_morse(f, point, control)? {
            return Ok(Some([2, 1]));
        }
        // By Teissier's lemma the polar curve of a direction that is not tangent meets the curve μ + m − 1 times. A
        // component that they share is a line in that direction, so it is not through the point.
        let (multiplicity, slope) = transversal(f, point, control)?;
        let meetings = self.as_factor_meets(&Self::new(along::<K>(f, slope)), point, control)?;
        Ok(meetings.map(|meetings| [multiplicity, meetings + 1 - multiplicity]))
    }
}
