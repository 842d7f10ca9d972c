//! Boolean operations on paths: what comes back, and that it is valid after rounding.

use fastrand::Rng;
use zeroset::Control;
use zeroset::arrangement::{Arrangement, Containment, FillRule, Operation, Region};
use zeroset::family::{Paths, Segments};
use zeroset::path::{Area, Element, Options, Outline, Path};

use crate::paths::cases;

const FREE: &Control = &Control::new();
const OPERATIONS: [Operation; 4] = [Operation::Union, Operation::Intersection, Operation::Difference, Operation::Xor];

fn filled(path: Path) -> Area {
    Area::new(path, FillRule::NonZero)
}

fn polygon(corners: &[[f64; 2]]) -> Area {
    Area::polygon([corners.iter().copied()])
}

fn square(x: f64, y: f64, side: f64) -> Area {
    polygon(&[[x, y], [x + side, y], [x + side, y + side], [x, y + side]])
}

fn text(area: &Area, options: &Options) -> String {
    area.outline(options, FREE).unwrap().path().to_string()
}

/// Checks with exact arithmetic that pieces meet only at their ends, that no ring passes a point twice, and that each
/// part is one face with the area on its left.
#[track_caller]
fn assert_valid(outline: &Outline) {
    let (path, family) = (outline.path(), <Paths>::default());
    let all = Arrangement::new(family, &path.curves().unwrap(), FREE).unwrap();
    for edge in all.edges() {
        let [range] = edge.ranges(FREE).unwrap()[..] else { panic!("pieces overlap in {path}") };
        for (t, end) in [(range.source, edge.source()), (range.target, edge.target())] {
            assert!(t == 0.0 || t == 1.0 || end.unwrap().degree() == 2, "a piece is met inside in {path}");
        }
    }
    let region = |path: &Path, rule| Region::from_paths(family, &path.curves().unwrap(), rule, FREE).unwrap();
    let faces = |region: &Region<Paths>| region.boundary().faces().filter(|face| region.has_face(face.id())).count();
    assert_eq!(faces(&region(path, FillRule::EvenOdd)), outline.parts().len(), "{path}");
    assert_eq!(region(path, FillRule::NonZero).boundary().edges().len(), all.edges().len(), "{path}");
    assert!(outline.parts().iter().all(|part| faces(&region(part, FillRule::NonZero)) == 1), "{path}");
    for (index, ring) in outline.polygons().iter().flat_map(|part| part.iter().enumerate()) {
        assert!(ring.iter().enumerate().all(|(at, corner)| !ring[..at].contains(corner)), "{path}");
        if path.elements().all(|element| matches!(element, Element::MoveTo(_) | Element::LineTo(_) | Element::Close)) {
            let from = |at: usize| [ring[at].x - ring[0].x, ring[at].y - ring[0].y];
            let area: f64 =
                (2..ring.len()).map(|at| from(at - 1)[0] * from(at)[1] - from(at - 1)[1] * from(at)[0]).sum();
            assert!(area.abs() < 1e-12 || (area > 0.0) == (index == 0), "{path}");
        }
    }
}

#[test]
fn any_formula_takes_one_sweep() {
    let squares = || (0..3).map(|at| square(f64::from(at), 0.0, 3.0));
    let all = |operation| text(&Area::combine(operation, squares()), &Options::polygons().with_grid(1.0));
    assert_eq!(all(Operation::Union), "M0 0 5 0 5 3 0 3Z");
    assert_eq!(all(Operation::Intersection), "M2 0 3 0 3 3 2 3Z");
    assert_eq!(all(Operation::Difference), "M0 0 1 0 1 3 0 3Z");
    assert_eq!(all(Operation::Xor), "M0 0 1 0 1 3 0 3ZM2 0 3 0 3 3 2 3ZM4 0 5 0 5 3 4 3Z");
    assert_eq!(text(&Area::combine(Operation::Intersection, []), &Options::curves()), "");

    // A long chain of changing operations is no deeper for the stack.
    let unit = square(0.0, 0.0, 1.0);
    let empty = Area::combine(Operation::Union, []);
    let chain = (0..50_000).fold(unit, |area, _| area.union(empty.clone()).xor(empty.clone()));
    assert_eq!(text(&chain, &Options::polygons()), "M0 0 1 0 1 1 0 1Z");
}

