//! Walking an arrangement, and reading curves and points back.

use zeroset::Control;
use zeroset::arrangement::{Arrangement, Cell, FaceId, Side, VertexId};
use zeroset::family::{Circles, Curve, Definition, Segments, curves};
use zeroset::number::Point2;

#[test]
fn prev_undoes_next() {
    let given = ["segment 0 0 4 0", "segment 0 0 2 3", "ray 4 0 2 3", "line 1 -1 1 1", "segment 2 1 2 0"];
    let given: Vec<Curve> = given.iter().map(|line| line.parse().unwrap()).collect();
    let arrangement = Arrangement::new(<Segments>::default(), &given, &Control::new()).unwrap();
    for half_edge in arrangement.edges().flat_map(|edge| [edge.forward(), edge.forward().twin()]) {
        assert_eq!(half_edge.prev().is_some(), half_edge.source().is_some());
        assert_eq!(half_edge.next().and_then(|next| next.prev()), half_edge.target().map(|_| half_edge));
        assert_eq!(half_edge.next().and_then(|next| next.source()), half_edge.target());
    }
    assert_eq!(arrangement.edges().filter(|edge| !edge.is_bounded()).count(), 3);
    assert_eq!(arrangement.faces().filter(|face| face.is_bounded()).count(), 3);
    assert!(matches!((Side::Start, Side::Finish), (Side::Source, Side::Target)));

    let degrees = arrangement.vertex_data(|vertex| vertex.degree());
    for (index, (id, &degree)) in degrees.iter().enumerate() {
        assert_eq!((VertexId::from_index(index), arrangement.vertex(id).degree()), (Some(id), degree));
    }
    assert_eq!(FaceId::from_index(usize::MAX), None);
    assert!(matches!(arrangement.locate_at((1, 1.5), &Control::new()), Ok(Cell::Vertex(_))));
}

fn one_of_each() -> Vec<Curve> {
    let all = [
        "x^2 = y/3".parse(),
        "7".parse(),
        curves::segment((0, 0.5), [-3, 4]),
        curves::ray((0, 0), Point2 { x: 0.1, y: -1e-30 }),
        curves::line((0, 0), (0, 1)),
        curves::circle((1, 2), 2.5),
        curves::circle((1, 2), 0),
        curves::circular_arc((1, 0), (0, 1), (-1, 0)),
        curves::circular_arc((1, 0), (0, -1), (0, 1)),
        curves::circular_arc((0, 0), (7, 1), (0.5, -3)),
        curves::circular_arc((0, 0), (1, 0.01), (2, 0)),
        curves::bezier([(0, 0.5), (1, 2.0), (3, 2.0)]),
        curves::bezier([[1, 1]]),
        curves::clipped("xy = 1".parse().unwrap(), (0, 0.5), (4, 4)),
        Curve::algebraic_arc("x^2 + y^2 = 4".parse().unwrap(), 1, -0.5, 2.0),
    ];
    all.into_iter().map(Result::unwrap).collect()
}

#[test]
fn a_printed_curve_parses_to_itself() {
    for curve in one_of_each() {
        assert_eq!(curve.to_string().parse(), Ok(curve));
    }
    let clipped =
        curves::clipped("xy = 1".parse::<zeroset::polynomial::Poly2>().unwrap().into(), (0, 0.5), (4, 4)).unwrap();
    assert_eq!(clipped.to_string(), "clip 0 1/2 4 4 of x*y - 1 = 0");
    assert!(matches!(clipped.definition(), Definition::Clipped { min: [_, y], .. } if y.to_f64() == 0.5));
    assert_eq!(one_of_each().iter().filter(|curve| curve.ends().is_some()).count(), 7);
}

#[cfg(feature = "serde")]
#[test]
fn curves_and_summaries_are_serialised() {
    let saved = (one_of_each(), zeroset::arrange(["xy"]).unwrap().summary());
    assert_eq!(serde_json::from_str(&serde_json::to_string(&saved).unwrap()).ok(), Some(saved));
    assert!(serde_json::from_str::<Curve>(r#""ray 0 0 0 0""#).is_err());
}

#[test]
fn points_show_their_floats() {
    let (control, given) = (Control::new(), [curves::circle((0, 0), 2), curves::segment((1, 0), (1, 3))]);
    let arrangement = Arrangement::new(<Circles>::default(), &given.map(Result::unwrap), &control).unwrap();
    let crossing = arrangement.vertices().find(|vertex| vertex.degree() == 4).unwrap().point();
    assert_eq!(crossing.approximate(&control), Ok(Point2 { x: 1.0, y: 3_f64.sqrt() }));
    assert_eq!(format!("{crossing:?}"), "(1.0, 1.7320508075688772)");

    let given = [curves::segment((0, 0), (1, 1)), curves::segment((0, 1), (1, -1))];
    let arrangement = Arrangement::new(<Segments>::default(), &given.map(Result::unwrap), &control).unwrap();
    let crossing = arrangement.vertices().find(|vertex| vertex.degree() == 4).unwrap().point();
    assert_eq!(crossing.approximate(&control), Ok(Point2 { x: 1.0 / 3.0, y: 1.0 / 3.0 }));
    assert_eq!(format!("{crossing:#?}"), "(1/3, 1/3)");
}
