use fastrand::Rng;

use super::*;
use crate::arrangement::{Arrangement, Geometry};
use crate::number::{BigInt, Dyadic, NoFilter, Point2, Rational, Rect};
use crate::real::Standard;

const FREE: &Control = &Control::new();

/// Segments on a small grid that is nudged by a hair, moved far away and scaled, so that floats cancel, overflow or
/// underflow.
fn awkward(rng: &mut Rng) -> Vec<Curve> {
    let power = |exponent| Rational::from(Dyadic::new(BigInt::from(1), exponent));
    let axes = [(); 2].map(|()| {
        let scale = power(rng.choice([0, 0, -30, 500, -540, 1020, -1070, 3000, -3000]).unwrap());
        let origin =
            &power(rng.choice([0, 26, 52, 70]).unwrap()) * &Rational::ratio(rng.i64(-1..2), rng.i64(1..4)).unwrap();
        (scale, origin)
    });
    let hair = power(-rng.i64(45..60));
    let segment = |_| {
        let [from, to] = [(); 2].map(|()| {
            axes.each_ref().map(|(scale, origin)| {
                let nudge = &hair * &Rational::from_i64(rng.i64(-2..3) / 2);
                &(&(origin + &Rational::from_i64(rng.i64(0..4))) + &nudge) * scale
            })
        });
        Curve::segment(from.into(), to.into()).unwrap()
    };
    (0..7).map(segment).collect()
}

#[test]
fn the_filter_never_changes_an_answer() {
    for seed in 0..120 {
        let curves = awkward(&mut Rng::with_seed(seed));
        let filtered = Arrangement::new(<Segments>::default(), &curves, FREE).unwrap();
        let exact = Arrangement::new(Segments::<Standard<BigInt, NoFilter>>::default(), &curves, FREE).unwrap();
        filtered.validate(FREE).unwrap();
        assert_eq!(filtered.summary(), exact.summary(), "seed {seed}");
        for (vertex, expected) in filtered.vertices().zip(exact.vertices()) {
            let (point, place) = (vertex.point(), expected.point().to_rationals());
            assert_eq!((&point.to_rationals(), vertex.curves()), (&place, expected.curves()));
            assert_eq!(point.to_floats(), place.each_ref().map(Rational::to_f64));
            for (bounds, value) in point.bounds.iter().zip(&place) {
                let [lo, hi] = [bounds.lo, bounds.hi].map(|end| Dyadic::from_f64(end).map(Rational::from));
                assert!(lo.map_or(bounds.lo < 0.0, |lo| lo <= *value) && hi.map_or(bounds.hi > 0.0, |hi| *value <= hi));
            }
        }
    }
}

#[test]
fn far_ends_do_not_move_a_line_in_the_view() {
    let (family, far) = (<Segments>::default(), BigInt::from(10).pow(400));
    let curve = Curve::segment((-&far, 2 * &far + 1), (far.clone(), -2 * &far + 1)).unwrap();
    let arc = family.split(&curve, FREE).unwrap().arcs.remove(0).0;
    let view = Rect { min: Point2 { x: -1.0, y: -1.0 }, max: Point2 { x: 1.0, y: 1.0 } };
    let polyline =
        family.flatten(&arc, family.end(&arc, Side::Start), family.end(&arc, Side::Finish), &view, 0.1, FREE).unwrap();
    assert_eq!((polyline.len(), polyline[0].x, polyline[3].x), (4, f64::NEG_INFINITY, f64::INFINITY));
    approx::assert_abs_diff_eq!(polyline[1], Point2 { x: -1.0, y: 3.0 }, epsilon = 1e-12);
    approx::assert_abs_diff_eq!(polyline[2], Point2 { x: 2.0, y: -3.0 }, epsilon = 1e-12);
}
