//! Curves, polynomials and formulas as people type them.
//!
//! `layout` cuts a text into statements, `names` finds its variables and constants, `syntax` turns a formula into steps,
//! and `value` carries them out. Each formula is read twice. The first pass checks all of them and estimates their size,
//! and only the second multiplies out, so that a refusal never waits for an expansion.

mod curves;
mod document;
mod layout;
mod names;
mod reader;
mod shape;
mod syntax;
#[cfg(test)]
mod tests;
mod value;

use std::str::FromStr;

pub use self::curves::NamedCurve;
use self::reader::missing;
pub use self::reader::{Parsed, Polynomial, Reader};
use super::Limits;
use crate::family::Curve;
use crate::number::{Integer, Rational};
use crate::polynomial::{Poly, Poly2, Poly3};
use crate::real::{Extended, FieldPoly};
use crate::set::Formula;
use crate::{Control, Error, InputError, Result};

/// Reads one curve from each line that is neither blank nor a comment. `docs/input.md` has the spellings.
///
/// Where a [`Reader`] would guess and warn, this fails.
///
/// ```
/// use zeroset::Control;
/// use zeroset::io::{Limits, NamedCurve, parse_curves};
///
/// let text = "ring: x² + y² = 1  # the unit circle\nsegment 0 0 1 1/2";
/// let curves: Vec<NamedCurve> = parse_curves(text, &Limits::default(), &Control::new())?;
/// assert_eq!(curves[0].name.as_deref(), Some("ring"));
/// assert_eq!(curves[1].curve, "segment (0, 0) (1, 0.5)".parse()?);
/// # Ok::<(), zeroset::Error>(())
/// ```
#[inline(never)]
pub fn parse_curves<I: Integer>(text: &str, limits: &Limits, control: &Control) -> Result<Vec<NamedCurve<I>>> {
    Reader::new(limits, control).curves(text)?.certain()
}

/// Reads the one polynomial or equation of a text, which must not be zero.
///
/// For integer coefficients, fractions are cleared: the result is multiplied by the least common denominator, and has the
/// same zeros. A [`RealPoly`](crate::real::RealPoly) keeps them. [`str::parse`] does the same with the default limits, and
/// also reads zero.
///
/// ```
/// use zeroset::polynomial::Poly;
/// use zeroset::real::RealPoly;
///
/// assert_eq!("x^2 = 1/2".parse::<Poly>()?, Poly::from_i64s(&[-1, 0, 2]));
/// assert_eq!("x^2 = sqrt(8)/4".parse::<RealPoly>()?.to_string(), "(2*x^2 - sqrt(2))/2");
/// # Ok::<(), zeroset::Error>(())
/// ```
#[inline(never)]
pub fn parse_polynomial<P: Polynomial>(text: &str, limits: &Limits, control: &Control) -> Result<P> {
    Reader::new(limits, control).polynomial(text)?.certain()
}

/// Reads the condition that all lines of a text hold, as [`Reader::formula`] does.
///
/// ```
/// use zeroset::set::Formula;
///
/// let ring: Formula = "1 < x² + y² ≤ 4".parse()?;
/// assert_eq!(ring.to_string(), "-x^2 - y^2 + 1 < 0 and x^2 + y^2 - 4 <= 0");
/// # Ok::<(), zeroset::Error>(())
/// ```
#[inline(never)]
pub fn parse_formula<I: Integer>(text: &str, limits: &Limits, control: &Control) -> Result<Formula<I>> {
    Reader::new(limits, control).formula(text)?.certain()
}

#[inline(never)]
fn any_polynomial<P: Polynomial>(text: &str) -> Result<P> {
    Reader::new(&Limits::default(), &Control::new()).any_polynomial(text, true)?.certain()
}

macro_rules! polynomials {
    ($($type:ident),*) => {$(
        impl<I: Integer> Polynomial for $type<I> {}

        impl<I: Integer> Polynomial for Extended<$type<I>> {}

        /// As [`parse_polynomial`]. Fractions are cleared, which keeps the zeros but not the value: the sum of `x/2` and
        /// `y/3`, each read this way, is x + y. To compute with fractions, read a [`RealPoly2`](crate::real::RealPoly2).
        impl<I: Integer> FromStr for $type<I> {
            type Err = Error;

            fn from_str(text: &str) -> Result<Self> {
                any_polynomial(text)
            }
        }

        /// As [`parse_polynomial`], with fractions and algebraic numbers as they are.
        impl<I: Integer> FromStr for Extended<$type<I>> {
            type Err = Error;

            fn from_str(text: &str) -> Result<Self> {
                any_polynomial(text)
            }
        }
    )*};
}
polynomials!(Poly, Poly2, Poly3);

/// As [`parse_formula`].
impl<I: Integer> FromStr for Formula<I> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        parse_formula(text, &Limits::default(), &Control::new())
    }
}

/// An integer, a decimal or a fraction, read exactly as in a curve file: `-3`, `0.1`, `2.5e-3`, `1/3`.
impl<I: Integer> FromStr for Rational<I> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let refusal = || Error::invalid(format!("`{text:.24}` is not one rational number"));
        if text.contains(['=', ':', ',', ';']) {
            return Err(refusal());
        }
        let constant: FieldPoly<I> = any_polynomial(text)?;
        constant.coefficient(0).to_rational().filter(|_| constant.degree() == 0).ok_or_else(refusal)
    }
}

/// One line of [`parse_curves`].
impl<I: Integer> FromStr for Curve<I> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut curves = parse_curves(text, &Limits::default(), &Control::new())?.into_iter();
        match (curves.next(), curves.next()) {
            (None, _) => Err(missing("curve")),
            (Some(only), None) => Ok(only.curve),
            (_, Some(NamedCurve { line, column, .. })) => {
                let hint = Some("`parse_curves` reads several".into());
                Err(InputError { line, column, cause: "a second curve".into(), hint }.into())
            }
        }
    }
}
