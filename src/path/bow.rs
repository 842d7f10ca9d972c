//! Elliptical arcs as SVG gives them: by radii, a rotation and two flags.

use std::f64::consts::PI;

use super::number::{Number, Point, converted, to_place};
use crate::family::{Conic, Curve, FloatCurve, Place, Shape, Xy};
use crate::number::{BigInt, Integer, Rational, Ring, Sign};
use crate::polynomial::{Poly, Poly2};

/// The square root of a number that is not negative: exact if it is rational, and to 40 bits if not.
pub(super) fn square_root<I: Integer>(value: &Rational<I>) -> Rational<I> {
    let (top, bottom): (BigInt, BigInt) = (value.numerator().convert(), value.denominator().convert());
    let roots = (top.sqrt(), bottom.sqrt());
    if roots.0.pow(2) == top && roots.1.pow(2) == bottom {
        return Rational::reduced(roots.0.convert(), roots.1.convert());
    }
    let shift = 40 + bottom.bits().saturating_sub(top.bits()) / 2;
    Rational::reduced(((top << (2 * shift)) / bottom).sqrt().convert(), I::from_i64(1).shifted(shift as i64))
}

/// The cosine and the sine of a true rotation, so that circles stay circles: exact for quarter turns, and otherwise
/// the one whose half angle has a tangent of 12 decimal places. `None` unless the angle is finite.
pub(crate) fn rotation<I: Integer>(degrees: f64) -> Option<Place<I>> {
    let degrees = degrees % 360.0;
    let quarters = (degrees / 90.0).round();
    let t: Rational<I> =
        Number::written(&format!("{:.12}", ((degrees - 90.0 * quarters) / 2.0).to_radians().tan()))?.to_rational();
    let (one, square) = (Rational::from_i64(1), &t * &t);
    let norm = &one + &square;
    let (mut cos, mut sin) = ((&one - &square).divided_by(&norm).ok()?, (&t + &t).divided_by(&norm).ok()?);
    for _ in 0..(quarters as i64).rem_euclid(4) {
        (cos, sin) = (-sin, cos);
    }
    Some([cos, sin])
}

/// The positive radii of an ellipse, and the finite angle of the first from the x-axis.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Typed {
    pub radii: Point,
    pub degrees: f64,
}

/// An elliptical arc of a path.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Bow {
    pub conic: Conic<BigInt>,
    /// What gives exactly this arc between its ends, if that is known.
    pub typed: Option<Typed>,
    /// Which half it is, 0 or 1, if it was given as a whole ellipse.
    pub half: Option<u8>,
}

impl Bow {
    /// The arc between two different points, as in appendix B.2 of SVG 2. Its ends are exact.
    pub fn new([from, to]: [&Point; 2], typed: Typed, large: bool, sweep: bool) -> Self {
        let (from, to, [a, b]): (Place<BigInt>, _, _) = (to_place(from), to_place(to), to_place(&typed.radii));
        let [cos, sin] = rotation(if a == b { 0.0 } else { typed.degrees }).expect("the angle is finite");
        let over = |value: Rational, radius| value.divided_by(radius).expect("the radii are positive");
        // The chord in the plane where the ellipse is the unit circle, or a larger one if that is too small.
        let [x, y] = [&to[0] - &from[0], &to[1] - &from[1]];
        let [u, v] = [over(&(&cos * &x) + &(&sin * &y), &a), over(&(&cos * &y) - &(&sin * &x), &b)];
        let excess = &over(Rational::from_i64(4), &(&(&u * &u) + &(&v * &v))) - &Rational::from_i64(1);
        let reach = square_root(&excess.max(Rational::from_i64(0)));
        let [x, y] = if sweep { [&v * &a, -(&u * &b)] } else { [-(&v * &a), &u * &b] };
        let side = [&(&cos * &x) - &(&sin * &y), &(&sin * &x) + &(&cos * &y)];
        Self {
            conic: Conic { from, to, side, reach: if large { -reach } else { reach } },
            typed: Some(typed),
            half: None,
        }
    }

    /// Its conic in other integers, and with all lengths multiplied.
    pub(super) fn conic_times<I: Integer>(&self, factor: i64) -> Conic<I> {
        let Conic { from, to, side, reach } = &self.conic;
        let scaled =
            |place: &Place<BigInt>| place.each_ref().map(|entry| converted(&(entry * &Rational::from_i64(factor))));
        Conic { from: scaled(from), to: scaled(to), side: scaled(side), reach: converted(reach) }
    }

    /// The flags `large` and `sweep`.
    pub(super) fn flags(&self) -> [bool; 2] {
        [self.conic.reach.sign() == Sign::Negative, !self.conic.is_clockwise()]
    }

    /// The arc as a circular arc or a rational Bézier curve.
    pub(super) fn curve<I: Integer>(&self) -> Curve<I> {
        let conic = self.conic_times::<I>(1);
        if conic.is_circular() {
            let ([[x, y], _], clockwise) = (conic.radii(), conic.is_clockwise());
            let (centre, radius_squared) = (conic.centre(), &(&x * &x) + &(&y * &y));
            return Curve {
                shape: Shape::CircularArc { centre, radius_squared, from: conic.from, to: conic.to, clockwise },
            };
        }
        let control =
            |[x, y, weight]: [Rational<I>; 3]| ([x, y].map(|entry| entry.divided_by(&weight).unwrap_or(entry)), weight);
        Curve { shape: Shape::RationalBezier(conic.controls().map(control).into()) }
    }

