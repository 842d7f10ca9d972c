//! Algebraic reals as a field: laws, known identities, and intervals of high precision as an independent answer.

use std::collections::HashSet;
use std::time::Duration;

use num_traits::{Num, Signed, ToPrimitive, Zero};
use zeroset::io::{Detail, roots_report};
use zeroset::number::{BigInt, Filter, Interval, NoFilter, Rational, Sign};
use zeroset::polynomial::Poly;
use zeroset::real::{AlgebraicReal, DefaultKernel, Real};
use zeroset::{Control, Error};

const CONTROL: &Control = &Control::new();

fn whole(value: i64) -> Real {
    Real::from(value)
}

fn root(value: i64) -> Real {
    whole(value).sqrt()
}

/// A fraction, a radical, or a root of a random polynomial of degree 3.
fn any<F: Filter>(random: &mut fastrand::Rng) -> Real<BigInt, F> {
    let fraction = Real::from(Rational::ratio(random.i64(1..40), random.i64(1..9)).unwrap());
    let magnitude = match random.usize(..5) {
        0 => fraction,
        1 => fraction.sqrt(),
        2 => (fraction.sqrt() + 1).sqrt(),
        3 => fraction.cbrt(),
        _ => {
            let cubic = Poly::from_i64s(&[4 * random.i64(-5..5) + 2, 2 * random.i64(-5..5), 2 * random.i64(-5..5), 3]);
            Real::isolate(&cubic, CONTROL).unwrap().swap_remove(0)
        }
    };
    if random.bool() { -magnitude } else { magnitude }
}

fn laws<F: Filter>(rounds: usize) {
    let random = &mut fastrand::Rng::with_seed(1);
    for _ in 0..rounds {
        let [a, b, c] = &[0; 3].map(|_| any::<F>(random));
        assert_eq!((a + b) + c, a + (c + b));
        assert_eq!((a * b) * c, a * (c * b));
        assert_eq!(a * (b + c), a * b + a * c);
        assert_eq!(a / b + c / a, (a * a + b * c) / (a * b));
        assert_eq!((a - b).powi(3), a.powi(3) - 3 * a * b * (a - b) - b.powi(3));
        assert_eq!((a * a).sqrt(), a.abs());
        assert_eq!((a + c).cmp(&(b + c)), a.cmp(b));
        assert!(a * b + Real::from(10).powi(-300) > b * a);
    }
}

#[test]
fn the_laws_of_an_ordered_field() {
    laws::<zeroset::number::Ball>(25);
    laws::<NoFilter>(5);
}

fn ends(value: &Real) -> [Rational; 2] {
    let Interval { lo, hi } = value.enclose(200, CONTROL).unwrap();
    [lo.into(), hi.into()]
}

#[test]
fn results_and_their_polynomials_agree_with_interval_arithmetic() {
    let random = &mut fastrand::Rng::with_seed(2);
    for round in 0..40 {
        let (a, b): (Real, Real) = (any(random), any(random));
        let (result, exact): (_, fn(&Rational, &Rational) -> Rational) = match round % 4 {
            0 => (&a + &b, |a, b| a + b),
            1 => (&a - &b, |a, b| a - b),
            2 => (&a * &b, |a, b| a * b),
            _ => (&a / &b, |a, b| a.divided_by(b).unwrap()),
        };
        let corners: Vec<_> = ends(&a).iter().flat_map(|a| ends(&b).map(|b| exact(a, &b))).collect();
        let (least, most) = (corners.iter().min().unwrap(), corners.iter().max().unwrap());
        let [lo, hi] = ends(&result);
        assert!(lo <= *most && *least <= hi, "round {round}");
        let polynomial = result.polynomial();
        assert_ne!(polynomial.sign_at(least) * polynomial.sign_at(most), Sign::Positive, "round {round}");
        assert_eq!(polynomial.is_irreducible(CONTROL), Ok(true));
        let [lo, hi] = ends(&result);
        assert!(lo <= *most && *least <= hi, "round {round}");
    }
}

