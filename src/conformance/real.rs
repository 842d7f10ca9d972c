//! The laws of [`AlgebraicReal`].

use super::require;
use crate::number::{Dyadic, Integer, Interval, Rational};
use crate::polynomial::Poly;
use crate::real::{AlgebraicReal, Real};
use crate::{Control, Result};

/// Square-free polynomials with rational, shared, close, huge and no real roots.
fn samples<I: Integer>() -> Vec<Poly<I>> {
    let lists: [&[i64]; 10] = [
        &[5],
        &[0, 1],
        &[-1, 3],
        &[1, 0, 1],
        &[2, 0, -1],
        &[0, -2, 0, 1],
        &[6, 0, -5, 0, 1],
        &[3, -11, 2, 12],
        &[-2, 4000, -2_000_000, 0, 0, 0, 0, 1],
        &[1, -(1 << 62), 1],
    ];
    lists.into_iter().map(Poly::from_i64s).collect()
}

fn one<I: Integer, R: AlgebraicReal<I>>(ours: &R, theirs: &Real<I>, control: &Control) -> Result<()> {
    let law =
        |holds: bool, name: &str| require(holds, name, format_args!("the root {theirs} of {}", theirs.polynomial()));
    let order = |end: &Dyadic<I>| theirs.compare_rational(&end.clone().into(), control);
    let holds = |Interval { lo, hi }: &Interval<I>| Ok::<_, crate::Error>(order(lo)?.is_ge() && order(hi)?.is_le());
    let defining = ours.polynomial().clone();
    law(
        defining.degree() > 0 && theirs.sign_of(&defining, control)? as i8 == 0,
        "`polynomial` vanishes at the number",
    )?;
    law(defining.gcd(&defining.derivative(), control)?.degree() == 0, "`polynomial` is square-free")?;
    for precision in [-3, 0, 10, 150, 20] {
        let interval = ours.enclose(precision, control)?;
        law(holds(&interval)?, "`isolate` gives the roots in ascending order, and `enclose` contains each")?;
        law(interval.is_within(precision), "`enclose` is at most 2^-precision wide")?;
    }
    let bounds = ours.bounds(control)?;
    law(
        Interval::from_bounds(bounds).map_or(Ok(bounds.lo <= bounds.hi), |interval| holds(&interval))?,
        "`bounds` contain the number",
    )?;
    for polynomial in samples().into_iter().flat_map(|sample| [&sample * &sample, sample]).chain([Poly::zero()]) {
        law(
            ours.sign_of(&polynomial, control)? == theirs.sign_of(&polynomial, control)?,
            "`sign_of` is the exact sign",
        )?;
    }
    for value in [Rational::ratio(1, 3)?, Rational::from_i64(0), Rational::ratio(1, 1000)?] {
        let want = theirs.compare_rational(&value, control)?;
        law(ours.compare_rational(&value, control)? == want, "`compare_rational` is the exact order")?;
        let made = R::from_rational(&value);
        law(made.compare_rational(&value, control)?.is_eq(), "`from_rational` keeps the value")?;
        law(ours.compare(&made, control)? == want, "`compare` is the exact order")?;
    }
    law(ours.to_f64(control)? == AlgebraicReal::to_f64(theirs, control)?, "`to_f64` is the nearest float")?;
    law(ours.to_decimal(30, control)? == theirs.to_decimal(30, control)?, "`to_decimal` rounds to the nearest")?;
    let again = R::from_interval(&defining, &ours.isolating_interval(control)?, control)?;
    law(again.compare(ours, control)?.is_eq(), "`from_interval` undoes `isolating_interval`")?;
    law(*ours.polynomial() == defining, "`polynomial` never changes")
}

/// Checks every method of [`AlgebraicReal`] against [`Real`]. Give it a deadline: a broken model may never answer.
///
/// ```
/// use zeroset::{Control, conformance, number::BigInt, real::Real};
///
/// conformance::real::<BigInt, Real>(&Control::new())?;
/// # Ok::<(), zeroset::Error>(())
/// ```
pub fn real<I: Integer, R: AlgebraicReal<I>>(control: &Control) -> Result<()> {
    let mut all: Vec<(R, Real<I>)> = Vec::new();
    for polynomial in samples() {
        let (ours, theirs) = (R::isolate(&polynomial, control)?, Real::isolate(&polynomial, control)?);
        require(ours.len() == theirs.len(), "`isolate` finds each real root once", &polynomial)?;
        // Fresh numbers are checked apart from the ones that are compared below, since checking refines them.
        R::isolate(&polynomial, control)?
            .iter()
            .zip(&theirs)
            .try_for_each(|(ours, theirs)| one(ours, theirs, control))?;
        all.extend(ours.into_iter().zip(theirs));
    }
    for ((a, x), (b, y)) in all.iter().flat_map(|a| all.iter().map(move |b| (a, b))) {
        let law = |holds: bool, name: &str| require(holds, name, format_args!("{x} and {y}"));
        law(a.compare(b, control)? == x.cmp(y), "`compare` is the exact order")?;
        if x < y {
            let between = R::rational_between(Some(a), Some(b), control)?.into();
            let holds =
                x.compare_rational(&between, control)?.is_lt() && y.compare_rational(&between, control)?.is_gt();
            law(holds, "`rational_between` is strictly between")?;
        }
    }
    Ok(())
}
