//! Vectors of three floats.

use std::ops::{Add, Mul, Sub};

use crate::number::Point3;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Vector(pub [f64; 3]);

impl Vector {
    pub fn dot(self, other: Self) -> f64 {
        self.0[0] * other.0[0] + self.0[1] * other.0[1] + self.0[2] * other.0[2]
    }

    pub fn cross(self, other: Self) -> Self {
        let ([a, b, c], [x, y, z]) = (self.0, other.0);
        Self([b * z - c * y, c * x - a * z, a * y - b * x])
    }

    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    /// The largest absolute coordinate.
    pub fn reach(self) -> f64 {
        self.0.iter().fold(0.0, |most, value| value.abs().max(most))
    }

    /// `None` if it has no direction.
    pub fn unit(self) -> Option<Self> {
        let reach = self.reach();
        let tame = Self(self.0.map(|value| value / reach));
        tame.0.iter().all(|value| value.is_finite()).then(|| tame * tame.length().recip())
    }

    pub fn midpoint(self, other: Self) -> Self {
        (self + other) * 0.5
    }

    /// The least and the greatest coordinates of some points.
    pub fn span(points: impl IntoIterator<Item = Self>) -> [Self; 2] {
        let grow = |[lo, hi]: [Self; 2], point: Self| [lo.zip(point, f64::min), hi.zip(point, f64::max)];
        points.into_iter().fold([Self([f64::INFINITY; 3]), Self([f64::NEG_INFINITY; 3])], grow)
    }

    pub fn zip(self, other: Self, join: impl Fn(f64, f64) -> f64) -> Self {
        Self([join(self.0[0], other.0[0]), join(self.0[1], other.0[1]), join(self.0[2], other.0[2])])
    }
}

/// The normal of a triangle, as long as twice its area.
pub(crate) fn area_vector([a, b, c]: [Vector; 3]) -> Vector {
    (b - a).cross(c - a)
}

/// The sine of the least angle of a triangle; 0 if it has no area.
pub(super) fn least_sine(corners @ [a, b, c]: [Vector; 3]) -> f64 {
    let [ab, bc, ca] = [b - a, c - b, a - c].map(|side| side.dot(side));
    let (normal, longer_two) = (area_vector(corners), (ab * bc).max(bc * ca).max(ca * ab));
    if longer_two > 0.0 { (normal.dot(normal) / longer_two).sqrt() } else { 0.0 }
}

impl Add for Vector {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        self.zip(other, f64::add)
    }
}

impl Sub for Vector {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self.zip(other, f64::sub)
    }
}

impl Mul<f64> for Vector {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self([self.0[0] * factor, self.0[1] * factor, self.0[2] * factor])
    }
}

impl From<Point3> for Vector {
    fn from(Point3 { x, y, z }: Point3) -> Self {
        Self([x, y, z])
    }
}

impl Vector {
    pub fn point(self) -> Point3 {
        let [x, y, z] = self.0;
        Point3 { x, y, z }
    }
}
