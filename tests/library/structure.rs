//! Products, sparse curves and moved curves give what their plain twins give.

use std::sync::{Arc, Mutex};

use zeroset::analysis::{CurveAnalysis, Method, PairAnalysis, solutions};
use zeroset::arrangement::{Arrangement, Geometry, Side};
use zeroset::family::{Algebraic, Contacts, Curve};
use zeroset::io::{Arranged, Detail, Limits, SavedArrangement};
use zeroset::number::{Point2, Rational, Rect};
use zeroset::polynomial::Poly2;
use zeroset::real::{AlgebraicReal, DefaultKernel, Real, roots};
use zeroset::{Control, Stage};

const CONTROL: &Control = &Control::new();

fn arranged(texts: &[&str], method: Method) -> (Vec<Curve>, Arrangement<Algebraic>) {
    let curves: Vec<Curve> = texts.iter().map(|text| text.parse().unwrap()).collect();
    let arrangement = Algebraic::arrange(&curves, method, CONTROL).unwrap();
    arrangement.validate(CONTROL).unwrap();
    (curves, arrangement)
}

/// The multiplicities at each vertex that has some, and the number of singular vertices.
fn contacts(texts: &[&str]) -> (Vec<Option<u32>>, usize) {
    let (curves, arrangement) = arranged(texts, Method::Auto);
    let contacts = Contacts::new(&arrangement, &curves).unwrap();
    let all: Vec<_> = arrangement.vertices().map(|vertex| contacts.at(vertex, CONTROL).unwrap()).collect();
    let multiplicities = all.iter().flat_map(|at| &at.contacts).map(|contact| contact.multiplicity).collect();
    (multiplicities, all.iter().filter(|at| !at.singular.is_empty()).count())
}

#[test]
fn the_vertices_of_a_product_are_its_critical_points() {
    let text = "(x^2 + y^2 - 2)(x^2 + 4y^2 - 4)(y - x^2)((x - 1)^2 + (y - 1)^2)(x^2 + (y - 3)^2)";
    let whole: CurveAnalysis = CurveAnalysis::new(&text.parse().unwrap(), CONTROL).unwrap();
    let critical = whole.events().iter().flat_map(|event| event.points()).filter(|it| it.is_critical);
    let expected: Vec<_> =
        critical.map(|it| (it.point.approximate(CONTROL).unwrap(), it.arcs_left + it.arcs_right)).collect();
    let (_, arrangement) = arranged(&[text], Method::Auto);
    let found = arrangement.vertices().map(|it| (it.point().approximate(CONTROL).unwrap(), it.degree()));
    assert_eq!(found.collect::<Vec<_>>(), expected);
    assert!(arrangement.vertices().all(|vertex| vertex.curves() == [0]));
}

#[test]
fn contacts_add_up_over_factors() {
    assert_eq!(contacts(&["x (y - x^2)(y + x^3)", "y"]), (vec![Some(6)], 2));
    assert_eq!(contacts(&["(y - (x^2 - 2)^2)(y + (x^2 - 2)^2)", "y"]), (vec![Some(4); 2], 2));
    assert_eq!(contacts(&["(y - x^4)(y - x)", "y - x"]).0, [None; 2]);
    assert_eq!(contacts(&["x^40 + y^40 - 1", "x^42 + y^42 - 1"]), (vec![Some(40); 4], 0));
}

#[test]
fn sparse_curves_of_high_degree() {
    let cases: [(&[&str], usize); 7] = [
        (&["x^300 + y^300 - 1"], 2),
        (&["x - y^500"], 2),
        (&["x^41 + y^41 - 3x y"], 3),
        (&["y - x^40", "x - y^40"], 5),
        (&["10^10 ((x - y^10)^2 + x^20) - 1"], 2),
        (&["(x + y)^16 + (x - 2y + 1)^16 - 1"], 2),
        (&["(3x - 1)^20 + (y - 2)^14 - 3", "y - 2"], 4),
    ];
    for (texts, faces) in cases {
        assert_eq!(arranged(texts, Method::Auto).1.summary().faces, faces, "{texts:?}");
    }
}

