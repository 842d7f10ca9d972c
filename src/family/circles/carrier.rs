//! The circle or line that an arc is a piece of, and where two of them meet.
//!
//! Every float here comes out of the [`Filter`], so its error bounds are the filter's own.

use std::cmp::Ordering;
use std::sync::OnceLock;

use super::surd::Exact;
use crate::family::curve::Place;
use crate::family::segments::quotient;
use crate::number::{Bounds, Filter, Integer, Rational, Ring, Round, Sign};
use crate::real::Kernel;

/// The equation of a carrier in floats.
#[derive(Clone, Copy)]
pub(super) enum Floats<F> {
    Circle {
        centre: [F; 2],
        radius_squared: F,
    },
    /// `normal`·(x, y) + `offset` = 0, and the coordinate that is constant along the line, if one is.
    Line {
        normal: [F; 2],
        offset: F,
        constant: Option<(usize, Bounds)>,
    },
}

pub(super) struct Carrier<K: Kernel> {
    pub floats: Floats<K::Filter>,
    /// a(x² + y²) + bx + cy + d = 0. A circle has a > 0 and a positive radius; a line has a = 0 and c ≥ 0.
    pub equation: [K::Integer; 4],
    doubles: OnceLock<Box<Round>>,
}

/// How two carriers meet.
pub(super) enum Common<F> {
    Nothing,
    Everything,
    /// One point, with its multiplicity; or two, which are the [crossings](Carrier::crossing) 0 and 1.
    One([F; 2], u32),
    Two([[F; 2]; 2]),
}

fn determinant<I: Integer>(a: &I, b: &I, c: &I, d: &I) -> I {
    let mut result = a.times(d);
    result.sub_in(&b.times(c));
    result
}

fn norm<I: Integer>(a: &I, b: &I) -> I {
    let mut result = a.times(a);
    result.add_in(&b.times(b));
    result
}

impl<K: Kernel> Carrier<K> {
    pub fn circle(centre: &Place<K::Integer>, radius_squared: &Rational<K::Integer>) -> Self {
        let filtered = |it: &Rational<_>| K::Filter::from_bounds(quotient::<K>(it.numerator(), it.denominator()));
        let floats =
            Floats::Circle { centre: centre.each_ref().map(filtered), radius_squared: filtered(radius_squared) };
        // With the centre (x, y)/w and the squared radius n/m, the equation is multiplied by lcm(w², m).
        let Exact { coordinates: [x, y], weight, .. } = Exact::rational(centre.each_ref());
        let square = weight.times(&weight);
        let ratio = Rational::reduced(square.clone(), radius_squared.denominator().clone());
        let (up, factor) = (ratio.denominator(), ratio.denominator().times(&weight).shifted(1).negated());
        let d = determinant(&norm(&x.plain, &y.plain), radius_squared.numerator(), ratio.numerator(), up);
        Self {
            floats,
            equation: [square.times(up), x.plain.times(&factor), y.plain.times(&factor), d],
            doubles: OnceLock::new(),
        }
    }

    /// The line through two rational points, the first before the second.
    pub fn line(first: &Exact<K::Integer>, second: &Exact<K::Integer>) -> Self {
        let [u, v] = [first, second].map(|it| [&it.coordinates[0].plain, &it.coordinates[1].plain, &it.weight]);
        let [b, c, d] = [(1, 2), (2, 0), (0, 1)].map(|(i, j)| determinant(u[i], u[j], v[i], v[j]));
        let shift = -(b.bit_length().max(c.bit_length()) as i64);
        let scaled = |value| K::Filter::from_bounds(Bounds::of_integer(value, shift));
        let constant = [&c, &b].iter().position(|it| it.is_zero()).map(|axis| (axis, quotient::<K>(u[axis], u[2])));
        let floats = Floats::Line { normal: [scaled(&b), scaled(&c)], offset: scaled(&d), constant };
        Self { floats, equation: [K::Integer::from_i64(0), b, c, d], doubles: OnceLock::new() }
    }

    /// The equation at twice the precision of a float.
    pub fn doubles(&self) -> &Round {
        self.doubles.get_or_init(|| Box::new(Round::new(self.equation.each_ref())))
    }

    #[inline]
    pub fn is_circle(&self) -> bool {
        matches!(self.floats, Floats::Circle { .. })
    }

