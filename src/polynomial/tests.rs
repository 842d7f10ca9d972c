use std::time::Duration;

use fastrand::Rng;

use super::{Coefficient, Nested, Poly, Poly2, Poly3, count_real_roots, plain};
use crate::number::{BigInt, Integer, Ring};
use crate::{Control, Error};

pub(super) const FREE: &Control = &Control::new();

/// Up to `terms` terms, with powers up to `degree` and coefficients of up to `bits` bits.
pub(super) fn sparse<P: Nested>(random: &mut Rng, terms: usize, degree: usize, bits: u64) -> P {
    let mut sum = P::from_i64(0);
    for _ in 0..terms {
        let words: Vec<u64> = (0..bits.div_ceil(64)).map(|_| random.u64(..)).collect();
        let value = P::Integer::from_words(random.bool(), &words).shifted(bits as i64 - 64 * words.len() as i64);
        sum.add_term(&(0..P::DEPTH).map(|_| random.usize(..=degree)).collect::<Vec<_>>(), &value);
    }
    sum
}

/// Often constant, zero, or with gaps and tiny coefficients, which is what makes sequences defective.
fn any<P: Nested>(random: &mut Rng, degree: usize) -> P {
    let (terms, bits) = (random.usize(..=2 * degree + 2), [1, 1, 2, 30, 64, 150][random.usize(..6)]);
    sparse(random, terms, degree, bits)
}

fn determinant<R: Ring>(rows: &[Vec<R>], columns: &[usize]) -> R {
    let Some((row, rest)) = rows.split_first() else { return R::from_i64(1) };
    let mut sum = R::from_i64(0);
    for (at, &column) in columns.iter().enumerate().filter(|(_, column)| !row[**column].is_zero()) {
        let term = row[column].times(&determinant(rest, &[&columns[..at], &columns[at + 1..]].concat()));
        if at % 2 == 0 { sum.add_in(&term) } else { sum.sub_in(&term) }
    }
    sum
}

#[test]
fn subresultants_are_the_determinants() {
    let random = &mut Rng::with_seed(1);
    for _ in 0..200 {
        let (f, g): (Poly, Poly) = (any(random, 4), any(random, 4));
        let (p, q) = (f.degree(), g.degree());
        for j in 0..p.min(q) {
            let row = |h: &Poly, shift: usize| {
                (0..p + q).map(|power| power.checked_sub(shift).map_or(0.into(), |at| h.coefficient(at))).collect()
            };
            let rows: Vec<Vec<BigInt>> =
                (0..q - j).rev().map(|s| row(&f, s)).chain((0..p - j).rev().map(|s| row(&g, s))).collect();
            let minor = |i| determinant(&rows, &(j + 1..p + q - j).rev().chain([i]).collect::<Vec<_>>());
            assert_eq!(f.subresultant(&g, j, FREE), Ok(Poly::new((0..=j).map(minor).collect())), "{f}, {g}, {j}");
        }
    }
}

pub(super) fn check_chain<R: Coefficient>(f: &Poly<R>, g: &Poly<R>) {
    let chain = plain::subresultants(f, g, FREE).unwrap();
    assert_eq!(f.subresultants(g, FREE).unwrap(), chain, "{f}, {g}");
    for (j, member) in chain.iter().enumerate() {
        assert_eq!(&f.subresultant(g, j, FREE).unwrap(), member, "{f}, {g}, {j}");
        assert_eq!(f.principal_subresultant(g, j, FREE).unwrap(), member.coefficient(j), "{f}, {g}, {j}");
    }
    assert!(matches!(f.subresultant(g, chain.len(), FREE), Err(Error::Invalid(_))));
}

pub(super) fn check_gcd<R: Coefficient>(f: &Poly<R>, g: &Poly<R>) {
    let expected = if f.is_zero() || g.is_zero() {
        (f + g).made_positive()
    } else {
        let content = f.content(FREE).unwrap().common(&g.content(FREE).unwrap(), FREE).unwrap();
        plain::gcd(f, g, FREE).unwrap().scaled(&content)
    };
    assert_eq!(f.gcd(g, FREE).unwrap(), expected, "{f}, {g}");
}

