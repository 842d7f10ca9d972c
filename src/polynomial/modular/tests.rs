use fastrand::Rng;

use super::lanes::Engine;
use super::primes::Primes;
use super::{Flat, Wanted, factors, probe, scatter, subresultants};
use crate::number::{BigInt, Ring};
use crate::polynomial::tests::{FREE, check_chain, check_factors, check_gcd, sparse};
use crate::polynomial::{Poly, Poly2};

#[test]
fn all_instruction_sets_give_the_same_images() {
    let (random, engines) = (&mut Rng::with_seed(1), [Engine::Portable, Engine::best()]);
    for primes in Primes::default().take(12) {
        let [f, g]: [Poly2; 2] = std::array::from_fn(|_| sparse(random, 20, 5, 200));
        let wanted = Wanted { indices: 0..f.degree().min(g.degree()), principal_only: false };
        let job = subresultants::Job::new(Flat::new(&[&f, &g]), &wanted);
        let [portable, best] = engines.map(|engine| job.image(engine, primes, FREE).unwrap());
        assert_eq!(portable, best);

        let job = factors::Job::new(Flat::new(&[&(&f * &g.power(2))]));
        let [portable, best] = engines.map(|engine| job.image(engine, primes, FREE).unwrap().unwrap());
        assert_eq!(portable, best);

        let [a, b, c]: [Poly; 3] = std::array::from_fn(|_| sparse::<Poly>(random, 60, 40, 70) + Poly::from_i64(1));
        for engine in engines {
            let coprime =
                |f, g| probe::coprime(engine, &mut probe::residues(f), &mut probe::residues(g), FREE).unwrap();
            assert!(coprime(&a, &b) && !coprime(&(&a * &c), &(&b * &c)));
        }
    }
}

#[test]
fn the_probe_works_in_a_field() {
    assert!((2..1 << 15).all(|divisor| !probe::PRIME.is_multiple_of(divisor)));
}

/// Products of the primes that come first: single lanes, whole batches, and the probe's.
fn unlucky_numbers() -> Vec<BigInt> {
    let primes: Vec<u32> = Primes::default().take(5).flat_map(|batch| batch.0).collect();
    let choices = [&primes[..0], &primes[..1], &primes[1..8], &primes[..8], &primes[8..16], &primes[3..]];
    choices.map(|chosen| chosen.iter().fold(BigInt::from(probe::PRIME), |product, prime| product * prime)).into()
}

#[test]
fn unlucky_primes_change_nothing() {
    for number in unlucky_numbers() {
        let (x, n, one) = (<Poly>::variable(), Poly::constant(number), Poly::from_i64(1));
        // Modulo the primes, `near` is x, `flat` is constant and `thin` has a defective sequence.
        let (near, flat, thin) = (&x + &n, &(&x * &n) + &one, x.power(4) + &n * &x.power(2) + (&x + &one));
        for (f, g) in [(&x, &near), (&(&x * &flat), &(&near * &flat)), (&(&thin * &x), &(&thin * &near))] {
            check_gcd(f, g);
            check_chain(f, g);
            check_factors(&(f * g));
        }
        check_chain(&thin, &thin.derivative());
        check_factors(&(x.power(2) * near.power(3) * (&x + &one)));
    }
}

#[test]
fn unlucky_points_change_nothing() {
    let (x, y, one) = (<Poly2>::x(), <Poly2>::y(), Poly2::from_i64(1));
    let starts = Primes::default().next().unwrap().0.map(|prime| scatter(prime.into()) + 1);
    for points in [&[0, 1, 2][..], &[scatter(0)], &starts[..2], &starts] {
        let vanishing = points.iter().fold(one.clone(), |all, &point| all * (&x - &Poly::from_i64(point.into())));
        let (near, flat) = (&y + &vanishing, &(&y * &vanishing) + &one);
        check_gcd(&(&y * &flat), &(&near * &flat));
        check_gcd(&(&y * &(&y + &x)), &(&near * &(&y + &x)));
        check_factors(&(&y * &near.power(2)));
        check_chain(&(&flat * &near + one.clone()), &(&flat * &y.power(2) + x.clone()));
    }
}
