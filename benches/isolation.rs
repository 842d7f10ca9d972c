//! Isolation of real roots, by backend and filter.

use divan::Bencher;
use zeroset::Control;
use zeroset::number::Ring;
use zeroset::polynomial::Poly;
use zeroset::real::{Kernel, roots};

#[macro_use]
mod kernels;
mod structure;

fn isolate<K: Kernel>(bencher: Bencher, polynomial: &Poly<K::Integer>) {
    bencher.bench(|| roots::<K>(polynomial, &Control::new()));
}

fn random<K: Kernel>(bencher: Bencher, degree: usize) {
    let mut random = fastrand::Rng::with_seed(1);
    isolate::<K>(bencher, &Poly::new((0..=degree).map(|_| Ring::from_i64(random.i64(..))).collect()));
}

/// All roots are real.
fn wilkinson<K: Kernel>(bencher: Bencher, degree: usize) {
    isolate::<K>(
        bencher,
        &(1..=degree as i64).fold(Poly::from_i64s(&[1]), |product, root| product * Poly::from_i64s(&[-root, 1])),
    );
}

/// Two roots are very close.
fn mignotte<K: Kernel>(bencher: Bencher, degree: usize) {
    isolate::<K>(bencher, &format!("x^{degree} - 2(10000x - 1)^2").parse().unwrap());
}

by_kernel!(random, [10, 100, 2000]);
by_kernel!(wilkinson, [10, 200]);
by_kernel!(mignotte, [11, 201]);

fn main() {
    divan::main();
}
