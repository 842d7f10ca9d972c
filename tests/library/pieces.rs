//! Bounded pieces in the algebraic family: Bézier curves, arcs and clipped curves; and polylines along arcs.

use zeroset::Control;
use zeroset::arrangement::{Arrangement, Geometry, Side};
use zeroset::family::{Curve, Segments};
use zeroset::number::{Point2, Rect};
use zeroset::real::DefaultKernel;

use crate::support::{Facts, arrange, facts, facts_of, parse};

fn facts_of_curves(curves: &[Curve]) -> Facts {
    facts(&arrange::<DefaultKernel>(curves))
}

fn shape(faces: usize, components: usize, degrees: &[(usize, usize)]) -> Facts {
    (faces, 1, components, degrees.iter().copied().collect())
}

type Controls = Vec<(f64, f64)>;

fn on_grid(random: &mut fastrand::Rng, count: usize) -> Controls {
    (0..count).map(|_| (f64::from(random.i32(-2..=2)), f64::from(random.i32(-2..=2)))).collect()
}

fn beziers(all: &[Controls]) -> Vec<Curve> {
    all.iter().map(|controls| Curve::bezier(controls.iter().copied()).unwrap()).collect()
}

/// De Casteljau's two halves, which are exact in floats for small integers.
fn halves(controls: &Controls) -> [Controls; 2] {
    let (mut level, mut first, mut second) = (controls.clone(), Vec::new(), Vec::new());
    while let (Some(&start), Some(&end)) = (level.first(), level.last()) {
        first.push(start);
        second.push(end);
        level = level.windows(2).map(|ends| (ends[0].0.midpoint(ends[1].0), ends[0].1.midpoint(ends[1].1))).collect();
    }
    [first, second]
}

#[test]
fn bezier_curves_are_their_halves_and_their_mirror_images() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..60 {
        let all: Vec<Controls> = [(); 3].map(|()| random.usize(1..=5)).map(|count| on_grid(&mut random, count)).into();
        let want = facts_of_curves(&beziers(&all));
        let halved: Vec<Controls> = all.iter().flat_map(halves).collect();
        assert_eq!(facts_of_curves(&beziers(&halved)), want, "{all:?} halved");
        assert_eq!(facts_of_curves(&beziers(&[&all[..], &halved[..2]].concat())), want, "{all:?} with halves");
        let turned: Vec<Controls> =
            all.iter().map(|controls| controls.iter().map(|&(x, y)| (y, x + y)).collect()).collect();
        assert_eq!(facts_of_curves(&beziers(&turned)), want, "{all:?} turned");
    }
}

#[test]
fn bezier_curves_that_double_back() {
    // It rises to about 7.1.
    let upright = ["bezier 0 0 0 20 0 -10 0 3", "segment -1 7 1 7", "segment -1 8 1 8"];
    assert_eq!(facts_of(&upright), shape(1, 2, &[(1, 6), (4, 1)]));
    // (t², t⁴) for t from −1 to 1 runs along a parabola and back.
    assert_eq!(facts_of(&["bezier 3 3 0 -3 -1 3 0 -3 3 3"]), shape(1, 1, &[(1, 2)]));
    assert_eq!(facts_of(&["bezier 0 0 4 4 -4 4 0 0"]), shape(2, 1, &[]));
}

#[test]
fn straight_pieces_agree_with_their_own_family() {
    let mut random = fastrand::Rng::with_seed(2);
    for _ in 0..100 {
        let piece = |random: &mut fastrand::Rng| {
            let ends = on_grid(random, 2);
            [Curve::segment, Curve::segment, Curve::ray, Curve::line][random.usize(0..4)](ends[0], ends[1]).ok()
        };
        let curves: Vec<Curve> = (0..8).filter_map(|_| piece(&mut random)).collect();
        let own = Arrangement::new(Segments::<DefaultKernel>::default(), &curves, &Control::new()).unwrap();
        assert_eq!(facts_of_curves(&curves), facts(&own), "{curves:?}");
    }
}

#[test]
fn circular_arcs_take_the_right_way_round() {
    let rim = [(5, 0), (3, 4), (0, 5), (-4, 3), (-5, 0), (-3, -4), (0, -5), (4, -3)];
    for (from, length) in (0..8).flat_map(|from| (2..8).map(move |length| (from, length))) {
        let spoke = |at: usize| Curve::segment((0, 0), rim[at % 8]).unwrap();
        for ends in [[from, from + length], [from + length, from]] {
            let arc = Curve::circular_arc(rim[ends[0] % 8], rim[(from + 1) % 8], rim[ends[1] % 8]).unwrap();
            let curves: Vec<Curve> = (0..8).map(spoke).chain([arc]).collect();
            assert_eq!(facts_of_curves(&curves).0, 1 + length, "{ends:?}");
        }
    }
}

