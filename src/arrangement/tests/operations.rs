use std::collections::HashMap;

use super::*;
use crate::arrangement::{Cell, Overlay, Region};
use crate::family::{Algebraic, Segments};
use crate::number::Sign;

fn cells<F: Family>(arrangement: &Arrangement<F>) -> impl Iterator<Item = Cell> {
    let vertices = arrangement.vertices().map(|vertex| vertex.id().into());
    let edges = arrangement.edges().map(|edge| edge.id().into());
    vertices.chain(edges).chain(arrangement.faces().map(|face| face.id().into()))
}

fn curves_of<F: Family>(arrangement: &Arrangement<F>, cell: Cell) -> Vec<usize> {
    match cell {
        Cell::Vertex(vertex) => arrangement.vertex(vertex).curves(),
        Cell::Edge(edge) => arrangement.edge(edge).curves(),
        Cell::Face(_) => Vec::new(),
    }
}

/// `sign` gives the sign of each curve's equation at a point. It must vanish just for the curves of the point's cell,
/// and be the same all over each cell.
fn check_location<F: BuiltIn>(input: &[Curve], sign: impl Fn(usize, &Exact) -> Sign, rng: &mut Rng) {
    let arrangement = arrange::<F>(input);
    let (unindexed, mut seen) = (arrangement.clone(), HashMap::new());
    for cell in cells(&arrangement) {
        assert_eq!(arrangement.locate(&arrangement.sample(cell, FREE).unwrap(), FREE), Ok(cell), "{input:?}");
    }
    let inner = arrangement.faces().map(|face| face.point_inside(FREE).unwrap());
    for at in inner.chain(std::iter::repeat_with(|| query(rng)).take(40)) {
        let point = arrangement.family().point(&at[0], &at[1]);
        let cell = arrangement.locate(&point, FREE).unwrap();
        assert_eq!(unindexed.clone().locate(&point, FREE), Ok(cell));
        let signs: Vec<_> = (0..input.len()).map(|curve| sign(curve, &at)).collect();
        let zeros: Vec<_> = (0..input.len()).filter(|&curve| signs[curve] == Sign::Zero).collect();
        assert_eq!(curves_of(&arrangement, cell), zeros, "{at:?} in {input:?}");
        assert_eq!(*seen.entry(cell).or_insert(signs.clone()), signs, "{at:?} in {input:?}");
    }
}

#[test]
fn location_agrees_with_signs_of_straight_curves() {
    for seed in 0..150 {
        let rng = &mut Rng::with_seed(seed);
        let input = straights(rng, 8);
        let sign = |curve: usize, at: &Exact| match &input[curve] {
            line @ Straight { from, to, open: 2 } => {
                let [dx, dy] = exact((to.0 - from.0, to.1 - from.1));
                let [x, y] = exact(line.from);
                (&(&dx * &(&at[1] - &y)) - &(&dy * &(&at[0] - &x))).sign()
            }
            part if holds(part, at) => Sign::Zero,
            _ => Sign::Positive,
        };
        check_location::<Segments>(&curves(&input), sign, rng);
        if seed % 8 == 0 {
            check_location::<Algebraic>(&curves(&input), sign, rng);
        }
    }
}

#[test]
fn location_agrees_with_signs_of_polynomials() {
    for seed in 0..60 {
        let rng = &mut Rng::with_seed(seed);
        let input = polynomials(rng, 4);
        check_location::<Algebraic>(&zero_sets(&input), |curve, [x, y]| input[curve].sign_at(x, y), rng);
    }
}

/// All that an arrangement says, apart from its points.
fn structure<F: Family>(arrangement: &Arrangement<F>) -> impl PartialEq + std::fmt::Debug + use<F> {
    let vertex = |vertex: crate::arrangement::Vertex<'_, F>| (vertex.curves(), vertex.face().map(|face| face.id()));
    let edges = arrangement.edges().map(|edge| {
        let ends = [edge.source(), edge.target()].map(|end| end.map(|end| end.id()));
        (ends, edge.left().id(), edge.right().id(), Vec::from_iter(edge.runs()))
    });
    (arrangement.curve_count(), Vec::from_iter(arrangement.vertices().map(vertex)), Vec::from_iter(edges))
}

fn check_origins<F: BuiltIn>(overlay: &Overlay<F>, operands: [&Arrangement<F>; 2]) {
    overlay.arrangement().validate(FREE).unwrap();
    for cell in cells(overlay.arrangement()) {
        let sample = overlay.arrangement().sample(cell, FREE).unwrap();
        assert_eq!(overlay.origins(cell), operands.map(|operand| operand.locate(&sample, FREE).unwrap()));
    }
}

fn check_in_two_steps<F: BuiltIn>(input: &[Curve], rng: &mut Rng) {
    let (first, second) = input.split_at(rng.usize(..=input.len()));
    let (whole, [mut first, other]) = (arrange::<F>(input), [first, second].map(arrange::<F>));
    let overlay = first.overlay(&other, FREE).unwrap();
    assert_eq!(structure(overlay.arrangement()), structure(&whole), "{input:?}");
    check_origins(&overlay, [&first, &other]);
    // The boundaries of regions have edges that stop short of the ends of their arcs.
    let [a, b] = [&whole, &other].map(|of| Region::from_faces(of, |_| Ok(rng.bool()), FREE).unwrap());
    check_origins(&a.boundary().overlay(b.boundary(), FREE).unwrap(), [a.boundary(), b.boundary()]);
    first.insert(second, FREE).unwrap();
    first.validate(FREE).unwrap();
    assert_eq!(structure(&first), structure(&whole), "{input:?}");
}

#[test]
fn overlay_and_insertion_of_straight_curves_agree_with_building_at_once() {
    for seed in 0..200 {
        let rng = &mut Rng::with_seed(seed);
        check_in_two_steps::<Segments>(&curves(&straights(rng, 10)), rng);
    }
}

#[test]
fn overlay_and_insertion_of_algebraic_curves_agree_with_building_at_once() {
    for seed in 0..40 {
        let rng = &mut Rng::with_seed(seed);
        let mut input = [zero_sets(&polynomials(rng, 3)), curves(&straights(rng, 2))].concat();
        input.push(
            Curve::bezier((0..rng.usize(3..5)).map(|_| (rng.i32(-1..3), rng.i32(-1..3))).collect::<Vec<_>>()).unwrap(),
        );
        rng.shuffle(&mut input);
        check_in_two_steps::<Algebraic>(&input, rng);
    }
}

#[test]
fn a_refused_insertion_changes_nothing() {
    let mut arrangement = arrange::<Segments>(&[Curve::line((0, 0), (1, 1)).unwrap()]);
    let before = structure(&arrangement);
    let added = [Curve::line((0, 1), (1, 0)).unwrap(), Curve::circle((0, 0), 1).unwrap()];
    assert!(matches!(arrangement.insert(&added, FREE), Err(crate::Error::Curve { index: 1, .. })));
    assert_eq!(structure(&arrangement), before);
}
