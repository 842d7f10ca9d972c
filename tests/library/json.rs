//! Stored results open again.

use zeroset::Control;
use zeroset::analysis::Method;
use zeroset::io::{Arranged, Detail, Limits, SavedArrangement, parse_curves, roots_from_json, roots_to_json};
use zeroset::number::Sign;
use zeroset::polynomial::Poly;
use zeroset::real::{AlgebraicReal, DefaultKernel, roots};

const ARRANGEMENT: &str = include_str!("../data/format-1-arrangement.json");
const FREE: &Control = &Control::new();

fn open(text: &str) -> zeroset::Result<SavedArrangement> {
    SavedArrangement::from_json(text, &Limits::default(), FREE)
}

/// The circle x² + y² = 1, the line y = x and the point (2, 0).
#[test]
fn an_arrangement_of_format_1_opens() {
    let saved = open(ARRANGEMENT).unwrap();
    assert_eq!(saved.names, [Some("ring".into()), None, Some("dot".into())]);
    assert_eq!((saved.summary.components, saved.vertices.len(), saved.edges.len(), saved.faces.len()), (2, 5, 7, 4));
    let crossing = &saved.vertices[2];
    assert_eq!(crossing.x.sign_of(&Poly::from_i64s(&[-1, 0, 2]), FREE), Ok(Sign::Zero));
    assert_eq!((&crossing.y, &crossing.curves[..]), (&crossing.x, &[0, 1][..]));
    assert_eq!(saved.faces.iter().flat_map(|face| &face.isolated_vertices).collect::<Vec<_>>(), [&4]);
}

/// (x² − 2)·(3x − 1)².
#[test]
fn roots_of_format_1_open() {
    let saved = roots_from_json::<DefaultKernel>(include_str!("../data/format-1-roots.json"), &Limits::default(), FREE)
        .unwrap();
    let digits: Vec<_> =
        saved.iter().map(|root| (root.value.to_decimal(22, FREE).unwrap(), root.multiplicity)).collect();
    let want = [("-1.4142135623730950488017", 1), ("0.3333333333333333333333", 2), ("1.4142135623730950488017", 1)];
    assert_eq!(digits, want.map(|(digits, multiplicity)| (digits.to_string(), multiplicity)));
}

#[test]
fn exact_results_survive_a_round_trip() {
    let text = include_str!("../../examples/data/tour.txt");
    let want = zeroset::arrange(text.lines().skip(1)).unwrap();
    let arranged: Arranged =
        Arranged::new(parse_curves(text, &Limits::default(), FREE).unwrap(), Method::Auto, FREE).unwrap();
    let saved = open(&arranged.export().unwrap().json(Detail::Exact, FREE).unwrap()).unwrap();
    assert_eq!(saved.summary, want.summary());
    for (saved, vertex) in saved.vertices.into_iter().zip(want.vertices()) {
        assert_eq!([saved.x, saved.y], vertex.point().coordinates(FREE).unwrap());
    }
    let found = roots::<DefaultKernel>(&"(x^9 - 2(99x - 1)^2) x^2".parse().unwrap(), FREE).unwrap();
    let text = roots_to_json(&found, Detail::Exact, FREE).unwrap();
    assert_eq!(roots_from_json::<DefaultKernel>(&text, &Limits::default(), FREE).unwrap(), found);
}

#[test]
fn damaged_and_newer_files_are_refused() {
    for (from, to) in
        [("\"format\": 1", "\"format\": 2"), ("\"left\":1", "\"left\":9"), ("\"-1\"", "\"one\""), ("\n]\n}", "")]
    {
        assert!(ARRANGEMENT.contains(from) && open(&ARRANGEMENT.replace(from, to)).is_err(), "{from}");
    }
}

#[cfg(feature = "serde")]
#[test]
fn polynomials_and_reals_survive_serde() {
    use zeroset::polynomial::{Poly2, Poly3};
    use zeroset::real::Real;

    let curve: Poly2 = "y^2 - 3x + 1".parse().unwrap();
    assert_eq!(serde_json::to_string(&curve).unwrap(), r#"[["1","-3"],[],["1"]]"#);
    let surface: Poly3 = "x y z - 10^30 z^2 + y".parse().unwrap();
    assert_eq!(serde_json::from_str::<Poly3>(&serde_json::to_string(&surface).unwrap()).unwrap(), surface);
    let root: Real = serde_json::from_str(r#"{"polynomial":["-2","0","1"],"interval":["1","3/2"]}"#).unwrap();
    assert_eq!(root.to_f64(FREE), Ok(std::f64::consts::SQRT_2));
    assert_eq!(serde_json::from_str::<Real>(&serde_json::to_string(&root).unwrap()).unwrap(), root);
    assert!(serde_json::from_str::<Real>(r#"{"polynomial":["-2","0","1"],"interval":["-2","2"]}"#).is_err());
}
