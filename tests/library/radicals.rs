//! Curves with algebraic numbers, against the same curves before an irrational linear map.

use zeroset::analysis::Method;
use zeroset::arrangement::{Arrangement, Cell, FillRule, Region};
use zeroset::family::{Algebraic, Curve, Definition, curves};
use zeroset::io::{Arranged, Detail, Limits, SavedArrangement};
use zeroset::number::Sign;
use zeroset::real::{RealPoly, RealPoly2};
use zeroset::{Control, Error};

use crate::support::{degenerate, facts, facts_of, substituted};

const GO: &Control = &Control::new();

fn arranged(lines: &[impl AsRef<str>]) -> Arranged {
    Arranged::new(lines.iter().map(|line| line.as_ref().parse::<Curve>().unwrap()), Method::Auto, GO).unwrap()
}

/// The degree, the multiplicities and the singular curves at each vertex where curves do more than pass.
fn vertices(lines: &[impl AsRef<str>]) -> Vec<String> {
    let json: serde_json::Value = arranged(lines).export().unwrap().json(Detail::Full, GO).unwrap().parse().unwrap();
    let notable =
        json["vertices"].as_array().unwrap().iter().filter(|it| it["degree"] != 2 || !it["singular"].is_null());
    let mut found = Vec::from_iter(notable.map(|it| format!("{} {} {}", it["degree"], it["contacts"], it["singular"])));
    found.sort();
    found
}

#[test]
fn an_irrational_linear_map_keeps_the_topology_and_the_contacts() {
    let maps = [["(x+sqrt(2)*y)", "(y-sqrt(2))"], ["(2^(1/3)*x-y)", "(x+y)"], ["(x+sqrt(3)*y)", "(sqrt(2)*y-x)"]];
    let random = &mut fastrand::Rng::with_seed(5);
    let cases = std::env::var("ZEROSET_CASES").map_or(9, |cases| cases.parse().unwrap());
    for round in 0..cases {
        let (lines, [x, y]) = (degenerate(random), maps[round % 3]);
        let mapped = substituted(&lines, x, y);
        assert_eq!(facts_of(&mapped), facts_of(&lines), "{mapped:?}");
        assert_eq!(vertices(&mapped), vertices(&lines), "{mapped:?}");
    }
}

#[test]
fn shapes_keep_their_topology_when_they_are_scaled_and_moved() {
    let shapes: [(&str, &[i64]); 8] = [
        ("segment", &[0, -3, 0, 3]),
        ("ray", &[0, 0, 1, 1]),
        ("line", &[0, 2, 1, 2]),
        ("circle", &[0, 0, 2]),
        ("arc", &[2, 0, 1, 1, 1, -1]),
        ("bezier", &[0, 0, 4, 4, 0, 4, 4, 0]),
        ("bezier", &[-1, 0, 3, 2, -3, 2, 1, 0]),
        ("segment", &[2, 3, 2, 3]),
    ];
    let lines = |number: fn(i64, bool) -> String| {
        shapes.map(|(keyword, numbers)| {
            let is_radius = |at: usize| keyword == "circle" && at == 2;
            let numbers = numbers.iter().enumerate().map(|(at, &value)| number(value, is_radius(at)));
            format!("{keyword} {}", Vec::from_iter(numbers).join(" "))
        })
    };
    let plain = lines(|value, _| value.to_string());
    let moved = lines(|value, is_radius| format!("{value}*sqrt(2){}", if is_radius { "" } else { "+1" }));
    assert_eq!(facts_of(&moved), facts_of(&plain));
    assert_eq!(vertices(&moved), vertices(&plain));
}

