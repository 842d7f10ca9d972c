//! The intersection multiplicity of two curves at a rational point, from the lowest terms about it.

use super::{Poly, Poly2};
use crate::number::{Integer, Rational, Ring};
use crate::{Control, Result};

impl<I: Integer> Poly2<I> {
    /// The intersection multiplicity of two curves that share no component through the point.
    pub(crate) fn contact_at(&self, other: &Self, point: &[Rational<I>; 2], control: &Control) -> Result<u32> {
        let (curves, mut limit) = ([self.seen_from(point, control)?, other.seen_from(point, control)?], 8);
        loop {
            if let Some(multiplicity) = contact_below(&curves, limit, control)? {
                return Ok(multiplicity as u32);
            }
            limit *= 2;
        }
    }

    /// The terms of a total degree below `limit`.
    fn jet(&self, limit: usize) -> Self {
        let rows = self.coefficients().iter().zip((0..limit).rev());
        Self::new(rows.map(|(row, degree)| row.truncated(degree)).collect())
    }
}

/// The multiplicity at the origin, if it is below `limit`, by Fulton's rules: it ignores units, and multiples of f that
/// are added to g, and a factor y of g adds the order of f(x, 0).
///
/// Where the multiplicity is m, the ideal holds all terms of degree m, so higher ones do not change it (Nakayama).
fn contact_below<I: Integer>(curves: &[Poly2<I>; 2], limit: usize, control: &Control) -> Result<Option<usize>> {
    let ([mut f, mut g], mut total) = (curves.each_ref().map(|curve| curve.jet(limit)), 0);
    let order_on_axis = |f: &Poly2<I>| f.coefficients().first().filter(|row| !row.is_zero()).map_or(limit, Poly::order);
    while total < limit {
        control.check()?;
        if order_on_axis(&f) > order_on_axis(&g) {
            (f, g) = (g, f);
        }
        let order = order_on_axis(&f);
        if order == 0 || order == limit {
            return Ok((order == 0).then_some(total));
        }
        if order_on_axis(&g) < limit {
            let [unit, factor] = [&f, &g].map(|it| Poly::new(it.coefficients()[0].coefficients()[order..].to_vec()));
            g = (g.scaled(&unit) - f.scaled(&factor)).jet(limit).without_integer_content(control)?;
        }
        if g.is_zero() {
            break;
        }
        total += order * g.order();
        g = g.deflated(1);
    }
    Ok(None)
}