#[test]
fn holes_follow_their_outlines() {
    // An island in a lake, and a hole that touches the outline.
    let land = square(0.0, 0.0, 9.0).difference(square(4.0, 4.0, 4.0)).union(square(5.0, 5.0, 1.0));
    let outline =
        land.difference(polygon(&[[0.0, 2.0], [2.0, 1.0], [2.0, 3.0]])).outline(&Options::polygons(), FREE).unwrap();
    let parts: Vec<_> = outline.parts().iter().map(Path::to_string).collect();
    assert_eq!(parts, ["M0 0 9 0 9 9 0 9 0 2ZM0 2 2 3 2 1ZM4 4 4 8 8 8 8 4Z", "M5 5 6 5 6 6 5 6Z"]);
    assert_valid(&outline);
}

#[test]
fn polygons_stay_valid_on_any_grid() {
    for seed in cases(20) {
        let mut random = Rng::with_seed(seed);
        // Thin spikes through the middle make many crossings that are close together.
        let hair = random.choice([1.0, 1e-3, 1e-15]).unwrap();
        let mut star = || {
            let mut corner = |at: i32| {
                [f64::from(at % 2 * 9) + random.f64(), 3.0 + f64::from(random.i32(0..4)) * hair * random.f64()]
            };
            polygon(&Vec::from_iter((0..6).map(&mut corner)))
        };
        let area = Area::combine(OPERATIONS[seed as usize % 4], [star(), star()]);
        let exact = area.region(<Segments>::default(), FREE).unwrap();
        for step in [None, Some(0.25), Some(0.001)] {
            let mut options = Options::polygons();
            options.grid = step;
            let outline = area.outline(&options, FREE).unwrap();
            assert_valid(&outline);
            let rounded = filled(outline.path().clone()).region(<Segments>::default(), FREE).unwrap();
            let slack = 3.0 * step.unwrap_or(1e-13) * exact.perimeter(1.0, FREE).unwrap();
            assert!(exact.xor(&rounded, FREE).unwrap().area(1.0, FREE).unwrap() <= slack, "seed {seed}");
            let is_on_grid = |value: f64| step.is_none_or(|step| (value / step - (value / step).round()).abs() < 1e-9);
            assert!(outline.polygons().concat().concat().iter().all(|at| is_on_grid(at.x) && is_on_grid(at.y)));
        }
    }
}

/// A closed path of all kinds of pieces on a small grid, moved by `shift`.
fn blob(seed: u64, shift: f64) -> Path {
    let (mut random, mut path) = (Rng::with_seed(seed), Path::new());
    let point = |random: &mut Rng| [f64::from(random.i32(0..7)) + shift, f64::from(random.i32(0..7)) - shift / 3.0];
    path.move_to(point(&mut random));
    for _ in 0..3 {
        let [a, b, to] = [0; 3].map(|_| point(&mut random));
        match random.usize(..5) {
            0 => path.line_to(to),
            1 => path.quad_to(a, to),
            2 => path.arc_to([2.0, random.choice([2.0, 3.0]).unwrap()], 0.0, random.bool(), random.bool(), to),
            _ => path.cubic_to(a, b, to),
        };
    }
    path
}

#[test]
fn curves_stay_valid_and_in_place() {
    for seed in cases(6) {
        let mut random = Rng::with_seed(seed);
        let other =
            if seed % 3 == 0 { blob(seed, random.choice([1e-3, 1e-7, 1e-14]).unwrap()) } else { blob(!seed, 0.0) };
        let area = Area::combine(OPERATIONS[seed as usize % 4], [filled(blob(seed, 0.0)), filled(other)]);
        let exact = area.region(<Paths>::default(), FREE).unwrap();
        for options in [Options::curves(), Options::curves().with_grid(0.001), Options::polygons().with_tolerance(0.01)]
        {
            let outline = area.outline(&options, FREE).unwrap();
            assert_valid(&outline);
            let rounded = filled(outline.into_path()).region(<Paths>::default(), FREE).unwrap();
            for _ in 0..20 {
                let [x, y] = [0; 2].map(|_| 7.0 * random.f64());
                let at = |region: &Region<Paths>, [dx, dy]: [f64; 2]| region.locate_at((x + dx, y + dy), FREE).unwrap();
                // A point may change sides only where the boundary is close.
                let inside = at(&exact, [0.0; 2]);
                let is_close = || {
                    exact.intersection(&square(x - 0.02, y - 0.02, 0.04).region(Paths::default(), FREE).unwrap(), FREE)
                };
                let is_uniform =
                    |part: Region<Paths>| part.is_empty() || part.area(1e-9, FREE).unwrap() > 0.0016 - 1e-12;
                assert!(
                    inside == at(&rounded, [0.0; 2]) || !is_uniform(is_close().unwrap()),
                    "seed {seed}, {options:?}"
                );
                assert_ne!(inside, Containment::Boundary);
            }
        }
    }
}

