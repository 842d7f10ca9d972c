//! The short cuts for sparse and moved polynomials, against the plain algorithms.

use super::modular::Twist;
use super::{Poly, Poly2, plain};
use crate::Control;
use crate::number::{BigInt, Rational, Ring};

/// Terms xⁱyʲ with j = `order` modulo `stride`, and i + `slope`·j constant modulo `period`.
fn sparse(random: &mut fastrand::Rng, [stride, period, slope]: [usize; 3]) -> Poly2 {
    let (order, residue, top) = (random.usize(..3) / 2, random.usize(..period), random.usize(6..9) / stride);
    let mut term = |step: usize| {
        let j = order + stride * step;
        (random.i64(1..9), (residue + slope * j) % period + period * random.usize(..2), j)
    };
    <Poly2>::from_terms([0, 1, top / 2, top].map(&mut term)).unwrap()
}

#[test]
fn sparse_subresultants_are_the_plain_ones() {
    let (random, control, mut twisted) = (&mut fastrand::Rng::with_seed(1), &Control::new(), 0);
    for round in 0..40 {
        let lattice = [[1, 1, 1, 2, 3][round % 5], random.usize(1..12), random.usize(..3)];
        let (f, g) = (sparse(random, lattice), sparse(random, lattice));
        let chain = plain::subresultants(&f, &g, control).unwrap();
        assert_eq!(f.subresultants(&g, control).unwrap(), chain, "{f} and {g}");
        assert_eq!(f.resultant(&g, control).unwrap(), chain[0].coefficient(0), "{f} and {g}");
        twisted += usize::from(Twist::find([&f, &g]).is_some());
    }
    assert!(twisted > 3);
}

#[test]
fn sparse_square_free_factors_are_the_plain_ones() {
    let control = &Control::new();
    for (order, stride) in [(0, 3), (1, 2), (2, 1), (2, 4), (3, 5), (7, 2)] {
        let inner = <Poly>::from_i64s(&[1, 2]).power(2) * Poly::from_i64s(&[-3, 1, 1]).power(4);
        let f = inner.inflated(stride) * Poly::variable().power(order);
        assert_eq!(f.square_free_factors(control), plain::square_free_factors(&f, control));
    }
}

#[test]
fn translation_is_substitution() {
    for terms in [&[(3, 40), (-5, 17), (1, 0)][..], &[(2, 3), (1, 2), (-7, 1)]] {
        let f = <Poly>::from_terms(terms.iter().copied()).unwrap();
        let substituted = f.map(|term| Poly::constant(term.clone())).evaluate(&Poly::from_i64s(&[-3, 1]));
        assert_eq!(f.translated(&BigInt::from(-3), &Control::new()).unwrap(), substituted);
    }
}

#[test]
fn centres_are_found() {
    let line = |a: i64, b: i64, c: i64| <Poly2>::from_terms([(a, 1, 0), (b, 0, 1), (c, 0, 0)]).unwrap();
    let centre = Some([Rational::ratio(-1, 3).unwrap(), Rational::ratio(1, 3).unwrap()]);
    assert_eq!((line(1, 1, 0).power(8) + line(1, -2, 1).power(8) - Poly::from_i64(1)).centre(), centre);
    assert_eq!((line(3, 0, 1).power(8) + line(0, 3, -1).power(5) - Poly::from_i64(1)).centre(), centre);
}

#[test]
fn contacts_are_the_orders_of_resultants() {
    let (random, control) = (&mut fastrand::Rng::with_seed(2), &Control::new());
    let (point, moved) =
        ([2, -1].map(Rational::from_i64), [Poly2::x() - Poly::from_i64(2), Poly2::y() + Poly::from_i64(1)]);
    for _ in 0..60 {
        // Over x = 0 each is a power of y, so all of the resultant's order comes from the origin.
        let mut curve = || {
            let degree = random.usize(1..5);
            let lower = [0; 3].map(|_| (random.i64(-2..3), random.usize(1..5), random.usize(..degree)));
            <Poly2>::from_terms(lower.into_iter().chain([(1, 0, degree)])).unwrap()
        };
        let (f, g) = (curve(), curve());
        let resultant = f.resultant(&g, control).unwrap();
        if !resultant.is_zero() {
            let [f, g] = [f, g].map(|curve| curve.substituted(&moved[0], &moved[1]));
            assert_eq!(f.contact_at(&g, &point, control), Ok(resultant.order() as u32), "{f} and {g}");
        }
    }
}
