//! Tests of the sweep and the operations, and the inputs that they share.

mod models;
mod operations;
mod regions;
mod sweep;

use fastrand::Rng;

use super::{Arrangement, Family, Geometry};
use crate::Control;
use crate::family::Curve;
use crate::number::{BigInt, Rational};
use crate::polynomial::Poly2;

const FREE: &Control = &Control::new();

type Exact = [Rational; 2];

/// A family of the crate's own curves.
trait BuiltIn: Geometry<Curve = Curve, Integer = BigInt> + Default {}

impl<F: Geometry<Curve = Curve, Integer = BigInt> + Default> BuiltIn for F {}

/// A straight curve through two grid points, which goes on beyond the last `open` of them.
#[derive(Clone, Copy, Debug)]
struct Straight {
    from: (i64, i64),
    to: (i64, i64),
    open: u8,
}

impl Straight {
    fn curve(&self) -> Curve {
        [Curve::segment, Curve::ray, Curve::line][usize::from(self.open)](self.from, self.to).unwrap()
    }
}

/// Up to `most` segments, points, rays and lines on a grid so small that most events are degenerate.
fn straights(rng: &mut Rng, most: usize) -> Vec<Straight> {
    let (size, unbounded) = (rng.i64(1..7), rng.bool());
    let count = rng.usize(..=most);
    let straight = |_| {
        let [from, to] = [(); 2].map(|()| (rng.i64(0..=size), rng.i64(0..=size)));
        Straight { from, to, open: if unbounded && from != to { rng.u8(..6).saturating_sub(3) } else { 0 } }
    };
    (0..count).map(straight).collect()
}

fn curves(straights: &[Straight]) -> Vec<Curve> {
    straights.iter().map(Straight::curve).collect()
}

fn arrange<F: Family + Default>(curves: &[F::Curve]) -> Arrangement<F> {
    let arrangement = Arrangement::new(F::default(), curves, FREE).unwrap();
    arrangement.validate(FREE).unwrap();
    arrangement
}

/// A few polynomials with tiny coefficients, rich in asymptotes, tangencies, singular points and shared factors.
fn polynomials(rng: &mut Rng, most: usize) -> Vec<Poly2> {
    const SHAPES: [&str; 14] = [
        "X",
        "Y",
        "X - Y",
        "X*Y - 1",
        "X*Y + 1",
        "X^2*Y - 1",
        "X^2*Y^2 - 1",
        "X^2 + Y^2",
        "X^2 + Y^2 - 1",
        "X^2 + 2*Y^2 - 4",
        "Y - X^2",
        "Y^2 - X^3",
        "Y^2 - X^2*(X + 1)",
        "X*(X*Y - 2)",
    ];
    let count = rng.usize(..=most);
    let polynomial = |_| {
        let [x, y] = ["x", "y"].map(|name| format!("({name} + {})", rng.i32(0..2)));
        SHAPES[rng.usize(..SHAPES.len())].replace('X', &x).replace('Y', &y).parse().unwrap()
    };
    (0..count).map(polynomial).collect()
}

fn zero_sets(polynomials: &[Poly2]) -> Vec<Curve> {
    polynomials.iter().map(|polynomial| Curve::polynomial(polynomial.clone()).unwrap()).collect()
}

/// A point near the curves of the tests, often on some of them.
fn query(rng: &mut Rng) -> Exact {
    let denominator = rng.i64(1..4);
    [(); 2].map(|()| Rational::ratio(rng.i64(-2 * denominator..=5 * denominator), denominator).unwrap())
}

fn exact((x, y): (i64, i64)) -> Exact {
    [x, y].map(Rational::from_i64)
}

fn holds(curve: &Straight, point: &Exact) -> bool {
    let (from, to) = (exact(curve.from), exact(curve.to));
    let [u, v] = [&to, point].map(|end| [&end[0] - &from[0], &end[1] - &from[1]]);
    let forward = from < to;
    let collinear = if from == to { *point == from } else { &u[0] * &v[1] == &u[1] * &v[0] };
    collinear
        && (curve.open == 2 || *point == from || (*point > from) == forward)
        && (curve.open > 0 || *point == to || (*point < to) == forward)
}