pub(super) fn check_factors<R: Coefficient>(f: &Poly<R>) {
    let (part, factors) = (f.primitive_part(FREE).unwrap(), f.square_free_factors(FREE).unwrap());
    assert_eq!(factors, plain::square_free_factors(&part, FREE).unwrap(), "{f}");
    let start = Poly::from_i64((!f.is_zero()).into());
    let product = |most: u32| factors.iter().fold(start.clone(), |all, (one, power)| all * one.power(most.min(*power)));
    assert_eq!(product(u32::MAX).scaled(&f.content(FREE).unwrap()), f.clone().made_positive());
    assert_eq!(f.square_free_part(FREE).unwrap(), product(1));
}

fn check_random<R: Coefficient>(rounds: usize, degree: usize, factor_degree: usize) {
    let random = &mut Rng::with_seed(2);
    for _ in 0..rounds {
        check_chain::<R>(&any(random, degree), &any(random, degree));
        let [a, b, c]: [Poly<R>; 3] = std::array::from_fn(|_| any(random, factor_degree));
        check_chain(&(&a * &c), &(&b * &c));
        check_gcd(&a, &b);
        check_gcd(&(&a * &c), &(&b * &c));
        check_factors(&(&a * &b.power(random.u32(..4))));
    }
}

#[test]
fn one_variable_agrees_with_remainder_sequences() {
    check_random::<BigInt>(400, 12, 5);
    #[cfg(feature = "malachite")]
    check_random::<crate::number::MalachiteInteger>(50, 12, 5);
}

#[test]
fn two_variables_agree_with_remainder_sequences() {
    check_random::<Poly>(150, 5, 2);
}

#[test]
fn three_variables_agree_with_remainder_sequences() {
    check_random::<Poly2>(60, 2, 1);
}

#[test]
fn strides_and_graded_coefficients_keep_the_answers() {
    let random = &mut Rng::with_seed(3);
    for _ in 0..60 {
        let (x, y) = (Poly2::x().power(random.u32(1..4)), Poly2::y() * sparse(random, 1, 0, 90));
        let y = y * Poly2::x().power(random.u32(0..3));
        let [a, b, c] = [3, 2, 1].map(|degree| sparse::<Poly2>(random, 5, degree, 3).substituted(&x, &y));
        check_chain(&a, &b);
        check_gcd(&(&a * &c), &(&b * &c));
        check_factors(&(&b * &c.power(2)));
    }
}

#[test]
fn long_integers_and_high_powers() {
    let random = &mut Rng::with_seed(4);
    check_chain::<Poly>(&sparse(random, 9, 3, 3000), &sparse(random, 9, 3, 3000));
    check_chain::<BigInt>(&sparse(random, 9, 2, 40_000), &sparse(random, 9, 2, 40_000));
    // The norms of these factors multiply to far more than that of the product.
    let [a, b, c] = [[-1, 1], [1, 1], [0, 1]].map(|terms| <Poly>::from_i64s(&terms));
    let f = a.power(300) * b.power(301) * c.power(7);
    assert_eq!(f.square_free_factors(FREE).unwrap(), [(c, 7), (a, 300), (b, 301)]);
}

#[test]
fn large_factors_come_back_for_any_number_of_threads() {
    let random = &mut Rng::with_seed(5);
    let [a, b, c] = [90, 40, 25].map(|degree| sparse::<Poly>(random, 300, degree, 400).primitive_part(FREE).unwrap());
    let f = &a * &b.power(2) * c.power(3);
    for threads in [1, 3] {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let factors = pool.install(|| f.square_free_factors(FREE)).unwrap();
        assert_eq!(factors, [(a.clone(), 1), (b.clone(), 2), (c.clone(), 3)]);
    }
}

