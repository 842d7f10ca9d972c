//! Isolation, refinement and comparison against Sturm sequences and constructed roots.

use std::cmp::Ordering;

use fastrand::Rng;

use super::isolation::{isolate_stream, refine_stream};
use super::*;
use crate::number::{Ball, BigBall, BigInt, Dyadic, Filter, Integer, Interval, NoFilter, Rational, Ring, Sign};
use crate::polynomial::Poly;
use crate::{Control, Error};

const GO: &Control = &Control::new();

pub(super) fn integer(rng: &mut Rng, bits: u64) -> BigInt {
    let words: Vec<u64> = (0..bits.div_ceil(64)).map(|_| rng.u64(..)).collect();
    BigInt::from_words(rng.bool(), &words) / (BigInt::from(1) << (64 * words.len() as u64 - bits))
}

fn product(factors: impl IntoIterator<Item = Poly>) -> Poly {
    factors.into_iter().fold(Poly::from_i64(1), |all, factor| all * factor)
}

fn square_free(p: &Poly) -> Poly {
    product(p.square_free_factors(GO).unwrap().into_iter().map(|(factor, _)| factor))
}

/// The number of distinct real roots, by Sturm's theorem.
pub(super) fn sturm_count(p: &Poly) -> usize {
    let mut chain = vec![p.clone(), p.derivative()];
    while let [.., a, b] = &chain[..]
        && !b.is_zero()
    {
        let (mut rest, leading) = (a.clone(), b.leading().unwrap());
        while !rest.is_zero() && rest.degree() >= b.degree() {
            let mut term = vec![BigInt::from(0); rest.degree() - b.degree()];
            term.push(rest.leading().unwrap() * leading.signum() as i64);
            rest = rest.scaled(&leading.absolute()) - &Poly::new(term) * b;
        }
        let content = rest.coefficients().iter().fold(BigInt::from(0), |all, term| all.common_divisor(term));
        chain.push(rest.map(|term| -term / &content));
    }
    chain.pop();
    let changes = |flip: bool| {
        let negative = |p: &Poly| (p.leading().unwrap().signum() == Sign::Negative) ^ (flip && p.degree() % 2 == 1);
        chain.windows(2).filter(|pair| negative(&pair[0]) != negative(&pair[1])).count()
    };
    changes(true) - changes(false)
}

/// Dense, sparse, with grid roots, clustered or badly scaled; never zero.
pub(super) fn awkward(rng: &mut Rng) -> Poly {
    let factor = |rng: &mut Rng| match rng.u32(..6) {
        0 => Poly::from_i64s(&[rng.i64(-8..=8), 1 << rng.u32(..3)]),
        1 => Poly::from_i64s(&[rng.i64(-9..=9), rng.i64(-3..=3), rng.i64(1..4)]),
        2 => {
            let (bits, shift) = (rng.u64(1..40), rng.u64(1..200));
            let line = Poly::new(vec![integer(rng, bits), integer(rng, bits).absolute() + 1]);
            line.power(rng.u32(2..5)).scaled(&(BigInt::from(1) << shift)) + Poly::from_i64(rng.i64(-2..=2))
        }
        3 => {
            let mut terms = vec![BigInt::from(rng.i64(1..9)), BigInt::from(rng.i64(-9..9) | 1) << rng.u32(..300)];
            rng.shuffle(&mut terms);
            Poly::new(terms)
        }
        _ => {
            let bits = rng.u64(1..20);
            Poly::new((0..rng.usize(1..6)).map(|_| integer(rng, bits)).chain([BigInt::from(1)]).collect())
        }
    };
    product((0..rng.usize(1..5)).map(|_| factor(rng)))
}

/// With as many disjoint sign changes as there are roots, each interval holds exactly one.
fn assert_isolating(p: &Poly, intervals: &[Interval], count: usize) {
    assert_eq!(intervals.len(), count, "{p:?}");
    assert!(intervals.windows(2).all(|pair| pair[0].hi < pair[1].lo), "{p:?}");
    for Interval { lo, hi } in intervals {
        assert!(lo < hi && p.value_at_dyadic(lo).sign() * p.value_at_dyadic(hi).sign() == Sign::Negative, "{p:?}");
    }
}

