//! The real roots of any polynomial, with their multiplicities.

use std::cmp::Ordering;

use super::{AlgebraicReal, Kernel, Real, identify};
use crate::internal::Internal;
use crate::lazy::sharpen;
use crate::number::{Dyadic, Integer, Interval, Rational, Ring};
use crate::polynomial::Poly;
use crate::{Control, Error, Result, Stage};

/// A real root of a polynomial.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Root<R = Real> {
    /// The number.
    pub value: R,
    /// How often it is a root: at least 1.
    pub multiplicity: u32,
}

/// The distinct real roots of a polynomial, ascending. Fails for the zero polynomial.
///
/// ```
/// use zeroset::Control;
/// use zeroset::polynomial::Poly;
/// use zeroset::real::{AlgebraicReal, DefaultKernel, roots};
///
/// // x²·(x² − 2)
/// let control = Control::new();
/// let found = roots::<DefaultKernel>(&Poly::from_i64s(&[0, 0, -2, 0, 1]), &control)?;
/// assert_eq!(found.iter().map(|root| root.multiplicity).collect::<Vec<_>>(), [1, 2, 1]);
/// assert_eq!(found[2].value.to_decimal(20, &control)?, "1.41421356237309504880");
/// # Ok::<(), zeroset::Error>(())
/// ```
#[inline(never)]
pub fn roots<K: Kernel>(polynomial: &Poly<K::Integer>, control: &Control) -> Result<Vec<Root<K::Real>>> {
    refuse_zero(polynomial)?;
    control.report(Stage::Isolate, 0, 1);
    let (factors, mut all) = (polynomial.square_free_factors(control)?, Vec::new());
    for (done, (factor, multiplicity)) in factors.iter().enumerate() {
        control.report(Stage::Isolate, done + 1, factors.len() + 1);
        all = merged::<K>(all, K::Real::isolate(factor, control)?, *multiplicity, control)?;
    }
    control.report(Stage::Isolate, factors.len() + 1, factors.len() + 1);
    Ok(all)
}

/// [`roots`] as a step of other work, which reports its own progress.
#[inline(never)]
pub(crate) fn quiet_roots<K: Kernel>(polynomial: &Poly<K::Integer>, control: &Control) -> Result<Vec<Root<K::Real>>> {
    roots_of_product::<K>([(polynomial, 1)], control)
}

pub(super) fn refuse_zero<I: Integer>(polynomial: &Poly<I>) -> Result<()> {
    if polynomial.is_zero() { Err(Error::invalid("every number is a root of the zero polynomial")) } else { Ok(()) }
}

/// The [`roots`] of a product of powers, which need not be coprime.
pub(crate) fn roots_of_product<'a, K: Kernel>(
    powers: impl IntoIterator<Item = (&'a Poly<K::Integer>, u32)>,
    control: &Control,
) -> Result<Vec<Root<K::Real>>> {
    let mut all: Vec<Root<K::Real>> = Vec::new();
    for (base, power) in powers {
        refuse_zero(base)?;
        for (factor, multiplicity) in base.square_free_factors(control)? {
            all = merged::<K>(all, K::Real::isolate(&factor, control)?, multiplicity * power, control)?;
        }
    }
    Ok(all)
}

/// Some roots together with further ascending ones. A root of both keeps the polynomial of the lower degree.
pub(super) fn merged<K: Kernel>(
    earlier: Vec<Root<K::Real>>,
    values: Vec<K::Real>,
    multiplicity: u32,
    control: &Control,
) -> Result<Vec<Root<K::Real>>> {
    let (mut all, mut earlier) = (Vec::new(), earlier.into_iter().peekable());
    for value in values {
        let degree = value.polynomial().degree();
        let mut root = Root { value, multiplicity };
        while let Some(other) = earlier.peek() {
            match other.value.compare(&root.value, control)? {
                Ordering::Less => all.extend(earlier.next()),
                Ordering::Greater => break,
                Ordering::Equal => {
                    root.multiplicity += other.multiplicity;
                    let is_lower = |other: &Root<K::Real>| other.value.polynomial().degree() <= degree;
                    root.value = earlier.next().filter(is_lower).map_or(root.value, |other| other.value);
                }
            }
        }
        all.push(root);
    }
    all.extend(earlier);
    Ok(all)
}

/// The x for which s·x − a is one of the `roots`, where `origin` is a/s. They are isolated where they were found, since
/// the terms of their own polynomials may cancel badly.
pub(crate) fn back_from<K: Kernel>(
    roots: &[Root<K::Real>],
    origin: &Rational<K::Integer>,
    control: &Control,
) -> Result<Vec<Root<K::Real>>> {
    let (mut known, mut found) = (Vec::<[Vec<K::Real>; 2]>::new(), Vec::new());
    for Root { value, multiplicity } in roots {
        let polynomial = value.polynomial();
        let at = known.iter().position(|[inner, _]| inner[0].polynomial() == polynomial).unwrap_or(known.len());
        if at == known.len() {
            let inner = K::Real::isolate(polynomial, control)?;
            let moved = polynomial.translated(&origin.numerator().negated(), control)?;
            let outer = moved.stretched(origin.denominator(), &Ring::from_i64(1), moved.degree());
            let intervals = sharpen(control, |bits| isolating_images(&inner, origin, bits as i64, control))?;
            known
                .push([inner, K::Real::from_isolating(&outer.primitive_part(control)?, intervals, Internal, control)?]);
        }
        let [inner, outer] = &known[at];
        let candidate = |index: usize, bits| inner[index].enclose(bits, control);
        let index = identify(0..inner.len(), candidate, |bits| value.enclose(bits, control), control)?;
        found.push(Root { value: outer[index].clone(), multiplicity: *multiplicity });
    }
    Ok(found)
}

/// Intervals with (root + a)/s strictly inside, if this precision keeps them apart.
fn isolating_images<I: Integer>(
    roots: &[impl AlgebraicReal<I>],
    origin: &Rational<I>,
    precision: i64,
    control: &Control,
) -> Result<Option<Vec<Interval<I>>>> {
    let (shrink, margin) =
        (Rational::reduced(I::from_i64(1), origin.denominator().clone()), Dyadic::power_of_two(-precision));
    let image = |end: Dyadic<I>| (&(&Rational::from(end) * &shrink) + origin).enclose(precision);
    let mut intervals = Vec::new();
    for root in roots {
        let Interval { lo, hi } = root.enclose(precision, control)?;
        intervals.push(Interval { lo: &image(lo).lo - &margin, hi: &image(hi).hi + &margin });
    }
    Ok(intervals.windows(2).all(|pair| pair[0].hi < pair[1].lo).then_some(intervals))
}
