use std::collections::{BTreeMap, BTreeSet};
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex};

use super::*;
use crate::arrangement::{BoundaryKind, Direction, End, Side, intersections};
use crate::family::{Algebraic, SegmentPoint, Segments};
use crate::number::NoFilter;
use crate::real::{Kernel, Standard};
use crate::{Error, Stage};

/// The curves through each vertex, and along each bounded edge.
type Cells = (BTreeMap<Exact, Vec<usize>>, BTreeMap<[Exact; 2], Vec<usize>>);

fn brute_force(input: &[Straight]) -> Cells {
    let mut points = BTreeSet::new();
    for a in input {
        points.extend([a.from, a.to].into_iter().take(2 - usize::from(a.open)).map(exact));
        for b in input {
            let [u, v, w] = [(a.from, a.to), (b.from, b.to), (a.from, b.from)].map(|(p, q)| (q.0 - p.0, q.1 - p.1));
            let (turn, reach) = (u.0 * v.1 - u.1 * v.0, w.0 * v.1 - w.1 * v.0);
            if turn != 0 {
                let point = [(a.from.0, u.0), (a.from.1, u.1)]
                    .map(|(p, u)| Rational::ratio(p * turn + u * reach, turn).unwrap());
                points.extend(Some(point).filter(|point| holds(a, point) && holds(b, point)));
            }
        }
    }
    let mut cells = Cells::default();
    for (index, curve) in input.iter().enumerate() {
        let along: Vec<_> = points.iter().filter(|point| holds(curve, point)).collect();
        along.iter().for_each(|&point| cells.0.entry(point.clone()).or_default().push(index));
        along.windows(2).for_each(|ends| cells.1.entry([ends[0].clone(), ends[1].clone()]).or_default().push(index));
    }
    cells
}

fn cells<K: Kernel<Integer = BigInt>>(arrangement: &Arrangement<Segments<K>>) -> Cells {
    let at = SegmentPoint::to_rationals;
    let edges = arrangement.edges();
    (
        arrangement.vertices().map(|vertex| (at(vertex.point()), vertex.curves())).collect(),
        edges
            .filter_map(|edge| Some(([at(edge.source()?.point()), at(edge.target()?.point())], edge.curves())))
            .collect(),
    )
}

#[test]
fn agrees_with_brute_force_on_a_grid() {
    for seed in 0..1200 {
        let input = straights(&mut Rng::with_seed(seed), 12);
        let (expected, filtered) = (brute_force(&input), arrange::<Segments>(&curves(&input)));
        assert_eq!(cells(&filtered), expected, "{input:?}");
        assert_eq!(filtered.vertices().len(), expected.0.len());
        if seed % 4 == 0 {
            let unfiltered = arrange::<Segments<Standard<BigInt, NoFilter>>>(&curves(&input));
            assert_eq!((cells(&unfiltered), unfiltered.summary()), (expected, filtered.summary()), "{input:?}");
        }
    }
}

#[test]
fn nothing_leaves_one_face() {
    let arrangement = arrange::<Segments>(&[]);
    let summary = arrangement.summary();
    assert_eq!((summary.vertices, summary.edges, summary.faces, summary.unbounded_faces), (0, 0, 1, 1));
    assert_eq!(arrangement.faces().next().unwrap().boundaries().len(), 0);
}

#[test]
fn faces_know_their_holes_and_isolated_vertices() {
    let ring = |size: i32| [((-size, 0), (size, -size)), ((size, -size), (size, size)), ((size, size), (-size, 0))];
    let sides = ring(9).into_iter().chain(ring(3)).chain([((0, 0), (0, 0)), ((6, 0), (6, 0))]);
    let mut input: Vec<_> = sides.map(|(from, to)| Curve::segment(from, to).unwrap()).collect();
    input.push(Curve::line((20, 1), (20, 0)).unwrap());
    let arrangement = arrange::<Segments>(&input);
    let faces: Vec<_> = arrangement
        .faces()
        .map(|face| {
            let kinds: Vec<_> = face.boundaries().map(|cycle| (cycle.kind(), cycle.half_edges().count())).collect();
            (kinds, face.isolated_vertices().flat_map(|vertex| vertex.curves()).collect::<Vec<_>>())
        })
        .collect();
    use BoundaryKind::{Hole, Open, Outer};
    let expected = [
        (vec![(Open, 1), (Hole, 3)], vec![]),
        (vec![(Outer, 3), (Hole, 3)], vec![7]),
        (vec![(Outer, 3)], vec![6]),
        (vec![(Open, 1)], vec![]),
    ];
    assert_eq!(faces, expected);
    let line = arrangement.edges().next_back().unwrap();
    assert!(matches!((line.end(Side::Start), line.end(Side::Finish)), (End::Bottom(_), End::Top(_))));
    assert_eq!((line.left().id().index(), line.runs().collect()), (0, vec![(8, Direction::Backward)]));
    let summary = arrangement.summary();
    assert_eq!((summary.components, summary.unbounded_faces, summary.degrees), (5, 2, BTreeMap::from([(0, 2)])));
}

