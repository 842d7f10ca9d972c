//! Your own numbers as coordinates: a pentagram over ℚ(√5).
//!
//! The figure is a regular pentagram squeezed along y, so that its corners need no nested root. Five lines are as
//! concurrent, and five points as much on one ellipse, as before.

use std::ops::{Add, Mul};

use zeroset::family::curves;
use zeroset::number::Rational;
use zeroset::real::{Real, RealPoly2, ToReal};
use zeroset::{Control, Result, conformance};

/// a + b√5.
#[derive(Clone, Debug, PartialEq)]
struct Golden(Rational, Rational);

/// (a + b√5)/4.
fn quarters(a: i64, b: i64) -> Golden {
    Golden(Rational::from(a) / Rational::from(4), Rational::from(b) / Rational::from(4))
}

impl Add for Golden {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0, self.1 + other.1)
    }
}

impl Mul for Golden {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self(&self.0 * &other.0 + Rational::from(5) * &self.1 * &other.1, self.0 * other.1 + self.1 * other.0)
    }
}

// This is all that zeroset needs.
impl ToReal for Golden {
    fn to_real(&self, _: &Control) -> Result<Real> {
        Ok(Real::from(self.0.clone()) + Real::from(self.1.clone()) * Real::from(5).sqrt())
    }
}

fn main() -> Result<()> {
    let samples = [(quarters(2, 2), 1.618), (quarters(-1, 1), 0.309), (quarters(3, 0), 0.75)];
    conformance::number(&samples, &Control::new())?;

    // (cos 72k°, sin 72k° / sin 72°)
    let corners = [
        (quarters(4, 0), quarters(0, 0)),
        (quarters(-1, 1), quarters(4, 0)),
        (quarters(-1, -1), quarters(-2, 2)),
        (quarters(-1, -1), quarters(2, -2)),
        (quarters(-1, 1), quarters(-4, 0)),
    ];
    let strokes = (0..5).map(|k| curves::segment(&corners[k], &corners[(k + 2) % 5]));
    let sine_squared = quarters(5, 1) * quarters(2, 0);
    let ellipse = RealPoly2::from_terms([(quarters(4, 0), 2, 0), (sine_squared, 0, 2), (quarters(-4, 0), 0, 0)])?;
    let all: Vec<_> = strokes.chain([curves::polynomial(ellipse)]).collect::<Result<_>>()?;

    let summary = zeroset::arrange_curves(&all)?.summary();
    println!("{} faces, and vertices by degree {:?}", summary.faces, summary.degrees);
    // Each corner is exactly on the ellipse, so it has four edges, as the five crossings do.
    assert_eq!((summary.faces, summary.degrees[&4]), (12, 10));
    Ok(())
}
