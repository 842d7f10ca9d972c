//! Identities of radicals, and seeded products whose gcds, factors and roots are known.

use fastrand::Rng;

use super::*;
use crate::number::{BigInt, Ring, Sign};
use crate::polynomial::{Poly, Poly2};
use crate::real::{AlgebraicReal, DefaultKernel, Real};
use crate::{Control, Error};

const GO: &Control = &Control::new();

type N = Number<BigInt>;

fn root(radicand: i64, degree: u32) -> N {
    N::from_i64(radicand).root(degree, GO).unwrap()
}

fn generators() -> [N; 4] {
    let nested = (N::from_i64(2) + root(2, 2)).root(2, GO).unwrap();
    let unsolvable: Real = Real::isolate(&Poly::from_i64s(&[-1, -1, 0, 3]), GO).unwrap().remove(0);
    [root(5, 2), root(2, 3), nested, N::from_real(&unsolvable, GO).unwrap()]
}

fn number(random: &mut Rng, generator: &N) -> N {
    (0..3).fold(N::from_i64(0), |sum, _| &sum * generator + N::from_i64(random.i64(-4..=4)))
}

fn curve(random: &mut Rng, generator: &N, degree: usize) -> RealPoly2 {
    let powers = (0..degree).flat_map(|y| (0..=degree - y).map(move |x| [x, y]));
    let terms = powers.map(|powers| (powers, number(random, generator))).chain([([0, degree], generator.clone())]);
    RealPoly2::from_numbers(terms.collect(), GO).unwrap()
}

#[test]
fn identities_hold_across_fields() {
    let sum = root(2, 2) + root(3, 2);
    assert_eq!(&sum * &sum, N::from_i64(5) + N::from_i64(2) * root(6, 2));
    assert_eq!(sum.inverse(GO).unwrap(), root(3, 2) - root(2, 2));
    assert_eq!((N::from_i64(3) + root(8, 2)).root(2, GO).unwrap().to_string(), "1 + sqrt(2)");
    assert_eq!(root(2, 2) * root(2, 3), root(32, 6));
    assert_eq!((root(2, 4) * root(2, 4) - root(2, 2), root(-8, 3)), (N::from_i64(0), N::from_i64(-2)));
    assert_eq!((root(5, 2) + N::from_i64(1)).over(&BigInt::from(-2)).to_string(), "(-1 - sqrt(5))/2");
    assert!(matches!(N::from_i64(-2).root(2, GO), Err(Error::Invalid(_))));
    assert!(matches!(N::from_i64(2).root(65, GO), Err(Error::Unsupported(_))));
    assert!(matches!(N::unify(&mut [root(2, 9), root(3, 8)], GO), Err(Error::Unsupported(_))));
}

#[test]
fn arithmetic_agrees_with_floats() {
    let (random, generators) = (&mut Rng::with_seed(1), generators());
    let float = |number: &N| number.to_real::<Real>(GO).unwrap().to_f64(GO).unwrap();
    for round in 0..16 {
        let (a, b) = (number(random, &generators[round % 4]), number(random, &generators[round / 4]));
        let value = &(&a * &b) - &(&b * &b + N::from_i64(1)).inverse(GO).unwrap();
        let expected = float(&a) * float(&b) - 1.0 / (float(&b).powi(2) + 1.0);
        assert!((float(&value) - expected).abs() < 1e-9, "round {round}");
        assert_eq!(value.sign() == Sign::Positive, expected > 0.0);
        assert_eq!(N::from_real(&a.to_real::<Real>(GO).unwrap(), GO).unwrap(), a);
    }
}

#[test]
fn products_come_apart_again() {
    let random = &mut Rng::with_seed(2);
    for generator in &generators() {
        let [a, b, c] = [1, 2, 1].map(|degree| curve(random, generator, degree));
        let wall = RealPoly2::x() - RealPoly2::from_number(generator);
        let (f, g) = (&(&a * &b) * &wall, &(&b * &c) * &wall);
        let normal = |polynomial: &RealPoly2| polynomial.normalised(GO).unwrap();
        assert_eq!(normal(&f.gcd(&g, GO).unwrap()), normal(&(&b * &wall)));
        assert_eq!((f.exact_div(&b, GO), f.exact_div(&c, GO)), (Ok(Some(&a * &wall)), Ok(None)));
        assert!(f.resultant(&g, GO).unwrap().is_zero() && !a.resultant(&b, GO).unwrap().is_zero());
        let factors = RealPoly2::factors_of_all(&[&f * &g], GO).unwrap().remove(0);
        let expected = [(&wall, 2), (&a, 1), (&c, 1), (&b, 2)].map(|(factor, power)| (normal(factor), power));
        assert!(factors.len() == 4 && expected.iter().all(|factor| factors.contains(factor)), "{factors:?}");
    }
}

#[test]
fn a_rational_polynomial_splits_beside_an_irrational_one() {
    let line = RealPoly2::y() - RealPoly2::x() * RealPoly2::from_number(&root(2, 2));
    let pair = RealPoly2::from(<Poly2>::from_terms([(1, 0, 2), (-2, 2, 0)]).unwrap());
    let factors = RealPoly2::factors_of_all(&[line, pair], GO).unwrap();
    assert!(factors[1].len() == 2 && factors[1].contains(&factors[0][0]));
}

#[test]
fn roots_and_signs_tell_a_number_from_its_conjugate() {
    let factor = |value: &N| RealPoly::x() - RealPoly::constant(value);
    let (two, close) = (root(2, 2), root(2, 2) + N::from_i64(1).over(&BigInt::from(10).pow(60)));
    let polynomial = factor(&two).power(3) * factor(&-two.clone()) * factor(&close).power(2) * factor(&root(3, 2));
    let roots = polynomial.roots::<DefaultKernel>(GO).unwrap();
    assert_eq!(Vec::from_iter(roots.iter().map(|root| root.multiplicity)), [1, 3, 2, 1]);
    let signs = roots.iter().map(|root| factor(&two).sign_at_real(&root.value, GO).unwrap());
    assert_eq!(Vec::from_iter(signs), [Sign::Negative, Sign::Zero, Sign::Positive, Sign::Positive]);
}

#[test]
fn a_generator_may_lie_beyond_the_floats() {
    let huge = N::from(BigInt::from(10).pow(700) + 1).root(2, GO).unwrap();
    let polynomial = RealPoly::x() - RealPoly::constant(&huge);
    assert!((1163..1170).contains(&polynomial.height()));
    assert_eq!(polynomial.roots::<DefaultKernel>(GO).unwrap()[0].value.to_decimal(0, GO).unwrap().len(), 351);
}
