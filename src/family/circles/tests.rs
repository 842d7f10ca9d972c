use std::f64::consts::SQRT_2;

use fastrand::Rng;

use super::Circles;
use super::surd::floor_root;
use crate::arrangement::{Arrangement, Direction, Family, Geometry, Side};
use crate::family::{Algebraic, Coordinates, Curve};
use crate::number::{BigInt, Dyadic, Integer, NoFilter, Point2, Rational, Rect, Ring};
use crate::real::{AlgebraicReal, Standard};
use crate::{Control, Error};

const FREE: &Control = &Control::new();

type Unfiltered = Circles<Standard<BigInt, NoFilter>>;

fn arranged<F: Family<Curve = Curve> + Default>(curves: &[Curve]) -> Arrangement<F> {
    let arrangement = Arrangement::new(F::default(), curves, FREE).unwrap();
    arrangement.validate(FREE).unwrap();
    arrangement
}

/// Curves on a small grid, which is multiplied by `scale` and moved by `offset`. Radius 5 meets many grid points.
fn on_grid(seed: u64, scale: &Rational, offset: &Rational) -> Vec<Curve> {
    let random = &mut Rng::with_seed(seed);
    let size = [2, 3, 4, 9][random.usize(..4)];
    let curve = |random: &mut Rng| {
        let mut coordinate = || &(&Rational::from_i64(random.i64(0..=size)) * scale) + offset;
        let [a, b, c] = std::array::from_fn(|_| (coordinate(), coordinate()));
        match random.u8(..3) {
            0 => Curve::circle(a, &Rational::from_i64([0, 1, 1, 2, 2, 3, 5, 5][random.usize(..8)]) * scale).ok(),
            1 => Curve::circular_arc(a, b, c).ok(),
            _ => Curve::segment(a, b).ok(),
        }
    };
    let mut curves: Vec<_> = (0..random.usize(2..14)).filter_map(|_| curve(random)).collect();
    curves.extend(curves.first().cloned().filter(|_| random.bool()));
    curves
}

fn plain_grid(seed: u64) -> Vec<Curve> {
    on_grid(seed, &Rational::from_i64(1), &Rational::from_i64(0))
}

/// The curves through each vertex, and each edge's ends and curves with their directions.
fn structure<F: Family>(arrangement: &Arrangement<F>) -> impl PartialEq + std::fmt::Debug + use<F> {
    let vertices: Vec<_> = arrangement.vertices().map(|vertex| vertex.curves()).collect();
    let edges = arrangement.edges().map(|edge| {
        let mut runs: Vec<_> = edge.runs().map(|(curve, way)| (curve, way == Direction::Forward)).collect();
        runs.sort_unstable();
        ([edge.source(), edge.target()].map(|end| end.map(|vertex| vertex.id())), runs)
    });
    (arrangement.summary(), vertices, edges.collect::<Vec<_>>())
}

fn text<F: Family>(arrangement: &Arrangement<F>) -> String {
    format!("{:?}", structure(arrangement))
}

fn places<F: Geometry>(arrangement: &Arrangement<F>) -> Vec<Point2> {
    arrangement.vertices().map(|vertex| arrangement.family().approximate(vertex.point(), FREE).unwrap()).collect()
}

#[test]
fn agrees_with_exact_arithmetic_and_the_algebraic_family() {
    for seed in 0..400 {
        let curves = plain_grid(seed);
        let (fast, exact) = (arranged::<Circles>(&curves), arranged::<Unfiltered>(&curves));
        assert_eq!((text(&fast), places(&fast)), (text(&exact), places(&exact)), "seed {seed}");
        if seed % 2 == 0 {
            let general = arranged::<Algebraic>(&curves);
            assert_eq!((text(&fast), places(&fast)), (text(&general), places(&general)), "seed {seed}");
        }
    }
}

#[test]
fn the_filter_survives_cancellation_overflow_and_underflow() {
    let power = |exponent| Rational::from(Dyadic::power_of_two(exponent));
    let (zero, third) = (Rational::from_i64(0), Rational::ratio(1, 3).unwrap());
    let scales = [-1200, -1070, -535, -268, 254, 510, 1021, 1500].map(|exponent| (power(exponent), zero.clone()));
    let offsets = [20, 45, 52, 70].map(|exponent| (third.clone(), &power(exponent) + &third));
    for (case, (scale, offset)) in scales.iter().chain(&offsets).enumerate() {
        for seed in (0..8).map(|round| 8 * case as u64 + round) {
            let [plain, moved] = [plain_grid(seed), on_grid(seed, scale, offset)].map(|it| arranged::<Circles>(&it));
            assert_eq!(text(&plain), text(&moved), "seed {seed}");
        }
    }
}

