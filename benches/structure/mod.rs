//! Structured polynomials, many digits, and arithmetic on algebraic reals.

use divan::Bencher;
use zeroset::Control;
use zeroset::analysis::{PairAnalysis, solutions};
use zeroset::number::Ring;
use zeroset::polynomial::{Poly, Poly2};
use zeroset::real::{AlgebraicReal, DefaultKernel, Real, roots};

const FREE: &Control = &Control::new();

fn root(value: i64) -> Real {
    Real::from(value).sqrt()
}

#[divan::bench(sample_count = 3, args = [
    "x^1000 + y^1000 = 1",
    "x = y^2000",
    "x^151 + y^151 = 3x y",
    "x^150 + y^150 = 1; x^152 + y^152 = 1",
    "(x + y)^60 + (x - 2y + 1)^60 = 1",
])]
fn sparse_curves(text: &str) -> usize {
    zeroset::arrange(text.split(';')).unwrap().summary().faces
}

#[divan::bench(sample_count = 3)]
fn product_of_30_lines() -> usize {
    let product: String = (1..=30).map(|k| format!("({k}x + ({})y - {})", k * k - 200, k * k * k % 97)).collect();
    zeroset::arrange([&*product]).unwrap().summary().faces
}

#[divan::bench(sample_count = 3)]
fn degree_100_and_a_line(bencher: Bencher) {
    let random = &mut fastrand::Rng::with_seed(1);
    let powers = (0..=100).flat_map(|j| (0..=100 - j).map(move |i| (i, j)));
    let curve = <Poly2>::from_terms(powers.map(|(i, j)| (random.i32(-1 << 15..1 << 15), i, j))).unwrap();
    let line = "3x - 7y + 1".parse().unwrap();
    bencher.bench(|| -> PairAnalysis { solutions(&curve, &line, FREE).unwrap() });
}

/// Irreducible of degree 2 to the power `count`, with only linear and quadratic factors modulo every prime.
#[divan::bench(sample_count = 3, args = [6, 7])]
fn factor_swinnerton_dyer(bencher: Bencher, count: usize) {
    let sum: Real = [2, 3, 5, 7, 11, 13, 17][..count].iter().map(|&prime| root(prime)).sum();
    let polynomial = sum.polynomial();
    bencher.bench(|| polynomial.factors(FREE).unwrap());
}

#[divan::bench(sample_count = 3)]
fn wilkinson_1000_to_20_digits(bencher: Bencher) {
    let polynomial = (1..=1000).fold(<Poly>::from_i64(1), |product, k| product * Poly::from_i64s(&[-k, 1]));
    bencher.bench(|| digits(&polynomial, 20));
}

#[divan::bench(sample_count = 3)]
fn quintic_to_100000_digits() -> Vec<String> {
    digits(&Poly::from_i64s(&[-1, -1, 0, 0, 0, 1]), 100_000)
}

fn digits(polynomial: &Poly, places: u32) -> Vec<String> {
    let found = roots::<DefaultKernel>(polynomial, FREE).unwrap();
    found.iter().map(|root| root.value.to_decimal(places, FREE).unwrap()).collect()
}

#[divan::bench]
fn square_of_a_sum() -> bool {
    (root(2) + root(3)).powi(2) == 5 + 2 * root(6)
}

#[divan::bench]
fn nested_radical() -> bool {
    (5 + 2 * root(6)).sqrt() == root(2) + root(3)
}

#[divan::bench]
fn sum_of_1000_roots_against_an_integer() -> bool {
    (1..=1000).map(root).sum::<Real>() > Real::from(21_097)
}
