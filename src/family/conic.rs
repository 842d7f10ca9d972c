//! Arcs of ellipses and circles, exactly, and as rational quadratic Bézier curves.

use std::f64::consts::FRAC_PI_2;

use super::curve::{Place, Weighted};
use super::vector::{cross, difference, dot};
use crate::number::{Dyadic, Integer, Rational, Sign};

/// `a` + `factor`·`b`.
fn step<I: Integer>(a: &Place<I>, factor: &Rational<I>, b: &Place<I>) -> Place<I> {
    [0, 1].map(|axis| &a[axis] + &(factor * &b[axis]))
}

fn half<I: Integer>() -> Rational<I> {
    Dyadic::power_of_two(-1).into()
}

/// An arc of an ellipse between two different points.
///
/// Angles are those of a plane in which the ellipse is a circle. So an affine map acts on the two ends and on `side`,
/// and leaves `reach` as it is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Conic<I> {
    pub from: Place<I>,
    pub to: Place<I>,
    /// The chord, turned by a right angle towards the side on which the arc runs.
    pub side: Place<I>,
    /// The cotangent of half the arc's angle.
    pub reach: Rational<I>,
}

impl<I: Integer> Conic<I> {
    /// The arc between two different points of a circle.
    pub fn circular(centre: &Place<I>, from: &Place<I>, to: &Place<I>, clockwise: bool) -> Self {
        let [x, y] = difference(to, from);
        let side = if clockwise { [-y, x] } else { [y, -x] };
        let share = dot(&difference(from, centre), &side).divided_by(&dot(&side, &side)).expect("the ends differ");
        Self { from: from.clone(), to: to.clone(), reach: &share + &share, side }
    }

    /// The two halves of the ellipse that starts at `centre` + `first` and goes on through `centre` + `second`.
    pub fn halves(centre: &Place<I>, first: &Place<I>, second: &Place<I>) -> [Self; 2] {
        [1, -1].map(|sign| Self {
            from: step(centre, &Rational::from_i64(sign), first),
            to: step(centre, &Rational::from_i64(-sign), first),
            side: second.each_ref().map(|entry| entry * &Rational::from_i64(2 * sign)),
            reach: Rational::from_i64(0),
        })
    }

    pub fn chord(&self) -> Place<I> {
        difference(&self.to, &self.from)
    }

    /// The vectors from the centre to the first end, and to the point a quarter turn further on.
    pub fn radii(&self) -> [Place<I>; 2] {
        let [chord, side] = [&self.chord(), &self.side].map(|vector| vector.each_ref().map(|entry| entry * &half()));
        [step(&chord.clone().map(|entry| -entry), &self.reach, &side), step(&side, &self.reach, &chord)]
    }

    pub fn centre(&self) -> Place<I> {
        difference(&self.from, &self.radii()[0])
    }

    /// Whether the ellipse is a circle.
    pub fn is_circular(&self) -> bool {
        let [x, y] = self.chord();
        self.side == [y.clone(), -x.clone()] || self.side == [-y, x]
    }

    /// Whether it runs clockwise around its centre.
    pub fn is_clockwise(&self) -> bool {
        cross(&self.chord(), &self.side).sign() == Sign::Positive
    }

    /// The angle that it spans, approximately.
    pub fn angle(&self) -> f64 {
        2.0 * 1.0_f64.atan2(self.reach.to_f64())
    }

    /// A power of two near the sine of half the angle, which spreads the parameter about evenly.
    pub fn pace(&self) -> Rational<I> {
        let bits = self.reach.numerator().bit_length() as i64 - self.reach.denominator().bit_length() as i64;
        Dyadic::power_of_two(-bits.max(0)).into()
    }

    /// Its three control points. The weight of the second is zero for half a turn, and negative for more.
    ///
    /// In complex numbers the arc is from + chord·tu/(1 − t + tu), for u = pace·(reach ± i). The weights are those of
    /// |1 − t + tu|², which is positive.
    pub fn controls(&self) -> [Weighted<I>; 3] {
        let (pace, one) = (self.pace(), Rational::from_i64(1));
        let weights = [&pace * &self.reach, &(&pace * &pace) * &(&one + &(&self.reach * &self.reach))];
        let weighted = |[x, y]: &Place<I>, weight: &Rational<I>| [x * weight, y * weight, weight.clone()];
        let [x, y, weight] = weighted(&step(&self.from, &half(), &self.chord()), &weights[0]);
        let [x, y] = step(&[x, y], &(&pace * &half()), &self.side);
        [weighted(&self.from, &one), [x, y, weight], weighted(&self.to, &weights[1])]
    }

    /// The arc in parts of under 127°, whose control points are close to them. Each has the shares of the whole angle
    /// at which it starts and ends.
    pub fn parts(&self) -> Vec<(Self, [f64; 2])> {
        let (mut rest, mut parts, quarter) = (self.clone(), Vec::new(), FRAC_PI_2 / self.angle());
        let (one, mut share) = (Rational::from_i64(1), 0.0);
        while rest.reach < half() {
            let [first, second] = rest.radii();
            let corner = step(&difference(&rest.from, &first), &one, &second);
            let side = step(&first, &one, &second);
            let beyond = Self {
                from: corner.clone(),
                to: rest.to.clone(),
                // The chord loses the quarter's chord, so its side loses the quarter's side.
                side: difference(&rest.side, &side),
                reach: (&one + &rest.reach).divided_by(&(&one - &rest.reach)).expect("the reach is below 1"),
            };
            parts.push((Self { from: rest.from, to: corner, side, reach: one.clone() }, [share, share + quarter]));
            (rest, share) = (beyond, share + quarter);
        }
        parts.push((rest, [share, 1.0]));
        parts
    }
}