    /// The coordinate that is constant along a line, and bounds on it.
    #[inline]
    pub fn constant(&self) -> Option<(usize, Bounds)> {
        if let Floats::Line { constant, .. } = self.floats { constant } else { None }
    }

    /// b² + c² − 4ad, which for a circle is the square of 2a times the radius.
    pub fn spread(&self) -> K::Integer {
        let [a, b, c, d] = &self.equation;
        let mut spread = norm(b, c);
        spread.sub_in(&a.times(d).shifted(2));
        spread
    }

    /// The leftmost and rightmost points of a circle.
    pub fn extremes(&self) -> [Exact<K::Integer>; 2] {
        let ([a, b, c, _], integer) = (&self.equation, K::Integer::from_i64);
        let left = Exact::new([b.negated(), c.negated()], [integer(-1), integer(0)], self.spread(), a.shifted(1));
        let left = left.simplified();
        let mut right = left.clone();
        right.coordinates[0].root.negate();
        right.coordinates[0].plain.negate();
        right.coordinates[0].plain.sub_in(&b.shifted(1));
        [left, right]
    }

    /// The point whose coordinate `axis` is `value`. On a circle that is x, and `half` is the sign of y − centre.
    pub fn at(&self, axis: usize, value: &Rational<K::Integer>, half: Sign) -> Exact<K::Integer> {
        let ([a, b, c, d], n, m) = (&self.equation, value.numerator(), value.denominator());
        let (along, across) = if axis == 0 { (b, c) } else { (c, b) };
        let rest = along.times(n).plus(&d.times(m));
        if !self.is_circle() {
            let other = Rational::reduced(rest.negated(), across.times(m));
            return Exact::rational(if axis == 0 { [value, &other] } else { [&other, value] });
        }
        // The quadratic formula for m·y.
        let (linear, constant, twice) = (c.times(m), a.times(n).times(n).plus(&rest.times(m)), a.shifted(1));
        let radicand = determinant(&linear, &a.shifted(2), &constant, &linear);
        let root = [0, half as i64].map(K::Integer::from_i64);
        Exact::new([n.times(&twice), linear.negated()], root, radicand, twice.times(m)).simplified()
    }

    /// The line that holds all common points of this circle with `other`. For two circles, its normal points from this
    /// centre to the other.
    fn chord(&self, other: &Self) -> [K::Integer; 3] {
        let (ours, theirs) = (&self.equation, &other.equation);
        if !other.is_circle() {
            [1, 2, 3].map(|at| theirs[at].clone())
        } else if ours[0] == theirs[0] {
            [1, 2, 3].map(|at| ours[at].minus(&theirs[at]))
        } else {
            [1, 2, 3].map(|at| determinant(&ours[at], &theirs[at], &ours[0], &theirs[0]))
        }
    }

    /// For a chord with the normal (p, q): p² + q², 2a times its value at the centre, and the radicand of the crossings.
    fn cut(&self, [p, q, r]: &[K::Integer; 3]) -> [K::Integer; 3] {
        let [a, b, c, _] = &self.equation;
        let (length, mut value) = (norm(p, q), determinant(&a.shifted(1), p, b, r));
        value.sub_in(&q.times(c));
        let radicand = determinant(&self.spread(), &value, &value, &length);
        [length, value, radicand]
    }

    /// A common point, which exists. `self` is a circle if either is. Crossing 1 lies from crossing 0 in the direction
    /// (q, −p), where (p, q) is the normal of the [chord](Self::chord).
    pub fn crossing(&self, other: &Self, which: usize) -> Exact<K::Integer> {
        let (u, v) = (&self.equation, &other.equation);
        if !self.is_circle() {
            let mut triple = [(2, 3), (3, 1), (1, 2)].map(|(i, j)| determinant(&u[i], &u[j], &v[i], &v[j]));
            if triple[2].signum() == Sign::Negative {
                triple.iter_mut().for_each(Ring::negate);
            }
            let ([x, y, weight], zero) = (triple, || K::Integer::from_i64(0));
            return Exact::new([x, y], [zero(), zero()], zero(), weight);
        }
        let chord = self.chord(other);
        let [length, mut value, radicand] = self.cut(&chord);
        value.negate();
        let foot = [0, 1].map(|axis| determinant(&value, &u[1 + axis], &length, &chord[axis]));
        let [p, q, _] = chord;
        let mut root = [q, p];
        root[which].negate();
        Exact::new(foot, root, radicand, length.times(&u[0]).shifted(1))
    }