#[test]
fn a_near_tangency_is_told_from_a_tangency() {
    for (nudge, faces, components) in [(-1, 3, 2), (0, 3, 1), (1, 4, 1)] {
        let radius = &Rational::from_i64(2) + &Dyadic::new(BigInt::from(nudge), -200).into();
        let curves = [Curve::circle((0, 0), 3).unwrap(), Curve::circle((3, 4), radius).unwrap()];
        let summary = arranged::<Circles>(&curves).summary();
        assert_eq!((summary.faces, summary.components), (faces, components));
    }
}

#[test]
fn coordinates_enclosures_and_points_between_agree() {
    let family = <Circles>::default();
    for seed in 0..25 {
        let arrangement = arranged::<Circles>(&plain_grid(seed));
        for edge in arrangement.edges() {
            let [from, to] = [Side::Start, Side::Finish].map(|side| edge.end(side));
            let inner = family.point_between(edge.arc(), from, to, FREE).unwrap();
            assert_eq!(arrangement.locate(&inner, FREE), Ok(crate::arrangement::Cell::Edge(edge.id())));
            for point in [from.finite().unwrap(), &inner] {
                let (reals, Point2 { x, y }) =
                    (family.coordinates(point, FREE).unwrap(), family.approximate(point, FREE).unwrap());
                assert_eq!(reals.each_ref().map(|real| real.to_f64(FREE).unwrap()), [x, y]);
                for (real, interval) in reals.iter().zip(family.enclose(point, 90, FREE).unwrap()) {
                    assert!(interval.is_within(90));
                    let [lo, hi] =
                        [interval.lo, interval.hi].map(|end| real.compare_rational(&end.into(), FREE).unwrap());
                    assert!(lo.is_ge() && hi.is_le());
                }
            }
        }
    }
}

fn polylines(curve: Curve, tolerance: f64) -> Vec<Vec<Point2>> {
    let (family, corner) = (<Circles>::default(), |at| Point2 { x: at, y: at });
    let view = Rect { min: corner(-2.0), max: corner(2.0) };
    let arcs = family.split(&curve, FREE).unwrap().arcs;
    let flat =
        |arc| family.flatten(arc, family.end(arc, Side::Start), family.end(arc, Side::Finish), &view, tolerance, FREE);
    arcs.iter().map(|(arc, _)| flat(arc).unwrap()).collect()
}

#[test]
fn polylines_keep_the_tolerance() {
    for polyline in polylines(Curve::circular_arc((1, 1), (-1, 1), (1, -1)).unwrap(), 1e-4) {
        assert!(polyline.len() < 400);
        for pair in polyline.windows(2) {
            let middle = (pair[0].x + pair[1].x).hypot(pair[0].y + pair[1].y) / 2.0;
            assert!(pair[0].x < pair[1].x && (pair[0].x.hypot(pair[0].y) - SQRT_2).abs() < 1e-6);
            assert!(SQRT_2 - middle < 1e-4);
        }
    }
    // Within the view, this circle is the line 3x + 4y = 0, and so is the segment.
    let far = |times: i64| BigInt::from(times).shifted(300);
    let circle = Curve::circle((far(3), far(4)), far(5)).unwrap();
    for curve in [circle, Curve::segment((far(-4), far(3)), (far(4), far(-3))).unwrap()] {
        let polyline = polylines(curve, 1e-6).swap_remove(0);
        let crossing: Vec<_> = polyline.windows(2).filter(|pair| pair[0].x < 2.0 && pair[1].x > -2.0).collect();
        assert!(polyline.len() < 5000 && !crossing.is_empty());
        assert!(crossing.concat().iter().all(|point| (3.0 * point.x + 4.0 * point.y).abs() < 5e-6));
    }
}

#[test]
fn other_curves_are_refused_with_their_family() {
    for (curve, name) in [(Curve::line((0, 0), (1, 1)), "`Segments`"), (Curve::bezier([(0, 0)]), "`Algebraic`")] {
        let curve = curve.unwrap();
        assert!(!<Circles>::covers(&curve));
        assert!(
            matches!(<Circles>::default().split(&curve, FREE), Err(Error::Unsupported(text)) if text.contains(name))
        );
    }
}

#[test]
fn integer_roots_round_down() {
    let random = &mut Rng::with_seed(1);
    for _ in 0..2000 {
        let words = [(); 5].map(|()| [0, u64::MAX, random.u64(..)][random.usize(..3)]);
        let root = BigInt::from_words(false, &words).shifted(-random.i64(0..320));
        for square in [root.power(2), root.power(2) + &root, root.power(2) + &root * 2] {
            assert_eq!(floor_root(&square), root);
        }
    }
}