#[test]
fn sparse_curves_keep_their_topology_under_a_shear() {
    let random = &mut fastrand::Rng::with_seed(3);
    for round in 0..24 {
        let stride = 2 + round % 2;
        let mut term = |j: usize| (random.i64(-3..4), random.usize(..3), stride * j);
        let terms = [term(0), term(0), term(1), term(1), term(2), (1, 0, 6), (1, 3, 0)];
        let f = <Poly2>::from_terms(terms).unwrap();
        let sheared = f.substituted(&(Poly2::x() + Poly2::y()), &Poly2::y());
        let [own, twin] = [&f, &sheared].map(|it| arranged(&[&it.to_string()], Method::Auto).1.summary());
        assert_eq!((own.faces, own.components, own.degrees), (twin.faces, twin.components, twin.degrees), "{f}");
    }
}

#[test]
fn nearest_floats_are_those_of_the_exact_coordinates() {
    let texts =
        ["3x^2 + 7x y - 5y^2 - x - 11", "x^3 - 2x y^2 + y - 1", "x^2 + y^2 - 3", "10^30 y - 10^30 x - 7", "3x - 1"];
    for vertex in arranged(&texts, Method::Auto).1.vertices() {
        let floats = vertex.point().approximate(CONTROL).unwrap();
        let [x, y] = vertex.point().coordinates(CONTROL).unwrap().map(|value| value.to_f64(CONTROL).unwrap());
        assert_eq!(floats, Point2 { x, y });
    }
}

fn listed(pair: &PairAnalysis) -> Vec<(Point2, u32)> {
    pair.solutions().iter().map(|it| (it.point.approximate(CONTROL).unwrap(), it.multiplicity)).collect()
}

#[test]
fn solutions_alone_are_those_of_the_analysed_pair() {
    let texts = [
        "x^2 + y^2 - 2",
        "(x^2 - 2)(y - 1)",
        "x^2 - 1",
        "y^2 - (x^2 - 2)^2 (x + 3)",
        "x y^2 - y - x",
        "(x y - 1)(y - 1)^2",
        "x^2 + y^2",
        "5",
    ];
    let curves = texts.map(|text| <CurveAnalysis>::new(&text.parse().unwrap(), CONTROL).unwrap());
    for (f, g) in curves.iter().flat_map(|f| curves.iter().map(move |g| (f, g))) {
        let (analysed, alone) =
            (PairAnalysis::new(f, g, CONTROL).unwrap(), solutions(f.polynomial(), g.polynomial(), CONTROL).unwrap());
        assert_eq!((listed(&alone), alone.shared()), (listed(&analysed), analysed.shared()));
    }
}

#[test]
fn a_solution_can_be_located() {
    let pair: PairAnalysis =
        solutions(&"x^2 + y^2 - 3".parse().unwrap(), &"y^3 - x".parse().unwrap(), CONTROL).unwrap();
    let (_, arrangement) = arranged(&["y^3 - x", "y^6 + y^2 - 3"], Method::Auto);
    for solution in pair.solutions() {
        let cell = arrangement.locate(&solution.point, CONTROL).unwrap();
        assert!(arrangement.vertices().any(|vertex| cell == vertex.id().into()));
    }
    assert!(format!("{:?}", pair.solutions()[1].point).starts_with("Point(≈1.33"));
}

#[test]
fn roots_of_polynomials_in_a_power() {
    let found = |text: &str| roots::<DefaultKernel>(&text.parse().unwrap(), CONTROL).unwrap();
    let floats = |text: &str| found(text).iter().map(|root| root.value.to_f64(CONTROL).unwrap()).collect::<Vec<_>>();
    assert_eq!(floats("x (x^9 + 512)(512x^9 - 1)(x^9 - 3^9)"), [-2.0, 0.0, 0.5, 3.0]);
    assert_eq!(floats("x^3 (x^10 + 5)(x^10 - 1024)(x^10 - 1)"), [-2.0, -1.0, 0.0, 1.0, 2.0]);
}

#[test]
fn minimal_polynomials_and_rational_values() {
    let all: Vec<Real> = Real::isolate(&"(3x - 1)(x^2 - 2)(2x^3 - 9)".parse().unwrap(), CONTROL).unwrap();
    let minimal: Vec<_> = all.iter().map(|root| root.minimal(CONTROL).unwrap()).collect();
    assert_eq!(minimal, all);
    let written: Vec<_> = minimal.iter().map(|root| root.polynomial().to_string()).collect();
    assert_eq!(written, ["x^2 - 2", "3*x - 1", "x^2 - 2", "2*x^3 - 9"]);
    let values: Vec<_> = all.iter().map(|root| root.to_rational(CONTROL).unwrap()).collect();
    assert_eq!(values, [None, Rational::ratio(1, 3).ok(), None, None]);
}

