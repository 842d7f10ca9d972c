//! A polynomial in floats on the unit cube: its normals, its curvature, and the way back onto it.

use smallvec::SmallVec;

use super::vector::Vector;
use crate::number::{BigBall, Dyadic, Integer, Point3, Sign};
use crate::real::FieldPoly3;
use crate::{Control, Result};

/// Local coordinates, in which a mesh lies in the cube from −1 to 1.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Chart {
    centre: Vector,
    /// A power of two.
    unit: f64,
    /// How far a given vertex may be from its exact place, in local coordinates.
    pub(super) slack: f64,
}

impl Chart {
    /// For some points, each within `rounding` and half a float of its exact place in each coordinate.
    pub fn around(points: &[Point3], rounding: f64) -> Self {
        let [lo, hi] = Vector::span(points.iter().map(|&point| point.into()));
        let reach = (hi * 0.5 - lo * 0.5).reach().clamp(1e-300, 1e307);
        let centre = if points.is_empty() { Vector::default() } else { lo * 0.5 + hi * 0.5 };
        let unit = 2_f64.powi(reach.log2().ceil() as i32);
        let slack = 2.0 * (rounding / unit + f64::EPSILON * (1.0 + centre.reach() / unit));
        Self { centre, unit, slack }
    }

    /// Whether floats are too sparse here for small triangles.
    pub fn lacks_floats(&self) -> bool {
        f64::EPSILON * self.centre.reach() > 1e-3 * self.unit
    }

    pub(super) fn local(&self, point: Point3) -> Vector {
        (Vector::from(point) - self.centre) * self.unit.recip()
    }

    pub(super) fn global(&self, point: Vector) -> Vector {
        self.centre + point * self.unit
    }
}

/// A polynomial in local coordinates, up to a positive factor.
#[derive(Clone, Debug)]
pub(crate) struct Field {
    terms: Vec<(f64, [usize; 3])>,
    degree: usize,
}

/// The value and the derivatives at a point.
#[derive(Clone, Copy, Default)]
pub(super) struct Jet {
    pub value: f64,
    pub gradient: Vector,
    /// The rows of the second derivatives, if they were asked for.
    hessian: [Vector; 3],
    /// The sums of the absolute terms of the value and of the gradient.
    bulk: [f64; 2],
}

/// A Newton step below this has arrived.
const ARRIVED: f64 = 1e-11;

impl Field {
    pub fn new<I: Integer>(polynomial: &FieldPoly3<I>, chart: &Chart, control: &Control) -> Result<Self> {
        let degree = polynomial.total_degree();
        let exact = |value: f64| Dyadic::<I>::from_f64(value).unwrap_or_else(|| Dyadic::from_i64(0));
        // Moving the origin cancels about this many bits for each degree.
        let cancelled = (chart.centre.reach() / chart.unit).clamp(1.0, 1e300).log2() as u64 + 2;
        let precision = 128 + degree as u64 * cancelled;
        let mut terms = std::collections::BTreeMap::new();
        for (powers, number) in polynomial.numbers() {
            terms.insert([powers[0], powers[1], powers[2]], number.ball(precision));
        }
        for axis in (0..3).filter(|&axis| chart.centre.0[axis] != 0.0) {
            let centre = BigBall::exact(exact(chart.centre.0[axis]));
            // Horner's scheme, once for each power, along every row of this axis at once.
            for done in 0..degree {
                control.check()?;
                for power in (done + 1..=degree).rev() {
                    let row = terms.iter().filter(|(powers, _)| powers[axis] == power);
                    for (mut powers, carried) in
                        Vec::from_iter(row.map(|(&at, term)| (at, term.mul(&centre, precision))))
                    {
                        powers[axis] -= 1;
                        let sum = terms.remove(&powers).into_iter().fold(carried, |sum, old| sum.add(&old, precision));
                        terms.insert(powers, sum);
                    }
                }
            }
        }
        let unit = chart.unit.log2().round() as i64;
        let scaled = |(powers, term): ([usize; 3], BigBall<I>)| {
            (term.mid().clone().scaled(unit * powers.iter().sum::<usize>() as i64), powers)
        };
        let terms = Vec::from_iter(terms.into_iter().map(scaled).filter(|(term, _)| term.sign() != Sign::Zero));
        let size = terms.iter().filter_map(|(term, _)| term.size()).max().unwrap_or(0);
        Ok(Self {
            terms: terms.into_iter().map(|(term, powers)| (term.scaled(-size).to_f64(), powers)).collect(),
            degree,
        })
    }