#[test]
fn hidden_identities() {
    assert_eq!((root(2) + root(3)).powi(2), 5 + 2 * root(6));
    assert_eq!((5 + 2 * root(6)).sqrt(), root(2) + root(3));
    assert_eq!((root(5) + 2).cbrt() - (root(5) - 2).cbrt(), whole(1));
    let ninth = |top: i64| (whole(top) / 9).cbrt();
    assert_eq!((whole(2).cbrt() - 1).cbrt(), ninth(1) - ninth(2) + ninth(4));
    let cosines: Vec<Real> = Real::isolate(&Poly::from_i64s(&[-1, -4, 4, 8]), CONTROL).unwrap();
    assert_eq!(cosines.iter().sum::<Real>().to_rational(CONTROL), Ok(Rational::ratio(-1, 2).ok()));
    assert_eq!(2 * cosines[2].powi(2) - 1, cosines[1]);
    assert_eq!(whole(-8).cbrt(), whole(-2));
}

#[test]
fn long_sums_need_no_polynomial() {
    let sum: Real = (1..=200).map(root).sum();
    assert_eq!(sum.floor(), whole(1892));
    assert_eq!(&sum * 2, (1..=200).rev().map(|value| root(4 * value)).sum());
    assert_eq!(sum.to_rational(CONTROL), Ok(None));
    let telescope: Real = (1..100).map(|value| (root(value) + root(value + 1)).recip()).sum();
    assert_eq!(telescope, whole(9));
}

#[test]
fn deep_expressions_do_not_overflow_the_stack() {
    let two = root(2);
    let deep = (0..30_000).fold(whole(0), |sum, _| sum + &two);
    assert_eq!(deep, two * 30_000);
}

#[test]
fn vast_exponents_are_rounded_or_refused() {
    let squared = |start: Real, times: usize| (0..times).fold(start, |value, _| &value * &value);
    assert_eq!((squared(root(2).recip(), 40) + 1).to_f64(CONTROL), Ok(1.0));
    assert!(matches!(squared(root(2), 70).compare(&squared(root(3), 70), CONTROL), Err(Error::Unsupported(_))));
    let slight = whole(2).nth_root(u32::MAX);
    assert!(squared(slight.clone(), 32) * &slight > whole(2));
}

#[test]
fn many_digits_square_to_the_radicand() {
    let roots: Vec<Real> = Real::isolate(&Poly::from_i64s(&[-14, 0, 5, 0, 1]), CONTROL).unwrap();
    let digits = (BigInt::from(10).pow(4002) * 2u8).sqrt() + 5u8;
    let expected = format!("1.{}", &digits.to_string()[1..2001]);
    assert_eq!(format!("{:.2000}", roots[0]), format!("-{expected}"));
    assert_eq!(format!("{:.2000}", roots[1]), expected);
    assert_eq!(format!("{:.2000}", root(8) / 2), expected);
}

#[test]
fn exact_values_are_readable() {
    let found =
        zeroset::real::roots::<DefaultKernel>(&"(3x - 1)(x^2 - x - 1)(9x^2 - 8)(x^3 - 9)".parse().unwrap(), CONTROL);
    let report = roots_report(&found.unwrap(), Detail::Exact, None, CONTROL).unwrap();
    let values: Vec<_> = report.lines().filter_map(|line| line.find('x').map(|at| &line[at..])).collect();
    assert_eq!(values[..5], ["x = -2√2/3", "x = (1 - √5)/2", "x = 1/3", "x = 2√2/3", "x = (1 + √5)/2"]);
    assert!(values[5].starts_with("x^3 - 9 = 0 for"));
}

