//! Rationals as ordinary numbers.

use num_rational::BigRational;
use num_traits::{Num, Signed, ToPrimitive};
use zeroset::number::Rational;

/// Uses every operator, for any kind of number.
fn formula<T: Signed + Clone>(a: &T, b: &T) -> T {
    (a.clone() * a.clone() - b.clone()) / (b.abs() + T::one()) + a.clone() % (b.abs() + T::one()) - a.signum()
}

#[test]
fn generic_code_gives_on_rationals_what_it_gives_on_those_of_num() {
    let random = &mut fastrand::Rng::with_seed(1);
    for _ in 0..300 {
        let [a, b] = [(); 2].map(|()| BigRational::new(random.i64(-99..99).into(), random.i64(1..99).into()));
        let (ours, theirs): (Rational, _) = (formula(&a.clone().into(), &b.clone().into()), formula(&a, &b));
        assert_eq!((ours.to_string(), ours.to_i64()), (theirs.to_string(), theirs.to_i64()));
        assert_eq!(ours.to_string().parse::<Rational>().unwrap(), ours);
    }
}

#[test]
fn rationals_are_read_exactly_or_refused() {
    let read = |text: &str| text.parse::<Rational>().map(|value| value.to_string()).ok();
    assert_eq!(["0.1", " -2.5e-1 ", "6/4", "7"].map(read), ["1/10", "-1/4", "3/2", "7"].map(|text| Some(text.into())));
    assert_eq!(["", "1/0", "x", "1\n2", "1e99999999999"].map(read), [const { None }; 5]);
    assert_eq!(<Rational>::from_str_radix("-ff/2", 16), Rational::ratio(-255, 2));
    assert_eq!((1..=4).map(|n| <Rational>::from(1) / Rational::from(n)).sum::<Rational>().to_string(), "25/12");
}
