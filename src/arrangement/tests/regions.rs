use super::*;
use crate::Error;
use crate::arrangement::clip::distance;
use crate::arrangement::{Cell, Containment, FillRule, Region};
use crate::family::{Algebraic, Segments};
use crate::number::{IntoRational, Point2, Rect, Sign};

const VIEW: Rect = Rect { min: Point2 { x: -1.0, y: -1.0 }, max: Point2 { x: 3.0, y: 2.0 } };

fn sides<T: Copy>(ring: &[T]) -> impl Iterator<Item = (T, T)> {
    ring.iter().copied().zip(ring.iter().copied().cycle().skip(1))
}

fn area(rings: &[Vec<Point2>]) -> f64 {
    rings.iter().flat_map(|ring| sides(ring)).map(|(a, b)| (a.x * b.y - a.y * b.x) / 2.0).sum()
}

/// The winding number of polygons around a point, unless that is within `margin` of them.
fn winding(rings: &[Vec<Point2>], at: Point2, margin: f64) -> Option<i32> {
    let turn = |(a, b): (Point2, Point2)| {
        let left = (b.x - a.x) * (at.y - a.y) > (b.y - a.y) * (at.x - a.x);
        let rise = i32::from(b.y > at.y) - i32::from(a.y > at.y);
        (distance(at, a, b) > margin).then_some(if left == (rise > 0) { rise } else { 0 })
    };
    rings.iter().flat_map(|ring| sides(ring)).map(turn).sum()
}

fn random_point(rng: &mut Rng) -> Point2 {
    Point2 { x: rng.f64() * 4.0 - 1.0, y: rng.f64() * 3.0 - 1.0 }
}

fn exactly<F: BuiltIn>(at: Point2) -> F::Point {
    F::default().point(&at.x.into_rational().unwrap(), &at.y.into_rational().unwrap())
}

/// Checks the four operations and the complement against `inside`, which knows the operands unless it is unsure.
fn check_operations<F: BuiltIn>(
    [a, b]: [&Region<F>; 2],
    inside: impl Fn(usize, Point2) -> Option<bool>,
    rng: &mut Rng,
) {
    type Truth = fn(bool, bool) -> bool;
    let results: [(_, Truth); 5] = [
        (a.union(b, FREE), |a, b| a || b),
        (a.intersection(b, FREE), |a, b| a && b),
        (a.difference(b, FREE), |a, b| a && !b),
        (a.xor(b, FREE), |a, b| a != b),
        (Ok(a.complement()), |a, _| !a),
    ];
    let results = results.map(|(region, truth)| (region.unwrap(), truth));
    for (region, truth) in &results {
        region.boundary().validate(FREE).unwrap();
        assert!(
            region
                .boundary()
                .edges()
                .all(|edge| region.has_face(edge.left().id()) != region.has_face(edge.right().id()))
        );
        assert!(region.boundary().vertices().all(|vertex| vertex.degree() > 0));
        let mut pictures = vec![region.paths_in(&VIEW, 0.01, FREE).unwrap()];
        assert_eq!(region.paths(0.01, FREE).map(|paths| pictures.push(paths)).is_ok(), region.is_bounded());
        for _ in 0..20 {
            let at = random_point(rng);
            let (Some(first), Some(second)) = (inside(0, at), inside(1, at)) else { continue };
            let expected = truth(first, second);
            let found = region.locate(&exactly::<F>(at), FREE).unwrap();
            assert_eq!(found, if expected { Containment::Inside } else { Containment::Outside });
            assert!(
                pictures.iter().all(|rings| winding(rings, at, 0.02).is_none_or(|turns| turns == i32::from(expected)))
            );
        }
    }
    let [union, common, difference, ..] = results.map(|result| result.0);
    assert!(union.contains(a, FREE).unwrap() && b.contains(&common, FREE).unwrap());
    assert_eq!(b.contains(a, FREE), Ok(difference.is_empty()));
    assert!(difference.union(&common, FREE).unwrap().xor(a, FREE).unwrap().is_empty());
}