#[test]
fn rounding() {
    let rounded =
        |value: Real| [value.floor(), value.ceil(), value.trunc(), value.round()].map(|it| it.to_i64().unwrap());
    assert_eq!(rounded(-root(2)), [-2, -1, -1, -1]);
    assert_eq!(rounded(root(2) * root(8)), [4; 4]);
    assert_eq!(rounded(root(2) * root(2) * -5 / 4), [-3, -2, -2, -3]);
    assert_eq!(rounded(((1 + root(5)) / 2).powi(40)), [228_826_126, 228_826_127, 228_826_126, 228_826_127]);
    assert_eq!(root(50) % root(8), root(2));
    assert_eq!(format!("{:.30}", root(2) + root(3)), "3.146264369941972342329135065716");
}

#[test]
fn equal_numbers_hash_alike() {
    let fourth: Vec<Real> = Real::isolate(&Poly::from_i64s(&[-4, 0, 0, 0, 1]), CONTROL).unwrap();
    let all = [root(2), fourth[1].clone(), 2 / root(2), root(3) - root(3), whole(0), root(2) + whole(10).powi(-40)];
    #[expect(clippy::mutable_key_type, reason = "refinement does not change the value")]
    let distinct = HashSet::from(all);
    assert_eq!(distinct.len(), 3);
}

#[test]
fn bad_arguments_and_deadlines_are_errors() {
    let zero = root(2) * root(3) - root(6);
    assert_eq!((whole(1).checked_div(&zero), (-root(2)).checked_sqrt()), (None, None));
    assert_eq!((root(2).checked_nth_root(0), zero.checked_sqrt()), (None, Some(whole(0))));
    assert!(matches!(zero.try_powi(-1, CONTROL), Err(Error::Invalid(_))));
    assert!(matches!(
        whole(9).try_powi(i32::MAX, &Control::new().memory_limit(1 << 20)),
        Err(Error::MemoryLimit { .. })
    ));
    assert!(<Real>::try_from(f64::NAN).is_err());
    let vast: Real = (2..40).map(|value| whole(value).cbrt()).sum();
    assert_eq!(vast.minimal(&Control::new().timeout(Duration::from_millis(20))).err(), Some(Error::TimedOut));
}

/// Gaussian elimination, as someone would write it for any field.
fn determinant<T: Num + Signed + Clone>(mut rows: Vec<Vec<T>>) -> T {
    let Some(pivot) = rows.iter().position(|row| !row[0].is_zero()) else {
        return if rows.is_empty() { T::one() } else { T::zero() };
    };
    let first = rows.remove(pivot);
    let reduce = |row: &Vec<T>| {
        let factor = row[0].clone() / first[0].clone();
        row.iter().zip(&first).skip(1).map(|(own, other)| own.clone() - factor.clone() * other.clone()).collect()
    };
    let rest = first[0].clone() * determinant(rows.iter().map(reduce).collect());
    if pivot % 2 == 1 { -rest } else { rest }
}

#[test]
fn generic_code_runs_on_it() {
    let nodes = [root(2), root(3), whole(2).cbrt(), <Real>::from_str_radix("-0.25", 10).unwrap()];
    let powers = |node: &Real| (0..4).map(|power| node.powi(power)).collect::<Vec<_>>();
    let differences = (0..4).flat_map(|high| (0..high).map(move |low| (high, low))).map(|(i, j)| &nodes[i] - &nodes[j]);
    assert_eq!(determinant(nodes.iter().map(powers).collect()), differences.product());
    assert!(determinant(vec![vec![root(2), root(6)], vec![whole(1), root(3)]]).is_zero());
    assert_eq!(<Real>::from_str_radix("a/1e", 16), Real::new(Rational::ratio(1, 3).unwrap()));
    assert!(["", "1/0", "1.-2", "--1", "x"].iter().all(|text| <Real>::from_str_radix(text, 10).is_err()));
    assert_eq!((ToPrimitive::to_f64(&root(2)), root(2).to_f64(CONTROL)), (Some(2f64.sqrt()), Ok(2f64.sqrt())));
}
