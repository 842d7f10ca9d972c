//! The law of [`Filter`].

use super::{require, words};
use crate::Result;
use crate::number::{BigInt, Bounds, Dyadic, Filter, Integer, Rational, Ring, Sign};

fn exact(value: f64) -> Option<Rational> {
    Dyadic::from_f64(value).map(Rational::from)
}

/// Whether both the bounds and the sign of an interval allow for a number.
fn contains<F: Filter>(interval: F, value: &Rational) -> bool {
    let Bounds { lo, hi } = interval.bounds();
    exact(lo).map_or(lo == f64::NEG_INFINITY, |lo| lo <= *value)
        && exact(hi).map_or(hi == f64::INFINITY, |hi| hi >= *value)
        && interval.sign().is_none_or(|sign| sign == value.sign())
}

/// Floats whose sums, products and quotients round, cancel, overflow and underflow.
fn samples() -> Vec<f64> {
    let mut floats =
        vec![0.0, 1.0, 1.0_f64.next_up(), 0.1, 3.0, 1e-160, 3e160, 5e-324, 3e-310, f64::MIN_POSITIVE, f64::MAX];
    floats.extend(words().take(6).map(|word| f64::from_bits(word >> 2)));
    floats.extend(words().skip(6).take(4).map(|word| word as f64 / 1e19));
    floats.iter().flat_map(|&float| [float, -float]).collect()
}

/// Checks that each operation of a [`Filter`] contains the exact result, under cancellation, overflow and underflow.
///
/// ```
/// zeroset::conformance::filter::<zeroset::number::Ball>()?;
/// # Ok::<(), zeroset::Error>(())
/// ```
pub fn filter<F: Filter>() -> Result<()> {
    // Each interval comes with a number at one of its ends.
    let mut operands: Vec<(F, Rational, f64)> = Vec::new();
    for (float, value) in samples().into_iter().filter_map(|float| Some((float, exact(float)?))) {
        let wide = Bounds { lo: float.min(float * 0.7), hi: float.max(float * 0.7) };
        for interval in [F::from_f64(float), F::from_bounds(wide)] {
            require(
                contains(interval, &value),
                "`from_f64` and `from_bounds` contain their argument",
                format_args!("{float:e}"),
            )?;
            operands.push((interval, value.clone(), float));
        }
        let half_line = F::from_bounds(Bounds { lo: float, hi: f64::INFINITY });
        require(contains(half_line, &value), "`from_bounds` contains a half-line", format_args!("{float:e}"))?;
    }
    for bits in [0, 53, 64, 1023, 1024, 3000] {
        let integer = BigInt::from_i64(1).shifted(bits).plus(&BigInt::from_i64(1));
        let holds = contains(F::from_integer(&integer), &Rational::from_integer(integer));
        require(holds, "`from_integer` contains its argument", format_args!("2^{bits} + 1"))?;
    }
    for (a, x, first) in &operands {
        let law = |holds: bool, name: &str| require(holds, name, format_args!("{first:e}"));
        law(contains(-*a, &-x.clone()), "`-a` contains the exact result")?;
        let Bounds { lo, hi } = a.square_root().bounds();
        let square = |end: f64| exact(end).map(|end| &end * &end);
        let holds =
            (lo <= 0.0 || square(lo).is_some_and(|lo| lo <= *x)) && hi >= 0.0 && square(hi).is_none_or(|hi| hi >= *x);
        law(holds || x.sign() == Sign::Negative, "`square_root` contains the exact result")?;
        for (b, y, second) in &operands {
            let law = |holds: bool, name: &str| require(holds, name, format_args!("{first:e} and {second:e}"));
            law(contains(*a + *b, &(x + y)), "`a + b` contains the exact result")?;
            law(contains(*a - *b, &(x - y)), "`a - b` contains the exact result")?;
            law(contains(*a * *b, &(x * y)), "`a * b` contains the exact result")?;
            law(
                x.divided_by(y).ok().is_none_or(|ratio| contains(*a / *b, &ratio)),
                "`a / b` contains the exact result",
            )?;
            law(contains(*a * *b + -*a * *b, &Rational::from_i64(0)), "a sum that cancels contains zero")?;
        }
    }
    Ok(())
}
