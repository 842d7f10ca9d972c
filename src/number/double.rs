//! Horner's rule at twice the precision of a float, with a bound on its error. Below, u = 2⁻⁵³.

use super::{Bounds, Dyadic, Integer};

/// Far above all that underflow can lose.
const TINY: f64 = 1e-290;

/// A number within `radius` of `head` + `tail`. After an overflow one of the three is not finite.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Double {
    head: f64,
    tail: f64,
    radius: f64,
}

impl Double {
    pub(crate) fn new<I: Integer>(value: &Dyadic<I>) -> Self {
        let head = value.bounds().lo;
        let Some(exact) = Dyadic::from_f64(head) else { return Self { head, ..Self::default() } };
        let rest = (value - &exact).bounds();
        // The difference of floats that are at most two apart is exact.
        Self { head, tail: rest.lo, radius: rest.hi - rest.lo }
    }

    #[inline]
    pub(crate) fn is_zero(self) -> bool {
        self.head == 0.0 && self.tail == 0.0 && self.radius == 0.0
    }

    /// `self`·`x` + `term`.
    ///
    /// The errors of the product and of the sum of the heads are floats, found exactly (Dekker, Knuth) but for
    /// underflow. The four parts of the tail pass through at most four roundings, which lose less than 5u of their
    /// magnitudes. The last factor makes up for the roundings of the radius itself.
    #[inline]
    pub(crate) fn times_plus(self, x: f64, term: Self) -> Self {
        let product = self.head * x;
        let head = product + term.head;
        let share = head - product;
        let parts = [
            self.tail * x,
            self.head.mul_add(x, -product),
            (product - (head - share)) + (term.head - share),
            term.tail,
        ];
        let rounding = (parts[0].abs() + parts[1].abs() + parts[2].abs() + parts[3].abs()) * (2.5 * f64::EPSILON);
        let radius = (self.radius * x.abs() + (term.radius + rounding + TINY)) * (1.0 + 8.0 * f64::EPSILON);
        Self { head, tail: parts[0] + (parts[1] + parts[2] + parts[3]), radius }
    }

    /// The reach covers the rounding of the sum and of the two ends, by u·|sum| each.
    #[inline]
    pub(crate) fn bounds(self) -> Bounds {
        let sum = self.head + self.tail;
        let reach = (self.radius + sum.abs() * (2.0 * f64::EPSILON) + TINY) * (1.0 + 8.0 * f64::EPSILON);
        if reach.is_finite() { Bounds { lo: sum - reach, hi: sum + reach } } else { Bounds::UNKNOWN }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::{BigInt, Interval};

    #[test]
    fn contains_the_exact_value_under_cancellation_and_underflow() {
        let random = &mut fastrand::Rng::with_seed(1);
        for round in 0..3000 {
            let (x, scale) = (8.0 * random.f64() - 4.0, [-130, -1100, 700][round % 3]);
            let (mut exact, mut double) = (Dyadic::<BigInt>::from_i64(0), Double::default());
            for left in (0..random.usize(2..12)).rev() {
                let product = &exact * &Dyadic::from_f64(x).unwrap();
                let term = Dyadic::new(BigInt::from(random.i128(..)), scale);
                let term = if left == 0 { -product.clone().floor(scale + random.i64(0..120)) } else { term };
                (exact, double) = (&product + &term, double.times_plus(x, Double::new(&term)));
            }
            let Interval { lo, hi } = Interval::from_bounds(double.bounds()).unwrap();
            assert!(lo <= exact && exact <= hi, "round {round}");
            assert!(scale < -1000 || (&hi - &lo).size() < exact.size().map(|size| size - 48).max(Some(scale + 60)));
        }
    }
}
