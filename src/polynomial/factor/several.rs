//! Factoring in several variables, from the factors at one large value of the variable next to the main one.
//!
//! Where that value keeps the degree, each factor of a primitive polynomial is a product of factors of the fibre. So
//! an irreducible fibre proves irreducibility. A factor's coefficients are the digits of its fibre's, in that base.

use crate::number::{Integer, Ring, Sign};
use crate::polynomial::{Nested, Poly, modular};
use crate::{Control, Result};

/// [`Poly::irreducibles`] in two or more variables.
pub(in crate::polynomial) fn irreducibles<R: Nested>(
    mut rest: Poly<Poly<R>>,
    control: &Control,
) -> Result<Vec<Poly<Poly<R>>>> {
    if has_indecomposable_polygon(&rest) {
        return Ok(vec![rest]);
    }
    if (1..rest.degree()).contains(&rest.inner_degree()) {
        let factors = rest.transposed().factors(control)?;
        return Ok(factors.into_iter().map(|(factor, _)| factor.transposed().made_positive()).collect());
    }
    let mut found = Vec::new();
    for base in bases(&rest) {
        control.check()?;
        let at_base = R::lift(base.clone());
        let fibre = rest.map(|row| row.evaluate(&at_base));
        if fibre.degree() < rest.degree() || !is_square_free(&fibre, control)? {
            continue;
        }
        let leading = fibre.coefficient(fibre.degree());
        let mut pieces = fibre.into_primitive(control)?.irreducibles(control)?;
        pieces.sort_by_key(Poly::degree);
        for piece in pieces {
            if piece.degree() == rest.degree() {
                found.push(rest);
                return Ok(found);
            }
            // A factor times the leading coefficient of its cofactor has a fibre that leads with `leading`.
            let scale = leading.quotient(&piece.coefficient(piece.degree()), control)?.expect("Gauss's lemma holds");
            let candidate = piece.map(|term| digits(&term.times(&scale), &base)).into_primitive(control)?;
            if may_divide(&candidate, &rest)
                && let Some(cofactor) = rest.exact_div(&candidate, control)?
            {
                found.push(candidate);
                rest = cofactor;
            }
        }
    }
    unreachable!("the bases do not end")
}

/// Whether the Newton polygon in the two outer variables is a segment or a triangle that is no multiple of a smaller
/// one. The polygon of a product is the sum of its factors' polygons (Ostrowski), and such a polygon is no sum.
fn has_indecomposable_polygon<R: Nested>(f: &Poly<Poly<R>>) -> bool {
    let rows = || f.coefficients().iter().zip(0i64..).filter(|(row, _)| !row.is_zero());
    let chain = |points: &mut dyn Iterator<Item = [i64; 2]>| {
        let mut hull: Vec<[i64; 2]> = Vec::new();
        for [x, y] in points {
            while matches!(hull[..], [.., a, b] if (b[0] - a[0]) * (y - a[1]) <= (b[1] - a[1]) * (x - a[0])) {
                hull.pop();
            }
            hull.push([x, y]);
        }
        hull
    };
    let mut corners = chain(&mut rows().map(|(row, y)| [row.degree() as i64, y]));
    let mut left: Vec<_> = rows().map(|(row, y)| [row.order() as i64, y]).collect();
    left.reverse();
    corners.extend(chain(&mut left.into_iter()));
    corners.sort_unstable();
    corners.dedup();
    let sides = corners.iter().flat_map(|corner| [corner[0] - corners[0][0], corner[1] - corners[0][1]]);
    f.order() == 0 && corners.len() <= 3 && sides.fold(0, num_integer::gcd) == 1
}

/// A small base, one that suits most factors, and then all integers from one that exceeds twice the coefficients of
/// every scaled factor (Mahler). Nearly all of those keep irreducible factors irreducible (Hilbert).
fn bases<P: Nested>(f: &P) -> impl Iterator<Item = P::Integer> + use<P> {
    let (mut height, mut degrees) = (0, vec![0; P::DEPTH]);
    f.visit(&mut degrees.clone(), &mut |powers, value| {
        height = value.bit_length().max(height);
        degrees.iter_mut().zip(powers).for_each(|(degree, &power)| *degree = power.max(*degree));
    });
    let proven = height + 2 * degrees.iter().sum::<usize>() as u64 + 8;
    let one = P::Integer::from_i64(1);
    let above = |bits: u64| one.shifted(bits as i64).plus(&P::Integer::from_i64(11));
    let (small, likely, large) = (above(5), above(height + 6), above(proven));
    [small, likely].into_iter().chain(std::iter::successors(Some(large), move |base| Some(base.plus(&one))))
}

fn is_square_free<R: Nested>(f: &Poly<R>, control: &Control) -> Result<bool> {
    Ok(modular::proves_square_free(f, control)? || f.gcd(&f.derivative(), control)?.degree() == 0)
}

/// The polynomial that takes this value at `base`, and whose integers are at most half of it.
fn digits<R: Nested>(value: &R, base: &R::Integer) -> Poly<R> {
    let (mut result, half) = (Poly::zero(), base.shifted(-1));
    value.visit(&mut vec![0; R::DEPTH], &mut |powers, integer| {
        let (mut rest, mut powers) = (integer.absolute(), [powers, &[0]].concat());
        while !rest.is_zero() {
            let mut digit;
            (rest, digit) = rest.divide(base);
            if digit > half {
                digit.sub_in(base);
                rest.add_in(&Ring::from_i64(1));
            }
            if integer.signum() == Sign::Negative {
                digit.negate();
            }
            result.add_term(&powers, &digit);
            powers[R::DEPTH] += 1;
        }
    });
    result
}

/// A test at one point, which spares a division whose terms would swell.
fn may_divide<P: Nested>(divisor: &P, f: &P) -> bool {
    let value = |f: &P| {
        let mut sum = P::Integer::from_i64(0);
        f.visit(&mut vec![0; P::DEPTH], &mut |powers, term| {
            let bits: usize = powers.iter().zip(1..).map(|(power, axis)| power * (2 * axis + 1)).sum();
            sum.add_in(&term.shifted(bits as i64));
        });
        sum
    };
    let divisor = value(divisor);
    divisor.is_zero() || value(f).divide(&divisor).1.is_zero()
}
