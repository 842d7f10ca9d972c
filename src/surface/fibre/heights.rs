//! Heights over a point of the plane, as roots of polynomials in z alone.

use crate::analysis::{Abscissa, cofactor};
use crate::number::BigBall;
use crate::polynomial::{Poly, Poly2, Poly3};
use crate::real::{AlgebraicReal, Kernel, quiet_roots};
use crate::{Control, Result};

/// Heights that include the roots of u(x, z) over `x`, once all factors that vanish there are divided out.
pub(crate) fn leading_roots<K: Kernel>(
    mut u: Poly2<K::Integer>,
    x: &K::Real,
    control: &Control,
) -> Result<Vec<K::Real>> {
    let at = Abscissa::<K>::from_real(x.clone(), control)?;
    while at.degree_of(&u.clone().into(), control)?.is_none() {
        u = u.derivative_x();
    }
    u = u.primitive_part(control)?;
    let defining = x.polynomial().map(|term| Poly::constant(term.clone()));
    let mut heights = Vec::new();
    for root in quiet_roots::<K>(&u.transposed().resultant(&defining, control)?, control)? {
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
    f: &Poly3<K::Integer>,
    curve: &Poly2<K::Integer>,
    x: &K::Real,
    control: &Control,
) -> Result<Vec<K::Real>> {
    // With y as the main variable, resultants are polynomials in x and z.
    let (f, curve): (_, Poly3<K::Integer>) = (f.transposed(), curve.map(|row| Poly::constant(row.clone())));
    let curve = cofactor(&curve, &curve.gcd(&f, control)?, control)?;
    leading_roots::<K>(f.resultant(&curve, control)?, x, control)
}
