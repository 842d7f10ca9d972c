//! Parametric curves are the points that real parameters reach.

use zeroset::Control;
use zeroset::analysis::Method;
use zeroset::family::{Algebraic, Contacts, Curve};

use crate::support::facts_of;

#[test]
fn they_are_the_curves_that_they_trace() {
    // The other curves cross them, so that a missing or a surplus piece shows.
    let others = ["x^2 + y^2 = 7", "3y = x + 1", "x = -1/3"];
    for (parametric, same) in [
        ("(t^2 - 1, t^3 - t)", "y^2 = x^2(x + 1)"),
        ("x = (1 - t^2)/(1 + t^2), y = 2t/(1 + t^2)", "x^2 + y^2 = 1"),
        ("x(s) = 1/(s^2 - 2)\ny(s) = s", "x(y^2 - 2) = 1"),
        ("r(a) = (a, 1/(a - 1)^2)", "y(x - 1)^2 = 1"),
        ("y = t^3\nx = t^2", "y^2 = x^3"),
        ("{t^3, t^3}", "y = x"),
        ("(x, y) = (3t/(1 + t^3), 3t^2/(1 + t^3))", "x^3 + y^3 = 3xy"),
        ("(t^2, t^4)", "branch 0 0 1000 of y = x^2"),
        // The equation also has an isolated point at the origin.
        ("(t^2 + 1, t^3 + t)", "clip 1/2 -1000 1000 1000 of y^2 = x^2(x - 1)"),
        ("(1/(1 + t^2), 2)", "segment 0 2 1 2"),
        ("(2, t/(1 + t^2))", "segment 2 -1/2 2 1/2"),
        ("(sqrt(2), 1/t^2 - 1)", "ray sqrt(2) -1 sqrt(2) 0"),
        ("(1, 1/t)", "x = 1"),
        ("(sqrt(2) t, t^2)", "2y = x^2"),
        ("(1, 2)", "segment 1 2 1 2"),
    ] {
        let curve: Curve = parametric.parse().unwrap_or_else(|error| panic!("{parametric}: {error}"));
        assert_eq!(curve.to_string().parse().as_ref(), Ok(&curve));
        let [(faces, _, components, degrees), wanted] =
            [parametric, same].map(|line| facts_of(&[&[line], &others[..]].concat()));
        // A piece that is cut off far out joins the faces on its two sides.
        let ends = degrees.get(&1).copied().unwrap_or(0);
        let cut_off = wanted.3.get(&1).copied().unwrap_or(0) - ends;
        assert_eq!(cut_off > 0, same.contains("1000"), "{parametric}");
        assert_eq!((faces - cut_off, components), (wanted.0, wanted.2), "{parametric}");
        assert!(
            degrees.iter().filter(|entry| *entry.0 != 1).eq(wanted.3.iter().filter(|entry| *entry.0 != 1)),
            "{parametric}"
        );
    }
}

#[test]
fn only_drawn_branches_count_at_a_vertex() {
    let at_origin = |parametric: &str| {
        let (curves, control) = ([parametric.parse().unwrap(), "y = 5x".parse().unwrap()], Control::new());
        let arrangement = <Algebraic>::arrange(&curves, Method::Auto, &control).unwrap();
        let is_origin = |point: zeroset::number::Point2| (point.x, point.y) == (0.0, 0.0);
        let origin = arrangement.vertices().find(|vertex| is_origin(vertex.position().unwrap())).unwrap();
        let found = Contacts::new(&arrangement, &curves).unwrap().at(origin, &control).unwrap();
        (found.singular.len(), found.contacts[0].multiplicity)
    };
    // The folium gets to its node at t = 0, and again in the limit.
    assert_eq!(at_origin("(3t/(1 + t^3), 3t^2/(1 + t^3))"), (1, Some(2)));
    // Two of three branches have complex parameters.
    assert_eq!(at_origin("(t^3 + t, t^4 + t^2)"), (0, Some(1)));
}

#[test]
fn far_parameters_are_found() {
    assert_eq!(facts_of(&["((t/1e30)^2 - 1, (t/1e30)^3 - t/1e30)"]), facts_of(&["y^2 = x^2(x + 1)"]));
}
