//! The algebraic numbers that a text can name.

use num_integer::gcd;

use crate::Control;
use crate::io::text::syntax::{Circular, Halt};
use crate::number::{Integer, Rational, Ring};
use crate::polynomial::Poly;
use crate::real::{FieldPoly, MAX_FIELD_DEGREE, Number, Standard};

/// The real root of this number from the left, from 1. A multiple root counts as often as it occurs.
pub fn real_root<I: Integer>(polynomial: &FieldPoly<I>, number: usize, control: &Control) -> Result<Number<I>, Halt> {
    let roots = polynomial.roots::<Standard<I>>(control)?;
    let mut repeated = roots.iter().flat_map(|root| std::iter::repeat_n(&root.value, root.multiplicity as usize));
    let root = number.checked_sub(1).and_then(|index| repeated.nth(index));
    Ok(Number::from_real(
        root.ok_or_else(|| Halt::new("there is no such real root", "they are counted from 1"))?,
        control,
    )?)
}

/// The coefficients of the cyclotomic polynomial Φₙ for n > 1: the product of (1 − z^(n/d))^μ(d) over the divisors d.
fn cyclotomic<I: Integer>(n: usize, degree: usize) -> Vec<I> {
    let is_prime = |p: usize| (2..p).all(|factor| !p.is_multiple_of(factor));
    let mut divisors = vec![(1, true)];
    for prime in (2..=n).filter(|&p| n.is_multiple_of(p) && is_prime(p)) {
        divisors.extend(divisors.clone().into_iter().map(|(divisor, is_even)| (divisor * prime, !is_even)));
    }
    // As power series, cut off above the degree.
    let mut terms = vec![I::from_i64(0); degree + 1];
    terms[0] = I::from_i64(1);
    for (step, multiplies) in divisors.into_iter().map(|(divisor, is_even)| (n / divisor, is_even)) {
        if multiplies {
            (step..=degree).rev().for_each(|at| terms[at] = terms[at].minus(&terms[at - step]));
        } else {
            (step..=degree).for_each(|at| terms[at] = terms[at].plus(&terms[at - step]));
        }
    }
    terms
}

/// cos(π·`turn`).
///
/// For an angle 2πk/n in lowest terms and z on the unit circle at that angle, 2 cos = z + 1/z. Φₙ is symmetric, so
/// Φₙ(z)/z^m is a polynomial in that, whose roots are 2 cos(2πj/n) for the m numbers j < n/2 that are coprime to n.
fn cosine<I: Integer>(turn: &Rational<I>, control: &Control) -> Result<Number<I>, Halt> {
    let too_fine =
        || Halt::new(format!("the degree of this number is above the limit of {MAX_FIELD_DEGREE}"), "write a decimal");
    let share = Rational::reduced(turn.numerator().absolute(), turn.denominator().shifted(1));
    // The degree is at least √n / 2.
    let most = 8 * MAX_FIELD_DEGREE * MAX_FIELD_DEGREE;
    let n = share.denominator().as_i64().map(|n| n as usize).filter(|&n| n <= most).ok_or_else(too_fine)?;
    let k = share.numerator().divide(share.denominator()).1.as_i64().unwrap_or(0) as usize;
    if n <= 2 {
        return Ok(Number::from_i64(if n == 1 { 1 } else { -1 }));
    }
    let coprime: Vec<_> = (1..n.div_ceil(2)).filter(|&j| gcd(j, n) == 1).collect();
    if coprime.len() > MAX_FIELD_DEGREE {
        return Err(too_fine());
    }
    let upper = cyclotomic::<I>(n, 2 * coprime.len()).split_off(coprime.len());
    // z^j + z^−j, as a polynomial in the cosine c, is 2c times the one before less the one before that.
    let double = Poly::<I>::from_i64s(&[0, 2]);
    let (mut sum, mut before, mut current) = (Poly::constant(upper[0].clone()), Poly::from_i64s(&[2]), double.clone());
    for coefficient in &upper[1..] {
        sum = sum + current.scaled(coefficient);
        (current, before) = (&double * &current - before, current);
    }
    real_root(&sum.into(), coprime.iter().filter(|&&j| j >= k.min(n - k)).count(), control)
}

/// The function at π·`turn`.
pub fn circular<I: Integer>(function: Circular, turn: &Rational<I>, control: &Control) -> Result<Number<I>, Halt> {
    let complement = &Rational::reduced(I::from_i64(1), I::from_i64(2)) - turn;
    // Each is a quotient of two cosines, where that of no turn is 1.
    let none = Rational::from_i64(0);
    let (above, below) = match function {
        Circular::Cos => (turn, &none),
        Circular::Sin => (&complement, &none),
        Circular::Tan => (&complement, turn),
        Circular::Cot => (turn, &complement),
        Circular::Sec => (&none, turn),
        Circular::Csc => (&none, &complement),
    };
    let (above, factor) = (cosine(above, control)?, cosine(below, control)?.inverse(control)?);
    let [above, factor] = above.beside(&factor, control)?;
    Ok(above.times(&factor))
}
