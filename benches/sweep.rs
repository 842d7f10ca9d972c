//! The sweep and the operations on it, mostly on segments, whose predicates cost least.

use divan::Bencher;
use fastrand::Rng;
use zeroset::Control;
use zeroset::arrangement::{Arrangement, FillRule, Geometry, Region, intersections};
use zeroset::family::{Algebraic, Curve, Segments};
use zeroset::number::{BigInt, NoFilter, Rational};
use zeroset::real::{DefaultKernel, Kernel, Standard};

const FREE: &Control = &Control::new();

type Unfiltered = Standard<BigInt, NoFilter>;

/// Segments that start in a square of side `size` and reach up to `reach` along each axis.
fn segments<K: Kernel>(count: usize, size: i64, reach: i64, seed: u64) -> Vec<Curve<K::Integer>> {
    let mut rng = Rng::with_seed(seed);
    let segment = |_| {
        let (x, y) = (rng.i64(0..size), rng.i64(0..size));
        Curve::segment((x, y), (x + rng.i64(-reach..=reach), y + rng.i64(-reach..=reach))).unwrap()
    };
    (0..count).map(segment).collect()
}

fn long<K: Kernel>(count: usize, seed: u64) -> Vec<Curve<K::Integer>> {
    segments::<K>(count, 1_000_000, 1_000_000, seed)
}

fn arrange<K: Kernel>(curves: &[Curve<K::Integer>]) -> Arrangement<Segments<K>> {
    Arrangement::new(Segments::default(), curves, FREE).unwrap()
}

#[divan::bench(types = [DefaultKernel, Unfiltered], args = [100, 1000], sample_count = 5)]
fn long_segments<K: Kernel>(bencher: Bencher, count: usize) {
    let curves = long::<K>(count, 1);
    bencher.bench(|| arrange::<K>(&curves));
}

#[cfg(feature = "malachite")]
#[divan::bench(types = [Standard<zeroset::number::MalachiteInteger, NoFilter>], args = [100, 1000], sample_count = 5)]
fn long_segments_on_malachite<K: Kernel>(bencher: Bencher, count: usize) {
    long_segments::<K>(bencher, count);
}

/// The density stays the same, so the time should grow almost linearly.
#[divan::bench(args = [1000, 10_000, 100_000], sample_count = 5)]
fn scattered_segments(bencher: Bencher, count: usize) {
    let curves = segments::<DefaultKernel>(count, 1000 * count.isqrt() as i64, 1000, 1);
    bencher.bench(|| arrange::<DefaultKernel>(&curves));
}

/// Overlaps, shared ends and multiple crossings everywhere.
#[divan::bench(sample_count = 5)]
fn segments_on_a_grid(bencher: Bencher) {
    let curves = segments::<DefaultKernel>(5000, 60, 5, 1);
    bencher.bench(|| arrange::<DefaultKernel>(&curves));
}

#[divan::bench(sample_count = 5)]
fn segments_as_algebraic_curves(bencher: Bencher) {
    let curves = long::<DefaultKernel>(100, 1);
    bencher.bench(|| Arrangement::new(<Algebraic>::default(), &curves, FREE));
}

#[divan::bench(sample_count = 5)]
fn intersection_points(bencher: Bencher) {
    let curves = long::<DefaultKernel>(1000, 1);
    bencher.bench(|| intersections(&<Segments>::default(), &curves, FREE));
}

#[divan::bench(sample_count = 5)]
fn overlay(bencher: Bencher) {
    let [a, b] = [1, 2].map(|seed| arrange::<DefaultKernel>(&long::<DefaultKernel>(500, seed)));
    bencher.bench(|| a.overlay(&b, FREE));
}

/// One query, with the index in place after the first few.
#[divan::bench(args = [100, 1000], sample_count = 1000)]
fn locate(bencher: Bencher, count: usize) {
    let (arrangement, mut rng) = (arrange::<DefaultKernel>(&long::<DefaultKernel>(count, 1)), Rng::with_seed(2));
    let mut coordinate = || Rational::from_i64(rng.i64(0..1_000_000));
    let point = || arrangement.family().point(&coordinate(), &coordinate());
    bencher.with_inputs(point).bench_local_refs(|point| arrangement.locate(point, FREE));
}

/// Two jagged rings of floats that cross all along.
#[divan::bench(args = [1000, 10_000], sample_count = 5)]
fn union(bencher: Bencher, count: u32) {
    let [a, b] = [1, 2].map(|seed| {
        let mut rng = Rng::with_seed(seed);
        let corner = |at: u32| {
            let (sine, cosine) = (std::f64::consts::TAU * (f64::from(at) + rng.f64()) / f64::from(count)).sin_cos();
            let radius = 1.0 + 0.01 * rng.f64();
            (radius * cosine, radius * sine)
        };
        let corners: Vec<_> = (0..count).map(corner).collect();
        let sides = corners.iter().zip(corners.iter().cycle().skip(1));
        let sides: Vec<_> = sides.map(|(&from, &to)| Curve::segment(from, to).unwrap()).collect();
        Region::from_paths(<Segments>::default(), &sides, FillRule::NonZero, FREE).unwrap()
    });
    bencher.bench(|| a.union(&b, FREE));
}

fn main() {
    divan::main();
}
