//! Seeded properties on degenerate input.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use zeroset::arrangement::{Arrangement, Side};
use zeroset::family::Algebraic;
use zeroset::number::{BigInt, NoFilter, Sign};
use zeroset::real::{AlgebraicReal, DefaultKernel, Standard};
use zeroset::{Control, Error, Stage};

use crate::support::{arrange, degenerate, facts, facts_of, parse, substituted};

fn inputs(seed: u64, count: usize) -> impl Iterator<Item = Vec<String>> {
    let mut random = fastrand::Rng::with_seed(seed);
    (0..count).map(move |_| degenerate(&mut random))
}

/// With one more vertex at infinity, V − E + F = 1 + C on the sphere.
#[test]
fn eulers_formula() {
    for lines in inputs(1, 100) {
        let arrangement = arrange::<DefaultKernel>(&parse::<DefaultKernel>(&lines));
        let infinity = arrangement.vertices().len();
        let mut component: Vec<usize> = (0..=infinity).collect();
        for edge in arrangement.edges() {
            let [a, b] =
                [edge.source(), edge.target()].map(|end| component[end.map_or(infinity, |end| end.id().index())]);
            component.iter_mut().filter(|label| **label == a).for_each(|label| *label = b);
        }
        component.sort_unstable();
        component.dedup();
        assert_eq!(
            infinity + 1 + arrangement.faces().len(),
            arrangement.edges().len() + 1 + component.len(),
            "{lines:?}"
        );
    }
}

#[test]
fn topology_survives_coordinates_order_and_products() {
    for lines in inputs(2, 60) {
        let want = facts_of(&lines);
        for (x, y) in [("(y)", "(x)"), ("(x+2*y+1/3)", "(y-x)")] {
            assert_eq!(facts_of(&substituted(&lines, x, y)), want, "{lines:?} with {x}, {y}");
        }
        assert_eq!(facts_of(&lines.iter().rev().collect::<Vec<_>>()), want, "{lines:?} reversed");
        if let [f, g] = &lines[..] {
            assert_eq!(facts_of(&[format!("({f})*({g})")]), want, "{lines:?} multiplied");
        }
    }
}

#[test]
fn the_filter_changes_nothing() {
    type Unfiltered = Standard<BigInt, NoFilter>;
    let control = Control::new();
    for lines in inputs(3, 60) {
        let curves = parse::<DefaultKernel>(&lines);
        let (filtered, exact) = (arrange::<DefaultKernel>(&curves), arrange::<Unfiltered>(&curves));
        assert_eq!(facts(&filtered), facts(&exact), "{lines:?}");
        assert_eq!(filtered.vertices().len(), exact.vertices().len(), "{lines:?}");
        for (a, b) in filtered.vertices().zip(exact.vertices()) {
            assert_eq!(a.point().approximate(&control), b.point().approximate(&control), "{lines:?}");
        }
    }
}

#[test]
fn vertices_are_on_their_curves_and_no_others() {
    let control = Control::new();
    for lines in inputs(4, 60) {
        let curves = parse::<DefaultKernel>(&lines);
        for vertex in arrange::<DefaultKernel>(&curves).vertices() {
            let point = vertex.point();
            let on = |index: &usize| point.sign_of(curves[*index].as_polynomial().unwrap(), &control) == Ok(Sign::Zero);
            assert_eq!((0..curves.len()).filter(on).collect::<Vec<_>>(), vertex.curves(), "{lines:?}");
            let (near, exact) = (point.approximate(&control).unwrap(), point.coordinates(&control).unwrap());
            assert_eq!(
                exact.map(|value| AlgebraicReal::to_f64(&value, &control).unwrap()),
                [near.x, near.y],
                "{lines:?}"
            );
        }
    }
}

#[test]
fn threads_change_nothing() {
    let describe = |lines: &[String], threads: usize| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let arrangement = pool.install(|| arrange::<DefaultKernel>(&parse::<DefaultKernel>(lines)));
        let statistics = arrangement.family().statistics();
        let end = |end: zeroset::arrangement::End<&zeroset::analysis::Point>| {
            end.finite()
                .map(|point| point.coordinates(&Control::new()).unwrap().map(|value| value.polynomial().clone()))
        };
        let edges = arrangement.edges().map(|edge| (end(edge.end(Side::Start)), edge.left().id(), edge.curves()));
        (edges.collect::<Vec<_>>(), statistics)
    };
    for lines in inputs(5, 20) {
        assert_eq!(describe(&lines, 1), describe(&lines, 3), "{lines:?}");
    }
}

#[test]
fn progress_is_reported_and_a_flag_cancels() {
    fn is_shareable<T: Send + Sync>() {}
    is_shareable::<Arrangement<Algebraic>>();

    let flag = Arc::new(AtomicBool::new(false));
    let seen = flag.clone();
    let control = Control::new().cancel_flag(flag).on_progress(move |progress| {
        seen.fetch_or(progress.stage == Stage::Split, Ordering::Relaxed);
    });
    let curves = parse::<DefaultKernel>(&["x^2+y^2-4", "y-x^3", "x*y-1"]);
    assert_eq!(Arrangement::new(<Algebraic>::default(), &curves, &control).err(), Some(Error::Cancelled));
}