#[test]
fn clipped_curves() {
    let clipped = |text: &str, min: (i32, i32), max: (i32, i32)| {
        facts_of_curves(&[Curve::clipped(text.parse().unwrap(), min, max).unwrap()])
    };
    assert_eq!(clipped("x^2+y^2-25", (-4, -4), (4, 4)), shape(1, 4, &[(1, 8)]));
    assert_eq!(clipped("x^2+y^2-25", (-5, -5), (5, 5)), shape(2, 1, &[]));
    assert_eq!(clipped("x^2+y^2-25", (-3, -4), (3, 4)), shape(1, 4, &[(0, 4)]));
    assert_eq!(clipped("x*y*(x*y-1)*(y-2)", (-2, -2), (2, 2)), shape(1, 2, &[(1, 8), (3, 2), (4, 1)]));
    assert_eq!(clipped("y^2-x^2*(x-1)", (-1, -1), (1, 1)), shape(1, 2, &[(0, 2)]));
}

#[test]
fn arcs_by_index() {
    let arc = |text: &str, index: usize, from: i32, to: i32| {
        Curve::algebraic_arc(text.parse().unwrap(), index, from, to).unwrap()
    };
    let halves = [arc("x^2+y^2-2", 0, -2, 2), arc("x^2+y^2-2", 1, -2, 2)];
    assert_eq!(facts_of_curves(&halves), shape(2, 1, &[]));
    assert_eq!(facts_of_curves(&[arc("x^2+y^2-2", 1, 0, 1), arc("x^2+y^2-2", 2, -1, 1)]), shape(1, 1, &[(1, 2)]));
    // The lowest root of y³ − 3y = x jumps at x = 2.
    assert_eq!(facts_of_curves(&[arc("y^3-3*y-x", 0, -5, 5)]), shape(1, 2, &[(1, 4)]));
    assert_eq!(facts_of_curves(&[arc("x*y-1", 0, -1, 1)]), shape(1, 2, &[(1, 2)]));
}

fn distance(point: Point2, [a, b]: [Point2; 2]) -> f64 {
    let (dx, dy) = (b.x - a.x, b.y - a.y);
    let along = (((point.x - a.x) * dx + (point.y - a.y) * dy) / (dx * dx + dy * dy)).clamp(0.0, 1.0);
    (a.x + along * dx - point.x).hypot(a.y + along * dy - point.y)
}

#[test]
fn polylines_keep_their_tolerance() {
    let view = Rect { min: Point2 { x: -3.0, y: -3.0 }, max: Point2 { x: 3.0, y: 3.0 } };
    type Height = fn(f64) -> f64;
    let graphs: [(&str, Height); 3] = [
        ("x*y-1", |x| 1.0 / x),
        ("y*(1+10^6*(x-1)^2)-2", |x| 2.0 / (1.0 + 1e6 * (x - 1.0).powi(2))),
        ("y^3-x^2", |x| (x * x).cbrt()),
    ];
    for ((text, graph), tolerance) in graphs.into_iter().flat_map(|graph| [(graph, 1e-2), (graph, 1e-4)]) {
        let arrangement = arrange::<DefaultKernel>(&parse::<DefaultKernel>(&[text]));
        let polylines: Vec<Vec<Point2>> = arrangement
            .edges()
            .map(|edge| {
                arrangement
                    .family()
                    .flatten(
                        edge.arc(),
                        edge.end(Side::Start),
                        edge.end(Side::Finish),
                        &view,
                        tolerance,
                        &Control::new(),
                    )
                    .unwrap()
            })
            .collect();
        assert!(polylines.iter().map(Vec::len).sum::<usize>() < 3000, "{text} takes too many points");
        for x in (-3000..3000).map(|step| f64::from(step) / 1000.0).filter(|&x| graph(x).abs() <= 3.0) {
            let chords = polylines.iter().flat_map(|line| line.windows(2));
            let nearest = chords
                .map(|ends| distance(Point2 { x, y: graph(x) }, [ends[0], ends[1]]))
                .fold(f64::INFINITY, f64::min);
            assert!(nearest <= tolerance, "{text} at {x}: {nearest}");
        }
    }
}