#[test]
fn flattening_takes_few_corners() {
    let mut path = Path::new();
    path.move_to([100.0, 0.0]).arc_to([100.0; 2], 0.0, false, true, [-100.0, 0.0]).quad_to([0.0, -200.0], [100.0, 0.0]);
    for tolerance in [0.3, 0.01, 0.005, 1e-4] {
        let ring =
            &filled(path.clone()).outline(&Options::polygons().with_tolerance(tolerance), FREE).unwrap().polygons()[0]
                [0];
        // The integrals of √(curvature / 8·tolerance) along the half circle and the parabola.
        let parabola: f64 =
            (0..200).map(|x| (0.02 / (1.0 + (0.02 * (f64::from(x) - 99.5)).powi(2)).sqrt()).sqrt()).sum();
        let least = (std::f64::consts::PI * 10.0 + parabola) / (8.0 * tolerance).sqrt();
        assert!((0.95 * least..1.3 * least).contains(&(ring.len() as f64)), "{} corners for {least}", ring.len());
        for (a, b) in ring.iter().zip(&ring[1..]).filter(|(a, b)| a.y + b.y > 0.0) {
            assert!((a.x.midpoint(b.x).hypot(a.y.midpoint(b.y)) - 100.0).abs() <= tolerance);
        }
    }
}

#[test]
fn bad_paths_and_options_are_refused() {
    let refusal =
        |path: &mut Path, options: Options| filled(path.clone()).outline(&options, FREE).unwrap_err().to_string();
    let mut triangle = Path::new();
    triangle.move_to([0.0; 2]).line_to([1.0, 0.0]).line_to([0.0, 1.0]);
    assert!(refusal(Path::new().line_to([1.0; 2]), Options::curves()).contains("begin with a move"));
    assert!(refusal(triangle.clone().line_to([f64::NAN, 0.0]), Options::curves()).contains("element 3"));
    assert!(refusal(&mut triangle, Options::curves().with_tolerance(0.0)).contains("tolerance"));
    assert!(refusal(&mut triangle, Options::curves().with_grid(-1.0)).contains("grid"));
    assert!(refusal(&mut triangle, Options::curves().with_grid(1e-17)).contains("too many digits"));
    let stopped = Control::new().timeout(std::time::Duration::ZERO);
    assert_eq!(filled(triangle).outline(&Options::curves(), &stopped), Err(zeroset::Error::TimedOut));
}

#[cfg(feature = "svg")]
mod typed {
    use zeroset::io::{Drawing, Limits};

    use super::*;

    fn area(data: &str) -> Area {
        filled(data.parse().unwrap())
    }

    fn drawn(body: &str) -> Area {
        <Drawing>::parse(&format!("<svg>{body}</svg>"), &Limits::default(), FREE).unwrap().area()
    }