    /// The least distance from a point at which terms of two degrees weigh the same, if there is one. Well within it the
    /// surface looks like a plane or a cone.
    pub fn scale<I: Integer>(polynomial: &FieldPoly3<I>, centre: Vector, control: &Control) -> Result<Option<f64>> {
        let field = Self::new(polynomial, &Chart { centre, unit: 1.0, slack: 0.0 }, control)?;
        let mut weights = vec![0.0_f64; field.degree + 1];
        for (term, powers) in field.terms {
            let weight = &mut weights[powers.iter().sum::<usize>()];
            *weight = weight.max(term.abs());
        }
        let balance = |low: usize| {
            let radius = |high: usize| (weights[low] / weights[high]).powf(((high - low) as f64).recip());
            (low + 1..weights.len()).map(radius).reduce(f64::min)
        };
        // Smaller ones come from the rounding of the point.
        Ok((0..field.degree).filter_map(balance).find(|&radius| radius > 1e-9 * centre.reach() && radius < 1e100))
    }

    fn evaluate<const CURVED: bool>(&self, at: Vector) -> Jet {
        // Each power of each coordinate, with its first and second derivative.
        let powers = at.0.map(|x| {
            let next = |&[value, slope, bend]: &[f64; 3]| Some([value * x, slope * x + value, bend * x + 2.0 * slope]);
            SmallVec::<[_; 12]>::from_iter(std::iter::successors(Some([1.0, 0.0, 0.0]), next).take(self.degree + 1))
        });
        let mut jet = Jet::default();
        for &(term, [i, j, k]) in &self.terms {
            let (x, y, z) = (powers[0][i], powers[1][j], powers[2][k]);
            let part = |a: usize, b: usize, c: usize| term * x[a] * y[b] * z[c];
            let (value, gradient) = (part(0, 0, 0), Vector([part(1, 0, 0), part(0, 1, 0), part(0, 0, 1)]));
            (jet.value, jet.gradient) = (jet.value + value, jet.gradient + gradient);
            jet.bulk = [jet.bulk[0] + value.abs(), jet.bulk[1] + gradient.0.iter().map(|it| it.abs()).sum::<f64>()];
            if CURVED {
                let (xy, xz, yz) = (part(1, 1, 0), part(1, 0, 1), part(0, 1, 1));
                let rows = [[part(2, 0, 0), xy, xz], [xy, part(0, 2, 0), yz], [xz, yz, part(0, 0, 2)]];
                jet.hessian = std::array::from_fn(|row| jet.hessian[row] + Vector(rows[row]));
            }
        }
        jet
    }

    pub(super) fn at(&self, at: Vector) -> Jet {
        self.evaluate::<false>(at)
    }

    /// The relative error of a sum of terms: a rounding for the coefficient, three for each degree, and one for each term.
    fn roundoff(&self) -> f64 {
        (3 * self.degree + self.terms.len() + 4) as f64 * f64::EPSILON
    }

    /// The unit normal and the curvature near a point of the surface. `None` if a singular point may be within `slack`.
    ///
    /// From a singular point to here the gradient changes by at most the Hessian here times the distance, plus half
    /// the largest third derivative times its square. In the cube, with a margin, that derivative is below 2·degree³
    /// times the sum of the coefficients. The factors of 4 cover the norms, and the rounding of these bounds.
    pub(super) fn shape(&self, at: Vector, slack: f64) -> Option<(Vector, f64)> {
        let Jet { gradient, hessian, bulk, .. } = self.evaluate::<true>(at);
        let squares = hessian.iter().map(|row| row.dot(*row)).sum::<f64>();
        let third = self.degree.pow(3) as f64 * self.terms.iter().map(|term| term.0.abs()).sum::<f64>();
        let drift = (squares.sqrt() + third * (slack + self.roundoff())) * slack;
        let steepness = gradient.length();
        let normal = gradient.unit().filter(|_| steepness > 4.0 * (4.0 * drift + self.roundoff() * bulk[1]))?;
        // The Hessian's norm within the tangent plane.
        let bent = Vector(hessian.map(|row| row.dot(normal)));
        let tangential = squares - 2.0 * bent.dot(bent) + bent.dot(normal).powi(2);
        Some((normal, tangential.max(0.0).sqrt() / steepness))
    }

