//! Heights over a point of the plane, as roots of polynomials in z alone.

use super::equation::Equation;
use crate::analysis::{Abscissa, Point};
use crate::lazy::locked;
use crate::number::{BigBall, BigInt, Integer, Rational, Sign};
use crate::polynomial::{Conjugates, Poly, Poly2};
use crate::real::{AlgebraicReal, FieldPoly2, FieldPoly3, Kernel, quiet_roots};
use crate::{Control, Result};

/// The horizontal lines at a number and its conjugates.
pub(crate) fn row<K: Kernel>(y: &K::Real) -> FieldPoly2<K::Integer> {
    y.polynomial().map(|term| Poly::constant(term.clone())).into()
}

/// Heights that include the roots of u(x, z) over `x`, once all factors that vanish there are divided out.
pub(crate) fn leading_roots<K: Kernel>(
    mut u: FieldPoly2<K::Integer>,
    x: &K::Real,
    control: &Control,
) -> Result<Vec<K::Real>> {
    let at = Abscissa::<K>::from_real(x.clone(), control)?;
    while at.degree_of(&u, control)?.is_none() {
        u = u.derivative_x();
    }
    u = u.primitive_part(control)?;
    let mut heights = Vec::new();
    for root in u.transposed().resultant(&row::<K>(x), control)?.quiet_roots::<K>(control)? {
        // Most roots belong to the conjugates of x. One that stays by mistake does no harm.
        let z = BigBall::from_interval(&root.value.enclose(256, control)?);
        if !u.on_balls(&at.ball(256, control)?, &z, 256).is_nonzero() {
            heights.push(root.value);
        }
    }
    Ok(heights)
}

/// Heights that include the limits of the roots in z of `f` along a plane curve, as it nears any of its points over `x`.
/// Components of the curve on which `f` vanishes are left out.
///
/// The resultant by y is a product over the branches of the curve, so its leading term at `x` has that of each branch
/// as a factor. Where `f` does not vanish over the point altogether, that is `f` there.
pub(crate) fn along<K: Kernel>(
    f: &FieldPoly3<K::Integer>,
    curve: &FieldPoly2<K::Integer>,
    x: &K::Real,
    control: &Control,
) -> Result<Vec<K::Real>> {
    // With y as the main variable, resultants are polynomials in x and z.
    let (f, curve) = (f.transposed(), curve.linear(|part| part.map(|row| Poly::constant(row.clone()))));
    let curve = curve.cofactor(&curve.gcd(&f, control)?, control)?;
    leading_roots::<K>(f.resultant(&curve, control)?, x, control)
}

/// A curve of the first degree in y through a point, with no other point over its x, if that is at hand: the first
/// subresultant of two curves through it, which is a combination of the two.
fn line_through<K: Kernel>(base: &Point<K>, control: &Control) -> Result<Option<Poly2<K::Integer>>> {
    let Some(projection) = base.x().projection().filter(|_| base.0.shear == 0) else { return Ok(None) };
    let [f, g] = projection.forms.each_ref().map(|form| &form.exact);
    for curve in [f, g] {
        if curve.degree() == 0 || curve.rational().is_none() || base.sign_at(curve, control)? != Sign::Zero {
            return Ok(None);
        }
    }
    let line = f.subresultant(g, 1, control)?;
    let is_slanted = base.x().sign_at(&line.coefficient(1), control)? != Sign::Zero;
    Ok(line.rational().filter(|_| is_slanted).cloned())
}

impl<K: Kernel> Equation<K> {
    /// Heights that include the roots over a point, where the polynomial has this `degree`. The point has the
    /// coordinates `x` and `y`, with their minimal polynomials.
    pub(super) fn heights(
        &self,
        base: &Point<K>,
        [x, y]: &[K::Real; 2],
        degree: usize,
        control: &Control,
    ) -> Result<Vec<K::Real>> {
        let f = self.exact.truncated(degree);
        for (axis, fixed, other) in [(0, x, y), (1, y, x)] {
            if let [constant, slope] = fixed.polynomial().coefficients() {
                let value = -Rational::reduced(constant.clone(), slope.clone());
                return leading_roots::<K>(f.cut(axis, &value), other, control);
            }
        }
        let (Some(rational), Some(line)) = (f.rational(), line_through(base, control)?) else {
            let row = row::<K>(y);
            let curve = base.curve().filter(|curve| base.0.shear == 0 && curve.total_degree() < row.degree());
            return along::<K>(&f, curve.unwrap_or(&row), x, control);
        };
        let key = [Poly::constant(x.polynomial().clone()), line];
        if let Some(known) = locked(&self.heights).get(&key) {
            return Ok(known.clone());
        }
        let plain = |row: &Poly<K::Integer>| row.map(Integer::convert::<BigInt>);
        let point = Conjugates { minimal: [x, y].map(|value| plain(value.polynomial())), line: key[1].map(plain) };
        let norm = point.norm(&rational.map(|plane| plane.map(plain)), control)?.map(Integer::convert);
        let heights = Vec::from_iter(quiet_roots::<K>(&norm, control)?.into_iter().map(|root| root.value));
        Ok(locked(&self.heights).entry(key).or_insert(heights).clone())
    }
}