#[test]
fn three_circles_kiss_and_a_decimal_parts_them() {
    let circles = |height: &str| ["circle 0 0 1".into(), "circle 2 0 1".into(), format!("circle 1 {height} 1")];
    let contacts = vertices(&circles("sqrt(3)"));
    assert!(contacts.len() == 3 && contacts.iter().all(|vertex| vertex.contains(r#""multiplicity":2"#)));
    assert_eq!(facts_of(&circles("1.7320508075688773")).2, 2);
}

#[test]
fn a_weight_of_half_root_two_draws_a_quarter_of_the_circle() {
    let arrangement = zeroset::arrange(["rational 1 0 1 1 1 sqrt(2)/2 0 1 1", "circle 0 0 1"]).unwrap();
    assert_eq!(facts(&arrangement).0, 2);
    assert_eq!(arrangement.edges().filter(|edge| edge.curves() == [0, 1]).count(), 1);
}

#[test]
fn a_vertex_of_one_arrangement_serves_in_the_next() {
    let first = zeroset::arrange(["y = x^2", "xy = 2"]).unwrap();
    let corner = first.vertices().find(|vertex| vertex.degree() == 4).unwrap().point();
    let curves = [curves::segment((0, 0), corner).unwrap(), "y = x^2".parse().unwrap()];
    let second = zeroset::arrange_curves(&curves).unwrap();
    assert_eq!(facts(&second).0, 3);
    let Cell::Vertex(end) = second.locate(&second.family().real_point(corner, GO).unwrap(), GO).unwrap() else {
        panic!()
    };
    assert_eq!(second.vertex(end).degree(), 3);
    assert_eq!(corner.sign_at(&"y - 2^(1/3) x".parse().unwrap(), GO), Ok(Sign::Zero));
    assert!(
        matches!(curves[0].definition(), Definition::RealShape { keyword: "segment", numbers, .. } if numbers.len() == 4)
    );
}

#[test]
fn a_region_has_an_irrational_boundary() {
    let sides = ["segment 0 0 2 0", "segment 2 0 1 sqrt(3)", "segment 1 sqrt(3) 0 0"].map(|line| line.parse().unwrap());
    let triangle = Region::from_paths(<Algebraic>::default(), &sides, FillRule::NonZero, GO).unwrap();
    let disc = |radius: &str| {
        let circle = format!("circle 1 sqrt(3)/3 {radius}").parse().unwrap();
        Region::from_paths(triangle.boundary().family().clone(), &[circle], FillRule::NonZero, GO).unwrap()
    };
    assert!(triangle.contains(&disc("1/sqrt(3)"), GO).unwrap());
    assert!(!triangle.contains(&disc("0.57735026918962577"), GO).unwrap());
}

#[test]
fn a_saved_arrangement_is_rebuilt_from_its_curves() {
    let lines = ["x^2 + sqrt(2) y^2 = 1", "circle (1+sqrt(2))/2 0 1", "y = cos(pi/7)", "segment 0 1/3 2 0"];
    let original = arranged(&lines);
    let json = original.export().unwrap().json(Detail::Exact, GO).unwrap();
    let saved = <SavedArrangement>::from_json(&json, &Limits::default(), GO).unwrap();
    assert_eq!(saved.curves, Some(lines.map(|line| line.parse().unwrap()).into()));
    assert_eq!(saved.rebuild(GO).unwrap().export().unwrap().json(Detail::Exact, GO).unwrap(), json);

    let tampered =
        <SavedArrangement>::from_json(&json.replace("segment 0 1/3 2 0", "segment 9 9 8 9"), &Limits::default(), GO);
    assert!(matches!(tampered.unwrap().rebuild(GO), Err(Error::Invalid(_))));
}

#[test]
fn polynomials_keep_their_value() {
    let sum = "x/2".parse::<RealPoly2>().unwrap() + "y/3".parse().unwrap();
    assert_eq!(sum.to_string(), "(3*x + 2*y)/6");
    assert_eq!(curves::polynomial(sum).unwrap(), "3x + 2y".parse().unwrap());
    let double: RealPoly = "x^2 - 2 sqrt(2) x + 2".parse().unwrap();
    let roots = double.roots::<zeroset::real::DefaultKernel>(GO).unwrap();
    assert_eq!((roots.len(), roots[0].multiplicity, roots[0].value.to_string()), (1, 2, 2_f64.sqrt().to_string()));
}

#[test]
fn what_cannot_take_irrational_numbers_says_so() {
    let curves = ["circle 0 0 1".parse().unwrap(), "y = sqrt(2) x".parse().unwrap()];
    let refused = <Algebraic>::arrange(&curves, Method::Rational, GO).unwrap_err();
    assert!(matches!(refused, Error::Curve { index: 1, source, .. } if matches!(*source, Error::Unsupported(_))));
    let line = ["line 0 0 1 sqrt(2)".parse().unwrap()];
    assert!(Arrangement::new(<zeroset::family::Segments>::default(), &line, GO).is_err());
}
