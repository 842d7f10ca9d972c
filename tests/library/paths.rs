//! The family `Paths`: its filters against exact arithmetic, and all of it against the algebraic family.

use fastrand::Rng;
use zeroset::arrangement::{Arrangement, FillRule, Geometry, Region};
use zeroset::family::{Algebraic, Curve, Paths, curves};
use zeroset::number::{BigInt, NoFilter, Point2};
use zeroset::real::{Kernel, Standard};
use zeroset::{Control, conformance};

use crate::support::facts;

const FREE: &Control = &Control::new();

/// How many cases a property gets. `ZEROSET_PATH_CASES` multiplies them.
pub fn cases(quick: u64) -> std::ops::Range<u64> {
    0..quick * std::env::var("ZEROSET_PATH_CASES").map_or(1, |times| times.parse().unwrap())
}

fn parse(lines: &[&str]) -> Vec<Curve> {
    lines.iter().map(|line| line.parse().unwrap()).collect()
}

/// The control points of a part of a curve. They are exact for short dyadic numbers.
fn part(controls: &[[f64; 2]], [from, to]: [f64; 2]) -> Vec<[f64; 2]> {
    let blossom = |count: usize| {
        let mut row = controls.to_vec();
        for round in 1..controls.len() {
            let t = if round <= count { to } else { from };
            row = row.windows(2).map(|pair| [0, 1].map(|axis| (1.0 - t) * pair[0][axis] + t * pair[1][axis])).collect();
        }
        row[0]
    };
    (0..controls.len()).map(blossom).collect()
}

/// A few curves on a small grid, with copies that are exact, partial, mirrored, or off by a few floats.
fn awkward(random: &mut Rng) -> Vec<Curve> {
    let (mut all, mut last, count) = (Vec::new(), vec![[0.0, 0.0], [2.0, 4.0], [4.0, 0.0]], random.usize(2..=4));
    let point = |random: &mut Rng| [0; 2].map(|_| f64::from(random.i32(0..=4)));
    while all.len() < count {
        let eighth = |random: &mut Rng| f64::from(random.i32(0..=8)) / 8.0;
        let (hair, at) = (0.5_f64.powi(random.i32(20..52)), random.usize(..last.len()));
        match random.usize(..11) {
            0 => last = part(&last, [eighth(random), eighth(random)]),
            1 => last[at][random.usize(..2)] += hair,
            2 => last.iter_mut().for_each(|control| control[1] = 4.0 - control[1]),
            // A tangent.
            3 => {
                let tangent = part(&last, [eighth(random), 1.0]);
                last = part(&[tangent[0], tangent[1]], [-1.0, 2.0]);
            }
            4 => {
                all.extend(curves::circular_arc(point(random), point(random), point(random)));
                continue;
            }
            5 => {
                all.extend(curves::circle(point(random), random.i32(0..=2)));
                continue;
            }
            6 => {
                let weights = [1, random.i32(-1..=3), random.i32(1..=3)];
                all.extend(curves::rational_bezier(weights.map(|weight| (point(random), weight))));
                continue;
            }
            _ => last = (0..random.usize(2..=4)).map(|_| point(random)).collect(),
        }
        all.extend(if let [from, to] = last[..] { curves::segment(from, to) } else { curves::bezier(&last) });
    }
    all
}

/// Each vertex with its position and curves, and each edge with its ends, faces and runs.
fn cells<K: Kernel<Integer = BigInt>>(curves: &[Curve]) -> String {
    let arrangement = Arrangement::new(Paths::<K>::default(), curves, FREE).unwrap();
    let vertices = arrangement.vertices().map(|vertex| format!("{:?}{:?}", vertex.point(), vertex.curves()));
    let edges = arrangement.edges().map(|edge| {
        format!("{:?}", (edge.source(), edge.target(), edge.left(), edge.right(), Vec::from_iter(edge.runs())))
    });
    vertices.chain(edges).collect()
}

#[test]
fn the_filters_agree_with_exact_arithmetic() {
    for seed in cases(40) {
        let curves = awkward(&mut Rng::with_seed(seed));
        let given = Vec::from_iter(curves.iter().map(Curve::to_string));
        assert_eq!(cells::<Standard>(&curves), cells::<Standard<BigInt, NoFilter>>(&curves), "{given:?}");
    }
}

#[test]
fn it_agrees_with_the_algebraic_family() {
    for seed in cases(30) {
        let curves = awkward(&mut Rng::with_seed(1_000_000 + seed));
        let ours = Arrangement::new(<Paths>::default(), &curves, FREE).unwrap();
        let theirs = Arrangement::new(<Algebraic>::default(), &curves, FREE).unwrap();
        assert_eq!(facts(&ours), facts(&theirs), "{:?}", Vec::from_iter(curves.iter().map(Curve::to_string)));
    }
}

#[test]
fn it_conforms() {
    let sets: [&[&str]; 4] = [
        // A loop, a cusp, and a tangent.
        &["bezier 0 0 6 4 -2 4 4 0", "bezier 0 0 4 4 0 4 4 0", "segment 0 3 4 3"],
        // One parabola twice, and a curve that goes up and down a vertical line.
        &["bezier 0 0 2 4 4 0", "bezier 1 3/2 2 5/2 3 3/2", "bezier 1 0 1 6 1 1", "segment 1 1 1 5"],
        &["circle 0 0 1", "arc 1 0 0 1 -1 0", "segment 1 -1/3 1 1", "circle 2 0 1"],
        // A straight cubic that stands still at its start, and one that doubles back.
        &["bezier 0 0 0 0 1 1 3 3", "bezier 0 0 4 4 1 1", "segment 1/3 1/3 2 0", "bezier 2 2"],
    ];
    for set in sets {
        conformance::geometry(&<Paths>::default(), &parse(set), FREE)
            .unwrap_or_else(|error| panic!("{set:?}: {error}"));
    }
    let refusal = Arrangement::new(<Paths>::default(), &parse(&["line 0 0 1 1"]), FREE).unwrap_err();
    assert!(refusal.to_string().contains("use `Algebraic`"));
}