fn check_exact<F: Filter>(p: &Poly, count: usize) {
    let wide = isolation::Wide::exact(p);
    let mut intervals = isolation::isolate_exact::<BigInt, F>(p, &wide, GO).unwrap();
    assert_isolating(p, &intervals, count);
    intervals.iter_mut().take(6).for_each(|interval| {
        assert!(isolation::refine(&wide, interval, 150, GO).unwrap() && interval.is_within(150));
    });
    assert_isolating(p, &intervals, count);
}

#[test]
fn isolation_agrees_with_sturm() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..400 {
        let p = square_free(&awkward(&mut rng));
        let count = sturm_count(&p);
        check_exact::<Ball>(&p, count);
        check_exact::<NoFilter>(&p, count);
    }
}

#[test]
fn classic_hard_families() {
    let x = Poly::variable();
    let wilkinson = product((1..=70).map(|k| Poly::from_i64s(&[-k, 1])));
    let twice = Poly::from_i64s(&[0, 2]);
    let chebyshev = (1..121).fold((Poly::from_i64(1), x.clone()), |(a, b), _| (b.clone(), &twice * &b - a)).1;
    let mignotte = x.power(65) - Poly::from_i64s(&[-1, 16383]).power(2).scaled(&2.into());
    let far = x.power(3) - Poly::constant(BigInt::from(1) << 9000);
    let near = x.power(4).scaled(&(BigInt::from(1) << 9001)) - Poly::from_i64(1);
    let sparse = x.power(1200) - Poly::from_i64s(&[1, 1]);
    let cases = [(wilkinson, 70), (chebyshev, 121), (mignotte, 3), (&far * &near, 3), (sparse, 2)];
    for (p, count) in cases {
        check_exact::<Ball>(&p, count);
        check_exact::<NoFilter>(&p, count);
    }
}

#[test]
fn symmetric_and_displaced_roots() {
    let mut rng = Rng::with_seed(6);
    let put = |p: &Poly, x: &Poly| p.map(|term| Poly::constant(term.clone())).evaluate(x);
    for _ in 0..60 {
        let half = Poly::new((0..rng.usize(8..13)).map(|_| integer(&mut rng, 4)).chain([1.into()]).collect());
        let half = half * Poly::from_i64s(&[-1, 1 << rng.u32(..60)]);
        let p = square_free(&(put(&half, &Poly::from_i64s(&[0, 0, 1])) * Poly::variable().power(rng.u32(..2))));
        let line = Poly::from_i64s(&[rng.i64(-1000..1000) << rng.u32(..40), rng.i64(1..5)]);
        for moved in [put(&p, &line), p.clone()] {
            check_exact::<Ball>(&moved, sturm_count(&p));
        }
    }
}

#[test]
fn expansions_keep_within_their_noise() {
    let mut rng = Rng::with_seed(7);
    let number = |rng: &mut Rng| {
        let bits = rng.u64(1..200);
        Dyadic::new(integer(rng, bits) | BigInt::from(1), rng.i64(-150..150) * rng.i64(0..2) - bits as i64)
    };
    let magnitude = |value: Dyadic| value.clone().max(-value);
    for _ in 0..1000 {
        let (p, centre, radius) = (awkward(&mut rng), number(&mut rng), magnitude(number(&mut rng)));
        let (wide, disc) = (isolation::Wide::exact(&p), isolation::Disc::new(&centre, &radius));
        let noise = wide.majorant(disc.reach) - rng.i64(-50..600);
        let terms = wide.expand(&disc, noise, usize::MAX, GO).unwrap();
        let (mut derived, mut power, mut error) = (p.clone(), Dyadic::from_i64(1), Dyadic::from_i64(0));
        for order in 0..=p.degree() {
            let term = terms.get(order).cloned().unwrap_or(Dyadic::from_i64(0));
            error = &error + &(&magnitude(&derived.value_at_dyadic(&centre) - &term) * &power);
            (derived, power) = (derived.derivative().map(|term| term / (order + 1)), &power * &radius);
        }
        assert!(error <= Dyadic::power_of_two(noise), "{p:?} {centre:?} {radius:?}");
    }
}