    #[test]
    fn what_is_untouched_comes_back_unchanged() {
        for data in [
            "M0 0.123456789C9 -3 9 7 3 4Q-1 5 -2 2A3 2 30 0 1 0 0.123456789Z",
            "M0 0C8 -4 8 4 0 0Z",
            "M0 0A1 1 0 1 1 0.001 0.001Z",
            "M-1234.5678901234567 0 0.30000000000000004 0 0 1Z",
        ] {
            assert_eq!(text(&area(data), &Options::curves()), data);
        }
        let circle = text(&drawn(r#"<circle cx="1" r="0.5"/>"#), &Options::curves());
        assert_eq!(circle, "M1.5 0A0.5 0.5 0 0 1 0.5 0A0.5 0.5 0 0 1 1.5 0Z");
    }

    #[test]
    fn pieces_are_cut_only_where_they_are_crossed() {
        // Both circles are drawn from a point that stays on the outline, or at least pass a vertical tangent.
        let both = text(&drawn(r#"<circle r="5"/><circle cy="8" r="5"/>"#), &Options::curves());
        assert_eq!(both, "M-3 4A5 5 0 1 1 3 4A5 5 0 1 1 -3 4Z");
        let ellipse = drawn(r#"<ellipse rx="10" ry="5" transform="rotate(90)"/>"#).difference(area("M-9 6H9V20H-9Z"));
        assert_eq!(text(&ellipse, &Options::curves()), "M-4 6A10 5 90 1 1 4 6Z");
        // A copy of a curve does not cut it, and a third is written with the digits that the tolerance needs.
        let cubic = area("M0 0C3 0 3 3 0 3Z").union(area("M0 3C3 3 3 0 0 0Z")).difference(area("M-1 -1H4V1H-1Z"));
        let cut = text(&cubic, &Options::curves().with_tolerance(0.01));
        assert_eq!(cut, "M0 3 0 1 2.135 1C2.551 1.873 1.839 3 0 3Z");
    }

    #[test]
    fn paths_meet_at_their_parameters() {
        let found = |a: &str, b: &str| {
            let all = a.parse::<Path>().unwrap().intersections(&b.parse().unwrap(), FREE).unwrap();
            let place = |at: zeroset::path::Location| format!("{}:{:.6}", at.piece, at.t);
            Vec::from_iter(all.iter().map(|it| format!("{} {} {}", place(it.first), place(it.second), it.is_overlap)))
        };
        assert_eq!(found("M0 0Q2 4 4 0", "M0 1.5H4"), ["0:0.250000 0:0.250000 false", "0:0.750000 0:0.750000 false"]);
        // A tangency, a corner, and the point where a path closes.
        assert_eq!(found("M0 0Q2 4 4 0", "M0 2H8"), ["0:0.500000 0:0.250000 false"]);
        assert_eq!(
            found("M0 0 2 2 4 0Z", "M2 2V3M0 0H-1"),
            ["0:0.000000 1:0.000000 false", "1:0.000000 0:0.000000 false"]
        );
        assert_eq!(found("M2 0A2 2 0 0 1 -2 0", "M1 0V9"), ["0:0.333333 0:0.192450 false"]);
        assert_eq!(
            found("M0 0Q4 2 0 4", "M1.5 1Q2.5 2 1.5 3"),
            ["0:0.250000 0:0.000000 true", "0:0.750000 0:1.000000 true"]
        );
    }
}

#[cfg(feature = "kurbo")]
#[test]
fn kurbo_paths_go_in_and_come_out() {
    use kurbo::{BezPath, Circle, PathEl, Shape};
    use zeroset::io::interop::kurbo::{boolean, intersections, region, remove_overlaps, to_curves};

    // The lens under y = 1 − x² and above y = x² has an area of 2√2/3.
    let [cap, cup] = ["M-1 0 Q0 2 1 0 Z", "M-1 1 Q0 -1 1 1 Z"].map(|data| BezPath::from_svg(data).unwrap());
    let exact = |shape: &BezPath| region(<Paths>::default(), shape, FillRule::NonZero, 0.1, FREE).unwrap();
    let by_regions = to_curves(&exact(&cap).intersection(&exact(&cup), FREE).unwrap(), 0.1, FREE).unwrap();
    for lens in [boolean(Operation::Intersection, &cap, &cup, FillRule::NonZero).unwrap(), by_regions] {
        assert!(matches!(
            lens.elements(),
            [PathEl::MoveTo(_), PathEl::QuadTo(..), PathEl::QuadTo(..), PathEl::ClosePath]
        ));
        assert!((lens.area() - 8_f64.sqrt() / 3.0).abs() < 1e-14);
    }
    assert_eq!(intersections(&cap, &cup).unwrap().len(), 4);
    let circle = Circle::new((1.0, 2.0), 3.0);
    let round =
        to_curves(&region(<Paths>::default(), &circle, FillRule::NonZero, 0.1, FREE).unwrap(), 1e-6, FREE).unwrap();
    for path in [round, remove_overlaps(&circle, FillRule::NonZero).unwrap()] {
        assert!((path.area() - circle.area()).abs() < 2e-4 && path.elements().len() < 40);
    }
}

#[cfg(feature = "geo-types")]
#[test]
fn geo_polygons_go_in_and_come_out() {
    use geo_types::{LineString, Polygon};
    use zeroset::io::interop::geo_types::union;

    let ring = |corners: &[(f64, f64)]| Polygon::new(LineString::from(corners.to_vec()), Vec::new());
    let tie = ring(&[(0.1, 0.0), (1.1, 1.0), (1.1, 0.0), (0.1, 1.0)]);
    let expected = [
        ring(&[(0.1, 0.0), (0.6000000000000001, 0.5), (0.1, 1.0)]),
        ring(&[(0.6000000000000001, 0.5), (1.1, 0.0), (1.1, 1.0)]),
    ];
    assert_eq!(union([&tie]).unwrap().0, expected);
}

#[cfg(feature = "svg")]
#[test]
fn a_huge_operand_leaves_a_small_result_as_it_is() {
    let area = |data: &str| filled(data.parse().unwrap());
    let diamond = area("M1 .3 0 1.3 -1 .3 0 -.7Z");
    for huge in [
        "M-1e14 1e14Q0 -1e14 1e14 1e14Z",
        "M0 2e20A1e20 1e20 0 0 1 0 0A1e20 1e20 0 0 1 0 2e20",
        "M-3e15 0H6e15L0 2e15Z",
    ] {
        let part = diamond.clone().intersection(area(huge));
        assert_eq!(text(&part, &Options::polygons()), "M1 0.3 0 1.3 -1 0.3 -0.7 0 0.7 0Z", "{huge}");
    }
    let disc = area("M1 0A1 1 0 0 1 -1 0A1 1 0 0 1 1 0");
    let clipped = disc.clone().intersection(area("M-1e30 -1e30H1e30V1e30H-1e30Z"));
    assert_eq!(text(&clipped, &Options::polygons()), text(&disc, &Options::polygons()));
    let refusal = area("M0 0A1e308 1e308 0 1 1 10 0L5 5Z").outline(&Options::polygons(), FREE).unwrap_err();
    assert!(refusal.to_string().contains("radius"));
}

#[cfg(feature = "svg")]
#[test]
fn decimals_are_valid_as_floats_too() {
    // The fourth corner is so close to the first side that its nearest floats are beyond it.
    let data = "M500000 5000000 500090.8271 5000053.3432 500090.8271 5000100 500045.6538 5000026.8127 500000 5000100Z";
    for options in [Options::polygons(), Options::curves()] {
        let parts = filled(data.parse().unwrap()).outline(&options, FREE).unwrap().polygons();
        let again = Area::combine(
            Operation::Union,
            parts.iter().map(|part| polygon(&Vec::from_iter(part[0].iter().map(|at| [at.x, at.y])))),
        );
        let exact = again.region(<Segments>::default(), FREE).unwrap();
        assert_eq!(exact.boundary().edges().len(), parts.concat().concat().len());
    }
}

#[cfg(feature = "geojson")]
#[test]
fn geojson_goes_in_and_comes_out() {
    use serde_json::{Value, json};
    use zeroset::io::{Arranged, GeoJson, Limits, outline_to_geojson};

    let parse = |geometries: &[Value]| {
        let features =
            geometries.iter().map(|it| json!({"type": "Feature", "properties": null, "geometry": it}).to_string());
        let text =
            format!(r#"{{"type": "FeatureCollection", "features": [{}]}}"#, Vec::from_iter(features).join(",\n"));
        GeoJson::parse(&text, &Limits::default(), FREE)
    };
    let frame = json!({"type": "Polygon", "coordinates": [[[0, 0], [0, 4], [4, 4], [4, 0], [0, 0]], [[1, 1], [1, 2], [2.5, 1], [1, 1]]]});
    let road = json!({"type": "LineString", "coordinates": [[3, -1, 7], [3, 5, 7]]});
    let both = parse(&[frame.clone(), Value::Null, road]).unwrap();
    assert_eq!(both.omissions()[0].to_string(), "3:1: feature 2: points and lines have no area");
    let written: Value =
        serde_json::from_str(&outline_to_geojson(&both.area().outline(&Options::polygons(), FREE).unwrap())).unwrap();
    let rings = json!([[[[0, 0], [4, 0], [4, 4], [0, 4], [0, 0]], [[1, 1], [1, 2], [2.5, 1], [1, 1]]]]);
    assert_eq!(written["features"][0]["geometry"]["coordinates"], rings);

    let arranged = <Arranged>::cheapest(both.curves(), zeroset::analysis::Method::Auto, FREE).unwrap();
    let cells: Value = serde_json::from_str(&arranged.export().unwrap().geojson(None, FREE).unwrap()).unwrap();
    let count =
        |kind: &str| cells["features"].as_array().unwrap().iter().filter(|it| it["geometry"]["type"] == kind).count();
    assert_eq!(["Polygon", "LineString", "Point"].map(count), [3, 12, 11]);

    for (bad, cause) in [
        (
            json!({"type": "Polygon", "coordinates": [[[0, 0], [1, 0], [1, 1], [0, 1]]]}),
            "ring 0 does not end where it starts",
        ),
        (
            json!({"type": "MultiPolygon", "coordinates": [[[[0, 0], [1, 0], [0, 0]]]]}),
            "in part 0, ring 0 has fewer than four",
        ),
        (json!({"type": "Point", "coordinates": [1]}), ""),
        (json!({"type": "Blob", "coordinates": []}), ""),
    ] {
        let refusal = parse(&[frame.clone(), bad]).unwrap_err().to_string();
        assert!(refusal.starts_with(&format!("2:1: feature 1: {cause}")), "{refusal}");
    }
}
