//! Remainder sequences over the coefficient ring itself.
//!
//! They take over where the integers are too long for word-size primes, and the modular algorithms are tested against
//! them.

use super::{Coefficient, Poly};
use crate::number::Ring;
use crate::{Control, Result};

/// The pseudo-remainder of `a` by −`b`.
fn remainder<R: Coefficient>(a: &Poly<R>, b: &Poly<R>, control: &Control) -> Result<Poly<R>> {
    let (leading, mut rest) = (b.coefficient(b.degree()).negated(), a.clone());
    for power in (b.degree()..=a.degree()).rev() {
        control.check()?;
        let mut top = vec![R::from_i64(0); power - b.degree()];
        top.push(rest.coefficient(power));
        rest = rest.scaled(&leading) + b * &Poly::new(top);
    }
    Ok(rest)
}

/// [`Poly::subresultants`] by the structure theorem.
pub(super) fn subresultants<R: Coefficient>(f: &Poly<R>, g: &Poly<R>, control: &Control) -> Result<Vec<Poly<R>>> {
    let (p, q) = (f.degree(), g.degree());
    if p < q {
        let mut chain = subresultants(g, f, control)?;
        (0..p).filter(|j| (p - j) * (q - j) % 2 == 1).for_each(|j| chain[j].negate());
        return Ok(chain);
    }
    let mut chain = vec![Poly::zero(); q];
    chain.push(g.clone());
    if q == 0 {
        return Ok(chain);
    }
    // `a` is the last subresultant of full degree and `scale` its principal coefficient; `b` is the one after it.
    let mut scale = g.coefficient(q).power((p - q) as u32);
    let (mut a, mut b) = (g.clone(), remainder(f, g, control)?);
    while !b.is_zero() {
        let (d, e) = (a.degree(), b.degree());
        let gap = (d - e) as u32;
        let c = b.scaled(&b.coefficient(e).power(gap - 1)).over(&Poly::constant(scale.power(gap - 1)), control)?;
        (chain[d - 1], chain[e]) = (b.clone(), c.clone());
        if e == 0 {
            break;
        }
        b = remainder(&a, &b, control)?.over(&Poly::constant(scale.power(gap).times(&a.coefficient(d))), control)?;
        (scale, a) = (c.coefficient(e), c);
    }
    Ok(chain)
}

/// The primitive part of the gcd of two polynomials other than zero.
pub(super) fn gcd<R: Coefficient>(f: &Poly<R>, g: &Poly<R>, control: &Control) -> Result<Poly<R>> {
    let last = subresultants(f, g, control)?.into_iter().find(|member| !member.is_zero());
    last.expect("the chain ends with an input").into_primitive(control)
}

/// The square-free factors of a primitive polynomial, by Yun's algorithm.
pub(super) fn square_free_factors<R: Coefficient>(f: &Poly<R>, control: &Control) -> Result<Vec<(Poly<R>, u32)>> {
    let (mut factors, mut rest, mut slope, mut multiplicity) = (Vec::new(), f.clone(), f.derivative(), 0);
    while rest.degree() > 0 {
        let factor = if slope.is_zero() { rest.clone() } else { gcd(&rest, &slope, control)? };
        rest = rest.over(&factor, control)?;
        slope = slope.over(&factor, control)? - rest.derivative();
        if multiplicity > 0 && factor.degree() > 0 {
            factors.push((factor, multiplicity));
        }
        multiplicity += 1;
    }
    Ok(factors)
}
