//! Arrangements of two curves: by backend and filter, by the way tangencies are resolved, and by method.

use divan::Bencher;
use fastrand::Rng;
use zeroset::Control;
use zeroset::analysis::{JacobiCurves, Method, Subresultants};
use zeroset::arrangement::Arrangement;
use zeroset::family::{Algebraic, Curve};
use zeroset::real::Kernel;

#[macro_use]
mod kernels;

const FREE: &Control = &Control::new();

fn dense(random: &mut Rng, degree: usize) -> String {
    let powers = (0..=degree).flat_map(|i| (0..=degree - i).map(move |j| (i, j)));
    let terms: Vec<String> = powers.map(|(i, j)| format!("({})*x^{i}*y^{j}", random.i32(-999..=999))).collect();
    format!("({})", terms.join("+"))
}

/// Two random curves of this degree, whose contacts with a line have this order.
fn touching<K: Kernel>((degree, order): (usize, usize)) -> Vec<Curve<K::Integer>> {
    let random = &mut Rng::with_seed(7);
    let f = dense(random, degree);
    let g = format!("{f}+{}^{order}*{}", dense(random, 1), dense(random, degree - order));
    vec![f.parse().unwrap(), g.parse().unwrap()]
}

fn crossing<K: Kernel>(bencher: Bencher, degree: usize) {
    let curves = touching::<K>((degree, 0));
    bencher.bench(|| Arrangement::new(Algebraic::<K>::default(), &curves, FREE));
}

by_kernel!(crossing, [2, 6, 10]);

/// Degrees and orders of contact.
const CONTACTS: [(usize, usize); 5] = [(3, 2), (5, 2), (5, 4), (7, 2), (7, 6)];

#[divan::bench_group(max_time = 0.5)]
mod tangent {
    use zeroset::real::DefaultKernel;

    use super::*;

    #[divan::bench(args = CONTACTS)]
    fn subresultants(bencher: Bencher, size: &(usize, usize)) {
        let curves = touching::<DefaultKernel>(*size);
        bencher.bench(|| Arrangement::new(<Algebraic>::with_tangency(Subresultants), &curves, FREE));
    }

    #[divan::bench(args = CONTACTS)]
    fn jacobi_curves(bencher: Bencher, size: &(usize, usize)) {
        let curves = touching::<DefaultKernel>(*size);
        bencher.bench(|| Arrangement::new(<Algebraic>::with_tangency(JacobiCurves), &curves, FREE));
    }

    #[divan::bench(args = [Method::Auto, Method::Jacobi, Method::Rational])]
    fn method(bencher: Bencher, method: &Method) {
        let curves = touching::<DefaultKernel>((5, 2));
        bencher.bench(|| <Algebraic>::arrange(&curves, *method, FREE));
    }
}

fn main() {
    divan::main();
}
