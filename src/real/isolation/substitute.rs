//! Exact changes of variable that make roots easier to isolate.
//!
//! Roots that crowd around a point away from 0 make the terms cancel, so the origin moves to their centroid. Roots
//! of a polynomial in a power of x come from those of one of a lower degree.

use super::search::search_exact;
use super::step::quotient;
use super::stretches::{Signs, root_within};
use super::taylor::{Log, Wide, bits, size};
use crate::number::{Dyadic, Filter, Integer, Interval, Sign};
use crate::polynomial::Poly;
use crate::{Control, Result};

/// Below this degree, a substitution costs more than it saves.
const LEAST_DEGREE: usize = 16;
/// The origin moves if that spares this many bits of cancellation.
const WORTH_MOVING: i64 = 40;

/// Ascending, disjoint intervals with one root strictly inside each, for a polynomial of positive degree. Fails if a
/// real root is multiple.
#[inline(never)]
pub(in crate::real) fn isolate_exact<I: Integer, F: Filter>(
    polynomial: &Poly<I>,
    wide: &Wide,
    control: &Control,
) -> Result<Vec<Interval<I>>> {
    Ok(centred::<I, F>(polynomial, wide, control)?.intervals())
}

/// Puts x = c·(1 + z) for a good centre c, if there is one.
fn centred<I: Integer, F: Filter>(polynomial: &Poly<I>, wide: &Wide, control: &Control) -> Result<Signs<I>> {
    let Some(centre) = centre(polynomial, wide, control)? else { return deflated::<I, F>(polynomial, wide, control) };
    // A positive multiple of p(c·z), and then its shift by 1, which takes only additions.
    let (degree, exponent) = (polynomial.degree() as i64, centre.exponent());
    let (mut terms, mut power) = (Vec::new(), I::from_i64(1));
    for (term, at) in polynomial.coefficients().iter().zip(0..) {
        control.check()?;
        terms.push(term.times(&power).shifted(exponent * if exponent < 0 { at - degree } else { at }));
        power = power.times(centre.mantissa());
    }
    let moved = Poly::new(terms).translated(&I::from_i64(1), control)?;
    let signs = deflated::<I, F>(&moved, &Wide::exact(&moved), control)?.into_iter();
    let back = |z: Dyadic<I>| &centre + &(&centre * &z);
    Ok(if centre.sign() == Sign::Positive {
        Signs::new(signs.map(|(Interval { lo, hi }, sign)| (Interval { lo: back(lo), hi: back(hi) }, sign)))
    } else {
        Signs::new(signs.rev().map(|(Interval { lo, hi }, sign)| (Interval { lo: back(hi), hi: back(lo) }, sign)))
    })
}

/// A short number near the centroid of the roots, if they are much nearer to it than to 0. The product of their
/// distances from a point is the value there over the leading coefficient.
fn centre<I: Integer>(polynomial: &Poly<I>, wide: &Wide, control: &Control) -> Result<Option<Dyadic<I>>> {
    let degree = polynomial.degree();
    let [.., second, leading] = polynomial.coefficients() else { return Ok(None) };
    if degree < LEAST_DEGREE || second.is_zero() {
        return Ok(None);
    }
    let (sum, count) = (Dyadic::new(second.negated(), 0), Dyadic::new(leading.times(&I::from_i64(degree as i64)), 0));
    let centroid = quotient(&sum, &count, size(&sum) - size(&count) - 56).normalized();
    let majorant = wide.majorant(Log::of(&centroid));
    let at_origin = polynomial.coefficients().iter().find(|term| !term.is_zero()).map_or(0, |term| term.bit_length());
    // The value may be zero, so the precision stops at about the length of the coefficients.
    let mut precision = 64;
    let value = loop {
        let value = wide.value(&centroid, precision, control)?;
        if value.sign().is_some() || precision > (polynomial.height() + 2 * degree as u64) as i64 {
            break size(&value.value).max(value.noise);
        }
        precision *= 4;
    };
    if value + WORTH_MOVING > majorant || value > at_origin as i64 {
        return Ok(None);
    }
    // Every bit of the centre lengthens the coefficients by `degree` bits. An exact centroid may uncover a symmetry.
    let place = (value - leading.bit_length() as i64).div_euclid(degree as i64) - bits(degree) / 2 - 1;
    let exact = centroid.exponent() >= place - 6 && &centroid * &count == sum;
    Ok(Some(if exact { centroid } else { centroid.floor(place).normalized() }).filter(|it| it.sign() != Sign::Zero))
}

/// Puts y = xᵏ if the polynomial is q(xᵏ) or x·q(xᵏ), with q(0) not zero.
fn deflated<I: Integer, F: Filter>(polynomial: &Poly<I>, wide: &Wide, control: &Control) -> Result<Signs<I>> {
    let (order, stride) = (polynomial.order(), polynomial.stride());
    if polynomial.degree() < LEAST_DEGREE || order > 1 || stride < 2 {
        return search_exact::<I, F>(polynomial, wide, control);
    }
    let inner = polynomial.deflated(stride);
    let signs: Vec<_> = centred::<I, F>(&inner, &Wide::exact(&inner), control)?.into_iter().collect();
    // By Cauchy's bound, q keeps the sign of q(0) up to here.
    let constant = &inner.coefficients()[0];
    let start = Dyadic::power_of_two(constant.bit_length() as i64 - inner.height() as i64 - 3);
    let positive_side = |stretches: Vec<(Interval<I>, Sign)>| -> Vec<_> {
        let first = (Interval { lo: start.clone().scaled(-1), hi: start.clone() }, constant.signum());
        let beyond = stretches.into_iter().filter(|stretch| stretch.0.hi > start);
        let clipped = beyond.map(|(Interval { lo, hi }, sign)| (Interval { lo: lo.max(start.clone()), hi }, sign));
        [first].into_iter().chain(clipped).map(|(stretch, sign)| (root_within(&stretch, stride), sign)).collect()
    };
    let mirrored = |stretches: &[(Interval<I>, Sign)], factor: Sign| -> Vec<_> {
        let mirror = |(Interval { lo, hi }, sign)| (Interval { lo: -hi, hi: -lo }, sign * factor);
        stretches.iter().rev().cloned().map(mirror).collect()
    };
    let odd_side = (stride % 2 == 1).then(|| positive_side(mirrored(&signs, Sign::Positive)));
    let right = positive_side(signs);
    let left = mirrored(odd_side.as_ref().unwrap_or(&right), if order == 1 { Sign::Negative } else { Sign::Positive });
    Ok(Signs::new(left.into_iter().chain(right)))
}