#[test]
fn each_edge_knows_its_parameters() {
    let mut random = Rng::with_seed(7);
    for _ in cases(6) {
        let mut given: Vec<Vec<[f64; 2]>> =
            [2, 3, 4].map(|count| (0..count).map(|_| [0; 2].map(|_| f64::from(random.i32(0..9)))).collect()).into();
        given.push(part(&given[2], [0.75, 0.25]));
        let curves: Vec<_> = given.iter().map(|controls| curves::bezier(controls).unwrap()).collect();
        let arrangement = Arrangement::new(<Paths>::default(), &curves, FREE).unwrap();
        let mut covered = [0.0; 4];
        for edge in arrangement.edges() {
            for range in edge.ranges(FREE).unwrap() {
                covered[range.curve] += (range.target - range.source).abs();
                for (t, end) in [(range.source, edge.source()), (range.target, edge.target())] {
                    let Point2 { x, y } = arrangement.family().approximate(end.unwrap().point(), FREE).unwrap();
                    let there = part(&given[range.curve], [t, t])[0];
                    assert!((there[0] - x).hypot(there[1] - y) < 1e-10, "{given:?}");
                }
            }
        }
        // A curve that is one point has no edge.
        let lengths = given.iter().map(|controls| f64::from(u8::from(controls.iter().any(|at| *at != controls[0]))));
        assert!(
            covered.iter().zip(lengths).all(|(total, want)| (total - want).abs() < 1e-11),
            "{given:?}: {covered:?}"
        );
    }
}

#[test]
fn a_region_knows_its_curves_and_its_measures() {
    let region =
        |lines: &[&str]| Region::from_paths(<Paths>::default(), &parse(lines), FillRule::NonZero, FREE).unwrap();
    let (disc, wedge) = (region(&["circle 0 0 2"]), region(&["segment 0 0 5 0", "segment 5 0 5 5", "segment 5 5 0 0"]));
    let mut sector = disc.intersection(&wedge, FREE).unwrap();
    // Combining it with what it was made from adds no curves.
    for _ in 0..3 {
        sector = sector.union(&sector.intersection(&disc, FREE).unwrap(), FREE).unwrap();
    }
    let ranges = sector.boundary().edges().flat_map(|edge| edge.ranges(FREE).unwrap());
    let found: Vec<_> = ranges.map(|it| format!("{} {:.9} {:.9}", it.curve, it.source, it.target)).collect();
    assert_eq!(found, ["1 0.000000000 0.400000000", "3 1.000000000 0.717157288", "0 0.125000000 0.000000000"]);
    assert_eq!(sector.boundary().curve_count(), 4);

    let quarter = std::f64::consts::FRAC_PI_2;
    assert!((sector.area(1e-7, FREE).unwrap() - quarter).abs() < 1e-7);
    assert!((sector.perimeter(1e-7, FREE).unwrap() - 4.0 - quarter).abs() < 1e-7);
    let corner = disc.bounding_box(1e-6, FREE).unwrap().unwrap().max;
    assert!((corner.x - 2.0).abs() < 1e-6 && (corner.y - 2.0).abs() < 1e-6);
    assert!(disc.complement().area(1.0, FREE).is_err());

    let lemniscate = zeroset::arrange(["(x^2 + y^2)^2 = x^2 - y^2"]).unwrap();
    let lobe = lemniscate.faces().find(|face| face.is_bounded()).unwrap();
    assert!((lobe.area(1e-4, FREE).unwrap() - 0.5).abs() < 1e-4);
}

#[test]
fn a_rational_bezier_is_its_conic() {
    // A quarter, a half and three quarters of the ellipse x² + 4y² = 4.
    let arcs = [
        [((2, 0), 1), ((2, 1), 1), ((0, 1), 2)],
        [((2, 0), 1), ((0, 1), 0), ((-2, 0), 1)],
        [((2, 0), 1), ((2, 1), -1), ((0, 1), 2)],
    ];
    for controls in arcs {
        let arc = curves::rational_bezier(controls).unwrap();
        assert_eq!(arc.to_string().parse(), Ok(arc.clone()));
        let both = Arrangement::new(<Algebraic>::default(), &[arc, "x^2 + 4y^2 = 4".parse().unwrap()], FREE).unwrap();
        assert_eq!(facts(&both), (2, 1, 1, [].into()));
    }
    for weights in [[0, 1, 1], [1, -1, 1]] {
        assert!(curves::rational_bezier([(0, 0), (1, 1), (2, 0)].into_iter().zip(weights)).is_err());
    }
}

#[test]
fn weights_of_very_different_sizes_change_nothing() {
    // A parabola whose parameter does all its moving within 10⁻²⁰ of 1.
    let curves = parse(&["rational 0 0 1  2 4 1e-20  4 0 1e-40", "segment 4 0 0 0"]);
    let region = Region::from_paths(<Paths>::default(), &curves, FillRule::NonZero, FREE).unwrap();
    assert!((region.area(1e-3, FREE).unwrap() - 16.0 / 3.0).abs() < 1e-3);
}
