//! Small curves and surfaces: the result is valid, and does not depend on the names of the axes.
#![no_main]

use zeroset::Control;
use zeroset::analysis::Method;
use zeroset::family::{Algebraic, Curve};
use zeroset::io::{Arranged, Detail, Picture};
use zeroset::polynomial::{Poly2, Poly3};
use zeroset::surface::Surface;

const FREE: &Control = &Control::new();

/// One term for each byte: a coefficient from −2 to 2 but not 0, and up to three factors, each an axis or 1.
fn terms(bytes: &[u8]) -> impl Iterator<Item = (i32, [usize; 3])> {
    bytes.iter().map(|&byte| {
        let power = |axis: u8| [0, 2, 4].iter().filter(|&&shift| byte >> shift & 3 == axis).count();
        ([1, -1, 2, -2][usize::from(byte >> 6)], [1, 2, 3].map(power))
    })
}

fn curve(kind: u8, bytes: &[u8], axis: usize) -> Option<Curve> {
    let point = |&byte: &u8| ((byte >> (2 * axis) & 3) as i32 - 1, (byte >> (2 - 2 * axis) & 3) as i32 - 1);
    let points: Vec<(i32, i32)> = bytes.iter().map(point).collect();
    // The third axis stands for the other two together, which reaches degree 6.
    let terms = terms(bytes).map(|(term, powers)| (term, powers[axis] + powers[2], powers[1 - axis] + powers[2]));
    match (kind % 8, &points[..]) {
        (0, _) => Curve::bezier(points),
        (1, &[a, b, ..]) => Curve::segment(a, b),
        (2, &[a, b, c, ..]) => Curve::circular_arc(a, b, c),
        (3, &[a, ..]) => Curve::circle(a, i32::from(kind >> 6)),
        _ => <Poly2>::from_terms(terms).and_then(Curve::polynomial),
    }
    .ok()
}

fn plane(bytes: &[u8]) {
    let one = |chunk: &[u8], axis: usize| {
        curve(chunk[0], &chunk[1..chunk.len().min(3 + usize::from(chunk[0] >> 3 & 3))], axis)
    };
    let curves = |axis: usize| Vec::from_iter(bytes.chunks(6).take(4).filter_map(|chunk| one(chunk, axis)));
    let arranged = <Arranged>::new(curves(0), Method::Auto, FREE).unwrap();
    let export = arranged.export().unwrap();
    export.json(Detail::Exact, FREE).unwrap();
    if bytes.len() % 8 == 0 {
        export.svg(&Picture::default(), FREE).unwrap();
    }
    let turned = <Algebraic>::arrange(&curves(1), [Method::Auto, Method::Rational][bytes.len() % 2], FREE).unwrap();
    turned.validate(FREE).unwrap();
    let [a, b] =
        [arranged.summary(), turned.summary()].map(|all| (all.faces, all.unbounded_faces, all.components, all.degrees));
    assert_eq!(a, b);
}

fn space(bytes: &[u8]) {
    let [a, b] = [0, 1].map(|turn| {
        let terms = terms(bytes).map(|(term, powers)| (term, powers[turn], powers[turn + 1], powers[(turn + 2) % 3]));
        let polynomial = Some(<Poly3>::from_terms(terms).unwrap()).filter(|polynomial| *polynomial != Poly3::zero())?;
        let summary = <Surface>::new(&polynomial, FREE).unwrap().summary();
        Some((summary.components, summary.euler_characteristic, summary.is_bounded))
    });
    assert_eq!(a, b);
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| match bytes {
    [first, rest @ ..] if first % 4 == 0 => space(rest),
    [_, rest @ ..] => plane(rest),
    [] => {}
});