    /// The common points in floats. `self` is a circle if either is.
    #[inline]
    pub fn common(&self, other: &Self) -> Common<K::Filter> {
        let (centre, radius_squared) = match (self.floats, other.floats) {
            (Floats::Circle { centre, radius_squared }, _) => (centre, radius_squared),
            (Floats::Line { normal: [a, b], offset: c, .. }, Floats::Line { normal: [p, q], offset: r, .. }) => {
                let weight = a * q - b * p;
                if weight.sign().is_none_or(|sign| sign == Sign::Zero) {
                    let (u, v) = (&self.equation, &other.equation);
                    let alike = |i: usize, j: usize| u[i].times(&v[j]) == u[j].times(&v[i]);
                    if alike(1, 2) {
                        return if alike(1, 3) && alike(2, 3) { Common::Everything } else { Common::Nothing };
                    }
                }
                return Common::One([(b * r - c * q) / weight, (c * p - a * r) / weight], 1);
            }
            (Floats::Line { .. }, Floats::Circle { .. }) => unreachable!("the circle comes first"),
        };
        // Seen from the centre, the chord is p·x + q·y = `reach`.
        let ([p, q], length, reach) = match other.floats {
            Floats::Circle { centre: [x, y], radius_squared: other } => {
                let (p, q) = (x - centre[0], y - centre[1]);
                let length = p * p + q * q;
                ([p, q], length, (radius_squared - other + length) * K::Filter::from_f64(0.5))
            }
            Floats::Line { normal: [p, q], offset, .. } => {
                ([p, q], p * p + q * q, -(p * centre[0] + q * centre[1] + offset))
            }
        };
        let radicand = radius_squared * length - reach * reach;
        let sign = match radicand.sign() {
            Some(sign) if sign != Sign::Zero => sign,
            _ => match self.chord(other) {
                chord if chord.iter().all(Ring::is_zero) => return Common::Everything,
                chord => self.cut(&chord)[2].signum(),
            },
        };
        if sign == Sign::Negative {
            return Common::Nothing;
        }
        let along = reach / length;
        let [x, y] = [centre[0] + along * p, centre[1] + along * q];
        if sign == Sign::Zero {
            return Common::One([x, y], 2);
        }
        let across = radicand.square_root() / length;
        let (dx, dy) = (across * q, across * p);
        Common::Two([[x - dx, y + dy], [x + dx, y - dy]])
    }

    /// A positive multiple of the gradient of the equation.
    #[inline]
    pub fn gradient(&self, [x, y]: [K::Filter; 2]) -> [K::Filter; 2] {
        match self.floats {
            Floats::Circle { centre, .. } => [x - centre[0], y - centre[1]],
            Floats::Line { normal, .. } => normal,
        }
    }

    /// A positive multiple of the value of the equation.
    #[inline]
    pub fn value(&self, point: [K::Filter; 2]) -> K::Filter {
        let [p, q] = self.gradient(point);
        match self.floats {
            Floats::Circle { radius_squared, .. } => p * p + q * q - radius_squared,
            Floats::Line { offset, .. } => p * point[0] + q * point[1] + offset,
        }
    }

    /// The sign of the y of a circle's gradient: whether a point is below, level with or above the centre.
    pub fn half_at(&self, point: &Exact<K::Integer>) -> Sign {
        point.sign_of_linear([&K::Integer::from_i64(0), &self.equation[0].shifted(1), &self.equation[2]])
    }

    /// The sign of the cross product of the two gradients. Its quadratic terms cancel.
    pub fn turn_at(&self, other: &Self, point: &Exact<K::Integer>) -> Sign {
        let (u, v) = (&self.equation, &other.equation);
        let [p, q, r] = [(0, 2), (1, 0), (1, 2)].map(|(i, j)| determinant(&u[i], &u[j], &v[i], &v[j]));
        point.sign_of_linear([&p.shifted(1), &q.shifted(1), &r])
    }

    /// The order of the radii of two circles.
    pub fn compare_radii(&self, other: &Self) -> Ordering {
        let scaled = |one: &Self, other: &Self| one.spread().times(&other.equation[0].power(2));
        scaled(self, other).cmp(&scaled(other, self))
    }
}