#[test]
fn resultants_with_constants() {
    let (f, three) = (<Poly>::from_i64s(&[1, 0, 5]), Poly::from_i64(3));
    let cases = [(&f, &three, 9), (&three, &f, 9), (&three, &three, 1), (&f, &Poly::zero(), 0), (&f, &f, 0)];
    cases.iter().for_each(|(f, g, value)| assert_eq!(f.resultant(g, FREE), Ok((*value).into())));
}

#[test]
fn division_is_exact_or_refused() {
    let (f, g) = (<Poly2>::x() + Poly2::y(), Poly2::x() - Poly2::from_i64s(&[0, 2]));
    assert_eq!((&f * &g).exact_div(&g, FREE), Ok(Some(f.clone())));
    for divisor in [g, Poly2::from_i64(2), f.power(2), Poly2::x()] {
        assert_eq!(f.exact_div(&divisor, FREE), Ok(None));
    }
    assert!(matches!(f.exact_div(&Poly::zero(), FREE), Err(Error::Invalid(_))));
}

#[test]
fn sturm_habicht_signs_count_the_real_roots() {
    let random = &mut Rng::with_seed(6);
    for _ in 0..500 {
        let (mut f, mut roots) = (<Poly>::from_i64(random.i64(0..2) * 4 - 1), std::collections::BTreeSet::new());
        for _ in 0..random.usize(..5) {
            let (value, power) = (random.i64(-2..3), random.u32(1..3) * 2);
            f = f * match random.u8(..3) {
                0 => Poly::variable().power(power) + Poly::from_i64(value.abs() + 1),
                1 => {
                    roots.extend([value, -value]);
                    Poly::variable().power(power) - Poly::from_i64(value.pow(power))
                }
                _ => {
                    roots.insert(value);
                    Poly::from_i64s(&[-value, 1])
                }
            };
        }
        let chain = f.sturm_habicht(FREE).unwrap();
        let signs: Vec<_> = chain.iter().enumerate().map(|(j, member)| member.coefficient(j).signum()).collect();
        assert_eq!(count_real_roots(&signs), roots.len(), "{f}");
    }
}

#[test]
fn one_prime_tells_coprime_principal_subresultants() {
    let random = &mut Rng::with_seed(7);
    for _ in 0..300 {
        let (f, g): (Poly2, Poly2) = (any(random, 5), any(random, 5));
        let index = random.usize(..=f.degree().min(g.degree()));
        let principal = f.principal_subresultant(&g, index, FREE).unwrap();
        for factor in [sparse(random, 4, 3, 2), principal.square_free_part(FREE).unwrap()] {
            let coprime = !factor.is_zero() && factor.gcd(&principal, FREE).unwrap().degree() == 0;
            assert_eq!(
                f.principal_subresultant_is_coprime(&g, index, &factor, FREE),
                Ok(coprime),
                "{f}, {g}, {factor}"
            );
        }
    }
}

#[test]
fn a_control_stops_long_work() {
    let random = &mut Rng::with_seed(8);
    let (f, stopped) = (sparse::<Poly2>(random, 900, 60, 500), Control::new().timeout(Duration::ZERO));
    assert_eq!(f.resultant(&f.derivative(), &stopped), Err(Error::TimedOut));
    assert_eq!(sparse::<Poly>(random, 3000, 3000, 9).square_free_factors(&stopped), Err(Error::TimedOut));
}

#[test]
fn terms_and_text() {
    let f = <Poly3>::from_terms([(0.5, 1, 0, 2), (-1.0, 0, 1, 0), (-1.5, 0, 0, 0), (1.0, 0, 0, 5), (-1.0, 0, 0, 5)]);
    let f = f.unwrap();
    assert_eq!((f.to_string(), (-f.clone()).to_string()), ("x*z^2 - 2*y - 3".into(), "-x*z^2 + 2*y + 3".into()));
    assert_eq!(<Poly3>::from_terms(f.terms()), Ok(f));
    assert_eq!([0, -1].map(|value| <Poly>::from_i64(value).to_string()), ["0", "-1"]);
    assert!(<Poly>::from_terms([(f64::NAN, 1)]).is_err());
}