#[test]
fn intersections_are_the_shared_vertices() {
    for seed in 0..200 {
        let input = straights(&mut Rng::with_seed(seed), 10);
        let found = intersections(&<Segments>::default(), &curves(&input), FREE).unwrap();
        let found: Vec<_> = found.into_iter().map(|found| (found.point.to_rationals(), found.curves)).collect();
        assert_eq!(found, Vec::from_iter(brute_force(&input).0.into_iter().filter(|vertex| vertex.1.len() > 1)));
    }
    let node = intersections(&<Algebraic>::default(), &["y^2 = x^2 (x + 1)".parse().unwrap()], FREE).unwrap();
    assert_eq!(Vec::from_iter(node.into_iter().map(|found| found.curves)), [[0]]);
}

#[test]
fn asymptotes_and_a_line_at_one_x_part_the_faces() {
    let input = ["x y = 1", "x y = 2", "x y = -1", "x^2 y = 1", "x = 0"].map(|text| text.parse().unwrap());
    let summary = arrange::<Algebraic>(&input).summary();
    // Nine branches, of which three meet in pairs: at (1, 1), (1/2, 4) and (-1, 1).
    assert_eq!((summary.faces, summary.unbounded_faces, summary.degrees), (13, 13, BTreeMap::from([(4, 3)])));
}

#[test]
fn the_first_refused_curve_is_blamed() {
    let mut input = vec![Curve::segment((0, 0), (1, 1)).unwrap(); 3000];
    input[1400..].fill(Curve::circle((0, 0), 1).unwrap());
    let error = Arrangement::new(<Segments>::default(), &input, FREE).unwrap_err();
    assert!(
        matches!(&error, Error::Curve { index: 1400, source } if matches!(**source, Error::Unsupported(_))),
        "{error}"
    );
}

#[test]
fn the_sweep_reports_progress_and_stops() {
    let lines: Vec<Curve> = (0..40).map(|at| Curve::line((at, 0), (0, at * at + 1)).unwrap()).collect();
    let reports = Arc::new(Mutex::new(Vec::new()));
    let log = reports.clone();
    let control = Control::new().on_progress(move |progress| log.lock().unwrap().push(progress));
    Arrangement::new(<Segments>::default(), &lines, &control).unwrap();
    let reports = reports.lock().unwrap();
    for stage in [Stage::Split, Stage::Sweep] {
        let of_stage: Vec<_> = reports.iter().filter(|report| report.stage == stage).collect();
        assert!(of_stage.len() > 2 && of_stage.iter().all(|report| report.done <= report.total));
        assert!(of_stage.iter().any(|report| report.done == report.total));
    }
    let flag = Arc::new(AtomicBool::new(false));
    let control = Control::new().cancel_flag(flag.clone()).on_progress(move |progress| {
        flag.fetch_or(progress.stage == Stage::Sweep && progress.done > 100, std::sync::atomic::Ordering::Relaxed);
    });
    assert_eq!(Arrangement::new(<Segments>::default(), &lines, &control).unwrap_err(), Error::Cancelled);
}

#[test]
fn validation_finds_damage() {
    let sides = [((0, 0), (4, 4)), ((0, 4), (4, 0)), ((0, 0), (0, 4)), ((1, 2), (1, 2))];
    let sound = arrange::<Segments>(&sides.map(|(from, to)| Curve::segment(from, to).unwrap()));
    let damages: [fn(&mut Arrangement<Segments>); 6] = [
        |damaged| damaged.half_edges[0].next = damaged.half_edges[2].next,
        |damaged| damaged.half_edges[0].face ^= 1,
        |damaged| damaged.unbounded[1] = true,
        |damaged| damaged.points.swap(0, 1),
        |damaged| damaged.edges[0].track = damaged.edges[2].track,
        |damaged| damaged.points[2] = damaged.family.point(&Rational::from_i64(1), &Rational::from_i64(9)),
    ];
    for (index, damage) in damages.into_iter().enumerate() {
        let mut damaged = sound.clone();
        damage(&mut damaged);
        assert!(matches!(damaged.validate(FREE), Err(Error::Broken(_))), "damage {index}");
    }
}
