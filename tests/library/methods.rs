//! The Jacobi and the rational method, against known answers and against the default one.

use zeroset::analysis::{JacobiCurves, Method, Scheme, jacobi_curve};
use zeroset::arrangement::Arrangement;
use zeroset::family::{Algebraic, Contacts};
use zeroset::polynomial::Poly2;
use zeroset::real::{AlgebraicReal, DefaultKernel};
use zeroset::{Control, Error};

use crate::support::{degenerate, facts, known, parse, small};

const FREE: &Control = &Control::new();

fn by(method: Method, lines: &[impl AsRef<str>]) -> zeroset::Result<Arrangement<Algebraic>> {
    Algebraic::arrange(&parse::<DefaultKernel>(lines), method, FREE)
}

/// The place, degree and multiplicities of each vertex that no shear makes or removes.
fn contacts(
    arrangement: &Arrangement<Algebraic>,
    lines: &[impl AsRef<str>],
) -> Vec<(f64, f64, usize, Vec<Option<u32>>)> {
    let curves = parse::<DefaultKernel>(lines);
    let (contacts, mut all) = (Contacts::new(arrangement, &curves).unwrap(), Vec::new());
    for vertex in arrangement.vertices().filter(|vertex| vertex.degree() != 2) {
        let point = vertex.point().approximate(FREE).unwrap();
        let multiplicities =
            contacts.at(vertex, FREE).unwrap().contacts.into_iter().map(|contact| contact.multiplicity);
        all.push((point.x, point.y, vertex.degree(), multiplicities.collect()));
    }
    all.sort_by(|a, b| a.partial_cmp(b).unwrap());
    all
}

#[test]
fn jacobi_curves_follow_their_recurrence() {
    let (f, g): (Poly2, Poly2) = ("y - x^2".parse().unwrap(), "y - x^4".parse().unwrap());
    let curves = [1, 2, 3].map(|k| jacobi_curve(&f, &g, k, FREE).unwrap());
    assert_eq!(curves, [g.clone(), "2x - 4x^3".parse().unwrap(), "2 - 12x^2".parse().unwrap()]);
    assert!(jacobi_curve(&f, &g, 0, FREE).is_err());
}

#[test]
fn a_contact_of_even_order_k_is_found_by_h_k() {
    let root = std::f64::consts::SQRT_2;
    for k in [2, 4, 6, 8] {
        let lines = ["y - x^3 + x".to_string(), format!("y - x^3 + x - (x^2 - 2)^{k}")];
        let within_default =
            Arrangement::new(<Algebraic>::with_tangency(JacobiCurves), &parse::<DefaultKernel>(&lines), FREE);
        for arrangement in [by(Method::Jacobi, &lines).unwrap(), within_default.unwrap()] {
            let statistics = arrangement.family().statistics();
            assert_eq!((statistics.highest_jacobi_order, statistics.jacobi_events, statistics.shear), (k, 2, 0));
            assert_eq!((statistics.default_events, statistics.rational_events), (0, 0));
            assert_eq!(contacts(&arrangement, &lines), [-root, root].map(|x| (x, x, 4, vec![Some(k)])));
        }
    }
}

#[test]
fn the_jacobi_method_refuses_a_singular_curve() {
    let Err(Error::Curve { index: 1, source, .. }) = by(Method::Jacobi, &["y - x", "(y - 1)^2 - (x - 2)^3"]) else {
        panic!()
    };
    let message = source.to_string();
    assert!(message.contains("(2, 1)") && message.contains("default method"), "{message}");
}

#[test]
fn the_worked_example_has_twelve_columns_and_no_shear() {
    let (_, lines, want) = known().into_iter().find(|set| set.0 == "worked-example").unwrap();
    let polynomials: Vec<Poly2> = lines.iter().map(|line| line.parse().unwrap()).collect();
    let scheme = <Scheme>::new(&polynomials, FREE).unwrap();
    let columns: Vec<String> = scheme.events().iter().map(|column| column.x.to_decimal(5, FREE).unwrap()).collect();
    let paper = "-4.68143 -3.21850 -2.00000 -1.71198 -1.10386 -0.85529 0.00000 0.01923 0.66177 1.26947 2.00000 3.15415";
    assert_eq!((columns.join(" ").as_str(), scheme.shear(), scheme.gaps().len()), (paper, 0, 13));
    let entries = scheme.events().iter().flat_map(|column| &column.entries);
    assert_eq!(entries.filter(|entry| entry.curves.len() == 2).count(), 8);
    let arrangement = by(Method::Rational, &lines).unwrap();
    let statistics = arrangement.family().statistics();
    assert_eq!((facts(&arrangement), statistics.shear, statistics.default_events), (want, 0, 0));
}

#[test]
fn a_shear_is_reported_and_leaves_the_coordinates() {
    let lines = ["x^2 + y^2 - 2", "x - 1"];
    for method in [Method::Jacobi, Method::Rational] {
        let arrangement = by(method, &lines).unwrap();
        assert_ne!(arrangement.family().statistics().shear, 0);
        assert_eq!(contacts(&arrangement, &lines), [-1.0, 1.0].map(|y| (1.0, y, 4, vec![Some(1)])));
    }
}

#[test]
fn the_three_methods_agree() {
    let (random, mut smooth) = (&mut fastrand::Rng::with_seed(11), 0);
    for round in 0..80 {
        let (f, line) = (small(random, 2 + round % 4 / 2), small(random, 1));
        let lines =
            if round % 2 == 0 { vec![format!("{f}+{line}^{}", random.u32(2..=4)), f] } else { degenerate(random) };
        let describe = |arrangement| (facts(&arrangement), contacts(&arrangement, &lines));
        let want = describe(by(Method::Auto, &lines).unwrap());
        assert_eq!(describe(by(Method::Rational, &lines).unwrap()), want, "{lines:?}");
        let within_default =
            Arrangement::new(Algebraic::with_tangency(JacobiCurves), &parse::<DefaultKernel>(&lines), FREE);
        assert_eq!(describe(within_default.unwrap()), want, "{lines:?}");
        match by(Method::Jacobi, &lines) {
            Ok(arrangement) => {
                assert_eq!(describe(arrangement), want, "{lines:?}");
                smooth += 1;
            }
            Err(error) => assert!(error.to_string().contains("singular"), "{lines:?}: {error}"),
        }
    }
    assert!((30..80).contains(&smooth), "{smooth}");
}