    /// The whole circle, or the equation of the whole ellipse.
    pub(super) fn whole<I: Integer>(&self) -> Curve<I> {
        let conic = self.conic_times::<I>(1);
        let ([[a, c], [b, d]], centre) = (conic.radii(), conic.centre());
        if conic.is_circular() {
            return Curve { shape: Shape::Circle { centre, radius_squared: &(&a * &a) + &(&c * &c) } };
        }
        // The rows of the map that takes the ellipse to the unit circle.
        let determinant = &(&a * &d) - &(&b * &c);
        let rows = [[d, -b], [-c, a]].map(|row| {
            let [p, q] = row.map(|entry| entry.divided_by(&determinant).expect("an ellipse is not flat"));
            [-(&(&p * &centre[0]) + &(&q * &centre[1])), p, q]
        });
        let (entries, denominator) = Rational::common_denominator(rows.as_flattened());
        let form = |row: &[I]| Poly::new(vec![Poly::new(row[..2].to_vec()), Poly::constant(row[2].clone())]);
        let one: Poly2<I> = Poly::constant(Poly::constant(denominator));
        Curve { shape: Shape::Polynomial(form(&entries[..3]).power(2) + form(&entries[3..]).power(2) - one.power(2)) }
    }

    /// About the larger radius, or infinity.
    pub(super) fn size(&self) -> f64 {
        let Conic { from, to, side, reach } = &self.conic;
        let chord = [0, 1].map(|axis| to[axis].to_f64() - from[axis].to_f64());
        let longest =
            side.iter().map(Rational::to_f64).chain(chord).fold(f64::MIN_POSITIVE, |size, it| size.max(it.abs()));
        longest * (1.0 + reach.to_f64().abs())
    }

    pub(super) fn floats(&self) -> Ellipse {
        let floats = |place: &Place<BigInt>| place.each_ref().map(Rational::to_f64);
        Ellipse {
            from: floats(&self.conic.from),
            radii: self.conic.radii().each_ref().map(floats),
            angle: self.conic.angle(),
        }
    }
}

/// An arc in floats. Its parameter goes evenly with the angle from 0 to 1, and on around the ellipse beyond those.
#[derive(Clone, Copy)]
pub(super) struct Ellipse {
    from: Xy,
    /// From the centre to `from`, and to the point a quarter turn on.
    radii: [Xy; 2],
    pub angle: f64,
}

impl Ellipse {
    /// A point, without the centre, which for a flat arc is too far away for floats.
    pub fn at(&self, t: f64) -> Xy {
        let (inwards, onwards) = (2.0 * (t * self.angle / 2.0).sin().powi(2), (t * self.angle).sin());
        [0, 1].map(|axis| self.from[axis] - inwards * self.radii[0][axis] + onwards * self.radii[1][axis])
    }

    /// The parameters, all above 0, of the four points where the ellipse has an upright or level tangent.
    pub fn turns(&self) -> [f64; 4] {
        let [x, y] = [0, 1].map(|axis| self.radii[1][axis].atan2(self.radii[0][axis]).rem_euclid(PI));
        [x, x + PI, y, y + PI].map(|angle| angle / self.angle)
    }

    /// A distance that is well above the rounding of its points.
    pub fn resolution(&self) -> f64 {
        let largest = |values: &[f64]| values.iter().fold(f64::MIN_POSITIVE, |size, value| size.max(value.abs()));
        64.0 * f64::EPSILON * (largest(&self.from) + self.angle * largest(self.radii.as_flattened()))
    }

    /// A part of less than half a turn.
    pub fn part(&self, [from, to]: [f64; 2]) -> FloatCurve {
        let ((sin, cos), half) = ((from * self.angle).sin_cos(), (to - from) * self.angle / 2.0);
        let (first, tangent) =
            (self.at(from), [0, 1].map(|axis| cos * self.radii[1][axis] - sin * self.radii[0][axis]));
        let corner = [0, 1].map(|axis| first[axis] + half.tan() * tangent[axis]);
        FloatCurve::new([first, corner, self.at(to)].into_iter(), Some(&[1.0, half.cos(), 1.0]), [0; 2])
    }

    /// The longer and the shorter radius, and the angle of the first in degrees.
    pub fn axes(&self) -> (Xy, f64) {
        // The matrix of the radii is the sum of a scaled rotation and a scaled reflection.
        let [[a, c], [b, d]] = self.radii;
        let (turn, mirror) = ([(a + d) / 2.0, (c - b) / 2.0], [(a - d) / 2.0, (c + b) / 2.0]);
        let sizes = [turn, mirror].map(|[x, y]| x.hypot(y));
        let angle =
            if sizes.contains(&0.0) { 0.0 } else { (turn[1].atan2(turn[0]) + mirror[1].atan2(mirror[0])) / 2.0 };
        ([sizes[0] + sizes[1], (sizes[0] - sizes[1]).abs()], angle.to_degrees())
    }
}
