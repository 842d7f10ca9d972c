//! Exact points with one square root in their coordinates.

use std::cmp::Ordering;

use crate::family::curve::Place;
use crate::number::{Dyadic, Integer, Interval, Rational, Sign};

/// The largest integer whose square is at most `n`, which is not negative.
pub(super) fn floor_root<I: Integer>(n: &I) -> I {
    if n.bit_length() <= 128 {
        let mut words = Vec::with_capacity(2);
        n.write_words(&mut words);
        let value = words.iter().rev().fold(0, |sum, &word| sum << 64 | u128::from(word));
        return I::from_words(false, &[value.isqrt() as u64]);
    }
    // The guess is within 2^half of the root. Newton's step lands above the root, by less than 4^half / (2·guess) < 1.
    let half = n.bit_length() as i64 / 4 - 1;
    let guess = floor_root(&n.shifted(-2 * half)).shifted(half);
    let mut root = n.divide(&guess).0;
    root.add_in(&guess);
    root.shift_right(1);
    if root.times(&root) > *n {
        root.sub_in(&I::from_i64(1));
    }
    root
}

/// The sign of a sum, from the signs of its two terms and, if they differ, that of the difference of their squares.
fn sign_of_sum(first: Sign, second: Sign, squares: impl FnOnce() -> Sign) -> Sign {
    match first * second {
        Sign::Negative => first * squares(),
        _ if first == Sign::Zero => second,
        _ => first,
    }
}

/// `plain` + `root`·√d, for a positive d that is kept elsewhere.
#[derive(Clone, Debug)]
pub(super) struct Surd<I> {
    pub plain: I,
    pub root: I,
}

impl<I: Integer> Surd<I> {
    pub fn integer(plain: I) -> Self {
        Self { plain, root: I::from_i64(0) }
    }

    /// The square of the second term.
    pub fn root_squared(&self, radicand: &I) -> I {
        self.root.times(&self.root).times(radicand)
    }

    pub fn sign(&self, radicand: &I) -> Sign {
        let squares = || self.plain.times(&self.plain).cmp(&self.root_squared(radicand)).into();
        sign_of_sum(self.plain.signum(), self.root.signum(), squares)
    }

    fn squared(&self, radicand: &I) -> Self {
        let plain = self.plain.times(&self.plain).plus(&self.root_squared(radicand));
        Self { plain, root: self.plain.times(&self.root).shifted(1) }
    }
}

/// A point whose coordinates are surds over one positive weight.
#[derive(Clone, Debug)]
pub(super) struct Exact<I> {
    pub coordinates: [Surd<I>; 2],
    /// Positive, unless both coordinates have no second term.
    pub radicand: I,
    pub weight: I,
}

impl<I: Integer> Exact<I> {
    /// The point (`plain` + `root`·√`radicand`) / `weight`. The radicand may be zero.
    pub fn new(plain: [I; 2], root: [I; 2], radicand: I, weight: I) -> Self {
        let ([x, y], [u, v]) = (plain, if radicand.is_zero() { [0, 0].map(I::from_i64) } else { root });
        Self { coordinates: [Surd { plain: x, root: u }, Surd { plain: y, root: v }], radicand, weight }
    }

    pub fn rational([x, y]: [&Rational<I>; 2]) -> Self {
        let (p, q) = (x.denominator(), y.denominator());
        let (plain, weight) = if p == q {
            ([x.numerator().clone(), y.numerator().clone()], p.clone())
        } else {
            ([x.numerator().times(q), y.numerator().times(p)], p.times(q))
        };
        Self { coordinates: plain.map(Surd::integer), radicand: I::from_i64(0), weight }
    }

    /// The same point, without second terms if it is rational.
    pub fn simplified(mut self) -> Self {
        let root = floor_root(&self.radicand);
        if root.times(&root) == self.radicand {
            for surd in &mut self.coordinates {
                surd.plain.add_in(&std::mem::replace(&mut surd.root, I::from_i64(0)).times(&root));
            }
        }
        self
    }

    /// A coordinate that has no second term.
    pub fn as_rational(&self, axis: usize) -> Option<Rational<I>> {
        let surd = &self.coordinates[axis];
        surd.root.is_zero().then(|| Rational::reduced(surd.plain.clone(), self.weight.clone()))
    }

    /// The weight times p·x + q·y + r.
    fn linear(&self, [p, q, r]: [&I; 3]) -> Surd<I> {
        let [x, y] = &self.coordinates;
        let mut sum = Surd { plain: p.times(&x.plain), root: p.times(&x.root) };
        sum.plain.add_in(&q.times(&y.plain));
        sum.plain.add_in(&r.times(&self.weight));
        sum.root.add_in(&q.times(&y.root));
        sum
    }

    /// The sign of p·x + q·y + r.
    pub fn sign_of_linear(&self, form: [&I; 3]) -> Sign {
        self.linear(form).sign(&self.radicand)
    }

    /// The sign of a(x² + y²) + bx + cy + d.
    pub fn sign_of(&self, [a, b, c, d]: &[I; 4]) -> Sign {
        let mut sum = self.linear([b, c, d]);
        if !a.is_zero() {
            let [x, y] = self.coordinates.each_ref().map(|surd| surd.squared(&self.radicand));
            sum.plain = sum.plain.times(&self.weight).plus(&a.times(&x.plain.plus(&y.plain)));
            sum.root = sum.root.times(&self.weight).plus(&a.times(&x.root.plus(&y.root)));
        }
        sum.sign(&self.radicand)
    }

    /// The order of one coordinate.
    pub fn compare(&self, other: &Self, axis: usize) -> Ordering {
        let (ours, theirs) = (&self.coordinates[axis], &other.coordinates[axis]);
        // The difference, times both weights, is `first` + `second`·√(the other radicand).
        let plain = ours.plain.times(&other.weight).minus(&theirs.plain.times(&self.weight));
        let (first, second) = (Surd { plain, root: ours.root.times(&other.weight) }, theirs.root.times(&self.weight));
        let squares = || {
            let mut difference = first.squared(&self.radicand);
            difference.plain.sub_in(&second.times(&second).times(&other.radicand));
            difference.sign(&self.radicand)
        };
        sign_of_sum(first.sign(&self.radicand), -second.signum(), squares).into()
    }

    /// An interval around one coordinate, at most 2^−`precision` wide.
    pub fn enclose(&self, axis: usize, precision: i64) -> Interval<I> {
        let (surd, places) = (&self.coordinates[axis], precision.max(0) + 2);
        // In units of the last place, the root is off by less than 1 and the division by less than 1 more.
        let mut sum = floor_root(&surd.root_squared(&self.radicand).shifted(2 * places));
        sum.scale_in(surd.root.signum() as i64);
        sum.add_in(&surd.plain.shifted(places));
        let (middle, rest) = sum.divide(&self.weight);
        if rest.is_zero() && surd.root.is_zero() {
            return Interval::exact(Dyadic::new(middle, -places));
        }
        let [lo, hi] = [-2, 2].map(|offset| Dyadic::new(middle.plus(&I::from_i64(offset)), -places));
        Interval { lo, hi }
    }

    /// A rational point within 2^−`precision` along each axis.
    pub fn near(&self, precision: i64) -> Place<I> {
        [0, 1].map(|axis| self.enclose(axis, precision).lo.into())
    }
}
