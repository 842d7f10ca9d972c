//! The public queries on one curve, a pair, and the contacts at a vertex.

use zeroset::Control;
use zeroset::analysis::{Asymptotes, CurveAnalysis, PairAnalysis};
use zeroset::family::Contacts;
use zeroset::number::{Rational, Sign};
use zeroset::real::DefaultKernel;

use crate::support::{arrange, parse};

fn analyse(text: &str) -> CurveAnalysis {
    CurveAnalysis::new(&text.parse().unwrap(), &Control::new()).unwrap()
}

fn solve(f: &str, g: &str) -> Vec<(f64, f64, u32)> {
    let pair = PairAnalysis::new(&analyse(f), &analyse(g), &Control::new()).unwrap();
    let solutions =
        pair.solutions().iter().map(|found| (found.point.approximate(&Control::new()).unwrap(), found.multiplicity));
    solutions.map(|(point, multiplicity)| (point.x, point.y, multiplicity)).collect()
}

#[test]
fn events_tell_arcs_points_and_asymptotes() {
    let curve = analyse("(x-5)*(x^2*y-1)*(y^2-x^2*(x-1))^2");
    assert_eq!(curve.vertical_lines().len(), 1);
    assert_eq!(curve.arc_counts(), [1, 1, 3, 3]);
    let origin = &curve.events()[0];
    assert_eq!([origin.asymptotes_left(), origin.asymptotes_right()], [Asymptotes { down: 0, up: 1 }; 2]);
    let arcs = |event: usize| -> Vec<_> {
        curve.events()[event]
            .points()
            .iter()
            .map(|point| (point.arcs_left, point.arcs_right, point.is_critical))
            .collect()
    };
    assert_eq!(arcs(0), [(0, 0, true)]);
    assert_eq!(arcs(1), [(0, 2, true), (1, 1, false)]);
    assert_eq!(arcs(2), [(1, 1, false), (2, 2, true)]);
    assert_eq!(curve.fibre(&Rational::from_i64(2), &Control::new()).unwrap().len(), 3);
}

#[test]
fn the_zero_polynomial_is_refused() {
    assert!(<CurveAnalysis>::new(&zeroset::polynomial::Poly::zero(), &Control::new()).is_err());
}

#[test]
fn multiplicities() {
    let (root, three) = (2_f64.sqrt(), 3_f64.sqrt());
    for order in 1..=7 {
        assert_eq!(solve("y-x^2", &format!("y-x^2-(x^2-2)^{order}")), [(-root, 2.0, order), (root, 2.0, order)]);
    }
    // Singular on both curves, and vertical.
    assert_eq!(solve("y^2-x^3", "y^2+x^3"), [(0.0, 0.0, 6)]);
    assert_eq!(solve("y^2-x^3", "x^2-y^3"), [(0.0, 0.0, 4), (1.0, 1.0, 1)]);
    assert_eq!(solve("x", "x-y^5"), [(0.0, 0.0, 5)]);
    // Different orders over one x.
    assert_eq!(solve("y^2-3", "(y-1)*(y^2-3)+x^2"), [(0.0, -three, 2), (0.0, three, 2)]);
    assert_eq!(solve("y^2-1", "(y-1-x^3)*(y+1-x^2)")[2..4], [(0.0, -1.0, 2), (0.0, 1.0, 3)]);
    // The resultant's root belongs to two points that are not real.
    assert_eq!(solve("y^2+1+x", "y^2+1-x"), []);
}

#[test]
fn a_shared_component_is_split_off() {
    let pair = PairAnalysis::new(&analyse("(y-x^2)*(y-1)"), &analyse("(y-x^2)*(x-3)"), &Control::new()).unwrap();
    assert_eq!(pair.shared(), Some(&"y-x^2".parse().unwrap()));
    assert_eq!(solve("(y-x^2)*(y-1)", "(y-x^2)*(x-3)"), [(3.0, 1.0, 1)]);
}

#[test]
fn signs_at_an_irrational_singular_point() {
    let curve = analyse("(x^2-2)^2+(y^2-3)^2");
    let point = &curve.events()[1].points()[1].point;
    let sign = |text: &str| point.sign_of(&text.parse().unwrap(), &Control::new()).unwrap();
    assert_eq!(sign("x^2*y^2-6"), Sign::Zero);
    assert_eq!(sign("(x+y)^4-10*(x+y)^2+1"), Sign::Zero);
    assert_eq!(sign("(x^2-2)*y"), Sign::Zero);
    assert_eq!(sign("10^90*(x^2*y^2-6)+1"), Sign::Positive);
    assert_eq!(sign("10^90*(y^2-3)^2-1"), Sign::Negative);
}

#[test]
fn contacts_at_a_vertex() {
    let curves = parse::<DefaultKernel>(&["y^2-x^3", "y", "segment -1 0 1 0", "circle 0 1 1"]);
    let arrangement = arrange::<DefaultKernel>(&curves);
    let origin = arrangement.vertices().find(|vertex| vertex.curves().len() == 4).unwrap();
    let found = Contacts::new(&arrangement, &curves).unwrap().at(origin, &Control::new()).unwrap();
    assert_eq!(found.singular, [0]);
    let multiplicities: Vec<_> = found.contacts.iter().map(|contact| contact.multiplicity).collect();
    assert_eq!(multiplicities, [Some(3), Some(3), Some(3), None, Some(2), Some(2)]);
}
