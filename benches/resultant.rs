//! Resultants, gcds and square-free factors of dense random polynomials, by integer backend.

use divan::Bencher;
use fastrand::Rng;
use zeroset::Control;
use zeroset::number::{Integer, Ring};
use zeroset::polynomial::{Poly, Poly2, Poly3};

const FREE: &Control = &Control::new();

/// A total degree and the bits of the coefficients.
type Size = (usize, u64);

fn line<I: Integer>(random: &mut Rng, (degree, bits): Size) -> Poly<I> {
    let integer = |_| {
        let words: Vec<u64> = (0..bits.div_ceil(64)).map(|_| random.u64(..)).collect();
        I::from_words(random.bool(), &words).shifted(bits as i64 - 64 * words.len() as i64)
    };
    Poly::new((0..=degree).map(integer).collect())
}

fn plane<I: Integer>(random: &mut Rng, (degree, bits): Size) -> Poly2<I> {
    Poly::new((0..=degree).map(|power| line(random, (degree - power, bits))).collect())
}

fn space<I: Integer>(random: &mut Rng, (degree, bits): Size) -> Poly3<I> {
    Poly::new((0..=degree).map(|power| plane(random, (degree - power, bits))).collect())
}

/// T₈(x) + T₈(y) + T₈(z) up to a constant, whose discriminant has high powers.
fn chebyshev_surface<I: Integer>() -> Poly3<I> {
    let terms = [(32, 8), (-64, 6), (40, 4), (-8, 2)].into_iter();
    let terms = terms.flat_map(|(value, power)| [(value, power, 0, 0), (value, 0, power, 0), (value, 0, 0, power)]);
    Poly3::<I>::from_terms(terms.chain([(1, 0, 0, 0)])).unwrap()
}

macro_rules! benches {
    ($backend:ident, $integer:ty) => {
        #[divan::bench_group(max_time = 0.3)]
        mod $backend {
            use super::*;

            type I = $integer;

            #[divan::bench(args = [(2, 16), (3, 16), (6, 16), (6, 512), (10, 16)])]
            fn resultant(bencher: Bencher, size: &Size) {
                let random = &mut Rng::with_seed(1);
                let (f, g) = (plane::<I>(random, *size), plane(random, *size));
                bencher.bench(|| f.resultant(&g, FREE));
            }

            #[divan::bench(args = [(16, 10), (20, 50), (30, 10), (40, 10)])]
            fn discriminant(bencher: Bencher, size: &Size) {
                let f = plane::<I>(&mut Rng::with_seed(2), *size);
                bencher.bench(|| f.resultant(&f.derivative(), FREE));
            }

            #[divan::bench(args = [(3, 16), (16, 10), (20, 50)])]
            fn first_subresultant(bencher: Bencher, size: &Size) {
                let f = plane::<I>(&mut Rng::with_seed(2), *size);
                bencher.bench(|| f.subresultant(&f.derivative(), 1, FREE));
            }

            #[divan::bench(args = [(5, 10), (6, 10)])]
            fn silhouette(bencher: Bencher, size: &Size) {
                let f = space::<I>(&mut Rng::with_seed(3), *size);
                bencher.bench(|| f.resultant(&f.derivative(), FREE));
            }

            #[divan::bench]
            fn singular_silhouette_factors(bencher: Bencher) {
                let f = chebyshev_surface::<I>();
                bencher.bench(|| f.resultant(&f.derivative(), FREE)?.square_free_factors(FREE));
            }

            #[divan::bench(args = [(9, 100), (4000, 64)])]
            fn coprime(bencher: Bencher, size: &Size) {
                let random = &mut Rng::with_seed(4);
                let (f, g) = (line::<I>(random, *size), line(random, *size));
                bencher.bench(|| f.gcd(&g, FREE));
            }

            #[divan::bench(args = [(9, 100), (36, 1000), (300, 1000)])]
            fn common_factor(bencher: Bencher, &(degree, bits): &Size) {
                let random = &mut Rng::with_seed(5);
                let [a, b, c] = [2, 2, 1].map(|thirds| line::<I>(random, (degree * thirds / 3, bits / 2)));
                let (f, g) = (&a * &c, &b * &c);
                bencher.bench(|| f.gcd(&g, FREE));
            }

            #[divan::bench]
            fn square_free_conic(bencher: Bencher) {
                let f = plane::<I>(&mut Rng::with_seed(6), (2, 16));
                bencher.bench(|| f.square_free_factors(FREE));
            }

            #[divan::bench(args = [(380, 1000), (900, 3000)])]
            fn squares_and_cubes(bencher: Bencher, &(degree, bits): &Size) {
                let random = &mut Rng::with_seed(7);
                let [a, b, c] = [4, 7, 6].map(|share| line::<I>(random, (degree / share, bits / share as u64)));
                let f = a * b.power(2) * c.power(3);
                bencher.bench(|| f.square_free_factors(FREE));
            }
        }
    };
}

benches!(num_bigint, zeroset::number::BigInt);
#[cfg(feature = "malachite")]
benches!(malachite, zeroset::number::MalachiteInteger);

fn main() {
    divan::main();
}