/// Two regions of random closed Bézier paths of some degree, against the winding numbers of fine polygons.
fn check_paths<F: BuiltIn>(rng: &mut Rng, most_corners: usize, degree: usize) {
    let operands = [(); 2].map(|()| {
        let rule = if rng.bool() { FillRule::NonZero } else { FillRule::EvenOdd };
        let count = rng.usize(2..=most_corners);
        let mut grid = |_| (f64::from(rng.i32(-2..4)), f64::from(rng.i32(-1..3)));
        let corners: Vec<_> = (0..count).map(&mut grid).collect();
        let (mut curves, mut polygon) = (Vec::new(), Vec::new());
        for (from, to) in sides(&corners) {
            let controls: Vec<_> = [from].into_iter().chain((1..degree).map(&mut grid)).chain([to]).collect();
            let steps = if degree == 1 { 1 } else { 100 };
            polygon.extend((0..steps).map(|step| {
                let (t, mut row) = (f64::from(step) / f64::from(steps), controls.clone());
                while row.len() > 1 {
                    row = row
                        .windows(2)
                        .map(|p| (p[0].0 + t * (p[1].0 - p[0].0), p[0].1 + t * (p[1].1 - p[0].1)))
                        .collect();
                }
                Point2 { x: row[0].0, y: row[0].1 }
            }));
            curves.push(if degree == 1 { Curve::segment(from, to) } else { Curve::bezier(controls) }.unwrap());
        }
        (Region::from_paths(F::default(), &curves, rule, FREE).unwrap(), rule, [polygon])
    });
    let inside = |side: usize, at| {
        let (_, rule, polygon) = &operands[side];
        winding(polygon, at, 0.01).map(|turns| if *rule == FillRule::NonZero { turns != 0 } else { turns % 2 != 0 })
    };
    check_operations([&operands[0].0, &operands[1].0], inside, rng);
}

#[test]
fn operations_on_polygons_agree_with_membership() {
    (0..150).for_each(|seed| check_paths::<Segments>(&mut Rng::with_seed(seed), 9, 1));
}

#[test]
fn operations_on_bezier_paths_agree_with_membership() {
    (0..12).for_each(|seed| check_paths::<Algebraic>(&mut Rng::with_seed(seed), 3, 1 + seed as usize % 3));
}

#[test]
fn operations_on_inequalities_agree_with_signs() {
    for seed in 0..30 {
        let rng = &mut Rng::with_seed(seed);
        let systems = [(); 2].map(|()| polynomials(rng, 2));
        let holds = |side: usize, [x, y]: Exact| systems[side].iter().all(|f| f.sign_at(&x, &y) == Sign::Positive);
        let [a, b] = [0, 1].map(|side| {
            let arrangement = arrange::<Algebraic>(&zero_sets(&systems[side]));
            Region::from_faces(&arrangement, |face| Ok(holds(side, face.point_inside(FREE)?)), FREE).unwrap()
        });
        check_operations(
            [&a, &b],
            |side, at| Some(holds(side, [at.x, at.y].map(|value| value.into_rational().unwrap()))),
            rng,
        );
    }
}

fn check_faces_tile_the_view<F: BuiltIn>(input: &[Curve], tolerance: f64, rng: &mut Rng) {
    let arrangement = arrange::<F>(input);
    let pictures = arrangement.face_data(|face| face.polygons(&VIEW, tolerance, FREE).unwrap());
    // A face may take finer polylines than its neighbour, so slivers along the edges may be missing or doubled.
    let slack = 1e-9 + 4.0 * tolerance * arrangement.edges().len() as f64;
    assert!((pictures.values().iter().map(|rings| area(rings)).sum::<f64>() - 12.0).abs() < slack, "{input:?}");
    let in_view = |at: &Point2| (-1.0..=3.0).contains(&at.x) && (-1.0..=2.0).contains(&at.y);
    assert!(pictures.values().iter().flatten().flatten().all(in_view));
    for _ in 0..10 {
        let at = random_point(rng);
        let cell = arrangement.locate(&exactly::<F>(at), FREE).unwrap();
        for face in arrangement.faces().map(|face| face.id()) {
            let expected = i32::from(cell == Cell::Face(face));
            assert!(winding(&pictures[face], at, 2.0 * tolerance).is_none_or(|turns| turns == expected), "{input:?}");
        }
    }
}

