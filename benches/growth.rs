//! How time grows with the input, and falls with a second thread. Prints Markdown tables.

use std::time::Instant;

use fastrand::Rng;
use zeroset::Control;
use zeroset::arrangement::{Arrangement, Family};
use zeroset::family::{Algebraic, Circles, Curve};
use zeroset::polynomial::{Poly2, Poly3};
use zeroset::surface::Surface;

const FREE: &Control = &Control::new();

/// All terms up to a degree, in x and y, and in z up to `height`.
fn dense(random: &mut Rng, degree: usize, height: usize, reach: i32) -> Poly3 {
    let powers =
        (0..=height).flat_map(|k| (0..=degree - k).flat_map(move |j| (0..=degree - k - j).map(move |i| (i, j, k))));
    <Poly3>::from_terms(powers.map(|(i, j, k)| (random.i32(-reach..=reach), i, j, k))).unwrap()
}

fn curves(count: usize, degree: usize) -> Vec<Curve> {
    let random = &mut Rng::with_seed(1);
    (0..count).map(|_| Curve::polynomial(dense(random, degree, 0, 1 << 15).coefficient(0)).unwrap()).collect()
}

fn surface(degree: usize) -> Poly3 {
    dense(&mut Rng::with_seed(1), degree, degree, 32)
}

/// Small curves in a square that grows with their number, so that each meets about one other.
fn scattered(count: usize, curve: impl Fn(&mut Rng, i64, i64) -> String) -> Vec<Curve> {
    let (random, side) = (&mut Rng::with_seed(1), 300 * count.isqrt() as i64);
    let one = |_| {
        let (x, y) = (random.i64(0..side), random.i64(0..side));
        curve(random, x, y).parse().unwrap()
    };
    (0..count).map(one).collect()
}

fn circle(random: &mut Rng, x: i64, y: i64) -> String {
    format!("circle {x} {y} {}", random.u32(20..150))
}

fn ellipse(random: &mut Rng, x: i64, y: i64) -> String {
    let ([a, b, c], size) = ([3..10, -4..5, 3..10].map(|range| random.i32(range)), random.u32(2000..90_000));
    format!("{a}(x-{x})^2 + {c}(y-{y})^2 + ({b})(x-{x})(y-{y}) = {size}")
}

/// The median of the seconds that `work` takes on this many threads, in at least three runs and one second.
fn seconds<T>(threads: usize, work: impl Fn() -> T + Sync) -> f64 {
    let (pool, mut times) = (rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap(), Vec::new());
    while times.len() < 3 || times.iter().sum::<f64>() < 1.0 {
        times.push(pool.install(|| {
            let start = Instant::now();
            let _result = work();
            start.elapsed().as_secs_f64()
        }));
    }
    times.sort_by(f64::total_cmp);
    times[times.len() / 2]
}

fn arrange<F: Family<Curve = Curve> + Default>(curves: &[Curve]) -> Arrangement<F> {
    Arrangement::new(F::default(), curves, FREE).unwrap()
}

fn growth<F: Family<Curve = Curve> + Default>(name: &str, curves: &[Curve]) {
    let (time, vertices) = (seconds(1, || arrange::<F>(curves)), arrange::<F>(curves).vertices().len());
    println!("| {} {name} | {vertices} | {time:.3} | {:.1} |", curves.len(), 1e6 * time / vertices as f64);
}

fn threads<T>(name: &str, work: impl Fn() -> T + Sync) {
    let [one, two] = [1, 2].map(|threads| seconds(threads, &work));
    println!("| {name} | {one:.3} | {two:.3} | {:.2} |", one / two);
}

fn main() {
    println!("| input | vertices | s | µs a vertex |\n|---|--:|--:|--:|");
    for count in [100, 1000] {
        growth::<Algebraic>("conics", &curves(count, 2));
    }
    for count in [10_000, 100_000] {
        growth::<Circles>("scattered circles", &scattered(count, circle));
    }
    for count in [1000, 10_000] {
        growth::<Algebraic>("scattered ellipses", &scattered(count, ellipse));
    }
    println!("\n| input | one thread, s | two, s | ratio |\n|---|--:|--:|--:|");
    for (count, degree) in [(60, 3), (20, 6), (1, 40)] {
        let curves = curves(count, degree);
        threads(&format!("{count} of degree {degree}"), || arrange::<Algebraic>(&curves));
    }
    let silhouette: Poly2 = surface(5).resultant(&surface(5).derivative(), FREE).unwrap();
    let silhouette = [Curve::polynomial(silhouette).unwrap()];
    threads("The silhouette of a quintic surface", || arrange::<Algebraic>(&silhouette));
    for degree in [5, 6] {
        let polynomial = surface(degree);
        threads(&format!("A surface of degree {degree}"), || <Surface>::new(&polynomial, FREE).unwrap());
    }
}