#[test]
fn streams_isolate_and_refine() {
    fn check<F: Filter>(p: &Poly, loss: i64) {
        // The polynomial over 3, with no ball exact.
        let stream = |precision: u64| {
            let ball = |term: &BigInt| {
                let place = precision as i64 - loss - term.bit_length() as i64;
                let Interval { lo, hi } = Rational::new(term.clone(), 3.into()).unwrap().enclose(place);
                let slack = Dyadic::power_of_two(-place);
                BigBall::from_interval(&Interval { lo: &lo - &slack, hi: &hi + &slack.scaled(1) })
            };
            Ok(p.coefficients().iter().map(ball).collect())
        };
        let (intervals, count) = (isolate_stream::<BigInt, F>(&stream, GO).unwrap(), sturm_count(p));
        assert_isolating(p, &intervals, count);
        let refined: Vec<_> = intervals.iter().map(|it| refine_stream(&stream, it, 200, GO).unwrap()).collect();
        assert!(refined.iter().all(|interval| interval.is_within(200)));
        assert_isolating(p, &refined, count);
    }
    let mut rng = Rng::with_seed(2);
    for _ in 0..200 {
        // Roots that are not real may be multiple.
        let p = square_free(&awkward(&mut rng)) * Poly::from_i64s(&[1, 0, 1]).power(rng.u32(..3));
        check::<Ball>(&p, rng.i64(0..150));
        check::<NoFilter>(&p, rng.i64(0..150));
    }
}

fn check_order<F: Filter>(seed: u64) {
    let mut rng = Rng::with_seed(seed);
    for _ in 0..80 {
        let common = awkward(&mut rng);
        let (p, q) = (square_free(&(&common * &awkward(&mut rng))), square_free(&(&common * &awkward(&mut rng))));
        let isolate = |p: &Poly| Real::<BigInt, F>::isolate(p, GO).unwrap();
        let (of_p, of_q) = (isolate(&p), isolate(&q));
        let mut equal = 0;
        for a in &of_p {
            // The sign of q is that of its leading coefficient, changed by every root above.
            let orders: Vec<_> = of_q.iter().map(|b| a.cmp(b)).collect();
            assert!(orders.is_sorted_by(|a, b| a >= b));
            let sign = orders.iter().fold(q.leading().unwrap().signum(), |sign, &order| sign * order.into());
            assert_eq!(a.sign_of(&q, GO).unwrap(), sign, "{p:?} {q:?}");
            equal += usize::from(sign == Sign::Zero);
        }
        assert_eq!(equal, sturm_count(&p.gcd(&q, GO).unwrap()));
    }
}

#[test]
fn order_and_signs_agree() {
    check_order::<Ball>(3);
    check_order::<NoFilter>(4);
}

#[test]
fn canonical_answers_ignore_refinement() {
    let mut rng = Rng::with_seed(5);
    for _ in 0..60 {
        let p = square_free(&awkward(&mut rng));
        let (fresh, refined) =
            (Real::<BigInt>::isolate(&p, GO).unwrap(), Real::<_, NoFilter>::isolate(&p, GO).unwrap());
        for (a, b) in fresh.iter().zip(&refined) {
            b.enclose(700, GO).unwrap();
            let (first, second) = (a.isolating_interval(GO).unwrap(), b.isolating_interval(GO).unwrap());
            assert_eq!((&first.lo, &first.hi), (&second.lo, &second.hi));
            assert_eq!(&Real::from_interval(&p, &first, GO).unwrap(), a);
            assert_eq!((a.to_f64(GO), a.to_decimal(30, GO)), (b.to_f64(GO), b.to_decimal(30, GO)));
        }
    }
}