#[test]
fn faces_tile_the_view() {
    for seed in 0..300 {
        let rng = &mut Rng::with_seed(seed);
        check_faces_tile_the_view::<Segments>(&curves(&straights(rng, 9)), 1e-9, rng);
        if seed < 40 {
            check_faces_tile_the_view::<Algebraic>(
                &zero_sets(&polynomials(rng, 4)),
                [1e-3, 0.5][seed as usize % 2],
                rng,
            );
        }
    }
}

fn polygon(corners: &[(i32, i32)]) -> Vec<Curve> {
    sides(corners).map(|(from, to)| Curve::segment(from, to).unwrap()).collect()
}

fn filled(curves: &[Curve], rule: FillRule) -> crate::Result<Region<Segments>> {
    Region::from_paths(Segments::default(), curves, rule, FREE)
}

#[test]
fn a_region_keeps_only_its_boundary() {
    let square = |x| filled(&polygon(&[(x, 0), (x + 2, 0), (x + 2, 2), (x, 2)]), FillRule::NonZero).unwrap();
    assert!(square(0).intersection(&square(2), FREE).unwrap().is_empty());
    let union = square(0).union(&square(2), FREE).unwrap();
    assert_eq!((union.boundary().edges().len(), area(&union.paths(1.0, FREE).unwrap())), (6, 8.0));
    let at = |x| union.locate(&exactly::<Segments>(Point2 { x, y: 1.0 }), FREE).unwrap();
    assert_eq!([2.0, 4.0, 5.0].map(at), [Containment::Inside, Containment::Boundary, Containment::Outside]);
    let touching = filled(&polygon(&[(1, 0), (2, 1), (1, 2), (0, 1)]), FillRule::NonZero).unwrap();
    assert_eq!(square(0).union(&touching, FREE).unwrap().boundary().edges().len(), 4);
}

#[test]
fn open_paths_are_refused() {
    let blamed = |curves: &[Curve], rule| match filled(curves, rule) {
        Err(Error::Curve { index, source }) if matches!(*source, Error::Invalid(_)) => Some(index),
        other => other.map(|_| None).unwrap(),
    };
    let mut curves = polygon(&[(0, 0), (4, 0), (0, 4)]);
    curves.push(Curve::segment((1, 0), (1, 1)).unwrap());
    assert_eq!([FillRule::NonZero, FillRule::EvenOdd].map(|rule| blamed(&curves, rule)), [Some(3); 2]);
    curves[3] = Curve::line((1, 0), (1, 1)).unwrap();
    assert_eq!(blamed(&curves, FillRule::EvenOdd), Some(3));
    curves.pop();
    curves[0] = Curve::segment((4, 0), (0, 0)).unwrap();
    assert_eq!([FillRule::NonZero, FillRule::EvenOdd].map(|rule| blamed(&curves, rule)), [Some(0), None]);
}

#[test]
fn bad_views_and_tolerances_are_refused() {
    let region = filled(&polygon(&[(0, 0), (4, 0), (0, 4)]), FillRule::NonZero).unwrap();
    let refused = |result| matches!(result, Err(Error::Invalid(_)));
    for tolerance in [0.0, -1.0, f64::NAN, f64::INFINITY] {
        assert!(refused(region.paths(tolerance, FREE)) && refused(region.paths_in(&VIEW, tolerance, FREE)));
    }
    for x in [-1.0, f64::NAN, f64::INFINITY] {
        assert!(refused(region.paths_in(&Rect { max: Point2 { x, y: 1.0 }, ..VIEW }, 1.0, FREE)));
    }
    assert!(refused(region.complement().paths(1.0, FREE)));
}

#[test]
fn a_huge_region_is_clipped_well() {
    let far = |sign: i32| BigInt::from(sign) << 2000_u32;
    let corners = [(-1, -1), (1, -1), (1, 1)];
    let side = |(a, b): ((i32, i32), (i32, i32))| Curve::segment((far(a.0), far(a.1)), (far(b.0), far(b.1))).unwrap();
    let region = filled(&Vec::from_iter(sides(&corners).map(side)), FillRule::NonZero).unwrap();
    approx::assert_abs_diff_eq!(area(&region.paths_in(&VIEW, 0.1, FREE).unwrap()), 7.5, epsilon = 1e-12);
    assert!(matches!(region.paths(0.1, FREE), Err(Error::Invalid(_))));
}