#[test]
fn roots_and_solutions_report_their_progress() {
    let reports = Arc::new(Mutex::new(Vec::new()));
    let sink = reports.clone();
    let control = Control::new().on_progress(move |it| sink.lock().unwrap().push((it.stage, it.done, it.total)));
    let taken = || std::mem::take(&mut *reports.lock().unwrap());
    let steps = |stage: Stage| vec![(stage, 0, 1), (stage, 1, 3), (stage, 2, 3), (stage, 3, 3)];
    roots::<DefaultKernel>(&"x^2 (x^2 - 2)".parse().unwrap(), &control).unwrap();
    assert_eq!(taken(), steps(Stage::Isolate));
    let [f, g]: [Poly2; 2] = ["y - x^2", "y - 2"].map(|text| text.parse().unwrap());
    solutions::<DefaultKernel>(&f, &g, &control).unwrap();
    assert_eq!(taken(), steps(Stage::Solve));
    let [f, g] = [f, g].map(|it| <CurveAnalysis>::new(&it, CONTROL).unwrap());
    PairAnalysis::new(&f, &g, &control).unwrap();
    assert_eq!(taken(), steps(Stage::Solve));
}

#[test]
fn crossings_of_paths_have_the_nearest_floats() {
    let random = &mut fastrand::Rng::with_seed(4);
    let mut number = || format!("{}.{:017}", random.i32(-9..9), random.u64(..10u64.pow(17)));
    let segments: Vec<_> = (0..12).map(|_| format!("segment {}", [0; 4].map(|_| number()).join(" "))).collect();
    let circles = (0..5).map(|_| format!("circle {} {} 7", number(), number())).chain(segments.clone()).collect();
    let cubic = |_| format!("bezier {}", [0; 8].map(|_| number()).join(" "));
    let curved = (0..3).map(cubic).chain([segments[0].clone(), "circle 0 0 3".to_owned()]).collect();
    for texts in [segments, circles, curved] {
        let curves: Vec<Curve> = texts.iter().map(|text| text.parse().unwrap()).collect();
        let arranged: Arranged = Arranged::new(curves, Method::Auto, CONTROL).unwrap();
        let export = arranged.export().unwrap();
        let [full, exact] = [Detail::Full, Detail::Exact].map(|detail| export.json(detail, CONTROL).unwrap());
        let saved: SavedArrangement = SavedArrangement::from_json(&exact, &Limits::default(), CONTROL).unwrap();
        let [full, mut exact]: [serde_json::Value; 2] = [full, exact].map(|text| serde_json::from_str(&text).unwrap());
        for (index, vertex) in saved.vertices.iter().enumerate() {
            exact["vertices"][index].as_object_mut().unwrap().remove("exact");
            let entry = &full["vertices"][index];
            assert_eq!(*entry, exact["vertices"][index]);
            assert_eq!(
                [entry["x"].as_f64(), entry["y"].as_f64()],
                [&vertex.x, &vertex.y].map(|it| it.to_f64(CONTROL).ok())
            );
        }
    }
}

#[test]
fn polylines_stay_within_the_tolerance() {
    let (view, tolerance) = (Rect { min: Point2 { x: -2.0, y: -2.0 }, max: Point2 { x: 2.0, y: 2.0 } }, 2e-3);
    // The curve (cos 4t, cos 5t), which has six nodes.
    let (_, arrangement) = arranged(&["16x^5 - 20x^3 + 5x - (8y^4 - 8y^2 + 1)"], Method::Auto);
    let mut chords = Vec::new();
    for edge in arrangement.edges() {
        let (from, to) = (edge.end(Side::Start), edge.end(Side::Finish));
        let points = arrangement.family().flatten(edge.arc(), from, to, &view, tolerance, CONTROL).unwrap();
        chords.extend(points.windows(2).map(|pair| [pair[0], pair[1]]));
    }
    for step in 0..2000 {
        let (x, y) = ((f64::from(step) * 4.0 / 600.0).cos(), (f64::from(step) * 5.0 / 600.0).cos());
        let distance = |[a, b]: &[Point2; 2]| {
            let (dx, dy) = (b.x - a.x, b.y - a.y);
            let share = (((x - a.x) * dx + (y - a.y) * dy) / (dx * dx + dy * dy)).clamp(0.0, 1.0);
            (a.x + share * dx - x).hypot(a.y + share * dy - y)
        };
        assert!(chords.iter().any(|chord| distance(chord) <= tolerance), "({x}, {y})");
    }
}