fn ratio(numerator: i64, denominator: i64) -> Real {
    Rational::ratio(numerator, denominator).unwrap().into()
}

#[test]
fn simplest_numbers_between() {
    let between =
        |lo: Option<Real>, hi: Option<Real>| Real::rational_between(lo.as_ref(), hi.as_ref(), GO).map(|it| it.to_f64());
    assert_eq!(between(None, None), Ok(0.0));
    assert_eq!(between(Some(ratio(4, 1)), None), Ok(8.0));
    assert_eq!(between(None, Some(ratio(0, 1))), Ok(-1.0));
    assert_eq!(between(Some(ratio(1, 3)), Some(ratio(1, 2))), Ok(0.375));
    assert!(matches!(between(Some(ratio(1, 3)), Some(ratio(1, 3))), Err(Error::Invalid(_))));
}

#[test]
fn decimals_round_to_even() {
    assert_eq!(
        format!("{:.2} {:.2} {:.0} {:.1}", ratio(1, 8), ratio(-3, 8), ratio(5, 2), ratio(-1, 30)),
        "0.12 -0.38 2 0.0"
    );
    assert_eq!(format!("{:>7.3}|{}", ratio(-2, 3), ratio(1, 10)), " -0.667|0.1");
}

#[test]
fn multiplicities() {
    let factors = [(&[0, 1][..], 3), (&[-2, 0, 1], 2), (&[-1, 3], 5), (&[1, 0, 1], 4), (&[-1, -1, 0, 0, 0, 1], 1)];
    let p = product(factors.map(|(terms, power)| Poly::from_i64s(terms).power(power)));
    let found = roots::<DefaultKernel>(&p, GO).unwrap();
    let found: Vec<_> = found.iter().map(|root| (root.value.to_f64(GO).unwrap(), root.multiplicity)).collect();
    let sqrt = 2f64.sqrt();
    assert_eq!(found, [(-sqrt, 2), (0.0, 3), (1.0 / 3.0, 5), (1.1673039782614187, 1), (sqrt, 2)]);
}

#[test]
fn bad_input_is_refused() {
    for terms in [&[][..], &[0, 0, 1], &[1, -2, 1], &[4, 0, -4, 0, 1], &[-1, 9, -27, 27]] {
        assert!(matches!(Real::<BigInt>::isolate(&Poly::from_i64s(terms), GO), Err(Error::Invalid(_))), "{terms:?}");
    }
    assert!(matches!(roots::<DefaultKernel>(&Poly::zero(), GO), Err(Error::Invalid(_))));
    let both = Interval { lo: Dyadic::from_i64(-2), hi: Dyadic::from_i64(2) };
    assert!(matches!(Real::<BigInt>::from_interval(&Poly::from_i64s(&[-2, 0, 1]), &both, GO), Err(Error::Invalid(_))));
}

#[test]
fn grid_roots_have_exact_bounds() {
    let p =
        Poly::from_i64s(&[3, 4]) * Poly::from_i64s(&[0, 1]) * Poly::from_i64s(&[-7, 1]) * Poly::from_i64s(&[5, 1, 1]);
    let found = Real::<BigInt>::isolate(&p, GO).unwrap();
    let bounds: Vec<_> = found.iter().map(|root| root.bounds(GO).unwrap()).map(|it| [it.lo, it.hi]).collect();
    assert_eq!(bounds, [[-0.75; 2], [0.0; 2], [7.0; 2]]);
    assert_eq!(found[2].compare_rational(&Rational::from_i64(7), GO), Ok(Ordering::Equal));
}

#[test]
fn a_control_stops_the_search() {
    let p = Poly::<BigInt>::variable().power(300) - Poly::from_i64s(&[1, 1]);
    assert_eq!(Real::<BigInt>::isolate(&p, &Control::new().timeout(Default::default())), Err(Error::TimedOut));
}
