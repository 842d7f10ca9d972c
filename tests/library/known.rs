//! Sets of curves with independent answers.

use approx::assert_abs_diff_eq;
use zeroset::Control;
use zeroset::number::{BigInt, NoFilter};
use zeroset::real::{DefaultKernel, Kernel, Standard};

use crate::support::{arrange, facts, facts_of, known, parse, substituted};

fn all_known<K: Kernel>() {
    for (name, lines, want) in known() {
        assert_eq!(facts(&arrange::<K>(&parse::<K>(&lines))), want, "{name}");
    }
}

#[test]
fn default_kernel() {
    all_known::<DefaultKernel>();
}

#[test]
fn without_a_filter() {
    all_known::<Standard<BigInt, NoFilter>>();
}

#[cfg(feature = "malachite")]
#[test]
fn with_malachite() {
    all_known::<Standard<zeroset::number::MalachiteInteger>>();
}

#[cfg(all(feature = "inari", any(target_arch = "aarch64", all(target_feature = "avx", target_feature = "fma"))))]
#[test]
fn with_inari() {
    all_known::<Standard<BigInt, zeroset::number::InariFilter>>();
}

#[test]
fn in_other_coordinates() {
    for (name, lines, want) in known().into_iter().filter(|(name, ..)| !name.starts_with("pieces")) {
        assert_eq!(facts_of(&substituted(&lines, "(2*y-x)", "(x+y)")), want, "{name}");
    }
}

/// The example of Caravantes and Gonzalez-Vega, with the abscissas recomputed independently.
#[test]
fn worked_example() {
    let (_, lines, _) = known().into_iter().find(|set| set.0 == "worked-example").unwrap();
    let arrangement = arrange::<DefaultKernel>(&parse::<DefaultKernel>(&lines));
    let (faces, unbounded, components, _) = facts(&arrangement);
    assert_eq!((faces, unbounded, components), (14, 9, 2));
    let want: [(f64, &[usize]); 13] = [
        (-4.68143, &[0, 2]),
        (-3.21850, &[2]),
        (-2.0, &[1]),
        (-1.71198, &[0, 1]),
        (-1.10386, &[0, 1]),
        (-0.85529, &[0, 1]),
        (0.0, &[0]),
        (0.0, &[1, 2]),
        (0.01923, &[1, 2]),
        (0.66177, &[0, 1]),
        (1.26947, &[0, 2]),
        (2.0, &[1]),
        (3.15415, &[2]),
    ];
    assert_eq!(arrangement.vertices().len(), want.len());
    for (vertex, (x, curves)) in arrangement.vertices().zip(want) {
        assert_abs_diff_eq!(vertex.point().approximate(&Control::new()).unwrap().x, x, epsilon = 1e-5);
        assert_eq!(vertex.curves(), curves);
    }
}
