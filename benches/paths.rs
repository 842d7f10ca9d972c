//! Boolean operations on paths, from two small ones to thousands.

use divan::Bencher;
use zeroset::Control;
use zeroset::arrangement::{FillRule, Operation};
use zeroset::path::{Area, Options, Path};

fn main() {
    divan::main();
}

/// A circle of four cubics.
fn disc([x, y]: [f64; 2], radius: f64) -> Area {
    let (mut path, handle) = (Path::new(), 0.5523);
    path.move_to([x + radius, y]);
    for [cos, sin] in [[1.0, 0.0], [0.0, 1.0], [-1.0, 0.0], [0.0, -1.0]] {
        let at = |u: f64, v: f64| [x + radius * (cos * u - sin * v), y + radius * (sin * u + cos * v)];
        path.cubic_to(at(1.0, handle), at(handle, 1.0), at(0.0, 1.0));
    }
    Area::new(path, FillRule::NonZero)
}

fn time(bencher: Bencher<'_, '_>, area: &Area) {
    bencher.bench_local(|| area.outline(&Options::curves(), &Control::new()).unwrap());
}

#[divan::bench]
fn two_quadrilaterals(bencher: Bencher<'_, '_>) {
    let first = Area::polygon([[[0.0, 0.0], [4.0, 0.3], [4.1, 3.0], [0.2, 3.3]]]);
    time(bencher, &first.union(Area::polygon([[[2.0, 1.1], [6.0, 1.7], [5.5, 5.0], [1.7, 4.6]]])));
}

#[divan::bench]
fn two_discs(bencher: Bencher<'_, '_>) {
    time(bencher, &disc([0.0, 0.0], 3.0).union(disc([2.1, 1.3], 2.5)));
}

#[divan::bench(args = [100, 1000, 10_000], sample_count = 5)]
fn scattered_discs(bencher: Bencher<'_, '_>, count: u32) {
    let (mut random, side) = (fastrand::Rng::with_seed(1), 20.0 * f64::from(count).sqrt());
    let discs = (0..count).map(|_| disc([side * random.f64(), side * random.f64()], 3.0 + 7.0 * random.f64()));
    time(bencher, &Area::combine(Operation::Union, discs));
}
