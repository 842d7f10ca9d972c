//! Factors of polynomials whose factors are known.

use crate::Control;
use crate::number::{BigInt, Ring};
use crate::polynomial::{Coefficient, Nested, Poly, Poly2, Poly3};

fn degrees(f: &Poly) -> Vec<usize> {
    let factors = f.factors(&Control::new()).unwrap();
    let product = factors.iter().fold(Poly::from_i64(1), |all, (factor, power)| all * factor.power(*power));
    assert_eq!(product, f.primitive_part(&Control::new()).unwrap());
    factors.iter().map(|(factor, _)| factor.degree()).collect()
}

/// The inputs are irreducible and distinct.
fn assert_recovers<R: Coefficient>(powers: &[(Poly<R>, u32)]) {
    let product = powers.iter().fold(Poly::from_i64(-6), |all, (factor, power)| all * factor.power(*power));
    let found = product.factors(&Control::new()).unwrap();
    assert_eq!(found.len(), powers.len(), "{product}");
    for (factor, power) in powers {
        assert!(found.contains(&(factor.clone().made_positive(), *power)), "{factor} in {product}");
    }
}

/// The polynomial whose roots are `shift` ± √p ± √q and so on.
fn swinnerton_dyer(primes: &[i64], shift: i64) -> Poly {
    primes.iter().fold(Poly::from_i64s(&[-shift, 1]), |f, &prime| {
        let moved = f.map(|term| Poly2::lift(term.clone())).evaluate(&(Poly2::x() + Poly2::y()));
        moved.resultant(&Poly2::from_i64s(&[-prime, 0, 1]), &Control::new()).unwrap()
    })
}

#[test]
fn constants_have_no_factors() {
    for value in [0, 1, -12] {
        assert_eq!(<Poly2>::from_i64(value).factors(&Control::new()), Ok(Vec::new()));
        assert_eq!(<Poly>::from_i64(value).is_irreducible(&Control::new()), Ok(false));
    }
}

#[test]
fn roots_of_unity_split_by_order() {
    for n in (1..=40).chain([105, 120]) {
        let totient = |order: usize| (1..=order).filter(|&k| num_integer::gcd(k, order) == 1).count();
        let mut expected: Vec<_> = (1..=n).filter(|order| n % order == 0).map(totient).collect();
        expected.sort_unstable();
        assert_eq!(degrees(&<Poly>::from_terms([(1, n), (-1, 0)]).unwrap()), expected);
    }
    assert_eq!(degrees(&<Poly>::from_terms([(1, 4), (4, 0)]).unwrap()), [2, 2]);
    assert_eq!(degrees(&<Poly>::from_terms([(8, 7), (27, 1)]).unwrap()), [1, 2, 4]);
}

#[test]
fn chebyshev_and_wilkinson() {
    let step = |(a, b): (Poly, Poly), _| (b.clone(), Poly::from_i64s(&[0, 2]) * b - a);
    let (chebyshev, _) = (0..60).fold((Poly::from_i64(1), Poly::variable()), step);
    assert_eq!(degrees(&chebyshev), [4, 8, 16, 32]);
    assert_recovers(&(1..=40).map(|k| (<Poly>::from_i64s(&[-k, k + 1]), 1)).collect::<Vec<_>>());
}

#[test]
fn many_local_factors_are_recombined() {
    assert_eq!(degrees(&swinnerton_dyer(&[2, 3, 5, 7, 11, 13], 1)), [64]);
    let parts = [swinnerton_dyer(&[2, 3, 5, 7], 0), swinnerton_dyer(&[2, 3, 11, 13], 1), swinnerton_dyer(&[3, 5], 2)];
    assert_recovers(&parts.map(|part| (part, 1)));
}

#[test]
fn eisenstein_polynomials_are_recovered() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..60 {
        let mut factor = |at: i64| {
            let size = 1 << random.u32(1..50);
            let mut terms: Vec<_> = (0..random.usize(1..8)).map(|_| 2 * random.i64(-size..size)).collect();
            terms[0] = 4 * terms[0] + 2;
            terms.push(2 * (size + at) + 1);
            (<Poly>::from_i64s(&terms).primitive_part(&Control::new()).unwrap(), random.u32(1..3))
        };
        assert_recovers(&[factor(0), factor(1), factor(2)]);
    }
}

#[test]
fn curves_are_recovered() {
    let curve = |terms: &[(i64, usize, usize)]| (<Poly2>::from_terms(terms.iter().copied()).unwrap(), 1);
    assert_recovers(&(1..=14).map(|k| curve(&[(k, 1, 0), (k * k - 50, 0, 1), (1, 0, 0)])).collect::<Vec<_>>());
    assert_recovers(&(1..=8).map(|k| curve(&[(1, 2, 0), (1, 0, 2), (k, 1, 0), (-k, 0, 0)])).collect::<Vec<_>>());
    assert_recovers(&[curve(&[(1, 1000, 0), (1, 0, 1000), (-1, 0, 0)])]);
    // The first fibres split further, lose their degree or have a double root.
    assert_recovers(&[curve(&[(1, 0, 2), (-1, 3, 0), (43 * 43 * 43 - 4, 0, 0)]), curve(&[(1, 1, 1), (-1, 0, 0)])]);
    assert_recovers(&[curve(&[(1, 3, 2), (-43, 2, 2), (1, 0, 0)]), curve(&[(1, 1, 0), (-43, 0, 0)])]);
    assert_recovers(&[curve(&[(1, 0, 1), (-1, 1, 0)]), curve(&[(1, 0, 1), (-43, 0, 0)])]);
}

#[test]
fn random_surfaces_are_recovered() {
    let mut random = fastrand::Rng::with_seed(2);
    for _ in 0..40 {
        // Each is linear in one variable, with coefficients m and 1 + m·g for a monomial m, which are coprime.
        let mut factor = |at: usize| {
            let axis = random.usize(..3);
            let mut monomial = |value: i64, power: usize| {
                let mut powers = [0; 3].map(|_| random.usize(..2));
                powers[axis] = power;
                Poly3::<BigInt>::from_terms([(value, powers[0], powers[1], powers[2])]).unwrap()
            };
            let sum = monomial(1, 1) + monomial(3, 0) + monomial(-70, 0);
            (monomial(at as i64 + 2, 0) * sum + Poly3::from_i64(1), 1 + u32::from(at == 0))
        };
        assert_recovers(&[factor(0), factor(1), factor(2)]);
    }
}
