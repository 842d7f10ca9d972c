//! The conformance checks pass the built-in models, and catch broken ones.

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Sub};

use zeroset::number::{Ball, BigInt, Bounds, Filter, Integer, Interval, NoFilter, Rational, Ring, Sign};
use zeroset::polynomial::Poly;
use zeroset::real::{AlgebraicReal, Real};
use zeroset::{Control, Result, conformance};

#[test]
fn the_built_in_models_conform() {
    conformance::integer::<BigInt>().unwrap();
    #[cfg(feature = "malachite")]
    conformance::integer::<zeroset::number::MalachiteInteger>().unwrap();
    conformance::filter::<Ball>().unwrap();
    conformance::filter::<NoFilter>().unwrap();
    #[cfg(all(feature = "inari", any(target_arch = "aarch64", all(target_feature = "avx", target_feature = "fma"))))]
    conformance::filter::<zeroset::number::InariFilter>().unwrap();
    conformance::real::<BigInt, Real<BigInt, NoFilter>>(&Control::new()).unwrap();
}

/// Its right shift truncates.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Truncating(BigInt);

#[rustfmt::skip]
impl Ring for Truncating {
    fn from_i64(value: i64) -> Self { Self(value.into()) }
    fn is_zero(&self) -> bool { self.0.is_zero() }
    fn add_in(&mut self, other: &Self) { self.0 += &other.0 }
    fn sub_in(&mut self, other: &Self) { self.0 -= &other.0 }
    fn negate(&mut self) { self.0.negate() }
    fn times(&self, other: &Self) -> Self { Self(&self.0 * &other.0) }
}

#[rustfmt::skip]
impl Integer for Truncating {
    fn from_words(negative: bool, words: &[u64]) -> Self { Self(BigInt::from_words(negative, words)) }
    fn write_words(&self, words: &mut Vec<u64>) { self.0.write_words(words) }
    fn signum(&self) -> Sign { self.0.signum() }
    fn bit_length(&self) -> u64 { self.0.bits() }
    fn divide(&self, divisor: &Self) -> (Self, Self) { (Self(&self.0 / &divisor.0), Self(&self.0 % &divisor.0)) }
    fn shift_left(&mut self, bits: u64) { self.0 <<= bits }
    fn shift_right(&mut self, bits: u64) { self.0 /= BigInt::from(1) << bits }
}

/// A ball whose product forgets that it is rounded.
#[derive(Clone, Copy, Debug)]
struct Careless(Ball);

#[rustfmt::skip]
mod careless {
    use super::*;

    impl Filter for Careless {
        fn from_bounds(bounds: Bounds) -> Self { Self(Ball::from_bounds(bounds)) }
        fn bounds(self) -> Bounds { self.0.bounds() }
    }
    impl Add for Careless { type Output = Self; fn add(self, other: Self) -> Self { Self(self.0 + other.0) } }
    impl Sub for Careless { type Output = Self; fn sub(self, other: Self) -> Self { Self(self.0 - other.0) } }
    impl Div for Careless { type Output = Self; fn div(self, other: Self) -> Self { Self(self.0 / other.0) } }
    impl Neg for Careless { type Output = Self; fn neg(self) -> Self { Self(-self.0) } }
    impl Mul for Careless {
        type Output = Self;
        fn mul(self, other: Self) -> Self {
            let (a, b) = (self.bounds(), other.bounds());
            if a.lo == a.hi && b.lo == b.hi { Self::from_f64(a.lo * b.lo) } else { Self(self.0 * other.0) }
        }
    }
}

/// It compares to twenty bits.
#[derive(Clone, Debug)]
struct Hasty(Real);

#[rustfmt::skip]
impl AlgebraicReal<BigInt> for Hasty {
    fn isolate(polynomial: &Poly, control: &Control) -> Result<Vec<Self>> {
        Ok(Real::isolate(polynomial, control)?.into_iter().map(Self).collect())
    }
    fn from_rational(value: &Rational) -> Self { Self(Real::from_rational(value)) }
    fn polynomial(&self) -> &Poly { self.0.polynomial() }
    fn enclose(&self, precision: i64, control: &Control) -> Result<Interval> { self.0.enclose(precision, control) }
    fn sign_of(&self, polynomial: &Poly, control: &Control) -> Result<Sign> { self.0.sign_of(polynomial, control) }
    fn compare(&self, other: &Self, control: &Control) -> Result<Ordering> {
        let is_close = (self.to_f64(control)? - other.to_f64(control)?).abs() < 1e-6;
        Ok(if is_close { Ordering::Equal } else { self.0.cmp(&other.0) })
    }
}

#[test]
fn broken_models_are_caught_by_the_name_of_their_law() {
    let law = |outcome: Result<()>| outcome.unwrap_err().to_string();
    assert_eq!(
        law(conformance::integer::<Truncating>()),
        "broken law: `shift_right` rounds towards minus infinity (-1)"
    );
    assert!(law(conformance::filter::<Careless>()).starts_with("broken law: `a * b` contains the exact result"));
    assert!(
        law(conformance::real::<BigInt, Hasty>(&Control::new()))
            .starts_with("broken law: `compare` is the exact order")
    );
}
