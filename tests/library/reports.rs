//! What reports say of components and singular points, and how they print numbers.

use zeroset::analysis::Method;
use zeroset::arrangement::ComponentKind;
use zeroset::family::{Algebraic, Contacts, Curve};
use zeroset::io::{Arranged, Detail, roots_report};
use zeroset::{Control, real_roots};

use crate::support::substituted;

const FREE: &Control = &Control::new();

fn report_to(lines: &[&str], digits: Option<u32>) -> String {
    let arranged =
        <Arranged>::new(lines.iter().map(|line| line.parse::<Curve>().unwrap()), Method::Auto, FREE).unwrap();
    arranged.export().unwrap().digits(digits).report(Detail::Full, FREE).unwrap()
}

fn report(lines: &[&str]) -> String {
    report_to(lines, None)
}

#[test]
fn components_are_named_with_their_nesting() {
    let cases: [(&[&str], &str); 8] = [
        (&["144(x^4+y^4) - 225(x^2+y^2) + 350x^2y^2 + 81"], "components: 4 ovals; none inside another\n"),
        (&["y^2 = x^3 - x"], "components: 1 oval, 1 unbounded branch\n"),
        (&["(x^2+y^2-1)(x^2+y^2-4)(x^2+y^2)"], "components: 2 ovals, 1 point; 2 inside another, nested 3 deep\n"),
        (&["y^2 = x^3 - x^4"], "components: 1 closed loop\n"),
        (&["xy"], "components: 1 unbounded network with 4 ends at infinity\n"),
        (&["segment 0 0 1 0", "ray 0 1 1 1", "y = 2"], "components: 1 unbounded branch, 1 half-branch, 1 arc\n"),
        (&["x^2 + y^2 + 1"], "no real point\n"),
        (&["circle 0 0 9", "circle -4 0 2", "circle 4 0 2", "circle 4 0 1"], "3: oval of #3, inside component 2\n"),
    ];
    for (lines, want) in cases {
        assert!(report(lines).contains(want), "{}", report(lines));
    }
    // The circle lies in a bounded face of the crossed lines.
    let parts = zeroset::arrange(["x", "y", "x + y = 9", "(x-2)^2 + (y-2)^2 = 1"]).unwrap().components();
    let found = Vec::from_iter(parts.iter().map(|part| (part.kind, part.ends_at_infinity, part.parent)));
    assert_eq!(found, [(ComponentKind::Network, 6, None), (ComponentKind::Loop, 0, Some(0))]);
}

/// Normal forms, with their names and their Milnor numbers.
const SINGULARITIES: [(&str, &str, u32); 14] = [
    ("y^2 - x^2 - x^3", "node", 1),
    ("y^2 + x^2 - x^3", "isolated point", 1),
    ("y^2 - x^3", "cusp", 2),
    ("y^2 - x^4 - x^5", "tacnode", 3),
    ("y(y - x^2)", "tacnode", 3),
    ("y^2 + x^4", "isolated point", 3),
    ("(y - x^2)^2 - x^5", "singular point A4 (multiplicity 2, 1 real branch)", 4),
    ("y(y - x^3)", "singular point A5 (multiplicity 2, 2 real branches)", 5),
    ("x^3 - 3xy^2 + (x^2+y^2)^2", "ordinary triple point", 4),
    ("x^3 + y^3 + x^4", "ordinary triple point (1 real branch)", 4),
    ("xy(x-y)(x+y)", "ordinary 4-fold point", 9),
    ("x^4 + y^4", "isolated point (multiplicity 4)", 9),
    ("x(y^2 - x^3)", "singular point (multiplicity 3, 2 real branches)", 5),
    ("y^3 - x^4", "singular point (multiplicity 3, 1 real branch)", 6),
];

#[test]
fn singular_points_have_the_same_names_in_all_coordinates() {
    // The last map takes the origin to the points (±√2, 1).
    let maps = [["x", "y"], ["y", "x"], ["(x + y - 1)", "(2x - y)"], ["(x^2 - 2)", "(y - 1)"]];
    for (form, name, milnor_number) in SINGULARITIES {
        for [x, y] in maps {
            let curves: [Curve; 1] = [substituted(&[form], x, y)[0].parse().unwrap()];
            let arrangement = <Algebraic>::arrange(&curves, Method::Auto, FREE).unwrap();
            let contacts = Contacts::new(&arrangement, &curves).unwrap();
            let found = arrangement.vertices().filter_map(|vertex| contacts.singularity(vertex, 0, FREE).unwrap());
            let count = found.filter(|it| it.to_string() == name && it.milnor_number == milnor_number).count();
            assert_eq!(count, if x.contains('^') { 2 } else { 1 }, "{form} at {x}, {y}");
        }
    }
}

#[test]
fn a_piece_of_a_curve_has_the_name_only_if_it_has_all_branches() {
    assert!(report(&["bezier 0 0 1 1 0 1 1 0"]).contains("(0.5, 0.75)  cusp of #0"));
    assert!(report(&["bezier 3 -6 -7/3 26/3 -7/3 -26/3 3 6"]).contains("node of #0"));
    assert!(report(&["y^2 = x^3", "y^2 = 3x^2", "y = 5x"]).contains("cusp of #0; node of #1; on #0, #1, #2"));
}

#[test]
fn distinct_points_never_print_alike() {
    let close = report(&["y = 0", "x = 1", "x = 1 + 10^-30"]);
    assert!(close.contains("(1, 0) ") && close.contains("(1.000000000000000000000000000001, 0)"), "{close}");
    assert!(report(&["y = 0", "x = 0", "x = 3/10^400"]).contains("(3e-400, 0)"));
    assert!(report(&["y = 0", "x = 10^400", "x = 2*10^400"]).contains("(2e400, 0)"));
    assert!(report(&["y = 1", "y = 1 + 10^-20"]).contains(", 1.00000000000000000001)"));
    let roots = real_roots("(x - 1)(10^20 x - 10^20 - 1)(x - 2)").unwrap();
    let lines = |places| roots_report(&roots, Detail::Full, places, FREE).unwrap();
    assert_eq!(lines(None), "3 real roots\n  1\n  1.00000000000000000001\n  2\n");
    assert_eq!(lines(Some(2)), "3 real roots\n  1.00000000000000000000\n  1.00000000000000000001\n  2.00\n");
    // With one more digit, the last of those near 0.1 and the first of those near 0.2 would both be 0.15.
    let crowded = real_roots("(100x - 11)(1000x - 149)(1000x - 151)(100x - 19)").unwrap();
    let text = roots_report(&crowded, Detail::Full, Some(1), FREE).unwrap();
    assert_eq!(text, "4 real roots\n  0.11\n  0.149\n  0.151\n  0.19\n");
    let twice = [roots[0].clone(), roots[0].clone()];
    assert_eq!(roots_report(&twice, Detail::Full, None, FREE).unwrap(), "2 real roots\n  1\n  1\n");
}

#[test]
fn digits_are_rounded_correctly() {
    let root = "1.414213562373095048801688724210";
    assert!(report_to(&["x^2 + y^2 = 4", "y = x"], Some(30)).contains(&format!("({root}, {root})")));
    // Ties go to the even digit, though no interval settles them.
    assert!(report_to(&["20x = 3", "20y = 5"], Some(1)).contains("(0.2, 0.2)"));
}