    /// Whether floats place the surface at a point as well as Newton's method is asked to, or nearly.
    fn is_precise(&self, jet: &Jet) -> bool {
        f64::EPSILON * jet.bulk[0] < 100.0 * ARRIVED * jet.gradient.length()
    }

    /// A step this short is no more than noise.
    fn noise(&self, jet: &Jet) -> f64 {
        ARRIVED.max(4.0 * f64::EPSILON * jet.bulk[0] / jet.gradient.length())
    }

    /// A point of the surface near `start`, on the line along `normal`, where the gradient points that way.
    pub(super) fn project(&self, start: Vector, normal: Vector, reach: f64) -> Option<Vector> {
        // Between two close sheets the method may run to the wrong one, but not from beyond the right one.
        [0.0, 0.5, -0.5].into_iter().find_map(|offset| {
            let mut along = offset * reach;
            for _ in 0..40 {
                let jet = self.at(start + normal * along);
                let step = jet.value / jet.gradient.dot(normal);
                along -= step;
                if !(..=reach).contains(&along.abs()) {
                    return None;
                } else if step.abs() <= self.noise(&jet).min(reach * 1e-4) {
                    let agrees = jet.gradient.dot(normal) > 0.7 * jet.gradient.length();
                    return (agrees && self.is_precise(&jet)).then(|| start + normal * along);
                }
            }
            None
        })
    }

    /// The point of the surface within `reach` of `start`, straight across from an edge, that is furthest along `normal`.
    pub(super) fn project_to_ridge(&self, start: Vector, normal: Vector, edge: Vector, reach: f64) -> Option<Vector> {
        let across = normal.cross(edge).unit()?;
        let (outwards, mut at) = (edge.cross(across).unit()?, start);
        // Newton's method for the value and its derivative across the ridge.
        for _ in 0..20 {
            let jet = self.evaluate::<true>(at);
            let bend = Vector(jet.hessian.map(|row| row.dot(across)));
            let (rise, slope) = (jet.gradient.dot(outwards), jet.gradient.dot(across));
            let determinant = rise * bend.dot(across) - slope * bend.dot(outwards);
            let out = (jet.value * bend.dot(across) - slope * slope) / determinant;
            let aside = (rise * slope - jet.value * bend.dot(outwards)) / determinant;
            at = at - outwards * out - across * aside;
            if !(..=reach).contains(&(at - start).length()) {
                return None;
            } else if out.abs().max(aside.abs()) <= self.noise(&jet) {
                return self.is_precise(&jet).then_some(at);
            }
        }
        None
    }

    /// A point within `reach` of `start` where this surface crosses another.
    pub(super) fn project_with(&self, other: &Self, start: Vector, reach: f64) -> Option<Vector> {
        let mut at = start;
        for _ in 0..12 {
            let jets = [self.at(at), other.at(at)];
            let [m, n] = [jets[0].gradient.unit()?, jets[1].gradient.unit()?];
            let [a, b] = jets.map(|jet| jet.value / jet.gradient.length());
            let (cosine, sine_squared) = (m.dot(n), 1.0 - m.dot(n).powi(2));
            let step = (m * (a - cosine * b) + n * (b - cosine * a)) * sine_squared.recip();
            at = at - step;
            if sine_squared < 1e-4 || !(..=reach).contains(&(at - start).length()) {
                return None;
            } else if a.abs() <= self.noise(&jets[0]) && b.abs() <= other.noise(&jets[1]) {
                return (self.is_precise(&jets[0]) && other.is_precise(&jets[1])).then_some(at);
            }
        }
        None
    }

    /// About how far a point is from the surface, with the sign of the polynomial.
    pub(super) fn distance(&self, at: Vector) -> f64 {
        let jet = self.at(at);
        jet.value / jet.gradient.length().max(f64::MIN_POSITIVE)
    }
}
